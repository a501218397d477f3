"""One cell as a number with its unit, a range of covers, or words."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from culvertjoints.errors import quoted
from culvertjoints.schedules.headings import as_unit
from culvertjoints.schedules.tables.decimal_separator import resolve_marks
from culvertjoints.schedules.tables.table import NoValue
from culvertjoints.units import kinds, text
from culvertjoints.units.conversion import conversion, spelled

_UNKNOWN = r"unknown|unk\.?|not known|no ?data|not recorded"
_PLACEHOLDER = re.compile(
    rf"[-‐-―−_]+|n[./]? ?a\.?|not applicable|[<(]?null[>)]?|t\.?b\.?[dc]\.?|{_UNKNOWN}", re.I
)
DITTO_MARKS = {
    *('"', "''", "”", "“", "„", "″", "〃", "//", ",,", '-"-'),
    *("ditto", "do", "do.", "-do-", "same", "same as above", "as above"),
}
_NUMBER_START = re.compile(r"(?!\d+[.)] )[+−-]?[.,]?[\d¼-¾⅐-⅞]")
_FRACTION = re.compile(r"(\d+) ?/ ?(\d+)\b(?![.,]\d)")
_BETWEEN = re.compile(r"(?<=\S) ?(?:to|\.\.\.?|…|[-–—~/]) ?(?=[\d.,])", re.I)
_INCH_DENOMINATORS = (2, 4, 8, 16, 32, 64)


class Measure(NamedTuple):
    """A number and its unit in pint's spelling. A plain number has an empty unit."""

    number: float
    unit: str

    @property
    def meters(self) -> float:
        """The value in meters, for a length."""
        return self.number * _meters_per(self.unit)


@lru_cache(maxsize=256)
def _meters_per(unit: str) -> float:
    return conversion(unit, kinds.LENGTH).to_si


class Dismissed(str):
    """A cell that the user has said means nothing, such as an inventory's -1."""

    __slots__ = ()


class BareNumberError(ValueError):
    """A number needs a unit, and neither its cell nor its heading has one."""

    def __init__(self, cell: str) -> None:
        super().__init__(f'{quoted(cell)} has no unit: put one in the heading, as in "... (ft)"')


def content(cell: str) -> str:
    """Strip a cell of spaces, and of the apostrophe that keeps it from being a formula."""
    stripped = cell.strip()
    if stripped.startswith("'") and stripped != "''":
        return stripped[1:]
    return cell if stripped == cell else stripped


def is_placeholder(cell: str) -> bool:
    """Return whether a cell holds a dash, N/A or the like in place of a value."""
    if isinstance(cell, Dismissed):
        return True
    return len(cell) <= 20 and _PLACEHOLDER.fullmatch(cell) is not None


def leaves_open(cell: str) -> bool:
    """Return whether a placeholder means "not decided", rather than "unknown"."""
    return is_placeholder(cell) and not re.fullmatch(_UNKNOWN, cell, re.I)


def starts_with_number(cell: str) -> bool:
    """Return whether a cell starts as a quantity does, and not as a numbered note."""
    return _NUMBER_START.match(cell) is not None


def require_value(cell: str) -> None:
    """Raise ValueError for a cell that cannot be read as anything."""
    if isinstance(cell, NoValue):
        raise ValueError(f"{quoted(cell)} {cell.problem}")
    try:
        text.require_short(cell)
    except ValueError as error:
        raise ValueError(f"cannot read {quoted(cell)}: {error}") from None


def measure(cell: str, unit: str, mark: str) -> Measure:
    """Read a cell as a number, or raise ValueError. Its own unit overrides its heading's."""
    if (pair := _FRACTION.match(cell)) and not _is_fraction(pair):
        raise ValueError(f"{quoted(cell)} looks like two values, not a fraction: give one")
    plain = resolve_marks(cell, mark)
    try:
        number, own = text.split(plain, as_unit(unit) and spelled(as_unit(unit)))
    except ValueError as error:
        raise ValueError(f"cannot read {quoted(cell)}: {error}") from None
    if not own and unit and not as_unit(unit):
        raise ValueError(f"{quoted(unit)}, in its heading, is not a unit that fits")
    return Measure(number, own or spelled(as_unit(unit)))


def _is_fraction(pair: re.Match[str]) -> bool:
    top, bottom = int(pair[1]), int(pair[2])
    return bottom in _INCH_DENOMINATORS and top < bottom and top % 2 == 1


def length(cell: str, unit: str, mark: str) -> Measure:
    """Read a cell as a length, or raise ValueError."""
    found = measure(cell, unit, mark)
    if not found.unit:
        raise BareNumberError(cell)
    if not math.isfinite(found.meters):
        raise ValueError(f"must be finite; got {quoted(cell)}")
    return found


def covers(cell: str, unit: str, mark: str) -> tuple[Measure, ...]:
    """Read one cover, or the two ends of a range such as "3-12", "3 to 12 ft" or "10/40"."""
    if (pair := _FRACTION.match(cell)) and _is_fraction(pair):
        low, high = pair[1], pair[2]
        problem = f"write {int(low) / int(high):g} or {low} to {high}"
        raise ValueError(f"{quoted(cell)} may be a fraction or a range: {problem}")
    try:
        return (length(cell, unit, mark),)
    except ValueError:
        if len(ends := _BETWEEN.split(cell)) != 2 or not starts_with_number(cell):
            raise
    last = length(ends[1], unit, mark)
    # 5'-6 and 5-6" are feet and inches with a mark left out, not ranges.
    bare = [text.is_bare_number(end) for end in ends]
    is_dashed = re.search("[-–—]", cell) is not None
    odd_inches = last.unit == "inch" and spelled(as_unit(unit)) != "inch"
    if is_dashed and bare[0] != bare[1] and (bare[1] or odd_inches):
        raise ValueError(f'{quoted(cell)} may be feet and inches, or a range: write it with "to"')
    first = length(ends[0], unit if bare[1] else last.unit, mark)
    if first.meters > last.meters and is_dashed:
        raise ValueError(f"{quoted(cell)} is not a range from the least cover to the greatest")
    return first, last
