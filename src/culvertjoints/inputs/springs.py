"""The soil around a steel pipeline, as springs that yield."""

from typing import Any, TypeAlias

from culvertjoints.inputs.base import Converted, Input, ProfileLike, field, require_scalars
from culvertjoints.units import QuantityLike, kinds
from culvertjoints.units.limits import NON_NEGATIVE

_Varying: TypeAlias = Converted[QuantityLike | ProfileLike, Any]


class SoilSprings(Input):
    """Elastic-perfectly plastic springs, per length of pipe.

    ``bearing_capacity`` limits the soil's push from below, and ``uplift_capacity`` its push from
    above. Both count from the state at rest, so the uplift capacity includes the weight of
    the pipe and its cover.
    Each field is one value, or a list of (position, value) that is linear between its points and
    level beyond them.
    """

    stiffness: _Varying = field("Spring stiffness", "k", kinds.SPRING_STIFFNESS, profile=True)
    bearing_capacity: _Varying = field("Bearing capacity", "", kinds.LINE_LOAD, profile=True)
    uplift_capacity: _Varying = field(
        "Uplift capacity", "", kinds.LINE_LOAD, NON_NEGATIVE, profile=True
    )

    def _validate(self) -> None:
        require_scalars("the result is a whole pipeline", springs=self)
