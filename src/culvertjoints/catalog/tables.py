"""Standard pipe, in inches. Every value is second-hand: no ASTM or AASHTO table was opened."""

from typing import NamedTuple

#: A metric size is named by this many millimeters to the inch (ASTM C76M).
NAMING_MILLIMETERS = 25
_SIZES = (4, 6, 8, 10, *range(12, 36, 3), *range(36, 145, 6))


def _sizes(least: int, greatest: int) -> tuple[int, ...]:
    return tuple(size for size in _SIZES if least <= size <= greatest)


# Reinforced concrete (ASTM C76)
CONCRETE_SIZES = _sizes(12, 144)
#: What each wall adds to a twelfth of the inside diameter.
WALLS = {"B": 1.0, "C": 1.75}
LEAST_OF_CLASS_I = 60
GREATEST_OF_CLASS_V = {"B": 48, "C": 72}
CONCRETE_LENGTH = 96
CONCRETE_STRENGTH = "4 ksi"


class Rolled(NamedTuple):
    """The sizes of a corrugation, the gauges that a search tries in it, and its metric name."""

    sizes: tuple[int, ...]
    gauges: tuple[int, ...]
    metric: str


#: Gauge 18 is taken where a drawing names it, but no section or seam is confirmed for it.
USUAL_GAUGES = (16, 14, 12, 10, 8)
#: AASHTO M 36. A size's usual corrugation is the first here that is made in it.
ROLLED = {
    "2-2/3 x 1/2": Rolled(_sizes(12, 84), USUAL_GAUGES, "68 x 13"),
    "3 x 1": Rolled(_sizes(36, 144), USUAL_GAUGES, "75 x 25"),
    "5 x 1": Rolled(_sizes(36, 144), USUAL_GAUGES, "125 x 25"),
    "1-1/2 x 1/4": Rolled(_sizes(4, 18), (16, 14), "38 x 6.5"),
}
METAL_SIZES = _sizes(4, 144)
#: Aluminum is given steel's sizes, without the corrugation that is confirmed for steel alone.
CORRUGATIONS = {
    "steel": tuple(ROLLED),
    "aluminum": tuple(name for name in ROLLED if name != "5 x 1"),
}

#: Outside diameter of solid-wall PVC by size (ASTM D3034, and from 18 in. F679).
PVC_OUTSIDE = {
    4: 4.215,
    6: 6.275,
    8: 8.4,
    10: 10.5,
    12: 12.5,
    15: 15.3,
    18: 18.701,
    21: 22.047,
    24: 24.803,
    27: 27.953,
    30: 32.0,
    36: 38.3,
    42: 44.5,
    48: 50.8,
}
#: The rated stiffness in psi of each SDR, lightest first (ASTM D3034).
PVC_STIFFNESS = {35: 46, 26: 115}
#: The least wall at 46 psi (ASTM F679). Such pipe is sold as SDR 35, but may be this thin.
PVC_LEAST_WALL = {
    18: 0.499,
    21: 0.588,
    24: 0.661,
    27: 0.745,
    30: 0.853,
    36: 1.021,
    42: 1.187,
    48: 1.355,
}
#: The one life, in years, for which PVC's modulus is known.
PVC_LIFE = 50

#: Greatest outside diameter of corrugated HDPE by size (AASHTO M 294).
HDPE_OUTSIDE = {12: 14.7, 15: 18.0, 18: 21.5, 24: 28.7, 30: 36.4, 36: 42.5, 42: 48.0, 48: 55.0}
