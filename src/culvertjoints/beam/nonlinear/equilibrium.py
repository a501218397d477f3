"""One step of a tube on springs, by Newton's method on one banded system."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from culvertjoints import lazy
from culvertjoints.beam.nonlinear import fibers
from culvertjoints.beam.nonlinear.frame import BENDING, MOVEMENT, STRETCH, TWIST, Array, Frame

linalg = lazy.module("scipy.linalg")

#: The moment that each hinge adds to its elastic one, and its slope, at the mean curvatures.
HingeLaw = Callable[[Array], tuple[Array, Array]]

_Solver = Callable[[Array], Array]

MAX_ITERATIONS = 20
# The work of the last correction, as a share of the work in the model: about the error squared.
_TOLERANCE = 1e-9
# The least tangent, as a share of the elastic one. It steers the iteration, not its answer.
_MIN_TANGENT = 1e-7
# A hinge whose slope is this near the elastic one converges without its own term in the tangent.
_NEARLY_ELASTIC = 0.05
# A correction that would do this share of all the work in the model is far too long.
_MAX_WORK_SHARE = 0.1


class Springs(NamedTuple):
    """Elastic-perfectly plastic springs per length, by element, point and axis.

    ``stiffness`` resists a movement against an axis, and ``forward`` one along it. The force lies
    between ``least`` and ``most``, and ``ground`` is how the springs' far ends move.
    """

    stiffness: Array
    forward: Array
    least: Array
    most: Array
    ground: Array


class Hinges(NamedTuple):
    """Runs of elements that yield as a whole, by their mean curvature in one plane.

    Each of the ``elements`` has an ``owner``, its run, and the ``direction`` of that curvature.
    """

    elements: Array
    owner: Array
    direction: Array


class State(NamedTuple):
    """An equilibrium of the tube.

    ``strains`` and ``forces`` hold the frame's seven measures at each point. The movement among
    them is relative to the ground, and ``slip`` is its plastic part.
    """

    freedoms: Array
    strains: Array
    forces: Array
    slip: Array
    yielded: fibers.Yielded
    hinge_curvature: Array


class Step(NamedTuple):
    """The share of the loads and of the ground's movement in a step, and the sections' laws."""

    restraint: float
    factor: float
    tube: fibers.Tube
    hinges: HingeLaw


@dataclass
class Model:
    """A tube on springs.

    ``restraint`` is each element's axial force while nothing has moved. The ``line_loads``, by
    element, point and axis, and the ``end_loads`` on the two end nodes grow along with it.
    ``end_stiffness`` ties those nodes to ``end_ground``. If ``thrust`` is a number the tube slides
    freely: it is not stretched by bowing, and that force acts on it.
    """

    frame: Frame
    springs: Springs
    hinges: Hinges
    torsional_rigidity: Array
    restraint: Array
    line_loads: Array
    end_loads: Array
    end_stiffness: Array
    end_ground: Array
    thrust: float | None = None

    def __post_init__(self) -> None:
        elements, owner, direction = self.hinges
        frame = self.frame
        bending = frame.measures.reshape(-1, 2, 7, 12)[elements, :, BENDING]
        #: How much each element of a hinge turns for a unit of each freedom.
        self.turning = np.einsum("epkf,ek->ef", bending, direction) * frame.weights[elements, 0]
        self.hinge_lengths = np.bincount(owner, frame.lengths[elements])

    def at_rest(self) -> State:
        """Return the state before any load acts."""
        count, hinges = self.frame.count, np.zeros(len(self.hinge_lengths))
        measures, slip = np.zeros((count, 2, 7)), np.zeros((count, 2, 3))
        return State(np.zeros((count + 1, 6)), measures, measures, slip, fibers.UNYIELDED, hinges)

    def solve(self, last: State, step: Step, guess: Array) -> State | None:
        """Return the stable equilibrium one step after ``last``, or None if none is near."""
        problem = _Problem(self, last, step)
        trial, unstable = problem.evaluate(guess), 0
        for _ in range(MAX_ITERATIONS):
            stable = tangent = problem.tangent(trial)
            if tangent is None:
                unstable += 1
                tangent = problem.tangent(trial, cautious=True)
            if tangent is None or unstable > MAX_ITERATIONS // 3:
                return None
            move = tangent(trial.unbalanced)
            work = _work(move, trial.unbalanced)
            if not np.isfinite(work):
                return None
            if work <= _TOLERANCE * trial.work:
                return trial.state if stable else None
            if stable and work > _MAX_WORK_SHARE * trial.work and len(trial.state.yielded.points):
                # Whole sections have yielded on the way, and leave the tangent no stiffness.
                stable, tangent = None, problem.tangent(trial, cautious=True) or tangent
                move = tangent(trial.unbalanced)
                work = _work(move, trial.unbalanced)
            trial = problem.search(trial, move, work)
            # After a short move the same tangent serves to judge both balance and stability.
            short = stable and work < np.sqrt(_TOLERANCE) * trial.work
            if (
                short
                and _work(tangent(trial.unbalanced), trial.unbalanced) <= _TOLERANCE * trial.work
            ):
                return trial.state
        return None


class _Trial(NamedTuple):
    state: State
    unbalanced: Array
    work: float
    bowing: Array
    bowed_force: Array
    tangents: Array
    holding: Array
    hinge_slope: Array


class _Problem:
    """The forces and the tangent of one step, as functions of the freedoms."""

    def __init__(self, model: Model, last: State, step: Step) -> None:
        self.model, self.last, self.step = model, last, step
        self.elastic = fibers.elastic_stiffness(step.tube)
        self.offset = np.zeros_like(last.strains)
        self.offset[:, :, MOVEMENT] = -step.factor * model.springs.ground
        restrained = step.restraint * model.restraint[:, None]
        self.offset[:, :, STRETCH] = restrained / self.elastic[:, 0].reshape(-1, 2)
        # Ground that only shifts or tilts strains nothing, so rounding needs its own allowance.
        moved = model.springs.stiffness * self.offset[:, :, MOVEMENT] ** 2 * model.frame.weights
        self.noise = 1e-9 * float(moved.sum()) + 1e-12

    def evaluate(self, freedoms: Array) -> _Trial:
        model, frame, step = self.model, self.model.frame, self.step
        own = frame.of_elements(freedoms)
        strains = (frame.measures @ own).reshape(-1, 2, 7) + self.offset
        bowing = frame.bowing @ own
        if model.thrust is None:
            strains[:, :, STRETCH] += (own.transpose(0, 2, 1) @ bowing)[:, 0] / 2
        flat = strains.reshape(-1, 7)
        section = fibers.respond(step.tube, self.elastic, flat[:, :3], self.last.yielded)
        springs, moved = model.springs, strains[:, :, MOVEMENT] - self.last.slip
        # A spring at rest counts as lifting, which is the softer way for a pipe to buckle.
        stiffness = np.where(moved < 0, springs.stiffness, springs.forward)
        pushed = stiffness * moved
        held = np.minimum(np.maximum(pushed, springs.least), springs.most)
        forces = np.empty_like(strains)
        forces[:, :, :3] = section.forces.reshape(-1, 2, 3)
        forces[:, :, TWIST] = model.torsional_rigidity[:, None] * strains[:, :, TWIST]
        forces[:, :, MOVEMENT] = held - step.restraint * model.line_loads

        elements, owner, direction = model.hinges
        curvature = slope = self.last.hinge_curvature
        if len(owner):
            turned = (model.turning * own[elements, :, 0]).sum(axis=1)
            curvature = np.bincount(owner, turned) / model.hinge_lengths
            moment, slope = step.hinges(curvature)
            forces[elements, :, BENDING] += (moment[owner, None] * direction)[:, None]

        weighted = forces * frame.weights
        bowed = weighted[:, 0, STRETCH] + weighted[:, 1, STRETCH]
        if model.thrust is not None:
            bowed = step.restraint * model.thrust * frame.lengths
        ends = (weighted.reshape(-1, 1, 14) @ frame.measures)[:, 0]
        unbalanced = -frame.assemble(ends + bowed[:, None] * bowing[:, :, 0])
        tied = model.end_stiffness * (freedoms[:: frame.count] - step.factor * model.end_ground)
        unbalanced[:: frame.count] += step.restraint * model.end_loads - tied
        slip = self.last.slip + (pushed - held) / stiffness
        state = State(freedoms, strains, forces, slip, section.yielded, curvature)
        # The restraint's own work grows with the length of the run, and would hide an error.
        work = abs(_work(weighted[:, :, 1:], strains[:, :, 1:])) + self.noise
        work += 1e-3 * abs(_work(weighted[:, :, STRETCH], strains[:, :, STRETCH]))
        holding = stiffness * (pushed == held)
        return _Trial(
            state, unbalanced, float(work), bowing, bowed, section.tangents, holding, slope
        )

    def tangent(self, trial: _Trial, *, cautious: bool = False) -> _Solver | None:
        """Return a solver for Newton's correction, or None if the structure is unstable.

        A ``cautious`` tangent leaves out compression and keeps some stiffness everywhere.
        """
        model, frame = self.model, self.model.frame
        floor = 0.02 if cautious else _MIN_TANGENT
        rows = frame.measures.copy()
        if model.thrust is None:
            rows[:, STRETCH::7] += trial.bowing.transpose(0, 2, 1)
        diagonal = np.empty((frame.count, 2, 7))
        diagonal[:, :, :3] = self.elastic.reshape(-1, 2, 3)
        diagonal[:, :, TWIST] = model.torsional_rigidity[:, None]
        diagonal[:, :, MOVEMENT] = np.maximum(trial.holding, floor * model.springs.stiffness)
        stressed = (diagonal * frame.weights).reshape(-1, 14, 1) * rows
        if len(points := trial.state.yielded.points):
            section = stressed.reshape(-1, 7, 12)
            yielding = trial.tangents @ rows.reshape(-1, 7, 12)[points, :3]
            section[points, :3] = (
                floor * section[points, :3] + yielding * frame.weights[points // 2]
            )
        bowed = np.maximum(trial.bowed_force, 0.0) if cautious else trial.bowed_force
        band = frame.band(rows.transpose(0, 2, 1) @ stressed + bowed[:, None, None] * frame.bowing)
        band[0, :6] += model.end_stiffness[0]
        band[0, -6:] += model.end_stiffness[1]
        factor, failed = linalg.lapack.dpbtrf(band, lower=1, overwrite_ab=1)
        return None if failed else self._with_hinges(factor, trial, floor)

    def _with_hinges(self, factor: Array, trial: _Trial, floor: float) -> _Solver | None:
        """Each hinge changes the banded system by rank one, which Woodbury's identity takes."""

        def banded(loads: Array) -> Array:
            solved = linalg.lapack.dpbtrs(factor, loads.reshape(factor.shape[1], -1), lower=1)[0]
            return np.asarray(solved.reshape(loads.shape))

        model, (elements, owner, _) = self.model, self.model.hinges
        rigidity = np.zeros(len(trial.hinge_slope))
        rigidity[owner] = self.elastic[2 * elements, 1]
        soft = np.flatnonzero(np.abs(trial.hinge_slope) > _NEARLY_ELASTIC * rigidity)
        if not len(soft):
            return banded
        slope = trial.hinge_slope[soft]
        if floor > _MIN_TANGENT:
            slope = np.maximum(slope, (floor - 1) * rigidity[soft])
        turning, among = np.zeros((factor.shape[1], len(soft))), np.isin(owner, soft)
        freedoms = 6 * elements[among, None] + np.arange(12)
        columns = np.searchsorted(soft, owner[among])[:, None]
        np.add.at(turning, (freedoms, columns), model.turning[among])
        turned = banded(turning)
        coupled = np.diag(model.hinge_lengths[soft] / slope) + turning.T @ turned
        # The whole is positive definite only if this has a negative root for each softer hinge.
        if np.count_nonzero(np.linalg.eigvalsh(coupled) < 0) != np.count_nonzero(slope < 0):
            return None

        def hinged(loads: Array) -> Array:
            released = np.linalg.solve(coupled, turned.T @ loads.ravel())
            return np.asarray(banded(loads) - (turned @ released).reshape(-1, 6))

        return hinged

    def search(self, start: _Trial, move: Array, work: float) -> _Trial:
        """Go along a correction no further than to where it stops doing work.

        A spring or a fiber that has yielded offers no tangent, so the whole correction can
        overshoot by far.
        """
        (low, at_low), (high, at_high), share = (0.0, work), (1.0, -work), 1.0
        for _ in range(8):
            trial = self.evaluate(start.state.freedoms + share * move)
            left = _work(move, trial.unbalanced)
            if left > -0.5 * work and (share == 1 or left < 0.5 * work):
                break
            if left > 0:
                low, at_low = share, left
            else:
                high, at_high = share, left
            share = low + (high - low) * min(max(at_low / (at_low - at_high), 0.2), 0.8)
        return trial


def _work(first: Array, second: Array) -> float:
    """Return the sum of products, without the idle threads that BLAS starts on a long route."""
    return float(np.einsum("i,i", first.ravel(), second.ravel()))
