"""A smooth bend on a sheet: its inputs, the range of the method, and its state."""

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np

from culvertjoints import plastic
from culvertjoints.formula import Formula
from culvertjoints.inputs.steel import Bend, SteelPipe
from culvertjoints.pipelines.steel import limit_states
from culvertjoints.pipelines.steel.section import add_loads, record_equation
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.bends.bend import LoadedBend, Shell
from culvertjoints.plastic.bends.curve import BendReading, nearly_straight_moment
from culvertjoints.plastic.bends.equations import demands
from culvertjoints.plastic.bends.equations.plastic import ELASTIC_SHARE
from culvertjoints.plastic.bends.states import BendState
from culvertjoints.plastic.numerics import choose
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.plastic.straight.states import State
from culvertjoints.report import Calculation
from culvertjoints.report.equation import renamed
from culvertjoints.sources import gresnigt
from culvertjoints.units import Kind, below, exceeds, kinds, require
from culvertjoints.units.annotations import Numbers

#: Gresnigt's mechanisms a and b.
MechanismName = Literal["circumferential hinges", "longitudinal yielding"]
HINGES: MechanismName = "circumferential hinges"
LONGITUDINAL_YIELDING: MechanismName = "longitudinal yielding"


def mechanism_name(state: BendState) -> Numbers:
    """Return the name of the mechanism that governs: Gresnigt's a or b, in words."""
    return choose(state.mechanism.hinges, HINGES, LONGITUDINAL_YIELDING)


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
    loaded = bend_states.with_governing_sense(bend)
    calc.record("Sense: 1 closing, −1 opening", "s_b", loaded.sense, kinds.RATIO)
    calc.note(
        "The other loads act before the bend opens, and the bend fails under them. It is shown as "
        "closing, which is the way that they move it.",
        where=np.not_equal(loaded.sense, sense),
    )
    record_equation(
        calc, "Bending stiffness of straight pipe", plastic.flexural_rigidity, loaded.rigidity
    )
    record_equation(
        calc, "Reach of the straights", plastic.stiffening_angle, loaded.stiffening_angle
    )
    _record_at_rest(
        calc, "Bend parameter", "λ", plastic.bend_parameter, loaded.at_rest.shell.parameter
    )
    flexibility = loaded.at_rest.shell.stiffened_flexibility
    _record_at_rest(calc, "Flexibility factor", "k′_p", plastic.stiffened_flexibility, flexibility)
    _record_at_rest(
        calc,
        "Moment of the other loads",
        "M_0",
        plastic.bend_elastic_moment,
        loaded.at_rest.moment,
    )
    if section.has_earth_load:
        strain = bend_states.hoop_strain(loaded, loaded.at_rest)
        _record_at_rest(calc, "Hoop strain at the sides", "ε_yb", plastic.bend_hoop_strain, strain)
    return loaded


def _record_at_rest(
    calc: Calculation, description: str, symbol: str, formula: Formula[...], value: Numbers
) -> None:
    calc.record(
        description, f"{symbol}: before the bend rotates", value, formula.kind, formula.source
    )


def add_hoop_factor(calc: Calculation, bend: LoadedBend) -> Numbers:
    """Write down and return the factor f on the hoop stress at the inner side of the bend."""
    sizes = {"radius": bend.section.radius, "bend_radius": bend.radius}
    return calc.step("Bend factor at the inner side", plastic.intrados_factor, **sizes)


def add_bend_state(calc: Calculation, bend: LoadedBend, reading: BendReading) -> None:
    """Write down the state of a bend."""
    state = reading.state
    calc.section("Elastic solution")
    limit_states.add_curve_end(calc, reading.limit)
    calc.record("Relative rotation there", "η_lim", reading.limit_rotation, kinds.RATIO, "traced")
    signed = bend.sense * state.rotation
    record_equation(calc, "Relative rotation", demands.reached_rotation, signed)
    _add_elastic(calc, bend, state)
    calc.section("Capacity of the bend")
    _add_mechanism(calc, bend, state)
    calc.section("Moment in the bend")
    path, most = state.path, ELASTIC_SHARE * state.mechanism.capacity
    yields = (path.first_rotation, path.first_moment), (path.second_rotation, path.second_moment)
    for i, (rotation, moment), branch in zip((1, 2), yields, state.branches, strict=True):
        elastic = state.rotation <= rotation
        rotation = choose(elastic, state.rotation, rotation)
        moment = np.minimum(choose(elastic, state.elastic.moment, moment), most)
        calc.record(f"Elastic part of branch {i}", f"η_e{i}", rotation, kinds.RATIO, "traced")
        equation = f"M_e{i}: at most {ELASTIC_SHARE}·M_max"
        calc.record("Elastic moment there", equation, moment, kinds.MOMENT, "traced")
        symbols = {"M_i": f"M_{i}", "M_ei": f"M_e{i}", "η_ei": f"η_e{i}"}
        record_equation(calc, f"Branch {i}", plastic.transition_moment, branch, symbols)
    record_equation(calc, "Bending moment", demands.bend_moment, bend.sense * state.moment)
    calc.headline()


def _add_elastic(calc: Calculation, bend: LoadedBend, state: BendState) -> None:
    elastic, shell = state.elastic, state.elastic.shell
    record_equation(calc, "Radius of the bend", plastic.rotated_radius, shell.radius)
    record_equation(calc, "Bend parameter", plastic.bend_parameter, shell.parameter)
    held = {"P": "max(P, −P_cr)"} if np.any(bend.pressure > bend.section.pressure) else None
    record_equation(
        calc, "Pressure parameter", plastic.bend_pressure_parameter, shell.pressure_parameter, held
    )
    c, _, g = plastic.bend_coefficients.si(**shell.series)
    _record_pair(
        calc,
        ("First coefficient", "Second coefficient"),
        plastic.bend_coefficients,
        (c, g),
        kinds.RATIO,
    )
    record_equation(calc, "Flexibility factor", plastic.flexibility_factor, shell.flexibility)
    calc.record("The same for ψ = 0", "k_0", shell.unpressurized_flexibility, kinds.RATIO)
    record_equation(
        calc, "With the straights", plastic.stiffened_flexibility, shell.stiffened_flexibility
    )
    record_equation(calc, "Earth term", plastic.bend_earth_term, shell.earth_term)
    record_equation(calc, "Earth rotation", plastic.bend_earth_rotation, elastic.earth_rotation)
    _record_pair(
        calc, ("Second mode", "Fourth mode"), plastic.bend_modes, elastic.modes, kinds.SIZE
    )
    names = "Elastic ovalization", "The same, across the plane"
    _record_pair(calc, names, plastic.bend_ovalization, elastic.ovalization, kinds.SIZE)
    record_equation(
        calc, "Elastic moment", plastic.bend_elastic_moment, bend.sense * elastic.moment
    )
    record_equation(
        calc, "Factor for the middle", plastic.middle_ovalization_factor, state.middle_factor
    )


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
        record_equation(calc, "Localization", plastic.localization_factor, state.localization)
    record_equation(
        calc, "Ovalization at the middle", demands.middle_ovalization, state.ovalization
    )
    calc.headline()
    across = {"a": "a_h", "w_v": "w_h"}
    record_equation(
        calc, "The same, across", demands.middle_ovalization, state.lateral_ovalization, across
    )
    record_equation(calc, "Radius of the yielding side", plastic.plastic_bend_radius, shell.radius)
    record_equation(
        calc,
        "Bend parameter at R″",
        plastic.bend_parameter,
        shell.parameter,
        {"λ": "λ″", "R′": "R″"},
    )
    add_unpressurized(calc, shell, "R″", "λ″")
    calc.record(
        "Earth term at R″, without pressure",
        "H″",
        shell.earth_term,
        kinds.SIZE,
        plastic.bend_earth_term.source,
    )
    record_equation(calc, "Stiffness at the hinges", plastic.hinge_stiffness, found.stiffness)
    record_equation(calc, "Wall force", demands.hoop_force, bend.hoop_force)
    record_equation(
        calc, "Greatest wall moment", plastic.wall_moment_capacity, bend.wall_moment_capacity
    )
    equation, source = "m_y: where M_pbo = M_m, at most m_ym", gresnigt("section 7.3.3.1")
    calc.record("Wall moment", equation, found.wall_moment, kinds.WALL_MOMENT, source)
    record_equation(
        calc, "Support from the straights", plastic.straight_support_factor, found.support_factor
    )
    record_equation(
        calc, "Resistance to ovalization", plastic.ovalization_resistance, found.resistance
    )
    record_equation(calc, "Moment that it resists", plastic.hinge_moment, found.hinge_moment)
    limit_states.add_wall(calc, found.wall, "w_v")
    record_equation(calc, "Capacity of the bend", demands.bend_capacity, found.capacity)
    calc.record("Mechanism", "", mechanism_name(state), None, gresnigt("section 7.3.1"))


def add_unpressurized(calc: Calculation, shell: Shell, radius: str, parameter: str) -> None:
    """Write down the coefficients and flexibility of a shell, given the symbols of its R and λ."""
    c, _, g = plastic.bend_coefficients.si(**shell.series)
    names = f"First coefficient at {radius}", f"Second coefficient at {radius}"
    symbols = {"C": "C_0", "G": "G_0", "λ": parameter, "ψ": "0"}
    _record_pair(calc, names, plastic.bend_coefficients, (c, g), kinds.RATIO, symbols)
    symbols |= {"k_p": "k_0", "k′_p": "k′_0"}
    record_equation(
        calc, f"Flexibility at {radius}", plastic.flexibility_factor, shell.flexibility, symbols
    )
    stiffened = shell.stiffened_flexibility
    record_equation(
        calc, "The same, with the straights", plastic.stiffened_flexibility, stiffened, symbols
    )


def _record_pair(
    calc: Calculation,
    descriptions: Sequence[str],
    formula: Formula[...],
    values: Sequence[Numbers],
    kind: Kind,
    symbols: dict[str, str] | None = None,
) -> None:
    """Write down an equation that gives two values, on a line for each."""
    equations = renamed(formula.equation, symbols or {}).split(", ")
    for description, equation, value in zip(descriptions, equations, values, strict=True):
        calc.record(description, equation, value, kind, formula.source)


def _validated(bend: LoadedBend) -> dict[str, tuple[Numbers, float, float]]:
    """Return each quantity that the solid models bound, with its least and greatest value.

    Wider radii and smaller angles than theirs make a bend nearly straight, unless it is checked as
    published.
    """
    section = bend.section
    diameter, wall = section.outside_diameter, section.thickness
    hoop = bend.hoop_force / section.strengths.plastic_wall_force
    earth = section.earth_wall_moment / section.strengths.plastic_wall_moment
    return {
        "D_u/t from 15 to 100": (diameter / wall, 14.9, 100.5),
        "a radius from 1.33 to 40 times D_u": (bend.radius / diameter, 1.32, 40.2),
        "an angle of 1° or more": (bend.angle, math.radians(1), math.inf),
        "a yield stress from 240 to 555 MPa": (section.yield_stress, 240e6, 555e6),
        "no external pressure, and P·r/t up to 0.75·σ_e": (hoop, 0.0, 0.755),
        "an earth load with m_yq up to 0.47·m_p": (earth, 0.0, 0.475),
        "axial force, shear and torsion that use at most 0.35 of the strength": (
            section.demand,
            0.0,
            0.355,
        ),
    }


def add_bend_warnings(calc: Calculation, bend: LoadedBend) -> None:
    """Warn of each way in which a bend and its loads lie outside the validated range.

    A nearly straight bend has the range of straight pipe, apart from the wall of its straights.
    """
    curved = np.logical_not(bend.nearly_straight)
    calc.warn(
        "The bend parameter λ is below 0.15, where two terms of the series are too few and the "
        "bend comes out too stiff. Confirm it with a shell or solid model.",
        where=below(bend.at_rest.shell.parameter, 0.15) & curved,
    )
    outside = {
        words: (below(value, least) | exceeds(value, greatest)) & curved
        for words, (value, least, greatest) in _validated(bend).items()
    }
    walls = bend.straight_thickness / bend.section.thickness
    outside["straights of the bend's own wall (within 10%)"] = below(walls, 0.9) | exceeds(
        walls, 1.1
    )
    for words, where in outside.items():
        calc.warn(
            f"The method for bends is validated only for {words}. Confirm this bend with a shell "
            "or solid model.",
            where=where,
        )


def add_nearly_straight(calc: Calculation, bend: LoadedBend, rotation: Numbers) -> Numbers:
    """Write down and return the curvature at which a nearly straight bend is checked."""
    calc.note(
        "The bend is nearly straight (s_n < 1), so it is checked as straight pipe. Its curvature "
        "is raised by f_K, because the strain gathers in it."
    )
    record_equation(calc, "Sharpness of the bend", plastic.bend_sharpness, bend.sharpness)
    concentration = calc.step(
        "Concentration of curvature", plastic.curvature_concentration, sharpness=bend.sharpness
    )
    return calc.step(
        "Design curvature",
        demands.concentrated_curvature,
        rotation=rotation,
        angle=bend.angle,
        bend_radius=bend.radius,
        concentration=concentration,
    )


def add_nearly_straight_moment(calc: Calculation, bend: LoadedBend, state: State) -> Numbers:
    """Write down and return the magnitude of the moment in a nearly straight bend."""
    calc.section("Moment in the bend")
    return calc.record(
        "Moment at the mean curvature",
        "M_b: as M above, at a curvature of K over f_K",
        nearly_straight_moment(bend, state),
        kinds.MOMENT,
        plastic.elastic_plastic_moment.source,
    )


def add_bend_notes(calc: Calculation, bend: LoadedBend, state: BendState) -> None:
    """Note the assumptions behind the state of a bend."""
    if bend.as_published:
        calc.warn(
            "The wall has yielded, and the published method then understates the ovalization by "
            "up to 1.8 times and the strain by up to 9. Do not design with the published method.",
            where=state.plastic_share > 0,
        )
    calc.note(
        "The bend is so gentle that it rotates by more than 15% of its angle while elastic. "
        "Gresnigt 7.2-38 then overstates the moment by 1 + η when closing, and understates it when "
        "opening. Compare with straight pipe.",
        where=exceeds(np.minimum(state.path.first_rotation, state.rotation), 0.15),
    )
    calc.note(
        "Torsion on a bend comes with bending out of its plane, which is not covered. Here it "
        "lowers only the axial capacity and the buckling strain.",
        where=np.not_equal(bend.section.torsion, 0),
    )
    calc.note(
        "Gresnigt gives no buckling rule for bends, and found them to buckle later than straight "
        "pipe. The rule for straight pipe is applied to the bend's compressive strain, with the "
        "wall's radius r′ at the extreme fiber."
    )
