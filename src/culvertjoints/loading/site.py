"""What the loads on a barrel, and its checks, are found from."""

from typing import Any, NamedTuple

from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.report import Calculation
from culvertjoints.units.annotations import Numbers


class Site(NamedTuple):
    """A buried ring in one load case, and the sheet of its check.

    The cover, and the outlines of the pipe's inside and outside, are in SI. The ``burial`` has its
    footings as a surcharge, and the burial ``as_given`` still has them apart.
    """

    calc: Calculation
    burial: Burial
    as_given: Burial
    vehicle: Vehicle | Railway | None
    direction: str
    factors: LoadFactors
    criteria: BarrelCriteria
    limit_state: str
    fluid: bool
    condition: Condition | None
    cover: Numbers
    inside: CrossSection
    outside: CrossSection

    def criterion(self, name: str) -> Any:
        """Return one of the criteria in SI, listed on the sheet."""
        return getattr(self.calc.use(self.criteria, name), name)


def by_rise(outside: CrossSection) -> dict[str, str | None]:
    """Return the symbols for an equation in which the outside diameter is the pipe's height."""
    return {} if outside.is_circle else {"D_o": "R_o"}
