"""The bends of a pipeline, as hinges that follow Gresnigt's curves in their own plane.

His curve gives the moment for the rotation of a whole bend. So a hinge's mean curvature follows
the curve, and its departures from that mean, and all bending out of its plane, are elastic.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.nonlinear.equilibrium import HingeLaw, State
from culvertjoints.beam.nonlinear.fibers import Tube
from culvertjoints.beam.nonlinear.frame import BENDING, Array
from culvertjoints.pipelines.route.bend_curves import ROTATIONS, Curve, CurveCache
from culvertjoints.pipelines.route.straights import TENSILE_STRAIN, section_forces
from culvertjoints.pipelines.route.structure import Structure
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.stepping import Limits

ROTATION = "bend_rotation"
OUT_OF_PLANE = "bend_out_of_plane_yield"
BOTH_PLANES = "bend_in_both_planes"
# The slope that steers the iteration past the end of a curve, as a share of its first slope.
_OVERSHOOT = 1e-3


class HingeStates(NamedTuple):
    """Every hinge's state. ``sense`` is 1 where it closes, and ``curves`` are for that sense.

    ``plastic`` is the curvature left on unloading, ``worked`` the same summed without its sign,
    and ``rotation`` the η on first loading of the hinge's most bent point. ``loads`` are its soil
    reaction, axial force and torsion. ``yield_moment`` is elastic, for either plane.
    """

    curves: list[Curve]
    sense: Array
    plastic: Array
    worked: Array
    rotation: Array
    loads: Array
    moment: Array
    out_of_plane: Array
    yield_moment: Array

    def read(self, name: str) -> Array:
        """Return a value from each hinge's curve, at the hinge's rotation."""
        pairs = zip(self.rotation, self.curves, strict=True)
        return np.array([np.interp(at, ROTATIONS, getattr(curve, name)) for at, curve in pairs])


class Bends:
    """The hinges of a structure, on the curves of some ``bends``: by default the pipeline's own."""

    def __init__(
        self, structure: Structure, cache: CurveCache, bends: Sequence[LoadedBend] = ()
    ) -> None:
        self.structure, bends = structure, bends or structure.pipeline.bends
        self.elements, self.owner, self.direction = structure.model.hinges
        self._starts = np.flatnonzero(np.diff(self.owner, prepend=-1))
        #: The index of the bend that each hinge is part of, and that bend's curves.
        self.bend = structure.bend[self.elements[self._starts]]
        self.shapes = [cache.curves_of(bends[index]) for index in self.bend]
        self.radius = structure.pipeline.line.radii[self.bend]
        self.flexibility = np.array([shape.flexibility for shape in self.shapes])
        self.rigidity = np.array([shape.bend.rigidity for shape in self.shapes]) / self.flexibility
        self.points = (2 * self.elements[:, None] + [0, 1]).ravel()
        self.stations = self._mean(structure.middles[self.elements].repeat(2))

    def spread(self, by_hinge: Array, others: Array) -> Array:
        """Return values at every point: a hinge's own at its points, and ``others`` elsewhere."""
        values = np.array(others)
        values[self.points] = by_hinge[self.owner.repeat(2)]
        return values

    def _mean(self, at_points: Array) -> Array:
        lengths = self.structure.frame.lengths[self.elements].repeat(2) / 2
        total = np.bincount(self.owner.repeat(2), at_points * lengths)
        return np.asarray(total / self.structure.model.hinge_lengths)

    def _greatest(self, at_points: Array) -> Array:
        return np.asarray(np.maximum.reduceat(at_points, 2 * self._starts))

    def at_rest(self) -> HingeStates:
        """Return the hinges before the pipe bends."""
        zero = np.zeros(len(self.shapes))
        hinge_states = HingeStates(
            [], zero + 1, zero, zero, zero, np.zeros((0, 3)), zero, zero, zero
        )
        return self.follow(hinge_states, hinge_states, self.structure.model.at_rest())

    def tube(self, tube: Tube) -> Tube:
        """Return the fibers, made elastic and as flexible as the bend in every hinge."""
        if not self.shapes:
            return tube
        radius = np.array([shape.bend.section.radius for shape in self.shapes])
        return tube._replace(
            arm=self.spread(radius / np.sqrt(self.flexibility), tube.arm),
            strength=self.spread(radius * np.inf, tube.strength),
        )

    def law(self, last: HingeStates, trial: HingeStates, loaded: float) -> HingeLaw:
        """Return the hinges' law for a step from ``last``, on the curves of ``trial``.

        Earth load tries to close a bend, and ``loaded`` is the share of that moment that acts.
        """
        tables = np.array([curve.moment for curve in trial.curves]).reshape(-1, len(ROTATIONS))
        return partial(
            self._added, last, tables - tables[:, :1], loaded * trial.sense * tables[:, 0]
        )

    def _added(
        self, last: HingeStates, tables: Array, held: Array, curvature: Array
    ) -> tuple[Array, Array]:
        moment, slope, _ = self._on_curve(last, tables, curvature)
        added = held + moment - self.rigidity * curvature
        return added, slope - self.rigidity

    def _on_curve(
        self, last: HingeStates, tables: Array, curvature: Array
    ) -> tuple[Array, Array, Array]:
        """Return the moment, its slope and the new plastic curvature. Unloading is elastic."""
        elastic = curvature - last.plastic
        reached = last.worked + np.abs(elastic)
        rotation, rows = reached * self.radius, np.arange(len(tables))
        at = np.searchsorted(ROTATIONS[1:-1], rotation)
        rise = (tables[rows, at + 1] - tables[rows, at]) / (ROTATIONS[at + 1] - ROTATIONS[at])
        moment, slope = tables[rows, at] + rise * (rotation - ROTATIONS[at]), rise * self.radius
        slope = np.where(rise == 0, _OVERSHOOT * self.rigidity, slope)
        # An opening bend stiffens before it yields, so its elastic line is its steepest secant.
        secants = (tables[:, 1:] / ROTATIONS[1:]).max(axis=1) * self.radius
        stiffness = np.maximum(self.rigidity, secants)
        flowed = np.maximum(np.abs(elastic) - moment / stiffness, 0.0)
        follows = (flowed > 0) | (last.worked == 0)
        moment = np.where(follows, np.sign(elastic) * moment, stiffness * elastic)
        return moment, np.where(follows, slope, stiffness), flowed

    def follow(self, last: HingeStates, trial: HingeStates, state: State) -> HingeStates:
        """Return the hinges in an equilibrium that was found with the curves of ``trial``."""
        if not self.shapes:
            return last
        curvature, section = state.hinge_curvature, self.shapes[0].bend.section
        force, shear, torsion, reaction = (
            v[self.points] for v in section_forces(self.structure, state)
        )
        # Shear and torsion use up the wall's strength alike (6.1-94).
        per_shear = section.strengths.plastic_torsion / section.strengths.plastic_shear
        twisted = self._greatest(torsion) + per_shear * self._mean(shear)
        loads = np.stack([self._mean(reaction), self._mean(force), twisted], axis=1)
        direction = self.direction[:, None]
        bent = (state.strains[self.elements, :, BENDING] * direction).sum(axis=2).ravel()
        greatest = self._greatest(np.abs(bent))
        elastic = curvature - last.plastic
        sense = np.where(np.abs(elastic) * self.radius < 1e-9, last.sense, np.sign(elastic))
        curves = self.curves_under(sense, loads)

        tables = np.array([curve.moment - curve.moment[0] for curve in trial.curves or curves])
        flowed, reached = self._on_curve(last, tables, curvature)[2], last.worked + np.abs(elastic)
        departure = greatest - np.abs(curvature)
        moments = state.forces[self.elements, :, BENDING]
        across = (moments * direction[..., ::-1] * [1, -1]).sum(axis=2).ravel()
        torsions = self._greatest(torsion) + abs(section.torsion)
        yield_moment = np.empty(len(curves))
        for shape in set(self.shapes):
            own = np.array([other is shape for other in self.shapes])
            yield_moment[own] = shape.yield_moment(loads[own, 0], loads[own, 1], torsions[own])
        return HingeStates(
            curves=curves,
            sense=sense,
            plastic=last.plastic + sense * flowed,
            worked=last.worked + flowed,
            rotation=(reached + departure) * self.radius,
            loads=loads,
            moment=self._greatest(np.linalg.norm(moments, axis=2).ravel()),
            out_of_plane=self._greatest(np.abs(across)),
            yield_moment=yield_moment,
        )

    def curves_under(self, sense: Array, loads: Array) -> list[Curve]:
        """Return each hinge's curve in its own sense and under its own loads."""
        return [shape.under(*own) for shape, *own in zip(self.shapes, sense, loads, strict=True)]

    def mismatch(
        self, last: HingeStates, used: HingeStates, found: HingeStates, state: State
    ) -> float:
        """Return how far the moments on two sets of curves differ, as a share of their peaks."""
        if not self.shapes:
            return 0.0
        old, new = (self.law(last, t, 1.0)(state.hinge_curvature)[0] for t in (used, found))
        peaks = np.array([np.abs(curve.moment).max() for curve in found.curves])
        return float(np.max(np.abs(new - old) / (peaks + 1e-30)))

    def limits(self, hinge_states: HingeStates) -> Limits:
        """Return each limit state's demand and capacity in every hinge."""
        if not self.shapes:
            return {}
        section, ends = self.shapes[0].bend.section, np.array([c.end for c in hinge_states.curves])
        swelling = plastic.pressure_axial_strain.si(pressure=section.pressure, **section.geometry)
        tension = (
            hinge_states.read("bending_strain")
            + hinge_states.read("axis_strain").clip(0)
            + max(swelling, 0)
        )
        angles = self.structure.pipeline.line.angles[self.bend]
        # A curve without length is a bend that its other loads have failed.
        rotation = np.where(
            ends > 0, hinge_states.rotation, np.maximum(hinge_states.rotation, 1e-6)
        )
        both = np.hypot(
            rotation / ends.clip(1e-12), hinge_states.out_of_plane / hinge_states.yield_moment
        )
        return {
            ROTATION: (rotation * angles, ends * angles),
            OUT_OF_PLANE: (hinge_states.out_of_plane, hinge_states.yield_moment),
            BOTH_PLANES: (both.round(8), 1.0),
            TENSILE_STRAIN: (tension, self.structure.pipeline.strain_limit or np.inf),
        }
