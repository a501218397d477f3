"""The ring checks of corrugated metal pipe: AASHTO's article 12.7, and the Iowa deflection."""

import numpy as np

from culvertjoints import ring
from culvertjoints.culverts.barrel.case import Found
from culvertjoints.culverts.barrel.deflection import bending_deflection, check_deflection
from culvertjoints.culverts.barrel.metal_wall import MetalWall, wall_of
from culvertjoints.culverts.pipes import MetalKind
from culvertjoints.loading import crown
from culvertjoints.loading.earth import earth_factor, ring_earth_load, soil_modulus
from culvertjoints.loading.prism import thrust_pressures
from culvertjoints.loading.site import Site
from culvertjoints.properties import metals
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring.deflection import mean_radius, total_deflection
from culvertjoints.ring.metal import SOURCE
from culvertjoints.sources import hsu
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers

CRITERIA = ("metal_flexibility_limit", "construction_axle_load")


def check_metal(site: Site, kind: MetalKind) -> Found:
    """Every check of the ring that the inputs allow."""
    calc, burial = site.calc, site.burial
    note_unused(calc, burial, ("installation", "bedding_class", "surface"), "It is not for metal.")
    wall = wall_of(site, kind)
    earth = ring_earth_load(site, kind.pipe)
    live = crown.live_load(site)
    found = {"earth_load": earth, "live_load": live.load, "live_pressure": live.pressure}
    if "deflection" not in site.lacking:
        found |= _check_deflection(site, wall, earth, live.load)
    thrust = _thrust(site, kind, earth, live)
    if "wall_yield" not in site.lacking:
        _check_wall(site, kind, wall, thrust)
    _check_seam(site, kind, thrust)
    if "flexibility" not in site.lacking:
        _check_flexibility(site, wall)
    return found


def _check_deflection(site: Site, wall: MetalWall, earth: Numbers, live: Numbers) -> Found:
    calc, embedment = site.calc, site.burial.si.embedment
    reason = "The Iowa formula has no place for it."
    note_unused(calc, embedment, ("soil_type", "shape_factor", "poisson_ratio"), reason)
    if embedment.native_modulus is None:
        note_unused(calc, embedment, ["width"], "There is no native_modulus.")
    calc.section("Deflection, with M_s for Spangler's E′ (NCHRP 190 E.5)")
    section = {
        "radius": calc.step(
            "Mean radius", mean_radius, inside_diameter=site.inside, outside_diameter=site.outside
        ),
        "modulus": wall.modulus,
        "wall_inertia": wall.inertia,
        "soil_modulus": soil_modulus(calc, site.burial, site.cover, site.outside),
    }
    source = ring.iowa_deflection.source
    total = calc.step(
        "Deflection",
        total_deflection,
        earth=bending_deflection(site, "W_e", "E", source, lasting=True, load=earth, **section),
        live=bending_deflection(site, "W_L", "E", source, lasting=False, load=live, **section),
    )
    check_deflection(site, total, hsu("text at Eq. 15"))
    return {"deflection": total, "constrained_modulus": section["soil_modulus"]}


def _thrust(site: Site, kind: MetalKind, earth: Numbers, live: crown.LiveLoad) -> Numbers:
    calc, span = site.calc, {"inside_diameter": site.inside}

    def effect(length: Numbers) -> Numbers:
        factor = ring.metal_distribution_factor.si(length=length, **span)
        return ring.metal_live_thrust.si(
            pressure=1.0, length=length, distribution_factor=factor, **span
        )

    pressure, length, *_ = crown.for_thrust(site, live, effect)
    calc.section("Thrust")
    soil, water = thrust_pressures(site, earth)
    factor = earth_factor(calc, kind.pipe, site.factors)
    terms = {
        "earth": calc.step(
            "From the fill",
            ring.metal_earth_thrust,
            symbols={"γ_EV": "γ_E"},
            pressure=soil,
            earth_factor=factor,
            **span,
        )
    }
    if water is not None:
        terms["water"] = calc.step("From water", ring.metal_water_thrust, pressure=water, **span)
    if site.vehicle is not None:
        terms["live"] = calc.step(
            "From live load",
            ring.metal_live_thrust,
            symbols={"γ_LL": "γ_L"},
            pressure=pressure,
            length=length,
            distribution_factor=calc.step(
                "For distribution", ring.metal_distribution_factor, length=length, **span
            ),
            live_factor=calc.use(site.factors, "live").live,
            **span,
        )
    absent = {
        symbol: None for name, symbol in (("water", "T_W"), ("live", "T_L")) if name not in terms
    }
    return calc.step("Factored thrust", ring.metal_thrust, symbols=absent, **terms)


def _check_wall(site: Site, kind: MetalKind, wall: MetalWall, thrust: Numbers) -> None:
    calc, area = site.calc, {"wall_area": wall.area}
    calc.section("Strength of the wall")
    yields = kind.strength(calc, "yield_stress")
    resistance = calc.step("Thrust at yield", ring.wall_resistance, stress=yields, **area)
    calc.check("wall_yield", thrust, resistance, kinds.LINE_LOAD, SOURCE)

    metal = {"modulus": wall.modulus, "tensile_strength": kind.strength(calc, "tensile_strength")}
    radius = calc.step(
        "Radius of gyration", ring.gyration_radius, wall_inertia=wall.inertia, **area
    )
    slenderness = calc.step(
        "Slenderness", ring.metal_slenderness, inside_diameter=site.inside, gyration_radius=radius
    )
    calc.step("Slenderness of elastic buckling", ring.elastic_slenderness, **metal)
    resistance = calc.step(
        "Thrust at buckling",
        ring.wall_resistance,
        symbols={"T_y": "T_cr", "F_y": "f_cr"},
        stress=calc.step(
            "Buckling stress", ring.metal_buckling_stress, slenderness=slenderness, **metal
        ),
        **area,
    )
    calc.check("buckling", thrust, resistance, kinds.LINE_LOAD, SOURCE)


def _check_seam(site: Site, kind: MetalKind, thrust: Numbers) -> None:
    calc, pipe = site.calc, kind.pipe
    si = calc.use(pipe, "seam", "seam_strength")
    strength, sheet = si.seam_strength, {"gauge": metals.gauge_of(pipe)}
    if strength is None and si.seam is None:
        # Whatever the seam is, it is no weaker than the weakest that is published.
        seams = ("single riveted", "double riveted")
        listed = (metals.seam_strength(si.metal, si.corrugation, s, **sheet) for s in seams)
        enough = thrust <= ring.seam_resistance.si(seam_strength=np.fmin(*listed))
        calc.applies(
            "seam_strength",
            'Give the pipe its seam, from the maker: "helical" needs no check, and a riveted one '
            "may be too weak.",
            where=~enough,
        )
        return
    if strength is None:
        strength = metals.seam_strength(si.metal, si.corrugation, si.seam, **sheet)
        needs = "None is published here for this seam: give seam_strength, from the maker."
        calc.applies("seam_strength", needs, where=si.seam != "helical")
    known = ~np.isnan(strength)
    if np.any(known):
        calc.section("Seam", where=known)
        if si.seam_strength is None:
            calc.record("Strength of the seam", "SS", strength, kinds.LINE_LOAD, metals.SEAM_SOURCE)
        factored = calc.step("Factored strength", ring.seam_resistance, seam_strength=strength)
        calc.check("seam_strength", thrust, factored, kinds.LINE_LOAD, SOURCE, where=known)


def _check_flexibility(site: Site, wall: MetalWall) -> None:
    calc, limit = site.calc, site.criterion("metal_flexibility_limit")
    calc.section("Handling")
    flexibility = calc.step(
        "Flexibility factor",
        ring.flexibility_factor,
        symbols={"D": "D_i", "E_st": "E"},
        source=SOURCE,
        diameter=site.inside,
        modulus=wall.modulus,
        wall_inertia=wall.inertia,
    )
    if limit is None:
        limit = calc.step("Limit of flexibility", ring.metal_flexibility_limit, depth=wall.depth)
        calc.note(
            "Aluminum is held to steel's limit of flexibility, as its own could not be confirmed. "
            "Give your edition's as metal_flexibility_limit in the criteria.",
            where=wall.metal == "aluminum",
        )
    calc.check("flexibility", flexibility, limit, kinds.FLEXIBILITY, SOURCE)
