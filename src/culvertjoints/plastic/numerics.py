"""Arithmetic that serves arrays and is still quick on single floats.

A curve evaluates the equations thousands of times, one float at a time, and a numpy function costs
twenty times an operator there.
"""

from collections.abc import Callable

import numpy as np

from culvertjoints.units.annotations import Numbers

# Keeps a vanishing denominator from raising. It is far below any physical value in SI.
TINY = 1e-30
_HALVINGS = 44


def positive(value: Numbers) -> Numbers:
    """The value, or zero where it is negative."""
    return (value + abs(value)) / 2


def root(value: Numbers) -> Numbers:
    """The square root, or zero where the value is negative."""
    return ((value + abs(value)) / 2) ** 0.5


def plain(value: Numbers) -> Numbers:
    """A single numpy number as Python's, which is several times quicker; anything else as it is."""
    return float(value) if isinstance(value, np.generic) else value


def use_floats(record: object) -> None:
    """Make an object's fields ``plain``."""
    vars(record).update({name: plain(value) for name, value in vars(record).items()})


def choose(condition: Numbers, if_true: Numbers, if_false: Numbers) -> Numbers:
    """``numpy.where``, which leaves single values as they are."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def lesser(one: Numbers, other: Numbers) -> Numbers:
    """``numpy.minimum``, which leaves single values as they are."""
    return choose(other < one, other, one)


def clip(value: Numbers, reach: Numbers) -> Numbers:
    """The value, held between −reach and reach."""
    return -lesser(-lesser(value, reach), reach)


def solve(
    function: Callable[[Numbers], Numbers], low: Numbers, high: Numbers, precision: float = 1e-12
) -> Numbers:
    """Where a function rises through zero between two bounds, or the nearer bound if it does not.

    Arrays are bisected together, since scipy has no elementwise root finder before 1.15.
    """
    at_high = function(high)
    if isinstance(at_high, np.ndarray) and at_high.ndim:
        found, width = low + np.zeros_like(at_high), high - low
        for _ in range(_HALVINGS):
            width = width / 2
            found = found + width * (function(found + width) < 0)
        return found
    if at_high <= 0:
        return high
    if (at_low := function(low)) >= 0:
        return low
    from scipy.optimize import brentq

    known = {low: at_low, high: at_high}
    return brentq(
        lambda x: known[x] if x in known else function(x),
        low,
        high,
        xtol=precision * abs(high - low),
        maxiter=500,
    )
