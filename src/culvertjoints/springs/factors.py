"""The factors on a soil's cohesion and weight in each direction (ALA, appendix B)."""

from typing import Annotated, Any

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.springs import FRICTION_ANGLE
from culvertjoints.sources import ala
from culvertjoints.springs import tables
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Depth, Factor, Length, Ratio, Size
from culvertjoints.units.limits import NON_NEGATIVE

FrictionAngle = Annotated[Any, kinds.ANGLE, FRICTION_ANGLE]
Cohesion = Annotated[Any, kinds.PRESSURE, NON_NEGATIVE]
SOURCE = ala("appendix B")


@formula("H = H_c + D_u/2", source=SOURCE)
def center_depth(*, cover: Depth, outside_diameter: Size) -> Length:
    """Depth to the pipe's center: the ``depth`` of every equation in this package."""
    return cover + outside_diameter / 2


@formula("x = H/D_u", source=SOURCE)
def depth_ratio(*, depth: Length, outside_diameter: Size) -> Ratio:
    """Depth to the center, in diameters."""
    return depth / outside_diameter


@formula("c_α = min(c, 216 kPa)/(100 kPa)", source=SOURCE)
def scaled_cohesion(*, cohesion: Cohesion) -> Factor:
    """The cohesion as ``adhesion`` takes it.

    The guideline allows ksf or kPa/100, which differ by 2.09; this one gives more friction. Its
    adhesion falls beyond 216 kPa, so it is held there.
    """
    return np.minimum(cohesion, tables.PEAK_ADHESION_COHESION) / 100e3


@formula(
    "c_a = (0.608 − 0.123·c_α − 0.274/(c_α² + 1) + 0.695/(c_α³ + 1))·c_α·100 kPa", source=SOURCE
)
def adhesion(*, scaled_cohesion: Factor) -> Cohesion:
    """The share α of a clay's cohesion that grips the pipe, times that cohesion."""
    c = scaled_cohesion
    return (0.608 - 0.123 * c - 0.274 / (c**2 + 1) + 0.695 / (c**3 + 1)) * c * 100e3


@formula("N_ch = min(6.752 + 0.065·x − 11.063/(x + 1)² + 7.119/(x + 1)³, 9)", source=SOURCE)
def lateral_cohesion_factor(*, depth_ratio: Ratio) -> Factor:
    """Factor on the cohesion, against a pipe that moves sideways."""
    x = depth_ratio
    return np.minimum(6.752 + 0.065 * x - 11.063 / (x + 1) ** 2 + 7.119 / (x + 1) ** 3, 9.0)


@formula("N_qh: the guideline's quartic in x, by φ", source=SOURCE)
def lateral_overburden_factor(*, depth_ratio: Ratio, friction_angle: FrictionAngle) -> Factor:
    """Factor on the overburden, against a pipe that moves sideways. It is linear between the
    published angles. Each quartic falls past a peak, and is held there."""
    ratios = np.linspace(0, tables.DEEPEST_LATERAL, 2001)
    angles, factor = list(tables.LATERAL_COEFFICIENTS), 0.0
    for own, row in zip(np.eye(len(angles)), tables.LATERAL_COEFFICIENTS.values(), strict=True):
        rising = np.maximum.accumulate(np.polynomial.polynomial.polyval(ratios, row))
        share = np.interp(np.degrees(friction_angle), angles, own)
        factor = factor + share * np.interp(depth_ratio, ratios, rising)
    return factor


@formula("N_q = exp(π·tan φ)·(1 + sin φ)/(1 − sin φ)", source=SOURCE)
def bearing_overburden_factor(*, friction_angle: FrictionAngle) -> Factor:
    """Factor on the overburden, under a pipe that is pushed down. The last two brackets are the
    guideline's tan²(45° + φ/2)."""
    sine = np.sin(friction_angle)
    return np.exp(np.pi * np.tan(friction_angle)) * (1 + sine) / (1 - sine)


@formula("N_c: (N_q − 1)/tan φ, or 5.14 at φ = 0", source=SOURCE)
def bearing_cohesion_factor(*, friction_angle: FrictionAngle) -> Factor:
    """Factor on the cohesion, under a pipe that is pushed down. Prandtl's is 2 + π:

    >>> round(bearing_cohesion_factor(friction_angle="0 deg"), 2)
    5.14
    """
    angle = np.maximum(friction_angle, 1e-7)
    return (bearing_overburden_factor.si(friction_angle=angle) - 1) / np.tan(angle)


@formula("N_γ = exp(0.18·φ/(1°) − 2.5)", source=SOURCE)
def bearing_weight_factor(*, friction_angle: FrictionAngle) -> Factor:
    """Factor on the weight of the soil under a pipe that is pushed down."""
    return np.exp(0.18 * np.degrees(friction_angle) - 2.5)


@formula("N_cv = min(2·x, 10)", source=SOURCE)
def uplift_cohesion_factor(*, depth_ratio: Ratio) -> Factor:
    """Factor on the cohesion, over a pipe that rises. It holds up to x = 10."""
    return np.minimum(2 * depth_ratio, 10.0)


@formula("N_qv = min(φ·x/(44°), N_q)", source=SOURCE)
def uplift_overburden_factor(*, depth_ratio: Ratio, friction_angle: FrictionAngle) -> Factor:
    """Factor on the overburden, over a pipe that rises. It holds up to x = 10."""
    most = bearing_overburden_factor.si(friction_angle=friction_angle)
    return np.minimum(np.degrees(friction_angle) * depth_ratio / 44, most)
