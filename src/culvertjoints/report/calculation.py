"""Runs equations and writes each one down, so that the sheet is the calculation."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from culvertjoints.formula import Formula
from culvertjoints.inputs.base import Input, Spec, default_of, shapes_of
from culvertjoints.report import numbers
from culvertjoints.report.check import Check
from culvertjoints.report.record import Column, FrozenMapping, Note, Section, Step
from culvertjoints.report.sheet import Sheet
from culvertjoints.units import Kind, System, common_shape, from_si, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.version import __version__


class Calculation:
    """A sheet being written. All values are plain SI numbers.

    ``inputs`` are the procedure's inputs and SI arguments by name; their arrays must broadcast.
    """

    def __init__(self, title: str, system: System, **inputs: Any) -> None:
        self.title = title
        self.system = system
        self.shape = common_shape(shapes_of(inputs))
        self._inputs: dict[int, tuple[Input | None, dict[Any, Step]]] = {}
        self._sections: list[tuple[str, list[Step], list[Column]]] = []
        self._summary: list[Step] = []
        self._checks: dict[str, Check] = {}
        self._unchecked: list[str] = []
        self._notes: dict[str, Any] = {}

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
        self._sections.append((heading, [], []))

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

    def check(self, name: str, demand: Numbers, capacity: Numbers, kind: Kind, source: str) -> None:
        """Compare a factored demand with a factored capacity."""
        self._checks[name] = Check.of(demand, capacity, kind, source, self.shape)

    def unchecked(self, name: str) -> None:
        """Have the verdict say that a check which applies could not be made."""
        self._unchecked.append(name)

    def note(self, text: str, where: Any = True) -> None:
        """Add a note, if it bears on any case."""
        if where is True or (where is not np.False_ and np.any(where)):
            self._notes[text] = where | self._notes[text] if text in self._notes else where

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
        return Sheet(
            title=self.title,
            inputs=tuple(step for _, steps in self._inputs.values() for step in steps.values()),
            sections=tuple(Section(h, tuple(steps), tuple(c)) for h, steps, c in self._sections),
            summary=tuple(self._summary),
            checks=FrozenMapping(self._checks),
            remarks=tuple(Note(text, where) for text, where in self._notes.items()),
            unchecked=tuple(self._unchecked),
            system=self.system,
            shape=self.shape,
            version=__version__,
        )
