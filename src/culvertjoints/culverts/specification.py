"""The lines that go into the contract."""

from collections.abc import Iterable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from culvertjoints import catalog
from culvertjoints.culverts.joint.demand import DEMANDS
from culvertjoints.culverts.parts import CoverRange, Parts
from culvertjoints.inputs.base import Input
from culvertjoints.inputs.burial import Embedment
from culvertjoints.materials import material_of
from culvertjoints.materials.bedding import is_marston
from culvertjoints.materials.concrete import class_is_made
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import is_set
from culvertjoints.ring.concrete import class_of
from culvertjoints.units import Kind, below, exceeds, in_display_units, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH

#: A gasketed concrete joint must hold water with one side opened this far (ASTM C443).
TESTED_OPENING = 0.5 * INCH


def specify(
    calc: Calculation,
    parts: Parts,
    span: CoverRange,
    d_load: Numbers | None,
    required: Mapping[str, Numbers] | None,
) -> None:
    """Specify the pipe, its covers, its backfill and the nominal capacities ``required`` of its
    joint. ``d_load`` is what a rigid pipe needs."""
    _state_doubts(calc)
    _specify_pipe(calc, parts, d_load)
    low, high = ((end, kinds.LENGTH) for end in span[:2])
    ranged = below(span.low, span.high)
    calc.specify("Cover: from {low} to {high}.", low=low, high=high, where=ranged)
    calc.specify("Cover: {high}; no other was checked.", high=high, where=np.logical_not(ranged))
    _specify_ground(calc, parts)
    _specify_joint(calc, parts, required)
    vehicle, direction = parts.on_barrel[:2]
    way = "across the pipe" if direction == "across" else "across and along the pipe"
    calc.specify("Traffic: {name}.", name="none" if vehicle is None else f"{vehicle.name}, {way}")
    for given in (parts.on_barrel.criteria, parts.on_barrel.factors):
        _state(calc, "Design", given, given.specs)


def _state_doubts(calc: Calculation) -> None:
    """The lines may be copied without the verdict, so they open with what stands against them."""
    sheet = calc.sheet()
    if sheet.ok is not None:
        calc.specify(
            "Not for the contract as it stands: a check fails.", where=np.logical_not(sheet.ok)
        )
    # What the joint and a concrete pipe need are requirements below, and no doubt.
    doubts = [left.where for left in sheet.left_out if left.name not in (*DEMANDS, "d_load")]
    doubts += [note.where for note in sheet.remarks if note.warning]
    text = "Not for the contract until the sheet's warnings and unchecked items are settled."
    calc.specify(text, where=reduce(np.logical_or, doubts, False))


def _specify_pipe(calc: Calculation, parts: Parts, d_load: Numbers | None) -> None:
    pipe, kind = parts.pipe, material_of(parts.pipe)
    calc.specify("Pipe: {name}.", name=catalog.name_of(pipe))
    _state(calc, "Pipe", pipe, kind.fields_not_in_designation())
    if d_load is None:
        return
    name, load = class_of(d_load), _rounded_up(calc, d_load, kinds.D_LOAD)
    made = class_is_made("I", np.round(pipe.si.inside_diameter / INCH), False)
    name, special = np.where(np.equal(name, "I") & ~made, "II", name)[()], np.equal(name, "special")
    text = "Strength: Class {name} or stronger, for a D-load of {load}."
    calc.specify(text, name=name, load=load, where=~special)
    calc.specify("Strength: a special design, for a D-load of {load}.", load=load, where=special)


def _specify_ground(calc: Calculation, parts: Parts) -> None:
    burial, si = parts.burial, parts.burial.si
    if not material_of(parts.pipe).rigid:
        _specify_embedment(calc, burial.embedment)
    elif parts.on_barrel.criteria.bedding_factor is not None:
        calc.specify("Bedding: one that gives the bedding factor below.")
    elif is_marston(burial):
        calc.specify("Bedding: class {name}.", name=si.bedding_class or "C")
    else:
        calc.specify("Bedding: Standard Installation Type {n}.", n=(si.installation, kinds.RATIO))
    water = "" if si.water_table is not None else ", with no groundwater above the pipe's bottom"
    calc.specify(f"Fill: {{weight}}{water}.", weight=(si.unit_weight, kinds.UNIT_WEIGHT))
    said = ("cover", "unit_weight", "installation", "bedding_class", "embedment")
    _state(calc, "Ground", burial, [name for name in burial.specs if name not in said])


def _specify_embedment(calc: Calculation, embedment: Embedment | None) -> None:
    if embedment is None:
        return
    soil = embedment.si
    if isinstance(soil.compaction, str):
        calc.specify("Backfill: Class {name}, {how}.", name=soil.soil_class, how=soil.compaction)
    elif soil.soil_class is not None:
        text = "Backfill: Class {name}, at {level} of standard Proctor density or more."
        calc.specify(text, name=soil.soil_class, level=(soil.compaction, kinds.PERCENTAGE))
    rest = [name for name in embedment.specs if name not in ("soil_class", "compaction")]
    _state(calc, "Backfill", embedment, rest)


def _specify_joint(calc: Calculation, parts: Parts, required: Mapping[str, Numbers] | None) -> None:
    if required is None or parts.joint is None:
        calc.specify("Joint: its demands are not known yet. See what is unchecked.")
        return
    kind, length = parts.joint.kind, parts.pipe.si.length
    if length is None:
        calc.specify("Joint: moment-{kind}, far from the next joint.", kind=kind)
    else:
        text = (
            "Joint: moment-{kind}, between pipes {length} long. Another length changes its demands."
        )
        calc.specify(text, kind=kind, length=(length, kinds.LENGTH))
    _state(calc, "Joint", parts.joint, ("rotational_stiffness", "shear_stiffness"))
    for name, value in required.items():
        text = f"Joint: {DEMANDS[name].words} capacity of at least {{size}}."
        calc.specify(text, size=_rounded_up(calc, value, DEMANDS[name].kind))
    if material_of(parts.pipe).rigid and "opening" in required:
        text = "A gasketed joint to ASTM C443 is tested to an opening of {size}, which is {enough}."
        enough = np.where(exceeds(required["opening"], TESTED_OPENING), "not enough", "enough")
        calc.specify(text, size=(TESTED_OPENING, kinds.SIZE), enough=calc.output_text(enough[()]))


def _state(calc: Calculation, topic: str, given: Input, names: Iterable[str]) -> None:
    """A line for each of some fields that was set, since the verdict holds only with it."""
    for name in (name for name in names if is_set(given, name)):
        spec, value = given.specs[name], getattr(given.si, name)
        for part in value if spec.many else [value]:
            if isinstance(part, Input):
                _state(calc, topic, part, part.specs)
                continue
            shown = (part, spec.kind) if spec.kind and not isinstance(part, str) else part
            words = spec.description[0].lower() + spec.description[1:]
            calc.specify("{topic}: {words}, {value}.", topic=topic, words=words, value=shown)


def _rounded_up(calc: Calculation, si: Numbers, kind: Kind) -> tuple[Any, Kind]:
    """Up to three figures in the sheet's units, so that what meets the printed value passes."""
    unit = 1 / in_display_units(1.0, kind, calc.system)
    shown = np.maximum(si / unit, np.finfo(float).tiny)
    step = 10.0 ** (np.floor(np.log10(shown)) - 2)
    return np.where(si > 0, np.ceil(shown / step) * step * unit, 0.0)[()], kind
