"""A line's joints, profile and barrel, as parts of a result and of its sheet."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along
from culvertjoints.culverts.joint.beam_method import SOURCE
from culvertjoints.culverts.joint.demand import EFFECTS, opening_of
from culvertjoints.culverts.line.model import LineModel
from culvertjoints.report import Calculation, Column, LineSketch
from culvertjoints.units import MaybeNone, Quantity, from_si, kinds

OPENINGS = {"crown_opening": "Crown opening", "invert_opening": "Invert opening"}

OPENING_NOTE = (
    "A joint's opening is its rotation times the outside diameter, as the pipes pivot on the side "
    "that closes. "
)
_SPREADING = {
    True: "The ground's spreading between the middles of its two pipes is added, unfactored.",
    False: "Under an embankment on soft ground, give the line's spreading too.",
}


@dataclass(frozen=True, kw_only=True, eq=False)
class LineJoints:
    """Arrays with one value for each joint, from the start of the line."""

    position: Quantity
    shear: Quantity
    moment: Quantity | MaybeNone
    rotation: Quantity | MaybeNone
    shear_displacement: Quantity | MaybeNone
    crown_opening: Quantity
    invert_opening: Quantity


@dataclass(frozen=True, kw_only=True, eq=False)
class LineProfile:
    """The response at a row of positions, with the ground's settlement and the bedding."""

    position: Quantity
    deflection: Quantity
    moment: Quantity
    shear: Quantity
    settlement: Quantity
    soil_stiffness: Quantity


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
    apart, outside = model.pulled_apart, model.outside_diameter
    openings = {
        name: apart + opening_of.si(rotation=np.maximum(rotation, 0.0), outside_diameter=outside)
        for name, rotation in zip(OPENINGS, (-hogging, sagging), strict=True)
    }
    columns = [Column("Joint", range(len(position))), Column("Position", position, kinds.LENGTH)]
    columns += [
        Column(EFFECTS[name].words.capitalize(), effects[name], EFFECTS[name].kind)
        for name in shown
    ]
    if len(position) and ("rotation" in shown or apart.any()):
        columns += [Column(OPENINGS[n], openings[n], kinds.SIZE) for n in OPENINGS]
        calc.note(OPENING_NOTE + _SPREADING[bool(model.line.spreading)])
    if len(position):
        calc.section("Joints")
        calc.table(columns)
    return LineJoints(
        position=from_si(position, kinds.LENGTH),
        **{name: from_si(effects.get(name), effect.kind) for name, effect in EFFECTS.items()},
        **{name: from_si(opening, kinds.SIZE) for name, opening in openings.items()},
    )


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
        size = calc.record(
            f"Largest {name}", f"{symbol}_max, the largest found", abs(peak.value), kind, SOURCE
        )
        place = calc.record("… at", "x", peak.position, kinds.LENGTH)
        fields[f"barrel_{name}"] = from_si(size, kind)
        fields[f"barrel_{name}_position"] = from_si(place, kinds.LENGTH)
    return fields


def sketch_line(model: LineModel, cover: Array | None, marks: list[tuple[str, float]]) -> None:
    """Draw the line on its sheet, with some places named."""
    line = model.line
    model.calc.sketch(
        LineSketch(
            model.length,
            model.outside_diameter,
            model.beam.joints[0],
            cover,
            [(zone.si.start, zone.si.end, zone.si.soil_stiffness) for zone in line.bedding],
            line.si.settlement if line.settlement else None,
            marks,
        )
    )
