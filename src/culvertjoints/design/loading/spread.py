"""The live load distribution factor that the checks share."""

from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.loads.wheel import DISTRIBUTION_FACTOR
from culvertjoints.report import Calculation
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers


def distribution_of(given: Numbers) -> Numbers:
    """A ``LoadFactors.distribution`` in SI, or the usual value where it was left out."""
    return DISTRIBUTION_FACTOR if given is None else given


def distribution_factor(calc: Calculation, factors: LoadFactors) -> Numbers:
    """The same, listed among a sheet's inputs."""
    value = distribution_of(factors.si.distribution)
    source = "default" if factors.distribution is None else "given"
    return calc.given("Live load distribution factor", "LLDF", value, kinds.RATIO, source=source)
