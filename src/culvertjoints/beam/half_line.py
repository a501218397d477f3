"""Endless lines of equal pipes on uniform springs, each condensed exactly onto its first end.

Everything here is stacked: a matrix is shaped (2, 2, ...), with one line for each place of the
last axis. Movements are (w, θ), and the forces that do work on them are (−V, M).
"""

from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.model import Indices

# Nothing passes along a pipe with a larger λ·L, and its hyperbolic functions would overflow.
_OPAQUE = 40.0
# Twelve doublings span 4,096 pipes.
_DOUBLINGS = 12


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
        for _ in range(_DOUBLINGS):
            # A run is symmetric, so where two meet the shear and the moment are independent.
            passed = far / (2 * _diagonal(near) + joint)
            if np.abs(passed * passed.swapaxes(0, 1)).max() < 1e-17:
                break
            near, far = near - product(passed, far.swapaxes(0, 1)), product(passed, far)
        carry = product(inverse(_in_series(mirrored(own) + near, joint)), through.swapaxes(0, 1))
        return cls(rate, stiffness, spacing, joint, near, carry)

    def take(self, lines: Indices | slice) -> "HalfLine":
        """Some of the lines."""
        return HalfLine(*(part[..., lines] for part in self))

    @property
    def decay_length(self) -> Array:
        """About the distance over which a disturbance falls to 1/e."""
        (a, b), (c, d) = self.carry
        half, determinant = np.abs(a + d) / 2, a * d - b * c
        square = half * half - determinant
        largest = np.where(square > 0, half + np.sqrt(np.abs(square)), np.sqrt(np.abs(determinant)))
        per_pipe = -np.log(largest.clip(1e-30, 1 - 1e-9))
        # A joint may pass next to nothing on, and the first pipe is felt all the same.
        within = np.minimum(1 / self.rate, self.spacing / 1.3)
        over_pipes = np.minimum(self.spacing, _OPAQUE / self.rate) / per_pipe
        return np.asarray(np.maximum(over_pipes, within))

    @property
    def closing(self) -> Array:
        """The force that closes a unit misfit, in slip and in rotation, between two such lines."""
        return 1 / (2 * _diagonal(self.flexibility) + self.joint)

    def carried(self, count: int) -> Array:
        """The forces at the first ``count`` joints from those at the first: (2, 2, count, ...)."""
        powers = np.zeros((2, 2, count, *self.carry.shape[2:]))
        powers[0, 0, 0] = powers[1, 1, 0] = 1.0
        for joint in range(1, count):
            powers[:, :, joint] = product(self.carry, powers[:, :, joint - 1])
        return powers

    def waves(self, count: int) -> tuple[Array, Array]:
        """The complex a and b, shaped (unit force at the first end, pipe, ...), for which
        −V = Re(a·e^(−z·x) + b·e^(−z·(L − x))) along each pipe, with z = (1 + i)·λ."""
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
        """Put a joint and then a ``length`` of pipe before each line. Gives the new end's forces,
        and that joint's, from the new end's movements.

        Both solutions grow alike toward the new end, so no precision is lost at any length.
        """
        rate, k = self.rate, self.stiffness
        held = inverse(_in_series(self.flexibility, self.joint))
        x = rate * length
        # Krylov's functions, times e^(−x).
        sinh, cos, sin = -0.5 * np.expm1(-2 * x), np.cos(x), np.sin(x)
        cosh = 1 - sinh
        even, odd = cosh * sin, sinh * cos
        k0, k1 = cosh * cos, (even + odd) / (2 * rate)
        k2, k3 = sinh * sin / (2 * rate**2), (even - odd) / (4 * rate**3)
        quartic = 4 * rate**4
        force, moment = held[:, :, None]
        bent, curved = force * (quartic / k), moment * (quartic / k)
        moves = np.array([-k3 * bent - k2 * curved, k2 * bent + k1 * curved])
        moves += np.array([[k0, -k1], [quartic * k3, k0]])
        forces = np.array([k0 * force - k3 * (quartic * moment), k1 * force + k0 * moment])
        forces += k * np.array([[k1, -k2], [k2, -k3]])
        back = inverse(moves)
        return product(forces, back), product(held[:, :, None], back) * np.exp(-x)


def _free_pipe(rate: Array, stiffness: Array, length: Array) -> tuple[Array, Array]:
    """The movements of a free pipe's first end under forces on it, and on its other end."""
    x = np.minimum(rate * length, _OPAQUE)
    sinh, cosh, sin, cos = np.sinh(x), np.cosh(x), np.sin(x), np.cos(x)
    slip = 2 * rate / (stiffness * (sinh - sin) * (sinh + sin))
    mixed, turn = rate * slip, 2 * rate**2 * slip
    near, far = -mixed * (sinh * sinh + sin * sin), 2 * mixed * sinh * sin
    own = [[slip * (sinh * cosh - sin * cos), near], [near, turn * (sinh * cosh + sin * cos)]]
    through = [[slip * (sinh * cos - cosh * sin), -far], [far, turn * (sinh * cos + cosh * sin)]]
    return np.array(own), np.array(through)


def product(left: Array, right: Array) -> Array:
    """The products of stacked matrices."""
    total: Array = left[:, :1] * right[0]
    total += left[:, 1:] * right[1]
    return total


def inverse(matrix: Array) -> Array:
    """The inverses of stacked matrices."""
    (a, b), (c, d) = matrix
    adjugate = np.array([[d, -b], [-c, a]])
    adjugate /= a * d - b * c
    return adjugate


def mirrored(matrix: Array) -> Array:
    """The same matrices for a line that runs the other way."""
    other = matrix.copy()
    other[0, 1] *= -1
    other[1, 0] *= -1
    return other


def _diagonal(matrix: Array) -> Array:
    return np.array([matrix[0, 0], matrix[1, 1]])


def _in_series(flexibility: Array, joint: Array) -> Array:
    total = flexibility.copy()
    total[0, 0] += joint[0]
    total[1, 1] += joint[1]
    return total
