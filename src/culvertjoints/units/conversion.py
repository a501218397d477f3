"""The door to pint's application registry: units by name, and their factors to SI."""

import math
import re
from collections.abc import Container
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import pint

from culvertjoints.errors import quoted
from culvertjoints.units import text
from culvertjoints.units.kinds import ANGLE, CURVATURE, ROTATIONAL_STIFFNESS, Kind, System

if TYPE_CHECKING:
    Quantity: TypeAlias = pint.Quantity[Any]
else:
    Quantity = pint.Quantity
#: The base of every registry's quantities, and the type that pint declares for ``.to()``.
AnyQuantity = pint.facets.plain.PlainQuantity
Unit = pint.facets.plain.PlainUnit

_US_CIVIL_UNITS = {
    "psf": "force_pound / foot ** 2",
    "ksf": "kip / foot ** 2",
    "pcf": "force_pound / foot ** 3",
    "kcf": "kip / foot ** 3",
    "pci": "force_pound / inch ** 3",
    "plf": "force_pound / foot",
    "klf": "kip / foot",
}
_WORD = re.compile(r"[^\W\d]\w*")
# pint counts an angle as a plain number. These are the powers of an angle that a kind may hold.
_ANGLE_POWERS = {ANGLE: (1,), ROTATIONAL_STIFFNESS: (-1, 0), CURVATURE: (0, 1)}


class Conversion(NamedTuple):
    """How a given unit serves for a kind: the unit to keep, and the factors to it and to SI."""

    unit: str
    to_unit: float
    to_si: float


def registry() -> Any:
    """Return pint's application registry, with the US civil units that it lacks."""
    units = pint.get_application_registry().get()  # type: ignore[no-untyped-call]
    _redefined(units)
    return units


@cache
def _redefined(units: Any) -> frozenset[str]:
    """Define the US civil names, and return those that the application gives another meaning."""
    others = set()
    for name, definition in _US_CIVIL_UNITS.items():
        if not units.parse_unit_name(name, case_sensitive=True):
            units.define(f"{name} = {definition}")
            continue
        theirs, ours = units.Quantity(1.0, _exact(units, name)), _exact(units, definition)
        if not (theirs.is_compatible_with(ours) and math.isclose(theirs.m_as(ours), 1)):
            others.add(name)
    return frozenset(others)


def _written_out(unit: str, names: Container[str] = _US_CIVIL_UNITS) -> str:
    """Return a unit with US civil names replaced by their definitions."""
    return _WORD.sub(lambda w: f"({_US_CIVIL_UNITS[w[0]]})" if w[0] in names else w[0], unit)


def _exact(units: Any, unit: str) -> Any:
    """Return a unit by its exact letters.

    A registry that ignores case may take mm for millimolar.
    """
    if not units.case_sensitive:
        # Whole names pass by pint's cache, which may hold the application's reading of a symbol.
        unit = _WORD.sub(lambda word: units.get_name(word[0], case_sensitive=True), unit)
    return units.parse_units(unit, case_sensitive=True)


def is_quantity(value: object) -> bool:
    """Return whether a value is a pint quantity of any registry."""
    return isinstance(value, AnyQuantity)


def make(magnitude: Any, unit: str) -> Quantity:
    """Return a quantity of the application registry. The unit is in pint's spelling."""
    units = registry()
    made: Quantity = units.Quantity(magnitude, _parse(units, unit))
    return made


@lru_cache(maxsize=1024)
def _parse(units: Any, unit: str) -> Any:
    try:
        return _exact(units, _written_out(unit, _redefined(units)))
    except Exception as error:  # pint's parser fails in many ways, none of them for users' eyes
        raise ValueError(f"{quoted(unit)} is not a known unit") from error


@lru_cache(maxsize=1024)
def spelled(unit: str) -> str:
    """Return a unit as an engineer writes it, in pint's spelling."""
    return text.spell(unit)


def unpack(quantity: Any) -> tuple[Any, str]:
    """Return the magnitude and unit of a quantity from any registry, in names that ours shares."""
    unit = _unit_name(quantity)
    if quantity._REGISTRY is registry() and _redefined(registry()).isdisjoint(_WORD.findall(unit)):
        return quantity.magnitude, unit
    factor, root = quantity._REGISTRY.get_root_units(quantity.units)
    try:
        same = math.isclose(registry().get_root_units(_parse(registry(), unit))[0], factor)
    except ValueError:
        same = False
    if same:
        return quantity.magnitude, unit
    in_root = quantity.to(root)
    return in_root.magnitude, _unit_name(in_root)


def _unit_name(quantity: Any) -> str:
    return "*".join(
        spelled(name) + ("" if power == 1 else f"**{power:g}")
        for name, power in quantity.unit_items()
    )


def conversion(unit: str, kind: Kind) -> Conversion:
    """Return how to take a unit as a kind. A mass stands for its weight under standard gravity."""
    return _conversion(registry(), unit, kind)


@lru_cache(maxsize=1024)
def _conversion(units: Any, unit: str, kind: Kind) -> Conversion:
    # Written out, because the application may yet give pcf a meaning of its own.
    given = units.Quantity(1.0, _parse(units, _written_out(unit)))
    si = _parse(units, spelled(kind.si))
    angle_power = dict(given.to_root_units().unit_items()).get("radian", 0)
    if angle_power in _ANGLE_POWERS.get(kind, (0,)):
        if given.is_compatible_with(si):
            return Conversion(unit, 1.0, float(given.m_as(si)))
        weight = given * units.standard_gravity
        if "[mass]" in given.dimensionality and weight.is_compatible_with(si):
            kept = spelled(kind.shown_in("US" if text.is_us(unit) else "SI"))
            to_kept = float(weight.m_as(_parse(units, _written_out(kept))))
            return Conversion(kept, to_kept, float(weight.m_as(si)))
    article = "an" if kind.name[0] in "aeio" else "a"
    such_as = "" if kind.plain else ", such as " + " or ".join(sorted({kind.metric, kind.us}))
    raise ValueError(f"{quoted(unit)} is not a unit for {article} {kind.name}{such_as}")


def in_display_units(si: Any, kind: Kind, system: System) -> Any:
    """Return an SI value as a plain number in the unit that its kind is shown in."""
    return si / conversion(spelled(kind.shown_in(system)), kind).to_si


def system_of(quantity: Quantity) -> System:
    """Return the system of units that a quantity was given in."""
    return "US" if text.is_us(" ".join(name for name, _ in quantity.unit_items())) else "SI"


def unit_text(quantity: Quantity) -> str:
    """Return a quantity's unit in short ASCII, which this library and pint both read back."""
    return format(quantity.units, "~C")
