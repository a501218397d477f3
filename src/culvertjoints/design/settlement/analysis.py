"""The pipeline as a yielding beam, taken through its settlement and on to its first limit state."""

from typing import Any, NamedTuple

import numpy as np

from culvertjoints.beam import SLOPE, Beam, Mesh
from culvertjoints.beam.element import Array
from culvertjoints.beam.increments import march
from culvertjoints.beam.model import along, subdivide
from culvertjoints.beam.yielding import Springs, State, YieldingBeam
from culvertjoints.design.settlement.sections import SectionTable
from culvertjoints.errors import InputError
from culvertjoints.flexible import decay_rate
from culvertjoints.progress import progress

NO_EQUILIBRIUM = "no_equilibrium"
MOST_ELEMENTS = 200_000
#: The search for a limit state beyond the given settlement stops at this slope of the pipe,
LAST_SLOPE = 0.5
#: or when the differential settlement is this share of the pipe's length.
LAST_SHARE = 0.25
#: Elements around the most used ones are cut into this many for the second analysis.
REFINEMENT = 8


class Path(NamedTuple):
    """``design`` is the state at the given settlement, or ``last`` if that is not reached.

    ``last`` is the state at the first ``limit``, or where the search ended if that is None.
    """

    model: YieldingBeam
    design: State
    last: State
    limit: str | None
    yield_factor: float | None


class Pipeline(NamedTuple):
    """A pipe that spans a settlement profile, in SI. ``springs`` are those of a ``SoilSprings``,
    and ``yield_curvature`` is that of first yield under the pipe's pressure and axial force."""

    ground: Array
    springs: Any
    table: SectionTable
    rigidity: float
    yield_curvature: float

    def analyze(self, longest: float, increments: int) -> Path:
        """Follow the settlement twice: a hinge is far shorter than an element need be elsewhere,
        and the first pass shows where it forms."""
        if np.ptp(self.ground[0]) > MOST_ELEMENTS * longest:
            problem = f"spans more than {MOST_ELEMENTS:,} elements of {longest:.3g} m: shorten it"
            raise InputError("settlement", problem)
        profiles = (self.ground, *map(_rows, vars(self.springs).values()))
        coarse = self._follow(np.concatenate([rows[0] for rows in profiles]), longest, increments)
        usages = [self.table.usage(s.reached, s.reaction) for s in (coarse.design, coarse.last)]
        if usages[1].max() < 0.05:
            return coarse
        critical = np.any([usage >= 0.7 * usage.max() for usage in usages], axis=0)
        near = np.convolve(critical, np.ones(7))[3:-3] > 0
        nodes = subdivide(coarse.model.mesh.nodes, np.where(near, REFINEMENT, 1))
        return self._follow(nodes, np.inf, increments)

    def _model(self, breaks: Array, longest: float) -> YieldingBeam:
        mesh = Mesh(Beam(self.rigidity, self.ground[0, [0, -1]], np.zeros(1)), breaks, longest)
        soil = Springs(*(along(mesh.middles, _rows(v)) for v in vars(self.springs).values()))
        return YieldingBeam(mesh, soil, self.table.moment, along(mesh.middles, self.ground))

    def _follow(self, breaks: Array, longest: float, increments: int) -> Path:
        """Impose the settlement, then more of it, until a limit state or the end of the search."""
        model, table = self._model(breaks, longest), self.table
        last = design = model.at_rest()
        if table.fails_at_rest:
            return Path(model, design, last, table.limit(last.reached, last.reaction), None)

        def yielding(state: State) -> float:
            return float(np.abs(state.curvature).max() / self.yield_curvature)

        def usage(state: State) -> float:
            return float(table.usage(state.reached, state.reaction).max())

        differential = np.ptp(model.ground)
        room = LAST_SHARE * np.ptp(self.ground[0]) / differential if differential else 1.0
        yield_factor = None if self.yield_curvature > 0 else 0.0
        steps = march(
            model,
            increments=increments,
            yield_curvature=table.section.yield_curvature,
            last_factor=max(1.0, room),
            marks=[usage, yielding] if yield_factor is None else [usage],
        )
        for last in progress(steps, "Settlement steps"):
            design = last if last.factor <= 1 else design
            if yield_factor is None and yielding(last) >= 1:
                yield_factor = float(last.factor)
            if usage(last) >= 1:
                break
            steep = np.abs(last.starts[SLOPE]).max() > LAST_SLOPE
            if last.factor >= 1 and (steep or last.factor >= room):
                return Path(model, design, last, None, yield_factor)
        # Steps also stall where the pipe snaps to a limit state, so that too is the end.
        limit = table.limit(last.reached, last.reaction) if usage(last) > 0.8 else NO_EQUILIBRIUM
        return Path(model, design, last, limit, yield_factor)


def longest_element(springs: Any, rigidity: float, outside_diameter: float) -> float:
    """Short enough for a plastic zone, about a diameter long, and for the elastic waves."""
    stiffest = _rows(springs.stiffness)[1].max()
    rate = decay_rate.si(soil_stiffness=stiffest, diameter=1.0, flexural_rigidity=rigidity)
    return float(min(outside_diameter / 4, 1 / (16 * rate)))


def largest_reaction(springs: Any) -> float:
    """The most that the soil can exert anywhere."""
    capacities = (springs.bearing_capacity, springs.uplift_capacity)
    return float(max(_rows(capacity)[1].max() for capacity in capacities))


def _rows(value: Any) -> Array:
    """A field that is one value or a profile, as a profile."""
    return value if np.ndim(value) else np.array([[0.0], [value]])
