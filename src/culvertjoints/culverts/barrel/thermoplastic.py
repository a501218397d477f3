"""PPI's structural design of thermoplastic pipe."""

import numpy as np

from culvertjoints import ring
from culvertjoints.culverts.barrel import strains
from culvertjoints.culverts.barrel.case import Found
from culvertjoints.culverts.barrel.deflection import bending_deflection, check_deflection
from culvertjoints.culverts.barrel.pressures import Factors, Ground, factors_of, ground_of
from culvertjoints.culverts.barrel.wall import Wall, wall_of
from culvertjoints.culverts.pipes import ThermoplasticKind
from culvertjoints.loading import crown
from culvertjoints.loading.embedment import embedment_width
from culvertjoints.loading.site import Site
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring import tables
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers

CRITERIA = (
    "inspection_factor",
    "water_table_factor",
    "service_stress_limit",
    "flexibility_limit",
    "live_load_modulus",
    "construction_axle_load",
)


def check_thermoplastic(site: Site, kind: ThermoplasticKind) -> Found:
    """Every check of PPI 7.5 that the inputs allow, in one limit state."""
    calc = site.calc
    note_unused(calc, site.burial, ("installation", "bedding_class"), "It is for rigid pipe.")
    if "flexibility" in site.lacking:
        return {}
    wall = wall_of(calc, kind)
    found = {} if "thrust" in site.lacking else _check_ring(site, kind, wall)
    calc.section("Handling and placing")
    _check_flexibility(site, kind, wall)
    _trench_and_spacing(site)
    return found


def _check_ring(site: Site, kind: ThermoplasticKind, wall: Wall) -> Found:
    calc = site.calc
    factors = factors_of(site, site.limit_state)
    ground = ground_of(site, wall, factors)
    earth = ground.arching * ground.prism * site.outside
    calc.record("Earth load on the pipe", "VAF·P_sp·D_o", earth, kinds.LINE_LOAD)
    live = crown.live_load(site)
    hoop = strains.hoop_strains(site, wall, factors, ground, live)
    found = {
        "earth_load": earth,
        "live_load": live.load,
        "live_pressure": live.pressure,
        "constrained_modulus": ground.modulus,
        "prism_pressure": ground.prism,
        "arching_factor": ground.arching,
        "effective_area": wall.effective_area,
    }
    if not factors.flood:
        calc.section("Service")
        found["deflection"] = _deflection(site, wall, ground, live, hoop.service)
        _check_service_stress(site, wall, ground)
    bending = strains.bending_strain(site, kind, wall, factors, hoop.service)
    _check_strains(site, wall, hoop, bending)
    _check_buckling(site, wall, factors, ground, hoop.factored)
    return found


def _deflection(
    site: Site, wall: Wall, ground: Ground, live: crown.LiveLoad, service_strain: Numbers
) -> Numbers:
    section = {
        "radius": wall.diameter / 2,
        "wall_inertia": wall.inertia,
        "soil_modulus": ground.modulus,
    }
    source = ring.thermoplastic_deflection.source
    symbol, load = "P_sp·D_o", ground.prism * site.outside
    if site.burial.arching is not None and np.any(exceeds(ground.arching, 1.0)):
        # PPI bends the ring under the whole prism because its own arching never adds load.
        symbol, load = f"max(VAF, 1)·{symbol}", np.maximum(ground.arching, 1.0) * load
    earth = bending_deflection(
        site,
        symbol,
        "E_lt",
        source,
        lasting=True,
        load=load,
        modulus=wall.plastic.long_term_modulus,
        **section,
    )
    symbol, modulus = strains.live_modulus(site, wall)
    deflection = site.calc.step(
        "Deflection",
        ring.thermoplastic_deflection,
        earth=earth,
        live=bending_deflection(
            site, "W_L", symbol, source, lasting=False, load=live.load, modulus=modulus, **section
        ),
        diameter=wall.diameter,
        service_strain=service_strain,
    )
    check_deflection(site, deflection, ppi("7.22"))
    return deflection


def _check_service_stress(site: Site, wall: Wall, ground: Ground) -> None:
    stress = site.calc.step(
        "Lasting stress",
        ring.service_stress,
        prism_pressure=ground.prism,
        arching_factor=ground.arching,
        water_pressure=ground.water,
        outside_diameter=site.outside,
        wall_area=wall.area,
    )
    limit = site.criterion("service_stress_limit")
    site.calc.check("service_stress", stress, limit, kinds.STRESS, ring.service_stress.source)


def _check_strains(site: Site, wall: Wall, hoop: strains.HoopStrains, bending: Numbers) -> None:
    calc, plastic, kind = site.calc, wall.plastic, kinds.FRACTION
    calc.check("thrust", hoop.factored, plastic.compression_strain_limit, kind, ppi("7.31"))

    tension = np.maximum(bending - np.minimum(hoop.crown, hoop.least_crown), 0.0)
    calc.record("Net tension", "ε_t = ε_f − min(ε_c1, ε_c2) ≥ 0", tension, kind, ppi("7.33"))
    calc.check("tension", tension, plastic.tension_strain_limit, kind, ppi("7.33"))

    source = ppi("7.34")
    compression = calc.record("Net compression", "ε_f + ε_c", bending + hoop.factored, kind, source)
    limit = tables.COMBINED_STRAIN_RATIO * plastic.compression_strain_limit
    calc.record("Limit of net compression", "1.5·ε_yc", limit, kind, source)
    calc.check("compression", compression, limit, kind, source)


def _check_buckling(
    site: Site, wall: Wall, factors: Factors, ground: Ground, strain: Numbers
) -> None:
    calc = site.calc
    calc.section("Buckling")
    buckling = calc.step(
        "Buckling strain",
        ring.buckling_strain,
        modulus=wall.plastic.long_term_modulus,
        wall_inertia=wall.inertia,
        effective_area=wall.effective_area,
        constrained_modulus=ground.modulus,
        burial_factor=calc.step(
            "For the cover", ring.burial_factor, diameter=wall.diameter, cover=site.cover
        ),
        soil_factor=factors.state.soil,
        poisson_ratio=calc.use(site.burial.si.embedment, "poisson_ratio").poisson_ratio,
    )
    limit, source = factors.state.buckling * buckling, ppi("7.37")
    calc.record("Factored buckling strain", "φ_bck·ε_bck", limit, kinds.FRACTION, source)
    calc.check("buckling", strain, limit, kinds.FRACTION, source)


def _check_flexibility(site: Site, kind: ThermoplasticKind, wall: Wall) -> None:
    if np.all(kind.solid):
        return
    flexibility = site.calc.step(
        "Flexibility factor",
        ring.flexibility_factor,
        diameter=wall.diameter,
        modulus=wall.plastic.short_term_modulus,
        wall_inertia=wall.inertia,
    )
    limit, source = site.criterion("flexibility_limit"), ring.flexibility_factor.source
    # Among profile walls in an array, a solid one is held to nothing.
    site.calc.check(
        "flexibility", np.where(kind.solid, 0.0, flexibility)[()], limit, kinds.FLEXIBILITY, source
    )


def _trench_and_spacing(site: Site) -> None:
    """State the room that placing the embedment needs."""
    calc, outside = site.calc, {"outside_diameter": site.outside}
    least = calc.step("Least trench width, springline", ring.minimum_trench_width, **outside)
    calc.step("Least trench width, bottom", ring.minimum_bottom_width, **outside)
    calc.step("Least clear space to another pipe", ring.minimum_spacing, **outside)
    width = None if site.burial.embedment is None else embedment_width(calc, site.burial)
    if width is not None:
        calc.note(
            "The trench is narrower than PPI's least width for placing and compacting backfill.",
            where=below(width, least),
        )
