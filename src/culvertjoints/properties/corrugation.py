"""Geometry of arc-and-tangent corrugations, and their stiffness along the pipe."""

from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.pipes import Corrugation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import require
from culvertjoints.units.annotations import Numbers, Size

#: The profiles of NCHRP 190 Table I.1. The report omits the radii; these are the trade's standard
#: ones (second-hand), and they reproduce the table. "5 x 1" is really 125 by 26 mm.
PROFILES = MappingProxyType(
    {
        name: Corrugation(pitch=pitch, depth=depth, inside_radius=radius)
        for name, pitch, depth, radius in (
            ("1-1/2 x 1/4", "1.5 in", "0.25 in", "0.28125 in"),
            ("2 x 1/2", "2 in", "0.5 in", "0.375 in"),
            ("2-2/3 x 1/2", "2-2/3 in", "0.5 in", "0.6875 in"),
            ("3 x 1", "3 in", "1 in", "0.5625 in"),
            ("5 x 1", "125 mm", "26 mm", "40 mm"),
            ("6 x 2", "6 in", "2 in", "1.125 in"),
        )
    }
)


class QuarterPitch(NamedTuple):
    """A quarter pitch in SI: an arc from the crest, then half a tangent down to the mid-plane.

    ``length`` is its developed length and ``height_squared`` the integral, along it, of the squared
    distance from the mid-plane.
    """

    radius: Numbers
    angle: Numbers
    half_tangent: Numbers
    length: Numbers
    height_squared: Numbers


def quarter_pitch(
    pitch: Numbers, depth: Numbers, inside_radius: Numbers, thickness: Numbers
) -> QuarterPitch:
    """The center line of a quarter pitch (NCHRP 190 Figure I.1), from SI numbers."""
    radius = inside_radius + thickness / 2
    run, center = pitch / 4, depth / 2 - radius
    tangent_squared = run**2 + center**2 - radius**2
    require(tangent_squared >= 0, "thickness", "is too great: the corrugation's arcs would overlap")
    half_tangent = np.sqrt(tangent_squared)
    angle = np.arctan2(center, run) + np.arctan2(radius, half_tangent)
    on_arc = radius * (
        center**2 * angle
        + 2 * center * radius * np.sin(angle)
        + radius**2 * cosine_squared_integral(angle)
    )
    on_tangent = half_tangent**3 * np.sin(angle) ** 2 / 3
    length = radius * angle + half_tangent
    return QuarterPitch(radius, angle, half_tangent, length, on_arc + on_tangent)


@formula(
    "t_eff: (Z/4)/∫(12·y²/t³ + cos²β/t) ds, y the height and β the slope",
    source=nchrp_190("I.1 to I.10"),
)
def corrugation_effective_thickness(
    *, pitch: Size, depth: Size, inside_radius: Size, thickness: Size
) -> Size:
    """Thickness of the flat sheet that stretches along the pipe as much as a corrugated one.

    This is the limit of the report's sum over many short elements: Castigliano's integral over a
    quarter pitch, with y the distance from the mid-plane and β the slope. It ignores seams and
    the helix. Table I.1 prints 0.00294 in. for a 2-2/3 by 1/2 in. profile 0.1046 in. thick:

    >>> t = corrugation_effective_thickness(
    ...     pitch="2-2/3 in", depth="0.5 in", inside_radius="0.6875 in", thickness="0.1046 in")
    >>> round(t.m_as("in"), 5)
    0.00294
    """
    shape = quarter_pitch(pitch, depth, inside_radius, thickness)
    bending = 12 * shape.height_squared / thickness**3
    stretching = (
        shape.radius * cosine_squared_integral(shape.angle)
        + shape.half_tangent * np.cos(shape.angle) ** 2
    ) / thickness
    return pitch / 4 / (bending + stretching)


def cosine_squared_integral(angle: Numbers) -> Numbers:
    """The integral of cos² from zero to an angle."""
    return angle / 2 + np.sin(2 * angle) / 4
