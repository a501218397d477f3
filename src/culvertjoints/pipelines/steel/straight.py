"""The moment-curvature curve of straight steel pipe."""

from dataclasses import dataclass

from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.pipelines.steel.curves import add_curve_table, add_hoop_note, read_step
from culvertjoints.pipelines.steel.limit_states import (
    add_failure_notes,
    add_limit_values,
    add_state,
)
from culvertjoints.pipelines.steel.section import (
    add_hardening_note,
    add_range_notes,
    add_section,
    read_loads,
)
from culvertjoints.plastic.straight.curve import STRAIGHT_STEP, read_curve, trace
from culvertjoints.report import Calculation, Column, Result
from culvertjoints.units import Quantity, from_si, kinds, system_of


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class MomentCurvature(Result):
    """A straight pipe's curve, from zero curvature to its first limit state.

    ``curvature``, ``moment``, ``ovalization`` (a, the loss of radius), ``moment_capacity`` (M_m)
    and ``twist`` are arrays. ``limit`` names what ends the curve, at ``limit_curvature``. A section
    that fails under its other loads has one point, at zero curvature. ``plastic_moment`` and
    ``yield_curvature`` are the reference values M_p and K_e of pure bending.
    """

    curvature: Quantity
    moment: Quantity
    ovalization: Quantity
    moment_capacity: Quantity
    twist: Quantity
    limit: str
    limit_curvature: Quantity
    peak_moment: Quantity
    plastic_moment: Quantity
    yield_curvature: Quantity
    pipe: SteelPipe
    loads: SectionLoads


def moment_curvature(
    pipe: SteelPipe, loads: SectionLoads | None = None, *, step: float = STRAIGHT_STEP
) -> MomentCurvature:
    """Bend a straight pipe under constant loads, up to its first limit state.

    ``step`` is the longest step, as a share of the yield curvature or, later, of the curvature.
    The limit is located exactly whatever the step.

    Gresnigt's full-scale pipe buckled at about 1.5·K_e:

    >>> pipe = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
    >>> curve = moment_curvature(pipe, SectionLoads(pressure="-1 bar"))
    >>> curve.limit, round(float(curve.limit_curvature / curve.yield_curvature), 1)
    ('local_buckling', 1.5)
    """
    loads = read_loads(pipe, loads)
    require_scalars("the result is a curve", pipe=pipe, loads=loads)
    calc = Calculation(
        "Moment-curvature curve of steel pipe",
        system_of(pipe.outside_diameter),
        pipe=pipe,
        loads=loads,
    )
    section = add_section(calc, pipe, loads)
    curve = trace(section, read_step(step))
    calc.record(
        "Curvature shown below", "K_d: the end of the curve", curve.limit_curvature, kinds.CURVATURE
    )
    reading = read_curve(section, curve, curve.limit_curvature)
    add_state(calc, section, reading)
    calc.section("Limit states at the end of the curve")
    add_limit_values(calc, section, reading)
    columns = [
        Column("Curvature", curve.curvature, kinds.CURVATURE),
        Column("K/K_e", curve.curvature / section.yield_curvature, kinds.RATIO),
        Column("Moment", curve.moment, kinds.MOMENT),
        Column("Capacity", curve.capacity, kinds.MOMENT),
        Column("Ovalization", curve.ovalization, kinds.SIZE),
    ]
    add_curve_table(calc, columns)
    add_failure_notes(calc, curve.limit_curvature, curve.limit)
    add_hoop_note(calc, section)
    add_range_notes(calc, section)
    add_hardening_note(calc, pipe)
    return MomentCurvature(
        sheet=calc.sheet(),
        curvature=from_si(curve.curvature, kinds.CURVATURE),
        moment=from_si(curve.moment, kinds.MOMENT),
        ovalization=from_si(curve.ovalization, kinds.SIZE),
        moment_capacity=from_si(curve.capacity, kinds.MOMENT),
        twist=from_si(curve.twist, kinds.CURVATURE),
        limit=curve.limit,
        limit_curvature=calc.output(curve.limit_curvature, kinds.CURVATURE),
        peak_moment=calc.output(curve.moment.max(), kinds.MOMENT),
        plastic_moment=calc.output(section.strengths.plastic_moment, kinds.MOMENT),
        yield_curvature=calc.output(section.yield_curvature, kinds.CURVATURE),
        pipe=pipe,
        loads=loads,
    )
