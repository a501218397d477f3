"""Published properties of thermoplastics."""

from culvertjoints.sources import nchrp_190, ppi
from culvertjoints.units.constants import PSI

#: Short-term modulus in Pa, and its source.
SHORT_TERM_MODULUS = {
    "HDPE": (110e3 * PSI, ppi("Table 7.1")),
    "PP": (175e3 * PSI, ppi("Table 7.1")),
    "PVC": (400e3 * PSI, nchrp_190("Figure E.7")),
}
