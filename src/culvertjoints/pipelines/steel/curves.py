"""The moment-curvature curve of straight pipe, and the moment-rotation curve of a bend."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, cast

import numpy as np
from numpy.typing import NDArray

from culvertjoints import plastic
from culvertjoints.docstrings import public
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel import bend_sheet
from culvertjoints.pipelines.steel.bend_limits import add_bend_limits
from culvertjoints.pipelines.steel.bend_sheet import MechanismName, add_bend_notes
from culvertjoints.pipelines.steel.limit_states import (
    LimitState,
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
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.curve import (
    BEND_STEP,
    BendCurve,
    BendReading,
    BendTable,
    tabulate,
    tabulate_nearly_straight,
    trace_bend,
)
from culvertjoints.plastic.straight.curve import STRAIGHT_STEP, read_curve, trace
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation, Column, Result
from culvertjoints.ring.steel import OVALITY_LIMITS
from culvertjoints.units import (
    Kind,
    MaybeNone,
    Quantity,
    Range,
    exceeds,
    from_si,
    kinds,
    system_of,
    to_si,
)
from culvertjoints.units.annotations import Numbers


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class MomentCurvature(Result):
    """A straight pipe's curve, from zero curvature to its first limit state.

    A section that fails under its other loads has one point, at zero curvature.

    Attributes
    ----------
    curvature, moment, twist : array
        The points of the curve, and the twist per length at each.
    ovalization : array of lengths
        The loss of radius a in the plane of bending.
    moment_capacity : array of moments
        The fully plastic moment M_m of the ovalized section.
    limit : str
        The name of the limit state that ends the curve, at ``limit_curvature``.
    peak_moment : moment
        The greatest moment on the curve.
    plastic_moment, yield_curvature : moment and curvature
        The reference values M_p and K_e of pure bending.
    """

    curvature: Quantity
    moment: Quantity
    ovalization: Quantity
    moment_capacity: Quantity
    twist: Quantity
    limit: LimitState
    limit_curvature: Quantity
    peak_moment: Quantity
    plastic_moment: Quantity
    yield_curvature: Quantity
    pipe: SteelPipe
    loads: SectionLoads


@public
def moment_curvature(
    pipe: SteelPipe, loads: SectionLoads | None = None, *, step: float = STRAIGHT_STEP
) -> MomentCurvature:
    """Bend a straight pipe under constant loads, up to its first limit state.

    Parameters
    ----------
    pipe : SteelPipe
        The pipe.
    loads : SectionLoads
        The design loads on the cross-section, which stay constant. Left out, there are none.
    step : float
        The longest step, as a share of the yield curvature or, later, of the curvature. The limit
        is located exactly whatever the step.

    Returns
    -------
    MomentCurvature
        The curve, and the limit state that ends it.

    Examples
    --------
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
    _warn_of_lining(calc, pipe, 2 * curve.ovalization)
    add_range_notes(calc, section)
    add_hardening_note(calc, pipe)
    return MomentCurvature(
        sheet=calc.sheet(),
        curvature=from_si(curve.curvature, kinds.CURVATURE),
        moment=from_si(curve.moment, kinds.MOMENT),
        ovalization=from_si(curve.ovalization, kinds.SIZE),
        moment_capacity=from_si(curve.capacity, kinds.MOMENT),
        twist=from_si(curve.twist, kinds.CURVATURE),
        limit=cast(LimitState, curve.limit),
        limit_curvature=calc.output(curve.limit_curvature, kinds.CURVATURE),
        peak_moment=calc.output(curve.moment.max(), kinds.MOMENT),
        plastic_moment=calc.output(section.strengths.plastic_moment, kinds.MOMENT),
        yield_curvature=calc.output(section.yield_curvature, kinds.CURVATURE),
        pipe=pipe,
        loads=loads,
    )


BendDirection = Literal["closing", "opening"]
_SENSES = {"closing": 1.0, "opening": -1.0}
_TABLE = (
    "rotation",
    "moment",
    "moment_capacity",
    "ovalization",
    "strain",
    "end_strain",
    "compressive_strain",
)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class MomentRotation(Result):
    """A bend's curve, from no rotation to its first limit state. Closing is positive.

    Attributes
    ----------
    rotation : array of angles
        The rotation Δα over the whole bend.
    curvature : array of curvatures
        The mean change of curvature, η/R.
    moment, moment_capacity : array of moments
        The moment, and the capacity of the ovalized bend.
    ovalization, lateral_ovalization : array of lengths
        The inward displacements of the wall at the middle of the bend, in its plane and across it.
    strain, end_strain : array of fractions
        The greatest tensile strain from bending in the body of the bend, and at its girth welds.
    compressive_strain : array of fractions
        The compressive strain from bending that is checked against local buckling.
    limit : str
        The name of the limit state that ends the curve, at ``limit_rotation``.
    mechanism : {"circumferential hinges", "longitudinal yielding"}
        The mechanism that governs there: Gresnigt's a or b.
    plastic_moment, yield_curvature : moment and curvature
        The reference values M_p and K_e of straight pipe.
    bend_parameter, flexibility_factor : float
        λ and k′_p before the bend rotates.
    """

    rotation: Quantity
    curvature: Quantity
    moment: Quantity
    moment_capacity: Quantity
    ovalization: Quantity
    lateral_ovalization: Quantity
    strain: NDArray[np.float64]
    end_strain: NDArray[np.float64] | MaybeNone = None
    compressive_strain: NDArray[np.float64] | MaybeNone = None
    limit: LimitState
    mechanism: MechanismName
    limit_rotation: Quantity
    limit_curvature: Quantity
    peak_moment: Quantity
    plastic_moment: Quantity
    yield_curvature: Quantity
    bend_parameter: float
    flexibility_factor: float
    direction: BendDirection
    pipe: SteelPipe
    bend: Bend
    loads: SectionLoads


@public
def moment_rotation(
    pipe: SteelPipe,
    bend: Bend,
    loads: SectionLoads | None = None,
    *,
    direction: BendDirection = "closing",
    step: float = BEND_STEP,
    as_published: bool = False,
) -> MomentRotation:
    """Close or open a smooth bend in its plane under constant loads, up to its first limit state.

    The curve is for exactly these loads; ``check_steel`` also tries the bend without them.

    Parameters
    ----------
    pipe : SteelPipe
        The pipe. For a bend, it describes the bend's own wall.
    bend : Bend
        The bend. One that is nearly straight is traced as straight pipe.
    loads : SectionLoads
        The design loads on the cross-section, which stay constant. Left out, there are none.
    direction : {"closing", "opening"}
        The way that the bend is turned. An opening bend has negative rotations and moments.
    step : float
        The longest step, as a share of the rotation at yield or, later, of the rotation.
    as_published : bool
        Whether to give Gresnigt's own curve, which is not safe for design. Otherwise the
        ovalization and the strains are raised to an envelope of solid models.

    Returns
    -------
    MomentRotation
        The curve, and the limit state that ends it.

    Examples
    --------
    >>> pipe = SteelPipe(outside_diameter="160 mm", thickness="2.9 mm", yield_stress="380 MPa")
    >>> curve = moment_rotation(pipe, Bend(radius="480 mm", angle="30 deg"))
    >>> curve.limit, curve.mechanism
    ('local_buckling', 'circumferential hinges')
    """
    loads = read_loads(pipe, loads)
    expect(bend, "bend", Bend)
    require_scalars("the result is a curve", pipe=pipe, bend=bend, loads=loads)
    direction = read_option(direction, "direction", BendDirection)
    as_published = read_flag(as_published, "as_published")
    title = f"Moment-rotation curve of a smooth bend, {direction}"
    calc = Calculation(title, system_of(pipe.outside_diameter), pipe=pipe, bend=bend, loads=loads)
    section = add_section(calc, pipe, loads)
    loaded = bend_sheet.read_bend(calc, pipe, bend, section, _SENSES[direction], as_published)
    if loaded.nearly_straight:
        table = _trace_nearly_straight(calc, loaded, read_step(step))
        mechanism = bend_sheet.LONGITUDINAL_YIELDING
    else:
        loaded = bend_sheet.add_bend(calc, loaded)
        curve = trace_bend(loaded, read_step(step))
        _add_end(calc, loaded, curve)
        table, mechanism = tabulate(loaded, curve), bend_sheet.mechanism_name(curve.points[-1])
    columns = _columns(loaded, table)
    _warn_of_lining(calc, pipe, table.diameter_change)
    add_range_notes(calc, section)
    add_hardening_note(calc, pipe)
    add_curve_table(calc, [Column(*columns[name]) for name in _TABLE])
    arrays = {name: from_si(values, kind) for name, (_, values, kind) in columns.items()}
    peak = loaded.sense * table.moment.max()
    return MomentRotation(
        sheet=calc.sheet(),
        **arrays,
        limit=cast(LimitState, table.limit),
        mechanism=mechanism,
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


def _columns(bend: LoadedBend, table: BendTable) -> dict[str, tuple[str, Numbers, Kind]]:
    """Return the heading, values and kind of each array of the result."""
    signed = bend.sense * table.rotation + 0.0
    return {
        "rotation": ("Rotation", signed * bend.angle, kinds.ANGLE),
        "curvature": ("Curvature", signed / bend.radius, kinds.CURVATURE),
        "moment": ("Moment", bend.sense * table.moment + 0.0, kinds.MOMENT),
        "moment_capacity": ("Capacity", bend.sense * table.capacity, kinds.MOMENT),
        "ovalization": ("Ovalization", table.ovalization, kinds.SIZE),
        "lateral_ovalization": ("Lateral ovalization", table.lateral_ovalization, kinds.SIZE),
        "strain": ("Strain in the body", table.body_strain, kinds.FRACTION),
        "compressive_strain": ("Compression", table.compressive_strain, kinds.FRACTION),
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


def _trace_nearly_straight(calc: Calculation, bend: LoadedBend, step: float) -> BendTable:
    """Trace a nearly straight bend as straight pipe, and write down the state at the end."""
    section = bend.section
    curve = trace(section, step * STRAIGHT_STEP / BEND_STEP)
    table = tabulate_nearly_straight(bend, curve)
    calc.section("Nearly straight bend")
    angle = bend.sense * table.rotation[-1] * bend.angle + 0.0
    calc.record("Rotation at the limit, shown below", "Δα", angle, kinds.ANGLE, "traced")
    bend_sheet.add_nearly_straight(calc, bend, angle)
    factor = bend_sheet.add_hoop_factor(calc, bend)
    reading = read_curve(section, curve, curve.limit_curvature)
    add_state(calc, section, reading)
    bend_sheet.add_nearly_straight_moment(calc, bend, reading.state)
    calc.section("Limit states at the end of the curve")
    add_limit_values(calc, section, reading)
    add_failure_notes(calc, curve.limit_curvature, curve.limit)
    add_hoop_note(calc, section, factor)
    return table


_STEPS = Range("from 0.001 to 0.25", 0.001, 0.25)
_TABLE_ROWS = 12


def read_step(step: Any) -> float:
    """Validate the argument ``step``."""
    value = to_si(step, kinds.RATIO, "step", _STEPS)
    require_scalars("the result is a curve", step=value)
    return float(value)


def add_curve_table(calc: Calculation, columns: Sequence[Column]) -> None:
    """Show points of a curve, from its first to its last."""
    count = len(columns[0].values)
    rows = np.unique(np.linspace(0, count - 1, _TABLE_ROWS).round().astype(int))
    calc.section(f"Curve ({len(rows)} of {count} points)")
    calc.table([column._replace(values=np.asarray(column.values)[rows]) for column in columns])


def add_hoop_note(calc: Calculation, section: LoadedSection, factor: Numbers = 1.0) -> None:
    """Warn if the hoop stress exceeds its limit, since that does not end a curve."""
    stress = plastic.hoop_stress.si(
        pressure=section.pressure,
        radius=section.radius,
        thickness=section.thickness,
        bend_factor=factor,
    )
    calc.warn(
        "The hoop stress of {stress} exceeds the yield stress, which Gresnigt 5.1-1 does not "
        "allow.",
        where=exceeds(abs(stress), section.yield_stress),
        stress=(abs(stress), kinds.STRESS),
    )


def _warn_of_lining(calc: Calculation, pipe: SteelPipe, diameter_changes: Numbers) -> None:
    """Warn if a curve passes the ovality that a mortar lining allows, which does not end it."""
    if pipe.lining is not None:
        calc.use(pipe, "lining")
        limit = OVALITY_LIMITS[pipe.lining]
        calc.warn(
            "The curve goes on past the change of diameter that the lining allows, {limit}.",
            where=exceeds(diameter_changes.max(), limit * pipe.si.outside_diameter),
            limit=(limit, kinds.FRACTION),
        )
