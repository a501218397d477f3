"""Where a schedule's headings are, when they take more than one row, and which rows are pipes."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from itertools import islice
from typing import Literal, NamedTuple

from culvertjoints.errors import InputError, quoted
from culvertjoints.schedules.cells import content, is_placeholder, starts_with_number
from culvertjoints.schedules.headings import (
    ENDS,
    as_unit,
    is_heading,
    key_of,
    meanings_of,
    split_heading,
    words_of,
)
from culvertjoints.schedules.meanings import COVERS, LEVELS
from culvertjoints.schedules.pipes import names_pipe
from culvertjoints.schedules.tables.table import MAX_COLUMNS, Table, is_filled
from culvertjoints.units.text import MAX_TEXT_LENGTH

_QUALIFIERS = {key_of(word) for word in ("min", "max", *"|".join(ENDS.values()).split("|"))}
_QUALIFIERS.discard(key_of("dn"))  # which is a nominal diameter
#: Words in the headings of an inventory, by which its header is found if no heading is known.
_INVENTORY_WORDS = re.compile(r"(?i)dia|size|span|width|mat|cover|fill|invert")
#: A heading that the user has named outweighs any that are known, and those any that are likely.
_NAMED_SCORE, _KNOWN_SCORE = 1_000_000, 1_000
_SIZES = ("inside_diameter", "span", "pipe")
_TOTAL = re.compile(r"(?:[\w-]+ )?(?:sub[ -]?)?totals?\b|(?:sum|average|mean|count)\W*$", re.I)
_KEYS = (*_SIZES, "type", "material", *COVERS, *LEVELS)

Role = Literal["pipe", "header", "empty", "other"]


class Header(NamedTuple):
    """Each column's whole heading, and the index of the first row below all of them."""

    headings: list[str]
    body: int


class KnownHeadings:
    """Tells a header from other rows, by the known headings and those that the user has named."""

    def __init__(self, named: Iterable[str] = ()) -> None:
        self._named = {words_of(str(heading)[:MAX_TEXT_LENGTH]) for heading in named}

    def is_heading(self, cell: str) -> bool:
        """Return whether a cell is a known or a named heading."""
        return is_heading(cell) or self._is_named(cell)

    def _is_named(self, cell: str) -> bool:
        if not (self._named and 0 < len(cell) <= MAX_TEXT_LENGTH):
            return False
        return words_of(cell) in self._named or split_heading(cell).name in self._named

    def score(self, cells: Sequence[str]) -> int:
        """Return how much a row looks like the header, or zero if it cannot be."""
        words = [cell for cell in cells if 0 < len(cell) <= MAX_TEXT_LENGTH]
        named, known = sum(map(self._is_named, words)), sum(map(self.is_heading, words))
        likely = sum(bool(_INVENTORY_WORDS.search(cell)) for cell in words)
        # A row of data may have two cells such as "Culvert" and "Metal", but it has numbers too.
        is_data = sum(map(starts_with_number, words)) >= max(known, likely)
        if max(known, likely) < 2 or (is_data and not self.is_schedule(words)):
            return _NAMED_SCORE * named if len(words) > 1 else 0
        return _NAMED_SCORE * named + _KNOWN_SCORE * known + likely

    def is_schedule(self, cells: Sequence[str]) -> bool:
        """Return whether a row is surely a header. Two known headings may be chance."""
        meanings = _meanings(cells)
        has_cover = not meanings.isdisjoint(COVERS)
        has_size = not meanings.isdisjoint(_SIZES)
        return (has_size and has_cover) or len(meanings) > 2 or any(map(self._is_named, cells))


def _meanings(cells: Sequence[str]) -> set[str]:
    headings = filter(is_heading, cells)
    return {meaning for cell in headings for meaning in meanings_of(*split_heading(cell))}


def read_header(table: Table) -> Header:
    """Return the header, joined with a row of units or a second tier above or below it."""

    def row(index: int) -> list[str]:
        cells = table.rows[index][: table.width] if 0 <= index < len(table.rows) else []
        return [" ".join(cell.split()) for cell in cells] + [""] * (table.width - len(cells))

    headings = row(table.header)
    for position, heading in enumerate(headings, 1):
        if len(heading) > MAX_TEXT_LENGTH:
            problem = (
                f"its heading {quoted(heading)} is past the limit of {MAX_TEXT_LENGTH} characters"
            )
            raise InputError(f"column {position}", problem)
    above = [cell if len(cell) <= MAX_TEXT_LENGTH else "" for cell in row(table.header - 1)]
    if sum(map(bool, above)) > 1 or any(map(_is_qualifier, (*above, *headings))):
        joined = _joined(above, headings)
        headings = [
            new if is_heading(new) else old for new, old in zip(joined, headings, strict=True)
        ]
    body = table.header + 1
    for index in range(body, body + 3):
        below = row(index)
        if _continues(headings, below):
            headings, body = _with_lower_tier(headings, below, index + 1), index + 1
        elif is_filled(below):
            break
    return Header(_told_apart(above, headings), body)


def _told_apart(upper: Sequence[str], headings: list[str]) -> list[str]:
    """Put the tier above, such as "Existing" or "Proposed", before headings that are alike.

    Every heading under such a tier takes its name, so that one pipe never gets another's class.
    A single cover serves them all.
    """
    tiers: list[str] = []
    for cell in upper:
        tiers.append(cell or "".join(tiers[-1:]))
    counts = Counter(words_of(heading) for heading in headings if is_heading(heading))
    split = {tier for tier, h in zip(tiers, headings, strict=True) if counts[words_of(h)] > 1}
    if len(split) < 2:
        return headings

    def is_shared(heading: str) -> bool:
        is_cover = not set(COVERS).isdisjoint(meanings_of(*split_heading(heading)))
        return is_cover and counts[words_of(heading)] == 1

    return [
        f"{tier} {heading}".strip() if tier in split and not is_shared(heading) else heading
        for tier, heading in zip(tiers, headings, strict=True)
    ]


def _is_qualifier(cell: str) -> bool:
    return key_of(split_heading(cell).name) in _QUALIFIERS


def _joined(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """Join two tiers. "Cover" reaches over the "Min" below it and the "Max" beside that."""
    joined, reaching = [], ""
    for top, bottom in zip(upper, lower, strict=True):
        reaches = _is_qualifier(bottom) or _is_at_end(reaching, bottom)
        reaching = top or (reaching if reaches else "")
        joined.append(f"{reaching} {bottom}".strip())
    return joined


def _is_at_end(top: str, bottom: str) -> bool:
    """Return whether a heading such as "Invert" belongs under an "Upstream" to its left."""
    return bool(bottom) and _is_qualifier(top) and is_heading(f"{top} {bottom}")


def _continues(headings: Sequence[str], below: Sequence[str]) -> bool:
    """Return whether a row holds units, or the rest of the headings, and no values."""
    if any(len(cell) > MAX_TEXT_LENGTH or starts_with_number(cell) for cell in below):
        return False
    units = [top for top, cell in zip(headings, below, strict=True) if as_unit(cell)]
    rest = zip(_joined(headings, below), below, strict=True)
    names = [both for both, cell in rest if cell and not as_unit(cell) and _is_more(both, cell)]
    return bool(names) or len(units) > 1 or any(map(is_heading, units))


def _is_more(both: str, cell: str) -> bool:
    """Return whether a lower cell completes a known name."""
    return is_heading(both) and bool(key_of(split_heading(cell).name)) and "(" not in cell[:1]


def _with_lower_tier(headings: Sequence[str], below: Sequence[str], number: int) -> list[str]:
    whole = []
    for top, cell, both in zip(headings, below, _joined(headings, below), strict=True):
        own, unit = as_unit(split_heading(top).unit), as_unit(cell)
        if own and unit and own.lower() != unit.lower():
            problem = f"gives {quoted(cell)} for {quoted(top)}, which has a unit already"
            raise InputError(f"row {number}", problem)
        if unit and not own:
            whole.append(f"{top} ({content(cell).strip('()[]') or cell})")
        elif unit or not cell or is_placeholder(cell):
            whole.append(top)
        else:
            whole.append(both if is_heading(both) or not is_heading(top) else top)
    return whole


def roles(
    table: Table, header: Header, positions: Mapping[str, int], results: Container[int]
) -> dict[int, Role]:
    """Return the role of each row outside the header, by index.

    ``positions`` are the columns by meaning, and ``results`` those of an earlier run. An "empty"
    row stands where a pipe would, but has no size, type or cover.
    """
    keys = [positions[name] for name in _KEYS if name in positions]
    covers = [positions[name] for name in (*COVERS, *LEVELS) if name in positions]
    tiers = [_tidy(cells, table) for cells in table.rows[table.header : header.body]]
    known = sum(map(is_heading, header.headings))
    found: dict[int, Role] = dict.fromkeys(range(table.header), "other")
    _refuse_pipes_above(table, positions)
    for index in range(header.body, len(table.rows)):
        cells = table.rows[index]
        said = [cell for i in keys if i < len(cells) and (cell := content(cells[i]))]
        if not any(map(starts_with_number, said)) and is_filled(cells):
            if (tidy := _tidy(cells, table)) in tiers:
                found[index] = "header" if tidy == tiers[0] else "other"
                continue
            is_header = sum(map(is_heading, cells)) > max(known / 2, 1) or (
                KnownHeadings().score(cells) and KnownHeadings().is_schedule(cells)
            )
            if is_header or any(map(_is_length, said)):
                problem = "is a second header: put each table in its own file"
                raise InputError(f"row {index + 1}", problem)
        own = [cell for i, cell in enumerate(cells) if i not in results] if results else cells
        has_cover = any(i < len(cells) and starts_with_number(content(cells[i])) for i in covers)
        found[index] = _role(own, said, has_cover or not covers)
    return found


def _refuse_pipes_above(table: Table, positions: Mapping[str, int]) -> None:
    """Refuse a file that has pipes above its header, in its columns or under another header."""
    numeric = [positions[name] for name in (*COVERS, *LEVELS) if name in positions]
    naming = [positions[name] for name in (*_SIZES, "type", "material") if name in positions]
    below_header = False
    for number, row in enumerate(table.rows[: table.header], 1):
        cells = [content(cell) for cell in row[: table.width + MAX_COLUMNS]]
        names, numbers = ([cells[i] for i in at if i < len(cells)] for at in (naming, numeric))
        if below_header:
            is_pipe = sum(map(bool, cells)) > 1 and any(map(starts_with_number, cells))
        else:
            is_pipe = any(map(names_pipe, names)) and any(map(starts_with_number, numbers))
        if is_pipe:
            problem = f"is a pipe above the header in row {table.header + 1}"
            raise InputError(f"row {number}", f"{problem}: put each table in its own file")
        if sum(map(is_heading, cells)) > 1 and KnownHeadings().is_schedule(cells):
            below_header = True


def _role(cells: Sequence[str], said: Sequence[str], has_cover: bool) -> Role:
    """Return a row's role. ``said`` are those of its size, type and covers that are filled."""
    values = [cell for cell in said if not is_placeholder(cell)]
    has_type = any(map(names_pipe, values))
    if has_cover and has_type and len(values) > 1:
        return "pipe"
    filled = [cell for cell in map(str.strip, cells) if cell and not is_placeholder(cell)]
    if is_total(filled) and not (has_cover and has_type):
        return "other"
    if len(values) > 1 or (len(filled) > 1 and (has_type or any(map(starts_with_number, values)))):
        return "pipe"
    # A subheading, a note or "Checked by, JS" fills fewer cells than a pipe's row does.
    return "empty" if len(filled) > 2 or (filled and len(said) > len(values)) else "other"


def is_total(cells: Sequence[str]) -> bool:
    """Return whether a row starts as a total does."""
    filled = (cell for cell in map(str.strip, cells) if cell and not is_placeholder(cell))
    return any(_TOTAL.match(cell[:40]) for cell in islice(filled, 2))


def _tidy(cells: Sequence[str], table: Table) -> list[str]:
    tidy = [" ".join(cell.lower().split()) for cell in cells[: table.width]]
    return tidy + [""] * (table.width - len(tidy))


def _is_length(cell: str) -> bool:
    return as_unit(cell).lower().strip(".") in ("in", "ft", "mm", "cm", "m", "inches", "feet")
