"""``check_pipeline``: a steel pipeline with bends, under pressure, heat and moving ground."""

import numpy as np

from culvertjoints.inputs.arguments import expect, read_single
from culvertjoints.inputs.plausibility import range_warnings
from culvertjoints.inputs.route import GroundMovement, Route
from culvertjoints.inputs.springs import SoilSprings
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.pipelines.route import analysis, assessment, mesh, notes, route_sheet
from culvertjoints.pipelines.route.case_sheet import add_case
from culvertjoints.pipelines.route.centerline import Centerline
from culvertjoints.pipelines.route.path import Path
from culvertjoints.pipelines.route.pipeline import Pipeline
from culvertjoints.pipelines.route.result import (
    PipelineProfile,
    PipelineResult,
    case_limit,
    result_fields,
)
from culvertjoints.pipelines.springs import (
    SpringsResult,
    add_springs,
    buried_loads,
    read_springs,
)
from culvertjoints.pipelines.steel.limit_states import in_words
from culvertjoints.pipelines.steel.section import add_section, read_loads
from culvertjoints.report import Calculation, Column
from culvertjoints.report.record import FrozenMapping
from culvertjoints.units import NumberLike, QuantityLike, kinds, require, system_of
from culvertjoints.units.limits import ANY

__all__ = ["PipelineResult", "check_pipeline"]

_USUAL_CHANGE = ("0.5 K", "200 K")


def check_pipeline(
    pipe: SteelPipe,
    route: Route,
    springs: SoilSprings | SpringsResult,
    ground: GroundMovement | None = None,
    loads: SectionLoads | None = None,
    *,
    temperature_change: QuantityLike | None = None,
    ovalization: bool = True,
    tensile_strain_limit: NumberLike | None = None,
    pressure_range: QuantityLike | None = None,
    temperature_range: QuantityLike | None = None,
    increments: int = 20,
    element_length: QuantityLike | None = None,
) -> PipelineResult:
    """Check a pipeline along a ``route``, and find how much more ground movement it can take.

    The pressure and the ``temperature_change`` since laying act first, on a pipe that the soil
    restrains. Then the ground moves. Each section's own axial force, shear, torsion and soil
    reaction enter Gresnigt's limit states, and so do any in ``loads``; an ``axial_force`` there is
    one that the pipe was laid with. Pressure, temperature change and that force may each be absent,
    so the checks take the worst with and without them, and at both ends of a ``temperature_range``.
    Without an ``earth_load``, that of the springs acts.

    ``ovalization=False`` keeps every section round, and bends as stiff as straight pipe. The other
    options are those of ``check_settlement``.

    Heat alone, far from bends, gives N = −E·A·α·ΔT = −210 GPa × 12,416 mm² × 1.2e-5 × 20:

    >>> pipe = SteelPipe(outside_diameter="323.9 mm", thickness="12.7 mm", yield_stress="360 MPa")
    >>> route = Route(points=[("0 m", "0 m", "0 m"), ("30 m", "0 m", "0 m")])
    >>> springs = SoilSprings(stiffness="4 MPa", bearing_capacity="120 kN/m",
    ...                       uplift_capacity="40 kN/m", friction="15 kN/m", slip="5 mm")
    >>> result = check_pipeline(pipe, route, springs, temperature_change="20 K")
    >>> round(result.least_axial_force.m_as("kN"))
    -626
    """
    stated, soil = read_loads(pipe, loads), read_springs(springs, pipe)
    loads = buried_loads(stated, soil)
    expect(route, "route", Route)
    expect(ground, "ground", GroundMovement, type(None))
    ground = ground or GroundMovement()
    options = assessment.read_options(
        pipe,
        loads,
        ovalization=ovalization,
        tensile_strain_limit=tensile_strain_limit,
        pressure_range=pressure_range,
        temperature_range=temperature_range,
        increments=increments,
        element_length=element_length,
    )
    change = 0.0
    if temperature_change is not None:
        change = read_single(
            temperature_change, kinds.TEMPERATURE_CHANGE, "temperature_change", ANY
        )
    radii = route.si.bend_radius
    pipeline = assessment.make_pipeline(
        pipe,
        loads,
        options,
        line=Centerline(np.array(route.si.points), np.array(0.0 if radii is None else radii)),
        bend_thickness=float(route.si.bend_thickness or pipe.si.thickness),
        ends=route.ends,
        springs=soil.si,
        ground=(ground.si.x, ground.si.y, ground.si.settlement),
        temperature_change=float(change),
        restrained=True,
    )
    _validate_model(pipeline, soil)
    sizes = mesh.element_sizes(pipeline, options.element_length, "route")
    paths = assessment.follow_cases(pipeline, sizes, options, search=True)
    given, governing = paths[analysis.AS_GIVEN], assessment.governing_case(paths)

    inputs = {"pipe": pipe, "route": route, "springs": soil, "ground": ground, "loads": loads}
    calc = Calculation(
        "Steel pipeline in moving ground", system_of(pipe.outside_diameter), **inputs
    )
    add_springs(calc, springs, stated, loads)
    add_section(calc, pipe, loads, list_support_load=False)
    calc.use(pipe, "thermal_expansion")
    calc.given("Temperature change since laying", "ΔT_0", change, kinds.TEMPERATURE_CHANGE)
    for text, where in range_warnings(
        "temperature_change", change, kinds.TEMPERATURE_CHANGE, _USUAL_CHANGE
    ):
        calc.warn(text, where)
    route_sheet.add_route(calc, route, paths[governing])
    assessment.add_ground(calc, pipeline)
    assessment.add_analysis(calc, pipe, given, options)
    route_sheet.add_bend_checks(calc, pipe, loads, given, sizes, options)
    _add_cases(calc, paths, governing)
    assessment.summarize(calc, paths)
    assessment.warn_of_unknown_earth_load(calc, paths[governing], sizes, options)
    assessment.add_membrane_strain(calc, paths[governing], sizes, options)
    fields, profile = result_fields(given)
    return PipelineResult(
        **fields,
        profile=PipelineProfile(**profile),
        cases=FrozenMapping({name: case_limit(path) for name, path in paths.items()}),
        governing_case=governing,
        sheet=calc.sheet(),
    )


def _validate_model(pipeline: Pipeline, springs: SoilSprings) -> None:
    """Refuse bends that cannot be, and springs that lack a direction in which the pipe moves."""
    line, moves, side = pipeline.line, pipeline.movements, pipeline.line.side
    half = pipeline.diameter / 2
    require(
        pipeline.bend_thickness < half,
        "bend_thickness",
        "must be less than half of outside_diameter",
    )
    if pipeline.ovalizes:
        problem = "must be greater than half of outside_diameter, unless ovalization=False"
        require(bool(np.all(line.radii > half)), "bend_radius", problem)
    noise = 1e-6 * np.abs(moves).max()
    if side is None or np.abs(moves @ side).max() > noise:
        springs.need("lateral_stiffness", "as the route or the ground leaves one vertical plane")
    if len(line.angles) or np.abs(moves @ line.directions[0]).max() > noise:
        springs.need("friction", "as the route has bends or the ground moves along it")


def _add_cases(calc: Calculation, paths: dict[str, Path], governing: str) -> None:
    """Check every case and keep the worst."""
    sheets = {}
    for name, path in paths.items():
        case = Calculation(calc.title, calc.system)
        add_case(case, path, "ground's movement")
        notes.add_range_warnings(case, path)
        sheets[name if len(paths) > 1 else ""] = case.sheet()
    if len(paths) > 1:
        calc.section("Load cases")
        calc.record("The case that governs", "", governing, None)
        calc.table(
            [
                Column("Case", list(paths)),
                Column(
                    "First limit state", [in_words(p.limit or "none up to") for p in paths.values()]
                ),
                Column("Factor", [path.last.factor for path in paths.values()], kinds.RATIO),
            ]
        )
    calc.take_worst(sheets)
    if governing != analysis.AS_GIVEN:
        calc.note(
            f"The pipe takes less movement with {governing} than under the loads as given, for "
            "which the result's peaks, profile and factors stand."
        )
