"""Indirect design of rigid pipe: the strength that it must show in a three-edge bearing test."""

from typing import Annotated, Any

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.properties.table import band, within
from culvertjoints.ring import tables
from culvertjoints.sources import aashto, hsu
from culvertjoints.units import QuantityLike, below, exceeds, kinds, require, to_si
from culvertjoints.units.annotations import Depth, LineLoad, Numbers, Ratio, Size
from culvertjoints.units.constants import FOOT, INCH, PSF
from culvertjoints.units.limits import NON_NEGATIVE

DLoad = Annotated[Any, kinds.D_LOAD, NON_NEGATIVE]

#: AASHTO treats less cover than this over concrete pipe apart.
SHALLOW_COVER = 2 * FOOT


@formula("B_FE", source=aashto("bedding factors"))
def earth_bedding_factor(*, installation: Ratio, inside_diameter: Size) -> Ratio:
    """Bedding factor of a Standard Installation, for diameters of 12 to 144 in.

    ACPA's example 4-2 prints 3.93:

    >>> round(earth_bedding_factor(installation=1, inside_diameter="48 in"), 2)
    3.93
    """
    table, inches = tables.EARTH_BEDDING_FACTORS, inside_diameter / INCH
    known = np.isin(installation, table.rows)
    require(known, "installation", "must be 1, 2, 3 or 4", installation=installation)
    covered = "must be from 12 to 144 in. (305 to 3658 mm), the range of AASHTO's table"
    require(within(inches, table.columns), "inside_diameter", covered)
    return table.at(installation, inches)


@formula("B_FLL", source=aashto("bedding factors"))
def live_bedding_factor(*, inside_diameter: Size, cover: Depth) -> Ratio:
    """Bedding factor for live load. Between 24 and 30 in. the larger pipe's lower factor holds."""
    small_pipe = np.where(below(cover, SHALLOW_COVER), 3.2, 2.4)
    return np.where(exceeds(inside_diameter, 24 * INCH), 2.2, small_pipe)


@formula("T = FS·F_I·((W_e + W_F)/B_FE + W_L/B_FLL)", source=hsu("examples 2 and 3"))
def bearing_strength(
    *,
    earth_load: LineLoad,
    bedding_factor: Ratio,
    fluid_load: LineLoad = 0.0,
    live_load: LineLoad = 0.0,
    live_bedding_factor: Ratio = tables.MARSTON_LIVE_BEDDING_FACTOR,
    safety_factor: Ratio = 1.0,
    installation_factor: Ratio = 1.0,
) -> LineLoad:
    """Three-edge bearing strength that a pipe needs. Hsu's example 2 prints 2,700 lbf/ft:

    >>> t = bearing_strength(earth_load="3240 lbf/ft", bedding_factor=1.5, safety_factor=1.25)
    >>> round(t.m_as("lbf/ft"))
    2700
    """
    in_test = (earth_load + fluid_load) / bedding_factor + live_load / live_bedding_factor
    return safety_factor * installation_factor * in_test


@formula("D = T/D_i", source=aashto("D-load"))
def d_load(*, bearing_strength: LineLoad, inside_diameter: Size) -> DLoad:
    """Three-edge bearing strength per unit of inside diameter."""
    return bearing_strength / inside_diameter


def pipe_class(*, d_load: QuantityLike) -> Any:
    """The lowest class of reinforced concrete pipe that has a D-load, or "special" above Class V.

    >>> pipe_class(d_load="1768 lbf/ft/ft")
    'IV'
    """
    return class_of(to_si(d_load, kinds.D_LOAD, "d_load", NON_NEGATIVE))


def class_of(d_load: Numbers) -> Any:
    """``pipe_class`` from SI numbers."""
    index = band(d_load / PSF, list(tables.CLASS_D_LOADS.values()))
    names = np.take([*tables.CLASS_D_LOADS, "special"], index)
    return names if names.ndim else str(names)
