"""One load case of a pipeline on a sheet: its factors, its peaks and its limit states."""

import dataclasses
from typing import Any

import numpy as np

from culvertjoints import plastic
from culvertjoints.pipelines.route import bends
from culvertjoints.pipelines.route.path import INSTABILITY, NO_EQUILIBRIUM, Path, utilization_of
from culvertjoints.pipelines.route.pipeline import restrained_force
from culvertjoints.pipelines.route.result import PEAKS, find_peaks
from culvertjoints.pipelines.route.straights import PEAK_MOMENT, TENSILE_STRAIN
from culvertjoints.pipelines.steel.bend_sheet import add_bend_warnings
from culvertjoints.pipelines.steel.limit_states import CHECKS, add_wall, in_words
from culvertjoints.pipelines.steel.section import add_loads, record_equation
from culvertjoints.plastic.straight.section import Wall
from culvertjoints.report import Calculation, Column
from culvertjoints.sources import gresnigt
from culvertjoints.units import kinds

SOURCE = gresnigt("section 5.2")
#: The check that the pipe takes the whole of the ground's movement.
SETTLEMENT = "settlement"
_CHECKS = {
    **CHECKS,
    TENSILE_STRAIN: (kinds.FRACTION, gresnigt("section 4.3")),
    bends.ROTATION: (kinds.ANGLE, gresnigt("section 7.3")),
    bends.OUT_OF_PLANE: (kinds.MOMENT, gresnigt("7.2-54, 7.2-57, extended")),
    bends.BOTH_PLANES: (kinds.RATIO, "root of the summed squares of the two ratios"),
}
# The validated range of the method bears on the verdict once a bend has used this much of a limit.
_WARNING_UTILIZATION = 0.5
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


def add_case(calc: Calculation, path: Path, movement: str) -> None:
    """Write down and check a path. ``movement`` is what the sheet calls the ground's."""
    _add_factors(calc, path, movement)
    _add_peaks(calc, path)
    _add_most_used_section(calc, path)
    _add_bends(calc, path)
    _add_limits(calc, path)


def _add_factors(calc: Calculation, path: Path, movement: str) -> None:
    pipeline, section = path.stepper.pipeline, path.stepper.pipeline.section
    calc.section(f"Factors on the {movement}")
    calc.record("Pressure in this case", "P", section.pressure, kinds.PIPE_PRESSURE)
    if pipeline.restrained:
        change = pipeline.temperature_change
        calc.record("Temperature change in this case", "ΔT_0", change, kinds.TEMPERATURE_CHANGE)
        calc.record("Axial force as laid, in this case", "N", section.axial_force, kinds.FORCE)
        record_equation(
            calc, "Axial force where the soil restrains", restrained_force, pipeline.force(section)
        )
    reached, words = path.last.factor, in_words(path.limit or "")
    if pipeline.line.bend_at(np.array([path.place]))[0] >= 0:
        words += ", in a bend"
    shown = calc.show(reached, kinds.RATIO)
    calc.record("At first yield (elastic design)", "", path.yield_factor, kinds.RATIO, SOURCE)
    if path.limit:
        calc.record(f"At the first limit state ({words})", "", reached, kinds.RATIO, SOURCE)
        calc.record("… which is reached at", "x", path.place, kinds.LENGTH)
        calc.note(_LIMIT_NOTES.get(path.limit, ""), where=path.limit in _LIMIT_NOTES)
    else:
        calc.record("Searched with no limit state found", "", reached, kinds.RATIO, SOURCE)
    if path.limit and path.last.restraint and not pipeline.movements.any():
        name, taken = f"{path.limit}_under_restraint", min(path.last.restraint, 1 - 1e-6)
        calc.check(name, 1.0, taken, kinds.RATIO, SOURCE)
    elif path.limit or pipeline.movements.any() or not pipeline.restrained:
        # Ground that only shifts as a whole can do so by any amount.
        shifts = not (path.limit or np.ptp(pipeline.movements, axis=0).any())
        calc.check(SETTLEMENT, 1.0, np.inf if shifts else reached, kinds.RATIO, SOURCE)
    if path.limit and reached < 1:
        share = calc.show(path.last.restraint, kinds.FRACTION)
        calc.note(
            f"The pipe cannot take the whole {movement} ({words}). The peaks, the profiles and the "
            f"sections' checks are those at {shown} times it."
            if reached
            else f"The pipe fails before the ground moves ({words})"
            + (f", under {share} of the restrained force." if path.last.restraint else ".")
        )


def _add_peaks(calc: Calculation, path: Path) -> None:
    calc.section("Along the pipe")
    calc.record("Factor on the ground's movement", "", path.design.factor, kinds.RATIO)
    peaks = find_peaks(path)
    values, units, stations = zip(*peaks.values(), strict=True)
    calc.table(
        [
            Column("", [PEAKS[name][0] for name in peaks]),
            Column("Value", values, list(units)),
            Column("Station", stations, kinds.LENGTH),
        ]
    )


def _add_most_used_section(calc: Calculation, path: Path) -> None:
    """The straight section that is nearest to a limit state, equation by equation."""
    stepper, point = path.stepper, path.design
    straight, sections = stepper.straights.straight, point.sections
    at = stepper.most_used(point._replace(utilization=np.where(straight, point.utilization, -1.0)))

    def there(values: Any) -> Any:
        return float(values[at]) if np.ndim(values) else values

    section = dataclasses.replace(
        sections.section, **{n: there(v) for n, v in sections.section.fields.items()}
    )
    buckling, twist, tension = stepper.straights.buckling(sections, point.state)
    wall = Wall._make(map(there, sections.wall))
    calc.section("Most used straight section")
    for description, symbol, value, kind in (
        ("Station", "x", stepper.structure.middles[at // 2], kinds.LENGTH),
        ("Wall thickness", "t", section.thickness, kinds.SIZE),
        ("Mean radius", "r", section.radius, kinds.SIZE),
        ("Curvature", "K", sections.reached[at], kinds.CURVATURE),
        ("Strain at the axis", "ε_0", there(buckling.axis_strain), kinds.FRACTION),
        ("Axial force", "N", section.axial_force, kinds.FORCE),
        ("Shear force", "D", section.shear, kinds.FORCE),
        ("Torsional moment", "M_t", section.torsion, kinds.MOMENT),
        ("Earth load, if it counts", "Q_d", section.earth_load, kinds.LINE_LOAD),
        ("Soil reaction, if it counts", "Q_i", section.support_load, kinds.LINE_LOAD),
        ("Ovalization", "a", sections.ovalization[at], kinds.SIZE),
    ):
        calc.record(description, symbol, value, kind, SOURCE)
    add_loads(calc, section)
    calc.section("State of that section")
    calc.record("Wall moment", "m_y", wall.moment, kinds.WALL_MOMENT, plastic.wall_moment.source)
    calc.record("Wall force", "n_y", wall.force, kinds.WALL_FORCE, plastic.wall_force.source)
    add_wall(calc, wall)
    record_equation(
        calc, "Radius of the flattened wall", plastic.ovalized_radius, there(buckling.flat_radius)
    )
    record_equation(
        calc, "Critical strain", plastic.critical_strain, there(buckling.critical_strain)
    )
    if section.has_torsion:
        calc.record("Twist", "θ", there(twist), kinds.CURVATURE, gresnigt("6.3-11, 6.2-18"))
        record_equation(
            calc, "Critical twist", plastic.critical_twist, there(buckling.critical_twist)
        )
        record_equation(
            calc,
            "Critical strain with twist",
            plastic.buckling_strain,
            there(buckling.buckling_strain),
        )
    calc.record("Compressive strain, from K·r and ε_0", "ε", there(buckling.strain), kinds.FRACTION)
    calc.record("Tensile strain, with that of pressure", "ε_t", there(tension), kinds.FRACTION)


def _add_bends(calc: Calculation, path: Path) -> None:
    """A row for the most used hinge of each bend."""
    hinges, hinge_states = path.stepper.bends, path.design.hinge_states
    if not hinges.shapes:
        return
    limits = hinges.limits(hinge_states)
    used = limits[bends.BOTH_PLANES][0]
    rows = [
        int(np.argmax(np.where(hinges.bend == bend, used, -1))) for bend in np.unique(hinges.bend)
    ]
    nearest = np.max([utilization_of(*pair) for pair in limits.values()], axis=0)
    for row in np.flatnonzero(nearest > _WARNING_UTILIZATION):
        if (shape := hinges.shapes[row]).has_curves:
            add_bend_warnings(calc, shape.loaded(hinge_states.sense[row], *hinge_states.loads[row]))
    calc.section("Bends")
    calc.table(
        [
            Column("Station", hinges.stations[rows], kinds.LENGTH),
            Column(
                "Sense",
                ["closing" if sense > 0 else "opening" for sense in hinge_states.sense[rows]],
            ),
            Column("Flexibility", hinges.flexibility[rows], kinds.RATIO),
            Column("Rotation", limits[bends.ROTATION][0][rows], kinds.ANGLE),
            Column("At the limit", limits[bends.ROTATION][1][rows], kinds.ANGLE),
            Column(
                "Limit state",
                [in_words(hinge_states.curves[row].limit or "as straight pipe") for row in rows],
            ),
            Column("Ovalization", hinge_states.read("ovalization")[rows], kinds.SIZE),
            Column("Tensile strain", limits[TENSILE_STRAIN][0][rows], kinds.FRACTION),
        ]
    )


def _add_limits(calc: Calculation, path: Path) -> None:
    """Check each limit state where it is nearest."""
    stepper, point = path.stepper, path.design
    structure, straights, hinges = stepper.structure, stepper.straights, stepper.bends
    worst: dict[str, tuple[float, ...]] = {}
    for limits, stations, counts in (
        (
            straights.limits(point.sections, point.state),
            structure.middles.repeat(2),
            straights.straight,
        ),
        (hinges.limits(point.hinge_states), hinges.stations, True),
    ):
        for name, pair in limits.items():
            demand, capacity, _ = np.broadcast_arrays(*pair, stations)
            ratio = np.where(counts, utilization_of(demand, capacity), -1.0)
            at = np.argmax(ratio - 1e-9 * np.abs(stations - structure.pipeline.line.start))
            if name in _CHECKS and np.isfinite(capacity[at]):
                found = (ratio[at], demand[at], capacity[at], stations[at])
                worst[name] = max(found, worst.get(name, found))
    for name, (_, asked, most, _) in worst.items():
        calc.check(name, asked, most, *_CHECKS[name])
    calc.section("Where each limit state is nearest")
    calc.table(
        [
            Column("Limit state", [in_words(name) for name in worst]),
            Column("Station", [found[3] for found in worst.values()], kinds.LENGTH),
        ]
    )
