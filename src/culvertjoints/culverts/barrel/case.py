"""The result of the barrel check. Pickles of release 0.1.0 look for it here."""

from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from culvertjoints.report import CheckResult
from culvertjoints.units import Kind, MaybeNone, Quantity, kinds
from culvertjoints.units.annotations import Numbers

#: SI values by the names of ``FIELDS``.
Found: TypeAlias = dict[str, Numbers]


class Field(NamedTuple):
    """What a result's field holds."""

    words: str
    kind: Kind


FIELDS = {
    "earth_load": Field("Earth load", kinds.LINE_LOAD),
    "live_load": Field("Live load", kinds.LINE_LOAD),
    "live_pressure": Field("Live pressure", kinds.PRESSURE),
    "fluid_load": Field("Water in the pipe", kinds.LINE_LOAD),
    "bearing_strength": Field("Bearing strength", kinds.LINE_LOAD),
    "d_load": Field("D-load", kinds.D_LOAD),
    "deflection": Field("Deflection", kinds.SIZE),
    "constrained_modulus": Field("Constrained modulus", kinds.SOIL_MODULUS),
    "prism_pressure": Field("Prism pressure", kinds.PRESSURE),
    "arching_factor": Field("Arching factor", kinds.RATIO),
    "effective_area": Field("Effective area", kinds.WALL_AREA),
    "construction_cover": Field("Cover in construction", kinds.LENGTH),
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BarrelResult(CheckResult):
    """The ring checks of a pipe. Loads are unfactored, and a field that does not apply is None.

    ``earth_load``, ``live_load`` and ``fluid_load`` are per length of pipe, and ``live_pressure``
    is at the crown. For rigid pipe, ``bearing_strength``, ``d_load`` and ``pipe_class`` are what
    the pipe needs; the class is "I" to "V", or "special" above those. For flexible pipe,
    ``deflection`` is the change in diameter. Those are the greatest over the load cases; the other
    fields belong to the loads as given.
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
