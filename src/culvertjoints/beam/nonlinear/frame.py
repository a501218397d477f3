"""A chain of straight beam elements in space, and the banded system that they make."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]

#: Where along an element the section and the soil are evaluated: Gauss's two points.
POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3)
#: What is measured at each point, in the element's axes. Curvatures are toward those axes.
STRETCH, BENDING, TWIST, MOVEMENT = 0, slice(1, 3), 3, slice(4, 7)

# For each of an element's two nodes and each of its six freedoms, the twelve entries of the matrix
# from the diagonal down. Entry 144 is a zero that pads the short columns.
_COLUMN, _DOWN = np.arange(12)[:, None], np.arange(12)
_BAND = np.where(_COLUMN + _DOWN < 12, 13 * _COLUMN + _DOWN, 144).reshape(2, 72)


class Frame:
    """Cubic elements with moderate rotations: the axial strain is u′ + (v′² + w′²)/2.

    ``places`` are the nodes, each with three movements and three rotations. ``across`` is each
    element's second axis; its first runs along it, and the third completes a right-handed set.
    """

    def __init__(self, places: Array, across: Array) -> None:
        chords = np.diff(places, axis=0)
        self.lengths = np.linalg.norm(chords, axis=1)
        self.count = len(self.lengths)
        along = chords / self.lengths[:, None]
        self.axes = np.stack([along, across, np.cross(along, across)], axis=1)
        #: The length of pipe that each point stands for.
        self.weights = self.lengths[:, None, None] / 2
        turn = np.zeros((self.count, 12, 12))
        for start in range(0, 12, 3):
            turn[:, start : start + 3, start : start + 3] = self.axes
        #: From an element's twelve freedoms to the seven measures at its two points.
        self.measures = _measures(self.lengths).reshape(-1, 14, 12) @ turn
        #: The quadratic form of the mean of v′² + w′². A mean keeps a bent element from locking.
        self.bowing = turn.transpose(0, 2, 1) @ _bowing(self.lengths) @ turn

    def of_elements(self, freedoms: Array) -> Array:
        """Return each element's twelve freedoms, as columns."""
        return np.concatenate([freedoms[:-1], freedoms[1:]], axis=1)[:, :, None]

    def assemble(self, forces: Array) -> Array:
        """Sum the elements' end forces at the nodes."""
        total = np.zeros((self.count + 1, 6))
        total[:-1] = forces[:, :6]
        total[1:] += forces[:, 6:]
        return total

    def band(self, matrices: Array) -> Array:
        """Sum the elements' matrices into LAPACK's lower band storage."""
        padded = np.zeros((self.count, 145))
        padded[:, :144] = matrices.reshape(-1, 144)
        total = np.zeros((self.count + 1, 72))
        total[:-1] = padded.take(_BAND[0], axis=1)
        total[1:] += padded.take(_BAND[1], axis=1)
        return total.reshape(-1, 12).T


def _cubics(lengths: Array, at: Array, order: int) -> Array:
    """Return a derivative of v and w, indexed by element, place, direction and freedom."""
    hermite = np.array([[1, 0, 0, 0], [0, 1, 0, 0], [-3, -2, 3, -1], [2, 1, -2, 1]], dtype=float)
    polynomial = np.polynomial.polynomial
    shapes = polynomial.polyval(at, polynomial.polyder(hermite, order)).T
    scaled = shapes * lengths[:, None, None] ** (np.array([0, 1, 0, 1]) - order)
    rows = np.zeros((len(lengths), len(at), 2, 12))
    rows[:, :, 0, [1, 5, 7, 11]] = scaled
    rows[:, :, 1, [2, 4, 8, 10]] = scaled * [1, -1, 1, -1]
    return rows


def _measures(lengths: Array) -> Array:
    rows = np.zeros((len(lengths), 2, 7, 12))
    slope = np.array([-1, 1]) / lengths[:, None, None]
    rows[:, :, STRETCH, [0, 6]] = rows[:, :, TWIST, [3, 9]] = slope
    rows[:, :, BENDING] = _cubics(lengths, POINTS, 2)
    rows[:, :, 4, [0, 6]] = np.stack([1 - POINTS, POINTS], axis=1)
    rows[:, :, 5:] = _cubics(lengths, POINTS, 0)
    return rows


def _bowing(lengths: Array) -> Array:
    at, weights = np.polynomial.legendre.leggauss(3)
    slopes = _cubics(lengths, (at + 1) / 2, 1) * np.sqrt(weights / 2)[:, None, None]
    slopes = slopes.reshape(-1, 6, 12)
    return np.asarray(slopes.transpose(0, 2, 1) @ slopes)
