"""Spangler's Iowa formula, and the wall of a corrugated metal pipe."""

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.properties.corrugation import cosine_squared_integral, quarter_pitch
from culvertjoints.properties.table import within
from culvertjoints.ring import tables
from culvertjoints.sources import hsu, ppi
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Angle,
    Displacement,
    Fraction,
    LineLoad,
    Modulus,
    Ratio,
    Size,
    SoilModulus,
    WallArea,
    WallInertia,
)


@formula("Δ = D_L·K_B·W/(E·I/R³ + 0.061·M_s)", source=hsu("Eq. 15"))
def iowa_deflection(
    *,
    load: LineLoad,
    radius: Size,
    modulus: Modulus,
    wall_inertia: WallInertia,
    soil_modulus: SoilModulus,
    bedding_constant: Ratio = 0.1,
    lag_factor: Ratio = 1.5,
) -> Displacement:
    """Change in diameter by bending. ``soil_modulus`` is Spangler's E′, or the constrained modulus.

    Hsu's example 4 prints 2.68 in.:

    >>> x = iowa_deflection(load="1000 lbf/in", radius="30 in", modulus="30000 ksi",
    ...                     wall_inertia="0.0045 in^4/in", soil_modulus="700 psi",
    ...                     bedding_constant=0.102, lag_factor=1.25)
    >>> round(x.m_as("in"), 2)
    2.67
    """
    stiffness = modulus * wall_inertia / radius**3 + 0.061 * soil_modulus
    return lag_factor * bedding_constant * load / stiffness


@formula("R = (D_i + D_o)/4", source="geometry")
def mean_radius(*, inside_diameter: Size, outside_diameter: Size) -> Size:
    """Radius to the middle of the wall."""
    return (inside_diameter + outside_diameter) / 4


@formula("Δ = Δ_E + Δ_L", source=hsu("Eq. 15"))
def total_deflection(*, earth: Displacement, live: Displacement) -> Displacement:
    """Deflection under earth and live load together."""
    return earth + live


@formula("Δ_max = δ·D_i", source=ppi("7.22"))
def allowable_deflection(*, limit: Fraction, inside_diameter: Size) -> Size:
    """The deflection that a share of the diameter allows."""
    return limit * inside_diameter


@formula("K_B", source=hsu("Table 2"))
def bedding_constant(*, half_angle: Angle) -> Ratio:
    """Bedding constant by half the angle of contact. Most other books list the whole angle.

    >>> round(bedding_constant(half_angle="30 deg"), 3)
    0.102
    """
    degrees = np.degrees(half_angle)
    covered = within(degrees, tables.BEDDING_HALF_ANGLES)
    require(covered, "half_angle", "must be from 0 to 90 deg: half the angle of contact")
    return np.interp(degrees, tables.BEDDING_HALF_ANGLES, tables.BEDDING_CONSTANTS)


@formula("A: the sheet's length over a pitch, times its thickness", source="geometry")
def corrugation_area(*, pitch: Size, depth: Size, inside_radius: Size, thickness: Size) -> WallArea:
    """Wall area of an arc-and-tangent corrugation per length of pipe: t·∫ds/(Z/4)."""
    return thickness * quarter_pitch(pitch, depth, inside_radius, thickness).length / (pitch / 4)


@formula("I: integrated over the arcs and tangents", source="geometry")
def corrugation_inertia(
    *, pitch: Size, depth: Size, inside_radius: Size, thickness: Size
) -> WallInertia:
    """Second moment of an arc-and-tangent corrugation's area per length of pipe: ∫y² dA/(Z/4).

    y is the distance from the mid-plane. The integral is exact through the sheet's thickness.
    """
    shape = quarter_pitch(pitch, depth, inside_radius, thickness)
    on_arc = cosine_squared_integral(shape.angle)
    own = shape.radius * on_arc + shape.half_tangent * np.cos(shape.angle) ** 2
    curved = 2 * ((depth / 2 - shape.radius) * np.sin(shape.angle) + shape.radius * on_arc)
    return (thickness * shape.height_squared + thickness**3 / 12 * (own + curved)) / (pitch / 4)
