"""The lines that go into the contract."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from culvertjoints import catalog
from culvertjoints.design.barrel.bedding import is_marston
from culvertjoints.design.culvert.parts import Parts
from culvertjoints.design.culvert.sweep import Span
from culvertjoints.design.joint.demand import DEMANDS
from culvertjoints.design.pipes import kind_of
from culvertjoints.inputs.burial import Burial, Trench
from culvertjoints.report import Calculation
from culvertjoints.ring.concrete import class_of
from culvertjoints.units import Kind, below, exceeds, in_display_units, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH

#: A gasketed concrete joint must hold water with one side opened this far (ASTM C443).
TESTED_OPENING = 0.5 * INCH


def specify(
    calc: Calculation,
    parts: Parts,
    span: Span,
    d_load: Numbers | None,
    required: Mapping[str, Numbers] | None,
) -> None:
    """Specify the pipe, its covers, its backfill and the nominal capacities ``required`` of its
    joint. ``d_load`` is what a rigid pipe needs."""
    if (ok := calc.sheet().ok) is not None:
        calc.specify("Not for the contract as it stands: a check fails.", where=np.logical_not(ok))
    calc.specify("Pipe: {name}.", name=catalog.name_of(parts.pipe))
    if d_load is not None:
        name, load = class_of(d_load), _rounded_up(calc, d_load, kinds.D_LOAD)
        special = np.equal(name, "special")
        text = "Strength: Class {name} or stronger, for a D-load of {load}."
        calc.specify(text, name=name, load=load, where=~special)
        calc.specify(
            "Strength: a special design, for a D-load of {load}.", load=load, where=special
        )
    low, high = ((end, kinds.LENGTH) for end in span[:2])
    ranged = below(span.low, span.high)
    calc.specify("Cover: from {low} to {high}.", low=low, high=high, where=ranged)
    calc.specify("Cover: {high}; no other was checked.", high=high, where=np.logical_not(ranged))
    _specify_backfill(calc, parts.burial, rigid=kind_of(parts.pipe).rigid)
    if required is None or parts.joint is None:
        calc.specify("Joint: its demands are not known yet. See what is unchecked.")
        return
    calc.specify("Joint: moment-{kind}.", kind=parts.joint.kind)
    for name, value in required.items():
        text = f"Joint: {DEMANDS[name].words} capacity of at least {{size}}."
        calc.specify(text, size=_rounded_up(calc, value, DEMANDS[name].kind))
    if kind_of(parts.pipe).rigid and "opening" in required:
        text = "A gasketed joint to ASTM C443 is tested to an opening of {size}, which is {enough}."
        enough = np.where(exceeds(required["opening"], TESTED_OPENING), "not enough", "enough")
        calc.specify(text, size=(TESTED_OPENING, kinds.SIZE), enough=calc.output_text(enough[()]))


def _specify_backfill(calc: Calculation, burial: Burial, *, rigid: bool) -> None:
    si = burial.si
    if rigid and is_marston(burial):
        calc.specify("Bedding: class {name}.", name=si.bedding_class or "C")
    elif rigid:
        calc.specify("Bedding: Standard Installation Type {n}.", n=(si.installation, kinds.RATIO))
    elif burial.embedment is not None:
        soil = burial.embedment.si
        if soil.soil_class is None:
            modulus = soil.constrained_modulus, kinds.SOIL_MODULUS
            calc.specify("Backfill: a constrained modulus of at least {size}.", size=modulus)
        elif isinstance(soil.compaction, str):
            calc.specify(
                "Backfill: Class {name}, {how}.", name=soil.soil_class, how=soil.compaction
            )
        else:
            text = "Backfill: Class {name}, at {level} of standard Proctor density or more."
            calc.specify(text, name=soil.soil_class, level=(soil.compaction, kinds.PERCENTAGE))
    if isinstance(burial.arching, Trench):
        width = burial.arching.si.width, kinds.LENGTH
        calc.specify("Trench: no wider than {width} at the crown.", width=width)


def _rounded_up(calc: Calculation, si: Numbers, kind: Kind) -> tuple[Any, Kind]:
    """Up to three figures in the sheet's units, so that what meets the printed value passes."""
    unit = 1 / in_display_units(1.0, kind, calc.system)
    shown = np.maximum(si / unit, np.finfo(float).tiny)
    step = 10.0 ** (np.floor(np.log10(shown)) - 2)
    return np.where(si > 0, np.ceil(shown / step) * step * unit, 0.0)[()], kind
