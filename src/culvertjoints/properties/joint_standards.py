"""What the product standards ask of a joint, as NCHRP 190 (appendix A) summarizes them.

The standards themselves were not opened. All values are in SI.
"""

from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190
from culvertjoints.units import exceeds
from culvertjoints.units.annotations import Force, Size
from culvertjoints.units.constants import INCH, POUND, PSI


class JointStandard(NamedTuple):
    """The standard for one kind of pipe's joints, and its test of tightness in words.

    ``pressure`` is what the straight joint holds in that test. ``opening`` is how far the test
    opens one side of the joint, which is a least value and not a limit of failure. Either is None
    where the report gives none.
    """

    name: str
    tightness: str
    pressure: float | None
    opening: float | None
    source: str


#: The widest opening of a soil-tight joint (A.2.5).
SOIL_TIGHT_OPENING = 1 * INCH

JOINT_STANDARDS = MappingProxyType(
    {
        "round concrete": JointStandard(
            "ASTM C443 (AASHTO M 315), with rubber gaskets",
            "no leak in 10 minutes at 13 psi (90 kPa) when straight, nor at 10 psi (70 kPa) with "
            "one side opened 0.5 in (13 mm)",
            13 * PSI,
            0.5 * INCH,
            nchrp_190("Table A.1"),
        ),
        # ASTM C443 is for circular pipe only.
        "noncircular concrete": JointStandard(
            "ASTM C990 with preformed sealant, or ASTM C877 with external sealing bands",
            "with sealant, no leak in 10 minutes at 10 psi (70 kPa) when straight",
            10 * PSI,
            None,
            nchrp_190("Table A.1"),
        ),
        "metal": JointStandard(
            "AASHTO LRFD Bridge Construction Specifications, article 26.4",
            "soil-tight, with no opening over 1 in (25 mm), or no leak at 2 psi (14 kPa)",
            2 * PSI,
            SOIL_TIGHT_OPENING,
            nchrp_190("A.2.5"),
        ),
        "thermoplastic": JointStandard(
            "ASTM D3212, with gaskets to ASTM F477",
            "no leak in 10 minutes at 10.8 psi (74 kPa) of pressure and of vacuum, both straight "
            "and deflected by 5% of the diameter",
            10.8 * PSI,
            None,
            nchrp_190("Table A.3"),
        ),
        "clay": JointStandard(
            "ASTM C425, with compression joints",
            "no leak in that standard's test",
            None,
            None,
            "unconfirmed: NCHRP 190 does not cover clay pipe",
        ),
    }
)

#: Backfilling and compaction alone turned one 42 in. HDPE joint this far, in radians (appendix D).
COMPACTION_ROTATION = float(np.radians(0.29))


@formula("N_j = 10,000 lbf where D_i > 42 in, else 5,000 lbf", source=nchrp_190("A.2.5"))
def band_tension(*, inside_diameter: Size) -> Force:
    """The pull that a metal pipe's joint must resist where loads could draw the pipes apart.

    >>> round(band_tension(inside_diameter="48 in").m_as("lbf"))
    10000
    """
    return np.where(exceeds(inside_diameter, 42 * INCH), 10_000, 5_000) * POUND
