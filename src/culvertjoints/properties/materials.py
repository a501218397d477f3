"""Published properties of thermoplastics."""

from math import nan
from typing import NamedTuple

from culvertjoints.sources import aashto, nchrp_190, ppi
from culvertjoints.units.constants import PSI

#: Short-term modulus in Pa, and its source.
SHORT_TERM_MODULUS = {
    "HDPE": (110e3 * PSI, ppi("Table 7.1")),
    "PP": (175e3 * PSI, ppi("Table 7.1")),
    "PVC": (400e3 * PSI, nchrp_190("Figure E.7")),
}

#: The years for which long-term values are published.
DESIGN_LIVES = (50, 75, 100)


class LongTerm(NamedTuple):
    """Modulus and strength in Pa at each of ``DESIGN_LIVES``, and the strain limits.

    NaN stands for a value that is not known. ``source`` is empty for PPI's tables.
    """

    moduli: tuple[float, ...]
    strengths: tuple[float, ...]
    tension_strain_limit: float
    compression_strain_limit: float
    source: str = ""


#: PPI Tables 7.1 to 7.3. They have no PVC, whose values rest on one transcription of AASHTO's.
LONG_TERM = {
    "HDPE": LongTerm(
        (22e3 * PSI, 21e3 * PSI, 20e3 * PSI), (900 * PSI, 900 * PSI, 800 * PSI), 0.05, 0.041
    ),
    "PP": LongTerm(
        (29e3 * PSI, 28e3 * PSI, 27e3 * PSI), (1e3 * PSI, 1e3 * PSI, 1e3 * PSI), 0.025, 0.037
    ),
    "PVC": LongTerm((140e3 * PSI, nan, nan), (nan, nan, nan), 0.035, 0.026, aashto("12.12")),
}

#: K_t of the stub compression test at 50 and 75 years (PPI Table 7.4). None is given for 100.
STUB_TIME_FACTORS = (0.3, 0.25)

#: The greatest outside diameter of corrugated HDPE pipe by its nominal size, both in inches
#: (AASHTO M 294, second-hand).
HDPE_OUTSIDE_DIAMETERS = {
    12: 14.7,
    15: 18.0,
    18: 21.5,
    24: 28.7,
    30: 36.4,
    36: 42.5,
    42: 48.0,
    48: 55.0,
}
#: The same for sizes whose limit could not be confirmed, so that a specification must state it.
#: The 60 in. value is that of NCHRP 190's tested pipe (Table J.1), and the 54 in. value lies
#: halfway between its neighbors. The small sizes are the 12 in. pipe's proportion, rounded up.
UNCONFIRMED_HDPE_OUTSIDE_DIAMETERS = {6: 7.4, 8: 9.8, 10: 12.3, 54: 61.0, 60: 67.0}
