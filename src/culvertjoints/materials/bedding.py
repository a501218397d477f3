"""The factors between a rigid pipe's strength in the ground and in the three-edge test."""

import numpy as np

from culvertjoints import ring
from culvertjoints.inputs.burial import Burial, Embankment
from culvertjoints.loading.marston import by_marston
from culvertjoints.loading.site import Site
from culvertjoints.properties.table import held
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring import tables
from culvertjoints.ring.concrete import projection_terms
from culvertjoints.sources import aashto, hsu, moser
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH

EARTH = "Bedding factor, earth load"
LIVE = "Bedding factor, live load"


def is_marston(burial: Burial) -> bool:
    """Return whether the bedding is one of Marston's classes, and not a Standard Installation."""
    return by_marston(burial) or burial.bedding_class is not None


def earth_bedding_factor(site: Site, load: Numbers) -> Numbers:
    """Return B_FE under an earth ``load``."""
    calc, burial = site.calc, site.burial
    if site.criteria.bedding_factor is not None:
        note_unused(calc, burial, ["bedding_class"], "For earth load, bedding_factor replaces it.")
        return site.criterion("bedding_factor")
    if is_marston(site.burial):
        name = calc.use(burial, "bedding_class").bedding_class
        if name is None:
            calc.note("Ordinary bedding (class C) is assumed. Give Burial a bedding_class.")
        if isinstance(burial.arching, Embankment):
            return _projecting(site, name or "C", load)
        return _in_trench(site, name or "C")
    diameters, inches = tables.EARTH_BEDDING_FACTORS.columns, site.inside.span / INCH
    words = "AASHTO's bedding factors run from 12 to 144 in. of diameter. The nearest is used"
    calc.note(f"{words}, which errs low.", where=below(np.round(inches), diameters[0]))
    calc.warn(f"{words}, which may err high.", where=exceeds(inches, diameters[-1]))
    return calc.step(
        EARTH,
        ring.earth_bedding_factor,
        installation=calc.use(burial, "installation").installation,
        inside_diameter=held(inches, diameters) * INCH,
    )


def _in_trench(site: Site, name: str) -> Numbers:
    if not by_marston(site.burial):
        site.calc.note(
            "The bedding factor is that of a trench, with no help from side pressure. Give an "
            "Embankment as the arching for Spangler's larger one."
        )
    if name == "A":
        site.calc.note(
            "No factor is at hand for a cradle in a trench, so it counts as class B. Give its own "
            "as bedding_factor in the criteria."
        )
    factor = tables.MARSTON_BEDDING_FACTORS["B" if name == "A" else name]
    return site.calc.record(EARTH, "B_FE", factor, kinds.RATIO, moser("example 3.1"))


def _projecting(site: Site, name: str, load: Numbers) -> Numbers:
    calc, si, source = site.calc, site.burial.si, ring.projection_bedding_factor.source
    most = tables.CLASS_B_PROJECTION if name == "B" else tables.PROJECTION_RATIOS[-1]
    given = si.arching.si.projection_ratio
    calc.note(
        f"Spangler's load factor for this bedding holds to a projection ratio of {most:g}. The "
        "side pressure on the pipe below that is left out.",
        where=exceeds(given, most),
    )
    projection = np.minimum(given, most)
    calc.record("Projection ratio for side pressure", "p_s", projection, kinds.RATIO)
    # A surcharge adds to C_c. Its push on the side is left out.
    side = calc.step(
        "Side pressure over vertical load",
        ring.side_pressure_ratio,
        symbols={"p": "p_s"},
        projection_ratio=projection,
        depth_ratio=site.cover / site.outside.span,
        coefficient=load / (si.unit_weight * site.outside.span**2),
    )
    reaction, push = projection_terms(name, projection)
    calc.record("Term for the bedding", "N", reaction, kinds.RATIO, source)
    calc.record("Term for the side pressure", "x", push, kinds.RATIO, source)
    arguments = {"projection_ratio": projection, "side_pressure_ratio": side}
    return calc.step(EARTH, ring.projection_bedding_factor, bedding_class=name, **arguments)


def live_bedding_factor(site: Site) -> Numbers:
    """Return B_FLL."""
    calc = site.calc
    if site.criteria.live_bedding_factor is not None:
        return site.criterion("live_bedding_factor")
    if is_marston(site.burial):
        factor = tables.MARSTON_LIVE_BEDDING_FACTOR
        return calc.record(LIVE, "B_FLL", factor, kinds.RATIO, hsu("example 3"))
    if site.vehicle is not None:
        calc.note(
            "AASHTO gives no live load bedding factor between 24 and 30 in. The lower is used.",
            where=exceeds(site.inside.span, 24 * INCH)
            & below(np.round(site.inside.span / INCH), 30),
        )
    return calc.step(
        LIVE, ring.live_bedding_factor, inside_diameter=site.inside.span, cover=site.cover
    )


def installation_factor(site: Site) -> Numbers:
    """Return F_I."""
    if site.criteria.installation_factor is not None:
        return site.criterion("installation_factor")
    description = "Installation factor"
    if is_marston(site.burial):
        return site.calc.record(description, "F_I", 1.0, kinds.RATIO)
    factor = np.where(site.burial.si.installation == 1, tables.INSTALLATION_1_FACTOR, 1.0)
    equation = "F_I: 1.1 in installation 1, otherwise 1"
    return site.calc.record(description, equation, factor, kinds.RATIO, aashto("D-load"))
