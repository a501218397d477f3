"""Stiffness and strength of a round, thin-walled section under one load at a time."""

import math

from culvertjoints.formula import formula
from culvertjoints.sources import gresnigt
from culvertjoints.units.annotations import (
    Curvature,
    FlexuralRigidity,
    Force,
    Modulus,
    Moment,
    Size,
    Strength,
    WallForce,
    WallMoment,
)

POISSON_RATIO = 0.3
ROOT_3 = math.sqrt(3)


@formula("r = (D_u − t)/2", source=gresnigt("notation"))
def mean_radius(*, outside_diameter: Size, thickness: Size) -> Size:
    """Radius to the middle of the wall: the ``radius`` of every equation in this package."""
    return (outside_diameter - thickness) / 2


@formula("EI = E·π·r³·t", source=gresnigt("7.2-30"))
def flexural_rigidity(*, radius: Size, thickness: Size, modulus: Modulus) -> FlexuralRigidity:
    """Bending stiffness of the round section."""
    return modulus * math.pi * radius**3 * thickness


@formula("GI_t = E·π·r³·t/1.3", source=gresnigt("6.3-11"))
def torsional_rigidity(*, radius: Size, thickness: Size, modulus: Modulus) -> FlexuralRigidity:
    """Torsional stiffness, with ν = 0.3."""
    bending = flexural_rigidity.si(radius=radius, thickness=thickness, modulus=modulus)
    return bending / (1 + POISSON_RATIO)


@formula("K_e = σ_e/(E·r)", source=gresnigt("2.1-18"))
def yield_curvature(*, radius: Size, yield_stress: Strength, modulus: Modulus) -> Curvature:
    """Curvature at first yield in pure bending."""
    return yield_stress / (modulus * radius)


@formula("M_e = π·r²·t·σ_e", source=gresnigt("6.1-122"))
def elastic_moment(*, radius: Size, thickness: Size, yield_stress: Strength) -> Moment:
    """Moment at first yield in pure bending."""
    return math.pi * radius**2 * thickness * yield_stress


@formula("M_p = 4·r²·t·σ_e", source=gresnigt("6.1-102"))
def plastic_moment(*, radius: Size, thickness: Size, yield_stress: Strength) -> Moment:
    """Fully plastic moment in pure bending.

    4 × 100² × 5 × 360 N·mm:

    >>> moment = plastic_moment(radius="100 mm", thickness="5 mm", yield_stress="360 MPa")
    >>> round(moment.m_as("kN*m"), 1)
    72.0
    """
    return 4 * radius**2 * thickness * yield_stress


@formula("N_p = 2·π·r·t·σ_e", source=gresnigt("6.1-103"))
def plastic_axial_force(*, radius: Size, thickness: Size, yield_stress: Strength) -> Force:
    """Axial force that yields the whole section."""
    return 2 * math.pi * radius * thickness * yield_stress


@formula("D_p = 4·r·t·σ_e/√3", source=gresnigt("6.1-104"))
def plastic_shear(*, radius: Size, thickness: Size, yield_stress: Strength) -> Force:
    """Shear force that yields the whole section."""
    return 4 * radius * thickness * yield_stress / ROOT_3


@formula("M_tp = 2·π·r²·t·σ_e/√3", source=gresnigt("6.1-105"))
def plastic_torsion(*, radius: Size, thickness: Size, yield_stress: Strength) -> Moment:
    """Torsional moment that yields the whole section."""
    return 2 * math.pi * radius**2 * thickness * yield_stress / ROOT_3


@formula("n_p = t·σ_e", source=gresnigt("6.1-112"))
def plastic_wall_force(*, thickness: Size, yield_stress: Strength) -> WallForce:
    """Yield force of a unit length of wall."""
    return thickness * yield_stress


@formula("m_p = t²·σ_e/4", source=gresnigt("6.1-119"))
def plastic_wall_moment(*, thickness: Size, yield_stress: Strength) -> WallMoment:
    """Fully plastic moment of a unit length of wall."""
    return thickness**2 * yield_stress / 4


@formula("m_e = t²·σ_e/6", source=gresnigt("6.1-123"))
def elastic_wall_moment(*, thickness: Size, yield_stress: Strength) -> WallMoment:
    """Moment at first yield of a unit length of wall."""
    return thickness**2 * yield_stress / 6
