"""A whole vehicle moving over a line of pipe: the patches that it loads, and their envelope."""

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import loads
from culvertjoints.beam import Influence
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along
from culvertjoints.design.loading.spread import distribution_of

DIRECTIONS = ("both", "across", "along")
#: The fields of a ``Wheel`` that make up ``Wheels``.
WHEEL_FIELDS = ("load", "length", "width", "position", "offset")
# The sweep holds this many numbers at a time.
_CHUNK = 2_000_000


class Wheels(NamedTuple):
    """Each wheel's static load, its size and its center, along the pipe (x) and across it (y)."""

    load: Array
    length: Array
    width: Array
    x: Array
    y: Array

    def headings(self, direction: str) -> Iterator["Wheels"]:
        """The distinct ways that the vehicle can face, from its own frame (x forward)."""
        turned = Wheels(self.load, self.width, self.length, self.y, self.x)
        ways = {"along": [self], "across": [turned], "both": [self, turned]}[direction]
        seen = []
        for way in ways:
            for x in (way.x - way.x.min(), way.x.max() - way.x):
                heading = way._replace(x=x)
                if (rows := sorted(np.round(heading, 9).T.tolist())) not in seen:
                    seen.append(rows)
                    yield heading


class Extremes(NamedTuple):
    """The highest (row 0) and lowest (row 1) response of each influence line, and the ``patches``
    that cause it, shaped (2, lines, 3, wheels)."""

    values: Array
    patches: Array


@dataclass(frozen=True)
class Traffic:
    """A vehicle over a pipe of one contact ``diameter``, in SI.

    Each wheel spreads as NCHRP 190's prism (F.24) through the cover at its own position, and
    prisms add where they overlap. A wheel outside the ``roadway`` loads nothing. ``factors`` has
    the SI fields of a ``LoadFactors``.
    """

    wheels: Wheels
    factors: Any
    diameter: float
    cover: Array
    roadway: tuple[float, float] = (-np.inf, np.inf)

    def envelope(self, influence: Influence, direction: str, scale: float) -> Extremes:
        """Sweep the vehicle along and across the pipe, over lines that vary on a ``scale``.

        Every position where a patch's edge meets a kink in a line is tried, and every twelfth of
        the scale between. Across the pipe the response is piecewise linear, so its corners suffice.
        """
        lines = influence.starts.shape[-1]
        best = Extremes(np.zeros((2, lines)), np.zeros((2, lines, 3, len(self.wheels.x))))
        for wheels in self.wheels.headings(direction):
            traffic = dataclasses.replace(self, wheels=wheels)
            positions = traffic._positions(influence, scale)
            chunks = len(positions) * 4 * len(wheels.x) * max(lines, len(wheels.x)) // _CHUNK + 1
            for chunk in np.array_split(positions, min(chunks, len(positions))):
                traffic._improve(best, influence, chunk)
        return best

    def _depth(self, x: Array) -> Array:
        depth: Array = loads.springline_depth.si(cover=along(x, self.cover), diameter=self.diameter)
        return depth

    def _spread(self, size: Array, x: Array) -> Array:
        spread: Array = loads.spread_length.si(
            length=size,
            depth=self._depth(x),
            distribution_factor=distribution_of(self.factors.distribution),
        )
        return spread

    def _positions(self, influence: Influence, scale: float) -> Array:
        """Positions of the vehicle that put an edge of a patch where the lines are felt."""
        start, end = influence.extent(1e-2)
        kinks = influence.kinks[(influence.kinks >= start) & (influence.kinks <= end)]
        step = scale / 12
        grids, exact = [], [np.array(self.roadway)[np.isfinite(self.roadway)], self.cover[0]]
        exact = [np.subtract.outer(x, self.wheels.x).ravel() for x in exact]
        far = 1e6
        centers = np.concatenate([[-far], self.cover[0], [far]])
        for offset, size in np.unique([self.wheels.x, self.wheels.length], axis=1).T:
            for side in (-0.5, 0.5):
                edges = np.maximum.accumulate(centers + side * self._spread(size, centers))
                first, last = (np.interp([start, end], edges, centers) - offset) / step
                grids.append(np.arange(np.floor(first), np.ceil(last) + 1) * step)
                exact.append(np.interp(kinks, edges, centers) - offset)
        return np.unique(np.round(np.concatenate(grids + exact), 9))

    def _improve(self, best: Extremes, influence: Influence, positions: Array) -> None:
        edges, intensities = self._patches(positions)
        distinct, index = np.unique(edges, return_inverse=True)
        before, after = influence.load_up_to(distinct)[index.reshape(edges.shape)]
        response = (intensities @ (after - before)).reshape(-1, before.shape[-1])
        for row, pick in enumerate((np.argmax, np.argmin)):
            chosen = pick(response, axis=0)
            values = response[chosen, np.arange(len(chosen))]
            better = (values - best.values[row]) * (1 - 2 * row) > 0
            position, lane = np.divmod(chosen[better], intensities.shape[1])
            best.values[row, better] = values[better]
            best.patches[row, better] = np.stack(
                [*edges[:, position], intensities[position, lane]], 1
            )

    def _patches(self, positions: Array) -> tuple[Array, Array]:
        """The patches' starts and ends (2, positions, wheels), and their intensities for each place
        that the pipe may lie across the vehicle (positions, places, wheels)."""
        wheels, factors = self.wheels, self.factors
        x = positions[:, None] + wheels.x
        length, width = self._spread(wheels.length, x), self._spread(wheels.width, x)
        impact = factors.impact
        if impact is None:
            at = self._depth(x) if factors.impact_depth == "springline" else along(x, self.cover)
            impact = loads.dynamic_allowance.si(depth=at)
        on_road = (x >= self.roadway[0] - 1e-8) & (x <= self.roadway[1] + 1e-8)
        load = on_road * loads.factored_wheel.si(
            load=wheels.load,
            impact=impact,
            load_factor=factors.live,
            multiple_presence=factors.multiple_presence,
        )
        sides, radius = np.stack([wheels.y - width / 2, wheels.y + width / 2]), self.diameter / 2
        places = np.hstack([*(sides - radius), *(sides + radius)])[..., None]
        if np.ptp(self.cover[1]) == 0:
            places = np.unique(places[0])[:, None]
        low, high = np.clip(sides[:, :, None], places - radius, places + radius)
        intensities = loads.wheel_line_load.si(
            wheel_load=load[:, None],
            share=(high - low) / width[:, None],
            spread_length=length[:, None],
        )
        return np.stack([x - length / 2, x + length / 2]), intensities
