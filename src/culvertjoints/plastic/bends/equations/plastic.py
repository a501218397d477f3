"""Smooth bends in the plastic range (Gresnigt's sections 7.3 and 7.5.1).

``sense`` is s_b: +1 for a closing bend and −1 for an opening one. The coefficients are those of a
bend without pressure, at the radius R″.
"""

from typing import Annotated

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import PipePressure, WallMomentCapacity
from culvertjoints.plastic.bends.equations.elastic import bend_coefficients
from culvertjoints.plastic.numerics import TINY, clipped_sqrt, positive_part
from culvertjoints.sources import gresnigt
from culvertjoints.units import Range, require
from culvertjoints.units.annotations import (
    Area,
    Curvature,
    Displacement,
    Factor,
    FlexuralRigidity,
    Modulus,
    Moment,
    Ratio,
    SignedRatio,
    Size,
    Strain,
    WallForce,
    WallMoment,
)

Sense = Annotated[SignedRatio, Range("1 for closing or −1 for opening", -1, 1, whole=True)]
# The share of the capacity at which a branch leaves the elastic line at the latest.
ELASTIC_SHARE = 0.9


@formula("R″ = R′ − s_b·r", source=gresnigt("7.3-10, 7.3-11"))
def plastic_bend_radius(*, bend_radius: Size, radius: Size, sense: Sense) -> Size:
    """Radius of the compressed side of a bend, where it yields."""
    require(sense != 0, "sense", "must be 1 for closing or −1 for opening")
    require(bend_radius > radius, "bend_radius", "must be greater than the pipe's radius")
    return bend_radius - sense * radius


@formula(
    "κ = 3·G_0·(1 − w_h/r)·E·t³/(2·r²·f_7·((C_0 − 4.5)·G_0 − 6.25)), "
    "f_7 = 400·min(G_0, 100)/(min(G_0, 100) + 100)²",
    source=gresnigt("7.3-6, 7.3-7, 7.3-15, 7.3-16"),
)
def hinge_stiffness(
    *,
    bend_parameter: Ratio,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    lateral_ovalization: Displacement = 0.0,
) -> WallForce:
    """Mean wall moment at the hinges for each unit of M·R″·r/EI."""
    _, d, g = bend_coefficients.si(bend_parameter=bend_parameter)
    low = 100 - positive_part(100 - g)
    hinges = 400 * low / (low + 100) ** 2
    lever = 1 - lateral_ovalization / radius
    return 3 * g * lever * modulus * thickness**3 / (2 * radius**2 * hinges * (d * g - 6.25))


@formula(
    "f′_6 = 1 + (k_0/k′_0 − 1)·max(m_y, 0)/m_ym where m_ym > 0, else 1",
    source=gresnigt("7.3-9, 7.3-36"),
)
def straight_support_factor(
    *, flexibility_ratio: Ratio, wall_moment: WallMoment, wall_moment_capacity: WallMomentCapacity
) -> Ratio:
    """Gain in strength from the attached straights. ``flexibility_ratio`` is k_0/k′_0."""
    return 1 + (flexibility_ratio - 1) * positive_part(wall_moment) / (wall_moment_capacity + TINY)


@formula("m_tot = s_b·m_y + P·r·(w_v − w_h)/2", source=gresnigt("7.3-23"))
def ovalization_resistance(
    *,
    wall_moment: WallMoment,
    pressure: PipePressure,
    radius: Size,
    ovalization: Displacement,
    lateral_ovalization: Displacement,
    sense: Sense,
) -> WallMoment:
    """What the wall and the pressure together oppose to ovalization."""
    return sense * wall_moment + pressure * radius * (ovalization - lateral_ovalization) / 2


@formula(
    "M_pbo = s_b·(1 − 2·w_v/(3·r))·f′_6·EI/(R″·r)·(m_tot/κ − H″/3)",
    source=gresnigt("7.3-8, 7.3-24"),
)
def hinge_moment(
    *,
    resistance: WallMoment,
    hinge_stiffness: WallForce,
    rigidity: FlexuralRigidity,
    radius: Size,
    bend_radius: Size,
    sense: Sense,
    support_factor: Ratio = 1.0,
    earth_term: Displacement = 0.0,
    ovalization: Displacement = 0.0,
) -> Moment:
    """Magnitude of the moment whose ovalizing forces use up ``resistance``.

    With hinges in the wall (m_y = m_ym) it is the capacity by mechanism a. With m_y = 0 and the
    moment known, it is 7.3-47 for the ovalization.
    """
    flattening = 1 - 2 * ovalization / (3 * radius)
    scale = flattening * support_factor * rigidity / (bend_radius * radius)
    return sense * scale * (resistance / hinge_stiffness - earth_term / 3)


@formula(
    "δw_v/δη = (r − w_v)·S/(S + R″·(r − w_v)), or r − w_v with hinges",
    source=gresnigt("7.3-40, 7.3-43, 7.3-44"),
)
def bend_ovalization_rate(
    *, radius: Size, ovalization: Displacement, bend_radius: Size, straight_rate: Area | None = None
) -> Size:
    """Plastic growth of w_v with the relative rotation.

    For mechanism b, ``straight_rate`` is S from ``ovalization_rate``. Leave it out for mechanism a.
    """
    lever = radius - ovalization
    if straight_rate is None:
        return lever
    return lever * straight_rate / (straight_rate + bend_radius * lever)


@formula("δw_h = r − √(r² + 2·r·δw_v − δw_v²)", source=gresnigt("7.3-30"))
def lateral_growth(*, radius: Size, growth: Displacement) -> Displacement:
    """Plastic change of w_h that goes with a plastic change of w_v."""
    return radius - clipped_sqrt(radius**2 + 2 * radius * growth - growth**2)


@formula(
    "M_i = M_max − (M_max − M_ei)·(η_ei/|η|)^c where |η| > η_ei, else M_ei, "
    "c = max(M_ei − M_0, 0)/|M_max − M_ei|",
    source=gresnigt("7.3-33 to 7.3-35"),
)
def transition_moment(
    *,
    relative_rotation: Factor,
    yield_rotation: Factor,
    yield_moment: Moment,
    capacity: Moment,
    initial_moment: Moment = 0.0,
) -> Moment:
    """One of the two branches from first yield to the capacity, whose mean is the moment.

    Rotations are magnitudes, and moments are positive in the sense of the rotation.
    ``yield_moment`` counts as at most 0.9 times the capacity.
    """
    require(relative_rotation >= yield_rotation, "relative_rotation", "must be past yield_rotation")
    start = yield_moment - positive_part(yield_moment - ELASTIC_SHARE * capacity)
    power = positive_part(start - initial_moment) / (abs(capacity - start) + TINY)
    remaining = ((yield_rotation + TINY) / (relative_rotation + TINY)) ** power
    return capacity - (capacity - start) * remaining


@formula("δK_v = (δη − δw_v/(r − w_v))/R″", source=gresnigt("7.5-1, 7.5-2"))
def yielding_curvature(
    *,
    rotation_step: SignedRatio,
    ovalization_step: Displacement,
    radius: Size,
    ovalization: Displacement,
    bend_radius: Size,
) -> Curvature:
    """The part of a plastic step that comes from axial yielding, and not from ovalization."""
    return (rotation_step - ovalization_step / (radius - ovalization)) / bend_radius


@formula("ε_xpl = K_v·r", source=gresnigt("7.5-3"))
def bend_plastic_strain(*, yielding_curvature: Curvature, radius: Size) -> Strain:
    """Plastic axial strain in the extreme fiber, to add to the elastic strain."""
    return yielding_curvature * radius
