"""The usual range of a value. Outside it the value is allowed, and draws a warning."""

from collections.abc import Iterator
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from culvertjoints.units import Kind, below, exceeds, to_si

#: The least and greatest usual magnitude, as a user would give them. None leaves that end open.
Usual: TypeAlias = tuple[str | float | None, str | float | None]


def doubts(name: str, si: Any, kind: Kind, usual: Usual) -> Iterator[tuple[str, Any]]:
    """A warning for each end of its usual range that a value passes, and the cases that do."""
    low, high = _ends(kind, usual)
    size = np.abs(si)
    small, large = below(size, low) & (size > 0), exceeds(size, high) & np.isfinite(size)
    for where, words, end in ((small, "under", usual[0]), (large, "over", usual[1])):
        if np.any(where):
            yield f"{name} is {words} the usual {end}: check its value and its unit.", where


@cache
def _ends(kind: Kind, usual: Usual) -> tuple[float, float]:
    low, high = (None if end is None else float(to_si(end, kind, "usual")) for end in usual)
    return low or 0.0, high or np.inf
