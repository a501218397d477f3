"""A smooth bend on a sheet: its strains and its limit states."""

import math

from culvertjoints import plastic
from culvertjoints.pipelines.steel import limit_states
from culvertjoints.pipelines.steel.section import record_equation
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.equations import demands
from culvertjoints.plastic.bends.states import BendState
from culvertjoints.plastic.straight.section import MAX_OVALIZATION_RATIO
from culvertjoints.plastic.straight.states import Buckling
from culvertjoints.report import Calculation
from culvertjoints.units import kinds


def add_bend_limits(calc: Calculation, bend: LoadedBend, state: BendState) -> Buckling:
    """Write down the demands and the limit values of a bend."""
    _add_strains(calc, bend, state)
    buckling = bend_states.bend_buckling(bend, state)
    if bend.section.has_torsion:
        record_equation(calc, "Twist", plastic.twist, bend.section.initial_twist)
    least = f"−{MAX_OVALIZATION_RATIO}·r" if bend.as_published else "0"
    oval, equation = (
        bend_states.buckling_ovalization(bend, state),
        f"a_c = min(max(a, {least}), {MAX_OVALIZATION_RATIO}·r)",
    )
    calc.record("Ovalization for buckling", equation, oval, kinds.SIZE)
    symbols = {"ε_M": "ε_90" if bend.as_published else "ε_c", "a": "a_c"}
    limit_states.add_buckling(calc, bend.section, buckling, symbols)
    record_equation(
        calc, "Change of diameter", demands.diameter_change, bend_states.diameter_change(state)
    )
    limit_states.add_diameter_limit(calc, bend.section)
    equation = "m_min: the least |m_y| at which 0 ≤ M_pbo ≤ M_m(m_y = 0)"
    least = state.mechanism.least_wall_moment
    calc.record("Wall moment of the other loads", equation, least, kinds.WALL_MOMENT, "derived")
    strength = bend_states.greatest_strength(bend, state)
    source = plastic.strength_factor.source
    calc.record("Strength that it leaves", "g: at m_y = m_min", strength, kinds.RATIO, source)
    return buckling


def _add_strains(calc: Calculation, bend: LoadedBend, state: BendState) -> None:
    curvature, source = state.path.yielding_curvature, plastic.yielding_curvature.source
    calc.record(
        "Curvature from yielding", "K_v: summed in steps", curvature, kinds.CURVATURE, source
    )
    free = bend_states.free_rotation(bend, state)
    record_equation(calc, "Elastic rotation under M", demands.free_rotation, free)
    _add_published_strain(calc, bend, state, "greatest", "ε_max")
    if bend.as_published:
        _add_published_strain(calc, bend, state, "extreme fiber", "ε_90", math.pi / 2)
        return
    parts = bend_states.strain_parts(bend, state)
    record_equation(
        calc, "More at the inner side", plastic.inner_side_strain, parts["inner_side_strain"]
    )
    record_equation(calc, "More beside the hinges", plastic.hinge_strain, parts["hinge_strain"])
    least = parts["short_bend_strain"]
    record_equation(calc, "Least strain of a short bend", plastic.short_bend_strain, least)
    calc.step("Bending strain in the body", plastic.bend_body_strain, **parts)
    calc.step("Bending strain at the ends", plastic.bend_end_strain, **parts)
    parts = bend_states.compression_parts(bend, state)
    for direction, formula in (
        ("closing", plastic.closing_compression),
        ("opening", plastic.opening_compression),
    ):
        record_equation(calc, f"Compression, if {direction}", formula, parts[f"{direction}_strain"])
    calc.step("Bending strain in compression", plastic.bend_compressive_strain, **parts)


def _add_published_strain(
    calc: Calculation,
    bend: LoadedBend,
    state: BendState,
    place: str,
    symbol: str,
    position: float | None = None,
) -> None:
    """Write down Gresnigt's axial strain at a position around the ring, or else its greatest."""
    equation = "ε_xb: its greatest magnitude at η_M"
    if position is not None:
        equation = f"ε_xb: its magnitude at η_M and φ = {math.degrees(position):.0f}°"
    elastic = bend_states.elastic_strain(bend, state, position)
    source = plastic.bend_axial_strain.source
    calc.record(f"Elastic strain, {place}", equation, elastic, kinds.FRACTION, source)
    strain = bend_states.axial_strain(bend, state, position)
    record_equation(
        calc, f"Bending strain, {place}", demands.published_strain, strain, {"ε_max": symbol}
    )
