"""The simplified method: two pipes and one wheel (NCHRP 190 article 12.15.6), and its limits."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import flexible, rigid
from culvertjoints.culverts.joint.demand import (
    BENDING,
    EFFECTS,
    SHEARING,
    Case,
    Effects,
    MethodDemand,
    add_parts,
    magnitude,
)
from culvertjoints.culverts.joint.loads import JointLoads, Patch
from culvertjoints.formula import Formula
from culvertjoints.governing import Worst
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.materials import material_of
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers

_ADVICE = " Run the beam method too."


class Limit(NamedTuple):
    """Something to say of some ``effects``, in some cases of an array.

    ``shortfall`` is the most that the beam method may exceed them by, as a factor: 1 where the
    simplified method is safe, and infinite where it is out of its range. Any other value holds for
    all cases. A limit that only ``understates`` says nothing once the beam method is run too, and a
    ``quiet`` one says nothing unless its shortfall could fail the joint.
    """

    text: str
    effects: Sequence[str] = SHEARING + BENDING
    where: Any = True
    shortfall: Numbers = 1.0
    understates: bool = False
    quiet: bool = False


def step_shortfall(contrast: Numbers) -> Numbers:
    """Return a bound on how much more the worst step turns a joint than a step right under it.

    The first goes as the ``contrast`` between the two sides less one, and the second as the square
    of that. The contrast is the stiffness ratio for links, and its root for flexible pipe.
    """
    lesser = np.minimum(contrast, 1 / contrast)
    return np.where(lesser == 1, 1.5, 1.5 * (1 + lesser) / np.maximum(1 - lesser, 1e-6))[()]


def state_limits(
    calc: Calculation,
    limits: Sequence[Limit],
    joint: Joint,
    demand: Mapping[str, Numbers],
    by_beam: Mapping[str, Any] | None,
) -> None:
    """Note or warn of each limit. ``by_beam`` is None where the beam method was not run."""
    for text, effects, where, shortfall, understates, quiet in limits:
        if by_beam is not None:
            wins = [by_beam[name] for name in effects if name in by_beam]
            if wins and not understates:
                calc.note(text, where & ~np.asarray(reduce(np.logical_and, wins)))
        elif np.all(shortfall == 1):
            calc.note(text, where)
        elif np.all(np.isinf(shortfall)):
            calc.warn(text + _ADVICE, where)
        else:
            close = _could_fail(joint, {n: demand[n] for n in effects if n in demand}, shortfall)
            calc.warn(f"{text} That could fail this joint.{_ADVICE}", close)
            if not quiet:
                calc.note(text + _ADVICE, ~close)


def _could_fail(joint: Joint, demand: Mapping[str, Numbers], shortfall: Numbers) -> Any:
    close = np.False_
    for name, value in demand.items():
        if (capacity := getattr(joint.si, f"{name}_capacity")) is not None:
            safe = capacity * (joint.si.resistance_factor / shortfall)
            close = value > safe if close is np.False_ else close | (value > safe)
    return close


# At this λ·L a pipe's own bending takes about 15% off the rigid equations' shear.
_RIGID_LIMIT = 2.0
# A shear that is left out matters from this share of the earth load's.
_NOTABLE = 0.02
_UNDER_A_WHEEL = {"M": "M_L", "θ": "θ_L", "r": "1"}


class RigidPipes:
    """Article 12.15.6.1."""

    def __init__(
        self,
        calc: Calculation,
        pipe: Pipe,
        burial: Burial,
        joint: Joint,
        loads: JointLoads,
        rigidity: Numbers,
    ) -> None:
        self.calc, self.joint, self.loads = calc, joint, loads
        self.length, self.ratio = pipe.si.length, burial.si.stiffness_ratio
        self.soil = {"soil_stiffness": burial.si.soil_stiffness, "diameter": loads.diameter}
        stiffest = 4 * rigidity * (_RIGID_LIMIT / self.length) ** 4 / loads.diameter  # from F.54
        contrast = np.maximum(self.ratio, 1 / self.ratio)
        self.limits = [
            Limit(
                "Two pipes are not conservative for shear, although NCHRP 190 says so: a long line "
                "draws 15% more from earth load (far more past r = 10), and up to 47% more from a "
                "wheel.",
                SHEARING,
                shortfall=1.5 * np.sqrt(np.maximum(contrast / 10, 1)),
                understates=True,
            ),
            Limit(
                "The simplified method puts the step in the bedding at the joint. At r = 2 a step "
                "elsewhere turns it 2.8 times as much under earth load.",
                BENDING,
                shortfall=step_shortfall(self.ratio),
                understates=True,
                quiet=True,
            ),
            Limit(
                f"λ·L exceeds {_RIGID_LIMIT:g}: these pipes bend too much to act as the rigid "
                "links of the simplified method.",
                where=exceeds(burial.si.soil_stiffness, stiffest),
                shortfall=np.inf,
            ),
        ]
        if joint.rotational_stiffness is not None:
            text = (
                "In rigid pipe the simplified method finds shear and rotation as for a free hinge. "
                "Only its moment, that of two pipes with free ends, uses the rotational stiffness."
            )
            self.limits.append(Limit(text, shortfall=np.inf))

    def earth(self) -> Effects:
        case = {
            "earth_load": self.loads.earth_load,
            "length": self.length,
            "stiffness_ratio": self.ratio,
        }
        shear = self.calc.step("Shear from earth load", rigid.earth_shear, **case)
        turn = self.calc.step("Rotation from earth load", rigid.earth_rotation, **case, **self.soil)
        self.earth_shear = magnitude(shear)
        return self._effects(shear, turn, "earth", self.ratio)

    def wheel(self, line_load: Numbers, spread_length: Numbers) -> Effects:
        calc = self.calc
        case = {"line_load": line_load, "spread_length": spread_length, "length": self.length}
        shear = calc.step("Shear from live load", rigid.wheel_shear, **case, as_published=True)
        turn = calc.step("Rotation from live load", rigid.wheel_rotation, **case, **self.soil)
        notable = line_load * (self.length / 8 / _NOTABLE) > self.earth_shear
        too_long = exceeds(spread_length, self.length) & notable
        true = ""
        if not np.ndim(too_long) and too_long:
            true = f" = {calc.show(rigid.wheel_shear.si(**case), kinds.FORCE)}"
        text = (
            "The wheel's load is longer than a pipe, so F.39 is out of its range. The simplified "
            "method follows NCHRP 190's examples, which use it floored at zero and so understate "
            f"the live load shear. For two pipes it is F_H·L/8{true}."
        )
        self.limits.append(Limit(text, SHEARING, too_long, np.inf, understates=True))
        return self._effects(shear, turn, "live", 1.0)

    def _effects(self, shear: Numbers, turn: Numbers, load: str, ratio: Numbers) -> Effects:
        if self.joint.rotational_stiffness is None:
            return {"shear": shear, "rotation": turn}
        moment = self.calc.step(
            f"Moment from {load} load",
            rigid.spring_moment,
            symbols={"M": "M_E", "θ": "θ_E"} if load == "earth" else _UNDER_A_WHEEL,
            hinge_rotation=turn,
            rotational_stiffness=self.joint.si.rotational_stiffness,
            length=self.length,
            stiffness_ratio=ratio,
            **self.soil,
        )
        return {"shear": shear, "moment": moment, "rotation": turn}


class FlexiblePipes:
    """Article 12.15.6.2, and Wang's section 3.4 for a joint with a rotational stiffness."""

    def __init__(
        self,
        calc: Calculation,
        pipe: Pipe,
        burial: Burial,
        joint: Joint,
        loads: JointLoads,
        rigidity: Numbers,
        as_published: bool,
    ) -> None:
        self.calc, self.loads, self.as_published = calc, loads, as_published
        self.ratio = burial.si.stiffness_ratio
        self.soil = {"soil_stiffness": burial.si.soil_stiffness, "diameter": loads.diameter}
        self.rate = calc.step(
            "Decay rate along the pipe",
            flexible.decay_rate,
            flexural_rigidity=rigidity,
            **self.soil,
        )
        calc.step("Ratio of the decay rates", flexible.decay_ratio, stiffness_ratio=self.ratio)
        self.band = None
        if joint.rotational_stiffness is not None:
            self.band = calc.step(
                "Band factor",
                flexible.band_factor,
                rotational_stiffness=joint.si.rotational_stiffness,
                flexural_rigidity=rigidity,
                as_published=as_published,
                **self.soil,
            )
        self.turns = joint.kind == "release" or self.band is not None
        self.bends = joint.kind == "transfer" or self.band is not None
        self.limits = [*self._errata()]
        if pipe.si.length is not None:
            text = (
                "λ·L is below π: the pipes are too short to act as the endless beams of the "
                "simplified method."
            )
            short = below(self.rate * pipe.si.length, np.pi)
            self.limits.append(Limit(text, where=short, shortfall=np.inf))

    def _errata(self) -> Iterator[Limit]:
        if self.bends and self.as_published:
            yield Limit(
                "As published, NCHRP 190 F.90 to F.101 are used with their sign error. At r = 2 "
                "they understate the earth load shear by 3% and overstate its moment by 12%.",
                shortfall=1.04,
            )
        elif self.bends:
            yield Limit(
                "NCHRP 190 F.90 to F.101 are corrected for a sign error. At r = 2 the coefficients "
                "are 0.159 for shear and 0.0517 for moment, where 0.154 and 0.058 are printed."
            )
        if self.band is not None:
            if self.as_published:
                yield Limit(
                    "As published, Wang 3.29 is used as printed, and understates the band's moment "
                    "by up to 32 times.",
                    BENDING,
                    shortfall=np.inf,
                )
            else:
                text = (
                    "Wang 3.29 is corrected: as printed it makes the pipe ends 32 times too stiff."
                )
                yield Limit(text, BENDING)
            yield Limit(
                "Wang derives R_B for a wheel. The simplified method applies it to earth load too, "
                "with the step in the bedding where NCHRP 190 puts it for each effect.",
                shortfall=1.25,
            )
        if self.turns:
            yield Limit(
                "The simplified method finds the earth load rotation with the step in the bedding "
                "at the joint. At r = 2 a step 0.57/λ away turns a free hinge 3.9 times as much.",
                ("rotation", "opening"),
                shortfall=step_shortfall(np.sqrt(self.ratio)),
                understates=True,
            )

    def earth(self) -> Effects:
        step, label = self.calc.step, "Shear from earth load"
        case = {
            "earth_load": self.loads.earth_load,
            "decay_rate": self.rate,
            "stiffness_ratio": self.ratio,
        }
        printed = {**case, "as_published": self.as_published}
        if self.band is not None:
            effects = {
                "shear": step(label, flexible.band_earth_shear, band_factor=self.band, **case)
            }
        elif self.bends:
            effects = {"shear": step(label, flexible.transfer_earth_shear, **printed)}
        else:
            effects = {"shear": step(label, flexible.release_earth_shear, **case)}
        if self.bends:
            effects["moment"] = self._step(
                "moment", "earth", flexible.transfer_earth_moment, printed
            )
        if self.turns:
            turn = flexible.release_earth_rotation
            effects["rotation"] = self._step("rotation", "earth", turn, {**case, **self.soil})
        return effects

    def wheel(self, line_load: Numbers, spread_length: Numbers) -> Effects:
        step = self.calc.step
        case = {"line_load": line_load, "spread_length": spread_length, "decay_rate": self.rate}
        effects = {"shear": step("Shear from live load", flexible.wheel_shear, **case)}
        if self.bends:
            effects["moment"] = self._step("moment", "live", flexible.wheel_moment, case)
        if self.turns:
            turn = flexible.wheel_rotation
            effects["rotation"] = self._step("rotation", "live", turn, {**case, **self.soil})
        text = (
            "λ·L_H exceeds π, so the centered wheel of the simplified method is not the worst for "
            "rotation or moment. F.60 and F.70 are 20% low at λ·L_H = 3.9, and zero at 2π."
        )
        too_long = exceeds(self.rate * spread_length, np.pi)
        self.limits.append(Limit(text, BENDING, too_long, np.inf, understates=True))
        return effects

    def _step(self, name: str, load: str, formula: Formula[...], case: dict[str, Any]) -> Numbers:
        """Return a moment or a rotation: first of a rigid or free joint, then through its band."""
        step, label = self.calc.step, f"{name.capitalize()} from {load} load"
        if self.band is None:
            return step(label, formula, **case)
        letter, ideal = EFFECTS[name].symbol, "rigid" if name == "moment" else "free"
        own = f"{letter}_{load[0].upper()}"
        whole = step(f"{label}, {ideal} joint", formula, symbols={own: f"{own}0"}, **case)
        share, given = (
            (flexible.band_moment, {"transfer_moment": whole})
            if name == "moment"
            else (flexible.band_rotation, {"release_rotation": whole})
        )
        symbols = {f"{letter}_B": own, letter: f"{own}0"}
        return step(f"{label}, this joint", share, symbols=symbols, band_factor=self.band, **given)


SOURCE = nchrp_190("12.15.6")


def simplified_demand(
    calc: Calculation,
    pipe: Pipe,
    burial: Burial,
    joint: Joint,
    loads: JointLoads,
    rigidity: Numbers,
    as_published: bool,
) -> tuple[MethodDemand, list[Limit]]:
    """Apply appendix G with the conventions of the worked examples. Also gives its limits."""
    calc.section("Simplified method")
    method = (
        RigidPipes(calc, pipe, burial, joint, loads, rigidity)
        if material_of(pipe).rigid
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
    if loads.footing_load is not None:
        text = "The simplified method takes a footing as a surcharge, which leaves out its edges."
        limits.append(Limit(text, shortfall=np.inf, understates=True))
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
    """Return the largest of each effect over the patches, and the load case that gives it."""
    found = []
    for patch in patches:
        if len(patches) > 1:
            calc.section(f"Simplified method: {patch.case}")
            calc.record("Live load per length", "F_H", patch.line_load, kinds.LINE_LOAD, "above")
            calc.record("Spread along the pipe", "L_H", patch.spread_length, kinds.LENGTH, "above")
        found.append(_magnitudes(joint, method.wheel(patch.line_load, patch.spread_length)))
    names = tuple(patch.case for patch in patches)
    effects = found[0] if found else ()
    worst = {name: Worst.among([one[name] for one in found]) for name in effects}
    if len(patches) > 1:
        calc.section("Simplified method: the worst wheel")
        for name, (words, symbol, kind, _) in EFFECTS.items():
            if name in worst and name != "shear_displacement":
                description = f"{words.capitalize()} from live load"
                calc.record(description, f"{symbol}_L, the largest", worst[name].value, kind)
    return {n: w.value for n, w in worst.items()}, {n: (names, w.which) for n, w in worst.items()}


def _magnitudes(joint: Joint, signed: Effects) -> Effects:
    """Return the magnitude of each effect, with the gasket's displacement."""
    effects = {name: magnitude(value) for name, value in signed.items()}
    if joint.shear_stiffness is not None:
        effects["shear_displacement"] = rigid.shear_displacement.si(
            shear=effects["shear"], shear_stiffness=joint.si.shear_stiffness
        )
    return effects
