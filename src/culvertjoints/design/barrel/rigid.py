"""The three-edge bearing strength that a rigid pipe needs."""

import numpy as np

from culvertjoints import loads, ring
from culvertjoints.design.barrel.case import BarrelResult
from culvertjoints.design.loading import crown
from culvertjoints.design.loading.earth import ring_earth_load
from culvertjoints.design.loading.marston import by_marston
from culvertjoints.design.loading.site import Site
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.burial import Embankment
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.loads.traffic import LEAST_SPREADING_COVER
from culvertjoints.properties.table import held, within
from culvertjoints.ring import tables
from culvertjoints.ring.concrete import SHALLOW_COVER, class_of
from culvertjoints.sources import aashto, hsu, moser
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, PSF

CRITERIA = ("bedding_factor", "live_bedding_factor", "safety_factor", "installation_factor")
EARTH_BEDDING = "Bedding factor, earth load"
LIVE_BEDDING = "Bedding factor, live load"


def check_rigid(site: Site, pipe: RigidPipe) -> BarrelResult:
    """Indirect design, by the Standard Installations or by Marston's bedding factors."""
    calc, burial = site.calc, site.burial
    unused = ("embedment", "surface", "saturated_unit_weight")
    note_unused(calc, burial, unused, "Rigid pipe is designed by its installation or bedding.")
    earth = ring_earth_load(site, pipe)
    if site.fluid:
        water = calc.step("Water in the pipe", loads.fluid_load, inside_diameter=site.inside)
    else:
        water = calc.record("No water in the pipe", "W_F", 0.0, kinds.LINE_LOAD)
    live = crown.live_load(site, concrete=True)
    _note_live_load(site)

    calc.section("Required strength")
    marston = by_marston(burial) or burial.bedding_class is not None
    strength = ring.bearing_strength.si(
        earth_load=earth,
        fluid_load=water,
        live_load=live.load,
        bedding_factor=_bedding_factor(site, marston),
        live_bedding_factor=_live_bedding_factor(site, marston),
        installation_factor=_installation_factor(site, marston),
        safety_factor=site.criterion("safety_factor"),
    )
    source = ring.bearing_strength.source if marston else ring.d_load.source
    equation = ring.bearing_strength.equation
    calc.record("Three-edge bearing strength", equation, strength, kinds.LINE_LOAD, source)
    calc.note(
        "A safety factor of 1 suits reinforced pipe rated at its 0.01 in. crack. For plain "
        "concrete or clay, Hsu's examples take 1.25 and 1.5.",
        where=np.equal(site.criteria.si.safety_factor, 1),
    )
    d_load = calc.step(
        "D-load", ring.d_load, bearing_strength=strength, inside_diameter=site.inside
    )
    calc.headline()
    name = calc.record("Class of reinforced pipe", "", class_of(d_load), None, headline=True)
    calc.note("The D-load is above Class V and needs a special design.", np.equal(name, "special"))
    _check(site, pipe, d_load)
    return BarrelResult(
        sheet=calc.sheet(),
        earth_load=calc.output(earth, kinds.LINE_LOAD),
        live_load=calc.output(live.load, kinds.LINE_LOAD),
        live_pressure=calc.output(live.pressure, kinds.PRESSURE),
        fluid_load=calc.output(water, kinds.LINE_LOAD),
        bearing_strength=calc.output(strength, kinds.LINE_LOAD),
        d_load=calc.output(d_load, kinds.D_LOAD),
        pipe_class=calc.output_text(name),
    )


def _note_live_load(site: Site) -> None:
    if isinstance(site.vehicle, Vehicle):
        site.calc.note(
            "Live load follows AASHTO. ACPA's own method adds an effective supporting length and "
            "gives much less."
        )
        site.calc.note(
            "Under less than 2 ft (0.6 m) of cover AASHTO spreads live load on concrete pipe by "
            "another method, which is not implemented. The spread through fill is used instead.",
            where=below(site.cover, SHALLOW_COVER),
        )
        site.calc.note(
            "Under less than 1 ft (0.3 m) of cover AASHTO asks for a fuller analysis than this.",
            where=below(site.cover, LEAST_SPREADING_COVER),
        )


def _bedding_factor(site: Site, marston: bool) -> Numbers:
    calc, burial = site.calc, site.burial
    if site.criteria.bedding_factor is not None:
        note_unused(calc, burial, ["bedding_class"], "For earth load, bedding_factor replaces it.")
        return site.criterion("bedding_factor")
    if marston:
        name = calc.use(burial, "bedding_class").bedding_class
        if name is None:
            calc.note("Ordinary bedding (class C) is assumed. Give Burial a bedding_class.")
        if isinstance(burial.arching, Embankment) or not by_marston(burial):
            calc.note(
                "The bedding factor is that of a trench, with no help from side pressure. Under "
                "an embankment Spangler's is larger: give it as bedding_factor in the criteria."
            )
        factor = tables.MARSTON_BEDDING_FACTORS[name or "C"]
        return calc.record(EARTH_BEDDING, "B_FE", factor, kinds.RATIO, moser("example 3.1"))
    diameters = tables.EARTH_BEDDING_FACTORS.columns
    calc.note(
        "AASHTO's bedding factors run from 12 to 144 in. of diameter. The nearest is used.",
        where=~within(site.inside / INCH, diameters),
    )
    return calc.step(
        EARTH_BEDDING,
        ring.earth_bedding_factor,
        installation=calc.use(burial, "installation").installation,
        inside_diameter=held(site.inside / INCH, diameters) * INCH,
    )


def _live_bedding_factor(site: Site, marston: bool) -> Numbers:
    calc = site.calc
    if site.criteria.live_bedding_factor is not None:
        return site.criterion("live_bedding_factor")
    if marston:
        factor = tables.MARSTON_LIVE_BEDDING_FACTOR
        return calc.record(LIVE_BEDDING, "B_FLL", factor, kinds.RATIO, hsu("example 3"))
    if site.vehicle is not None:
        calc.note(
            "AASHTO gives no live load bedding factor between 24 and 30 in. The lower is used.",
            where=exceeds(site.inside, 24 * INCH) & below(site.inside, 30 * INCH),
        )
    equation = ring.live_bedding_factor
    return calc.step(LIVE_BEDDING, equation, inside_diameter=site.inside, cover=site.cover)


def _installation_factor(site: Site, marston: bool) -> Numbers:
    if site.criteria.installation_factor is not None:
        return site.criterion("installation_factor")
    description = "Installation factor"
    if marston:
        return site.calc.record(description, "F_I", 1.0, kinds.RATIO)
    factor = np.where(site.burial.si.installation == 1, tables.INSTALLATION_1_FACTOR, 1.0)
    equation = "F_I = 1.1 in installation 1, else 1"
    return site.calc.record(description, equation, factor, kinds.RATIO, aashto("D-load"))


def _check(site: Site, pipe: RigidPipe, d_load: Numbers) -> None:
    calc = site.calc
    si = calc.use(pipe, "pipe_class", "d_load", "bearing_strength")
    capacity, description = si.d_load, "D-load of the pipe"
    if si.pipe_class is not None:
        capacity = tables.CLASS_D_LOADS[si.pipe_class] * PSF
        calc.record(description, "D_n", capacity, kinds.D_LOAD, aashto("classes"))
    elif si.bearing_strength is not None:
        capacity = ring.d_load.si(bearing_strength=si.bearing_strength, inside_diameter=site.inside)
        calc.record(description, "D_n = T_n/D_i", capacity, kinds.D_LOAD)
    if capacity is None:
        # The least cover alone must not make a pipe of unknown strength pass.
        calc.unchecked("d_load")
        calc.note("Give the pipe a pipe_class, d_load or bearing_strength to have it checked.")
        note_unused(calc, site.criteria, ["minimum_cover"], "It is checked with the strength.")
    else:
        calc.check("d_load", d_load, capacity, kinds.D_LOAD, ring.d_load.source)
        crown.check_least_cover(site)
