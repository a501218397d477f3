"""What crosses a joint, and its comparison with the joint's capacities."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from culvertjoints import rigid
from culvertjoints.inputs.joint import Joint
from culvertjoints.report import Calculation, CheckResult
from culvertjoints.sources import nchrp_190
from culvertjoints.units import Kind, kinds
from culvertjoints.units.annotations import Numbers


class Effect(NamedTuple):
    """One thing that a joint must carry or allow."""

    words: str
    symbol: str
    kind: Kind
    article: str


EFFECTS = {
    "shear": Effect("shear", "V", kinds.FORCE, "12.15.3"),
    "moment": Effect("moment", "M", kinds.MOMENT, "12.15.3"),
    "rotation": Effect("rotation", "θ", kinds.ANGLE, "12.15.4"),
    "shear_displacement": Effect("shear displacement", "δ", kinds.SIZE, "12.15.4"),
}

#: SI values by the names of ``EFFECTS``, for those that the joint has.
Effects: TypeAlias = dict[str, Numbers]


@dataclass(frozen=True, kw_only=True, eq=False)
class JointEffects:
    """Magnitudes across a joint, as quantities; None where the joint has no such thing."""

    shear: Any
    rotation: Any
    moment: Any
    shear_displacement: Any


@dataclass(frozen=True, kw_only=True, eq=False)
class JointDemand(JointEffects):
    """One method's factored demand: the sum of its ``earth`` and ``live`` parts."""

    earth: JointEffects
    live: JointEffects


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class JointCheck(CheckResult, JointEffects):
    """A factored demand on a joint, with its checks."""

    resistance_factor: Any

    @property
    def required(self) -> JointEffects:
        """The nominal capacities that the joint needs: each demand over the resistance factor."""
        demand = {name: getattr(self, name) for name in EFFECTS}
        factor = self.resistance_factor
        return JointEffects(**{n: None if v is None else v / factor for n, v in demand.items()})


class Parts(NamedTuple):
    """One method's demand in SI."""

    earth: Effects
    live: Effects
    total: Effects

    def output(self, calc: Calculation) -> JointDemand:
        """The same as quantities."""
        earth, live = (JointEffects(**quantities(calc, part)) for part in (self.earth, self.live))
        return JointDemand(earth=earth, live=live, **quantities(calc, self.total))


def quantities(calc: Calculation, effects: Effects) -> dict[str, Any]:
    """Every effect as a quantity, or None."""
    return {name: calc.output(effects.get(name), effect.kind) for name, effect in EFFECTS.items()}


def stiffnesses(joint: Joint) -> tuple[Numbers, Numbers]:
    """A joint's shear and rotational stiffness in SI, with its kind's defaults."""
    shear, rotational = joint.si.shear_stiffness, joint.si.rotational_stiffness
    if rotational is None:
        rotational = 0.0 if joint.kind == "release" else np.inf
    return np.inf if shear is None else shear, rotational


def from_shear_and_bending(joint: Joint, shear: Numbers, bending: Numbers) -> Effects:
    """A joint's effects from its shear and its rotation (or its moment, if it cannot turn)."""
    si = joint.si
    effects = {"shear": shear}
    if si.rotational_stiffness is not None:
        effects.update(moment=si.rotational_stiffness * bending, rotation=bending)
    else:
        effects["rotation" if joint.kind == "release" else "moment"] = bending
    if si.shear_stiffness is not None:
        effects["shear_displacement"] = rigid.shear_displacement.si(
            shear=shear, shear_stiffness=si.shear_stiffness
        )
    return effects


def add_parts(calc: Calculation, earth: Effects, live: Effects, source: str) -> Parts:
    """Add the magnitudes under earth and live load, on the sheet."""
    total = {}
    for name in earth:
        words, symbol, kind, _ = EFFECTS[name]
        equation = f"{symbol} = |{symbol}_E| + |{symbol}_L|"
        if name == "shear_displacement":
            equation = rigid.shear_displacement.equation
        description = f"{words.capitalize()} across the joint"
        total[name] = calc.record(description, equation, earth[name] + live[name], kind, source)
    return Parts(earth, live, total)


def check_capacities(calc: Calculation, joint: Joint, demand: Mapping[str, Numbers]) -> None:
    """Check each demand that has a capacity, and state the capacity that each other one needs."""
    factor = calc.use(joint, "resistance_factor").resistance_factor
    calc.section("Capacity")
    for name, (words, symbol, kind, article) in EFFECTS.items():
        field, source = f"{name}_capacity", nchrp_190(article)
        capacity = getattr(calc.use(joint, field), field)
        if name not in demand:
            if capacity is not None:
                spring = "shear" if name == "shear_displacement" else "rotational"
                calc.note(
                    f"{field} is not checked: a {joint.kind} joint without a {spring}_stiffness "
                    f"has no {words}."
                )
            continue
        if capacity is None:
            needed = demand[name] / factor
            calc.record(f"Required {words} capacity", f"{symbol}/φ", needed, kind, source)
            calc.unchecked(name)
        else:
            factored = factor * capacity
            calc.record(f"Factored {words} capacity", f"φ·{symbol}_n", factored, kind, source)
            calc.check(name, demand[name], factored, kind, source)
