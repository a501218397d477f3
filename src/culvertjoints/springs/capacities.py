"""The most that soil exerts on a pipe in each direction, and the movement that it takes."""

from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.springs.factors import SOURCE, Cohesion, FrictionAngle
from culvertjoints.units.annotations import Factor, Length, LineLoad, Ratio, Size, UnitWeight
from culvertjoints.units.limits import NON_NEGATIVE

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
