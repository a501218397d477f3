"""A published table of two variables, read by linear interpolation."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from culvertjoints import lazy
from culvertjoints.units import below, exceeds
from culvertjoints.units.annotations import Numbers

interpolate = lazy.module("scipy.interpolate")


class Table(NamedTuple):
    """``values`` by increasing ``rows`` and ``columns``."""

    rows: Sequence[float]
    columns: Sequence[float]
    values: Sequence[Sequence[float]]

    def at(self, row: Numbers, column: Numbers) -> Numbers:
        """The value, held at the table's edges. The caller refuses or notes what lies outside."""
        points = np.stack(np.broadcast_arrays(held(row, self.rows), held(column, self.columns)), -1)
        values = interpolate.interpn(
            (self.rows, self.columns), np.array(self.values, dtype=float), points
        )
        return values.reshape(points.shape[:-1])[()]


def held(value: Numbers, axis: Sequence[float]) -> Numbers:
    """A value, or the end of a table's axis that it lies beyond."""
    return np.clip(value, axis[0], axis[-1])


def within(value: Numbers, axis: Sequence[float]) -> Numbers:
    """Whether a value lies on a table's axis, to within rounding."""
    return np.logical_not(below(value, axis[0]) | exceeds(value, axis[-1]))


def bin_index(value: Numbers, tops: Sequence[float]) -> Numbers:
    """The index of the first band whose top the value does not exceed."""
    return np.sum([exceeds(value, top) for top in tops], axis=0)
