"""Reduction of the readings from a joint test frame (Wang chapter 4)."""

import math
from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.sources import wang
from culvertjoints.units import below, exceeds, require
from culvertjoints.units.annotations import (
    Angle,
    Displacement,
    Force,
    Length,
    Moment,
    RotationalStiffness,
)
from culvertjoints.units.limits import POSITIVE

#: Wang distrusts readings outside these rotations: the frame sticks below, the joint gives above.
FIT_START = math.radians(0.2)
FIT_END = math.radians(2.8)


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
