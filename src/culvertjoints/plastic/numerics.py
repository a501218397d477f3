"""Arithmetic that serves arrays and is still quick on single floats.

A curve evaluates the equations thousands of times, one float at a time, and a numpy function costs
twenty times an operator there.
"""

from collections.abc import Callable

import numpy as np

from culvertjoints import lazy
from culvertjoints.units.annotations import Numbers

optimize = lazy.module("scipy.optimize")
elementwise = lazy.module("scipy.optimize.elementwise")

# Keeps a vanishing denominator from raising. It is far below any physical value in SI.
TINY = 1e-30


def positive_part(value: Numbers) -> Numbers:
    """Return the value, or zero where it is negative."""
    return (value + abs(value)) / 2


def clipped_sqrt(value: Numbers) -> Numbers:
    """Return the square root, or zero where the value is negative."""
    return ((value + abs(value)) / 2) ** 0.5


def as_float(value: Numbers) -> Numbers:
    """Convert a numpy scalar to a float, which is several times quicker. Leave anything else."""
    return float(value) if isinstance(value, np.generic) else value


def convert_fields_to_floats(record: object) -> None:
    """Convert each of an object's fields that is a numpy scalar to a float."""
    vars(record).update({name: as_float(value) for name, value in vars(record).items()})


def choose(condition: Numbers, if_true: Numbers, if_false: Numbers) -> Numbers:
    """Act as ``numpy.where``, but without turning scalars into arrays."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def minimum(one: Numbers, other: Numbers) -> Numbers:
    """Act as ``numpy.minimum``, but without turning floats into numpy scalars."""
    return choose(other < one, other, one)


def maximum(one: Numbers, other: Numbers) -> Numbers:
    """Act as ``numpy.maximum``, but without turning floats into numpy scalars."""
    return choose(other > one, other, one)


def clip(value: Numbers, reach: Numbers) -> Numbers:
    """Return the value, limited to the range from −reach to reach."""
    return -minimum(-minimum(value, reach), reach)


def find_root(
    function: Callable[[Numbers], Numbers], low: Numbers, high: Numbers, precision: float = 1e-12
) -> Numbers:
    """Return where a function rises through zero between two bounds.

    If it does not cross zero, the nearer bound is returned. ``precision`` is a share of the
    distance between the bounds.
    """
    at_high = function(high)
    if isinstance(at_high, np.ndarray) and at_high.ndim:
        return _solve_arrays(function, low, high, at_high, precision)
    if at_high <= 0:
        return high
    if (at_low := function(low)) >= 0:
        return low
    # On one float, scipy's elementwise root finder takes 15 times as long as this.
    known = {low: at_low, high: at_high}
    return optimize.brentq(
        lambda x: known[x] if x in known else function(x),
        low,
        high,
        xtol=precision * abs(high - low),
        maxiter=500,
    )


def _solve_arrays(
    function: Callable[[Numbers], Numbers],
    low: Numbers,
    high: Numbers,
    at_high: Numbers,
    precision: float,
) -> Numbers:
    shares = np.where(at_high <= 0, 1.0, 0.0)
    crossing = np.flatnonzero((at_high > 0) & (function(low + shares * (high - low)) < 0))

    # scipy asks only for the cases that are still open, but the function holds whole arrays.
    def some(share: Numbers, cases: Numbers) -> Numbers:
        shares.flat[cases] = share
        return np.take(function(low + shares * (high - low)), cases)

    if crossing.size:
        found = elementwise.find_root(
            some, (0.0, 1.0), args=(crossing,), tolerances={"xatol": precision}
        )
        shares.flat[crossing] = found.x
    return low + shares * (high - low)
