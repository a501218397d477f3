"""PPI's structural design of thermoplastic pipe."""

import numpy as np

from culvertjoints import ring
from culvertjoints.design.barrel import installation, strains
from culvertjoints.design.barrel.case import BarrelResult
from culvertjoints.design.barrel.deflection import bending_deflection, check_deflection
from culvertjoints.design.barrel.pressures import Factors, Ground, factors_of, ground_of
from culvertjoints.design.barrel.wall import Wall, wall_of
from culvertjoints.design.loading import crown
from culvertjoints.design.loading.site import Site
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.ring import tables
from culvertjoints.sources import ppi
from culvertjoints.units import exceeds, kinds
from culvertjoints.units.annotations import Numbers

CRITERIA = (
    "inspection_factor",
    "minimum_earth_factor",
    "water_table_factor",
    "service_stress_limit",
    "flexibility_limit",
    "live_load_modulus",
    "construction_axle_load",
)


def check_thermoplastic(site: Site, pipe: ThermoplasticPipe) -> BarrelResult:
    """Every check of PPI 7.5 in one limit state."""
    calc = site.calc
    wall = wall_of(calc, pipe)
    site.burial.need("embedment", "for the soil's support of thermoplastic pipe")
    note_unused(calc, site.burial, ("installation", "bedding_class"), "It is for rigid pipe.")
    factors = factors_of(site, site.limit_state)
    ground = ground_of(site, wall, factors)
    earth = ground.arching * ground.prism * site.outside
    calc.record("Earth load on the pipe", "VAF·P_sp·D_o", earth, kinds.LINE_LOAD)
    live = crown.live_load(site)
    hoop = strains.hoop_strains(site, wall, factors, ground, live)

    deflection = None
    if factors.flood:
        calc.note(
            "A flood is an extreme event, so deflection and service_stress are left out. Check "
            "Strength I too, with the usual water table."
        )
    else:
        calc.section("Service")
        deflection = _deflection(site, wall, ground, live, hoop.service)
        _check_service_stress(site, wall, ground)
    _check_strains(
        site, wall, hoop, strains.bending_strain(site, pipe, wall, factors, hoop.service)
    )
    _check_buckling(site, wall, factors, ground, hoop.factored)

    calc.section("Installation")
    installation.check_flexibility(site, wall)
    installation.check_buoyancy(site, factors, ground)
    installation.check_cover(site)
    construction_cover = installation.construction_cover(site)
    installation.trench_and_spacing(site)
    return BarrelResult(
        sheet=calc.sheet(),
        earth_load=calc.output(earth, kinds.LINE_LOAD),
        live_load=calc.output(live.load, kinds.LINE_LOAD),
        live_pressure=calc.output(live.pressure, kinds.PRESSURE),
        deflection=calc.output(deflection, kinds.SIZE),
        constrained_modulus=calc.output(ground.modulus, kinds.SOIL_MODULUS),
        prism_pressure=calc.output(ground.prism, kinds.PRESSURE),
        arching_factor=calc.output(ground.arching, kinds.RATIO),
        effective_area=calc.output(wall.effective_area, kinds.WALL_AREA),
        construction_cover=calc.output(construction_cover, kinds.LENGTH),
    )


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
    calc.record("Net tension", "ε_f − min(ε_c1, ε_c2) ≥ 0", tension, kind, ppi("7.33"))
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
