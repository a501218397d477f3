"""A worksheet as a table, read through openpyxl."""

import io
import re
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

from culvertjoints import lazy
from culvertjoints.cases.errors import ArgumentError, Option, UnclearError
from culvertjoints.errors import InputError, quoted
from culvertjoints.schedules.tables import archive
from culvertjoints.schedules.tables.table import (
    MAX_COLUMNS,
    MAX_HEADER_ROW,
    MIN_HEADINGS,
    NO_HEADER,
    IsHeading,
    NoValue,
    Number,
    Table,
    best_header,
    cell_of,
    require_fits,
)

openpyxl = lazy.module("openpyxl", extra="excel")

_NOT_SAVED = "is a formula without a saved value: open the workbook, and save it"
# The text that a number format shows after the number, as in 0.0" m" or 0\".
_SUFFIX = re.compile(r'[#0?]((?:"[^"]*"|\\.| )+)(?:_.)*$')


class Original(NamedTuple):
    """The workbook that a table came from, its worksheet's title, and what a copy may lose."""

    data: bytes
    title: str
    has_formulas: bool
    lost: list[str]


def load(data: bytes, **options: bool) -> Any:
    """A workbook, or an InputError."""
    load_workbook = openpyxl.load_workbook
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of the features that ``archive.inspect`` names
        try:
            return load_workbook(io.BytesIO(data), **options)
        except Exception:  # a damaged part fails in many ways, none of them for users' eyes
            raise InputError("file", archive.NOT_A_WORKBOOK) from None


def cells_of(sheet: Any) -> dict[tuple[int, int], Any]:
    """The cells that a sheet has, by row and column. ``iter_rows`` would make all between."""
    cells: dict[tuple[int, int], Any] = sheet._cells
    return cells


def read_workbook(
    data: bytes, is_heading: IsHeading, worksheet: str | None, notify: Callable[[str], None]
) -> Table:
    """The worksheet of that name, or else the only one that has a header."""
    has_formulas, lost = archive.inspect(data)
    book = load(data, data_only=True)
    sheet, header = _choose(book.worksheets, is_heading, worksheet)
    if len(book.worksheets) > 1 and worksheet is None:
        notify(f"the schedule is on the worksheet {quoted(sheet.title)}")
    texts = {at: _text(cell) for at, cell in cells_of(sheet).items() if cell.value is not None}
    if has_formulas:
        for at, cell in cells_of(load(data)[sheet.title]).items():
            # A formula that gives empty text is saved with a type of text.
            if cell.data_type == "f" and at not in texts and sheet.cell(*at).data_type == "n":
                texts[at] = NoValue(cell.value if isinstance(cell.value, str) else "=", _NOT_SAVED)
    height, width = (max(axis) for axis in zip(*texts, strict=True))
    for merged in sheet.merged_cells.ranges:
        if (text := texts.get((merged.min_row, merged.min_col))) is not None:
            # Results go beside a merged title, and a value merged down a column is each row's.
            width = max(width, merged.max_col if merged.max_col < MAX_COLUMNS else 0)
            if merged.min_row > header + 1 and merged.min_col == merged.max_col:
                below = range(merged.min_row, min(merged.max_row, height) + 1)
                texts.update({(row, merged.min_col): text for row in below})
    require_fits(height - header - 1, width)
    rows = [[""] * width for _ in range(height)]
    for (row, column), text in texts.items():
        rows[row - 1][column - 1] = text
    return Table(rows, header, width, original=Original(data, sheet.title, has_formulas, lost))


def _choose(sheets: list[Any], is_heading: IsHeading, name: str | None) -> tuple[Any, int]:
    if name is not None:
        titles = ", ".join(quoted(sheet.title) for sheet in sheets[:20])
        sheets = [sheet for sheet in sheets if sheet.title.lower() == name.lower()]
        if not sheets:
            raise ArgumentError("worksheet", f"must be one of {titles}; got {quoted(name)}")
    found = []
    for sheet in sheets:
        top: list[list[str]] = [[] for _ in range(MAX_HEADER_ROW)]
        for (row, _), cell in cells_of(sheet).items():
            if row <= MAX_HEADER_ROW and isinstance(cell.value, str):
                top[row - 1].append(cell.value)
        count, header = best_header(top, is_heading)
        if count >= MIN_HEADINGS:
            found.append((count, sheet, header))
    if not found:
        raise InputError("file", NO_HEADER)
    # Two known headings may be chance; a size, a material and a cover are not.
    found = [one for one in found if one[0] > MIN_HEADINGS] or found
    if len(found) > 1:
        titles = ", ".join(quoted(sheet.title) for _, sheet, _ in found[:20])
        choices = (Option("worksheet", "", sheet.title) for _, sheet, _ in found[:3])
        raise UnclearError("file", f"has several schedules ({titles})", *choices)
    return found[0][1:]


def _text(cell: Any) -> str:
    """A cell as it shows, but with all its digits."""
    text = cell_of(cell.value)
    if not isinstance(text, Number) or not cell.has_style:
        return text
    positive = cell.number_format[:200].split(";")[0]
    if "%" in re.sub(r'"[^"]*"|\\.', "", positive):
        return Number(f"{100 * cell.value:.15g} %")
    if suffix := _SUFFIX.search(positive):
        shown = re.sub(r'"([^"]*)"|\\(.)', lambda part: part[1] or part[2] or "", suffix[1])
        return Number(f"{text} {shown.strip()}".strip())
    return text
