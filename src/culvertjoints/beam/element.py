"""The exact solution along a uniform length of beam on springs.

The state is (w, θ, M, V): deflection downward, its slope, sagging moment and the moment's slope.
With spring stiffness k, flexibility f = 1/EI, a load p₀ + p₁·x (which includes k times the ground's
settlement) and an imposed curvature κ:

    w′ = θ,   θ′ = −f·M − κ,   M′ = V,   V′ = k·w − p₀ − p₁·x

Every term of the solution is one of Krylov's functions Kₙ(x) = Σⱼ (−k·f)ʲ·x^(4j+n)/(4j+n)!. Unlike
a stiffness matrix they stay well conditioned for a rigid beam, a void and a vanishing length.
"""

from math import factorial

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

DEFLECTION, SLOPE, MOMENT, SHEAR = range(4)
LOAD, LOAD_SLOPE, CURVATURE = range(4, 7)

#: The longest element as λ·h. The seven terms of the series are then exact to 1e-15.
LONGEST = 2.0
_SERIES = np.array([[[1 / factorial(4 * j + n)] for n in range(7)] for j in range(7)])

# Each row gives one of (w, θ, M, V) at x from (w, θ, M, V, p₀, p₁, κ) at the element's start:
# which Kₙ, its sign, and which of (1, k, f, k·f) multiplies it.
_ORDER = np.array(
    [[0, 1, 2, 3, 4, 5, 2], [3, 0, 1, 2, 3, 4, 1], [2, 3, 0, 1, 2, 3, 4], [1, 2, 3, 0, 1, 2, 3]]
)
_SIGN = np.array(
    [
        [1, 1, -1, -1, 1, 1, -1],
        [-1, 1, -1, -1, 1, 1, -1],
        [1, 1, 1, 1, -1, -1, -1],
        [1, 1, -1, 1, -1, -1, -1],
    ],
    dtype=float,
)
_FACTOR = np.array(
    [[0, 0, 2, 2, 2, 2, 0], [3, 0, 2, 2, 2, 2, 0], [1, 1, 0, 0, 0, 0, 1], [1, 1, 3, 0, 0, 0, 1]]
)


def bending_length(rigidity: float, stiffness: float) -> float:
    """Return 1/λ, the length over which a disturbance dies away along a beam on springs."""
    return float((4 * rigidity / stiffness) ** 0.25)


def transfer(
    x: Array,
    stiffness: Array,
    flexibility: float,
    part: int | slice = slice(None),
    *,
    integrated: bool = False,
) -> Array:
    """Return the matrices that give the state at a distance x from that at an element's start.

    They are shaped (4, 7, len(x)). ``part`` picks rows of the state. With ``integrated`` they give
    its integrals from the start instead.
    """
    shift = int(integrated)
    argument = -stiffness * flexibility * (x * x) ** 2
    series = _SERIES[:, shift : shift + 6]
    krylov = series[-1] * argument
    for coefficient in series[-2:0:-1]:
        krylov += coefficient
        krylov *= argument
    krylov += series[0]
    for first in range(1 - shift, 6):
        krylov[first:] *= x
    factors = np.empty((4, len(x)))
    factors[0], factors[1], factors[2] = 1.0, stiffness, flexibility
    factors[3] = stiffness * flexibility
    matrices: Array = krylov[_ORDER[part]] * factors[_FACTOR[part]]
    matrices *= _SIGN[part][..., None]
    return matrices
