"""What the standard pipes of every material share: nominal sizes, and the writing of names."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input, read_field, shapes_of
from culvertjoints.units import Q, Quantity, System, common_shape, kinds, read, system_of, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH
from culvertjoints.units.limits import POSITIVE, first_failure

#: A metric size is named by this many millimeters to the inch (ASTM C76M).
NAMING_MILLIMETERS = 25
#: The usual nominal sizes of round pipe, in inches.
NOMINAL_SIZES = (4, 6, 8, 10, *range(12, 36, 3), *range(36, 145, 6))
#: How far in m a drawing may round an inch size that it converts, as in 910 or 1070 mm.
_CONVERTED = 0.005
_EXACT = 1e-6


class Size(NamedTuple):
    """Nominal sizes in inches, and the system that they were named in. ``renamed`` says that some
    diameter was given by a metric name, and is not the true one."""

    inches: Numbers
    system: System
    renamed: bool = False

    def quantity(self, inches: Numbers, power: int = 1) -> Quantity:
        """Inches, or a power of them, in the unit of this system."""
        unit, scale = ("in", 1.0) if self.system == "US" else ("mm", 1000 * INCH)
        return Q(np.round(inches * scale**power, 10), f"{unit}^{power}" if power > 1 else unit)

    def words(self, inches: float) -> str:
        """One nominal size as a drawing writes it."""
        return f"{inches:g} in" if self.system == "US" else f"{inches * NAMING_MILLIMETERS:g} mm"

    def cell(self, table: Mapping[int, float]) -> Numbers:
        """A table's cell for each size, and NaN where it has none."""
        cells = np.interp(self.inches, list(table), list(table.values()))
        return np.where(np.isin(self.inches, list(table)), cells, np.nan)[()]


def named_size(diameter: Any, sizes: Sequence[int]) -> Size:
    """The one of some sizes that each diameter names, or NaN."""
    given, si = read(diameter, kinds.SIZE, "diameter", POSITIVE)
    system, table = system_of(given), np.array(sizes, dtype=float)
    column = np.minimum(si, 1e3)[..., None]
    match = np.abs(column - table * INCH) < (_EXACT if system == "US" else _CONVERTED)
    if system == "SI":
        match |= np.abs(column - table * NAMING_MILLIMETERS / 1000) < _EXACT
    inches = np.where(match.any(-1), table[match.argmax(-1)], np.nan)[()]
    return Size(inches, system, bool(np.any(np.abs(inches * INCH - si) > _EXACT)))


def read_size(diameter: Any, sizes: Sequence[int], what: str, otherwise: str) -> Size:
    """Nominal sizes. One that is not made is refused with the nearest that are."""
    size = named_size(diameter, sizes)

    def problem(si: float) -> str:
        unit = INCH if size.system == "US" else NAMING_MILLIMETERS / 1000
        inches = float(si) / unit
        return (
            f"{size.words(inches)} is no size of {what} in the catalog: "
            f"{nearest(size, inches, sizes)}. For any other pipe, give {otherwise}"
        )

    if np.isnan(size.inches).any():
        si = read(diameter, kinds.SIZE, "diameter").si
        require_made(~np.isnan(size.inches), "diameter", problem, si)
    return size


def nearest(size: Size, inches: float, sizes: Sequence[int]) -> str:
    """Words for the sizes on either side of one."""
    near = [s for s in sizes if s < inches][-1:] + [s for s in sizes if s > inches][:1]
    return f"the nearest {'are' if near[1:] else 'is'} {' and '.join(map(size.words, near))}"


def require_made(made: Any, field: str, problem: Callable[..., str], *values: Any) -> None:
    """Refuse the first case that is not made. ``problem`` is handed that case's ``values``."""
    if not np.all(made):
        index, where = first_failure(made)
        first = (np.broadcast_to(value, np.shape(made))[index] for value in values)
        raise InputError(field, problem(*first) + (f" ({where.strip()})" if where else ""))


def sizes_between(least: int, greatest: int) -> tuple[int, ...]:
    """Return the nominal sizes in a range, in inches."""
    return tuple(size for size in NOMINAL_SIZES if least <= size <= greatest)


def read_as_field(cls: type[Input], name: str, value: Any) -> Any:
    """Return an argument in SI, read as the field of that name is."""
    return read_field(value, name, cls.specs[name])[1]


def require_broadcast(size: Size, length: Any, **others: Any) -> None:
    """Refuse lists of arguments whose shapes do not fit each other."""
    si = None if length is None else to_si(length, kinds.LENGTH, "length")
    common_shape(shapes_of({"diameter": size.inches, **others, "length": si}))


def assumed_fields(size: Size, **given: Any) -> list[str]:
    """Return the fields that were given as None, and the bore if a metric name stood for it."""
    left_out = [name for name, value in given.items() if value is None]
    return ["inside_diameter", *left_out] if size.renamed else left_out


def name_each(pipe: Input, name: Callable[..., str], *values: Any) -> Any:
    """Return ``name(*values)`` for a pipe, or an array of the names for an array of pipes."""
    names = np.frompyfunc(cache(name), len(values), 1)(*values)
    shape = common_shape(pipe.array_shapes)
    return np.broadcast_to(np.asarray(names, dtype=str), shape) if shape else str(names)


def size_words(system: System, inches: float) -> str:
    """Return a diameter as a drawing writes it: by its nominal size, if it has one."""
    if any(same_size(inches, nominal) for nominal in NOMINAL_SIZES):
        return Size(inches, system).words(round(inches))
    return length_words(system, inches)


def length_words(system: System, inches: float) -> str:
    """Return a length in inches or in millimeters."""
    return f"{inches:.5g} in" if system == "US" else f"{inches * INCH * 1000:.5g} mm"


def same_size(inches: float, other: float) -> bool:
    """Return whether two lengths in inches are the same, but for rounding."""
    return bool(abs(inches - other) < 1e-4)
