"""``check_barrel``: the ring checks of a pipe, each in its worst load case."""

from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, NamedTuple

from culvertjoints.catalog.designation import read_pipe
from culvertjoints.culverts.unknowns import as_weakest, say_what_it_needs, warn_of_unknown_bedding
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError, MissingInputError
from culvertjoints.formula import read_flag
from culvertjoints.governing import Worst
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial, Jacked, Trench
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.inputs.vehicle import HL93, Railway, Vehicle
from culvertjoints.loading.footings import with_footings_as_surcharge
from culvertjoints.loading.load_cases import LoadCase, factors_for, load_cases, read_traffic
from culvertjoints.loading.site import Site
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.materials import MATERIALS, PipeMaterial, material_of
from culvertjoints.materials.installation import INSTALLATION
from culvertjoints.report import Calculation, CheckResult, SectionSketch, Sheet
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.units import Kind, MaybeNone, Number, Quantity, kinds
from culvertjoints.units.annotations import Numbers

LimitState = Literal["strength I", "strength II", "flood"]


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
    "corner_pressure": Field("Corner pressure", kinds.PRESSURE),
    "construction_cover": Field("Cover in construction", kinds.LENGTH),
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class BarrelResult(CheckResult):
    """The ring checks of a pipe. Loads are unfactored, and a field that does not apply is None.

    ``earth_load``, ``live_load`` and ``fluid_load`` are per length of pipe, and ``live_pressure``
    is at the crown. For rigid pipe, ``bearing_strength``, ``d_load`` and ``pipe_class`` are what
    the pipe needs; the class is "I" to "V", or "special" above those. For flexible pipe,
    ``deflection`` is the change in diameter, and ``corner_pressure`` is that of a pipe-arch. Those
    are the greatest over the load cases; the other fields belong to the loads as given.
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
    corner_pressure: Quantity | MaybeNone = None


#: A result holds the greatest of these over the load cases, and the rest under the loads as given.
GREATEST = ("bearing_strength", "d_load", "deflection", "corner_pressure")


class BarrelOptions(NamedTuple):
    """The validated options of a barrel check."""

    vehicle: Vehicle | Railway | None
    direction: str
    factors: LoadFactors
    criteria: BarrelCriteria
    limit_state: str
    fluid: bool
    condition: Condition | None


@public
def check_barrel(
    pipe: Pipe | SteelPipe | str,
    burial: Burial,
    *,
    vehicle: Vehicle | Railway | str | None = HL93,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: LimitState = "strength I",
    fluid: bool = True,
    direction: Direction = "across",
    condition: Condition | None = None,
) -> BarrelResult:
    """Check a pipe's cross section as a ring, with flotation and the least cover.

    This is one part of ``check_culvert``. Each check takes its worst load case: with the
    ``vehicle`` and without it, and likewise with the burial's water table, surcharge and footings.

    Rigid pipe gets the three-edge bearing strength, D-load and class that it needs. Corrugated
    metal pipe gets AASHTO's article 12.7 and the Iowa deflection. Thermoplastic pipe gets PPI's
    whole method, or its tables of fill heights where the wall is not known.

    Returns
    -------
    BarrelResult
        The checks, the loads behind them and the sheet.

    Examples
    --------
    ACPA's example 4-2 prints 1,768 lbf/ft/ft, without AASHTO's factor of 1.1:

    >>> burial = Burial(cover="35 ft", installation=1)
    >>> result = check_barrel("48 in RCP", burial, vehicle=None, fluid=False)
    >>> round(result.d_load.m_as("lbf/ft/ft") / 1.1), result.pipe_class
    (1768, 'IV')
    """
    pipe = read_pipe(pipe)
    options = read_barrel_options(
        pipe, burial, vehicle, direction, factors, criteria, limit_state, fluid, condition
    )
    require_inputs(pipe, burial, condition)
    return barrel_result(pipe, burial, options, alone=True)


def read_barrel_options(
    pipe: object,
    burial: Burial,
    vehicle: object,
    direction: str,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: str = "strength I",
    fluid: bool = True,
    condition: Condition | None = None,
) -> BarrelOptions:
    """Validate the arguments of a barrel check."""
    material = material_of(pipe)
    expect(burial, "burial", Burial)
    expect(factors, "factors", LoadFactors)
    expect(criteria, "criteria", BarrelCriteria)
    expect(condition, "condition", Condition, type(None))
    limit_state = read_option(limit_state, "limit_state", LimitState)
    if limit_state not in material.limit_states:
        raise InputError("limit_state", f"{material.words} pipe is checked in Strength I only")
    direction, fluid = read_option(direction, "direction", Direction), read_flag(fluid, "fluid")
    traffic = read_traffic(vehicle)
    return BarrelOptions(traffic, direction, factors, criteria, limit_state, fluid, condition)


def require_inputs(pipe: object, burial: Burial, condition: Condition | None) -> None:
    """Refuse to go on without an input that the ring's method rests on.

    Of a buried pipe little may be known, so whatever can be checked is checked.
    """
    for missing in material_of(pipe).missing_inputs(burial).values():
        if missing.essential and condition is None:
            raise MissingInputError(missing.field, f"is missing. {missing.advice}")


def barrel_result(
    pipe: object, burial: Burial, options: BarrelOptions, *, alone: bool = False
) -> BarrelResult:
    """Make every check that the inputs allow, and list the others as unchecked.

    Where this check stands ``alone``, it also says what a buried pipe would need to pass.
    """
    material, vehicle = material_of(pipe), options.vehicle
    inputs = {"pipe": pipe, "burial": burial, **options._asdict()}
    calc = Calculation(f"Barrel of {material.words} pipe", material.system, **inputs)
    if isinstance(pipe, Pipe):
        calc.scope = (
            "This is the ring alone. The joints, and bending along the pipe, are not checked."
        )
    as_given = material
    if options.condition is not None:
        material = as_weakest(calc, material)
    others = {name for other in MATERIALS.values() for name in other.criteria} - {
        *material.criteria
    }
    reason = f"The check of {material.words} pipe has no place for it."
    note_unused(calc, options.criteria, sorted(others), reason)

    runs = _run_cases(material, burial, options, calc)
    levels = material.water_levels(burial, options.criteria)
    sheets = {name: sheet for name, (sheet, _) in runs.items()}
    # Each load case may have a water level of its own, which was not given.
    calc.take_worst(sheets, apart_from=Burial.specs["water_table"] if levels else None)
    calc.use(burial, "water_table")

    def sheets_for(rules: PipeMaterial[Any], ground: Burial) -> list[Sheet]:
        return [sheet for sheet, _ in _run_cases(rules, ground, options, calc).values()]

    left: Numbers = 1.0
    if options.condition is not None:
        left = options.condition.si.remaining
        elsewhere = partial(sheets_for, material)
        warn_of_unknown_bedding(calc, material, burial, options.criteria, elsewhere)
        if alone:
            say_what_it_needs(calc, as_given, lambda other: sheets_for(material_of(other), burial))
    found = dict(next(iter(runs.values()))[1])
    for name in (name for name in GREATEST if name in found):
        found[name] = Worst.among([values[name] for _, values in runs.values()]).value
        if name != "bearing_strength":
            calc.summarize(FIELDS[name].words, found[name], FIELDS[name].kind)
    needed = material.class_for(found["d_load"] / left) if "d_load" in found else None
    if needed is not None:
        needed = calc.output_text(needed)
        calc.summarize("Class needed", needed, None)  # type: ignore[arg-type]
    calc.sketch(sketch_of(material, burial, vehicle))
    return BarrelResult(
        sheet=calc.sheet(),
        pipe_class=needed,
        **{name: calc.output(found.get(name), field.kind) for name, field in FIELDS.items()},
    )


def _run_cases(
    material: PipeMaterial[Any], burial: Burial, options: BarrelOptions, whole: Calculation
) -> dict[str, tuple[Sheet, dict[str, Numbers]]]:
    """Return the sheet and the results of each load case, the loads as given first."""
    options = options._replace(factors=factors_for(options.vehicle, options.factors))
    cases = load_cases(
        burial,
        options.vehicle,
        flood=options.limit_state == "flood",
        water_levels=material.water_levels(burial, options.criteria),
    )
    return {case.name: _run(material, case, options, whole) for case in cases}


def _run(
    material: PipeMaterial[Any], case: LoadCase[Any], options: BarrelOptions, whole: Calculation
) -> tuple[Sheet, dict[str, Numbers]]:
    """Return the sheet and the results of one load case."""
    calc = whole.draft()
    calc.section("Pipe")
    material.list_size(calc)
    burial = with_footings_as_surcharge(calc, case.burial, material.outside, rigid=material.rigid)
    if burial is not case.burial:
        calc.section("Wall")
    site = Site(
        **options._replace(vehicle=case.vehicle)._asdict(),
        calc=calc,
        burial=burial,
        as_given=case.burial,
        inside=material.inside,
        outside=material.outside,
        cover=calc.use(burial, "cover").cover,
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
    arching, soil, is_round = burial.arching, burial.embedment, material.shape is None
    trench = arching.si if isinstance(arching, Trench) else None
    return SectionSketch(
        material.inside.span,
        material.outside.span,
        burial.si.cover,
        trench and trench.width,
        burial.si.water_table,
        "" if vehicle is None else vehicle.name,
        inside=None if is_round else material.inside,
        outside=None if is_round else material.outside,
        bedding=material.bedding_words(burial),
        bedding_width=None if soil is None else soil.si.width,
        trench_depth=trench and trench.depth,
        bore=arching.si.bore if isinstance(arching, Jacked) else None,
        footings=tuple((f.si.offset, f.si.width, f.si.depth) for f in burial.footings),
        bedding_covers_crown=not material.rigid,
    )
