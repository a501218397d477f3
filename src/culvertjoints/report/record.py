"""The record of a calculation. It holds the numbers that were computed, and never recomputes."""

import dataclasses
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple, Self, TypeVar, cast

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option
from culvertjoints.report import numbers
from culvertjoints.report.check import Check, Compared, PartVerdict, Verdict
from culvertjoints.report.sketches import SectionSketch, Sketch
from culvertjoints.units import Boolean, Kind, MaybeNone, Number, System, from_si
from culvertjoints.units.annotations import Numbers

T = TypeVar("T")

#: Stands for the specification among the checks that a load case governs.
SPECIFICATION = "the specification"


class FrozenMapping(Mapping[str, T]):
    """A mapping that cannot be changed and, unlike ``MappingProxyType``, can be pickled."""

    def __init__(self, items: Mapping[str, T]) -> None:
        self._items = dict(items)

    def __getitem__(self, name: str) -> T:
        return self._items[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    def __repr__(self) -> str:
        return repr(self._items)


class Step(NamedTuple):
    """One line of a sheet. Without a ``kind`` its value is text."""

    description: str
    equation: str
    si: Any
    kind: Kind | None
    source: str

    @property
    def value(self) -> Any:
        """The value as a quantity."""
        return from_si(self.si, self.kind) if self.kind else self.si


class Column(NamedTuple):
    """A column of a sheet's table: SI numbers of a ``kind`` (or of one for each row), or text."""

    heading: str
    values: Sequence[Any] | Numbers
    kind: Kind | list[Kind] | None = None

    def cells(self) -> list[tuple[Any, Kind | None]]:
        """Return each value with its kind."""
        if isinstance(self.kind, list):
            return list(zip(self.values, self.kind, strict=True))
        return [(value, self.kind) for value in self.values]


class Section(NamedTuple):
    """Steps under a heading, then perhaps a table.

    Those of one load ``case`` are shown only ``where`` it governs, among the cases of an array.
    The first section that is taken from another sheet brings the ``inputs`` that its symbols mean.
    ``governs`` holds the checks that the load case governs, and ``SPECIFICATION`` if it governs a
    line of that, each with the cases of an array in which it does. A table that is ``whole`` is the
    procedure's answer: it is never shortened, and the summary shows it too.
    """

    heading: str
    steps: Sequence[Step]
    columns: Sequence[Column] = ()
    case: str = ""
    where: Any = True
    inputs: Sequence[Step] = ()
    governs: Mapping[str, Any] | None = None
    whole: bool = False

    @property
    def is_worked(self) -> Any:
        """Whether the sheet shows these steps. It shows those that belong to no one load case."""
        return self.governs is None or reduce(np.logical_or, self.governs.values(), False)


class LoadCase(NamedTuple):
    """A load case that was checked, its largest ``ratio``, and ``which`` of its ``checks`` has it.

    ``which`` is -1 in those cases of an array in which it makes no check.
    """

    name: str
    checks: tuple[str, ...]
    which: Any
    ratio: Numbers


@dataclass(frozen=True, eq=False)
class Wording:
    """A ``template`` for ``str.format``. Each of its ``values`` is SI numbers with their kind, or
    words with None."""

    template: str
    values: Mapping[str, tuple[Any, Kind | None]]

    def text(self, system: System) -> str:
        """Return the sentence in a system of units. An array shows as its range."""
        shown = {name: numbers.spread(*value, system) for name, value in self.values.items()}
        return self.template.format(**shown)

    def of_case(self, shape: tuple[int, ...], index: tuple[int, ...]) -> "Wording":
        """Return the wording with the values of one case of an array."""
        values = {
            name: (np.broadcast_to(si, shape)[index] if shape else si, kind)
            for name, (si, kind) in self.values.items()
        }
        return Wording(self.template, values)


class Note(NamedTuple):
    """A note, which cases of an array it bears on, and whether it puts their result in doubt.

    A warning counts against its ``part`` of a culvert, or against every part if it names none.
    ``unused`` marks a note that only says that an input had no effect. A note that quotes values
    keeps its ``wording``, so that it can be shown for one case or in other units.
    """

    text: str
    where: Any = True
    warning: bool = False
    part: str = ""
    unused: bool = False
    wording: Wording | None = None


class Omission(NamedTuple):
    """A check that applies and is not made, what it ``needs``, and in which cases of an array.

    It is ``specified`` where a line of the specification makes a supplier meet it.
    """

    name: str
    needs: str = ""
    where: Any = True
    part: str = ""
    specified: bool = False


class Clause(NamedTuple):
    """A line of specification: a ``template`` for ``str.format``, each of its ``values`` as SI
    numbers and their kind (or words and None), and the cases of an array that it bears on."""

    template: str
    values: Mapping[str, tuple[Any, Kind | None]]
    where: Any = True
    #: The part of a culvert that the line concerns.
    part: str = ""


@dataclass(frozen=True, eq=False, repr=False)
class Record:
    """What a ``Sheet`` holds."""

    title: str
    inputs: tuple[Step, ...]
    sections: tuple[Section, ...]
    summary: tuple[Step, ...]
    checks: Mapping[str, Check]
    remarks: tuple[Note, ...]
    unchecked: tuple[str, ...]
    system: System
    shape: tuple[int, ...]
    version: str
    omissions: tuple[Omission, ...] = ()
    clauses: tuple[Clause, ...] = ()
    sketch: Sketch | None = None
    header: tuple[tuple[str, str], ...] = ()
    #: The parts that each get a verdict of their own, such as "barrel" and "joint".
    parts: tuple[str, ...] = ()
    #: What an engineer calls each check, by the check's name.
    labels: tuple[tuple[str, str], ...] = ()
    #: What the verdict covers, on a sheet that checks only a part of the pipe.
    scope: str = ""
    #: Every load case that was checked, whether or not it governs.
    load_cases: tuple[LoadCase, ...] = ()
    #: The inputs that were not given, and that the engineer should confirm for this site.
    assumptions: tuple[Step, ...] = ()
    #: Opens the sheet in place of its verdict, where it compares designs and has no one verdict.
    headline: str = ""

    @property
    def steps(self) -> tuple[Step, ...]:
        """Every step, in the order of the calculation."""
        return tuple(step for section in self.sections for step in section.steps)

    @property
    def ok(self) -> Boolean:
        """Whether all checks pass, case by case, or None where nothing could be checked."""
        verdicts = [check.ok for check in self.checks.values()]
        return cast(Boolean, reduce(lambda a, b: a & b, verdicts) if verdicts else None)

    @property
    def complete(self) -> Boolean:
        """Whether nothing that applies is unchecked and there is no warning, case by case."""
        reasons = [note.where for note in self.remarks if note.warning]
        reasons += [omission.where for omission in self.left_out]
        incomplete = reduce(np.logical_or, reasons, np.False_)
        return cast(Boolean, self._by_case(~incomplete))

    @property
    def verdict(self) -> Verdict:
        """The word "FAIL" if a check fails, "PASS" if none does and the result is complete, and
        otherwise "INCOMPLETE"; case by case. It is None on a sheet to which no check applies."""
        ok = self.ok
        if ok is None and not self.unchecked:
            return cast(Verdict, None)
        words = np.where(self.complete, "PASS", "INCOMPLETE")
        words = words if ok is None else np.where(ok, words, "FAIL")
        return cast(Verdict, self._by_case(words))

    @property
    def verdicts(self) -> Mapping[str, PartVerdict]:
        """Each part's own verdict, case by case: "PASS", "SPECIFIED", "INCOMPLETE" or "FAIL".

        A part is "SPECIFIED" where nothing fails or warns, and a line of the specification makes a
        supplier meet every check that was not made.
        """
        return FrozenMapping({part: self._verdict_of(part) for part in self.parts})

    def _verdict_of(self, part: str) -> Any:
        def anywhere(cases: Iterable[Any]) -> Any:
            return reduce(np.logical_or, cases, np.False_)

        concerns = ("", part)
        checks = (check for check in self.checks.values() if check.compared().part in concerns)
        left_out = [omission for omission in self.left_out if omission.part in concerns]
        fails = anywhere(np.logical_not(check.ok) for check in checks)
        warned = anywhere(n.where for n in self.remarks if n.warning and n.part in concerns)
        unsettled = warned | anywhere(left.where for left in left_out if not left.specified)
        words = np.where(anywhere(left.where for left in left_out), "SPECIFIED", "PASS")
        words = np.where(fails, "FAIL", np.where(unsettled, "INCOMPLETE", words))
        return self._by_case(words)

    def _by_case(self, values: Any) -> Any:
        """Return values spread over the cases of an array, or as one Python value."""
        return np.broadcast_to(values, self.shape) if self.shape else np.asarray(values).item()

    @property
    def ready(self) -> Boolean:
        """Whether every part is "PASS" or "SPECIFIED", so that the design can go to tender."""
        verdicts = list(self.verdicts.values()) or [self.verdict]
        ready = reduce(np.logical_and, ((v == "PASS") | (v == "SPECIFIED") for v in verdicts))
        return cast(Boolean, self._by_case(ready))

    @public
    def label(self, check: str) -> str:
        """Return what an engineer calls a check, such as "D-load" for "d_load".

        Parameters
        ----------
        check : str
            The check's name, as in ``checks`` or ``unchecked``.
        """
        return dict(self.labels).get(check) or check.replace("_", " ").capitalize()

    @property
    def governing(self) -> tuple[str | Any, Number | MaybeNone]:
        """The name and ratio of the check that is nearest to failing, or furthest past it."""
        if not self.checks:
            return None, None
        ratios = np.array([check.ratio for check in self.checks.values()])
        names = np.array(list(self.checks))[np.argmax(ratios, axis=0)]
        return self._by_case(names), self._by_case(ratios.max(axis=0))

    @property
    def left_out(self) -> tuple[Omission, ...]:
        """What is unchecked, with what each needs. A sheet of release 0.1.0 has the names alone."""
        return self.omissions or tuple(map(Omission, self.unchecked))

    @property
    def notes(self) -> tuple[str, ...]:
        """The notes, each saying how many cases it bears on unless it bears on all."""
        return tuple(self.counted(note.text, note.where) for note in self.remarks)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Those of the notes that put the result in doubt."""
        return tuple(self.counted(note.text, note.where) for note in self.remarks if note.warning)

    @public
    def specification(self, units: System | None = None) -> tuple[str, ...]:
        """Return the lines for the contract, if the procedure writes any.

        Arrays show as their ranges.
        """
        system, verdicts = self.system_for(units), self.verdicts

        def line(template: str, values: Mapping[str, Any], where: Any, part: str) -> str:
            cases = np.broadcast_to(where, self.shape)
            shown = {
                name: numbers.spread(np.broadcast_to(si, self.shape)[cases], kind, system)
                for name, (si, kind) in values.items()
            }
            text = self.counted(template.format(**shown), where)
            # A line may be copied without the verdict, so it says what stands against it.
            held_back = cases & np.isin(verdicts.get(part, ""), ("FAIL", "INCOMPLETE"))
            if np.any(held_back):
                text += " " + self.counted("[Not for the contract]", held_back)
            return text

        return tuple(line(*clause) for clause in self.clauses)

    def note_text(self, note: Note, index: tuple[int, ...]) -> str:
        """Return a note as it reads in one case of an array, with that case's own values."""
        if note.wording is None:
            return note.text
        return note.wording.of_case(self.shape, index).text(self.system)

    def counted(self, text: str, where: Any) -> str:
        """Return a text with the number of cases that it bears on, unless it bears on all."""
        if where is True or np.all(where):
            return text
        cases = np.broadcast_to(where, self.shape)
        return f"{text} ({np.count_nonzero(cases)} of {cases.size} cases)"

    @public
    def case(self, *index: int) -> Self:
        """Return the whole sheet of one case of an array result.

        Parameters
        ----------
        *index : int
            The case's position along each axis of the arrays.
        """
        if len(index) != len(self.shape) or not all(
            -size <= i < size for i, size in zip(index, self.shape, strict=True)
        ):
            raise InputError("index", f"must point into the shape {self.shape}; got {index}")

        def each(value: Any) -> Any:
            """Return a sketch, or any tuple within one, with this case's value of each array."""
            if not isinstance(value, tuple | list):
                return one(value)
            return getattr(value, "_make", tuple)(map(each, value))

        def one(value: Any) -> Any:
            value = getattr(value, "magnitude", value)
            return np.broadcast_to(value, self.shape)[index] if np.ndim(value) else value

        def pick(steps: Sequence[Step]) -> tuple[Step, ...]:
            return tuple(step._replace(si=one(step.si)) for step in steps)

        def check_of(given: Compared) -> Check:
            sizes = {name: one(getattr(given, name)) for name in ("demand", "capacity", "case")}
            return Check.of(given._replace(made=True, **sizes), ())

        sections = (
            section._replace(
                steps=pick(section.steps),
                columns=[c._replace(values=[*map(one, c.values)]) for c in section.columns],
                where=True,
                inputs=pick(section.inputs),
                governs=section.governs and {n: one(w) for n, w in section.governs.items()},
            )
            for section in self.sections
            if one(section.where)
        )
        compared = ((name, check.compared()) for name, check in self.checks.items())
        checks = {name: check_of(given) for name, given in compared if one(given.made)}
        omissions = tuple(left._replace(where=True) for left in self.left_out if one(left.where))
        clauses = tuple(
            Clause(
                template, {name: (one(si), kind) for name, (si, kind) in values.items()}, part=part
            )
            for template, values, where, part in self.clauses
            if one(where)
        )
        remarks = {}
        for note in self.remarks:
            if one(note.where):
                text = self.note_text(note, index)
                wording = note.wording and note.wording.of_case(self.shape, index)
                remarks[text, note.part] = note._replace(text=text, where=True, wording=wording)
        load_cases = tuple(
            case._replace(which=one(case.which), ratio=one(case.ratio)) for case in self.load_cases
        )
        sketch = self.sketch
        return dataclasses.replace(
            self,
            clauses=clauses,
            sketch=each(sketch) if isinstance(sketch, SectionSketch) else sketch,
            inputs=pick(self.inputs),
            sections=tuple(sections),
            summary=pick(self.summary),
            checks=FrozenMapping(checks),
            remarks=tuple(remarks.values()),
            load_cases=load_cases,
            assumptions=pick(self.assumptions),
            unchecked=tuple(dict.fromkeys(omission.name for omission in omissions)),
            omissions=omissions,
            shape=(),
        )

    def system_for(self, units: str | None) -> System:
        """Return the system that ``units`` names, or the sheet's own for None."""
        if units is None:
            return self.system
        return "US" if read_option(units, "units", ("SI", "US")) == "US" else "SI"
