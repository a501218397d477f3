"""The effective pressure of the soil over a pipe, written on the sheet."""

from culvertjoints import loads
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.burial import Burial
from culvertjoints.loads.prism import CROWN_BAND
from culvertjoints.loads.tables import WATER_UNIT_WEIGHT
from culvertjoints.report import Calculation
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers


def prism_pressure(calc: Calculation, burial: Burial, cover: Numbers, outside: Numbers) -> Numbers:
    """The effective pressure P_sp of the soil prism and any surcharge."""
    si = calc.use(burial, "unit_weight", "surcharge", "water_table")
    equation, source = loads.prism_pressure.equation, loads.prism_pressure.source
    if si.water_table is None:
        note_unused(calc, burial, ["saturated_unit_weight"], "There is no water_table.")
        equation, source, saturated = "P_sp = (h + 0.11·D_o)·γ_s + q", ppi("7.9"), None
    else:
        saturated = _groundwater(calc, burial, cover, outside)
    if si.surcharge is None:
        equation = equation.removesuffix(" + q")
    pressure = loads.prism_pressure.si(
        cover=cover,
        outside_diameter=outside,
        unit_weight=si.unit_weight,
        surcharge=0.0 if si.surcharge is None else si.surcharge,
        water_table=si.water_table,
        saturated_unit_weight=saturated,
    )
    return calc.record("Soil prism pressure", equation, pressure, kinds.PRESSURE, source)


def _groundwater(calc: Calculation, burial: Burial, cover: Numbers, outside: Numbers) -> Numbers:
    """Write down the terms of a wet prism, and return the saturated unit weight."""
    si = calc.use(burial, "saturated_unit_weight")
    saturated, moist = si.saturated_unit_weight, {"unit_weight": si.unit_weight}
    if saturated is None:
        description = "Saturated unit weight of soil"
        saturated = calc.step(description, loads.assumed_saturated_weight, **moist)
        calc.note(
            "The saturated unit weight is assumed. Give saturated_unit_weight from site data."
        )
    calc.record("Unit weight of water", "γ_w", WATER_UNIT_WEIGHT, kinds.UNIT_WEIGHT, ppi("7.8"))
    buoyant = calc.step(
        "Buoyant unit weight", loads.buoyant_unit_weight, saturated_unit_weight=saturated
    )
    level = {"water_table": si.water_table, "outside_diameter": outside}
    calc.step("Cover under water", loads.submerged_cover, **level, cover=cover)
    calc.step(
        "Unit weight beside the crown",
        loads.shoulder_unit_weight,
        **level,
        **moist,
        buoyant_unit_weight=buoyant,
    )
    crown = outside / 2
    calc.note(
        "The water is less than 1 in. (25 mm) above the crown, so γ_c is interpolated between "
        "PPI 7.9 and 7.10.",
        where=exceeds(si.water_table, crown) & below(si.water_table, crown + CROWN_BAND),
    )
    return saturated
