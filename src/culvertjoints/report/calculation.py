"""Runs equations and writes each one down, so that the sheet is the calculation."""

from collections.abc import Mapping, Sequence
from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from culvertjoints.formula import Formula
from culvertjoints.inputs.base import Input, Spec, shapes_of, warnings_of
from culvertjoints.report import numbers
from culvertjoints.report.check import Check, Compared
from culvertjoints.report.equation import renamed
from culvertjoints.report.inventory import Inventory
from culvertjoints.report.record import (
    SPECIFICATION,
    Clause,
    Column,
    FrozenMapping,
    LoadCase,
    Note,
    Omission,
    Record,
    Section,
    Step,
    Wording,
)
from culvertjoints.report.sheet import Sheet
from culvertjoints.report.sketches import Sketch
from culvertjoints.report.worst import joined, load_cases_of, worst_checks
from culvertjoints.units import Kind, System, common_shape, from_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.version import __version__


class Calculation:
    """A sheet being written. All values are plain SI numbers.

    ``inputs`` are the procedure's inputs and SI arguments by name; their arrays must broadcast.
    Each input's unusual values draw their warnings. Checks, warnings and unchecked items count
    against the ``part`` that is set when they are written, and against all ``parts`` if none is.
    """

    def __init__(self, title: str, system: System, **inputs: Any) -> None:
        self.title = title
        self.system = system
        self.shape = common_shape(shapes_of(inputs))
        self.parts: tuple[str, ...] = ()
        self.part = ""
        self.scope = ""
        self._labels: dict[str, str] = {}
        self._inputs = Inventory(system)
        self._sections: list[Section] = []
        # The steps of the section that is being written.
        self._steps: list[Step] | None = None
        self._load_cases: list[LoadCase] = []
        self._summary: list[Step] = []
        self._checks: dict[str, Compared] = {}
        # Each of these maps a record, with ``where`` left as True, to the cases that it bears on.
        self._applies: dict[Omission, Any] = {}
        self._left_out: dict[Omission, Any] = {}
        self._notes: dict[Note, Any] = {}
        self._clauses: list[Clause] = []
        self._sketch: Sketch | None = None
        for given in inputs.values():
            for text, where in warnings_of(given):
                self.warn(text, where)

    def draft(self) -> "Calculation":
        """Return a blank calculation over the same cases, for one load case or for a trial."""
        draft = Calculation(self.title, self.system)
        draft.shape = self.shape
        return draft

    def use(self, given: Input, *names: str, source: str = "given") -> Any:
        """List the named fields (by default all) among the sheet's inputs; return ``given.si``.

        Fields that were left out are skipped, and a field is listed once. Those that the input
        names in its ``assumed`` are marked so.
        """
        self._inputs.add_fields(given, names or given.specs, source)
        return given.si

    def derived(self, given: Input, name: str) -> None:
        """Keep a field off the list of inputs, because a step of the sheet gave its value."""
        self._inputs.leave_out(given, name)

    def given(
        self,
        description: str,
        symbol: str,
        value: Any,
        kind: Kind | None = None,
        *,
        source: str = "given",
    ) -> Any:
        """List an argument of the procedure among the inputs, and return it."""
        self._inputs.add(Step(description, symbol, value, kind, source))
        return value

    def section(self, heading: str, where: Any = True) -> None:
        """Start a new part of the sheet, which only some cases of an array may have."""
        self._steps = []
        self._sections.append(Section(heading, self._steps, where=where))

    def step(
        self,
        description: str,
        formula: Formula[...],
        /,
        *,
        symbols: Mapping[str, str | None] | None = None,
        source: str | None = None,
        **arguments: Any,
    ) -> Any:
        """Apply an equation to SI numbers, write it down and return its value.

        ``symbols`` maps the equation's symbols to this sheet's (see ``equation.renamed``), and
        ``source`` replaces the equation's own.
        """
        value = formula.si(**arguments)
        equation = formula.published if arguments.get("as_published") else formula.equation
        equation = renamed(equation, symbols) if symbols else equation
        source = formula.source if source is None else source
        return self.record(description, equation, value, formula.kind, source)

    def record(
        self,
        description: str,
        equation: str,
        value: Any,
        kind: Kind | None,
        source: str = "",
        *,
        headline: bool = False,
    ) -> Any:
        """Write down a value that no one equation gives (a sum, a look-up, a solve); return it."""
        if self._steps is None:
            self.section("Calculation")
        assert self._steps is not None
        self._steps.append(Step(description, equation, value, kind, source))
        if headline:
            self.headline()
        return value

    def headline(self) -> None:
        """Make the last step a column of an array result's table."""
        self._summary.append(self._sections[-1].steps[-1])

    def summarize(self, heading: str, value: Numbers, kind: Kind) -> None:
        """Give an array result's table a column that is no step of its own."""
        self._summary.append(Step(heading, "", value, kind, ""))

    def table(self, columns: Sequence[Column], *, whole: bool = False) -> None:
        """End the current section with a table.

        A long one is shown by its ends and its extremes, unless it is ``whole``: such a table is
        the procedure's answer, and stands in the summary too.
        """
        section = self._sections[-1]
        self._sections[-1] = section._replace(columns=(*section.columns, *columns), whole=whole)

    def sketch(self, sketch: Sketch) -> None:
        """Say what the sheet's picture shows. It is drawn only when the sheet is."""
        self._sketch = sketch

    def specify(self, template: str, /, where: Any = True, **values: Any) -> None:
        """Add a line of specification. Each ``{name}`` is words, or a pair (SI numbers, kind)."""
        if _anywhere(where):
            self._clauses.append(Clause(template, _with_kinds(values), where, self.part))

    def label(self, name: str, words: str) -> None:
        """Say what an engineer calls a check. A sheet shows these words in place of its name."""
        self._labels[name] = words

    def applies(
        self, name: str, needs: str = "", where: Any = True, *, specified: bool = False
    ) -> None:
        """Declare a check. Where it is not made it is unchecked, for want of what it ``needs``.

        It is ``specified`` if the specification will make a supplier meet it.
        """
        _mark(self._applies, Omission(name, needs, True, self.part, specified), where)

    def check(
        self,
        name: str,
        demand: Numbers,
        capacity: Numbers,
        kind: Kind,
        source: str,
        *,
        case: str | tuple[Sequence[str], Any] = "",
        where: Any = True,
    ) -> None:
        """Compare a factored demand with a factored capacity, under a load ``case``.

        Where that differs over an array, ``case`` is the names and the position of each case's.
        """
        if _anywhere(where):
            made = True if where is True or np.all(where) else where
            names, which = ((case,), 0) if isinstance(case, str) else case
            self._checks[name] = Compared(
                demand, capacity, kind, source, made, tuple(names), which, self.part
            )

    def note(self, text: str, /, where: Any = True, *, unused: bool = False, **values: Any) -> None:
        """Add a note, if it bears on any case. One that is ``unused`` names an idle input.

        With ``values`` the text is a template, as for ``specify``. The note then shows each case's
        own value on that case's sheet, and follows the units that the sheet is shown in.
        """
        self._remark(Note(text, unused=unused), where, values)

    def warn(self, text: str, /, where: Any = True, **values: Any) -> None:
        """Add a note that puts the result in doubt, and so makes it incomplete."""
        self._remark(Note(text, warning=True, part=self.part), where, values)

    def _remark(self, note: Note, where: Any, values: Mapping[str, Any]) -> None:
        if values and _anywhere(where):
            wording = Wording(note.text, _with_kinds(values))
            note = note._replace(text=wording.text(self.system), wording=wording)
        _mark(self._notes, note, where)

    def take_worst(
        self,
        sheets: Mapping[str, Record],
        *,
        apart_from: Spec | None = None,
        specifies: Mapping[str, Any] | None = None,
    ) -> dict[str, Any]:
        """Take each check's worst from the sheets of some named load cases.

        The sheet works each case that governs a check, and each that governs a value in the
        specification. ``specifies`` names the latter, each with the cases of an array in which it
        does so (or True). Without it, the first case is worked if it leaves a check to be made by
        others, or if no case makes any. The other cases are listed in one table.

        Warnings and unchecked items are kept from all, and notes from the first case and those
        that govern. The field ``apart_from`` differs between the sheets, so it opens the steps of
        each. The first sketch serves unless this sheet has its own. Returns, for each check, the
        position of the sheet that governs.
        """
        governing = {}
        for name, worst, which in worst_checks(sheets):
            self._checks[name] = worst._replace(part=worst.part or self.part)
            governing[name] = which
        for position, (label, sheet) in enumerate(sheets.items()):
            governs = {name: which == position for name, which in governing.items()}
            if specifies is not None:
                governs[SPECIFICATION] = specifies.get(label, False)
            elif position == 0:
                governs[SPECIFICATION] = not governing or bool(sheet.unchecked)
            governs = {name: w for name, w in governs.items() if _anywhere(w)}
            kept = position == 0 or reduce(or_, governs.values(), False)
            self._take_remarks(sheet, kept)
            self._labels.update(sheet.labels)
            self._sketch = self._sketch or sheet.sketch
            self._load_cases += load_cases_of(label, sheet)
            own = [s for s in sheet.inputs if apart_from and s.equation == apart_from.symbol]
            self._inputs.merge(sheet, leaving=own)
            if _anywhere(kept):
                self._take_sections(label, sheet, own, kept, governs)
        self._steps = None
        return governing

    def _take_remarks(self, sheet: Record, kept: Any) -> None:
        for note in sheet.remarks:
            part = note.part or self.part if note.warning else ""
            where = note.where if note.warning else note.where & kept
            _mark(self._notes, note._replace(where=True, part=part), where)
        for left in sheet.left_out:
            part = left.part or self.part
            _mark(self._left_out, left._replace(where=True, part=part), left.where)

    def _take_sections(
        self, label: str, sheet: Record, own: Sequence[Step], kept: Any, governs: Mapping[str, Any]
    ) -> None:
        """Take the steps of one load case, whose ``own`` inputs open them."""
        sections, inputs = sheet.sections, sheet.inputs
        if sections and own:
            sections = (Section("", [step._replace(source="load case") for step in own]), *sections)
        elif sections and sections[0].where is not True:
            # The inputs go with the first section, which every case of an array must then have.
            sections = (Section("", ()), *sections)
        for section in sections:
            where = section.where & kept
            if _anywhere(where):
                # Of the load cases within this one, only those that govern here too are worked.
                within = governs
                if section.governs is not None:
                    inner = {**section.governs, SPECIFICATION: section.is_worked}
                    within = {name: w & inner[name] for name, w in governs.items() if name in inner}
                case, inputs = joined(label, section.case), (*inputs, *section.inputs)
                self._sections.append(
                    section._replace(case=case, where=where, inputs=inputs, governs=within)
                )
                inputs = ()

    def show(self, si: Numbers, kind: Kind) -> str:
        """Return a value as words, in the sheet's units. An array shows as its range."""
        return numbers.spread(si, kind, self.system)

    def output(self, si: Numbers, kind: Kind) -> Any:
        """Return a value for the result: a quantity with the shape of the whole calculation."""
        return from_si(si, kind, self.shape)

    def output_text(self, words: Any) -> Any:
        """Return words for the result, spread over the cases if there are arrays."""
        return np.broadcast_to(words, self.shape) if self.shape else words

    def sheet(self) -> Sheet:
        """Return the finished sheet."""
        left_out = dict(self._left_out)
        for left, where in self._applies.items():
            made = self._checks[left.name].made if left.name in self._checks else False
            _mark(left_out, left, where & np.logical_not(made))
        omissions = tuple(left._replace(where=where) for left, where in left_out.items())
        return Sheet(
            title=self.title,
            inputs=tuple(self._inputs),
            sections=tuple(
                section._replace(steps=tuple(section.steps))
                for section in self._sections
                if _anywhere(section.where)
            ),
            summary=tuple(self._summary),
            checks=FrozenMapping({n: Check.of(c, self.shape) for n, c in self._checks.items()}),
            remarks=self._remarks(),
            unchecked=tuple(dict.fromkeys(omission.name for omission in omissions)),
            omissions=omissions,
            clauses=tuple(self._clauses),
            sketch=self._sketch,
            parts=self.parts,
            labels=tuple(self._labels.items()),
            scope=self.scope,
            load_cases=tuple(self._load_cases),
            assumptions=self._inputs.assumptions,
            system=self.system,
            shape=self.shape,
            version=__version__,
        )

    def _remarks(self) -> tuple[Note, ...]:
        """Return each note once. A warning that was given for several parts counts against all."""
        notes: dict[tuple[str, bool], Note] = {}
        for note, where in self._notes.items():
            if earlier := notes.get((note.text, note.warning)):
                part = note.part if note.part == earlier.part else ""
                # Arrays that differ but share their range can only be quoted as that range.
                alike = not self.shape or _same_values(note.wording, earlier.wording)
                note = note._replace(part=part, wording=note.wording if alike else None)
                where = where | earlier.where
            notes[note.text, note.warning] = note._replace(where=where)
        return tuple(notes.values())


def _with_kinds(values: Mapping[str, Any]) -> dict[str, tuple[Any, Kind | None]]:
    return {name: v if isinstance(v, tuple) else (v, None) for name, v in values.items()}


def _same_values(one: Wording | None, other: Wording | None) -> bool:
    if one is None or other is None or one.template != other.template:
        return False
    return all(np.array_equal(si, other.values[name][0]) for name, (si, _) in one.values.items())


def _anywhere(where: Any) -> bool:
    """Return whether any case is marked. For one case this is much quicker than ``np.any``."""
    return bool(where if isinstance(where, bool | np.bool_) else np.any(where))


def _mark(marks: dict[Any, Any], key: Any, where: Any) -> None:
    """Add some cases of an array to those that a key marks."""
    if _anywhere(where):
        marks[key] = where | marks[key] if key in marks else where
