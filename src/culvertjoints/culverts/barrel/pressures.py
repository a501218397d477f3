"""The factors, and the lasting pressures of soil and water, on a thermoplastic pipe."""

from typing import NamedTuple

import numpy as np

from culvertjoints import loads
from culvertjoints.culverts.barrel.wall import Wall
from culvertjoints.culverts.pipes.kind import ARCHING
from culvertjoints.errors import InputError
from culvertjoints.loading.embedment import constrained_modulus
from culvertjoints.loading.marston import by_marston, marston_load
from culvertjoints.loading.prism import prism_pressure, water_pressure
from culvertjoints.loading.site import Site
from culvertjoints.report.ignored_inputs import is_set, note_unused
from culvertjoints.ring import tables
from culvertjoints.sources import ppi
from culvertjoints.units import exceeds, kinds
from culvertjoints.units.annotations import Numbers


class Factors(NamedTuple):
    """The load factors in force, and the limit state that gives the resistance factors."""

    earth: Numbers
    live: Numbers
    state: tables.LimitState
    flood: bool


class Ground(NamedTuple):
    """P_sp, P_w, M_s, S_H and VAF, in SI."""

    prism: Numbers
    water: Numbers
    modulus: Numbers
    hoop_stiffness: Numbers
    arching: Numbers


def factors_of(site: Site, limit_state: str) -> Factors:
    """The factors of a limit state."""
    calc, state = site.calc, tables.LIMIT_STATES[limit_state]
    calc.section("Factors")
    source = ppi(state.article)
    calc.record("Limit state", "", limit_state, None, source)
    earth = site.factors.si.earth
    if earth is None:
        earth = tables.BASIC_EARTH_FACTOR * site.criterion("inspection_factor")
        calc.record("Earth load factor", "γ_EV = 1.3·K_γE", earth, kinds.RATIO, ppi("Table 7.14"))
    else:
        note_unused(calc, site.criteria, ["inspection_factor"], "The earth factor was given whole.")
        calc.given("Earth load factor", "γ_EV", earth, kinds.RATIO)
    if not is_set(site.factors, "live"):
        live = calc.record("Live load factor", "γ_LL", state.live, kinds.RATIO, source)
    elif limit_state == "strength I":
        live = calc.given("Live load factor", "γ_LL", site.factors.si.live, kinds.RATIO)
    else:
        problem = f"{limit_state!r} sets the live load factor, so factors must not set it too"
        raise InputError("limit_state", problem)
    calc.record("Resistance factor, soil", "φ_s", state.soil, kinds.RATIO, source)
    calc.record("Resistance factor, buckling", "φ_bck", state.buckling, kinds.RATIO, source)
    return Factors(earth, live, state, limit_state == "flood")


def ground_of(site: Site, wall: Wall, factors: Factors) -> Ground:
    """The soil and water around the pipe."""
    calc, burial = site.calc, site.burial
    calc.section("Soil and water")
    prism = prism_pressure(calc, burial, site.cover, site.outside)
    water = _water_pressure(site, factors.flood)
    modulus = constrained_modulus(calc, burial, prism, site.outside)
    stiffness = calc.step(
        "Hoop stiffness",
        loads.hoop_stiffness,
        symbols={"E": "E_lt"},
        constrained_modulus=modulus,
        radius=wall.diameter / 2,
        modulus=wall.plastic.long_term_modulus,
        wall_area=wall.area,
        soil_factor=factors.state.soil,
    )
    return Ground(prism, water, modulus, stiffness, _arching(site, stiffness))


def _water_pressure(site: Site, flood: bool) -> Numbers:
    calc, burial = site.calc, site.burial
    if flood:
        burial.need("water_table", "as the height of the flood above the springline")
        note_unused(calc, site.criteria, ["water_table_factor"], "It is 1 in a flood.")
        return water_pressure(site, None)
    if burial.water_table is None:
        note_unused(calc, site.criteria, ["water_table_factor"], "There is no water_table.")
        return calc.record("No groundwater", "P_w", 0.0, kinds.PRESSURE)
    calc.note(
        "The water table is above the ground. It is taken as a lasting or seasonal flood, at its "
        "full height and with no K_w: give the highest level that is expected.",
        where=exceeds(burial.si.water_table, site.cover + site.outside / 2),
    )
    return water_pressure(site, site.criterion("water_table_factor"))


def _arching(site: Site, hoop_stiffness: Numbers) -> Numbers:
    calc, burial, equation = site.calc, site.burial, loads.vertical_arching_factor
    if burial.arching is None:
        return calc.step(ARCHING, equation, hoop_stiffness=hoop_stiffness)
    own = equation.si(hoop_stiffness=hoop_stiffness)
    calc.record("PPI's arching factor, not used", "", own, kinds.RATIO, equation.source)
    if by_marston(burial):
        load = marston_load(calc, burial, rigid=False, cover=site.cover, outside=site.outside)
        surcharge = 0.0 if burial.surcharge is None else burial.si.surcharge
        fill = (burial.si.unit_weight * site.cover + surcharge) * site.outside
        arching = np.where(fill > 0, load / np.where(fill > 0, fill, 1.0), 1.0)
        weight = "γ_s·h" if burial.surcharge is None else "(γ_s·h + q)"
        calc.record(
            ARCHING, f"VAF = W_e/({weight}·B_c) where W_e > 0, else 1", arching, kinds.RATIO
        )
    else:
        arching = calc.use(burial, "arching").arching
    for words, where in (("less", exceeds(own, arching)), ("more", exceeds(arching, own))):
        (calc.warn if words == "less" and not by_marston(burial) else calc.note)(
            f"The burial's arching gives {words} load than PPI's own factor (7.24). To use that, "
            "leave arching out, and give any trench width as the Embedment's width.",
            where=where,
        )
    return arching
