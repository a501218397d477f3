"""What pressure alone does to a pipe: hoop stress, yield, rupture and collapse."""

import math

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import PipePressure
from culvertjoints.plastic.straight.equations.capacities import POISSON_RATIO
from culvertjoints.sources import gresnigt
from culvertjoints.units import require
from culvertjoints.units.annotations import Force, Modulus, Ratio, Size, Strain, Strength, Stress

# Gresnigt's rounding of 2/√3, the gain in yield stress under plane strain.
PLANE_STRAIN = 1.15


@formula("σ_yp = f·P·r/t", source=gresnigt("5.1-1"))
def hoop_stress(
    *, pressure: PipePressure, radius: Size, thickness: Size, bend_factor: Ratio = 1.0
) -> Stress:
    """Hoop stress, tension positive. ``bend_factor`` is 1 in straight pipe."""
    return bend_factor * pressure * radius / thickness


@formula("f = (R − r/3)/(R − r)", source=gresnigt("5.1-2"))
def intrados_factor(*, radius: Size, bend_radius: Size) -> Ratio:
    """Factor on the hoop stress at the inner side of a bend.

    Membrane theory of a torus has r/2 for r/3, and gives less.
    """
    require(bend_radius > radius, "bend_radius", "must be greater than the pipe's radius")
    return (bend_radius - radius / 3) / (bend_radius - radius)


@formula("f = (R + r/3)/(R + r)", source=gresnigt("5.1-3"))
def extrados_factor(*, radius: Size, bend_radius: Size) -> Ratio:
    """Factor on the hoop stress at the outer side of a bend."""
    return (bend_radius + radius / 3) / (bend_radius + radius)


@formula("P_p = 1.15·σ_e·t/(f·r)", source=gresnigt("3.2-3, with f of 5.1-1"))
def yield_pressure(
    *, radius: Size, thickness: Size, yield_stress: Strength, bend_factor: Ratio = 1.0
) -> PipePressure:
    """Pressure that yields a capped pipe. Earth load and imposed bending do not lower it."""
    return PLANE_STRAIN * yield_stress * thickness / (bend_factor * radius)


@formula("P_u = σ_t·t/(f·r)", source="estimate: hoop stress equal to the tensile strength")
def rupture_pressure(
    *, radius: Size, thickness: Size, tensile_strength: Strength, bend_factor: Ratio = 1.0
) -> PipePressure:
    """An estimate of the burst pressure. It is not Gresnigt's, and not a lower bound.

    He prints no equation, and designs to the hoop stress of 5.1-1. In his full-scale test (section
    3.3.2) the swelling of the pipe about canceled the gain from biaxial stress. A steel that
    stretches further before it reaches its tensile strength bursts sooner. That pipe burst at
    110.1 bar:

    >>> burst = rupture_pressure(radius="301.6 mm", thickness="6.35 mm", tensile_strength="510 MPa")
    >>> round(burst.m_as("bar"))
    107
    """
    return tensile_strength * thickness / (bend_factor * radius)


@formula("P_cr = E·t³/(4·r³)", source=gresnigt("7.2-21, for R → ∞"))
def collapse_pressure(*, radius: Size, thickness: Size, modulus: Modulus) -> PipePressure:
    """External pressure that buckles the elastic ring, with no help from the soil."""
    return modulus * thickness**3 / (4 * radius**3)


@formula("N = F − P·π·r²", source=gresnigt("6.1-93"))
def effective_axial_force(*, wall_force: Force, pressure: PipePressure, radius: Size) -> Force:
    """The effective axial force N, from the force F in the steel. Tension is positive."""
    return wall_force - pressure * math.pi * radius**2


@formula("ε_xp = 0.2·P·r/(E·t)", source=gresnigt("7.2-55"))
def pressure_axial_strain(
    *, pressure: PipePressure, radius: Size, thickness: Size, modulus: Modulus
) -> Strain:
    """Lengthening of a capped pipe that is free to move. The print leaves out E."""
    return (0.5 - POISSON_RATIO) * pressure * radius / (modulus * thickness)


@formula("ε_yp = 0.85·f·P·r/(E·t)", source=gresnigt("7.2-58, 7.2-59"))
def pressure_hoop_strain(
    *,
    pressure: PipePressure,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    bend_factor: Ratio = 1.0,
) -> Strain:
    """Hoop strain of a capped pipe that is free to move."""
    return (1 - POISSON_RATIO / 2) * bend_factor * pressure * radius / (modulus * thickness)
