"""The worst position of a row of loads that move together, from the response to each alone."""

from collections.abc import Iterator, Sequence
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import Array

_MAX_CACHED = 32


class Responses(NamedTuple):
    """The responses of some influence lines to one load, as the load moves.

    ``values`` is shaped (beams, places, lines), and the load's increasing ``centers`` are shaped
    (beams, places). The responses are linear between the centers, and have died away at both ends.
    """

    centers: Array
    values: Array


class Table:
    """What one load adds to the highest value of each influence line, and then to the lowest.

    Both are magnitudes, so a load that would help counts as absent.
    """

    def __init__(self, responses: Responses, intensity: Array | float = 1.0) -> None:
        self.centers = centers = responses.centers
        signed = responses.values * np.asarray(intensity, responses.values.dtype)[..., None]
        self.values = np.concatenate([signed, -signed], axis=-1)
        np.maximum(self.values, 0, out=self.values)
        self._rows = self.values.reshape(centers.size, -1)
        # The beams lie end to end, so that one search serves all.
        spans = centers[:, -1:] - centers[:, :1] + 1
        self._shift = np.cumsum(spans, axis=0) - centers[:, -1:]
        self._flat = (centers + self._shift).ravel()
        self._numbers = np.arange(centers.size, dtype=float)
        self._cache: dict[tuple[int, bytes], Array] = {}

    def beside(self, other: "Table", distance: Array, slack: Array | None) -> Array:
        """Return this load's largest values while it follows the load of an ``other`` table.

        It stands a ``distance`` past each of the other's centers, or up to ``slack`` farther. The
        results are cached, because evenly spaced axles ask for the same ones many times.
        """
        key = id(other), distance.tobytes() + (b"" if slack is None else slack.tobytes())
        if key not in self._cache:
            if len(self._cache) == _MAX_CACHED:
                self._cache.clear()
            x = other.centers + distance
            self._cache[key] = self.at(x) if slack is None else self._within(x, x + slack)
        return self._cache[key]

    def _row_of(self, x: Array) -> Array:
        """Return the fractional index of the row for each position."""
        if len(x) > 1:
            x = np.minimum(np.maximum(x, self.centers[:, :1]), self.centers[:, -1:])
        rows: Array = np.interp(x + self._shift, self._flat, self._numbers)
        return rows

    def at(self, x: Array) -> Array:
        """Return the values with the load at x, which is shaped (beams, any)."""
        return self._between(self._row_of(x))

    def _between(self, rows: Array) -> Array:
        whole = rows.astype(np.intp)
        values: Array = self._differences.take(whole, axis=0)
        values *= (rows - whole).astype(values.dtype)[..., None]
        values += self._rows.take(whole, axis=0)
        return values

    @cached_property
    def _differences(self) -> Array:
        rises: Array = np.empty_like(self._rows)
        np.subtract(self._rows[1:], self._rows[:-1], out=rises[:-1])
        rises[-1] = 0
        return rises

    def _within(self, low: Array, high: Array) -> Array:
        """Return the largest values with the load anywhere from ``low`` to ``high``."""
        start, end = self._row_of(low), self._row_of(high)
        values: Array = np.maximum(self._between(start), self._between(end))
        first, last = np.ceil(start).astype(np.intp), end.astype(np.intp)
        # Two runs of a power of two rows cover any run; level 0 holds nothing.
        level = np.frexp(last - first + 1)[1].astype(np.intp)
        base, size = level * len(self._rows), (1 << level) >> 1
        for row in (first, np.minimum(last + 1 - size, last)):
            np.maximum(values, self._running_maxima.take(base + row, axis=0), out=values)
        return values

    @cached_property
    def _running_maxima(self) -> Array:
        """The maxima over runs of 1, 2, 4 and more rows, for finding any range's maximum."""
        levels = self.centers.shape[1].bit_length() + 1
        runs = np.zeros((levels, *self._rows.shape), self._rows.dtype)
        runs[1] = self._rows
        for level in range(2, levels):
            half = 1 << (level - 2)
            np.maximum(runs[level - 1, :-half], runs[level - 1, half:], out=runs[level, :-half])
        return runs.reshape(-1, runs.shape[-1])

    def best_within(self, low: Array, high: Array) -> Array:
        """Return the position from ``low`` to ``high`` at which each line has its largest value.

        The table must be of a single beam. The position is NaN where the load would add nothing.
        """
        centers, lines = self.centers[0], np.arange(len(low))
        inside = (centers[:, None] >= low) & (centers[:, None] <= high)
        best = centers[np.argmax(np.where(inside, self.values[0], -1), axis=0)]
        tried = np.array([low, high, best.clip(low, high)])
        sizes = self.at(tried.reshape(1, -1)).reshape(3, len(low), -1)[:, lines, lines]
        return np.where(sizes.any(axis=0), tried[np.argmax(sizes, axis=0), lines], np.nan)


def sweep(tables: Sequence[Table], weights: Array, offsets: Array, slacks: Array) -> Array:
    """Return the largest sums of some loads' responses, shaped (beams, 2·lines).

    The other arguments are shaped (loads, beams). A load is its table times its weight, and stands
    anywhere from its offset to its slack beyond.
    """
    if len(tables) == 1:
        return _largest(tables[0].values) * weights.T
    return reduce(np.maximum, (_largest(s) for _, s in _sums(tables, weights, offsets, slacks)))


def _largest(sums: Array) -> Array:
    # Numpy is slow to reduce a middle axis when the last is short.
    largest: Array = sums.max(1) if sums.shape[-1] > 16 else sums.swapaxes(1, 2).copy().max(2)
    return largest


def worst_centers(tables: Sequence[Table], weights: Array, offsets: Array, slacks: Array) -> Array:
    """Return where each load stands for the largest sums on one beam, or NaN if it is absent."""
    positions, totals = (
        np.hstack(part)[0] for part in zip(*_sums(tables, weights, offsets, slacks), strict=True)
    )
    nearest = positions[np.argmax(totals, axis=0)] + offsets
    loads = zip(tables, nearest, nearest + slacks, strict=True)
    return np.array([table.best_within(low, high) for table, low, high in loads])


def _sums(
    tables: Sequence[Table], weights: Array, offsets: Array, slacks: Array
) -> Iterator[tuple[Array, Array]]:
    """Yield positions of the whole row of loads, and the sums of the responses there.

    A sum of piecewise linear functions peaks at a corner of one of them, so each load is tried at
    each of its centers.
    """
    weights = weights.astype(tables[0].values.dtype)[..., None, None]
    offsets = offsets[..., None]
    ranges = [slack[:, None] if slack.any() else None for slack in slacks]
    for anchor, table in enumerate(tables):
        near, slack = offsets[anchor], ranges[anchor]
        for offset in (near,) if slack is None else (near, near + slack):
            total, distances = table.values * weights[anchor], (offsets - offset).round(12)
            for load, other in enumerate(tables):
                if load != anchor:
                    total += weights[load] * other.beside(table, distances[load], ranges[load])
            yield table.centers - offset, total
