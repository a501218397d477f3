"""Indirect design of rigid pipe: the strength that it must show in a three-edge bearing test."""

from typing import Annotated, Any, Literal

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import read_option
from culvertjoints.loads.traffic import SHALLOW_COVER
from culvertjoints.properties.rigidity import plain_pipe_rigidity
from culvertjoints.properties.table import bin_index, within
from culvertjoints.ring import tables
from culvertjoints.sources import aashto, hsu, usace
from culvertjoints.units import QuantityLike, below, exceeds, kinds, require, to_si
from culvertjoints.units.annotations import (
    Area,
    Depth,
    Factor,
    LineLoad,
    Moment,
    Numbers,
    Ratio,
    Share,
    Size,
    Strength,
    UnitWeight,
)
from culvertjoints.units.constants import INCH, PSF, PSI
from culvertjoints.units.limits import NON_NEGATIVE, ZERO_TO_ONE

DLoad = Annotated[Any, kinds.D_LOAD, NON_NEGATIVE]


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


@formula("q_s = 0.33·p·(h/B_c + p/2)/C_c ≤ 0.33", source=usace("load factor"))
def side_pressure_ratio(
    *, projection_ratio: Factor, depth_ratio: Factor, coefficient: Factor
) -> Factor:
    """The active push on the side of a projecting conduit, over its vertical load."""
    push = 0.33 * projection_ratio * (depth_ratio + projection_ratio / 2)
    return np.minimum(push / np.maximum(coefficient, np.finfo(float).eps), 0.33)


@formula("B_FE = 1.431/(N − x·q_s)", source=usace("load factor"))
def projection_bedding_factor(
    *,
    bedding_class: Literal["A", "B", "C", "D"],
    projection_ratio: Share,
    side_pressure_ratio: Factor,
) -> Ratio:
    """Spangler's load factor of a projecting conduit, which Hsu's Figures 11 to 13 plot.

    ``bedding_class`` is "A" for a concrete cradle, or "B" to "D". USACE EM 1110-2-2902 prints 6.098
    (second-hand):

    >>> round(projection_bedding_factor(bedding_class="A", projection_ratio=0.7,
    ...                                 side_pressure_ratio=1 / 3), 3)
    6.098
    """
    bedding, side = projection_terms(bedding_class, projection_ratio)
    return 1.431 / (bedding - side * side_pressure_ratio)


def projection_terms(bedding_class: str, projection_ratio: Numbers) -> tuple[float, Numbers]:
    """Return the terms N and x of Spangler's load factor."""
    name = read_option(bedding_class, "bedding_class", tables.PROJECTION_BEDDING_TERMS)
    sides = tables.CRADLE_SIDE_TERMS if name == "A" else tables.BEDDING_SIDE_TERMS
    side = np.interp(projection_ratio, tables.PROJECTION_RATIOS, sides)
    return tables.PROJECTION_BEDDING_TERMS[name], side


@formula("q_s = 0.33·(p/F_e)·(R_o/B_c)·(1 + p·R_o/(2·h)) ≤ 0.33", source="Rankine's pressure")
def shape_side_pressure_ratio(
    *,
    cover: Depth,
    outside_span: Size,
    outside_rise: Size,
    projection_ratio: Share = tables.SHAPE_PROJECTION_RATIO,
    arching_factor: Ratio = tables.SHAPE_ARCHING_FACTOR,
) -> Factor:
    """The active push on the side of an elliptical or arch pipe, over its vertical earth load.

    It has the same cap as ``side_pressure_ratio``, without which it would grow without limit
    under shallow cover.
    """
    pushed = projection_ratio * outside_rise
    deeper = 1 + pushed / (2 * np.maximum(cover, np.finfo(float).eps))
    return np.minimum(0.33 * pushed / (arching_factor * outside_span) * deeper, 0.33)


@formula("B_FE = C_A/(C_N − x·q_s)", source="Spangler's form, with constants from ring statics")
def shape_bedding_factor(
    *,
    shape: Literal["horizontal ellipse", "vertical ellipse", "arch"],
    installation: Ratio,
    side_pressure_ratio: Annotated[Factor, ZERO_TO_ONE],
    projection_ratio: Share = tables.SHAPE_PROJECTION_RATIO,
) -> Ratio:
    """Bedding factor of a "horizontal ellipse", "vertical ellipse" or "arch" of concrete.

    It holds in installations 2 and 3, to a projection ratio of 0.9. No published example was
    found. AASHTO's constants, which could not be confirmed, give factors that are higher.

    >>> round(shape_bedding_factor(shape="arch", installation=2, side_pressure_ratio=0.12), 2)
    2.07
    """
    test, reaction, side = shape_bedding_terms(shape, installation, projection_ratio)
    divisor = reaction - side * side_pressure_ratio
    require(divisor > 0, "side_pressure_ratio", "is too great: it would reverse the moment")
    return test / divisor


def shape_bedding_terms(
    shape: str, installation: Numbers, projection_ratio: Numbers
) -> tuple[float, Numbers, Numbers]:
    """Return C_A, C_N and x of ``shape_bedding_factor``."""
    terms = tables.SHAPE_BEDDINGS[read_option(shape, "shape", tables.SHAPE_BEDDINGS)]
    problem = "must be 2 or 3 for elliptical and arch pipe"
    require(np.isin(installation, (2, 3)), "installation", problem, installation=installation)
    ratios = tables.SHAPE_PROJECTION_RATIOS
    require(within(projection_ratio, ratios), "projection_ratio", "must be at most 0.9")
    reaction = np.where(installation == 2, *terms.reaction)[()]
    return terms.test, reaction, np.interp(projection_ratio, ratios, terms.side)


@formula("w_p = γ_p·π·(D_o² − D_i²)/4", source="geometry")
def plain_pipe_weight(
    *, inside_diameter: Size, outside_diameter: Size, unit_weight: UnitWeight
) -> LineLoad:
    """Weight of a plain wall per length of pipe."""
    return unit_weight * np.pi * (outside_diameter**2 - inside_diameter**2) / 4


@formula("w_p = γ_p·(A_o − A_i)", source="geometry")
def section_weight(*, inside_area: Area, outside_area: Area, unit_weight: UnitWeight) -> LineLoad:
    """Weight per length of a plain wall of any shape, from the areas within its two outlines."""
    return unit_weight * (outside_area - inside_area)


@formula("f_r = 0.24·√(f′_c·1 ksi)", source=aashto("modulus of rupture"))
def rupture_modulus(*, compressive_strength: Strength) -> Strength:
    """The stress at which concrete cracks in bending.

    >>> round(rupture_modulus(compressive_strength="4 ksi").m_as("psi"))
    480
    """
    return 0.24 * np.sqrt(compressive_strength * 1000 * PSI)


@formula("M_cr = f_r·π·(D_o⁴ − D_i⁴)/(32·D_o)", source="beam theory")
def cracking_moment(
    *, rupture_modulus: Strength, inside_diameter: Size, outside_diameter: Size
) -> Moment:
    """The moment that cracks a plain wall around the pipe, as a beam."""
    inertia = plain_pipe_rigidity.si(
        modulus=1.0, inside_diameter=inside_diameter, outside_diameter=outside_diameter
    )
    return rupture_modulus * inertia / (outside_diameter / 2)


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


@public
def pipe_class(*, d_load: QuantityLike) -> Any:
    """The lowest class of reinforced concrete pipe that has a D-load, or "special" above Class V.

    Parameters
    ----------
    d_load : D-load (N/m/mm or lbf/ft/ft)
        The D-load that the pipe needs.

    Returns
    -------
    str or array of str
        "I" to "V", or "special".

    Examples
    --------
    >>> pipe_class(d_load="1768 lbf/ft/ft")
    'IV'
    """
    return class_of(to_si(d_load, kinds.D_LOAD, "d_load", NON_NEGATIVE))


def class_of(d_load: Numbers) -> Any:
    """Return the lowest class that has a D-load, which is given in Pa."""
    index = bin_index(d_load / PSF, list(tables.CLASS_D_LOADS.values()))
    names = np.take([*tables.CLASS_D_LOADS, "special"], index)
    return names if names.ndim else str(names)
