"""What puts a row in doubt: a cell that is not read, yet says something else of the pipe than what
is checked; or something assumed that the row's own words speak against."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, RigidPipe, ThermoplasticPipe
from culvertjoints.inputs.spellings import class_numeral
from culvertjoints.inputs.vehicle import Railway, vehicle_named
from culvertjoints.schedules import hints
from culvertjoints.schedules.call import Key
from culvertjoints.schedules.cells import Measure, leaves_open, length, says_nothing
from culvertjoints.schedules.columns import Column
from culvertjoints.schedules.designation import RowPipe
from culvertjoints.schedules.headings import words_of
from culvertjoints.schedules.names import ROUND
from culvertjoints.units import below, exceeds

#: For each kind of pipe, the word for its grade and the columns that may give one.
_GRADES: dict[type, tuple[str, tuple[str, ...]]] = {
    RigidPipe: ("class", ("strength", "pipe_class", "d_load")),
    CorrugatedMetalPipe: ("gauge", ("strength", "gauge", "thickness")),
    ThermoplasticPipe: ("SDR", ("strength", "sdr")),
}
#: The trucks that are no heavier than the traffic of a row that names none.
_WITHIN_HL93 = re.compile(r"HL-93.*|HS?-(1\d|20)")
#: Our own screen: below this compaction, in percent, a class of backfill may not make a Type 2.
_TYPE_2 = {None: 90, "I": 90, "II": 90, "III": 95}


class _Hint(NamedTuple):
    """What a cell speaks of, and the value that it gives if that is clear."""

    topic: str
    value: Any = None


def of_unread(column: Column, cell: str, pipe: RowPipe, fields: Mapping[Key, Any]) -> str | None:
    """The warning that a filled cell draws in a column that is not read."""
    for hint in _hints(column.heading, cell):
        if doubt := _against(hint, pipe, fields):
            return (
                f"Column {quoted(column.heading)} is not used, and its {quoted(cell)} {doubt}: "
                "--column says what it is, or that it is nothing."
            )
    return None


def of_assumed(cells: Mapping[str, str], pipe: RowPipe, fields: Mapping[Key, Any]) -> Iterator[str]:
    """The warnings on what was assumed for a row. ``cells`` are those that are read, as typed."""
    grade, names = _GRADES[pipe.cls]
    if _is_ungraded(pipe, fields):
        for cell in filter(None, map(cells.get, names)):
            if not leaves_open(cell):
                yield (
                    f"The {grade} is {quoted(cell)}, so the one that is checked may not be the "
                    "pipe's: give it, or leave the cell empty."
                )
    if pipe.cls is RigidPipe and _is_poorly_bedded(fields):
        yield (
            "A Type 2 installation is assumed, but the backfill may be too poor for one: "
            "give the installation."
        )


def _is_ungraded(pipe: RowPipe, fields: Mapping[Key, Any]) -> bool:
    return pipe.chooses or "wall_area" in fields.get(("pipe", "assumed"), ())


def _is_poorly_bedded(fields: Mapping[Key, Any]) -> bool:
    if ("burial", "installation") in fields or ("burial", "bedding_class") in fields:
        return False
    soil, compaction = (fields.get(("embedment", name)) for name in ("soil_class", "compaction"))
    if soil not in _TYPE_2 or compaction == "dumped":
        return True
    if not isinstance(compaction, Measure):
        return bool(soil == "III")
    return bool(compaction.number < _TYPE_2[soil])


def _against(hint: _Hint, pipe: RowPipe, fields: Mapping[Key, Any]) -> str | None:
    """How a hint differs from what is checked, if it does."""
    topic, value = hint
    vehicle = fields.get(("", "vehicle"), "standard")
    if topic == "shape":
        return "may mean that the pipe is not round"
    if topic == "railway":
        return None if isinstance(vehicle, Railway) else "may mean a railway load"
    if topic == "vehicle":
        is_standard = isinstance(vehicle, str)
        is_within = is_standard and value and _WITHIN_HL93.fullmatch(value.name)
        is_same = not is_standard and value is not None and value == vehicle
        return None if is_within or is_same else "may mean other traffic than is checked"
    if topic == "cover":
        greatest = fields["burial", "cover"]
        least = fields.get(("", "shallowest"), greatest)
        is_outside = below(value, least.meters) or exceeds(value, greatest.meters)
        return "gives a cover that is not checked" if is_outside else None
    grade = _GRADES[pipe.cls][0]
    if topic not in (grade, "grade"):
        return None
    checked = fields.get(("pipe", "pipe_class")) or fields.get(("pipe", "gauge"))
    differs = value and checked and value != getattr(checked, "number", checked)
    return f"may be the pipe's {grade}" if differs or _is_ungraded(pipe, fields) else None


@lru_cache(maxsize=4096)
def _hints(heading: str, cell: str) -> tuple[_Hint, ...]:
    name, words = _name(heading), " ".join(cell[: hints.MAX_CELL_LENGTH].lower().split())
    if says_nothing(cell) or hints.NO.fullmatch(words) or hints.ENDS.search(name):
        return ()
    words = hints.STREET.sub(" ", words)
    found = [*_of_traffic(name, words), *_of_cover(words)]
    words = hints.OTHER_PIPE.sub(" ", words).strip()
    is_shape = "shape" in name.split() and words.isalpha() and words not in (*ROUND, *hints.LINES)
    if is_shape or hints.SHAPE.search(words) or hints.SHAPE.search(name):
        found.append(_Hint("shape"))
    if not hints.OTHER_CLASSES.search(name):
        found += _of_grade(name, hints.CLASS_OF_OTHER.sub(" ", words))
    return tuple(found)


@lru_cache(maxsize=4096)
def _name(heading: str) -> str:
    return words_of(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading))


def _of_traffic(name: str, words: str) -> Iterator[_Hint]:
    if hints.RAILWAY.search(words) or hints.RAILWAY.search(name):
        yield _Hint("railway")
    if hints.HEAVY_TRAFFIC.search(words):
        yield _Hint("vehicle")
    for code in () if hints.NAMES.search(name) else hints.VEHICLE.findall(words):
        try:
            yield _Hint("vehicle", vehicle_named(code))
        except InputError:
            yield _Hint("vehicle")


def _of_cover(words: str) -> Iterator[_Hint]:
    for found in hints.COVER.finditer(words):
        with suppress(ValueError):
            yield _Hint("cover", length(found[1] or found[2], "", ".").meters)


def _of_grade(name: str, words: str) -> Iterator[_Hint]:
    for numeral in hints.CLASS.findall(words):
        yield _Hint("class", class_numeral(numeral).upper())
    for found in hints.GAUGE.finditer(words):
        yield _Hint("gauge", float(found[1] or found[2]))
    if hints.D_LOAD.search(words) or (
        hints.NUMERAL.fullmatch(words) and not hints.NAMES.search(name)
    ):
        yield _Hint("class")
    if hints.SDR.search(words):
        yield _Hint("SDR")
    if hints.GRADE_HEADING.search(name):
        yield _Hint("grade")
