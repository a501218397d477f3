"""Published values of the American Lifelines Alliance (2001), appendix B. All are second-hand."""

from typing import NamedTuple

#: f, the angle of friction against a coating as a share of the soil's own.
COATING_FACTORS = {
    "concrete": 1.0,
    "coal tar": 0.9,
    "rough steel": 0.8,
    "smooth steel": 0.7,
    "epoxy": 0.6,
    "polyethylene": 0.6,
}

#: a to e of N_qh = a + b·x + c·x² + d·x³ + e·x⁴, by friction angle in degrees. At 40° and 45° the
#: guideline prints e as negative, which takes N_qh at 40° and x = 20 down to 2.8. That is taken
#: here as a misprint: a positive e gives 39.7, in line with the other rows.
LATERAL_COEFFICIENTS = {
    0: (0.0, 0.0, 0.0, 0.0, 0.0),
    20: (2.399, 0.439, -0.030, 1.059e-3, -1.754e-5),
    25: (3.332, 0.839, -0.090, 5.606e-3, -1.319e-4),
    30: (4.565, 1.234, -0.089, 4.275e-3, -9.159e-5),
    35: (6.816, 2.019, -0.146, 7.651e-3, -1.683e-4),
    40: (10.959, 1.783, 0.045, -5.425e-3, 1.153e-4),
    45: (17.658, 3.309, 0.048, -6.443e-3, 1.299e-4),
}
#: The greatest depth ratios x = H/D for which the lateral and the uplift factors hold.
DEEPEST_LATERAL, DEEPEST_UPLIFT = 20.0, 10.0
#: The cohesion in Pa beyond which the guideline's adhesion α·c falls.
PEAK_ADHESION_COHESION = 216e3
#: The unit weights in N/m³ that the pipe's own weight is found from.
STEEL_UNIT_WEIGHT, WATER_UNIT_WEIGHT = 77.0e3, 9.81e3


class Movements(NamedTuple):
    """The movements that mobilize the springs: ``slip`` in m, ``uplift`` as a share of the depth,
    and the rest as shares of the diameter."""

    slip: float
    greatest_lateral: float
    uplift: float
    greatest_uplift: float
    bearing: float


MOVEMENTS = {
    "dense sand": Movements(0.003, 0.10, 0.01, 0.1, 0.1),
    "loose sand": Movements(0.005, 0.15, 0.02, 0.1, 0.1),
    "stiff clay": Movements(0.008, 0.10, 0.1, 0.2, 0.2),
    "soft clay": Movements(0.010, 0.15, 0.2, 0.2, 0.2),
}
