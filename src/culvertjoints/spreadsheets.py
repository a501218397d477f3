"""Cells written to CSV files and workbooks, in which no text can run as a formula."""

import io
import math
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from culvertjoints import lazy

openpyxl = lazy.module("openpyxl", extra="excel")

Value: TypeAlias = str | float | None
_FORMULA_START = re.compile(r"\s*[=+@-]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[+-]?[\d.,]+([eE][+-]?\d+)?|-")
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Number(str):
    """A cell that was stored as a number, so that its decimal mark is not in doubt."""

    __slots__ = ()


def write_delimited(rows: Iterable[Sequence[Value]], delimiter: str, mark: str) -> Iterator[str]:
    """Yield the lines of a CSV file in which no cell can run as a formula."""

    # The same long notes recur in row after row, and the csv module would scan them anew.
    @lru_cache(maxsize=4096, typed=True)
    def text(cell: str) -> str:
        if isinstance(cell, Number):
            cell = cell.replace(".", mark)
        elif _FORMULA_START.match(cell) and not _PLAIN_NUMBER.fullmatch(cell.strip()):
            cell = "'" + cell
        if delimiter in cell or '"' in cell or "\n" in cell or "\r" in cell:
            return '"' + cell.replace('"', '""') + '"'
        return cell

    def number(cell: float) -> str:
        return f"{cell:.6g}" if mark == "." else text(Number(f"{cell:.6g}"))

    for row in rows:
        cells = [
            "" if cell is None else text(cell) if isinstance(cell, str) else number(cell)
            for cell in row
        ]
        yield delimiter.join(cells) + "\r\n"


def put_value(cell: Any, value: Value) -> None:
    """Write a workbook's cell. Text stays text, and never runs as a formula."""
    if isinstance(value, float) and not math.isfinite(value):
        value = str(value)
    if not isinstance(value, str):
        cell.value = None if value is None else float(f"{value:.6g}")
    elif value:
        cell.value = _NOT_XML.sub("\ufffd", value)
        cell.data_type = "s"  # openpyxl takes text that starts with "=" for a formula
    else:
        cell.value = None


def workbook_bytes(book: Any) -> bytes:
    """Return the file of a workbook."""
    stream = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        book.save(stream)
    return stream.getvalue()
