"""What a yielding bend does that Gresnigt's method leaves out, as an envelope of solid models.

His bend deforms evenly along its length, and its hinges turn without stretching the wall. The form
of each equation here follows from where that fails. The coefficients are fitted, to lie above the
models of the validation page. Of an elastic bend they change only the compressive strain.

``plastic_share`` is p, the share of the rotation that came after the wall first yielded.
"""

import math
from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import BendAngle
from culvertjoints.plastic.bends.equations.elastic import bend_parameter
from culvertjoints.plastic.bends.equations.plastic import Sense
from culvertjoints.plastic.numerics import choose, maximum, minimum
from culvertjoints.plastic.straight.equations.capacities import mean_radius
from culvertjoints.units import Range, require
from culvertjoints.units.annotations import (
    Curvature,
    Displacement,
    Ratio,
    SignedRatio,
    Size,
    Strain,
)

SOURCE = "envelope of solid models"
Share = Annotated[SignedRatio, Range("from 0 to 1", 0, 1)]


@formula("f_l = 1 + 0.35·p·(α_b²·D_u/t)^0.25", source=SOURCE)
def localization_factor(
    *, plastic_share: Share, angle: BendAngle, outside_diameter: Size, thickness: Size
) -> Ratio:
    """Ovalization at the middle of a yielding bend, over Gresnigt's. The angle is in radians.

    The straights hold the ends round, so the middle yields first and draws the rotation to itself,
    the more so the longer and thinner the bend. For one radian and D/t = 81, 1 + 0.35 × 3:

    >>> size = {"outside_diameter": "810 mm", "thickness": "10 mm"}
    >>> round(localization_factor(plastic_share=1, angle="1 rad", **size), 2)
    2.05
    """
    return 1 + 0.35 * plastic_share * (angle**2 * outside_diameter / thickness) ** 0.25


@formula("ε_h = 0.4·p·|η|·(r/R)·√(min(α_b/90°, 1))", source=SOURCE)
def hinge_strain(
    *,
    plastic_share: Share,
    relative_rotation: SignedRatio,
    radius: Size,
    bend_radius: Size,
    angle: BendAngle,
) -> Strain:
    """Axial strain that the wall goes on gaining beside its hinges.

    It is a share of η·r/R, the strain of a section that keeps its shape.
    """
    length = np.minimum(angle / (math.pi / 2), 1.0) ** 0.5
    return 0.4 * plastic_share * abs(relative_rotation) * radius / bend_radius * length


@formula("ε_i = K_v·r·(R + r)/(R − r)·(1 − s_b)/2", source=SOURCE)
def inner_side_strain(
    *, yielding_curvature: Curvature, radius: Size, bend_radius: Size, sense: Sense
) -> Strain:
    """What an opening bend adds to the plastic strain K_v·r at its inner side.

    That side yields first. At worst the section then turns about its outer side, and the short
    inner fiber takes 2·K_v·r·R/(R − r) in all. A closing bend compresses that fiber.
    """
    require(bend_radius > radius, "bend_radius", "must be greater than the pipe's radius")
    lever = (bend_radius + radius) / (bend_radius - radius)
    return yielding_curvature * radius * lever * (1 - sense) / 2


@formula(
    "ε_s = |η|·(r/R)·min(5·p, 1)·min((19° − 17°·s_b)/(α_b·√(k′_p)), 1.7 − 0.2·s_b)", source=SOURCE
)
def short_bend_strain(
    *,
    plastic_share: Share,
    relative_rotation: SignedRatio,
    radius: Size,
    bend_radius: Size,
    angle: BendAngle,
    flexibility: Ratio,
    sense: Sense,
) -> Strain:
    """The least tensile strain of a short bend that has yielded. ``flexibility`` is k′_p.

    The straights and any pressure keep such a bend round, so ovalization relieves little of η·r/R.
    An opening bend stretches its short inner side, and takes 36°/(α_b·√k′_p) times that strain, up
    to 1.9. For a closing bend the angle is 2° and the bound is 1.5.
    """
    rigid_section = abs(relative_rotation) * radius / bend_radius
    reach = math.radians(1) * (19 - 17 * sense)
    shortness = minimum(reach / (angle * flexibility**0.5), 1.7 - 0.2 * sense)
    return rigid_section * minimum(5 * plastic_share, 1.0) * shortness


@formula("ε_body = max(ε_max + ε_i + ε_h, ε_s)", source=SOURCE)
def bend_body_strain(
    *,
    published_strain: Strain,
    inner_side_strain: Strain,
    hinge_strain: Strain,
    short_bend_strain: Strain = 0.0,
) -> Strain:
    """Greatest tensile strain from bending, anywhere in a bend.

    ``published_strain`` is that of Gresnigt's section 7.5.1.
    """
    return maximum(published_strain + inner_side_strain + hinge_strain, short_bend_strain)


@formula("ε_end = max(ε_max + ε_i + ε_h/4, ε_s)", source=SOURCE)
def bend_end_strain(
    *,
    published_strain: Strain,
    inner_side_strain: Strain,
    hinge_strain: Strain,
    short_bend_strain: Strain = 0.0,
) -> Strain:
    """The same at the ends, where the girth welds are and the straights hold back the hinges."""
    return maximum(published_strain + inner_side_strain + hinge_strain / 4, short_bend_strain)


@formula(
    "ε_cc = min(1.2·|η|·(r/R)/k′_p^(2/3) + K_v·(3.5·r/(1 + α_b·R/D_u) + 6·|a|), 1.6·|η|·r/R)",
    source=SOURCE,
)
def closing_compression(
    *,
    relative_rotation: SignedRatio,
    radius: Size,
    bend_radius: Size,
    angle: BendAngle,
    outside_diameter: Size,
    flexibility: Ratio,
    yielding_curvature: Curvature,
    ovalization: Displacement,
) -> Strain:
    """Greatest compressive strain from bending in a closing bend. ``flexibility`` is k′_p.

    The first term is the strain η·r/R of a section that keeps its shape, less what ovalization
    relieves. The second is the yielding that gathers at the inner side, the more so the shorter the
    bend is in diameters and the more its middle has ovalized. Before buckling, no solid model
    gathers more than the upper bound.
    """
    rigid_section = abs(relative_rotation) * radius / bend_radius
    length = angle * bend_radius / outside_diameter
    gathered = yielding_curvature * (3.5 * radius / (1 + length) + 6 * abs(ovalization))
    return minimum(1.2 * rigid_section / flexibility ** (2 / 3) + gathered, 1.6 * rigid_section)


@formula("ε_co = |η|·(r/R)·max(0.5·(1 + p)/k′_p^0.25, min(3°/α_b, 1.5))", source=SOURCE)
def opening_compression(
    *,
    relative_rotation: SignedRatio,
    radius: Size,
    bend_radius: Size,
    angle: BendAngle,
    flexibility: Ratio,
    plastic_share: Share,
) -> Strain:
    """Greatest compressive strain from bending in an opening bend. ``flexibility`` is k′_p.

    It is a share of η·r/R that grows once the wall has yielded. A bend of a few degrees is as
    strong as its straights and yields with them, so its share rises to that of a nearly straight
    bend.
    """
    rigid_section = abs(relative_rotation) * radius / bend_radius
    ovalizing = 0.5 * (1 + plastic_share) / flexibility**0.25
    return rigid_section * maximum(ovalizing, minimum(math.radians(3) / angle, 1.5))


@formula("ε_c = max(ε_max, ε_cc) where s_b > 0, else max(ε_max, ε_co)", source=SOURCE)
def bend_compressive_strain(
    *, published_strain: Strain, closing_strain: Strain, opening_strain: Strain, sense: Sense
) -> Strain:
    """Compressive strain from bending that is compared with the buckling strain.

    ``published_strain`` is the greatest of Gresnigt's section 7.5.1, and is the least that is used.
    """
    return maximum(published_strain, choose(sense > 0, closing_strain, opening_strain))


@formula("s_n = min(4·r²/(t·R), 40·D_u/R, α_b/1°)", source=SOURCE)
def bend_sharpness(
    *, outside_diameter: Size, thickness: Size, bend_radius: Size, angle: BendAngle
) -> Ratio:
    """How far a bend is from straight pipe. Below 1 it is nearly straight.

    Gresnigt's equations for bends do not tend to those of straight pipe, so a nearly straight bend
    is checked as straight pipe instead. That is one whose bend parameter λ exceeds 4, where it is
    within 5% as stiff as straight pipe; whose radius exceeds 40 diameters; or that turns through
    less than 1°.
    """
    radius = mean_radius.si(outside_diameter=outside_diameter, thickness=thickness)
    parameter = bend_parameter.si(radius=radius, thickness=thickness, bend_radius=bend_radius)
    by_radius = np.minimum(4 / parameter, 40 * outside_diameter / bend_radius)
    return np.minimum(by_radius, angle / math.radians(1))


@formula("f_K = 1 + 0.5·min(s_n, 1)", source=SOURCE)
def curvature_concentration(*, sharpness: Ratio) -> Ratio:
    """Factor on the curvature of a nearly straight bend, for a check as straight pipe.

    A slight bend is the weakest part of a line, so the strain gathers in it. The factor tends to 1
    as the bend flattens:

    >>> round(curvature_concentration(sharpness=0.1), 2)
    1.05
    """
    return 1 + 0.5 * np.minimum(sharpness, 1.0)
