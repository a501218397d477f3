"""A table with its additions as a workbook: a copy of the one that it came from, or a new one."""

import copy
import re
from collections.abc import Sequence
from typing import Any

from culvertjoints.schedules.tables import archive
from culvertjoints.schedules.tables.table import Additions, Table, merged_rows
from culvertjoints.schedules.tables.workbook import Original, cells_of, load
from culvertjoints.spreadsheets import Number, openpyxl, put_value, workbook_bytes

#: The fill of a marked row's results, by verdict.
FILLS = {"fail": "FFFFC7CE", "error": "FFFFEB9C"}
_WIDTH = 16


def write_workbook(table: Table, additions: Additions, mark: str, macros: bool = False) -> bytes:
    """Return an .xlsx file, or with ``macros`` an .xlsm file that keeps the original's."""
    if isinstance(table.original, Original):
        return _copy(table, table.original, additions, macros)
    return _new(table, additions, mark)


def _copy(table: Table, original: Original, additions: Additions, macros: bool) -> bytes:
    book = load(original.data, rich_text=True, keep_vba=macros)
    sheet, fills = book[original.title], _fills()
    model = sheet.cell(table.header + 1, min(additions.positions[0], table.width) or 1)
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
            put_value(cell, value)
            if index == table.header and position >= table.width:
                for style in ("font", "fill", "border", "alignment"):
                    setattr(cell, style, copy.copy(getattr(model, style)))
            elif index in additions.marks:
                cell.fill = fills[additions.marks[index]]
            elif cell.has_style and cell.fill.fgColor.rgb in FILLS.values():
                cell.fill = openpyxl.styles.PatternFill()  # the mark of an earlier run
    _lay_out_results(sheet, additions, table.width)
    _widen_ranges(sheet, table, additions)
    if original.has_formulas and book.calculation:
        book.calculation.fullCalcOnLoad = True  # a total of the user's may rest on our results
    data = workbook_bytes(book)
    return archive.repaired(data, _values(book, original) if original.has_formulas else {})


def _lay_out_results(sheet: Any, additions: Additions, width: int) -> None:
    """Make the results' columns visible, and fold the minor ones that are new into groups.

    Columns of an earlier run, which lie within ``width``, stay as the user has left them.
    """
    letter, dimensions = openpyxl.utils.get_column_letter, sheet.column_dimensions
    last = max(additions.positions) + 1
    # One dimension may span many columns, and Excel calls a workbook damaged if two overlap.
    for spanning in [one for one in dimensions.values() if (one.max or 0) > (one.min or 0)]:
        first, end = spanning.min, spanning.max
        for column in range(first, min(end, last + 1) + 1):
            single = copy.copy(spanning)
            single.index, single.min = letter(column), column
            single.max = end if column > last else column
            dimensions[letter(column)] = single
    for position in additions.positions:
        dimension, is_minor = dimensions[letter(position + 1)], position in additions.minor
        if position >= width:
            dimension.width, dimension.hidden = _WIDTH, is_minor
            dimension.outlineLevel = int(is_minor)
            dimension.collapsed = not is_minor and position - 1 in additions.minor
        elif not is_minor:
            dimension.hidden = False


def _widen_ranges(sheet: Any, table: Table, additions: Additions) -> None:
    """Take the results into the filter, the tables and the print area.

    A sort moves only the cells within its range, so it would otherwise part pipes from verdicts.
    """
    cell_range = openpyxl.worksheet.cell_range.CellRange
    last = max(additions.positions) + 1

    def widened(reference: str) -> str:
        if not (corners := re.fullmatch(r"(\$?[A-Z]+\$?\d*:\$?)([A-Z]+)(\$?\d*)", reference)):
            return reference
        _, top, right, bottom = openpyxl.utils.range_boundaries(reference)
        has_pipes = top is None or (top <= additions.body.stop and bottom > additions.body.start)
        if not has_pipes or right >= last:
            return reference
        return corners[1] + str(openpyxl.utils.get_column_letter(last)) + corners[3]

    if sheet.auto_filter.ref:
        sheet.auto_filter.ref = widened(sheet.auto_filter.ref)
        sheet.auto_filter.sortState = None
    if sheet.print_area:
        areas = re.findall(r"!([$A-Z\d:]+)", sheet.print_area)
        sheet.print_area = [widened(area) for area in areas]
    for listed in sheet.tables.values():
        wider = cell_range(widened(listed.ref))
        others = (cell_range(one.ref) for one in sheet.tables.values() if one is not listed)
        if not all(map(wider.isdisjoint, others)):
            listed.autoFilter = None  # tables may not overlap, so this one must not be sorted
            continue
        listed.ref, listed.sortState = wider.coord, None
        if listed.autoFilter:
            listed.autoFilter.ref = widened(listed.autoFilter.ref or listed.ref)
            listed.autoFilter.sortState = None
        _name_columns(sheet, listed, wider, table.header, additions.positions)


def _name_columns(sheet: Any, listed: Any, area: Any, header: int, results: Sequence[int]) -> None:
    """Give an Excel table its new columns, each with its own name in its top cell."""
    columns = listed.tableColumns
    # The headings of an earlier run change with the units of the results.
    for number, listed_column in enumerate(columns, area.min_col):
        if number - 1 in results and area.min_row == header + 1:
            listed_column.name = str(sheet.cell(area.min_row, number).value)
    taken = {column.name.lower() for column in columns}
    for column in range(area.min_col + len(columns), area.max_col + 1):
        top = sheet.cell(area.min_row, column)
        name = str(top.value or sheet.cell(header + 1, column).value or f"Column {column}")
        while name.lower() in taken:
            name += "_"
        taken.add(name.lower())
        if listed.headerRowCount != 0 and type(top).__name__ != "MergedCell":
            put_value(top, name)
        number = max((one.id for one in columns), default=0) + 1
        columns.append(openpyxl.worksheet.table.TableColumn(id=number, name=name))


def _unmerge(sheet: Any, coordinate: str) -> None:
    sheet.unmerge_cells(next(str(one) for one in sheet.merged_cells.ranges if coordinate in one))


def _values(book: Any, original: Original) -> dict[str, dict[str, Any]]:
    """Return the saved value of each formula, by the part in which openpyxl wrote its sheet."""
    saved, values = load(original.data, data_only=True), {}
    as_serial = openpyxl.utils.datetime.to_excel
    for sheet in book.worksheets:
        part: dict[str, Any] = {}
        for at, cell in cells_of(sheet).items():
            if cell.data_type == "f":
                was = saved[sheet.title].cell(*at)
                value = "" if was.value is None and was.data_type != "n" else was.value
                if was.data_type == "e":
                    value = archive.ErrorValue(value)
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
    for position in range(table.width):
        sheet.column_dimensions[letter(position + 1)].width = _WIDTH
    _lay_out_results(sheet, additions, 0)
    # Cells that ran past the header stand behind the results, and must be sorted with them.
    overrun = max(map(len, table.rows)) - table.width
    last = max(table.width, max(results) + 1) + max(overrun, 0)
    sheet.auto_filter.ref = f"A{additions.body.start}:{letter(last)}{additions.body.stop}"
    for index, row in enumerate(merged_rows(table, additions)):
        cells = []
        for position, value in enumerate(row):
            cell = blank(sheet)
            if isinstance(value, str) and position not in results:
                _put_typed(cell, value, mark)
            else:
                put_value(cell, value)
            if index == table.header:
                cell.font = bold
            elif index in additions.marks and position in results:
                cell.fill = fills[additions.marks[index]]
            cells.append(cell)
        sheet.append(cells)
    return workbook_bytes(book)


def _put_typed(cell: Any, text: str, mark: str) -> None:
    """Write a user's cell as a number only if it shows the same: 007 and 1E5 stay text."""
    point = "." if isinstance(text, Number) else mark
    number = re.fullmatch(rf"-?(?:0|[1-9]\d*)(?:{re.escape(point or 'none')}(\d+))?", text)
    if number is None or (len(text) > 15 and not isinstance(text, Number)) or len(text) > 30:
        put_value(cell, text)
    elif number[1]:
        cell.value = float(text.replace(point, "."))
        cell.number_format = "General" if isinstance(text, Number) else "0." + "0" * len(number[1])
    else:
        cell.value = int(text)


def _fills() -> dict[str, Any]:
    fill = openpyxl.styles.PatternFill
    return {verdict: fill("solid", fgColor=color) for verdict, color in FILLS.items()}
