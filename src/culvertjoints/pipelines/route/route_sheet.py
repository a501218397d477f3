"""A route on a sheet: its points, its ground, its weight, and the checks of pressure and cycles."""

import dataclasses

import numpy as np

from culvertjoints import plastic, springs
from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.inputs.route import Route
from culvertjoints.inputs.steel import Bend
from culvertjoints.pipelines.route.analysis import Analysis
from culvertjoints.pipelines.route.arguments import Arguments
from culvertjoints.pipelines.route.load_cases import AS_GIVEN
from culvertjoints.pipelines.route.outcome import Outcome
from culvertjoints.pipelines.route.pipeline import Pipeline, Traffic, restrained_force
from culvertjoints.pipelines.route.structure import Structure
from culvertjoints.pipelines.steel.arguments import add_design_factor
from culvertjoints.pipelines.steel.check import check_steel
from culvertjoints.pipelines.steel.cycles import (
    ALTERNATE_YIELDING,
    PEAK_HOOP_STRESS,
    add_straight_cycle,
)
from culvertjoints.pipelines.steel.limit_states import add_pressure_checks, in_words
from culvertjoints.pipelines.steel.load_cases import MEAN_PRESSURE
from culvertjoints.pipelines.steel.section import record_equation
from culvertjoints.plastic.straight.equations import demands
from culvertjoints.report import Calculation, Column
from culvertjoints.sources import gresnigt
from culvertjoints.units import from_si, kinds

ALTERNATE_BENDING = "alternate_bending"
BEND_HOOP_STRESS = "bend_hoop_stress"
LABELS = {
    ALTERNATE_BENDING: "Alternate bending",
    BEND_HOOP_STRESS: "Hoop stress in a bend",
    f"bend_{ALTERNATE_YIELDING}": "Alternate yielding in a bend",
    f"bend_{PEAK_HOOP_STRESS}": "Hoop stress in a bend, at the top of the cycle",
}
# A longer profile is shown by its sketch and this many of its points.
_PROFILE_POINTS = 7


def add_route(calc: Calculation, route: Route, pipeline: Pipeline) -> None:
    """List the ends and the voids, and tabulate the points with their bends."""
    line = pipeline.line
    calc.use(route, "bend_thickness")
    source = "default" if route.ends == "continuous" else "given"
    calc.given("Ends", "", ", then ".join(dict.fromkeys(pipeline.ends)), source=source)
    calc.section("Route of the pipe's axis")
    columns = [Column("Station", line.stations, kinds.LENGTH)]
    columns += [Column(n, v, kinds.LENGTH) for n, v in zip("xyz", line.points.T, strict=True)]
    if len(line.angles):
        angles, radii = np.zeros((2, len(line.points)))
        angles[line.corners], radii[line.corners] = line.angles, line.radii
        columns += [Column("Turn", angles, kinds.ANGLE), Column("Radius", radii, kinds.LENGTH)]
    calc.table(columns)


def add_ground(calc: Calculation, pipeline: Pipeline) -> None:
    """Tabulate the ground's movement. A long profile is shown by the points that shape it most."""
    headings = ("Movement in x", "Movement in y", "Settlement")
    for heading, rows in zip(headings, pipeline.ground, strict=True):
        if count := rows.shape[1]:
            shown = _outline(rows)
            calc.section(
                f"{heading} ({len(shown)} of {count} points)" if len(shown) < count else heading
            )
            at, by = rows[:, shown]
            calc.table([Column("Station", at, kinds.LENGTH), Column(heading, by, kinds.SIZE)])


def _outline(rows: Array) -> list[int]:
    """Return a profile's ends and extremes, and then the points furthest from the outline."""
    stations, values = rows
    if len(values) <= _PROFILE_POINTS:
        return list(range(len(values)))
    shown = sorted({0, len(values) - 1, int(values.argmin()), int(values.argmax())})
    for _ in range(_PROFILE_POINTS - len(shown)):
        error = np.abs(values - np.interp(stations, stations[shown], values[shown]))
        shown = sorted({*shown, int(error.argmax())})
    return shown


def add_beam(calc: Calculation, pipeline: Pipeline, structure: Structure) -> None:
    """Write down the beam, its restrained force and any weight that it must carry."""
    section, lengths = pipeline.section, structure.frame.lengths[structure.on_route]
    calc.section("Beam analysis")
    calc.step("Flexural rigidity", plastic.flexural_rigidity, **section.geometry)
    force = pipeline.force(section)
    record_equation(calc, "Axial force where the soil restrains", restrained_force, force)
    mesh = f"{len(lengths):,}, of {calc.show(lengths, kinds.SIZE)}"
    calc.record("Elements on the route", "", mesh, None)
    if not pipeline.has_span:
        return
    calc.section("Weight where the support is lost")
    weights = pipeline.own_weight
    for description, symbol, name in (
        ("Unit weight of steel", "γ_s", "steel_unit_weight"),
        ("Unit weight of the contents", "γ_c", "contents_unit_weight"),
        ("Unit weight of any water outside", "γ_w", "water_unit_weight"),
    ):
        calc.record(description, symbol, weights[name], kinds.UNIT_WEIGHT)
    calc.step("Weight of pipe and contents", springs.pipe_weight, **weights)
    spans = structure.spans
    covers = [pipeline.cover_weight(structure.stations[span]).max() for span in spans]
    carried = [structure.unsupported_weight[span].max() for span in spans]
    calc.table(
        [
            Column("From", [structure.nodes[span.start] for span in spans], kinds.LENGTH),
            Column("To", [structure.nodes[span.stop] for span in spans], kinds.LENGTH),
            Column("Weight of the cover", covers, kinds.LINE_LOAD),
            Column("Weight that the pipe carries", carried, kinds.LINE_LOAD),
        ]
    )


def add_pressure(calc: Calculation, pipeline: Pipeline, design_factor: float) -> None:
    """Check the hoop stress in the straights and in the sharpest bend."""
    section = pipeline.section
    calc.section("Pressure")
    add_design_factor(calc, design_factor)
    add_pressure_checks(calc, section, design_factor=design_factor)
    if not len(pipeline.line.angles):
        return
    bent, factor = pipeline.with_wall(pipeline.bend_thickness), pipeline.hoop_factors.max()
    calc.section("Pressure in the sharpest bend")
    calc.record("Wall thickness", "t_b", bent.thickness, kinds.SIZE)
    symbols = {"t": "t_b", "r": "r_b", "f": "f_b"}
    record_equation(calc, "Mean radius", plastic.mean_radius, bent.radius, symbols)
    calc.record(
        "Factor at the inner side", "f_b", factor, kinds.RATIO, plastic.intrados_factor.source
    )
    stress = calc.step(
        "Hoop stress",
        plastic.hoop_stress,
        symbols=symbols,
        pressure=bent.pressure,
        radius=bent.radius,
        thickness=bent.thickness,
        bend_factor=factor,
    )
    allowed = design_factor * section.yield_stress
    calc.check(BEND_HOOP_STRESS, abs(stress), allowed, kinds.STRESS, plastic.hoop_stress.source)


def add_cycles(
    calc: Calculation, arguments: Arguments, outcomes: dict[str, Outcome], analysis: Analysis
) -> None:
    """Check the cycles of pressure and heat, in a pipe that was bent while it was in service."""
    pipeline = outcomes[AS_GIVEN].pipeline
    section, cycle = pipeline.section, arguments.cycle
    in_service = [
        outcome
        for outcome in outcomes.values()
        if not outcome.pressure_changed
        and outcome.pressure >= min(MEAN_PRESSURE * section.pressure, section.pressure)
    ]
    greatest = max(
        demands.repressurized_ovalization.si(
            ovalization=outcome.sections.ovalization.max(),
            pressure=outcome.pressure,
            design_pressure=section.pressure,
            collapse_pressure=section.collapse_pressure,
        )
        for outcome in in_service
    )
    cycles = any(value is not None for value in cycle)
    if cycles:
        calc.section("Ovalization in service")
        description = "Greatest in the straights, bent at half of the pressure or more"
        calc.record(description, "a", greatest, kinds.SIZE, gresnigt("section 7.4"))
    add_straight_cycle(calc, arguments.pipe, section, cycle, greatest)
    if cycles and len(pipeline.line.angles):
        _add_bend_cycles(calc, arguments, pipeline, in_service)
        _add_alternate_bending(calc, arguments, pipeline, analysis)


def _add_bend_cycles(
    calc: Calculation, arguments: Arguments, pipeline: Pipeline, in_service: list[Outcome]
) -> None:
    """Check alternate yielding with ``check_steel``, for each shape of bend where it turns most."""
    pipe, loads, cycle = arguments.pipe, arguments.loads, arguments.cycle
    wall = dataclasses.replace(pipe, thickness=from_si(pipeline.bend_thickness, kinds.SIZE))
    ranges = {
        "pressure_range": from_si(cycle.pressure_range, kinds.PIPE_PRESSURE),
        "temperature_range": from_si(cycle.temperature_range, kinds.TEMPERATURE_CHANGE),
    }
    most_turned: dict[tuple[float, float, float], tuple[float, float]] = {}
    for outcome in in_service:
        for index, sense, rotation, reaction in _turned_bends(outcome):
            shape = pipeline.bends[index].radius, pipeline.bends[index].angle, sense
            most_turned[shape] = max((rotation, reaction), most_turned.get(shape, (0.0, 0.0)))
    # Bends whose sections stay round are straight pipe, but with their own wall.
    results = [] if most_turned else [check_steel(wall, loads, **ranges)]
    for (radius, angle, sense), (rotation, reaction) in most_turned.items():
        bend = Bend(
            radius=from_si(radius, kinds.SIZE),
            angle=from_si(angle, kinds.ANGLE),
            straight_thickness=pipe.thickness,
        )
        pressed = dataclasses.replace(loads, support_load=from_si(reaction, kinds.LINE_LOAD))
        turned = from_si(sense * rotation * angle, kinds.ANGLE)
        results.append(check_steel(wall, pressed, bend=bend, rotation=turned, **ranges))
    for name in (ALTERNATE_YIELDING, PEAK_HOOP_STRESS):
        if checks := [result.checks[name] for result in results if name in result.checks]:
            worst = max(checks, key=lambda check: check.ratio).compared()
            calc.check(f"bend_{name}", worst.demand, worst.capacity, worst.kind, worst.source)


def _turned_bends(outcome: Outcome) -> list[tuple[int, float, float, float]]:
    """Return the bend's index, its sense, its rotation η and its soil reaction, for each hinge.

    A nearly straight bend has no hinge, and is taken at its most bent point.
    """
    stepper, found, sections = outcome.path.stepper, outcome.hinge_states, outcome.sections
    turned = [
        (int(index), found.sense[hinge], found.rotation[hinge], found.loads[hinge, 0])
        for hinge, index in enumerate(stepper.bends.bend)
    ]
    owners = stepper.structure.bend.repeat(2)
    for index, bend in enumerate(outcome.pipeline.bends):
        if bend.nearly_straight and (points := np.flatnonzero(owners == index)).size:
            at = points[np.argmax(sections.reached[points])]
            reaction = sections.section.support_load[at]
            turned.append((index, 1.0, sections.reached[at] * bend.radius, reaction))
    return turned


def _add_alternate_bending(
    calc: Calculation, arguments: Arguments, pipeline: Pipeline, analysis: Analysis
) -> None:
    """Check the bending that a cycle of pressure and heat causes at the bends.

    The range of stress fits inside the yield surface if the cycle, acting alone, does not yield a
    steel that is twice as strong.
    """
    pressure, change = (float(value or 0.0) for value in arguments.cycle)
    steady = dict.fromkeys(("earth_load", "axial_force", "shear", "torsion"), 0.0)
    stronger = 2 * pipeline.section.yield_stress
    cycled = dataclasses.replace(
        pipeline.with_loads(yield_stress=stronger, pressure=pressure, **steady),
        temperature_change=change,
        ground=(np.zeros((2, 0)),) * 3,
        strain_limit=None,
        traffic=Traffic(),
        loses_support=False,
    )
    path = analysis.run(cycled, 1.0)[0].path
    used = path.stepper.yielding(path.last)
    if path.limit:
        used = max(used, 1 / max(path.last.restraint, 1e-3)) + 1e-3
    calc.record("Range of bending stress from the cycle, over 2·σ_e", "", used, kinds.RATIO)
    calc.check(ALTERNATE_BENDING, used, 1.0, kinds.RATIO, gresnigt("section 4.5"))


def sketch_marks(outcome: Outcome) -> list[tuple[str, float]]:
    """Return the words and the station of each place for a sketch to point at."""
    pipeline, line = outcome.pipeline, outcome.pipeline.line
    words = in_words(outcome.limit) if outcome.limit else "nearest to a limit"
    marks = [(words.capitalize(), min(max(outcome.place, line.start), line.end))]
    return marks + [("Void", float(void.mean())) for void in pipeline.voids[:3]]
