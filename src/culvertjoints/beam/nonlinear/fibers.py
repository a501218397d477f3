"""A thin tube as a ring of elastic-plastic fibers, under axial strain and two curvatures."""

from typing import NamedTuple

import numpy as np

from culvertjoints.beam.nonlinear.frame import Array

# Far past yield only the fibers at the neutral axis are elastic, and they set the tangent. So the
# fibers lie three times as close at the top and the sides, where that axis mostly is.
FIBERS = 112
_EVEN = 2 * np.pi * (np.arange(FIBERS) + 0.5) / FIBERS
_ANGLES, _SHARES = _EVEN - np.sin(4 * _EVEN) / 8, (1 - np.cos(4 * _EVEN) / 2) / FIBERS
_RING = np.stack([np.ones(FIBERS), np.cos(_ANGLES), np.sin(_ANGLES)])
_MEANS = np.ascontiguousarray((_RING * _SHARES).T)
_PRODUCTS = np.ascontiguousarray((_RING[:, None] * _RING * _SHARES).reshape(9, FIBERS).T)
# Points are taken this many at a time, so that their fibers stay in the processor's cache.
_BLOCK = 128


class Tube(NamedTuple):
    """The section at each point, for one step.

    ``arm`` is the radius at which the fibers act, which is less than the tube's where it is oval
    or curved. Their yield stress is ``strength`` at the curvature ``about``, and changes by
    ``softening`` for each unit of curvature beyond ``reached``, the greatest so far.
    ``hardening`` is the slope of stress against strain after yield, and is kinematic.
    """

    modulus: float
    hardening: float
    area: Array
    arm: Array
    strength: Array
    softening: Array
    about: Array
    reached: Array

    def yield_stress(self, curvature: Array) -> Array:
        """Return the fibers' yield stress at some curvatures."""
        beyond = np.maximum(curvature, self.reached) - self.about
        return np.asarray(np.maximum(self.strength + self.softening * beyond, self.strength / 2))

    def yields(self, strains: Array, curvature: Array, stress: Array) -> Array:
        """Return whether each point's outermost fiber would pass a stress if it stayed elastic."""
        return np.asarray((np.abs(strains[:, 0]) + curvature * self.arm) * self.modulus > stress)

    def mismatch(self, other: "Tube", strains: Array) -> float:
        """Estimate the greatest share by which another tube's forces differ at some strains."""
        curvature = np.hypot(strains[:, 1], strains[:, 2])
        own, new = self.yield_stress(curvature), other.yield_stress(curvature)
        yields = self.yields(strains, curvature, np.minimum(own, new))
        stronger = np.abs((new * other.arm)[yields] / (own * self.arm)[yields] - 1)
        stiffer = np.abs(other.arm / self.arm - 1) * curvature / (curvature.max() + 1e-300)
        return float(max(stronger.max(initial=0.0), stiffer.max()))


class Yielded(NamedTuple):
    """The points that have yielded, in order, and the plastic strain of each of their fibers."""

    points: Array
    strain: Array

    @property
    def mean(self) -> Array:
        """Each point's plastic strain at the axis."""
        return np.asarray(self.strain @ _SHARES)


UNYIELDED = Yielded(np.zeros(0, dtype=np.intp), np.zeros((0, FIBERS)))


class Response(NamedTuple):
    """Each point's axial force and two moments, with the 3 × 3 tangents of those that yielded."""

    forces: Array
    yielded: Yielded
    tangents: Array


def elastic_stiffness(tube: Tube) -> Array:
    """Return the axial stiffness and the two bending stiffnesses at each point."""
    bending = tube.arm**2 / 2
    shapes = np.stack([np.ones_like(bending), bending, bending], axis=1)
    return np.asarray(tube.modulus * tube.area[:, None] * shapes)


def respond(tube: Tube, elastic: Array, strains: Array, before: Yielded) -> Response:
    """Return the forces at some ``strains``. Only points that reach yield are cut into fibers."""
    forces = elastic * strains
    curvature = np.hypot(strains[:, 1], strains[:, 2])
    strength = tube.yield_stress(curvature)
    active = tube.yields(strains, curvature, strength)
    active[before.points] = True
    points = np.flatnonzero(active)
    if not len(points):
        return Response(forces, before, np.zeros((0, 3, 3)))

    if len(points) == len(before.points):
        plastic = before.strain.copy()
    else:
        plastic = np.zeros((len(points), FIBERS))
        plastic[np.searchsorted(points, before.points)] = before.strain
    arms = np.ones((len(points), 3))
    arms[:, 1:] = tube.arm[points, None]
    edges, reach = strains[points] * arms, strength[points, None] / tube.modulus
    kept = 1 - tube.hardening / tube.modulus
    sums = np.empty((len(points), 15))
    for start in range(0, len(points), _BLOCK):
        block = slice(start, start + _BLOCK)
        sums[block] = _flow(edges[block], reach[block], plastic[block], kept)
    scale = tube.modulus * tube.area[points, None] * arms
    forces[points] -= scale * sums[:, :3]
    tangents = (np.diag([1, 0.5, 0.5]) - kept * sums[:, 6:].reshape(-1, 3, 3)) * scale[:, :, None]
    tangents *= arms[:, None]
    if tube.softening.any():
        direction = strains[points, 1:] / np.maximum(curvature[points, None], 1e-300)
        moment = (sums[:, 4:6] * direction).sum(axis=1) * scale[:, 1] / tube.modulus
        loss = moment * (tube.softening * (curvature > tube.reached))[points]
        tangents[:, 1:, 1:] += loss[:, None, None] * direction[:, :, None] * direction[:, None]
    return Response(forces, Yielded(points, plastic), tangents)


def _flow(edges: Array, reach: Array, plastic: Array, kept: float) -> Array:
    """Add the fibers' new plastic strain to ``plastic``, in place.

    The result has 15 columns of means over the ring: three of the plastic strain, three of the sign
    of the flow, and nine of the tangent stiffness that is lost.
    """
    excess = edges @ _RING
    excess -= plastic if kept == 1 else plastic / kept
    within = np.maximum(excess, -reach)
    excess -= np.minimum(within, reach, out=within)
    plastic += excess if kept == 1 else kept * excess
    flowing = np.sign(excess, out=within)
    return np.hstack([plastic @ _MEANS, flowing @ _MEANS, np.abs(flowing, out=excess) @ _PRODUCTS])
