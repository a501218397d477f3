"""The standard sheets of corrugated metal pipe (AASHTO M 36 and M 196, second-hand)."""

from typing import Any, NamedTuple

import numpy as np

from culvertjoints.units.constants import INCH

#: Lightest first.
GAUGES = (18, 16, 14, 12, 10, 8)
#: Thicknesses closer than this, in m, are written alike.
_ROUNDING = 6e-6


class Sheets(NamedTuple):
    """Thicknesses by gauge: as ``specified`` and of the ``base`` metal, both in inches, and the
    figures in mm by which drawings give the specified one."""

    specified: tuple[float, ...]
    base: tuple[float, ...]
    metric: tuple[tuple[float, ...], ...]


_ALUMINUM = (0.048, 0.060, 0.075, 0.105, 0.135, 0.164)
#: Steel is specified with its coating. Aluminum's row rests on one transcription.
SHEETS = {
    "steel": Sheets(
        (0.052, 0.064, 0.079, 0.109, 0.138, 0.168),
        (0.0478, 0.0598, 0.0747, 0.1046, 0.1345, 0.1644),
        ((1.3,), (1.6,), (2.0,), (2.8,), (3.5,), (4.2, 4.3)),
    ),
    "aluminum": Sheets(_ALUMINUM, _ALUMINUM, ((1.2,), (1.5,), (1.9,), (2.7,), (3.4,), (4.2,))),
}


def by_gauge(row: tuple[float, ...], gauge: Any) -> Any:
    """The cell of a table's row for each gauge, and NaN for what is no gauge."""
    return np.select([np.equal(gauge, each) for each in GAUGES], row, np.nan)[()]


def base_thickness(metal: str, gauge: Any) -> Any:
    """The thickness in m of a gauge's base metal, from which its section is computed."""
    return by_gauge(SHEETS[metal].base, gauge) * INCH


def specified_thickness(metal: str, gauge: Any) -> Any:
    """The thickness in m by which a gauge is ordered, with its coating."""
    return by_gauge(SHEETS[metal].specified, gauge) * INCH


def gauge_of_thickness(metal: str, thickness: Any) -> Any:
    """The gauge that is specified by a thickness in m, however it is rounded; NaN for none.

    >>> gauge_of_thickness("steel", np.array([0.064 * INCH, 0.0020, 0.0030])).tolist()
    [16.0, 14.0, nan]
    """
    matches = []
    for inches, millimeters in zip(SHEETS[metal].specified, SHEETS[metal].metric, strict=True):
        figures = inches * INCH, *(figure / 1000 for figure in millimeters)
        low, high = min(figures) - _ROUNDING, max(figures) + _ROUNDING
        matches.append(np.logical_and(thickness > low, thickness < high))
    return np.select(matches, GAUGES, np.nan)[()]


def gauge_of_sheet(metal: str, thickness: Any) -> Any:
    """The gauge whose specified or base thickness is a thickness in m; NaN for none."""
    bases = [np.abs(thickness - inches * INCH) < _ROUNDING for inches in SHEETS[metal].base]
    return np.select(bases, GAUGES, gauge_of_thickness(metal, thickness))[()]
