"""What the standard pipes of every material share: nominal sizes, and the writing of names."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_single
from culvertjoints.inputs.base import Input, read_field, shapes_of
from culvertjoints.inputs.pipes.shared import PipeShape, ShapeKind
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.units import Q, Quantity, System, common_shape, kinds, read, system_of, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH
from culvertjoints.units.limits import POSITIVE, first_failure

#: A metric size is named by this many millimeters to the inch (ASTM C76M).
NAMING_MILLIMETERS = 25
#: The usual nominal sizes of round pipe, in inches.
NOMINAL_SIZES = (4, 6, 8, 10, *range(12, 36, 3), *range(36, 145, 6))
#: The values of a designation that give the size of an ellipse or an arch.
SHAPE_SIZE_KEYS = ("diameter", "span", "rise", "dimensions")
#: How far in m a drawing may round an inch size that it converts, as in 910 or 1070 mm.
_CONVERTED = 0.005
_EXACT = 1e-6
#: How far in inches a drawing may round the span or the rise of a standard shape.
_ROUNDING = 0.76
#: The share by which a metric name may differ from the true size.
_METRIC_NAME = 0.02


class Size(NamedTuple):
    """Nominal sizes in inches, and the system that they were named in. ``renamed`` says that some
    diameter was given by a metric name, and is not the true one."""

    inches: Numbers
    system: System
    renamed: bool = False

    def quantity(self, inches: Numbers, power: int = 1) -> Quantity:
        """Return inches, or a power of them, in the unit of this system."""
        unit, scale = ("in", 1.0) if self.system == "US" else ("mm", 1000 * INCH)
        return Q(np.round(inches * scale**power, 10), f"{unit}^{power}" if power > 1 else unit)

    def words(self, inches: float) -> str:
        """Return one nominal size as a drawing writes it."""
        return f"{inches:g} in" if self.system == "US" else f"{inches * NAMING_MILLIMETERS:g} mm"

    def cell(self, table: Mapping[int, float]) -> Numbers:
        """Return a table's cell for each size, and NaN where it has none."""
        cells = np.interp(self.inches, list(table), list(table.values()))
        return np.where(np.isin(self.inches, list(table)), cells, np.nan)[()]


def named_size(diameter: Any, sizes: Sequence[int]) -> Size:
    """Return the one of some sizes that each diameter names, or NaN."""
    given, si = read(diameter, kinds.SIZE, "diameter", POSITIVE)
    system, table = system_of(given), np.array(sizes, dtype=float)
    column = np.minimum(si, 1e3)[..., None]
    match = np.abs(column - table * INCH) < (_EXACT if system == "US" else _CONVERTED)
    if system == "SI":
        match |= np.abs(column - table * NAMING_MILLIMETERS / 1000) < _EXACT
    inches = np.where(match.any(-1), table[match.argmax(-1)], np.nan)[()]
    return Size(inches, system, bool(np.any(np.abs(inches * INCH - si) > _EXACT)))


def read_size(diameter: Any, sizes: Sequence[int], what: str, otherwise: str) -> Size:
    """Return the nominal sizes. One that is not made is refused with the nearest that are."""
    size = named_size(diameter, sizes)

    def problem(si: float) -> str:
        unit = INCH if size.system == "US" else NAMING_MILLIMETERS / 1000
        inches = float(si) / unit
        return (
            f"{size.words(inches)} is no size of {what} in the catalog: "
            f"{nearest(size, inches, sizes)}. For another size, give {otherwise}"
        )

    if np.isnan(size.inches).any():
        si = read(diameter, kinds.SIZE, "diameter").si
        require_made(~np.isnan(size.inches), "diameter", problem, si)
    return size


def nearest(size: Size, inches: float, sizes: Sequence[int]) -> str:
    """Return words for the sizes on either side of one."""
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


def any_size(diameter: Any, least: int, greatest: int, what: str) -> Size:
    """Return the nominal size that each diameter names, or else the diameter itself.

    This is for pipe that is made to any size from ``least`` to ``greatest`` inches.
    """
    size = named_size(diameter, sizes_between(least, greatest))
    si = read(diameter, kinds.SIZE, "diameter").si
    inches = np.where(np.isnan(size.inches), si / INCH, size.inches)[()]

    def problem(inches: float) -> str:
        ends = f"{size.words(least)} to {size.words(greatest)}"
        return f"{length_words(size.system, inches)} is outside the sizes of {what}, {ends}"

    require_made((inches >= least) & (inches <= greatest), "diameter", problem, inches)
    return size._replace(inches=inches)


class ShapeSize(NamedTuple):
    """A standard size of an ellipse or an arch, in inches.

    ``designation`` holds the two figures of its name on a drawing, and ``nominal`` holds the same
    as span and rise. ``wall`` is None for metal pipe.
    """

    equivalent: int
    designation: tuple[int, int]
    nominal: tuple[int, int]
    section: CrossSection
    wall: float | None = None

    def shape(self, kind: ShapeKind, size: Size) -> PipeShape:
        """Return the input for this outline, in the units of a ``size``."""
        rise, corner, bottom = (
            size.quantity(length / INCH)
            for length in (
                self.section.rise,
                self.section.corner_radius,
                self.section.bottom_radius,
            )
        )
        is_arch = kind == "arch"
        return PipeShape(
            kind=kind, rise=rise, corner_radius=corner, bottom_radius=bottom if is_arch else None
        )

    def words(self, system: System) -> str:
        """Return the size as a drawing writes it."""
        if system == "US":
            return "{} x {} in".format(*self.designation)
        return "{} x {} mm".format(*(round(inches * INCH * 1000) for inches in self.designation))


def shape_size(
    sizes: Sequence[ShapeSize], values: Mapping[str, Any], what: str
) -> tuple[ShapeSize, Size]:
    """Return the standard size that some of a designation's values name, and its system of units.

    The values are the ``diameter`` of the round equivalent, a ``span`` with or without a ``rise``,
    or the two ``dimensions`` in either order. All that are given must agree.
    """
    given = {name: values[name] for name in SHAPE_SIZE_KEYS if values.get(name) is not None}
    lengths = {name: [Q(value)] for name, value in given.items() if name != "dimensions"}
    if "dimensions" in given:
        lengths["dimensions"] = sorted(_read_pair(given["dimensions"]))

    system = system_of(next(iter(lengths.values()))[0])

    def miss(size: ShapeSize) -> float:
        """Return the greatest error of any value, as a share of what rounding allows."""
        true = size.section.span / INCH, size.section.rise / INCH
        errors = [0.0]
        for name, found in lengths.items():
            inches = (
                np.array([read_single(one, kinds.SIZE, name, POSITIVE) for one in found]) / INCH
            )
            figures = {
                "diameter": [[size.equivalent]],
                "span": [size.nominal[:1], true[:1]],
                "rise": [size.nominal[1:], true[1:]],
                "dimensions": [sorted(size.nominal), sorted(true)],
            }[name]
            allowed = np.maximum(_ROUNDING, _METRIC_NAME * inches * (system == "SI"))
            errors.append(min(np.max(abs(inches - each) / allowed) for each in np.array(figures)))
        return max(errors)

    best = min(sizes, key=miss)
    if list(given) == ["diameter"] and not values.get("equivalent"):
        _refuse_what_may_be_a_span(sizes, lengths["diameter"][0], what)
    if miss(best) > 1:
        problem = (
            f"{' and '.join(map(str, given.values()))} is no standard size of {what}: the nearest "
            f"is {best.words(system)}, the equivalent of {best.equivalent} in round pipe"
        )
        raise InputError("diameter", problem)
    return best, Size(best.equivalent, system)


def _refuse_what_may_be_a_span(sizes: Sequence[ShapeSize], length: Quantity, what: str) -> None:
    """Refuse one bare size that is a standard span, as it may not be the round equivalent."""
    system = system_of(length)
    for size in sizes:
        if abs(length.m_as("in") - size.nominal[0]) < _ROUNDING:
            named = length_words(system, length.m_as("in"))
            problem = (
                f"{named} may be the span of the {size.words(system)} {what}, or a round "
                f"equivalent. Write '{named} span' or '{named} equivalent', or give both dimensions"
            )
            raise InputError("diameter", problem)


def require_round(values: Mapping[str, Any]) -> None:
    """Refuse a designation that gives a span or two dimensions, and no shape."""
    for name in ("span", "rise", "dimensions", "equivalent"):
        if name in values:
            problem = (
                "the size is that of an ellipse, an arch or a box, but no shape is named. Write it "
                "as '38 x 60 HERCP', '44 in span RC arch' or '57 x 38 CSPA'; a box is not covered"
            )
            raise InputError("shape", problem)


def size_of_shape(sizes: Sequence[ShapeSize], inside: CrossSection) -> ShapeSize | None:
    """Return the standard size that has this outline, if one has."""
    for size in sizes:
        if all(np.allclose(a, b, rtol=1e-6) for a, b in zip(size.section, inside, strict=True)):
            return size
    return None


def _as_decimal(mixed: re.Match[str]) -> str:
    whole, numerator, denominator = map(int, mixed.groups())
    return f"{whole + numerator / denominator:g}"


def _read_pair(text: str) -> list[Quantity]:
    """Read "38 x 60" or "965 x 1525 mm". Figures without a unit are inches, unless over 250."""
    text = re.sub(r"(\d+)[ -](\d+)/([1-9]\d*)", _as_decimal, text)
    first, second = (part.strip() for part in re.split(r"x|by", text))
    unit = re.sub(r"[\d./ -]", "", second)
    if not unit:
        unit = "mm" if Q(second, "").magnitude > 250 else "in"
    return [
        Q(part if re.search(r"[^\d./ -]", part) else f"{part} {unit}") for part in (first, second)
    ]
