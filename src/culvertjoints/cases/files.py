"""Files in and out: their formats, a bounded read, and text in any usual encoding."""

import codecs
import os
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import IO

from culvertjoints.cases.errors import ArgumentError, Option, UnclearError
from culvertjoints.errors import InputError, quoted

MAX_BYTES = 20_000_000
#: The formats of a checked schedule, the first being the default, and those of a sheet.
TABLE_FORMATS = ("csv", "tsv", "xlsx", "xlsm", "json")
SHEET_FORMATS = ("text", "markdown", "html")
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


def read_bytes(stream: IO[bytes]) -> bytes:
    """Read a whole file, or refuse one that is past the limit."""
    data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise InputError("file", f"is larger than the limit of {MAX_BYTES // 1_000_000} MB")
    return data


def is_workbook(data: bytes) -> bool:
    """Return whether a file is a zip archive, as .xlsx files are."""
    return data.startswith(b"PK\x03\x04")


def decode_text(data: bytes, warn: Callable[[str], None], encoding: str | None = None) -> str:
    """Decode a file's text. Without a given ``encoding``, it is detected from the bytes."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("file", "is an .xls workbook or has a password: save it as .xlsx or CSV")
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


def output_format(
    path: str | os.PathLike[str] | None, sheet: str | None, formats: Sequence[str]
) -> str:
    """Return the ``sheet`` asked for, or the format that a file's name says, or the first one."""
    if sheet:
        return sheet
    named = _SUFFIXES.get(Path(path or "").suffix.lower())
    if named and named not in (*formats, *SHEET_FORMATS):
        choices = ", ".join(f".{name}" for name in (*formats, "html", "md"))
        raise ArgumentError("path", f"this cannot be written as .{named}: end it in {choices}")
    return named or formats[0]


def is_same_file(one: str | os.PathLike[str], other: str | os.PathLike[str]) -> bool:
    """Return whether two paths lead to one file that exists."""
    return os.path.exists(one) and os.path.exists(other) and os.path.samefile(one, other)
