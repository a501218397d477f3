"""Imposes a load step by step, stopping on given marks."""

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

Point = TypeVar("Point")

# An analysis has stalled once it has taken this many steps for each increment that was asked for.
_MAX_STEPS = 100
_SMALLEST = 1e-9


class Mark(NamedTuple, Generic[Point]):
    """A ``gauge`` that reads 1 on the mark, and how far past it a point may land."""

    gauge: Callable[[Point], float]
    tolerance: float


class Steps(NamedTuple):
    """At least ``increments`` steps up to a factor of 1, from a ``first`` one, and on to ``end``.

    A step that must be shorter than ``precision`` times the factor has stalled.
    """

    first: float
    increments: int
    end: float
    precision: float


def march(
    start: Point,
    advance: Callable[[Point, float, Point, float], Point | None],
    stride: Callable[[Point, Point], float],
    marks: Sequence[Mark[Point]],
    steps: Steps,
) -> Iterator[tuple[float, Point]]:
    """Points at growing factors, which include 1 and a point on each mark.

    ``advance`` takes the last point to a factor, or returns None; its first guess lies a given
    share of the way from that point to a guide. ``stride`` is a step's size over the most that it
    may be. A step is cut back if it fails, is too long or overshoots a mark. The points end at
    ``steps.end``, or earlier where no step, however short, will do.
    """
    now, last, (then, guide), step = 0.0, start, (-np.inf, start), steps.first
    growth = 2.0
    for _ in range(_MAX_STEPS * steps.increments):
        if now >= steps.end:
            return
        goal = min(1.0, steps.end) if now < 1 else steps.end
        step = min(step, (1.0 if now < 1 else 4 * now) / steps.increments)
        factor = goal if now + 1.01 * step >= goal else now + step
        point = advance(last, factor, guide, (factor - now) / (then - now))
        step, growth = factor - now, min(2 * growth, 8.0)
        if point is None or (size := stride(last, point)) > 1:
            share = 1 / 3 if point is None else max(0.1, min(0.7, 0.8 / size))
            step, growth = share * step, 0.6
            if step < max(steps.precision * now, _SMALLEST * steps.first):
                return
        elif shares := [_share(m, last, point) for m in marks if _passed(m, point)]:
            if step * min(shares) >= max(steps.precision * now / 50, _SMALLEST * steps.first):
                (then, guide), step, growth = (factor, point), step * min(shares), 0.5
                continue
            # The gauge jumps, or all but does: this is as near as a step can come.
            marks = [mark for mark in marks if not _passed(mark, point)]
            (then, guide), now, last = (now, last), factor, point
            yield now, point
        else:
            marks = [mark for mark in marks if mark.gauge(point) < 1]
            (then, guide), now, last = (now, last), factor, point
            step = max(step * min(growth, 0.8 / max(size, 0.1)), 1.01 * steps.precision * now)
            yield now, point


def _passed(mark: Mark[Point], point: Point) -> bool:
    return mark.gauge(point) > 1 + mark.tolerance


def _share(mark: Mark[Point], short: Point, beyond: Point) -> float:
    """The share of a step that should land on a mark, kept off the ends in case the gauge jumps."""
    before = mark.gauge(short)
    share = (1 + mark.tolerance / 2 - before) / (mark.gauge(beyond) - before)
    return float(np.clip(share, 0.1, 0.98))
