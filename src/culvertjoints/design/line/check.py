"""``check_line``: every joint of a real culvert under factored earth load and traffic."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints import beam, loads
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along, subdivide
from culvertjoints.design.joint.demand import (
    EFFECTS,
    JointCheck,
    check_capacities,
    from_shear_and_bending,
    quantities,
)
from culvertjoints.design.line.envelope import Envelope, envelope
from culvertjoints.design.line.model import SOURCE, LineModel, line_model
from culvertjoints.design.line.report import (
    LineJoints,
    LineProfile,
    profile_of,
    record_barrel,
    tabulate_joints,
)
from culvertjoints.design.loading.earth import earth_load
from culvertjoints.design.loading.moving import DIRECTIONS, WHEEL_FIELDS, Traffic, Wheels
from culvertjoints.design.loading.wheels import wheel_patches
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.line import Line
from culvertjoints.inputs.vehicle import HL93_TRUCK, Vehicle
from culvertjoints.report import Calculation, Column
from culvertjoints.units import QuantityLike, from_si, kinds, system_of, to_si

# Marston's loads are not linear in the cover, so each slope of the profile is cut this finely.
_EARTH_LOAD_CUTS = 16


@dataclass(frozen=True, kw_only=True, eq=False)
class LineEnvelope:
    """The signed extremes of moment and shear along a line, and its cover."""

    position: Any
    cover: Any
    highest_moment: Any
    lowest_moment: Any
    highest_shear: Any
    lowest_shear: Any


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LineResult(JointCheck):
    """A line's factored envelopes. ``shear``, ``rotation`` and the rest are the largest over all
    joints, and ``joints`` holds each joint's own, as magnitudes.

    ``governing_joint`` indexes ``joints``: the joint with the highest ratio or, with no capacities,
    the largest shear. ``profile`` is the response to earth load and settlement alone.
    """

    joints: LineJoints
    governing_joint: int | None
    barrel_moment: Any
    barrel_moment_position: Any
    barrel_shear: Any
    barrel_shear_position: Any
    profile: LineProfile
    envelope: LineEnvelope


def check_line(
    line: Line,
    *,
    vehicle: Vehicle | None = HL93_TRUCK,
    factors: LoadFactors = AASHTO_FACTORS,
    direction: str = "both",
    roadway: QuantityLike | None = None,
) -> LineResult:
    """Check every joint of a line under factored earth load, its settlement and a moving vehicle.

    The vehicle drives "across" the pipe, "along" it, or "both". ``roadway`` is the start and end of
    the stretch that wheels can stand on, by default all of the line. ``vehicle=None`` means no
    traffic. The bedding is taken as given: ``check_joint`` adds an unplanned step in it.
    """
    expect(line, "line", Line)
    expect(vehicle, "vehicle", Vehicle, type(None))
    expect(factors, "factors", LoadFactors)
    require_scalars("the result is a whole line", vehicle=vehicle, factors=factors)
    direction = read_option(direction, "direction", DIRECTIONS)
    calc = Calculation("Joints of a line of pipes", system_of(line.pipe.inside_diameter))
    model = line_model(calc, line)
    cover, profile = _earth_profile(model, factors)
    traffic = _traffic(model, vehicle, factors, cover, direction, roadway)
    earth = model.solve(profile=profile)
    found = envelope(model, earth, profile, traffic, direction)
    model.note_response(earth, "factored earth load and settlement")
    for row in (0, 1) if traffic else ():
        patches = found.patches_for(row, int(np.argmax(np.abs(found.values[:, row]).max(axis=0))))
        model.note_response(model.solve(patches, profile), "earth load and the vehicle")
    _note_limits(model, traffic)

    at_joints = found.values[..., np.searchsorted(found.stations, model.beam.joints[0])]
    effects = from_shear_and_bending(line.joint, *np.abs(at_joints).max(axis=0))
    sagging, hogging = at_joints[:, 1] * ("rotation" in effects)
    joints = tabulate_joints(model, effects, hogging, sagging, shown=effects)
    along_line = _along_line(model, found)
    peaks = (_peak(found.stations, along_line[name]) for name in ("moment", "shear"))
    barrel = record_barrel(calc, *peaks)
    demand, governing = _largest_demands(model, effects)
    if traffic and governing is not None:
        _add_worst_patches(model, found, governing)
    if demand:
        check_capacities(calc, line.joint, demand)
    return LineResult(
        **quantities(calc, demand),
        **barrel,
        joints=joints,
        governing_joint=governing,
        resistance_factor=line.joint.resistance_factor,
        profile=profile_of(model, earth),
        envelope=LineEnvelope(
            position=from_si(found.stations, kinds.LENGTH),
            cover=from_si(along(found.stations, cover), kinds.LENGTH),
            **{
                f"{end}_{name}": from_si(values[row], EFFECTS[name].kind)
                for name, values in along_line.items()
                for row, end in enumerate(("highest", "lowest"))
            },
        ),
        sheet=calc.sheet(),
    )


def _earth_profile(model: LineModel, factors: LoadFactors) -> tuple[Array, Array]:
    """The cover and the factored earth load along the line. The sheet shows the deepest point."""
    calc, line = model.calc, model.line
    given = calc.use(line, "cover_profile").cover_profile
    model.note_profile("cover_profile")
    x = np.unique(np.append(given[0], [0, model.length]).clip(0, model.length))
    level = None if given.size else calc.use(line.burial, "cover").cover
    cover = np.array([x, along(x, given) if level is None else np.full(2, level)])

    def load_under(sheet: Calculation, height: Array) -> Any:
        case = {"cover": height, "diameter": model.diameter}
        depth = sheet.step("Depth to the springline", loads.springline_depth, **case)
        return earth_load(sheet, line.pipe, line.burial, factors, depth=depth, **case)

    calc.section("Earth load under the greatest cover")
    load_under(calc, calc.record("Greatest cover", "h", cover[1].max(), kinds.LENGTH))
    if level is None:
        x = subdivide(x, _EARTH_LOAD_CUTS)
    elsewhere = Calculation("", calc.system)
    profile = np.array([x, load_under(elsewhere, along(x, cover))])
    for note in elsewhere.sheet().remarks:
        calc.note(note.text)
    return cover, profile


def _traffic(
    model: LineModel,
    vehicle: Vehicle | None,
    factors: LoadFactors,
    cover: Array,
    direction: str,
    roadway: QuantityLike | None,
) -> Traffic | None:
    calc, road = model.calc, (-np.inf, np.inf)
    if roadway is not None:
        ends = to_si(roadway, kinds.LENGTH, "roadway")
        if ends.shape != (2,) or not ends[0] < ends[1]:
            raise InputError("roadway", 'must be a start and an end, such as ("6 m", "18 m")')
        if ends[1] < 0 or ends[0] > model.length:
            raise InputError("roadway", "lies outside the line; vehicle=None means no traffic")
        road = (ends[0], ends[1])
    if vehicle is None:
        calc.note("No traffic is included.")
        return None
    calc.use(vehicle, "name", source="default" if vehicle is HL93_TRUCK else "given")
    if roadway is not None:
        for words, value in zip(("Roadway from", "Roadway to"), road, strict=True):
            calc.given(words, "", value, kinds.LENGTH)
    elif np.ptp(cover[1]) > 0:
        calc.note("No roadway is given, so the vehicle also drives where the cover is least.")
    calc.section("A wheel under the least cover that it meets")
    least = calc.record("Least cover", "h", along(cover[0].clip(*road), cover).min(), kinds.LENGTH)
    case = {"cover": least, "diameter": model.diameter}
    depth = calc.step("Depth to the springline", loads.springline_depth, **case)
    wheel_patches(calc, vehicle, factors, depth=depth, **case)
    rows = [np.array([getattr(w.si, name) for w in vehicle.all_wheels]) for name in WHEEL_FIELDS]
    specs = [vehicle.all_wheels[0].specs[name] for name in WHEEL_FIELDS]
    calc.section("All wheels, each factored and spread likewise through its own cover")
    calc.record(
        "Direction of travel", "", "across and along" if direction == "both" else direction, None
    )
    calc.table([Column(s.description, row, s.kind) for s, row in zip(specs, rows, strict=True)])
    return Traffic(Wheels(*rows), factors.si, model.diameter, cover, road)


def _note_limits(model: LineModel, traffic: Traffic | None) -> None:
    note = model.calc.note
    note(
        "The bedding is taken as given, so stiffness_ratio is not used. Run check_joint too for "
        "the unplanned step in the bedding that NCHRP 190 article 12.15.7.5 asks for."
    )
    note(
        "The barrel's moment and shear are reported but not checked. The weights of the pipe and "
        "its contents are left out."
    )
    if model.line.settlement:
        note("The settlement is applied as given, with no load factor.")
    if model.line.lift_off and traffic:
        note(
            "With lift-off the vehicle's positions are those that are worst while the contact "
            "stays as under earth load. Each is then solved with the contact free to change."
        )


def _along_line(model: LineModel, found: Envelope) -> dict[str, Array]:
    moment = found.values[:, 1].copy()
    position, _, stiffness = model.beam.joints
    moment[:, np.searchsorted(found.stations, position)] *= np.where(
        np.isinf(stiffness), 1, stiffness
    )
    return {"moment": moment, "shear": found.values[:, 0]}


def _peak(stations: Array, extremes: Array) -> beam.Peak:
    sizes = np.abs(extremes).max(axis=0)
    return beam.Peak(sizes.max(), stations[np.argmax(sizes)])


def _add_worst_patches(model: LineModel, found: Envelope, joint: int) -> None:
    """The vehicle's loads for a joint's largest shear, which ``analyze_line`` can replay."""
    station = int(np.searchsorted(found.stations, model.beam.joints[0, joint]))
    start, end, intensity = found.patches_for(0, station)
    on_pipe = (intensity > 0) & (end > start)
    if on_pipe.any():
        model.calc.section("The vehicle's factored loads for the largest shear at that joint")
        model.calc.table(
            [
                Column("From", start[on_pipe], kinds.LENGTH),
                Column("To", end[on_pipe], kinds.LENGTH),
                Column("Intensity", intensity[on_pipe], kinds.LINE_LOAD),
            ]
        )


def _largest_demands(
    model: LineModel, effects: dict[str, Array]
) -> tuple[dict[str, Any], int | None]:
    """The largest demands, and the joint that governs."""
    calc, joint = model.calc, model.line.joint
    if model.line.segments == 1:
        calc.note("A line of one pipe has no joint to check.")
        return {}, None
    calc.section("Demand")
    demand = {}
    for name, values in effects.items():
        words, symbol, kind, _ = EFFECTS[name]
        description = f"Largest {words}, at joint {np.argmax(values)}"
        demand[name] = calc.record(description, symbol, values.max(), kind, SOURCE)
    capacities = {name: getattr(joint.si, f"{name}_capacity") for name in effects}
    ratios = [effects[name] / size for name, size in capacities.items() if size is not None]
    governing = int(np.argmax(np.max(ratios or [effects["shear"]], axis=0)))
    calc.record("Governing joint", "", str(governing), None)
    calc.record("… at", "x", model.beam.joints[0, governing], kinds.LENGTH)
    return demand, governing
