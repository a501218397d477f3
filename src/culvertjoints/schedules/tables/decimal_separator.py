"""Decimal points and commas, told from a file's own numbers."""

import re
from collections.abc import Iterable

from culvertjoints.spreadsheets import Number
from culvertjoints.units.text import MAX_TEXT_LENGTH, is_us

# Digits such as 1,200 or 1.200, whose mark may be decimal or may group thousands.
_AMBIGUOUS_DIGITS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}(?![\d.,eE])")


def decimal_mark(cells: Iterable[str], delimiter: str) -> str:
    """Return the decimal mark of a file's numbers, "." or ",", or "" where that is in doubt.

    Only numbers that can be read one way count. With none, commas between cells imply points.
    """
    typed = {c for c in cells if len(c) <= MAX_TEXT_LENGTH and not isinstance(c, Number)}
    plain = " ".join(_AMBIGUOUS_DIGITS.sub("", cell) for cell in typed)
    marks = set(re.findall(r"(?<![\d.,])\d*([.,])\d+(?![\d.,])", plain))
    marks |= set(re.findall(r"\d\.\d{3}(,)\d", plain) + re.findall(r"\d,\d{3}(\.)\d", plain))
    if len(marks) == 2:
        return ""
    return marks.pop() if marks else "." if delimiter == "," else ""


def resolve_marks(cell: str, mark: str) -> str:
    """Read a mark before three digits by the file's convention, or raise ValueError."""
    if isinstance(cell, Number):
        return cell
    for ambiguous in _AMBIGUOUS_DIGITS.finditer(cell):
        digits = ambiguous[0]
        # In "2,000 psf" the writer may follow the habit that goes with the unit.
        if ambiguous[1] == mark and not (mark == "," and is_us(cell.lower())):
            cell = cell.replace(digits, digits.replace(",", "."))
        # A comma in a file of decimal points is left to the rule for all text, which knows units.
        elif mark != ".":
            whole, decimal = digits[:-4] + digits[-3:], f"{digits[:-4]}{mark or '.'}{digits[-3:]}0"
            raise ValueError(f"{digits} is ambiguous in this file: write {whole} or {decimal}")
    return cell
