"""The check of a steel pipe or bend against Gresnigt's limit states."""

import dataclasses
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.catalog.designation import read_pipe
from culvertjoints.docstrings import public
from culvertjoints.formula import read_flag
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel import bend_sheet, limit_states
from culvertjoints.pipelines.steel.arguments import (
    DESIGN_FACTOR,
    add_design_factor,
    read_deformation,
    warn_of_unusual_arguments,
)
from culvertjoints.pipelines.steel.bend_limits import add_bend_limits
from culvertjoints.pipelines.steel.bend_sheet import MechanismName, add_bend_notes
from culvertjoints.pipelines.steel.cycles import (
    Cycle,
    add_bend_cycle,
    add_straight_cycle,
    read_cycle,
)
from culvertjoints.pipelines.steel.limit_states import LimitState
from culvertjoints.pipelines.steel.load_cases import (
    BEND_PRESSURES,
    MEAN_PRESSURE,
    SectionCase,
    add_case_loads,
    governing_sheets,
    section_cases,
)
from culvertjoints.pipelines.steel.section import (
    add_hardening_note,
    add_scope_notes,
    add_section,
    read_loads,
)
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.curve import read_bends
from culvertjoints.plastic.numerics import choose
from culvertjoints.plastic.straight.curve import read_sections
from culvertjoints.plastic.straight.equations.demands import diameter_change
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.plastic.straight.states import State
from culvertjoints.progress import progress
from culvertjoints.report import Calculation, CheckResult, Sheet
from culvertjoints.report.worst import joined
from culvertjoints.units import (
    MaybeNone,
    Number,
    NumberLike,
    Quantity,
    QuantityLike,
    below,
    kinds,
    system_of,
    to_si,
)
from culvertjoints.units.annotations import Numbers


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SteelResult(CheckResult):
    """The limit states of a steel pipe at a curvature, or of a bend at a rotation.

    Attributes
    ----------
    moment : moment
        The bending moment under all the loads, with the sign of the curvature or rotation. Past the
        end of the curve, this and the next three are the values at its end.
    moment_capacity : moment
        The fully plastic moment under all the loads.
    ovalization : length
        The loss of radius a in the plane of bending, under all the loads.
    mechanism : {"circumferential hinges", "longitudinal yielding"} or None
        How a bend yields under all the loads. It is None for straight pipe.
    limit : str
        The key in ``checks`` of the limit state that ends a curve first, in any load case. The
        checks of hoop stress, tensile strain and cycles can fail sooner.
    limit_curvature : curvature
        The magnitude of the curvature at that limit state.
    limit_rotation : angle or None
        The magnitude of a bend's rotation there. It is None for straight pipe.
    strain : fraction
        The greatest tensile strain in any load case.
    end_strain : fraction or None
        The same at a bend's girth welds. It is None for straight pipe.
    compressive_strain : fraction
        The greatest compressive strain in any load case, up to the end of that case's curve.
    """

    moment: Quantity
    moment_capacity: Quantity
    ovalization: Quantity
    limit: LimitState
    limit_curvature: Quantity
    limit_rotation: Quantity | MaybeNone = None
    mechanism: MechanismName | MaybeNone = None
    strain: Number | MaybeNone = None
    end_strain: Number | MaybeNone = None
    compressive_strain: Number | MaybeNone = None


class _Problem(NamedTuple):
    """What every load case shares, in SI. ``asked`` is the curvature or the rotation."""

    pipe: SteelPipe
    given: LoadedSection
    bend: LoadedBend | None
    imposed: Numbers
    strain_limit: Numbers
    cycle: Cycle
    design_factor: Numbers

    def cycles_in(self, case: SectionCase) -> Numbers:
        """Return where a load case has the cycle.

        A line in service is bent under its whole pressure or, by section 7.4, under half of it. A
        line that is out of service has no cycle.
        """
        at_full_pressure = np.greater_equal(case.section.pressure, self.given.pressure)
        if case.at_mean_pressure:
            return np.greater(self.given.pressure, 0)
        return at_full_pressure


class _PartialCalculation(Calculation):
    """A calculation that bears on only the cases ``only`` of an array.

    An array of bends may have some that are nearly straight, and each kind has its own working.
    """

    only: Numbers = True

    def section(self, heading: str, where: Any = True) -> None:
        super().section(heading, where & self.only)

    def applies(self, name: str, needs: str = "", where: Any = True, **options: Any) -> None:
        super().applies(name, needs, where & self.only, **options)

    def check(self, *comparison: Any, where: Any = True, **options: Any) -> None:
        super().check(*comparison, where=where & self.only, **options)

    def note(self, text: str, /, where: Any = True, **options: Any) -> None:
        super().note(text, where & self.only, **options)

    def warn(self, text: str, /, where: Any = True, **values: Any) -> None:
        super().warn(text, where & self.only, **values)


class _CaseResult(NamedTuple):
    """The fields of the result, in SI."""

    moment: Numbers
    capacity: Numbers
    ovalization: Numbers
    limit: Numbers
    limit_curvature: Numbers
    strain: Numbers
    compressive_strain: Numbers
    end_strain: Numbers = 0.0
    mechanism: Numbers = None

    def worsened_by(self, other: "_CaseResult") -> "_CaseResult":
        """Return this result with the earlier limit and the greater strains of the two."""
        sooner = below(other.limit_curvature, self.limit_curvature)
        return self._replace(
            limit=choose(sooner, other.limit, self.limit),
            limit_curvature=choose(sooner, other.limit_curvature, self.limit_curvature),
            strain=np.maximum(self.strain, other.strain),
            compressive_strain=np.maximum(self.compressive_strain, other.compressive_strain),
            end_strain=np.maximum(self.end_strain, other.end_strain),
        )


_CaseCheck = Callable[[Calculation, _Problem, SectionCase], _CaseResult]


@public
def check_steel(
    pipe: SteelPipe | str,
    loads: SectionLoads | None = None,
    *,
    curvature: QuantityLike | None = None,
    bend: Bend | None = None,
    rotation: QuantityLike | None = None,
    tensile_strain_limit: NumberLike | str | None = None,
    pressure_range: QuantityLike | None = None,
    temperature_range: QuantityLike | None = None,
    design_factor: NumberLike = 1.0,
    as_published: bool = False,
) -> SteelResult:
    """Check a steel pipe under design loads and an imposed ``curvature`` of either sign.

    For a smooth ``bend``, give its ``rotation`` instead. With neither, the pipe is unbent. Each
    load may be absent, pressure too, and each check takes its worst case. Arrays broadcast, and
    each distinct section is traced once in each load case.

    Parameters
    ----------
    pipe : SteelPipe or str
        The pipe, or its designation. For a bend, it describes the bend's own wall.
    loads : SectionLoads
        The design loads on the cross-section, which stay constant. Left out, there are none.
    curvature : curvature
        The curvature that is imposed on straight pipe.
    bend : Bend
        A smooth bend, in place of straight pipe.
    rotation : angle
        The rotation that is imposed over the whole bend. Closing is positive.
    as_published : bool
        Whether to give Gresnigt's own result, which is not safe for design: the loads act exactly
        as given, and a bend is not raised to the envelope of solid models.

    Returns
    -------
    SteelResult
        The checks, with the moment, the ovalization and the strains.

    Examples
    --------
    >>> pipe = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
    >>> result = check_steel(pipe, SectionLoads(pressure="4 MPa"), curvature="0.01 1/m")
    >>> result.ok, result.checks["local_buckling"].case
    (False, 'without pressure')
    """
    pipe = read_pipe(pipe)
    assert not isinstance(pipe, str)
    loads = read_loads(pipe, loads)
    factor = to_si(design_factor, kinds.RATIO, "design_factor", DESIGN_FACTOR)
    as_published = read_flag(as_published, "as_published")
    name, imposed = read_deformation(curvature, bend, rotation)
    strain_limit = limit_states.read_strain_limit(tensile_strain_limit)
    cycle = read_cycle(pressure_range, temperature_range)
    arguments = {name: imposed, "tensile_strain_limit": strain_limit, **cycle._asdict()}
    title = "Limit states of steel pipe" if bend is None else "Limit states of a smooth bend"
    system = system_of(pipe.outside_diameter)
    calc = Calculation(
        title, system, pipe=pipe, loads=loads, bend=bend, design_factor=factor, **arguments
    )
    warn_of_unusual_arguments(calc, **arguments)
    limit_states.add_labels(calc)
    section = add_section(calc, pipe, loads)
    add_design_factor(calc, factor)
    calc.note(f"No {name} was given, so none is imposed.", where=imposed is None)
    imposed, loaded = 0.0 if imposed is None else imposed, None
    if bend is None:
        calc.given("Design curvature", "K_d", imposed, kinds.CURVATURE)
    else:
        sense = choose(imposed < 0, -1.0, 1.0)
        loaded = bend_sheet.read_bend(calc, pipe, bend, section, sense, as_published)
        calc.given("Design rotation, closing positive", "Δα", imposed, kinds.ANGLE)
    problem = _Problem(pipe, section, loaded, imposed, strain_limit, cycle, factor)
    found = _check_cases(calc, problem, as_published)
    _add_scope(calc, problem)
    return _result(calc, found, loaded)


def _load_cases(problem: _Problem) -> list[SectionCase]:
    """Return the load cases, with the part pressures that can govern."""
    if problem.bend and not np.all(problem.bend.nearly_straight):
        return section_cases(problem.given, BEND_PRESSURES)
    pressure_range = problem.cycle.pressure_range
    if pressure_range is not None and np.any(pressure_range):
        return section_cases(problem.given, [MEAN_PRESSURE])
    return section_cases(problem.given)


def _check_cases(calc: Calculation, problem: _Problem, as_published: bool) -> _CaseResult:
    """Check every load case, keep each check's worst, and return the fields of the result."""
    cases = _load_cases(problem)
    if len(cases) > 1:
        calc.note(
            "As published, the loads act exactly as given. A load that may be absent, such as the "
            "pressure, can then help a check, so do not design with the published method."
            if as_published
            else "Each load may be absent, as when the line is depressurized, and each check takes "
            "its worst case."
        )
    if as_published:
        cases = [SectionCase(problem.given, {})]
    if problem.bend is None:
        return _worst_of_cases(calc, problem, cases, _check_straight)
    straight = problem.bend.nearly_straight
    if np.all(straight):
        return _worst_of_cases(calc, problem, cases, _check_nearly_straight)
    if not np.any(straight):
        return _worst_of_cases(calc, problem, cases, _check_bend)
    return _worst_of_both_kinds(calc, problem, cases, straight)


def _worst_of_cases(
    calc: Calculation, problem: _Problem, cases: list[SectionCase], check: _CaseCheck
) -> _CaseResult:
    """Check the load cases. The first is always worked, as the result has its moment."""
    sheets, worst = _run_cases(calc, problem, cases, check)
    calc.take_worst(sheets, specifies={cases[0].name: True})
    return worst


def _worst_of_both_kinds(
    calc: Calculation, problem: _Problem, cases: list[SectionCase], straight: Numbers
) -> _CaseResult:
    """Check an array of bends, of which only some are nearly straight."""
    sheets, of_bends = _run_cases(calc, problem, cases, _check_bend, ~straight)
    others, of_straights = _run_cases(calc, problem, cases, _check_nearly_straight, straight)
    sheets |= {joined("nearly straight", name): sheet for name, sheet in others.items()}
    all_loads = cases[0].name, joined("nearly straight", cases[0].name)
    calc.take_worst(sheets, specifies=dict.fromkeys(all_loads, True))
    pairs = zip(of_straights, of_bends, strict=True)
    return _CaseResult._make(np.where(straight, *pair) for pair in pairs)


def _run_cases(
    calc: Calculation,
    problem: _Problem,
    cases: list[SectionCase],
    check: _CaseCheck,
    only: Numbers = True,
) -> tuple[dict[str, Sheet], _CaseResult]:
    """Return the sheets of the load cases that may govern, and the worst of their results."""
    worst: _CaseResult | None = None

    def sheets() -> Iterator[tuple[str, Sheet]]:
        nonlocal worst
        for case in progress(cases, "Load cases"):
            own = _PartialCalculation(calc.title, calc.system, cases=np.broadcast_to(0, calc.shape))
            own.only = only
            add_case_loads(own, case)
            found = check(own, problem, case)
            worst = worst.worsened_by(found) if worst else found
            yield case.name, own.sheet()

    kept = governing_sheets(sheets())
    assert worst is not None
    return kept, worst


def _check_section(
    calc: Calculation,
    problem: _Problem,
    case: SectionCase,
    curvature: Numbers,
    hoop_factor: Numbers = None,
) -> tuple[State, _CaseResult]:
    """Check a section as straight pipe at a curvature, and return its state and its result."""
    section = case.section
    reading = read_sections(section, curvature)
    state = reading.state
    strains = limit_states.add_limit_checks(
        calc, section, reading, problem.strain_limit, hoop_factor, problem.design_factor
    )
    change = diameter_change.si(ovalization=state.ovalization)
    limit_states.add_lining_check(calc, problem.pipe, change)
    if np.any(where := problem.cycles_in(case)):
        add_straight_cycle(
            calc,
            problem.pipe,
            section,
            problem.cycle,
            state.ovalization,
            where,
            factor=1.0 if hoop_factor is None else hoop_factor,
            design_pressure=problem.given.pressure if case.at_mean_pressure else None,
        )
    return state, _CaseResult(
        moment=np.sign(curvature) * state.moment,
        capacity=state.wall.capacity,
        ovalization=state.ovalization,
        limit=reading.limit,
        limit_curvature=reading.limit_curvature,
        strain=strains.tension,
        compressive_strain=strains.compression,
    )


def _check_straight(calc: Calculation, problem: _Problem, case: SectionCase) -> _CaseResult:
    return _check_section(calc, problem, case, problem.imposed)[1]


def _check_nearly_straight(calc: Calculation, problem: _Problem, case: SectionCase) -> _CaseResult:
    bend = problem.bend
    assert bend
    calc.section("Nearly straight bend")
    curvature = bend_sheet.add_nearly_straight(calc, bend, problem.imposed)
    hoop_factor = bend_sheet.add_hoop_factor(calc, bend)
    state, found = _check_section(calc, problem, case, curvature, hoop_factor)
    return found._replace(
        moment=bend.sense * bend_sheet.add_nearly_straight_moment(calc, bend, state),
        limit_curvature=found.limit_curvature / bend.curvature_factor,
        end_strain=found.strain,
        mechanism=bend_sheet.LONGITUDINAL_YIELDING,
    )


def _check_bend(calc: Calculation, problem: _Problem, case: SectionCase) -> _CaseResult:
    assert problem.bend
    section = case.section
    bend = bend_sheet.add_bend(calc, dataclasses.replace(problem.bend, section=section))
    factor = bend_sheet.add_hoop_factor(calc, bend)
    imposed = abs(problem.imposed) / bend.angle
    reading = read_bends(bend, imposed)
    state, end = reading.state, reading.limit_rotation
    bend_sheet.add_bend_state(calc, bend, reading)
    calc.section("Limit states")
    limit_states.add_pressure_checks(calc, section, factor, problem.design_factor)
    buckling = add_bend_limits(calc, bend, state)
    axis = buckling.axis_strain
    limits = bend_states.bend_limits(bend, state)
    limit_states.add_curve_checks(calc, limits, imposed, end, reading.limit)
    body, ends = bend_states.bend_strains(bend, state)
    symbol = "ε_max" if bend.as_published else "ε_body"
    strain = limit_states.add_strain_check(calc, section, body, axis, problem.strain_limit, symbol)
    at_ends = {"ε_t": "ε_t,end", "ε_M": "ε_max" if bend.as_published else "ε_end"}
    end_strain = limit_states.add_tensile_strain(
        calc, "The same at the ends", section, ends, axis, at_ends
    )
    limit_states.add_lining_check(calc, problem.pipe, bend_states.diameter_change(state))
    if np.any(where := problem.cycles_in(case)):
        add_bend_cycle(
            calc,
            problem.pipe,
            bend,
            state,
            problem.cycle,
            factor,
            where,
            at_design_pressure=not case.at_mean_pressure,
        )
    add_bend_notes(calc, bend, state)
    return _CaseResult(
        moment=bend.sense * state.moment,
        capacity=state.mechanism.capacity,
        ovalization=state.ovalization,
        limit=reading.limit,
        limit_curvature=end / bend.radius,
        strain=strain,
        compressive_strain=buckling.strain,
        end_strain=end_strain,
        mechanism=bend_sheet.mechanism_name(state),
    )


def _add_scope(calc: Calculation, problem: _Problem) -> None:
    """List what a check of one section leaves to the analysis of the line."""
    curved = problem.bend is not None and np.logical_not(problem.bend.nearly_straight)
    calc.applies(
        "instability",
        "A compressed line can buckle sideways or upward: analyze the whole line in its soil.",
        where=np.less(problem.given.axial_force, 0),
    )
    calc.applies(
        "bend_out_of_plane_yield",
        "Torsion bends a bend out of its plane: analyze the whole line on its route.",
        where=curved & np.not_equal(problem.given.torsion, 0),
    )
    add_scope_notes(calc, problem.given)
    add_hardening_note(calc, problem.pipe)


def _result(calc: Calculation, found: _CaseResult, bend: LoadedBend | None) -> SteelResult:
    calc.section("Results")
    for description, value, kind in (
        ("Bending moment", found.moment, kinds.MOMENT),
        ("Ovalization", found.ovalization, kinds.SIZE),
    ):
        calc.record(description, "", value, kind, "all loads", headline=True)
    limit = limit_states.limits_in_words(found.limit)
    calc.record("First limit state", "", limit, None, "worst case", headline=True)
    calc.record("Greatest tensile strain", "", found.strain, kinds.FRACTION, "worst case")
    of_bend = {}
    if bend:
        calc.record("The same at the ends", "", found.end_strain, kinds.FRACTION, "worst case")
        rotation = found.limit_curvature * bend.radius * bend.angle
        of_bend = {
            "limit_rotation": calc.output(rotation, kinds.ANGLE),
            "mechanism": calc.output_text(found.mechanism),
            "end_strain": calc.output(found.end_strain, kinds.FRACTION),
        }
    return SteelResult(
        sheet=calc.sheet(),
        moment=calc.output(found.moment, kinds.MOMENT),
        moment_capacity=calc.output(found.capacity, kinds.MOMENT),
        ovalization=calc.output(found.ovalization, kinds.SIZE),
        limit=calc.output_text(found.limit),
        limit_curvature=calc.output(found.limit_curvature, kinds.CURVATURE),
        strain=calc.output(found.strain, kinds.FRACTION),
        compressive_strain=calc.output(found.compressive_strain, kinds.FRACTION),
        **of_bend,
    )
