"""Flotation and least cover, for every kind of pipe."""

from typing import Any

import numpy as np

from culvertjoints import loads, ring
from culvertjoints.culverts.pipes import PipeKind
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.loading.crown import DEEP_COVER
from culvertjoints.loading.footprints import heaviest_axle
from culvertjoints.loading.prism import prism_pressure
from culvertjoints.loading.site import Site
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring import tables
from culvertjoints.ring.installation import construction_band
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, POUND

#: That of the HS-25. The covers for roads were not set with a heavier axle in mind.
HEAVIEST_HIGHWAY_AXLE = 40_000 * POUND


def check_buoyancy(site: Site, kind: PipeKind[Any]) -> None:
    """Check an empty pipe against flotation. Dry ground is like a water table below the pipe."""
    calc, si = site.calc, site.burial.si
    calc.section("Flotation")
    if si.water_table is None:
        uplift = calc.record("No groundwater, so no uplift", "F_bd", 0.0, kinds.LINE_LOAD)
    else:
        calc.use(site.burial, "water_table")
        wet = exceeds(si.water_table, -site.outside / 2)
        uplift = np.where(wet, loads.buoyant_force.si(outside_diameter=site.outside), 0.0)[()]
        calc.note(
            "The water is below the crown, but the uplift is that of a submerged pipe (PPI 7.39).",
            where=wet & below(si.water_table, site.outside / 2),
        )
    # A surcharge may be taken away, so it must not hold the pipe down.
    prism = prism_pressure(calc, site.burial, site.cover, site.outside, surcharged=False)
    if si.water_table is not None:
        equation = f"{loads.buoyant_force.equation} where H_w > −D_o/2"
        calc.record("Uplift", equation, uplift, kinds.LINE_LOAD, loads.buoyant_force.source)
    state = tables.LIMIT_STATES[site.limit_state]
    weight = kind.weight(calc)
    resistance = calc.step(
        "Resistance to uplift",
        ring.uplift_resistance,
        symbols={"w_p": None} if weight is None else None,
        pipe_weight=0.0 if weight is None else weight,
        soil_weight=calc.step(
            "Weight of soil",
            ring.buoyancy_resistance,
            prism_pressure=prism,
            outside_diameter=site.outside,
        ),
        earth_factor=site.criterion("minimum_earth_factor"),
        resistance_factor=calc.record(
            "Resistance factor, buoyancy", "φ_b", state.buoyancy, kinds.RATIO, ppi(state.article)
        ),
    )
    calc.check("buoyancy", uplift, resistance, kinds.LINE_LOAD, ppi("7.41"))


def check_cover(site: Site, kind: PipeKind[Any]) -> Numbers | None:
    """Check the least cover. Returns that which a given construction axle needs."""
    calc, least, source = site.calc, site.criterion("minimum_cover"), "given"
    calc.section("Least cover")
    axle = None if kind.construction is None else site.criterion("construction_axle_load")
    building = None if axle is None else _under_axle(site, kind, axle, "construction traffic", True)
    if least is not None:
        note_unused(calc, site.burial, ["surface"], "The criteria give the least cover.")
    else:
        least, source = kind.least_cover(calc, site.burial, site.vehicle is not None)
    needs = [cover for cover in (least, building, _under_vehicle(site, kind)) if cover is not None]
    if building is not None:
        calc.note(
            "Construction traffic needs more than this cover. If temporary fill will give it, say "
            "so in the contract and leave out construction_axle_load.",
            where=below(site.cover, building),
        )
    if needs:
        if len(needs) > 1 or least is None:
            least, source = np.max(np.broadcast_arrays(*needs), axis=0), "the greatest that applies"
        calc.check("minimum_cover", least, site.cover, kinds.LENGTH, source)
    return building


def _under_vehicle(site: Site, kind: PipeKind[Any]) -> Numbers | None:
    """The cover that a vehicle too heavy for a highway needs, unless the criteria give one."""
    given = site.criteria.minimum_cover is not None
    if given or kind.construction is None or not isinstance(site.vehicle, Vehicle):
        return None
    axle = heaviest_axle(site.vehicle)
    heavy = exceeds(axle, HEAVIEST_HIGHWAY_AXLE)
    if not np.any(heavy):
        return None
    site.calc.section("Least cover under a heavy vehicle", where=heavy)
    site.calc.record("Heaviest axle, or twice a single wheel", "", axle, kinds.FORCE)
    return np.where(heavy, _under_axle(site, kind, axle, "that axle", heavy), 0.0)


def _under_axle(site: Site, kind: PipeKind[Any], axle: Numbers, words: str, where: Any) -> Numbers:
    assert kind.construction is not None
    table, source = kind.construction
    cover, *_ = construction_band(table, site.inside, axle)
    beyond = exceeds(np.round(site.inside / INCH), table.diameters[-1])
    beyond = beyond | exceeds(axle, 1000 * POUND * tables.CONSTRUCTION_AXLE_LOADS[-1])
    doubts = {f"end at {table.diameters[-1]} in. of diameter and axles of 150 kip": beyond}
    if doubt := kind.construction_doubt():
        doubts[doubt] = True
    for doubt, cases in doubts.items():
        site.calc.warn(
            f"The least covers of {source} {doubt}. Ask the pipe's maker what this axle needs.",
            where=where & cases & below(site.cover, DEEP_COVER),
        )
    return site.calc.record(f"Least cover under {words}", "h_con", cover, kinds.LENGTH, source)
