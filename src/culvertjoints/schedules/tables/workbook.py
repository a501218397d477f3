"""A worksheet as a table, read through openpyxl."""

import io
import warnings
from typing import Any, NamedTuple

from culvertjoints.cases.errors import ArgumentError, Option, UnclearError
from culvertjoints.errors import InputError, quoted
from culvertjoints.schedules.tables import archive
from culvertjoints.schedules.tables.number_formats import formatted
from culvertjoints.schedules.tables.table import (
    MAX_CELL_LENGTH,
    MAX_COLUMNS,
    MAX_HEADER_ROW,
    NO_HEADER,
    HeaderFinder,
    Notify,
    NoValue,
    Table,
    best_header,
    cell_of,
    require_fits,
)
from culvertjoints.spreadsheets import Number, openpyxl

_NOT_SAVED = "is a formula without a saved value: open the workbook, and save it"


class Original(NamedTuple):
    """The workbook that a table came from, its worksheet's title, and what a copy may lose."""

    data: bytes
    title: str
    has_formulas: bool
    lost: list[str]


def load(data: bytes, **options: bool) -> Any:
    """Open a workbook, or raise InputError."""
    load_workbook = openpyxl.load_workbook
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of the features that ``archive.inspect`` names
        try:
            return load_workbook(io.BytesIO(data), **options)
        except Exception:  # a damaged part fails in many ways, none of them for users' eyes
            raise InputError("file", archive.NOT_A_WORKBOOK) from None


def cells_of(sheet: Any) -> dict[tuple[int, int], Any]:
    """Return the cells that a sheet has, by row and column. ``iter_rows`` would fill the gaps."""
    cells: dict[tuple[int, int], Any] = sheet._cells
    return cells


def read_workbook(
    data: bytes, finder: HeaderFinder, worksheet: str | None, notify: Notify
) -> Table:
    """Read the worksheet of that name, or else the only one that holds a schedule."""
    has_formulas, lost = archive.inspect(data)
    book = load(data, data_only=True)
    sheet, header = _choose(book.worksheets, finder, worksheet)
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
            # Results go beside a merged title, and a value merged over rows is each row's.
            width = max(width, merged.max_col if merged.max_col < MAX_COLUMNS else 0)
            if merged.min_row > header + 1:
                below = range(merged.min_row, min(merged.max_row, height) + 1)
                texts.update({(row, merged.min_col): text for row in below})
    require_fits(height - header - 1, width)
    rows = [[""] * width for _ in range(height)]
    for (row, column), text in texts.items():
        rows[row - 1][column - 1] = text
    if any(_is_cut(cell) for one in book.worksheets for cell in cells_of(one).values()):
        lost.append(archive.LONG_TEXT)
    others = ((one.title, _count_filled(one)) for one in book.worksheets if one is not sheet)
    return Table(
        rows,
        header,
        width,
        original=Original(data, sheet.title, has_formulas, lost),
        other_sheets=tuple((title, count) for title, count in others if count),
    )


def _is_cut(cell: Any) -> bool:
    """Return whether openpyxl cuts a cell's text as it saves."""
    return isinstance(cell.value, str) and len(cell.value) > MAX_CELL_LENGTH


def _count_filled(sheet: Any) -> int:
    cells = cells_of(sheet).items()
    return len({row for (row, _), cell in cells if cell_of(cell.value).strip()})


class _Candidate(NamedTuple):
    sheet: Any
    header: int
    is_schedule: bool


def _choose(sheets: list[Any], finder: HeaderFinder, name: str | None) -> tuple[Any, int]:
    """Return the worksheet to check and the index of its header. It is never a guess."""
    if name is not None:
        titles = _titles(sheets)
        sheets = [sheet for sheet in sheets if sheet.title.lower() == name.lower()]
        if not sheets:
            raise ArgumentError("worksheet", f"must be one of {titles}; got {quoted(name)}")
    found = []
    for sheet in sheets:
        top: list[list[str]] = [[] for _ in range(MAX_HEADER_ROW)]
        for (row, _), cell in cells_of(sheet).items():
            if row <= MAX_HEADER_ROW and cell.value is not None:
                top[row - 1].append(cell_of(cell.value))
        score, header = best_header(top, finder)
        if score:
            found.append(_Candidate(sheet, header, finder.is_schedule(top[header])))
    if not found:
        raise InputError("file", NO_HEADER)
    found = [one for one in found if one.is_schedule] or found
    candidates = sorted((one.sheet for one in found), key=_is_hidden)
    choices = [Option("worksheet", "", sheet.title) for sheet in candidates[:5]]
    if len(found) > 1:
        raise UnclearError("file", f"has several schedules ({_titles(candidates)})", *choices)
    if name is None and _is_hidden(candidates[0]):
        problem = f"has a schedule only on the hidden worksheet {quoted(candidates[0].title)}"
        raise UnclearError("file", problem, *choices)
    return found[0].sheet, found[0].header


def _is_hidden(sheet: Any) -> bool:
    return bool(sheet.sheet_state != "visible")


def _titles(sheets: list[Any]) -> str:
    return ", ".join(
        f"{quoted(sheet.title)} hidden" if _is_hidden(sheet) else quoted(sheet.title)
        for sheet in sheets[:20]
    )


def _text(cell: Any) -> str:
    """Return a cell as it shows, but with all its digits."""
    text = cell_of(cell.value)
    if isinstance(text, Number) and cell.has_style:
        return formatted(cell.value, cell.number_format)
    return text
