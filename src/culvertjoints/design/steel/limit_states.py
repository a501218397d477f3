"""Gresnigt's limit states on a sheet, for a section whose state is known."""

from typing import Any

import numpy as np

from culvertjoints import plastic
from culvertjoints.design.steel.section import add_loads, write
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.numerics import choose
from culvertjoints.plastic.stepping import Limits
from culvertjoints.plastic.straight import states
from culvertjoints.plastic.straight.curve import Reading
from culvertjoints.plastic.straight.section import LoadedSection, Wall
from culvertjoints.plastic.straight.states import Buckling
from culvertjoints.report import Calculation
from culvertjoints.sources import gresnigt
from culvertjoints.units import Range, exceeds, kinds, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import TOLERANCE

_STRAIN_LIMIT = Range('greater than 0 and at most 0.3 (write 0.005 or "0.5 %")', 0.0, 0.3, False)
_CHECKS = {
    states.PROGRESSIVE_OVALIZATION: (kinds.WALL_MOMENT, gresnigt("6.2-33")),
    states.SECTION_CAPACITY: (kinds.RATIO, gresnigt("6.1-92")),
    states.OVALIZATION: (kinds.SIZE, gresnigt("4.4-1")),
    states.TORSIONAL_BUCKLING: (kinds.CURVATURE, gresnigt("4.4-13")),
    states.LOCAL_BUCKLING: (kinds.FRACTION, gresnigt("4.4-3, 4.4-4, 4.4-15")),
    bend_states.EARTH_YIELD: (kinds.FRACTION, gresnigt("7.2-57, section 7.3.2.7")),
    bend_states.RANGE_END: (kinds.RATIO, "range of the method"),
}
_CAUSES = {
    states.COLLAPSE: "the external pressure reaches P_cr, and the pipe is taken as flattened",
    states.HOOP_STRESS: "the pressure yields the whole wall",
    states.PROGRESSIVE_OVALIZATION: "the earth load forms plastic hinges in the wall",
    states.SECTION_CAPACITY: "axial force, shear and torsion leave no bending capacity",
    states.OVALIZATION: "the earth load changes the diameter by more than 15%",
    states.TORSIONAL_BUCKLING: "the torsion buckles the wall",
    states.LOCAL_BUCKLING: "axial compression or external pressure buckles the wall",
    bend_states.EARTH_YIELD: "the method has no curve for a bend whose wall has yielded already",
}


def in_words(limit: str) -> str:
    """The name of a limit state, for a sentence."""
    return limit.replace("_", " ")


def add_curve_end(calc: Calculation, limit: Numbers) -> None:
    """Name the limit state that ends the curve."""
    calc.record("Limit state that ends the curve", "", limit, None, headline=True)


def read_strain_limit(limit: Any) -> Numbers:
    """The argument ``tensile_strain_limit`` in SI, or None."""
    if limit is None:
        return None
    return to_si(limit, kinds.FRACTION, "tensile_strain_limit", _STRAIN_LIMIT)


def add_limit_checks(
    calc: Calculation, section: LoadedSection, reading: Reading, strain_limit: Numbers = None
) -> Numbers:
    """Write down a straight pipe's state and check it; ``add_section`` comes first.

    It returns the tensile strain, which is unchecked without a ``strain_limit``.
    """
    state = reading.state
    add_state(calc, section, reading)
    calc.section("Limit states")
    add_pressure_checks(calc, section)
    buckling = add_limit_values(calc, section, reading)
    limits = states.limits_of(section, state)
    if reading.stays_round:
        del limits[states.OVALIZATION], limits[states.PROGRESSIVE_OVALIZATION]
        calc.applies(states.OVALIZATION, "Leave out ovalization=False.")
    add_curve_checks(calc, limits, reading.curvature, reading.limit_curvature, reading.limit)
    bending = abs(reading.curvature) * section.radius
    return add_strain_check(calc, section, bending, buckling.axis_strain, strain_limit, "|K_d|·r")


def add_state(calc: Calculation, section: LoadedSection, reading: Reading) -> None:
    """Write down the ovalization, plate forces and moment of a straight pipe."""
    add_loads(calc, section)
    calc.section("State of the section")
    state = reading.state
    if reading.stays_round:
        calc.record("Curvature", "K = |K_d|", state.curvature, kinds.CURVATURE)
        calc.record("Ovalization, left out", "a = a′", 0.0, kinds.SIZE)
        calc.record("Wall moment from curvature, left out", "m_yk", 0.0, kinds.WALL_MOMENT)
    else:
        _add_path(calc, section, reading)
    if section.has_torsion:
        write(calc, "Twist before bending", plastic.twist, section.initial_twist)
        equation = f"θ: grown with the plastic curvature by {plastic.twist_per_curvature.equation}"
        calc.record("Twist", equation, state.twist, kinds.CURVATURE, gresnigt("6.3-11, 6.2-18"))
    write(calc, "Wall moment", plastic.wall_moment, state.wall.moment)
    write(calc, "Wall force", plastic.wall_force, state.wall.force)
    add_wall(calc, state.wall)
    write(calc, "Bending stiffness", plastic.reduced_rigidity, state.rigidity)
    knee = {"capacity": state.wall.capacity, "rigidity": state.rigidity}
    calc.step("Curvature at the knee", plastic.knee_curvature, **knee)
    write(calc, "Bending moment", plastic.elastic_plastic_moment, state.moment)
    calc.headline()


def _add_path(calc: Calculation, section: LoadedSection, reading: Reading) -> None:
    state, elastic, curvature = reading.state, reading.elastic_curvature, kinds.CURVATURE
    add_curve_end(calc, reading.limit)
    calc.record("Curvature at that limit", "K_lim", reading.limit_curvature, curvature, "traced")
    calc.record("End of the elastic range", "K_1", elastic, curvature, gresnigt("6.3-2"))
    calc.record("Curvature on the curve", "K = min(|K_d|, K_lim)", state.curvature, curvature)
    start = section.elastic_ovalization(np.minimum(state.curvature, elastic))
    write(calc, "Elastic ovalization, up to K_1", plastic.elastic_ovalization, start)
    rate = plastic.ovalization_rate.equation
    equation = f"a: from K_1, grown in steps by δa·M/M_m while m_y > 0; {rate}, c = 12/π²"
    source = gresnigt("6.2-30, 6.3-10, 6.4-2")
    calc.record("Ovalization", equation, state.ovalization, kinds.SIZE, source, headline=True)
    calc.record("Ovalization up to the knee", "a′", state.knee_ovalization, kinds.SIZE, "traced")
    bent = {"moment": state.wall.capacity, "curvature": state.curvature}
    calc.step("Wall moment from curvature (M_m is below)", plastic.curvature_wall_moment, **bent)
    at_rest = section.wall(0.0, section.elastic_ovalization(0.0), 0.0)
    calc.warn(
        "Q_d and Q_i alone yield the wall. The ovalization before bending is computed as "
        "elastic, and is too small. Thicken the wall or lessen the load.",
        where=exceeds(at_rest.moment, section.strengths.elastic_wall_moment)
        & np.greater(section.pressure, -section.collapse_pressure),
    )


def add_wall(calc: Calculation, wall: Wall, capacity: str = "Moment capacity") -> None:
    """Write down what the plate forces leave for bending."""
    write(calc, "Strength between hinges", plastic.membrane_coefficient, wall.membrane_coefficient)
    write(calc, "Strength at hinges", plastic.hinge_coefficient, wall.hinge_coefficient)
    write(calc, "Strength left", plastic.strength_factor, wall.strength_factor)
    write(calc, "Axial capacity", plastic.axial_capacity, wall.axial_capacity)
    write(calc, capacity, plastic.remaining_moment, wall.capacity)


def add_pressure_checks(calc: Calculation, section: LoadedSection, factor: Numbers = None) -> None:
    """Check collapse and hoop stress. ``factor`` is f, for a bend, and is on the sheet already."""
    if np.any(section.pressure < 0):
        outside = np.maximum(-section.pressure, 0.0)
        source = plastic.collapse_pressure.source
        # To reach this pressure is to fail, so the tolerance of a check must not let it pass.
        standing = section.collapse_pressure * (1 - 2 * TOLERANCE)
        calc.check(states.COLLAPSE, outside, standing, kinds.PIPE_PRESSURE, source)
    if factor is None:
        factor = calc.record("Bend factor of straight pipe", "f", 1.0, kinds.RATIO)
    stress = calc.step(
        "Hoop stress",
        plastic.hoop_stress,
        pressure=section.pressure,
        radius=section.radius,
        thickness=section.thickness,
        bend_factor=factor,
    )
    source = plastic.hoop_stress.source
    calc.check(states.HOOP_STRESS, abs(stress), section.yield_stress, kinds.STRESS, source)


def add_buckling(calc: Calculation, section: LoadedSection, found: Buckling, bending: str) -> None:
    """Write down the strains for local buckling. ``bending`` is the text of the bending strain."""
    if section.has_axial_force:
        write(calc, "Strain from axial force", plastic.axis_strain, found.axis_strain)
        bending += " + max(−ε_0, 0)"
    calc.record("Compressive strain", f"ε = {bending}", found.strain, kinds.FRACTION)
    write(calc, "Radius of the flattened wall", plastic.ovalized_radius, found.flat_radius)
    write(calc, "Critical strain", plastic.critical_strain, found.critical_strain)
    if section.has_torsion:
        write(calc, "Critical twist", plastic.critical_twist, found.critical_twist)
        write(calc, "Critical strain with twist", plastic.buckling_strain, found.buckling_strain)


def add_diameter(calc: Calculation, section: LoadedSection, change: Numbers, equation: str) -> None:
    """Write down the change of diameter and its limit."""
    calc.record("Change of diameter", equation, change, kinds.SIZE)
    greatest = states.diameter_limit(section)
    write(calc, "Greatest change of diameter", plastic.ovalization_limit, greatest)


def add_limit_values(calc: Calculation, section: LoadedSection, reading: Reading) -> Buckling:
    """Write down the demands and the limit values of a straight pipe."""
    state = reading.state
    buckling = states.buckling_of(
        section, state.curvature, state.ovalization, state.twist, state.wall
    )
    add_buckling(calc, section, buckling, "K·r")
    if not reading.stays_round:
        add_diameter(calc, section, 2 * state.ovalization, "ΔD = 2·a")
        hinge = section.wall_moment_capacity(state.wall.force)
        write(calc, "Greatest wall moment", plastic.wall_moment_capacity, hinge)
    return buckling


def add_curve_checks(
    calc: Calculation, limits: Limits, asked: Numbers, end: Numbers, limit: Numbers
) -> None:
    """Check the limit states of a curve that ends at a deformation ``end``, with ``limit``.

    Past the end the method has no state, so that limit's demand is scaled up to fail.
    """
    beyond = exceeds(abs(asked), end) & (end > 0)
    overrun = np.where(beyond, abs(asked) / np.where(beyond, end, 1.0), 1.0)
    for name, (demand, capacity) in limits.items():
        ends_here = beyond & (limit == name)
        demand = choose(ends_here, np.maximum(demand, capacity) * overrun, demand)
        # A section that is exactly at a limit before it is bent can take no bending at all.
        spent = (end == 0) & (asked != 0) & (limit == name) & ~exceeds(demand, capacity)
        capacity = choose(spent, 0.0, capacity)
        calc.check(name, demand, capacity, *_CHECKS[name])
        calc.note(
            f"The deformation is beyond the end of the curve, which is set by {in_words(name)}. "
            "The state shown is that at the end, and that check's demand is scaled by the ratio of "
            "the two deformations.",
            where=ends_here,
        )
    add_failure_notes(calc, end, limit)


def add_failure_notes(calc: Calculation, end: Numbers, limit: Numbers) -> None:
    """Name the cause where a section fails under its other loads."""
    for name, cause in _CAUSES.items():
        where = np.equal(end, 0) & (limit == name)
        calc.note(f"The section fails before it is bent ({in_words(name)}): {cause}.", where=where)


def add_strain_check(
    calc: Calculation,
    section: LoadedSection,
    bending: Numbers,
    axis: Numbers,
    limit: Numbers,
    bending_text: str,
) -> Numbers:
    """Check and return the tensile strain, given the strains from bending and at the axis."""
    swelling = calc.step(
        "Strain from pressure",
        plastic.pressure_axial_strain,
        pressure=section.pressure,
        **section.geometry,
    )
    # Shortening earns no credit: friction may keep it from reaching this section.
    strain = bending + np.maximum(axis, 0.0) + np.maximum(swelling, 0.0)
    axial = " + max(ε_0, 0)" if section.has_axial_force else ""
    equation = f"ε_t = {bending_text}{axial} + max(ε_xp, 0)"
    calc.record("Tensile strain", equation, strain, kinds.FRACTION, gresnigt("2.2-7, extended"))
    calc.applies("tensile_strain", "Give tensile_strain_limit, from the toughness of the welds.")
    if limit is not None:
        calc.given("Tensile strain limit", "ε_lim", limit, kinds.FRACTION)
        calc.check("tensile_strain", strain, limit, kinds.FRACTION, gresnigt("section 4.3"))
    return strain
