"""A row as a call of ``check_culvert``, in a form that lets like rows become one call on arrays."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.cases.decode import build
from culvertjoints.culverts.culvert.check import check_culvert
from culvertjoints.culverts.culvert.select import lightest
from culvertjoints.culverts.pipes import kind_of
from culvertjoints.inputs.base import Input
from culvertjoints.schedules.names import PARTS
from culvertjoints.units.conversion import make

#: A part ("pipe", "burial" ..., or "" for an argument of the call) and one of its fields.
Key = tuple[str, str]


class Form(NamedTuple):
    """What like rows share: the class of pipe, whether its strength is to be chosen, the values
    that cannot be arrays, and the fields that vary, each with its unit (None for words)."""

    pipe: type[Input]
    chooses: bool
    fixed: tuple[tuple[Key, Any], ...]
    varying: tuple[tuple[Key, str | None], ...]


class Call(NamedTuple):
    """One row: its form, its values of the fields that vary, and what reading it had to say."""

    form: Form
    values: tuple[Any, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def arguments(calls: Sequence[Call]) -> dict[str, Any]:
    """The arguments for calls of one form: arrays, or plain values for a single call."""
    form = calls[0].form
    given: dict[str, dict[str, Any]] = {part: {} for part in ("", "pipe", *PARTS)}
    for (part, name), value in form.fixed:
        given[part][name] = value
    columns = zip(*(call.values for call in calls), strict=True)
    for ((part, name), unit), values in zip(form.varying, columns, strict=True):
        given[part][name] = _stacked(values, unit)
    pipe: Any = build(form.pipe, given.pop("pipe"))
    if embedment := given.pop("embedment"):
        given["burial"]["embedment"] = build(PARTS["embedment"], embedment)
    if given["joint"] and "kind" not in given["joint"]:
        given["joint"]["kind"] = kind_of(pipe).usual_joint
    options = given.pop("")
    inputs = {part: build(PARTS[part], fields) for part, fields in given.items() if fields}
    return {"pipe": pipe, **inputs, **options}


def _stacked(values: Sequence[Any], unit: str | None) -> Any:
    if len(values) == 1:
        return make(values[0], unit) if unit else values[0]
    if unit is None:
        return list(values)
    return make(np.array(values), unit) if unit else np.array(values)


def run(calls: Sequence[Call]) -> Any:
    """The result of ``check_culvert`` for calls of one form."""
    procedure: Any = lightest if calls[0].form.chooses else check_culvert
    return procedure(**arguments(calls))
