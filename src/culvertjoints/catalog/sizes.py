"""Nominal sizes: which one a diameter names, and the nearest where it names none."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.catalog.tables import NAMING_MILLIMETERS
from culvertjoints.errors import InputError
from culvertjoints.units import Q, Quantity, System, kinds, read, system_of
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH
from culvertjoints.units.limits import POSITIVE, first_failure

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
