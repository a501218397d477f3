"""Two rigid pipes on springs, joined by a hinge (NCHRP 190 appendix F).

Signs are the report's. Loads act downward, and an eccentricity runs from a pipe's center to the
right. Shear is positive where the left pipe bears down on the right one, and rotation is positive
where the joint sags. Two pipes draw less shear than a long line does: see ``check_joint``.
"""

from typing import NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190
from culvertjoints.units.annotations import (
    Angle,
    Displacement,
    Force,
    Length,
    LineLoad,
    Moment,
    Numbers,
    Position,
    RotationalStiffness,
    Share,
    ShearStiffness,
    SoilStiffness,
    StiffnessRatio,
)

__all__ = [
    "TwoPipeResponse",
    "earth_rotation",
    "earth_shear",
    "gasket_factor",
    "shear_displacement",
    "spring_moment",
    "two_pipe_response",
    "wheel_response",
    "wheel_rotation",
    "wheel_shear",
]


class TwoPipeResponse(NamedTuple):
    """What crosses the joint, and how each pipe's center settles and turns (clockwise)."""

    shear: Force
    rotation: Angle
    left_deflection: Displacement
    left_slope: Angle
    right_deflection: Displacement
    right_slope: Angle


@formula("R_G = 1/(1 + OD/(4·k_G·(1/(L_L·k_L) + 1/(L_R·k_R))))", source=nchrp_190("F.17"))
def gasket_factor(
    *,
    shear_stiffness: ShearStiffness,
    diameter: Length,
    length: Length,
    soil_stiffness: SoilStiffness,
    right_length: Length | None = None,
    right_soil_stiffness: SoilStiffness | None = None,
) -> Share:
    """Share of the shear that a compressible gasket lets through: 1 for a rigid one.

    The right pipe and its soil are like the left unless given.
    """
    right_length, right_soil = _right_pipe(
        length, soil_stiffness, right_length, right_soil_stiffness
    )
    flexibility = _end_flexibility(diameter, length, soil_stiffness, right_length, right_soil)
    return 1 / (1 + 1 / (shear_stiffness * flexibility))


@formula(
    "V_J = R_G·v_J·OD/(4·(1/(L_L·k_L) + 1/(L_R·k_R))), θ_J = θ_L − θ_R",
    source=nchrp_190("F.1 to F.21"),
)
def two_pipe_response(
    *,
    left_load: Force,
    left_eccentricity: Position,
    right_load: Force,
    right_eccentricity: Position,
    diameter: Length,
    length: Length,
    soil_stiffness: SoilStiffness,
    right_length: Length | None = None,
    right_soil_stiffness: SoilStiffness | None = None,
    gasket_factor: Share = 1.0,
) -> TwoPipeResponse:
    """The general solution, for unequal lengths, soils and loads.

    The right pipe and its soil are like the left unless given. Half of a load at the joint crosses:

    >>> two_pipe_response(left_load="10 kN", left_eccentricity="1 m", right_load="0 kN",
    ...                   right_eccentricity="0 m", diameter="1 m", length="2 m",
    ...                   soil_stiffness="30 MN/m^3").shear.m_as("kN")
    5.0
    """
    right_length, right_soil = _right_pipe(
        length, soil_stiffness, right_length, right_soil_stiffness
    )

    def motions(shear: Numbers) -> tuple[Numbers, ...]:
        left_moment = left_load * left_eccentricity - shear * length / 2
        right_moment = right_load * right_eccentricity - shear * right_length / 2
        return (
            *_motion(left_load - shear, left_moment, diameter, length, soil_stiffness),
            *_motion(right_load + shear, right_moment, diameter, right_length, right_soil),
        )

    left, left_slope, right, right_slope = motions(0.0)
    step = (left + left_slope * length / 2) - (right - right_slope * right_length / 2)  # F.5
    flexibility = _end_flexibility(diameter, length, soil_stiffness, right_length, right_soil)
    shear = gasket_factor * step / flexibility  # F.16
    left, left_slope, right, right_slope = motions(shear)
    return TwoPipeResponse(shear, left_slope - right_slope, left, left_slope, right, right_slope)


@formula("F = F_H·(loaded length), at the middle of that length", source=nchrp_190("F.27 to F.33"))
def wheel_response(
    *,
    line_load: LineLoad,
    spread_length: Length,
    position: Position,
    diameter: Length,
    length: Length,
    soil_stiffness: SoilStiffness,
    right_length: Length | None = None,
    right_soil_stiffness: SoilStiffness | None = None,
    gasket_factor: Share = 1.0,
) -> TwoPipeResponse:
    """Response to a wheel centered at any ``position`` right of the joint (negative for left).

    The report's x runs the other way. Load that falls beyond the two pipes is left out.
    """
    right_length, right_soil = _right_pipe(
        length, soil_stiffness, right_length, right_soil_stiffness
    )

    def resultant(start: Numbers, end: Numbers) -> tuple[Numbers, Numbers]:
        a, b = (np.clip(position + side * spread_length / 2, start, end) for side in (-1, 1))
        return line_load * (b - a), (a + b - start - end) / 2

    left_load, left_eccentricity = resultant(-length, 0.0)
    right_load, right_eccentricity = resultant(0.0, right_length)
    response: TwoPipeResponse = two_pipe_response.si(
        left_load=left_load,
        left_eccentricity=left_eccentricity,
        right_load=right_load,
        right_eccentricity=right_eccentricity,
        diameter=diameter,
        length=length,
        soil_stiffness=soil_stiffness,
        right_length=right_length,
        right_soil_stiffness=right_soil,
        gasket_factor=gasket_factor,
    )
    return response


@formula("V_E = W_E·L·(r − 1)/(4·(r + 1))", source=nchrp_190("F.47"))
def earth_shear(
    *,
    earth_load: LineLoad,
    length: Length,
    stiffness_ratio: StiffnessRatio = 2.0,
    gasket_factor: Share = 1.0,
) -> Force:
    """Shear across the joint where the bedding stiffens from one pipe to the next, times R_G.

    A ``stiffness_ratio`` of ``math.inf`` is rigid bedding. The 24 in. concrete pipe of Figure E.3,
    which rounds 1/12 to 0.083 and prints 1350 lbf:

    >>> round(earth_shear(earth_load="2213 lbf/ft", length="7.35 ft").m_as("lbf"))
    1355
    """
    softness = 1 / stiffness_ratio
    return gasket_factor * length * (1 - softness) / (4 * (1 + softness)) * earth_load


@formula("θ_E = −1.5·W_E·(r − 1)²/(r·(r + 1)·L·k_soil·OD)", source=nchrp_190("F.48"))
def earth_rotation(
    *,
    earth_load: LineLoad,
    length: Length,
    diameter: Length,
    soil_stiffness: SoilStiffness,
    stiffness_ratio: StiffnessRatio = 2.0,
    gasket_factor: Share = 1.0,
) -> Angle:
    """Rotation across the joint where the bedding stiffens from ``soil_stiffness``, times R_G.

    It is negative: the joint hogs.
    """
    shear_per_load = earth_shear.si(
        earth_load=1.0, length=length, stiffness_ratio=stiffness_ratio, gasket_factor=gasket_factor
    )
    turn = -6 * shear_per_load * (1 - 1 / stiffness_ratio) / (diameter * length**2)  # F.44
    return turn * earth_load / soil_stiffness


@formula(
    "V_L = F_H·l·(0.5 − 3·l/(8·L)), l = min(L_H, L)",
    published="V_L = F_H·L_H·(0.5 − 3·L_H/(8·L)) ≥ 0",
    source=nchrp_190("F.39"),
)
def wheel_shear(
    *, line_load: LineLoad, spread_length: Length, length: Length, as_published: bool = False
) -> Force:
    """Shear under a wheel whose load just reaches the joint.

    F.39 holds while the load is no longer than the pipe. Beyond that only one pipe's length of it
    counts. ``as_published`` follows the report's examples, which use F.39 throughout and floor it
    at zero.
    """
    loaded = spread_length if as_published else np.minimum(spread_length, length)
    return np.maximum(-0.375 / length * loaded + 0.5, 0.0) * loaded * line_load


@formula("θ_L = 6·F_H·L_H·(L − L_H/2)/(k_soil·L³·OD) ≥ 0", source=nchrp_190("F.38"))
def wheel_rotation(
    *,
    line_load: LineLoad,
    spread_length: Length,
    length: Length,
    diameter: Length,
    soil_stiffness: SoilStiffness,
) -> Angle:
    """Rotation under a wheel centered on the joint; zero once its load covers both pipes."""
    turn = np.maximum(-0.5 * spread_length + length, 0.0) * (6 / (length**3 * diameter))
    return turn * spread_length * line_load / soil_stiffness


@formula(
    "M = θ/(1/r_B + c), c = (12·(1 + 1/r) − 9·(1 − 1/r)²/(1 + 1/r))/(k_soil·OD·L³)",
    source=nchrp_190("F.3 to F.12, derived"),
)
def spring_moment(
    *,
    hinge_rotation: Angle,
    rotational_stiffness: RotationalStiffness,
    length: Length,
    diameter: Length,
    soil_stiffness: SoilStiffness,
    stiffness_ratio: StiffnessRatio = 1.0,
) -> Moment:
    """Moment in a joint with a rotational stiffness, from the rotation of a free hinge there.

    The spring acts in series with c, the turn of the two pipes under a unit moment at the joint.
    """
    softness = 1 / stiffness_ratio
    turn = 12 * (1 + softness) - 9 * (1 - softness) ** 2 / (1 + softness)
    pipes = turn / (soil_stiffness * diameter * length**3)
    return hinge_rotation * rotational_stiffness / (1 + rotational_stiffness * pipes)


@formula("δ = V/k_G", source=nchrp_190("F.14"))
def shear_displacement(*, shear: Force, shear_stiffness: ShearStiffness) -> Displacement:
    """Slip across a joint as its gasket compresses."""
    return shear / shear_stiffness


def _right_pipe(
    length: Numbers, soil: Numbers, right_length: Numbers, right_soil: Numbers
) -> tuple[Numbers, Numbers]:
    """Return the right pipe's length and soil stiffness, which default to the left pipe's."""
    return (
        length if right_length is None else right_length,
        soil if right_soil is None else right_soil,
    )


def _motion(
    force: Numbers, moment: Numbers, diameter: Numbers, length: Numbers, soil: Numbers
) -> tuple[Numbers, Numbers]:
    """Settlement (F.1) and slope (F.3) of one pipe under a force and a moment about its center."""
    spring = diameter * length * soil
    return force / spring, 12 * moment / (spring * length**2)


def _end_flexibility(
    diameter: Numbers, length: Numbers, soil: Numbers, right_length: Numbers, right_soil: Numbers
) -> Numbers:
    """How far a unit shear moves the two pipe ends apart (F.12)."""
    return 4 / diameter * (1 / (length * soil) + 1 / (right_length * right_soil))
