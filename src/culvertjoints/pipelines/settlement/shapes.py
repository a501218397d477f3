"""The usual shapes of settlement, as the lists that ``check_settlement`` and ``Line`` take."""

from typing import Any

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option, read_single
from culvertjoints.units import Quantity, QuantityLike, below, exceeds, from_si, kinds, require
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import ANY, NON_NEGATIVE, POSITIVE

# With fewer, the corners between the chords show as a ripple in the reaction of stiff soil.
_TROUGH_POINTS = 481


def settlement_step(
    *,
    depth: QuantityLike,
    length: QuantityLike,
    width: QuantityLike = "0 m",
    center: QuantityLike | None = None,
) -> list[tuple[Quantity, Quantity]]:
    """Ground that settles by ``depth`` beyond a ramp of some ``width``, along a pipe's ``length``.

    The ramp's ``center`` defaults to the middle of the pipe.

    >>> step = settlement_step(depth="0.5 m", length="60 m", width="1 m")
    >>> [(x.magnitude, s.magnitude) for x, s in step]
    [(0.0, 0.0), (29.5, 0.0), (30.5, 0.5), (60.0, 0.5)]
    """
    span = read_single(width, kinds.LENGTH, "width", NON_NEGATIVE)
    return _profile(np.array([-0.5, 0.5]) * span, np.array([0.0, 1.0]), depth, length, center)


def settlement_trough(
    *,
    depth: QuantityLike,
    width: QuantityLike,
    length: QuantityLike,
    center: QuantityLike | None = None,
    shape: str = "cosine",
) -> list[tuple[Quantity, Quantity]]:
    """A trough of a greatest ``depth`` and a whole ``width``, along a pipe's ``length``.

    Its ``shape`` is one wave of a "cosine", a "triangle", or a "block" with sheer sides. Its
    ``center`` defaults to the middle of the pipe.
    """
    span = read_single(width, kinds.LENGTH, "width", POSITIVE)
    wave = np.linspace(-0.5, 0.5, _TROUGH_POINTS)
    shapes: dict[str, Numbers] = {
        "cosine": (wave, (1 + np.cos(2 * np.pi * wave)) / 2),
        "triangle": np.array([[-0.5, 0, 0.5], [0, 1, 0]]),
        "block": np.array([[-0.5, -0.5, 0.5, 0.5], [0, 1, 1, 0]]),
    }
    x, share = shapes[read_option(shape, "shape", shapes)]
    return _profile(x * span, share, depth, length, center)


def _profile(
    x: Numbers, share: Numbers, depth: Any, length: Any, center: Any
) -> list[tuple[Quantity, Quantity]]:
    """A shape about its center, continued level to both ends of the pipe."""
    end = read_single(length, kinds.LENGTH, "length", POSITIVE)
    require(~exceeds(x[-1] - x[0], end), "width", "must not exceed length")
    x = x + (end / 2 if center is None else read_single(center, kinds.LENGTH, "center", ANY))
    if x[0] < -1e-9 or exceeds(x[-1], end):
        raise InputError("center", "must leave the whole width on the pipe")
    settlement = share * read_single(depth, kinds.SIZE, "depth", ANY)
    points = list(zip(x, settlement, strict=True))
    points = [(0.0, settlement[0])] * bool(x[0] > 1e-9) + points
    points += [(end, settlement[-1])] * bool(below(x[-1], end))
    return [(from_si(at, kinds.LENGTH), from_si(value, kinds.SIZE)) for at, value in points]
