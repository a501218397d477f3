"""A smooth bend on a sheet: its inputs, its state and its limit states."""

import math

import numpy as np

from culvertjoints import plastic
from culvertjoints.design.steel import limit_states
from culvertjoints.design.steel.bend_range import add_bend_warnings
from culvertjoints.design.steel.cycles import Cycle, add_cycle, add_cycle_check
from culvertjoints.design.steel.section import add_loads, write
from culvertjoints.formula import Formula
from culvertjoints.inputs.steel import Bend, SteelPipe
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.bends.bend import LoadedBend, Shell
from culvertjoints.plastic.bends.curve import BendReading
from culvertjoints.plastic.bends.states import BendState
from culvertjoints.plastic.numerics import choose
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.plastic.straight.states import Buckling
from culvertjoints.report import Calculation
from culvertjoints.sources import gresnigt
from culvertjoints.units import exceeds, kinds, require
from culvertjoints.units.annotations import Numbers


def mechanism_name(state: BendState) -> Numbers:
    """Gresnigt's mechanisms a and b, in words."""
    return choose(state.mechanism.hinges, "circumferential hinges", "longitudinal yielding")


def read_bend(
    calc: Calculation,
    pipe: SteelPipe,
    bend: Bend,
    section: LoadedSection,
    sense: Numbers,
    as_published: bool,
) -> LoadedBend:
    """List a bend's inputs, warn where it is outside the validated range, and return it."""
    si = calc.use(bend)
    require(
        exceeds(si.radius, pipe.si.outside_diameter / 2),
        "radius",
        "of a bend must be greater than half of the pipe's outside_diameter",
        radius=bend.radius,
        outside_diameter=pipe.outside_diameter,
    )
    straight = si.straight_thickness
    if straight is None:
        straight = calc.record("Wall of the straights", "t_r = t", section.thickness, kinds.SIZE)
    loaded = LoadedBend(
        section=section,
        radius=si.radius,
        angle=si.angle,
        straight_thickness=straight,
        sense=sense,
        as_published=as_published,
    )
    add_bend_warnings(calc, loaded)
    return loaded


def add_bend(calc: Calculation, bend: LoadedBend) -> LoadedBend:
    """Write down what does not change as a bend rotates, and return it in the sense that counts."""
    section, sense = bend.section, bend.sense
    add_loads(calc, section)
    calc.section("Bend")
    loaded = bend_states.loaded_first(bend)
    calc.record("Sense: 1 closing, −1 opening", "s_b", loaded.sense, kinds.RATIO)
    calc.note(
        "The other loads act before the bend opens, and the bend fails under them. It is shown as "
        "closing, which is the way that they move it.",
        where=np.not_equal(loaded.sense, sense),
    )
    write(calc, "Bending stiffness of straight pipe", plastic.flexural_rigidity, loaded.rigidity)
    write(calc, "Reach of the straights", plastic.stiffening_angle, loaded.stiffening_angle)
    _at_rest(calc, "Bend parameter", "λ", plastic.bend_parameter, loaded.at_rest.shell.parameter)
    flexibility = loaded.at_rest.shell.stiffened_flexibility
    _at_rest(calc, "Flexibility factor", "k′_p", plastic.stiffened_flexibility, flexibility)
    _at_rest(
        calc,
        "Moment of the other loads",
        "M_0 = s_b·M_el",
        plastic.bend_elastic_moment,
        loaded.at_rest.moment,
    )
    if section.has_earth_load:
        strain = bend_states.hoop_strain(loaded, loaded.at_rest)
        _at_rest(calc, "Hoop strain at the sides", "ε_yb", plastic.bend_hoop_strain, strain)
    return loaded


def _at_rest(
    calc: Calculation, description: str, symbol: str, formula: Formula[...], value: Numbers
) -> None:
    calc.record(description, f"{symbol} at η = 0", value, formula.kind, formula.source)


def add_hoop_factor(calc: Calculation, bend: LoadedBend) -> Numbers:
    """f at the inner side of the bend."""
    sizes = {"radius": bend.section.radius, "bend_radius": bend.radius}
    return calc.step("Bend factor at the inner side", plastic.intrados_factor, **sizes)


def add_bend_state(calc: Calculation, bend: LoadedBend, reading: BendReading) -> None:
    """Write down the state of a bend."""
    state = reading.state
    calc.section("Elastic solution")
    limit_states.add_curve_end(calc, reading.limit)
    calc.record("Relative rotation there", "η_lim", reading.limit_rotation, kinds.RATIO, "traced")
    signed = bend.sense * state.rotation
    calc.record("Relative rotation", "η = s_b·min(|Δα|/α_b, η_lim)", signed, kinds.RATIO)
    _add_elastic(calc, bend, state)
    calc.section("Capacity of the bend")
    _add_mechanism(calc, bend, state)
    calc.section("Moment in the bend")
    path, source = state.path, plastic.transition_moment.source
    yields = (path.first_rotation, path.first_moment), (path.second_rotation, path.second_moment)
    for i, (rotation, moment), branch in zip((1, 2), yields, state.branches, strict=True):
        elastic = state.rotation <= rotation
        rotation = choose(elastic, state.rotation, rotation)
        moment = choose(elastic, state.elastic.moment, moment)
        calc.record(f"Elastic part of branch {i}", f"η_e{i} ≤ |η|", rotation, kinds.RATIO, "traced")
        calc.record("Elastic moment there", f"M_e{i}", moment, kinds.MOMENT, "traced")
        write(calc, f"Branch {i}", plastic.transition_moment, branch)
    moment = bend.sense * state.moment
    calc.record("Bending moment", "M = s_b·(M_1 + M_2)/2", moment, kinds.MOMENT, source)
    calc.headline()


def _add_elastic(calc: Calculation, bend: LoadedBend, state: BendState) -> None:
    elastic, shell = state.elastic, state.elastic.shell
    write(calc, "Radius of the bend", plastic.rotated_radius, shell.radius)
    write(calc, "Bend parameter", plastic.bend_parameter, shell.parameter)
    write(calc, "Pressure parameter", plastic.bend_pressure_parameter, shell.pressure_parameter)
    series = plastic.bend_coefficients
    g = series.si(**shell.series).g
    calc.record("Coefficients; the value is G", series.equation, g, kinds.RATIO, series.source)
    write(calc, "Flexibility factor", plastic.flexibility_factor, shell.flexibility)
    calc.record("The same for ψ = 0", "k_0", shell.unpressurized_flexibility, kinds.RATIO)
    write(calc, "With the straights", plastic.stiffened_flexibility, shell.stiffened_flexibility)
    write(calc, "Earth term", plastic.bend_earth_term, shell.earth_term)
    write(calc, "Earth rotation", plastic.bend_earth_rotation, elastic.earth_rotation)
    modes, oval = plastic.bend_modes, plastic.bend_ovalization
    second, lateral = elastic.modes.second, elastic.ovalization.lateral
    calc.record("Shape; the value is a_2", modes.equation, second, kinds.SIZE, modes.source)
    calc.record("Ovalization; the value is w_h", oval.equation, lateral, kinds.SIZE, oval.source)
    write(calc, "Elastic moment", plastic.bend_elastic_moment, bend.sense * elastic.moment)
    write(calc, "Factor for the middle", plastic.middle_ovalization_factor, state.middle_factor)


def _add_mechanism(calc: Calculation, bend: LoadedBend, state: BendState) -> None:
    found, shell, path = state.mechanism, state.mechanism.shell, state.path
    source, equation = gresnigt("7.3-44, 7.3-47"), "w_v: elastic up to η_e1, then grown in steps"
    calc.record("Mean ovalization", equation, path.in_plane, kinds.SIZE, source)
    calc.record("The same, laterally", "w_h", path.lateral, kinds.SIZE, gresnigt("7.3-30"))
    calc.record(
        "Share of the rotation past first yield", "p", state.plastic_share, kinds.RATIO, "traced"
    )
    if bend.as_published:
        calc.record("Localization, left out", "f_l", 1.0, kinds.RATIO)
    else:
        write(calc, "Localization", plastic.localization_factor, state.localization)
    calc.record(
        "Ovalization at the middle",
        "a = f_l·f_wm·w_v",
        state.ovalization,
        kinds.SIZE,
        headline=True,
    )
    write(calc, "Radius of the yielding side", plastic.plastic_bend_radius, shell.radius)
    _add_plastic_shell(calc, shell)
    write(calc, "Stiffness at the hinges", plastic.hinge_stiffness, found.stiffness)
    calc.record("Wall force", "n_y = P·r", bend.hoop_force, kinds.WALL_FORCE, gresnigt("7.3-17"))
    write(calc, "Greatest wall moment", plastic.wall_moment_capacity, bend.wall_moment_capacity)
    equation, source = "m_y: where M_pbo = M_m, at most m_ym", gresnigt("section 7.3.3.1")
    calc.record("Wall moment", equation, found.wall_moment, kinds.WALL_MOMENT, source)
    write(calc, "Support from the straights", plastic.straight_support_factor, found.support_factor)
    write(calc, "Resistance to ovalization", plastic.ovalization_resistance, found.resistance)
    write(calc, "Moment that it resists", plastic.hinge_moment, found.hinge_moment)
    limit_states.add_wall(calc, found.wall, "Moment capacity, with w_v for a")
    equation = "M_max = min(M_pbo, M_m)"
    calc.record("Capacity of the bend", equation, found.capacity, kinds.MOMENT, source)
    calc.record("Mechanism", "", mechanism_name(state), None, gresnigt("section 7.3.1"))


def _add_plastic_shell(calc: Calculation, shell: Shell) -> None:
    _, d, g = plastic.bend_coefficients.si(**shell.series)
    for symbol, value, kind in (
        ("D_0 = C − 4.5", d, kinds.RATIO),
        ("G_0", g, kinds.RATIO),
        ("k_0/k′_0", shell.flexibility / shell.stiffened_flexibility, kinds.RATIO),
        ("H″", shell.earth_term, kinds.SIZE),
    ):
        calc.record("At R″, without pressure", symbol, value, kind)


def add_bend_limits(calc: Calculation, bend: LoadedBend, state: BendState) -> Buckling:
    """Write down the demands and the limit values of a bend."""
    _add_strains(calc, bend, state)
    buckling = bend_states.bend_buckling(bend, state)
    if bend.section.has_torsion:
        write(calc, "Twist", plastic.twist, bend.section.initial_twist)
    limit_states.add_buckling(calc, bend.section, buckling, "ε_90")
    change = bend_states.diameter_change(state)
    limit_states.add_diameter(calc, bend.section, change, "ΔD = 2·f_l·f_wm·max(|w_v|, |w_h|)")
    equation = "m_min: the least |m_y| at which 0 ≤ M_pbo ≤ M_m(m_y = 0)"
    least = state.mechanism.least_wall_moment
    calc.record("Wall moment of the other loads", equation, least, kinds.WALL_MOMENT, "derived")
    strength = bend_states.greatest_strength(bend, state)
    source = plastic.strength_factor.source
    calc.record("Strength that it leaves", "g at m_y = m_min", strength, kinds.RATIO, source)
    return buckling


def _add_strains(calc: Calculation, bend: LoadedBend, state: BendState) -> None:
    yielding, elastic = plastic.yielding_curvature, plastic.bend_axial_strain
    equation, curvature = f"K_v: the sum of {yielding.equation}", state.path.yielding_curvature
    calc.record("Curvature from yielding", equation, curvature, kinds.CURVATURE, yielding.source)
    equation, free = "η_M = k_p·(M·R′/EI + η_Q)", bend_states.free_rotation(bend, state)
    calc.record("Elastic rotation under M", equation, free, kinds.RATIO, gresnigt("7.2-23"))
    for place, symbol, position, equation in (
        ("extreme fiber", "ε_90", math.pi / 2, f"{elastic.equation}, at η_M and φ = 90°"),
        ("greatest", "ε_max", None, "ε_xb at η_M, greatest over φ"),
    ):
        strain = bend_states.elastic_strain(bend, state, position)
        calc.record(f"Elastic strain, {place}", equation, strain, kinds.FRACTION, elastic.source)
        strain = bend_states.axial_strain(bend, state, position)
        equation = f"{symbol} = (|ε_xb| + K_v·r)/min(1 + η, 1)"
        calc.record(f"Bending strain, {place}", equation, strain, kinds.FRACTION, gresnigt("7.5-3"))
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
    mean = (path.in_plane - path.lateral) / 2
    term = calc.step(
        "Pressure as an earth term",
        plastic.bend_pressure_term,
        pressure_change=ranges.pressure_range,
        ovalization=calc.record("Mean ovalization", "w_p = (w_v − w_h)/2", mean, kinds.SIZE),
        bend_radius=shell.radius,
        **section.geometry,
    )
    g = plastic.bend_coefficients.si(**shell.series).g
    calc.record("At R′, without pressure", "G_0", g, kinds.RATIO)
    flexibility = calc.record("The same", "k′_0", shell.stiffened_flexibility, kinds.RATIO)
    common = {"pressure_term": term, "radius": section.radius, "bend_parameter": shell.parameter}
    turn = calc.step(
        "Free rotation", plastic.bend_rotation_change, flexibility=flexibility, **common
    )
    change = calc.step(
        "Change of ovalization", plastic.bend_ovalization_change, relative_rotation=turn, **common
    )
    peak = abs(change) * state.localization * state.middle_factor * (1 + 25 / g)
    equation = "Δa = |Δw|·f_l·f_wm·(1 + 25/G_0)"
    calc.record("Its effect at the sides", equation, peak, kinds.SIZE, gresnigt("7.2-67"))
    add_cycle_check(calc, pipe, section, ranges, peak, factor, where)
