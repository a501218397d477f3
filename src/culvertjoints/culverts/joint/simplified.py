"""The simplified method: two pipes and one wheel (NCHRP 190 article 12.15.6)."""

import numpy as np

from culvertjoints import rigid
from culvertjoints.culverts.joint.demand import (
    EFFECTS,
    Case,
    Effects,
    Parts,
    Worst,
    add_parts,
    magnitude,
)
from culvertjoints.culverts.joint.limits import SHEARING, Limit
from culvertjoints.culverts.joint.two_flexible import FlexiblePipes
from culvertjoints.culverts.joint.two_rigid import RigidPipes
from culvertjoints.culverts.pipes import kind_of
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.wheels import JointLoads, Patch
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers

SOURCE = nchrp_190("12.15.6")


def simplified_demand(
    calc: Calculation,
    pipe: Pipe,
    burial: Burial,
    joint: Joint,
    loads: JointLoads,
    rigidity: Numbers,
    as_published: bool,
) -> tuple[Parts, list[Limit]]:
    """Apply appendix G with the conventions of the worked examples. Also gives its limits."""
    calc.section("Simplified method")
    method = (
        RigidPipes(calc, pipe, burial, joint, loads, rigidity)
        if kind_of(pipe).rigid
        else FlexiblePipes(calc, pipe, burial, joint, loads, rigidity, as_published)
    )
    earth = _magnitudes(joint, method.earth())
    live, cases = _worst_wheel(calc, joint, method, loads.patches)
    limits = method.limits
    if joint.shear_stiffness is not None:
        text = (
            "The simplified method finds the shear with the gasket taken as rigid, which "
            "overstates it, and the shear displacement from that shear (NCHRP 190 C12.15.6.1)."
        )
        limits.append(Limit(text, SHEARING))
    if loads.vehicle is not None:
        text = (
            "The simplified method takes the vehicle's worst wheel alone, which understates the "
            "load where the wheels' spreads overlap."
        )
        limits.append(Limit(text, shortfall=np.inf, understates=True))
    return add_parts(calc, joint, earth, live or dict.fromkeys(earth, 0.0), cases, SOURCE), limits


def _worst_wheel(
    calc: Calculation, joint: Joint, method: RigidPipes | FlexiblePipes, patches: list[Patch]
) -> tuple[Effects, dict[str, Case]]:
    """The largest of each effect over the patches, and the load case that gives it."""
    found = []
    for patch in patches:
        if len(patches) > 1:
            calc.section(f"Simplified method: {patch.case}")
            calc.record("Live load per length", "F_H", patch.line_load, kinds.LINE_LOAD, "above")
            calc.record("Spread along the pipe", "L_H", patch.spread_length, kinds.LENGTH, "above")
        found.append(_magnitudes(joint, method.wheel(patch.line_load, patch.spread_length)))
    names = [patch.case for patch in patches]
    effects = found[0] if found else ()
    worst = {name: Worst.among(names, [one[name] for one in found]) for name in effects}
    if len(patches) > 1:
        calc.section("Simplified method: the worst wheel")
        for name, (words, symbol, kind, _) in EFFECTS.items():
            if name in worst and name != "shear_displacement":
                description = f"{words.capitalize()} from live load"
                calc.record(description, f"{symbol}_L, the largest", worst[name].value, kind)
    return {n: w.value for n, w in worst.items()}, {n: w.case for n, w in worst.items()}


def _magnitudes(joint: Joint, signed: Effects) -> Effects:
    """The magnitude of each effect, with the gasket's displacement."""
    effects = {name: magnitude(value) for name, value in signed.items()}
    if joint.shear_stiffness is not None:
        effects["shear_displacement"] = rigid.shear_displacement.si(
            shear=effects["shear"], shear_stiffness=joint.si.shear_stiffness
        )
    return effects
