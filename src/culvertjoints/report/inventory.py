"""The inputs that a calculation has used, each listed once and with where it came from."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy as np

from culvertjoints.inputs.base import Input, Spec
from culvertjoints.inputs.burial import Burial
from culvertjoints.report import numbers
from culvertjoints.report.record import Record, Step
from culvertjoints.units import System, kinds
from culvertjoints.units.annotations import Numbers

#: A longer profile is listed by this many of its points.
MAX_PROFILE_POINTS = 9


class Inventory:
    """A sheet's inputs, being listed. The lines of one input stay together."""

    def __init__(self, system: System) -> None:
        self._system = system
        # Keeping the owner keeps its id unique.
        self._owners: dict[int, tuple[Input | None, dict[Any, Step]]] = {}
        self._assumptions: dict[str, Step] = {}
        self._derived: set[tuple[int, str]] = set()

    def __iter__(self) -> Iterator[Step]:
        return (step for _, steps in self._owners.values() for step in steps.values())

    @property
    def assumptions(self) -> tuple[Step, ...]:
        """The inputs to confirm: what was assumed, and the soil's defaults."""
        return tuple(self._assumptions.values())

    def add_fields(self, given: Input, names: Iterable[str], source: str) -> None:
        """List fields of an input, and those of the inputs that they hold."""
        si, listed = given.si, self._of(given)
        assumed = getattr(given, "assumed", None) or ()
        for name in names:
            value, spec = getattr(si, name), given.specs[name]
            if value is None or name in listed or name == "assumed":
                continue
            if (id(given), name) in self._derived:
                continue
            origin = "assumed" if name in assumed else source
            if spec.many or isinstance(value, Input):
                for item in value if spec.many else [value]:
                    self.add_fields(item, item.specs, origin)
            elif spec.profile and np.ndim(value):
                listed.update(self._profile(spec, value, origin))
            else:
                kind = None if isinstance(value, str | bool) else spec.kind
                if name in given.defaulted and name not in assumed:
                    origin = "default"
                listed[name] = Step(spec.description, spec.symbol, value, kind, origin)
                if origin == "assumed" or (origin == "default" and isinstance(given, Burial)):
                    self._assumptions[spec.description] = listed[name]

    def leave_out(self, given: Input, name: str) -> None:
        """Never list a field of an input."""
        self._of(given)
        self._derived.add((id(given), name))

    def add(self, step: Step) -> None:
        """List an argument of the procedure, in place of any of that description."""
        self._of(None)[step.description] = step
        if step.source == "assumed":
            self._assumptions[step.description] = step

    def merge(self, sheet: Record, leaving: Sequence[Step]) -> None:
        """List another sheet's inputs, unless they are here already or among those ``leaving``."""
        known: dict[str, list[Any]] = {}
        for step in self:
            known.setdefault(step.description, []).append(step.si)
        taken = self._of(None)
        self._assumptions |= {step.description: step for step in sheet.assumptions}
        for step in sheet.inputs:
            if leaving and any(step is other for other in leaving):
                continue
            others = known.get(step.description, ())
            if not any(si is step.si or np.array_equal(si, step.si) for si in others):
                taken[len(taken)] = step

    def _of(self, owner: Input | None) -> dict[Any, Step]:
        return self._owners.setdefault(id(owner), (owner, {}))[1]

    def _profile(self, spec: Spec, rows: Numbers, source: str) -> Iterator[tuple[Any, Step]]:
        shown = _outline_of(rows)
        if len(shown) < rows.shape[1]:
            words = f"{rows.shape[1]:,} points, outlined by these {len(shown)}"
            yield spec, Step(spec.description, "", words, None, source)
        for index, (x, y) in enumerate(rows.T[shown]):
            description = (
                f"{spec.description} at {numbers.with_unit(x, kinds.LENGTH, self._system)}"
            )
            yield (spec, index), Step(description, spec.symbol, y, spec.kind, source)


def _outline_of(profile: Numbers) -> list[int]:
    """Return which points of a profile show its shape best: its ends, its extremes, its knees."""
    x, y = profile
    if len(x) <= MAX_PROFILE_POINTS:
        return list(range(len(x)))
    shown = sorted({0, int(y.argmin()), int(y.argmax()), len(x) - 1})
    while len(shown) < MAX_PROFILE_POINTS:
        miss = abs(y - np.interp(x, x[shown], y[shown]))
        if miss.max() <= 1e-9 * np.ptp(y):
            break
        shown = sorted([*shown, int(miss.argmax())])
    return shown
