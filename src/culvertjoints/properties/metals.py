"""Published properties of corrugated steel and aluminum, all second-hand, and their look-ups.

Each look-up takes and gives SI numbers or arrays, and gives NaN where nothing is published. The
gauges are in ``inputs.gauges``, since a pipe holds its thickness against them.
"""

from typing import Any, NamedTuple

import numpy as np

from culvertjoints.inputs.gauges import (
    GAUGES,
    SHEETS,
    base_thickness,
    by_gauge,
    gauge_of_sheet,
    gauge_of_thickness,
    specified_thickness,
)
from culvertjoints.inputs.pipes import MODULI, CorrugatedMetalPipe, Corrugation
from culvertjoints.properties.corrugation import PROFILES
from culvertjoints.sources import aashto
from culvertjoints.units import kinds, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT, POUND, PSI

__all__ = [
    "GAUGES",
    "GAUGE_SOURCE",
    "METALS",
    "METAL_SOURCE",
    "SEAM_SOURCE",
    "SEAM_STRENGTHS",
    "SHEETS",
    "base_thickness",
    "corrugation_shape",
    "gauge_of",
    "gauge_of_sheet",
    "gauge_of_thickness",
    "seam_strength",
    "specified_thickness",
]

GAUGE_SOURCE = aashto("M 36, M 196")
METAL_SOURCE = SEAM_SOURCE = aashto("appendix A12")


class Metal(NamedTuple):
    """A metal's modulus, yield stress and tensile strength, in Pa."""

    modulus: float
    yield_stress: float
    tensile_strength: float


#: Aluminum's values rest on one transcription.
METALS = {
    name: Metal(float(to_si(MODULI[name], kinds.STRESS, name)), yields * PSI, breaks * PSI)
    for name, yields, breaks in (("steel", 33e3, 45e3), ("aluminum", 24e3, 31e3))
}

#: Strength of a riveted seam in kip/ft for each of ``GAUGES``, by metal, corrugation and seam.
SEAM_STRENGTHS = {
    ("steel", "2-2/3 x 1/2", "single riveted"): (np.nan, 16.7, 18.2, 23.4, 24.5, 25.6),
    ("steel", "2-2/3 x 1/2", "double riveted"): (np.nan, 21.6, 29.8, 46.8, 49.0, 51.3),
    ("steel", "3 x 1", "double riveted"): (np.nan, 28.7, 35.7, 53.0, 63.7, 70.7),
}


class Shape(NamedTuple):
    """The dimensions of a corrugation, in meters."""

    pitch: Numbers
    depth: Numbers
    inside_radius: Numbers


def seam_strength(metal: str, corrugation: Any, seam: Any, gauge: Numbers) -> Numbers:
    """The published strength of a seam in N/m. A helical seam has none, and needs no check.

    >>> round(float(seam_strength("steel", "3 x 1", "double riveted", 16)) * FOOT / POUND)
    28700
    """
    strength: Numbers = np.nan
    for (of_metal, of_corrugation, of_seam), row in SEAM_STRENGTHS.items():
        listed = (metal == of_metal) & (corrugation == of_corrugation) & (seam == of_seam)
        strength = np.where(listed, by_gauge(row, gauge), strength)
    return strength * 1000 * POUND / FOOT


def corrugation_shape(corrugation: Any) -> Shape:
    """The pitch, depth and inside radius of a ``Corrugation``, a name or an array of names."""
    if isinstance(corrugation, str | Corrugation):
        si = (PROFILES[corrugation] if isinstance(corrugation, str) else corrugation).si
        return Shape(si.pitch, si.depth, si.inside_radius)
    named = [corrugation == name for name in PROFILES]
    columns = zip(*map(corrugation_shape, PROFILES), strict=True)
    return Shape(*(np.select(named, column, np.nan) for column in columns))


def gauge_of(pipe: CorrugatedMetalPipe) -> Numbers:
    """Return a pipe's gauge as given, or else the gauge of its thickness, or else NaN."""
    si = pipe.si
    if si.gauge is not None:
        return si.gauge
    return gauge_of_sheet(si.metal, np.nan if si.thickness is None else si.thickness)
