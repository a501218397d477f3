"""Thrust, strength and handling of a corrugated metal ring (AASHTO article 12.7, second-hand)."""

from typing import Annotated, Any

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.properties.table import bin_index
from culvertjoints.ring import tables
from culvertjoints.ring.thermoplastic import live_distribution_factor
from culvertjoints.ring.wall import Flexibility
from culvertjoints.sources import aashto
from culvertjoints.units import kinds
from culvertjoints.units.annotations import (
    Factor,
    Length,
    LineLoad,
    Modulus,
    Pressure,
    Ratio,
    Size,
    Strength,
    Stress,
    WallArea,
    WallInertia,
)
from culvertjoints.units.constants import INCH, POUND
from culvertjoints.units.limits import POSITIVE

SOURCE = aashto("12.7")
SeamStrength = Annotated[Any, kinds.LINE_LOAD, POSITIVE]


@formula("r = √(I/A)", source="geometry")
def gyration_radius(*, wall_inertia: WallInertia, wall_area: WallArea) -> Size:
    """Radius of gyration of a wall."""
    return np.sqrt(wall_inertia / wall_area)


@formula("T_E = γ_EV·P_v·D_i/2", source=SOURCE)
def metal_earth_thrust(
    *, pressure: Pressure, inside_diameter: Size, earth_factor: Factor = 1.95
) -> LineLoad:
    """Factored thrust from the ``pressure`` of the fill at the crown.

    CANDE 2025 gives 400 lbf/in. in service for 48 in. pipe under 20 ft at 120 pcf (second-hand):

    >>> t = metal_earth_thrust(pressure="2400 psf", inside_diameter="48 in", earth_factor=1)
    >>> round(t.m_as("lbf/in"))
    400
    """
    return earth_factor * pressure * inside_diameter / 2


@formula("T_W = P_w·D_i/2", source=SOURCE)
def metal_water_thrust(*, pressure: Pressure, inside_diameter: Size) -> LineLoad:
    """Thrust from the water's pressure, whose load factor is 1."""
    return metal_earth_thrust.si(pressure=pressure, inside_diameter=inside_diameter, earth_factor=1)


@formula("F_1 = max(0.75·D_i/l_d, 15 in/D_i, 1)", source=SOURCE)
def metal_distribution_factor(*, length: Length, inside_diameter: Size) -> Ratio:
    """Raises the live thrust under a short load and in small pipe."""
    span = {"outside_diameter": inside_diameter, "inside_diameter": inside_diameter}
    return live_distribution_factor.si(length=length, **span)


@formula("T_L = γ_LL·P_L·min(l_d, D_i)·F_1/2", source=SOURCE)
def metal_live_thrust(
    *,
    pressure: Pressure,
    length: Length,
    inside_diameter: Size,
    distribution_factor: Ratio,
    live_factor: Factor = 1.75,
) -> LineLoad:
    """Factored thrust from a live ``pressure`` that extends ``length`` across the pipe."""
    return live_factor * pressure * np.minimum(length, inside_diameter) * distribution_factor / 2


@formula("T = T_E + T_W + T_L", source=SOURCE)
def metal_thrust(*, earth: LineLoad, water: LineLoad = 0.0, live: LineLoad = 0.0) -> LineLoad:
    """Factored thrust in the wall, per length of pipe."""
    return earth + water + live


@formula("T_y = A·F_y", source=SOURCE)
def wall_resistance(*, wall_area: WallArea, stress: Strength) -> LineLoad:
    """The thrust at which a wall reaches a ``stress``. The resistance factor is 1."""
    return wall_area * stress


@formula("λ = 0.22·D_i/r", source=SOURCE)
def metal_slenderness(*, inside_diameter: Size, gyration_radius: Size) -> Ratio:
    """Slenderness of the buried wall, with the soil stiffness factor of 0.22."""
    return 0.22 * inside_diameter / gyration_radius


@formula("λ_e = √(24·E/F_u)", source=SOURCE)
def elastic_slenderness(*, modulus: Modulus, tensile_strength: Strength) -> Ratio:
    """The slenderness beyond which the wall buckles elastically."""
    return np.sqrt(24 * modulus / tensile_strength)


@formula("f_cr = (F_u − (F_u·min(λ, λ_e))²/(48·E))·min(λ_e/λ, 1)²", source=SOURCE)
def metal_buckling_stress(
    *, slenderness: Ratio, modulus: Modulus, tensile_strength: Strength
) -> Stress:
    """Buckling stress: F_u − (F_u·λ)²/(48·E) up to λ_e, and 12·E/λ² beyond, written as one.

    USACE EM 1110-2-2902, appendix B, prints 272 MPa (second-hand):

    >>> wall = metal_slenderness(inside_diameter="1220 mm", gyration_radius="4.3713 mm")
    >>> stress = metal_buckling_stress(slenderness=wall, modulus="200 GPa",
    ...                                tensile_strength="310 MPa")
    >>> round(stress.m_as("MPa"))
    272
    """
    limit = elastic_slenderness.si(modulus=modulus, tensile_strength=tensile_strength)
    stocky = np.minimum(slenderness, limit)
    inelastic = tensile_strength - (tensile_strength * stocky) ** 2 / (48 * modulus)
    return inelastic * (stocky / slenderness) ** 2


@formula("T_s = 0.67·SS", source=SOURCE)
def seam_resistance(*, seam_strength: SeamStrength) -> LineLoad:
    """Factored strength of a riveted or bolted seam."""
    return 0.67 * seam_strength


@formula("FF_max", source=SOURCE)
def metal_flexibility_limit(*, depth: Size) -> Flexibility:
    """The greatest flexibility factor of steel pipe, by the ``depth`` of its corrugation.

    >>> round(metal_flexibility_limit(depth="1 in").m_as("in/kip"))
    33
    """
    depths, limits = zip(*tables.METAL_FLEXIBILITY_LIMITS, strict=True)
    return np.take(limits, bin_index(depth / INCH, depths[:-1])) * INCH / (1000 * POUND)
