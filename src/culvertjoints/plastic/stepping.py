"""Steps along a curve that depends on its path, and lands exactly on each event."""

from collections.abc import Callable
from typing import TypeVar

from culvertjoints.errors import ConvergenceError
from culvertjoints.plastic.numerics import TINY, solve
from culvertjoints.plastic.states import Limits

Point = TypeVar("Point")

_MOST_STEPS = 100_000
_SHORTEST = 2.0**-24


def _margins(events: Limits) -> dict[str, float]:
    """How far each demand is past its capacity, from −1 to 1, whatever the capacity's sign."""
    return {name: (d - c) / (abs(d) + abs(c) + TINY) for name, (d, c) in events.items()}


def first_passed(events: Limits) -> str | None:
    """The first event whose demand is above its capacity."""
    return next((name for name, (demand, capacity) in events.items() if demand > capacity), None)


def march(
    points: list[Point],
    advance: Callable[[Point, float], Point],
    events: Callable[[Point], Limits],
    stride: Callable[[Point], float],
    too_far: Callable[[Point, Point], bool],
) -> str:
    """Append points up to the first event, and return its name.

    ``advance`` takes one step of a given length, ``stride`` is the longest step from a point, and
    a step is halved while it goes ``too_far``.
    """
    if passed := first_passed(events(points[-1])):
        return passed
    share = 1.0
    for _ in range(_MOST_STEPS):
        start = points[-1]
        length = share * stride(start)
        end = advance(start, length)
        if too_far(start, end) and share > _SHORTEST:
            share /= 2
        elif first_passed(events(end)):
            return _land(points, advance, events, length)
        else:
            points.append(end)
            share = min(1.0, 1.25 * share)
    raise ConvergenceError("loads", f"the curve reached no limit state in {_MOST_STEPS} steps")


def _land(
    points: list[Point],
    advance: Callable[[Point, float], Point],
    events: Callable[[Point], Limits],
    overshoot: float,
) -> str:
    start = points[-1]
    passed = [n for n, margin in _margins(events(advance(start, overshoot))).items() if margin > 0]

    def margins(length: float) -> dict[str, float]:
        every = _margins(events(advance(start, length)))
        return {name: every[name] for name in passed}

    length = solve(lambda length: max(margins(length).values()), 0.0, overshoot)
    if length > 1e-9 * overshoot:
        points.append(advance(start, length))
    reached = margins(length)
    return max(reached, key=reached.__getitem__)
