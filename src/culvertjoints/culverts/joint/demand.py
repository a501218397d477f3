"""What crosses a joint, and its comparison with the joint's capacities."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, NamedTuple, TypeAlias

import numpy as np

from culvertjoints import rigid
from culvertjoints.formula import Formula, formula
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.joint import Joint
from culvertjoints.loading.load_cases import NO_TRAFFIC
from culvertjoints.materials.checks import remaining
from culvertjoints.properties.joint_standards import band_tension
from culvertjoints.report import Calculation, CheckResult
from culvertjoints.sources import nchrp_190
from culvertjoints.units import Kind, MaybeNone, Number, Quantity, kinds
from culvertjoints.units.annotations import Angle, Numbers, Size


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
#: All that a joint is checked for. Its opening follows from its rotation, and from the ground.
DEMANDS = {**EFFECTS, "opening": Effect("opening", "g", kinds.SIZE, "A.3.1")}

#: The demands that follow from bending, and those that follow from shear.
BENDING = ("rotation", "moment", "opening")
SHEARING = ("shear", "shear_displacement")
#: SI values by the names of ``EFFECTS``, for those that the joint has.
Effects: TypeAlias = dict[str, Numbers]
#: The names of some load cases, and which of them governs in each case of an array.
Case: TypeAlias = tuple[tuple[str, ...], Any]


@dataclass(frozen=True, kw_only=True, eq=False)
class JointEffects:
    """Magnitudes across a joint, as quantities; None where the joint has no such thing."""

    shear: Quantity
    rotation: Quantity | MaybeNone
    moment: Quantity | MaybeNone
    shear_displacement: Quantity | MaybeNone


@dataclass(frozen=True, kw_only=True, eq=False)
class JointDemand(JointEffects):
    """One method's factored demand: the sum of its ``earth`` and ``live`` parts."""

    earth: JointEffects
    live: JointEffects


@dataclass(frozen=True, kw_only=True, eq=False)
class JointNeeds(JointEffects):
    """The nominal capacities that a joint needs."""

    opening: Quantity | MaybeNone


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class JointCheck(CheckResult, JointEffects):
    """A factored demand on a joint, with its checks. ``opening`` is that of its wider side."""

    resistance_factor: Number
    opening: Quantity | MaybeNone = None

    @property
    def required(self) -> JointNeeds:
        """The nominal capacities that the joint needs: each demand over the resistance factor."""
        demand = {name: getattr(self, name) for name in DEMANDS}
        factor = self.resistance_factor
        needs: dict[str, Any] = {n: None if v is None else v / factor for n, v in demand.items()}
        return JointNeeds(**needs)


class MethodDemand(NamedTuple):
    """One method's demand in SI, and the load case behind each effect."""

    earth: Effects
    live: Effects
    total: Effects
    cases: dict[str, Case]

    def output(self, calc: Calculation) -> JointDemand:
        """Return the same as quantities."""
        earth, live = (JointEffects(**quantities(calc, part)) for part in (self.earth, self.live))
        return JointDemand(earth=earth, live=live, **quantities(calc, self.total))


def quantities(calc: Calculation, effects: Effects) -> dict[str, Any]:
    """Return every effect as a quantity, or None."""
    return {name: calc.output(effects.get(name), effect.kind) for name, effect in EFFECTS.items()}


def magnitude(value: Numbers) -> Numbers:
    """Return the absolute value. Over a million cases a needless copy costs more than the test."""
    return value if value.min() >= 0 else np.abs(value)


def stiffnesses(joint: Joint) -> tuple[Numbers, Numbers]:
    """Return a joint's shear and rotational stiffness in SI, with its kind's defaults."""
    shear, rotational = joint.si.shear_stiffness, joint.si.rotational_stiffness
    if rotational is None:
        rotational = 0.0 if joint.kind == "release" else np.inf
    return np.inf if shear is None else shear, rotational


def from_shear_and_bending(joint: Joint, shear: Numbers, bending: Numbers) -> Effects:
    """Return a joint's effects from its shear and its rotation, or a stiff joint's moment."""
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


@formula("g = θ·D_o", source="")
def opening_of(*, rotation: Angle, outside_diameter: Size) -> Size:
    """How far a joint opens as its pipes pivot on the side that closes."""
    return rotation * outside_diameter


class _Equations(NamedTuple):
    total: Formula[...]
    required: Formula[...]
    factored: Formula[...]


@cache
def _equations(name: str, method: str = "") -> _Equations:
    """Return the arithmetic that every effect shares, in its own symbol and kind."""
    _, symbol, kind, article = DEMANDS[name]

    @formula(f"{symbol} = |{symbol}_E| + |{symbol}_L|", source=method)
    def total(*, earth: Numbers, live: Numbers) -> Annotated[Numbers, kind]:
        return earth + live

    @formula(f"{symbol}_req = {symbol}/φ", source=nchrp_190(f"{article}, Table 12.5.5-1"))
    def required(*, demand: Numbers, factor: Numbers) -> Annotated[Numbers, kind]:
        return demand / factor

    @formula(f"{symbol}_r = φ·{symbol}_n", source=nchrp_190(f"{article}, Table 12.5.5-1"))
    def factored(*, capacity: Numbers, factor: Numbers) -> Annotated[Numbers, kind]:
        return factor * capacity

    return _Equations(total, required, factored)


def add_parts(
    calc: Calculation,
    joint: Joint,
    earth: Effects,
    live: Effects,
    cases: Mapping[str, Case],
    source: str,
) -> MethodDemand:
    """Add the magnitudes under earth and live load, on the sheet. No ``cases`` means no traffic."""
    total: Effects = {}
    for name in earth:
        words, symbol, kind, _ = EFFECTS[name]
        description = f"{words.capitalize()} across the joint"
        if name == "shear_displacement":
            gasket = {"shear": total["shear"], "shear_stiffness": joint.si.shear_stiffness}
            total[name] = calc.step(description, rigid.shear_displacement, **gasket)
        elif cases:
            parts = {"earth": earth[name], "live": live[name]}
            total[name] = calc.step(description, _equations(name, source).total, **parts)
        else:
            equation = f"{symbol} = |{symbol}_E|"
            total[name] = calc.record(description, equation, earth[name], kind, source)
    return MethodDemand(earth, live, total, dict(cases) or dict.fromkeys(total, ((NO_TRAFFIC,), 0)))


def check_capacities(
    calc: Calculation,
    joint: Joint,
    demand: Mapping[str, Numbers],
    cases: Mapping[str, Case | str],
    *,
    condition: Condition | None,
    pulled_apart: bool = False,
) -> None:
    """Check each demand that has a capacity, and state the capacity that each other one needs.

    The check of rotation stands for that of opening, unless the joint is also ``pulled_apart``.
    """
    factor = calc.use(joint, "resistance_factor").resistance_factor
    calc.section("Capacity")
    for name, (words, _, kind, article) in DEMANDS.items():
        field, equations = f"{name}_capacity", _equations(name)
        capacity = getattr(calc.use(joint, field), field)
        if name not in demand:
            if capacity is not None:
                spring = "shear" if name == "shear_displacement" else "rotational"
                calc.note(
                    f"The {words} capacity is not checked: a {joint.kind} joint without a {spring} "
                    f"stiffness has no {words}."
                )
            continue
        calc.label(name, f"Joint {words}")
        applies = name != "opening" or pulled_apart
        if applies:
            advice = f"Give the joint's {words} capacity, which its supplier has from tests."
            calc.applies(name, advice, specified=condition is None)
        if capacity is not None:
            description = f"Factored {words} capacity"
            factored = calc.step(description, equations.factored, capacity=capacity, factor=factor)
            if name in ("shear", "moment"):
                factored = remaining(calc, condition, words.capitalize(), factored, kind)
            calc.check(name, demand[name], factored, kind, nchrp_190(article), case=cases[name])
        description = f"Required {words} capacity"
        calc.step(description, equations.required, demand=demand[name], factor=factor)
        if condition is not None:
            calc.note(
                "A capacity that the joint requires is that which must be left after its wear.",
                where=condition.si.remaining < 1,
            )


def add_laying(calc: Calculation, joint: Joint, demand: Effects, outside: Numbers) -> None:
    """Add the angle used in laying to the rotation, and to any opening, in a ``demand``."""
    if (laying := calc.use(joint, "laying_rotation").laying_rotation) is None:
        return
    if "rotation" not in demand:
        calc.note("The angle used in laying puts no moment on a band, which is closed over it.")
        return
    demand["rotation"] = demand["rotation"] + laying
    calc.record("Rotation with that in laying", "θ = θ + θ_lay", demand["rotation"], kinds.ANGLE)
    if "opening" in demand:
        opening = demand["opening"] + opening_of.si(rotation=laying, outside_diameter=outside)
        equation = "g: with the opening from laying"
        demand["opening"] = calc.record(
            "Opening with that in laying", equation, opening, kinds.SIZE
        )


def must_carry_tension(burial: Burial, joint: Joint) -> bool:
    """Return whether the joint is to hold its pipes together."""
    return joint.tensile_capacity is not None or (burial.pull_apart and joint.kind == "transfer")


def check_tension(
    calc: Calculation, burial: Burial, joint: Joint, span: Numbers, condition: Condition | None
) -> None:
    """Check a band against the pull that AASHTO asks it to resist, which takes no factor."""
    if not must_carry_tension(burial, joint):
        calc.warn(
            "The pipes may be pulled apart, and a bell and spigot carries no tension. Check the "
            "line with the ground's spreading, or give a restrained joint its tensile capacity.",
            where=burial.pull_apart,
        )
        return
    calc.label("pull_apart", "Joint tension")
    advice = "Give the joint's tensile capacity, which its supplier has from tests."
    calc.applies("pull_apart", advice, specified=condition is None)
    pull = calc.step("Pull on the joint", band_tension, inside_diameter=span)
    if (capacity := calc.use(joint, "tensile_capacity").tensile_capacity) is not None:
        capacity = remaining(calc, condition, "Tension", capacity, kinds.FORCE)
        calc.check("pull_apart", pull, capacity, kinds.FORCE, band_tension.source)
