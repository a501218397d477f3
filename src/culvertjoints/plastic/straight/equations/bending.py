"""Moment, curvature and strain of an elastic-plastic tube (Gresnigt's sections 2.1 and 6.3.1)."""

import math

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import MomentCapacity, PipePressure, RemainingMoment
from culvertjoints.plastic.numerics import (
    TINY,
    as_float,
    clip,
    clipped_sqrt,
    find_root,
    positive_part,
)
from culvertjoints.plastic.straight.equations.capacities import flexural_rigidity, plastic_moment
from culvertjoints.plastic.straight.equations.pressure import hoop_stress
from culvertjoints.sources import gresnigt
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Curvature,
    Displacement,
    FlexuralRigidity,
    Force,
    Modulus,
    Moment,
    Numbers,
    Size,
    Strain,
    Strength,
    Stress,
)


@formula("σ_xm = √(σ_e² − 0.75·(P·r/t)²)", source=gresnigt("2.1-8"))
def bending_yield_stress(
    *, radius: Size, thickness: Size, yield_stress: Strength, pressure: PipePressure = 0.0
) -> Stress:
    """Bending stress that yields a capped pipe under pressure.

    Give it to ``elastic_moment`` and ``yield_curvature`` for 2.1-17 and 2.1-18.
    """
    hoop = hoop_stress.si(pressure=pressure, radius=radius, thickness=thickness)
    squared = yield_stress**2 - 0.75 * hoop**2
    require(squared > 0, "pressure", "yields the pipe by itself, and leaves nothing for bending")
    return squared**0.5


@formula("M_pr = 4·r²·t·√(σ_e² − 0.75·(P·r/t)²)", source=gresnigt("2.1-19"))
def plain_capacity(
    *, radius: Size, thickness: Size, yield_stress: Strength, pressure: PipePressure = 0.0
) -> Moment:
    """Fully plastic moment of a round section under pressure."""
    stress = bending_yield_stress.si(
        radius=radius, thickness=thickness, yield_stress=yield_stress, pressure=pressure
    )
    return plastic_moment.si(radius=radius, thickness=thickness, yield_stress=stress)


@formula("K′_e = π·M_m/(4·EI_red)", source=gresnigt("6.3-3, 6.3-4"))
def knee_curvature(*, capacity: RemainingMoment, rigidity: FlexuralRigidity) -> Curvature:
    """Curvature at which the curve leaves its straight part."""
    return math.pi / 4 * capacity / rigidity


def _plastic_share(elastic_depth: Numbers) -> Numbers:
    """M/M_m, where the elastic core has sin φ of the section's depth."""
    return (np.arcsin(elastic_depth) / elastic_depth + clipped_sqrt(1 - elastic_depth**2)) / 2


@formula(
    "M = EI_red·K where K ≤ K′_e, else M_m·(φ/sin φ + cos φ)/2 where M_m > 0, φ = arcsin(K′_e/K)",
    source=gresnigt("6.3-6, 6.3-7"),
)
def elastic_plastic_moment(
    *, curvature: Curvature, capacity: RemainingMoment, rigidity: FlexuralRigidity
) -> Moment:
    """Moment in a tube of a given stiffness and fully plastic moment, signed as the curvature."""
    knee = knee_curvature.si(capacity=capacity, rigidity=rigidity) + TINY
    reach = np.maximum(abs(curvature), knee)
    return as_float(capacity * _plastic_share(knee / reach) * curvature / reach)


@formula("dM/dK = EI_red·(2·φ − sin 2φ)/π", source=gresnigt("6.3-7, differentiated"))
def tangent_rigidity(
    *, curvature: Curvature, capacity: MomentCapacity, rigidity: FlexuralRigidity
) -> FlexuralRigidity:
    """Slope of ``elastic_plastic_moment``."""
    knee = knee_curvature.si(capacity=capacity, rigidity=rigidity)
    angle = 2 * np.arcsin(knee / np.maximum(abs(curvature), knee))
    return rigidity * (angle - np.sin(angle)) / math.pi


@formula(
    "M = EI·K where K ≤ K_er, else M_pr·(φ/sin φ + cos φ)/2, φ = arcsin(K_er/K)",
    source=gresnigt("2.1-12, 2.1-16"),
)
def plain_moment(
    *,
    curvature: Curvature,
    radius: Size,
    thickness: Size,
    yield_stress: Strength,
    modulus: Modulus,
    pressure: PipePressure = 0.0,
) -> Moment:
    """Moment in a section that stays round, under pressure, signed as the curvature."""
    return elastic_plastic_moment.si(
        curvature=curvature,
        capacity=plain_capacity.si(
            radius=radius, thickness=thickness, yield_stress=yield_stress, pressure=pressure
        ),
        rigidity=flexural_rigidity.si(radius=radius, thickness=thickness, modulus=modulus),
    )


@formula("K = K_er/sin φ, with φ solved from M", source=gresnigt("2.1-12, 2.1-16"))
def plain_curvature(
    *,
    moment: Moment,
    radius: Size,
    thickness: Size,
    yield_stress: Strength,
    modulus: Modulus,
    pressure: PipePressure = 0.0,
) -> Curvature:
    """The inverse of ``plain_moment``."""
    capacity = plain_capacity.si(
        radius=radius, thickness=thickness, yield_stress=yield_stress, pressure=pressure
    )
    share = abs(moment) / capacity
    require(share < 1, "moment", "must be less than the fully plastic moment under this pressure")
    depth = find_root(lambda depth: share - _plastic_share(depth), TINY, 1.0)
    rigidity = flexural_rigidity.si(radius=radius, thickness=thickness, modulus=modulus)
    return moment / (rigidity * depth * np.maximum(share * 4 / math.pi, 1.0))


@formula(
    "ΔD_pl = 1.5·P·r²/(π·t·σ_xm)·[2·K·r·cos φ − (π − 2·φ)·σ_xm/E], sin φ = σ_xm/(K·E·r) ≤ 1",
    source=gresnigt("2.2-14 to 2.2-16"),
)
def diameter_growth(
    *,
    curvature: Curvature,
    radius: Size,
    thickness: Size,
    yield_stress: Strength,
    modulus: Modulus,
    pressure: PipePressure,
) -> Displacement:
    """Plastic growth in diameter of a pipe that is bent past yield under pressure.

    This is 2.2-14 with the flow directions of 2.2-4 and the strains of 2.2-12 and 2.2-13 put in.
    """
    stress = bending_yield_stress.si(
        radius=radius, thickness=thickness, yield_stress=yield_stress, pressure=pressure
    )
    hoop = hoop_stress.si(pressure=pressure, radius=radius, thickness=thickness)
    strain = np.maximum(abs(curvature) * radius * modulus / stress, 1.0)
    yielded = np.arccos(1 / strain)
    return 3 * hoop * radius / (math.pi * modulus) * (strain * np.sin(yielded) - yielded)


@formula("EI_red = E·π·r³·t·(1 − 1.5·a′/r)", source=gresnigt("6.3-5"))
def reduced_rigidity(
    *, radius: Size, thickness: Size, modulus: Modulus, ovalization: Displacement
) -> FlexuralRigidity:
    """Bending stiffness of an oval section."""
    modulus = notional_modulus.si(modulus=modulus, radius=radius, ovalization=ovalization)
    return flexural_rigidity.si(radius=radius, thickness=thickness, modulus=modulus)


@formula("E′ = E·(1 − 1.5·a′/r)", source=gresnigt("6.3-8"))
def notional_modulus(*, modulus: Modulus, radius: Size, ovalization: Displacement) -> Modulus:
    """Modulus that lets a round beam stand for an oval one. The print divides by the bracket."""
    require(1.5 * ovalization < radius, "ovalization", "must be less than 2/3 of the radius")
    return modulus * (1 - 1.5 * ovalization / radius)


@formula("σ′_e = σ_e·M_m/M_p", source=gresnigt("6.3-9"))
def notional_yield_stress(
    *, yield_stress: Strength, capacity: RemainingMoment, plastic_moment: MomentCapacity
) -> Stress:
    """Yield stress that lets a plain beam stand for a section under its other loads."""
    return yield_stress * capacity / plastic_moment


def _mean_excess(offset: Numbers, amplitude: Numbers) -> Numbers:
    """The mean of the positive part of offset + amplitude·sin φ around the ring."""
    inside = clip(offset / (amplitude + TINY), 1.0)
    return (
        offset * as_float(np.arccos(-inside)) + amplitude * clipped_sqrt(1 - inside**2)
    ) / math.pi


@formula(
    "ε_0: the strain at the axis with which fibers that yield at N_pdr/(2·π·r·t) carry N",
    source="derived",
)
def axis_strain(
    *,
    curvature: Curvature,
    axial_force: Force,
    axial_capacity: Force,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
) -> Strain:
    """Strain at the axis from the effective axial force, tension positive.

    It is N/(E·A) until a fiber yields, and then grows as the neutral axis moves off center. A force
    beyond ``axial_capacity`` has no answer, and is given the strain that yields every fiber.
    """
    stiffness = modulus * 2 * math.pi * radius * thickness
    force, bending = abs(axial_force) / stiffness, abs(curvature) * radius
    cap = positive_part(axial_capacity) / stiffness

    def residual(strain: Numbers) -> Numbers:
        relieved = _mean_excess(-strain - cap, bending) - _mean_excess(strain - cap, bending)
        return strain + relieved - force

    return np.sign(axial_force) * find_root(residual, force, np.maximum(force, cap + bending))
