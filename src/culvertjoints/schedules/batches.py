"""Runs rows that are alike as one call of ``check_culvert`` on arrays.

A batch that raises an error is halved until each bad row stands alone, so that it spares the rest.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from culvertjoints.cases.decode import build
from culvertjoints.culverts.culvert import check_culvert
from culvertjoints.culverts.selection import lightest
from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input
from culvertjoints.materials import material_of
from culvertjoints.progress import progress
from culvertjoints.schedules.cells import Measure
from culvertjoints.schedules.meanings import PARTS, column_of
from culvertjoints.units.conversion import make

#: A part ("pipe", "burial" ..., or "" for an argument of the call) and one of its fields.
Key = tuple[str, str]


#: Marks a pipe that is already buried, even if nothing of it was measured.
EXISTING: Key = ("", "existing")
#: The field of the burial that holds each part.
_IN_BURIAL = {
    "embedment": "embedment",
    "trench": "arching",
    "jacked": "arching",
    "footing": "footings",
}
_COVERS = {("burial", "cover"), ("", "shallowest")}


class Form(NamedTuple):
    """What rows must share to run as one call on arrays.

    ``chooses`` says that the class or gauge is to be selected. ``fixed`` holds the values that
    cannot be arrays. ``varying`` names the fields that differ from row to row, each with its unit,
    or with None if it holds words.
    """

    pipe: type[Input]
    chooses: bool
    fixed: tuple[tuple[Key, Any], ...]
    varying: tuple[tuple[Key, str | None], ...]

    @property
    def existing(self) -> bool:
        """Whether the pipes are already buried."""
        return any(key == EXISTING for key, _ in self.fixed)


class Call(NamedTuple):
    """One row: its form, its values of the varying fields, and the notes from reading it."""

    form: Form
    values: tuple[Any, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def covers(self) -> tuple[float, float]:
        """Return the least and the greatest cover, in meters."""
        covers = [
            Measure(value, unit or "").meters
            for (key, unit), value in zip(self.form.varying, self.values, strict=True)
            if key in _COVERS
        ]
        return min(covers), max(covers)


class Outcome(NamedTuple):
    """The ``result`` of some calls, and that of the ``lightest`` class or gauge which passes.

    They differ only for existing pipes whose class or gauge is unknown.
    """

    result: Any
    lightest: Any


def arguments(calls: Sequence[Call]) -> dict[str, Any]:
    """Return the arguments for calls of one form: arrays, or plain values for a single call."""
    form = calls[0].form
    given: dict[str, dict[str, Any]] = {part: {} for part in ("", "pipe", *PARTS)}
    for (part, name), value in form.fixed:
        given[part][name] = value
    columns = zip(*(call.values for call in calls), strict=True)
    for ((part, name), unit), values in zip(form.varying, columns, strict=True):
        given[part][name] = _stacked(values, unit)
    pipe: Any = build(form.pipe, given.pop("pipe"))
    _nest_in_burial(given)
    if given["joint"] and "kind" not in given["joint"]:
        given["joint"]["kind"] = material_of(pipe).usual_joint
    options = given.pop("")
    if options.pop("existing", False):
        options["condition"] = build(PARTS["condition"], given.pop("condition"))
    inputs = {part: build(PARTS[part], fields) for part, fields in given.items() if fields}
    return {"pipe": pipe, **inputs, **options}


def _nest_in_burial(given: dict[str, dict[str, Any]]) -> None:
    """Build the inputs that a burial holds, and move them among its fields."""
    burial = given["burial"]
    for part, name in _IN_BURIAL.items():
        if not (fields := given.pop(part)):
            continue
        if name in burial:
            problem = "give only one of an arching factor, a trench and a jacked bore"
            raise InputError(column_of(part, next(iter(fields))), problem)
        try:
            built = build(PARTS[part], fields)
        except InputError as error:
            raise InputError(column_of(part, error.field), error.problem) from None
        burial[name] = [built] if name == "footings" else built


def _stacked(values: Sequence[Any], unit: str | None) -> Any:
    if len(values) == 1:
        return make(values[0], unit) if unit else values[0]
    if unit is None:
        return list(values)
    return make(np.array(values), unit) if unit else np.array(values)


def run(calls: Sequence[Call]) -> Any:
    """Return the result of ``check_culvert`` for calls of one form.

    A new pipe with no class or gauge gets the lightest that passes. An existing one is checked as
    the weakest that is made.
    """
    form = calls[0].form
    procedure: Any = lightest if form.chooses and not form.existing else check_culvert
    return procedure(**arguments(calls))


def _run_and_select(calls: Sequence[Call]) -> Outcome:
    result, form = run(calls), calls[0].form
    if form.chooses and form.existing and not np.all(result.ok):
        return Outcome(result, lightest(**arguments(calls)))
    return Outcome(result, result)


#: Large enough that a call's fixed cost is lost in it, and small enough to keep memory low.
BATCH_SIZE = 2_500

#: Some rows by index, and their outcome or the error of the only one.
Batch: TypeAlias = tuple[Sequence[int], Any]


def run_batches(calls: Mapping[int, Call]) -> Iterator[Batch]:
    """Run every row exactly once, in no set order."""
    by_form: dict[Form, list[int]] = {}
    for index, call in calls.items():
        by_form.setdefault(call.form, []).append(index)
    # Rows with the same pipe share their solves, so they are put in the same batch.
    for rows in by_form.values():
        rows.sort(key=lambda index: calls[index].values)
    batches = [
        rows[start : start + BATCH_SIZE]
        for rows in by_form.values()
        for start in range(0, len(rows), BATCH_SIZE)
    ]
    for rows in progress(batches, "Checking batches of rows"):
        # Inputs are far cheaper to build than to check, so their faults are sifted out first.
        valid: list[int] = []
        for some, outcome in _bisect_errors(arguments, rows, calls):
            if isinstance(outcome, Exception):
                yield some, outcome
            else:
                valid += some
        if valid:
            yield from _bisect_errors(_run_and_select, valid, calls)


def _bisect_errors(
    work: Callable[[Sequence[Call]], Any], rows: Sequence[int], calls: Mapping[int, Call]
) -> Iterator[Batch]:
    try:
        outcome = work([calls[index] for index in rows])
    except Exception as error:  # even a fault of ours in one row must spare the others
        outcome = error.with_traceback(None)
    if isinstance(outcome, Exception) and len(rows) > 1:
        yield from _bisect_errors(work, rows[: len(rows) // 2], calls)
        yield from _bisect_errors(work, rows[len(rows) // 2 :], calls)
    else:
        yield rows, outcome
