"""Finds the cover, within a range, at which each of some demands is greatest.

A demand is neither monotonic nor continuous in cover. So the search samples the whole range and
both sides of every known jump, and then closes in on each peak that lies inside the range.
"""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT
from culvertjoints.units.limits import TOLERANCE

#: Intervals of the first sampling. They widen with the cover, as the live load flattens.
INTERVALS = 10
#: Each round cuts the intervals beside a peak to a third.
ROUNDS = 4
#: Just beside an end or a jump, in meters.
BESIDE = 1e-6


def worst_covers(
    demands_under: Callable[[Numbers], Mapping[str, Numbers]],
    low: Numbers,
    high: Numbers,
    jumps: Sequence[Numbers],
    shape: tuple[int, ...],
) -> dict[str, Numbers]:
    """Each demand's worst cover, case by case. Of covers that are equally bad, it is the least.

    ``demands_under`` takes covers shaped (samples, *shape), and gives demands of that shape.
    """
    low, high = np.broadcast_to(low, shape), np.broadcast_to(high, shape)
    grid = np.geomspace(low + FOOT, high + FOOT, INTERVALS + 1)[1:-1] - FOOT
    inside = [jump for jump in jumps if np.any((jump >= low) & (jump <= high))]
    marks = [low + 1e-3, high - 1e-3, *inside, *(j + s for j in inside for s in (-BESIDE, BESIDE))]
    covers = np.clip([low, high, *grid, *np.broadcast_arrays(low, *marks)[1:]], low, high)
    covers = np.sort(covers, axis=0)
    demands = dict(demands_under(covers))
    for _ in range(ROUNDS):
        peaks = [_peak(values) for values in demands.values()]
        peaks = [p for p in peaks if np.any((_at(covers, p) > low) & (_at(covers, p) < high))]
        if not peaks:
            break
        more = np.array([new for peak in np.unique(peaks, axis=0) for new in _around(covers, peak)])
        found = demands_under(more)
        covers = np.concatenate([covers, more])
        order = np.argsort(covers, axis=0)
        covers = np.take_along_axis(covers, order, 0)
        for name, values in demands.items():
            demands[name] = np.take_along_axis(np.concatenate([values, found[name]]), order, 0)
    return {name: _at(covers, _peak(values)) for name, values in demands.items()}


def _peak(values: Numbers) -> Numbers:
    sizes = np.where(np.isnan(values), np.inf, values)
    return np.argmax(sizes >= sizes.max(axis=0) * (1 - TOLERANCE / 10), axis=0)


def _at(covers: Numbers, index: Numbers) -> Numbers:
    return np.take_along_axis(covers, np.asarray(index)[None], 0)[0]


def _around(covers: Numbers, peak: Numbers) -> list[Numbers]:
    """The thirds of the intervals on either side of a peak, past any samples that coincide."""
    best = _at(covers, peak)
    before = np.where(covers < best - 3 * BESIDE, covers, covers[0]).max(axis=0)
    after = np.where(covers > best + 3 * BESIDE, covers, covers[-1]).min(axis=0)
    return [best + (end - best) * third / 3 for end in (before, after) for third in (1, 2)]
