"""Marston's and Spangler's loads on pipe in a trench and under an embankment."""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.loads.tables import DITCH_CONDITION_FRICTION, PROJECTION_FRICTION
from culvertjoints.sources import hsu, moser, nchrp_190
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Depth,
    Displacement,
    Factor,
    Length,
    LineLoad,
    Numbers,
    Pressure,
    Ratio,
    SignedRatio,
    Size,
    UnitWeight,
)
from culvertjoints.units.limits import NON_NEGATIVE

NEGATIVE_PROJECTION_SOURCE = hsu("Eq. 13, over the width of the trench")
GREATEST_NEGATIVE_PROJECTION = 1.5
# Enough to close any bracket to 4e-15 of its length.
HALVINGS = 48


@formula("K = (√(μ² + 1) − μ)/(√(μ² + 1) + μ)", source=hsu("notation"))
def rankine_ratio(*, friction_coefficient: Factor) -> Ratio:
    """Active lateral pressure over vertical pressure, for μ = tan φ."""
    secant = np.hypot(friction_coefficient, 1)
    return (secant - friction_coefficient) / (secant + friction_coefficient)


@formula("C_d = (1 − exp(−2·Kμ′·h/B_d))/(2·Kμ′)", source=hsu("Eq. 4"))
def ditch_coefficient(*, depth_ratio: Factor, friction: Ratio) -> Factor:
    """Load coefficient of a trench, for ``depth_ratio`` = cover/width and ``friction`` = Kμ′.

    Hsu's denominator omits μ′. His example 2 reads 3 from a chart:

    >>> round(ditch_coefficient(depth_ratio=6, friction=0.13), 2)
    3.04
    """
    return _fill_column_load(-2 * friction, depth_ratio)


@formula("W_d = C_d·γ_s·B_d²", source=hsu("Eq. 3a"))
def rigid_ditch_load(
    *, coefficient: Factor, unit_weight: UnitWeight, trench_width: Length
) -> LineLoad:
    """Load on rigid pipe in a trench: all that the walls do not carry."""
    return coefficient * unit_weight * trench_width**2


@formula("W_d = C_d·γ_s·B_c·B_d", source=hsu("Eq. 3b"))
def flexible_ditch_load(
    *, coefficient: Factor, unit_weight: UnitWeight, trench_width: Length, outside_diameter: Length
) -> LineLoad:
    """Load on flexible pipe in a trench, whose compacted side fills carry their share."""
    return coefficient * unit_weight * outside_diameter * trench_width


@formula("W_q = q·B·exp(−2·Kμ′·h/B_d)", source=hsu("Eq. 1, from V = q·B_d at the surface"))
def ditch_surcharge_load(
    *, surcharge: Pressure, width: Length, depth_ratio: Factor, friction: Ratio
) -> LineLoad:
    """Load in a trench from a wide surcharge, of which the walls carry some below the surface.

    ``width`` B is the trench's for rigid pipe, and the outside diameter for flexible pipe.
    """
    return surcharge * width * np.exp(-2 * friction * depth_ratio)


@formula("r_sd = ((S_m + S_g) − (S_f + d_c))/S_m", source=hsu("Eq. 5"))
def settlement_ratio(
    *,
    side_compression: Size,
    ground_settlement: Displacement,
    pipe_settlement: Displacement,
    pipe_deflection: Displacement,
) -> SignedRatio:
    """How much more the fill beside the crown settles than the crown, over its own compression."""
    beside = side_compression + ground_settlement
    return (beside - pipe_settlement - pipe_deflection) / side_compression


def fill_friction(settlement_projection: Numbers, friction: Numbers | None) -> Numbers:
    """Kμ as given, or as Spangler's chart takes it for the sign of r_sd·p."""
    if friction is not None:
        return friction
    return np.where(settlement_projection < 0, DITCH_CONDITION_FRICTION, PROJECTION_FRICTION)


@formula("a = −2·Kμ where r_sd·p < 0, else 2·Kμ", source=hsu("Eq. 9, 13"))
def load_rate(*, settlement_projection: SignedRatio, friction: Ratio) -> SignedRatio:
    """The rate at which the fill beside a column adds load to it."""
    return np.where(settlement_projection < 0, -2, 2) * friction


@formula(
    "e: the height of equal settlement over B_c, solved",
    source="Spangler's full equation (second-hand)",
)
def equal_settlement_ratio(
    *, depth_ratio: Factor, settlement_projection: SignedRatio, friction: Ratio | None = None
) -> Factor:
    """Height of the plane of equal settlement above the crown, over the outside diameter.

    It is ``depth_ratio`` itself in the complete conditions, where the shear reaches the surface.
    With h the depth ratio, x = r_sd·p, s its sign, a = 2·s·Kμ and E = exp(a·e), it is the root of

        (1/(2Kμ) + s·(h − e) + |x|/3)·(E − 1)/a + s·e²/2 + |x|·(h − e)·E/3 − e/(2Kμ) − s·h·e = |x|·h
    """
    h, x = depth_ratio, np.abs(settlement_projection)
    s = np.where(settlement_projection < 0, -1.0, 1.0)
    c = 1 / (2 * fill_friction(settlement_projection, friction))
    a, third = s / c, x / 3

    def short_of_root(e: Numbers) -> Numbers:
        grown, above = np.expm1(a * e), h - e
        left = (c + s * above + third) * grown / a + third * above * (grown + 1)
        return left + e * (s * (e / 2 - h) - c) < x * h

    # The left side starts too small, and its slope (h − e)·(s·(E − 1) + |x|·a·E/3) changes sign
    # at most once, upward. So there is one root or none.
    return np.where(x == 0, 0.0, _bisect(short_of_root, h))


@formula("C_c = (exp(a·e) − 1)/a + (h/B_c − e)·exp(a·e)", source=hsu("Eq. 9, 13"))
def projection_coefficient(
    *, depth_ratio: Factor, settlement_projection: SignedRatio, friction: Ratio | None = None
) -> Factor:
    """Load coefficient under an embankment, in all four of Spangler's conditions.

    ``depth_ratio`` is cover/outside diameter and ``settlement_projection`` is r_sd·p. ``friction``
    (Kμ) defaults to 0.19 where r_sd·p is positive and 0.13 where it is negative, and a = ±2·Kμ
    takes that sign. Hsu's example 1 reads 9 from a chart:

    >>> round(projection_coefficient(depth_ratio=6, settlement_projection=0.49), 2)
    8.91
    """
    friction = fill_friction(settlement_projection, friction)
    e = equal_settlement_ratio.si(
        depth_ratio=depth_ratio, settlement_projection=settlement_projection, friction=friction
    )
    a = load_rate.si(settlement_projection=settlement_projection, friction=friction)
    return _fill_column_load(a, e) + (depth_ratio - e) * np.exp(a * e)


@formula("W_c = C_c·γ_s·B_c²", source=hsu("Eq. 8"))
def projection_load(
    *, coefficient: Factor, unit_weight: UnitWeight, outside_diameter: Length
) -> LineLoad:
    """Load on pipe under an embankment."""
    return coefficient * unit_weight * outside_diameter**2


@formula("W_t = C_t·B_t·(γ_s·B_t − 2·c) ≥ 0", source=moser("page 22"))
def jacked_load(
    *,
    coefficient: Factor,
    unit_weight: UnitWeight,
    bore: Length,
    cohesion: Annotated[Pressure, NON_NEGATIVE] = 0.0,
) -> LineLoad:
    """Load on a pipe that is jacked or tunneled through undisturbed ground.

    ``coefficient`` is the ``ditch_coefficient`` of a trench as wide as the ``bore``. Moser advises
    taking a third of the ``cohesion`` that a laboratory measures.

    >>> c = ditch_coefficient(depth_ratio=40 / 5, friction=0.13)
    >>> load = jacked_load(coefficient=c, unit_weight="110 pcf", bore="5 ft", cohesion="100 psf")
    >>> round(load.m_as("lbf/ft"), -1)
    5890.0
    """
    return np.maximum(coefficient * bore * (unit_weight * bore - 2 * cohesion), 0)


@formula("p′ = d_t/B_d ≤ 1.5", source=NEGATIVE_PROJECTION_SOURCE)
def negative_projection_ratio(*, trench_depth: Depth, trench_width: Length) -> Factor:
    """The depth of a trench above the crown, over its width.

    Two forms of the load coefficient are in use. This library's is the greater only up to 1.5, so
    a deeper trench earns no more relief.
    """
    return np.minimum(trench_depth / trench_width, GREATEST_NEGATIVE_PROJECTION)


@formula(
    "C_n: the coefficient of the ditch condition over the trench's width, solved",
    source=NEGATIVE_PROJECTION_SOURCE,
)
def negative_projection_coefficient(
    *,
    depth_ratio: Factor,
    settlement_projection: SignedRatio,
    friction: Ratio = DITCH_CONDITION_FRICTION,
) -> Factor:
    """Load coefficient of a pipe in a trench that lies under a fill.

    ``depth_ratio`` is the whole cover over the trench's width, and ``settlement_projection`` is
    r_sd·p′. At zero the load is the prism over the trench's width. Spangler's own form gives 6.10
    where this gives:

    >>> round(negative_projection_coefficient(depth_ratio=10, settlement_projection=-0.3), 2)
    7.01
    """
    problem = "must be zero or negative, as the fill over a trench settles more than its sides"
    require(settlement_projection <= 0, "settlement_projection", problem)
    return projection_coefficient.si(
        depth_ratio=depth_ratio, settlement_projection=settlement_projection, friction=friction
    )


@formula("W_n = max(C_n, C_d)·γ_s·B_d²", source=NEGATIVE_PROJECTION_SOURCE)
def negative_projection_load(
    *, coefficient: Factor, ditch_coefficient: Factor, unit_weight: UnitWeight, trench_width: Length
) -> LineLoad:
    """Load on rigid pipe in a trench under a fill.

    It is never less than in a trench that reaches the surface, whose ``ditch_coefficient`` is for
    the whole cover. As in any wide trench, the pipe carries no more than under an embankment.
    """
    return rigid_ditch_load.si(
        coefficient=np.maximum(coefficient, ditch_coefficient),
        unit_weight=unit_weight,
        trench_width=trench_width,
    )


@formula("W_e = VAF·γ_s·h·D_o", source=hsu("Eq. 8"))
def crown_load(
    *, arching_factor: Ratio, cover: Depth, unit_weight: UnitWeight, outside_diameter: Length
) -> LineLoad:
    """Weight of the fill above the crown, times an arching factor."""
    return projection_load.si(
        coefficient=arching_factor * cover / outside_diameter,
        unit_weight=unit_weight,
        outside_diameter=outside_diameter,
    )


@formula("W_E = γ_E·(W_e + γ_s·B_c²/2)", source=nchrp_190("F.41"))
def beam_load(
    *, crown_load: LineLoad, unit_weight: UnitWeight, outside_diameter: Length, load_factor: Factor
) -> LineLoad:
    """Factored load on the pipe as a beam, from Marston's load, which ends at the crown.

    The soil down to the springline is added. In NCHRP 190 it stands for the pipe's own weight too.
    """
    return load_factor * (crown_load + unit_weight * outside_diameter**2 / 2)


@formula("B_t: the B_d at which rigid pipe carries W_c", source=hsu("Eq. 3a, 8"))
def transition_width(
    *,
    cover: Depth,
    outside_diameter: Length,
    friction: Ratio,
    settlement_projection: SignedRatio,
    surcharge_depth: Depth = 0.0,
) -> Length:
    """The trench width beyond which rigid pipe carries the load of an embankment.

    ``friction`` is the trench's Kμ′. The embankment has the default Kμ of
    ``projection_coefficient``. ``surcharge_depth`` is a surcharge over the fill's unit weight.
    """
    loaded = cover + surcharge_depth > 0
    h, q = np.where(loaded, cover / outside_diameter, 1.0), surcharge_depth / outside_diameter
    target = projection_coefficient.si(
        depth_ratio=h + q, settlement_projection=settlement_projection
    )

    def too_narrow(width: Numbers) -> Numbers:
        trench = {"depth_ratio": h / width, "friction": friction}
        fill = ditch_coefficient.si(**trench) * width**2
        return fill + ditch_surcharge_load.si(surcharge=q, width=width, **trench) < target

    # C_d is at least r/(1 + 2·Kμ′·r) at a depth ratio r, which bounds the width.
    ratio = _bisect(too_narrow, target / (h + q) + np.sqrt(2 * friction * target))
    return outside_diameter * np.where(loaded, ratio, 1.0)


def _fill_column_load(rate: Numbers, height: Numbers) -> Numbers:
    """The load under a column of fill whose sides add load at ``rate`` (Hsu Eq. 2 and 7)."""
    return np.expm1(rate * height) / rate


def _bisect(short_of_root: Callable[[Numbers], Numbers], high: Numbers) -> Numbers:
    """The root between zero and ``high`` for every element, or ``high`` where there is none.

    scipy's ``find_root`` takes ten times as long on one case, and twice on 10,000.
    """
    step = high
    # A trial far beyond the root may overflow. It then compares as False, which is right.
    with np.errstate(over="ignore", invalid="ignore"):
        for _ in range(HALVINGS):
            step = step / 2
            high = high - step * ~short_of_root(high - step)
    return high
