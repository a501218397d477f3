"""The checks for every material: flotation, least cover, measured deflection and jacking."""

from typing import Any

import numpy as np

from culvertjoints import loads
from culvertjoints import ring as equations
from culvertjoints.inputs.burial import Jacked
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading.crown import DEEP_COVER
from culvertjoints.loading.footprints import equivalent_axle, heaviest_axle
from culvertjoints.loading.prism import prism_pressure
from culvertjoints.loading.site import Site
from culvertjoints.materials.base import PipeMaterial
from culvertjoints.materials.checks import DOES_NOT_APPLY, CheckList, Comparison, Ring
from culvertjoints.report import Calculation
from culvertjoints.ring import tables
from culvertjoints.ring.installation import construction_band, minimum_cover_by_span
from culvertjoints.ring.metal import DISTORTED_DEFLECTION
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, POUND

#: That of the HS-25. The covers for roads were not set with a heavier axle in mind.
HEAVIEST_HIGHWAY_AXLE = 40_000 * POUND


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
    # A surcharge may be taken away, so it must not hold the pipe down.
    prism = prism_pressure(calc, site.burial, site.cover, site.outside, surcharged=False)
    if si.water_table is None:
        uplift = calc.record("No groundwater, so no uplift", "F_bd", 0.0, kinds.LINE_LOAD)
    else:
        # The water table is measured from half the rise, which is above the springline of an arch.
        level = si.water_table + site.outside.rise / 2 - site.outside.springline_height
        wetted = {"outline": site.outside, "water_table": level}
        area = calc.step("Area under water", loads.submerged_area, **wetted)
        uplift = calc.step("Uplift", loads.partial_buoyant_force, area=area)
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
        _warn_if_less_than_usual(site, material, least)
    elif isinstance(site.vehicle, Railway):
        advice = "The railway sets the least cover: give it in the criteria."
        calc.applies("minimum_cover", advice)
    else:
        least, source = material.least_cover(calc, site.burial, _has_traffic(site))
    needs = [
        cover for cover in (least, building, _under_vehicle(site, material)) if cover is not None
    ]
    if building is not None:
        calc.note(
            "Construction traffic needs more than this cover. If temporary fill will give it, say "
            "so in the contract and leave out the axle load in construction.",
            where=below(site.cover, building),
        )
    ring.results["construction_cover"] = building
    if not needs:
        return DOES_NOT_APPLY
    if len(needs) > 1 or least is None:
        least, source = np.max(np.broadcast_arrays(*needs), axis=0), "the greatest that applies"
    return Comparison(least, site.cover, source=source)


def _has_traffic(site: Site) -> bool:
    """Return whether wheels cross the pipe. They do on a road, even if none was given as a load."""
    surface = site.calc.use(site.burial, "surface").surface
    return site.vehicle is not None or surface not in (None, "unpaved")


def _warn_if_less_than_usual(site: Site, material: PipeMaterial[Any], least: Numbers) -> None:
    """Warn where the criteria's least cover overrules that of a surface that was described."""
    if site.burial.surface is None:
        return
    usual, source = material.least_cover(site.calc.draft(), site.burial, _has_traffic(site))
    if usual is not None:
        site.calc.warn(
            f"The least cover in the criteria is less than {source} asks under this surface.",
            where=below(least, usual) & below(site.cover, usual),
        )


@INSTALLATION.check(
    "measured_deflection",
    "Measured deflection",
    kinds.FRACTION,
    source="given",
    applies=lambda ring: ring.site.condition is not None,
    placing=True,
)
def measured_deflection(ring: Ring[Any]) -> Comparison:
    """Check the deflection that was measured in a buried pipe."""
    calc, condition, limit = ring.calc, ring.site.condition, ring.material.deflection_at_failure
    assert condition is not None
    si = calc.use(condition, "deflection", "top_radius")
    calc.note(
        f"No published method rates worn {ring.material.words} pipe. The share that is left "
        "multiplies each strength, and leaves the stiffness as it was.",
        where=(si.remaining < 1) & (not ring.wear_source),
    )
    if si.top_radius is not None and not ring.uses_top_radius:
        calc.warn(
            "A flattened crown is checked in corrugated metal pipe only. Have it reviewed.",
            where=exceeds(si.top_radius, (1 + DISTORTED_DEFLECTION) * ring.site.inside.top_radius),
        )
    if si.deflection is None:
        return DOES_NOT_APPLY
    if limit is None:
        calc.warn(
            f"No method here rates {ring.material.words} pipe that has deflected"
            f"{', and so has cracked' if ring.material.rigid else ''}. Have it reviewed.",
            where=si.deflection > 0,
        )
        advice = "The other checks take the pipe as undeformed."
        return Comparison(made=False, applies=si.deflection > 0, advice=advice)
    calc.warn(
        "The measured deflection is over 5%, so an engineer must review the pipe and its backfill.",
        where=exceeds(si.deflection, DISTORTED_DEFLECTION),
    )
    return Comparison(si.deflection, limit[0], source=limit[1])


@INSTALLATION.check(
    "jacking_force",
    "Jacking force",
    kinds.FORCE,
    source="",
    applies=lambda ring: (
        ring.site.condition is None and isinstance(ring.site.burial.arching, Jacked)
    ),
    placing=True,
)
def jacking_force(ring: Ring[Any]) -> Comparison:
    """List the forces of jacking as unchecked, as they depend on the contractor's drive."""
    advice = "Have the contractor check the pipe and its joints for the forces of the drive."
    return Comparison(made=False, advice=advice, specified=True)


#: A stronger class or gauge does nothing for these checks of the barrel.
NOT_BY_GRADE = (*(check.name for check in INSTALLATION), "barrel_moment", "corner_pressure")


def _under_vehicle(site: Site, material: PipeMaterial[Any]) -> Numbers | None:
    """Return the cover under a vehicle too heavy for a highway, unless the criteria give one."""
    given = site.criteria.minimum_cover is not None
    if given or material.construction_covers is None or not isinstance(site.vehicle, Vehicle):
        return None
    if not np.any(exceeds(heaviest_axle(site.vehicle), HEAVIEST_HIGHWAY_AXLE)):
        return None
    axle = equivalent_axle(site, site.vehicle)
    heavy = exceeds(axle, HEAVIEST_HIGHWAY_AXLE)
    if not np.any(heavy):
        return None
    site.calc.section("Least cover under a heavy vehicle", where=heavy)
    site.calc.record("Ordinary axle that loads the pipe as much", "", axle, kinds.FORCE)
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
