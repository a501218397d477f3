"""``check_barrel``: the ring checks of a pipe, each in its worst load case."""

from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.culverts.barrel import deflection, installation, metal, rigid, thermoplastic
from culvertjoints.culverts.barrel.case import FIELDS, BarrelResult, Found
from culvertjoints.culverts.pipes import MetalKind, PipeKind, RigidKind, ThermoplasticKind, kind_of
from culvertjoints.culverts.pipes.kind import Gap
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.pipes import PIPES, Pipe
from culvertjoints.inputs.vehicle import HL93, Railway, Vehicle
from culvertjoints.loading.cases import (
    LoadCase,
    load_cases,
    read_traffic,
)
from culvertjoints.loading.headings import DIRECTIONS
from culvertjoints.loading.site import Site
from culvertjoints.loading.sketch import sketch_of
from culvertjoints.report import Calculation, Sheet
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring.concrete import class_of
from culvertjoints.ring.tables import LIMIT_STATES
from culvertjoints.units import system_of

#: The check of each kind of pipe, and the criteria that are for some kinds only.
METHODS: dict[type, tuple[Callable[[Site, Any], Found], tuple[str, ...]]] = {
    RigidKind: (rigid.check_rigid, rigid.CRITERIA),
    MetalKind: (metal.check_metal, deflection.CRITERIA + metal.CRITERIA),
    ThermoplasticKind: (
        thermoplastic.check_thermoplastic,
        deflection.CRITERIA + thermoplastic.CRITERIA,
    ),
}
#: A result holds the greatest of these over the load cases, and the rest under the loads as given.
GREATEST = ("bearing_strength", "d_load", "deflection")


class Options(NamedTuple):
    """The validated options of a barrel check."""

    vehicle: Vehicle | Railway | None
    direction: str
    factors: LoadFactors
    criteria: BarrelCriteria
    limit_state: str
    fluid: bool


def check_barrel(
    pipe: Pipe,
    burial: Burial,
    *,
    vehicle: Vehicle | Railway | str | None = HL93,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: str = "strength I",
    fluid: bool = True,
    direction: str = "across",
) -> BarrelResult:
    """Check a pipe's cross section as a ring, with flotation and the least cover.

    Each check takes its worst load case: with the ``vehicle`` (None for none) and without it, and
    likewise with the burial's water table and surcharge. The vehicle crosses the pipe; with a
    ``direction`` of "along" or "both" it drives along it too.

    Rigid pipe gets the three-edge bearing strength, D-load and class that it needs, with the
    weight of a full pipe's water unless ``fluid`` is False. Corrugated metal pipe gets AASHTO's
    article 12.7 and the Iowa deflection. Thermoplastic pipe gets PPI's whole method, in the
    ``limit_state`` "strength I", "strength II" or "flood".

    ACPA's example 4-2 prints 1,768 lbf/ft/ft, without AASHTO's factor of 1.1:

    >>> from culvertjoints import RigidPipe
    >>> pipe = RigidPipe(inside_diameter="48 in", outside_diameter="58 in", length="8 ft")
    >>> burial = Burial(cover="35 ft", installation=1)
    >>> result = check_barrel(pipe, burial, vehicle=None, fluid=False)
    >>> round(result.d_load.m_as("lbf/ft/ft") / 1.1), result.pipe_class
    (1768, 'IV')
    """
    options = read_options(pipe, burial, vehicle, direction, factors, criteria, limit_state, fluid)
    require_inputs(pipe, burial)
    return barrel_result(pipe, burial, options)


def read_options(
    pipe: Pipe,
    burial: Burial,
    vehicle: object,
    direction: str,
    factors: LoadFactors,
    criteria: BarrelCriteria,
    limit_state: str,
    fluid: bool,
) -> Options:
    """Validate the arguments of a barrel check."""
    expect(pipe, "pipe", *PIPES)
    expect(burial, "burial", Burial)
    expect(factors, "factors", LoadFactors)
    expect(criteria, "criteria", BarrelCriteria)
    limit_state, kind = read_option(limit_state, "limit_state", LIMIT_STATES), kind_of(pipe)
    if limit_state not in kind.limit_states:
        raise InputError("limit_state", f"{kind.words} pipe is checked in Strength I only")
    direction = read_option(direction, "direction", DIRECTIONS)
    fluid = read_flag(fluid, "fluid")
    return Options(read_traffic(vehicle), direction, factors, criteria, limit_state, fluid)


def require_inputs(pipe: Pipe, burial: Burial) -> None:
    """Refuse to go on without an input that the ring's method rests on."""
    for gap in kind_of(pipe).barrel_gaps(burial):
        if gap.essential:
            raise InputError(gap.field, f"is missing. {gap.needs}")


def barrel_result(pipe: Pipe, burial: Burial, options: Options) -> BarrelResult:
    """Make every check that the inputs allow, and list the others as unchecked."""
    kind, vehicle = kind_of(pipe), options.vehicle
    inputs = {"pipe": pipe, "burial": burial, **options._asdict()}
    calc = Calculation(f"Barrel of {kind.words} pipe", system_of(pipe.inside_diameter), **inputs)
    others = {name for _, names in METHODS.values() for name in names} - {*METHODS[type(kind)][1]}
    reason = f"The check of {kind.words} pipe has no place for it."
    note_unused(calc, options.criteria, sorted(others), reason)

    cases = load_cases(burial, vehicle, flood=options.limit_state == "flood")
    runs = {case.name: _run(kind, case, options, calc) for case in cases}
    calc.take_worst({name: sheet for name, (sheet, _) in runs.items()})
    found = dict(runs[cases[0].name][1])
    for name in (name for name in GREATEST if name in found):
        found[name] = reduce(np.maximum, (values[name] for _, values in runs.values()))
        if name != "bearing_strength":
            calc.summarize(FIELDS[name].words, found[name], FIELDS[name].kind)
    needed = calc.output_text(class_of(found["d_load"])) if "d_load" in found else None
    if needed is not None:
        calc.summarize("Class needed", needed, None)  # type: ignore[arg-type]
    calc.sketch(sketch_of(pipe, burial, vehicle))
    return BarrelResult(
        sheet=calc.sheet(),
        pipe_class=needed,
        **{name: calc.output(found.get(name), field.kind) for name, field in FIELDS.items()},
    )


def _run(
    kind: PipeKind[Any], case: LoadCase[Any], options: Options, whole: Calculation
) -> tuple[Sheet, Found]:
    """The sheet and the results of one load case."""
    calc, burial = Calculation("", whole.system), case.burial
    calc.shape = whole.shape
    gaps = kind.barrel_gaps(burial)
    if options.limit_state == "flood":
        needs = "A flood is an extreme event: check Strength I too, with the usual water table."
        gaps.append(Gap("limit_state", needs, ("deflection", "service_stress")))
    for name in kind.barrel_checks(burial):
        calc.applies(name, " ".join(gap.needs for gap in gaps if name in gap.checks))
    calc.section("Pipe")
    site = Site(
        **options._replace(vehicle=case.vehicle)._asdict(),
        calc=calc,
        burial=burial,
        inside=kind.pipe.si.inside_diameter,
        outside=kind.outside_diameter(calc),
        cover=calc.use(burial, "cover").cover,
        lacking=frozenset(name for gap in gaps for name in gap.checks),
    )
    found = METHODS[type(kind)][0](site, kind)
    if "buoyancy" in {*kind.barrel_checks(burial)} - site.lacking:
        installation.check_buoyancy(site, kind)
    found["construction_cover"] = installation.check_cover(site, kind)
    return calc.sheet(), found
