"""The simplified method: two pipes and one wheel (NCHRP 190 article 12.15.6)."""

from functools import reduce

import numpy as np

from culvertjoints import flexible, rigid
from culvertjoints.design.joint.demand import Effects, Parts, add_parts
from culvertjoints.design.loading.wheels import JointLoads, Patch
from culvertjoints.design.pipes import kind_of
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers

# At this λ·L a pipe's own bending takes about 15% off the rigid equations' shear.
_RIGID_LIMIT = 2.0


def simplified_demand(
    calc: Calculation,
    pipe: Pipe,
    burial: Burial,
    joint: Joint,
    loads: JointLoads,
    rigidity: Numbers,
    as_published: bool,
) -> Parts:
    """Apply appendix G with the conventions of the worked examples."""
    calc.section("Simplified method")
    method = (
        _RigidPipes(calc, pipe, burial, joint, loads, rigidity)
        if kind_of(pipe).rigid
        else _FlexiblePipes(calc, pipe, burial, joint, loads, rigidity, as_published)
    )
    earth = _magnitudes(joint, [method.earth()])
    if loads.patches:
        live = _magnitudes(joint, [method.wheel(patch) for patch in loads.patches])
    else:
        live = dict.fromkeys(earth, 0.0)
    if joint.shear_stiffness is not None:
        calc.note(
            "The simplified method finds the shear with the gasket taken as rigid, which "
            "overstates it, and the shear displacement from that shear (NCHRP 190 C12.15.6.1)."
        )
    return add_parts(calc, earth, live, nchrp_190("12.15.6"))


def _magnitudes(joint: Joint, cases: list[Effects]) -> Effects:
    """The largest magnitude of each effect over some cases, with the gasket's displacement."""
    effects = {name: reduce(np.maximum, (_size(case[name]) for case in cases)) for name in cases[0]}
    if joint.shear_stiffness is not None:
        effects["shear_displacement"] = rigid.shear_displacement.si(
            shear=effects["shear"], shear_stiffness=joint.si.shear_stiffness
        )
    return effects


def _size(value: Numbers) -> Numbers:
    # Over a million cases a needless copy costs more than the test.
    return value if value.min() >= 0 else np.abs(value)


class _RigidPipes:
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
        calc.note(
            f"λ·L exceeds {_RIGID_LIMIT:g}: these pipes bend too much to act as the rigid links "
            "of the simplified method.",
            where=exceeds(burial.si.soil_stiffness, stiffest),
        )
        if joint.rotational_stiffness is not None:
            calc.note(
                "In rigid pipe the simplified method finds shear and rotation as for a free hinge. "
                "Only its moment, that of two pipes with free ends, uses the rotational stiffness."
            )

    def earth(self) -> Effects:
        case = {
            "earth_load": self.loads.earth_load,
            "length": self.length,
            "stiffness_ratio": self.ratio,
        }
        shear = self.calc.step("Shear from earth load", rigid.earth_shear, **case)
        turn = self.calc.step("Rotation from earth load", rigid.earth_rotation, **case, **self.soil)
        return self._effects(shear, turn, "earth load, M_E", self.ratio)

    def wheel(self, patch: Patch) -> Effects:
        calc, case = self.calc, {**patch._asdict(), "length": self.length}
        shear = calc.step("Shear from live load", rigid.wheel_shear, **case, as_published=True)
        turn = calc.step("Rotation from live load", rigid.wheel_rotation, **case, **self.soil)
        too_long = exceeds(patch.spread_length, self.length)
        true = ""
        if not np.ndim(shear) and too_long:
            true = f" = {calc.show(rigid.wheel_shear.si(**case), kinds.FORCE)}"
        calc.note(
            "The wheel's load is longer than a pipe, so F.39 is out of its range. The simplified "
            "method follows NCHRP 190's examples, which use it floored at zero and so understate "
            f"the live load shear. For two pipes it is F_H·L/8{true}.",
            where=too_long,
        )
        return self._effects(shear, turn, "live load, M_L (r = 1)", 1.0)

    def _effects(self, shear: Numbers, turn: Numbers, load: str, ratio: Numbers) -> Effects:
        if self.joint.rotational_stiffness is None:
            return {"shear": shear, "rotation": turn}
        moment = self.calc.step(
            f"Moment from {load}",
            rigid.spring_moment,
            hinge_rotation=turn,
            rotational_stiffness=self.joint.si.rotational_stiffness,
            length=self.length,
            stiffness_ratio=ratio,
            **self.soil,
        )
        return {"shear": shear, "moment": moment, "rotation": turn}


class _FlexiblePipes:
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
        self._note_errata()
        if pipe.length is not None:
            calc.note(
                "λ·L is below π: the pipes are too short to act as the endless beams of the "
                "simplified method.",
                where=below(self.rate * pipe.si.length, np.pi),
            )

    def _note_errata(self) -> None:
        note = self.calc.note
        if self.bends and self.as_published:
            note(
                "as_published: NCHRP 190 F.90 to F.101 are used with their sign error. At r = 2 "
                "they understate the earth load shear by 3% and overstate its moment by 12%."
            )
        elif self.bends:
            note(
                "NCHRP 190 F.90 to F.101 are corrected for a sign error. At r = 2 the coefficients "
                "are 0.159 for shear and 0.0517 for moment, where 0.154 and 0.058 are printed."
            )
        if self.band is not None:
            note(
                "as_published: Wang 3.29 is used as printed, and understates the band's moment by "
                "up to 32 times."
                if self.as_published
                else "Wang 3.29 is corrected: as printed it makes the pipe ends 32 times too stiff."
            )
            note(
                "Wang derives R_B for a wheel. The simplified method applies it to earth load too, "
                "with the step in the bedding where NCHRP 190 puts it for each effect."
            )
        if self.turns:
            note(
                "The simplified method finds the earth load rotation with the step in the bedding "
                "at the joint. At r = 2 a step 0.57/λ away turns a free hinge 3.9 times as much."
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
            label = self._label("Moment", "earth", "rigid")
            effects["moment"] = step(label, flexible.transfer_earth_moment, **printed)
        if self.turns:
            label = self._label("Rotation", "earth", "free")
            effects["rotation"] = step(label, flexible.release_earth_rotation, **case, **self.soil)
        return self._through_band(effects, "earth", "E")

    def wheel(self, patch: Patch) -> Effects:
        step, case = self.calc.step, {**patch._asdict(), "decay_rate": self.rate}
        effects = {"shear": step("Shear from live load", flexible.wheel_shear, **case)}
        if self.bends:
            effects["moment"] = step(
                self._label("Moment", "live", "rigid"), flexible.wheel_moment, **case
            )
        if self.turns:
            label = self._label("Rotation", "live", "free")
            effects["rotation"] = step(label, flexible.wheel_rotation, **case, **self.soil)
        self.calc.note(
            "λ·L_H exceeds π, so the centered wheel of the simplified method is not the worst for "
            "rotation or moment. F.60 and F.70 are 20% low at λ·L_H = 3.9, and zero at 2π.",
            where=exceeds(self.rate * patch.spread_length, np.pi),
        )
        return self._through_band(effects, "live", "L")

    def _label(self, effect: str, load: str, joint: str) -> str:
        return f"{effect} from {load} load" + ("" if self.band is None else f", {joint} joint")

    def _through_band(self, effects: Effects, load: str, part: str) -> Effects:
        if self.band is None:
            return effects
        moment = flexible.band_moment.si(band_factor=self.band, transfer_moment=effects["moment"])
        turn = flexible.band_rotation.si(
            band_factor=self.band, release_rotation=effects["rotation"]
        )
        for name, value, equation, formula in (
            ("moment", moment, f"M_{part} ← R_B·M_{part}", flexible.band_moment),
            ("rotation", turn, f"θ_{part} ← (1 − R_B)·θ_{part}", flexible.band_rotation),
        ):
            description = f"{name.capitalize()} from {load} load, this joint"
            effects[name] = self.calc.record(
                description, equation, value, formula.kind, formula.source
            )
        return effects
