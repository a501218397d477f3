"""Finds parts of a beam that nothing holds, exactly and before any equation is solved."""

from collections.abc import Callable

import numpy as np

from culvertjoints.beam.model import Beam
from culvertjoints.errors import InputError

# A support shorter than this, in meters, is a rounding error between two voids.
_SLIVER = 1e-8


def require_stable(beam: Beam, field: str, show: Callable[[float], str]) -> None:
    """Raise an InputError on ``field`` that says where the beam is loose, in ``show``'s words."""
    if (loose := loose_span(beam)) is None:
        return
    place = f"from {show(loose[0])} to {show(loose[1])}"
    if not np.any(beam.stiffness > 0) and not beam.fixed_ends:
        raise InputError(field, f"the line has no support {place}")
    raise InputError(
        field, f"the pipes {place} have no support, and their joints make them a mechanism"
    )


def loose_span(beam: Beam) -> tuple[float, float] | None:
    """The first run of pipes that can move without straining anything, or None.

    Any springs under a pipe hold it. Across each run of pipes without springs this carries the
    rigid-body motions (w, θ) that the left side allows, and asks whether one of them survives
    with the right side at rest.
    """
    if beam.stiffness.all():
        return None
    cuts = np.concatenate([beam.edges[:1], beam.joints[0], beam.edges[-1:]])
    supported = np.cumsum(np.append(0.0, np.diff(beam.edges) * (beam.stiffness > 0)))
    held = np.diff(np.interp(cuts, beam.edges, supported)) > _SLIVER
    slides, turns = (
        np.pad(row == 0, 1, constant_values=not beam.fixed_ends) for row in beam.joints[1:]
    )
    runs = np.flatnonzero(np.diff(np.pad(~held, 1))).reshape(-1, 2)
    for first, last in runs:
        motions = np.empty((0, 2))
        for cut in range(first, last + 1):
            released = np.eye(2)[[slides[cut], turns[cut]]]
            motions = np.vstack([motions, released])
            if len(motions) > 2 or (len(motions) == 2 and np.linalg.matrix_rank(motions) < 2):
                return float(cuts[first]), float(cuts[last])
            if cut < last:
                motions[:, 0] += motions[:, 1] * (cuts[cut + 1] - cuts[cut])
    return None
