"""``analyze_line``: the response of a line to given loads and its settlement."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along
from culvertjoints.design.joint.demand import EFFECTS, from_shear_and_bending
from culvertjoints.design.line.model import SOURCE, LineModel, line_model, stretches
from culvertjoints.inputs.arguments import expect, read_list
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.line import Line, PatchLoad
from culvertjoints.report import Calculation, Column, Result
from culvertjoints.units import Kind, QuantityLike, Range, from_si, kinds, system_of, to_si

OPENINGS = {"crown_opening": "Crown opening", "invert_opening": "Invert opening"}
OPENING_NOTE = (
    "A joint's opening is its rotation times the outside diameter: the pipes are taken to pivot on "
    "the side that closes. Axial movement of the line is not modeled."
)


@dataclass(frozen=True, kw_only=True, eq=False)
class LineJoints:
    """Arrays with one value for each joint, from the start of the line."""

    position: Any
    shear: Any
    moment: Any
    rotation: Any
    shear_displacement: Any
    crown_opening: Any
    invert_opening: Any


@dataclass(frozen=True, kw_only=True, eq=False)
class LineProfile:
    """The response at a row of positions, with the ground's settlement and the bedding."""

    position: Any
    deflection: Any
    moment: Any
    shear: Any
    settlement: Any
    soil_stiffness: Any


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LineResponse(Result):
    """A line's signed response: deflection downward, moment and rotation sagging, and shear as the
    slope of the moment. ``barrel_moment`` and ``barrel_shear`` are the largest magnitudes.

    At a joint that slips, the functions of position give the pipe that follows it.
    """

    joints: LineJoints
    profile: LineProfile
    barrel_moment: Any
    barrel_moment_position: Any
    barrel_shear: Any
    barrel_shear_position: Any
    _solution: beam.Solution
    _ground: Array

    def deflection(self, x: QuantityLike) -> Any:
        """The pipe's deflection at some positions."""
        return self._at(x, beam.DEFLECTION, kinds.SIZE)

    def moment(self, x: QuantityLike) -> Any:
        """The bending moment at some positions."""
        return self._at(x, beam.MOMENT, kinds.MOMENT)

    def shear(self, x: QuantityLike) -> Any:
        """The shear at some positions."""
        return self._at(x, beam.SHEAR, kinds.FORCE)

    def soil_reaction(self, x: QuantityLike) -> Any:
        """The upward force of the springs per length, at some positions."""
        at = positions_on(self._solution.mesh.beam, x, "x")
        shortening = self._solution.at(at, beam.DEFLECTION) - along(at, self._ground)
        return from_si(self._solution.mesh.beam.stiffness_at(at) * shortening, kinds.LINE_LOAD)

    def _at(self, x: QuantityLike, part: int, kind: Kind) -> Any:
        return from_si(
            self._solution.at(positions_on(self._solution.mesh.beam, x, "x"), part), kind
        )


def analyze_line(line: Line, loads: Sequence[PatchLoad] = ()) -> LineResponse:
    """The response of a line to ``loads`` and its own settlement, with nothing added or factored.

    A uniform load on uniform bedding only settles the line, by q/(k_soil·OD):

    >>> import culvertjoints as cj
    >>> pipe = cj.RigidPipe(inside_diameter="0.8 m", outside_diameter="1 m", length="2.5 m")
    >>> line = cj.Line(pipe=pipe, joint=cj.Joint(kind="release"), burial=cj.Burial(cover="1 m"),
    ...                segments=4)
    >>> load = cj.PatchLoad(start="0 m", end="10 m", intensity="60 kN/m")
    >>> response = cj.analyze_line(line, [load])
    >>> round(response.deflection("3 m").m_as("mm"), 6)
    2.0
    """
    expect(line, "line", Line)
    calc = Calculation("Line of pipes on springs", system_of(line.pipe.inside_diameter))
    model = line_model(calc, line)
    solution = model.solve(patch_rows(model, loads))
    calc.note(
        "Only the listed loads and the settlement act, unfactored: no earth load, weight or "
        "traffic is added. check_line adds earth load and traffic."
    )
    model.note_response(solution, "these loads")

    slip, rotation, moment, shear = solution.at_joints()
    effects = {"shear": shear, "moment": moment, "rotation": rotation, "shear_displacement": slip}
    has = from_shear_and_bending(line.joint, 0.0, 0.0)
    joints = tabulate_joints(model, effects, rotation, rotation, shown=has)
    return LineResponse(
        joints=joints,
        profile=profile_of(model, solution),
        **record_barrel(calc, solution.peak(beam.MOMENT), solution.peak(beam.SHEAR)),
        _solution=solution,
        _ground=line.si.settlement,
        sheet=calc.sheet(),
    )


def patch_rows(model: LineModel, loads: Sequence[PatchLoad]) -> Array:
    """Validated patch loads as the solver's rows."""
    patches = read_list(loads, "loads", PatchLoad)
    named = {f"loads[{index}]": patch for index, patch in enumerate(patches)}
    require_scalars("the result is a whole line", **named)
    return stretches(model.calc, "loads", patches, "intensity", model.length)


def positions_on(line: beam.Beam, x: QuantityLike, field: str) -> Array:
    """Validated positions on a line, in SI."""
    end = float(line.edges[-1])
    on_line = Range(f"on the line, from 0 to {end:.6g} m", -1e-9, end)
    return np.asarray(np.clip(to_si(x, kinds.LENGTH, field, on_line), 0, end))


def tabulate_joints(
    model: LineModel,
    effects: dict[str, Array],
    hogging: Array,
    sagging: Array,
    shown: Collection[str],
) -> LineJoints:
    """Each joint's effects and openings, as a result and as a table of those ``shown``.

    ``hogging`` and ``sagging`` are the lowest and the highest rotation.
    """
    calc, position = model.calc, model.beam.joints[0]
    openings = {
        name: model.outside_diameter * np.maximum(rotation, 0.0)
        for name, rotation in zip(OPENINGS, (-hogging, sagging), strict=True)
    }
    columns = [Column("Joint", range(len(position))), Column("Position", position, kinds.LENGTH)]
    columns += [
        Column(EFFECTS[name].words.capitalize(), _denoised(effects[name]), EFFECTS[name].kind)
        for name in shown
    ]
    if "rotation" in shown:
        columns += [Column(OPENINGS[n], _denoised(openings[n]), kinds.SIZE) for n in OPENINGS]
        calc.note(OPENING_NOTE)
    if len(position):
        calc.section("Joints")
        calc.table(columns)
    return LineJoints(
        position=from_si(position, kinds.LENGTH),
        **{name: from_si(effects.get(name), effect.kind) for name, effect in EFFECTS.items()},
        **{name: from_si(opening, kinds.SIZE) for name, opening in openings.items()},
    )


def _denoised(values: Array) -> Array:
    """Values for a table, with the solver's rounding errors shown as zero."""
    return np.where(np.abs(values) < 1e-9 * max(np.abs(values).max(initial=0), 1e-3), 0.0, values)


def profile_of(model: LineModel, solution: beam.Solution) -> LineProfile:
    """A solution sampled closely enough to draw, on both sides of each joint and zone edge."""
    jumps = np.concatenate([model.beam.joints[0], model.beam.edges[1:-1]])
    per_element = int(np.clip(2000 // len(solution.mesh.lengths), 2, 16))
    x = np.union1d(solution.samples(per_element), np.nextafter(jumps, -np.inf))
    return LineProfile(
        position=from_si(x, kinds.LENGTH),
        deflection=from_si(solution.at(x, beam.DEFLECTION), kinds.SIZE),
        moment=from_si(solution.at(x, beam.MOMENT), kinds.MOMENT),
        shear=from_si(solution.at(x, beam.SHEAR), kinds.FORCE),
        settlement=from_si(along(x, model.line.si.settlement), kinds.SIZE),
        soil_stiffness=from_si(model.beam.stiffness_at(x) / model.diameter, kinds.SOIL_STIFFNESS),
    )


def record_barrel(calc: Calculation, moment: beam.Peak, shear: beam.Peak) -> dict[str, Any]:
    """Write down the barrel's largest moment and shear; returns them as a result's fields."""
    calc.section("Barrel")
    fields = {}
    for name, peak in (("moment", moment), ("shear", shear)):
        _, symbol, kind, _ = EFFECTS[name]
        size = calc.record(f"Largest {name}", f"max |{symbol}|", abs(peak.value), kind, SOURCE)
        place = calc.record("… at", "x", peak.position, kinds.LENGTH)
        fields[f"barrel_{name}"] = from_si(size, kind)
        fields[f"barrel_{name}_position"] = from_si(place, kinds.LENGTH)
    return fields
