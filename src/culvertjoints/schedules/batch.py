"""Runs like rows as arrays, and halves a batch until each bad row stands alone."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias

from culvertjoints.progress import progress
from culvertjoints.schedules.call import Call, Form, arguments, run

#: Large enough that a call's fixed cost is lost in it, and small enough to keep memory low.
ROWS_AT_ONCE = 1_000

#: Some rows by index, and their result or the error of the only one.
Batch: TypeAlias = tuple[Sequence[int], Any]


def run_batches(calls: Mapping[int, Call]) -> Iterator[Batch]:
    """Every row exactly once, in no set order."""
    like: dict[Form, list[int]] = {}
    for index, call in calls.items():
        like.setdefault(call.form, []).append(index)
    batches = [
        rows[start : start + ROWS_AT_ONCE]
        for rows in like.values()
        for start in range(0, len(rows), ROWS_AT_ONCE)
    ]
    for rows in progress(batches, "Checking batches of rows"):
        # Inputs are far cheaper to build than to check, so their faults are sifted out first.
        sound: list[int] = []
        for some, outcome in _halving(arguments, rows, calls):
            if isinstance(outcome, Exception):
                yield some, outcome
            else:
                sound += some
        if sound:
            yield from _halving(run, sound, calls)


def _halving(
    work: Callable[[Sequence[Call]], Any], rows: Sequence[int], calls: Mapping[int, Call]
) -> Iterator[Batch]:
    try:
        outcome = work([calls[index] for index in rows])
    except Exception as error:  # even a fault of ours in one row must spare the others
        outcome = error.with_traceback(None)
    if isinstance(outcome, Exception) and len(rows) > 1:
        yield from _halving(work, rows[: len(rows) // 2], calls)
        yield from _halving(work, rows[len(rows) // 2 :], calls)
    else:
        yield rows, outcome
