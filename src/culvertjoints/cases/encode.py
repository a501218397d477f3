"""Converts inputs and results to data that strict JSON can hold."""

import dataclasses
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from culvertjoints.cases.names import type_name
from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input
from culvertjoints.report import Sheet
from culvertjoints.units import Kind, is_quantity, unit_text


def encode(value: Any) -> Any:
    """Convert a value to dicts, lists, text, numbers and None. Infinity becomes "inf"."""
    if isinstance(value, Input):
        given = ((name, getattr(value, name)) for name in value.specs)
        fields = {name: encode(field) for name, field in given if field is not None}
        if fields.get("assumed") == []:
            del fields["assumed"]
        if "installation" in value.defaulted:
            # A buried pipe's bedding is unknown unless it is given, and must stay so.
            del fields["installation"]
        return {"type": type_name(type(value)), **fields}
    if is_quantity(value):
        return {"value": encode(value.magnitude), "unit": unit_text(value)}
    if dataclasses.is_dataclass(value):
        return _attributes(value)
    if isinstance(value, Mapping):
        return _mapping(value)
    if hasattr(value, "__array__"):
        return encode(np.asanyarray(value).tolist())
    if isinstance(value, list | tuple | range):
        return [encode(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    if not isinstance(value, str | int | float | None):
        raise InputError("case", f"cannot hold a value of type {type(value).__name__}")
    return value


def _mapping(items: Mapping[Any, Any]) -> dict[str, Any]:
    """Convert a mapping. A key such as (size, grade) becomes one level of nesting for each part."""
    nested: dict[str, Any] = {}
    for key, item in items.items():
        *outer, last = key if isinstance(key, tuple) else (key,)
        level = nested
        for part in outer:
            level = level.setdefault(part, {})
        level[last] = encode(item)
    return nested


def _attributes(result: Any) -> dict[str, Any]:
    """Return a result's public properties and fields, under their own names."""
    cls = type(result)
    names = [name for name in dir(cls) if isinstance(getattr(cls, name), property)]
    names = [field.name for field in dataclasses.fields(result)] + names
    names.sort(key=lambda name: name != "ok")
    values = {name: getattr(result, name) for name in names if not name.startswith("_")}
    return {n: encode(v) for n, v in values.items() if not isinstance(v, Sheet | Kind)}
