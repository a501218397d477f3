"""The moment-curvature curve of straight pipe, traced in steps (Gresnigt's sections 6.2 to 6.4)."""

import dataclasses
from typing import NamedTuple

import numpy as np

from culvertjoints.plastic.numerics import TINY, choose, positive_part
from culvertjoints.plastic.stepping import Limits, map_distinct_cases, march
from culvertjoints.plastic.straight.equations import bending, demands, ovalization, torsion
from culvertjoints.plastic.straight.section import MAX_OVALIZATION_RATIO, LoadedSection
from culvertjoints.plastic.straight.states import (
    State,
    pressure_failure,
    section_limits,
    section_state,
)
from culvertjoints.units.annotations import Numbers

STRAIGHT_STEP = 0.05
_YIELD, _KNEE = "first yield", "knee"


class Curve(NamedTuple):
    """A traced curve as SI arrays, from zero curvature to the limit state named ``limit``.

    A section that fails before it is bent has one point. The moment may fall before the end.
    """

    curvature: Numbers
    moment: Numbers
    ovalization: Numbers
    capacity: Numbers
    knee_ovalization: Numbers
    twist: Numbers
    elastic_curvature: float
    limit_curvature: float
    limit: str


class Reading(NamedTuple):
    """Sections read off their curves. Past a curve's end, ``state`` is that at the end."""

    state: State
    curvature: Numbers
    elastic_curvature: Numbers
    limit_curvature: Numbers
    limit: Numbers


def trace(section: LoadedSection, step: float = STRAIGHT_STEP) -> Curve:
    """Bend one section up to its first limit state.

    ``step`` is the longest step, as a share of the yield curvature or, later, of the curvature.
    """
    tracer = _Tracer(section, step)
    points = [tracer.start]
    elastic, event = None, pressure_failure(section)
    while event in (None, _YIELD, _KNEE):
        event = march(points, tracer.advance, tracer.events, tracer.max_step, tracer.step_too_long)
        elastic = points[-1].curvature if elastic is None else elastic
        tracer.yielded = True
        if event == _KNEE:
            tracer.knee = points[-1].ovalization
    assert event is not None
    rows = [
        (p.curvature, p.moment, p.ovalization, p.wall.capacity, p.knee_ovalization, p.twist)
        for p in points
    ]
    curvature, moment, oval, capacity, knee, twist = np.array(rows).T
    return Curve(
        curvature, moment, oval, capacity, knee, twist, elastic or 0.0, float(curvature[-1]), event
    )


def read_curve(section: LoadedSection, curve: Curve, curvature: Numbers) -> Reading:
    """Return the state of one section at any curvatures, of either sign."""
    return _reading(section, curvature, _interpolate(curve, abs(curvature)))


def read_sections(section: LoadedSection, curvature: Numbers) -> Reading:
    """Return the state of sections that may be arrays. Each distinct section is traced once."""

    def read_one(case: dict[str, float], deformations: Numbers) -> tuple[Numbers, ...]:
        return _interpolate(trace(dataclasses.replace(section, **case)), deformations)

    return _reading(
        section, curvature, map_distinct_cases(section.fields, abs(curvature), read_one)
    )


def _interpolate(curve: Curve, curvature: Numbers) -> tuple[Numbers, ...]:
    paths = (curve.ovalization, curve.knee_ovalization, curve.twist)
    along = (np.interp(curvature, curve.curvature, path) for path in paths)
    return *along, curve.elastic_curvature, curve.limit_curvature, curve.limit


def _reading(section: LoadedSection, curvature: Numbers, values: tuple[Numbers, ...]) -> Reading:
    oval, knee, twist, elastic, end, limit = values
    reached = demands.reached_curvature.si(curvature=curvature, limit_curvature=end)
    exact = section.elastic_ovalization(reached)
    oval, knee = (choose(reached <= elastic, exact, value) for value in (oval, knee))
    return Reading(
        section_state(section, reached, oval, knee, twist), curvature, elastic, end, limit
    )


class _Tracer:
    """Takes the steps of a curve. The rules change at first yield (6.3-2) and the knee (6.3-4)."""

    def __init__(self, section: LoadedSection, step: float) -> None:
        self.section, self.step = section, step
        self.yielded = False
        self.knee: float | None = None
        self.start = section_state(section, 0.0, section.elastic_ovalization(0.0))
        strength = self.start.wall.capacity / section.strengths.plastic_moment
        self.scale = section.yield_curvature * max(strength, 0.05)

    def max_step(self, state: State) -> float:
        return float(self.step * max(self.scale, state.curvature))

    def step_too_long(self, start: State, end: State) -> bool:
        """Whether the wall weakened much in one step, as it does when ovalization runs away."""
        before, after = start.wall, end.wall
        return bool(
            after.hinge_coefficient < before.hinge_coefficient * (1 - 2 * self.step)
            or before.capacity - after.capacity > self.step * self.start.wall.capacity
            or end.ovalization - start.ovalization > self.step * 0.3 * self.section.radius
        )

    def events(self, state: State) -> Limits:
        events = section_limits(self.section, state)
        if self.knee is None:
            knee = bending.knee_curvature.si(capacity=state.wall.capacity, rigidity=state.rigidity)
            events[_KNEE] = state.curvature, knee
        if not self.yielded:
            utilization = self.section.elastic_utilization(
                state.curvature, state.ovalization, state.moment
            )
            events[_YIELD] = utilization, 1.0
        return events

    def advance(self, start: State, length: float) -> State:
        """Take one step by the midpoint rule."""
        if not self.yielded:
            curvature = start.curvature + length
            return section_state(
                self.section, curvature, self.section.elastic_ovalization(curvature)
            )
        return self._flow(start, length, self._flow(start, length / 2, start))

    def _flow(self, start: State, length: float, slope: State) -> State:
        """Take a plastic step with the rates that hold at the state ``slope`` (6.2-30, 6.3-10)."""
        section = self.section
        twisting = torsion.twist_per_curvature.si(
            torsion=abs(section.torsion),
            plastic_torsion=section.strengths.plastic_torsion,
            strength_factor=slope.wall.strength_factor,
        )
        rate = ovalization.ovalization_rate.si(
            radius=section.radius,
            thickness=section.thickness,
            hinge_coefficient=slope.wall.hinge_coefficient,
            twist_per_curvature=twisting,
        )
        # Where no capacity is left, the section is fully plastic.
        share = (slope.moment + TINY) / (slope.wall.capacity + TINY)
        oval = float(
            min(start.ovalization + rate * share * length, MAX_OVALIZATION_RATIO * section.radius)
        )
        curvature = start.curvature + length
        oval, wall = section.limit_ovalization_by_pressure(curvature, oval)
        end = section_state(section, curvature, oval, self.knee, start.twist, wall)
        plastic = length - (end.moment / end.rigidity - start.moment / start.rigidity)
        return end._replace(twist=start.twist + min(twisting, 1e6) * positive_part(plastic))
