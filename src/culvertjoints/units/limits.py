"""Limits on plain numbers: allowed ranges, tolerant comparisons and shapes."""

import math
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.errors import InputError

# Far above the error of converting units, far below anything that can be measured.
TOLERANCE = 1e-9

#: The most values in an array, and the most cases that arrays may broadcast to.
MAX_CASES = 10_000_000
#: The most axes of an array. numpy broadcasts 32, and procedures add some of their own.
MAX_AXES = 16
#: The largest finite value, in SI. Nothing real comes near it, and its powers do not overflow.
LARGEST = 1e30

_most_cases = ContextVar("most_cases", default=MAX_CASES)


def exceeds(value: Any, limit: Any) -> Any:
    """Return whether a value is above a limit by more than rounding: 36 in does not exceed 3 ft."""
    return value > limit * (1 + TOLERANCE * np.sign(limit))


def below(value: Any, limit: Any) -> Any:
    """Return whether a value is under a limit by more than rounding."""
    return value < limit * (1 - TOLERANCE * np.sign(limit))


class Range(NamedTuple):
    """The values that an input may take, in SI. ``words`` completes "must be ..."."""

    words: str
    low: float = -math.inf
    high: float = math.inf
    low_allowed: bool = True
    infinite: bool = False
    whole: bool = False

    def holds(self, value: Any) -> Any:
        """Return whether each value is in the range. NaN never is."""
        above = ~below(value, self.low) if self.low_allowed else value > self.low
        ok = above & ~exceeds(value, self.high)
        ok &= ~np.isnan(value) if self.infinite else np.isfinite(value)
        return ok & (value == np.round(value)) if self.whole else ok

    def sentence(self) -> str:
        """Return the sentence that states the range, or nothing if any finite value will do."""
        return "" if self == ANY else f"It must be {self.words}."

    def __repr__(self) -> str:
        return self.words


ANY = Range("finite")
POSITIVE = Range("greater than zero", 0.0, low_allowed=False)
NON_NEGATIVE = Range("zero or more", 0.0)
POSITIVE_OR_INFINITE = Range("greater than zero (inf for rigid)", 0.0, math.inf, False, True)
ZERO_TO_ONE = Range("from 0 to 1", 0.0, 1.0)
UP_TO_ONE = Range("greater than 0 and at most 1", 0.0, 1.0, low_allowed=False)


def first_failure(ok: Any) -> tuple[tuple[int, ...], str]:
    """Return the index of the first False, and words that point to it ("" for a scalar)."""
    index = tuple(int(i) for i in np.unravel_index(np.argmin(ok), np.shape(ok)))
    return index, f" at index {index[0] if len(index) == 1 else index}" if index else ""


def require(ok: Any, field: str, problem: str, /, **given: Any) -> None:
    """Raise an InputError unless ``ok`` holds everywhere, quoting the values at the first failure.

    >>> require(np.array([True, False]), "wheels", "must be even", wheels=np.array([2, 3]))
    Traceback (most recent call last):
    culvertjoints.errors.InputError: wheels: must be even; got 3 at index 1
    """
    if ok is True or ok is np.True_ or np.all(ok):
        return
    index, where = first_failure(ok)
    quoted = [
        ("" if name == field else f"{name} ") + _quote(value, np.shape(ok), index)
        for name, value in given.items()
    ]
    got = "; got " + " and ".join(quoted) if quoted else ""
    raise InputError(field, problem + got + where)


def _quote(value: Any, shape: tuple[int, ...], index: tuple[int, ...]) -> str:
    number = np.broadcast_to(getattr(value, "magnitude", value), shape)[index]
    return f"{number:.10g} {value.units:~P}" if hasattr(value, "units") else f"{number:.10g}"


def common_shape(shapes: Mapping[str, tuple[int, ...]]) -> tuple[int, ...]:
    """Return the shape that named arrays broadcast to, or an error that names two which clash.

    More than ``MAX_CASES`` are refused here, before any array of that size is made.
    """
    common: tuple[int, ...] = ()
    for name, shape in shapes.items():
        if shape and shape != common:
            if _clash(shape, common):
                other = next(other for other in shapes if _clash(shape, shapes[other]))
                raise InputError(
                    name, f"its shape {shape} does not broadcast with {other}'s {shapes[other]}"
                )
            # By hand, because numpy refuses the shapes that are too large with its own error.
            sizes = zip_longest(common[::-1], shape[::-1], fillvalue=1)
            common = tuple(b if a == 1 else a for a, b in sizes)[::-1]
            require_few_cases(math.prod(common), name)
    return common


@contextmanager
def at_most_cases(most: int) -> Iterator[None]:
    """Lower the limit on cases for a while."""
    token = _most_cases.set(most)
    try:
        yield
    finally:
        _most_cases.reset(token)


def require_few_cases(count: int, field: str) -> None:
    """Refuse arrays that broadcast to more cases than the limit."""
    if count > (most := _most_cases.get()):
        problem = f"the arrays make {count:,} cases, and the limit is {most:,}: run them in parts"
        raise InputError(field, problem)


def _clash(one: tuple[int, ...], other: tuple[int, ...]) -> bool:
    return any(a != b and 1 not in (a, b) for a, b in zip(one[::-1], other[::-1], strict=False))
