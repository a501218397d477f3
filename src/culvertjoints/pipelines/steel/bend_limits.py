"""A smooth bend on a sheet: its strains, its limit states and its cycle of pressure."""

import math

from culvertjoints import plastic
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.pipelines.steel import limit_states
from culvertjoints.pipelines.steel.bend_sheet import add_unpressurized
from culvertjoints.pipelines.steel.cycles import Cycle, add_cycle, add_cycle_check
from culvertjoints.pipelines.steel.section import write
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.equations import demands
from culvertjoints.plastic.bends.states import BendState
from culvertjoints.plastic.straight.section import FLATTENED
from culvertjoints.plastic.straight.states import Buckling
from culvertjoints.report import Calculation
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers


def add_bend_limits(calc: Calculation, bend: LoadedBend, state: BendState) -> Buckling:
    """Write down the demands and the limit values of a bend."""
    _add_strains(calc, bend, state)
    buckling = bend_states.bend_buckling(bend, state)
    if bend.section.has_torsion:
        write(calc, "Twist", plastic.twist, bend.section.initial_twist)
    least = f"−{FLATTENED}·r" if bend.as_published else "0"
    oval, equation = (
        bend_states.buckling_ovalization(bend, state),
        f"a_c = min(max(a, {least}), {FLATTENED}·r)",
    )
    calc.record("Ovalization for buckling", equation, oval, kinds.SIZE)
    limit_states.add_buckling(calc, bend.section, buckling, {"ε_M": "ε_90", "a": "a_c"})
    write(calc, "Change of diameter", demands.diameter_change, bend_states.diameter_change(state))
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
    write(calc, "Elastic rotation under M", demands.free_rotation, free)
    for place, symbol, position, equation in (
        ("extreme fiber", "ε_90", math.pi / 2, "ε_xb: its magnitude at η_M and φ = 90°"),
        ("greatest", "ε_max", None, "ε_xb: its greatest magnitude at η_M"),
    ):
        strain, source = (
            bend_states.elastic_strain(bend, state, position),
            plastic.bend_axial_strain.source,
        )
        calc.record(f"Elastic strain, {place}", equation, strain, kinds.FRACTION, source)
        strain = bend_states.axial_strain(bend, state, position)
        write(calc, f"Bending strain, {place}", demands.published_strain, strain, {"ε_max": symbol})
    if bend.as_published:
        return
    parts = bend_states.strain_parts(bend, state)
    write(calc, "More at the inner side", plastic.inner_side_strain, parts["inner_side_strain"])
    write(calc, "More beside the hinges", plastic.hinge_strain, parts["hinge_strain"])
    calc.step("Bending strain in the body", plastic.bend_body_strain, **parts)
    calc.step("Bending strain at the ends", plastic.bend_end_strain, **parts)


def add_bend_cycle(
    calc: Calculation,
    pipe: SteelPipe,
    bend: LoadedBend,
    state: BendState,
    cycle: Cycle,
    factor: Numbers,
    where: Numbers,
) -> None:
    """Check alternate yielding under a constant moment, which is worse than a constant rotation."""
    if not (ranges := add_cycle(calc, cycle)):
        return
    section, path = bend.section, state.path
    shell = bend.shell(state.elastic.shell.radius, 0.0)
    mean = calc.step(
        "Mean of w_v and −w_h",
        demands.mean_ovalization,
        in_plane=path.in_plane,
        lateral=path.lateral,
    )
    term = calc.step(
        "Pressure as an earth term",
        plastic.bend_pressure_term,
        pressure_change=ranges.pressure_range,
        ovalization=mean,
        bend_radius=shell.radius,
        **section.geometry,
    )
    add_unpressurized(calc, shell, "R′", "λ")
    flexibility = shell.stiffened_flexibility
    common = {"pressure_term": term, "radius": section.radius, "bend_parameter": shell.parameter}
    turn = calc.step(
        "Free rotation", plastic.bend_rotation_change, flexibility=flexibility, **common
    )
    change = calc.step(
        "Change of ovalization", plastic.bend_ovalization_change, relative_rotation=turn, **common
    )
    peak = calc.step(
        "Its effect at the sides",
        demands.peak_breathing,
        change=change,
        middle_factor=state.middle_factor,
        localization=state.localization,
        coefficient=plastic.bend_coefficients.si(**shell.series).g,
    )
    add_cycle_check(calc, pipe, section, ranges, peak, factor, where)
