"""A row's values as the catalog's words, and the catalog's pipe as a row's values."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from culvertjoints.catalog import designation
from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input
from culvertjoints.schedules.cells import Measure
from culvertjoints.units import is_quantity
from culvertjoints.units.constants import INCH
from culvertjoints.units.conversion import unpack
from culvertjoints.units.text import is_us

#: What a class, a gauge and an SDR look like, where one value for all rows may be any of them.
_LOOKS = {
    "class": re.compile(r"cl.*|[iv]+|[1-5]|.*\d ?-?d.*|d[ l\d-].*", re.I),
    "gauge": re.compile(r".*ga.*|8|1[02468]|0?\.\d+.*", re.I),
    "SDR": re.compile(r"s?dr.*|[2-5]\d(\.5)?", re.I),
}


def is_grade(name: str, value: Any, grade: str) -> bool:
    """Whether a strength for all rows is one for pipe of this grade. One that is nobody's counts
    for all, so that it is refused."""
    fitting = [word for word, looks in _LOOKS.items() if looks.fullmatch(str(value))]
    return name == "strength" and (grade in fitting or not fitting)


def in_words(value: Measure | str) -> str:
    if isinstance(value, str):
        return value
    if not value.unit:
        raise InputError("thickness", "has no unit")
    if is_us(value.unit):
        return f"{value.meters / INCH:.6g} in"
    return f"{value.meters * 1000:.6g} mm"


@lru_cache(maxsize=4096)
def standard_fields(name: str) -> tuple[type[Input], Mapping[str, Any]]:
    """A standard pipe's fields, without those that it has by default."""
    pipe = designation.standard_pipe(name)
    fields: dict[str, Any] = {"assumed": tuple(pipe.assumed)}
    for field, spec in pipe.specs.items():
        value = getattr(pipe, field)
        if value is None or field in ("assumed", "modulus"):
            continue
        if is_quantity(value):
            number, unit = unpack(value)
            fields[field] = Measure(float(number), unit)
        else:
            fields[field] = Measure(float(value), "") if spec.kind else str(value)
    return type(pipe), fields
