"""A bend's moment and demands, from the parts that the other equations give."""

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import BendAngle, PipePressure
from culvertjoints.plastic.bends.equations.plastic import Sense, bend_plastic_strain
from culvertjoints.plastic.numerics import minimum
from culvertjoints.sources import gresnigt
from culvertjoints.units.annotations import (
    Angle,
    Curvature,
    Displacement,
    Factor,
    FlexuralRigidity,
    Moment,
    Ratio,
    SignedRatio,
    Size,
    Strain,
    WallForce,
)


@formula("η = s_b·min(|Δα|/α_b, η_lim)", source="range of the curve")
def reached_rotation(
    *, rotation: Angle, angle: BendAngle, limit: Factor, sense: Sense
) -> SignedRatio:
    """The relative rotation at which a curve is read. It has no state past its end."""
    return sense * np.minimum(abs(rotation) / angle, limit)


@formula("n_y = P·r", source=gresnigt("7.3-17"))
def hoop_force(*, pressure: PipePressure, radius: Size) -> WallForce:
    """Hoop force in the wall of a bend."""
    return pressure * radius


@formula("M_max = min(M_pbo, M_m)", source=gresnigt("section 7.3.3.1"))
def bend_capacity(*, hinge_moment: Moment, section_capacity: Moment) -> Moment:
    """The moment of the weaker mechanism."""
    return minimum(hinge_moment, section_capacity)


@formula("M = s_b·(M_1 + M_2)/2", source=gresnigt("7.3-33 to 7.3-35"))
def bend_moment(*, first_branch: Moment, second_branch: Moment, sense: Sense = 1.0) -> Moment:
    """The mean of the two branches from yield to the capacity."""
    return sense * (first_branch + second_branch) / 2


@formula("a = f_l·f_wm·w_v", source=gresnigt("7.2-52, extended"))
def middle_ovalization(
    *, mean: Displacement, middle_factor: Ratio, localization: Ratio
) -> Displacement:
    """Inward displacement of the wall at the middle of a bend, from its mean."""
    return localization * middle_factor * mean


@formula("ΔD = 2·max(|a|, |a_h|)", source=gresnigt("4.4-1"))
def diameter_change(*, ovalization: Displacement, lateral_ovalization: Displacement) -> Size:
    """The greater change of the two diameters."""
    return 2 * np.maximum(abs(ovalization), abs(lateral_ovalization))


@formula("η_M = k_p·(M·R′/EI + η_Q)", source=gresnigt("7.2-23"))
def free_rotation(
    *,
    moment: Moment,
    flexibility: Ratio,
    bend_radius: Size,
    rigidity: FlexuralRigidity,
    earth_rotation: SignedRatio,
) -> SignedRatio:
    """The relative rotation at which a long elastic bend would carry a moment."""
    return flexibility * (moment * bend_radius / rigidity + earth_rotation)


@formula("ε_max = (ε_xb + K_v·r)/min(1 + η, 1)", source=gresnigt("7.5-3"))
def published_strain(
    *,
    elastic_strain: Strain,
    yielding_curvature: Curvature,
    radius: Size,
    relative_rotation: SignedRatio,
) -> Strain:
    """Gresnigt's axial strain from bending, from the magnitude of its elastic part.

    His strains divide by R′, and so fall short of the true η·r/R when a gentle bend opens. They are
    scaled back up.
    """
    yielded = bend_plastic_strain.si(yielding_curvature=yielding_curvature, radius=radius)
    return (elastic_strain + yielded) / minimum(1.0, 1 + relative_rotation)


@formula("w_p = (w_v − w_h)/2", source=gresnigt("section 7.4"))
def mean_ovalization(*, in_plane: Displacement, lateral: Displacement) -> Displacement:
    """The ovalization that a change in pressure works on."""
    return (in_plane - lateral) / 2


@formula("Δa = |Δw|·f_l·f_wm·(1 + 25/G_0)", source=gresnigt("7.2-67"))
def peak_ovalization_change(
    *, change: Displacement, middle_factor: Ratio, localization: Ratio, coefficient: Ratio
) -> Size:
    """The change of ovalization that bends a ring as much as the sides of the middle section."""
    return abs(change) * localization * middle_factor * (1 + 25 / coefficient)


@formula("K_d = f_K·|Δα|/(α_b·R)", source="mean curvature of the bend")
def concentrated_curvature(
    *, rotation: Angle, angle: BendAngle, bend_radius: Size, concentration: Ratio
) -> Curvature:
    """The curvature at which a nearly straight bend is checked as straight pipe."""
    return concentration * abs(rotation) / (angle * bend_radius)
