"""A pipeline on one mesh, loaded by heat, pressure and weight, and then by the ground."""

import dataclasses
from typing import NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.nonlinear.equilibrium import State, Step
from culvertjoints.beam.nonlinear.frame import BENDING, STRETCH, Array
from culvertjoints.beam.nonlinear.increments import Steps, Target, march
from culvertjoints.pipelines.route.bend_curves import CurveCache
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
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.progress import progress

INSTABILITY = "instability"
NO_EQUILIBRIUM = "no_equilibrium"
#: The search for a limit state beyond the given movement stops at this slope of the pipe. It is
#: less where the pipe stretches, as the theory of moderate rotations is then 2% out.
MAX_SLOPE, MAX_STRETCHED_SLOPE = 0.5, 0.3
#: It also stops at this strain of the axis, as no steel hardens in a straight line for long.
MAX_STRETCH = 0.03
# A utilization above this is far past any limit. The cap keeps a step's interpolation finite.
_MAX_UTILIZATION = 10.0
# Compression under this share of N_p is not what stops an analysis.
_NEGLIGIBLE_COMPRESSION = 0.005
_EARLY_UTILIZATION = 0.1
_LONGER_START = 16
_MAX_ROUNDS = 5
_MIN_SLIP = 0.002


class Equilibrium(NamedTuple):
    """The pipeline at one step.

    ``restraint`` is the share that acts of the restrained force and of any unsupported weight, and
    ``factor`` multiplies the ground's movement. ``utilization`` says how near each point of the
    mesh is to a limit state: it is 0 at rest, and 1 at the limit.
    """

    restraint: float
    factor: float
    state: State
    sections: SectionStates
    hinge_states: HingeStates
    utilization: Array


class Snapshot(NamedTuple):
    """What is kept of each step, so that the sections can be bent again at another pressure."""

    restraint: float
    factor: float
    section: LoadedSection
    reached: Array
    stretch: Array
    hinge_states: HingeStates


class Path(NamedTuple):
    """The outcome of following one load case on one mesh.

    ``design`` is the step at the given movement, or ``last`` if that is not reached. ``last`` is
    the step at the first ``limit``, which lies at the station ``place``. If ``limit`` is None,
    ``last`` is where the search ended.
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
        self, structure: Structure, cache: CurveCache, increments: int, precision: float
    ) -> None:
        self.structure, self.pipeline, self.cache = structure, structure.pipeline, cache
        self.increments, self.precision = increments, precision
        self.straights, self.bends = Straights(structure), Bends(structure, cache)
        radius = np.full(len(self.straights.straight), self.pipeline.section.radius)
        self._arm = self.bends.spread(radius[0] / self.bends.flexibility, radius)
        sections = self.straights.at_rest(self.pipeline.section.pressure)
        self._at_rest = self._ratios_at_rest(sections)
        self.start = self._point(
            0.0, 0.0, structure.model.at_rest(), sections, self.bends.at_rest()
        )
        #: The steps that ``follow`` has taken.
        self.history: list[Snapshot] = []

    def _ratios_at_rest(self, sections: SectionStates) -> dict[str, Array]:
        """Return the ratios that the utilization counts from.

        For the section's capacity that is the ratio of the restrained pipe, so that a force which
        acts all along does not hide where the pipe bends.
        """
        ratios = ratios_of(self.straights.limits(sections))
        held = dataclasses.replace(
            sections.section, axial_force=self.pipeline.force(sections.section)
        )
        restrained = utilization_of(held.demand, sections.wall.strength_factor)
        if not self.pipeline.slides and not self.pipeline.hardening and restrained.max() < 0.9:
            ratios[states.SECTION_CAPACITY] = restrained
        return ratios

    def follow(self, end: float, *, finds_yield: bool = False, enough: float = np.inf) -> Path:
        """Load the pipe, then move the ground, up to a limit state or the factor ``end``.

        With ``finds_yield`` a step lands on first yield, which is otherwise interpolated. The
        search also ends once the utilization is ``enough``.
        """
        if failure := self._pressure_failure():
            return Path(self, self.start, self.start, *failure, None)
        limit: Target[Equilibrium] = Target(
            lambda point: float(point.utilization.max()), self.precision
        )
        last, first_yield = self._apply_loads(limit)
        if last.utilization.max() >= 1 or last.restraint < 1:
            return Path(self, last, last, *self._cause(last), first_yield)
        if not self.pipeline.movements.any():
            last = self._remember(last._replace(factor=1.0))
            return Path(self, last, last, None, self.governing(last), first_yield)

        design = before = last
        targets = [limit]
        if finds_yield and first_yield is None:
            targets.append(Target(self.yielding, 25 * self.precision))
        # Only the first yield needs a first step that is so short as to be elastic.
        first = self._elastic_step() * (1 if finds_yield else _LONGER_START)
        steps = Steps(first, self.increments, end, self.precision)
        points = march(last, self._move, self._step_size, targets, steps)
        steepest = MAX_SLOPE if self.pipeline.slides else MAX_STRETCHED_SLOPE
        for factor, last in progress(points, "Steps of ground movement"):
            self._remember(last)
            design = last if factor <= 1 else design
            if first_yield is None and self.yielding(last) >= 1:
                measures = [self.yielding(before), self.yielding(last)]
                first_yield = float(np.interp(1.0, measures, [before.factor, factor]))
            if last.utilization.max() >= 1:
                break
            out_of_range = greatest_slope(last) > steepest or greatest_stretch(last) > MAX_STRETCH
            ended = factor >= end or last.utilization.max() >= enough
            if ended or (factor >= 1 and out_of_range):
                return Path(self, design, last, None, self.governing(last), first_yield)
            before = last
        cause, place = self._cause(last)
        if cause not in (INSTABILITY, NO_EQUILIBRIUM) and last.utilization.max() < 1:
            # The pipe ran away to that limit state from here, so this is as far as it can go.
            last = last._replace(utilization=last.utilization / last.utilization.max())
        return Path(self, last if last.factor <= 1 else design, last, cause, place, first_yield)

    def _apply_loads(self, limit: Target[Equilibrium]) -> tuple[Equilibrium, float | None]:
        """Apply the restrained force and the weight, as far as the pipe can take them.

        The second value returned is the factor at first yield: 0 if the pipe has yielded already.
        """
        last, model = self._remember(self.start), self.structure.model
        yielded = self.yielding(last) >= 1
        loaded = model.restraint.any() or model.thrust or model.line_loads.any()
        if last.utilization.max() < 1 and (loaded or self.bends.shapes):
            increments = max(2, self.increments // 5)
            if self.pipeline.has_span:
                increments = self.increments
            steps = Steps(1 / increments, increments, self.pipeline.stable_share, self.precision)
            for _, last in march(self.start, self._restrain, self._step_size, [limit], steps):
                self._remember(last)
                yielded = yielded or self.yielding(last) >= 1
                if last.utilization.max() >= 1:
                    break
        elif last.utilization.max() < 1:
            last = self._remember(last._replace(restraint=1.0))
        return last, 0.0 if yielded else None

    def _remember(self, point: Equilibrium) -> Equilibrium:
        """Add a step to the history, and return it."""
        sections = point.sections
        # A copy of the section leaves out its cached arrays, which would fill the memory.
        section = dataclasses.replace(sections.section)
        strains = sections.reached, sections.stretch
        before = self.history[-1] if len(self.history) > 1 else None
        if before and before.factor != 1 and point.utilization.max() < _EARLY_UTILIZATION:
            # So early on the sections are elastic, and their state does not depend on the path.
            self.history.pop()
        self.history.append(
            Snapshot(point.restraint, point.factor, section, *strains, point.hinge_states)
        )
        return point

    def _elastic_step(self) -> float:
        """Return a first step that yields no spring, from which the next can be extrapolated."""
        springs = self.structure.model.springs
        moved = np.abs(springs.ground)
        push, capacity = moved[..., 2] * springs.stiffness[..., 2], -springs.least[..., 2]
        bearing = np.max(push[capacity > 0] / capacity[capacity > 0], initial=0.0)
        greatest = np.abs(self.pipeline.movements).max()
        return float(0.5 / max(bearing, greatest / _MIN_SLIP, 0.5))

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
        utilization = np.max([*self._shares(sections).values()], axis=0)
        if self.bends.shapes:
            hinges = np.max([*ratios_of(self.bends.limits(hinge_states)).values()], axis=0)
            utilization = self.bends.spread(hinges, utilization)
        return Equilibrium(restraint, factor, state, sections, hinge_states, utilization)

    def _shares(self, sections: SectionStates) -> dict[str, Array]:
        """Return the share that each limit state has used of the margin it had at rest."""
        shares = ratios_of(self.straights.limits(sections))
        for name, ratio in shares.items():
            before = self._at_rest.get(name, 0 * ratio)
            shares[name] = np.where(
                before < 1, (ratio - before) / (1 - before).clip(1e-9), _MAX_UTILIZATION
            )
        return {name: share.clip(0, _MAX_UTILIZATION) for name, share in shares.items()}

    def _step_size(self, last: Equilibrium, point: Equilibrium) -> float:
        """Return a step's change of strain over the greatest change that is allowed."""
        section, arm = self.pipeline.section, self._arm
        strains = [p.state.strains.reshape(-1, 7) for p in (last, point)]

        def extent(strain: Array) -> float:
            return float(np.max(np.abs(strain[:, STRETCH]) + np.hypot(*strain[:, BENDING].T) * arm))

        most = 8 / self.increments * max(section.yield_stress / section.modulus, extent(strains[0]))
        return extent(strains[1] - strains[0]) / most

    def yielding(self, point: Equilibrium) -> float:
        """Return a measure that is 1 when a round section, or a bend, first yields."""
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
        """Return the point that is nearest to a limit state. A tie goes to one on the route."""
        return int(np.argmax(point.utilization + 1e-6 * self.structure.on_route.repeat(2)))

    def governing(self, point: Equilibrium) -> float:
        """Return the station of the element or the hinge that is nearest to a limit state."""
        middles = self.bends.spread(self.bends.stations, self.structure.middles.repeat(2))
        return float(middles[self.most_used(point)])

    def _pressure_failure(self) -> tuple[str, float] | None:
        """Return any limit state that the pressure alone has passed, with its station."""
        pipeline, line = self.pipeline, self.pipeline.line
        walls = [(pipeline.section, 1.0, line.start)]
        bent = pipeline.with_wall(pipeline.bend_thickness)
        walls += [(bent, f, at) for f, at in zip(pipeline.hoop_factors, line.centers, strict=True)]
        for wall, factor, station in walls:
            hoop = factor * abs(wall.pressure) * wall.radius / wall.thickness
            failure = states.pressure_failure(wall)
            if failure or hoop > wall.yield_stress * (1 + 1e-9):
                return failure or states.HOOP_STRESS, float(station)
        return None

    def _cause(self, point: Equilibrium) -> tuple[str, float]:
        """Return the limit state that ended a path at this step, with its station."""
        structure, state = self.structure, point.state
        bent = np.linalg.norm(state.strains[:, :, BENDING].mean(axis=1), axis=1)
        weakest = np.argmax((bent + 1e-12) * structure.on_route)
        force = state.forces[weakest, :, STRETCH].mean() + self.pipeline.carried_force
        if heating := point.restraint < 1 and not self.pipeline.has_span:
            force = self.pipeline.force(self.pipeline.section)
        full = self.pipeline.section.strengths.plastic_axial_force
        pressed = force < 0 and (heating or -force > _NEGLIGIBLE_COMPRESSION * full)
        # Steps also stall where the pipe runs away to a limit state, so that too is the end.
        if point.utilization.max() < (0.95 if pressed else 0.8):
            return INSTABILITY if pressed else NO_EQUILIBRIUM, float(structure.middles[weakest])
        at = self.most_used(point)
        shares = {name: own[at] for name, own in self._shares(point.sections).items()}
        if self.straights.straight[at] and max(shares.values()) >= point.utilization[at] * (
            1 - 1e-9
        ):
            return max(shares, key=shares.__getitem__), self.governing(point)
        hinge = self.bends.owner[np.searchsorted(self.bends.elements, at // 2)]
        ratios = {
            name: r[hinge] for name, r in ratios_of(self.bends.limits(point.hinge_states)).items()
        }
        name = max(ratios, key=ratios.__getitem__)
        if name == BOTH_PLANES:
            name = max((ROTATION, OUT_OF_PLANE), key=ratios.__getitem__)
        return point.hinge_states.curves[hinge].limit if name == ROTATION else name, self.governing(
            point
        )


def greatest_slope(point: Equilibrium) -> float:
    """Return the greatest rotation of the pipe."""
    return float(np.linalg.norm(point.state.freedoms[:, 3:], axis=1).max())


def greatest_stretch(point: Equilibrium) -> float:
    """Return the greatest strain at the pipe's axis."""
    return float(point.state.strains[:, :, STRETCH].max())


def ratios_of(limits: Limits) -> dict[str, Array]:
    """Return each limit state's demand over its capacity, capped so that it stays finite."""
    return {name: utilization_of(*pair).clip(max=_MAX_UTILIZATION) for name, pair in limits.items()}


def utilization_of(demand: Array, capacity: Array) -> Array:
    """Return demand over capacity, which is huge where a demand meets no capacity."""
    spent = np.less(capacity, 0) | (np.equal(capacity, 0) & (demand > 0))
    return np.where(spent, 1e30, demand / np.maximum(capacity, 1e-300))
