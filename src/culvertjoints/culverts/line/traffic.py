"""Vehicles moving over a real line of pipes, whose cover varies."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from culvertjoints.beam import Influence
from culvertjoints.beam.element import Array
from culvertjoints.beam.influence import INFLUENCE_CUTOFF
from culvertjoints.beam.model import Indices, along
from culvertjoints.beam.sweep import Responses, Table, sweep, worst_centers
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.loading.spread import Fill
from culvertjoints.loading.vehicle_layout import VehicleLayout

# Wheels stand a step apart where the lines reach this share of their peak, and farther out three.
_NEAR = 0.1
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
    """Some headings over a pipe whose contact width and height are its ``size``, in SI.

    Each wheel spreads through the ``cover`` at its own position. One outside the ``roadway`` loads
    nothing, and a row of wheels that would help counts as absent.
    """

    def __init__(
        self,
        headings: list[VehicleLayout],
        factors: LoadFactors,
        size: tuple[float, float],
        cover: Array,
        roadway: tuple[float, float],
    ) -> None:
        self.headings, self._ways = headings, [heading.ways() for heading in headings]
        self._factors, self._size, self._cover, self._road = factors, size, cover, roadway
        self._sizes = sorted({size for h in headings for size in h.rows.size[:, 0].tolist()})
        self._knots = knots = np.concatenate([[-1e7], cover[0], [1e7]])
        growth = self._fill(knots).growth
        self._ends = {
            size: [np.maximum.accumulate(knots + side * (size + growth)) for side in (0.5, -0.5)]
            for size in self._sizes
        }
        self._breaks = np.union1d(cover[0], [*roadway, roadway[0] - _OFF, roadway[1] + _OFF])

    def _fill(self, x: Array) -> Fill:
        fill = Fill.of(along(x, self._cover), *self._size, self._factors)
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
        return np.array([np.interp(edges, ends, self._knots) for ends in self._ends[size]])

    def is_level(self, start: float, end: float) -> bool:
        """Whether every wheel that reaches a stretch stands on the road, over the same cover."""
        (first, _), (_, last) = self.centers_beside(self._sizes[-1], np.array([start, end]))
        x, cover = self._cover
        between = cover[slice(*np.searchsorted(x, [first, last]))]
        covers = np.append(between, along(np.array([first, last]), self._cover))
        return bool(self._road[0] < first and last < self._road[1] and np.ptp(covers) == 0)

    def extremes(self, influence: Influence, step: float, *, posed: bool = False) -> Extremes:
        """Try every position where a patch's edge meets a kink in a line, and every ``step``."""
        units = self._units(influence, step)
        count = 2 * influence.starts.shape[-1]
        best, which = np.zeros(count), np.zeros(count, np.intp)
        poses: list[Pose | None] = [None] * count
        for index, heading in enumerate(self.headings):
            for place, (tables, weights) in enumerate(_tables(heading, units)):
                for way in self._ways[index]:
                    [values] = sweep(tables, weights, way.center, way.slack)
                    better = values > best
                    best[better], which[better] = values[better], index
                    if posed and better.any():
                        centers = worst_centers(tables, weights, way.center, way.slack)
                        for line in np.flatnonzero(better):
                            poses[line] = Pose(index, place, tuple(centers[:, line].tolist()))
        return Extremes(best.reshape(2, -1), which.reshape(2, -1), poses)

    def _units(self, influence: Influence, step: float) -> dict[float, tuple[Responses, Fill]]:
        """For each length of wheel, the responses to a unit intensity and the fill above them."""
        spans = np.array([*influence.extent(INFLUENCE_CUTOFF), *influence.extent(_NEAR)])
        kinks = influence.kinks[(influence.kinks >= spans[0]) & (influence.kinks <= spans[1])]
        centers = [self._centers(size, np.append(spans, kinks), step) for size in self._sizes]
        counts, x = [len(some) for some in centers], np.concatenate(centers)
        fill = self._fill(x)
        half = (np.repeat(self._sizes, counts) + fill.growth) / 2
        # Single precision is ample beside the step, and halves the work.
        values = influence.under(x - half, x + half, np.float32)
        units = {}
        for size, count, end in zip(self._sizes, counts, np.cumsum(counts), strict=True):
            own = slice(end - count, end)
            # Under level cover the wheels spread alike everywhere, which is worked out once.
            growth = fill.growth[own]
            growth = growth if growth.min() < growth.max() else growth[:1]
            above = fill._replace(growth=growth, factor=fill.factor[own])
            units[size] = Responses(x[None, own], values[None, own]), above
        return units

    def _centers(self, size: float, edges: Array, step: float) -> Array:
        """Where to try a wheel. The ``edges`` are those of the two spans, and then the kinks."""
        ending, starting = self.centers_beside(size, edges)
        first, last = ending[0] - 3 * step, starting[1] + 3 * step
        steps = np.arange(
            np.floor((first - edges[2]) / step), np.ceil((last - edges[2]) / step) + 1
        )
        grid = edges[2] + steps * step
        grid = grid[(grid > ending[2]) & (grid < starting[3]) | (steps % 3 == 0)]
        breaks = self._breaks[slice(*np.searchsorted(self._breaks, [first, last]))]
        tried = [grid, ending[4:], starting[4:], breaks]
        return np.unique(np.concatenate(tried).round(9))


def _tables(
    heading: VehicleLayout, units: dict[float, tuple[Responses, Fill]]
) -> Iterator[tuple[list[Table], Array]]:
    """For each place across the pipe, a table and a weight for each row."""
    sizes, weights = heading.rows.size[:, 0].tolist(), heading.loads.sum(axis=1)
    intensities = {size: units[size][1].intensities(heading) for size in set(sizes)}
    if heading.alike and weights.all():
        # Rows that differ only in their load share a table.
        first = {size: sizes.index(size) for size in intensities}
        shared = {
            s: Table(units[s][0], intensities[s][:, r] / weights[r]) for s, r in first.items()
        }
        yield [shared[size] for size in sizes], weights
        return
    for place in range(len(intensities[sizes[0]])):
        tables = [Table(units[s][0], intensities[s][None, place, r]) for r, s in enumerate(sizes)]
        yield tables, np.ones_like(weights)
