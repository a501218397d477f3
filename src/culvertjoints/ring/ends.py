"""NCHRP 190's estimates of ring moment and diameter change in barrels, bells and spigots."""

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.ring.deflection import iowa_deflection
from culvertjoints.sources import nchrp_190
from culvertjoints.units.annotations import (
    Curvature,
    Displacement,
    LineLoad,
    Modulus,
    Pressure,
    Ratio,
    Size,
    SoilModulus,
    Strain,
    WallArea,
    WallInertia,
    WallMoment,
)


@formula("M_cro = M_inv = W·R/π", source=nchrp_190("E.1"))
def crown_moment(*, load: LineLoad, radius: Size) -> WallMoment:
    """Moment at the crown and invert of a ring between two line loads, with tension inside.

    ``radius`` is the mean radius, which the report's list of symbols calls the mean diameter.
    """
    return load * radius / np.pi


@formula("M_sp = W·R·(1/π − 1/2)", source=nchrp_190("E.2"))
def springline_moment(*, load: LineLoad, radius: Size) -> WallMoment:
    """Moment at the springline, negative for tension outside.

    In the tested bell the springline strains were up to 2.2 times those calculated (Table E.2).
    """
    return crown_moment.si(load=load, radius=radius) - load * radius / 2


@formula("1/ρ = 12·M/(E·t³)", source=nchrp_190("E.3"))
def wall_curvature(*, moment: WallMoment, modulus: Modulus, thickness: Size) -> Curvature:
    """Change of curvature in a plain, uncracked wall."""
    return 12 * moment / (modulus * thickness**3)


@formula("ε_1 − ε_2 = t/ρ", source=nchrp_190("E.4"))
def strain_difference(*, curvature: Curvature, thickness: Size) -> Strain:
    """Strain at the inside face less that at the outside face."""
    return thickness * curvature


@formula(
    "ΔD_v = (q_v/(E·A/R + 0.57·M_s) + D_L·K_B·q_v/(E·I/R³ + 0.061·M_s))·D", source=nchrp_190("E.5")
)
def diameter_change(
    *,
    pressure: Pressure,
    diameter: Size,
    modulus: Modulus,
    wall_area: WallArea,
    wall_inertia: WallInertia,
    constrained_modulus: SoilModulus,
    lag_factor: Ratio = 1.0,
    bedding_constant: Ratio = 0.1,
) -> Displacement:
    """Decrease in the vertical diameter of flexible pipe under a pressure at its crown.

    ``diameter`` is the mean one. The report found this conservative for barrels and pipe ends.
    """
    radius = diameter / 2
    bending = iowa_deflection.si(
        load=pressure * diameter,
        radius=radius,
        modulus=modulus,
        wall_inertia=wall_inertia,
        soil_modulus=constrained_modulus,
        bedding_constant=bedding_constant,
        lag_factor=lag_factor,
    )
    return bending + pressure * diameter / (
        modulus * wall_area / radius + 0.57 * constrained_modulus
    )
