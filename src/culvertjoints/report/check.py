"""One comparison of a demand with a capacity."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from culvertjoints.units import Boolean, Kind, Number, Quantity, from_si, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import TOLERANCE

#: Over arrays of inputs, each of these is an array of such words.
Verdict: TypeAlias = Literal["PASS", "INCOMPLETE", "FAIL"]
PartVerdict: TypeAlias = Literal["PASS", "SPECIFIED", "INCOMPLETE", "FAIL"]


class Compared(NamedTuple):
    """A check in SI. It is ``made`` in some cases of an array; ``case`` points into ``cases``."""

    demand: Numbers
    capacity: Numbers
    kind: Kind
    source: str
    made: Any = True
    cases: tuple[str, ...] = ("",)
    case: Any = 0
    #: The part of a culvert that the check belongs to, if the sheet has parts.
    part: str = ""


@dataclass(frozen=True, eq=False)
class Check:
    """A factored demand against a factored capacity. It passes while ``ratio`` is at most 1.

    Over arrays, ``ratio`` and ``ok`` are arrays too. NaN never passes, and a demand on a capacity
    of zero or less has an infinite ratio.
    """

    #: The demand and the capacity are plain numbers where they have no dimension, as strains do.
    demand: Quantity | Any
    capacity: Quantity | Any
    ratio: Number
    ok: Boolean
    source: str
    kind: Kind = field(repr=False)
    _compared: Compared | None = field(default=None, repr=False)

    @classmethod
    def of(cls, compared: Compared, shape: tuple[int, ...]) -> "Check":
        """Compare SI numbers. Where the check is not made, nothing is demanded."""
        demand, capacity, kind, source, made, *_ = compared
        if made is not True:
            demand, capacity = np.where(made, demand, 0.0), np.where(made, capacity, 0.0)
        if isinstance(capacity, float) and 0 < capacity < np.inf:
            ratio = demand / capacity
        else:
            with np.errstate(divide="ignore", invalid="ignore"):
                ratio = np.divide(demand, capacity)
            if np.any(capacity <= 0):
                nothing_asked = (demand <= 0) & (capacity == 0)
                ratio = np.where(capacity <= 0, np.where(nothing_asked, 0.0, np.inf), ratio)
        ok: Any = ratio <= 1 + TOLERANCE
        ok = np.broadcast_to(ok, shape) if shape else bool(ok)
        return cls(
            demand=from_si(demand, kind, shape),
            capacity=from_si(capacity, kind, shape),
            ratio=from_si(ratio, kinds.RATIO, shape),
            ok=ok,
            source=source,
            kind=kind,
            _compared=compared,
        )

    @property
    def case(self) -> Any:
        """The name of the load case that governs; empty where the procedure has only one."""
        cases, case = self.compared().cases, self.compared().case
        if not np.ndim(self.ratio):
            return cases[case]
        return np.broadcast_to(np.array(cases, dtype=object)[case], self.ratio.shape)

    def compared(self) -> Compared:
        """Return the SI numbers behind the check."""
        if self._compared is not None:
            return self._compared
        # A check that release 0.1.0 pickled has only its quantities.
        demand, capacity = (getattr(x, "magnitude", x) for x in (self.demand, self.capacity))
        return Compared(demand, capacity, self.kind, self.source)

    def __bool__(self) -> bool:
        raise TypeError("a check is neither true nor false: test its .ok")
