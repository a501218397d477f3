"""The middle joint of a line of equal pipes, so long that more pipes change nothing."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from culvertjoints.beam.element import MOMENT, SHEAR, SLOPE, Array, bending_length
from culvertjoints.beam.model import Beam, Mesh, subdivide
from culvertjoints.beam.search import maximize
from culvertjoints.beam.solver import Influence, System

# A line is long enough once its outer tenth holds less than this share of an influence line's peak.
_FADED = 1e-3
# The worst positions are sought where the influence lines exceed this share of their peak.
_FELT = 0.1
_BOTH = np.array([False, True])


@dataclass(frozen=True)
class LongLine:
    """A line with a joint at zero, in SI. ``spacing`` is infinite where no other joint is near.

    Each result has a row for the shear, and one for the rotation (or, where the joint is rigid in
    bending, the moment). Results are magnitudes under a unit load per length.
    """

    rigidity: float
    stiffness: float
    spacing: float
    shear_stiffness: float
    rotational_stiffness: float

    @cached_property
    def _bending_length(self) -> float:
        return bending_length(self.rigidity, self.stiffness)

    @property
    def scale(self) -> float:
        """The length over which the influence lines change."""
        return max(min(self._bending_length, self.spacing), self.influence.extent(_FELT)[1] / 16)

    def _joints(self, reach: float) -> Array:
        count = np.ceil(reach / self.spacing - 1e-9) - 1 if self.spacing < reach else 0
        return np.arange(-count, count + 1) * min(self.spacing, reach)

    def _beam(self, edges: Array, stiffness: Array, joints: Array) -> Beam:
        rows = np.empty((3, len(joints)))
        rows[0], rows[1], rows[2] = joints, self.shear_stiffness, self.rotational_stiffness
        return Beam(self.rigidity, edges, stiffness, rows)

    @cached_property
    def influence(self) -> Influence:
        """The joint's influence lines, on a line that grows until they have faded."""
        reach = min(12 * self._bending_length, 8 * self.spacing)
        while True:
            if self.spacing < reach:
                reach = np.ceil(reach / self.spacing - 1e-9) * self.spacing
            edges = np.array([-reach, reach])
            mesh = Mesh(self._beam(edges, np.array([self.stiffness]), self._joints(reach)))
            lines = System(mesh).influence(mesh.node_at(np.zeros(2)), _BOTH)
            if lines.extent(_FADED)[1] <= 0.9 * reach:
                return lines
            reach *= 2

    @property
    def reach(self) -> float:
        """How far the line runs on each side of the joint."""
        return float(self.influence.mesh.nodes[-1])

    def _grid(self, per_length: int, finest: float = 1.0) -> Array:
        """Positions to try: a row on each side of the joint, with every other joint on it.

        Next to the joint the cells halve until they are ``finest`` times the usual size.
        """
        end = self.influence.extent(_FELT)[1]
        joints = self._joints(end)
        cuts = np.append(joints[joints >= 0], end)
        cell = self.scale / per_length
        side = subdivide(cuts, np.ceil(np.diff(cuts) / cell - 1e-9).clip(1).astype(np.intp))
        halvings = np.arange(np.floor(-np.log2(finest)), 0, -1)
        side = np.concatenate([side[:1], side[1] / 2**halvings, side[1:]])
        return np.array([-side[::-1], side])

    def worst_patch(self, lengths: Array) -> tuple[Array, Array]:
        """The responses to patches of some lengths, each at its worst place, and their centers.

        The line is symmetric, so trying the patch's start on both sides covers its end too.
        """
        span = lengths[:, None, None]

        def response(start: Array) -> Array:
            before, after = self.influence.load_up_to(np.stack([start, start + span]))
            return np.array(
                [np.abs(after[row, ..., row] - before[row, ..., row]) for row in (0, 1)]
            )

        grid = self._grid(8)
        values, starts = maximize(response, np.broadcast_to(grid, (2, len(lengths), *grid.shape)))
        values, starts = _worse_side(values, starts)
        return values, starts + lengths / 2

    def worst_step(self, ratio: float) -> tuple[Array, Array]:
        """The responses to a uniform load with the springs ``ratio`` (1 or more) times as stiff
        right of a step, each with the step at its worst place, and those places."""

        def response(steps: Array) -> Array:
            distinct, index = np.unique(steps, return_inverse=True)
            values = self._under_steps(distinct, ratio)
            return np.stack([values[row][index.reshape(steps.shape)[row]] for row in (0, 1)])

        grid = self._grid(4, ratio**-0.25)
        return _worse_side(*maximize(response, np.stack([grid, grid])))

    def _under_steps(self, steps: Array, ratio: float) -> Array:
        """Solve a copy of the line for each step, end to end as one beam with free joints."""
        reach, own = self.reach, self._joints(self.reach)
        centers = 2 * reach * np.arange(len(steps))[:, None]
        edges = np.append(centers + np.stack([np.full_like(steps, -reach), steps], 1), 0.0)
        edges[-1] = centers[-1, 0] + reach
        joints = (centers + np.append(-reach, own)).ravel()[1:]
        beam = self._beam(edges, np.tile([1.0, ratio], len(steps)) * self.stiffness, joints)
        beam.joints[1:, len(own) :: len(own) + 1] = 0.0
        mesh = Mesh(beam)
        forcing = np.zeros((3, len(mesh.lengths)))
        forcing[0] = 1.0
        middle = System(mesh).solve(forcing).at_joints()[:, len(own) // 2 :: len(own) + 1]
        return np.abs(middle[[SHEAR, MOMENT if np.isinf(self.rotational_stiffness) else SLOPE]])


def _worse_side(values: Array, positions: Array) -> tuple[Array, Array]:
    right = values[..., 1] >= values[..., 0]
    return values.max(axis=-1), np.where(right, positions[..., 1], positions[..., 0])
