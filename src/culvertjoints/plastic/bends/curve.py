"""The moment-rotation curve of a smooth bend, traced in steps (Gresnigt's section 7.3)."""

import dataclasses
from typing import NamedTuple

import numpy as np

from culvertjoints.plastic.bends.bend import LoadedBend, Mechanism, OvalBend, Shell
from culvertjoints.plastic.bends.equations import elastic as bend_elastic
from culvertjoints.plastic.bends.equations import plastic as bend_plastic
from culvertjoints.plastic.bends.states import (
    BendState,
    Path,
    bend_limits,
    bend_state,
    bend_strains,
    compressive_strain,
    diameter_change,
    greatest_rotation,
    hoop_strain,
)
from culvertjoints.plastic.numerics import choose, find_root, positive_part
from culvertjoints.plastic.stepping import Limits, map_distinct_cases, march
from culvertjoints.plastic.straight.curve import Curve, read_curve
from culvertjoints.plastic.straight.equations.bending import elastic_plastic_moment
from culvertjoints.plastic.straight.equations.demands import bending_strain
from culvertjoints.plastic.straight.equations.ovalization import ovalization_rate
from culvertjoints.plastic.straight.states import State, pressure_failure
from culvertjoints.units.annotations import Numbers

# A bend ovalizes nearly in proportion to its rotation, so it can take longer steps than a straight.
BEND_STEP = 0.1
_FIRST, _SECOND = "first", "second"


class BendCurve(NamedTuple):
    """A traced curve, from no rotation to the limit state named ``limit``."""

    points: list[BendState]
    limit: str


class BendReading(NamedTuple):
    """Bends read off their curves. Past a curve's end, ``state`` is that at the end."""

    state: BendState
    limit_rotation: Numbers
    limit: Numbers


def trace_bend(bend: LoadedBend, step: float = BEND_STEP) -> BendCurve:
    """Rotate one bend up to its first limit state.

    ``step`` is the longest step, as a share of the rotation at yield or, later, of the rotation.
    """
    tracer = _Tracer(bend, step)
    points = [tracer.start]
    event = pressure_failure(bend.section)
    while event in (None, _FIRST, _SECOND):
        event = march(points, tracer.advance, tracer.events, tracer.max_step, tracer.step_too_long)
        if event in (_FIRST, _SECOND):
            points[-1] = tracer.mark_yield(points[-1], event)
    assert event is not None
    return BendCurve(points, event)


def read_bends(bend: LoadedBend, rotation: Numbers) -> BendReading:
    """Return the state of bends that may be arrays, at magnitudes of η.

    Each distinct bend is traced once.
    """
    own = {name: getattr(bend, name) for name in ("angle", "straight_thickness", "sense")}
    own["bend_radius"] = bend.radius

    def read_one(case: dict[str, float], deformations: Numbers) -> tuple[Numbers, ...]:
        shape: dict[str, Numbers] = {name: case.pop(name) for name in own}
        section = dataclasses.replace(bend.section, **case)
        shape["radius"] = shape.pop("bend_radius")
        curve = trace_bend(dataclasses.replace(bend, section=section, **shape))
        rotations = [point.rotation for point in curve.points]
        columns = np.array([point.path[:3] for point in curve.points]).T
        along = (np.interp(deformations, rotations, column) for column in columns)
        return *along, *curve.points[-1].path[3:], rotations[-1], curve.limit

    *values, end, limit = map_distinct_cases(bend.section.fields | own, rotation, read_one)
    path, reached = Path(*values), np.minimum(rotation, end)
    exact, elastic = bend.elastic(reached).ovalization, reached <= path.first_rotation
    path = path._replace(
        in_plane=choose(elastic, exact.in_plane, path.in_plane),
        lateral=choose(elastic, exact.lateral, path.lateral),
    )
    return BendReading(bend_state(bend, reached, path), end, limit)


class _Tracer:
    """Takes the steps of a bend's curve. The rules change where the wall first yields."""

    def __init__(self, bend: LoadedBend, step: float) -> None:
        self.bend, self.step = bend, step
        self.start = bend_state(bend, 0.0)
        self.at_yield: Path | None = None
        least = 0.05 * bend.section.strengths.plastic_moment
        self.strength = max(self.start.mechanism.capacity, least)
        compliance = bend.at_rest.shell.stiffened_flexibility * bend.radius / bend.rigidity
        self.scale = min(self.strength * compliance, greatest_rotation(bend))

    def max_step(self, state: BendState) -> float:
        return float(self.step * max(self.scale, state.rotation))

    def step_too_long(self, start: BendState, end: BendState) -> bool:
        """Whether the wall weakened much in one step, as it does when ovalization runs away."""
        before, after = start.mechanism, end.mechanism
        growth = abs(end.path.in_plane - start.path.in_plane)
        return bool(
            after.wall.hinge_coefficient < before.wall.hinge_coefficient * (1 - 2 * self.step)
            or before.capacity - after.capacity > self.step * self.strength
            or growth > self.step * 0.3 * self.bend.section.radius
        )

    def events(self, state: BendState) -> Limits:
        """Return the limit states, and the event that ends the elastic part of the next branch.

        That is yield in the hoop direction, or a moment of 0.9·M_max if that comes sooner.
        """
        bend, elastic, path = self.bend, state.elastic, state.path
        events = bend_limits(bend, state)
        if path.second_rotation < np.inf:
            return events
        yield_strain = bend.section.yield_stress / bend.section.modulus
        strength = bend_plastic.ELASTIC_SHARE * state.mechanism.capacity
        bending = (elastic.moment - strength) / bend.section.strengths.plastic_moment
        if self.at_yield is None:
            name, strain = _FIRST, hoop_strain(bend, elastic)
        else:
            position = bend_elastic.second_hinge_position.si(**elastic.shell.series)
            name, strain = _SECOND, -hoop_strain(bend, elastic, position)
        return events | {name: (max(bend.sense * strain / yield_strain, 1 + bending), 1.0)}

    def mark_yield(self, state: BendState, branch: str) -> BendState:
        """Remember where a branch left the elastic line."""
        found = {f"{branch}_rotation": state.rotation, f"{branch}_moment": state.elastic.moment}
        self.at_yield = self.at_yield or state.path
        return state._replace(path=state.path._replace(**found))

    def advance(self, start: BendState, length: float) -> BendState:
        """Take one step by the midpoint rule."""
        if self.at_yield is None:
            return bend_state(self.bend, start.rotation + length)
        bend, rotation = self.bend, start.rotation + length
        shell = bend.plastic_shell(start.rotation + length / 2)
        half = self._flow(start.path, length / 2, shell, start.path, start.mechanism)
        mechanism = OvalBend(bend, shell, half.in_plane, half.lateral).mechanism()
        path = self._flow(start.path, length, bend.plastic_shell(rotation), half, mechanism)
        return bend_state(bend, rotation, path)

    def _lateral(self, in_plane: float) -> float:
        assert self.at_yield is not None
        growth = bend_plastic.lateral_growth.si(
            radius=self.bend.section.radius, growth=in_plane - self.at_yield.in_plane
        )
        return float(self.at_yield.lateral + growth)

    def _flow(
        self, start: Path, length: float, end: Shell, slope: Path, mechanism: Mechanism
    ) -> Path:
        """Take a plastic step to the shell ``end``, with the rates that hold at ``slope``."""
        bend, section = self.bend, self.bend.section
        straight = ovalization_rate.si(
            radius=section.radius,
            thickness=section.thickness,
            hinge_coefficient=mechanism.wall.hinge_coefficient,
        )
        shape = {
            "radius": section.radius,
            "ovalization": slope.in_plane,
            "bend_radius": mechanism.shell.radius,
        }
        rate = bend_plastic.bend_ovalization_rate.si(
            **shape, straight_rate=None if mechanism.hinges else straight
        )
        growth = self._growth(end, start.in_plane, rate * length)
        yielding = bend_plastic.yielding_curvature.si(
            **shape, rotation_step=length, ovalization_step=growth
        )
        in_plane = start.in_plane + bend.sense * growth
        return start._replace(
            in_plane=in_plane,
            lateral=self._lateral(in_plane),
            yielding_curvature=start.yielding_curvature + positive_part(yielding),
        )

    def _growth(self, shell: Shell, in_plane: float, most: float) -> float:
        """Return the plastic growth of the ovalization, whose magnitude is at most ``most``.

        The wall flows in the direction of its moment, and stops where that is zero (7.3-47).
        """

        def residual(growth: float) -> float:
            trial = in_plane + self.bend.sense * growth
            return float(OvalBend(self.bend, shell, trial, self._lateral(trial)).residual(0.0))

        return float(find_root(residual, -most, most))


class BendTable(NamedTuple):
    """SI arrays along a curve, whose last entries are at the limit state named ``limit``.

    ``rotation`` is the magnitude of η = Δα/α_b, and the moments are positive in its sense. The
    ovalizations are inward, at the middle of the bend. The strains are those from bending: the
    greatest tensile ones in the body of the bend and at its ends, and the compressive one.
    """

    rotation: Numbers
    moment: Numbers
    capacity: Numbers
    ovalization: Numbers
    lateral_ovalization: Numbers
    diameter_change: Numbers
    body_strain: Numbers
    end_strain: Numbers
    compressive_strain: Numbers
    limit: str


def tabulate(bend: LoadedBend, curve: BendCurve) -> BendTable:
    """Return the arrays of a curve from ``trace_bend``."""
    rows = [
        (
            point.rotation,
            point.moment,
            point.mechanism.capacity,
            point.ovalization,
            point.lateral_ovalization,
            diameter_change(point),
            *bend_strains(bend, point),
            compressive_strain(bend, point),
        )
        for point in curve.points
    ]
    return BendTable._make([*np.array(rows).T, curve.limit])


def nearly_straight_moment(bend: LoadedBend, state: State) -> Numbers:
    """Return the magnitude of the moment in a nearly straight bend.

    ``state`` is that of its most bent section. The moment follows the mean curvature.
    """
    return elastic_plastic_moment.si(
        curvature=state.curvature / bend.curvature_factor,
        capacity=state.wall.capacity,
        rigidity=state.rigidity,
    )


def tabulate_nearly_straight(bend: LoadedBend, curve: Curve) -> BendTable:
    """Return the arrays of a nearly straight bend, from the curve of its section."""
    state = read_curve(bend.section, curve, curve.curvature).state
    strain = bending_strain.si(curvature=curve.curvature, radius=bend.section.radius)
    return BendTable(
        rotation=curve.curvature * bend.radius / bend.curvature_factor,
        moment=nearly_straight_moment(bend, state),
        capacity=curve.capacity,
        ovalization=curve.ovalization,
        lateral_ovalization=-curve.ovalization,
        diameter_change=2 * curve.ovalization,
        body_strain=strain,
        end_strain=strain,
        compressive_strain=strain,
        limit=curve.limit,
    )
