"""The moment-rotation curve of a smooth bend."""

from dataclasses import dataclass
from typing import Any

from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel import bend_sheet
from culvertjoints.pipelines.steel.bend_limits import add_bend_limits
from culvertjoints.pipelines.steel.bend_range import add_bend_notes
from culvertjoints.pipelines.steel.curves import add_curve_table, add_hoop_note, read_step
from culvertjoints.pipelines.steel.limit_states import add_failure_notes
from culvertjoints.pipelines.steel.section import (
    add_hardening_note,
    add_range_notes,
    add_section,
    read_loads,
)
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.curve import BEND_STEP, BendCurve, BendReading, trace_bend
from culvertjoints.plastic.bends.table import tabulate
from culvertjoints.report import Calculation, Column, Result
from culvertjoints.units import Kind, Quantity, from_si, kinds, system_of
from culvertjoints.units.annotations import Numbers

_SENSES = {"closing": 1.0, "opening": -1.0}
_TABLE = ("rotation", "moment", "moment_capacity", "ovalization", "strain", "end_strain")


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class MomentRotation(Result):
    """A bend's curve, from no rotation to its first limit state. Closing is positive.

    These are arrays: ``rotation`` (Δα, over the whole bend), ``curvature`` (the mean change, η/R),
    ``moment``, ``moment_capacity``, the greatest tensile ``strain`` from bending, that at the girth
    welds (``end_strain``), and the inward displacements of the wall at the middle of the bend,
    ``ovalization`` in its plane and ``lateral_ovalization`` across it.

    ``limit`` names what ends the curve, at ``limit_rotation``. ``mechanism`` is the one that
    governs there: "circumferential hinges" (Gresnigt's a) or "longitudinal yielding" (b).
    ``plastic_moment`` and ``yield_curvature`` are M_p and K_e of straight pipe, and
    ``bend_parameter`` and ``flexibility_factor`` are λ and k′_p before the bend rotates.
    """

    rotation: Quantity
    curvature: Quantity
    moment: Quantity
    moment_capacity: Quantity
    ovalization: Quantity
    lateral_ovalization: Quantity
    strain: Any
    end_strain: Any = None
    limit: str
    mechanism: str
    limit_rotation: Quantity
    limit_curvature: Quantity
    peak_moment: Quantity
    plastic_moment: Quantity
    yield_curvature: Quantity
    bend_parameter: float
    flexibility_factor: float
    direction: str
    pipe: SteelPipe
    bend: Bend
    loads: SectionLoads


def moment_rotation(
    pipe: SteelPipe,
    bend: Bend,
    loads: SectionLoads | None = None,
    *,
    direction: str = "closing",
    step: float = BEND_STEP,
    as_published: bool = False,
) -> MomentRotation:
    """Close or open a smooth bend in its plane under constant loads, up to its first limit state.

    ``direction`` is "closing" or "opening"; an opening bend has negative rotations and moments.
    ``step`` is the longest step, as a share of the rotation at yield or, later, of the rotation.
    Once the wall yields, the ovalization and strains are raised to an envelope of solid models,
    unless ``as_published``. The curve is for exactly these loads; ``check_steel`` also tries the
    bend without them.

    >>> pipe = SteelPipe(outside_diameter="160 mm", thickness="2.9 mm", yield_stress="380 MPa")
    >>> curve = moment_rotation(pipe, Bend(radius="480 mm", angle="30 deg"))
    >>> curve.limit, curve.mechanism
    ('ovalization', 'circumferential hinges')
    """
    loads = read_loads(pipe, loads)
    expect(bend, "bend", Bend)
    require_scalars("the result is a curve", pipe=pipe, bend=bend, loads=loads)
    direction = read_option(direction, "direction", _SENSES)
    as_published = read_flag(as_published, "as_published")
    title = f"Moment-rotation curve of a smooth bend, {direction}"
    calc = Calculation(title, system_of(pipe.outside_diameter), pipe=pipe, bend=bend, loads=loads)
    section = add_section(calc, pipe, loads)
    loaded = bend_sheet.read_bend(calc, pipe, bend, section, _SENSES[direction], as_published)
    loaded = bend_sheet.add_bend(calc, loaded)
    curve = trace_bend(loaded, read_step(step))
    columns = _columns(loaded, curve)
    _add_end(calc, loaded, curve)
    add_hardening_note(calc, pipe)
    add_curve_table(calc, [Column(*columns[name]) for name in _TABLE])
    arrays = {name: from_si(values, kind) for name, (_, values, kind) in columns.items()}
    peak = loaded.sense * max(point.moment for point in curve.points)
    return MomentRotation(
        sheet=calc.sheet(),
        **arrays,
        limit=curve.limit,
        mechanism=bend_sheet.mechanism_name(curve.points[-1]),
        limit_rotation=calc.output(columns["rotation"][1][-1], kinds.ANGLE),
        limit_curvature=calc.output(columns["curvature"][1][-1], kinds.CURVATURE),
        peak_moment=calc.output(peak, kinds.MOMENT),
        plastic_moment=calc.output(section.strengths.plastic_moment, kinds.MOMENT),
        yield_curvature=calc.output(section.yield_curvature, kinds.CURVATURE),
        bend_parameter=float(loaded.at_rest.shell.parameter),
        flexibility_factor=float(loaded.at_rest.shell.stiffened_flexibility),
        direction=direction,
        pipe=pipe,
        bend=bend,
        loads=loads,
    )


def _columns(bend: LoadedBend, curve: BendCurve) -> dict[str, tuple[str, Numbers, Kind]]:
    """The heading, values and kind of each array of the result."""
    table = tabulate(bend, curve)
    signed = bend.sense * table.rotation + 0.0
    return {
        "rotation": ("Rotation", signed * bend.angle, kinds.ANGLE),
        "curvature": ("Curvature", signed / bend.radius, kinds.CURVATURE),
        "moment": ("Moment", bend.sense * table.moment + 0.0, kinds.MOMENT),
        "moment_capacity": ("Capacity", bend.sense * table.capacity, kinds.MOMENT),
        "ovalization": ("Ovalization", table.ovalization, kinds.SIZE),
        "lateral_ovalization": ("Lateral ovalization", table.lateral_ovalization, kinds.SIZE),
        "strain": ("Strain in the body", table.body_strain, kinds.FRACTION),
        "end_strain": ("At the ends", table.end_strain, kinds.FRACTION),
    }


def _add_end(calc: Calculation, bend: LoadedBend, curve: BendCurve) -> None:
    """Write down the state at the end of the curve, and the notes."""
    end = curve.points[-1]
    factor = bend_sheet.add_hoop_factor(calc, bend)
    angle = bend.sense * end.rotation * bend.angle
    calc.record("Rotation at the limit, shown below", "Δα", angle, kinds.ANGLE, "traced")
    bend_sheet.add_bend_state(calc, bend, BendReading(end, end.rotation, curve.limit))
    calc.section("Limit states at the end of the curve")
    add_bend_limits(calc, bend, end)
    add_failure_notes(calc, end.rotation, curve.limit)
    add_hoop_note(calc, bend.section, factor)
    add_bend_notes(calc, bend, end)
    add_range_notes(calc, bend.section)
