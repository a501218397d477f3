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
_LIKELY_UNITS = {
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
    """Return a warning for each end of its usual range that a value passes.

    ``name`` opens the sentence, so it is in words, such as "Cover to the crown". With the quantity
    as it was ``given``, the warning also names the unit that was likely meant.
    """
    return outside(name, si, kind, *ends_of(kind, usual), given)


@cache
def ends_of(kind: Kind, usual: Usual) -> tuple[float, float]:
    """Return the ends of a usual range in SI."""
    low, high = (None if end is None else float(to_si(end, kind, "usual")) for end in usual)
    return low or 0.0, high or math.inf


def outside(
    name: str, si: Any, kind: Kind, low: Any, high: Any, given: Any = None, of: str = ""
) -> Iterator[InputWarning]:
    """Return the warnings for a value outside two ends in SI, which may be arrays.

    ``of`` says what the range is usual for. Zero and infinity draw no warning, since no mistake in
    a unit gives them.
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
            yield f"{name} is {extent}{_describe(value, kind, least, most, given, of)}", where


def _describe(si: float, kind: Kind, low: float, high: float, given: Any, usual_for: str) -> str:
    """Return a value, the usual range that it is outside, and advice, in the unit it was given."""
    if is_quantity(given):
        unit, scale = f"{given.units:~P}", float(to_si(1.0 * given.units, kind, "usual"))
        # pint sorts the factors of a unit, where an engineer puts the force first.
        unit = re.sub(r"^((?:mm|m|ft|in)²?)·(\w+)", r"\2·\1", unit)
    else:
        unit = kind.metric
        scale = _in_si(unit, kind) if unit else 1.0
    least, most = (f"{float(f'{end / scale:.3g}'):.7g}" for end in (low, high))
    if low and high < math.inf:
        usual = f"outside the usual {least} to {most} {unit}".strip()
    elif low:
        usual = f"under the usual {least} {unit}".strip()
    else:
        usual = f"over the usual {most} {unit}".strip()
    if usual_for:
        usual += f" for {usual_for}"
    advice = "check its value." if kind.plain else "check its value and its unit."
    if is_quantity(given):
        others = dict.fromkeys((kind.metric, kind.us, *_LIKELY_UNITS.get(kind.si, ())))
        fitting = [
            other for other in others if low <= abs(si) / scale * _in_si(other, kind) <= high
        ]
        if fitting:
            advice = f"was {' or '.join(fitting[:2])} meant?"
    value = f"{si / scale:.6g} {unit}".strip()
    return f"{value}, {usual}: {advice}"


@cache
def _in_si(unit: str, kind: Kind) -> float:
    return float(to_si(Q(1.0, unit), kind, "usual"))
