"""Load factors."""

from typing import Literal

from culvertjoints.inputs.base import Input, NumberField, OptionalNumberField, field
from culvertjoints.units import kinds
from culvertjoints.units.limits import NON_NEGATIVE, ZERO_TO_ONE

ImpactDepth = Literal["springline", "crown"]


class LoadFactors(Input):
    """Load factors, with AASHTO's Strength I values as NCHRP 190 appendix E uses them.

    ``earth`` defaults to 1.3 for rigid pipe and 1.95 for flexible pipe. ``impact`` is the dynamic
    allowance as a fraction (0.33 or "33 %"); by default it falls with depth. The joint checks take
    that depth to the springline, like NCHRP 190's examples, or with ``impact_depth="crown"`` to
    the crown, like AASHTO. ``distribution`` is the slope at which live load spreads: by default
    1.15, or in the barrel check of rigid pipe 1.15 to 1.75 by its diameter.
    """

    earth: OptionalNumberField = field(
        "Earth load factor", "γ_E", kinds.RATIO, NON_NEGATIVE, default=None, usual=(0.5, 3)
    )
    live: NumberField = field(
        "Live load factor", "γ_L", kinds.RATIO, NON_NEGATIVE, default=1.75, usual=(0.5, 3)
    )
    multiple_presence: NumberField = field(
        "Multiple presence factor", "m", kinds.RATIO, default=1.2, usual=(0.5, 1.5)
    )
    distribution: OptionalNumberField = field(
        "Live load distribution factor", "LLDF", kinds.RATIO, default=None, usual=(1, 2)
    )
    impact: OptionalNumberField = field(
        "Dynamic load allowance", "IM", kinds.FRACTION, ZERO_TO_ONE, default=None
    )
    impact_depth: ImpactDepth = field(
        "Dynamic allowance taken at", options=ImpactDepth, default="springline"
    )


AASHTO_FACTORS = LoadFactors()
