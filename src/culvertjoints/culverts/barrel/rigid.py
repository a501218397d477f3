"""The three-edge bearing strength that a rigid pipe needs."""

import numpy as np

from culvertjoints import loads, ring
from culvertjoints.culverts.barrel import bedding
from culvertjoints.culverts.barrel.case import Found
from culvertjoints.culverts.pipes import RigidKind
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.loading import crown
from culvertjoints.loading.earth import ring_earth_load
from culvertjoints.loading.site import Site
from culvertjoints.loads.traffic import SHALLOW_COVER
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring import tables
from culvertjoints.ring.concrete import class_of
from culvertjoints.sources import aashto
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import PSF

CRITERIA = (
    "bedding_factor",
    "live_bedding_factor",
    "safety_factor",
    "installation_factor",
    "construction_axle_load",
)


def check_rigid(site: Site, kind: RigidKind) -> Found:
    """Indirect design, by the Standard Installations or by Marston's bedding factors."""
    calc, pipe = site.calc, kind.pipe
    reason = "Rigid pipe is designed by its installation or bedding, under service loads."
    note_unused(calc, site.burial, ("embedment", "surface"), reason)
    note_unused(calc, site.factors, ("earth", "live"), reason)
    if site.criteria.construction_axle_load is not None:
        needs = "No table is at hand for rigid pipe: check that axle as the vehicle, at its cover."
        calc.applies("construction_cover", needs)
    cover = _design_cover(site, pipe)
    found = _demand(site._replace(cover=cover), pipe)
    needed = calc.record("Class of reinforced pipe", "", class_of(found["d_load"]), None)
    calc.note(
        "The D-load is above Class V and needs a special design.", np.equal(needed, "special")
    )
    if (capacity := _strength(calc, pipe)) is not None:
        calc.check("d_load", found["d_load"], capacity, kinds.D_LOAD, ring.d_load.source)
    if np.any(moved := cover != site.cover):
        calc.section("Back to the pipe's own cover", where=moved)
        calc.record("Cover to the crown", "h", site.cover, kinds.LENGTH)
    return found


def _design_cover(site: Site, pipe: RigidPipe) -> Numbers:
    """The pipe's own cover, or 2 ft where that is deeper and asks more of the pipe.

    AASHTO's rules make the D-load jump at 2 ft, and a pipe under 0.60 m also lies under 0.61 m.
    """
    if not isinstance(site.vehicle, Vehicle) or not np.any(below(site.cover, SHALLOW_COVER)):
        return site.cover
    deeper = np.maximum(site.cover, SHALLOW_COVER)
    own, other = (
        _demand(site._replace(calc=Calculation("", "SI"), cover=cover), pipe)["d_load"]
        for cover in (site.cover, deeper)
    )
    moves = exceeds(other, own)
    site.calc.section("Cover to design for", where=moves)
    equation = "h: 2 ft, which asks more of the pipe than its own cover"
    cover = np.where(moves, deeper, site.cover)
    return site.calc.record("Cover to the crown", equation, cover, kinds.LENGTH)[()]


def _demand(site: Site, pipe: RigidPipe) -> Found:
    calc = site.calc
    earth = ring_earth_load(site, pipe)
    if site.fluid:
        water = calc.step("Water in the pipe", loads.fluid_load, inside_diameter=site.inside)
    else:
        water = calc.record("No water in the pipe", "W_F", 0.0, kinds.LINE_LOAD)
    live = crown.live_load(site, concrete=True)

    calc.section("Required strength")
    marston = bedding.is_marston(site.burial)
    strength = calc.step(
        "Three-edge bearing strength",
        ring.bearing_strength,
        source=None if marston else ring.d_load.source,
        earth_load=earth,
        fluid_load=water,
        live_load=live.load,
        bedding_factor=bedding.earth_factor(site, earth),
        live_bedding_factor=bedding.live_factor(site),
        installation_factor=bedding.installation_factor(site),
        safety_factor=site.criterion("safety_factor"),
    )
    calc.note(
        "A safety factor of 1 suits reinforced pipe rated at its 0.01 in. crack. For plain "
        "concrete or clay, Hsu's examples take 1.25 and 1.5.",
        where=np.equal(site.criteria.si.safety_factor, 1) & (pipe.pipe_class is None),
    )
    return {
        "earth_load": earth,
        "fluid_load": water,
        "live_load": live.load,
        "live_pressure": live.pressure,
        "bearing_strength": strength,
        "d_load": calc.step(
            "D-load", ring.d_load, bearing_strength=strength, inside_diameter=site.inside
        ),
    }


def _strength(calc: Calculation, pipe: RigidPipe) -> Numbers | None:
    si, description = (
        calc.use(pipe, "pipe_class", "d_load", "bearing_strength"),
        "D-load of the pipe",
    )
    if si.pipe_class is not None:
        named = [si.pipe_class == name for name in tables.CLASS_D_LOADS]
        d_load = np.select(named, list(tables.CLASS_D_LOADS.values()))[()] * PSF
        return calc.record(description, "D_n", d_load, kinds.D_LOAD, aashto("classes"))
    if si.bearing_strength is None:
        return si.d_load
    return calc.step(
        description,
        ring.d_load,
        symbols={"D": "D_n", "T": "T_n"},
        bearing_strength=si.bearing_strength,
        inside_diameter=si.inside_diameter,
    )
