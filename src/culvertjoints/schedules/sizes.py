"""From the sizes that a row gives, which may have been measured, to those of the catalog."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from culvertjoints.catalog.designation import Designation
from culvertjoints.errors import InputError
from culvertjoints.materials import MATERIALS
from culvertjoints.materials.sizes import NAMING_MILLIMETERS, NOMINAL_SIZES, Size
from culvertjoints.schedules.cells import Measure
from culvertjoints.units.constants import INCH
from culvertjoints.units.text import is_us

#: How far a schedule's own figure may be from the catalog's, and still be that one rounded.
ROUNDED = 0.02
#: How far a measured size may be from the standard size that it is taken for.
MEASURED = 0.10
#: The deflection beyond which a flexible pipe's measured span and rise draw a warning.
FLATTENED = 0.05
#: The values of a designation that give its size.
SIZE_KEYS = ("diameter", "span", "dimensions")
#: The word in a designation for each shape that a column may name.
SHAPE_WORDS = {
    "ellipse": "elliptical",
    "horizontal ellipse": "horizontal elliptical",
    "vertical ellipse": "vertical elliptical",
    "arch": "arch",
}


class FoundSize(NamedTuple):
    """The values that give a designation its size, and what is to be said of them."""

    values: Mapping[str, str]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()


def is_within(value: float, standard: float, share: float) -> bool:
    """Return whether a value differs from a standard one by at most a share of the latter."""
    return abs(value - standard) <= (share + 1e-9) * standard


def length_text(length: Measure) -> str:
    """Return a length as the catalog takes it, in inches or in millimeters."""
    if is_us(length.unit):
        return f"{length.meters / INCH:.6g} in"
    return f"{length.meters * 1000:.6g} mm"


@cache
def standard_diameters(material: str) -> tuple[int, ...]:
    """Return the nominal sizes, in inches, in which a material's round pipe is made."""
    if listed := MATERIALS[material].standard_sizes():
        return tuple(round(span) for span, _ in listed)
    if not MATERIALS[material].names:
        return ()  # It has no standard pipe.
    return tuple(size for size in NOMINAL_SIZES if _is_made(material, f"{size} in"))


def _is_made(material: str, diameter: str) -> bool:
    try:
        Designation(material, {"diameter": diameter}).pipe()
    except InputError:
        return False
    return True


def given_size(material: str, size: Measure, existing: bool) -> FoundSize:
    """Return the size for a row's diameter.

    A drawing gives whole inches or millimeters. Any other size, and that of a buried pipe, is
    taken to have been measured.
    """
    is_drawn = size.unit in ("inch", "mm") and size.number.is_integer() and not existing
    as_given = FoundSize({"diameter": length_text(size)})
    if is_drawn and _is_made(material, length_text(size)):
        return as_given
    try:
        found = standard_size(material, size, [size])
    except InputError:
        return as_given  # The catalog makes it to order, or refuses it with the nearest sizes.
    # A drawing that asks for a size which is not made may hold a slip.
    return FoundSize(found.values, warnings=found.notes) if is_drawn else found


def standard_size(material: str, mean: Measure, measured: Sequence[Measure]) -> FoundSize:
    """Return the standard diameter nearest to the ``mean`` of some ``measured`` widths.

    Each of them must be within 10% of it. Of two that are equally near, the larger is taken.
    """
    us = is_us(mean.unit)
    # A metric size may be the true one or the name of one, as 914 mm and 900 mm are of 36 in.
    scales = (INCH,) if us else (INCH, NAMING_MILLIMETERS / 1000)

    def distance(inches: int, meters: float) -> float:
        return round(min(abs(meters / (inches * scale) - 1) for scale in scales), 9)

    fitting = [
        inches
        for inches in reversed(standard_diameters(material))
        if all(distance(inches, one.meters) <= MEASURED for one in measured)
    ]
    shown = " by ".join(map(_shown, measured))
    if not fitting:
        problem = f"{shown} is not within {MEASURED:.0%} of a standard size of this pipe"
        if len(measured) > 1:
            raise InputError("span", f"{problem}: if it is not round, give the shape")
        raise InputError("inside_diameter", problem)
    inches = min(fitting, key=lambda size: distance(size, mean.meters))
    name = Size(inches, "US" if us else "SI").words(inches)
    if all(distance(inches, one.meters) < 1e-3 for one in measured):
        return FoundSize({"diameter": name})
    note = f"The size of {shown} is taken as the nearest standard size, {name}."
    return FoundSize({"diameter": name}, (note,))


def shape_of(designation: Designation) -> str | None:
    """Return the shape that a designation names, or None for round pipe."""
    values = designation.values
    return values.get("shape") or ("ellipse" if values.get("ellipse") else None)


def shaped_size(designation: Designation, across: Mapping[str, Measure]) -> FoundSize:
    """Return the standard ellipse or arch nearest to a span, and to a rise if there is one."""
    shape, span, rise = shape_of(designation), across["span"], across.get("rise")
    if shape == "ellipse":
        shape = "vertical ellipse" if rise and rise.meters > span.meters else "horizontal ellipse"
    measured = [one.meters / INCH for one in filter(None, (span, rise))]

    def distance(size: tuple[float, float]) -> float:
        return round(max(abs(one / made - 1) for one, made in zip(measured, size, strict=False)), 9)

    standard = MATERIALS[designation.material].standard_sizes(shape)
    if not standard:
        raise InputError("shape", f"this material is not covered as {_with_article(shape)}")
    shown = " by ".join(map(_shown, filter(None, (span, rise))))
    error = InputError("span", f"{shown} is not within {MEASURED:.0%} of a standard {shape}")
    for size in sorted((size for size in standard if distance(size) <= MEASURED), key=distance):
        lengths = (Measure(inches * INCH * 1000, "mm") for inches in size)
        if is_us(span.unit):
            lengths = (Measure(inches, "inch") for inches in size)
        values = dict(zip(("span", "rise"), map(length_text, lengths), strict=True))
        values["shape"] = str(shape)
        try:
            designation.with_values(**values).pipe()
        except InputError as refusal:  # This size may not be made in the row's corrugation.
            error = refusal
            continue
        name = f"{values['span']} by {values['rise']}"
        note = f"The size of {shown} is taken as the nearest standard size, {name}."
        return FoundSize(values, (note,) if distance(size) > 1e-3 else ())
    raise error


def _with_article(shape: str | None) -> str:
    return "an arch" if shape == "arch" else "an ellipse"


def flattening_warnings(span: Measure, rise: Measure) -> list[str]:
    """Return the warning for a flexible pipe that is called round, and measures otherwise."""
    deflection = abs(span.meters - rise.meters) / (span.meters + rise.meters)
    if deflection <= FLATTENED + 1e-9:
        return []
    return [
        f"The pipe measures {_shown(span)} by {_shown(rise)}, which is {deflection:.0%} out of "
        "round, and it is checked as round. Unless that is silt, give its deflection."
    ]


def _shown(length: Measure) -> str:
    return f"{length.number:.4g} {'in' if length.unit == 'inch' else length.unit}"
