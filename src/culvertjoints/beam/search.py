"""Finds the worst position of something that moves along a beam."""

from collections.abc import Callable

import numpy as np

from culvertjoints.beam.element import Array

_QUARTERS = np.array([-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1])


def maximize(function: Callable[[Array], Array], grid: Array) -> tuple[Array, Array]:
    """The largest value in each row of an increasing ``grid``, and its position.

    ``function`` maps positions to values of the same shape. It must be smooth between the grid's
    points, so put every kink on the grid. The best point's two cells are quartered, and a parabola
    through the best of those finishes the search.
    """
    before, best, after, _ = _around_best(grid, function(grid))
    cells = np.where(_QUARTERS < 0, best - before, after - best)
    finer = best + cells * _QUARTERS
    before, best, after, (low, top, high) = _around_best(finer, function(finer))
    left, right = (best - before) * (top - high), (after - best) * (top - low)
    shift = (after - best) * right - (best - before) * left
    vertex = best + np.divide(
        shift, 2 * (left + right), np.zeros_like(shift), where=left + right > 0
    )
    value = function(vertex)
    return np.maximum(value, top)[..., 0], np.where(value > top, vertex, best)[..., 0]


def _around_best(x: Array, values: Array) -> tuple[Array, Array, Array, Array]:
    best = np.argmax(values, axis=-1)[..., None]
    three = np.minimum(np.maximum(best + np.array([-1, 0, 1]), 0), x.shape[-1] - 1)
    before, middle, after = np.moveaxis(np.take_along_axis(x, three, -1), -1, 0)[..., None]
    return (
        before,
        middle,
        after,
        np.moveaxis(np.take_along_axis(values, three, -1), -1, 0)[..., None],
    )
