"""The demands that the limit values are compared with."""

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import PipePressure, PressureRange
from culvertjoints.plastic.numerics import positive_part
from culvertjoints.sources import gresnigt
from culvertjoints.units.annotations import Curvature, Displacement, Size, Strain, Strength, Stress


@formula("K = min(|K_d|, K_lim)", source="range of the curve")
def reached_curvature(*, curvature: Curvature, limit_curvature: Curvature) -> Curvature:
    """The curvature at which a curve is read. It has no state past its end."""
    return np.minimum(abs(curvature), limit_curvature)


@formula("ε_M = |K|·r", source="plane sections")
def bending_strain(*, curvature: Curvature, radius: Size) -> Strain:
    """Strain of the extreme fibers from bending."""
    return abs(curvature) * radius


@formula("ε = ε_M + max(−ε_0, 0)", source=gresnigt("section 4.4, extended"))
def compressive_strain(*, bending_strain: Strain, axis_strain: Strain) -> Strain:
    """Axial compression adds to the strain from bending. Tension earns no credit."""
    return bending_strain + positive_part(-axis_strain)


@formula("ε_t = ε_M + max(ε_0, 0) + max(ε_xp, 0)", source=gresnigt("2.2-7, extended"))
def tensile_strain(
    *, bending_strain: Strain, axis_strain: Strain, pressure_strain: Strain
) -> Strain:
    """Shortening earns no credit: friction may keep it from reaching this section."""
    return bending_strain + positive_part(axis_strain) + positive_part(pressure_strain)


@formula("ΔD = 2·a", source=gresnigt("4.4-1"))
def diameter_change(*, ovalization: Displacement) -> Displacement:
    """Loss of diameter in the plane of bending."""
    return 2 * ovalization


@formula("P_max = max(P, min(P, 0) + ΔP)", source="top of the cycle")
def peak_pressure(*, pressure: PipePressure, pressure_range: PressureRange) -> PipePressure:
    """A cycle runs down from the pressure, but starts no lower than zero or the given vacuum."""
    return np.maximum(pressure, np.minimum(pressure, 0.0) + pressure_range)


@formula("Δσ_e = 2·σ_e", source=gresnigt("section 4.5"))
def elastic_stress_range(*, yield_stress: Strength) -> Stress:
    """Width of the yield surface: the longest cycle that does not yield both ways."""
    return 2 * yield_stress


@formula(
    "a_d = a·(P_cr + P)/(P_cr + P_d) where P > 0, else a", source=gresnigt("7.4-11, for R → ∞")
)
def repressurized_ovalization(
    *,
    ovalization: Displacement,
    pressure: PipePressure,
    design_pressure: PipePressure,
    collapse_pressure: PipePressure,
) -> Displacement:
    """Ovalization of a pipe that was bent at one pressure and then raised to a higher one."""
    stiffness = collapse_pressure + positive_part(pressure)
    return ovalization * stiffness / (collapse_pressure + positive_part(design_pressure))
