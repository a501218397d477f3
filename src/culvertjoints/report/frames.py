"""A result, or a part of one, as a pandas frame with units in the headings."""

import dataclasses
import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np

from culvertjoints import lazy
from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input
from culvertjoints.report import numbers
from culvertjoints.report.record import Record
from culvertjoints.units import Kind, System, from_si, in_display_units, is_quantity, kinds

pandas = lazy.module("pandas", extra="frames")

#: A quantity does not carry its kind. Where kinds share an SI unit, the first whose pattern is
#: found in the field's name is shown.
KINDS_BY_NAME = (
    (r"position|station|cover|length|minimum|maximum|gap|\b[xyz]$", kinds.LENGTH),
    ("area", kinds.WALL_AREA),
    ("", kinds.SIZE),
    ("d_load", kinds.D_LOAD),
    ("modulus", kinds.SOIL_MODULUS),
    ("stress", kinds.STRESS),
    ("", kinds.PRESSURE),
    ("stiffness", kinds.SOIL_STIFFNESS),
    *(("", kind) for kind in vars(kinds).values() if isinstance(kind, Kind) and not kind.plain),
)

Columns = Iterator[tuple[str, Any]]


def frame(result: Any, part: str | None, units: str | None) -> Any:
    """See ``Result.to_frame``."""
    sheet: Record = result.sheet
    system = sheet.system_for(units)
    parts = [name for name, value in _fields(result) if _has_fields(value)]
    if part is None and not sheet.shape:
        part = "profile" if "profile" in parts else None
    elif part is not None and part not in parts:
        known = f"one of {', '.join(map(repr, parts))}" if parts else "left out"
        raise InputError("part", f"must be {known} for a {type(result).__name__}; got {part!r}")
    source = result if part is None else getattr(result, part)
    if part and hasattr(source, "to_frame"):
        return source.to_frame(units=system)
    columns = dict(_columns(source, "", system))
    if not sheet.shape and (rows := {k: v for k, v in columns.items() if np.ndim(v) == 1}):
        return pandas.DataFrame(rows)
    columns = {
        **dict(_varied(sheet, system)),
        **columns,
        **dict(_outcome(sheet) if not part else ()),
    }
    index = None
    if len(sheet.shape) > 1:
        index = pandas.MultiIndex.from_product(map(range, sheet.shape))
    flat = {name: np.broadcast_to(value, sheet.shape).ravel() for name, value in columns.items()}
    return pandas.DataFrame(flat, index=index)


def _has_fields(value: Any) -> bool:
    return dataclasses.is_dataclass(value) and not isinstance(value, Input | Record)


def _fields(source: Any) -> Columns:
    if isinstance(source, Mapping):
        return iter(source.items())
    names = (field.name for field in dataclasses.fields(source) if field.name[0] != "_")
    return ((name, getattr(source, name)) for name in names)


def _columns(source: Any, prefix: str, system: System) -> Columns:
    for name, value in _fields(source):
        name = prefix + name
        if _has_fields(value) or isinstance(value, Mapping):
            yield from _columns(value, f"{name}.", system)
        elif is_quantity(value):
            size = np.ma.filled(value.magnitude, np.nan)
            fitting = (k for words, k in KINDS_BY_NAME if re.search(words, name))
            if kind := next((k for k in fitting if _si_unit(k) == str(value.units)), None):
                yield _column(name, size, kind, system)
            else:
                yield f"{name} ({value.units:~P})", size
        elif isinstance(value, np.ndarray | np.generic | str | int | float):
            yield name, value


@cache
def _si_unit(kind: Kind) -> str:
    return str(from_si(1.0, kind).units)


def _column(words: str, si: Any, kind: Kind | None, system: System) -> tuple[str, Any]:
    shown = in_display_units(si, kind, system) if kind and kind.metric else si
    return numbers.heading(words, kind, system), shown


def _varied(sheet: Record, system: System) -> Columns:
    seen: list[str] = []
    for description, _, si, kind, _ in sheet.inputs:
        if np.ndim(si):
            seen.append(description)
            count = seen.count(description)
            yield _column(f"{description} {count}" if count > 1 else description, si, kind, system)


def _outcome(sheet: Record) -> Columns:
    for name, check in sheet.checks.items():
        yield f"{name}_ratio", np.where(check.compared().made, check.ratio, np.nan)
    if sheet.checks:
        yield from zip(("governing_check", "governing_ratio"), sheet.governing, strict=True)
    if sheet.verdict is not None:
        yield "verdict", sheet.verdict
