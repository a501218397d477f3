"""Steps along a curve that depends on its path, and lands exactly on each event."""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from culvertjoints.errors import ConvergenceError
from culvertjoints.plastic.numerics import TINY, find_root
from culvertjoints.progress import progress
from culvertjoints.units.annotations import Numbers

Point = TypeVar("Point")
#: The demand and the capacity of each limit state, by name.
Limits = dict[str, tuple[Numbers, Numbers]]

_MAX_STEPS = 100_000
_MIN_STEP_SHARE = 2.0**-24


def _margins(events: Limits) -> dict[str, float]:
    """Return how far each demand is past its capacity, on a scale from −1 to 1."""
    return {name: (d - c) / (abs(d) + abs(c) + TINY) for name, (d, c) in events.items()}


def first_passed(events: Limits) -> str | None:
    """Return the name of the first event whose demand is above its capacity, if any."""
    return next((name for name, (demand, capacity) in events.items() if demand > capacity), None)


def march(
    points: list[Point],
    advance: Callable[[Point, float], Point],
    events: Callable[[Point], Limits],
    max_step: Callable[[Point], float],
    step_too_long: Callable[[Point, Point], bool],
) -> str:
    """Append points up to the first event, and return the event's name.

    ``advance`` takes one step of a given length, and ``max_step`` gives the longest step from a
    point. A step is halved for as long as ``step_too_long`` is true of it.
    """
    if passed := first_passed(events(points[-1])):
        return passed
    share = 1.0
    for _ in range(_MAX_STEPS):
        start = points[-1]
        length = share * max_step(start)
        end = advance(start, length)
        if step_too_long(start, end) and share > _MIN_STEP_SHARE:
            share /= 2
        elif first_passed(events(end)):
            return _locate_event(points, advance, events, length)
        else:
            points.append(end)
            share = min(1.0, 1.25 * share)
    raise ConvergenceError("loads", f"the curve reached no limit state in {_MAX_STEPS} steps")


def _locate_event(
    points: list[Point],
    advance: Callable[[Point, float], Point],
    events: Callable[[Point], Limits],
    overshoot: float,
) -> str:
    """Find the event within a step that overshot it, append that point and return its name."""
    start = points[-1]
    passed = [n for n, margin in _margins(events(advance(start, overshoot))).items() if margin > 0]
    tried: dict[float, tuple[Point, float, str]] = {}

    def excess(length: float) -> float:
        point = advance(start, length) if length else start
        margins = _margins(events(point))
        name = max(passed, key=margins.__getitem__)
        tried[length] = point, margins[name], name
        return margins[name]

    find_root(excess, 0.0, overshoot, 1e-10)
    # Where the state jumps, the curve must end on the safe side of the jump.
    length = max(x for x, (_, margin, _) in tried.items() if margin < 1e-11)
    if length > 1e-9 * overshoot:
        points.append(tried[length][0])
    reached = min(x for x, (_, margin, _) in tried.items() if x >= length and margin >= 0)
    return tried[reached][2]


def map_distinct_cases(
    fields: dict[str, Numbers],
    deformations: Numbers,
    read: Callable[[dict[str, float], Numbers], tuple[Numbers, ...]],
) -> tuple[Numbers, ...]:
    """Call ``read`` once for each distinct combination of the values in ``fields``.

    ``read`` takes one combination and the deformations that belong to it, and returns some numbers
    followed by one name. Each of those is gathered into an array of the broadcast shape.
    """
    fields = {name: value for name, value in fields.items() if value is not None}
    if not any(np.ndim(value) for value in fields.values()):
        return read({name: float(value) for name, value in fields.items()}, deformations)
    *columns, deformations = np.broadcast_arrays(*fields.values(), deformations)
    table = np.stack([column.ravel() for column in columns], axis=1)
    distinct, owners = np.unique(table, axis=0, return_inverse=True)
    numbers, names = None, np.empty(deformations.size, dtype=object)
    for index, row in enumerate(progress(distinct.tolist(), "Tracing curves")):
        own = owners.ravel() == index
        *found, names[own] = read(dict(zip(fields, row, strict=True)), deformations.ravel()[own])
        numbers = np.empty((len(found), deformations.size)) if numbers is None else numbers
        numbers[:, own] = np.broadcast_arrays(*found)
    assert numbers is not None
    return *numbers.reshape(-1, *deformations.shape), names.astype(str).reshape(deformations.shape)
