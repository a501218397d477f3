"""Smooth bends in the elastic range, with two terms of the series (Gresnigt's section 7.2).

The relative rotation η = Δα/α_b and the moment are positive when they close the bend. Displacements
w are positive inward, and the position φ is measured from the side of the pipe. After a rotation,
``bend_radius`` is R′ from ``rotated_radius``.
"""

import math
from typing import NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import (
    Arc,
    BendAngle,
    EarthLoad,
    PipePressure,
    RelativeRotation,
)
from culvertjoints.plastic.numerics import TINY, clipped_sqrt, maximum, minimum, positive_part
from culvertjoints.plastic.straight.equations.ovalization import load_shape_factor
from culvertjoints.sources import gresnigt
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Angle,
    Displacement,
    FlexuralRigidity,
    Modulus,
    Moment,
    Numbers,
    Ratio,
    SignedRatio,
    Size,
    Strain,
)


@formula("R′ = R/(1 + η)", source=gresnigt("7.2-39"))
def rotated_radius(*, bend_radius: Size, relative_rotation: RelativeRotation) -> Size:
    """Radius of a bend after it has rotated."""
    return bend_radius / (1 + relative_rotation)


@formula("λ = t·R′/r²", source=gresnigt("7.2-10"))
def bend_parameter(*, radius: Size, thickness: Size, bend_radius: Size) -> Ratio:
    """The bend parameter. Two terms of the series serve from 0.15 up.

    Table 7.2-1 prints 0.226:

    >>> round(bend_parameter(radius="78.55 mm", thickness="2.9 mm", bend_radius="480 mm"), 3)
    0.226
    """
    return thickness * bend_radius / radius**2


@formula("ψ = P·R′²/(E·r·t)", source=gresnigt("7.2-17"))
def bend_pressure_parameter(
    *, pressure: PipePressure, radius: Size, thickness: Size, modulus: Modulus, bend_radius: Size
) -> SignedRatio:
    """How much the pressure stiffens a bend."""
    return pressure * bend_radius**2 / (modulus * radius * thickness)


class BendCoefficients(NamedTuple):
    """The coefficients C, D and G of the series."""

    c: Ratio
    d: SignedRatio
    g: Ratio


@formula("C = 5 + 6·λ² + 24·ψ, G = 17 + 600·λ² + 480·ψ", source=gresnigt("7.2-26 to 7.2-28"))
def bend_coefficients(
    *, bend_parameter: Ratio, pressure_parameter: SignedRatio = 0.0
) -> BendCoefficients:
    """The coefficients of the series. D is C − 4.5."""
    d = 0.5 + 6 * bend_parameter**2 + 24 * pressure_parameter
    g = 17 + 600 * bend_parameter**2 + 480 * pressure_parameter
    require((d > 0) & (d * g > 6.25), "pressure_parameter", "collapses the bend from outside")
    return BendCoefficients(d + 4.5, d, g)


def _series(bend_parameter: Numbers, pressure_parameter: Numbers) -> tuple[Numbers, Numbers]:
    """G, and C·G − 6.25."""
    c, _, g = bend_coefficients.si(
        bend_parameter=bend_parameter, pressure_parameter=pressure_parameter
    )
    return g, c * g - 6.25


@formula("k_p = (C·G − 6.25)/((C − 4.5)·G − 6.25)", source=gresnigt("7.2-29"))
def flexibility_factor(*, bend_parameter: Ratio, pressure_parameter: SignedRatio = 0.0) -> Ratio:
    """How many times more flexible a long bend is than straight pipe: k_0 without pressure.

    Table 7.2-1 prints 2.09:

    >>> round(flexibility_factor(bend_parameter=0.779), 2)
    2.09
    """
    c, d, g = bend_coefficients.si(
        bend_parameter=bend_parameter, pressure_parameter=pressure_parameter
    )
    return (c * g - 6.25) / (d * g - 6.25)


@formula("γ_b = 1200°·(t_r/t)²·√(t/D_u)", source=gresnigt("7.2-45"))
def stiffening_angle(*, outside_diameter: Size, thickness: Size, straight_thickness: Size) -> Angle:
    """Angle of bend beyond which the attached straights no longer stiffen it."""
    ratio = straight_thickness / thickness
    return math.radians(1200) * ratio**2 * (thickness / outside_diameter) ** 0.5


@formula(
    "k′_p = (k_p/k_0)·[1 + (k_0 − 1)·√(1 − max(1 − α_b/γ_b, 0)²)] ≥ 1",
    source=gresnigt("7.2-41, 7.2-44"),
)
def stiffened_flexibility(
    *,
    flexibility: Ratio,
    unpressurized_flexibility: Ratio,
    angle: BendAngle,
    stiffening_angle: Angle,
) -> Ratio:
    """Flexibility factor of a bend between straights, from k_p and k_0."""
    free = clipped_sqrt(1 - positive_part(1 - angle / stiffening_angle) ** 2)
    stiffened = 1 + (unpressurized_flexibility - 1) * free
    return 1 + positive_part(flexibility / unpressurized_flexibility * stiffened - 1)


@formula("f_wm = (k_p/k′_p)^0.25", source=gresnigt("7.2-52"))
def middle_ovalization_factor(*, flexibility: Ratio, stiffened_flexibility: Ratio) -> Ratio:
    """Ovalization at the middle of a bend, over its mean."""
    return (flexibility / stiffened_flexibility) ** 0.25


@formula("f_wr = 0.75·k_p/k′_p ≤ 1", source=gresnigt("7.2-53"))
def edge_ovalization_factor(*, flexibility: Ratio, stiffened_flexibility: Ratio) -> Ratio:
    """Ovalization at the ends of a bend, over its mean. The print has ≥ for ≤."""
    return np.minimum(0.75 * flexibility / stiffened_flexibility, 1.0)


@formula(
    "H = Q·R′²/(4·π·r·t·E)·[Φ − 80·(cos⁵(α/2) + cos⁵(β/2))/G]",
    source=gresnigt("7.2-18, 7.2-19"),
)
def bend_earth_term(
    *,
    earth_load: EarthLoad,
    loading_angle: Arc,
    bearing_angle: Arc,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    bend_radius: Size,
    pressure: PipePressure = 0.0,
) -> Displacement:
    """The earth load Q as it enters the equations of a bend: Gresnigt's A + 2.5·B/G."""
    size = {"radius": radius, "thickness": thickness, "bend_radius": bend_radius}
    g, _ = _series(
        bend_parameter.si(**size),
        bend_pressure_parameter.si(**size, modulus=modulus, pressure=pressure),
    )
    first = load_shape_factor.si(loading_angle=loading_angle, bearing_angle=bearing_angle)
    second = -32 * (np.cos(loading_angle / 2) ** 5 + np.cos(bearing_angle / 2) ** 5)
    scale = earth_load * bend_radius**2 / (4 * math.pi * radius * thickness * modulus)
    return scale * (first + 2.5 * second / g)


class BendModes(NamedTuple):
    """The amplitudes a_2 and a_4 of the wall's tangential displacement."""

    second: Displacement
    fourth: Displacement


@formula("a_2 = −G·(3·r·η + H)/(C·G − 6.25), a_4 = 2.5·a_2/G", source=gresnigt("7.2-35, 7.2-36"))
def bend_modes(
    *,
    relative_rotation: SignedRatio,
    radius: Size,
    bend_parameter: Ratio,
    pressure_parameter: SignedRatio = 0.0,
    earth_term: Displacement = 0.0,
) -> BendModes:
    """The shape of the deformed section."""
    g, determinant = _series(bend_parameter, pressure_parameter)
    second = -g * (3 * radius * relative_rotation + earth_term) / determinant
    return BendModes(second, 2.5 * second / g)


class BendOvalization(NamedTuple):
    """Inward displacements w_v, in the plane of the bend, and w_h, across it."""

    in_plane: Displacement
    lateral: Displacement


@formula("w_v = −2·a_2 + 4·a_4, w_h = 2·a_2 + 4·a_4", source=gresnigt("7.2-50"))
def bend_ovalization(*, second_mode: Displacement, fourth_mode: Displacement) -> BendOvalization:
    """Elastic ovalization, as a mean over the bend."""
    return BendOvalization(4 * fourth_mode - 2 * second_mode, 4 * fourth_mode + 2 * second_mode)


@formula("η_Q = 1.5·G·H/((C·G − 6.25)·r)", source=gresnigt("7.2-37"))
def bend_earth_rotation(
    *,
    earth_term: Displacement,
    radius: Size,
    bend_parameter: Ratio,
    pressure_parameter: SignedRatio = 0.0,
) -> SignedRatio:
    """The earth load's part of η/k_p. Ovalization makes a free bend close."""
    g, determinant = _series(bend_parameter, pressure_parameter)
    return 1.5 * g * earth_term / (determinant * radius)


@formula("M_el = (EI/R′)·(η/k′_p − η_Q)·max(1 + w_h/r, 0)^4.5", source=gresnigt("7.2-38, 7.2-46"))
def bend_elastic_moment(
    *,
    relative_rotation: SignedRatio,
    rigidity: FlexuralRigidity,
    radius: Size,
    bend_radius: Size,
    flexibility: Ratio,
    earth_rotation: SignedRatio = 0.0,
    lateral_ovalization: Displacement = 0.0,
) -> Moment:
    """Moment in an elastic bend. ``flexibility`` is k′_p."""
    flattening = positive_part(1 + lateral_ovalization / radius) ** 4.5
    return rigidity / bend_radius * (relative_rotation / flexibility - earth_rotation) * flattening


@formula("ε_xb = [r·η·sin φ + (2·a_2 + 20·a_4)·sin³φ − 24·a_4·sin⁵φ]/R′", source=gresnigt("7.2-54"))
def bend_axial_strain(
    *,
    relative_rotation: SignedRatio,
    second_mode: Displacement,
    fourth_mode: Displacement,
    radius: Size,
    bend_radius: Size,
    position: Angle | None = None,
) -> Strain:
    """Elastic axial strain at a ``position`` φ, with 90° at the outer side of the bend.

    Without a position it is the greatest magnitude around the section.
    """
    c1, c3, c5 = radius * relative_rotation, 2 * second_mode + 20 * fourth_mode, -24 * fourth_mode

    def strain(sine: Numbers) -> Numbers:
        return sine * (c1 + c3 * sine**2 + c5 * sine**4) / bend_radius

    if position is not None:
        return strain(np.sin(position))
    # The extremes are at the crown and at the roots of a quadratic in sin²φ.
    spread = clipped_sqrt(9 * c3**2 - 20 * c1 * c5)
    roots = ((side * spread - 3 * c3) / (10 * c5 + TINY) for side in (1, -1))
    one, other = (abs(strain(minimum(clipped_sqrt(x), 1.0))) for x in roots)
    return maximum(maximum(one, other), abs(strain(1.0)))


@formula("ε_yb = 3·t·(−a_2·cos 2φ − 10·a_4·cos 4φ)/r²", source=gresnigt("7.2-57"))
def bend_hoop_strain(
    *,
    second_mode: Displacement,
    fourth_mode: Displacement,
    radius: Size,
    thickness: Size,
    position: Angle = 0.0,
) -> Strain:
    """Elastic hoop strain from wall bending at the outer surface. It is greatest at φ = 0."""
    shape = second_mode * np.cos(2 * position) + 10 * fourth_mode * np.cos(4 * position)
    return -3 * thickness * shape / radius**2


@formula("φ_2 = arccos(−min(G/100, 1))/2", source=gresnigt("7.2-63, 7.2-64"))
def second_hinge_position(*, bend_parameter: Ratio, pressure_parameter: SignedRatio = 0.0) -> Angle:
    """Where the hoop strain has its other maximum, and the second hinges form."""
    g, _ = _series(bend_parameter, pressure_parameter)
    return np.arccos(positive_part(1 - g / 100) - 1) / 2
