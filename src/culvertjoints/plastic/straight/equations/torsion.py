"""Torsion, alone and with bending (Gresnigt's sections 6.2 and 6.3.3)."""

import math
from typing import NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import MomentCapacity, RemainingMoment, Twist
from culvertjoints.plastic.numerics import TINY, clipped_sqrt, positive_part
from culvertjoints.sources import gresnigt
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Curvature,
    Factor,
    FlexuralRigidity,
    Moment,
    Numbers,
    SignedRatio,
)

# M_p/M_tp, which is √c in 6.2-22.
BENDING_TO_TORSION = math.sqrt(12) / math.pi


class MomentPair(NamedTuple):
    """A bending moment and a torsional moment that act together."""

    moment: Moment
    torsion: Moment


@formula(
    "M = g·M_p·δK/√(δK² + δθ²/c), M_t = g·M_tp·δθ/√(δθ² + c·δK²), c = 12/π²",
    source=gresnigt("6.2-21 to 6.2-23"),
)
def bending_with_torsion(
    *,
    curvature_step: Curvature,
    twist_step: Twist,
    plastic_moment: MomentCapacity,
    strength_factor: Factor = 1.0,
) -> MomentPair:
    """The moments in a fully plastic section that is bent and twisted in a given proportion."""
    twist = twist_step / BENDING_TO_TORSION
    flow = np.hypot(curvature_step, twist)
    require(flow > 0, "curvature_step", "cannot be zero where twist_step is zero too")
    scale = strength_factor * plastic_moment / flow
    return MomentPair(scale * curvature_step, scale * twist / BENDING_TO_TORSION)


@formula("δθ/δK = √c·M_t/√((g·M_tp)² − M_t²)", source=gresnigt("6.2-18, 6.2-14"))
def twist_per_curvature(
    *, torsion: Moment, plastic_torsion: MomentCapacity, strength_factor: Factor
) -> SignedRatio:
    """Plastic twist that comes with plastic curvature under a constant torsional moment."""
    used = torsion / plastic_torsion
    return BENDING_TO_TORSION * used / (clipped_sqrt(strength_factor**2 - used**2) + TINY)


def _softening(elastic: Numbers, capacity: Numbers, plastic: Numbers) -> Numbers:
    """Loss of secant stiffness for each unit of GI_t·θ beyond the elastic limit."""
    return positive_part(plastic - capacity) / (plastic * (positive_part(plastic - elastic) + TINY))


@formula(
    "M_t = θ·GI_t·[1 − (θ − θ_e)·(M_tp − M_tm)/((θ_p − θ_e)·M_tp)] ≤ M_tm",
    source=gresnigt("6.3-11"),
)
def torsional_moment(
    *,
    twist: Twist,
    rigidity: FlexuralRigidity,
    elastic_torsion: RemainingMoment,
    torsion_capacity: RemainingMoment,
    plastic_torsion: MomentCapacity,
) -> Moment:
    """Torsional moment at a twist per length, with θ_e = M_te/GI_t and θ_p = M_tp/GI_t.

    ``elastic_torsion`` (M_te) and ``torsion_capacity`` (M_tm) allow for the other loads.
    """
    elastic = np.minimum(elastic_torsion, torsion_capacity)
    linear = np.minimum(abs(twist) * rigidity, plastic_torsion)
    softening = _softening(elastic, torsion_capacity, plastic_torsion)
    moment = linear * (1 - softening * positive_part(linear - elastic))
    return np.sign(twist) * np.minimum(moment, torsion_capacity)


@formula("θ: solved from M_t", source=gresnigt("6.3-11"))
def twist(
    *,
    torsion: Moment,
    rigidity: FlexuralRigidity,
    elastic_torsion: RemainingMoment,
    torsion_capacity: RemainingMoment,
    plastic_torsion: MomentCapacity,
) -> Twist:
    """The inverse of ``torsional_moment``: the least twist per length that gives a moment."""
    moment = abs(torsion)
    require(moment <= torsion_capacity, "torsion", "must not exceed torsion_capacity")
    elastic = np.minimum(elastic_torsion, torsion_capacity)
    softening = _softening(elastic, torsion_capacity, plastic_torsion) * (moment > elastic)
    slope = 1 + softening * elastic
    return 2 * torsion / (rigidity * (slope + clipped_sqrt(slope**2 - 4 * softening * moment)))
