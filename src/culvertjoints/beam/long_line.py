"""The middle joint of endless lines of equal pipes. The last axis of each array runs over lines.

A result has a row for the shear, and one for the rotation (or, where the joint is rigid in
bending, the moment), under a unit load per length.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.half_line import HalfLine, inverse, mirrored, product
from culvertjoints.beam.model import Indices
from culvertjoints.beam.search import maximize
from culvertjoints.beam.sweep import Responses

#: The most pipes over which a disturbance may take to fall to 1/e.
MAX_PIPES = 100
# At these λ·L a pipe is as good as rigid, and its far joint as good as absent.
_RIGID, _ENDLESS = 0.003, 14.0
# The stiffness, in SI, that stands for none. It keeps a hinge's rotation in its moment.
_FREE = 1e-30
# In decay lengths: how far off the worst step can be, and where an influence line is cut off.
_WORST, _FADED = 3.0, 12.0
# Places of a patch's start on each side, in cells of which so many make a decay length: for one
# wheel, whose search is then refined, and for the tables of a vehicle.
_ALONE = np.concatenate([np.arange(16), np.arange(16, 24, 2), np.arange(24, 60, 4)]), 8
_AMONG = np.concatenate([np.arange(40), np.arange(40, 64, 2), np.arange(64, 132, 4)]), 16
# Places of the step along half a pipe, before they are drawn toward the joint.
_STEPS = np.linspace(0, 1, 21)[:, None]


class LongLines(NamedTuple):
    """Lines on their own bedding and on that beyond a step in it, along the last axis but one."""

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
        rate = np.maximum((softer / (4 * rigidity)) ** 0.25, _RIGID / spacing)
        joint = 1 / np.maximum([shear_stiffness, rotational_stiffness], _FREE)
        spacing = np.minimum(spacing, _ENDLESS / rate)[None]
        return cls(HalfLine.of(rate * (springs / softer) ** 0.25, springs, spacing, joint[:, None]))

    def take(self, lines: Indices | slice) -> "LongLines":
        """Some of the lines."""
        return LongLines(self.halves.take(lines))

    @property
    def pipes_felt(self) -> Array:
        """The number of pipes over which a disturbance falls to 1/e, on the softer bedding."""
        pipes: Array = (self.halves.decay_length / self.halves.spacing).max(axis=0)
        return pipes

    @property
    def fineness(self) -> Indices:
        """How finely each line must be searched. Only lines that agree in it share a search."""
        halves = self.halves
        return _fineness(halves.decay_length[0], halves.spacing[0])

    def influence(self) -> "JointInfluence":
        """The joint's influence lines on each line's own bedding."""
        return JointInfluence(HalfLine(*(part[..., 0, :] for part in self.halves)))

    def worst_step(self) -> tuple[Array, Array]:
        """The largest responses to a uniform load as the step moves, and its distances then."""
        spacing = self.halves.spacing[0]
        count = int(np.ceil(_WORST * self.pipes_felt.max()))
        # Shaped (effect, force, joint, place, bedding at the joint, line).
        carried = _as_effects(self.halves, self.halves.carried(count))[:, :, :, None]
        grid = self._steps()[:, None]
        first, second = self._beside_step(grid)
        sizes = np.abs(carried[:, 0] * first + carried[:, 1] * second)
        joints = sizes.max(axis=2, keepdims=True).argmax(axis=1, keepdims=True)
        weights = np.take_along_axis(carried, joints[:, None], 2)[:, :, 0, 0]

        def response(places: Array) -> Array:
            forces = self._beside_step(places.reshape(-1, *places.shape[2:]))
            first, second = forces.reshape(2, *places.shape)
            sizes: Array = np.abs(weights[:, 0] * first + weights[:, 1] * second)
            return sizes

        tried = np.take_along_axis(sizes, joints, 1)[:, 0].swapaxes(0, 1)
        values, places = maximize(response, grid[:, None], tried)
        places += joints[:, 0, 0] * spacing
        return _worse_side(values, places)

    def _steps(self) -> Array:
        """Places along a pipe, closest at the joints, where stiff bedding acts most sharply."""
        rate, [spacing] = self.halves.rate, self.halves.spacing
        grading = np.arcsinh(rate.max(axis=0) * np.maximum(spacing, 2 / rate.min(axis=0)))
        half = np.sinh(grading * _STEPS) * (spacing / 2 / np.sinh(grading))
        return np.concatenate([half, spacing - half[-2::-1]])

    def _beside_step(self, distance: Array) -> Array:
        """The forces at a joint with the step a ``distance`` along the next pipe.

        Far from the step each side settles by 1/k, and the pipe must close that misfit.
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
    """The influence lines of a joint at zero. That of shear is odd, and that of bending even."""

    def __init__(self, half: HalfLine) -> None:
        self._half, self._decay = half, half.decay_length
        self._pipes = np.ceil(_FADED * self._decay / half.spacing).astype(np.intp)
        scale = (_as_effects(half, half.closing) / half.stiffness)[:, None]
        near, far = (wave * scale for wave in half.waves(int(self._pipes.max())))
        self._waves = np.reshape([near.real, near.imag, far.real, far.imag], (4, 2, -1))
        self._turn = np.cos(half.rate * half.spacing), np.sin(half.rate * half.spacing)

    def load_up_to(self, x: Array) -> Array:
        """The signed responses to a unit load from far on the left to x: (2, *x.shape)."""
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

    def _under(self, start: Array, length: Array) -> Array:
        end = start + length
        areas = self.load_up_to(np.array([np.broadcast_to(start, end.shape), end]))
        return np.asarray(areas[:, 1] - areas[:, 0])

    def _grid(self, cells: Indices, per_decay: int) -> Array:
        """Places on one side, with the nearer joints among them."""
        parts = int(_fineness(self._decay, self._half.spacing).max())
        cells = np.append(
            cells[:-1, None] * parts + np.diff(cells)[:, None] * np.arange(parts), cells[-1] * parts
        )
        per_pipe = parts * per_decay * self._half.spacing / self._decay
        # The slack keeps a whole number from hanging on rounding, and so on the units given.
        per_pipe = np.where(per_pipe < 1, per_pipe, np.floor(per_pipe + 1e-6))
        return cells[:, None] * (self._half.spacing / per_pipe)

    def worst_patch(self, length: Array) -> tuple[Array, Array]:
        """The largest responses to a patch as it moves, and its centers then. ``length`` is shaped
        (patches, lines).

        The line is symmetric, so trying the patch's start on both sides covers its end too.
        """

        def response(starts: Array) -> Array:
            sizes = np.abs(self._under(starts, length))
            return np.stack([sizes[0, :, 0], sizes[1, :, 1]], axis=1)

        grid = self._grid(*_ALONE)
        # Each side is searched apart, as their peaks can be nearly equal.
        sides = np.stack([-grid[::-1], grid], axis=1)[:, :, None]
        tried = np.abs(self.load_up_to(sides + length) - self.load_up_to(sides)).swapaxes(0, 1)
        values, start = _worse_side(*maximize(response, sides[:, None], tried))
        return values, start + length / 2

    def responses(self, length: Array) -> Responses:
        """The signed responses to a patch of a ``length``, wherever either of its ends is felt."""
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
        grid = self._grid(*_AMONG)
        starts = np.concatenate([-grid[:0:-1], grid])
        return starts, self.load_up_to(starts)


def _worse_side(values: Array, places: Array) -> tuple[Array, Array]:
    return values.max(axis=1), np.where(values[:, 0] >= values[:, 1], places[:, 0], places[:, 1])


def _fineness(decay: Array, spacing: Array) -> Indices:
    """A line that is felt over many pipes can still change within each, as at soft gaskets."""
    return np.ceil(decay / spacing).clip(1, 16).astype(np.intp)


def _as_effects(half: HalfLine, forces: Array) -> Array:
    """Shear and bending from rows of shear and moment."""
    turn = half.joint[1]
    return np.array([forces[0], forces[1] * np.where(turn > 0, turn, 1.0)])
