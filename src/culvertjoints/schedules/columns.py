"""What each column of a schedule is read as, and what is said of those that are not read."""

import re
from collections.abc import Callable, Container, Mapping, Sequence
from contextlib import suppress
from types import MappingProxyType
from typing import NamedTuple

from culvertjoints.cases.errors import Advice, Argument, ArgumentError, Option, UnclearError
from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.arguments import nearest
from culvertjoints.schedules.cells import starts_with_number
from culvertjoints.schedules.headings import (
    AMBIGUOUS,
    END_STRUCTURES,
    as_unit,
    fits,
    is_run_unit,
    key_of,
    meanings_of,
    own_name,
    spaced,
    split_heading,
    unit_at_end,
    words_of,
)
from culvertjoints.schedules.meanings import (
    COVERS,
    FIELDS,
    LEVEL_PAIRS,
    LEVELS,
    LOAD_KINDS,
    MEANINGS,
    MEASUREMENTS,
    OWN_TERMS,
    SOURCES,
    SWITCHES,
    in_words,
)
from culvertjoints.schedules.pipes import is_designation, names_material, names_pipe
from culvertjoints.schedules.shapes import holds_shapes
from culvertjoints.schedules.tables.table import Notify
from culvertjoints.units import kinds, text

#: Drawings have more words for these than can be listed, and none decides a verdict unseen.
_ALWAYS_LENIENT = ("backfill", "bedding_class", "surface", "jacked_bore", *SWITCHES, *MEASUREMENTS)
#: Release 0.1.0 passed these through, so a schedule in our own terms may use them for other things.
_UNREAD_IN_0_1 = (
    *("shape", "span", "rise", "wall", "sdr", "strength", "pipe_class", "d_load", "gauge"),
    *("material", "rib"),
    *("metal", "seam", "least_cover", "greatest_cover", "upstream_cover", "downstream_cover"),
)
#: Ambiguous headings that have one meaning in the library's own terms.
_OWN_IN_0_1 = ("length", "water table")
#: What every row needs, and the meanings that can supply each.
_NEEDED = {
    "inside_diameter": ("inside_diameter", "span", "pipe", "type", "material"),
    "type": ("pipe", "type", "material"),
    "cover": COVERS,
}
_DEPTH = re.compile(r"\b(cover|fill|overburden|ground ?water|water ?table|s?h?gw[tl]?|shwt)\b")
#: A heading that may be another level of the ground than those which are read.
_GROUND = re.compile(
    r"^(?!.*\b(?:hydraulic|energy|water|width|length|thickness|exist\w*|natural|original)\b)"
    r".*\b(?:ground|grade|rim|road|roadway|pavement|embankment)\b"
)
#: A pipe's number. "C14" is one, though it is also a standard for concrete pipe.
_NUMBERED = re.compile(r"[A-Za-z][- ]?\d+")
#: A heading that starts so, and goes on as a known one does, may be what is really to be checked.
_FUTURE_WORDS = ("proposed", "prop", "new", "future", "final", "ultimate")
#: The starts of names that a heading is not taken to misspell.
_RARE = ("criteria_", "trench_", "jacked", "footing_", "remaining", "deflection", "rib")
_LABEL_WORDS = {"id", "no", "name", "mark", "tag", "ref", "label", "pipe", "culvert", "line"}


class Column(NamedTuple):
    """A column's position in a row, its heading, and the name and the unit in that heading.

    A ``lenient`` column may hold words that are not ours, which draw a warning and not an error.
    """

    position: int
    heading: str
    name: str
    unit: str
    lenient: bool = False


class Columns(NamedTuple):
    """The columns that are ``read``, by meaning, and the rest.

    ``shapes`` are further columns of shapes, such as the outlet's beside the inlet's. Any filled
    cell draws a warning in a ``suspect`` column, and some cells do in the ``others``. Among those
    are the ``bare_levels``, which have no unit and are only compared with the row's cover.
    """

    read: dict[str, Column]
    shapes: list[Column]
    suspect: list[Column]
    others: list[Column]
    bare_levels: Mapping[str, Column] = MappingProxyType({})


class NoColumnError(UnclearError):
    """No column holds something that every row needs. ``columns`` are those that were read."""

    def __init__(self, meaning: str, columns: Columns) -> None:
        choices = Option("columns", "HEADING", meaning), Option("values", meaning, "VALUE")
        super().__init__("file", f"has no column for {meaning}", *choices)
        self.args = (meaning, columns)
        self.meaning = meaning
        self.columns = columns


class _Unused(NamedTuple):
    """A column that is not read, why not, and whether a result may depend on it."""

    column: Column
    why: str = ""
    matters: bool = False
    likely_meaning: str = ""


def meaning_named(name: object, argument: Argument) -> tuple[str, str]:
    """Return the meaning and the unit that a user names, in our terms or by a synonym."""
    if not isinstance(name, str) or len(name) > text.MAX_TEXT_LENGTH:
        raise ArgumentError(argument, "a name must be text, of at most 200 characters")
    words, unit = split_heading(name)
    found = meanings_of(words, unit)
    if len(found) != 1:
        guess = nearest(words.replace(" ", "_"), MEANINGS)
        advice = f"; did you mean {guess!r}?" if guess else ""
        problem = f"{quoted(name)} is not the name of one thing to read{advice}"
        raise ArgumentError(argument, problem)
    return found[0], unit


def columns_of(headings: Sequence[str], skipped: Container[int]) -> list[Column]:
    """Split each heading into its name and its unit."""
    all_words = {words_of(heading) for heading in headings}
    return [
        _with_in_or_out(Column(position, heading, *split_heading(heading)), all_words)
        for position, heading in enumerate(headings)
        if position not in skipped
    ]


def _with_in_or_out(column: Column, all_words: Container[str]) -> Column:
    """Read the "In" of "Cover In" or "Invert In" as the inlet, and not as inches."""
    words = words_of(column.heading)
    if column.unit.lower() == "in" and not re.search(r"[(\[{]", column.heading):
        has_outlet = f"{words.removesuffix('in')}out" in all_words
        is_vertical = "invert" in key_of(column.name) or meanings_of(column.name, "ft") == ["cover"]
        if has_outlet or (is_vertical and re.search(r"\s(In|IN)$", column.heading)):
            column = column._replace(name=f"{column.name} in", unit="")
    start, _, last = column.name.rpartition(" ")
    if last in ("in", "out") and meanings_of(start, "ft") == ["cover"]:
        return column._replace(name="upstream cover" if last == "in" else "downstream cover")
    return column


def read_columns(
    headings: Sequence[str],
    samples: Callable[[int], list[str]],
    skipped: Container[int],
    named: Mapping[str, str | None],
    given: Container[str],
    notify: Notify,
) -> Columns:
    """Give each heading its meaning.

    ``samples`` gives some filled cells of a column. ``named`` holds the meanings that the user has
    settled, and ``given`` those that have a value for all rows.
    """
    settled, columns = _settled(columns_of(headings, skipped), named)
    own_terms = set(OWN_TERMS) <= {own_name(split_heading(h).name) for h in headings}
    own_terms = own_terms or any(h.lower().startswith("inside_diameter") for h in headings)
    claims: dict[str, list[Column]] = {}
    unused: list[_Unused] = []
    for column in columns:
        found = _meaning(column, samples(column.position), own_terms)
        if isinstance(found, _Unused):
            unused.append(found)
        else:
            lenient = _is_lenient(found, column, own_terms)
            claims.setdefault(found, []).append(column._replace(lenient=lenient))
    read = dict(settled)
    shapes = claims.pop("shape", [])
    if shapes and "shape" not in read:
        read["shape"] = shapes.pop(0)
    for meaning, rivals in claims.items():
        unused += _award(meaning, rivals, read)
    is_described = "inside_diameter" in read and ("type" in read or "material" in read)
    if is_described and "pipe" in read and "pipe" not in settled:
        # Beside a size and a type it is a remark, unless it reads as designations do.
        cells = samples(read["pipe"].position)
        if own_terms or 2 * sum(map(is_designation, cells)) <= len(cells):
            unused.append(_Unused(read.pop("pipe"), "other columns give the size and the type"))
    levels = {name: read[name] for name in LEVELS if name in read}
    unused += _drop_idle_levels(read, settled, given, samples)
    bare_levels = {name: column for name, column in levels.items() if name not in read}
    if not read.keys().isdisjoint(COVERS):
        # Release 0.2.0 checked such a schedule by its covers, whatever its levels held.
        guessed = (name for name in LEVELS if name in read and name not in settled)
        read |= {name: read[name]._replace(lenient=True) for name in guessed}
    elif _has_levels(read, given):
        unused = [_with_doubt_of_ground(one) for one in unused]
    if "span" in read and "rise" not in read:
        unused = [_with_doubt_of_rise(one, read["span"]) for one in unused]
    _report(read, shapes, sorted(unused), notify)
    suspect = [one.column for one in unused if one.matters]
    others = [one.column for one in unused if not one.matters]
    result = Columns(read, shapes, suspect, others, bare_levels)
    _require_needed(result, given, samples)
    return result


def _has_levels(read: Container[str], given: Container[str]) -> bool:
    """Return whether some ground level has an invert to go with it."""
    return any(all(n in read or n in given for n in pair) for pair in LEVEL_PAIRS)


def _with_doubt_of_ground(unused: _Unused) -> _Unused:
    """Return an unused column, marked if it may be higher ground than the levels that are read."""
    if fits(unused.column.unit, kinds.LENGTH) and _GROUND.search(spaced(unused.column.heading)):
        return _Unused(unused.column, unused.why or "it may be the ground over the pipe", True)
    return unused


def _with_doubt_of_rise(unused: _Unused, span: Column) -> _Unused:
    """Return an unused column, marked if it is the "Inlet Height" to a span's "Inlet Width"."""
    twin = re.sub("width|span", "(?:height|rise)", re.escape(words_of(span.heading)))
    if re.fullmatch(twin, words_of(unused.column.heading)):
        return _Unused(unused.column, "it may be the rise that goes with the span", True)
    return unused


def _drop_idle_levels(
    read: dict[str, Column],
    settled: Container[str],
    given: Container[str],
    samples: Callable[[int], list[str]],
) -> list[_Unused]:
    """Stop reading levels that cannot give a cover, where other columns do."""
    levels = [name for name in LEVELS if name in read]
    if read.keys().isdisjoint(COVERS) or any(name in settled for name in levels):
        return []
    if not _has_levels(read, given):
        return [_Unused(read.pop(name)) for name in levels]
    if all(read[name].unit or _unit_in_cells(samples(read[name].position)) for name in levels):
        return []
    return [_Unused(read.pop(name), "the levels have no unit") for name in levels]


def _require_needed(
    columns: Columns, given: Container[str], samples: Callable[[int], list[str]]
) -> None:
    read = columns.read
    supplied = {what for what, names in _NEEDED.items() for n in names if n in read or n in given}
    sizes = samples(read["inside_diameter"].position) if "inside_diameter" in read else []
    if any(map(names_material, sizes)):
        supplied.add("type")
    if _has_levels(read, given):
        supplied.add("cover")
    for what in _NEEDED:
        if what not in supplied:
            raise NoColumnError(what, columns)


def _after_first_word(column: Column) -> list[str]:
    """Return what a heading such as "Proposed size" would mean without its first word."""
    rest = column.name.partition(" ")[2]
    ambiguous = AMBIGUOUS.get(key_of(rest))
    if ambiguous and ambiguous.matters:
        return [ambiguous.meaning]
    return meanings_of(rest, column.unit)


def _settled(
    columns: list[Column], named: Mapping[str, str | None]
) -> tuple[dict[str, Column], list[Column]]:
    """Return the columns that the user has given a meaning, and those that are still open."""
    read: dict[str, Column] = {}
    for heading, name in named.items():
        found = _headed(columns, heading)
        if not found:
            guess = nearest(str(heading)[: text.MAX_TEXT_LENGTH], (c.heading for c in columns))
            advice = f"; did you mean {quoted(guess)}?" if guess else ""
            raise ArgumentError("columns", f"no column is headed {quoted(str(heading))}{advice}")
        if name:
            meaning, unit = meaning_named(name, "columns")
            if len(found) > 1 or meaning in read:
                raise ArgumentError("columns", f"gives two columns for {meaning}")
            read[meaning] = found[0]._replace(unit=unit or _unit_of(found[0], meaning))
        columns = [column for column in columns if column not in found]
    return read, columns


def _unit_of(column: Column, meaning: str) -> str:
    """Return the unit in the heading of a column that the user has named."""
    unit = column.unit or unit_at_end(column.heading)
    may_be_inlet = unit.lower() == "in" and not column.unit and meaning in (*COVERS, *LEVELS)
    return "" if may_be_inlet else unit


def _headed(columns: Sequence[Column], heading: object) -> list[Column]:
    """Return the columns with a heading, which may be given without its unit."""
    words = words_of(str(heading)[: text.MAX_TEXT_LENGTH])
    whole = [column for column in columns if words_of(column.heading) == words]
    return whole or [column for column in columns if split_heading(column.heading).name == words]


def _is_lenient(meaning: str, column: Column, own_terms: bool) -> bool:
    if _is_own(column):
        return meaning in _ALWAYS_LENIENT or (own_terms and meaning in _UNREAD_IN_0_1)
    return own_terms or meaning in (*_ALWAYS_LENIENT, "kind")


def _is_own(column: Column) -> bool:
    """Return whether a heading is one of our names, with at most a unit in brackets."""
    before_brackets = words_of(column.heading.replace("[", "(").partition("(")[0])
    return before_brackets == column.name and bool(own_name(before_brackets))


def _unit_in_cells(cells: Sequence[str]) -> str:
    """Return a unit that the cells carry, if most of them do."""
    units: list[str] = []
    for cell in filter(starts_with_number, cells):
        with suppress(ValueError):
            units += filter(None, [as_unit(text.split(cell, "ft")[1])])
    return units[0] if 2 * len(units) > len(cells) else ""


def _meaning(column: Column, cells: Sequence[str], own_terms: bool) -> str | _Unused:
    name = column.name
    unit = as_unit(column.unit) or column.unit or _unit_in_cells(cells)
    found = meanings_of(name, unit)
    if len(found) > 1:
        return _Unused(column, f"it may be {' or '.join(map(in_words, found))}", True)
    if found == ["inside_diameter"] and key_of(name) == "pipe" and not column.unit:
        found = ["pipe"]
    words = spaced(column.heading)
    if found in ([], ["type"], ["pipe"]) and holds_shapes(
        words, cells, may_be_structure=bool(END_STRUCTURES.search(words))
    ):
        return "shape"
    ambiguous = AMBIGUOUS.get(key_of(name))
    is_run = found == ["length"] and is_run_unit(column.unit)
    is_plain_english = _is_own(column) and "_" not in column.heading
    is_plain_english = is_plain_english and not (own_terms and name in _OWN_IN_0_1)
    if ambiguous and (not found or is_run or is_plain_english):
        why = f"it may be {ambiguous.other_meaning}"
        return _Unused(column, why, ambiguous.matters, ambiguous.meaning)
    # "Pipe" may be a pipe's number, and "Type" may be storm or sanitary: their cells tell.
    if found == ["pipe"] and not any(map(names_material, _without_numbering(cells))):
        return _Unused(column)
    if found == ["type"] and cells and not own_terms and not any(map(names_pipe, cells)):
        return _Unused(column, "it names no kind of pipe")
    if found and found[0] in MEASUREMENTS and unit and not fits(unit, MEANINGS[found[0]]):
        return _Unused(column._replace(unit=unit))  # such as a joint's deflection, in degrees
    if found:
        return found[0]
    unit = as_unit(unit_at_end(column.heading)) or unit
    guess = _likely_field(name.replace(" ", "_"))
    is_depth = fits(unit, kinds.LENGTH) and bool(_DEPTH.search(name))
    is_future = name.partition(" ")[0] in _FUTURE_WORDS and bool(_after_first_word(column))
    matters = is_depth or is_future or any(fits(unit, kind) for kind in LOAD_KINDS)
    why = f"did you mean {in_words(guess)!r}?" if guess else ""
    return _Unused(column._replace(unit=unit), why, matters)


def _without_numbering(cells: Sequence[str]) -> Sequence[str]:
    """Return a column's cells without those that number the pipes, as C1 to C20 do."""
    numbers = [cell for cell in cells if _NUMBERED.fullmatch(cell)]
    if all(map(names_material, numbers)):
        return cells
    return [cell for cell in cells if cell not in numbers]


def _likely_field(words: str) -> str | None:
    """Return the field that a heading misspells, shortens or adds words to."""
    names = [name for name in (*FIELDS, "method", "vehicle") if not name.startswith(_RARE)]
    within = (name for name in names if MEANINGS[name] and f"_{name}_" in f"_{words}_")
    prefixed = next((n for n in (f"factors_{words}", f"criteria_{words}") if n in FIELDS), None)
    close, distant = (nearest(words, names, cutoff) for cutoff in (0.85, 0.75))
    return close or prefixed or max(within, key=len, default=None) or distant


def _award(meaning: str, rivals: list[Column], read: dict[str, Column]) -> list[_Unused]:
    """Give a meaning to the one column that claims it, or that claims it by our own name."""
    own = [column for column in rivals if _is_own(column)]
    claimants = own or rivals
    if meaning not in read and len(claimants) == 1:
        read[meaning] = claimants[0]
    if meaning in read:
        why = f"the {in_words(meaning)} is read from {quoted(read[meaning].heading)}"
        matters = meaning in (*COVERS, *LEVELS, "water_table") or MEANINGS[meaning] in LOAD_KINDS
        return [_Unused(column, why, matters) for column in rivals if column != read[meaning]]
    if meaning in LEVELS or (rivals[0].lenient and not own):
        why = f"another column may be the {in_words(meaning)} too"
        return [_Unused(column, why, True) for column in rivals]
    both = " and ".join(quoted(column.heading) for column in claimants[:2])
    problem = f"has two columns for {meaning}, {both}"
    if len({words_of(column.heading) for column in claimants}) == 1:
        raise InputError("file", f"{problem}: give them different headings")
    choices = (Option("columns", column.heading, meaning) for column in claimants[:2])
    raise UnclearError("file", problem, *choices)


def _report(
    read: Mapping[str, Column], shapes: Sequence[Column], unused: Sequence[_Unused], notify: Notify
) -> None:
    """Say which columns are read under other names than ours, and which are not read."""
    meanings = [*read.items(), *(("shape", column) for column in shapes)]
    other_names = [
        f"{quoted(column.heading)} as {in_words(meaning)}"
        for meaning, column in sorted(meanings, key=lambda item: item[1].position)
        if own_name(split_heading(column.heading).name) != meaning
    ]
    if other_names:
        notify(f"columns read: {', '.join(other_names)}")
    for one in unused:
        message = f"column {quoted(one.column.heading)} is not used: {one.why}"
        if one.likely_meaning:
            message += f"; if not, name it as {in_words(one.likely_meaning)}"
            notify(Advice(message, Option("columns", one.column.heading, one.likely_meaning)))
        elif one.why:
            notify(message)
    with_units = [one.column for one in unused if not one.why and as_unit(one.column.unit)]
    if with_units:
        headings = ", ".join(quoted(column.heading) for column in with_units)
        notify(f"columns with a unit that are not used: {headings}")


def column_for(field: str, columns: Columns) -> Column | None:
    """Return the column that fills the field which an error names."""
    field = field.rpartition(".")[2]
    names = [field, *(name for name in FIELDS if FIELDS[name].name == field)]
    names += SOURCES.get(field, ())
    return next((columns.read[name] for name in names if name in columns.read), None)


def label_position(headings: Sequence[str], columns: Columns, skipped: Container[int]) -> int:
    """Return the column that names each pipe, or -1: one headed like a name, or else the first."""
    read = {column.position for column in columns.read.values()}
    free = [i for i in range(len(headings)) if i not in read and i not in skipped]
    named = (i for i in free if _LABEL_WORDS.intersection(words_of(headings[i]).split()))
    return next(named, 0 if 0 in free else -1)
