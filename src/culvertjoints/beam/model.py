"""A beam on springs and its loading in SI, the elements that it is cut into, and its stability."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from culvertjoints.beam.element import LONGEST, Array
from culvertjoints.errors import InputError

Indices = NDArray[np.intp]

#: About a gigabyte of working memory.
MAX_ELEMENTS = 1_500_000

# A support shorter than this, in meters, is a rounding error between two voids.
_MIN_SUPPORT_LENGTH = 1e-8


def _no_rows(count: int) -> Array:
    return np.empty((count, 0))


@dataclass(frozen=True)
class Beam:
    """A beam from ``edges[0]`` to ``edges[-1]``.

    ``stiffness`` is the springs' force per length per deflection between neighboring ``edges``.
    ``joints`` has three rows: position (increasing), shear stiffness and rotational stiffness,
    each stiffness from 0 (free) to infinity (rigid). ``rigidity`` may be infinite too.
    """

    rigidity: float
    edges: Array
    stiffness: Array
    joints: Array = field(default_factory=lambda: _no_rows(3))
    fixed_ends: bool = False

    def stiffness_at(self, x: Array) -> Array:
        """Return the springs' stiffness at some positions."""
        return self.stiffness[interval_of(x, self.edges)]


@dataclass(frozen=True)
class Loading:
    """Downward loads and ground settlement.

    ``patches`` has three rows: start, end and intensity. ``profile`` (a load) and ``ground`` have
    two, position and value; each is linear between its points and level beyond them.
    """

    patches: Array = field(default_factory=lambda: _no_rows(3))
    profile: Array = field(default_factory=lambda: _no_rows(2))
    ground: Array = field(default_factory=lambda: _no_rows(2))

    @property
    def breaks(self) -> Array:
        """Every position where a load starts, ends or changes its slope."""
        return np.concatenate([*self.patches[:2], self.profile[0], self.ground[0]])


class Mesh:
    """A beam cut at its joints, zones and ``breaks``, and wherever λ·h would pass ``LONGEST``.

    Each element is solved exactly, so the cuts serve only to keep the elements uniform.
    """

    def __init__(self, beam: Beam, breaks: Array | None = None, longest: float = np.inf) -> None:
        self.beam = beam
        self.flexibility = 1 / beam.rigidity
        inside = () if breaks is None else np.clip(breaks, beam.edges[0], beam.edges[-1])
        cuts = np.unique(np.concatenate([beam.edges, beam.joints[0], inside]))
        spans, stiffness = cuts[1:] - cuts[:-1], beam.stiffness_at(cuts[:-1])
        per_length = np.maximum((stiffness * self.flexibility / 4) ** 0.25 / LONGEST, 1 / longest)
        counts = np.maximum(np.ceil(spans * per_length), 1)
        if counts.sum() > MAX_ELEMENTS:
            raise InputError(
                "length",
                f"the line needs {counts.sum():.3g} elements and at most {MAX_ELEMENTS:,} fit: "
                "shorten it, or check its stiffest soil and its flexural rigidity",
            )
        self.nodes = subdivide(cuts, counts.astype(np.intp))
        self.stiffness = np.repeat(stiffness, counts.astype(np.intp))
        self.lengths = self.nodes[1:] - self.nodes[:-1]
        self.joint_nodes = self.node_at(beam.joints[0])

    @property
    def middles(self) -> Array:
        """The middle of each element."""
        return self.nodes[:-1] + self.lengths / 2

    def node_at(self, x: Array) -> Indices:
        """Return the indices of the nodes at positions where the mesh was cut."""
        return np.searchsorted(self.nodes, x)

    def forcing(self, loading: Loading) -> Array:
        """Return each element's load at its start, the load's slope, and an imposed curvature.

        The result is shaped (3, elements), and the curvature is zero. The mesh must have been cut
        at the loading's breaks.
        """
        starts, ends, intensities = loading.patches
        changes = np.zeros(len(self.nodes) + 1)
        np.add.at(changes, self.node_at(starts), intensities)
        np.subtract.at(changes, self.node_at(ends), intensities)
        forcing = np.zeros((3, len(self.lengths)))
        forcing[0] = np.cumsum(changes[:-2])
        for rows, scale in ((loading.profile, 1.0), (loading.ground, self.stiffness)):
            if rows.size:
                values = along(self.nodes, rows)
                forcing[0] += scale * values[:-1]
                forcing[1] += scale * np.diff(values) / self.lengths
        return forcing


class Peak(NamedTuple):
    """A signed value of the largest magnitude, and where it is."""

    value: float
    position: float


def along(x: Array, profile: Array) -> Array:
    """Interpolate a profile at some positions. An empty profile is zero everywhere."""
    return np.interp(x, profile[0], profile[1]) if profile.size else np.zeros(np.shape(x))


def interval_of(x: Array, edges: Array) -> Indices:
    """Return the interval that holds each position. An edge belongs to the one on its right."""
    return np.searchsorted(edges[1:-1], x, side="right")


def subdivide(cuts: Array, counts: Indices | int) -> Array:
    """Divide the span after each cut into its count of equal parts, and return all the points."""
    each = np.broadcast_to(counts, len(cuts) - 1)
    parts = np.arange(each.sum()) - np.repeat(np.cumsum(each) - each, each)
    steps = np.repeat((cuts[1:] - cuts[:-1]) / each, each)
    return np.append(np.repeat(cuts[:-1], each) + parts * steps, cuts[-1])


def require_stable(beam: Beam, field: str, show: Callable[[float], str]) -> None:
    """Raise an InputError on ``field`` if nothing holds some part of the beam.

    The test is exact, and needs no equation to be solved. ``show`` formats the positions in the
    message.
    """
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
    has_support = np.diff(np.interp(cuts, beam.edges, supported)) > _MIN_SUPPORT_LENGTH
    slides, turns = (
        np.pad(row == 0, 1, constant_values=not beam.fixed_ends) for row in beam.joints[1:]
    )
    runs = np.flatnonzero(np.diff(np.pad(~has_support, 1))).reshape(-1, 2)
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
