"""The one search over cover, for many cases at once.

A demand is neither monotonic nor continuous in cover, so no single bracket will do. The search
samples the whole range, and then divides some of the intervals, round by round. ``worst_covers``
divides those beside each demand's peak, and ``passing_covers`` those where the verdict may change.

Arrays are shaped (demand, cover, *cases), or the same without their first axes.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from culvertjoints.errors import ConvergenceError
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT, INCH
from culvertjoints.units.limits import TOLERANCE

#: A limit is found to within this many meters, on its passing side.
PRECISION = 1e-6
#: A near miss is followed down to intervals this wide. A narrower gap or window can go unseen.
RESOLUTION = 1e-3
PASSING = 1 + TOLERANCE
#: An interval in which the verdict may change is cut into this many parts.
PARTS = 8
MAX_INTERVALS = 16
MAX_ROUNDS = 60
#: The search for peaks starts from these covers, which spread out as the live load flattens. They
#: are the same for every range, so that the like rows of a schedule share their solves.
_LATTICE = (1.35 ** np.arange(1, 40) - 1) * FOOT
#: Stands for a check where a search still passes at its end.
SEARCH_LIMIT = "search_limit"
#: Each of this many rounds cuts the intervals beside a peak to a third.
PEAK_ROUNDS = 4
#: Just beside an end or a jump, in meters.
BESIDE = 1e-6


class Samples(NamedTuple):
    """Increasing covers, and each check's ratio under them."""

    covers: Numbers
    ratios: Numbers

    @property
    def passing(self) -> Numbers:
        """Whether all checks pass under each cover. NaN never does."""
        return np.all(self.ratios <= PASSING, axis=0)

    def cover(self, index: Numbers) -> Numbers:
        """Return each case's cover at its own index."""
        return np.take_along_axis(self.covers, self._held(index)[None], 0)[0]

    def worst_check(self, index: Numbers) -> Numbers:
        """Return which check has the largest ratio in each case, at its own index."""
        return np.argmax(self._ratios(index), axis=0)

    def limiting_check(self, limit: Numbers, outside: Numbers) -> Numbers:
        """Return which check fails just ``outside`` a limit, and is nearest to failing at it."""
        passes = self._ratios(outside) <= PASSING
        return np.argmax(np.where(passes, -1.0, self._ratios(limit)), axis=0)

    def _ratios(self, index: Numbers) -> Numbers:
        return np.take_along_axis(self.ratios, self._held(index)[None, None], 1)[:, 0]

    def _held(self, index: Numbers) -> Numbers:
        return np.asarray(np.clip(index, 0, len(self.covers) - 1))


def _search(
    ratios_at: Callable[[Numbers], Numbers],
    covers: Numbers,
    next_covers: Callable[[Samples], Numbers | None],
    rounds: int,
) -> Samples:
    """Sample some covers, and then those that ``next_covers`` asks for, until it asks for none."""
    samples = Samples(covers, ratios_at(covers))
    for _ in range(rounds):
        if (more := next_covers(samples)) is None:
            break
        covers = np.concatenate([samples.covers, more])
        ratios = np.concatenate([samples.ratios, ratios_at(more)], axis=1)
        order = np.argsort(covers, axis=0)
        samples = Samples(
            np.take_along_axis(covers, order, 0), np.take_along_axis(ratios, order[None], 1)
        )
    return samples


def worst_covers(
    demands_under: Callable[[Numbers], Mapping[str, Numbers]],
    low: Numbers,
    high: Numbers,
    jumps: Sequence[Numbers],
    shape: tuple[int, ...],
) -> dict[str, Numbers]:
    """Return each demand's worst cover. Of covers that are equally bad, it is the least.

    ``demands_under`` takes covers shaped (samples, *shape), and gives demands of that shape.
    """
    low, high = np.broadcast_to(low, shape), np.broadcast_to(high, shape)
    grid = _LATTICE[(low.min() < _LATTICE) & (high.max() > _LATTICE)]
    inside = [jump for jump in jumps if np.any((jump >= low) & (jump <= high))]
    marks = [low + 1e-3, high - 1e-3, *inside, *(j + s for j in inside for s in (-BESIDE, BESIDE))]
    covers = np.clip(np.broadcast_arrays(low, high, *grid, *marks), low, high)
    names: list[str] = []

    def demands_at(covers: Numbers) -> Numbers:
        demands = demands_under(covers)
        names[:] = names or demands
        return np.array([demands.get(name, 0 * covers) for name in names]).reshape(
            -1, *covers.shape
        )

    def beside_peaks(samples: Samples) -> Numbers | None:
        peaks = [_peak(values) for values in samples.ratios]
        peaks = [p for p in peaks if np.any((samples.cover(p) > low) & (samples.cover(p) < high))]
        if not peaks:
            return None
        return np.array(
            [new for peak in np.unique(peaks, axis=0) for new in _around(samples, peak)]
        )

    samples = _search(demands_at, np.sort(covers, axis=0), beside_peaks, PEAK_ROUNDS)
    return dict(zip(names, (samples.cover(_peak(row)) for row in samples.ratios), strict=True))


def _peak(values: Numbers) -> Numbers:
    sizes = np.where(np.isnan(values), np.inf, values)
    return np.argmax(sizes >= sizes.max(axis=0) * (1 - TOLERANCE / 10), axis=0)


def _around(samples: Samples, peak: Numbers) -> list[Numbers]:
    """Return the thirds of the intervals beside a peak, past any samples that coincide."""
    covers, best = samples.covers, samples.cover(peak)
    before = np.where(covers < best - 3 * BESIDE, covers, covers[0]).max(axis=0)
    after = np.where(covers > best + 3 * BESIDE, covers, covers[-1]).min(axis=0)
    return [best + (end - best) * third / 3 for end in (before, after) for third in (1, 2)]


def passing_covers(
    ratios_at: Callable[[Numbers], Numbers], low: float, high: float, shape: tuple[int, ...]
) -> Samples:
    """Return samples from ``low`` to ``high`` that bracket every change of verdict closely."""
    grid = _grid(low, high)
    covers = np.broadcast_to(grid.reshape(-1, *[1] * len(shape)), (len(grid), *shape))
    samples = _search(ratios_at, covers, _next_covers, MAX_ROUNDS)
    if _next_covers(samples) is not None:
        raise ConvergenceError("deepest", "the verdict changes too often: search a narrower range")
    return samples


def _grid(low: float, high: float) -> Numbers:
    """Return multiples of 3 in., so that a published least cover comes back exactly."""
    steps = np.concatenate([np.arange(40), 40 * 1.12 ** np.arange(120)])
    covers = np.round(steps) * 3 * INCH
    inside = covers[(covers > low + RESOLUTION) & (covers < high - RESOLUTION)]
    return np.concatenate([[low], inside, [high]])


def _next_covers(samples: Samples) -> Numbers | None:
    """Return covers that divide the unsettled intervals, as many for each case, or None."""
    widths, passing = np.diff(samples.covers, axis=0), samples.passing
    changes = (passing[1:] != passing[:-1]) & (widths > PRECISION)
    unsettled = changes | (_might_change(samples.ratios, widths) & (widths > RESOLUTION))
    count = min(int(np.max(unsettled.sum(axis=0))), MAX_INTERVALS)
    if not count:
        return None
    # A case with fewer of those than another divides its widest intervals as well.
    chosen = np.lexsort((widths, unsettled, changes), axis=0)[-count:]
    starts, widths = (np.take_along_axis(a, chosen, 0) for a in (samples.covers, widths))
    return np.concatenate([starts + widths * part / PARTS for part in range(1, PARTS)])


def _might_change(ratios: Numbers, widths: Numbers) -> Numbers:
    """Return the intervals where a ratio is nearer to 1 than it moves, and none surely fails."""
    excess = np.minimum(ratios, 2.0) - PASSING
    steps = np.abs(np.diff(excess, axis=1))
    swing, growth = steps.copy(), widths[1:] / widths[:-1]
    swing[:, 1:] = np.maximum(swing[:, 1:], steps[:, :-1] * np.minimum(growth, 1))
    swing[:, :-1] = np.maximum(swing[:, :-1], steps[:, 1:] * np.minimum(1 / growth, 1))
    near = np.minimum(np.abs(excess[:, 1:]), np.abs(excess[:, :-1])) < 1.5 * swing
    return near.any(axis=0) & ~np.any(~near & (excess[:, 1:] > 0), axis=0)


class Ranges(NamedTuple):
    """Indices into some samples: the first and last that pass, those on either side of the
    failures between them, and the one that fails worst there or, if none passes, least."""

    found: Numbers
    first: Numbers
    last: Numbers
    has_gap: Numbers
    before_gap: Numbers
    after_gap: Numbers
    failing: Numbers


def ranges(samples: Samples) -> Ranges:
    """Return where the checks pass. A case where they never do gets its nearest miss."""
    passing, worst = samples.passing, np.max(samples.ratios, axis=0)
    found, nearest = passing.any(axis=0), np.argmin(worst, axis=0)
    first, last = (np.where(found, end, nearest) for end in _ends(passing))
    index = np.arange(len(passing)).reshape(-1, *[1] * found.ndim)
    gap = ~passing & (index > first) & (index < last)
    start, end = _ends(gap)
    failing = np.where(found, np.argmax(np.where(gap, worst, 0), axis=0), nearest)
    return Ranges(found, first, last, gap.any(axis=0), start - 1, end + 1, failing)


def _ends(flags: Numbers) -> tuple[Numbers, Numbers]:
    return np.argmax(flags, axis=0), len(flags) - 1 - np.argmax(flags[::-1], axis=0)
