"""The soil's resistance to a pipe in each direction, and the movement that mobilizes it."""

from typing import Annotated, Any

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.springs import FRICTION_ANGLE
from culvertjoints.sources import ala
from culvertjoints.springs import tables
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Depth, Factor, Length, LineLoad, Ratio, Size, UnitWeight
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


Weight = Annotated[UnitWeight, NON_NEGATIVE]


@formula("T_s = π·D_u·(c_a + H·γ′·(1 + K_0)/2·tan(f_c·φ))", source=SOURCE)
def axial_friction(
    *,
    outside_diameter: Size,
    depth: Length,
    effective_unit_weight: UnitWeight,
    friction_angle: FrictionAngle,
    coating_factor: Ratio,
    earth_pressure_coefficient: Factor = 1.0,
    adhesion: Cohesion = 0.0,
) -> LineLoad:
    """Friction along the pipe. The guideline's example 11.3 prints 1,435 lbf/ft:

    >>> friction = axial_friction(outside_diameter="2 ft", depth="4 ft", friction_angle="33 deg",
    ...                           effective_unit_weight="115 pcf", coating_factor=0.8)
    >>> round(friction.m_as("lbf/ft"))
    1435
    """
    normal = depth * effective_unit_weight * (1 + earth_pressure_coefficient) / 2
    return np.pi * outside_diameter * (adhesion + normal * np.tan(coating_factor * friction_angle))


@formula("P_s = (N_ch·c + N_qh·γ′·H)·D_u", source=SOURCE)
def lateral_resistance(
    *,
    outside_diameter: Size,
    depth: Length,
    effective_unit_weight: UnitWeight,
    cohesion: Cohesion,
    cohesion_factor: Factor,
    overburden_factor: Factor,
) -> LineLoad:
    """Resistance to a pipe that moves sideways."""
    overburden = effective_unit_weight * depth
    return (cohesion_factor * cohesion + overburden_factor * overburden) * outside_diameter


@formula("Q_su = (N_cv·c + N_qv·γ′·H)·D_u", source=SOURCE)
def uplift_resistance(
    *,
    outside_diameter: Size,
    depth: Length,
    effective_unit_weight: UnitWeight,
    cohesion: Cohesion,
    cohesion_factor: Factor,
    overburden_factor: Factor,
) -> LineLoad:
    """Resistance to a pipe that rises, without the weight of the pipe and its contents."""
    overburden = effective_unit_weight * depth
    return (cohesion_factor * cohesion + overburden_factor * overburden) * outside_diameter


@formula("Q_sb = (N_c·c + N_q·γ′·H + N_γ·γ·D_u/2)·D_u", source=SOURCE)
def bearing_resistance(
    *,
    outside_diameter: Size,
    depth: Length,
    effective_unit_weight: UnitWeight,
    unit_weight: UnitWeight,
    cohesion: Cohesion,
    cohesion_factor: Factor,
    overburden_factor: Factor,
    weight_factor: Factor,
) -> LineLoad:
    """Resistance to a pipe that is pushed down."""
    overburden = overburden_factor * effective_unit_weight * depth
    below = weight_factor * unit_weight * outside_diameter / 2
    return (cohesion_factor * cohesion + overburden + below) * outside_diameter


@formula("Δ_p = min(0.04·(H + D_u/2), n_p·D_u)", source=SOURCE)
def lateral_movement(*, outside_diameter: Size, depth: Length, greatest_share: Ratio) -> Size:
    """The movement that mobilizes the lateral resistance."""
    return np.minimum(0.04 * (depth + outside_diameter / 2), greatest_share * outside_diameter)


@formula("Δ_u = min(n_H·H, n_u·D_u)", source=SOURCE)
def uplift_movement(
    *, outside_diameter: Size, depth: Length, depth_share: Ratio, greatest_share: Ratio
) -> Size:
    """The movement that mobilizes the resistance to uplift."""
    return np.minimum(depth_share * depth, greatest_share * outside_diameter)


@formula("Δ_b = n_b·D_u", source=SOURCE)
def bearing_movement(*, outside_diameter: Size, share: Ratio) -> Size:
    """The movement that mobilizes the bearing resistance."""
    return share * outside_diameter


@formula("w = π·(D_u − t)·t·γ_s + π/4·((D_u − 2·t)²·γ_c − D_u²·γ_w)", source="statics")
def pipe_weight(
    *,
    outside_diameter: Size,
    thickness: Size,
    steel_unit_weight: UnitWeight,
    contents_unit_weight: Weight = 0.0,
    water_unit_weight: Weight = 0.0,
) -> LineLoad:
    """Weight of a pipe and its contents, less that of any water around it."""
    steel = np.pi * (outside_diameter - thickness) * thickness * steel_unit_weight
    contents = (outside_diameter - 2 * thickness) ** 2 * contents_unit_weight
    return steel + np.pi / 4 * (contents - outside_diameter**2 * water_unit_weight)
