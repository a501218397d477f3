"""The one way to keep the worst of several load cases, for each case of an array."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.units import exceeds
from culvertjoints.units.annotations import Numbers


class Worst(NamedTuple):
    """The largest of some values, and the position of the one that it is, as ``which``."""

    value: Numbers
    which: Any

    @classmethod
    def among(cls, values: Sequence[Numbers]) -> "Worst":
        """Return the largest. The earlier value wins a tie, to within rounding.

        >>> Worst.among([np.array([1.0, 5.0]), np.array([2.0, 5.0])]).which.tolist()
        [1, 0]
        """
        value = values[0]
        which: Any = np.intp(0)
        for position, other in enumerate(values[1:], 1):
            which = np.where(exceeds(other, value), position, which)[()]
            value = np.maximum(value, other)
        return cls(value, which)

    def pick(self, values: Sequence[Numbers]) -> Numbers:
        """Return, of one value for each load case, that of the load case that governs."""
        picked = values[0]
        for position, other in enumerate(values[1:], 1):
            picked = np.where(self.which == position, other, picked)[()]
        return picked
