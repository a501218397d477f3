"""Influence lines, kept only along the stretch of a beam where they are significant."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from culvertjoints import lazy
from culvertjoints.beam.element import DEFLECTION, SLOPE, Array, transfer
from culvertjoints.beam.model import interval_of

sparse = lazy.module("scipy.sparse")

#: An influence line is left out where it stays below this share of its peak.
INFLUENCE_CUTOFF = 0.004


@dataclass(frozen=True)
class Influence:
    """Influence lines over the elements between some ``nodes``. They are zero beyond those.

    ``starts`` is shaped (elements, 4, lines). A line can kink or jump only at ``kinks``.
    """

    nodes: Array
    stiffness: Array
    flexibility: float
    starts: Array
    kinks: Array

    def under(self, starts: Array, ends: Array, precision: type = np.float64) -> Array:
        """Return the responses to unit loads from ``starts`` to ``ends``, as (loads, lines)."""
        nodes, (count, _, lines) = self.nodes, self.starts.shape
        x = np.minimum(np.maximum(np.stack([starts, ends], axis=1).ravel(), nodes[0]), nodes[-1])
        cut = interval_of(x, nodes)
        element = np.append(np.arange(count), cut)
        distance = np.append(np.diff(nodes), x - nodes[cut])
        weights = transfer(
            distance, self.stiffness[element], self.flexibility, DEFLECTION, integrated=True
        )[:5].T
        # The area under a line up to x is that before its element, and four terms within it.
        terms: Array = np.zeros((count, 5, lines), precision)
        terms[:, :4] = self.starts
        terms[1:, 4] = np.cumsum((weights[: count - 1, None, :4] @ self.starts[:-1])[:, 0], axis=0)
        weights[:, 4] = 1.0
        weights[count::2] *= -1
        columns = (5 * cut[:, None] + np.arange(5)).ravel()
        loads = sparse.csr_array(
            (weights[count:].astype(precision).ravel(), columns, np.arange(0, 5 * len(x) + 1, 10)),
            shape=(len(starts), 5 * count),
        )
        responses: Array = loads @ terms.reshape(-1, lines)
        return responses

    def repeats(self, other: "Influence") -> bool:
        """Return whether these lines are the same as ``other``, only moved along the beam."""
        if (self.starts.shape, self.kinks.shape) != (other.starts.shape, other.kinks.shape):
            return False
        moved = np.append(self.nodes - other.nodes, self.kinks - other.kinks)
        mine, theirs = self.starts[:, DEFLECTION], other.starts[:, DEFLECTION]
        return bool(
            np.ptp(moved) < 1e-9
            and np.array_equal(self.stiffness, other.stiffness)
            and np.all(np.abs(mine - theirs) <= 1e-7 * np.abs(mine).max(axis=0))
        )

    @cached_property
    def _relative_sizes(self) -> Array:
        """The largest share of its own peak that any line has in each element."""
        halves = np.diff(self.nodes)[:, None] / 2
        sizes = np.abs(self.starts[:, DEFLECTION]) + np.abs(self.starts[:, SLOPE] * halves)
        shares: Array = ((sizes + 1e-300) / (sizes.max(axis=0) + 1e-300)).max(axis=1)
        return shares

    def extent(self, share: float) -> tuple[float, float]:
        """Return the span outside which every line stays below a ``share`` of its own peak."""
        significant = np.flatnonzero(self._relative_sizes >= share)
        return float(self.nodes[max(significant[0] - 1, 0)]), float(self.nodes[significant[-1] + 1])
