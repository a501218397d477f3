"""The simplified method for flexible pipe: two endless beams on springs."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from culvertjoints import flexible
from culvertjoints.culverts.joint.demand import EFFECTS, Effects
from culvertjoints.culverts.joint.limits import BENDING, Limit, step_shortfall
from culvertjoints.formula import Formula
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.wheels import JointLoads
from culvertjoints.report import Calculation
from culvertjoints.units import below, exceeds
from culvertjoints.units.annotations import Numbers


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
        if pipe.length is not None:
            text = (
                "λ·L is below π: the pipes are too short to act as the endless beams of the "
                "simplified method."
            )
            short = below(self.rate * pipe.si.length, np.pi)
            self.limits.append(Limit(text, where=short, shortfall=np.inf))

    def _errata(self) -> Iterator[Limit]:
        if self.bends and self.as_published:
            yield Limit(
                "as_published: NCHRP 190 F.90 to F.101 are used with their sign error. At r = 2 "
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
                    "as_published: Wang 3.29 is used as printed, and understates the band's moment "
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
        """A moment or a rotation: as if the joint were rigid or free, and then through its band."""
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
