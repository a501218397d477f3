"""A sheet whose answer is a table, as a CSV file or a workbook."""

import codecs
import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from culvertjoints.report import layout
from culvertjoints.report.record import Record
from culvertjoints.spreadsheets import Value, openpyxl, put_value, workbook_bytes, write_delimited

_SHADE = "FFFFEB9C"
#: The widest column of a workbook, in characters.
_MAX_WIDTH = 34
_PLAIN_NUMBER = re.compile(r"\d+(\.\d+)?")


class _Row(NamedTuple):
    cells: Sequence[Value]
    is_heading: bool = False


def csv(sheet: Record, *, summary: bool) -> bytes:
    """Return the file, with the mark without which Excel does not read UTF-8."""
    lines = write_delimited((row.cells for row in _rows(sheet, summary)), ",", ".")
    return codecs.BOM_UTF8 + "".join(lines).encode()


def workbook(sheet: Record, *, summary: bool, shade: Container[str] = ()) -> bytes:
    """Return the file. A cell whose text is in ``shade`` is colored as a warning."""
    book = openpyxl.Workbook()
    worksheet, widths = book.active, dict[str, int]()
    worksheet.title = "Table"
    for number, row in enumerate(_rows(sheet, summary), 1):
        for position, value in enumerate(row.cells, 1):
            cell = worksheet.cell(number, position)
            put_value(cell, value)
            if row.is_heading:
                cell.font = openpyxl.styles.Font(bold=True)
            if isinstance(value, str) and value in shade:
                cell.fill = openpyxl.styles.PatternFill("solid", fgColor=_SHADE)
            # The last cell of a row may run on over the empty ones beside it.
            if position < len(row.cells):
                letter = cell.column_letter
                widths[letter] = max(widths.get(letter, 0), len(str(value)) + 2)
    for letter, width in widths.items():
        worksheet.column_dimensions[letter].width = min(max(width, 18), _MAX_WIDTH)
    return workbook_bytes(book)


def _rows(sheet: Record, summary: bool) -> Iterator[_Row]:
    """Yield the tables of the answer first, and then all that they rest on."""
    page = layout.page(sheet, sheet.system)
    yield _Row([page.title], is_heading=True)
    yield from map(_Row, page.header)
    yield from (_Row([line]) for line in page.verdict)
    opening = sorted(page.opening, key=lambda block: not isinstance(block, layout.Table))
    body = (block for block in page.body if not (summary and isinstance(block, layout.Table)))
    for block in (*opening, *body):
        yield from (_Row([]), _Row([block.heading], is_heading=True))
        if isinstance(block, layout.Table):
            yield _Row(block.header, is_heading=True)
            for row in block.rows:
                yield _Row([float(text) if _PLAIN_NUMBER.fullmatch(text) else text for text in row])
        elif isinstance(block, layout.Steps):
            for step in block.rows:
                yield _Row([step.description, f"{step.words or step.value} {step.unit}".strip()])
        elif isinstance(block, layout.Listing):
            yield from (_Row([item]) for item in block.items)
    yield _Row([])
    yield from (_Row([line]) for line in page.footer)
