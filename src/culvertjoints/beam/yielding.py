"""Yielding springs and a yielding section, solved by Newton's method on the same banded system.

Each short element carries one uniform soil reaction and one uniform plastic curvature, set by its
mean deflection and mean moment. Linearizing those two laws folds them into the element's transfer
matrix, so that ``System`` solves each iteration as it would a linear beam.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import CURVATURE, DEFLECTION, LOAD, MOMENT, Array, transfer
from culvertjoints.beam.model import Mesh
from culvertjoints.beam.solver import Solution, System

#: The moment on first loading and its slope, at curvatures (zero or more) and soil reactions.
SectionLaw = Callable[[Array, Array], tuple[Array, Array]]

MOST_ITERATIONS = 25
_TOLERANCE = 1e-8
# The least tangent, as a share of the elastic one. It steers the iteration, not its answer.
_LEAST_TANGENT = 1e-8


class Springs(NamedTuple):
    """Each element's spring stiffness, and its capacities pushing up and holding down."""

    stiffness: Array
    bearing: Array
    uplift: Array


class State(NamedTuple):
    """An equilibrium at some ``factor`` on the settlement, with a mean value for each element.

    ``shortening`` is the deflection less the settlement, of which ``slip`` is plastic. ``worked``
    is the plastic curvature summed without its sign, and ``reached`` the curvature that gives as
    much on first loading.
    """

    factor: float
    shortening: Array
    curvature: Array
    reaction: Array
    moment: Array
    slip: Array
    plastic: Array
    worked: Array
    reached: Array
    starts: Array


class YieldingBeam:
    """A weightless beam on elastic-plastic springs, whose ground settles.

    ``mesh`` has no springs of its own, and ``ground`` is each element's mean settlement. The
    section and the springs both unload elastically.
    """

    def __init__(self, mesh: Mesh, springs: Springs, section: SectionLaw, ground: Array) -> None:
        self.mesh, self.springs, self.section, self.ground = mesh, springs, section, ground
        element = (mesh.lengths, mesh.stiffness, mesh.flexibility)
        ends = transfer(*element)
        means = transfer(*element, integrated=True)[[DEFLECTION, MOMENT]] / mesh.lengths
        # The element's two inner unknowns are its upward reaction and its plastic curvature.
        inner, sign = [LOAD, CURVATURE], np.array([[-1.0], [1.0]])
        self._end_by_start, self._end_by_inner = ends[:, :4], ends[:, inner] * sign
        self._mean_by_start, self._mean_by_inner = means[:, :4], means[:, inner] * sign

    def at_rest(self) -> State:
        """The state before any settlement."""
        zero = np.zeros(len(self.ground))
        return State._make([0.0, *[zero] * 8, np.zeros((7, len(zero)))])

    def solution(self, state: State) -> Solution:
        """A state's response at any position."""
        return Solution(self.mesh, state.starts)

    def advance(self, last: State, factor: float, guide: State) -> State | None:
        """The equilibrium at a ``factor``, in one step from ``last``; None if none is found.

        The first guess lies on the straight line through ``last`` and another state, ``guide``.
        """
        share = (factor - last.factor) / ((guide.factor - last.factor) or np.inf)
        shortening = last.shortening + share * (guide.shortening - last.shortening)
        curvature = last.curvature + share * (guide.curvature - last.curvature)
        trial, tangents = self._apply_laws(last, shortening, curvature)
        for _ in range(MOST_ITERATIONS):
            starts, (reaction, plastic), (deflection, moment) = self._solve(trial, tangents, factor)
            shortening = deflection - factor * self.ground
            curvature = moment * self.mesh.flexibility + plastic
            trial, tangents = self._apply_laws(last, shortening, curvature)
            # A ground that only tilts strains nothing, so rounding needs its own allowance.
            noise = 1e-6 * np.max(self.springs.stiffness * np.abs(factor * self.ground))
            if _agree(trial.reaction, reaction, noise) and _agree(trial.moment, moment, noise):
                rows = np.vstack([starts, -reaction, np.zeros_like(reaction), plastic])
                return trial._replace(factor=factor, starts=rows)
        return None

    def _apply_laws(self, last: State, shortening: Array, curvature: Array) -> tuple[State, Array]:
        """The forces that some deformations give after ``last``, and their shares of tangent."""
        stiffness, bearing, uplift = self.springs
        elastic_reaction = stiffness * (shortening - last.slip)
        reaction = np.clip(elastic_reaction, -uplift, bearing)

        rigidity, elastic = self.mesh.beam.rigidity, curvature - last.plastic
        reached = last.worked + np.abs(elastic)
        on_curve, slope = self.section(reached, reaction)
        yields = on_curve < rigidity * np.abs(elastic)
        moment = np.where(yields, np.copysign(on_curve, elastic), rigidity * elastic)
        state = last._replace(
            shortening=shortening,
            curvature=curvature,
            reaction=reaction,
            moment=moment,
            slip=shortening - reaction / stiffness,
            plastic=curvature - moment / rigidity,
            worked=reached - np.abs(moment) / rigidity,
            reached=reached,
        )
        shares = np.array([reaction == elastic_reaction, np.where(yields, slope / rigidity, 1.0)])
        return state, np.maximum(shares, _LEAST_TANGENT)

    def _solve(self, trial: State, tangents: Array, factor: float) -> tuple[Array, Array, Array]:
        """Solve the beam with both laws linearized: start states, inner unknowns and means."""
        spring, share = tangents[0] * self.springs.stiffness, tangents[1]
        # diagonal·inner = constant + gain·mean, row by row.
        gain = np.array([spring, (1 - share) * self.mesh.flexibility])
        constant = np.array(
            [
                trial.reaction - spring * (trial.shortening + factor * self.ground),
                trial.plastic - (1 - share) * trial.curvature,
            ]
        )
        (a, b), (c, d) = -gain[:, None] * self._mean_by_inner
        a, d = a + 1, d + share
        inverse = np.array([[d, -b], [-c, a]]) / (a * d - b * c)
        inner_by_start = _times(inverse, gain[:, None] * self._mean_by_start)
        inner = _times(inverse, constant)
        across = self._end_by_start + _times(self._end_by_inner, inner_by_start)
        starts = System(self.mesh, across).starts_under(_times(self._end_by_inner, inner))
        inner += _times(inner_by_start, starts)
        return (
            starts,
            inner,
            _times(self._mean_by_start, starts) + _times(self._mean_by_inner, inner),
        )


def _times(matrices: Array, other: Array) -> Array:
    """Matrix products element by element, the elements being the last axis."""
    product: Array = np.einsum("ije,j...e->i...e", matrices, other)
    return product


def _agree(by_law: Array, by_equilibrium: Array, noise: float) -> bool:
    allowed = _TOLERANCE * max(np.abs(by_law).max(), noise)
    return bool(np.abs(by_law - by_equilibrium).max() <= allowed)
