"""The sections of steel spiral rib pipe, from one transcription of ASTM A796.

They are effective values, which allow for the flat plate between the ribs. They do not follow
from arcs and tangents as a corrugation's do.
"""

from typing import NamedTuple

import numpy as np

from culvertjoints.sources import astm
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT, INCH

RIB_SOURCE = astm("A796")
#: The least diameter that is made, in inches.
SMALLEST_RIB_PIPE = 18


class RibProfile(NamedTuple):
    """A profile, with its ``depth`` and the ``greatest_diameter`` that is made in inches.

    ``flexibility`` is the coefficient of its least limit of flexibility. ``sections`` holds each
    gauge's area in in²/ft, radius of gyration in inches and inertia in 10⁻³ in⁴/in.
    """

    depth: float
    greatest_diameter: int
    flexibility: float
    sections: dict[int, tuple[float, float, float]]


class RibSection(NamedTuple):
    """A wall's effective section per length of pipe, in SI."""

    area: Numbers
    gyration_radius: Numbers
    inertia: Numbers


#: By the rib's width, depth and pitch in inches. The first is the usual one.
RIB_PROFILES = {
    "3/4 x 3/4 x 7-1/2": RibProfile(
        0.75,
        120,
        0.217,
        {
            16: (0.509, 0.258, 2.821),
            14: (0.712, 0.250, 3.701),
            12: (1.184, 0.237, 5.537),
            10: (1.717, 0.228, 7.433),
        },
    ),
    "3/4 x 1 x 11-1/2": RibProfile(
        1.0,
        108,
        0.140,
        {16: (0.374, 0.383, 4.580), 14: (0.524, 0.373, 6.080), 12: (0.883, 0.355, 9.260)},
    ),
    "3/4 x 1 x 8-1/2": RibProfile(
        1.0,
        144,
        0.140,
        {16: (0.499, 0.379, 5.979), 14: (0.694, 0.370, 7.913), 12: (1.149, 0.354, 11.983)},
    ),
}


def rib_section(profile: str, gauge: Numbers) -> RibSection:
    """Return a profile's section for a gauge or an array of them, and NaN where none is made.

    >>> round(float(rib_section("3/4 x 3/4 x 7-1/2", 16).area) * FOOT / INCH**2, 3)
    0.509
    """
    sections = RIB_PROFILES[profile].sections
    matches = [np.equal(gauge, each) for each in sections]
    area, radius, inertia = (
        np.select(matches, column, np.nan)[()] for column in zip(*sections.values(), strict=True)
    )
    return RibSection(area * INCH**2 / FOOT, radius * INCH, inertia * INCH**3 / 1000)
