"""Imposes a settlement on a yielding beam step by step, stopping on given marks."""

from collections.abc import Callable, Iterator

import numpy as np

from culvertjoints.beam.yielding import State, YieldingBeam

#: How near a state is to a mark: 0 at rest, and 1 on the mark.
Gauge = Callable[[State], float]

# A step that must be this much shorter than the factor has stalled.
_STALLED = 1e-6
# So has an analysis with this many steps for each increment that was asked for.
_MOST_STEPS = 200
_ON_MARK = 2e-4


def march(
    model: YieldingBeam,
    *,
    increments: int,
    yield_curvature: float,
    last_factor: float,
    marks: list[Gauge],
) -> Iterator[State]:
    """Converged states at growing factors, which include 1 and a state on each mark.

    Up to 1 there are at least ``increments`` steps, and beyond it the steps grow with the factor.
    A step is cut back if it fails, adds much to the curvature or overshoots a mark. The states end
    at ``last_factor``, or earlier where no step, however short, will do.
    """
    before = last = model.at_rest()
    step = 1 / increments
    for _ in range(_MOST_STEPS * increments):
        if last.factor >= last_factor or step < _STALLED * max(last.factor, _STALLED):
            return
        goal = 1.0 if last.factor < 1 else last_factor
        step = min(step, (1.0 if last.factor < 1 else 4 * last.factor) / increments)
        factor = goal if last.factor + 1.01 * step >= goal else last.factor + step
        state = model.advance(last, factor, before)
        allowed = 8 / increments * max(yield_curvature, last.reached.max())
        if state is None or np.max(state.reached - last.reached) > allowed:
            step = (factor - last.factor) / 2
        elif shares := [_share(mark, last, state) for mark in marks if mark(state) > 1 + _ON_MARK]:
            step = (factor - last.factor) * min(shares)
        else:
            marks = [mark for mark in marks if mark(state) < 1]
            before, last, step = last, state, 1.5 * step
            yield state


def _share(mark: Gauge, short: State, beyond: State) -> float:
    """The share of a step that should land on a mark, kept off the ends in case the gauge jumps."""
    share = (1 + _ON_MARK / 2 - mark(short)) / (mark(beyond) - mark(short))
    return float(np.clip(share, 0.1, 0.95))
