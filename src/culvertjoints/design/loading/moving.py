"""Vehicles moving over a real line of pipes, whose cover varies."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from culvertjoints.beam import Influence
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import Indices, along
from culvertjoints.beam.sweep import Responses, Table, sweep
from culvertjoints.design.loading.headings import Bands, Heading
from culvertjoints.design.loading.spread import Fill
from culvertjoints.inputs.factors import LoadFactors

# Wheels stand a step apart where the lines reach the first share of their peak, and three steps
# apart out to the second.
_NEAR, _FELT = 0.1, 0.005
# In meters: a wheel this far off the roadway is gone.
_OFF = 1e-6


class Pose(NamedTuple):
    """One of the headings, at one of its places across the pipe, with the center of each of its
    rows. That of a row which is absent is NaN."""

    heading: int
    place: int
    centers: tuple[float, ...]

    def moved(self, distance: float) -> "Pose":
        """The same, farther along the pipe."""
        return self._replace(centers=tuple(center + distance for center in self.centers))


class Extremes(NamedTuple):
    """What traffic can add to each influence line (row 0) and take off it (row 1), and which of
    the headings does so. ``poses`` has the first row's and then the second's, if asked for."""

    values: Array
    headings: Indices
    poses: list[Pose | None]


class Traffic:
    """Some headings over a pipe of one contact ``diameter``, in SI.

    Each wheel spreads through the ``cover`` at its own position. One outside the ``roadway`` loads
    nothing, and a row of wheels that would help counts as absent.
    """

    def __init__(
        self,
        headings: list[Heading],
        factors: LoadFactors,
        diameter: float,
        cover: Array,
        roadway: tuple[float, float],
    ) -> None:
        self.headings, self._ways = headings, [heading.ways() for heading in headings]
        self._factors, self._diameter, self._cover, self._road = factors, diameter, cover, roadway
        self._knots = np.concatenate([[-1e7], cover[0], [1e7]])
        self._growth = self._fill(self._knots).growth
        self._breaks = np.union1d(cover[0], [*roadway, roadway[0] - _OFF, roadway[1] + _OFF])

    def _fill(self, x: Array) -> Fill:
        fill = Fill.of(along(x, self._cover), self._diameter, self._factors)
        on_road = (x > self._road[0] - _OFF / 2) & (x < self._road[1] + _OFF / 2)
        return fill._replace(factor=fill.factor * on_road)

    def patches(self, pose: Pose) -> Array:
        """Rows of the start, end and intensity of the loads on the pipe."""
        heading, x = self.headings[pose.heading], np.array(pose.centers)
        rows = np.flatnonzero(~np.isnan(x))
        fill = self._fill(x[rows])
        half = (heading.rows.size[rows, 0] + fill.growth) / 2
        intensities = fill.intensities(heading)[pose.place, rows, np.arange(len(rows))]
        return np.array([x[rows] - half, x[rows] + half, intensities])

    def centers_beside(self, size: float, edges: Array) -> Array:
        """The centers of a wheel whose patch ends (row 0) or starts (row 1) at some ``edges``."""
        knots, half = self._knots, (size + self._growth) / 2
        ends = (np.maximum.accumulate(knots + side * half) for side in (1, -1))
        return np.array([np.interp(edges, end, knots) for end in ends])

    def extremes(self, influence: Influence, step: float, *, posed: bool = False) -> Extremes:
        """Try every position where a patch's edge meets a kink in a line, and every ``step``."""

        @cache
        def unit(size: float) -> tuple[Responses, Fill]:
            x = self._centers(influence, size, step)
            fill = self._fill(x)
            half = (size + fill.growth) / 2
            before, after = influence.load_up_to(np.array([x - half, x + half]))
            # Single precision is ample beside the step, and halves the work.
            return Responses(x[None], (after - before).astype(np.float32)[None]), fill

        count = 2 * influence.starts.shape[-1]
        best, which = np.zeros(count), np.zeros(count, np.intp)
        poses: list[Pose | None] = [None] * count
        for index, heading in enumerate(self.headings):
            units = {size: unit(size) for size in heading.rows.size[:, 0]}
            for place, (tables, weights) in enumerate(_tables(heading, units)):
                for way in self._ways[index]:
                    [values], [position] = sweep(tables, weights, way.center, way.slack)
                    better = values > best
                    best[better], which[better] = values[better], index
                    if posed and better.any():
                        centers = _centers_of(tables, way, position)
                        for line in np.flatnonzero(better):
                            poses[line] = Pose(index, place, tuple(centers[:, line].tolist()))
        return Extremes(best.reshape(2, -1), which.reshape(2, -1), poses)

    def _centers(self, influence: Influence, size: float, step: float) -> Array:
        """Where to try a wheel."""
        spans = np.array([*influence.extent(_FELT), *influence.extent(_NEAR)])
        kinks = influence.kinks[(influence.kinks >= spans[0]) & (influence.kinks <= spans[1])]
        ending, starting = self.centers_beside(size, np.append(spans, kinks))
        first, last = ending[0] - 3 * step, starting[1] + 3 * step
        steps = np.arange(np.floor(first / step), np.ceil(last / step) + 1)
        near = (steps * step > ending[2]) & (steps * step < starting[3])
        breaks = self._breaks[slice(*np.searchsorted(self._breaks, [first, last]))]
        tried = [steps[near | (steps % 3 == 0)] * step, ending[4:], starting[4:], breaks]
        return np.unique(np.concatenate(tried).round(9))


def _tables(
    heading: Heading, units: dict[float, tuple[Responses, Fill]]
) -> Iterator[tuple[list[Table], Array]]:
    """For each place across the pipe, a table and a weight for each row."""
    sizes, weights = heading.rows.size[:, 0].tolist(), heading.loads.sum(axis=1)
    intensities = {size: fill.intensities(heading) for size, (_, fill) in units.items()}
    if heading.alike and weights.all():
        # Rows that differ only in their load share a table.
        first = {size: sizes.index(size) for size in units}
        shared = {
            s: Table(units[s][0], intensities[s][:, r] / weights[r]) for s, r in first.items()
        }
        yield [shared[size] for size in sizes], weights
        return
    for place in range(len(intensities[sizes[0]])):
        tables = [Table(units[s][0], intensities[s][None, place, r]) for r, s in enumerate(sizes)]
        yield tables, np.ones_like(weights)


def _centers_of(tables: list[Table], way: Bands, position: Array) -> Array:
    nearest = position + way.center
    rows = zip(tables, nearest, nearest + way.slack, strict=True)
    return np.array([table.best_within(low, high) for table, low, high in rows])
