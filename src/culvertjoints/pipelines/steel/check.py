"""The check of a steel pipe or bend against Gresnigt's limit states."""

import dataclasses
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.formula import read_flag
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel import bend_sheet, limit_states
from culvertjoints.pipelines.steel.arguments import read_deformation, warn_of_unusual_arguments
from culvertjoints.pipelines.steel.bend_limits import add_bend_limits
from culvertjoints.pipelines.steel.bend_sheet import add_bend_notes
from culvertjoints.pipelines.steel.cycles import (
    Cycle,
    add_bend_cycle,
    add_straight_cycle,
    read_cycle,
)
from culvertjoints.pipelines.steel.load_cases import (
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
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.progress import progress
from culvertjoints.report import Calculation, CheckResult, Sheet
from culvertjoints.units import (
    MaybeNone,
    NumberLike,
    Quantity,
    QuantityLike,
    below,
    kinds,
    system_of,
)
from culvertjoints.units.annotations import Numbers


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SteelResult(CheckResult):
    """The limit states of a steel pipe at a curvature, or of a bend at a rotation.

    ``moment`` (signed), ``moment_capacity``, ``ovalization`` (a, the loss of radius in the plane of
    bending) and ``mechanism`` are those under all the loads. Past the end of that curve, they are
    those at its end.

    The rest are the worst of any load case. ``limit`` is the key in ``checks`` of the limit state
    that ends a curve first, at the magnitude ``limit_curvature`` or ``limit_rotation``; the checks
    of hoop stress, tensile strain and cycles can fail sooner. ``strain`` is the greatest tensile
    strain, and ``end_strain`` that at a bend's girth welds. ``limit_rotation``, ``end_strain`` and
    ``mechanism`` are None for straight pipe.
    """

    moment: Quantity
    moment_capacity: Quantity
    ovalization: Quantity
    limit: Any
    limit_curvature: Quantity
    limit_rotation: Quantity | MaybeNone = None
    mechanism: Any = None
    strain: Any = None
    end_strain: Any = None


class _Problem(NamedTuple):
    """What every load case shares, in SI. ``asked`` is the curvature or the rotation."""

    pipe: SteelPipe
    given: LoadedSection
    bend: LoadedBend | None
    imposed: Numbers
    strain_limit: Numbers
    cycle: Cycle

    def cycles_in(self, case: SectionCase) -> Numbers:
        """Where a case has the cycle: a line that is out of service has none (section 7.4)."""
        return np.greater_equal(case.section.pressure, self.given.pressure)


class _CaseResult(NamedTuple):
    """The fields of the result, in SI."""

    moment: Numbers
    capacity: Numbers
    ovalization: Numbers
    limit: Numbers
    limit_curvature: Numbers
    strain: Numbers
    end_strain: Numbers = 0.0
    mechanism: Numbers = None

    def worsened_by(self, other: "_CaseResult") -> "_CaseResult":
        sooner = below(other.limit_curvature, self.limit_curvature)
        return self._replace(
            limit=choose(sooner, other.limit, self.limit),
            limit_curvature=choose(sooner, other.limit_curvature, self.limit_curvature),
            strain=np.maximum(self.strain, other.strain),
            end_strain=np.maximum(self.end_strain, other.end_strain),
        )


def check_steel(
    pipe: SteelPipe,
    loads: SectionLoads | None = None,
    *,
    curvature: QuantityLike | None = None,
    bend: Bend | None = None,
    rotation: QuantityLike | None = None,
    tensile_strain_limit: NumberLike | str | None = None,
    pressure_range: QuantityLike | None = None,
    temperature_range: QuantityLike | None = None,
    as_published: bool = False,
) -> SteelResult:
    """Check a steel pipe under design loads and an imposed ``curvature`` of either sign.

    For a smooth ``bend``, give its ``rotation`` instead: positive closes it, and negative opens it.
    With neither, the pipe is unbent. ``tensile_strain_limit`` comes from the toughness of the
    welds. ``pressure_range`` and ``temperature_range`` are the full ranges of a repeated cycle.
    Arrays broadcast, and each distinct section is traced once in each load case.

    Each load may be absent, pressure too, and each check takes its worst case. ``as_published``
    gives Gresnigt's result: the loads exactly as given, and no envelope on a bend.

    >>> pipe = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
    >>> result = check_steel(pipe, SectionLoads(pressure="4 MPa"), curvature="0.01 1/m")
    >>> result.ok, result.checks["local_buckling"].case
    (False, 'without pressure')
    """
    loads = read_loads(pipe, loads)
    as_published = read_flag(as_published, "as_published")
    name, imposed = read_deformation(curvature, bend, rotation)
    strain_limit = limit_states.read_strain_limit(tensile_strain_limit)
    cycle = read_cycle(pressure_range, temperature_range)
    arguments = {name: imposed, "tensile_strain_limit": strain_limit, **cycle._asdict()}
    title = "Limit states of steel pipe" if bend is None else "Limit states of a smooth bend"
    system = system_of(pipe.outside_diameter)
    calc = Calculation(title, system, pipe=pipe, loads=loads, bend=bend, **arguments)
    warn_of_unusual_arguments(calc, **arguments)
    section = add_section(calc, pipe, loads)
    calc.note(f"No {name} was given, so none is imposed.", where=imposed is None)
    imposed, loaded = 0.0 if imposed is None else imposed, None
    if bend is None:
        calc.given("Design curvature", "K_d", imposed, kinds.CURVATURE)
    else:
        sense = choose(imposed < 0, -1.0, 1.0)
        loaded = bend_sheet.read_bend(calc, pipe, bend, section, sense, as_published)
        calc.given("Design rotation, closing positive", "Δα", imposed, kinds.ANGLE)
    problem = _Problem(pipe, section, loaded, imposed, strain_limit, cycle)
    found = _check_cases(calc, problem, as_published)
    _add_scope(calc, problem)
    return _result(calc, found, loaded)


def _check_cases(calc: Calculation, problem: _Problem, as_published: bool) -> _CaseResult:
    cases = section_cases(problem.given, in_bend=problem.bend is not None)
    if len(cases) > 1:
        calc.note(
            "As published, the loads act exactly as given. A load that may be absent, such as the "
            "pressure, can then help a check: leave out as_published for design."
            if as_published
            else "Each load may be absent, as when the line is depressurized, and each check takes "
            "its worst case."
        )
    worst: list[_CaseResult] = []

    def sheets() -> Iterator[tuple[str, Sheet]]:
        for case in progress(
            [SectionCase(problem.given, {})] if as_published else cases, "Load cases"
        ):
            own = Calculation(calc.title, calc.system, cases=np.broadcast_to(0.0, calc.shape))
            add_case_loads(own, case)
            found = (
                _check_bend(own, problem, case)
                if problem.bend
                else _check_straight(own, problem, case)
            )
            worst[:] = [worst[0].worsened_by(found) if worst else found]
            yield case.name, own.sheet()

    calc.take_worst(governing_sheets(sheets()))
    return worst[0]


def _check_straight(calc: Calculation, problem: _Problem, case: SectionCase) -> _CaseResult:
    section = case.section
    reading = read_sections(section, problem.imposed)
    state = reading.state
    strain = limit_states.add_limit_checks(calc, section, reading, problem.strain_limit)
    if np.any(where := problem.cycles_in(case)):
        add_straight_cycle(calc, problem.pipe, section, problem.cycle, state.ovalization, where)
    moment, capacity = np.sign(problem.imposed) * state.moment, state.wall.capacity
    return _CaseResult(
        moment, capacity, state.ovalization, reading.limit, reading.limit_curvature, strain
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
    limit_states.add_pressure_checks(calc, section, factor)
    axis = add_bend_limits(calc, bend, state).axis_strain
    limits = bend_states.bend_limits(bend, state)
    limit_states.add_curve_checks(calc, limits, imposed, end, reading.limit)
    body, ends = bend_states.bend_strains(bend, state)
    symbol = "ε_max" if bend.as_published else "ε_body"
    strain = limit_states.add_strain_check(calc, section, body, axis, problem.strain_limit, symbol)
    at_ends = {"ε_t": "ε_t,end", "ε_M": "ε_max" if bend.as_published else "ε_end"}
    end_strain = limit_states.add_tensile_strain(
        calc, "The same at the ends", section, ends, axis, at_ends
    )
    if np.any(where := problem.cycles_in(case)):
        add_bend_cycle(calc, problem.pipe, bend, state, problem.cycle, factor, where)
    add_bend_notes(calc, bend, state)
    return _CaseResult(
        moment=bend.sense * state.moment,
        capacity=state.mechanism.capacity,
        ovalization=state.ovalization,
        limit=reading.limit,
        limit_curvature=end / bend.radius,
        strain=strain,
        end_strain=end_strain,
        mechanism=bend_sheet.mechanism_name(state),
    )


def _add_scope(calc: Calculation, problem: _Problem) -> None:
    """What a check of one section leaves to the analysis of the line."""
    calc.applies(
        "instability",
        "A compressed line can buckle sideways or upward: run check_pipeline with its soil.",
        where=np.less(problem.given.axial_force, 0),
    )
    calc.applies(
        "bend_out_of_plane_yield",
        "Torsion bends a bend out of its plane: run check_pipeline on the route.",
        where=problem.bend is not None and np.not_equal(problem.given.torsion, 0),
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
    calc.record("First limit state", "", found.limit, None, "worst case", headline=True)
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
        **of_bend,
    )
