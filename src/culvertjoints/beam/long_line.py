"""The forces at the middle joint of an endless line of equal pipes, for many lines at once.

Each half of a line is condensed exactly onto its first end. The last axis of every array runs over
the lines, so a matrix is shaped (2, 2, ...). Movements are (w, θ), and the forces that do work on
them are (−V, M).

A result is for a unit load per length. It has one row for the shear, and one for the rotation or,
where the joint is rigid in bending, the moment.
"""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.model import Indices
from culvertjoints.beam.sweep import Responses

# Nothing passes along a pipe with a larger λ·L, and its hyperbolic functions would overflow.
_MAX_DECAY_PER_PIPE = 40.0
# Twelve doublings span 4,096 pipes.
_MAX_DOUBLINGS = 12

#: The most pipes over which a disturbance may take to fall to 1/e.
MAX_PIPES = 100
# Below the first λ·L a pipe is practically rigid. Above the second its far joint has no effect.
_RIGID_PIPE, _ENDLESS_PIPE = 0.003, 14.0
# A hinge is given this tiny stiffness, in SI, so that its rotation follows from its moment.
_HINGE_STIFFNESS = 1e-30
# The worst step in the bedding lies within the first of these many decay lengths of the joint.
# An influence line is cut off at the second.
_STEP_SEARCH_RANGE, _INFLUENCE_RANGE = 3.0, 12.0
# Each grid lists the cells at which a patch's start is tried on one side of the joint, and then the
# number of cells in a decay length. One wheel's grid is coarser, as its search is refined after.
_WHEEL_GRID = np.concatenate([np.arange(16), np.arange(16, 24, 2), np.arange(24, 60, 4)]), 8
_VEHICLE_GRID = np.concatenate([np.arange(40), np.arange(40, 64, 2), np.arange(64, 132, 4)]), 16
# The step is tried at these shares of half a pipe, which are then graded toward the joint.
_STEP_POSITIONS = np.linspace(0, 1, 21)[:, None]

_QUARTERS = np.linspace(-1, 1, 9)
_NEIGHBORS = np.array([[-1], [0], [1]])


class HalfLine(NamedTuple):
    """Lines that start with a whole pipe, on springs of a ``stiffness``, with λ as their ``rate``.

    ``joint`` holds the two flexibilities of each joint. ``flexibility`` gives the first end's
    movements from its forces, and ``carry`` gives the next joint's forces from the same.
    """

    rate: Array
    stiffness: Array
    spacing: Array
    joint: Array
    flexibility: Array
    carry: Array

    @classmethod
    def of(cls, rate: Array, stiffness: Array, spacing: Array, joint: Array) -> "HalfLine":
        """Join a run of pipes to a copy of itself until its far end no longer matters."""
        own, through = _free_pipe(rate, stiffness, spacing)
        near, far = own, through
        for _ in range(_MAX_DOUBLINGS):
            # A run is symmetric, so where two meet the shear and the moment are independent.
            passed = far / (2 * _diagonal(near) + joint)
            if np.abs(passed * passed.swapaxes(0, 1)).max() < 1e-17:
                break
            near, far = near - product(passed, far.swapaxes(0, 1)), product(passed, far)
        carry = product(inverse(_in_series(mirrored(own) + near, joint)), through.swapaxes(0, 1))
        return cls(rate, stiffness, spacing, joint, near, carry)

    def take(self, lines: Indices | slice) -> "HalfLine":
        """Return the lines at some indices."""
        return HalfLine(*(part[..., lines] for part in self))

    @property
    def decay_length(self) -> Array:
        """About the distance over which a disturbance falls to 1/e."""
        (a, b), (c, d) = self.carry
        half, determinant = np.abs(a + d) / 2, a * d - b * c
        square = half * half - determinant
        largest = np.where(square > 0, half + np.sqrt(np.abs(square)), np.sqrt(np.abs(determinant)))
        per_pipe = -np.log(largest.clip(1e-30, 1 - 1e-9))
        # Even if a joint passes almost nothing on, the disturbance runs along the first pipe.
        within = np.minimum(1 / self.rate, self.spacing / 1.3)
        over_pipes = np.minimum(self.spacing, _MAX_DECAY_PER_PIPE / self.rate) / per_pipe
        return np.asarray(np.maximum(over_pipes, within))

    @property
    def closing(self) -> Array:
        """The force that closes a unit gap in slip, and in rotation, between two such lines."""
        return 1 / (2 * _diagonal(self.flexibility) + self.joint)

    def carried(self, count: int) -> Array:
        """Return the matrices that give the forces at each joint from those at the first.

        They are for the first ``count`` joints, and are shaped (2, 2, count, ...).
        """
        powers = np.zeros((2, 2, count, *self.carry.shape[2:]))
        powers[0, 0, 0] = powers[1, 1, 0] = 1.0
        for joint in range(1, count):
            powers[:, :, joint] = product(self.carry, powers[:, :, joint - 1])
        return powers

    def waves(self, count: int) -> tuple[Array, Array]:
        """Return the complex amplitudes a and b of the shear along each of ``count`` pipes.

        With z = (1 + i)·λ, the shear is given by −V = Re(a·e^(−z·x) + b·e^(−z·(L − x))). Each
        amplitude is shaped (unit force at the first end, pipe, ...).
        """
        forces = self.carried(count + 1)
        start, end = forces[:, :, :-1], forces[:, :, 1:]
        own, through = (m[:, :, None] for m in _free_pipe(self.rate, self.stiffness, self.spacing))
        moves = (
            product(own, start) - product(through, end),
            product(through.swapaxes(0, 1), start) - product(mirrored(own), end),
        )
        k, waves = self.stiffness, []
        for sign, (force, moment), (w, slope) in zip((-1, 1), (start, end), moves, strict=True):
            z = sign * (1 + 1j) * self.rate
            waves.append((force - k * w / z - k * slope / z**2 - z * moment) / 2)
        return waves[0], waves[1]

    def beyond(self, length: Array) -> tuple[Array, Array]:
        """Extend each line at its start by a joint and a ``length`` of pipe.

        Return two matrices, which turn the new end's movements into the forces at that end and the
        forces at the new joint. Both solutions grow alike toward the new end, so no precision is
        lost at any length.
        """
        rate, k = self.rate, self.stiffness
        restraint = inverse(_in_series(self.flexibility, self.joint))
        x = rate * length
        # Krylov's functions, times e^(−x).
        sinh, cos, sin = -0.5 * np.expm1(-2 * x), np.cos(x), np.sin(x)
        cosh = 1 - sinh
        even, odd = cosh * sin, sinh * cos
        k0, k1 = cosh * cos, (even + odd) / (2 * rate)
        k2, k3 = sinh * sin / (2 * rate**2), (even - odd) / (4 * rate**3)
        quartic = 4 * rate**4
        force, moment = restraint[:, :, None]
        bent, curved = force * (quartic / k), moment * (quartic / k)
        moves = np.array([-k3 * bent - k2 * curved, k2 * bent + k1 * curved])
        moves += np.array([[k0, -k1], [quartic * k3, k0]])
        forces = np.array([k0 * force - k3 * (quartic * moment), k1 * force + k0 * moment])
        forces += k * np.array([[k1, -k2], [k2, -k3]])
        back = inverse(moves)
        return product(forces, back), product(restraint[:, :, None], back) * np.exp(-x)


def _free_pipe(rate: Array, stiffness: Array, length: Array) -> tuple[Array, Array]:
    """Return the movements of a free pipe's first end under forces at that end and at the other."""
    x = np.minimum(rate * length, _MAX_DECAY_PER_PIPE)
    sinh, cosh, sin, cos = np.sinh(x), np.cosh(x), np.sin(x), np.cos(x)
    slip = 2 * rate / (stiffness * (sinh - sin) * (sinh + sin))
    mixed, turn = rate * slip, 2 * rate**2 * slip
    near, far = -mixed * (sinh * sinh + sin * sin), 2 * mixed * sinh * sin
    own = [[slip * (sinh * cosh - sin * cos), near], [near, turn * (sinh * cosh + sin * cos)]]
    through = [[slip * (sinh * cos - cosh * sin), -far], [far, turn * (sinh * cos + cosh * sin)]]
    return np.array(own), np.array(through)


def product(left: Array, right: Array) -> Array:
    """Multiply stacked matrices."""
    total: Array = left[:, :1] * right[0]
    total += left[:, 1:] * right[1]
    return total


def inverse(matrix: Array) -> Array:
    """Invert stacked matrices."""
    (a, b), (c, d) = matrix
    adjugate = np.array([[d, -b], [-c, a]])
    adjugate /= a * d - b * c
    return adjugate


def mirrored(matrix: Array) -> Array:
    """Return the same matrices for a line that runs the other way."""
    other = matrix.copy()
    other[0, 1] *= -1
    other[1, 0] *= -1
    return other


def _diagonal(matrix: Array) -> Array:
    return np.array([matrix[0, 0], matrix[1, 1]])


def _in_series(flexibility: Array, joint: Array) -> Array:
    """Add the flexibilities of a joint to those of a pipe's end."""
    total = flexibility.copy()
    total[0, 0] += joint[0]
    total[1, 1] += joint[1]
    return total


class LongLines(NamedTuple):
    """Endless lines, each solved on its own bedding and on the bedding beyond a step.

    The two beddings lie along the second axis from the end.
    """

    halves: HalfLine

    @classmethod
    def of(
        cls,
        rigidity: Array,
        stiffness: Array,
        ratio: Array,
        spacing: Array,
        shear_stiffness: Array,
        rotational_stiffness: Array,
    ) -> "LongLines":
        """Solve lines given in SI. ``spacing`` is infinite where no other joint is near."""
        springs = np.array([stiffness, stiffness * ratio])
        softer = springs.min(axis=0)
        seamless = np.isinf(shear_stiffness) & np.isinf(rotational_stiffness)
        spacing = np.where(seamless, np.inf, spacing)
        rate = np.maximum((softer / (4 * rigidity)) ** 0.25, _RIGID_PIPE / spacing)
        joint = 1 / np.maximum([shear_stiffness, rotational_stiffness], _HINGE_STIFFNESS)
        spacing = np.minimum(spacing, _ENDLESS_PIPE / rate)[None]
        return cls(HalfLine.of(rate * (springs / softer) ** 0.25, springs, spacing, joint[:, None]))

    def take(self, lines: Indices | slice) -> "LongLines":
        """Return the lines at some indices."""
        return LongLines(self.halves.take(lines))

    @property
    def pipes_felt(self) -> Array:
        """The number of pipes over which a disturbance falls to 1/e, on the softer bedding."""
        pipes: Array = (self.halves.decay_length / self.halves.spacing).max(axis=0)
        return pipes

    @property
    def fineness(self) -> Indices:
        """The factor by which each line's search grid is refined.

        Lines can be searched together only if they have the same factor.
        """
        halves = self.halves
        return _grid_refinement(halves.decay_length[0], halves.spacing[0])

    def influence(self, *, in_barrel: bool = False) -> "JointInfluence":
        """Return the influence lines on each line's own bedding, of the joint or of the barrel."""
        half = HalfLine(*(part[..., 0, :] for part in self.halves))
        return MidspanInfluence(half) if in_barrel else JointInfluence(half)

    def worst_step_moment(self) -> Array:
        """Return the largest moment from a uniform load, in the pipe that the step lies under."""
        grid = self._step_positions()[:, None]
        forces = self._forces_beside_step(grid)
        # The forces at the joint give those at any distance from it, as far as the step.
        ends, at_joint = self.halves.beyond(grid * np.ones((2, 1)))
        moments = product(ends, inverse(at_joint))[1]
        sizes = np.abs(np.einsum("fs...,fd...->sd...", moments, forces))
        short_of_step = np.triu(np.ones((len(grid), len(grid)), bool))
        return np.asarray(sizes[short_of_step].max(axis=(0, 1)))

    def worst_step(self) -> tuple[Array, Array]:
        """Return the largest responses to a uniform load, and the step's distance for each."""
        spacing = self.halves.spacing[0]
        count = int(np.ceil(_STEP_SEARCH_RANGE * self.pipes_felt.max()))
        # Shaped (effect, force, joint, place, bedding at the joint, line).
        carried = _as_effects(self.halves, self.halves.carried(count))[:, :, :, None]
        grid = self._step_positions()[:, None]
        first, second = self._forces_beside_step(grid)
        sizes = np.abs(carried[:, 0] * first + carried[:, 1] * second)
        joints = sizes.max(axis=2, keepdims=True).argmax(axis=1, keepdims=True)
        weights = np.take_along_axis(carried, joints[:, None], 2)[:, :, 0, 0]

        def response(places: Array) -> Array:
            forces = self._forces_beside_step(places.reshape(-1, *places.shape[2:]))
            first, second = forces.reshape(2, *places.shape)
            sizes: Array = np.abs(weights[:, 0] * first + weights[:, 1] * second)
            return sizes

        tried = np.take_along_axis(sizes, joints, 1)[:, 0].swapaxes(0, 1)
        values, places = maximize(response, grid[:, None], tried)
        places += joints[:, 0, 0] * spacing
        return _worse_side(values, places)

    def _step_positions(self) -> Array:
        """Return positions along a pipe that crowd at the joints, where a step acts most."""
        rate, [spacing] = self.halves.rate, self.halves.spacing
        grading = np.arcsinh(rate.max(axis=0) * np.maximum(spacing, 2 / rate.min(axis=0)))
        half = np.sinh(grading * _STEP_POSITIONS) * (spacing / 2 / np.sinh(grading))
        return np.concatenate([half, spacing - half[-2::-1]])

    def _forces_beside_step(self, distance: Array) -> Array:
        """Return the forces at a joint when the step lies a ``distance`` along the next pipe.

        Far from the step each side settles by 1/k, and the pipe must bridge the difference.
        """
        halves = self.halves
        count = len(distance)
        ends, joints = halves.beyond(np.concatenate([distance, halves.spacing - distance[:, ::-1]]))
        near, at_joint = ends[:, :, :count], joints[:, :, :count]
        far = mirrored(ends[:, :, count:, ::-1])
        misfit = 1 / halves.stiffness[0] - 1 / halves.stiffness[1]
        forces: Array = product(at_joint, product(inverse(near + far), far[:, :1]))[:, 0] * misfit
        return forces


class JointInfluence:
    """The influence lines of a joint that lies at x = 0.

    The line for shear is an odd function of x, and the line for bending is even.
    """

    def __init__(self, half: HalfLine, forces: Array | None = None) -> None:
        self._half, self._decay = half, half.decay_length
        self._pipes = np.ceil(_INFLUENCE_RANGE * self._decay / half.spacing).astype(np.intp)
        forces = _as_effects(half, half.closing) if forces is None else forces
        scale = (forces / half.stiffness)[:, None]
        near, far = (wave * scale for wave in half.waves(int(self._pipes.max())))
        self._waves = np.reshape([near.real, near.imag, far.real, far.imag], (4, 2, -1))
        self._turn = np.cos(half.rate * half.spacing), np.sin(half.rate * half.spacing)

    def load_up_to(self, x: Array) -> Array:
        """Return the signed responses to a unit load from the far left to x, as (2, *x.shape)."""
        half, distance = self._half, np.abs(x)
        pipe = np.minimum((distance / half.spacing).astype(np.intp), self._pipes - 1)
        whole = half.rate * half.spacing
        angle = np.minimum(half.rate * distance - pipe * whole, whole)
        cos, sin = np.cos(angle), np.sin(angle)
        near, far = np.exp(-angle), np.exp(angle - whole)
        far_cos, far_sin = self._turn
        a, b, c, d = self._waves.take(pipe * len(whole) + np.arange(len(whole)), axis=-1)
        areas: Array = a * (near * cos) + b * (near * sin)
        areas += c * (far * (far_cos * cos + far_sin * sin))
        areas += d * (far * (far_sin * cos - far_cos * sin))
        areas[1] *= np.sign(x)
        return areas

    def _under_patch(self, start: Array, length: Array) -> Array:
        end = start + length
        areas = self.load_up_to(np.array([np.broadcast_to(start, end.shape), end]))
        return np.asarray(areas[:, 1] - areas[:, 0])

    def _grid(self, cells: Indices, per_decay: int) -> Array:
        """Return positions on one side of the joint, among which are the nearer joints."""
        parts = int(_grid_refinement(self._decay, self._half.spacing).max())
        cells = np.append(
            cells[:-1, None] * parts + np.diff(cells)[:, None] * np.arange(parts), cells[-1] * parts
        )
        per_pipe = parts * per_decay * self._half.spacing / self._decay
        # The slack keeps a whole number from hanging on rounding, and so on the units given.
        per_pipe = np.where(per_pipe < 1, per_pipe, np.floor(per_pipe + 1e-6))
        return cells[:, None] * (self._half.spacing / per_pipe)

    def worst_patch(self, length: Array) -> tuple[Array, Array]:
        """Return the largest responses to a moving patch, and the centers that give them.

        ``length`` is shaped (patches, lines). The line is symmetric, so trying the patch's start on
        both sides covers its end too.
        """

        def response(starts: Array) -> Array:
            sizes = np.abs(self._under_patch(starts, length))
            return np.stack([sizes[0, :, 0], sizes[1, :, 1]], axis=1)

        grid = self._grid(*_WHEEL_GRID)
        # Each side is searched apart, as their peaks can be nearly equal.
        sides = np.stack([-grid[::-1], grid], axis=1)[:, :, None]
        tried = np.abs(self.load_up_to(sides + length) - self.load_up_to(sides)).swapaxes(0, 1)
        values, start = _worse_side(*maximize(response, sides[:, None], tried))
        return values, start + length / 2

    def worst_spread(self, ends: Array, shares: Array) -> Array:
        """Return the largest responses as some patches move together, each centered on the others.

        Their half lengths and their intensities are both shaped (patches, lines).
        """
        reach = np.linspace(-3, 3, 49)[:, None] * self._decay
        centers = np.abs(np.concatenate([ends, ends[len(ends) // 2] + reach, reach[24:]]))[:, None]
        areas = self.load_up_to(centers + ends) - self.load_up_to(centers - ends)
        return np.asarray(np.abs((areas * shares).sum(axis=2)).max(axis=1))

    def responses(self, length: Array) -> Responses:
        """Return the signed responses to a patch, wherever either of its ends affects the joint."""
        starts, before = self._edges
        values = (self.load_up_to(starts + length) - before).T
        centers = (starts + length / 2).T
        centers = np.concatenate([-centers[:, ::-1], centers], axis=1)
        values = np.concatenate([values[:, ::-1] * [-1, 1], values], axis=1)
        order = np.argsort(centers, kind="stable")
        order += np.arange(0, centers.size, centers.shape[1])[:, None]
        return Responses(centers.take(order), values.reshape(-1, 2).take(order, axis=0))

    @cached_property
    def _edges(self) -> tuple[Array, Array]:
        grid = self._grid(*_VEHICLE_GRID)
        starts = np.concatenate([-grid[:0:-1], grid])
        return starts, self.load_up_to(starts)


class MidspanInfluence(JointInfluence):
    """The influence line of the moment at the middle of a pipe, which lies at x = 0.

    It is the line's deflection under a unit kink there. Only the row for bending has a meaning.
    """

    def __init__(self, half: HalfLine) -> None:
        ends, at_joint = (matrix[:, :, 0] for matrix in half.beyond(half.spacing[None] / 2))
        # Each half turns by half of the kink, and the symmetry leaves no shear.
        self._slope = np.full_like(half.rate, 0.5)
        self._deflection = -ends[0, 1] / ends[0, 0] * self._slope
        movement = np.array([self._deflection, self._slope])
        self._curvature = -(ends[1] * movement).sum(axis=0) * 4 * half.rate**4 / half.stiffness
        super().__init__(half, (at_joint * movement).sum(axis=1))

    def load_up_to(self, x: Array) -> Array:
        rate, middle = self._half.rate, self._half.spacing / 2
        # Within the pipe the area follows from Krylov's functions, and beyond it from the shear.
        angle = rate * np.minimum(np.abs(x), middle)
        sin, sinh = np.sin(angle), np.sinh(angle)
        even, odd = np.cosh(angle) * sin, sinh * np.cos(angle)
        within = self._deflection * (even + odd) / (2 * rate)
        within += self._slope * sinh * sin / (2 * rate**2)
        within += self._curvature * (even - odd) / (4 * rate**3)
        beyond = -super().load_up_to(np.maximum(np.abs(x) - middle, 1e-12)).sum(axis=0)
        areas = np.sign(x) * np.where(np.abs(x) < middle, within, beyond)
        return np.array([areas, areas])


def _worse_side(values: Array, places: Array) -> tuple[Array, Array]:
    return values.max(axis=1), np.where(values[:, 0] >= values[:, 1], places[:, 0], places[:, 1])


def _grid_refinement(decay: Array, spacing: Array) -> Indices:
    """Return the factor by which a line's search grid is refined.

    A line whose response dies away over many pipes can still change within each, as at soft
    gaskets.
    """
    return np.ceil(decay / spacing).clip(1, 16).astype(np.intp)


def _as_effects(half: HalfLine, forces: Array) -> Array:
    """Turn rows of shear and moment into the rows of a result."""
    turn = half.joint[1]
    return np.array([forces[0], forces[1] * np.where(turn > 0, turn, 1.0)])


def maximize(function: Callable[[Array], Array], grid: Array, values: Array) -> tuple[Array, Array]:
    """Return the largest value along the first axis of an increasing ``grid``, and its position.

    ``function`` maps positions to values of the same shape, and gave ``values`` on the grid. It
    must be smooth between the grid's points, so put every kink on the grid. The best point's two
    cells are quartered, and a parabola through the best of those finishes the search.
    """
    (before, best, after), _ = _best_with_neighbors(np.broadcast_to(grid, values.shape), values)
    quarters = _QUARTERS.reshape(-1, *[1] * best.ndim)
    finer = best + quarters * np.where(quarters < 0, best - before, after - best)
    (before, best, after), (low, top, high) = _best_with_neighbors(finer, function(finer))
    left, right = (best - before) * (top - high), (after - best) * (top - low)
    shift = (after - best) * right - (best - before) * left
    vertex = best + np.divide(
        shift, 2 * (left + right), np.zeros_like(shift), where=left + right > 0
    )
    [value] = function(vertex[None])
    return np.maximum(value, top), np.where(value > top, vertex, best)


def _best_with_neighbors(x: Array, values: Array) -> tuple[Array, Array]:
    count, shape = len(values), values.shape[1:]
    three = np.minimum(np.maximum(_NEIGHBORS + values.argmax(axis=0).ravel(), 0), count - 1)
    picks = (three * three.shape[1] + np.arange(three.shape[1])).reshape(3, *shape)
    return x.take(picks), values.take(picks)
