"""Published tables and factors of barrel design, in their US units."""

from typing import NamedTuple

from culvertjoints.properties.table import Table

#: B_FE by Standard Installation and inside diameter in inches (AASHTO, second-hand).
EARTH_BEDDING_FACTORS = Table(
    (1, 2, 3, 4),
    (12, 24, 36, 72, 144),
    (
        (4.4, 4.2, 4.0, 3.8, 3.6),
        (3.2, 3.0, 2.9, 2.8, 2.8),
        (2.5, 2.4, 2.3, 2.2, 2.2),
        (1.7, 1.7, 1.7, 1.7, 1.7),
    ),
)
#: AASHTO's factor on the D-load of Standard Installation 1 (second-hand).
INSTALLATION_1_FACTOR = 1.10
#: Marston's first class, ordinary and impermissible bedding (Moser example 3.1, second-hand).
MARSTON_BEDDING_FACTORS = {"B": 1.9, "C": 1.5, "D": 1.1}
#: Spangler's bedding factor for surface loads (Hsu example 3).
MARSTON_LIVE_BEDDING_FACTOR = 1.5
#: N of Spangler's load factor for a cradle and for classes B to D (USACE, second-hand).
PROJECTION_BEDDING_TERMS = {"A": 0.505, "B": 0.707, "C": 0.840, "D": 1.310}
#: That factor's x by the projection ratio, for a cradle and for the other beddings.
PROJECTION_RATIOS = (0, 0.3, 0.5, 0.7, 0.9, 1.0)
CRADLE_SIDE_TERMS = (0.150, 0.743, 0.856, 0.811, 0.678, 0.638)
BEDDING_SIDE_TERMS = (0, 0.217, 0.423, 0.594, 0.655, 0.638)
#: The greatest projection ratio of first class bedding (Hsu).
CLASS_B_PROJECTION = 0.7


class ShapeBedding(NamedTuple):
    """The constants of a shape's bedding factor: 9/(long axis) times a moment at the invert.

    ``test`` (C_A) is for three-edge bearing, ``reaction`` (C_N) for installations 2 and 3, and
    ``side`` (x) for side pressure at each of ``SHAPE_PROJECTION_RATIOS``.
    """

    test: float
    reaction: tuple[float, float]
    side: tuple[float, ...]


SHAPE_PROJECTION_RATIOS = (0, 0.3, 0.5, 0.7, 0.9)
#: Calculated from the statics of a thin ring, at the mid-wall of the 48 in. equivalent sizes.
SHAPE_BEDDINGS = {
    "horizontal ellipse": ShapeBedding(1.363, (0.663, 0.801), (0, 0.126, 0.227, 0.307, 0.340)),
    "vertical ellipse": ShapeBedding(1.040, (0.538, 0.643), (0, 0.223, 0.420, 0.576, 0.633)),
    "arch": ShapeBedding(1.435, (0.722, 0.867), (0, 0.100, 0.184, 0.249, 0.277)),
}
#: The projection ratio of those shapes unless one is given, and their arching factor F_e.
SHAPE_PROJECTION_RATIO = 0.7
SHAPE_ARCHING_FACTOR = 1.4

#: D-loads of the classes of reinforced concrete pipe in lbf/ft/ft (second-hand).
CLASS_D_LOADS = {"I": 800, "II": 1000, "III": 1350, "IV": 2000, "V": 3000}

#: The bedding constant by half the angle of contact in degrees (Hsu Table 2).
BEDDING_HALF_ANGLES = (0, 15, 22.5, 30, 45, 60, 90)
BEDDING_CONSTANTS = (0.110, 0.108, 0.105, 0.102, 0.096, 0.090, 0.083)

#: D_f by pipe stiffness in psi: below 85% of Proctor density, and from 85% (PPI Table 7.16).
PIPE_STIFFNESSES = (9, 18, 36, 72)
SHAPE_FACTORS = {
    "gravel": ((4.5, 3.5, 2.8, 2.3), (6.0, 4.5, 3.5, 2.8)),
    "sand": ((5.0, 4.0, 3.0, 2.5), (7.0, 5.5, 4.5, 3.5)),
}
#: What that table took off the traditional values, for corrugated HDPE and PP.
SHAPE_FACTOR_REDUCTION = 1.0
REDUCED_SHAPE_FACTORS = ("HDPE", "PP")

#: Least cover in inches over pipe of up to 36 in., and over larger pipe (PPI Table 7.19).
MINIMUM_COVERS = {"unpaved": (12, 12), "light traffic": (12, 18), "roadway": (18, 24)}


class ConstructionCovers(NamedTuple):
    """Least covers in inches, by ranges of nominal diameter in inches and of axle load.

    Each axis starts with the bottom of its first range, and then has the top of every range.
    """

    diameters: tuple[int, ...]
    covers: tuple[tuple[int, ...], ...]


#: The limits of the tables' columns of axle load, in kips.
CONSTRUCTION_AXLE_LOADS = (18, 50, 75, 110, 150)
#: PPI Table 7.20.
THERMOPLASTIC_CONSTRUCTION = ConstructionCovers(
    (24, 36, 48, 60), ((24, 30, 36, 36), (36, 36, 42, 48), (36, 36, 42, 48))
)
#: NCSPA's table for steel pipe (second-hand).
STEEL_CONSTRUCTION = ConstructionCovers(
    (12, 42, 72, 120, 144),
    ((24, 30, 36, 36), (36, 36, 42, 48), (36, 42, 48, 48), (42, 48, 54, 54)),
)

#: The greatest depth of corrugation in inches, and steel's limit of flexibility in in./kip (AASHTO,
#: second-hand). The depths take in the metric 13 and 26 mm.
METAL_FLEXIBILITY_LIMITS = ((0.52, 43), (1.03, 33), (2, 20))
#: Aluminum's limits for the same depths (CANDE, second-hand). Plate is held to steel's limit.
ALUMINUM_FLEXIBILITY_LIMITS = (92, 60, 20)
#: The lower limits of thin aluminum in the shallow corrugations: the thickness in inches below
#: which each holds, and the limit. They are for 16 and 14 gauge, and are unconfirmed but safe.
THIN_ALUMINUM_FLEXIBILITY_LIMITS = ((0.074, 31), (0.104, 61))


class LimitState(NamedTuple):
    """The live load factor, and the resistance factors that are not always 1."""

    live: float
    soil: float
    buckling: float
    buoyancy: float
    article: str


#: PPI Tables 7.14 and 7.15, and articles 7.5.4 and 7.5.5.
LIMIT_STATES = {
    "strength I": LimitState(1.75, 0.9, 0.7, 0.75, "7.5.2"),
    "strength II": LimitState(1.35, 0.9, 0.7, 0.75, "7.5.4"),
    "flood": LimitState(0.5, 1.0, 1.0, 1.0, "7.5.5"),
}
#: The earth load factor before the inspection factor (PPI Table 7.14).
BASIC_EARTH_FACTOR = 1.3
#: K_2, the thrust at the crown over that at the springline (PPI 7.25).
CROWN_THRUST = 0.6
#: The modulus over a week's flood, over the long-term modulus (PPI 7.42).
FLOOD_MODULUS_RATIO = 1.5
#: The strain allowed in an extreme fiber, over that in pure thrust (PPI 7.34).
COMBINED_STRAIN_RATIO = 1.5
