"""``check_line``: every joint of a real culvert under factored earth load and traffic."""

import dataclasses
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along
from culvertjoints.culverts.barrel import LimitState
from culvertjoints.culverts.barrel_moment import check_barrel_moment
from culvertjoints.culverts.culvert import ResultByPart, joint_needs
from culvertjoints.culverts.joint.beam_method import SOURCE
from culvertjoints.culverts.joint.demand import (
    BENDING,
    DEMANDS,
    JointCheck,
    JointNeeds,
    add_laying,
    check_capacities,
    from_shear_and_bending,
    opening_of,
    quantities,
)
from culvertjoints.culverts.line.as_culvert import burial_of, check_as_culvert, unplanned_demands
from culvertjoints.culverts.line.envelope import Envelope, Target
from culvertjoints.culverts.line.loads import grounds_of, read_roadway, traffic_of
from culvertjoints.culverts.line.model import LineModel, line_model
from culvertjoints.culverts.line.report import (
    LineJoints,
    LineProfile,
    profile_of,
    record_barrel,
    sketch_line,
    tabulate_joints,
)
from culvertjoints.culverts.parts import CoverRange, Culvert, read_culvert, without_moment
from culvertjoints.culverts.specification import specify
from culvertjoints.culverts.unknowns import say_what_it_needs
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.base import require_scalars, warnings_of
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.line import Line
from culvertjoints.inputs.vehicle import HL93, Railway, Vehicle
from culvertjoints.loading.load_cases import factors_for
from culvertjoints.loading.vehicle_layout import Direction, read_vehicle
from culvertjoints.materials.base import rounded_up
from culvertjoints.report import Calculation, Column, Sheet
from culvertjoints.report.ignored_inputs import without_unused
from culvertjoints.units import Quantity, QuantityLike, from_si, kinds
from culvertjoints.units.annotations import Numbers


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
class LineResult(JointCheck, ResultByPart):
    """A line's factored envelopes. ``shear``, ``rotation`` and the rest are the largest over all
    joints, and ``joints`` holds each joint's own, as magnitudes. All are for the bedding as given:
    only the ``checks`` and ``required`` add the unplanned step in it, and any footings.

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
    _required: JointNeeds | None = None

    @property
    def required(self) -> JointNeeds:
        """The nominal capacities that the joints need, with the unplanned step in the bedding."""
        return self._required or super().required


@public
def check_line(
    line: Line,
    *,
    vehicle: Vehicle | str | None = HL93,
    factors: LoadFactors = AASHTO_FACTORS,
    direction: Direction = "both",
    roadway: QuantityLike | None = None,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: LimitState = "strength I",
    fluid: bool = True,
    condition: Condition | None = None,
) -> LineResult:
    """Check every joint of a line and its barrel, under earth load, ground movement and traffic.

    Each check takes its worst case, with or without the traffic, the surcharge and the settlement.
    NCHRP 190's unplanned step in the bedding, and any footing, is added wherever it is worst. The
    checks of ``check_culvert`` are made too, over the line's whole range of cover.

    Parameters
    ----------
    roadway : pair of lengths, optional
        The start and end of the stretch that wheels can stand on, by default all of the line.

    Returns
    -------
    LineResult
        The verdict of each part, the demands at every joint, the specification and the sheet.
    """
    expect(line, "line", Line)
    vehicle = read_vehicle(vehicle)
    culvert = read_culvert(
        line.pipe,
        burial_of(line),
        line.joint,
        vehicle=vehicle,
        direction=read_option(direction, "direction", Direction),
        factors=factors,
        criteria=criteria,
        limit_state=limit_state,
        fluid=fluid,
        condition=condition,
    )
    require_scalars("the result is a whole line", **culvert.inputs)
    whole = culvert.calculation(f"Line of {culvert.material.words} pipes")
    for text, where in warnings_of(line):
        whole.part = "joint" if any(text == own for own, _ in warnings_of(line.joint)) else ""
        whole.warn(text, where)
    whole.part = ""
    beams, hinged = _solve_all(whole, line, culvert, roadway)
    given = beams[""]
    found, cover, demand = given.found, given.cover, given.demand
    model, calc = found.model, found.model.calc
    road = read_roadway(roadway, model.length)
    sheets, more = check_as_culvert(culvert, cover, road, has_joints=bool(demand))
    own = {words: solved.sheet for words, solved in beams.items()}
    whole.take_worst(own | sheets, specifies=dict.fromkeys([*own, "as a culvert"], True))
    # The barrel must serve with either kind of band.
    bent = {name: need for name, need in (hinged or {}).items() if name == "barrel_moment"}
    needs = _greatest(*(solved.needs for solved in beams.values()), more, bent)

    def sheets_with(pipe: Any) -> Iterable[Sheet]:
        other = dataclasses.replace(culvert, pipe=pipe)
        return check_as_culvert(other, cover, road, has_joints=False).sheets.values()

    if condition is None:
        covers = CoverRange(cover[1].min(), cover[1].max(), ())
        hinge = None if hinged is None else culvert.hinge_needs(covers, needs)
        specify(whole, culvert, covers, needs, hinge and _greatest(hinge, hinged or {}))
        _warn_of_tight_bend(whole, culvert, beams.values())
        _specify_line(whole, line, cover, None if roadway is None else road, needs)
    else:
        say_what_it_needs(whole, culvert.material, sheets_with)
    factor = line.joint.si.resistance_factor
    return LineResult(
        **quantities(calc, demand),
        **given.barrel,
        opening=calc.output(demand.get("opening"), kinds.SIZE),
        joints=given.joints,
        governing_joint=given.governing,
        resistance_factor=line.joint.resistance_factor,
        profile=profile_of(model, found.at_rest[0]),
        envelope=LineEnvelope(
            position=from_si(found.stations, kinds.LENGTH),
            cover=from_si(along(found.stations, cover), kinds.LENGTH),
            **{
                f"{end}_{name}": from_si(values[row], DEMANDS[name].kind)
                for name, values in _along_line(model, found).items()
                for row, end in enumerate(("highest", "lowest"))
            },
        ),
        _required=joint_needs(calc, {n: needs[n] / factor for n in DEMANDS if n in needs}),
        sheet=whole.sheet(),
    )


class _Solved(NamedTuple):
    """A line solved as one beam. ``needs`` adds the unplanned step to the ``demand``."""

    found: Envelope
    cover: Array
    joints: LineJoints
    governing: int | None
    barrel: dict[str, Any]
    demand: dict[str, Numbers]
    needs: dict[str, Numbers]
    sheet: Sheet


def _solve_all(
    whole: Calculation, line: Line, culvert: Culvert, roadway: QuantityLike | None
) -> tuple[dict[str, _Solved], dict[str, Numbers] | None]:
    """Return the line as each beam that its checks rest on, by name, and a hinge's demands.

    On even ground the checks of a culvert answer for an uncertain rigidity and for a band that
    turns. On uneven ground the line itself is solved for them. The second result is None if no
    band that turns can be offered in place of a stiff one.
    """
    uneven = bool(line.settlement or line.bedding or line.spreading)
    stiffenings = {"": 1.0}
    for factor in culvert.material.rigidity_range() if uneven else ():
        if factor != 1:
            stiffenings["the stiffest pipe" if factor > 1 else "the most flexible pipe"] = factor

    def solve(joint: Joint, checked: Culvert) -> dict[str, _Solved]:
        jointed = line if joint is line.joint else dataclasses.replace(line, joint=joint)
        return {
            words: _solve(whole.draft(), jointed, checked, roadway, factor)
            for words, factor in stiffenings.items()
        }

    joint = line.joint
    if culvert.band_turns:
        opening = joint.opening_capacity if line.spreading else None
        joint = dataclasses.replace(joint, rotation_capacity=None, opening_capacity=opening)
    beams = solve(joint, culvert)
    if culvert.band_turns:
        beams = {w: b._replace(sheet=without_moment(b.sheet)) for w, b in beams.items()}
    if not (uneven and culvert.has_stiff_band):
        return beams, {}
    hinged = culvert.with_hinge()
    try:
        hinges = solve(hinged.joint, hinged)
    except InputError:
        # Hinges over a void make a mechanism, which matters only if the band is to turn.
        if culvert.band_turns:
            raise
        return beams, None
    if culvert.band_turns:
        for words, solved in hinges.items():
            beams[f"{words} with bands that turn".strip()] = solved
    elif any(solved.sheet.warnings for solved in hinges.values()):
        return beams, None
    return beams, _greatest(*(solved.needs for solved in hinges.values()))


def _solve(
    calc: Calculation, line: Line, culvert: Culvert, roadway: QuantityLike | None, stiffening: float
) -> _Solved:
    """Solve a line under all its loads, and check its joints and its barrel as a beam."""
    vehicle = culvert.on_barrel.vehicle
    assert not isinstance(vehicle, Railway)
    factors = factors_for(vehicle, culvert.on_barrel.factors)
    model = line_model(calc, line, stiffening=stiffening)
    cover, grounds = grounds_of(model, factors)
    calc.part = "joint"
    traffic = traffic_of(model, vehicle, factors, cover, culvert.on_joint.direction, roadway)
    calc.part = ""
    found = Envelope(model, grounds, traffic)
    _note_limits(model)

    at_joints = found.values[..., np.searchsorted(found.stations, model.beam.joints[0])]
    effects = from_shear_and_bending(line.joint, *np.abs(at_joints).max(axis=0))
    sagging, hogging = at_joints[:, 1] * ("rotation" in effects)
    joints = tabulate_joints(model, effects, hogging, sagging, shown=effects)
    if "rotation" in effects or model.pulled_apart.any():
        effects["opening"] = np.maximum(joints.crown_opening.m, joints.invert_opening.m)
    along_line = _along_line(model, found)
    unplanned = unplanned_demands(culvert, cover, found.stations)
    calc.part = "barrel"
    barrel, bent, needs = _check_barrel(found, along_line, culvert, unplanned["barrel_moment"])
    calc.part = "joint"
    demand, governing, targets, cases = _largest_demands(found, effects)
    if demand:
        needs |= _check_joints(found, effects, unplanned, cases, culvert)
    calc.part = ""
    _note_responses(found, [*targets, bent])
    marks = [("Largest moment in the barrel", barrel["barrel_moment_position"].m)]
    if governing is not None:
        marks.insert(0, (f"Governing joint ({governing})", model.beam.joints[0, governing]))
    sketch_line(model, cover, marks)
    sheet = calc.sheet()
    # The ring uses what the beam has no use for.
    sheet = dataclasses.replace(sheet, remarks=without_unused(sheet.remarks))
    return _Solved(found, cover, joints, governing, barrel, demand, needs, sheet)


def _greatest(*demands: Mapping[str, Numbers]) -> dict[str, Numbers]:
    """Return the greatest of each demand."""
    names = dict.fromkeys(name for some in demands for name in some)
    return {name: max(some[name] for some in demands if name in some) for name in names}


def _warn_of_tight_bend(calc: Calculation, culvert: Culvert, beams: Iterable[_Solved]) -> None:
    """Warn where a flexible barrel, whose moment is left to its maker, is bent too far for any."""
    material = culvert.material
    curvatures = [
        solved.barrel["barrel_moment"].m / solved.found.model.beam.rigidity
        for solved in beams
        if "barrel_moment" in solved.needs
    ]
    if curvatures and not material.breaks_as_beam:
        calc.part = "barrel"
        calc.warn(
            f"The barrel is bent to a radius of under {material.tightest_bend:g} diameters, which "
            "ordinary pipe may not survive. Improve the ground, or get the moment that it may "
            "carry from its maker before tender.",
            where=min(curvatures) * material.tightest_bend * material.outside.rise > 1,
        )
        calc.part = ""


def _specify_line(
    calc: Calculation,
    line: Line,
    cover: Array,
    road: tuple[float, float] | None,
    needs: Mapping[str, Numbers],
) -> None:
    """Write the lines of the specification that a culvert alone does not have."""
    calc.part = "barrel"
    if road is not None:
        start, end = ((position, kinds.LENGTH) for position in road)
        calc.specify("Traffic: only from {start} to {end} along the line.", start=start, end=end)
    calc.specify("Cover: along the line, as the sheet lists it.", where=bool(np.ptp(cover[1])))
    moves = line.settlement or line.spreading or line.bedding
    calc.specify(
        "Ground: no more movement, and no softer bedding, than the sheet lists.", where=bool(moves)
    )
    calc.part = "joint"
    if "opening" in needs and "rotation" not in needs:
        size = rounded_up(calc, needs["opening"] / line.joint.si.resistance_factor, kinds.SIZE)
        calc.specify("Joint: the band must also let the pipes draw {size} apart.", size=size)
    calc.part = ""


def _note_limits(model: LineModel) -> None:
    note = model.calc.note
    note(
        "The tables of joints and the plots are for the bedding as given. The checks add the "
        "unplanned step in the bedding that NCHRP 190 article 12.15.7.5 asks for."
    )
    note(
        "Along the line, the soil down to the springline stands for the pipe's weight, and its "
        "contents are left out. The barrel's shear is reported only."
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


def _check_barrel(
    found: Envelope, along_line: dict[str, Array], culvert: Culvert, unplanned: Array
) -> tuple[dict[str, Any], Target, dict[str, Numbers]]:
    """Return the barrel's fields of the result, where its moment is largest, and what it needs."""
    calc, x, line = found.model.calc, found.stations, found.model.line
    moments, shears = (np.abs(along_line[name]).max(axis=0) for name in ("moment", "shear"))
    station, sheared = int(np.argmax(moments)), np.argmax(shears)
    moment = _between_stations(x, moments, station)
    fields = record_barrel(calc, moment, beam.Peak(shears[sheared], x[sheared]))
    target = found.largest(1, station)
    # Flexible pipe follows even ground, and is checked as a beam only where the ground is uneven.
    if not (culvert.material.breaks_as_beam or line.settlement or line.bedding):
        return fields, target, {}
    total = max(moment.value + unplanned[station], np.max(moments + unplanned))
    calc.record(
        "Moment with the unplanned step", "M, the largest found", total, kinds.MOMENT, SOURCE
    )
    check_barrel_moment(
        calc, culvert.material, total, culvert.on_barrel.condition, found.case(target)
    )
    return fields, target, {"barrel_moment": total}


def _between_stations(x: Array, sizes: Array, station: int) -> beam.Peak:
    """Return the top of a parabola through the largest size and its neighbors, if there is one."""
    if 0 < station < len(x) - 1:
        near = slice(station - 1, station + 2)
        cells = np.diff(x[near])
        left, right = np.diff(sizes[near]) / cells
        if left > right and cells.min() > cells.max() / 3:
            bend = (left - right) / cells.sum()
            shift = (left / bend - cells[0]) / 2
            return beam.Peak(sizes[station] + bend * shift**2, x[station] + shift)
    return beam.Peak(sizes[station], x[station])


def _largest_demands(
    found: Envelope, effects: dict[str, Array]
) -> tuple[dict[str, Any], int | None, list[Target], dict[str, str]]:
    """Return the largest demands, the joint that governs, and each demand's place and load case."""
    model = found.model
    calc, joint, positions = model.calc, model.line.joint, model.beam.joints[0]
    if model.line.segments == 1:
        calc.note("A line of one pipe has no joint to check.")
        return {}, None, [], {}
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
    if model.pulled_apart.any():
        cases["opening"] = f"{cases['opening']}, spreading" if "rotation" in cases else "spreading"
    return demand, governing, [*targets.values()], cases


def _check_joints(
    found: Envelope,
    effects: dict[str, Array],
    unplanned: dict[str, Array],
    cases: dict[str, str],
    culvert: Culvert,
) -> dict[str, Numbers]:
    """Check the joints with the unplanned step added, and return those demands."""
    model = found.model
    calc, joint, outside = model.calc, model.line.joint, model.outside_diameter
    stations = np.searchsorted(found.stations, model.beam.joints[0])
    added = {name: values[stations] for name, values in unplanned.items()}
    added["opening"] = opening_of.si(rotation=added.get("rotation", 0.0), outside_diameter=outside)
    calc.section("Demand with the unplanned step in the bedding")
    demand = {}
    for name, values in effects.items():
        words, symbol, kind, _ = DEMANDS[name]
        largest = np.max(values + added[name])
        equation = f"{symbol}, the largest found"
        demand[name] = calc.record(words.capitalize(), equation, largest, kind, SOURCE)
    add_laying(calc, joint, demand, outside)
    condition, apart = culvert.on_joint.condition, bool(model.pulled_apart.any())
    check_capacities(calc, joint, demand, cases, condition=condition, pulled_apart=apart)
    return demand


def _add_worst_patches(found: Envelope, target: Target) -> None:
    """List the vehicle's loads for a joint's largest shear, which ``analyze_line`` can replay."""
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
