"""A table with its additions as a workbook: a copy of the one that it came from, or a new one."""

import copy
import io
import math
import re
import warnings
from typing import Any

from culvertjoints.schedules.tables import archive
from culvertjoints.schedules.tables.table import Additions, Number, Table, Value, merged_rows
from culvertjoints.schedules.tables.workbook import Original, cells_of, load, openpyxl

#: The fill of a marked row's results, by verdict.
FILLS = {"fail": "FFFFC7CE", "error": "FFFFEB9C"}
_WIDTH = 16
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_workbook(table: Table, additions: Additions, mark: str, macros: bool = False) -> bytes:
    """An .xlsx file, or with ``macros`` an .xlsm file that keeps the original's."""
    if isinstance(table.original, Original):
        return _copy(table, table.original, additions, macros)
    return _new(table, additions, mark)


def _copy(table: Table, original: Original, additions: Additions, macros: bool) -> bytes:
    book = load(original.data, rich_text=True, keep_vba=macros)
    sheet, fills = book[original.title], _fills()
    model = sheet.cell(table.header + 1, min(additions.positions[0], table.width) or 1)
    # Excel calls a workbook damaged if two ranges of columns overlap.
    sized = max((one.max or 0 for one in sheet.column_dimensions.values()), default=0)
    for index in range(len(table.rows)):
        if (values := additions.values(index)) is None:
            continue
        for position, value in zip(additions.positions, values, strict=True):
            if value is None and index not in additions.marks and position >= table.width:
                continue
            cell = sheet.cell(index + 1, position + 1)
            if type(cell).__name__ == "MergedCell":
                _unmerge(sheet, cell.coordinate)
                cell = sheet.cell(index + 1, position + 1)
            _put(cell, value)
            if index == table.header and position >= table.width:
                for style in ("font", "fill", "border", "alignment"):
                    setattr(cell, style, copy.copy(getattr(model, style)))
                if position >= sized:
                    sheet.column_dimensions[cell.column_letter].width = _WIDTH
            elif index in additions.marks:
                cell.fill = fills[additions.marks[index]]
            elif cell.has_style and cell.fill.fgColor.rgb in FILLS.values():
                cell.fill = openpyxl.styles.PatternFill()  # the mark of an earlier run
    if original.has_formulas and book.calculation:
        book.calculation.fullCalcOnLoad = True  # a total of the user's may rest on our results
    data = _saved(book)
    return (
        archive.with_saved_values(data, _values(book, original)) if original.has_formulas else data
    )


def _unmerge(sheet: Any, coordinate: str) -> None:
    sheet.unmerge_cells(next(str(one) for one in sheet.merged_cells.ranges if coordinate in one))


def _values(book: Any, original: Original) -> dict[str, dict[str, Any]]:
    """The saved value of each formula, by the part that openpyxl has written its sheet to."""
    saved, values = load(original.data, data_only=True), {}
    as_serial = openpyxl.utils.datetime.to_excel
    for sheet in book.worksheets:
        part: dict[str, Any] = {}
        for at, cell in cells_of(sheet).items():
            if cell.data_type == "f":
                was = saved[sheet.title].cell(*at)
                value = "" if was.value is None and was.data_type != "n" else was.value
                is_plain = isinstance(value, str | int | float | None)
                part[cell.coordinate] = value if is_plain else as_serial(value, book.epoch)
        values[sheet.path.lstrip("/")] = part
    return values


def _new(table: Table, additions: Additions, mark: str) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    sheet, fills = book.create_sheet("Schedule"), _fills()
    blank, bold = openpyxl.cell.WriteOnlyCell, openpyxl.styles.Font(bold=True)
    letter, results = openpyxl.utils.get_column_letter, set(additions.positions)
    sheet.freeze_panes = f"A{table.header + 2}"
    for position in range(max(table.width, *results) + 1):
        sheet.column_dimensions[letter(position + 1)].width = _WIDTH
    for index, row in enumerate(merged_rows(table, additions)):
        cells = []
        for position, value in enumerate(row):
            cell = blank(sheet)
            if isinstance(value, str) and position not in results:
                _put_typed(cell, value, mark)
            else:
                _put(cell, value)
            if index == table.header:
                cell.font = bold
            elif index in additions.marks and position in results:
                cell.fill = fills[additions.marks[index]]
            cells.append(cell)
        sheet.append(cells)
    return _saved(book)


def _put_typed(cell: Any, text: str, mark: str) -> None:
    """A user's cell: a number where that shows the same, so that 007 and 1E5 stay text."""
    point = "." if isinstance(text, Number) else mark
    number = re.fullmatch(rf"-?(?:0|[1-9]\d*)(?:{re.escape(point or 'none')}(\d+))?", text)
    if number is None or (len(text) > 15 and not isinstance(text, Number)) or len(text) > 30:
        _put(cell, text)
    elif number[1]:
        cell.value = float(text.replace(point, "."))
        cell.number_format = "General" if isinstance(text, Number) else "0." + "0" * len(number[1])
    else:
        cell.value = int(text)


def _put(cell: Any, value: Value) -> None:
    if isinstance(value, float) and not math.isfinite(value):
        value = str(value)
    if not isinstance(value, str):
        cell.value = None if value is None else float(f"{value:.6g}")
    elif value:
        cell.value = _NOT_XML.sub("\ufffd", value)
        cell.data_type = "s"  # openpyxl takes text that starts with "=" for a formula
    else:
        cell.value = None


def _fills() -> dict[str, Any]:
    fill = openpyxl.styles.PatternFill
    return {verdict: fill("solid", fgColor=color) for verdict, color in FILLS.items()}


def _saved(book: Any) -> bytes:
    stream = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book.save(stream)
    return stream.getvalue()
