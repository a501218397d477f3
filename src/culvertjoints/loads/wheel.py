"""One wheel's load, spread through the fill as a prism, as NCHRP 190 applies it to joints."""

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190, ppi
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Depth,
    Factor,
    Force,
    Fraction,
    Length,
    LineLoad,
    Ratio,
    Share,
)
from culvertjoints.units.constants import FOOT

#: The slope at which live load spreads through granular fill (NCHRP 190 Figure E.3).
DISTRIBUTION_FACTOR = 1.15


@formula("L_H = L_0 + LLDF·H", source=nchrp_190("F.61"))
def spread_length(
    *, length: Length, depth: Depth, distribution_factor: Ratio = DISTRIBUTION_FACTOR
) -> Length:
    """Length of a wheel's load at a depth.

    Figure E.3 prints 4.64 ft:

    >>> round(spread_length(length="10 in", depth="3.3125 ft").m_as("ft"), 2)
    4.64
    """
    return length + distribution_factor * depth


@formula("W_H = W_0 + LLDF·H", source=nchrp_190("F.24"))
def spread_width(
    *, width: Length, depth: Depth, distribution_factor: Ratio = DISTRIBUTION_FACTOR
) -> Length:
    """Width of a wheel's load at a depth."""
    return spread_length.si(length=width, depth=depth, distribution_factor=distribution_factor)


@formula("w = min(OD, W_H)/W_H", source=nchrp_190("F.26"))
def share_on_pipe(*, diameter: Length, spread_width: Length) -> Share:
    """Share of a wheel's load that falls on a pipe centered beneath it.

    F.26 misprints the cover in the denominator; the examples use the springline depth throughout.
    """
    return np.minimum(diameter / spread_width, 1.0)


@formula("IM = 33%·(1 − 0.125·H/ft) ≥ 0", source=nchrp_190("Figure E.3"))
def dynamic_allowance(*, depth: Depth) -> Fraction:
    """AASHTO's dynamic load allowance as a fraction, which is zero from 8 ft down.

    Figure E.3 prints 19.3%:

    >>> round(dynamic_allowance(depth="3.3125 ft"), 3)
    0.193
    """
    return 0.33 * np.maximum(-0.125 / FOOT * depth + 1, 0.0)


@formula("m = 1.2 for one lane, 1.0 for two", source=ppi("Table 7.11"))
def multiple_presence_factor(*, lanes: Ratio = 1) -> Ratio:
    """AASHTO's multiple presence factor for one or two loaded lanes."""
    require((lanes == 1) | (lanes == 2), "lanes", "must be 1 or 2", lanes=lanes)
    return np.where(lanes == 1, 1.2, 1.0)


@formula("P_L = γ_L·m·(1 + IM)·P", source=nchrp_190("12.15.5"))
def factored_wheel(
    *, load: Force, impact: Fraction, load_factor: Factor = 1.75, multiple_presence: Ratio = 1.2
) -> Force:
    """Factored load of a wheel at the surface."""
    return load_factor * multiple_presence * load * (1 + impact)


@formula("F_H = w·P_L/L_H", source=nchrp_190("F.25"))
def wheel_line_load(*, wheel_load: Force, share: Share, spread_length: Length) -> LineLoad:
    """Load per length of pipe under a wheel."""
    return share * wheel_load / spread_length
