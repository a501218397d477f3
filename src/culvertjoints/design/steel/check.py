"""The check of a steel pipe's section against Gresnigt's limit states."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints.design.steel.cycles import add_straight_cycle, read_cycle
from culvertjoints.design.steel.limit_states import add_limit_checks, read_strain_limit
from culvertjoints.design.steel.section import add_scope_notes, add_section, read_loads
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.plastic.straight_curve import read_sections
from culvertjoints.report import Calculation, CheckResult
from culvertjoints.units import NumberLike, Quantity, QuantityLike, kinds, system_of, to_si


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SteelCheck(CheckResult):
    """The limit states of a steel section at a curvature.

    ``moment`` has the sign of the curvature, and ``ovalization`` is a, the loss of radius.
    ``limit`` names the limit state that bending meets first, at the magnitude ``limit_curvature``.
    Past it, the moment, its capacity and the ovalization are those at the limit.
    """

    moment: Quantity
    moment_capacity: Quantity
    ovalization: Quantity
    limit: Any
    limit_curvature: Quantity


def check_steel(
    pipe: SteelPipe,
    loads: SectionLoads | None = None,
    *,
    curvature: QuantityLike | None = None,
    tensile_strain_limit: NumberLike | str | None = None,
    pressure_range: QuantityLike | None = None,
    temperature_range: QuantityLike | None = None,
) -> SteelCheck:
    """Check a straight steel pipe under design loads and an imposed ``curvature`` of either sign.

    Without a curvature the pipe is unbent. ``tensile_strain_limit`` comes from the toughness of the
    welds. ``pressure_range`` and ``temperature_range`` are the full ranges of a repeated cycle.
    Arrays broadcast, and each distinct section is traced once.

    >>> pipe = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
    >>> check_steel(pipe, curvature=["0.005 1/m", "0.01 1/m"]).checks["local buckling"].ok
    array([ True, False])
    """
    loads = read_loads(pipe, loads)
    asked = 0.0 if curvature is None else to_si(curvature, kinds.CURVATURE, "curvature")
    strain_limit = read_strain_limit(tensile_strain_limit)
    cycle = read_cycle(pressure_range, temperature_range)
    calc = Calculation(
        "Limit states of steel pipe",
        system_of(pipe.outside_diameter),
        pipe=pipe,
        loads=loads,
        curvature=asked,
        tensile_strain_limit=strain_limit,
        **cycle._asdict(),
    )
    section = add_section(calc, pipe, loads)
    calc.given("Design curvature", "K_d", asked, kinds.CURVATURE)
    calc.note("No curvature was given, so the pipe is checked unbent.", where=curvature is None)
    reading = read_sections(section, asked)
    state = reading.state
    add_limit_checks(calc, section, reading, strain_limit)
    add_straight_cycle(calc, pipe, section, cycle, state.ovalization)
    add_scope_notes(calc, section)
    return SteelCheck(
        sheet=calc.sheet(),
        moment=calc.output(np.sign(asked) * state.moment, kinds.MOMENT),
        moment_capacity=calc.output(state.wall.capacity, kinds.MOMENT),
        ovalization=calc.output(state.ovalization, kinds.SIZE),
        limit=np.broadcast_to(reading.limit, calc.shape) if calc.shape else reading.limit,
        limit_curvature=calc.output(reading.limit_curvature, kinds.CURVATURE),
    )
