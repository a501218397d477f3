"""Handling, flotation, cover and trench of a thermoplastic pipe."""

import numpy as np

from culvertjoints import loads, ring
from culvertjoints.design.barrel.pressures import Factors, Ground
from culvertjoints.design.barrel.wall import Wall
from culvertjoints.design.embedment import embedment_width
from culvertjoints.design.loading.site import Site
from culvertjoints.design.unused import note_unused
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers


def check_flexibility(site: Site, wall: Wall) -> None:
    """Check that the pipe is stiff enough to handle."""
    flexibility = site.calc.step(
        "Flexibility factor",
        ring.flexibility_factor,
        diameter=wall.diameter,
        modulus=wall.plastic.short_term_modulus,
        wall_inertia=wall.inertia,
    )
    limit, source = site.criterion("flexibility_limit"), ring.flexibility_factor.source
    site.calc.check("flexibility", flexibility, limit, kinds.FLEXIBILITY, source)


def check_buoyancy(site: Site, factors: Factors, ground: Ground) -> None:
    """Check an empty pipe against flotation. Dry ground is like a water table below the pipe."""
    calc, si = site.calc, site.burial.si
    water = -np.inf if si.water_table is None else si.water_table
    wet = exceeds(water, -site.outside / 2)
    uplift = np.where(wet, loads.buoyant_force.si(outside_diameter=site.outside), 0.0)
    equation = f"{loads.buoyant_force.equation} where H_w > −D_o/2"
    calc.record("Uplift", equation, uplift, kinds.LINE_LOAD, loads.buoyant_force.source)
    calc.note(
        "The water is below the crown, but the uplift is that of a submerged pipe, as in PPI 7.39.",
        where=wet & below(water, site.outside / 2),
    )
    equation, prism = ring.buoyancy_resistance.equation, ground.prism
    if si.surcharge is not None:
        # A surcharge may be taken away, so it must not hold the pipe down.
        equation, prism = equation.replace("P_sp", "(P_sp − q)"), prism - si.surcharge
    weight = ring.buoyancy_resistance.si(prism_pressure=prism, outside_diameter=site.outside)
    calc.record(
        "Weight of soil", equation, weight, kinds.LINE_LOAD, ring.buoyancy_resistance.source
    )
    factor, source = factors.state.buoyancy, ppi(factors.state.article)
    calc.record("Resistance factor, buoyancy", "φ_b", factor, kinds.RATIO, source)
    resistance = site.criterion("minimum_earth_factor") * factor * weight
    calc.record(
        "Resistance to uplift", "γ_EV,min·φ_b·F_br", resistance, kinds.LINE_LOAD, ppi("7.41")
    )
    calc.check("buoyancy", uplift, resistance, kinds.LINE_LOAD, ppi("7.41"))


def check_cover(site: Site) -> None:
    """Check the least cover of the finished surface."""
    calc, least, source = site.calc, site.criterion("minimum_cover"), "given"
    if least is None:
        surface, source = calc.use(site.burial, "surface").surface, ring.minimum_cover.source
        if surface is None:
            surface = "unpaved" if site.vehicle is None else "roadway"
            calc.record("Surface", "", surface, None, "assumed")
        arguments = {"inside_diameter": site.inside, "surface": surface}
        least = calc.step("Least cover", ring.minimum_cover, **arguments)
        if surface != "unpaved":
            calc.note(
                "A flexible pavement does not count toward the least cover; a rigid one does."
            )
    else:
        note_unused(calc, site.burial, ["surface"], "The criteria give the least cover.")
    calc.check("minimum_cover", least, site.cover, kinds.LENGTH, source)


def construction_cover(site: Site) -> Numbers | None:
    """The cover that construction traffic needs. It is no check, as temporary fill can give it."""
    calc, axle_load = site.calc, site.criterion("construction_axle_load")
    if axle_load is None:
        return None
    arguments = {"inside_diameter": site.inside, "axle_load": axle_load}
    needed = calc.step("Least cover in construction", ring.construction_cover, **arguments)
    calc.note(
        "Construction traffic needs more than the final cover: add temporary fill.",
        where=below(site.cover, needed),
    )
    return needed


def trench_and_spacing(site: Site) -> None:
    """State the room that placing the embedment needs."""
    calc, outside = site.calc, {"outside_diameter": site.outside}
    least = calc.step("Least trench width, springline", ring.minimum_trench_width, **outside)
    calc.step("Least trench width, bottom", ring.minimum_bottom_width, **outside)
    calc.step("Least clear space to another pipe", ring.minimum_spacing, **outside)
    width = embedment_width(calc, site.burial)
    if width is not None:
        calc.note(
            "The trench is narrower than PPI's least width for placing and compacting backfill.",
            where=below(width, least),
        )
