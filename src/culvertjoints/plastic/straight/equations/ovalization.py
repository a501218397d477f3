"""Ovalization of straight pipe: a, the loss of radius in the plane of bending."""

import math

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import Arc, EarthLoad, PipePressure, PressureRange
from culvertjoints.plastic.numerics import TINY, positive_part
from culvertjoints.plastic.straight.equations.capacities import ROOT_3
from culvertjoints.plastic.straight.equations.pressure import collapse_pressure
from culvertjoints.plastic.straight.equations.torsion import BENDING_TO_TORSION
from culvertjoints.sources import gresnigt
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Area,
    Curvature,
    Displacement,
    Factor,
    Modulus,
    Ratio,
    SignedRatio,
    Size,
    WallMoment,
)


@formula(
    "Φ_α = 3·α/sin(α/2) + cos(α/2)·(8 + 2·cos α) where α > 0, else 16", source=gresnigt("7.2-18")
)
def arc_shape_factor(*, angle: Arc) -> Ratio:
    """One arc's part of ``load_shape_factor``."""
    half = angle / 2 + TINY
    return 6 * half / np.sin(half) + np.cos(half) * (8 + 2 * np.cos(angle))


@formula("Φ = Φ_α + Φ_β", source=gresnigt("7.2-18"))
def load_shape_factor(*, loading_angle: Arc, bearing_angle: Arc) -> Ratio:
    """How strongly an earth load ovalizes: 32 for line loads, 6π when spread over the width.

    Each arc x gives 3·x/sin(x/2) + cos(x/2)·(8 + 2·cos x).
    """
    return arc_shape_factor.si(angle=loading_angle) + arc_shape_factor.si(angle=bearing_angle)


@formula(
    "a = [Q·r³·Φ/(12·π·E·t³) + K²·r⁵/t²]/(1 + P/P_cr)",
    source=gresnigt("6.1-20; 7.2-21, for R → ∞"),
)
def elastic_ovalization(
    *,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    curvature: Curvature = 0.0,
    pressure: PipePressure = 0.0,
    earth_load: EarthLoad = 0.0,
    shape_factor: Ratio = 6 * math.pi,
) -> Displacement:
    """Loss of radius of an elastic pipe that has no side support from the soil.

    ``earth_load`` is Q from ``equivalent_earth_load``, and ``shape_factor`` comes from
    ``load_shape_factor``; by default the load is spread over the whole width.
    """
    collapse = collapse_pressure.si(radius=radius, thickness=thickness, modulus=modulus)
    require(pressure > -collapse, "pressure", "collapses the pipe from outside")
    earth = earth_load * shape_factor / (48 * math.pi * collapse)
    return (earth + curvature**2 * radius**5 / thickness**2) / (1 + pressure / collapse)


@formula("δa/δK = r³/(√3·t·c_1)·√(1 + (δθ/δK)²/c)", source=gresnigt("6.2-30"))
def ovalization_rate(
    *,
    radius: Size,
    thickness: Size,
    hinge_coefficient: Factor,
    twist_per_curvature: SignedRatio = 0.0,
) -> Area:
    """Growth of ovalization with curvature in a fully plastic section.

    The slopes ψ of the yield surface are taken at constant M/M_t, as the flow rule requires.
    """
    flow = (1 + (twist_per_curvature / BENDING_TO_TORSION) ** 2) ** 0.5
    return radius**3 / (ROOT_3 * thickness * (hinge_coefficient + TINY)) * flow


@formula("a = (m_yq + m_yk)/(P·r − (m_yq + m_yk)/r)", source=gresnigt("6.4-2, with f_0 of 6.1-120"))
def pressure_ovalization(
    *, round_moment: WallMoment, pressure: PipePressure, radius: Size
) -> Displacement:
    """Ovalization at which the pressure carries all of ``round_moment``, m_yq + m_yk."""
    restoring = pressure * radius - round_moment / radius
    require(restoring > 0, "pressure", "is too low to carry this wall moment")
    return round_moment / restoring


@formula(
    "Δa = a·(P_cr + P)·[1/(P_cr + P_1) − 1/(P_cr + P_1 + ΔP)] where P > −P_cr, "
    "else a where ΔP > 0, P_1 = max(P − ΔP, min(P, 0))",
    source=gresnigt("7.4-11, for R → ∞"),
)
def ovalization_range(
    *,
    ovalization: Displacement,
    pressure: PipePressure,
    pressure_range: PressureRange,
    collapse_pressure: PipePressure,
) -> Displacement:
    """Elastic change of ovalization as its pressure cycles.

    The cycle runs down from ``pressure``, at which ``ovalization`` holds, but not into vacuum.
    """
    stiffness = positive_part(collapse_pressure + pressure) + TINY
    lowest = stiffness - np.minimum(pressure_range, positive_part(pressure))
    return abs(ovalization) * stiffness * (1 / lowest - 1 / (lowest + pressure_range))
