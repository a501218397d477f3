"""Gresnigt's limit states on a sheet, for a section whose state is known."""

from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.pipelines.steel.section import add_loads, record_equation
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.numerics import choose
from culvertjoints.plastic.stepping import Limits
from culvertjoints.plastic.straight import states
from culvertjoints.plastic.straight.curve import Reading
from culvertjoints.plastic.straight.equations import demands
from culvertjoints.plastic.straight.section import MAX_OVALIZATION_RATIO, LoadedSection, Wall
from culvertjoints.plastic.straight.states import Buckling
from culvertjoints.report import Calculation
from culvertjoints.report.equation import renamed
from culvertjoints.ring.steel import OVALITY_LIMITS
from culvertjoints.ring.steel import SOURCE as LINING_SOURCE
from culvertjoints.sources import gresnigt
from culvertjoints.units import Range, exceeds, kinds, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import TOLERANCE

LINING_OVALITY = "lining_ovality"
#: The limit states that can end a curve.
LimitState = Literal[
    "external_pressure_collapse",
    "hoop_stress",
    "progressive_ovalization",
    "section_capacity",
    "ovalization",
    "torsional_buckling",
    "local_buckling",
    "wall_yield_under_earth_load",
    "range_of_rotation",
]
_STRAIN_LIMIT = Range('greater than 0 and at most 0.3 (write 0.005 or "0.5 %")', 0.0, 0.3, False)
#: The kind and the source of each limit state that can end a curve.
CHECKS = {
    states.PROGRESSIVE_OVALIZATION: (kinds.WALL_MOMENT, gresnigt("6.2-33")),
    states.SECTION_CAPACITY: (kinds.RATIO, gresnigt("6.1-92")),
    states.OVALIZATION: (kinds.SIZE, gresnigt("4.4-1")),
    states.TORSIONAL_BUCKLING: (kinds.CURVATURE, gresnigt("4.4-13")),
    states.LOCAL_BUCKLING: (kinds.FRACTION, gresnigt("4.4-3, 4.4-4, 4.4-15")),
    bend_states.EARTH_YIELD: (kinds.FRACTION, gresnigt("7.2-57, section 7.3.2.7")),
    bend_states.RANGE_END: (kinds.RATIO, "range of the method"),
}
#: What an engineer calls each check of a steel section.
LABELS = {
    states.COLLAPSE: "Collapse under external pressure",
    states.HOOP_STRESS: "Hoop stress",
    states.PROGRESSIVE_OVALIZATION: "Progressive ovalization",
    states.SECTION_CAPACITY: "Section capacity",
    states.OVALIZATION: "Ovalization",
    states.TORSIONAL_BUCKLING: "Torsional buckling",
    states.LOCAL_BUCKLING: "Local buckling",
    bend_states.EARTH_YIELD: "Wall yield under earth load",
    bend_states.RANGE_END: "Range of rotation",
    "tensile_strain": "Tensile strain",
    "alternate_yielding": "Alternate yielding",
    "peak_hoop_stress": "Hoop stress at the top of the cycle",
    "instability": "Buckling of the line",
    "bend_out_of_plane_yield": "Yield of a bend out of its plane",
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


class Strains(NamedTuple):
    """The greatest tensile and compressive strains of a section, as magnitudes."""

    tension: Numbers
    compression: Numbers


def in_words(limit: str) -> str:
    """Return the name of a limit state as it stands within a sentence."""
    label = LABELS.get(limit, limit.replace("_", " "))
    return label[:1].lower() + label[1:]


def add_labels(calc: Calculation) -> None:
    """Give each check of a steel section its words."""
    for name, label in LABELS.items():
        calc.label(name, label)


def limits_in_words(limit: Numbers) -> Numbers:
    """Return the name of a limit state, or an array of such names, in words."""
    if np.ndim(limit) == 0:
        return in_words(str(limit))
    names, positions = np.unique(limit, return_inverse=True)
    return np.array([in_words(name) for name in names])[positions].reshape(np.shape(limit))


def add_curve_end(calc: Calculation, limit: Numbers) -> None:
    """Name the limit state that ends the curve."""
    calc.record("Limit state that ends the curve", "", limits_in_words(limit), None, headline=True)


def read_strain_limit(limit: Any) -> Numbers:
    """Return the argument ``tensile_strain_limit`` in SI, or None."""
    if limit is None:
        return None
    return to_si(limit, kinds.FRACTION, "tensile_strain_limit", _STRAIN_LIMIT)


def add_limit_checks(
    calc: Calculation,
    section: LoadedSection,
    reading: Reading,
    strain_limit: Numbers = None,
    hoop_factor: Numbers = None,
    design_factor: Numbers = 1.0,
) -> Strains:
    """Write down a straight pipe's state and check it; ``add_section`` comes first.

    It returns the greatest strains. The tensile one is unchecked without a ``strain_limit``.
    ``hoop_factor`` is f, for a nearly straight bend, and is on the sheet already.
    """
    state = reading.state
    add_state(calc, section, reading)
    calc.section("Limit states")
    add_pressure_checks(calc, section, hoop_factor, design_factor)
    buckling = add_limit_values(calc, section, reading)
    limits = states.section_limits(section, state)
    add_curve_checks(calc, limits, reading.curvature, reading.limit_curvature, reading.limit)
    bending = calc.step(
        "Bending strain at K_d",
        demands.bending_strain,
        symbols={"K": "K_d"},
        curvature=reading.curvature,
        radius=section.radius,
    )
    tension = add_strain_check(calc, section, bending, buckling.axis_strain, strain_limit)
    return Strains(tension, buckling.strain)


def add_state(calc: Calculation, section: LoadedSection, reading: Reading) -> None:
    """Write down the ovalization, plate forces and moment of a straight pipe."""
    add_loads(calc, section)
    calc.section("State of the section")
    state = reading.state
    _add_path(calc, section, reading)
    if section.has_torsion:
        record_equation(calc, "Twist before bending", plastic.twist, section.initial_twist)
        equation = "θ: grown in steps with the plastic curvature"
        calc.record("Twist", equation, state.twist, kinds.CURVATURE, gresnigt("6.3-11, 6.2-18"))
    record_equation(calc, "Wall moment", plastic.wall_moment, state.wall.moment)
    record_equation(calc, "Wall force", plastic.wall_force, state.wall.force)
    add_wall(calc, state.wall)
    record_equation(calc, "Bending stiffness", plastic.reduced_rigidity, state.rigidity)
    knee = {"capacity": state.wall.capacity, "rigidity": state.rigidity}
    calc.step("Curvature at the knee", plastic.knee_curvature, **knee)
    record_equation(calc, "Bending moment", plastic.elastic_plastic_moment, state.moment)
    calc.headline()


def _add_path(calc: Calculation, section: LoadedSection, reading: Reading) -> None:
    state, elastic, curvature = reading.state, reading.elastic_curvature, kinds.CURVATURE
    add_curve_end(calc, reading.limit)
    calc.record("Curvature at that limit", "K_lim", reading.limit_curvature, curvature, "traced")
    calc.record("End of the elastic range", "K_1", elastic, curvature, gresnigt("6.3-2"))
    record_equation(calc, "Curvature on the curve", demands.reached_curvature, state.curvature)
    start = section.elastic_ovalization(np.minimum(state.curvature, elastic))
    _add_elastic_ovalization(calc, section, start)
    equation = "a: a_el, grown in steps from K_1 on while m_y > 0"
    source = gresnigt("6.2-30, 6.3-10, 6.4-2")
    calc.record("Ovalization", equation, state.ovalization, kinds.SIZE, source, headline=True)
    calc.record("Ovalization up to the knee", "a′", state.knee_ovalization, kinds.SIZE, "traced")
    equation = "M_m: solved with the m_y and n_y that it causes"
    calc.record("Moment capacity, as below", equation, state.wall.capacity, kinds.MOMENT, "solved")
    bent = {"moment": state.wall.capacity, "curvature": state.curvature}
    calc.step("Wall moment from curvature", plastic.curvature_wall_moment, **bent)
    at_rest = section.wall(0.0, section.elastic_ovalization(0.0), 0.0)
    calc.warn(
        "Q_d and Q_i alone yield the wall. The ovalization before bending is computed as "
        "elastic, and is too small. Thicken the wall or lessen the load.",
        where=exceeds(at_rest.moment, section.strengths.elastic_wall_moment)
        & np.greater(section.pressure, -section.collapse_pressure),
    )


def _add_elastic_ovalization(calc: Calculation, section: LoadedSection, value: Numbers) -> None:
    formula = plastic.elastic_ovalization
    equation = renamed(formula.equation, {"a": "a_el", "K": "min(K, K_1)"})
    if np.any(value >= MAX_OVALIZATION_RATIO * section.radius):
        equation += f" ≤ {MAX_OVALIZATION_RATIO}·r where P > −P_cr, else {MAX_OVALIZATION_RATIO}·r"
    calc.record("Elastic ovalization", equation, value, kinds.SIZE, formula.source)


def add_wall(calc: Calculation, wall: Wall, ovalization: str = "a") -> None:
    """Write down the strength that the forces in the wall leave for bending."""
    record_equation(
        calc, "Strength between hinges", plastic.membrane_coefficient, wall.membrane_coefficient
    )
    record_equation(calc, "Strength at hinges", plastic.hinge_coefficient, wall.hinge_coefficient)
    record_equation(calc, "Strength left", plastic.strength_factor, wall.strength_factor)
    record_equation(calc, "Axial capacity", plastic.axial_capacity, wall.axial_capacity)
    record_equation(
        calc, "Moment capacity", plastic.remaining_moment, wall.capacity, {"a": ovalization}
    )


def add_pressure_checks(
    calc: Calculation, section: LoadedSection, factor: Numbers = None, design_factor: Numbers = 1.0
) -> None:
    """Check collapse and hoop stress.

    ``factor`` is f, for a bend. It and any ``design_factor`` are on the sheet already.
    """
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
    allowed = design_factor * section.yield_stress
    if np.any(design_factor < 1):
        calc.record("Allowed hoop stress", "σ_a = F·σ_e", allowed, kinds.STRESS)
        on_outside = stress * section.outside_diameter / (2 * section.radius)
        calc.warn(
            "The hoop stress is taken at the mean radius. With the outside diameter, as pipeline "
            "codes take it, it is {on_outside}, which the design factor does not allow.",
            where=(design_factor < 1) & exceeds(on_outside, allowed) & ~exceeds(stress, allowed),
            on_outside=(on_outside, kinds.STRESS),
        )
    calc.check(states.HOOP_STRESS, abs(stress), allowed, kinds.STRESS, plastic.hoop_stress.source)


def add_buckling(
    calc: Calculation,
    section: LoadedSection,
    found: Buckling,
    symbols: Mapping[str, str] | None = None,
) -> None:
    """Write down the strains for local buckling. A bend has its own ``symbols`` for ε_M and a."""
    if section.has_axial_force:
        record_equation(calc, "Strain from axial force", plastic.axis_strain, found.axis_strain)
    else:
        calc.record("Strain from axial force", "ε_0", 0.0, kinds.FRACTION)
    record_equation(calc, "Compressive strain", demands.compressive_strain, found.strain, symbols)
    record_equation(
        calc, "Radius of the flattened wall", plastic.ovalized_radius, found.flat_radius, symbols
    )
    record_equation(calc, "Critical strain", plastic.critical_strain, found.critical_strain)
    if section.has_torsion:
        held = symbols and {"a": f"min(|a|, {MAX_OVALIZATION_RATIO}·r)"}
        record_equation(calc, "Critical twist", plastic.critical_twist, found.critical_twist, held)
        record_equation(
            calc, "Critical strain with twist", plastic.buckling_strain, found.buckling_strain
        )


def add_diameter_limit(calc: Calculation, section: LoadedSection) -> None:
    """Write down the greatest change of diameter."""
    greatest = states.diameter_limit(section)
    record_equation(calc, "Greatest change of diameter", plastic.ovalization_limit, greatest)


def add_limit_values(calc: Calculation, section: LoadedSection, reading: Reading) -> Buckling:
    """Write down the demands and the limit values of a straight pipe."""
    state = reading.state
    buckling = states.buckling_strains(
        section, state.curvature, state.ovalization, state.twist, state.wall
    )
    calc.step(
        "Bending strain", demands.bending_strain, curvature=state.curvature, radius=section.radius
    )
    add_buckling(calc, section, buckling)
    calc.step("Change of diameter", demands.diameter_change, ovalization=state.ovalization)
    add_diameter_limit(calc, section)
    hinge = section.wall_moment_capacity(state.wall.force)
    record_equation(calc, "Greatest wall moment", plastic.wall_moment_capacity, hinge)
    return buckling


def add_curve_checks(
    calc: Calculation, limits: Limits, imposed: Numbers, end: Numbers, limit: Numbers
) -> None:
    """Check the limit states of a curve that ends at a deformation ``end``, with ``limit``.

    Past the end the method has no state, so that limit's demand is scaled up to fail.
    """
    beyond = exceeds(abs(imposed), end) & (end > 0)
    overrun = np.where(beyond, abs(imposed) / np.where(beyond, end, 1.0), 1.0)
    for name, (demand, capacity) in limits.items():
        ends_here = beyond & (limit == name)
        demand = choose(ends_here, np.maximum(demand, capacity) * overrun, demand)
        # A section that is exactly at a limit before it is bent can take no bending at all.
        exhausted = (end == 0) & (imposed != 0) & (limit == name) & ~exceeds(demand, capacity)
        capacity = choose(exhausted, 0.0, capacity)
        calc.check(name, demand, capacity, *CHECKS[name])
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


def add_tensile_strain(
    calc: Calculation,
    description: str,
    section: LoadedSection,
    bending: Numbers,
    axis: Numbers,
    symbols: Mapping[str, str] | None = None,
) -> Numbers:
    """Write down and return the sum of the strains from bending, axial force and pressure."""
    return calc.step(
        description,
        demands.tensile_strain,
        symbols=symbols,
        bending_strain=bending,
        axis_strain=axis,
        pressure_strain=_pressure_strain(section),
    )


def _pressure_strain(section: LoadedSection) -> Numbers:
    return plastic.pressure_axial_strain.si(pressure=section.pressure, **section.geometry)


def add_strain_check(
    calc: Calculation,
    section: LoadedSection,
    bending: Numbers,
    axis: Numbers,
    limit: Numbers,
    bending_symbol: str = "ε_M",
) -> Numbers:
    """Check and return the tensile strain, given the strains from bending and at the axis."""
    record_equation(
        calc, "Strain from pressure", plastic.pressure_axial_strain, _pressure_strain(section)
    )
    strain = add_tensile_strain(
        calc, "Tensile strain", section, bending, axis, {"ε_M": bending_symbol}
    )
    calc.applies("tensile_strain", "Give the tensile strain limit, from the welds' toughness.")
    if limit is not None:
        calc.given("Tensile strain limit", "ε_lim", limit, kinds.FRACTION)
        calc.check("tensile_strain", strain, limit, kinds.FRACTION, gresnigt("section 4.3"))
    return strain


def add_lining_check(calc: Calculation, pipe: SteelPipe, diameter_change: Numbers) -> None:
    """Hold the change of diameter, which is on the sheet, to the limit of any mortar lining."""
    if pipe.lining is None:
        return
    calc.use(pipe, "lining")
    calc.label(LINING_OVALITY, "Ovality of the lining")
    ovality = diameter_change / pipe.si.outside_diameter
    calc.record("Ovality", "δ = ΔD/D_u", ovality, kinds.FRACTION)
    limit = OVALITY_LIMITS[pipe.lining]
    calc.check(LINING_OVALITY, ovality, limit, kinds.FRACTION, f"{LINING_SOURCE}, extended")
