"""Plate forces in the wall, and what they leave for bending (Gresnigt's section 6.1.5)."""

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import (
    Arc,
    EarthLoad,
    ForceCapacity,
    MomentCapacity,
    PipePressure,
    WallForceCapacity,
    WallMomentCapacity,
)
from culvertjoints.plastic.numerics import TINY, clipped_sqrt, positive_part
from culvertjoints.plastic.straight.equations.capacities import ROOT_3
from culvertjoints.plastic.straight.equations.pressure import PLANE_STRAIN
from culvertjoints.sources import gresnigt
from culvertjoints.units.annotations import (
    Curvature,
    Displacement,
    Factor,
    Force,
    LineLoad,
    Moment,
    Size,
    WallForce,
    WallMoment,
)


@formula(
    "Q = Q_d + Q_i·(2 − sin(γ/2))/(4 − sin(α/2) − sin(β/2))", source=gresnigt("6.1-121, 6.6-2")
)
def equivalent_earth_load(
    *,
    earth_load: EarthLoad,
    support_load: EarthLoad,
    loading_angle: Arc,
    bearing_angle: Arc,
    support_angle: Arc,
) -> LineLoad:
    """The directly transferred load that bends the wall as much as Q_d and Q_i together."""
    spread = 4 - np.sin(loading_angle / 2) - np.sin(bearing_angle / 2)
    return earth_load + support_load * (2 - np.sin(support_angle / 2)) / spread


@formula("m_yq = Q·r·(4 − sin(α/2) − sin(β/2))/16", source=gresnigt("6.1-114 to 6.1-116"))
def earth_wall_moment(
    *, earth_load: EarthLoad, radius: Size, loading_angle: Arc, bearing_angle: Arc
) -> WallMoment:
    """Mean wall moment at the crown, sides and invert of a round pipe.

    ``earth_load`` is Q from ``equivalent_earth_load``. Opposite line loads give Q·r/4.
    """
    return earth_load * radius * (4 - np.sin(loading_angle / 2) - np.sin(bearing_angle / 2)) / 16


@formula("m_yk = 0.071·M_m·K", source=gresnigt("6.1-28"))
def curvature_wall_moment(*, moment: Moment, curvature: Curvature) -> WallMoment:
    """Mean wall moment from the forces that flatten a round, fully plastic pipe as it bends."""
    return 0.071 * abs(moment * curvature)


@formula("m_y = (m_yq + m_yk)·(1 + a/r) − P·r·a ≥ 0", source=gresnigt("6.1-113 to 6.1-120"))
def wall_moment(
    *, round_moment: WallMoment, pressure: PipePressure, radius: Size, ovalization: Displacement
) -> WallMoment:
    """Mean wall moment in an oval pipe, where ``round_moment`` is m_yq + m_yk.

    Pressure can relieve the wall of all its moment, but cannot reverse it (section 6.4).
    """
    return positive_part(
        round_moment * (1 + ovalization / radius) - pressure * radius * ovalization
    )


@formula("n_y = 0.25·Q_d + 0.125·Q_i + 0.2·M_m·K/r + P·r", source=gresnigt("6.1-108 to 6.1-111"))
def wall_force(
    *,
    radius: Size,
    pressure: PipePressure = 0.0,
    earth_load: EarthLoad = 0.0,
    support_load: EarthLoad = 0.0,
    moment: Moment = 0.0,
    curvature: Curvature = 0.0,
) -> WallForce:
    """Mean hoop force in the wall."""
    earth = 0.25 * earth_load + 0.125 * support_load
    return earth + 0.2 * abs(moment * curvature) / radius + pressure * radius


@formula("m_ym = 1.15·m_p·(1 − 0.75·(n_y/n_p)²) ≥ 0", source=gresnigt("6.2-33"))
def wall_moment_capacity(
    *,
    wall_force: WallForce,
    plastic_wall_force: WallForceCapacity,
    plastic_wall_moment: WallMomentCapacity,
) -> WallMoment:
    """Wall moment at which hinges form and the section ovalizes without bound."""
    left = positive_part(1 - 0.75 * (wall_force / plastic_wall_force) ** 2)
    return PLANE_STRAIN * plastic_wall_moment * left


@formula("c_2 = √(max(4 − 3·(n_y/n_p)², 0))", source=gresnigt("6.1-107"))
def membrane_coefficient(*, wall_force: WallForce, plastic_wall_force: WallForceCapacity) -> Factor:
    """Axial strength of the wall between the hinges: 2 if it carries nothing else."""
    return clipped_sqrt(4 - 3 * (wall_force / plastic_wall_force) ** 2)


@formula("c_1 = √(max(c_2² − 2·√3·|m_y|/m_p, 0))", source=gresnigt("6.1-106"))
def hinge_coefficient(
    *,
    membrane_coefficient: Factor,
    wall_moment: WallMoment,
    plastic_wall_moment: WallMomentCapacity,
) -> Factor:
    """Axial strength of the wall at the crown, sides and invert: 2 if it carries nothing else."""
    return clipped_sqrt(
        membrane_coefficient**2 - 2 * ROOT_3 * abs(wall_moment) / plastic_wall_moment
    )


@formula("g = c_1/6 + c_2/3", source=gresnigt("6.1-97"))
def strength_factor(*, hinge_coefficient: Factor, membrane_coefficient: Factor) -> Factor:
    """Share of the section's strength that the hoop forces and moments leave."""
    return hinge_coefficient / 6 + membrane_coefficient / 3


@formula("s = |D|/D_p + |M_t|/M_tp", source=gresnigt("6.1-94"))
def shear_ratio(
    *, shear: Force, torsion: Moment, plastic_shear: ForceCapacity, plastic_torsion: MomentCapacity
) -> Factor:
    """Share of the section's strength that shear and torsion use."""
    return abs(shear) / plastic_shear + abs(torsion) / plastic_torsion


@formula("N_pdr = N_p·√(max(g² − s², 0))", source=gresnigt("6.1-95, 6.1-99 to 6.1-101"))
def axial_capacity(
    *, plastic_axial_force: ForceCapacity, strength_factor: Factor, shear_ratio: Factor
) -> Force:
    """Axial force that the section can carry with no bending moment."""
    return plastic_axial_force * clipped_sqrt(strength_factor**2 - shear_ratio**2)


@formula(
    "M_m = M_p·(1 − 2·a/(3·r))·(N_pdr/N_p)·(1 − (|N|/N_pdr)^1.7) where N_pdr > |N|",
    source=gresnigt("6.1-92 to 6.1-98"),
)
def remaining_moment(
    *,
    plastic_moment: MomentCapacity,
    plastic_axial_force: ForceCapacity,
    axial_capacity: Force,
    axial_force: Force,
    radius: Size,
    ovalization: Displacement,
) -> Moment:
    """Fully plastic moment for known plate forces. ``moment_capacity`` solves for those too."""
    flattening = positive_part(1 - 2 * ovalization / (3 * radius))
    left = positive_part(1 - (abs(axial_force) / (positive_part(axial_capacity) + TINY)) ** 1.7)
    return plastic_moment * flattening * axial_capacity / plastic_axial_force * left


@formula("u = √(s² + (N/N_p)²)", source=gresnigt("6.1-92, for M_m = 0"))
def section_demand(
    *, shear_ratio: Factor, axial_force: Force, plastic_axial_force: ForceCapacity
) -> Factor:
    """Share of the strength that axial force, shear and torsion use. At g no moment is left."""
    return (shear_ratio**2 + (axial_force / plastic_axial_force) ** 2) ** 0.5
