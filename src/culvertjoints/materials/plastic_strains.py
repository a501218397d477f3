"""The pressures on a thermoplastic pipe, and the strains that they cause (PPI 7.4 and 7.5)."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from culvertjoints import loads, ring
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial, Embankment, Trench
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.loading import crown
from culvertjoints.loading.embedment import constrained_modulus
from culvertjoints.loading.marston import (
    by_marston,
    marston_load,
    require_room_in_trench,
    warn_if_jacked,
)
from culvertjoints.loading.prism import prism_pressure, water_pressure
from culvertjoints.loading.site import Site
from culvertjoints.materials.base import ARCHING
from culvertjoints.materials.plastic_wall import Wall, is_solid
from culvertjoints.properties.table import within
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import is_set, note_unused
from culvertjoints.ring import tables
from culvertjoints.sources import ppi
from culvertjoints.units import exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import PSI

#: A compaction in each column of the shape factors, for soil that has no percentage.
SLIGHT_COMPACTION, HIGH_COMPACTION = 80, 100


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
    """Return the factors of a limit state."""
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
    """Return the soil and water around the pipe."""
    calc, burial = site.calc, site.burial
    calc.section("Soil and water")
    prism = prism_pressure(calc, burial, site.cover, site.outside)
    water = _water_pressure(site, factors.flood)
    modulus = constrained_modulus(calc, burial, prism, site.outside.span)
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
        note_unused(calc, site.criteria, ["water_table_factor"], "There is no water table.")
        return calc.record("No groundwater", "P_w", 0.0, kinds.PRESSURE)
    calc.note(
        "The water table is above the ground. It is taken as a lasting or seasonal flood, at its "
        "full height and with no K_w: give the highest level that is expected.",
        where=exceeds(burial.si.water_table, site.cover + site.outside.span / 2),
    )
    return water_pressure(site, site.criterion("water_table_factor"))


def adds_to_prism(burial: Burial) -> bool:
    """Return whether Marston's theory was told that the fill drags the pipe down."""
    if not isinstance(burial.arching, Trench | Embankment):
        return False
    si = burial.arching.si
    return si.settlement_ratio is not None and bool(np.any(si.settlement_ratio > 0))


def _arching(site: Site, hoop_stiffness: Numbers) -> Numbers:
    """Return PPI's arching factor, which a trench does not change, unless another replaces it."""
    calc, burial, equation = site.calc, site.burial, loads.vertical_arching_factor
    span = site.outside.span
    if burial.arching is None or (by_marston(burial) and not adds_to_prism(burial)):
        note_installation(calc, burial, span)
        return calc.step(ARCHING, equation, hoop_stiffness=hoop_stiffness)
    own = calc.step(
        "PPI's arching factor", equation, symbols={"VAF": "VAF_0"}, hoop_stiffness=hoop_stiffness
    )
    if by_marston(burial):
        load = marston_load(calc, burial, rigid=False, cover=site.cover, outside=span)
        surcharge = 0.0 if burial.surcharge is None else burial.si.surcharge
        fill = (burial.si.unit_weight * site.cover + surcharge) * span
        dragged = (fill > 0) & (burial.arching.si.settlement_ratio > 0)
        arching = np.maximum(np.where(dragged, load / np.where(dragged, fill, 1.0), own), own)[()]
        equation_text = "VAF: W_e over the weight of the prism where that drags, and at least VAF_0"
        return calc.record(ARCHING, equation_text, arching, kinds.RATIO)
    arching = calc.use(burial, "arching").arching
    advice = "load than PPI's own factor (7.24). To use that, leave the arching factor out."
    calc.warn(f"The arching factor that was given puts less {advice}", exceeds(own, arching))
    calc.note(f"The arching factor that was given puts more {advice}", exceeds(arching, own))
    return arching


def note_installation(calc: Calculation, burial: Burial, span: Numbers) -> None:
    """Check a trench or a bore that does not change the load on thermoplastic pipe."""
    warn_if_jacked(calc, burial)
    if isinstance(burial.arching, Trench):
        require_room_in_trench(calc, burial, span)
    if by_marston(burial):
        calc.note(
            "Marston's theory does not lower the load on thermoplastic pipe: PPI's arching factor "
            "(7.24) holds in a trench as under a fill."
        )


class HoopStrains(NamedTuple):
    """Factored at the springline; unfactored there; and at the crown under each earth factor."""

    factored: Numbers
    service: Numbers
    crown: Numbers
    least_crown: Numbers


def live_modulus(site: Site, wall: Wall) -> tuple[str, Numbers]:
    """Return the symbol and value of the modulus that resists live load."""
    given = site.criterion("live_load_modulus")
    if given is None and getattr(site.vehicle, "standing", False):
        site.calc.note(
            "The load stands for hours, so the wall resists it with its long-term modulus."
        )
        return "E_lt", wall.plastic.long_term_modulus
    return ("E_st", wall.plastic.short_term_modulus) if given is None else ("E_L", given)


def hoop_strains(
    site: Site, wall: Wall, factors: Factors, ground: Ground, live: crown.LiveLoad
) -> HoopStrains:
    """Return the strain from thrust under each combination of factors."""
    calc, water = site.calc, ground.water
    live_terms = _live_terms(site, ground, live)
    if factors.flood:
        water = water / tables.FLOOD_MODULUS_RATIO
        calc.record(
            "Less, as the flood is brief", "P_w = P_w/1.5", water, kinds.PRESSURE, ppi("7.42")
        )
    symbol, modulus = live_modulus(site, wall)

    def dead(words: str, earth: Numbers, position: float, **symbols: str | None) -> Numbers:
        return calc.step(
            f"Lasting thrust{words}",
            ring.dead_thrust,
            symbols={"K_2": None if position == 1 else f"{position:g}", **symbols},
            prism_pressure=ground.prism,
            arching_factor=ground.arching,
            water_pressure=water,
            outside_diameter=site.outside.span,
            earth_factor=earth,
            position_factor=position,
        )

    def brief(words: str, factor: Numbers, **symbols: str | None) -> Numbers:
        if not live_terms:
            return calc.record("No live thrust", symbols.get("T_L") or "T_L", 0.0, kinds.WALL_FORCE)
        description = f"Live thrust{words}"
        return calc.step(
            description, ring.live_thrust, symbols=symbols, live_factor=factor, **live_terms
        )

    def strain(words: str, lasting: Numbers, passing: Numbers, **symbols: str) -> Numbers:
        return calc.step(
            f"Hoop strain{words}",
            ring.thrust_strain,
            symbols={"E_st": symbol, **symbols},
            dead_thrust=lasting,
            live_thrust=passing,
            effective_area=wall.effective_area,
            long_term_modulus=wall.plastic.long_term_modulus,
            short_term_modulus=modulus,
        )

    least, share = site.criterion("minimum_earth_factor"), tables.CROWN_THRUST
    lasting, passing = dead("", factors.earth, 1), brief("", factors.live)
    factored = strain("", lasting, passing)
    words = " in service"
    unfactored = (
        dead(words, 1.0, 1, T_D="T_Ds", γ_EV=None),
        brief(words, 1.0, T_L="T_Ls", γ_LL=None),
    )
    service = strain(words, *unfactored, ε_c="ε_sc", T_D="T_Ds", T_L="T_Ls")
    words = " at the crown"
    most = strain(
        words, dead(words, factors.earth, share, T_D="T_D1"), passing, ε_c="ε_c1", T_D="T_D1"
    )
    words = " at the crown, least"
    lasting = dead(words, least, share, T_D="T_D2", γ_EV="γ_EV,min")
    return HoopStrains(
        factored, service, most, strain(words, lasting, passing, ε_c="ε_c2", T_D="T_D2")
    )


def _live_terms(site: Site, ground: Ground, live: crown.LiveLoad) -> dict[str, Numbers]:
    """Return the arguments of the live thrust but its load factor; none without traffic."""
    calc, outside = site.calc, {"outside_diameter": site.outside.span}
    diameters = {**outside, "inside_diameter": site.inside.span}

    def effect(length: Numbers) -> Numbers:
        share = ring.live_load_coefficient.si(length=length, **outside)
        return share * ring.live_distribution_factor.si(length=length, **diameters)

    pressure, length, *_ = crown.for_thrust(site, live, effect)
    calc.section("Thrust")
    if site.vehicle is None:
        return {}
    return {
        "pressure": pressure,
        "coefficient": calc.step(
            "Live load coefficient", ring.live_load_coefficient, length=length, **outside
        ),
        "distribution_factor": calc.step(
            "For distribution", ring.live_distribution_factor, length=length, **diameters
        ),
        "soil_factor": calc.step(
            "For the soil", ring.live_soil_factor, hoop_stiffness=ground.hoop_stiffness
        ),
        **outside,
    }


def bending_strain(
    site: Site,
    pipe: ThermoplasticPipe,
    wall: Wall,
    factors: Factors,
    service_strain: Numbers,
    live_deflection: Callable[[], Numbers],
) -> Numbers:
    """Return the factored flexural strain ε_f. Traffic adds to a deflection that was measured."""
    site.calc.section("Bending")
    given = site.calc.use(site.burial.si.embedment, "shape_factor").shape_factor
    if given is not None:
        note_unused(
            site.calc, site.burial.si.embedment, ["soil_type"], "The shape factor is given."
        )
    deflection = site.criterion("deflection_limit")
    if site.condition is not None and site.condition.deflection is not None:
        measured = site.calc.use(site.condition, "deflection").deflection
        deflection = np.maximum(deflection, measured + live_deflection() / site.inside.span)
        equation = "δ = max(δ, δ_m + Δ_L/D_i)"
        site.calc.record("Deflection for bending", equation, deflection, kinds.FRACTION)
    return site.calc.step(
        "Bending strain",
        ring.flexural_strain,
        shape_factor=_shape_factor(site, pipe, wall) if given is None else given,
        fiber_distance=wall.fiber,
        diameter=wall.diameter,
        inside_diameter=site.inside.span,
        service_strain=service_strain,
        earth_factor=factors.earth,
        deflection_limit=deflection,
    )


def _shape_factor(site: Site, pipe: ThermoplasticPipe, wall: Wall) -> Numbers:
    calc = site.calc
    stiffness = calc.step(
        "Pipe stiffness",
        ring.pipe_stiffness,
        modulus=wall.plastic.short_term_modulus,
        wall_inertia=wall.inertia,
        radius=wall.diameter / 2,
    )
    calc.note(
        "The pipe stiffness is outside the 9 to 72 psi of PPI Table 7.16. The shape factor is "
        "extrapolated below that range, as PPI allows, and held at its last value above it.",
        where=np.logical_not(within(stiffness / PSI, tables.PIPE_STIFFNESSES)),
    )
    factor = calc.step(
        "Shape factor", ring.shape_factor, pipe_stiffness=stiffness, **_shape_column(site)
    )
    material = pipe.material
    reduced = ~is_solid(pipe) & (
        getattr(material, "name", material) in tables.REDUCED_SHAPE_FACTORS
    )
    if np.all(reduced):
        return factor
    description = "With the 1 that PPI takes off for corrugated HDPE and PP"
    factor = factor + np.where(reduced, 0.0, tables.SHAPE_FACTOR_REDUCTION)
    equation = "D_f: plus 1 for a solid wall" if np.any(reduced) else "D_f = D_f + 1"
    return calc.record(description, equation, factor, kinds.RATIO, ring.shape_factor.source)


def _shape_column(site: Site) -> dict[str, Numbers]:
    calc = site.calc
    si = calc.use(site.burial.si.embedment, "soil_type")
    soil_type, compaction = si.soil_type, si.compaction
    if soil_type is None:
        soil_type = "gravel" if si.soil_class == "I" else "sand"
        calc.record("Soil type", "", soil_type, None, "assumed")
        if si.soil_class != "I":
            calc.note(
                "The shape factor is that of sand, the larger of PPI's two. Give the embedment's "
                "soil type if it is gravel."
            )
    if si.soil_class == "IV":
        calc.warn(
            "PPI Table 7.16 has no shape factor for the fine-grained soils of Class IV. That of "
            "sand is used: give the embedment its shape factor."
        )
    if compaction is None:
        calc.note("The shape factor is that of well compacted soil, the larger of PPI's two.")
    if compaction is None or isinstance(compaction, str):
        compaction = SLIGHT_COMPACTION if compaction == "dumped" else HIGH_COMPACTION
    return {"soil_type": soil_type, "compaction": compaction}
