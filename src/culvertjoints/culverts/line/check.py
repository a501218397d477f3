"""``check_line``: every joint of a real culvert under factored earth load and traffic."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along
from culvertjoints.culverts.joint.beam_method import SOURCE
from culvertjoints.culverts.joint.demand import (
    BENDING,
    DEMANDS,
    JointCheck,
    check_capacities,
    from_shear_and_bending,
    quantities,
)
from culvertjoints.culverts.line.envelope import Envelope, Target
from culvertjoints.culverts.line.loads import grounds_of, traffic_of
from culvertjoints.culverts.line.model import LineModel, line_model
from culvertjoints.culverts.line.report import (
    LineJoints,
    LineProfile,
    profile_of,
    record_barrel,
    sketch_line,
    tabulate_joints,
)
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.line import Line
from culvertjoints.inputs.vehicle import HL93, Vehicle
from culvertjoints.loading.vehicle_layout import DIRECTIONS, read_vehicle
from culvertjoints.materials import material_of
from culvertjoints.report import Calculation, Column
from culvertjoints.units import Quantity, QuantityLike, from_si, kinds, system_of


@dataclass(frozen=True, kw_only=True, eq=False)
class LineEnvelope:
    """The signed extremes of moment and shear along a line, and its cover."""

    position: Quantity
    cover: Quantity
    highest_moment: Quantity
    lowest_moment: Quantity
    highest_shear: Quantity
    lowest_shear: Quantity


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LineResult(JointCheck):
    """A line's factored envelopes. ``shear``, ``rotation`` and the rest are the largest over all
    joints, and ``joints`` holds each joint's own, as magnitudes.

    ``governing_joint`` indexes ``joints``: the joint with the highest ratio or, with no capacities,
    the largest shear. ``profile`` is the response to the earth load and settlement as given.
    """

    joints: LineJoints
    governing_joint: int | None
    barrel_moment: Quantity
    barrel_moment_position: Quantity
    barrel_shear: Quantity
    barrel_shear_position: Quantity
    profile: LineProfile
    envelope: LineEnvelope


def check_line(
    line: Line,
    *,
    vehicle: Vehicle | str | None = HL93,
    factors: LoadFactors = AASHTO_FACTORS,
    direction: str = "both",
    roadway: QuantityLike | None = None,
) -> LineResult:
    """Check every joint of a line, and its barrel as a beam, under earth load, ground movement
    and a moving vehicle.

    The vehicle, which may be a name such as "HS-20", drives "across" the pipe, "along" it, or
    "both". ``roadway`` is the start and end of the stretch that wheels can stand on, by default all
    of the line. ``vehicle=None`` means no traffic. Each check takes its worst case, with or without
    the traffic, the surcharge and the settlement. The bedding is taken as given: ``check_joint``
    adds an unplanned step in it.
    """
    expect(line, "line", Line)
    vehicle = read_vehicle(vehicle)
    expect(factors, "factors", LoadFactors)
    require_scalars("the result is a whole line", vehicle=vehicle, factors=factors)
    direction = read_option(direction, "direction", DIRECTIONS)
    system = system_of(line.pipe.span)
    calc = Calculation(
        "Joints of a line of pipes", system, line=line, vehicle=vehicle, factors=factors
    )
    model = line_model(calc, line)
    cover, grounds = grounds_of(model, factors)
    found = Envelope(model, grounds, traffic_of(model, vehicle, factors, cover, direction, roadway))
    _note_limits(model)

    at_joints = found.values[..., np.searchsorted(found.stations, model.beam.joints[0])]
    effects = from_shear_and_bending(line.joint, *np.abs(at_joints).max(axis=0))
    sagging, hogging = at_joints[:, 1] * ("rotation" in effects)
    joints = tabulate_joints(model, effects, hogging, sagging, shown=effects)
    if "rotation" in effects or model.pulled_apart.any():
        effects["opening"] = np.maximum(joints.crown_opening.m, joints.invert_opening.m)
    along_line = _along_line(model, found)
    barrel, bent = _check_barrel(found, along_line)
    demand, governing, targets = _check_joints(found, effects)
    _note_responses(found, [*targets, bent])
    marks = [("Largest moment in the barrel", barrel["barrel_moment_position"].m)]
    if governing is not None:
        marks.insert(0, (f"Governing joint ({governing})", model.beam.joints[0, governing]))
    sketch_line(model, cover, marks)
    return LineResult(
        **quantities(calc, demand),
        **barrel,
        opening=calc.output(demand.get("opening"), kinds.SIZE),
        joints=joints,
        governing_joint=governing,
        resistance_factor=line.joint.resistance_factor,
        profile=profile_of(model, found.at_rest[0]),
        envelope=LineEnvelope(
            position=from_si(found.stations, kinds.LENGTH),
            cover=from_si(along(found.stations, cover), kinds.LENGTH),
            **{
                f"{end}_{name}": from_si(values[row], DEMANDS[name].kind)
                for name, values in along_line.items()
                for row, end in enumerate(("highest", "lowest"))
            },
        ),
        sheet=calc.sheet(),
    )


def _note_limits(model: LineModel) -> None:
    note = model.calc.note
    note(
        "The bedding is taken as given, so stiffness_ratio is not used. Run check_joint too for "
        "the unplanned step in the bedding that NCHRP 190 article 12.15.7.5 asks for."
    )
    note(
        "The soil down to the springline stands for the pipe's weight, and its contents are left "
        "out. The barrel's shear is reported only, and check_barrel checks the ring."
    )
    if model.line.settlement:
        note("The settlement takes no load factor, and counts only where it makes things worse.")


def _note_responses(found: Envelope, targets: list[Target]) -> None:
    """Look for springs that pull, and for large slopes, at rest and under the governing loads."""
    model = found.model
    for solution, ground in zip(found.at_rest, found.grounds, strict=True):
        words = f" ({', '.join(ground.words)})" if ground.words else ""
        model.note_response(solution, f"factored earth load{words}", ground)
    for target in dict.fromkeys(targets):
        patches, ground = found.loads(target)
        if patches.size:
            model.note_response(model.solve(patches, ground), found.case(target), ground)


def _along_line(model: LineModel, found: Envelope) -> dict[str, Array]:
    moment = found.values[:, 1].copy()
    position, _, stiffness = model.beam.joints
    moment[:, np.searchsorted(found.stations, position)] *= np.where(
        np.isinf(stiffness), 1, stiffness
    )
    return {"moment": moment, "shear": found.values[:, 0]}


def _check_barrel(found: Envelope, along_line: dict[str, Array]) -> tuple[dict[str, Any], Target]:
    """The barrel's fields of the result, and where its moment is largest."""
    calc, x = found.model.calc, found.stations
    moments, shears = (np.abs(along_line[name]).max(axis=0) for name in ("moment", "shear"))
    station, sheared = int(np.argmax(moments)), np.argmax(shears)
    moment = _between_stations(x, moments, station)
    fields = record_barrel(calc, moment, beam.Peak(shears[sheared], x[sheared]))
    calc.applies(
        "barrel_moment",
        "Give a rigid pipe's longitudinal_moment_capacity, which its maker has."
        if material_of(found.model.line.pipe).rigid
        else "Compare the barrel's largest moment with what its maker allows along the pipe.",
    )
    target = found.largest(1, station)
    capacity = material_of(found.model.line.pipe).moment_capacity(calc)
    if capacity is not None:
        case = found.case(target)
        calc.check("barrel_moment", moment.value, capacity, kinds.MOMENT, SOURCE, case=case)
    return fields, target


def _between_stations(x: Array, sizes: Array, station: int) -> beam.Peak:
    """The top of a parabola through the largest size and its neighbors, where they allow one."""
    if 0 < station < len(x) - 1:
        near = slice(station - 1, station + 2)
        cells = np.diff(x[near])
        left, right = np.diff(sizes[near]) / cells
        if left > right and cells.min() > cells.max() / 3:
            bend = (left - right) / cells.sum()
            shift = (left / bend - cells[0]) / 2
            return beam.Peak(sizes[station] + bend * shift**2, x[station] + shift)
    return beam.Peak(sizes[station], x[station])


def _check_joints(
    found: Envelope, effects: dict[str, Array]
) -> tuple[dict[str, Any], int | None, list[Target]]:
    """The largest demands, the joint that governs, and where each demand is found."""
    model = found.model
    calc, joint, positions = model.calc, model.line.joint, model.beam.joints[0]
    if model.line.segments == 1:
        calc.note("A line of one pipe has no joint to check.")
        return {}, None, []
    stations = np.searchsorted(found.stations, positions).tolist()
    calc.section("Demand")
    demand, targets = {}, {}
    for name, values in effects.items():
        words, symbol, kind, _ = DEMANDS[name]
        worst = np.argmax(values)
        description = f"Largest {words}, at joint {worst}"
        demand[name] = calc.record(description, symbol, values[worst], kind, SOURCE)
        targets[name] = found.largest(int(name in BENDING), stations[worst])
    capacities = {name: getattr(joint.si, f"{name}_capacity") for name in effects}
    ratios = [effects[name] / size for name, size in capacities.items() if size is not None]
    governing = int(np.argmax(np.max(ratios or [effects["shear"]], axis=0)))
    calc.record("Governing joint", "", str(governing), None)
    calc.record("… at", "x", positions[governing], kinds.LENGTH)
    _add_worst_patches(found, found.largest(0, stations[governing]))
    cases = {name: found.case(target) for name, target in targets.items()}
    if apart := bool(model.pulled_apart.any()):
        cases["opening"] = f"{cases['opening']}, spreading" if "rotation" in cases else "spreading"
    check_capacities(calc, joint, demand, cases, pulled_apart=apart)
    return demand, governing, [*targets.values()]


def _add_worst_patches(found: Envelope, target: Target) -> None:
    """The vehicle's loads for a joint's largest shear, which ``analyze_line`` can replay."""
    start, end, intensity = found.loads(target).patches
    if start.size:
        calc = found.model.calc
        calc.section("The vehicle's factored loads for the largest shear at that joint")
        calc.record("Load case", "", found.case(target), None)
        calc.table(
            [
                Column("From", start, kinds.LENGTH),
                Column("To", end, kinds.LENGTH),
                Column("Intensity", intensity, kinds.LINE_LOAD),
            ]
        )
