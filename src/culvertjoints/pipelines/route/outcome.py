"""The outcome of one load case, including a change of pressure after the pipe has been bent."""

import dataclasses
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.pipelines.route.bends import (
    BOTH_PLANES,
    OUT_OF_PLANE,
    ROTATION,
    Bends,
    HingeStates,
)
from culvertjoints.pipelines.route.path import Path, utilization_of
from culvertjoints.pipelines.route.pipeline import Pipeline
from culvertjoints.pipelines.route.straights import (
    PEAK_MOMENT,
    TENSILE_STRAIN,
    SectionStates,
    Straights,
)
from culvertjoints.plastic.straight import states


class Nearest(NamedTuple):
    """The place where a limit state is nearest: a point of the mesh, or a hinge if ``in_hinge``."""

    ratio: float
    demand: float
    capacity: float
    station: float
    position: int
    in_hinge: bool


class Outcome(NamedTuple):
    """What one load case does to the pipe.

    The pipe was bent along ``path``. ``sections`` and ``hinge_states`` are its state at the given
    movement under the final ``pressure``, and ``nearest`` has each limit state there. The first
    ``limit`` is reached at the station ``place``, under a share ``restraint`` of the loads and a
    ``factor`` on the ground's movement. If ``limit`` is None, the search ended at that factor with
    the greatest ``utilization`` given here.
    """

    path: Path
    pressure: float
    sections: SectionStates
    hinge_states: HingeStates
    nearest: dict[str, Nearest]
    limit: str | None
    place: float
    restraint: float
    factor: float
    utilization: float

    @property
    def pipeline(self) -> Pipeline:
        """The pipeline under the loads that acted while it was bent."""
        return self.path.stepper.pipeline

    @property
    def pressure_changed(self) -> bool:
        """Whether the pressure changed after the pipe had been bent."""
        return bool(self.pressure != self.pipeline.section.pressure)

    @property
    def severity(self) -> tuple[bool, float, float]:
        """A key that is greatest for the case that reaches a limit state first."""
        if self.limit is None:
            return False, self.utilization / max(self.factor, 1.0), 0.0
        return True, -self.factor, -self.restraint


def outcome_of(path: Path) -> Outcome:
    """Return the outcome of a path whose pressure stays as it is."""
    stepper, design, last = path.stepper, path.design, path.last
    return Outcome(
        path=path,
        pressure=stepper.pipeline.section.pressure,
        sections=design.sections,
        hinge_states=design.hinge_states,
        nearest=_nearest(stepper.straights, design.sections, stepper.bends, design.hinge_states),
        limit=path.limit,
        place=path.place,
        restraint=last.restraint,
        factor=last.factor,
        utilization=float(last.utilization.max()),
    )


def after_pressure_change(path: Path, pressure: float) -> Outcome:
    """Return the outcome if the pressure changes once the pipe is bent, and its curvature stays.

    As in ``check_steel``, each section is taken to its curvature under the new pressure, so a pipe
    that is emptied keeps none of the roundness that its pressure gave it. The first limit state is
    interpolated between the steps of the path. If it comes before the given movement, the state
    is that of the first step past it.
    """
    outcome = outcome_of(path)._replace(pressure=pressure, limit=None, utilization=0.0)
    design, before = (path.design.restraint, path.design.factor), (0.0, 0.0)
    for loads, sections, hinge_states, nearest in _bend_again(path, pressure):
        if loads <= design:
            outcome = outcome._replace(
                sections=sections, hinge_states=hinge_states, nearest=nearest
            )
        if not nearest:
            continue
        name, worst = max(nearest.items(), key=lambda item: item[1].ratio)
        if worst.ratio >= 1:
            share = (1 - outcome.utilization) / (worst.ratio - outcome.utilization)
            restraint, factor = np.add(before, share * np.subtract(loads, before)).tolist()
            if name in (ROTATION, BOTH_PLANES):
                name = hinge_states.curves[worst.position].limit
            return outcome._replace(
                limit=name, place=worst.station, restraint=restraint, factor=factor, utilization=1.0
            )
        outcome, before = outcome._replace(place=worst.station, utilization=worst.ratio), loads
    return outcome


def _bend_again(
    path: Path, pressure: float
) -> Iterator[tuple[tuple[float, float], SectionStates, HingeStates, dict[str, Nearest]]]:
    """Yield the share of the loads and the factor at each step, with the state at a pressure."""
    stepper, straights = path.stepper, path.stepper.straights
    changed = stepper.pipeline.with_loads(pressure=pressure)
    bends = Bends(stepper.structure, stepper.cache, changed.bends)
    # The curvature is imposed, so a section that loses strength only sheds load.
    ignored = {PEAK_MOMENT, states.SECTION_CAPACITY, OUT_OF_PLANE}
    rises = pressure > stepper.pipeline.section.pressure
    if rises:
        # A rising pressure only rounds and steadies the wall, which was checked before it rose.
        ignored |= {states.PROGRESSIVE_OVALIZATION, states.OVALIZATION}
        ignored |= {states.TORSIONAL_BUCKLING, states.LOCAL_BUCKLING}
    # That leaves the tensile strain, which depends on the wall only under a constant force.
    keeps_shape = rises and not changed.carried_force
    sections = stepper.start.sections if keeps_shape else straights.at_rest(pressure)
    for step in stepper.history:
        section = dataclasses.replace(step.section, pressure=pressure)
        if keeps_shape:
            sections = sections._replace(
                section=section, reached=step.reached, stretch=step.stretch
            )
        else:
            sections = straights.bend_to(sections, section, step.reached, step.stretch)
        hinges = step.hinge_states
        if bends.shapes:
            hinges = hinges._replace(curves=bends.curves_under(hinges.sense, hinges.loads))
        nearest = _nearest(straights, sections, bends, hinges)
        kept = {name: place for name, place in nearest.items() if name not in ignored}
        yield (step.restraint, step.factor), sections, hinges, kept


def _nearest(
    straights: Straights, sections: SectionStates, bends: Bends, hinge_states: HingeStates
) -> dict[str, Nearest]:
    """Return the place where each limit state is nearest, among the straights and the hinges."""
    structure = straights.structure
    found: dict[str, Nearest] = {}
    parts: list[tuple[dict[str, tuple[Array, Array]], Array, Array | bool, bool]] = [
        (straights.limits(sections), structure.middles.repeat(2), straights.straight, False),
        (bends.limits(hinge_states), bends.stations, True, True),
    ]
    for limits, stations, counts, in_hinge in parts:
        # A tie goes to the place that is nearest to the start of the route.
        tie_break = 1e-9 * np.abs(stations - structure.pipeline.line.start)
        for name, pair in limits.items():
            if name == TENSILE_STRAIN and structure.pipeline.strain_limit is None:
                continue
            demand, capacity, _ = np.broadcast_arrays(*pair, stations)
            ratio = np.where(counts, utilization_of(demand, capacity), -1.0)
            at = int(np.argmax(ratio - tie_break))
            if name not in found or ratio[at] > found[name].ratio:
                values = (float(row[at]) for row in (ratio, demand, capacity, stations))
                found[name] = Nearest._make([*values, at, in_hinge])
    return found
