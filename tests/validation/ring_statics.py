"""The bedding constants of a thin elastic ring of four arcs, by the force method.

Each constant is 9/(long axis) times the moment at the invert under a unit load. This file shares
no code with the library.
"""

import numpy as np

PROJECTION_RATIOS = (0.3, 0.5, 0.7, 0.9)
#: The share of the span that the bedding supports, in installations 2 and 3.
BEDDED_SHARES = (0.707, 0.5)


def half_ring(span, rise, top, corner, bottom, count=2000):
    """Return the middles (x, y) and lengths of short pieces, from the crown to the invert."""
    across = span / 2 - corner
    upper = np.arcsin(across / (top - corner)) if across else 0.0
    lower = np.arcsin(across / (bottom - corner)) if across else 0.0
    turns = [upper, np.pi - upper - lower, lower]
    steps = np.repeat(turns, count) / count
    slopes = np.cumsum(steps) - steps / 2
    lengths = np.repeat([top, corner, bottom], count) * steps
    dx, dy = lengths * np.cos(slopes), -lengths * np.sin(slopes)
    return np.cumsum(dx) - dx / 2, rise + np.cumsum(dy) - dy / 2, lengths


def invert_moment(moment, at_invert, y, lengths):
    """Close a half ring that was cut at the crown, where it neither turns nor moves sideways.

    ``moment`` is that of the loads alone on each piece. The moment and thrust at the cut add
    a + b·y, and least work makes that a least-squares fit.
    """
    _, at_zero = np.polyfit(y, moment, 1, w=np.sqrt(lengths))
    return abs(at_invert - at_zero)


def bedding_constants(span, rise, top, corner, bottom):
    """Return C_A, C_N for each of ``BEDDED_SHARES``, and x for each of ``PROJECTION_RATIOS``."""
    x, y, lengths = half_ring(span, rise, top, corner, bottom)
    scale, half = 9 / max(span, rise), span / 2
    underside = np.arange(len(x)) > np.argmax(x)

    # Three-edge bearing: half of the load at the crown acts on this half of the ring.
    test = invert_moment(x / 2, 0.0, y, lengths)

    # The load is spread over the whole span, and the reaction over the bedded part of it.
    reactions = []
    for share in BEDDED_SHARES:
        from_load = np.where(underside, (x - half / 2) / 2, x**2 / (2 * span))
        passed = np.where(underside, np.maximum(share * half - x, 0), 0)
        moment = from_load + passed**2 / (2 * share * span)
        reactions.append(invert_moment(moment, (share - 1) * half / 4, y, lengths))

    # A unit push on each side is spread over the top part of the rise.
    sides = []
    for ratio in PROJECTION_RATIOS:
        depth, pushed = rise - y, ratio * rise
        moment = np.where(depth < pushed, depth**2 / (2 * pushed), depth - pushed / 2)
        sides.append(invert_moment(moment, rise - pushed / 2, y, lengths))
    return scale * test, scale * np.array(reactions), scale * np.array(sides)
