"""Numbers as a sheet shows them."""

import math
import re
from typing import Any

import numpy as np

from culvertjoints.units import Kind, System, in_display_units, kinds, to_si

FIGURES = 4
#: A result this small beside others of its kind is the rounding error of a sum or a solver.
NOISE = 1e-10

#: The US units in which publications state the constants of their equations.
_US_UNITS = {
    "lbf/ft/ft": kinds.D_LOAD,
    "lbf/ft": kinds.LINE_LOAD,
    "lbf": kinds.FORCE,
    "kip": kinds.FORCE,
    "psi": kinds.SOIL_MODULUS,
    "ksi": kinds.STRESS,
    "psf": kinds.PRESSURE,
    "ksf": kinds.PRESSURE,
    "pcf": kinds.UNIT_WEIGHT,
    "ft": kinds.LENGTH,
    "in": kinds.SIZE,
}
_DIGITS = r"\d+(?:,\d{3})*(?:\.\d+)?"
# A number or a range with such a unit, or the unit alone as a divisor. Before most words, "in" is
# the preposition.
_US_CONSTANT = re.compile(
    rf"(?:(?<![\w./])(?:(?P<low>{_DIGITS}) to )?(?P<size>{_DIGITS}) |(?<=/))"
    rf"(?P<unit>{'|'.join(_US_UNITS)})(?![\w²³⁴])(?!(?<=in) (?!where|else|and|or)[A-Za-z])"
)


def number(value: float, system: System = "SI", figures: int = FIGURES) -> str:
    """Return a number to four significant figures.

    Metric digits are grouped with spaces, as a comma would be ambiguous.

    >>> number(2212.7, "US"), number(40098.2, "SI"), number(0.00015036), number(2.0), number(4.2e9)
    ('2,213', '40 098', '0.0001504', '2', '4.2e9')
    """
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"
    if not 1e-5 <= abs(value) < 1e7:
        digits, power = f"{value:.{figures - 1}e}".split("e")
        return f"{digits.rstrip('0').rstrip('.')}e{int(power)}"
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(value))))
    shown = f"{value:,.{decimals}f}"
    if decimals:
        shown = shown.rstrip("0").rstrip(".")
    return shown if system == "US" else shown.replace(",", " " if abs(value) >= 9999.5 else "")


def denoised(si: Any, kind: Kind | None, largest: float = 0.0) -> Any:
    """Return a computed SI value, or zero if it is noise beside the ``largest`` of its kind.

    The scale is at least one metric display unit, so that noise is found where all is noise, and
    at most 10,000, so that one huge value hides nothing real.
    """
    if kind is None or si is None:
        return si
    unit = 1 / _displayed(1.0, kind, "SI")
    return 0.0 if abs(si) < NOISE * min(max(largest, unit), 1e4 * unit) else si


def _displayed(si: Any, kind: Kind, system: System) -> float:
    return float(in_display_units(si, kind, system) if kind.metric else si)


def bare(si: Any, kind: Kind | None, system: System, figures: int = FIGURES) -> str:
    """Return one SI value in its kind's display unit, without the unit. Text passes through."""
    if si is None:
        return "–"
    if kind is None:
        return ("yes" if si else "no") if isinstance(si, bool | np.bool_) else str(si)
    return number(_displayed(si, kind, system), system, figures)


def with_unit(si: Any, kind: Kind, system: System, figures: int = FIGURES) -> str:
    """Return one SI value with its display unit, for a sentence."""
    return f"{bare(si, kind, system, figures)} {kind.shown_in(system)}".strip()


def spread(si: Any, kind: Kind | None, system: System) -> str:
    """Return a computed value for a sentence.

    An array shows as its range, or as its different words.
    """
    if kind is None:
        return " or ".join(dict.fromkeys(map(str, np.ravel(si))))
    low, high = (with_unit(denoised(end(si), kind), kind, system) for end in (np.min, np.max))
    return low if low == high else f"{low} to {high}"


def constants_in(system: System, text: str, figures: int = FIGURES) -> str:
    """Return an equation, or its description, with its constants in a system of units.

    >>> constants_in("SI", "h/ft ≥ 12 in, but 1.1 in installation 1")
    'h/(0.3048 m) ≥ 304.8 mm, but 1.1 in installation 1'
    """

    def metric(constant: re.Match[str]) -> str:
        unit = constant["unit"]
        kind = _US_UNITS[unit]

        def shown(digits: str) -> str:
            si = to_si(f"{digits} {unit}", kind, "constant")
            return bare(si, kind, "SI", figures).replace(" ", "")

        if constant["size"] is None:
            return f"({shown('1')} {kind.metric})"
        low = f"{shown(constant['low'])} to " if constant["low"] else ""
        return f"{low}{shown(constant['size'])} {kind.metric}"

    return _US_CONSTANT.sub(metric, text) if system == "SI" else text


def ratio(value: float, ok: bool) -> str:
    """Return a ratio to three decimals, or to more where three would hide a narrow failure."""
    if not math.isfinite(value) or value >= 1000:
        return number(value)
    decimals = next((n for n in range(3, 10) if ok or round(value, n) != 1), 10)
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def heading(words: str, kind: Kind | None, system: System) -> str:
    """Return the heading of a column, with its unit."""
    return f"{words} ({kind.shown_in(system)})" if kind and kind.metric else words


def in_sentence(words: str) -> str:
    """Return a label as it reads within a sentence. Names and abbreviations keep their capitals.

    >>> [in_sentence(words) for words in ("Wall area", "D-load", "Poisson's ratio", "PVC")]
    ['wall area', 'D-load', "Poisson's ratio", 'PVC']
    """
    first, *rest = words.split(" ", 2)
    is_common = first[1:2].islower() and first[1:].islower() and not first.endswith("'s")
    is_title = bool(rest) and rest[0].istitle() and len(rest[0]) > 3
    return words[0].lower() + words[1:] if is_common and not is_title else words
