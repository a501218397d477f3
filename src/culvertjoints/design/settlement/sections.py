"""The pipe's section for the beam analysis: its curves and their ends, by soil reaction."""

import dataclasses
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.model import Indices, interval_of
from culvertjoints.design.steel.limit_states import add_limit_checks
from culvertjoints.plastic.straight import states
from culvertjoints.plastic.straight.curve import Reading, read_curve, read_round, trace
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation
from culvertjoints.units.annotations import Numbers

#: Past the top of its curve a section would gather all further bending into one hinge.
PEAK_MOMENT = "peak_moment"
_LEVELS = 17
_POINTS = 400
# No round section lasts to this bending strain, so its curve is tabulated no further.
_LARGEST_STRAIN = 0.3
# Past its end a curve rises at this share of EI, so that a step can overshoot and be cut back.
_OVERSHOOT = 1e-4


class _Level(NamedTuple):
    """One curve up to its first limit state, with a last point just there."""

    curvature: Array
    moment: Array
    ovalization: Array
    limit: str


class SectionTable:
    """Moment and ovalization, interpolated in the curvature and in the soil reaction Q_i.

    With ``ovalizes`` False there is one curve, that of a section which stays round.
    """

    def __init__(
        self,
        section: LoadedSection,
        rigidity: float,
        *,
        ovalizes: bool,
        largest_reaction: float,
        strain_limit: Numbers,
    ) -> None:
        self.section, self.ovalizes, self.strain_limit = section, ovalizes, strain_limit
        #: The reaction that fails the ring with no bending, if the soil can exert that much.
        self.crushing = _crushing_reaction(section, largest_reaction) if ovalizes else np.inf
        top = min(largest_reaction, self.crushing)
        self.reactions = np.linspace(0, top or 1.0, _LEVELS if ovalizes and top else 2)
        if ovalizes:
            levels = [self._level(reaction) for reaction in self.reactions]
        else:
            levels = [self._level(0.0)] * 2
        self._ends = np.array([level.curvature[-1] for level in levels])
        first = section.yield_curvature / 50
        grid = np.append(0.0, np.geomspace(first, max(self._ends.max(), 2 * first), _POINTS))
        self._grid = np.append(grid, 2 * grid[-1])
        beyond = np.maximum(self._grid - self._ends[:, None], 0.0)
        self._moments = _OVERSHOOT * rigidity * beyond
        self._moments += [np.interp(self._grid, c.curvature, c.moment) for c in levels]
        self._ovals = np.array([np.interp(self._grid, c.curvature, c.ovalization) for c in levels])

    @property
    def fails_at_rest(self) -> bool:
        """Whether the section has passed a limit state before the ground moves."""
        return bool(self._ends[0] == 0)

    def under(self, reaction: float) -> LoadedSection:
        """The section with a soil reaction of either sign as its Q_i."""
        return dataclasses.replace(self.section, support_load=abs(reaction) * self.ovalizes)

    def reading(self, curvature: float, reaction: float) -> Reading:
        """The exact state at one place, for the sheet."""
        section = self.under(reaction)
        if not self.ovalizes:
            return read_round(section, curvature)
        return read_curve(section, trace(section), curvature)

    def moment(self, curvature: Array, reaction: Array) -> tuple[Array, Array]:
        """The moment and its slope: a ``SectionLaw``."""
        return self._interpolate(self._moments, curvature, reaction)

    def ovalization(self, curvature: Array, reaction: Array) -> Array:
        """The loss of radius."""
        return self._interpolate(self._ovals, curvature, reaction)[0]

    def usage(self, curvature: Array, reaction: Array) -> Array:
        """How near each place is to its first limit state, which it reaches at 1."""
        end = np.interp(np.abs(reaction), self.reactions, self._ends)
        usage: Array = np.maximum(curvature / end.clip(1e-12), np.abs(reaction) / self.crushing)
        return usage

    def limit(self, curvature: Array, reaction: Array) -> str:
        """The limit state that the most used place is nearest to."""
        usage = self.usage(curvature, reaction)
        push = abs(reaction[np.argmax(usage)])
        if push and push / self.crushing >= usage.max():
            ratios = _ring_ratios(self.section, push)
            return max(ratios, key=ratios.__getitem__)
        return self._level(min(push, self.reactions[-1])).limit

    def _interpolate(self, table: Array, curvature: Array, reaction: Array) -> tuple[Array, Array]:
        place = np.interp(np.abs(reaction), self.reactions, np.arange(len(self.reactions)))
        row: Indices = np.minimum(place.astype(np.intp), len(self.reactions) - 2)
        column, share = interval_of(curvature, self._grid), place - row
        low, high = (
            (1 - share) * table[row, at] + share * table[row + 1, at] for at in (column, column + 1)
        )
        slope = (high - low) / (self._grid[column + 1] - self._grid[column])
        return low + slope * (curvature - self._grid[column]), slope

    def _level(self, reaction: float) -> _Level:
        section = self.under(reaction)
        if self.ovalizes or states.pressure_failure(section):
            curve = trace(section)
            top = int(np.argmax(curve.moment))
            limit = curve.limit if top == len(curve.moment) - 1 else PEAK_MOMENT
            reading = read_curve(section, curve, curve.curvature[: top + 1])
        else:
            span = (section.yield_curvature / 50, _LARGEST_STRAIN / section.radius)
            limit = states.LOCAL_BUCKLING
            reading = read_round(section, np.append(0.0, np.geomspace(*span, 4 * _POINTS)))
        curvature = reading.curvature
        end, limit = self._first_failure(section, reading, limit)
        kept = np.append(curvature[curvature < end], end)
        paths = (reading.state.moment, reading.state.ovalization)
        moment, oval = (np.interp(kept, curvature, path + 0 * curvature) for path in paths)
        return _Level(kept, moment, oval, limit)

    def _first_failure(
        self, section: LoadedSection, reading: Reading, limit: str
    ) -> tuple[float, str]:
        """Where the checks of the sheet first fail along a curve, if that is before its end."""
        curvature = reading.curvature
        scratch = Calculation("", "SI", curvature=curvature)
        add_limit_checks(scratch, section, reading, self.strain_limit)
        end = curvature[-1]
        for name, check in scratch.sheet().checks.items():
            if not check.ok.all():
                first = int(np.argmin(check.ok))
                around = slice(max(first - 1, 0), first + 1)
                crossing = np.interp(1.0, check.ratio[around], curvature[around])
                if crossing < end * (1 - 1e-6):
                    end, limit = crossing, name
        return float(end), limit


def _ring_ratios(section: LoadedSection, reaction: float) -> dict[str, float]:
    """Demand over capacity for each limit state of the unbent pipe under a reaction."""
    loaded = dataclasses.replace(section, support_load=reaction)
    if failure := states.pressure_failure(loaded):
        return {failure: np.inf}
    limits = states.limits_of(loaded, states.state_of(loaded, 0.0, loaded.elastic_ovalization(0.0)))
    return {name: d / c if c > 0 else np.inf for name, (d, c) in limits.items()}


def _crushing_reaction(section: LoadedSection, largest: float) -> float:
    """Just under the Q_i that takes the unbent ring to a limit state, if up to ``largest``."""

    def stands(reaction: float) -> bool:
        return max(_ring_ratios(section, reaction).values()) < 1

    if stands(largest) or not stands(0.0):
        return np.inf
    low, high = 0.0, largest
    while high - low > 1e-3 * high:
        middle = (low + high) / 2
        low, high = (middle, high) if stands(middle) else (low, middle)
    return low
