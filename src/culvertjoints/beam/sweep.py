"""The worst position of a row of loads that move together, from the response to each alone."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.model import Indices


class Responses(NamedTuple):
    """The ``values`` (beams, places, lines) of some influence lines under one load at increasing
    ``centers`` (beams, places). They are linear between, and have faded at both ends."""

    centers: Array
    values: Array


class Table:
    """The responses to a load, as what it adds to the highest and then to the lowest of each line.

    Both are magnitudes: a load that would help counts as absent.
    """

    def __init__(self, responses: Responses, intensity: Array | float = 1.0) -> None:
        self.centers = centers = responses.centers
        signed = responses.values * np.asarray(intensity, responses.values.dtype)[..., None]
        self.values = np.maximum(np.concatenate([signed, -signed], axis=-1), 0)
        self._rows = self.values.reshape(centers.size, -1)
        # The beams lie end to end, so that one search serves all.
        spans = centers[:, -1:] - centers[:, :1] + 1
        self._shift = np.cumsum(spans, axis=0) - centers[:, -1:]
        self._flat = (centers + self._shift).ravel()

    def _row_of(self, x: Array) -> Array:
        """Fractional rows."""
        inside = np.minimum(np.maximum(x, self.centers[:, :1]), self.centers[:, -1:])
        rows: Array = np.interp(inside + self._shift, self._flat, np.arange(len(self._flat)))
        return rows

    def at(self, x: Array) -> Array:
        """The values with the load at x, shaped (beams, any)."""
        return self._between(self._row_of(x))

    def _between(self, rows: Array) -> Array:
        whole = rows.astype(np.intp)
        values: Array = self._rises.take(whole, axis=0)
        values *= (rows - whole).astype(values.dtype)[..., None]
        values += self._rows.take(whole, axis=0)
        return values

    @cached_property
    def _rises(self) -> Array:
        rises: Array = np.zeros_like(self._rows)
        np.subtract(self._rows[1:], self._rows[:-1], out=rises[:-1])
        return rises

    def within(self, low: Array, high: Array) -> Array:
        """The largest values with the load anywhere from ``low`` to ``high``."""
        start, end = self._row_of(low), self._row_of(high)
        values: Array = np.maximum(self._between(start), self._between(end))
        first, last = np.ceil(start).astype(np.intp), end.astype(np.intp)
        # Two runs of a power of two rows cover any run; level 0 holds nothing.
        level = np.frexp(last - first + 1)[1].astype(np.intp)
        base, size = level * len(self._rows), (1 << level) >> 1
        for row in (first, np.minimum(last + 1 - size, last)):
            np.maximum(values, self._runs.take(base + row, axis=0), out=values)
        return values

    @cached_property
    def _runs(self) -> Array:
        levels = self.centers.shape[1].bit_length() + 1
        runs = np.zeros((levels, *self._rows.shape), self._rows.dtype)
        runs[1] = self._rows
        for level in range(2, levels):
            half = 1 << (level - 2)
            np.maximum(runs[level - 1, :-half], runs[level - 1, half:], out=runs[level, :-half])
        return runs.reshape(-1, runs.shape[-1])

    def best_within(self, low: Array, high: Array) -> Array:
        """Where, from ``low`` to ``high``, each line of a single beam has its largest value. It is
        NaN where the load would add nothing."""
        centers, lines = self.centers[0], np.arange(len(low))
        inside = (centers[:, None] >= low) & (centers[:, None] <= high)
        best = centers[np.argmax(np.where(inside, self.values[0], -1), axis=0)]
        tried = np.array([low, high, best.clip(low, high)])
        sizes = self.at(tried.reshape(1, -1)).reshape(3, len(low), -1)[:, lines, lines]
        return np.where(sizes.any(axis=0), tried[np.argmax(sizes, axis=0), lines], np.nan)


def sweep(
    tables: Sequence[Table], weights: Array, offsets: Array, slacks: Array
) -> tuple[Array, Array]:
    """The largest sums, shaped (beams, 2·lines), and the row's position for each.

    The other arguments are shaped (loads, beams). A load is its table times its weight, and stands
    anywhere from its offset to its slack beyond. A sum of broken lines peaks at a corner of one,
    so each load is tried at each of its centers.
    """
    weights = weights.astype(tables[0].values.dtype)[..., None, None]
    offsets, slacks = offsets[..., None], slacks[..., None]
    loose = [slack.any() for slack in slacks]
    beams: Indices = np.arange(len(tables[0].centers))[:, None]
    lines = np.arange(tables[0].values.shape[-1])
    best, where = np.zeros((2, len(beams), len(lines)))
    for anchor, table in enumerate(tables):
        for slack in (0.0, slacks[anchor]) if loose[anchor] else (0.0,):
            positions = table.centers - (offsets[anchor] + slack)
            total = table.values * weights[anchor]
            for load, other in enumerate(tables):
                if load != anchor:
                    x = positions + offsets[load]
                    values = other.within(x, x + slacks[load]) if loose[load] else other.at(x)
                    values *= weights[load]
                    total += values
            chosen = np.argmax(total, axis=1)
            found = total[beams, chosen, lines]
            where = np.where(found > best, positions[beams, chosen], where)
            best = np.maximum(best, found)
    return best, where
