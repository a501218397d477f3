"""The result of the barrel check. Pickles of release 0.1.0 look for it here."""

from dataclasses import dataclass
from typing import Any

from culvertjoints.report import CheckResult
from culvertjoints.units import MaybeNone, Quantity


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BarrelResult(CheckResult):
    """The ring checks of a pipe. Loads are unfactored, and a field that does not apply is None.

    ``earth_load``, ``live_load`` and ``fluid_load`` are per length of pipe, and ``live_pressure``
    is at the crown. For rigid pipe, ``bearing_strength``, ``d_load`` and ``pipe_class`` are what
    the pipe needs; the class is "I" to "V", or "special" above those. For flexible pipe,
    ``deflection`` is the change in diameter.
    """

    earth_load: Quantity
    live_load: Quantity
    live_pressure: Quantity
    fluid_load: Quantity | MaybeNone = None
    bearing_strength: Quantity | MaybeNone = None
    d_load: Quantity | MaybeNone = None
    pipe_class: Any = None
    deflection: Quantity | MaybeNone = None
    constrained_modulus: Quantity | MaybeNone = None
    prism_pressure: Quantity | MaybeNone = None
    arching_factor: Any = None
    effective_area: Quantity | MaybeNone = None
    construction_cover: Quantity | MaybeNone = None
