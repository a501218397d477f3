"""The inputs that a calculation has used, each listed once and with where it came from."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from culvertjoints.inputs.base import Input, Spec, default_of
from culvertjoints.report import numbers
from culvertjoints.report.record import Step
from culvertjoints.units import System, kinds
from culvertjoints.units.annotations import Numbers


class Inventory:
    """A sheet's inputs, being listed. The lines of one input stay together."""

    def __init__(self, system: System) -> None:
        self._system = system
        # Keeping the owner keeps its id unique.
        self._owners: dict[int, tuple[Input | None, dict[Any, Step]]] = {}

    def __iter__(self) -> Iterator[Step]:
        return (step for _, steps in self._owners.values() for step in steps.values())

    def add_fields(self, given: Input, names: Iterable[str], source: str) -> None:
        """List fields of an input, and those of the inputs that they hold."""
        si, listed = given.si, self._of(given)
        assumed = getattr(given, "assumed", None) or ()
        for name in names:
            value, spec = getattr(si, name), given.specs[name]
            if value is None or name in listed or name == "assumed":
                continue
            origin = "assumed" if name in assumed else source
            if spec.many or isinstance(value, Input):
                for item in value if spec.many else [value]:
                    self.add_fields(item, item.specs, origin)
            elif spec.profile and np.ndim(value):
                listed.update(self._profile(spec, value, origin))
            else:
                kind = None if isinstance(value, str | bool) else spec.kind
                is_default = not isinstance(value, np.ndarray) and value == default_of(spec)
                origin = "default" if is_default and name not in assumed else origin
                listed[name] = Step(spec.description, spec.symbol, value, kind, origin)

    def add(self, step: Step) -> None:
        """List an argument of the procedure, in place of any of that description."""
        self._of(None)[step.description] = step

    def merge(self, steps: Iterable[Step]) -> None:
        """List those inputs of another sheet that are not here with the same value."""
        known: dict[str, list[Any]] = {}
        for step in self:
            known.setdefault(step.description, []).append(step.si)
        taken = self._of(None)
        for step in steps:
            others = known.get(step.description, ())
            if not any(si is step.si or np.array_equal(si, step.si) for si in others):
                taken[len(taken)] = step

    def _of(self, owner: Input | None) -> dict[Any, Step]:
        return self._owners.setdefault(id(owner), (owner, {}))[1]

    def _profile(self, spec: Spec, rows: Numbers, source: str) -> Iterator[tuple[Any, Step]]:
        for index, (x, y) in enumerate(rows.T):
            description = (
                f"{spec.description} at {numbers.with_unit(x, kinds.LENGTH, self._system)}"
            )
            yield (spec, index), Step(description, spec.symbol, y, spec.kind, source)
