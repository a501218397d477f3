"""The ring of a plain steel pipe under earth and traffic (ALA 2001, sections 3 and 4)."""

from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.ring.deflection import iowa_deflection
from culvertjoints.sources import ala
from culvertjoints.units import below
from culvertjoints.units.annotations import (
    Depth,
    Fraction,
    Modulus,
    Pressure,
    Ratio,
    Size,
    SoilModulus,
    Stress,
)
from culvertjoints.units.constants import PSI
from culvertjoints.units.limits import NON_NEGATIVE

SOURCE = ala("section 4")
#: The greatest change of diameter, as a share of it, by the pipe's lining.
OVALITY_LIMITS = {None: 0.05, "mortar": 0.03, "mortar and mortar coating": 0.02}
#: The share of the yield stress that the wall's bending and its compression may each reach.
ALLOWED_STRESS_SHARE = 0.5
#: E′ of the guideline's example 4.3, which is that of a poor backfill.
EXAMPLE_SOIL_MODULUS = 500 * PSI

_CrownPressure = Annotated[Pressure, NON_NEGATIVE]


@formula("δ_v = D_L·K_B·P_v/(E·t³/12/(D_u/2)³ + 0.061·E′)", source=SOURCE)
def steel_ovality(
    *,
    pressure: _CrownPressure,
    outside_diameter: Size,
    thickness: Size,
    modulus: Modulus,
    soil_modulus: SoilModulus,
    lag_factor: Ratio = 1.5,
    bedding_constant: Ratio = 0.1,
) -> Fraction:
    """Change of diameter over the diameter, by the Iowa formula.

    ``pressure`` is the whole pressure at the crown. The guideline's example 4.3 prints 0.009:

    >>> ovality = steel_ovality(pressure="6.32 psi", outside_diameter="24 in", modulus="29000 ksi",
    ...                         thickness="0.375 in", soil_modulus="500 psi")
    >>> round(ovality, 3)
    0.009
    """
    deflection = iowa_deflection.si(
        load=pressure * outside_diameter,
        radius=outside_diameter / 2,
        modulus=modulus,
        wall_inertia=thickness**3 / 12,
        soil_modulus=soil_modulus,
        lag_factor=lag_factor,
        bedding_constant=bedding_constant,
    )
    return deflection / outside_diameter


@formula("σ_bw = 4·E·δ_v·t/D_u", source=SOURCE)
def steel_bending_stress(
    *, ovality: Fraction, outside_diameter: Size, thickness: Size, modulus: Modulus
) -> Stress:
    """Bending stress through the wall of an oval pipe."""
    return 4 * modulus * ovality * thickness / outside_diameter


@formula("σ_c = P_c·D_u/(2·t)", source=SOURCE)
def steel_ring_compression(
    *, pressure: _CrownPressure, outside_diameter: Size, thickness: Size
) -> Stress:
    """Compressive hoop stress in the wall of an empty pipe."""
    return pressure * outside_diameter / (2 * thickness)


@formula("R_w = 1 − 0.33·min(h_w/C, 1)", source=ala("section 3"))
def steel_buoyancy_factor(*, water_height: Depth, cover: Depth) -> Ratio:
    """Factor on the soil's weight, where water stands ``water_height`` above the crown."""
    return 1 - 0.33 * np.minimum(water_height / np.maximum(cover, 1e-12), 1.0)


@formula("B′ = 1/(1 + 4·exp(−0.065·C/D_u))", source=SOURCE)
def steel_support_coefficient(*, cover: Depth, outside_diameter: Size) -> Ratio:
    """Coefficient of the soil's elastic support against buckling."""
    return 1 / (1 + 4 * np.exp(-0.065 * cover / outside_diameter))


@formula("P_b = √(32·R_w·B′·E′·E·t³/12/D_u³)", source=SOURCE)
def steel_buckling_pressure(
    *,
    outside_diameter: Size,
    thickness: Size,
    modulus: Modulus,
    soil_modulus: SoilModulus,
    support_coefficient: Ratio,
    buoyancy_factor: Ratio = 1.0,
) -> Pressure:
    """Pressure at the crown that buckles the ring in its soil, with no factor of safety."""
    stiffness = modulus * thickness**3 / 12 / outside_diameter**3
    return np.sqrt(32 * buoyancy_factor * support_coefficient * soil_modulus * stiffness)


@formula("FS: 2.5 under two diameters of cover or more, and otherwise 3", source=SOURCE)
def steel_buckling_safety_factor(*, cover: Depth, outside_diameter: Size) -> Ratio:
    """Factor of safety against buckling of the ring."""
    return np.where(below(cover, 2 * outside_diameter), 3.0, 2.5)
