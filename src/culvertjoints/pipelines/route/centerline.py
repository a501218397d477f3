"""A route as straights and circular arcs, by station."""

import numpy as np

from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.inputs.route import turning_angles

# Directions that differ by less than this many radians are the same.
_STRAIGHT = 1e-6
_UP = np.array([0.0, 0.0, 1.0])


def unit(vectors: Array) -> Array:
    """Return vectors scaled to a length of one; a zero vector stays zero."""
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True).clip(1e-300))


class Centerline:
    """``points`` joined by legs, with an arc of some radius at each corner between them.

    Stations run from corner to corner, from ``start`` on, and evenly along an arc between those of
    its ends. The arrays of bends hold only corners at which the route turns.
    """

    def __init__(self, points: Array, radii: Array | float = 0.0, start: float = 0.0) -> None:
        legs = np.diff(points, axis=0)
        self.points, self.directions = points, unit(legs)
        self.stations = start + np.append(0.0, np.cumsum(np.linalg.norm(legs, axis=1)))
        self.start, self.end = float(self.stations[0]), float(self.stations[-1])
        before, after = self.directions[:-1], self.directions[1:]
        normals = np.cross(before, after)
        angles = turning_angles(legs)
        turns = angles > 0
        #: The index of each bend's corner among the points.
        self.corners = 1 + np.flatnonzero(turns)
        self.angles, self.normals = angles[turns], unit(normals[turns])
        self.radii = np.broadcast_to(radii, len(angles))[turns]
        self.tangents = self.radii * np.tan(self.angles / 2)
        self.centers = self.stations[self.corners]

    def bend_at(self, stations: Array) -> Array:
        """Return the index of the bend that each station lies in, or −1."""
        found = np.searchsorted(self.centers - self.tangents, stations) - 1
        ends = np.append(self.centers + self.tangents, -np.inf)
        return np.where(stations < ends[found], found, -1)

    def places(self, stations: Array) -> Array:
        """Return x, y and z at some stations. Past its ends the route runs on straight."""
        leg = np.searchsorted(self.stations[1:-1], stations)
        places = self.points[leg] + (stations - self.stations[leg])[:, None] * self.directions[leg]
        bend = self.bend_at(stations)
        inside, bend = bend >= 0, bend[bend >= 0]
        tangent, corner = self.tangents[bend], self.corners[bend]
        share = (stations[inside] - self.centers[bend] + tangent) / (2 * tangent)
        angle, direction = (share * self.angles[bend])[:, None], self.directions[corner - 1]
        arc = np.sin(angle) * direction + (1 - np.cos(angle)) * np.cross(
            self.normals[bend], direction
        )
        places[inside] = (
            self.points[corner] - tangent[:, None] * direction + self.radii[bend, None] * arc
        )
        return np.asarray(places)

    @property
    def side(self) -> Array | None:
        """The level normal of the one vertical plane that holds the route; None if none does."""
        across = level_normals(self.directions)[0]
        return None if np.abs(self.directions @ across).max() > _STRAIGHT else across


def level_normals(directions: Array) -> Array:
    """Return the level direction across each leg. A vertical leg takes its neighbor's."""
    across = np.cross(_UP, directions)
    sloping = np.flatnonzero(np.linalg.norm(across, axis=1) > _STRAIGHT)
    if not len(sloping):
        return np.tile([0.0, 1.0, 0.0], (len(directions), 1))
    nearest = np.searchsorted(sloping, np.arange(len(directions)), side="right") - 1
    across = across[sloping[nearest.clip(0)]]
    return unit(across - directions * (across * directions).sum(axis=1, keepdims=True))
