"""The usual range of a value. Outside it the value is allowed, and draws a warning."""

import math
import re
from collections.abc import Iterator
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from culvertjoints.units import Kind, Q, below, exceeds, is_quantity, to_si

#: The least and greatest usual magnitude, as a user would give them. None leaves that end open.
Usual: TypeAlias = tuple[str | float | None, str | float | None]
#: A warning, and the cases of an array that it bears on.
InputWarning: TypeAlias = tuple[str, Any]

#: By SI unit, what a number may have been meant in, after the two units that its kind is shown in.
_NEIGHBORS = {
    "m": ("mm", "m", "in", "ft"),
    "m³": ("in⁴/ft", "cm⁴/m", "mm⁴/m", "m⁴/m"),
    "N": ("kip", "N", "MN"),
    "N/m": ("kip/ft", "kN/m", "N/m", "lbf/ft", "lbf/in", "kip/in"),
    "N·m": ("kip·ft", "N·m", "lbf·in", "kip·in"),
    "Pa": ("ksi", "GPa", "MPa", "psi", "kPa", "psf", "ksf"),
    "N/m³": ("kN/m³", "pcf", "kcf", "pci", "kg/m³"),
    "N/m²": ("MN/m²", "psi"),
    "N·m/rad": ("N·m/rad", "kip·ft/rad", "kN·m/deg"),
    "N·m²": ("N·m²", "MN·m²", "lbf·in²", "kip·in²"),
    "m/N": ("in/kip", "mm/kN"),
    "rad": ("rad",),
}


def range_warnings(
    name: str, si: Any, kind: Kind, usual: Usual, given: Any = None
) -> Iterator[InputWarning]:
    """A warning for each end of its usual range that a value passes. With the quantity as it was
    ``given``, the warning names the unit that was likely meant."""
    return outside(name, si, kind, *ends_of(kind, usual), given)


@cache
def ends_of(kind: Kind, usual: Usual) -> tuple[float, float]:
    """A usual range in SI."""
    low, high = (None if end is None else float(to_si(end, kind, "usual")) for end in usual)
    return low or 0.0, high or math.inf


def outside(
    name: str, si: Any, kind: Kind, low: Any, high: Any, given: Any = None, of: str = ""
) -> Iterator[InputWarning]:
    """``range_warnings`` for ends in SI, which may be arrays. ``of`` says what they are usual for.

    Zero and infinity are meant as they stand, since no slip of a unit gives them.
    """
    if isinstance(low, float) and isinstance(high, float):
        least, most = (si.min(), si.max()) if isinstance(si, np.ndarray) else (si, si)
        if low <= least and most <= high:
            return
    size = np.abs(si)
    small, large = below(size, low) & (size > 0), exceeds(size, high) & np.isfinite(size)
    for where, way, sign in ((small, "low", 1), (large, "high", -1)):
        if np.any(where):
            worst = np.argmin(np.where(where, sign * size, np.inf))
            value, least, most = (x.flat[worst] for x in np.broadcast_arrays(si, low, high))
            extent = f"as {way} as " if np.ndim(where) else ""
            yield f"{name} is {extent}{_words(value, kind, least, most, given, of)}", where


def _words(si: float, kind: Kind, low: float, high: float, given: Any, of: str) -> str:
    if is_quantity(given):
        unit, scale = f"{given.units:~P}", float(to_si(1.0 * given.units, kind, "usual"))
        # pint sorts the factors of a unit, where an engineer puts the force first.
        unit = re.sub(r"^((?:mm|m|ft|in)²?)·(\w+)", r"\2·\1", unit)
    else:
        unit = kind.metric
        scale = _in_si(unit, kind) if unit else 1.0
    least, most = (f"{float(f'{end / scale:.3g}'):.7g}" for end in (low, high))
    span = f"{least} to {most}" if low and high < math.inf else least if low else most
    side = "outside" if low and high < math.inf else "under" if low else "over"
    advice = "check its value." if kind.plain else "check its value and its unit."
    if is_quantity(given):
        others = (kind.metric, kind.us, *_NEIGHBORS.get(kind.si, ()))
        fitting = (u for u in others if low <= abs(si) / scale * _in_si(u, kind) <= high)
        if meant := list(dict.fromkeys(fitting))[:2]:
            advice = f"was {' or '.join(meant)} meant?"
    value, usual = f"{si / scale:.6g} {unit}".strip(), f"{span} {unit}".strip()
    return f"{value}, {side} the usual {usual}{of and ' for '}{of}: {advice}"


@cache
def _in_si(unit: str, kind: Kind) -> float:
    return float(to_si(Q(1.0, unit), kind, "usual"))
