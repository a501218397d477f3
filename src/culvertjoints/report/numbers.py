"""Numbers as a sheet shows them."""

import math
from typing import Any

from culvertjoints.units import Kind, System, in_display_units

FIGURES = 4


def number(value: float, system: System = "SI") -> str:
    """Four significant figures. Metric digits group with spaces, where a comma would be ambiguous.

    >>> number(2212.7, "US"), number(40098.2, "SI"), number(0.00015036), number(2.0), number(4.2e9)
    ('2,213', '40 098', '0.0001504', '2', '4.2e9')
    """
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"
    if not 1e-5 <= abs(value) < 1e7:
        digits, power = f"{value:.{FIGURES - 1}e}".split("e")
        return f"{digits.rstrip('0').rstrip('.')}e{int(power)}"
    decimals = max(0, FIGURES - 1 - math.floor(math.log10(abs(value))))
    shown = f"{value:,.{decimals}f}"
    if decimals:
        shown = shown.rstrip("0").rstrip(".")
    return shown if system == "US" else shown.replace(",", " " if abs(value) >= 9999.5 else "")


def bare(si: Any, kind: Kind | None, system: System) -> str:
    """One SI value in its kind's display unit, without the unit. Text passes through."""
    if si is None:
        return "–"
    if kind is None:
        return str(si)
    return number(float(in_display_units(si, kind, system)) if kind.metric else float(si), system)


def with_unit(si: Any, kind: Kind, system: System) -> str:
    """One SI value with its display unit, for a sentence."""
    return f"{bare(si, kind, system)} {kind.shown_in(system)}".strip()


def ratio(value: float, ok: bool) -> str:
    """A ratio to three decimals, or to more where three would hide a narrow failure."""
    if not math.isfinite(value) or value >= 1000:
        return number(value)
    decimals = next((n for n in range(3, 10) if ok or round(value, n) != 1), 10)
    return f"{value:.{decimals}f}"
