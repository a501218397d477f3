"""A pipeline on one mesh, taken through its restraint and then through the ground's movement."""

import dataclasses
from typing import NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.nonlinear.equilibrium import State, Step
from culvertjoints.beam.nonlinear.frame import BENDING, STRETCH, Array
from culvertjoints.beam.nonlinear.increments import Steps, Target, march
from culvertjoints.pipelines.route.bend_curves import BendCurves
from culvertjoints.pipelines.route.bends import (
    BOTH_PLANES,
    OUT_OF_PLANE,
    ROTATION,
    Bends,
    HingeStates,
)
from culvertjoints.pipelines.route.straights import SectionStates, Straights
from culvertjoints.pipelines.route.structure import Structure
from culvertjoints.plastic.stepping import Limits
from culvertjoints.plastic.straight import states
from culvertjoints.progress import progress

INSTABILITY = "instability"
NO_EQUILIBRIUM = "no_equilibrium"
#: The search for a limit state beyond the given movement stops at this slope of the pipe. It is
#: less where the pipe stretches, as the theory of moderate rotations is then 2% out.
MAX_SLOPE, MAX_STRETCHED_SLOPE = 0.5, 0.3
#: It also stops at this strain of the axis, as no steel hardens in a straight line for long.
MAX_STRETCH = 0.03
# A usage above this is far past any limit. The cap keeps a step's interpolation finite.
_MAX_UTILIZATION = 10.0
# Compression under this share of N_p is not what stops an analysis.
_NEGLIGIBLE_COMPRESSION = 0.005
_MAX_ROUNDS = 5
_MIN_SLIP = 0.002


class Equilibrium(NamedTuple):
    """An equilibrium under a share of the ``restraint`` and a ``factor`` on the ground's movement.

    ``usage`` is how near each point of the mesh is to a limit state: 0 at rest, and 1 on it.
    """

    restraint: float
    factor: float
    state: State
    sections: SectionStates
    hinge_states: HingeStates
    utilization: Array


class Path(NamedTuple):
    """``design`` is the point at the given movement, or ``last`` if that is not reached.

    ``last`` is the point at the first ``limit``, which lies at the station ``place``, or where the
    search ended if that is None.
    """

    stepper: "Stepper"
    design: Equilibrium
    last: Equilibrium
    limit: str | None
    place: float
    yield_factor: float | None


class Stepper:
    """Follows a structure in at least ``increments`` steps, to a relative ``precision``."""

    def __init__(
        self, structure: Structure, curves: dict[int, BendCurves], increments: int, precision: float
    ) -> None:
        self.structure, self.pipeline = structure, structure.pipeline
        self.increments, self.precision = increments, precision
        self.straights, self.bends = Straights(structure), Bends(structure, curves)
        state, sections, hinge_states = (
            structure.model.at_rest(),
            self.straights.at_rest(),
            self.bends.at_rest(),
        )
        self._at_rest = self._before_moving(state, sections)
        self.start = self._point(0.0, 0.0, state, sections, hinge_states)

    def _before_moving(self, state: State, sections: SectionStates) -> dict[str, Array]:
        """The ratios that usage counts from. For the section's capacity that is the restrained
        pipe's, so that a force which acts all along does not hide where the pipe bends."""
        ratios = _ratios(self.straights.limits(sections, state))
        held = dataclasses.replace(
            sections.section, axial_force=self.pipeline.force(sections.section)
        )
        restrained = utilization_of(held.demand, sections.wall.strength_factor)
        if not self.pipeline.slides and not self.pipeline.hardening and restrained.max() < 0.9:
            ratios[states.SECTION_CAPACITY] = restrained
        return ratios

    def follow(self, end: float) -> Path:
        """Restrain the pipe, then move the ground, up to a limit state or the factor ``end``."""
        last = design = self.start
        if failure := self._pressure_failure():
            return Path(self, last, last, *failure, None)
        model, first_yield = self.structure.model, 0.0 if self.yielding(last) >= 1 else None
        limit: Target[Equilibrium] = Target(
            lambda point: float(point.utilization.max()), self.precision
        )
        if last.utilization.max() < 1 and (
            model.restraint.any() or model.thrust or self.bends.shapes
        ):
            share = self.pipeline.stable_share
            steps = Steps(0.25, max(2, self.increments // 5), share, self.precision)
            for _, last in march(self.start, self._restrain, self._step_size, [limit], steps):
                first_yield = 0.0 if self.yielding(last) >= 1 else first_yield
                if last.utilization.max() >= 1:
                    break
        elif last.utilization.max() < 1:
            last = last._replace(restraint=1.0)
        if last.utilization.max() >= 1 or last.restraint < 1:
            return Path(self, last, last, *self._cause(last), first_yield)
        if not model.springs.ground.any():
            last = last._replace(factor=1.0)
            return Path(self, last, last, None, self.governing(last), first_yield)

        design = before = last
        marks = [limit, Target(self.yielding, 25 * self.precision)]
        steps = Steps(self._elastic_step(), self.increments, end, self.precision)
        points = march(last, self._move, self._step_size, marks[: 1 + (first_yield is None)], steps)
        steepest = MAX_SLOPE if self.pipeline.slides else MAX_STRETCHED_SLOPE
        for factor, last in progress(points, "Steps of ground movement"):
            design = last if factor <= 1 else design
            if first_yield is None and self.yielding(last) >= 1:
                measures = [self.yielding(before), self.yielding(last)]
                first_yield = float(np.interp(1.0, measures, [before.factor, factor]))
            if last.utilization.max() >= 1:
                break
            out_of_range = greatest_slope(last) > steepest or greatest_stretch(last) > MAX_STRETCH
            if factor >= end or (factor >= 1 and out_of_range):
                return Path(self, design, last, None, self.governing(last), first_yield)
            before = last
        cause, place = self._cause(last)
        if cause not in (INSTABILITY, NO_EQUILIBRIUM) and last.utilization.max() < 1:
            # The pipe ran away to that limit state from here, so this is as far as it can go.
            last = last._replace(utilization=last.utilization / last.utilization.max())
        return Path(self, last if last.factor <= 1 else design, last, cause, place, first_yield)

    def _elastic_step(self) -> float:
        """A step that yields no spring, from which the next can be extrapolated."""
        springs = self.structure.model.springs
        moved = np.abs(springs.ground)
        bearing = np.max(moved[..., 2] * springs.stiffness[..., 2] / -springs.least[..., 2])
        return float(0.5 / max(bearing, moved.max() / _MIN_SLIP, 0.5))

    def _restrain(
        self, last: Equilibrium, share: float, guide: Equilibrium, toward: float
    ) -> Equilibrium | None:
        return self._advance(last, share, 0.0, guide, toward)

    def _move(
        self, last: Equilibrium, factor: float, guide: Equilibrium, toward: float
    ) -> Equilibrium | None:
        return self._advance(last, 1.0, factor, guide, toward)

    def _advance(
        self, last: Equilibrium, restraint: float, factor: float, guide: Equilibrium, toward: float
    ) -> Equilibrium | None:
        """Solve, find the sections under the forces found, and solve again until the two agree."""
        guess = last.state.freedoms + toward * (guide.state.freedoms - last.state.freedoms)
        sections, hinge_states = last.sections, last.hinge_states
        tube = self.bends.tube(self.straights.tube(sections))
        for _ in range(_MAX_ROUNDS):
            step = Step(
                restraint, factor, tube, self.bends.law(last.hinge_states, hinge_states, restraint)
            )
            if (found := self.structure.model.solve(last.state, step, guess)) is None:
                return None
            state = found
            sections, used = self.straights.follow(last.sections, state), hinge_states
            hinge_states = self.bends.follow(last.hinge_states, used, state)
            old, tube = tube, self.bends.tube(self.straights.tube(sections))
            tube = tube._replace(reached=old.reached)
            mismatch = max(
                old.mismatch(tube, state.strains.reshape(-1, 7)),
                self.bends.mismatch(last.hinge_states, used, hinge_states, state) / 3,
            )
            if mismatch < 2 * self.precision:
                break
            guess = state.freedoms
        point = self._point(restraint, factor, state, sections, hinge_states)
        return point if mismatch < 0.01 or point.utilization.max() >= 1 else None

    def _point(
        self,
        restraint: float,
        factor: float,
        state: State,
        sections: SectionStates,
        hinge_states: HingeStates,
    ) -> Equilibrium:
        utilization = np.max([*self._shares(state, sections).values()], axis=0)
        if self.bends.shapes:
            hinges = np.max([*_ratios(self.bends.limits(hinge_states)).values()], axis=0)
            utilization = self.bends.raised(hinges, utilization)
        return Equilibrium(restraint, factor, state, sections, hinge_states, utilization)

    def _shares(self, state: State, sections: SectionStates) -> dict[str, Array]:
        """How much each limit state has used of the room that the pipe had at rest."""
        shares = _ratios(self.straights.limits(sections, state))
        for name, ratio in shares.items():
            before = self._at_rest.get(name, 0 * ratio)
            shares[name] = np.where(
                before < 1, (ratio - before) / (1 - before).clip(1e-9), _MAX_UTILIZATION
            )
        return {name: share.clip(0, _MAX_UTILIZATION) for name, share in shares.items()}

    def _step_size(self, last: Equilibrium, point: Equilibrium) -> float:
        """A step's size over the most allowed: a share of the yield strain, or of the strain."""
        section, arm = self.pipeline.section, self._arm
        strains = [p.state.strains.reshape(-1, 7) for p in (last, point)]

        def extent(strain: Array) -> float:
            return float(np.max(np.abs(strain[:, STRETCH]) + np.hypot(*strain[:, BENDING].T) * arm))

        most = 8 / self.increments * max(section.yield_stress / section.modulus, extent(strains[0]))
        return extent(strains[1] - strains[0]) / most

    @property
    def _arm(self) -> Array:
        radius = np.full(len(self.straights.straight), self.pipeline.section.radius)
        return self.bends.spread(radius[0] / self.bends.flexibility, radius)

    def yielding(self, point: Equilibrium) -> float:
        """1 where a round pipe under its pressure and axial force, or a bend, first yields."""
        section = point.sections.section
        hoop = plastic.hoop_stress.si(
            pressure=section.pressure, radius=section.radius, thickness=section.thickness
        )
        left = np.sqrt(np.maximum(1 - 0.75 * (hoop / section.yield_stress) ** 2, 1e-12))
        force = abs(section.axial_force) / section.strengths.plastic_axial_force
        used = (point.sections.reached / section.yield_curvature + force) / left
        hinge_states, bends = point.hinge_states, self.bends
        moments = np.maximum(
            hinge_states.moment, hinge_states.rotation / bends.radius * bends.rigidity
        )
        return float(max([used.max(), *moments / hinge_states.yield_moment]))

    def most_used(self, point: Equilibrium) -> int:
        """The point of the mesh that is nearest to a limit state; on the route, if it is a tie."""
        return int(np.argmax(point.utilization + 1e-6 * self.structure.on_route.repeat(2)))

    def governing(self, point: Equilibrium) -> float:
        """The station of the middle of that point's element, or of its hinge."""
        middles = self.bends.spread(self.bends.stations, self.structure.middles.repeat(2))
        return float(middles[self.most_used(point)])

    def _pressure_failure(self) -> tuple[str, float] | None:
        """The limit state that the pressure alone has passed, and where."""
        pipeline, line = self.pipeline, self.pipeline.line
        sections = [(pipeline.section, 1.0, line.start)]
        bent = pipeline.with_wall(pipeline.bend_thickness)
        sections += [
            (bent, f, at) for f, at in zip(pipeline.hoop_factors, line.centers, strict=True)
        ]
        for wall, factor, station in sections:
            hoop = factor * abs(wall.pressure) * wall.radius / wall.thickness
            failure = states.pressure_failure(wall)
            if failure or hoop > wall.yield_stress * (1 + 1e-9):
                return failure or states.HOOP_STRESS, float(station)
        return None

    def _cause(self, point: Equilibrium) -> tuple[str, float]:
        """The limit state that ended a path at this point, and its station."""
        structure, state = self.structure, point.state
        bent = np.linalg.norm(state.strains[:, :, BENDING].mean(axis=1), axis=1)
        weakest = np.argmax((bent + 1e-12) * structure.on_route)
        force = state.forces[weakest, :, STRETCH].mean() + self.pipeline.carried_force
        if point.restraint < 1:
            force = self.pipeline.force(self.pipeline.section)
        full = self.pipeline.section.strengths.plastic_axial_force
        pressed = force < 0 and (point.restraint < 1 or -force > _NEGLIGIBLE_COMPRESSION * full)
        # Steps also stall where the pipe runs away to a limit state, so that too is the end.
        if point.utilization.max() < (0.95 if pressed else 0.8):
            return INSTABILITY if pressed else NO_EQUILIBRIUM, float(structure.middles[weakest])
        at = self.most_used(point)
        shares = {name: own[at] for name, own in self._shares(point.state, point.sections).items()}
        if self.straights.straight[at] and max(shares.values()) >= point.utilization[at] * (
            1 - 1e-9
        ):
            return max(shares, key=shares.__getitem__), self.governing(point)
        hinge = self.bends.owner[np.searchsorted(self.bends.elements, at // 2)]
        ratios = {
            name: r[hinge] for name, r in _ratios(self.bends.limits(point.hinge_states)).items()
        }
        name = max(ratios, key=ratios.__getitem__)
        if name == BOTH_PLANES:
            name = max((ROTATION, OUT_OF_PLANE), key=ratios.__getitem__)
        return point.hinge_states.curves[hinge].limit if name == ROTATION else name, self.governing(
            point
        )


def greatest_slope(point: Equilibrium) -> float:
    """The greatest rotation of the pipe."""
    return float(np.linalg.norm(point.state.freedoms[:, 3:], axis=1).max())


def greatest_stretch(point: Equilibrium) -> float:
    """The greatest strain at the pipe's axis."""
    return float(point.state.strains[:, :, STRETCH].max())


def _ratios(limits: Limits) -> dict[str, Array]:
    return {name: utilization_of(*pair).clip(max=_MAX_UTILIZATION) for name, pair in limits.items()}


def utilization_of(demand: Array, capacity: Array) -> Array:
    """Demand over capacity, which is vast where a demand meets no capacity."""
    spent = np.less(capacity, 0) | (np.equal(capacity, 0) & (demand > 0))
    return np.where(spent, 1e30, demand / np.maximum(capacity, 1e-300))
