"""Influence lines along the stretch of a beam that feels them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from culvertjoints.beam.element import DEFLECTION, SLOPE, Array, transfer
from culvertjoints.beam.model import Indices, interval_of


@dataclass(frozen=True)
class Influence:
    """Lines over the elements between some ``nodes``, and nil beyond. ``starts`` is shaped
    (elements, 4, lines), and only at ``kinks`` can a line kink or jump."""

    nodes: Array
    stiffness: Array
    flexibility: float
    starts: Array
    kinks: Array

    def load_up_to(self, x: Array) -> Array:
        """Each line's response to a unit load from the first node to x: (*x.shape, lines)."""
        nodes = self.nodes
        flat = np.minimum(np.maximum(x.ravel(), nodes[0]), nodes[-1])
        element = interval_of(flat, nodes)
        areas = self._area(element, flat - nodes[element])
        areas += self._before.take(element, axis=0)
        return areas.reshape(*x.shape, -1)

    def _area(self, element: Indices, distance: Array) -> Array:
        weights = transfer(
            distance, self.stiffness[element], self.flexibility, DEFLECTION, integrated=True
        )
        areas: Array = np.ascontiguousarray(weights[:4].T)[:, None] @ self.starts.take(element, 0)
        return areas[:, 0]

    @cached_property
    def _before(self) -> Array:
        areas = self._area(np.arange(len(self.starts)), np.diff(self.nodes))
        return np.cumsum(areas, axis=0) - areas

    @cached_property
    def _shares(self) -> Array:
        """The largest share of its own peak that any line has in each element."""
        halves = np.diff(self.nodes)[:, None] / 2
        sizes = np.abs(self.starts[:, DEFLECTION]) + np.abs(self.starts[:, SLOPE] * halves)
        shares: Array = (sizes / np.maximum(sizes.max(axis=0), 1e-300)).max(axis=1)
        return shares

    def extent(self, share: float) -> tuple[float, float]:
        """The span outside which every line stays below a ``share`` of its own peak."""
        felt = np.flatnonzero(self._shares >= share * self._shares.max())
        return float(self.nodes[max(felt[0] - 1, 0)]), float(self.nodes[felt[-1] + 1])
