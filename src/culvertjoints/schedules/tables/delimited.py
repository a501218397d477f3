"""CSV as spreadsheets save it and as people type it: any usual delimiter, titles, ditto marks."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import islice, takewhile

from culvertjoints.errors import InputError
from culvertjoints.schedules.tables.table import (
    MAX_CELLS,
    MAX_HEADER_ROW,
    MAX_ROWS,
    NO_HEADER,
    HeaderFinder,
    Table,
    best_header,
    require_fits,
)

#: Empty lines and the lines within cells count here, though not as rows.
MAX_LINES = 3 * MAX_ROWS
#: A spreadsheet may save as many empty cells in a row as it has columns.
MAX_DELIMITERS = 16_384
#: The header is sought only above the first line that is longer than any header can be.
_MAX_HEADER_LENGTH = 250_000
_DELIMITERS = ",;\t|"
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")


def read_delimited(text: str, finder: HeaderFinder) -> Table:
    """Read a text as a table, by the delimiter and the row that make the likeliest header."""
    lines = _lines(text)
    with _cells_up_to(len(text)):
        delimiter, header = _find_header(lines, finder)
        if text.count(delimiter) > MAX_CELLS + MAX_ROWS:
            raise InputError("file", f"has more cells than the limit of {MAX_CELLS:,}")
        if any(_is_too_wide(line, delimiter) for line in lines):
            require_fits(0, MAX_DELIMITERS)
        headings = list(_first_rows(lines, delimiter))[header]
        width = max(i for i, cell in enumerate(headings, 1) if cell.strip())
        known = (i for i, cell in enumerate(headings) if finder.is_heading(cell))
        needed = max(1, max(known, default=width - 1))
        require_fits(_count_rows(lines, delimiter, header), width)
        table = list(_rows(lines, delimiter, len(headings), needed))
    return Table(table, header, len(headings), delimiter)


@contextmanager
def _cells_up_to(length: int) -> Iterator[None]:
    """Lift the csv module's limit on a cell for a while: a GIS geometry may be very long."""
    before = csv.field_size_limit(max(length, csv.field_size_limit()))
    try:
        yield
    finally:
        csv.field_size_limit(before)


def _find_header(lines: Sequence[str], finder: HeaderFinder) -> tuple[str, int]:
    """Return the delimiter and the index of the header."""
    found = []
    for delimiter in _DELIMITERS:
        score, header = best_header(_first_rows(lines, delimiter), finder)
        found.append((score, -header, delimiter))
    score, above, delimiter = max(found)
    if score:
        return delimiter, -above
    if any(_is_too_wide(line, mark) for line in lines[:MAX_HEADER_ROW] for mark in _DELIMITERS):
        require_fits(0, MAX_DELIMITERS)
    raise InputError("file", NO_HEADER)


def _is_too_wide(line: str, delimiter: str) -> bool:
    """Return whether a line has too many delimiters outside quotes, without splitting it."""
    if len(line) <= MAX_DELIMITERS or line.count(delimiter) <= MAX_DELIMITERS:
        return False
    between = re.escape(delimiter)
    cell = rf'(?: *+"(?:[^"]++|"")*+"?)?+[^{between}]*+{between}'
    return re.match(rf"(?>{cell}){{{MAX_DELIMITERS + 1}}}", line) is not None


def _lines(text: str) -> list[str]:
    """Split text into lines, without the empty rows that spreadsheets leave at the end."""
    end = len(text.rstrip(_DELIMITERS + " \r\n"))
    text = text[: end + len(re.split(r"[\r\n]", text[end:], maxsplit=1)[0])]
    count = max(text.count("\n"), text.count("\r") - text.count("\r\r\n"))
    if count > MAX_LINES:
        raise InputError("file", f"has {count:,} lines, and the limit is {MAX_ROWS:,} rows")
    # Python on Windows ends rows so, unless the program that wrote them knew better.
    return _LINE.findall(text.replace("\r\r\n", "\r\n"))


def _reader(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _first_rows(lines: Sequence[str], delimiter: str) -> Iterator[list[str]]:
    with suppress(csv.Error):
        short = takewhile(lambda line: len(line) <= _MAX_HEADER_LENGTH, lines)
        yield from islice(_reader(short, delimiter), MAX_HEADER_ROW)


def _count_rows(lines: Sequence[str], delimiter: str, header: int) -> int:
    """Count the filled rows below the header. The count is exact only near the limit."""
    if len(lines) > MAX_ROWS:
        with suppress(csv.Error):
            below = islice(_reader(lines, delimiter), header + 1, None)
            return sum(1 for _ in islice(filter(any, below), MAX_ROWS + 1))
    return min(len(lines), MAX_ROWS)


def _rows(lines: Sequence[str], delimiter: str, width: int, needed: int) -> Iterator[list[str]]:
    """Yield each row. One that reaches the last known heading has ``needed`` delimiters."""
    between = re.escape(delimiter)
    ditto = re.compile(rf'(?<![^{between}]) ?" ?(?={between}|[\r\n]|$)')
    start = number = 0
    while start < len(lines):
        number += 1
        try:
            cells, taken = _record(lines, start, delimiter)
        except csv.Error as error:
            raise InputError(f"row {number}", f"cannot be read as CSV: {error}") from None
        spans_rows = any(
            line.count(delimiter) >= needed for line in lines[start + 1 : start + taken]
        )
        # A ditto mark that was typed, and so not quoted, opens a cell that runs to the next mark.
        is_open = start + taken == len(lines) and "".join(lines[start:]).count('"') % 2
        if (spans_rows or is_open or len(cells) != width) and ditto.search(lines[start]):
            with suppress(csv.Error):
                literal, _ = _record([ditto.sub('""""', lines[start])], 0, delimiter)
                if len(literal) == width:
                    cells, taken, spans_rows = literal, 1, False
        if spans_rows:
            broken = (cell for cell in cells if "\n" in cell or "\r" in cell)
            if len(cells) != width or sum(c.count(delimiter) for c in broken) >= needed:
                problem = "has a quotation mark that is not closed in that row"
                raise InputError(f"row {number}", problem)
        start += taken
        yield cells


def _record(lines: Sequence[str], start: int, delimiter: str) -> tuple[list[str], int]:
    """Return the row that starts at a line, and how many lines it takes."""
    following = (lines[index] for index in range(start, len(lines)))
    reader = csv.reader(following, delimiter=delimiter, skipinitialspace=True)
    return next(reader), reader.line_num
