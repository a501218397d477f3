"""The check of a steel pipe or bend against Gresnigt's limit states."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints.design.steel import bend_sheet, limit_states
from culvertjoints.design.steel.cycles import Cycle, add_straight_cycle, read_cycle
from culvertjoints.design.steel.section import add_scope_notes, add_section, read_loads
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.plastic.bends import states as bend_states
from culvertjoints.plastic.bends.curve import read_bends
from culvertjoints.plastic.numerics import choose
from culvertjoints.plastic.straight.curve import read_sections
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation, CheckResult
from culvertjoints.units import (
    MaybeNone,
    NumberLike,
    Quantity,
    QuantityLike,
    kinds,
    system_of,
    to_si,
)
from culvertjoints.units.annotations import Numbers


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SteelResult(CheckResult):
    """The limit states of a steel pipe at a curvature, or of a bend at a rotation.

    ``moment`` is signed, and ``ovalization`` is a, the loss of radius in the plane of bending.
    ``limit`` is the key in ``checks`` of the limit state that ends the curve, at the magnitude
    ``limit_curvature``; the checks of hoop stress, tensile strain and cycles can fail sooner.
    Past it, the moment, its capacity and the ovalization are those at the limit. ``limit_rotation``
    (a magnitude) and ``mechanism`` are None for straight pipe.
    """

    moment: Quantity
    moment_capacity: Quantity
    ovalization: Quantity
    limit: Any
    limit_curvature: Quantity
    limit_rotation: Quantity | MaybeNone = None
    mechanism: Any = None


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
) -> SteelResult:
    """Check a steel pipe under design loads and an imposed ``curvature`` of either sign.

    For a smooth ``bend``, give its ``rotation`` instead: positive closes it, and negative opens it.
    With neither, the pipe is unbent. ``tensile_strain_limit`` comes from the toughness of the
    welds. ``pressure_range`` and ``temperature_range`` are the full ranges of a repeated cycle.
    Arrays broadcast, and each distinct section is traced once.

    >>> pipe = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
    >>> check_steel(pipe, curvature=["0.005 1/m", "0.01 1/m"]).checks["local_buckling"].ok
    array([ True, False])
    """
    loads = read_loads(pipe, loads)
    name, asked = _read_deformation(curvature, bend, rotation)
    strain_limit = limit_states.read_strain_limit(tensile_strain_limit)
    cycle = read_cycle(pressure_range, temperature_range)
    calc = Calculation(
        "Limit states of steel pipe" if bend is None else "Limit states of a smooth bend",
        system_of(pipe.outside_diameter),
        pipe=pipe,
        loads=loads,
        bend=bend,
        tensile_strain_limit=strain_limit,
        **{name: asked},
        **cycle._asdict(),
    )
    section = add_section(calc, pipe, loads)
    calc.note(f"No {name} was given, so none is imposed.", where=asked is None)
    asked = 0.0 if asked is None else asked
    if bend is None:
        found = _check_straight(calc, pipe, section, asked, strain_limit, cycle)
    else:
        found = _check_bend(calc, pipe, bend, section, asked, strain_limit, cycle)
    add_scope_notes(calc, section)
    return SteelResult(sheet=calc.sheet(), **found)


def _read_deformation(curvature: Any, bend: Bend | None, rotation: Any) -> tuple[str, Numbers]:
    """The name of the imposed deformation, and its value in SI or None."""
    expect(bend, "bend", Bend, type(None))
    if bend is None and rotation is not None:
        raise InputError("rotation", "needs a bend; for straight pipe give curvature")
    if bend is not None and curvature is not None:
        raise InputError("curvature", "is for straight pipe; for a bend give rotation")
    name, value, kind = (
        ("rotation", rotation, kinds.ANGLE) if bend else ("curvature", curvature, kinds.CURVATURE)
    )
    return name, None if value is None else to_si(value, kind, name)


def _check_straight(
    calc: Calculation,
    pipe: SteelPipe,
    section: LoadedSection,
    curvature: Numbers,
    strain_limit: Numbers,
    cycle: Cycle,
) -> dict[str, Any]:
    calc.given("Design curvature", "K_d", curvature, kinds.CURVATURE)
    reading = read_sections(section, curvature)
    state = reading.state
    limit_states.add_limit_checks(calc, section, reading, strain_limit)
    add_straight_cycle(calc, pipe, section, cycle, state.ovalization)
    return {
        "moment": calc.output(np.sign(curvature) * state.moment, kinds.MOMENT),
        "moment_capacity": calc.output(state.wall.capacity, kinds.MOMENT),
        "ovalization": calc.output(state.ovalization, kinds.SIZE),
        "limit": calc.output_text(reading.limit),
        "limit_curvature": calc.output(reading.limit_curvature, kinds.CURVATURE),
    }


def _check_bend(
    calc: Calculation,
    pipe: SteelPipe,
    given: Bend,
    section: LoadedSection,
    rotation: Numbers,
    strain_limit: Numbers,
    cycle: Cycle,
) -> dict[str, Any]:
    bend = bend_sheet.add_bend(calc, pipe, given, section, choose(rotation < 0, -1.0, 1.0))
    calc.given("Design rotation, closing positive", "Δα", rotation, kinds.ANGLE)
    factor = bend_sheet.add_hoop_factor(calc, bend)
    asked = abs(rotation) / bend.angle
    reading = read_bends(bend, asked)
    state, end = reading.state, reading.limit_rotation
    bend_sheet.add_bend_state(calc, bend, reading)
    calc.section("Limit states")
    limit_states.add_pressure_checks(calc, section, factor)
    axis = bend_sheet.add_bend_limits(calc, bend, state).axis_strain
    limit_states.add_curve_checks(
        calc, bend_states.bend_limits(bend, state), asked, end, reading.limit
    )
    strain = bend_states.axial_strain(bend, state)
    limit_states.add_strain_check(calc, section, strain, axis, strain_limit, "ε_max")
    bend_sheet.add_bend_cycle(calc, pipe, bend, state, cycle, factor)
    bend_sheet.add_bend_notes(calc, bend, state)
    return {
        "moment": calc.output(bend.sense * state.moment, kinds.MOMENT),
        "moment_capacity": calc.output(state.mechanism.capacity, kinds.MOMENT),
        "ovalization": calc.output(state.middle_factor * state.path.in_plane, kinds.SIZE),
        "limit": calc.output_text(reading.limit),
        "limit_curvature": calc.output(end / bend.radius, kinds.CURVATURE),
        "limit_rotation": calc.output(end * bend.angle, kinds.ANGLE),
        "mechanism": calc.output_text(bend_sheet.mechanism_name(state)),
    }
