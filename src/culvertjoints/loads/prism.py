"""The soil prism over a pipe, and groundwater. A water table is a height above the springline."""

from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import expect
from culvertjoints.loads.tables import SATURATED_UNIT_WEIGHT, WATER_UNIT_WEIGHT
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.sources import aashto, acpa, ppi
from culvertjoints.units import exceeds, require
from culvertjoints.units.annotations import (
    Area,
    Depth,
    Length,
    LineLoad,
    Position,
    Pressure,
    Ratio,
    UnitWeight,
)
from culvertjoints.units.constants import INCH
from culvertjoints.units.limits import NON_NEGATIVE

#: The soil between springline and crown, as a depth over the outside diameter: (4 − π)/8 rounded.
SHOULDERS = 0.11
#: PPI 7.9 and 7.10 disagree at the crown. The step is spread over this height above it.
CROWN_BAND = 1 * INCH

WettedArea = Annotated[Area, NON_NEGATIVE]


@formula("γ_sat = 136 pcf ≥ γ_s", source=ppi("7.4.1"))
def assumed_saturated_weight(*, unit_weight: UnitWeight) -> UnitWeight:
    """Saturated unit weight for want of site data."""
    return np.maximum(SATURATED_UNIT_WEIGHT, unit_weight)


@formula("γ_b = γ_sat − γ_w", source=ppi("7.8"))
def buoyant_unit_weight(*, saturated_unit_weight: UnitWeight = SATURATED_UNIT_WEIGHT) -> UnitWeight:
    """Unit weight of soil under water, which PPI rounds to 74 pcf by default.

    >>> round(buoyant_unit_weight().m_as("pcf"), 1)
    73.6
    """
    heavier = saturated_unit_weight > WATER_UNIT_WEIGHT
    require(heavier, "saturated_unit_weight", "must be more than water's 62.4 pcf (9.8 kN/m³)")
    return saturated_unit_weight - WATER_UNIT_WEIGHT


@formula("γ_c = γ_s + min(max((H_w − D_o/2)/(1 in), 0), 1)·(γ_b − γ_s)", source=ppi("7.9, 7.10"))
def shoulder_unit_weight(
    *,
    water_table: Position,
    outside_diameter: Length,
    unit_weight: UnitWeight,
    buoyant_unit_weight: UnitWeight,
) -> UnitWeight:
    """Unit weight of the soil between springline and crown.

    PPI makes it buoyant all at once as the water passes the crown. Here that happens over the
    first inch above the crown, so that the prism pressure is continuous.
    """
    submerged = np.clip((water_table - outside_diameter / 2) / CROWN_BAND, 0, 1)
    return unit_weight + submerged * (buoyant_unit_weight - unit_weight)


@formula("P_sp = (h + 0.11·D_o)·γ_s + q", source=ppi("7.9"))
def dry_prism_pressure(
    *, cover: Depth, outside_diameter: Length, unit_weight: UnitWeight, surcharge: Pressure
) -> Pressure:
    """``prism_pressure`` with no water table."""
    return (cover + SHOULDERS * outside_diameter) * unit_weight + surcharge


@formula("P_sp = (h − h_w)·γ_s + h_w·γ_b + 0.11·D_o·γ_c + q", source=ppi("7.9 to 7.11"))
def prism_pressure(
    *,
    cover: Depth,
    outside_diameter: Length,
    unit_weight: UnitWeight,
    water_table: Position | None = None,
    saturated_unit_weight: UnitWeight | None = None,
    surcharge: Annotated[Pressure, NON_NEGATIVE] = 0.0,
) -> Pressure:
    """Effective vertical pressure of the soil over a pipe, with any wide surcharge.

    h_w is ``submerged_cover`` and γ_c is ``shoulder_unit_weight``. ``saturated_unit_weight``
    defaults to ``assumed_saturated_weight``.

    >>> p = prism_pressure(cover="10 ft", outside_diameter="4 ft", unit_weight="120 pcf")
    >>> round(p.m_as("psf"), 1)
    1252.8
    """
    if water_table is None:
        soil = {"unit_weight": unit_weight, "surcharge": surcharge}
        return dry_prism_pressure.si(cover=cover, outside_diameter=outside_diameter, **soil)
    if saturated_unit_weight is None:
        saturated_unit_weight = assumed_saturated_weight.si(unit_weight=unit_weight)
    buoyant = buoyant_unit_weight.si(saturated_unit_weight=saturated_unit_weight)
    require(
        np.logical_not(exceeds(buoyant, unit_weight)),
        "saturated_unit_weight",
        "must be at most unit_weight plus water's 62.4 pcf (9.8 kN/m³), or the soil would weigh "
        "more under water; the default of 136 pcf does not suit light fill",
    )
    level = {"water_table": water_table, "outside_diameter": outside_diameter}
    wet = submerged_cover.si(**level, cover=cover)
    beside = shoulder_unit_weight.si(**level, unit_weight=unit_weight, buoyant_unit_weight=buoyant)
    over_crown = (cover - wet) * unit_weight + wet * buoyant
    return over_crown + SHOULDERS * outside_diameter * beside + surcharge


@formula("P_v = γ_s·h + q", source=aashto("12.7"))
def crown_earth_pressure(
    *, cover: Depth, unit_weight: UnitWeight, surcharge: Annotated[Pressure, NON_NEGATIVE] = 0.0
) -> Pressure:
    """Pressure of the fill and a wide surcharge at the crown, with no arching and no buoyancy."""
    return unit_weight * cover + surcharge


@formula("h_w = min(H_w − D_o/2, h) ≥ 0", source=ppi("7.10"))
def submerged_cover(*, water_table: Position, outside_diameter: Length, cover: Depth) -> Depth:
    """Depth of the fill above the crown that is under water."""
    return np.clip(water_table - outside_diameter / 2, 0, cover)


@formula("P_w = γ_w·min(K_w·H_w, max(h + D_o/2, H_w)) ≥ 0", source=ppi("7.12"))
def hydrostatic_pressure(
    *, water_table: Position, cover: Depth, outside_diameter: Length, uncertainty: Ratio = 1.3
) -> Pressure:
    """Water pressure at the springline.

    The ``uncertainty`` K_w raises the water no higher than the ground. Water that is given as
    standing above the ground counts in full.
    """
    highest = np.maximum(cover + outside_diameter / 2, water_table)
    return WATER_UNIT_WEIGHT * np.clip(uncertainty * water_table, 0, highest)


@formula("F_bd = γ_w·π·D_o²/4", source=ppi("7.39"))
def buoyant_force(
    *, outside_diameter: Length, fluid_unit_weight: UnitWeight = WATER_UNIT_WEIGHT
) -> LineLoad:
    """Uplift on an empty pipe under water, or under another fluid such as flowable fill."""
    return fluid_unit_weight * np.pi * outside_diameter**2 / 4


@formula("A_w: the area of the pipe's outline below the water table", source="geometry")
def submerged_area(*, outline: CrossSection, water_table: Position) -> WettedArea:
    """The area of water that a pipe with this outer ``outline`` displaces."""
    expect(outline, "outline", CrossSection)
    return outline.area_below(outline.springline_height + water_table)


@formula("F_bd = γ_w·A_w, γ_w = 62.4 pcf", source=ppi("7.39"))
def partial_buoyant_force(*, area: WettedArea) -> LineLoad:
    """Uplift on an empty pipe of any shape, of which an ``area`` is under water."""
    return WATER_UNIT_WEIGHT * area


@formula("W_F = γ_w·π·D_i²/4, γ_w = 62.4 pcf", source=acpa("fluid load"))
def fluid_load(
    *, inside_diameter: Length, fluid_unit_weight: UnitWeight = WATER_UNIT_WEIGHT
) -> LineLoad:
    """Weight of the water in a full pipe."""
    return buoyant_force.si(outside_diameter=inside_diameter, fluid_unit_weight=fluid_unit_weight)


@formula("W_F = γ_w·A_i, γ_w = 62.4 pcf", source=acpa("fluid load"))
def section_fluid_load(*, area: Area) -> LineLoad:
    """Weight of the water in a full pipe of any shape, by the ``area`` of its waterway."""
    return partial_buoyant_force.si(area=area)


@formula("W_e = VAF·γ_s·(h + D_o·(4 − π)/8)·D_o", source=acpa("earth load"))
def prism_load(
    *, cover: Depth, outside_diameter: Length, unit_weight: UnitWeight, arching_factor: Ratio = 1.0
) -> LineLoad:
    """Weight of the soil over a pipe, shoulders included, times an arching factor.

    ACPA's example 4-2 prints 27,791 lbf/ft, with the diameter rounded to 4.83 ft:

    >>> load = prism_load(cover="35 ft", outside_diameter="4.83 ft", unit_weight="120 pcf",
    ...                   arching_factor=1.35)
    >>> round(load.m_as("lbf/ft"), -1)
    27790.0
    """
    depth = cover + outside_diameter * (4 - np.pi) / 8
    return arching_factor * unit_weight * depth * outside_diameter
