"""``check_barrel``: the ring checks of a pipe, each in its worst load case."""

from dataclasses import dataclass
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.errors import InputError, MissingInputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial, Trench
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import HL93, Railway, Vehicle
from culvertjoints.loading.load_cases import LoadCase, load_cases, read_traffic
from culvertjoints.loading.site import Site
from culvertjoints.loading.vehicle_layout import DIRECTIONS
from culvertjoints.materials import MATERIALS, PipeMaterial, material_of
from culvertjoints.materials.installation import INSTALLATION
from culvertjoints.report import Calculation, CheckResult, SectionSketch, Sheet
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring.concrete import class_of
from culvertjoints.ring.tables import LIMIT_STATES
from culvertjoints.units import Kind, MaybeNone, Number, Quantity, kinds
from culvertjoints.units.annotations import Numbers


class Field(NamedTuple):
    """What a result's field holds."""

    words: str
    kind: Kind


FIELDS = {
    "earth_load": Field("Earth load", kinds.LINE_LOAD),
    "live_load": Field("Live load", kinds.LINE_LOAD),
    "live_pressure": Field("Live pressure", kinds.PRESSURE),
    "fluid_load": Field("Water in the pipe", kinds.LINE_LOAD),
    "bearing_strength": Field("Bearing strength", kinds.LINE_LOAD),
    "d_load": Field("D-load", kinds.D_LOAD),
    "deflection": Field("Deflection", kinds.SIZE),
    "constrained_modulus": Field("Constrained modulus", kinds.SOIL_MODULUS),
    "prism_pressure": Field("Prism pressure", kinds.PRESSURE),
    "arching_factor": Field("Arching factor", kinds.RATIO),
    "effective_area": Field("Effective area", kinds.WALL_AREA),
    "construction_cover": Field("Cover in construction", kinds.LENGTH),
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BarrelResult(CheckResult):
    """The ring checks of a pipe. Loads are unfactored, and a field that does not apply is None.

    ``earth_load``, ``live_load`` and ``fluid_load`` are per length of pipe, and ``live_pressure``
    is at the crown. For rigid pipe, ``bearing_strength``, ``d_load`` and ``pipe_class`` are what
    the pipe needs; the class is "I" to "V", or "special" above those. For flexible pipe,
    ``deflection`` is the change in diameter. Those are the greatest over the load cases; the other
    fields belong to the loads as given.
    """

    earth_load: Quantity
    live_load: Quantity
    live_pressure: Quantity
    fluid_load: Quantity | MaybeNone = None
    bearing_strength: Quantity | MaybeNone = None
    d_load: Quantity | MaybeNone = None
    pipe_class: str | MaybeNone = None
    deflection: Quantity | MaybeNone = None
    constrained_modulus: Quantity | MaybeNone = None
    prism_pressure: Quantity | MaybeNone = None
    arching_factor: Number | MaybeNone = None
    effective_area: Quantity | MaybeNone = None
    construction_cover: Quantity | MaybeNone = None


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
    material = material_of(pipe)
    expect(burial, "burial", Burial)
    expect(factors, "factors", LoadFactors)
    expect(criteria, "criteria", BarrelCriteria)
    limit_state = read_option(limit_state, "limit_state", LIMIT_STATES)
    if limit_state not in material.limit_states:
        raise InputError("limit_state", f"{material.words} pipe is checked in Strength I only")
    direction = read_option(direction, "direction", DIRECTIONS)
    fluid = read_flag(fluid, "fluid")
    return Options(read_traffic(vehicle), direction, factors, criteria, limit_state, fluid)


def require_inputs(pipe: Pipe, burial: Burial) -> None:
    """Refuse to go on without an input that the ring's method rests on."""
    for missing in material_of(pipe).missing_inputs(burial).values():
        if missing.essential:
            raise MissingInputError(missing.field, f"is missing. {missing.advice}")


def barrel_result(pipe: Pipe, burial: Burial, options: Options) -> BarrelResult:
    """Make every check that the inputs allow, and list the others as unchecked."""
    material, vehicle = material_of(pipe), options.vehicle
    inputs = {"pipe": pipe, "burial": burial, **options._asdict()}
    calc = Calculation(f"Barrel of {material.words} pipe", material.system, **inputs)
    others = {name for other in MATERIALS.values() for name in other.criteria} - {
        *material.criteria
    }
    reason = f"The check of {material.words} pipe has no place for it."
    note_unused(calc, options.criteria, sorted(others), reason)

    cases = load_cases(burial, vehicle, flood=options.limit_state == "flood")
    runs = {case.name: _run(material, case, options, calc) for case in cases}
    calc.take_worst({name: sheet for name, (sheet, _) in runs.items()})
    found = dict(runs[cases[0].name][1])
    for name in (name for name in GREATEST if name in found):
        found[name] = reduce(np.maximum, (values[name] for _, values in runs.values()))
        if name != "bearing_strength":
            calc.summarize(FIELDS[name].words, found[name], FIELDS[name].kind)
    needed = calc.output_text(class_of(found["d_load"])) if "d_load" in found else None
    if needed is not None:
        calc.summarize("Class needed", needed, None)  # type: ignore[arg-type]
    calc.sketch(sketch_of(material, burial, vehicle))
    return BarrelResult(
        sheet=calc.sheet(),
        pipe_class=needed,
        **{name: calc.output(found.get(name), field.kind) for name, field in FIELDS.items()},
    )


def _run(
    material: PipeMaterial[Any], case: LoadCase[Any], options: Options, whole: Calculation
) -> tuple[Sheet, dict[str, Numbers]]:
    """Return the sheet and the results of one load case."""
    calc = whole.draft()
    calc.section("Pipe")
    material.list_size(calc)
    site = Site(
        **options._replace(vehicle=case.vehicle)._asdict(),
        calc=calc,
        burial=case.burial,
        inside=material.inside,
        outside=material.outside,
        cover=calc.use(case.burial, "cover").cover,
    )
    ring = material.checks.ring_type(site, material)
    ring.prepare()
    for check in material.checks:
        check.run(ring)
    ring.finish()
    for check in INSTALLATION:
        check.run(ring)
    return calc.sheet(), ring.results


def placing_checks(material: type[PipeMaterial[Any]]) -> set[str]:
    """Return the names of the checks that are about how the pipe is handled or laid."""
    return {check.name for check in (*material.checks, *INSTALLATION) if check.placing}


def sketch_of(
    material: PipeMaterial[Any], burial: Burial, vehicle: Vehicle | Railway | None
) -> SectionSketch:
    """Return the cross section of a buried pipe, for the picture on a sheet."""
    return SectionSketch(
        material.inside.span,
        material.outside.span,
        burial.si.cover,
        burial.arching.si.width if isinstance(burial.arching, Trench) else None,
        burial.si.water_table,
        "" if vehicle is None else vehicle.name,
    )
