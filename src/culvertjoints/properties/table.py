"""A published table of two variables, read by linear interpolation."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from culvertjoints import lazy
from culvertjoints.units import below, exceeds
from culvertjoints.units.annotations import Numbers

interpolate = lazy.module("scipy.interpolate")


class Table(NamedTuple):
    """A table of ``values``, whose ``rows`` and ``columns`` both increase."""

    rows: Sequence[float]
    columns: Sequence[float]
    values: Sequence[Sequence[float]]

    def at(self, row: Numbers, column: Numbers) -> Numbers:
        """Interpolate in the table, taking the nearest edge for a point that lies outside it.

        The caller must refuse or note such a point.
        """
        points = np.stack(np.broadcast_arrays(held(row, self.rows), held(column, self.columns)), -1)
        values = interpolate.interpn(
            (self.rows, self.columns), np.array(self.values, dtype=float), points
        )
        return values.reshape(points.shape[:-1])[()]


def held(value: Numbers, axis: Sequence[float]) -> Numbers:
    """Clip a value to the range of a table's axis."""
    return np.clip(value, axis[0], axis[-1])


def within(value: Numbers, axis: Sequence[float]) -> Numbers:
    """Return whether a value lies in the range of a table's axis, to within rounding."""
    return np.logical_not(below(value, axis[0]) | exceeds(value, axis[-1]))


def bin_index(value: Numbers, tops: Sequence[float]) -> Numbers:
    """Return the index of the first interval whose upper limit the value does not exceed."""
    return np.sum([exceeds(value, top) for top in tops], axis=0)
