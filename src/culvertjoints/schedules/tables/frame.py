"""A pandas frame as a table, and a table as a frame."""

from collections.abc import Sequence
from typing import Any, Protocol

from culvertjoints import lazy
from culvertjoints.errors import InputError
from culvertjoints.schedules.tables.table import (
    NO_HEADER,
    Additions,
    HeaderFinder,
    Table,
    best_header,
    cell_of,
    merged_rows,
    require_fits,
)

pandas = lazy.module("pandas", extra="frames")


class Frame(Protocol):
    """A pandas frame, for type checkers where pandas may be absent."""

    def itertuples(self) -> Any:
        """Iterate over the rows."""


def is_frame(source: object) -> bool:
    """Return whether something is a pandas frame, without importing pandas to find out."""
    return hasattr(source, "itertuples") and hasattr(source, "columns")


def read_frame(frame: Any, finder: HeaderFinder) -> Table:
    """Read a frame as a table, with its column labels as the first row."""
    require_fits(*frame.shape)
    whole = _with_index(frame)
    values = whole.astype(object).where(whole.notna(), None)
    rows = [[_heading(label) for label in whole.columns]]
    for row in values.itertuples(index=False, name=None):
        rows.append([cell_of(v.item() if hasattr(v, "dtype") and not v.ndim else v) for v in row])
    score, header = best_header(rows, finder)
    if not score:
        raise InputError("file", NO_HEADER)
    return Table(rows, header, len(rows[0]), original=frame.copy())


def _with_index(frame: Any) -> Any:
    """Make a frame's index its first columns, unless it only counts or repeats a column."""
    index = frame.index
    if index.names == [None] and index.equals(pandas.RangeIndex(len(frame))):
        return frame
    whole = frame.reset_index(drop=True)
    for level, name in reversed(list(enumerate(index.names))):
        values = index.get_level_values(level)
        if name not in list(frame.columns) or not values.equals(pandas.Index(frame[name])):
            whole.insert(0, "index" if name is None else name, values, allow_duplicates=True)
    return whole


def _heading(label: Any) -> str:
    """Join the levels of a label, without the names that pandas gives to blanks."""
    levels = map(str, label if isinstance(label, tuple) else (label,))
    return " ".join(level for level in levels if not level.startswith("Unnamed: "))


def to_frame(table: Table, additions: Additions, body: Sequence[int]) -> Any:
    """Return the table with its additions as a frame.

    A frame keeps its index and values. Of a file, the ``body`` rows are indexed by their numbers.
    """
    headings = additions.values(table.header) or ()
    if not is_frame(table.original):
        rows = list(merged_rows(table, additions))
        columns = rows[table.header]
        cells = [(rows[i] + [None] * len(columns))[: len(columns)] for i in body]
        index = pandas.Index([i + 1 for i in body], name="row")
        return pandas.DataFrame(cells, index=index, columns=columns)
    frame = table.original.copy()
    levels = table.width - frame.shape[1]
    empty = [None] * len(headings)
    added = zip(*(additions.values(i) or empty for i in range(1, len(table.rows))), strict=True)
    for position, heading, values in zip(additions.positions, headings, added, strict=True):
        if levels <= position < table.width:
            at = position - levels
            frame.isetitem(at, list(values))
            labels = list(frame.columns)
            frame.columns = [*labels[:at], heading, *labels[at + 1 :]]
        else:
            frame[heading] = list(values)
    return frame
