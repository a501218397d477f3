"""Flotation and least cover, for every kind of pipe."""

from typing import Any

import numpy as np

from culvertjoints import loads
from culvertjoints import ring as equations
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.loading.crown import DEEP_COVER
from culvertjoints.loading.footprints import heaviest_axle
from culvertjoints.loading.prism import prism_pressure
from culvertjoints.loading.site import Site
from culvertjoints.materials.base import PipeMaterial
from culvertjoints.materials.checks import DOES_NOT_APPLY, CheckList, Comparison, Ring
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring import tables
from culvertjoints.ring.installation import construction_band, minimum_cover_by_span
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, POUND

#: That of the HS-25. The covers for roads were not set with a heavier axle in mind.
HEAVIEST_HIGHWAY_AXLE = 40_000 * POUND


#: A stronger class or gauge does nothing for these.
INSTALLATION: CheckList[Ring[Any]] = CheckList(Ring)


@INSTALLATION.check(
    "buoyancy",
    "Flotation",
    kinds.LINE_LOAD,
    source=ppi("7.41"),
    needs=["saturated_unit_weight"],
    applies=lambda ring: ring.site.burial.water_table is not None or ring.material.light,
    placing=True,
)
def buoyancy(ring: Ring[Any]) -> Comparison:
    """Check an empty pipe against flotation. Dry ground is like a water table below the pipe."""
    site, material = ring.site, ring.material
    calc, si = site.calc, site.burial.si
    calc.section("Flotation")
    if si.water_table is None:
        uplift = calc.record("No groundwater, so no uplift", "F_bd", 0.0, kinds.LINE_LOAD)
    else:
        calc.use(site.burial, "water_table")
        wet = exceeds(si.water_table, -site.outside.rise / 2)
        uplift = np.where(wet, loads.buoyant_force.si(outside_diameter=site.outside.span), 0.0)[()]
        calc.note(
            "The water is below the crown, but the uplift is that of a submerged pipe (PPI 7.39).",
            where=wet & below(si.water_table, site.outside.rise / 2),
        )
    # A surcharge may be taken away, so it must not hold the pipe down.
    prism = prism_pressure(calc, site.burial, site.cover, site.outside.rise, surcharged=False)
    if si.water_table is not None:
        equation = f"{loads.buoyant_force.equation} where H_w > −D_o/2"
        calc.record("Uplift", equation, uplift, kinds.LINE_LOAD, loads.buoyant_force.source)
    state = tables.LIMIT_STATES[site.limit_state]
    weight = material.weight(calc)
    resistance = calc.step(
        "Resistance to uplift",
        equations.uplift_resistance,
        symbols={"w_p": None} if weight is None else None,
        pipe_weight=0.0 if weight is None else weight,
        soil_weight=calc.step(
            "Weight of soil",
            equations.buoyancy_resistance,
            prism_pressure=prism,
            outside_diameter=site.outside.span,
        ),
        earth_factor=site.criterion("minimum_earth_factor"),
        resistance_factor=calc.record(
            "Resistance factor, buoyancy", "φ_b", state.buoyancy, kinds.RATIO, ppi(state.article)
        ),
    )
    return Comparison(uplift, resistance)


@INSTALLATION.check("minimum_cover", "Least cover", kinds.LENGTH, source="given", placing=True)
def minimum_cover(ring: Ring[Any]) -> Comparison:
    """Check the cover against the least that the surface, the vehicle and construction need."""
    site, material = ring.site, ring.material
    calc, least, source = site.calc, site.criterion("minimum_cover"), "given"
    calc.section("Least cover")
    axle = (
        None if material.construction_covers is None else site.criterion("construction_axle_load")
    )
    building = (
        None if axle is None else _under_axle(site, material, axle, "construction traffic", True)
    )
    if least is not None:
        note_unused(calc, site.burial, ["surface"], "The criteria give the least cover.")
    else:
        least, source = material.least_cover(calc, site.burial, site.vehicle is not None)
    needs = [
        cover for cover in (least, building, _under_vehicle(site, material)) if cover is not None
    ]
    if building is not None:
        calc.note(
            "Construction traffic needs more than this cover. If temporary fill will give it, say "
            "so in the contract and leave out construction_axle_load.",
            where=below(site.cover, building),
        )
    ring.results["construction_cover"] = building
    if not needs:
        return DOES_NOT_APPLY
    if len(needs) > 1 or least is None:
        least, source = np.max(np.broadcast_arrays(*needs), axis=0), "the greatest that applies"
    return Comparison(least, site.cover, source=source)


def _under_vehicle(site: Site, material: PipeMaterial[Any]) -> Numbers | None:
    """The cover that a vehicle too heavy for a highway needs, unless the criteria give one."""
    given = site.criteria.minimum_cover is not None
    if given or material.construction_covers is None or not isinstance(site.vehicle, Vehicle):
        return None
    axle = heaviest_axle(site.vehicle)
    heavy = exceeds(axle, HEAVIEST_HIGHWAY_AXLE)
    if not np.any(heavy):
        return None
    site.calc.section("Least cover under a heavy vehicle", where=heavy)
    site.calc.record("Heaviest axle, or twice a single wheel", "", axle, kinds.FORCE)
    return np.where(heavy, _under_axle(site, material, axle, "that axle", heavy), 0.0)


def _under_axle(
    site: Site, material: PipeMaterial[Any], axle: Numbers, words: str, where: Any
) -> Numbers:
    assert material.construction_covers is not None
    table, source = material.construction_covers
    cover, *_ = construction_band(table, site.inside.span, axle)
    beyond = exceeds(np.round(site.inside.span / INCH), table.diameters[-1])
    beyond = beyond | exceeds(axle, 1000 * POUND * tables.CONSTRUCTION_AXLE_LOADS[-1])
    caveats = {f"end at {table.diameters[-1]} in. of diameter and axles of 150 kip": beyond}
    if caveat := material.construction_caveat():
        caveats[caveat] = True
    for caveat, cases in caveats.items():
        site.calc.warn(
            f"The least covers of {source} {caveat}. Ask the pipe's maker what this axle needs.",
            where=where & cases & below(site.cover, DEEP_COVER),
        )
    return site.calc.record(f"Least cover under {words}", "h_con", cover, kinds.LENGTH, source)


def cover_by_span(
    calc: Calculation, symbol: str, diameter: Numbers, traffic: bool
) -> tuple[Numbers | None, str]:
    """Return AASHTO's least cover over concrete and metal pipe, which is for traffic."""
    rule = minimum_cover_by_span
    if not traffic:
        return None, rule.source
    return calc.step("Least cover", rule, symbols={"D": symbol}, diameter=diameter), rule.source
