"""Imposes a load step by step, and lands on given targets."""

from collections.abc import Callable, Iterator, Sequence
from typing import Generic, NamedTuple, TypeVar

import numpy as np

Point = TypeVar("Point")

# An analysis has stalled once it has taken this many steps for each increment that was asked for.
_MAX_STEPS = 100
_SMALLEST = 1e-9


class Target(NamedTuple, Generic[Point]):
    """A ``measure`` that reads 1 on the target, and how far past it a step may land."""

    measure: Callable[[Point], float]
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
    step_size: Callable[[Point, Point], float],
    targets: Sequence[Target[Point]],
    steps: Steps,
) -> Iterator[tuple[float, Point]]:
    """Yield solutions at growing load factors, which include 1 and a factor on each target.

    ``advance`` solves for a factor from the last solution, or returns None if it cannot. Its first
    guess lies a given share of the way from that solution to a guide. ``step_size`` returns a
    step's size over the greatest allowed. A step is cut back if it fails, is too long or overshoots
    a target. The solutions end at ``steps.end``, or earlier if even the shortest step fails.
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
        if point is None or (size := step_size(last, point)) > 1:
            share = 1 / 3 if point is None else max(0.1, min(0.7, 0.8 / size))
            step, growth = share * step, 0.6
            if step < max(steps.precision * now, _SMALLEST * steps.first):
                return
        elif shares := [_share(m, last, point) for m in targets if _passed(m, point)]:
            if step * min(shares) >= max(steps.precision * now / 50, _SMALLEST * steps.first):
                (then, guide), step, growth = (factor, point), step * min(shares), 0.5
                continue
            # The measure jumps here, so no shorter step would land any nearer to the target.
            targets = [target for target in targets if not _passed(target, point)]
            (then, guide), now, last = (now, last), factor, point
            yield now, point
        else:
            targets = [target for target in targets if target.measure(point) < 1]
            (then, guide), now, last = (now, last), factor, point
            step = max(step * min(growth, 0.8 / max(size, 0.1)), 1.01 * steps.precision * now)
            yield now, point


def _passed(target: Target[Point], point: Point) -> bool:
    return target.measure(point) > 1 + target.tolerance


def _share(target: Target[Point], short: Point, beyond: Point) -> float:
    """Return the share of a step that should land on a target, kept off both ends for safety."""
    before = target.measure(short)
    share = (1 + target.tolerance / 2 - before) / (target.measure(beyond) - before)
    return float(np.clip(share, 0.1, 0.98))
