"""What each column of a schedule is read as, and what is said of those that are not read."""

import re
from collections.abc import Callable, Container, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from culvertjoints.cases.errors import Argument, ArgumentError, Option, UnclearError
from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.arguments import nearest
from culvertjoints.schedules.cells import starts_with_number
from culvertjoints.schedules.headings import (
    AMBIGUOUS,
    as_unit,
    fits,
    is_run_unit,
    key_of,
    meanings_of,
    own_name,
    split_heading,
    unit_at_end,
    words_of,
)
from culvertjoints.schedules.meanings import COVERS, FIELDS, LOAD_KINDS, MEANINGS, OWN_TERMS
from culvertjoints.schedules.pipes import is_designation, material_of, names_pipe
from culvertjoints.units import kinds, text

#: Drawings have more words for these than can be listed, and none decides a verdict unseen.
_ALWAYS_LENIENT = ("backfill", "bedding_class", "surface")
#: Release 0.1.0 passed these through, so a schedule in our own terms may use them for other things.
_UNREAD_IN_0_1 = (
    *("shape", "span", "rise", "wall", "sdr", "strength", "pipe_class", "d_load", "gauge"),
    *("metal", "seam", "least_cover", "greatest_cover", "upstream_cover", "downstream_cover"),
)
_SIZES = ("inside_diameter", "span", "pipe", "type", "material")
_TYPES = ("pipe", "type", "material")
_DEPTH = re.compile(r"\b(cover|fill|overburden|ground ?water|water ?table|s?h?gw[tl]?|shwt)\b")
#: A heading that starts so, and goes on as a known one does, may be what is really to be checked.
_LATER = ("proposed", "prop", "new", "future", "final", "ultimate")
_LABEL_WORDS = {"id", "no", "name", "mark", "tag", "ref", "label", "pipe", "culvert", "line"}


class Column(NamedTuple):
    """Where a meaning stands in a row, the unit in its heading, and that heading.

    A ``lenient`` column may hold words that are not ours, which draw a warning and not an error.
    """

    position: int
    unit: str
    heading: str
    lenient: bool = False


class Columns(NamedTuple):
    """The columns that are read, by meaning, and those that nobody has given one.

    Any filled cell puts its row in doubt in a ``suspect`` column, and some do in the ``others``.
    """

    read: dict[str, Column]
    suspect: list[Column]
    others: list[Column]


class _Unused(NamedTuple):
    column: Column
    why: str = ""
    matters: bool = False


def meaning_named(name: object, argument: Argument) -> tuple[str, str]:
    """The meaning and the unit that a user names, in our terms or by a synonym."""
    if not isinstance(name, str) or len(name) > text.MAX_TEXT_LENGTH:
        raise ArgumentError(argument, "a name must be text, of at most 200 characters")
    words, unit = split_heading(name)
    found = meanings_of(words, unit)
    if len(found) != 1:
        guess = nearest(words.replace(" ", "_"), MEANINGS)
        advice = f"; did you mean {guess!r}?" if guess else ""
        raise ArgumentError(
            argument, f"{quoted(name)} is not the name of one thing to read{advice}"
        )
    return found[0], unit


def read_columns(
    headings: Sequence[str],
    samples: Callable[[int], list[str]],
    skipped: Container[int],
    named: Mapping[str, str | None],
    given: Container[str],
    notify: Callable[[str], None],
) -> Columns:
    """Give each heading its meaning.

    ``samples`` gives some filled cells of a column. ``named`` holds the meanings that the user has
    settled, and ``given`` those that have a value for all rows.
    """
    columns = [
        Column(position, split_heading(heading).unit, heading)
        for position, heading in enumerate(headings)
        if position not in skipped
    ]
    settled, columns = _settled(columns, named)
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
    for meaning, rivals in claims.items():
        unused += _award(meaning, rivals, read)
    is_described = "inside_diameter" in read and ("type" in read or "material" in read)
    if is_described and "pipe" in read and "pipe" not in settled:
        # Beside a size and a type it is a remark, unless it reads as designations do.
        cells = samples(read["pipe"].position)
        if own_terms or 2 * sum(map(is_designation, cells)) <= len(cells):
            unused.append(_Unused(read.pop("pipe"), "other columns give the size and the type"))
    _say(read, sorted(unused), notify)
    sizes = samples(read["inside_diameter"].position) if "inside_diameter" in read else []
    for what, names in (("inside_diameter", _SIZES), ("type", _TYPES), ("cover", COVERS)):
        in_sizes = what == "type" and any(map(material_of, sizes))
        if not (in_sizes or any(name in read or name in given for name in names)):
            choices = [*_options_for(what, columns), Option("values", what, "VALUE")]
            raise UnclearError("file", f"has no column for {what}", *choices)
    suspect = [one.column for one in unused if one.matters]
    return Columns(read, suspect, [one.column for one in unused if not one.matters])


def _options_for(what: str, columns: Sequence[Column]) -> list[Option]:
    """The options that would name a missing column, where there are existing and proposed ones."""
    names = _TYPES if what == "type" else (what,)
    flags = [
        Option("columns", column.heading, meaning)
        for column in columns
        if words_of(column.heading).startswith(("exist", *_LATER))
        for meaning in _after_first_word(column)
        if meaning in names
    ]
    return flags[:3] or [Option("columns", "HEADING", what)]


def _after_first_word(column: Column) -> list[str]:
    """What a heading such as "Proposed size" would mean without its first word."""
    rest = split_heading(column.heading).name.partition(" ")[2]
    ambiguous = AMBIGUOUS.get(key_of(rest))
    return (
        [ambiguous.meaning] if ambiguous and ambiguous.matters else meanings_of(rest, column.unit)
    )


def _settled(
    columns: list[Column], named: Mapping[str, str | None]
) -> tuple[dict[str, Column], list[Column]]:
    """The columns that the user has given a meaning, and those still open."""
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
            read[meaning] = found[0]._replace(unit=unit or unit_at_end(found[0].heading))
        columns = [column for column in columns if column not in found]
    return read, columns


def _headed(columns: Sequence[Column], heading: object) -> list[Column]:
    """The columns with a heading, which may be given without its unit."""
    words = words_of(str(heading)[: text.MAX_TEXT_LENGTH])
    whole = [column for column in columns if words_of(column.heading) == words]
    return whole or [column for column in columns if split_heading(column.heading).name == words]


def _is_lenient(meaning: str, column: Column, own_terms: bool) -> bool:
    if _is_own(column):
        return meaning in _ALWAYS_LENIENT or (own_terms and meaning in _UNREAD_IN_0_1)
    return own_terms or meaning in (*_ALWAYS_LENIENT, "kind")


def _is_own(column: Column) -> bool:
    """Whether a heading is one of our names, with at most a unit in brackets."""
    before_brackets = words_of(column.heading.replace("[", "(").partition("(")[0])
    return before_brackets == split_heading(column.heading).name and bool(own_name(before_brackets))


def _unit_in_cells(cells: Sequence[str]) -> str:
    """A unit that the cells carry, if most of them do."""
    units: list[str] = []
    for cell in filter(starts_with_number, cells):
        with suppress(ValueError):
            units += filter(None, [as_unit(text.split(cell, "ft")[1])])
    return units[0] if 2 * len(units) > len(cells) else ""


def _meaning(column: Column, cells: Sequence[str], own_terms: bool) -> str | _Unused:
    name = split_heading(column.heading).name
    unit = as_unit(column.unit) or column.unit or _unit_in_cells(cells)
    found = meanings_of(name, unit)
    if len(found) > 1:
        return _Unused(column, f"it may be {' or '.join(found)}", True)
    if found == ["inside_diameter"] and key_of(name) == "pipe" and not column.unit:
        found = ["pipe"]
    ambiguous = AMBIGUOUS.get(key_of(name))
    is_run = found == ["length"] and is_run_unit(column.unit)
    is_plain_english = _is_own(column) and not own_terms and "_" not in column.heading
    if ambiguous and (not found or is_run or is_plain_english):
        advice = f"if not, name it as {ambiguous.meaning}"
        return _Unused(column, f"it may be {ambiguous.other_meaning}; {advice}", ambiguous.matters)
    # "Pipe" may be a pipe's number, and "Type" may be storm or sanitary: their cells tell.
    if found == ["pipe"] and not any(map(material_of, cells)):
        return _Unused(column)
    if found == ["type"] and cells and not own_terms and not any(map(names_pipe, cells)):
        return _Unused(column, "it names no kind of pipe")
    if found:
        return found[0]
    unit = as_unit(unit_at_end(column.heading)) or unit
    guess = _likely_field(name.replace(" ", "_"))
    is_depth = fits(unit, kinds.LENGTH) and bool(_DEPTH.search(name))
    is_later = name.partition(" ")[0] in _LATER and bool(_after_first_word(column))
    matters = is_depth or is_later or any(fits(unit, kind) for kind in LOAD_KINDS)
    return _Unused(column._replace(unit=unit), f"did you mean {guess!r}?" if guess else "", matters)


def _likely_field(words: str) -> str | None:
    """The field that a heading misspells, shortens or adds words to."""
    names = [name for name in (*FIELDS, "method", "vehicle") if not name.startswith("criteria_")]
    within = (name for name in names if MEANINGS[name] and f"_{name}_" in f"_{words}_")
    prefixed = next((n for n in (f"factors_{words}", f"criteria_{words}") if n in FIELDS), None)
    close, distant = (nearest(words, names, cutoff) for cutoff in (0.85, 0.75))
    return close or prefixed or max(within, key=len, default=None) or distant


def _award(meaning: str, rivals: list[Column], read: dict[str, Column]) -> list[_Unused]:
    """Give a meaning to the one column that claims it, or that claims it by our own name."""
    own = [column for column in rivals if _is_own(column)]
    if meaning not in read:
        if len(own or rivals) == 1:
            read[meaning] = (own or rivals)[0]
        elif own or not rivals[0].lenient:
            both = " and ".join(quoted(column.heading) for column in (own or rivals)[:2])
            advice = "name the one to read"
            if len({words_of(column.heading) for column in own or rivals}) == 1:
                advice = "give them different headings"
            raise InputError("file", f"has two columns for {meaning}, {both}: {advice}")
    if meaning not in read:
        return [_Unused(column, f"another column may be {meaning} too", True) for column in rivals]
    why = f"{meaning} is read from {quoted(read[meaning].heading)}"
    matters = meaning in COVERS or meaning == "water_table" or MEANINGS[meaning] in LOAD_KINDS
    return [_Unused(column, why, matters) for column in rivals if column != read[meaning]]


def _say(
    read: Mapping[str, Column], unused: Sequence[_Unused], notify: Callable[[str], None]
) -> None:
    in_order = sorted(read.items(), key=lambda item: item[1].position)
    other_names = [
        f"{quoted(column.heading)} as {meaning}"
        for meaning, column in in_order
        if own_name(split_heading(column.heading).name) != meaning
    ]
    if other_names:
        notify(f"columns read: {', '.join(other_names)}")
    for column, why, _ in unused:
        if why:
            notify(f"column {quoted(column.heading)} is not used: {why}")
    with_units = [c.heading for c, why, _ in unused if not why and as_unit(c.unit)]
    if with_units:
        notify(f"columns with a unit that are not used: {', '.join(map(quoted, with_units))}")


def label_position(headings: Sequence[str], columns: Columns, skipped: Container[int]) -> int:
    """The column that names each pipe, or -1: one headed like a name, or else the first."""
    read = {column.position for column in columns.read.values()}
    free = [i for i in range(len(headings)) if i not in read and i not in skipped]
    named = (i for i in free if _LABEL_WORDS.intersection(words_of(headings[i]).split()))
    return next(named, 0 if 0 in free else -1)
