"""The one solver: a banded system whose unknowns are the states at the elements' starts.

Four equations tie each element's end to the next one's start. Moment and shear carry over, and

    a·(w_right − w_left) − b·V = 0,    a·(θ_left − θ_right) − b·M = 0

where a/b is the joint's stiffness. So b = 0 is rigid and a = 0 is free, with no penalty numbers.
"""

from dataclasses import dataclass

import numpy as np

from culvertjoints import lazy
from culvertjoints.beam.element import DEFLECTION, MOMENT, SHEAR, SLOPE, Array, transfer
from culvertjoints.beam.influence import INFLUENCE_CUTOFF, Influence
from culvertjoints.beam.model import Beam, Indices, Loading, Mesh, Peak, interval_of, subdivide
from culvertjoints.errors import ConvergenceError

lapack = lazy.module("scipy.linalg.lapack")

_LOWER_BANDS, _UPPER_BANDS = 5, 2
_DIAGONAL = _LOWER_BANDS + _UPPER_BANDS
# In N/m or N·m/rad. Near this stiffness a joint's movement is precise either way.
_STIFF_JOINT = 1e6


class System:
    """A mesh's equations, factorized once for any number of loads.

    ``across`` (4, 4, elements) carries each element's start to its end. The elastic one is the
    default; the yielding analysis passes its tangent.
    """

    def __init__(self, mesh: Mesh, across: Array | None = None) -> None:
        self.mesh = mesh
        count = len(mesh.lengths)
        if across is None:
            whole = transfer(mesh.lengths, mesh.stiffness, mesh.flexibility)
            across, self._from_forcing = whole[:, :4], whole[:, 4:]
        self._scale_rows()

        band = np.zeros((count, 4, _DIAGONAL + _LOWER_BANDS + 1))
        on_end = self._on_end(across)
        on_end[2:, :, -1] = 0  # the last element has only two end conditions
        for column in range(4):
            first = _DIAGONAL + 2 - column
            band[:, column, first : first + 4] = on_end[:, column].T
        band[1:, :, _DIAGONAL - 2] = self._on_start[:, :-1].T
        if mesh.beam.fixed_ends:
            band[0, :2, _DIAGONAL] = 1.0
        else:
            band[0, 2:, _DIAGONAL - 2] = self._on_start[2:, 0]
        self._factors, self._pivots, singular = lapack.dgbtrf(
            band.reshape(4 * count, -1).T, _LOWER_BANDS, _UPPER_BANDS, overwrite_ab=True
        )
        if singular:
            where = mesh.nodes[(singular - 1) // 4]
            raise ConvergenceError("soil_stiffness", f"nothing holds the pipe near {where:g} m")

    def _scale_rows(self) -> None:
        """Set each node's a and b, scaled so that pivoting compares like with like."""
        mesh = self.mesh
        typical = np.argmax(mesh.lengths * (mesh.stiffness > 0))
        size = mesh.lengths[typical]
        force = (mesh.stiffness[typical] or mesh.beam.rigidity / size**4) * size
        joint = np.full((2, len(mesh.lengths)), np.inf)
        joint[:, mesh.joint_nodes - 1] = mesh.beam.joints[1:]
        joint[:, -1] = np.inf if mesh.beam.fixed_ends else 0.0
        scale, natural = np.array([[1.0], [size]]), np.array([[force], [force * size**2]])
        with np.errstate(divide="ignore", over="ignore"):
            self.a, self.b = scale / (1 + natural / joint), scale / (joint + natural)
        self._on_start = np.empty((4, len(mesh.lengths)))
        self._on_start[0], self._on_start[1] = self.a[0], -self.a[1]
        self._on_start[2], self._on_start[3] = 1 / (force * size), 1 / force

    def _on_end(self, states: Array) -> Array:
        """Return what the elements' end states, shaped (4, any, elements), add to each row."""
        terms = -self._on_start[:, None] * states
        terms[0] -= self.b[0] * states[SHEAR]
        terms[1] -= self.b[1] * states[MOMENT]
        return terms

    def _starts(self, rows: Array, first: int = 0) -> Array:
        """Solve for right-hand sides shaped (cases, elements, 4); gives (elements, 4, cases).

        They may cover only a stretch from the ``first`` element, if the response dies out within
        it: the factors of that stretch then do the work of all.
        """
        cases, size = len(rows), rows[0].size
        right = np.zeros((cases, size))
        right[:, 2:] = rows.reshape(cases, -1)[:, :-2]
        stretch = slice(4 * first, 4 * first + size)
        pivots = np.minimum(self._pivots[stretch] - 4 * first, size - 1)
        states, _ = lapack.dgbtrs(
            self._factors[:, stretch], _LOWER_BANDS, _UPPER_BANDS, right.T, pivots, overwrite_b=True
        )
        return np.ascontiguousarray(states, dtype=float).reshape(-1, 4, cases)

    def starts_under(self, offsets: Array) -> Array:
        """Return the elements' start states as (4, elements), from what loads add at the ends."""
        starts = self._starts(-self._on_end(offsets[:, None]).transpose(1, 2, 0))
        return np.ascontiguousarray(starts[..., 0].T)

    def solve(self, forcing: Array) -> "Solution":
        """Return the response to a mesh's ``forcing``."""
        starts = self.starts_under(np.einsum("ije,je->ie", self._from_forcing, forcing))
        return Solution(self.mesh, np.concatenate([starts, forcing]))

    def influence(self, nodes: Indices, effects: Indices, reach: float = np.inf) -> Influence:
        """Return influence lines at inner nodes.

        By reciprocity, each line is the shape that the beam takes when a unit gap is forced at its
        node. Each of ``effects`` is 0 for the shear, 1 for the moment or 2 for the deflection. At a
        joint that can turn, 1 gives the rotation instead, because a hinge has no moment. The lines
        are found to a ``reach`` beyond the nodes, which doubles until they have died away.
        """
        mesh, element = self.mesh, nodes - 1
        row = np.array([0, 1, 3])[effects.astype(np.intp)]
        a, b = self.a[row % 2, element], self.b[row % 2, element]
        misfits = np.where(row == 3, -self._on_start[3, 0], np.where((row == 1) & (b > 0), b, a))
        at, count = mesh.nodes[nodes], len(mesh.lengths)
        while True:
            ends = np.searchsorted(mesh.nodes, [at.min() - reach, at.max() + reach])
            first, last = max(ends[0] - 3, 0), min(ends[1] + 3, count)
            rows = np.zeros((len(nodes), last - first, 4))
            rows[np.arange(len(nodes)), element - first, row] = misfits
            joints = mesh.beam.joints[0, slice(*np.searchsorted(mesh.joint_nodes, [first, last]))]
            lines = Influence(
                mesh.nodes[first : last + 1],
                mesh.stiffness[first:last],
                mesh.flexibility,
                self._starts(rows, first),
                np.union1d(at, joints),
            )
            start, end = lines.extent(INFLUENCE_CUTOFF)
            if (first == 0 or at.min() - start < reach) and (
                last == count or end - at.max() < reach
            ):
                return lines
            reach *= 2


@dataclass(frozen=True)
class Solution:
    """The exact response along a beam. ``starts`` is (w, θ, M, V, p₀, p₁, κ) for each element."""

    mesh: Mesh
    starts: Array

    def at(self, x: Array, part: int) -> Array:
        """Return one part of the state at some positions. At a joint it is the right pipe's."""
        flat = np.ravel(x)
        element = interval_of(flat, self.mesh.nodes)
        return self._within(element, flat - self.mesh.nodes[element], part).reshape(np.shape(x))

    def _within(self, element: Indices, distance: Array, part: int) -> Array:
        matrices = transfer(distance, self.mesh.stiffness[element], self.mesh.flexibility, part)
        values: Array = np.einsum("je,je->e", matrices, self.starts[:, element])
        return values

    def at_joints(self) -> Array:
        """Return rows of slip (right less left), sagging rotation, moment and shear by joint."""
        right = self.mesh.joint_nodes
        values = self.starts[:4, right]
        shear_stiffness, rotational_stiffness = self.mesh.beam.joints[1:]
        for part, sign in ((DEFLECTION, 1), (SLOPE, -1)):
            left = self._within(right - 1, self.mesh.lengths[right - 1], part)
            values[part] = sign * (values[part] - left)
        # Across a stiff joint those differences are mostly rounding, so its forces give them.
        for move, force, stiffness in (
            (DEFLECTION, SHEAR, shear_stiffness),
            (SLOPE, MOMENT, rotational_stiffness),
        ):
            stiff = stiffness > _STIFF_JOINT
            values[move, stiff] = values[force, stiff] / stiffness[stiff]
        values[MOMENT, rotational_stiffness == 0] = 0.0
        return values

    def peak(self, part: int) -> Peak:
        """Return the largest magnitude of one part of the state, to about six figures."""
        mesh = self.mesh
        elements = np.arange(len(mesh.lengths))
        fractions = np.linspace(0, 1, 9)
        sizes = np.array(
            [np.abs(self._within(elements, mesh.lengths * f, part)) for f in fractions]
        )
        # Sampling at λ·h/8 misses a peak by under 2%, so look closely at the near misses too.
        tops = sizes.max(axis=0)
        near = np.argsort(tops)[-32:]
        near = np.repeat(near[tops[near] >= 0.9 * tops.max()], 1025)
        distance = mesh.lengths[near] * np.resize(np.linspace(0, 1, 1025), len(near))
        values = self._within(near, distance, part)
        best = np.argmax(np.abs(values))
        return Peak(float(values[best]), float(mesh.nodes[near[best]] + distance[best]))

    def samples(self, per_element: int = 8) -> Array:
        """Return positions that are close enough together to follow the response."""
        return subdivide(self.mesh.nodes, per_element)


def solve(beam: Beam, loading: Loading) -> Solution:
    """Solve a stable beam whose springs both push and pull."""
    mesh = Mesh(beam, loading.breaks)
    return System(mesh).solve(mesh.forcing(loading))
