"""What the loads on a barrel, and its checks, are found from."""

from typing import Any, NamedTuple

from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.report import Calculation
from culvertjoints.units.annotations import Numbers


class Site(NamedTuple):
    """A buried ring under its loads, and the sheet of its check.

    The cover and diameters are SI numbers.
    """

    calc: Calculation
    burial: Burial
    vehicle: Vehicle | Railway | None
    factors: LoadFactors
    criteria: BarrelCriteria
    cover: Numbers
    inside: Numbers
    outside: Numbers
    limit_state: str
    fluid: bool

    def criterion(self, name: str) -> Any:
        """One of the criteria in SI, listed on the sheet."""
        return getattr(self.calc.use(self.criteria, name), name)
