"""The warnings that a schedule adds to a row's check.

One kind is for a cell that is not read, yet says something else of the pipe than what is checked.
The other is for an assumption that the row's own words contradict.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from culvertjoints.catalog.designation import SHAPES
from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.spellings import class_numeral
from culvertjoints.inputs.vehicle import Railway, vehicle_named
from culvertjoints.schedules.batches import EXISTING, Key
from culvertjoints.schedules.cells import leaves_open, length
from culvertjoints.schedules.columns import Column
from culvertjoints.schedules.headings import END_STRUCTURES, spaced
from culvertjoints.schedules.pipes import STRENGTHS, RowPipe
from culvertjoints.schedules.shapes import is_pipe_shape, shape_named
from culvertjoints.schedules.tables.table import MAX_CELL_LENGTH
from culvertjoints.units import below, exceeds


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])")


#: Headings of names, under which E-80 is an endwall and II a phase.
NAME_HEADINGS = _words(
    r"id|no|number|name|mark|tag|ref|label|phase|stage|zone|sheet|"
    r"^(?:pipe|culvert|line|run|structure|str|asset|item)$"
)
#: Headings whose cells may be a class or a gauge in any spelling.
GRADE_HEADING = _words(r"class|cl$|gauge|gage|ga|sdr|strength|d load")
_CLASSED = (
    r"backfill|bedding|embedment|soil|fill|rip ?rap|stone|rock|aggregate|base|road|roadway|highway|"
    r"functional|route|stream|wetland|condition|asset|excavation|geotextile|headwall|joint"
)
#: Other things that have classes, in a heading and in a cell.
OTHER_CLASSES = _words(_CLASSED)
CLASS_OF_OTHER = _words(
    rf"(?:class|cl)[ .-]*\w{{1,3}} (?:{_CLASSED})|"
    rf"(?:{_CLASSED})\W{{1,3}}(?:class|cl)[ .-]*\w{{1,3}}"
)

#: The answer under a heading such as "Railroad" that says there is none.
NO = re.compile(r"no?|none|false|0")
#: A whole cell that marks a pipe as buried, under a heading such as "Status".
EXISTS = re.compile(r"(?:existing|exist|extg|ex)\.?(?: pipe| to remain)?")
STREET = _words(
    r"(?:rail(?:road|way)?|arch|oval|box|runway) "
    r"(?:street|st|avenue|ave|road|rd|drive|dr|lane|ln|boulevard|blvd|way|court|ct|place|creek)"
)
#: A clause about the pipe that this one joins or replaces.
OTHER_PIPE = _words(
    r"(?:(?:connect|tie|outfall|outlet|discharge|drain)s?(?: in)? ?to|replaces?|removes?)"
    r" (?:(?!with )[^,;]){0,80}"
)
#: What a map's "Shape" holds.
MAP_GEOMETRIES = ("line", "polyline", "point", "linestring", "multilinestring")

_NOT_BOXES = "|".join(SHAPES.values())
#: A box is a culvert only alone or in these phrases: most are junction boxes and inlets.
SHAPE = _words(
    rf"{_NOT_BOXES}|rcbc?|cbc|^(?:box|rect|rectangle|rectangular|square|ell|egg)$|horseshoe|"
    r"(?:box|rectangular|square) (?:culverts?|culv|sections?|pipe|sewer|conduit)|"
    r"(?:concrete|conc|precast|rc|cell|twin|double|triple|\d\W{0,2}(?:ft|m)?) box(?! inlet)"
)

CLASS = _words(r"(?:class|cl)[ .-]*(i{1,3}|iv|v|[1-5])(?![\d+]|\.\d)")
NUMERAL = re.compile(r"i{1,3}|iv|v")
D_LOAD = _words(r"(?<![\d-])\d{2,3}[05][ -]?d|d[ -]?load")
GAUGE = _words(r"(?<![\d.])(\d\d?)[ -]*(?:gauge|gage|ga)|(?:gauge|gage|ga)[ .-]*(\d\d?)(?!\d)")
SDR = _words(r"s?dr[ -]*\d\d")

RAILWAY = _words(
    r"rail ?(?:road|way)s?|^(?:rail|rr|tracks?|train)$|(?:light|heavy|freight) rail|"
    r"(?:rail|rr|r\.r\.|track|train) (?:crossing|xing|line|tracks?|spur|siding|yard|load(?:ing)?)|"
    r"(?:under|beneath|below|crosses) (?:the )?(?:rail|rr|tracks?)|cooper\W{0,2}e|arema|"
    r"bnsf|uprr|csxt?|amtrak"
)
HEAVY_TRAFFIC = _words(r"aircraft|runway|taxiway|(?:crane|haul truck|off-highway) load(?:s|ing)?")
VEHICLE = _words(r"(?:hl[ -]?93|hs[ -]?[1-9]\d|h[ -]?[1-4][05]|e[ -]?(?:[5-9]0|72|100))(?![\d+])")

_DEPTH = r"(?<![\d.,/])(\d{1,3}(?:\.\d{1,3})? ?(?:ft|feet|m|'))"
_LIMIT = r"(?:(?:min|max)[a-z.]{0,4} )?"
COVER = _words(
    rf"{_DEPTH}\.? {_LIMIT}(?:of )?(?:cover|fill|embankment)|"
    rf"(?:cover|fill)(?: height| depth)?(?: of| is| to| up to)?[ :=]{{1,3}}{_DEPTH}"
)


#: The trucks that are no heavier than the traffic of a row that names none.
_WITHIN_HL93 = re.compile(r"HL-93.*|HS?-(1\d|20)")


_NUMBER = re.compile(r"[-+\d.,:/ ]+")
_LABEL = re.compile(r"[A-Za-z][-_ .]?\d[\d.-]*")


class _Hint(NamedTuple):
    """The topic that a cell mentions, and the value that it gives if that is clear."""

    topic: str
    value: Any = None


def unread_cell_warning(
    column: Column, cell: str, pipe: RowPipe, fields: Mapping[Key, Any]
) -> str | None:
    """Return the warning, if any, that a filled cell draws in a column that is not read."""
    # Most such cells are numbers or labels, which differ in every row and all say the same.
    is_label = _LABEL.fullmatch(cell) and _holds_names(column.heading)
    is_plain = is_label or (_NUMBER.fullmatch(cell) and cell != "0")
    for hint in _hints(column.heading, "1" if is_plain else cell):
        if conflict := _conflict(hint, pipe, fields):
            return (
                f"Column {quoted(column.heading)} is not used, and its {quoted(cell)} {conflict}: "
                "say what it means, or that it means nothing."
            )
    return None


def assumption_warnings(
    cells: Mapping[str, str], pipe: RowPipe, fields: Mapping[Key, Any]
) -> Iterator[str]:
    """Yield the warnings on what was assumed for a row, whose read ``cells`` are as typed."""
    if pipe.ungraded and EXISTING not in fields:
        for cell in filter(None, map(cells.get, STRENGTHS)):
            if not leaves_open(cell):
                yield (
                    f"The {pipe.grade} is {quoted(cell)}, so the one that is checked may not be "
                    "the pipe's: give it, or leave the cell empty."
                )


def is_unchecked_cover(meters: float, fields: Mapping[Key, Any], margin: float = 0.0) -> bool:
    """Return whether a cover lies outside a row's range by more than a margin."""
    greatest = fields["burial", "cover"]
    least = fields.get(("", "shallowest"), greatest)
    return bool(below(meters + margin, least.meters) or exceeds(meters - margin, greatest.meters))


def _conflict(hint: _Hint, pipe: RowPipe, fields: Mapping[Key, Any]) -> str | None:
    """Return words for how a hint differs from what is checked, or None if it agrees."""
    topic, value = hint
    vehicle = fields.get(("", "vehicle"), "standard")
    if topic == "shape":
        return None if ("pipe", "shape") in fields else "may mean that the pipe is not round"
    if topic == "railway":
        return None if isinstance(vehicle, Railway) else "may mean a railway load"
    if topic == "vehicle":
        is_standard = isinstance(vehicle, str)
        is_within = is_standard and value and _WITHIN_HL93.fullmatch(value.name)
        is_same = not is_standard and value is not None and value == vehicle
        return None if is_within or is_same else "may mean other traffic than is checked"
    if topic == "cover":
        return "gives a cover that is not checked" if is_unchecked_cover(value, fields) else None
    grade = pipe.grade
    if topic == "existing":
        is_chosen = pipe.chooses and EXISTING not in fields
        return f"may mean a buried pipe, whose {grade} cannot be chosen" if is_chosen else None
    if topic not in (grade, "grade"):
        return None
    checked = fields.get(("pipe", "pipe_class")) or fields.get(("pipe", "gauge"))
    differs = value and checked and value != getattr(checked, "number", checked)
    return f"may be the pipe's {grade}" if differs or pipe.ungraded else None


@lru_cache(maxsize=4096)
def _holds_names(heading: str) -> bool:
    return NAME_HEADINGS.search(spaced(heading)) is not None


@lru_cache(maxsize=4096)
def _hints(heading: str, cell: str) -> tuple[_Hint, ...]:
    name, words = spaced(heading), " ".join(cell[:MAX_CELL_LENGTH].lower().split())
    if NO.fullmatch(words):
        return ()
    if END_STRUCTURES.search(name):
        is_own_end = re.search("inlet|outlet", name) and is_pipe_shape(cell)
        return (_Hint("shape"),) if is_own_end and shape_named(cell) != "round" else ()
    if EXISTS.fullmatch(words):
        return (_Hint("existing"),)
    words = STREET.sub(" ", words)
    found = [*_traffic_hints(name, words), *_cover_hints(words)]
    words = OTHER_PIPE.sub(" ", words).strip()
    is_harmless = shape_named(words) == "round" or words in MAP_GEOMETRIES
    is_shape = "shape" in name.split() and words.isalpha() and not is_harmless
    if is_shape or SHAPE.search(words) or SHAPE.search(name):
        found.append(_Hint("shape"))
    if not OTHER_CLASSES.search(name):
        found += _grade_hints(name, CLASS_OF_OTHER.sub(" ", words))
    return tuple(found)


def _traffic_hints(name: str, words: str) -> Iterator[_Hint]:
    if RAILWAY.search(words) or RAILWAY.search(name):
        yield _Hint("railway")
    if HEAVY_TRAFFIC.search(words):
        yield _Hint("vehicle")
    for code in () if NAME_HEADINGS.search(name) else VEHICLE.findall(words):
        try:
            yield _Hint("vehicle", vehicle_named(code))
        except InputError:
            yield _Hint("vehicle")


def _cover_hints(words: str) -> Iterator[_Hint]:
    for found in COVER.finditer(words):
        with suppress(ValueError):
            yield _Hint("cover", length(found[1] or found[2], "", ".").meters)


def _grade_hints(name: str, words: str) -> Iterator[_Hint]:
    for numeral in CLASS.findall(words):
        yield _Hint("class", class_numeral(numeral).upper())
    for found in GAUGE.finditer(words):
        yield _Hint("gauge", float(found[1] or found[2]))
    if D_LOAD.search(words) or (NUMERAL.fullmatch(words) and not NAME_HEADINGS.search(name)):
        yield _Hint("class")
    if SDR.search(words):
        yield _Hint("SDR")
    if GRADE_HEADING.search(name):
        yield _Hint("grade")
