"""The simplified method for rigid pipe: two links on springs."""

import numpy as np

from culvertjoints import rigid
from culvertjoints.culverts.joint.demand import Effects, magnitude
from culvertjoints.culverts.joint.limits import BENDING, SHEARING, Limit, step_shortfall
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.wheels import JointLoads
from culvertjoints.report import Calculation
from culvertjoints.units import exceeds, kinds
from culvertjoints.units.annotations import Numbers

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
