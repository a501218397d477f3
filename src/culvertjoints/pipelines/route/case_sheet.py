"""The load cases of a pipeline on a sheet: a table of all, and the working of those that govern."""

import dataclasses
from collections.abc import Collection
from typing import Any

import numpy as np

from culvertjoints import plastic
from culvertjoints.formula import Formula
from culvertjoints.pipelines.route import bends
from culvertjoints.pipelines.route.load_cases import AS_GIVEN, governing_case
from culvertjoints.pipelines.route.outcome import Nearest, Outcome
from culvertjoints.pipelines.route.path import INSTABILITY, NO_EQUILIBRIUM
from culvertjoints.pipelines.route.result import PEAKS, find_peaks
from culvertjoints.pipelines.route.straights import PEAK_MOMENT, TENSILE_STRAIN
from culvertjoints.pipelines.steel.limit_states import CHECKS, in_words
from culvertjoints.pipelines.steel.section import record_equation
from culvertjoints.plastic.straight import states
from culvertjoints.plastic.straight.equations import demands
from culvertjoints.plastic.straight.section import LoadedSection, Wall
from culvertjoints.report import Calculation, Column
from culvertjoints.sources import gresnigt
from culvertjoints.units import exceeds, kinds

SOURCE = gresnigt("section 5.2")
#: The check that the pipe takes the whole of the ground's movement.
SETTLEMENT = "settlement"
LABELS = {
    SETTLEMENT: "Ground movement",
    bends.ROTATION: "Rotation of a bend",
    bends.BOTH_PLANES: "Both planes of a bend together",
}
_CHECKS = {
    **CHECKS,
    TENSILE_STRAIN: (kinds.FRACTION, gresnigt("section 4.3")),
    bends.ROTATION: (kinds.ANGLE, gresnigt("section 7.3")),
    bends.OUT_OF_PLANE: (kinds.MOMENT, gresnigt("7.2-54, 7.2-57, extended")),
    bends.BOTH_PLANES: (kinds.RATIO, "root of the summed squares of the two ratios"),
}
_LIMIT_NOTES = {
    PEAK_MOMENT: "The moment passes its peak before any of Gresnigt's limit states. All further "
    "bending would gather in one hinge, so that peak is taken as the limit.",
    INSTABILITY: "The pipe loses stability: its compression buckles it as a beam, or snaps it out "
    "of the ground. Add cover, or lower the temperature change.",
    NO_EQUILIBRIUM: "No further step, however short, found an equilibrium, so the last one is "
    "taken as the limit. Check that the springs hold the pipe everywhere.",
    bends.OUT_OF_PLANE: "Gresnigt has no theory for a bend that is bent out of its plane, so "
    "first yield in that mode is taken as the limit. A thicker or gentler bend takes more.",
}


def add_cases(calc: Calculation, outcomes: dict[str, Outcome], movement: str) -> None:
    """Make each check in the case that is worst for it. ``movement`` is the ground's, in words."""
    _add_table(calc, outcomes)
    _add_peaks(calc, outcomes)
    _add_bends(calc, outcomes)
    _check_whole_load(calc, outcomes, movement)
    _check_limit_states(calc, outcomes)


def _case_name(name: str, outcomes: dict[str, Outcome]) -> str:
    """Return the name of a case as a check gives it, which is empty if it is the only case."""
    return name if len(outcomes) > 1 else ""


def _add_table(calc: Calculation, outcomes: dict[str, Outcome]) -> None:
    """Tabulate the cases, without the changes of pressure that make little difference."""
    calc.section("Load cases")
    governing = governing_case(outcomes)
    calc.record("The case that governs", "", governing, None)
    first_yield = outcomes[AS_GIVEN].path.yield_factor
    calc.record("Factor at first yield, as given", "", first_yield, kinds.RATIO, SOURCE)
    listed = {
        name: outcome
        for name, outcome in outcomes.items()
        if name == governing or not outcome.pressure_changed or _fails_sooner(outcome)
    }
    rows = listed.values()
    columns = [
        Column("Case", list(listed)),
        Column("First limit state", [in_words(row.limit or "none found") for row in rows]),
    ]
    if outcomes[AS_GIVEN].pipeline.movements.any():
        columns.append(Column("Factor on movement", [row.factor for row in rows], kinds.RATIO))
    if any(row.restraint < 1 for row in rows):
        columns.append(Column("Share of loads", [row.restraint for row in rows], kinds.FRACTION))
    calc.table([*columns, Column("Station", [row.place for row in rows], kinds.LENGTH)])
    calc.note(
        "In each case the pressure may also fall to zero, or rise to its full value, after the "
        "pipe has been bent, while the curvature stays. The table of cases lists such a change "
        "only where it brings a limit state markedly sooner.",
        where=any(outcome.pressure_changed for outcome in outcomes.values()),
    )


def _fails_sooner(outcome: Outcome) -> bool:
    """Return whether a change of pressure brings a limit state at least 2% sooner."""
    last = outcome.path.last
    return outcome.factor < 0.98 * last.factor or outcome.restraint < 0.98 * last.restraint


def _add_peaks(calc: Calculation, outcomes: dict[str, Outcome]) -> None:
    """Tabulate the peaks under the loads as given, and give the head of the sheet its answers."""
    given, governing = outcomes[AS_GIVEN], governing_case(outcomes)
    for name in dict.fromkeys([governing, AS_GIVEN]):
        outcome = outcomes[name]
        if outcome.limit and outcome.pipeline.movements.any():
            words = f"Factor at the first limit state ({in_words(outcome.limit)})"
            words += "" if governing == AS_GIVEN else f", {name}"
            calc.summarize(words, outcome.factor, kinds.RATIO)
            calc.summarize("Its station", outcome.place, kinds.LENGTH)
    peaks, case = find_peaks(given.path), f", {AS_GIVEN}" if len(outcomes) > 1 else ""
    for name in ("peak_moment", "greatest_strain", "least_strain"):
        calc.summarize(PEAKS[name].words + case, peaks[name].value, peaks[name].kind)
    calc.section(f"Along the pipe{case}")
    if (factor := given.path.design.factor) < 1:
        calc.record("Factor on the ground's movement", "", factor, kinds.RATIO)
    calc.table(
        [
            Column("", [PEAKS[name].words for name in peaks]),
            Column("Value", [p.value for p in peaks.values()], [p.kind for p in peaks.values()]),
            Column("Station", [peak.station for peak in peaks.values()], kinds.LENGTH),
        ]
    )


def _add_bends(calc: Calculation, outcomes: dict[str, Outcome]) -> None:
    """Tabulate each bend at its most used hinge, in the case that is worst for any bend."""
    turned = {name: o for name, o in outcomes.items() if bends.BOTH_PLANES in o.nearest}
    if not turned:
        return
    case = max(turned, key=lambda name: turned[name].nearest[bends.BOTH_PLANES].ratio)
    hinges, found = turned[case].path.stepper.bends, turned[case].hinge_states
    limits = hinges.limits(found)
    used, (rotation, greatest) = limits[bends.BOTH_PLANES][0], limits[bends.ROTATION]
    rows = [
        int(np.argmax(np.where(hinges.bend == bend, used, -1))) for bend in np.unique(hinges.bend)
    ]
    calc.section(", ".join(filter(None, ("The bends", _case_name(case, outcomes)))))
    calc.table(
        [
            Column("Station", hinges.stations[rows], kinds.LENGTH),
            Column("Sense", ["closing" if sense > 0 else "opening" for sense in found.sense[rows]]),
            Column("Rotation", rotation[rows], kinds.ANGLE),
            Column("At the limit", greatest[rows], kinds.ANGLE),
            Column("Limit state", [in_words(found.curves[row].limit) for row in rows]),
            Column("Ratio in both planes", used[rows], kinds.RATIO),
        ]
    )


def _check_whole_load(calc: Calculation, outcomes: dict[str, Outcome], movement: str) -> None:
    """Check that the pipe takes all of its loads, and then all of the ground's movement."""
    name = governing_case(outcomes)
    worst, case = outcomes[name], _case_name(name, outcomes)
    movements = worst.pipeline.movements
    if movements.any():
        reached = worst.factor if worst.limit else min(o.factor for o in outcomes.values())
        # Ground that only shifts as a whole can do so by any amount.
        shifts = not (worst.limit or np.ptp(movements, axis=0).any())
        calc.check(SETTLEMENT, 1.0, np.inf if shifts else reached, kinds.RATIO, SOURCE, case=case)
        calc.note(
            f"No limit state is reached up to {calc.show(reached, kinds.RATIO)} times the "
            "movement, where the search ends. Its check uses that as a lower bound.",
            where=not worst.limit and reached > 1,
        )
    if not worst.limit:
        return
    words = in_words(worst.limit)
    if worst.limit in _LIMIT_NOTES:
        calc.note(_LIMIT_NOTES[worst.limit])
    if worst.factor == 0:
        _check_loads_alone(calc, worst, case)
    elif worst.factor < 1:
        calc.note(
            f"The pipe cannot take the whole {movement} ({words}). Each case is checked where it "
            "reaches its first limit state, or at the whole movement if it gets that far."
        )
    calc.note(
        f"The pipe takes less in the case “{name}” than under the loads as given, for which the "
        "result's peaks, profile and factors stand.",
        where=name != AS_GIVEN,
    )


def _check_loads_alone(calc: Calculation, worst: Outcome, case: str) -> None:
    """Record the failure of a pipe that reaches a limit state before the ground moves."""
    assert worst.limit
    words, spans = in_words(worst.limit), worst.pipeline.has_span
    loads = "its unsupported weight" if spans else "the restrained force"
    share = f", under {calc.show(worst.restraint, kinds.FRACTION)} of {loads}"
    calc.note(
        f"The pipe fails before the ground moves ({words}){share if worst.restraint else ''}."
    )
    has_own_check = worst.limit in (states.HOOP_STRESS, states.COLLAPSE) or any(
        name in _CHECKS and exceeds(place.ratio, 1.0) for name, place in worst.nearest.items()
    )
    if worst.restraint or not has_own_check:
        cause = "weight" if spans else "restraint"
        name = f"{worst.limit}_under_{cause}"
        calc.label(name, f"{words.capitalize()}, under {cause}")
        calc.check(name, 1.0, min(worst.restraint, 1 - 1e-6), kinds.RATIO, SOURCE, case=case)


def _check_limit_states(calc: Calculation, outcomes: dict[str, Outcome]) -> None:
    """Check each limit state where it is nearest, and work the sections and hinges found."""
    worst: dict[str, tuple[str, Nearest]] = {}
    for case, outcome in outcomes.items():
        for name, place in outcome.nearest.items():
            if name in _CHECKS and (
                name not in worst or exceeds(place.ratio, worst[name][1].ratio)
            ):
                worst[name] = case, place
    by_place: dict[tuple[str, bool, int], list[str]] = {}
    for name, (case, place) in worst.items():
        calc.check(
            name, place.demand, place.capacity, *_CHECKS[name], case=_case_name(case, outcomes)
        )
        by_place.setdefault((case, place.in_hinge, place.position), []).append(name)
    for (case, in_hinge, position), names in by_place.items():
        station, line = worst[names[0]][1].station, outcomes[case].pipeline.line
        where = f"the {'bend' if in_hinge else 'section'} at {calc.show(station, kinds.LENGTH)}"
        if not line.start <= station <= line.end:
            where = "the pipe that runs on past an end"
        checks = ", ".join(LABELS.get(name, in_words(name)).lower() for name in names).capitalize()
        heading = f"{checks}: {where}"
        calc.section(", ".join(filter(None, (heading, _case_name(case, outcomes)))))
        calc.record("Pressure", "P", outcomes[case].pressure, kinds.PIPE_PRESSURE)
        if in_hinge:
            _add_hinge(calc, outcomes[case], position, names)
        else:
            _add_section(calc, outcomes[case], position, names)


def _add_section(calc: Calculation, outcome: Outcome, point: int, names: Collection[str]) -> None:
    """Work some limit states at one point of a straight."""
    sections, straights = outcome.sections, outcome.path.stepper.straights

    def there(values: Any) -> Any:
        return float(values[point]) if np.ndim(values) else values

    fields = {name: there(values) for name, values in sections.section.fields.items()}
    section = dataclasses.replace(sections.section, **fields)
    if np.ndim(sections.section.thickness):
        _add_wall_size(calc, section)
    calc.record("Curvature", "K", sections.reached[point], kinds.CURVATURE, SOURCE)
    if set(names) != {TENSILE_STRAIN}:
        calc.record("Ovalization", "a", sections.ovalization[point], kinds.SIZE, SOURCE)
    if states.OVALIZATION in names:
        calc.step(
            "Change of diameter", demands.diameter_change, ovalization=sections.ovalization[point]
        )
        calc.step(
            "Greatest change", plastic.ovalization_limit, outside_diameter=section.outside_diameter
        )
    if {states.PROGRESSIVE_OVALIZATION, states.SECTION_CAPACITY} & set(names):
        _add_wall_strength(calc, section, Wall._make(map(there, sections.wall)), names)
    buckling, twist, tension = straights.buckling(sections)
    if {states.LOCAL_BUCKLING, TENSILE_STRAIN} & set(names):
        if (factor := straights.concentration[point]) > 1:
            calc.record("Factor on the curvature of a slight bend", "f_K", factor, kinds.RATIO)
        calc.record(
            "Strain at the axis", "ε_0", there(buckling.axis_strain), kinds.FRACTION, SOURCE
        )
    if TENSILE_STRAIN in names:
        calc.record("Tensile strain, with that of pressure", "ε_t", there(tension), kinds.FRACTION)
    if section.has_torsion and {states.LOCAL_BUCKLING, states.TORSIONAL_BUCKLING} & set(names):
        calc.record("Twist", "θ", there(twist), kinds.CURVATURE, gresnigt("6.3-11, 6.2-18"))
        record_equation(
            calc, "Critical twist", plastic.critical_twist, there(buckling.critical_twist)
        )
    if states.LOCAL_BUCKLING in names:
        calc.record(
            "Compressive strain, from K·r and ε_0", "ε", there(buckling.strain), kinds.FRACTION
        )
        equations: list[tuple[str, Formula[...], Any]] = [
            ("Radius of the flattened wall", plastic.ovalized_radius, buckling.flat_radius),
            ("Critical strain", plastic.critical_strain, buckling.critical_strain),
        ]
        if section.has_torsion:
            equations.append(
                ("The same with twist", plastic.buckling_strain, buckling.buckling_strain)
            )
        for description, equation, values in equations:
            record_equation(calc, description, equation, there(values))


def _add_wall_size(calc: Calculation, section: LoadedSection) -> None:
    """Write down a section's own wall, on a route whose bends and straights differ."""
    calc.record("Wall thickness", "t", section.thickness, kinds.SIZE)
    record_equation(calc, "Mean radius", plastic.mean_radius, section.radius)
    for name, value in section.strengths._asdict().items():
        if name.startswith("plastic_") and name != "plastic_moment":
            record_equation(calc, in_words(name).capitalize(), getattr(plastic, name), value)


def _add_wall_strength(
    calc: Calculation, section: LoadedSection, wall: Wall, names: Collection[str]
) -> None:
    """Work the limit states that the forces in the wall decide."""
    calc.record("Earth load", "Q_d", section.earth_load, kinds.LINE_LOAD)
    calc.record("Soil reaction", "Q_i", section.support_load, kinds.LINE_LOAD, SOURCE)
    calc.record("Wall moment", "m_y", wall.moment, kinds.WALL_MOMENT, plastic.wall_moment.source)
    calc.record("Wall force", "n_y", wall.force, kinds.WALL_FORCE, plastic.wall_force.source)
    if states.PROGRESSIVE_OVALIZATION in names:
        greatest = section.wall_moment_capacity(wall.force)
        record_equation(calc, "Greatest wall moment", plastic.wall_moment_capacity, greatest)
    if states.SECTION_CAPACITY in names:
        calc.record("Axial force", "N", section.axial_force, kinds.FORCE, SOURCE)
        calc.record("Shear force", "D", section.shear, kinds.FORCE, SOURCE)
        calc.record("Torsional moment", "M_t", section.torsion, kinds.MOMENT, SOURCE)
        for description, equation, value in (
            ("Strength used by shear and torsion", plastic.shear_ratio, section.shear_ratio),
            ("The same, with axial force", plastic.section_demand, section.demand),
            ("Strength between hinges", plastic.membrane_coefficient, wall.membrane_coefficient),
            ("Strength at hinges", plastic.hinge_coefficient, wall.hinge_coefficient),
            ("Strength left", plastic.strength_factor, wall.strength_factor),
        ):
            record_equation(calc, description, equation, value)


def _add_hinge(calc: Calculation, outcome: Outcome, hinge: int, names: Collection[str]) -> None:
    """Write down the state of one hinge of a bend."""
    hinges, found = outcome.path.stepper.bends, outcome.hinge_states
    angle, curve = outcome.pipeline.line.angles[hinges.bend[hinge]], found.curves[hinge]
    sense, source = "closing" if found.sense[hinge] > 0 else "opening", gresnigt("section 7.3")
    if set(names) != {bends.OUT_OF_PLANE}:
        calc.record(f"Rotation, {sense}", "Δα", found.rotation[hinge] * angle, kinds.ANGLE, SOURCE)
    if {bends.ROTATION, bends.BOTH_PLANES} & set(names):
        description = f"Rotation at its limit ({in_words(curve.limit)})"
        calc.record(description, "", curve.end * angle, kinds.ANGLE, source)
        calc.record("Ovalization", "a", found.read("ovalization")[hinge], kinds.SIZE, source)
    if {bends.OUT_OF_PLANE, bends.BOTH_PLANES} & set(names):
        calc.record("Moment out of its plane", "", found.out_of_plane[hinge], kinds.MOMENT, SOURCE)
        calc.record("Moment at first yield", "", found.yield_moment[hinge], kinds.MOMENT)
    if TENSILE_STRAIN in names:
        strain = outcome.nearest[TENSILE_STRAIN].demand
        calc.record("Tensile strain, with that of pressure", "ε_t", strain, kinds.FRACTION, source)
