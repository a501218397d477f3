"""A table as rows of text, whatever it was read from, and the cells that are added to it."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import islice
from typing import Any, NamedTuple, Protocol, TypeAlias

from culvertjoints.errors import InputError
from culvertjoints.spreadsheets import Number, Value

MAX_ROWS = 100_000
MAX_COLUMNS = 1_000
MAX_CELLS = 10_000_000
MAX_HEADER_ROW = 50
#: The most characters that a spreadsheet's cell holds.
MAX_CELL_LENGTH = 32_767
NO_HEADER = (
    "is neither a JSON case nor a schedule with a header such as "
    f"'size (in), material, cover (ft)' in its first {MAX_HEADER_ROW} rows"
)

#: Hears a message about how a file is read or written.
Notify: TypeAlias = Callable[[str], None]


class HeaderFinder(Protocol):
    """What a reader asks of its caller, which knows the headings."""

    def is_heading(self, cell: str) -> bool:
        """Return whether a cell is a known heading."""

    def score(self, cells: Sequence[str]) -> int:
        """Return how much a row looks like the header, or zero if it cannot be."""

    def is_schedule(self, cells: Sequence[str]) -> bool:
        """Return whether a row is surely the header of a schedule, and not so by chance."""


class NoValue(str):
    """A cell that shows something but holds no value to check, such as a date."""

    problem: str

    def __new__(cls, shown: str, problem: str = "") -> "NoValue":
        cell = super().__new__(cls, shown)
        cell.problem = problem
        return cell


class Table(NamedTuple):
    """Every row down to the last that holds anything, and which of them is the header.

    ``width`` is the header's. ``delimiter`` is empty unless the source was text. ``original`` is
    what a writer of the same kind of source needs to keep all else as it was. ``other_sheets``
    holds the title of each worksheet that was not read, with its count of filled rows.
    """

    rows: list[list[str]]
    header: int
    width: int
    delimiter: str = ""
    original: Any = None
    other_sheets: tuple[tuple[str, int], ...] = ()


class Additions(NamedTuple):
    """Cells to put in a table: for each row its values in the order of ``positions``, or None.

    ``marks`` gives the verdict of the rows that are to stand out, by index. ``minor`` holds the
    positions that a workbook folds away, and ``body`` the rows that its filter sorts.
    """

    positions: Sequence[int]
    values: Callable[[int], Sequence[Value] | None]
    marks: Mapping[int, str]
    minor: frozenset[int]
    body: range


def merged_rows(table: Table, additions: Additions) -> Iterator[list[Value]]:
    """Yield each row with its additions. Cells that ran past the header move behind them."""
    width = max(table.width, max(additions.positions) + 1)
    for index, cells in enumerate(table.rows):
        values = additions.values(index)
        if values is None:
            yield list(cells)
            continue
        row: list[Value] = [*cells[: table.width]]
        row += [""] * (width - len(row))
        for position, value in zip(additions.positions, values, strict=True):
            row[position] = value
        yield [*row, *cells[table.width :]] if is_filled(cells[table.width :]) else row


def is_filled(cells: Iterable[str]) -> bool:
    """Return whether a row holds anything."""
    return any(map(str.strip, cells))


def best_header(rows: Iterable[Sequence[str]], finder: HeaderFinder) -> tuple[int, int]:
    """Return the best score among the first rows, and the index of the first row that has it."""
    scores = [finder.score(cells[:MAX_COLUMNS]) for cells in islice(rows, MAX_HEADER_ROW)]
    return (max(scores), scores.index(max(scores))) if scores else (0, 0)


def require_fits(rows: int, columns: int, most_cells: int = MAX_CELLS) -> None:
    """Refuse a table by its count of rows below the header, and of columns."""
    for count, most, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, most_cells, "cells"),
    ):
        if count > most:
            raise InputError("file", f"has {count:,} {what} or more, and the limit is {most:,}")


def cell_of(value: Any) -> str:
    """Convert a value from a workbook or a frame to a cell."""
    if value is None or isinstance(value, str | bool):
        return "" if value is None else str(value)
    if isinstance(value, int | float):
        return Number(re.sub(r"\.0$", "", repr(value)))
    if isinstance(value, Decimal):
        return Number(value) if value.is_finite() else ""
    if hasattr(value, "isoformat"):
        problem = "is a date, which is what a spreadsheet makes of 3-12: format the cell as text"
        return NoValue(value.isoformat().removesuffix("T00:00:00"), problem)
    return str(value)
