"""The factors between a rigid pipe's strength in the ground and in the three-edge test."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np

from culvertjoints import ring
from culvertjoints.inputs.burial import Burial, Embankment, Embedment, Jacked
from culvertjoints.loading.marston import by_marston
from culvertjoints.loading.site import Site
from culvertjoints.properties.table import held
from culvertjoints.report.ignored_inputs import is_set
from culvertjoints.ring import tables
from culvertjoints.ring.concrete import projection_terms, shape_bedding_terms
from culvertjoints.sources import aashto, hsu, moser
from culvertjoints.units import below, exceeds, kinds, require
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, PSI

EARTH = "Bedding factor, earth load"
LIVE = "Bedding factor, live load"
#: The least compaction, in percent, at which each class of soil makes a Standard Installation of
#: Type 1, 2 and 3 (ACPA, second-hand). None means that no compaction does.
_LEAST_COMPACTIONS = {
    "I": (95, 90, 85),
    "II": (95, 90, 85),
    "III": (None, 95, 90),
    "IV": (None, None, 95),
}
#: The moduli in psi of Class II soil at those compactions, under 1 psi (PPI Table 7.6).
_LEAST_MODULI = (2000, 1275, 470)
#: The poorest Standard Installation that is as good as each of Marston's beddings.
_POOREST_INSTALLATION = {"A": 2, "B": 2, "C": 3, "D": 4}
#: The factors in a trench. None is at hand for a cradle, so it counts as class B.
_TRENCH_FACTORS = {"A": tables.MARSTON_BEDDING_FACTORS["B"], **tables.MARSTON_BEDDING_FACTORS}

#: One of Marston's classes or an array of them, or None where a Standard Installation applies.
BeddingClass: TypeAlias = str | np.ndarray[Any, Any] | None


def marston_class(burial: Burial, *, always: bool = False) -> BeddingClass:
    """Return Marston's class of bedding, or None where a Standard Installation applies.

    Pipe that is not reinforced ``always`` has such a class.
    """
    if burial.bedding_class is not None:
        return burial.bedding_class
    if isinstance(burial.arching, Jacked):
        return "B"
    if not (always or by_marston(burial)):
        return None
    names = np.where(burial.si.installation == 4, "D", "C")
    return names if names.ndim else str(names)


def _by_class(table: Mapping[str, Numbers], names: Any) -> Numbers:
    """Return a table's value for a class of bedding, or for each in an array."""
    return np.select([np.equal(names, name) for name in table], list(table.values()))[()]


def best_installation(embedment: Embedment) -> Numbers:
    """Return the best type of Standard Installation that can be made of an embedment."""
    si = embedment.si
    if si.soil_class is None:
        return 1 + sum(below(si.constrained_modulus, least * PSI) for least in _LEAST_MODULI)
    if isinstance(si.compaction, str):
        # PPI takes dumped crushed rock as Class II at 90%.
        return 1 if si.compaction == "compacted" else 2
    needed = _LEAST_COMPACTIONS[si.soil_class]
    return 1 + sum(1 if least is None else below(si.compaction, least) for least in needed)


def warn_of_contradictions(site: Site, bedding_class: BeddingClass) -> None:
    """Warn where one description of the bedding is poorer than that which is used."""
    calc, burial = site.calc, site.burial
    if bedding_class is None:
        relied_on, used = burial.si.installation, "the installation that is used"
    else:
        relied_on, used = _by_class(_POOREST_INSTALLATION, bedding_class), "class {name} bedding"
    named = {} if bedding_class is None else {"name": bedding_class}
    if burial.embedment is not None and not isinstance(burial.arching, Jacked):
        calc.use(burial.embedment, "soil_class", "compaction", "constrained_modulus")
        best = best_installation(burial.embedment)
        calc.warn(
            f"The backfill is too poor for {used}: it makes an installation of Type {{best}} at "
            "best. Give that installation, or a better backfill.",
            where=best > relied_on,
            best=(np.asarray(best, dtype=float)[()], kinds.RATIO),
            **named,
        )
    if bedding_class is not None and is_set(burial, "installation"):
        calc.use(burial, "installation")
        calc.warn(
            f"The installation is poorer than {used}, which is used. Give only one of the two.",
            where=burial.si.installation > relied_on,
            **named,
        )
    described = burial.bedding_class is not None or is_set(burial, "installation")
    if site.criteria.bedding_factor is not None and described and burial.bedding_class != "A":
        if bedding_class is not None:
            usual = _by_class(_TRENCH_FACTORS, bedding_class)
        else:
            usual = tables.EARTH_BEDDING_FACTORS.at(burial.si.installation, site.inside.span / INCH)
        calc.warn(
            "The bedding factor in the criteria is used, and is more than the bedding that was "
            "described gives. Give only one of the two.",
            where=exceeds(site.criteria.si.bedding_factor, usual)
            & (not isinstance(burial.arching, Embankment)),
        )


def earth_bedding_factor(
    site: Site, load: Numbers, bedding_class: BeddingClass, shape: str | None
) -> Numbers:
    """Return B_FE under an earth ``load``, for Marston's class or else for the installation."""
    calc, burial = site.calc, site.burial
    if site.criteria.bedding_factor is not None:
        return site.criterion("bedding_factor")
    if bedding_class is not None:
        if calc.use(burial, "bedding_class").bedding_class is None:
            calc.given("Bedding class", "", bedding_class, source="assumed")
            calc.note(
                "Marston's beddings apply here, and the Standard Installations do not. Class C "
                "stands for Types 1 to 3, and class D for Type 4. Give the class if it is better.",
                where=not isinstance(burial.arching, Jacked),
            )
        # Spangler's side pressure is that on a circle.
        if isinstance(burial.arching, Embankment) and shape is None:
            return _projecting(site, bedding_class, load)
        return _in_trench(site, bedding_class)
    if shape:
        return _of_shape(site, shape)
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


def _of_shape(site: Site, shape: str) -> Numbers:
    calc, source = site.calc, "ring statics"
    given = calc.use(site.burial, "installation").installation
    problem = "must be 2 or 3 for elliptical and arch pipe, or else give a bedding_class"
    require(given < 4, "installation", problem, installation=given)
    calc.note("This shape has no Type 1 installation, so it counts as Type 2.", where=given == 1)
    installation, projection = np.maximum(given, 2), tables.SHAPE_PROJECTION_RATIO
    calc.record("Projection ratio", "p", projection, kinds.RATIO, "assumed")
    calc.record("Arching factor for side pressure", "F_e", tables.SHAPE_ARCHING_FACTOR, kinds.RATIO)
    side = calc.step(
        "Side pressure over vertical load",
        ring.shape_side_pressure_ratio,
        symbols={"B_c": "D_o"},
        cover=site.cover,
        outside_span=site.outside.span,
        outside_rise=site.outside.rise,
    )
    terms = {"C_A": "the test", "C_N": "the bedding", "x": "the side pressure"}
    values = shape_bedding_terms(shape, installation, projection)
    for (symbol, words), value in zip(terms.items(), values, strict=True):
        calc.record(f"Term for {words}", symbol, value, kinds.RATIO, source)
    arguments = {"shape": shape, "installation": installation, "side_pressure_ratio": side}
    return calc.step(EARTH, ring.shape_bedding_factor, source="Spangler's form", **arguments)


def _in_trench(site: Site, name: Any) -> Numbers:
    if not by_marston(site.burial):
        site.calc.note(
            "The bedding factor is that of a trench, with no help from side pressure. Describe the "
            "trench or the embankment for Marston's own load and factor."
        )
    if isinstance(site.burial.arching, Embankment):
        site.calc.note(
            "Spangler's side pressure is that on a circle, so this shape has the bedding factor of "
            "a trench."
        )
    if site.burial.bedding_class == "A":
        site.calc.note(
            "No factor is at hand for this cradle, so it counts as class B. Give its own bedding "
            "factor in the criteria."
        )
    factor = _by_class(_TRENCH_FACTORS, name)
    return site.calc.record(EARTH, "B_FE", factor, kinds.RATIO, moser("example 3.1"))


def _projecting(site: Site, name: Any, load: Numbers) -> Numbers:
    calc, si, source = site.calc, site.burial.si, ring.projection_bedding_factor.source
    most = tables.CLASS_B_PROJECTION if si.bedding_class == "B" else tables.PROJECTION_RATIOS[-1]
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
    formula, classes = ring.projection_bedding_factor, np.unique(name).tolist()
    reaction = _by_class(tables.PROJECTION_BEDDING_TERMS, name)
    push = _by_class({each: projection_terms(each, projection)[1] for each in classes}, name)
    calc.record("Term for the bedding", "N", reaction, kinds.RATIO, source)
    calc.record("Term for the side pressure", "x", push, kinds.RATIO, source)
    arguments = {"projection_ratio": projection, "side_pressure_ratio": side}
    factors = {each: formula.si(bedding_class=each, **arguments) for each in classes}
    return calc.record(EARTH, formula.equation, _by_class(factors, name), kinds.RATIO, source)


def live_bedding_factor(site: Site, bedding_class: BeddingClass) -> Numbers:
    """Return B_FLL."""
    calc = site.calc
    if site.criteria.live_bedding_factor is not None:
        return site.criterion("live_bedding_factor")
    if bedding_class is not None:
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


def installation_factor(site: Site, bedding_class: BeddingClass, shape: str | None) -> Numbers:
    """Return F_I."""
    if site.criteria.installation_factor is not None:
        return site.criterion("installation_factor")
    description = "Installation factor"
    if bedding_class is not None or shape:
        return site.calc.record(description, "F_I", 1.0, kinds.RATIO)
    factor = np.where(site.burial.si.installation == 1, tables.INSTALLATION_1_FACTOR, 1.0)
    equation = "F_I: 1.1 in installation 1, otherwise 1"
    return site.calc.record(description, equation, factor, kinds.RATIO, aashto("D-load"))
