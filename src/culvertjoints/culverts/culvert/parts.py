"""The barrel check and the joint check of one culvert, ready to run under any cover."""

import dataclasses
from typing import Any, NamedTuple

from culvertjoints.culverts.barrel.case import BarrelResult
from culvertjoints.culverts.barrel.check import Options, barrel_result, read_options
from culvertjoints.culverts.joint.check import METHODS, JointResult, check_joint
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.cases import culvert_traffic
from culvertjoints.units import from_si, kinds
from culvertjoints.units.annotations import Numbers


class Parts(NamedTuple):
    """A culvert's validated arguments."""

    pipe: Pipe
    burial: Burial
    joint: Joint | None
    on_barrel: Options
    on_joint: dict[str, Any]

    @property
    def inputs(self) -> dict[str, Any]:
        """The inputs by name, as a ``Calculation`` takes them."""
        given = {"pipe": self.pipe, "burial": self.burial, "joint": self.joint}
        return given | self.on_barrel._asdict()

    def under(self, cover: Numbers) -> Burial:
        """The burial with another cover."""
        if cover is self.burial.si.cover:
            return self.burial
        return dataclasses.replace(self.burial, cover=from_si(cover, kinds.LENGTH))

    def barrel_under(self, cover: Numbers) -> BarrelResult:
        """The barrel's checks, as far as the inputs allow."""
        return barrel_result(self.pipe, self.under(cover), self.on_barrel)

    def joint_under(self, cover: Numbers) -> JointResult:
        """The joint's checks."""
        assert self.joint is not None
        return check_joint(self.pipe, self.under(cover), self.joint, **self.on_joint)


def read_parts(
    pipe: Pipe,
    burial: Burial,
    joint: Joint | None,
    *,
    vehicle: object,
    direction: str | None,
    factors: LoadFactors,
    criteria: BarrelCriteria,
    limit_state: str,
    fluid: bool,
    method: str,
    as_published: bool,
) -> Parts:
    """Validate the arguments of both checks."""
    expect(joint, "joint", Joint, type(None))
    barrel, at_joint = culvert_traffic(vehicle, direction)
    on_joint = {
        **at_joint._asdict(),
        "factors": factors,
        "method": read_option(method, "method", METHODS),
        "as_published": read_flag(as_published, "as_published"),
    }
    on_barrel = read_options(pipe, burial, *barrel, factors, criteria, limit_state, fluid)
    return Parts(pipe, burial, joint, on_barrel, on_joint)
