"""A route on a sheet, and the checks of its bends that need no ground movement."""

import dataclasses

import numpy as np

from culvertjoints import plastic
from culvertjoints.inputs.route import Route
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.route import analysis, mesh
from culvertjoints.pipelines.route.assessment import Options, sketch_marks
from culvertjoints.pipelines.route.path import Path
from culvertjoints.pipelines.steel.check import check_steel
from culvertjoints.pipelines.steel.cycles import ALTERNATE_YIELDING, PEAK_HOOP_STRESS
from culvertjoints.report import Calculation, Check, Column, RouteSketch
from culvertjoints.sources import gresnigt
from culvertjoints.units import from_si, kinds, to_si

ALTERNATE_BENDING = "alternate_bending"


def add_route(calc: Calculation, route: Route, path: Path) -> None:
    """List the points with their bends, and sketch them."""
    line = path.stepper.pipeline.line
    calc.use(route, "bend_thickness", "ends")
    calc.section("Route")
    columns = [Column("Station", line.stations, kinds.LENGTH)]
    columns += [Column(n, v, kinds.LENGTH) for n, v in zip("xyz", line.points.T, strict=True)]
    if len(line.angles):
        angles, radii = np.zeros((2, len(line.points)))
        angles[line.corners], radii[line.corners] = line.angles, line.radii
        columns += [Column("Turn", angles, kinds.ANGLE), Column("Radius", radii, kinds.LENGTH)]
    calc.table(columns)
    settlement = path.stepper.pipeline.ground[2]
    calc.sketch(
        RouteSketch(line.points, sketch_marks(path), settlement if settlement.size else None)
    )


def add_bend_checks(
    calc: Calculation,
    pipe: SteelPipe,
    loads: SectionLoads,
    path: Path,
    sizes: mesh.Sizes,
    options: Options,
) -> None:
    """Check the hoop stress in the sharpest bend, and the bends under cycles of load."""
    pipeline = path.stepper.pipeline
    if not len(pipeline.line.angles):
        return
    wall, factors = pipeline.with_wall(pipeline.bend_thickness), pipeline.hoop_factors
    calc.section("Pressure in the sharpest bend")
    calc.record("Wall thickness", "t", wall.thickness, kinds.SIZE)
    calc.step(
        "Mean radius",
        plastic.mean_radius,
        outside_diameter=pipeline.diameter,
        thickness=wall.thickness,
    )
    calc.record(
        "Bend factor at the inner side",
        "f",
        factors.max(),
        kinds.RATIO,
        plastic.intrados_factor.source,
    )
    sizes_of_wall = {"radius": wall.radius, "thickness": wall.thickness}
    stress = calc.step(
        "Hoop stress",
        plastic.hoop_stress,
        pressure=wall.pressure,
        bend_factor=factors.max(),
        **sizes_of_wall,
    )
    calc.check(
        "bend_hoop_stress", abs(stress), wall.yield_stress, kinds.STRESS, plastic.hoop_stress.source
    )
    if any(value is not None for value in options.cycle):
        _add_alternate_yielding(calc, pipe, loads, path, options)
        _add_alternate_bending(calc, path, sizes, options)


def _add_alternate_yielding(
    calc: Calculation, pipe: SteelPipe, loads: SectionLoads, path: Path, options: Options
) -> None:
    """Alternate yielding of the wall in the most turned hinge of each shape, by ``check_steel``."""
    hinges, hinge_states, pipeline = (
        path.stepper.bends,
        path.design.hinge_states,
        path.stepper.pipeline,
    )
    wall = dataclasses.replace(pipe, thickness=from_si(pipeline.bend_thickness, kinds.SIZE))
    ranges = {
        "pressure_range": from_si(options.cycle.pressure_range, kinds.PIPE_PRESSURE),
        "temperature_range": from_si(options.cycle.temperature_range, kinds.TEMPERATURE_CHANGE),
    }
    # The widest bends are straight pipe, but with the bends' wall.
    results = [check_steel(wall, loads, **ranges)]
    order = np.argsort(hinge_states.rotation)
    order = order[[hinges.shapes[i].has_curves for i in order]] if len(order) else order
    for (shape, sense), at in {(hinges.shapes[i], hinge_states.sense[i]): i for i in order}.items():
        bend = Bend(
            radius=from_si(shape.bend.radius, kinds.SIZE),
            angle=from_si(shape.bend.angle, kinds.ANGLE),
            straight_thickness=pipe.thickness,
        )
        pressed = dataclasses.replace(
            loads, support_load=from_si(hinge_states.loads[at, 0], kinds.LINE_LOAD)
        )
        rotation = from_si(sense * hinge_states.rotation[at] * shape.bend.angle, kinds.ANGLE)
        results.append(check_steel(wall, pressed, bend=bend, rotation=rotation, **ranges))
    for name in (ALTERNATE_YIELDING, PEAK_HOOP_STRESS):
        checks: list[Check] = [result.checks[name] for result in results if name in result.checks]
        if checks:
            worst = max(checks, key=lambda check: check.ratio)
            demand, capacity = (to_si(v, worst.kind, name) for v in (worst.demand, worst.capacity))
            calc.check(f"bend_{name}", demand, capacity, worst.kind, worst.source)


def _add_alternate_bending(
    calc: Calculation, path: Path, sizes: mesh.Sizes, options: Options
) -> None:
    """A cycle of pressure and heat bends the pipe at its bends. The range of stress fits inside
    the yield surface if the cycle, acting alone, does not yield a steel that is twice as strong."""
    pipeline = path.stepper.pipeline
    pressure, change = (float(value or 0.0) for value in options.cycle)
    section = pipeline.section
    steady = dict.fromkeys(("earth_load", "axial_force", "shear", "torsion"), 0.0)
    cycled = dataclasses.replace(
        pipeline,
        section=dataclasses.replace(
            section, yield_stress=2 * section.yield_stress, pressure=pressure, **steady
        ),
        temperature_change=change,
        ground=(np.zeros((2, 0)),) * 3,
        strain_limit=None,
    )
    cycle = analysis.analyze(cycled, sizes, options.increments, 1.0)
    used = cycle.stepper.yielding(cycle.last)
    used = max(used, 1 / max(cycle.last.restraint, 1e-3)) + 1e-3 if cycle.limit else used
    calc.section("Alternate bending")
    calc.record("Range of stress from the cycle alone, over 2·σ_e", "", used, kinds.RATIO)
    calc.check(ALTERNATE_BENDING, used, 1.0, kinds.RATIO, gresnigt("section 4.5"))
