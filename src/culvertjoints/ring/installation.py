"""Least cover, flotation, trench width and spacing."""

from typing import Literal

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import read_option
from culvertjoints.properties.table import bin_index, within
from culvertjoints.ring import tables
from culvertjoints.sources import aashto, astm, ppi
from culvertjoints.units import exceeds, require
from culvertjoints.units.annotations import Factor, Force, Length, LineLoad, Numbers, Ratio, Size
from culvertjoints.units.constants import INCH, POUND


@formula("h_min", source=ppi("Table 7.19"))
def minimum_cover(
    *, inside_diameter: Size, surface: Literal["unpaved", "light traffic", "roadway"] = "roadway"
) -> Length:
    """Least cover under a ``surface`` that is "unpaved", has "light traffic" or is a "roadway".

    It is measured to the bottom of a flexible pavement or the top of a rigid one.

    >>> round(minimum_cover(inside_diameter="3 ft").m_as("in"))
    18
    """
    small, large = tables.MINIMUM_COVERS[read_option(surface, "surface", tables.MINIMUM_COVERS)]
    return np.where(exceeds(inside_diameter, 36 * INCH), large, small) * INCH


@formula("h_con", source=ppi("Table 7.20"))
def construction_cover(*, inside_diameter: Size, axle_load: Force) -> Length:
    """Least cover under construction traffic, for 24 to 60 in. pipe and axles of 18 to 150 kips.

    A diameter between two rows takes the larger pipe's cover.

    >>> round(construction_cover(inside_diameter="36 in", axle_load="60 kip").m_as("in"))
    30
    """
    table = tables.THERMOPLASTIC_CONSTRUCTION
    cover, sized, loaded = construction_band(table, inside_diameter, axle_load)
    covered = "must be from {}, the range of PPI's table of construction cover"
    require(sized, "inside_diameter", covered.format("24 to 60 in."))
    require(loaded, "axle_load", covered.format("18 to 150 kips (80 to 667 kN)"))
    return cover


def construction_band(
    table: tables.ConstructionCovers, inside_diameter: Numbers, axle_load: Numbers
) -> tuple[Numbers, Numbers, Numbers]:
    """Return the nearest cell's cover, and whether the table lists the diameter and the load."""
    loads = tables.CONSTRUCTION_AXLE_LOADS
    nominal, kips = np.round(inside_diameter / INCH), axle_load / (1000 * POUND)
    row, column = bin_index(nominal, table.diameters[1:-1]), bin_index(kips, loads[1:-1])
    cover = np.array(table.covers)[row, column] * INCH
    return cover, within(nominal, table.diameters), within(kips, loads)


@formula("h_min = D/8 ≥ 12 in", source=aashto("Table 12.6.6.3-1"))
def minimum_cover_by_span(*, diameter: Size) -> Length:
    """Least cover under traffic, by the inside diameter of metal pipe or the outside of concrete.

    >>> round(minimum_cover_by_span(diameter="170 in").m_as("in"))
    21
    """
    return np.maximum(diameter / 8, 12 * INCH)


@formula("h_min = D_i/2 ≥ 24 in", source=aashto("Table 12.6.6.3-1"))
def thermoplastic_pavement_cover(*, inside_diameter: Size) -> Length:
    """AASHTO's least cover over thermoplastic pipe under pavement.

    >>> round(thermoplastic_pavement_cover(inside_diameter="60 in").m_as("in"))
    30
    """
    return np.maximum(inside_diameter / 2, 24 * INCH)


@formula("h_min = D_i/4 ≥ 12 in", source=astm("A796"))
def rib_minimum_cover(*, inside_diameter: Size) -> Length:
    """Least cover over steel spiral rib pipe under traffic."""
    return np.maximum(inside_diameter / 4, 12 * INCH)


@formula("F_r = γ_EV,min·φ_b·(F_br + w_p)", source=ppi("7.41"))
def uplift_resistance(
    *, soil_weight: LineLoad, earth_factor: Factor, resistance_factor: Ratio, pipe_weight: LineLoad
) -> LineLoad:
    """Factored resistance to flotation. PPI, whose pipes weigh little, counts the soil alone."""
    return earth_factor * resistance_factor * (soil_weight + pipe_weight)


@formula("B_min = 1.5·D_o + 12 in ≥ D_o + 16 in", source=ppi("7.5.6"))
def minimum_trench_width(*, outside_diameter: Size) -> Length:
    """Least trench width at the springline, for want of other criteria."""
    return np.maximum(1.5 * outside_diameter + 12 * INCH, outside_diameter + 16 * INCH)


@formula("B_bottom = 1.25·D_o + 12 in", source=ppi("7.5.6"))
def minimum_bottom_width(*, outside_diameter: Size) -> Length:
    """Least width at the bottom of the trench."""
    return 1.25 * outside_diameter + 12 * INCH


@formula("s_min = D_o/2 ≥ 12 in", source=ppi("7.5.6"))
def minimum_spacing(*, outside_diameter: Size) -> Length:
    """Least clear distance between parallel pipes, by the diameter of the larger."""
    return np.maximum(outside_diameter / 2, 12 * INCH)
