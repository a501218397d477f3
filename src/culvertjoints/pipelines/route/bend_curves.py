"""One shape of bend under any loads, from Gresnigt's curves traced on a grid of those loads."""

import dataclasses
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.curve import tabulate, trace_bend
from culvertjoints.plastic.bends.states import with_governing_sense

#: The magnitudes of η at which the curves are tabulated. Past its end a curve is level.
ROTATIONS = np.append(0.0, np.geomspace(2e-4, 1.0, 240))
# The grid's spacing in soil reaction (m_p/r), axial force (N_p) and torsion (M_tp).
_SPACING = np.array([1.5, 0.15, 0.15])
# Next to loads that fail the bend outright, the grid is this much finer.
_FINER = (1, 4, 16)
# A wall that other loads have yielded must not fail by the rounding of a route's points, so this
# share of M_e is always allowed.
_MIN_MOMENT_SHARE = 0.01
_RING_ANGLES = np.linspace(0, np.pi, 37)[:, None]


class Curve(NamedTuple):
    """Values at ``ROTATIONS``, with the moment positive in the curve's sense, and where it ends.

    ``bending_strain`` is the greater of those in the body and at the ends.
    """

    moment: Array
    ovalization: Array
    bending_strain: Array
    axis_strain: Array
    end: float
    limit: str


class CurveCache:
    """The curves that one check has traced, which all its load cases and meshes share."""

    def __init__(self) -> None:
        self._grids: dict[tuple[float, ...], BendCurves] = {}
        self._traced: dict[tuple[float, ...], Curve] = {}

    def curves_of(self, bend: LoadedBend) -> "BendCurves":
        """Return the curves of a bend under any soil reaction, axial force and torsion."""
        if (key := _key(bend)) not in self._grids:
            self._grids[key] = BendCurves(bend, self)
        return self._grids[key]

    def traced(self, bend: LoadedBend) -> Curve:
        """Return the curve of a bend under constant loads."""
        if (key := _key(bend)) not in self._traced:
            self._traced[key] = _trace(bend)
        return self._traced[key]


def _key(bend: LoadedBend) -> tuple[float, ...]:
    return bend.sense, bend.radius, bend.angle, *bend.section.fields.values()


def _trace(given: LoadedBend) -> Curve:
    """Trace a bend's curve, and tabulate it at ``ROTATIONS``."""
    bend = with_governing_sense(given)
    section, traced = bend.section, trace_bend(bend)
    table = tabulate(bend, traced)
    strain = np.maximum(table.body_strain, table.end_strain)
    capacity = np.array([point.mechanism.wall.axial_capacity for point in traced.points])
    wall = traced.points[0].mechanism.wall._replace(axial_capacity=capacity)
    axis = np.broadcast_to(section.axis_strain(strain / section.radius, wall), strain.shape)
    rows = (table.moment * bend.sense * given.sense, table.ovalization, strain, axis)
    values = (np.interp(ROTATIONS, table.rotation, row) for row in rows)
    return Curve._make([*values, float(table.rotation[-1]), table.limit])


def _tetrahedron(place: Sequence[float]) -> tuple[list[list[int]], list[float]]:
    """Return the corners of the grid around a place, and their weights in an interpolation."""
    corner = [math.floor(at) for at in place]
    rest = [at - start for at, start in zip(place, corner, strict=True)]
    corners, weights, left = [], [], 1.0
    for axis in sorted(range(len(place)), key=lambda axis: -rest[axis]):
        if left > rest[axis]:
            corners.append(corner.copy())
            weights.append(left - rest[axis])
        corner[axis], left = corner[axis] + 1, rest[axis]
    if left > 0:
        corners.append(corner)
        weights.append(left)
    return corners, weights


class BendCurves:
    """The curves of one ``bend``, whose section has the loads that are known beforehand."""

    def __init__(self, bend: LoadedBend, cache: CurveCache) -> None:
        self.bend, self._cache, section = bend, cache, bend.section
        self.flexibility = float(bend.at_rest.shell.stiffened_flexibility)
        self.hoop_factor = plastic.intrados_factor.si(
            radius=section.radius, bend_radius=bend.radius
        )
        full = section.strengths
        wall = full.plastic_wall_moment / section.radius
        self._spacing = _SPACING * [wall, full.plastic_axial_force, full.plastic_torsion]
        self._curves: dict[tuple[float, ...], Curve] = {}
        # Most calls repeat the last one: the next round of a step, or a like bend.
        self._last_asked: object = None
        self._last_curve: Curve

    def under(self, sense: float, loads: Array) -> Curve:
        """Return the curve under a soil reaction, an axial force and a torsion.

        It is linear between the points of a grid. Each cell of the grid is cut into tetrahedra, so
        that four curves serve in place of eight.
        """
        place = np.round(loads / self._spacing, 3).tolist()
        if (sense, place) != self._last_asked:
            self._last_asked, self._last_curve = (sense, place), self._interpolate(sense, place)
        return self._last_curve

    def _interpolate(self, sense: float, place: Sequence[float]) -> Curve:
        """Return the curve at a place whose coordinates are in spacings of the grid."""
        for finer in _FINER:
            corners, weights = _tetrahedron([abs(at) * finer for at in place])
            curves = [
                self._at(
                    sense,
                    *(math.copysign(i, at) / finer for i, at in zip(corner, place, strict=True)),
                )
                for corner in corners
            ]
            if len({curve.end > 0 for curve in curves}) == 1:
                break
        shares = np.array(weights)
        values = (shares @ np.array([curve[index] for curve in curves]) for index in range(5))
        failed = (curve for curve in curves if curve.end == 0)
        return Curve._make([*values, next(failed, curves[int(shares.argmax())]).limit])

    def _at(self, sense: float, *place: float) -> Curve:
        """Return the curve at a grid point, with no credit from any of the loads.

        Earth load and soil reaction round a bend that opens, and force and torsion can turn the
        mechanism into one that ovalizes less. The moment stays that under all of them.
        """
        if (key := (sense, *place)) not in self._curves:
            reaction, force, torsion = self._spacing * place
            curve = self._cache.traced(self.loaded(sense, reaction, force, torsion))
            for loads in ((reaction, 0.0, 0.0, 1.0), (0.0, force, torsion, 0.0), (0.0,) * 4):
                other = self._cache.traced(self.loaded(sense, *loads))
                first = min(curve, other, key=lambda curve: curve.end)
                rounder = np.abs(curve.ovalization) < np.abs(other.ovalization)
                curve = curve._replace(
                    ovalization=np.where(rounder, other.ovalization, curve.ovalization),
                    bending_strain=np.maximum(curve.bending_strain, other.bending_strain),
                    end=first.end,
                    limit=first.limit,
                )
            if curve.end == 0 and any(place):
                # The analysis must still reach the state in which it finds this limit.
                curve = self._at(sense, 0.0, 0.0, 0.0)._replace(end=0.0, limit=curve.limit)
            self._curves[key] = curve
        return self._curves[key]

    def loaded(
        self, sense: float, reaction: float, force: float, torsion: float, earth: float = 1.0
    ) -> LoadedBend:
        """Return the bend under some loads of its own, and a share of the ``earth`` load."""
        given = self.bend.section
        section = dataclasses.replace(
            given,
            earth_load=earth * given.earth_load,
            support_load=reaction,
            axial_force=force,
            torsion=abs(given.torsion) + torsion,
        )
        return dataclasses.replace(self.bend, section=section, sense=float(sense))

    def yield_moment(self, reaction: Array, force: Array, torsion: Array) -> Array:
        """Return the moment of either sign that first yields the elastic bend.

        Von Mises' condition is tested at both surfaces all round the ring, under the pressure and
        the other loads given here.
        """
        bend, shell = self.bend, self.bend.at_rest.shell
        section = dataclasses.replace(bend.section, support_load=reaction)
        radius, thickness, modulus = section.radius, section.thickness, section.modulus
        turn = shell.flexibility * bend.radius / bend.rigidity
        second, fourth = plastic.bend_modes.si(
            relative_rotation=turn, radius=radius, **shell.series
        )
        shape = {
            "second_mode": second,
            "fourth_mode": fourth,
            "radius": radius,
            "position": _RING_ANGLES,
        }
        stretch = plastic.bend_axial_strain.si(
            relative_rotation=turn, bend_radius=bend.radius, **shape
        )
        flexure = plastic.bend_hoop_strain.si(thickness=thickness, **shape)

        pressure = section.pressure * radius / thickness
        earth = section.wall(0.0, section.elastic_ovalization(0.0), 0.0).moment * 6 / thickness**2
        along = pressure / 2 + force / (2 * np.pi * radius * thickness)
        shear = torsion / section.strengths.plastic_torsion * section.yield_stress
        around = self.hoop_factor * pressure + np.array([-1.0, 1.0])[:, None, None] * earth
        room = section.yield_stress**2 - shear**2 - (along**2 + around**2 - along * around)
        least = np.full(len(force), np.inf)
        for surface in (-1.0, 1.0):
            x, y = modulus * stretch, modulus * flexure * surface
            square = x**2 + y**2 - x * y
            linear = np.abs(x * (along - around / 2) + y * (around - along / 2))
            moment = room.clip(0) / (linear + np.sqrt(linear**2 + square * room.clip(0)) + 1e-300)
            least = np.minimum(least, moment.min(axis=(0, 1)))
        return np.asarray(np.maximum(least, _MIN_MOMENT_SHARE * section.strengths.elastic_moment))
