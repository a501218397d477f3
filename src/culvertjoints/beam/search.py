"""Finds the worst position of something that moves along a beam."""

from collections.abc import Callable

import numpy as np

from culvertjoints.beam.element import Array

_QUARTERS = np.linspace(-1, 1, 9)
_NEIGHBORS = np.array([[-1], [0], [1]])


def maximize(function: Callable[[Array], Array], grid: Array, values: Array) -> tuple[Array, Array]:
    """The largest value along the first axis of an increasing ``grid``, and its position.

    ``function`` maps positions to values of the same shape, and gave ``values`` on the grid. It
    must be smooth between the grid's points, so put every kink on the grid. The best point's two
    cells are quartered, and a parabola through the best of those finishes the search.
    """
    (before, best, after), _ = _around_best(np.broadcast_to(grid, values.shape), values)
    quarters = _QUARTERS.reshape(-1, *[1] * best.ndim)
    finer = best + quarters * np.where(quarters < 0, best - before, after - best)
    (before, best, after), (low, top, high) = _around_best(finer, function(finer))
    left, right = (best - before) * (top - high), (after - best) * (top - low)
    shift = (after - best) * right - (best - before) * left
    vertex = best + np.divide(
        shift, 2 * (left + right), np.zeros_like(shift), where=left + right > 0
    )
    [value] = function(vertex[None])
    return np.maximum(value, top), np.where(value > top, vertex, best)


def _around_best(x: Array, values: Array) -> tuple[Array, Array]:
    count, shape = len(values), values.shape[1:]
    three = np.minimum(np.maximum(_NEIGHBORS + values.argmax(axis=0).ravel(), 0), count - 1)
    picks = (three * three.shape[1] + np.arange(three.shape[1])).reshape(3, *shape)
    return x.take(picks), values.take(picks)
