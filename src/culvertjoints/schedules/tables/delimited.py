"""CSV as spreadsheets save it and as people type it: any usual delimiter, titles, ditto marks."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice

from culvertjoints.errors import InputError
from culvertjoints.schedules.tables.table import (
    MAX_HEADER_ROW,
    MAX_ROWS,
    MIN_HEADINGS,
    NO_HEADER,
    IsHeading,
    Number,
    Table,
    Value,
    best_header,
    require_fits,
)

#: Empty lines and the lines within cells count here, though not as rows.
MAX_LINES = 3 * MAX_ROWS
#: A spreadsheet may save as many empty cells in a row as it has columns.
MAX_DELIMITERS = 16_384
_DELIMITERS = ",;\t|"
_PLAIN_NUMBER = re.compile(r"[+-]?[\d.,]+([eE][+-]?\d+)?|-")


def read_delimited(text: str, is_heading: IsHeading) -> Table:
    """Split a text at the delimiter, and find the row, that give the most known headings."""
    lines = _lines(text)
    found = []
    for delimiter in _DELIMITERS:
        if any(line.count(delimiter) > MAX_DELIMITERS for line in lines[: 2 * MAX_HEADER_ROW]):
            require_fits(0, MAX_DELIMITERS)
        count, header = best_header(_first_rows(lines, delimiter), is_heading)
        found.append((count, -header, delimiter))
    count, above, delimiter = max(found)
    if count < MIN_HEADINGS:
        raise InputError("file", NO_HEADER)
    header = -above
    headings = list(_first_rows(lines, delimiter))[header]
    width = max(i for i, cell in enumerate(headings, 1) if cell.strip())
    needed = max(i for i, cell in enumerate(headings) if is_heading(cell))
    require_fits(_count_rows(lines, delimiter, header), width)
    table = list(_rows(lines, delimiter, len(headings), needed))
    return Table(table, header, len(headings), delimiter)


def _lines(text: str) -> list[str]:
    """Split text into lines, without the empty rows that spreadsheets leave at the end."""
    end = len(text.rstrip(_DELIMITERS + " \r\n"))
    text = text[: end + len(re.split(r"[\r\n]", text[end:], maxsplit=1)[0])]
    count = max(text.count("\n"), text.count("\r") - text.count("\r\r\n"))
    if count > MAX_LINES:
        raise InputError("file", f"has {count:,} lines, and the limit is {MAX_ROWS:,} rows")
    # Python on Windows ends rows so, unless the program that wrote them knew better.
    return io.StringIO(text.replace("\r\r\n", "\r\n"), newline="").readlines()


def _reader(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def _first_rows(lines: Sequence[str], delimiter: str) -> Iterator[list[str]]:
    with suppress(csv.Error):
        yield from islice(_reader(lines, delimiter), MAX_HEADER_ROW)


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


def write_delimited(rows: Iterable[Sequence[Value]], delimiter: str, mark: str) -> Iterator[str]:
    """Yield the lines of a CSV file in which no cell can run as a formula."""
    stream = io.StringIO()
    # With CR LF as the terminator a cell is quoted if it holds either, and so stays one cell.
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\r\n")
    for row in rows:
        writer.writerow([_written(cell, mark) for cell in row])
        yield stream.getvalue()
        stream.seek(0)
        stream.truncate()


def _written(cell: Value, mark: str) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else f"{cell:.6g}".replace(".", mark)
    if isinstance(cell, Number):
        return cell.replace(".", mark)
    runs = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
    return "'" + cell if runs and not _PLAIN_NUMBER.fullmatch(cell.strip()) else cell
