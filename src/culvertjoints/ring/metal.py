"""Thrust, strength and handling of a corrugated metal ring (AASHTO article 12.7, second-hand)."""

from typing import Annotated, Any, Literal

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.properties.table import bin_index
from culvertjoints.ring import tables
from culvertjoints.ring.thermoplastic import live_distribution_factor
from culvertjoints.ring.wall import Flexibility
from culvertjoints.sources import aashto, astm, ncspa
from culvertjoints.units import exceeds, kinds, require
from culvertjoints.units.annotations import (
    Factor,
    Fraction,
    Length,
    LineLoad,
    Modulus,
    Pressure,
    Ratio,
    Share,
    Size,
    Strength,
    Stress,
    WallArea,
    WallInertia,
)
from culvertjoints.units.constants import INCH, POUND, PSF
from culvertjoints.units.limits import POSITIVE, ZERO_TO_ONE

SOURCE = aashto("12.7")
EXISTING_SOURCE = ncspa("Design Data Sheet 19")
#: Past the first deflection a metal pipe counts as distorted, and past the second it is not rated.
DISTORTED_DEFLECTION = 0.05
GREATEST_RATED_DEFLECTION = 0.15
#: The pressure in Pa that makers' tables allow at the corners of a pipe-arch (unconfirmed).
USUAL_CORNER_PRESSURE = 4000 * PSF

MeasuredDeflection = Annotated[Fraction, ZERO_TO_ONE]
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
    """The factor that raises the live thrust under a short load and in small pipe."""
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
def metal_flexibility_limit(
    *, depth: Size, metal: Literal["steel", "aluminum"] = "steel", thickness: Size | None = None
) -> Flexibility:
    """The greatest flexibility factor of "steel" or "aluminum" pipe, by its corrugation's depth.

    In corrugations up to 1/2 in. deep, aluminum's limit also depends on the ``thickness`` of its
    sheet. Left out, that is taken as the thinnest.

    >>> round(metal_flexibility_limit(depth="1 in").m_as("in/kip"))
    33
    >>> limit = metal_flexibility_limit(depth="0.5 in", metal="aluminum", thickness="0.075 in")
    >>> round(limit.m_as("in/kip"))
    61
    """
    require(np.isin(metal, ("steel", "aluminum")), "metal", 'must be "steel" or "aluminum"')
    depths, limits = zip(*tables.METAL_FLEXIBILITY_LIMITS, strict=True)
    row = bin_index(depth / INCH, depths[:-1])
    aluminum = np.take(tables.ALUMINUM_FLEXIBILITY_LIMITS, row)
    inches = 0.0 if thickness is None else thickness / INCH
    for thinner_than, limit in reversed(tables.THIN_ALUMINUM_FLEXIBILITY_LIMITS):
        aluminum = np.where((row == 0) & (inches < thinner_than), limit, aluminum)
    return np.where(metal == "aluminum", aluminum, np.take(limits, row)) * INCH / (1000 * POUND)


@formula("FF_max = k_r·(I/(1 in⁴/in))^⅓·1 in/lbf", source=astm("A796"))
def rib_flexibility_limit(*, coefficient: Ratio, wall_inertia: WallInertia) -> Flexibility:
    """The greatest flexibility factor of steel spiral rib pipe, by its profile's ``coefficient``.

    >>> limit = rib_flexibility_limit(coefficient=0.217, wall_inertia="0.002821 in^4/in")
    >>> round(limit.m_as("in/kip"), 1)
    30.7
    """
    return coefficient * np.cbrt(wall_inertia / INCH**3) * INCH / POUND


@formula("S_d = 2·R_t ≥ S", source=SOURCE)
def design_span(*, span: Size, top_radius: Size) -> Size:
    """The diameter of the round pipe whose thrust and buckling stand for another shape's."""
    return np.maximum(2 * top_radius, span)


@formula("P_c = P·R_t/R_c", source="ring compression")
def corner_pressure(*, pressure: Pressure, top_radius: Size, corner_radius: Size) -> Pressure:
    """The soil's pressure at the corners of a pipe-arch, from the service pressure at its crown.

    The thrust is the same all round the wall, so the pressure goes inversely with the radius.

    >>> p = corner_pressure(pressure="1200 psf", top_radius="28.9 in", corner_radius="11 in")
    >>> round(p.m_as("psf"))
    3153
    """
    return pressure * top_radius / corner_radius


@formula("R_t = P_ch²/(8·M_o) + M_o/2", source=EXISTING_SOURCE)
def radius_from_chord(*, chord: Size, middle_offset: Size) -> Size:
    """The radius of a wall, from a straightedge laid against it and the gap at its middle."""
    return chord**2 / (8 * middle_offset) + middle_offset / 2


@formula("R_t = R_0·(1 + δ_m)²/(1 − δ_m)", source="geometry of an ellipse")
def deflected_top_radius(*, radius: Size, deflection: MeasuredDeflection) -> Size:
    """The top radius of a round pipe that has flattened into an ellipse, for want of a measure.

    The span is taken to grow as much as the rise shrinks. A crown that has flattened locally has
    a greater radius than this.
    """
    return radius * (1 + deflection) ** 2 / (1 - deflection)


@formula("f_δ = max(0.95 − 5.6·δ_m, 0) where δ_m > 5%, else 1", source=EXISTING_SOURCE)
def deflected_buckling_factor(*, deflection: MeasuredDeflection) -> Share:
    """The share of its buckling strength that a deflected metal pipe keeps.

    Only one point of the line is confirmed. No pipe should be rated by it past 15%.

    >>> round(deflected_buckling_factor(deflection="10 %"), 2)
    0.39
    """
    distorted = exceeds(deflection, DISTORTED_DEFLECTION)
    return np.where(distorted, np.maximum(0.95 - 5.6 * deflection, 0), 1.0)


@formula("T_r = k_m·f_δ·T_n", source=EXISTING_SOURCE)
def remaining_resistance(
    *, resistance: LineLoad, remaining: Share, buckling_factor: Share = 1.0
) -> LineLoad:
    """What is left of a new wall's or seam's ``resistance``, by the share of metal that remains.

    ``buckling_factor`` applies to buckling alone. A published rating of 60 in. pipe of 3 by 1 in.
    corrugation and 12 gauge, with 80% left, prints 41.2 kip/ft (second-hand):

    >>> new = wall_resistance(wall_area="1.56 in^2/ft", stress="33 ksi")
    >>> round(remaining_resistance(resistance=new, remaining=0.8).m_as("kip/ft"), 1)
    41.2
    """
    return remaining * buckling_factor * resistance
