"""``check_settlement``: a straight steel pipeline through differential settlement."""

import dataclasses
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints import beam, plastic
from culvertjoints.beam.yielding import State, YieldingBeam
from culvertjoints.design.settlement import analysis
from culvertjoints.design.settlement.notes import add_model_notes
from culvertjoints.design.settlement.sections import PEAK_MOMENT, SectionTable
from culvertjoints.design.steel.cycles import add_straight_cycle, read_cycle
from culvertjoints.design.steel.limit_states import add_limit_checks, in_words, read_strain_limit
from culvertjoints.design.steel.section import add_scope_notes, add_section, read_loads
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_profile, read_single
from culvertjoints.inputs.base import ProfileLike, require_scalars
from culvertjoints.inputs.springs import SoilSprings
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation, CheckResult, Column
from culvertjoints.sources import gresnigt
from culvertjoints.units import NumberLike, QuantityLike, Range, from_si, kinds, system_of
from culvertjoints.units.limits import ANY, POSITIVE

SOURCE = gresnigt("section 5.2")
_INCREMENTS = Range("a whole number from 10 to 10,000", 10, 10_000, whole=True)


@dataclass(frozen=True, kw_only=True, eq=False)
class SettlementProfile:
    """Values along the pipe, as means over each element.

    Deflection is downward and the soil's reaction upward; moment and curvature are sagging.
    ``ovalization`` is the loss of radius, or None if it was left out. ``usage`` is 1 where the
    first limit state is reached.
    """

    position: Any
    settlement: Any
    deflection: Any
    soil_reaction: Any
    moment: Any
    curvature: Any
    ovalization: Any
    usage: Any


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SettlementResult(CheckResult):
    """A pipeline at ``applied_factor`` times its settlement: 1, or less if a limit comes first.

    The peaks (magnitudes), the ``profile`` and the section's checks at ``governing_position`` are
    for that state. ``limit`` is the first limit state, reached at ``limit_position`` under
    ``limit_factor`` times the settlement. All three are None if the search found none up to
    ``searched_factor``. ``first_yield_factor`` is where an elastic design would stop, or None if
    the pipe does not yield first.
    """

    applied_factor: float
    peak_moment: Any
    peak_curvature: Any
    governing_position: Any
    limit: str | None
    limit_position: Any
    limit_factor: float | None
    first_yield_factor: float | None
    searched_factor: float
    profile: SettlementProfile


def check_settlement(
    pipe: SteelPipe,
    springs: SoilSprings,
    settlement: ProfileLike,
    loads: SectionLoads | None = None,
    *,
    ovalization: bool = True,
    tensile_strain_limit: NumberLike | None = None,
    pressure_range: QuantityLike | None = None,
    temperature_range: QuantityLike | None = None,
    increments: int = 20,
    element_length: QuantityLike | None = None,
) -> SettlementResult:
    """Check a straight pipe whose ground settles, and find how much more it can take.

    ``settlement`` is a list of (position, settlement), linear between; the pipe spans it, with
    free ends. The section follows Gresnigt's curve under ``loads``, with the local soil reaction
    as Q_i; ``ovalization=False`` takes the plain curve of his section 2.1. The limit states and
    their optional arguments are those of ``check_steel``. More ``increments``, or a shorter
    ``element_length``, refine the analysis.
    """
    loads = read_loads(pipe, loads)
    expect(springs, "springs", SoilSprings)
    _, ground = read_profile(settlement, "settlement", kinds.SIZE, ANY)
    strain_limit = read_strain_limit(tensile_strain_limit)
    cycle = read_cycle(pressure_range, temperature_range)
    scalars = {"pipe": pipe, "loads": loads, "tensile_strain_limit": strain_limit}
    require_scalars("the result is a whole pipeline", **scalars, **cycle._asdict())
    if loads.si.support_load:
        raise InputError("support_load", "must be left out: the analysis finds it along the pipe")
    steps = int(read_single(increments, kinds.RATIO, "increments", _INCREMENTS))

    calc = Calculation("Steel pipeline in settling ground", system_of(pipe.outside_diameter))
    section = add_section(calc, pipe, loads, list_support_load=False)
    calc.use(springs)
    if not read_flag(ovalization, "ovalization"):
        section = _kept_round(calc, section)
    calc.section("Settlement")
    calc.table(
        [Column("Position", ground[0], kinds.LENGTH), Column("Settlement", ground[1], kinds.SIZE)]
    )
    calc.section("Beam analysis")
    rigidity = calc.step("Flexural rigidity", plastic.flexural_rigidity, **section.geometry)
    longest = analysis.longest_element(springs.si, rigidity, pipe.si.outside_diameter)
    if element_length is not None:
        longest = min(longest, read_single(element_length, kinds.SIZE, "element_length", POSITIVE))
    calc.record("Longest element", "", longest, kinds.SIZE)
    table = SectionTable(
        section,
        rigidity,
        ovalizes=ovalization,
        largest_reaction=analysis.largest_reaction(springs.si),
        strain_limit=strain_limit,
    )
    calc.record("… where the pipe is most used", "", longest / analysis.REFINEMENT, kinds.SIZE)
    pipeline = analysis.Pipeline(ground, springs.si, table, rigidity, _yield_curvature(calc, table))
    path = pipeline.analyze(longest, steps)

    factors = _add_factors(calc, table, path)
    profile, peaks, oval = _add_state(calc, path.model, table, path.design)
    add_straight_cycle(calc, pipe, section, cycle, oval)
    add_model_notes(calc, section, path)
    return SettlementResult(**factors, **peaks, profile=profile, sheet=calc.sheet())


def _kept_round(calc: Calculation, section: LoadedSection) -> LoadedSection:
    calc.note(
        "ovalization=False: the section stays round, so neither earth_load nor the soil's reaction "
        "weakens it. This overstates the moment capacity and the critical strain."
    )
    return dataclasses.replace(section, earth_load=0.0)


def _yield_curvature(calc: Calculation, table: SectionTable) -> float:
    """The curvature at which a round pipe under its pressure and axial force first yields."""
    if table.fails_at_rest:
        return 0.0
    section = table.section
    stress = calc.step(
        "Bending stress at first yield",
        plastic.bending_yield_stress,
        yield_stress=section.yield_stress,
        pressure=section.pressure,
        radius=section.radius,
        thickness=section.thickness,
    )
    left = (
        stress / section.yield_stress
        - abs(section.axial_force) / section.strengths.plastic_axial_force
    )
    curvature, equation = max(left, 0.0) * section.yield_curvature, "K_y = K_e·(σ_xm/σ_e − |N|/N_p)"
    calc.record(
        "First yield under these loads", equation, curvature, kinds.CURVATURE, gresnigt("2.1-18")
    )
    return float(curvature)


def _governing(model: YieldingBeam, table: SectionTable, state: State) -> tuple[int, float]:
    """The element nearest to a limit state, and its position."""
    index = int(np.argmax(table.usage(state.reached, state.reaction)))
    return index, float(model.mesh.middles[index])


def _add_factors(calc: Calculation, table: SectionTable, path: analysis.Path) -> dict[str, Any]:
    """Write down and check the factors on the settlement; returns them as a result's fields."""
    calc.section("Factors on the settlement")
    reached, limit = path.last.factor, path.limit
    _, position = _governing(path.model, table, path.last)
    words = in_words(limit or "")
    calc.record(
        "At first yield (elastic design)", "|K| = K_y", path.yield_factor, kinds.RATIO, SOURCE
    )
    if limit:
        calc.record("At the first limit state", words, reached, kinds.RATIO, SOURCE)
        calc.record("… which is reached at", "x", position, kinds.LENGTH)
    else:
        calc.record("Searched with no limit state found", "", reached, kinds.RATIO, SOURCE)
        calc.note(
            f"No limit state is reached up to {calc.show(reached, kinds.RATIO)} times the "
            "settlement, where the search ends. The settlement check uses that as a lower bound."
        )
    calc.check("settlement", 1.0, reached, kinds.RATIO, SOURCE)
    if reached < 1:
        calc.note(
            f"The pipe cannot take the whole settlement ({words}). The peaks, the profiles and the "
            f"section's checks are those at {calc.show(reached, kinds.RATIO)} times it."
        )
    calc.note(
        "The moment passes its peak before any of Gresnigt's limit states. All further bending "
        "would gather in one hinge, so that peak is taken as the limit.",
        where=limit == PEAK_MOMENT,
    )
    return {
        "limit": limit,
        "limit_factor": float(reached) if limit else None,
        "limit_position": from_si(position if limit else None, kinds.LENGTH),
        "first_yield_factor": path.yield_factor,
        "searched_factor": float(reached),
    }


def _add_state(
    calc: Calculation, model: YieldingBeam, table: SectionTable, state: State
) -> tuple[SettlementProfile, dict[str, Any], float]:
    """Write down the peaks and check the governing section. Returns the profile, the peaks as a
    result's fields, and the largest ovalization."""
    calc.section("Along the pipe")
    calc.record("Factor on the settlement", "", state.factor, kinds.RATIO)
    moment = abs(model.solution(state).peak(beam.MOMENT).value)
    calc.record("Peak moment", "max |M|", moment, kinds.MOMENT, SOURCE)
    curvature = np.abs(state.curvature).max()
    calc.record("Peak curvature", "max |K|", curvature, kinds.CURVATURE, SOURCE)
    index, position = _governing(model, table, state)
    calc.record("Governing place", "x", position, kinds.LENGTH)
    reaction, reached = state.reaction[index], state.reached[index]
    section = table.under(reaction)
    calc.record("… its curvature", "K_d", reached, kinds.CURVATURE)
    calc.record("… its soil reaction, if it counts", "Q_i", section.support_load, kinds.LINE_LOAD)
    add_limit_checks(calc, section, table.reading(reached, reaction), table.strain_limit)
    add_scope_notes(calc, section)

    ground, oval = state.factor * model.ground, table.ovalization(state.reached, state.reaction)
    profile = SettlementProfile(
        position=from_si(model.mesh.middles, kinds.LENGTH),
        settlement=from_si(ground, kinds.SIZE),
        deflection=from_si(ground + state.shortening, kinds.SIZE),
        soil_reaction=from_si(state.reaction, kinds.LINE_LOAD),
        moment=from_si(state.moment, kinds.MOMENT),
        curvature=from_si(state.curvature, kinds.CURVATURE),
        ovalization=from_si(oval if table.ovalizes else None, kinds.SIZE),
        usage=from_si(table.usage(state.reached, state.reaction), kinds.RATIO),
    )
    peaks = {
        "applied_factor": float(state.factor),
        "peak_moment": from_si(moment, kinds.MOMENT),
        "peak_curvature": from_si(curvature, kinds.CURVATURE),
        "governing_position": from_si(position, kinds.LENGTH),
    }
    return profile, peaks, oval.max()
