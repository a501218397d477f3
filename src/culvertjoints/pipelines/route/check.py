"""``check_pipeline``: a steel pipeline with bends, under pressure, heat and moving ground."""

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.route import GroundMovement, Route
from culvertjoints.inputs.springs import SoilSprings
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.pipelines.route import route_sheet
from culvertjoints.pipelines.route.arguments import read_arguments
from culvertjoints.pipelines.route.assessment import Assessment
from culvertjoints.pipelines.route.centerline import Centerline
from culvertjoints.pipelines.route.pipeline import Pipeline
from culvertjoints.pipelines.route.result import (
    PipelineProfile,
    PipelineResult,
    case_limit,
    result_fields,
)
from culvertjoints.pipelines.springs import SpringsResult
from culvertjoints.report import RouteSketch
from culvertjoints.report.record import FrozenMapping
from culvertjoints.units import NumberLike, QuantityLike, require

__all__ = ["PipelineResult", "check_pipeline"]


@public
def check_pipeline(
    pipe: SteelPipe | str,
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
    vehicle: Vehicle | Railway | str | None = None,
    roadway: QuantityLike | None = None,
    soil_modulus: QuantityLike | None = None,
    design_factor: NumberLike = 1.0,
    increments: int = 20,
    element_length: QuantityLike | None = None,
) -> PipelineResult:
    """Check a pipeline along a route, and find how much more ground movement it can take.

    Pressure, heat and any unsupported weight act first, on a pipe that the soil restrains. Then
    the ground moves, with the line under pressure, at half pressure or empty, and the pressure may
    change afterward. Each check takes its worst case, with and without each load that may be
    absent. The ring is also checked under its cover and its traffic, by ALA (2001).

    Parameters
    ----------
    pipe : SteelPipe or str
        The pipe of the straights, or its designation, such as "24 in X52 STD".
    route : Route
        The pipe's axis, with its bends, its ends and any voids beneath it.
    ground : GroundMovement
        How the ground moves. Left out, it stays still.
    loads : SectionLoads
        The design loads, the same all along. An axial force is one that the pipe was laid with.
        Without an earth load, the weight of the springs' cover acts.

    Returns
    -------
    PipelineResult
        The checks, the first limit state of each load case, and the values along the route.

    Examples
    --------
    Heat alone, far from bends, gives N = −E·A·α·ΔT = −210 GPa × 12,416 mm² × 1.2e-5 × 20:

    >>> pipe = SteelPipe(outside_diameter="323.9 mm", thickness="12.7 mm", yield_stress="360 MPa")
    >>> route = Route(points=[("0 m", "0 m", "0 m"), ("30 m", "0 m", "0 m")])
    >>> springs = SoilSprings(stiffness="4 MPa", bearing_capacity="120 kN/m",
    ...                       uplift_capacity="40 kN/m", friction="15 kN/m", slip="5 mm")
    >>> result = check_pipeline(pipe, route, springs, temperature_change="20 K")
    >>> round(result.least_axial_force.m_as("kN"))
    -626
    """
    arguments = read_arguments(
        pipe,
        springs,
        loads,
        temperature_change=temperature_change,
        ovalization=ovalization,
        tensile_strain_limit=tensile_strain_limit,
        pressure_range=pressure_range,
        temperature_range=temperature_range,
        vehicle=vehicle,
        roadway=roadway,
        soil_modulus=soil_modulus,
        design_factor=design_factor,
        increments=increments,
        element_length=element_length,
    )
    expect(route, "route", Route)
    expect(ground, "ground", GroundMovement, type(None))
    ground, radii, ends = ground or GroundMovement(), route.si.bend_radius, route.si.ends
    pipeline = arguments.pipeline(
        Centerline(np.array(route.si.points), np.array(0.0 if radii is None else radii)),
        (ground.si.x, ground.si.y, ground.si.settlement),
        (ends, ends) if isinstance(ends, str) else ends,
        route.si.bend_thickness,
        route.si.voids,
    )
    _validate_model(pipeline, arguments.springs)
    found = Assessment(arguments, pipeline, "route")

    calc = arguments.start_sheet("Steel pipeline in moving ground", route=route, ground=ground)
    route_sheet.add_route(calc, route, pipeline)
    settlement = ground.si.settlement if ground.settlement else None
    marks = route_sheet.sketch_marks(found.governing)
    calc.sketch(RouteSketch(pipeline.line.points, marks, settlement))
    found.add_checks(calc, "ground's movement")
    fields, profile = result_fields(found.given)
    return PipelineResult(
        **fields,
        profile=PipelineProfile(**profile),
        cases=FrozenMapping({name: case_limit(case) for name, case in found.outcomes.items()}),
        governing_case=found.governing_case,
        sheet=calc.sheet(),
    )


def _validate_model(pipeline: Pipeline, springs: SoilSprings) -> None:
    """Refuse impossible bends, and springs that lack a direction in which the pipe moves."""
    line, moves, side = pipeline.line, pipeline.movements, pipeline.line.side
    half = pipeline.diameter / 2
    problem = "must be less than half of outside_diameter"
    require(pipeline.bend_thickness < half, "bend_thickness", problem)
    if pipeline.ovalizes:
        problem = "must be greater than half of outside_diameter, unless ovalization=False"
        require(bool(np.all(line.radii > half)), "bend_radius", problem)
    noise = 1e-6 * np.abs(moves).max()
    if side is None or np.abs(moves @ side).max() > noise:
        springs.need("lateral_stiffness", "as the route or the ground leaves one vertical plane")
    if len(line.angles) or np.abs(moves @ line.directions[0]).max() > noise:
        springs.need("friction", "as the route has bends or the ground moves along it")
