"""Limit values (Gresnigt's chapter 4 and section 6.6.3)."""

from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import (
    EarthLoad,
    Expansion,
    PipePressure,
    PressureRange,
    TemperatureRange,
    Twist,
)
from culvertjoints.plastic.numerics import TINY, positive_part
from culvertjoints.plastic.straight.equations.capacities import POISSON_RATIO
from culvertjoints.plastic.straight.equations.pressure import hoop_stress
from culvertjoints.sources import gresnigt
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Displacement,
    Factor,
    Fraction,
    LineLoad,
    Modulus,
    Numbers,
    Ratio,
    Size,
    Strain,
    Strength,
    Stress,
)
from culvertjoints.units.limits import POSITIVE


@formula("ΔD_g = 0.15·D_u", source=gresnigt("4.4-1"))
def ovalization_limit(*, outside_diameter: Size) -> Size:
    """Greatest change of diameter, which is twice the ovalization a."""
    return 0.15 * outside_diameter


@formula("r′ = r/(1 − 3·a/r)", source=gresnigt("4.4-5"))
def ovalized_radius(*, radius: Size, ovalization: Displacement) -> Size:
    """Radius of the wall at the extreme fibers, which a positive ovalization flattens."""
    require(3 * ovalization < radius, "ovalization", "must be less than a third of the radius")
    return radius / (1 - 3 * ovalization / radius)


def _pressure_gain(pressure: Numbers, radius: Numbers, rigidity: Numbers) -> Numbers:
    strain = pressure * radius / rigidity
    return 3000 * strain * abs(strain)


@formula(
    "ε_cr = max(0.25·t/r′ − 0.0025, 0.10·t/r′) + 3000·(P·r/(E·t))²·sign P",
    source=gresnigt("4.4-3, 4.4-4"),
)
def critical_strain(
    *,
    radius: Size,
    thickness: Size,
    modulus: Modulus = 210e9,
    pressure: PipePressure = 0.0,
    ovalization: Displacement = 0.0,
) -> Strain:
    """Compressive strain at which the wall buckles. The two branches meet at t/r′ = 1/60.

    ``radius`` is the mean radius, and ``ovalization`` is a, the loss of radius. External pressure
    lowers the strain, and can make it negative. With t/r = 1/30, 0.25/30 − 0.0025:

    >>> round(critical_strain(radius="300 mm", thickness="10 mm"), 5)
    0.00583
    """
    thickness_ratio = thickness / ovalized_radius.si(radius=radius, ovalization=ovalization)
    unpressurized = np.maximum(0.25 * thickness_ratio - 0.0025, 0.10 * thickness_ratio)
    return unpressurized + _pressure_gain(pressure, radius, modulus * thickness)


@formula(
    "θ_cr = [0.66·(t/r′)^1.5 + 3000·(P·r/(E·t))²·sign P]/r′, r′ = r/(1 − 3·|a|/r)",
    source=gresnigt("4.4-13"),
)
def critical_twist(
    *,
    radius: Size,
    thickness: Size,
    modulus: Modulus = 210e9,
    pressure: PipePressure = 0.0,
    ovalization: Displacement = 0.0,
) -> Twist:
    """Twist per length at which the wall buckles.

    Torsion loads the whole wall, so the flattest part governs whichever way the pipe is oval. The
    hoop strain P·r/(E·t) keeps the round radius, as in ``critical_strain``: with r′ there,
    ovalization would strengthen a pressurized pipe.
    """
    flat = ovalized_radius.si(radius=radius, ovalization=abs(ovalization))
    gain = _pressure_gain(pressure, radius, modulus * thickness)
    return (0.66 * (thickness / flat) ** 1.5 + gain) / flat


@formula("ε_b = ε_cr·(1 − (θ/θ_cr)²)^(2/3) where θ < θ_cr", source=gresnigt("4.4-15"))
def buckling_strain(*, critical_strain: Strain, twist: Twist, critical_twist: Twist) -> Strain:
    """Compressive strain at which a twisted pipe buckles; zero from the critical twist on."""
    left = positive_part(1 - (twist / (positive_part(critical_twist) + TINY)) ** 2)
    return critical_strain * left ** (2 / 3)


@formula("(ε/ε_cr)^1.5 + (θ/θ_cr)²", source=gresnigt("4.4-15"))
def buckling_interaction(
    *,
    strain: Fraction,
    critical_strain: Annotated[Strain, POSITIVE],
    twist: Twist,
    critical_twist: Annotated[Twist, POSITIVE],
) -> Factor:
    """Compressive strain and twist together. The wall buckles at 1."""
    return (strain / critical_strain) ** 1.5 + (twist / critical_twist) ** 2


@formula("σ′_e = min(σ_e, ε_cr·E)", source=gresnigt("4.4-16"))
def buckling_yield_stress(
    *, critical_strain: Fraction, modulus: Modulus, yield_stress: Strength
) -> Stress:
    """Notional yield stress for a check of lateral buckling, where the wall buckles first."""
    return np.minimum(yield_stress, critical_strain * modulus)


@formula("(Q/Q_dp)² + (ε/ε_cr)²", source=gresnigt("6.6-1"))
def earth_interaction(
    *,
    earth_load: EarthLoad,
    earth_load_capacity: Annotated[LineLoad, POSITIVE],
    strain: Fraction,
    critical_strain: Annotated[Strain, POSITIVE],
) -> Factor:
    """Quick estimate of buckling under earth load and bending, which is reached at 1."""
    return (earth_load / earth_load_capacity) ** 2 + (strain / critical_strain) ** 2


@formula("Δσ_y = f·ΔP·r/t + 1.5·E·t·Δa/r²", source=gresnigt("5.1-1, 7.4-13"))
def hoop_stress_range(
    *,
    pressure_range: PressureRange,
    ovalization_range: Displacement,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    bend_factor: Ratio = 1.0,
) -> Stress:
    """Range of hoop stress at the surface of an oval pipe whose pressure cycles."""
    membrane = hoop_stress.si(
        pressure=pressure_range, radius=radius, thickness=thickness, bend_factor=bend_factor
    )
    return membrane + 1.5 * modulus * thickness * abs(ovalization_range) / radius**2


@formula("Δσ_x = 0.3·Δσ_y − E·α_T·ΔT", source="Hooke's law")
def axial_stress_range(
    *,
    hoop_stress_range: Stress,
    temperature_range: TemperatureRange,
    modulus: Modulus,
    thermal_expansion: Expansion,
) -> Stress:
    """Range of axial stress in a fully restrained pipe that warms as its pressure rises."""
    return POISSON_RATIO * hoop_stress_range - modulus * thermal_expansion * temperature_range


@formula("Δσ_c = √(Δσ_x² + Δσ_y² − Δσ_x·Δσ_y)", source=gresnigt("2.1-6, section 4.5"))
def equivalent_stress_range(*, axial_stress_range: Stress, hoop_stress_range: Stress) -> Stress:
    """Von Mises length of a stress cycle. It fits inside the yield surface up to 2·σ_e."""
    x, y = axial_stress_range, hoop_stress_range
    return (x**2 + y**2 - x * y) ** 0.5
