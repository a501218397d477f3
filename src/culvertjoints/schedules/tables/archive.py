"""The zip archive of a workbook: counted before openpyxl opens it, and mended after it saves."""

import io
import re
import shutil
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any
from xml.sax.saxutils import escape

from culvertjoints.errors import InputError
from culvertjoints.schedules.tables.table import MAX_CELL_LENGTH, MAX_ROWS

MAX_UNPACKED_BYTES = 60_000_000
MAX_PARTS = 2_000
#: openpyxl holds every cell of every sheet, and makes one for each that a merge or a link covers.
MAX_WORKBOOK_CELLS = 1_500_000
#: The most XML elements besides those of cells: styles, names, comments and so on.
MAX_OTHER_ELEMENTS = 1_000_000
#: No ordinary cell takes more tags than this, with its formula, its value and its shared text.
_TAGS_PER_CELL = 12
LONG_TEXT = f"text past {MAX_CELL_LENGTH:,} characters in a cell"
NOT_A_WORKBOOK = "is not an .xlsx workbook that can be read: save it again as .xlsx or CSV"

_RANGE = re.compile(
    rb"""(?:mergeCell|hyperlink)\s[^<>]{0,999}?\bref\s?=\s?["']([A-Za-z\d$:]{1,30})["']"""
)
_SHEET_DATA = re.compile(rb"<(\w{1,9}:|)sheetData")
_BARE_SPACE = re.compile(rb"<t>(?=\s|[^<]*\s</t>)")
_FORMULA = re.compile(
    rb'<c r="([A-Z]+\d+)"([^<>]*)>(<f[^<>]*/>|<f[^<>]*>[^<]*</f>)(?:<v ?/>|<v></v>)'
)
# What openpyxl does not carry over, by the part or the element that holds it.
_LOST = {
    b"<xdr:sp ": "shapes",
    b"<xdr:sp>": "shapes",
    b"<xdr:pic>": "pictures",
    b"<x14:sparklineGroup": "sparklines",
    b"<x14:dataValidation ": "some lists of allowed values",
    b"<x14:conditionalFormatting ": "some conditional formats",
    b"<legacyDrawingHF ": "pictures in page headers and footers",
    b"<picture ": "background pictures",
    b"<oleObject ": "embedded objects",
    b"<control ": "controls",
    b"<threadedComment ": "threads of comments",
}


class ErrorValue(str):
    """A formula's value that is an error, such as #DIV/0!, and not text."""


def inspect(data: bytes) -> tuple[bool, list[str]]:
    """Refuse a workbook past a limit. Return whether it has formulas, and what a copy may lose."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
            _require(len(parts), MAX_PARTS, "parts")
            # zipfile unpacks no more of a part than the size that it declares.
            _require(sum(part.file_size for part in parts), MAX_UNPACKED_BYTES, "bytes unpacked")
            contents = [_unpacked(archive, part) for part in parts]
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, ValueError, EOFError, RuntimeError, OSError):
        raise InputError("file", NOT_A_WORKBOOK) from None
    cells, tags, formulas = 0, 0, False
    lost = dict.fromkeys("macros" for part in parts if part.filename.endswith("vbaProject.bin"))
    for content in (content for content in contents if content[:99].find(b"<") >= 0):
        if b"<!ENTITY" in content:
            raise InputError("file", NOT_A_WORKBOOK)
        tags += content.count(b"<")
        start = content.find(b"sheetData")
        if start >= 0 and (sheet_data := _SHEET_DATA.search(content, max(start - 11, 0))):
            rows = _count_tags(content, sheet_data[1] + b"row")
            _require(rows - 1, MAX_ROWS, "rows below a sheet's first, empty ones included")
            cells += _count_tags(content, sheet_data[1] + b"c")
            _require(cells, MAX_WORKBOOK_CELLS, "cells")
            cells += sum(map(_area, _RANGE.findall(content)))
            _require(cells, MAX_WORKBOOK_CELLS, "cells, with those that are merged")
            formulas = formulas or b"</f>" in content or b":f>" in content
    _require(tags - _TAGS_PER_CELL * cells, MAX_OTHER_ELEMENTS, "XML tags besides its cells")
    lost |= {what: None for mark, what in _LOST.items() if any(mark in part for part in contents)}
    return formulas, list(lost)


def _unpacked(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    """Unpack a part piece by piece. ``read`` would hold it twice in memory."""
    whole = io.BytesIO()
    with archive.open(part) as stream:
        shutil.copyfileobj(stream, whole)
    return whole.getvalue()


def _count_tags(content: bytes, name: bytes) -> int:
    return sum(content.count(b"<" + name + after) for after in (b" ", b">", b"/", b"\n", b"\t"))


def _require(count: int, most: int, what: str) -> None:
    if count > most:
        raise InputError("file", f"is a workbook of {count:,} {what}, and the limit is {most:,}")


def _area(reference: bytes) -> int:
    first, _, last = reference.decode().replace("$", "").upper().partition(":")
    (left, top), (right, bottom) = _corner(first), _corner(last or first)
    return (abs(right - left) + 1) * (abs(bottom - top) + 1)


def _corner(cell: str) -> tuple[int, int]:
    letters = re.sub(r"[^A-Z]", "", cell)
    column = sum((ord(letter) - 64) * 26**i for i, letter in enumerate(reversed(letters)))
    return column, int(re.sub(r"\D", "", cell) or 0)


def repaired(data: bytes, values: Mapping[str, Mapping[str, Any]]) -> bytes:
    """Put back what openpyxl loses as it saves.

    That is the mark that keeps a space between two runs of rich text, and the ``values`` of
    formulas, by part and cell. Without those only a spreadsheet could read the copy: not this
    library, nor pandas.
    """
    mended = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(data)) as archive,
        zipfile.ZipFile(mended, "w", zipfile.ZIP_DEFLATED) as copy,
    ):
        for name in archive.namelist():
            content = archive.read(name)
            if values.get(name):
                content = _filled(content, values[name])
            if name.startswith(("xl/worksheets/", "xl/sharedStrings")):
                content = _BARE_SPACE.sub(b'<t xml:space="preserve">', content)
            copy.writestr(name, content)
    return mended.getvalue()


def _filled(sheet: bytes, values: Mapping[str, Any]) -> bytes:
    def fill(cell: re.Match[bytes]) -> bytes:
        value = values.get(cell[1].decode())
        if value is None:
            return cell[0]
        kind = b"str" if isinstance(value, str) else b"b" if isinstance(value, bool) else b"n"
        if isinstance(value, ErrorValue):
            kind = b"e"
        text = escape(value) if isinstance(value, str) else repr(value + 0)
        others = re.sub(rb' t="\w*"', b"", cell[2])
        return b'<c r="%s"%s t="%s">%s<v>%s</v>' % (cell[1], others, kind, cell[3], text.encode())

    return _FORMULA.sub(fill, sheet)
