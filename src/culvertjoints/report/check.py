"""One comparison of a demand with a capacity."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from culvertjoints.units import Kind, from_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import TOLERANCE


@dataclass(frozen=True, eq=False)
class Check:
    """A factored demand against a factored capacity. It passes while ``ratio`` is at most 1.

    Over arrays, ``ratio`` and ``ok`` are arrays too. NaN never passes, and a demand on a capacity
    of zero or less has an infinite ratio.
    """

    demand: Any
    capacity: Any
    ratio: Any
    ok: Any
    source: str
    kind: Kind = field(repr=False)

    @classmethod
    def of(
        cls, demand: Numbers, capacity: Numbers, kind: Kind, source: str, shape: tuple[int, ...]
    ) -> "Check":
        """Compare SI numbers."""
        with np.errstate(divide="ignore", invalid="ignore"):
            ratio = np.divide(demand, capacity)
        if np.any(capacity <= 0):
            nothing_asked = (demand <= 0) & (capacity == 0)
            ratio = np.where(capacity <= 0, np.where(nothing_asked, 0.0, np.inf), ratio)
        ok = ratio <= 1 + TOLERANCE
        return cls(
            demand=from_si(demand, kind, shape),
            capacity=from_si(capacity, kind, shape),
            ratio=np.broadcast_to(ratio, shape) if shape else float(ratio),
            ok=np.broadcast_to(ok, shape) if shape else bool(ok),
            source=source,
            kind=kind,
        )

    def __bool__(self) -> bool:
        raise TypeError("a check is neither true nor false: test its .ok")
