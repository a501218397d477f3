"""The joints that NCHRP 190 and Wang tested, and the stiffnesses that follow from such tests."""

import math
from types import MappingProxyType
from typing import Annotated, NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.joint import Joint, JointKind
from culvertjoints.sources import nchrp_190, wang
from culvertjoints.units import Q, Quantity, below, exceeds, require
from culvertjoints.units.annotations import (
    Angle,
    Area,
    Displacement,
    FlexuralRigidity,
    Force,
    Length,
    Modulus,
    Moment,
    RotationalStiffness,
    Share,
    ShearStiffness,
    Size,
)
from culvertjoints.units.constants import FOOT, INCH, POUND
from culvertjoints.units.limits import POSITIVE


class TestedJoint(NamedTuple):
    """One tested product.

    The capacities of ``joint`` are the proof loads of NCHRP 190, which did not break it: see the
    ``description`` for where Wang differs. They do not carry over to other products.
    Beyond ``service_rotation`` the joint's moment fell away.
    ``secant_shear_stiffness`` is peak shear over actuator stroke, so it includes the frame and the
    flattening of the pipe, and understates the gasket. ``greatest_moment`` is the most that any
    of the report's tests applied, and is None for a joint that releases moment.
    """

    description: str
    joint: Joint
    service_rotation: Quantity
    secant_shear_stiffness: Quantity
    source: str
    inside_diameter: Quantity | None = None
    greatest_moment: Quantity | None = None


_SOURCE = f"{nchrp_190('Tables H.1 to H.3')}; {wang('sections 3.4, 4.3 and 4.4')}"

TESTED_JOINTS = MappingProxyType(
    {
        "concrete": TestedJoint(
            "24 in. reinforced concrete pipe, gasketed bell and spigot. The gasket began to leave "
            "the bell at 2.8°, and was clear of it at 3.8°.",
            Joint(kind="release", shear_capacity="22000 lbf", rotation_capacity="3.8 deg"),
            Q("2.7 deg"),
            Q(100.2 / 44, "kN/mm"),
            _SOURCE,
            inside_diameter=Q("24 in"),
        ),
        "steel": TestedJoint(
            "36 in. corrugated steel pipe, hugger band. Wang reports less for the same tests: "
            "21.5 kN, and a moment that peaked at 2.9 kN·m. Another test reached 6 kN·m.",
            Joint(
                kind="transfer",
                rotational_stiffness="47 kN*m/rad",
                shear_capacity="5200 lbf",
                moment_capacity="2700 lbf*ft",
                rotation_capacity="4 deg",
            ),
            Q("2.8 deg"),
            Q(21.5 / 60, "kN/mm"),
            _SOURCE,
            inside_diameter=Q("36 in"),
            greatest_moment=Q("4400 lbf*ft"),
        ),
        "PVC": TestedJoint(
            "36 in. PVC pipe, gasketed bell and spigot",
            Joint(kind="release", shear_capacity="6700 lbf", rotation_capacity="4 deg"),
            Q("3.6 deg"),
            Q(30.0 / 73, "kN/mm"),
            _SOURCE,
            inside_diameter=Q("36 in"),
        ),
    }
)

#: Wang distrusts readings outside these rotations: the frame sticks below, the joint gives above.
FIT_START = math.radians(0.2)
FIT_END = math.radians(2.8)


class TestedWall(NamedTuple):
    """A thermoplastic pipe that NCHRP 190 buried and loaded, in SI.

    ``wall_area`` is per length of pipe. ``flexural_rigidity`` is that of the whole pipe as a beam,
    at the short-term modulus; the report calculated it and did not measure it.
    """

    inside_diameter: float
    outside_diameter: float
    contact_diameter: float
    wall_area: float
    flexural_rigidity: float
    source: str


TESTED_WALLS = MappingProxyType(
    {
        "HDPE": TestedWall(
            60 * INCH,
            67 * INCH,
            5.26 * FOOT,
            0.0480833 * FOOT,
            6_396_875 * POUND * FOOT**2,
            nchrp_190("Figure E.8, Table J.1"),
        ),
        "PVC": TestedWall(
            36 * INCH,
            3.18 * FOOT,
            3.09 * FOOT,
            0.0144357 * FOOT,
            1_448_349 * POUND * FOOT**2,
            nchrp_190("Figure E.7"),
        ),
    }
)


class JointCalibration(NamedTuple):
    """A joint modeled as a short beam of the pipe's own material.

    The beam has this ``length``. Its second moment and its area are the pipe's, each divided by its
    divisor.
    """

    kind: JointKind
    length: Quantity
    inertia_divisor: float
    area_divisor: float
    poisson_ratio: float
    source: str


JOINT_CALIBRATIONS = MappingProxyType(
    {
        "concrete": JointCalibration(
            "release", Q("3 in"), 28000, 570, 0.2, nchrp_190("J.11, J.12")
        ),
        "HDPE": JointCalibration("release", Q("3 in"), 42, 35, 0.4, nchrp_190("J.13, J.14")),
        "steel": JointCalibration("transfer", Q("9 in"), 1.7, 100, 0.3, nchrp_190("J.15, J.16")),
    }
)


@formula("r_B = EI_j/L_j", source=nchrp_190("J.11 to J.16"))
def element_rotational_stiffness(
    *, flexural_rigidity: FlexuralRigidity, length: Size
) -> RotationalStiffness:
    """The rotational spring that equals a short beam standing in for a joint."""
    return flexural_rigidity / length


@formula("k_G = 1/(2·(1 + ν)·L_j/(E·A_j) + L_j³/(12·EI_j))", source=nchrp_190("J.11 to J.16"))
def element_shear_stiffness(
    *,
    flexural_rigidity: FlexuralRigidity,
    area: Area,
    length: Size,
    modulus: Modulus,
    poisson_ratio: Share,
) -> ShearStiffness:
    """The shear spring that equals a short beam standing in for a joint.

    The report gives no shear coefficient, so the whole area is taken to carry shear.
    """
    in_shear = 2 * (1 + poisson_ratio) * length / (modulus * area)
    return 1 / (in_shear + length**3 / (12 * flexural_rigidity))


@formula("θ = atan(d_1/l_1) + atan(d_2/l_2)", source=wang("4.1"))
def frame_rotation(
    *, left_lift: Displacement, left_arm: Length, right_lift: Displacement, right_arm: Length
) -> Angle:
    """Rotation between the two frames, from each one's lift at a distance from its far support."""
    return np.arctan(left_lift / left_arm) + np.arctan(right_lift / right_arm)


@formula("θ = atan((u_crown − u_invert)/d)", source=wang("4.2"))
def joint_rotation(
    *, crown_opening: Displacement, invert_opening: Displacement, gauge_distance: Length
) -> Angle:
    """Rotation of the joint from its axial movements; positive where the crown opens more."""
    return np.arctan((crown_opening - invert_opening) / gauge_distance)


@formula("M_j = F_3·L/2 − F_1·L − W_pipe·L/2 − (F_3/F_2)·(F_2/2 − F_1)·L", source=wang("4.8"))
def joint_moment(
    *,
    lifting_force: Force,
    one_frame_force: Force,
    both_frames_force: Annotated[Force, POSITIVE],
    pipe_weight: Force,
    frame_length: Length,
) -> Moment:
    """Moment across the joint, less the weights and the friction of the frame's pins.

    ``lifting_force`` (F_3) lifts the frames with the pipes, ``one_frame_force`` (F_1) one empty
    frame and ``both_frames_force`` (F_2) both. ``pipe_weight`` is the weight on one frame.
    """
    friction = lifting_force / both_frames_force * (both_frames_force / 2 - one_frame_force)
    return (lifting_force / 2 - one_frame_force - pipe_weight / 2 - friction) * frame_length


@formula("r_B = least-squares slope of M against θ", source=wang("3.24"))
def fit_rotational_stiffness(
    *, rotation: Angle, moment: Moment, start: Angle = FIT_START, end: Angle = FIT_END
) -> RotationalStiffness:
    """Rotational stiffness from the readings whose rotation lies from ``start`` to ``end``.

    The line has a free intercept, which takes up friction. Readings run along the last axis.

    >>> from culvertjoints import Q
    >>> readings = dict(rotation=Q([0, 0.01, 0.02], "rad"), moment=Q([3, 0.6, 1.07], "kN*m"))
    >>> round(fit_rotational_stiffness(**readings).m_as("kN*m/rad"))
    47
    """
    rotation, moment, used = np.broadcast_arrays(
        np.atleast_1d(rotation), moment, ~below(rotation, start) & ~exceeds(rotation, end)
    )
    lowest = np.min(rotation, axis=-1, where=used, initial=np.inf)
    highest = np.max(rotation, axis=-1, where=used, initial=-np.inf)
    require(highest > lowest, "rotation", "needs two different readings between start and end")
    spread = np.where(used, rotation - np.mean(rotation, axis=-1, where=used, keepdims=True), 0)
    slope = np.sum(spread * moment, axis=-1) / np.sum(spread**2, axis=-1)
    require(slope >= 0, "moment", "falls as the rotation grows, so it gives no stiffness")
    return slope
