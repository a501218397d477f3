"""The hoop and bending strains of a thermoplastic pipe."""

from typing import NamedTuple

import numpy as np

from culvertjoints import ring
from culvertjoints.design.barrel.pressures import Factors, Ground
from culvertjoints.design.barrel.wall import Wall
from culvertjoints.design.loading import crown
from culvertjoints.design.loading.site import Site
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.properties.materials import LONG_TERM
from culvertjoints.properties.table import within
from culvertjoints.ring import tables
from culvertjoints.sources import ppi
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import PSI

#: A compaction in each column of the shape factors, for soil that has no percentage.
SLIGHT_COMPACTION, HIGH_COMPACTION = 80, 100


class HoopStrains(NamedTuple):
    """Factored at the springline; unfactored there; and at the crown under each earth factor."""

    factored: Numbers
    service: Numbers
    crown: Numbers
    least_crown: Numbers


def live_modulus(site: Site, wall: Wall) -> tuple[str, Numbers]:
    """The symbol and value of the modulus that resists live load."""
    given = site.criterion("live_load_modulus")
    return ("E_st", wall.plastic.short_term_modulus) if given is None else ("E_L", given)


def hoop_strains(
    site: Site, wall: Wall, factors: Factors, ground: Ground, live: crown.LiveLoad
) -> HoopStrains:
    """The strain from thrust under each combination of factors."""
    calc, water = site.calc, ground.water
    live_terms = _live_terms(site, ground, live)
    if factors.flood:
        water = water / tables.FLOOD_MODULUS_RATIO
        description = "P_w below, as the flood is brief"
        calc.record(description, "P_w/1.5", water, kinds.PRESSURE, ppi("7.42"))
    dead_terms = {
        "prism_pressure": ground.prism,
        "arching_factor": ground.arching,
        "water_pressure": water,
        "outside_diameter": site.outside,
    }
    symbol, modulus = live_modulus(site, wall)

    def strain(earth: Numbers, live: Numbers, position: float) -> Numbers:
        return ring.thrust_strain.si(
            dead_thrust=ring.dead_thrust.si(
                **dead_terms, earth_factor=earth, position_factor=position
            ),
            live_thrust=ring.live_thrust.si(**live_terms, live_factor=live) if live_terms else 0.0,
            effective_area=wall.effective_area,
            long_term_modulus=wall.plastic.long_term_modulus,
            short_term_modulus=modulus,
        )

    calc.step("Lasting thrust, K_2 = 1", ring.dead_thrust, **dead_terms, earth_factor=factors.earth)
    if live_terms:
        calc.step("Live thrust", ring.live_thrust, **live_terms, live_factor=factors.live)
    else:
        calc.record("No live thrust", "T_L", 0.0, kinds.WALL_FORCE)
    least, at_crown = site.criterion("minimum_earth_factor"), tables.CROWN_THRUST
    equation = ring.thrust_strain.equation.replace("E_st", symbol)
    combinations = (
        ("Hoop strain", equation, factors.earth, factors.live, 1.0),
        ("In service", "ε_sc = ε_c with γ_EV = γ_LL = 1", 1.0, 1.0, 1.0),
        ("At the crown", "ε_c1 = ε_c with K_2 = 0.6", factors.earth, factors.live, at_crown),
        (
            "At the crown, least",
            "ε_c2 = ε_c1 with γ_EV,min for γ_EV",
            least,
            factors.live,
            at_crown,
        ),
    )
    return HoopStrains(
        *(
            calc.record(
                description, text, strain(*terms), kinds.FRACTION, ring.thrust_strain.source
            )
            for description, text, *terms in combinations
        )
    )


def _live_terms(site: Site, ground: Ground, live: crown.LiveLoad) -> dict[str, Numbers]:
    """The arguments of the live thrust but its load factor; none without traffic."""
    calc, outside = site.calc, {"outside_diameter": site.outside}
    diameters = {**outside, "inside_diameter": site.inside}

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
    site: Site, pipe: ThermoplasticPipe, wall: Wall, factors: Factors, service_strain: Numbers
) -> Numbers:
    """The factored flexural strain ε_f."""
    site.calc.section("Bending")
    given = site.calc.use(site.burial.si.embedment, "shape_factor").shape_factor
    if given is not None:
        note_unused(site.calc, site.burial.si.embedment, ["soil_type"], "shape_factor is given.")
    return site.calc.step(
        "Bending strain",
        ring.flexural_strain,
        shape_factor=_shape_factor(site, pipe, wall) if given is None else given,
        fiber_distance=wall.fiber,
        diameter=wall.diameter,
        inside_diameter=site.inside,
        service_strain=service_strain,
        earth_factor=factors.earth,
        deflection_limit=site.criterion("deflection_limit"),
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
    factor = ring.shape_factor.si(pipe_stiffness=stiffness, **_shape_column(site))
    equation, name = ring.shape_factor.equation, getattr(pipe.material, "name", pipe.material)
    if name not in LONG_TERM:
        factor, equation = factor + tables.SHAPE_FACTOR_REDUCTION, f"{equation}, plus 1"
        calc.note(
            "PPI's shape factors are reduced by 1 for corrugated HDPE and PP. That is added back "
            "for this material; Embedment's shape_factor overrides it."
        )
    return calc.record("Shape factor", equation, factor, kinds.RATIO, ring.shape_factor.source)


def _shape_column(site: Site) -> dict[str, Numbers]:
    calc = site.calc
    si = calc.use(site.burial.si.embedment, "soil_type")
    soil_type, compaction = si.soil_type, si.compaction
    if soil_type is None:
        soil_type = "gravel" if si.soil_class == "I" else "sand"
        calc.record("Soil type", "", soil_type, None, "assumed")
        if si.soil_class != "I":
            calc.note(
                "The shape factor is that of sand, the larger of PPI's two. Give the Embedment "
                'soil_type="gravel" if it applies.'
            )
    if si.soil_class == "IV":
        calc.note("PPI Table 7.16 has no shape factor for the fine-grained soils of Class IV.")
    if compaction is None:
        calc.note("The shape factor is that of well compacted soil, the larger of PPI's two.")
    if compaction is None or isinstance(compaction, str):
        compaction = SLIGHT_COMPACTION if compaction == "dumped" else HIGH_COMPACTION
    return {"soil_type": soil_type, "compaction": compaction}
