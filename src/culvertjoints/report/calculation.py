"""Runs equations and writes each one down, so that the sheet is the calculation."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import Any

import numpy as np

from culvertjoints.formula import Formula
from culvertjoints.inputs.base import Input, Spec, default_of, doubts_of, shapes_of
from culvertjoints.report import numbers
from culvertjoints.report.check import Check, Compared
from culvertjoints.report.record import Column, FrozenMapping, Note, Omission, Record, Section, Step
from culvertjoints.report.sheet import Sheet
from culvertjoints.report.worst import joined, worst_checks
from culvertjoints.units import Kind, System, common_shape, from_si, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.version import __version__


class Calculation:
    """A sheet being written. All values are plain SI numbers.

    ``inputs`` are the procedure's inputs and SI arguments by name; their arrays must broadcast.
    Each input's unusual values draw their warnings.
    """

    def __init__(self, title: str, system: System, **inputs: Any) -> None:
        self.title = title
        self.system = system
        self.shape = common_shape(shapes_of(inputs))
        self._inputs: dict[int, tuple[Input | None, dict[Any, Step]]] = {}
        self._sections: list[tuple[str, list[Step], list[Column], str, Any]] = []
        self._summary: list[Step] = []
        self._checks: dict[str, Compared] = {}
        self._applies: dict[tuple[str, str], Any] = {}
        self._left_out: dict[tuple[str, str], Any] = {}
        self._notes: dict[tuple[str, bool], Any] = {}
        for given in inputs.values():
            for text, where in doubts_of(given):
                self.warn(text, where)

    def use(self, given: Input, *names: str, source: str = "given") -> Any:
        """List the named fields (by default all) among the sheet's inputs; return ``given.si``.

        Fields that were left out are skipped, and a field is listed once.
        """
        si, listed = given.si, self._listed(given)
        for name in names or given.specs:
            value, spec = getattr(si, name), given.specs[name]
            if value is None or name in listed:
                continue
            if spec.many:
                for item in value:
                    self.use(item)
            elif isinstance(value, Input):
                self.use(value)
            elif spec.profile and np.ndim(value):
                listed.update(self._profile(spec, value))
            else:
                kind = None if isinstance(value, str | bool) else spec.kind
                is_default = not isinstance(value, np.ndarray) and value == default_of(spec)
                origin = "default" if is_default else source
                listed[name] = Step(spec.description, spec.symbol, value, kind, origin)
        return si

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
        self._listed(None)[description] = Step(description, symbol, value, kind, source)
        return value

    def _listed(self, owner: Input | None) -> dict[Any, Step]:
        """The lines of one input, which stay together. Keeping the owner keeps its id unique."""
        return self._inputs.setdefault(id(owner), (owner, {}))[1]

    def _profile(self, spec: Spec, rows: Numbers) -> Iterator[tuple[Any, Step]]:
        for index, (x, y) in enumerate(rows.T):
            description = f"{spec.description} at {self.show(x, kinds.LENGTH)}"
            yield (spec, index), Step(description, spec.symbol, y, spec.kind, "given")

    def section(self, heading: str) -> None:
        """Start a new part of the sheet."""
        self._sections.append((heading, [], [], "", True))

    def step(self, description: str, formula: Formula[...], /, **arguments: Any) -> Any:
        """Apply an equation to SI numbers, write it down and return its value."""
        value = formula.si(**arguments)
        equation = formula.published if arguments.get("as_published") else formula.equation
        return self.record(description, equation, value, formula.kind, formula.source)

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
        if not self._sections:
            self.section("Calculation")
        self._sections[-1][1].append(Step(description, equation, value, kind, source))
        if headline:
            self.headline()
        return value

    def headline(self) -> None:
        """Make the last step a column of an array result's table."""
        self._summary.append(self._sections[-1][1][-1])

    def summarize(self, heading: str, value: Numbers, kind: Kind) -> None:
        """Give an array result's table a column that is no step of its own."""
        self._summary.append(Step(heading, "", value, kind, ""))

    def table(self, columns: Sequence[Column]) -> None:
        """End the current section with a table."""
        self._sections[-1][2].extend(columns)

    def applies(self, name: str, needs: str = "", where: Any = True) -> None:
        """Declare a check. Where it is not made it is unchecked, for want of what it ``needs``."""
        _mark(self._applies, (name, needs), where)

    def unchecked(self, name: str) -> None:
        """To go, once every procedure declares what applies."""
        self.applies(name)

    def check(
        self,
        name: str,
        demand: Numbers,
        capacity: Numbers,
        kind: Kind,
        source: str,
        *,
        case: str = "",
        where: Any = True,
    ) -> None:
        """Compare a factored demand with a factored capacity, under a load ``case``."""
        if np.any(where):
            made = True if np.all(where) else where
            self._checks[name] = Compared(demand, capacity, kind, source, made, (case,))

    def note(self, text: str, where: Any = True) -> None:
        """Add a note, if it bears on any case."""
        _mark(self._notes, (text, False), where)

    def warn(self, text: str, where: Any = True) -> None:
        """Add a note that puts the result in doubt, and so makes it incomplete."""
        _mark(self._notes, (text, True), where)

    def take_worst(self, sheets: Mapping[str, Record], *, apart_from: str = "") -> dict[str, Any]:
        """Take each check's worst from the sheets of some named load cases.

        The first sheet's steps and notes are always kept, and another's where it governs a check.
        Warnings and unchecked names are kept from all. An input described as ``apart_from``
        differs between the sheets, so it opens the steps of each. Returns, for each check, the
        position of the sheet that governs.
        """
        governs = {}
        for name, worst, which in worst_checks(sheets):
            self._checks[name], governs[name] = worst, which
        for position, (label, sheet) in enumerate(sheets.items()):
            shown = position == 0 or reduce(or_, (w == position for w in governs.values()), False)
            for text, where, warning in sheet.remarks:
                _mark(self._notes, (text, warning), where if warning else where & shown)
            for name, needs, where in sheet.left_out:
                _mark(self._left_out, (name, needs), where)
            own = self._take_inputs(sheet, apart_from)
            for heading, steps, columns, case, where in sheet.sections:
                if np.any(where := where & shown):
                    case = joined(label, case)
                    self._sections.append((heading, [*own, *steps], [*columns], case, where))
                    own = []
        return governs

    def _take_inputs(self, sheet: Record, apart_from: str) -> list[Step]:
        """List the inputs of a sheet that are not listed yet; return those that stay apart."""
        listed: dict[str, list[Any]] = {}
        for _, steps in self._inputs.values():
            for step in steps.values():
                listed.setdefault(step.description, []).append(step.si)
        taken = self._listed(None)
        for step in sheet.inputs:
            same = (
                si is step.si or np.array_equal(si, step.si)
                for si in listed.get(step.description, ())
            )
            if step.description != apart_from and not any(same):
                taken[len(taken)] = step
        return [step for step in sheet.inputs if step.description == apart_from]

    def show(self, si: Numbers, kind: Kind) -> str:
        """A value for a note, in the sheet's units. An array shows as its range."""
        low, high = (numbers.with_unit(end(si), kind, self.system) for end in (np.min, np.max))
        return low if low == high else f"{low} to {high}"

    def output(self, si: Numbers, kind: Kind) -> Any:
        """A value for the result: a quantity with the shape of the whole calculation."""
        return from_si(si, kind, self.shape)

    def output_text(self, words: Any) -> Any:
        """Words for the result: as they are for one case, or spread over the whole calculation."""
        return np.broadcast_to(words, self.shape) if self.shape else words

    def sheet(self) -> Sheet:
        """The finished sheet."""
        left_out = dict(self._left_out)
        for (name, needs), where in self._applies.items():
            made = self._checks[name].made if name in self._checks else False
            _mark(left_out, (name, needs), where & np.logical_not(made))
        omissions = tuple(Omission(name, needs, at) for (name, needs), at in left_out.items())
        return Sheet(
            title=self.title,
            inputs=tuple(step for _, steps in self._inputs.values() for step in steps.values()),
            sections=tuple(
                Section(h, tuple(s), tuple(c), *rest) for h, s, c, *rest in self._sections
            ),
            summary=tuple(self._summary),
            checks=FrozenMapping({n: Check.of(c, self.shape) for n, c in self._checks.items()}),
            remarks=tuple(Note(text, where, warns) for (text, warns), where in self._notes.items()),
            unchecked=tuple(dict.fromkeys(omission.name for omission in omissions)),
            omissions=omissions,
            system=self.system,
            shape=self.shape,
            version=__version__,
        )


def _mark(marks: dict[Any, Any], key: Any, where: Any) -> None:
    """Add some cases of an array to those that a key marks."""
    if where is True or (where is not np.False_ and np.any(where)):
        marks[key] = where | marks[key] if key in marks else where
