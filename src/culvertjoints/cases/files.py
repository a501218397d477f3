"""Files in and out: their formats, a bounded read, and text in any usual encoding."""

import codecs
import os
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import IO

from culvertjoints import lazy
from culvertjoints.cases.errors import ArgumentError, Option, UnclearError
from culvertjoints.errors import InputError, quoted

pdf = lazy.module("culvertjoints.report.render.pdf")

MAX_BYTES = 20_000_000
#: The formats of a checked schedule, the first being the default, and those of a sheet.
TABLE_FORMATS = ("csv", "tsv", "xlsx", "xlsm", "json")
SHEET_FORMATS = ("text", "markdown", "html", "pdf")
_SUFFIXES = {
    **{f".{name}": name for name in (*TABLE_FORMATS, "markdown", "html")},
    **{".md": "markdown", ".htm": "html"},
    **{f".{name}": name for name in ("xls", "xlsb", "ods", "pdf", "doc", "docx", "rtf", "xml")},
}
# UTF-32's marks come first, because one of them starts with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SNIFFED_BYTES = 4_096
_SAVE = "save it as .xlsx or CSV"
_EXPORT = "export its attribute table as CSV, as with Export > Save Features As in QGIS"
#: Formats in which pipes are often kept: how each starts, its name, and how to get a table from it.
_OTHER_FORMATS = (
    (rb"\xd0\xcf\x11\xe0", "an .xls workbook, or has a password", _SAVE),
    (rb"PK\x03\x04.{26}mimetypeapplication/vnd.oasis", "an OpenDocument file", _SAVE),
    (rb"PK\x03\x04.*xl/workbook\.bin", "an .xlsb workbook", _SAVE),
    (rb"PK\x03\x04.*\w\.(shp|gdbtable)(PK|UT|\n\0)", "zipped GIS data", _EXPORT),
    (rb"\s*<.*<LandXML", "LandXML", "export the pipe network's table of pipes as CSV or .xlsx"),
    (rb"(?i)\s*<(\?xml|!doctype|html|table|workbook)", "XML or HTML", f"open it and {_SAVE}"),
    (
        rb"(?i)(\s*;[^\n]*\n)*+\s*\[(title|options|junctions|conduits)\]\s",
        "a SWMM or EPANET input file",
        "copy its conduits, with their sizes, materials and levels, into a CSV file",
    ),
    (
        rb"[\x03\x04\x30\x31\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{3}\0",
        "a dBASE (.dbf) table",
        f"open it in a spreadsheet and {_SAVE}",
    ),
    (rb"\0\0\x27\x0a\0", "a shapefile", _EXPORT),
    (rb"SQLite format 3\0", "a GeoPackage or another SQLite database", _EXPORT),
    (rb'\s*\{.{0,200}"type"\s*:\s*"FeatureCollection"', "GeoJSON", _EXPORT),
    (rb"%PDF-", "a PDF", "copy its table into a spreadsheet, and check the copy"),
    (rb"AC10\d\d\0", "a DWG drawing", "export its table of pipes as CSV"),
)


def read_bytes(stream: IO[bytes]) -> bytes:
    """Read a whole file, or refuse one that is past the limit or in a format that is not read."""
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError("file", f"is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    _refuse_other_formats(data)
    return data


def _refuse_other_formats(data: bytes) -> None:
    start = data[:_SNIFFED_BYTES]
    if not is_workbook(data):
        start = start.removeprefix(codecs.BOM_UTF8)
        if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            start = start.decode("utf-16", "ignore").encode()
    else:
        start += data[-_SNIFFED_BYTES:]  # an archive lists its parts at its end
    for signature, what, advice in _OTHER_FORMATS:
        if re.match(signature, start, re.S):
            raise InputError("file", f"is {what}: {advice}")


def is_workbook(data: bytes) -> bool:
    """Return whether a file is a zip archive, as .xlsx files are."""
    return data.startswith(b"PK\x03\x04")


def decode_text(data: bytes, warn: Callable[[str], None], encoding: str | None = None) -> str:
    """Decode a file's text. Without a given ``encoding``, it is detected from the bytes."""
    encoding = encoding or next(
        (name for mark, name in _BYTE_ORDER_MARKS if data.startswith(mark)), None
    )
    if encoding is None and 4 * data.count(0) > len(data):
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise ArgumentError(
            "encoding", f"{quoted(str(encoding))} is not a known encoding"
        ) from None
    except UnicodeError:
        if encoding:
            raise InputError("file", f"is not valid {encoding} text") from None
        try:
            text = data.decode("cp1252")
        except UnicodeError:
            choice = Option("encoding", "", "NAME")
            raise UnclearError("file", "is not UTF-8 or Windows-1252", choice) from None
        warn(
            "the file is not UTF-8, so it is read as Windows-1252, unless another encoding is named"
        )
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError("file", f"is not text: line {line} has a NUL character")
    return text


def named_format(path: str | os.PathLike[str] | None) -> str | None:
    """Return the format that a file's name says, if it says one."""
    return _SUFFIXES.get(Path(path or "").suffix.lower())


def output_format(
    path: str | os.PathLike[str] | None, sheet: str | None, formats: Sequence[str]
) -> str:
    """Return the ``sheet`` asked for, or the format that a file's name says, or the first one."""
    if sheet:
        return sheet
    named = named_format(path)
    if named and named not in (*formats, *SHEET_FORMATS):
        endings = (name for name in (*formats, "html", "md", "pdf") if name != "text")
        choices = ", ".join(f".{name}" for name in endings)
        raise ArgumentError("path", f"this cannot be written as .{named}: end it in {choices}")
    return named or formats[0]


def require_pdf() -> None:
    """Raise the error of a missing extra now, and not after a long calculation."""
    pdf.render("")


def encoded(pieces: Iterable[str], form: str) -> Iterator[bytes]:
    """Yield text as UTF-8. For the format "pdf" it is HTML, which is printed."""
    if form == "pdf":
        yield pdf.render("".join(pieces))
    else:
        yield from (piece.encode("utf-8", "replace") for piece in pieces)


def is_same_file(one: str | os.PathLike[str], other: str | os.PathLike[str]) -> bool:
    """Return whether two paths lead to one file that exists."""
    return os.path.exists(one) and os.path.exists(other) and os.path.samefile(one, other)
