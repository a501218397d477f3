"""The effective pressure of the soil over a pipe, written on the sheet."""

import numpy as np

from culvertjoints import loads
from culvertjoints.inputs.burial import Burial
from culvertjoints.loading.site import Site, by_rise
from culvertjoints.loads.prism import CROWN_BAND, dry_prism_pressure
from culvertjoints.loads.tables import WATER_UNIT_WEIGHT
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers


def prism_pressure(
    calc: Calculation,
    burial: Burial,
    cover: Numbers,
    outside: CrossSection,
    *,
    surcharged: bool = True,
) -> Numbers:
    """Return the soil prism's effective pressure P_sp, with any surcharge if ``surcharged``."""
    si = calc.use(burial, "unit_weight", "surcharge", "water_table")
    surcharge = si.surcharge if surcharged else None
    symbols = by_rise(outside) | ({"q": None} if surcharge is None else {})
    soil = {
        "cover": cover,
        "outside_diameter": outside.rise,
        "unit_weight": si.unit_weight,
        "surcharge": 0.0 if surcharge is None else surcharge,
    }
    description = "Soil prism pressure"
    if si.water_table is None:
        note_unused(calc, burial, ["saturated_unit_weight"], "There is no water table.")
        return calc.step(description, dry_prism_pressure, symbols=symbols, **soil)
    saturated = _groundwater(calc, burial, cover, outside)
    water = {"water_table": si.water_table, "saturated_unit_weight": saturated}
    return calc.step(description, loads.prism_pressure, symbols=symbols, **soil, **water)


def thrust_pressures(site: Site, earth_load: Numbers) -> tuple[Numbers, Numbers | None]:
    """Return P_v and, under a water table, P_w on a metal ring. The soil is not buoyed, to be safe.

    AASHTO's thrust takes the whole prism, so arching may add to it but never relieves it.
    """
    calc, si = site.calc, site.burial.si
    soil = calc.step(
        "Pressure of the fill",
        loads.crown_earth_pressure,
        symbols={"q": None} if si.surcharge is None else None,
        cover=site.cover,
        unit_weight=si.unit_weight,
        surcharge=0.0 if si.surcharge is None else si.surcharge,
    )
    if si.arching is not None:
        soil = np.maximum(soil, earth_load / site.outside.span)
        calc.record(
            "With arching, if that adds load", "P_v = max(P_v, W_e/D_o)", soil, kinds.PRESSURE
        )
    if si.water_table is None:
        return soil, None
    return soil, water_pressure(site, None)


def water_pressure(site: Site, uncertainty: Numbers | None) -> Numbers:
    """Return P_w at the springline, with the water table raised by any ``uncertainty`` K_w."""
    calc = site.calc
    calc.record("Unit weight of water", "γ_w", WATER_UNIT_WEIGHT, kinds.UNIT_WEIGHT, ppi("7.8"))
    return calc.step(
        "Water pressure",
        loads.hydrostatic_pressure,
        symbols=by_rise(site.outside) | ({"K_w": None} if uncertainty is None else {}),
        water_table=calc.use(site.burial, "water_table").water_table,
        cover=site.cover,
        outside_diameter=site.outside.rise,
        uncertainty=1.0 if uncertainty is None else uncertainty,
    )


def _groundwater(
    calc: Calculation, burial: Burial, cover: Numbers, outside: CrossSection
) -> Numbers:
    """Write down the terms of a wet prism, and return the saturated unit weight."""
    si = calc.use(burial, "saturated_unit_weight")
    saturated, moist = si.saturated_unit_weight, {"unit_weight": si.unit_weight}
    if saturated is None:
        description = "Saturated unit weight of soil"
        saturated = calc.step(description, loads.assumed_saturated_weight, **moist)
        calc.note("The saturated unit weight is assumed. Give it from site data.")
    calc.record("Unit weight of water", "γ_w", WATER_UNIT_WEIGHT, kinds.UNIT_WEIGHT, ppi("7.8"))
    buoyant = calc.step(
        "Buoyant unit weight", loads.buoyant_unit_weight, saturated_unit_weight=saturated
    )
    level = {"water_table": si.water_table, "outside_diameter": outside.rise}
    calc.step(
        "Cover under water", loads.submerged_cover, symbols=by_rise(outside), **level, cover=cover
    )
    calc.step(
        "Unit weight beside the crown",
        loads.shoulder_unit_weight,
        symbols=by_rise(outside),
        **level,
        **moist,
        buoyant_unit_weight=buoyant,
    )
    crown = outside.rise / 2
    calc.note(
        "The water is less than 1 in. (25 mm) above the crown, so γ_c is interpolated between "
        "PPI 7.9 and 7.10.",
        where=exceeds(si.water_table, crown) & below(si.water_table, crown + CROWN_BAND),
    )
    return saturated
