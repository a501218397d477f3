"""CSV as spreadsheets save it: any usual encoding and delimiter, titles, and decimal commas."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from culvertjoints.errors import InputError
from culvertjoints.units.text import is_us

MOST_BYTES = 20_000_000
MOST_ROWS = 100_000
HEADER_WITHIN = 50
# UTF-32's marks come first, because one of them starts with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Digits such as 1,200 or 1.200, whose mark may be decimal or may group thousands.
_TWO_WAYS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,eE])")


class Table(NamedTuple):
    """A header and the rows below it that hold anything, each with its number in the file."""

    header: list[str]
    rows: list[tuple[int, list[str]]]
    delimiter: str


def decode_text(data: bytes, warn: Callable[[str], None], encoding: str | None = None) -> str:
    """A file's text. Without a given ``encoding`` it is told from the bytes."""
    if len(data) > MOST_BYTES:
        raise InputError("file", f"is larger than the limit of {MOST_BYTES // 1_000_000} MB")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("file", "is a workbook or an archive: save the sheet as CSV")
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and 4 * data.count(0) > len(data):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError("encoding", f"{encoding!r} is not a known text encoding") from None
    except UnicodeError:
        if encoding:
            raise InputError("file", f"is not valid {encoding} text") from None
        try:
            text = data.decode("cp1252")
        except UnicodeError:
            raise InputError("file", "is not UTF-8 or Windows-1252: give --encoding") from None
        warn("the file is not UTF-8, so it is read as Windows-1252; --encoding names another")
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise InputError("file", "is not text")
    return text


def read_table(text: str, is_field: Callable[[str], bool], warn: Callable[[str], None]) -> Table:
    """Split a text at the delimiter, and below the row, that give the most field names."""
    found = []
    for delimiter in ",;\t|":
        with suppress(csv.Error):
            for index, cells in enumerate(islice(_reader(text, delimiter), HEADER_WITHIN)):
                found.append((sum(map(is_field, cells)), -index, delimiter))
    count, above, delimiter = max(found, default=(0, 0, ""))
    if count < 2:
        raise InputError(
            "file",
            "is neither a JSON case nor a schedule with a header such as "
            f"'type, inside_diameter (in), cover (ft)' in its first {HEADER_WITHIN} rows",
        )
    reader, rows, number = _reader(text, delimiter), [], 0
    try:
        for number, cells in enumerate(reader, 1):
            _refuse_swallowed_rows(number, cells, delimiter, count)
            if any(cell.strip() for cell in cells):
                rows.append((number, cells))
    except csv.Error as error:
        raise InputError(f"row {number + 1}", f"cannot be read as CSV: {error}") from None
    (_, header), *body = (row for row in rows if row[0] > -above)
    if rows[0][0] <= -above:
        warn(f"the header is row {1 - above}; the text above it is left out")
    body = [(number, cells) for number, cells in body if cells != header]
    for number, cells in body:
        if len(body) <= MOST_ROWS and sum(map(is_field, cells)) > max(count / 2, 1):
            raise InputError(f"row {number}", "is a second header: put each table in its own file")
    if not body:
        raise InputError("file", "has a header but no rows")
    if len(body) > MOST_ROWS:
        raise InputError("file", f"has {len(body):,} rows, and the limit is {MOST_ROWS:,}")
    return Table(header, body, delimiter)


def _reader(text: str, delimiter: str) -> Iterable[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


def _refuse_swallowed_rows(number: int, cells: Sequence[str], delimiter: str, fields: int) -> None:
    """An inch mark that opens a cell makes one cell of all the rows up to the next mark."""
    for cell in cells:
        if any(line.count(delimiter) >= fields - 1 for line in cell.splitlines()[1:]):
            raise InputError(f"row {number}", "has a quotation mark that is not closed in that row")


def decimal_mark(cells: Iterable[str], delimiter: str) -> str:
    """The decimal mark of a file's numbers, "." or ","; or "" where that is in doubt.

    Only numbers that can be read one way count. With none, commas between cells imply points.
    """
    plain = " ".join(_TWO_WAYS.sub("", cell) for cell in cells)
    marks = set(re.findall(r"(?<![\d.,])\d*([.,])\d+(?![\d.,])", plain))
    marks |= set(re.findall(r"\d\.\d{3}(,)\d", plain) + re.findall(r"\d,\d{3}(\.)\d", plain))
    if len(marks) == 2:
        return ""
    return marks.pop() if marks else "." if delimiter == "," else ""


def resolve_marks(cell: str, mark: str) -> str:
    """A number with a mark before three digits, read by the file's convention or refused."""
    if two_ways := _TWO_WAYS.search(cell):
        digits = two_ways[0]
        # In "2,000 psf" the writer may follow the habit that goes with the unit.
        if two_ways[1] == mark and not (mark == "," and is_us(cell.lower())):
            return cell.replace(digits, digits.replace(",", "."))
        # A comma in a file of decimal points is left to the rule for all text, which knows units.
        if mark != ".":
            whole, decimal = digits[:-4] + digits[-3:], f"{digits[:-4]}{mark or '.'}{digits[-3:]}0"
            raise ValueError(f"{digits} is ambiguous in this file: write {whole} or {decimal}")
    return cell


def write_table(rows: Iterable[Sequence[str]], delimiter: str) -> str:
    """CSV in which no cell can run as a formula."""
    stream = io.StringIO()
    # With CR LF as the terminator a cell is quoted if it holds either, and so stays one cell.
    writer = csv.writer(stream, delimiter=delimiter, lineterminator="\r\n")
    writer.writerows([_inert(cell) for cell in row] for row in rows)
    return stream.getvalue()


def _inert(cell: str) -> str:
    is_number = re.fullmatch(r"[+-]?[\d.,]+([eE][+-]?\d+)?|-", cell.strip())
    runs = cell.lstrip().startswith(("=", "+", "-", "@")) or cell.startswith(("\t", "\r"))
    return "'" + cell if runs and not is_number else cell
