"""The record of a calculation. It holds the numbers that were computed, and never recomputes."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option
from culvertjoints.report.check import Check
from culvertjoints.units import Kind, System, from_si
from culvertjoints.units.annotations import Numbers

T = TypeVar("T")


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


class Section(NamedTuple):
    """Steps under a heading, then perhaps a table."""

    heading: str
    steps: Sequence[Step]
    columns: Sequence[Column] = ()


class Note(NamedTuple):
    """A note, and which cases of an array it bears on."""

    text: str
    where: Any = True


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

    @property
    def steps(self) -> tuple[Step, ...]:
        """Every step, in the order of the calculation."""
        return tuple(step for section in self.sections for step in section.steps)

    @property
    def ok(self) -> Any:
        """Whether all checks pass, case by case, or None where nothing could be checked."""
        verdicts = [check.ok for check in self.checks.values()]
        return reduce(lambda a, b: a & b, verdicts) if verdicts else None

    @property
    def notes(self) -> tuple[str, ...]:
        """The notes, each saying how many cases it bears on unless it bears on all."""
        notes = []
        for text, where in self.remarks:
            if where is not True and not np.all(where):
                cases = np.broadcast_to(where, self.shape)
                text += f" ({np.count_nonzero(cases)} of {cases.size} cases)"
            notes.append(text)
        return tuple(notes)

    def case(self, *index: int) -> Self:
        """The whole sheet of one case of an array result."""
        if len(index) != len(self.shape) or not all(
            -size <= i < size for i, size in zip(index, self.shape, strict=True)
        ):
            raise InputError("index", f"must point into the shape {self.shape}; got {index}")

        def one(value: Any) -> Any:
            value = getattr(value, "magnitude", value)
            return np.broadcast_to(value, self.shape)[index] if np.ndim(value) else value

        def pick(steps: Sequence[Step]) -> tuple[Step, ...]:
            return tuple(step._replace(si=one(step.si)) for step in steps)

        sections = (
            Section(heading, pick(steps), [c._replace(values=[*map(one, c.values)]) for c in table])
            for heading, steps, table in self.sections
        )
        checks = {
            name: Check.of(
                one(check.demand),
                one(check.capacity),
                check.kind,
                check.source,
                (),
            )
            for name, check in self.checks.items()
        }
        return dataclasses.replace(
            self,
            inputs=pick(self.inputs),
            sections=tuple(sections),
            summary=pick(self.summary),
            checks=FrozenMapping(checks),
            remarks=tuple(Note(text) for text, where in self.remarks if one(where)),
            shape=(),
        )

    def system_for(self, units: str | None) -> System:
        """The system that ``units`` names, or the sheet's own for None."""
        if units is None:
            return self.system
        return "US" if read_option(units, "units", ("SI", "US")) == "US" else "SI"
