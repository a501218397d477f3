"""Reads a row's cells as a call of ``check_culvert``."""

import re
from collections import Counter
from collections.abc import Container, Mapping, Sequence
from contextlib import suppress
from typing import Any

from culvertjoints.cases.decode import traffic_named
from culvertjoints.cases.errors import ArgumentError, MissingValueError
from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.base import read_field
from culvertjoints.schedules import cells as cell_reader
from culvertjoints.schedules import row_warnings
from culvertjoints.schedules.batches import EXISTING, Call, Form, Key
from culvertjoints.schedules.cells import (
    DITTO_MARKS,
    BareNumberError,
    Measure,
    content,
    is_placeholder,
)
from culvertjoints.schedules.columns import Columns, meaning_named
from culvertjoints.schedules.headings import words_of
from culvertjoints.schedules.levels import cover_in_meters
from culvertjoints.schedules.meanings import (
    ANSWERS,
    COVERS,
    FIELDS,
    LEVEL_PAIRS,
    LEVELS,
    MEANINGS,
    MEASUREMENTS,
    SOURCES,
    SWITCHES,
    VALUES,
    in_words,
)
from culvertjoints.schedules.pipes import PIPE_COLUMNS, RowPipe, crown_height_of, pipe_of, read_size
from culvertjoints.schedules.shapes import shape_named
from culvertjoints.schedules.tables.table import cell_of
from culvertjoints.units import exceeds, is_quantity, unit_text
from culvertjoints.units.text import is_us

_ARGUMENTS = {"traffic_direction": "direction", "method": "method", "limit_state": "limit_state"}
#: Words that may be arrays, so that rows which differ in them still run together.
_STACKED_WORDS = {("pipe", "pipe_class")}
_CLASS_OF_BACKFILL = ("backfill", "soil_class", "compaction")
_NUMBERS_OR_WORDS = ("compaction", "installation")
_BACKFILL = re.compile(
    r"(?:astm d ?2321 )?(?:class|cl) ?(iv|i{1,3}|[1-4])(?: (?:at |to |compacted to )?"
    r"(\d\d|100|dumped|compacted)(?: (?:percent|spd|proctor|standard proctor))*)?"
)
_JACKED = re.compile(r"jack(?:ed|ing)?|jack (?:and|&) bore|bore (?:and|&) jack", re.I)
_SOIL_CLASSES = {"1": "I", "2": "II", "3": "III", "4": "IV"}
#: Levels agree with a given cover within this many meters, which allows for rounding and the wall.
_LEVELS_AGREE = 0.3


class NotGivenError(InputError):
    """A row says, with a dash or N/A, that it lacks something without which nothing is checked."""


class NoUnitError(InputError):
    """A row's number needs a unit, and neither its cell nor its heading has one."""


def read_settings(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Read the values for all rows, by meaning. A bad one is refused here, not on every row."""
    read = {}
    for name, value in settings.items():
        meaning, unit = meaning_named(name, "values")
        if meaning in read:
            raise ArgumentError("values", f"gives two values for {meaning}")
        cell = f"{value.magnitude} {unit_text(value)}" if is_quantity(value) else cell_of(value)
        try:
            read[meaning] = _read(meaning, content(cell) or "none", unit, ".")
        except ValueError as error:
            raise ArgumentError("values", getattr(error, "problem", str(error)), meaning) from None
    if both := sorted(read.keys() & read.get("backfill", {}).keys()):
        raise ArgumentError(
            "values", f"gives two values for {both[0]}, one of them in the backfill"
        )
    return read


class RowReader:
    """Reads rows from the top down, because a ditto mark stands for the cell above it.

    ``passed_over`` counts the rows that have not taken each value for all rows.
    """

    def __init__(self, columns: Columns, settings: Mapping[str, Any], mark: str) -> None:
        self._columns, self._settings, self._mark = columns, settings, mark
        self.passed_over: Counter[str] = Counter()
        self._all = [*columns.read.values(), *columns.shapes, *columns.suspect, *columns.others]
        self._lenient = tuple(name for name, column in columns.read.items() if column.lenient)
        self._above: dict[int, str] = {}
        self._known: dict[tuple[str, str, type], Any] = {}
        self._forms: dict[Form, Form] = {}

    def call(self, cells: Sequence[str]) -> Call:
        """Return a row's call. An InputError names the meaning at fault."""
        typed = {at: content(cells[at]) if at < len(cells) else "" for at, *_ in self._all}
        meant = self._above = {
            at: self._above.get(at, cell) if cell.lower() in DITTO_MARKS else cell
            for at, cell in typed.items()
        }
        said = {name: meant[column.position] for name, column in self._columns.read.items()}
        warnings = [
            f"Column {quoted(column.heading)} is not used, and may bear on this pipe: "
            "say what it means, or that it means nothing."
            for column in self._columns.suspect
            if (cell := meant[column.position]) and not is_placeholder(cell)
        ]
        own: dict[str, Any] = {}
        if _JACKED.fullmatch(said.get("installation", "")):
            own["jacked"], said["installation"] = True, ""
        for name, cell in said.items():
            if cell and not is_placeholder(cell):
                value = self._value(name, cell)
                if not isinstance(value, ValueError):
                    own[name] = value
                elif self._columns.read[name].lenient:
                    heading = quoted(self._columns.read[name].heading)
                    warnings.append(f"Column {heading} is not used here: {value}.")
                else:
                    is_bare = isinstance(value, BareNumberError)
                    raise (NoUnitError if is_bare else InputError)(name, str(value))
        self._join_shapes(own, meant)
        notes: list[str] = []
        try:
            pipe, fields = self._fields(own, notes, warnings)
        except MissingValueError as error:
            for name in [error.field, *SOURCES.get(error.field, ())]:
                if is_placeholder(said.get(name, "")):
                    raise NotGivenError(name, f"is {quoted(said[name])}") from None
            raise
        for column in self._columns.others:
            if (cell := meant[column.position]) and not is_placeholder(cell):
                warnings += filter(
                    None, [row_warnings.unread_cell_warning(column, cell, pipe, fields)]
                )
        if self._columns.bare_levels:
            warnings += self._bare_level_warnings(meant, pipe, fields)
        as_typed = {name: typed[column.position] for name, column in self._columns.read.items()}
        warnings += row_warnings.assumption_warnings(as_typed, pipe, fields)
        return self._call(pipe, fields, notes, warnings)

    def _bare_level_warnings(
        self, meant: Mapping[int, str], pipe: RowPipe, fields: Mapping[Key, Any]
    ) -> list[str]:
        """Return a warning if levels without a unit seem to give a cover that is not checked."""
        unit = "ft" if is_us(fields["burial", "cover"].unit) else "m"
        levels = {}
        for name, column in self._columns.bare_levels.items():
            with suppress(ValueError):
                cell = meant[column.position]
                levels[name] = cell_reader.length(cell, column.unit or unit, self._mark).meters
        for ground, invert in level_pairs(levels):
            cover = float(cover_in_meters(levels[ground], levels[invert], crown_height_of(pipe)))
            if row_warnings.is_unchecked_cover(cover, fields, _LEVELS_AGREE):
                return [
                    f"The levels have no unit and are not used. In {unit} they give a cover of "
                    f"{cover / Measure(1.0, unit).meters:.1f} {unit}, which is not checked: give "
                    "their unit, or say that they mean nothing."
                ]
        return []

    def _join_shapes(self, own: dict[str, Any], meant: Mapping[int, str]) -> None:
        """Take the shape from any column of shapes, and refuse a row in which two disagree."""
        for column in self._columns.shapes:
            if (cell := meant[column.position]) and not is_placeholder(cell):
                first = own.setdefault("shape", str(cell))
                if shape_named(first) != shape_named(cell):
                    other = f"{quoted(column.heading)} says {quoted(cell)}"
                    raise InputError("shape", f"is {quoted(first)}, but {other}")

    def _value(self, name: str, cell: str) -> Any:
        """Return a cell's value, or the ValueError that it raises."""
        key = name, cell, type(cell)
        if key not in self._known:
            try:
                self._known[key] = _read(name, cell, self._columns.read[name].unit, self._mark)
            except ValueError as error:
                plain = ValueError(error.problem) if isinstance(error, InputError) else error
                self._known[key] = plain.with_traceback(None)
        return self._known[key]

    def _fields(
        self, own: dict[str, Any], notes: list[str], warnings: list[str]
    ) -> tuple[RowPipe, dict[Key, Any]]:
        settings = self._settings
        if not own.keys().isdisjoint(COVERS) or level_pairs(own):
            settings = {name: value for name, value in settings.items() if name != "cover"}
        if "constrained_modulus" in own:
            settings = {n: v for n, v in settings.items() if n not in _CLASS_OF_BACKFILL}
        values = _with_backfill(settings) | _with_backfill(own)
        existing = _is_existing(values, notes)
        pipe = pipe_of(
            tuple((name, values[name], name in own) for name in PIPE_COLUMNS if name in values),
            self._lenient,
            existing,
        )
        self.passed_over.update(
            name
            for name in self._settings
            if name in own or name not in settings or name in pipe.passed_over
        )
        fields: dict[Key, Any] = {("pipe", name): value for name, value in pipe.fields}
        try:
            from_levels = _covers_from_levels(values, pipe, notes)
        except InputError as error:
            if error.field not in self._lenient or own.keys().isdisjoint(COVERS):
                raise
            from_levels = {}
            problem = f"the {in_words(error.field)} {error.problem}"
            warnings.append(f"The levels are not used, as {problem}: correct them.")
        fields |= _covers(values, from_levels, warnings)
        if existing:
            fields[EXISTING] = True
        for name, value in values.items():
            if name in _ARGUMENTS or (name == "vehicle" and value != "standard"):
                fields["", _ARGUMENTS.get(name, name)] = value
            elif name in FIELDS and name != "cover" and FIELDS[name].part != "pipe":
                fields[FIELDS[name].part, FIELDS[name].name] = value
        return pipe, fields

    def _call(
        self, pipe: RowPipe, fields: Mapping[Key, Any], notes: list[str], warnings: list[str]
    ) -> Call:
        varying: list[tuple[Key, str | None]] = []
        fixed, numbers = [], []
        for key, value in fields.items():
            if isinstance(value, Measure):
                varying.append((key, value.unit))
                numbers.append(value.number)
            elif key in _STACKED_WORDS:
                varying.append((key, None))
                numbers.append(value)
            else:
                fixed.append((key, value))
        form = Form(pipe.cls, pipe.chooses, tuple(fixed), tuple(varying))
        form = self._forms.setdefault(form, form)
        return Call(form, tuple(numbers), (*notes, *pipe.notes), (*warnings, *pipe.warnings))


def _read(name: str, cell: str, unit: str, mark: str) -> Any:
    """Read a cell for a meaning, as a Measure, a tuple of them, or words. Raises ValueError."""
    cell_reader.require_value(cell)
    if cell.lower() in DITTO_MARKS:
        raise ValueError("is a ditto mark with no pipe above it")
    if name in COVERS:
        return cell_reader.covers(cell, unit, mark)
    if name == "inside_diameter":
        return read_size(cell, unit, mark)
    if name == "vehicle":
        return traffic_named(cell, name)
    if name in SWITCHES:
        if (answer := ANSWERS.get(words_of(cell))) is None:
            raise ValueError(f"{quoted(cell)} is neither yes nor no")
        return answer
    if name == "backfill":
        return _backfill(cell)
    if name in ("span", "rise", *LEVELS):
        return cell_reader.length(cell, unit, mark)
    if name == "thickness":
        is_words = re.fullmatch(r"(?i)(wall )?[abc]|\d\d? ?ga(\.|u?ge)?", cell)
        return str(cell) if is_words else cell_reader.length(cell, unit, mark)
    if MEANINGS[name] and (cell_reader.starts_with_number(cell) or name not in _NUMBERS_OR_WORDS):
        found = cell_reader.measure(cell, unit, mark)
        if not found.unit and not getattr(MEANINGS[name], "plain", True):
            raise BareNumberError(cell)
        read_field(f"{found.number!r} {found.unit}".strip(), name, FIELDS[name].spec)
        return found
    if name not in FIELDS or FIELDS[name].part == "pipe":
        return str(cell)
    words = words_of(cell)
    known = (v for v, others in VALUES.get(name, {}).items() if words in others.split(", "))
    value = read_field(next(known, cell), name, FIELDS[name].spec)[0]
    return Measure(float(value), "") if isinstance(value, int | float) else value


def _backfill(cell: str) -> dict[str, Any]:
    parts = _BACKFILL.fullmatch(words_of(cell))
    if parts is None:
        raise ValueError(f"{quoted(cell)} is not a class and compaction, such as 'Class II 95%'")
    values: dict[str, Any] = {"soil_class": _SOIL_CLASSES.get(parts[1], parts[1].upper())}
    if parts[2]:
        values["compaction"] = Measure(float(parts[2]), "") if parts[2].isdigit() else parts[2]
    return values


def _is_existing(values: Mapping[str, Any], notes: list[str]) -> bool | None:
    """Return whether a pipe is already buried, or None if its row neither says nor shows it."""
    measured = next((name for name in MEASUREMENTS if name in values), None)
    if measured and "existing" not in values:
        notes.append(f"The pipe is taken as already buried, as its {in_words(measured)} is given.")
    elif measured and not values["existing"]:
        raise InputError(measured, "is for a buried pipe, and this row says that the pipe is new")
    return True if measured else values.get("existing")


def _with_backfill(values: Mapping[str, Any]) -> dict[str, Any]:
    return {**values.get("backfill", {}), **values}


def level_pairs(values: Container[str]) -> list[tuple[str, str]]:
    """Return the pairs of a ground level and an invert that some values have."""
    return [pair for pair in LEVEL_PAIRS if pair[0] in values and pair[1] in values]


def _covers_from_levels(
    values: Mapping[str, Any], pipe: RowPipe, notes: list[str]
) -> dict[tuple[str, str], Measure]:
    """Return the cover from each pair of a ground level and an invert."""
    covers, said = {}, []
    for pair in level_pairs(values):
        ground, invert = (values[name] for name in pair)
        meters = float(cover_in_meters(ground.meters, invert.meters, crown_height_of(pipe)))
        per_unit = Measure(1.0, ground.unit).meters
        cover = Measure(round(meters / per_unit, 6) + 0.0, ground.unit)
        shown = f"{abs(cover.number):.2f} {cover.unit}"
        if cover.number < 0:
            raise InputError(pair[0], f"is {shown} below the top of the pipe")
        covers[pair] = cover
        place = "under the road " if pair[0] == "road_level" else ""
        said.append(f"{shown} {place}{pair[1].partition('_')[0]}")
    if said:
        height = f"{crown_height_of(pipe) / per_unit:.2f} {ground.unit}"
        notes.append(
            f"The levels, less {height} from the invert to the top of the pipe, give a cover of "
            f"{' and '.join(said)}."
        )
    return covers


def _covers(
    values: Mapping[str, Any], from_levels: Mapping[tuple[str, str], Measure], warnings: list[str]
) -> dict[Key, Measure]:
    """Return the greatest of all a row's covers, and the least if there is more than one."""
    given = {name: values[name] for name in COVERS if name in values}
    if "least_cover" in given and "greatest_cover" in given:
        least, greatest = given["least_cover"][0], given["greatest_cover"][-1]
        if exceeds(least.meters, greatest.meters):
            raise InputError("least_cover", "is more than the greatest cover")
    for (_, invert), cover in from_levels.items():
        name = invert.replace("invert", "cover")
        given[name] = (*given.get(name, ()), cover)
    if not given:
        raise MissingValueError(_lacking_for_cover(values))
    ends = sorted((end for some in given.values() for end in some), key=lambda end: end.meters)
    if len(given) == 1 and "cover" not in given and (len(ends) == 1 or from_levels):
        only = in_words(next(iter(given)))
        warnings.append(f"Only the {only} is given, so the rest of the run is not checked.")
    if ends[0].number < 0:
        raise InputError(next(n for n in given if ends[0] in given[n]), "must be zero or more")
    if len(ends) == 1:
        return {("burial", "cover"): ends[0]}
    return {("burial", "cover"): ends[-1], ("", "shallowest"): ends[0]}


def _lacking_for_cover(values: Container[str]) -> str:
    """Return what a row with no cover lacks: the other level of a pair, or else the cover."""
    for ground, invert in LEVEL_PAIRS:
        if ground in values or invert in values:
            return invert if ground in values else ground
    return "cover"
