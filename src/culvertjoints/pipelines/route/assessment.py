"""What ``check_pipeline`` and ``check_settlement`` share: their options, and their verdict."""

import dataclasses
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import read_single
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.pipelines.route import analysis, mesh, notes
from culvertjoints.pipelines.route.bend_curves import BendCurves
from culvertjoints.pipelines.route.bends import bend_curves_of
from culvertjoints.pipelines.route.path import Path, greatest_slope
from culvertjoints.pipelines.route.pipeline import Pipeline, as_profile
from culvertjoints.pipelines.route.result import PEAKS, find_peaks
from culvertjoints.pipelines.route.straights import TENSILE_STRAIN
from culvertjoints.pipelines.steel.arguments import warn_of_unusual_arguments
from culvertjoints.pipelines.steel.cycles import Cycle, add_straight_cycle, read_cycle
from culvertjoints.pipelines.steel.limit_states import (
    add_pressure_checks,
    in_words,
    read_strain_limit,
)
from culvertjoints.pipelines.steel.section import add_range_notes, loaded_section
from culvertjoints.plastic.straight import states
from culvertjoints.progress import progress
from culvertjoints.report import Calculation, Column
from culvertjoints.units import Range, kinds
from culvertjoints.units.limits import POSITIVE

MEMBRANE_STRAIN = "membrane_strain"
_INCREMENTS = Range("a whole number from 10 to 10,000", 10, 10_000, whole=True)
_TABLE_ROWS = 21
# Stretching matters once slope²/2, the strain of a pipe that cannot slide, is this share of yield.
_STRETCH = 0.25
_FIRM_SLIP = 0.003
# A bend buckles up to 20% sooner at part of its pressure than at none or all of it, and earth load
# turns it a little. Those cases are run once a bend has come this near to a limit state.
_BEND_NEAR_LIMIT = 0.7


class Options(NamedTuple):
    """The optional arguments in SI."""

    ovalizes: bool
    strain_limit: float | None
    cycle: Cycle
    increments: int
    element_length: float | None


def read_options(
    pipe: SteelPipe,
    loads: SectionLoads,
    *,
    ovalization: Any,
    tensile_strain_limit: Any,
    pressure_range: Any,
    temperature_range: Any,
    increments: Any,
    element_length: Any,
) -> Options:
    """Validate the options, and that the pipe and its loads are one case."""
    strain_limit = read_strain_limit(tensile_strain_limit)
    cycle = read_cycle(pressure_range, temperature_range)
    scalars = {"pipe": pipe, "loads": loads, "tensile_strain_limit": strain_limit}
    require_scalars("the result is a whole pipeline", **scalars, **cycle._asdict())
    if loads.si.support_load:
        raise InputError("support_load", "must be left out: the analysis finds it along the pipe")
    if element_length is not None:
        element_length = float(read_single(element_length, kinds.SIZE, "element_length", POSITIVE))
    return Options(
        read_flag(ovalization, "ovalization"),
        None if strain_limit is None else float(strain_limit),
        cycle,
        int(read_single(increments, kinds.RATIO, "increments", _INCREMENTS)),
        element_length,
    )


def make_pipeline(pipe: SteelPipe, loads: SectionLoads, options: Options, **rest: Any) -> Pipeline:
    """The inputs as SI numbers; ``rest`` are the other fields of a ``Pipeline``."""
    return Pipeline(
        section=loaded_section(pipe, loads),
        hardening=float(pipe.si.hardening_modulus or 0.0),
        expansion=float(pipe.si.thermal_expansion),
        ovalizes=options.ovalizes,
        strain_limit=options.strain_limit,
        **rest,
    )


def follow_cases(
    pipeline: Pipeline, sizes: mesh.Sizes, options: Options, *, search: bool
) -> dict[str, Path]:
    """The path under the given loads, and then without each that may be absent.

    Those go as far as the given movement or, with ``search``, as far as any case before them.
    """
    paths: dict[str, Path] = {}
    curves: dict[tuple[float, float], dict[int, BendCurves]] = {}

    def follow(cases: list[tuple[str, Pipeline]]) -> None:
        for name, case in progress(cases, "Load cases"):
            reached = [max(1.0, path.last.factor * search) for path in paths.values()]
            shared = curves.setdefault(
                (case.section.pressure, case.section.earth_load), bend_curves_of(case)
            )
            end = min(reached, default=None)
            paths[name] = analysis.analyze(case, sizes, options.increments, end, shared)

    cycle = float(options.cycle.temperature_range or 0.0) * pipeline.restrained
    follow([(analysis.AS_GIVEN, pipeline), *analysis.load_combinations(pipeline, cycle)])
    bends = {n: p.last.utilization[p.stepper.bends.points].max(initial=0) for n, p in paths.items()}
    if bends[worst := max(bends, key=bends.__getitem__)] > _BEND_NEAR_LIMIT:
        cases = [*analysis.part_pressures(pipeline)] * bool(pipeline.section.pressure > 0)
        if pipeline.section.earth_load:
            name = "no earth load" if worst == analysis.AS_GIVEN else f"{worst} and no earth load"
            cases.append((name, analysis.with_earth_load(paths[worst].stepper.pipeline, 0.0)))
        follow(cases)
    return paths


def governing_case(paths: dict[str, Path]) -> str:
    """The case that reaches a limit state first."""
    return min(paths, key=lambda name: (paths[name].limit is None, paths[name].last.factor))


def add_ground(calc: Calculation, pipeline: Pipeline) -> None:
    """List the ground's movement, a long profile by some of its points and its extremes."""
    headings = ("Movement in x", "Movement in y", "Settlement")
    for heading, rows in zip(headings, pipeline.ground, strict=True):
        if count := rows.shape[1]:
            even = np.linspace(0, count - 1, min(count, _TABLE_ROWS)).round().astype(int)
            shown = np.unique([*even, rows[1].argmin(), rows[1].argmax()])
            calc.section(heading + f" ({len(shown)} of {count} points)" * (len(shown) < count))
            at, by = rows[:, shown]
            calc.table([Column("Station", at, kinds.LENGTH), Column(heading, by, kinds.SIZE)])
    notes.add_ground_warnings(calc, pipeline)


def sketch_marks(path: Path) -> list[tuple[str, float]]:
    """The place for a sketch to point at."""
    line = path.stepper.pipeline.line
    words = in_words(path.limit) if path.limit else "most used"
    return [(words.capitalize(), min(max(path.place, line.start), line.end))]


def add_analysis(calc: Calculation, pipe: SteelPipe, path: Path, options: Options) -> None:
    """Write down the mesh, and make the checks that need the given loads alone."""
    pipeline, structure = path.stepper.pipeline, path.stepper.structure
    section, lengths = pipeline.section, structure.frame.lengths[structure.on_route]
    calc.use(pipe, "hardening_modulus")
    calc.section("Beam analysis")
    calc.step("Flexural rigidity", plastic.flexural_rigidity, **section.geometry)
    calc.record("Elements on the route", "", f"{len(lengths):,}", None)
    calc.record("Longest element", "", lengths.max(), kinds.SIZE)
    calc.record("Shortest element", "", lengths.min(), kinds.SIZE)
    calc.section("Pressure")
    add_pressure_checks(calc, section)
    greatest = path.design.sections.ovalization.max()
    calc.record("Greatest ovalization of the straights", "a", greatest, kinds.SIZE)
    add_straight_cycle(calc, pipe, section, options.cycle, greatest)

    calc.applies(states.OVALIZATION, "Leave ovalization=True, so that sections can ovalize.")
    calc.applies(TENSILE_STRAIN, "Give tensile_strain_limit, from the toughness of the welds.")
    if options.strain_limit is not None:
        calc.given("Tensile strain limit", "ε_lim", options.strain_limit, kinds.FRACTION)
    warn_of_unusual_arguments(
        calc, tensile_strain_limit=options.strain_limit, **options.cycle._asdict()
    )
    add_range_notes(calc, section)
    notes.add_model_notes(calc, path)


def summarize(calc: Calculation, paths: dict[str, Path]) -> None:
    """The answers for the head of the sheet: the case that governs, and then the given loads."""
    governing, given = governing_case(paths), paths[analysis.AS_GIVEN]
    for name in dict.fromkeys([governing, analysis.AS_GIVEN]):
        if (path := paths[name]).limit and path.stepper.pipeline.movements.any():
            words = f"Factor at the first limit state ({in_words(path.limit or '')})"
            case = f", {name}" * (governing != analysis.AS_GIVEN)
            calc.summarize(words + case, path.last.factor, kinds.RATIO)
            calc.summarize("Its station", path.place, kinds.LENGTH)
    peaks, case = find_peaks(given), f", {analysis.AS_GIVEN}" * (len(paths) > 1)
    for name in ("peak_moment", "greatest_strain", "least_strain"):
        calc.summarize(PEAKS[name][0] + case, *peaks[name][:2])


def warn_of_unknown_earth_load(
    calc: Calculation, path: Path, sizes: mesh.Sizes, options: Options
) -> None:
    """Where no earth load is known, say so, and warn if it could decide the verdict.

    The uplift capacity includes the weight of the cover, so it bounds that load from above.
    """
    pipeline = path.stepper.pipeline
    if pipeline.section.earth_load or not pipeline.ovalizes or path.design.factor < 1:
        return
    bound = float(as_profile(pipeline.springs.uplift_capacity)[1].max())
    buried = analysis.with_earth_load(pipeline, bound)
    text = "No earth_load is given, so the cover does not ovalize the pipe."
    shown = f"{calc.show(bound, kinds.LINE_LOAD)}, its uplift capacity"
    if analysis.analyze(buried, sizes, options.increments, 1.0).limit:
        calc.warn(f"{text} Under {shown}, the pipe fails: give the earth_load that it carries.")
    else:
        calc.note(f"{text} The pipe also takes the given movement under {shown}.")


def add_membrane_strain(calc: Calculation, path: Path, sizes: mesh.Sizes, options: Options) -> None:
    """Without friction, leave membrane strain unchecked wherever it could decide the verdict.

    It could if the pipe fails in soil that grips it as hard as it bears on it anywhere. Where the
    verdict is not PASS in any case, the slope alone says whether stretching matters.
    """
    pipeline, slope = path.stepper.pipeline, greatest_slope(path.design)
    if pipeline.has_friction:
        return
    section, springs = pipeline.section, pipeline.springs
    calc.note("The springs have no axial friction, so the soil does not stretch the pipe.")
    matters = slope**2 / 2 > _STRETCH * section.yield_stress / section.modulus
    if options.strain_limit is not None and path.design.factor == 1 and slope > 1e-3:
        capacities = (springs.bearing_capacity, springs.uplift_capacity, springs.lateral_capacity)
        grip = max(as_profile(value)[1].max() for value in capacities if value is not None)
        firm = SimpleNamespace(**vars(springs) | {"friction": grip, "slip": _FIRM_SLIP})
        gripped = dataclasses.replace(pipeline, springs=firm, ends="continuous")
        matters = analysis.analyze(gripped, sizes, options.increments, 1.0).limit is not None
    calc.applies(
        MEMBRANE_STRAIN,
        f"The pipe's slope reaches {calc.show(slope, kinds.ANGLE)}, and friction would turn its "
        "longer path into tension. Give the springs a friction and a slip; soil_springs derives "
        "them.",
        where=bool(matters),
    )
