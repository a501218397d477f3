"""A bend's curve as plain arrays, for the procedures that show it or build on it."""

from typing import NamedTuple

import numpy as np

from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.curve import BendCurve
from culvertjoints.plastic.bends.states import bend_strains, diameter_change
from culvertjoints.units.annotations import Numbers


class BendTable(NamedTuple):
    """SI arrays along a curve, whose last entries are at the limit state named ``limit``.

    ``rotation`` is the magnitude of η = Δα/α_b, and the moments are positive in its sense. The
    ovalizations are inward, at the middle of the bend. The strains are the greatest tensile ones
    from bending, in the body of the bend and at its ends.
    """

    rotation: Numbers
    moment: Numbers
    capacity: Numbers
    ovalization: Numbers
    lateral_ovalization: Numbers
    diameter_change: Numbers
    body_strain: Numbers
    end_strain: Numbers
    limit: str


def tabulate(bend: LoadedBend, curve: BendCurve) -> BendTable:
    """The arrays of a curve from ``trace_bend``."""
    rows = [
        (
            point.rotation,
            point.moment,
            point.mechanism.capacity,
            point.ovalization,
            point.lateral_ovalization,
            diameter_change(point),
            *bend_strains(bend, point),
        )
        for point in curve.points
    ]
    return BendTable._make([*np.array(rows).T, curve.limit])
