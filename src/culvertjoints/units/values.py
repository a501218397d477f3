"""The unit boundary: what users give becomes SI numbers, and SI numbers become quantities."""

import math
import reprlib
from collections.abc import Sequence
from numbers import Number
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError, MissingUnitError, UnitError, shortened
from culvertjoints.units import text
from culvertjoints.units.conversion import (
    AnyQuantity,
    Quantity,
    Unit,
    conversion,
    is_quantity,
    make,
    spelled,
    unpack,
)
from culvertjoints.units.kinds import Kind
from culvertjoints.units.limits import ANY, LARGEST, MAX_AXES, MAX_CASES, Range, require

Single: TypeAlias = AnyQuantity[Any] | str
QuantityLike: TypeAlias = Single | Sequence[Single]
NumberLike: TypeAlias = ArrayLike | AnyQuantity[Any]
#: Stands for None in ``Quantity | MaybeNone``, where the inputs settle whether a value is there.
#: A script that knows it is there then needs no assertion to pass a type checker.
MaybeNone: TypeAlias = Any

_TOO_DEEP = f"it is nested more than {MAX_AXES} deep, which is the limit"


class Reading(NamedTuple):
    """A validated value: as the user will read it back, and in SI."""

    value: Any
    si: Any


@public
def Q(value: ArrayLike | QuantityLike, unit: str | Unit | None = None) -> Quantity:
    """Return a quantity from text, or from numbers and a unit.

    Parameters
    ----------
    value : str, number, quantity, or a list or array of them
        Text with its unit, such as "2 1/2 in", or the numbers alone.
    unit : str or pint.Unit
        The unit of numbers that have none.

    Examples
    --------
    >>> print(Q("5'-6\\""), Q([2, 4, 8], "ft"))
    5.5 foot [2.0 4.0 8.0] foot
    """
    try:
        if isinstance(unit, Unit):
            size, name = unpack(1.0 * unit)
            return make(size * Q(value, "").magnitude, name)
        if not isinstance(unit, str | None):
            raise ValueError(f'the unit must be text, such as "ft"; got {_brief(unit)}')
        magnitude, own_unit = _take_apart(value, spelled(unit or ""))
        if own_unit and unit is not None:
            raise ValueError("it has a unit already")
        if not own_unit and unit is None:
            raise ValueError('it has no unit: write Q("2 ft") or Q(2, "ft")')
        if isinstance(value, str) and not np.isfinite(magnitude):
            raise ValueError("it must be finite")
        return make(magnitude if magnitude.ndim else float(magnitude), own_unit or spelled(unit))
    except ValueError as error:
        raise InputError("Q", f"cannot read {_brief(value)}: {error}") from None


def read(value: Any, kind: Kind, field: str, allowed: Range = ANY) -> Reading:
    """Validate what a user gave for a field. Arrays are copied and made read-only."""
    refusal = UnitError
    try:
        magnitude, unit = _take_apart(value)
        if unit:
            unit, to_unit, to_si = conversion(unit, kind)
        elif kind.plain:
            to_unit = to_si = 1.0
        else:
            refusal = MissingUnitError
            raise ValueError(f"it has no unit: write {_example(magnitude, kind)}")
    except ValueError as error:
        raise refusal(field, f"cannot read {_brief(value)}: {error}") from None
    with np.errstate(over="ignore"):
        si = _frozen(magnitude * to_si)  # a product is a copy
        kept = si if kind.plain or to_unit == to_si else _frozen(magnitude * to_unit)
    kept = kept if kept.ndim else float(kept)
    given = kept if kind.plain else make(kept, unit)
    # The ends of an array settle it in two passes; NaN spreads to both.
    ends = np.array([si.min(), si.max()]) if si.ndim and not allowed.whole else si
    if not allowed.holds(ends).all():
        require(np.isfinite(si) | allowed.infinite, field, "must be finite", **{field: given})
        require(allowed.holds(si), field, f"must be {allowed.words}", **{field: given})
    if (abs(ends) > LARGEST).any():
        is_real = np.isinf(si) | (abs(si) <= LARGEST)
        require(is_real, field, "is too large to compute with", **{field: given})
    return Reading(int(si) if allowed.whole and kind.plain and not si.ndim else given, si)


def to_si(value: Any, kind: Kind, field: str, allowed: Range = ANY) -> Any:
    """Return a validated argument as SI numbers."""
    return read(value, kind, field, allowed).si


def from_si(si: Any, kind: Kind, shape: tuple[int, ...] = ()) -> Any:
    """Return SI numbers as a result: a quantity, or plain numbers, spread to a shape.

    None stays None.

    Arrays come back as read-only views, so that a result cannot drift from its sheet.
    """
    if si is None:
        return None
    if isinstance(si, np.ndarray):
        shape = shape or si.shape
    si = np.broadcast_to(si, shape) if shape else float(si)
    return si if kind.plain else make(si, spelled(kind.si))


def _frozen(numbers: Any) -> Any:
    if numbers.ndim:
        numbers.flags.writeable = False
    return numbers


def _require_small(value: Any) -> None:
    """Count the axes and values of nested lists along their first items, before reading any."""
    shape: list[int] = []
    while isinstance(value, list | tuple) and value and len(shape) <= MAX_AXES:
        shape.append(len(value))
        value = value[0]
    if isinstance(value, range):
        shape.append(len(value[: MAX_CASES + 1]))
    shape += getattr(getattr(value, "magnitude", value), "shape", ())
    if len(shape) > MAX_AXES:
        raise ValueError(_TOO_DEEP)
    if math.prod(shape) > MAX_CASES:
        raise ValueError(f"it has more than {MAX_CASES:,} values, which is the limit")


def _take_apart(value: Any, implied_unit: str = "", depth: int = 0) -> tuple[Any, str]:
    """Return float64 numbers, and their unit in pint's spelling ("" if they have none)."""
    if isinstance(value, str):
        number, unit = text.split(value, implied_unit)
        return np.float64(number), unit
    if type(value) in (int, float):
        return _floats(value), ""
    _require_small(value)
    if is_quantity(value):
        magnitude, unit = unpack(value)
        return _take_apart(magnitude)[0], unit
    if hasattr(value, "filled") and np.ma.is_masked(value):  # numpy.ma is slow to import
        raise ValueError("it has masked elements")
    if not isinstance(value, list | tuple) and hasattr(value, "__array__"):
        array = np.asarray(value)
        if array.dtype.kind in "iuf":
            return _floats(array), ""
        if array.dtype.kind not in "OUT" or not array.ndim:
            raise ValueError("it is not made of real numbers")
        value = array.tolist()
    if isinstance(value, list | tuple | range):
        return _take_apart_each(value, implied_unit, depth + 1)
    if isinstance(value, Number) and not isinstance(value, bool | complex):
        return _floats(value), ""
    raise ValueError("it is not a number, a quantity or text")


def _take_apart_each(values: Sequence[Any], implied_unit: str, depth: int) -> tuple[Any, str]:
    if depth > MAX_AXES:
        raise ValueError(_TOO_DEEP)
    if all(type(value) in (int, float) for value in values):
        return _floats(values), ""
    parts = []
    for index, value in enumerate(values):
        try:
            parts.append(_take_apart(value, implied_unit, depth))
        except ValueError as error:
            raise ValueError(f"at index {index}, {error}") from None
    unit = parts[0][1]
    for index, (magnitude, other) in enumerate(parts):
        if other != unit:
            if not (unit and other and make(1, other).is_compatible_with(make(1, unit))):
                raise ValueError(f"the unit at index {index} does not match the first")
            parts[index] = make(magnitude, other).m_as(make(1, unit).units), unit
    return _floats([magnitude for magnitude, _ in parts]), unit


def _floats(numbers: Any) -> Any:
    try:
        array = np.asarray(numbers, dtype=float)
    except (OverflowError, ValueError):
        raise ValueError("its numbers are too large, or its rows differ in length") from None
    if array.size == 0:
        raise ValueError("it is empty")
    return array if array.ndim else array[()]


def _example(magnitude: Any, kind: Kind) -> str:
    units = dict.fromkeys((kind.metric, kind.us))
    if magnitude.ndim:
        return " or ".join(f'Q(values, "{unit}")' for unit in units)
    return " or ".join(f'"{magnitude:g} {unit}"' for unit in units)


def _brief(value: Any) -> str:
    if isinstance(value, str):
        shown = repr(value[: text.MAX_TEXT_LENGTH])
    else:
        try:
            shown = f"{value:~P}" if is_quantity(value) else reprlib.repr(value)
        except ValueError:  # Python does not print an integer of thousands of digits
            shown = "this number"
    return shortened(" ".join(shown.split()))
