"""Imposes a settlement on a yielding beam step by step, and finds where given marks are reached."""

from collections.abc import Callable, Iterator

import numpy as np

from culvertjoints.beam.yielding import State, YieldingBeam

#: How near a state is to a mark: 0 at rest, and 1 on the mark.
Gauge = Callable[[State], float]

# A step that must be this much shorter than the factor has stalled.
_STALLED = 1e-6
# So has an analysis with this many steps for each increment that was asked for.
_MOST_STEPS = 200
_ON_MARK = 1e-4


def march(
    model: YieldingBeam,
    *,
    increments: int,
    yield_curvature: float,
    last_factor: float,
    marks: list[Gauge],
) -> Iterator[State]:
    """Converged states at growing factors, which include 1 and the first state on each mark.

    Up to 1 there are at least ``increments`` steps, and beyond it the steps grow with the factor.
    A step is halved if it fails, or if it adds much to the curvature. The states end at
    ``last_factor``, or earlier if no step, however short, finds an equilibrium.
    """
    before = last = model.at_rest()
    step, pending = 1 / increments, list(marks)
    for _ in range(_MOST_STEPS * increments):
        if last.factor >= last_factor:
            return
        goal = 1.0 if last.factor < 1 else last_factor
        step = min(step, (1.0 if last.factor < 1 else 4 * last.factor) / increments)
        factor = goal if last.factor + 1.01 * step >= goal else last.factor + step
        state = model.advance(last, factor, before)
        allowed = 8 / increments * max(yield_curvature, last.reached.max())
        if state is None or np.max(state.reached - last.reached) > allowed:
            step = (factor - last.factor) / 2
            if step < _STALLED * max(last.factor, _STALLED):
                return
            continue
        for mark in pending:
            if mark(state) > 1 + _ON_MARK:
                state = _on_mark(model, last, state, mark)
        pending = [mark for mark in pending if mark(state) < 1]
        before, last, step = last, state, 1.5 * step
        yield state


def _on_mark(model: YieldingBeam, last: State, beyond: State, mark: Gauge) -> State:
    """The state just past a mark that lies within a step, by regula falsi kept off its ends."""
    short = last
    for _ in range(40):
        low, high = mark(short), mark(beyond)
        if high <= 1 + _ON_MARK:
            break
        share = np.clip((1 + _ON_MARK / 2 - low) / (high - low), 0.02, 0.98)
        state = model.advance(last, short.factor + share * (beyond.factor - short.factor), beyond)
        if state is None:
            break
        short, beyond = (state, beyond) if mark(state) < 1 else (short, state)
    return beyond
