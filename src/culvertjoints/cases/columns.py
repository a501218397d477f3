"""A schedule's columns: which field each one is, and the inputs that a row describes."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from culvertjoints.cases.decode import build, class_of, decode
from culvertjoints.cases.spreadsheet import resolve_marks
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import nearest
from culvertjoints.inputs.base import Input
from culvertjoints.inputs.burial import Burial, Embedment
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import PIPES
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.units import text

# Columns whose own names would be too common in a schedule carry their input's name.
_PREFIXES: dict[type[Input], str] = {LoadFactors: "factors_"}
_RENAMED: dict[tuple[type[Input], str], str] = {(Embedment, "width"): "embedment_width"}
# Fields that only the barrel check reads, and that a schedule may well use for other things.
_PASSED_THROUGH = {"surface", "bedding_class", "pipe_class", "d_load"}

#: For each input class, its fields by column name.
COLUMNS: dict[type[Input], dict[str, str]] = {
    cls: {
        _RENAMED.get((cls, name), _PREFIXES.get(cls, "") + name): name
        for name, spec in cls.specs.items()
        if (spec.kind or spec.options) and name not in _PASSED_THROUGH
    }
    for cls in (*PIPES, Burial, Embedment, Joint, LoadFactors)
}
NUMERIC = {column for cls in COLUMNS for column, n in COLUMNS[cls].items() if cls.specs[n].kind}
FIELDS = {"type", "method", "vehicle"}.union(*COLUMNS.values())


class FieldColumn(NamedTuple):
    """Where a field stands in a row, the unit in its heading, and that heading."""

    position: int
    unit: str
    heading: str


def split_heading(heading: str) -> tuple[str, str]:
    """The name in a heading, spelled as a field, and its unit.

    >>> split_heading(" Inside Diameter [in]")
    ('inside_diameter', 'in')
    """
    plain = unicodedata.normalize("NFKC", heading).strip()
    parts = re.fullmatch(r"(.*?)(?:[(\[](.*)[)\]])?", plain, re.DOTALL)
    assert parts is not None
    return "_".join(re.findall(r"[^\W_]+", parts[1].lower())), (parts[2] or "").strip()


@lru_cache(maxsize=4096)
def is_field(heading: str) -> bool:
    """Whether a heading names a field."""
    return _field_named(split_heading(heading)[0]) is not None


def _field_named(name: str) -> str | None:
    return _SQUEEZED.get(name.replace("_", ""))


_SQUEEZED = {name.replace("_", ""): name for name in FIELDS}


def _likely_field(words: str) -> str | None:
    """The field that a heading misspells, shortens or adds words to."""
    within = (name for name in sorted(NUMERIC) if f"_{name}_" in f"_{words}_")
    prefixed = f"factors_{words}" if f"factors_{words}" in FIELDS else None
    close, loose = (nearest(words, FIELDS, cutoff) for cutoff in (0.85, 0.75))
    return close or prefixed or max(within, key=len, default=None) or loose


def field_columns(header: Sequence[str], warn: Callable[[str], None]) -> dict[str, FieldColumn]:
    """The columns that are fields. Others pass through, with a warning if they look misspelt."""
    columns: dict[str, FieldColumn] = {}
    for position, heading in enumerate(header):
        words, unit = split_heading(heading)
        if (name := _field_named(words)) is None:
            if guess := _likely_field(words):
                warn(f"column {heading.strip()!r} is not used; did you mean {guess!r}?")
        elif name in columns:
            raise InputError("file", f"has two columns for {name}")
        else:
            columns[name] = FieldColumn(position, unit, " ".join(heading.split()))
    for name in ("type", "inside_diameter", "cover", "kind"):
        if name not in columns:
            raise InputError("file", f"has no column for {name}")
    return columns


def row_arguments(
    cells: Sequence[str], columns: Mapping[str, FieldColumn], mark: str
) -> tuple[dict[str, Any], list[str]]:
    """The arguments of ``check_joint`` for a row, and the filled columns that its pipe lacks."""
    values = {}
    for name, column in columns.items():
        if cell := cells[column.position].strip().removeprefix("'"):
            values[name] = _with_unit(cell, column.unit, mark, name) if name in NUMERIC else cell

    def given(cls: type[Input]) -> dict[str, Any]:
        return {field: values[name] for name, field in COLUMNS[cls].items() if name in values}

    pipe = class_of(values.get("type"), PIPES, "type")
    burial = given(Burial)
    if embedment := given(Embedment):
        burial["embedment"] = build(Embedment, embedment)
    arguments: dict[str, Any] = {
        "pipe": build(pipe, given(pipe)),
        "burial": build(Burial, burial),
        "joint": build(Joint, given(Joint)),
        "factors": build(LoadFactors, given(LoadFactors)),
    }
    if values.get("vehicle", "standard") != "standard":
        arguments["vehicle"] = decode(values["vehicle"], [Vehicle], "vehicle")
    if "method" in values:
        arguments["method"] = values["method"]
    of_pipes = {name for cls in PIPES for name in COLUMNS[cls]}
    return arguments, [name for name in values if name in of_pipes and name not in COLUMNS[pipe]]


def _with_unit(cell: str, unit: str, mark: str, name: str) -> str:
    """A cell as the text of a quantity. Its own unit comes before its heading's."""
    try:
        cell = resolve_marks(cell, mark)
    except ValueError as error:
        raise InputError(name, str(error)) from None
    return f"{cell} {unit}" if text.is_bare_number(cell) and unit not in ("", "-") else cell
