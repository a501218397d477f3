"""The state of a pipe that is already buried."""

from culvertjoints.inputs.base import (
    Input,
    NumberField,
    OptionalNumberField,
    OptionalQuantityField,
    field,
)
from culvertjoints.units import Range, kinds
from culvertjoints.units.limits import UP_TO_ONE

#: Bounded so that 4, meant as 4%, is refused.
_MEASURED = Range('from 0 to 0.9, such as 0.04 or "4 %"', 0.0, 0.9)


class Condition(Input):
    """A pipe that is already buried, and what an inspection found.

    Such a pipe has no check of handling and nothing to specify. A class, gauge or seam that is not
    known is taken as the weakest that is made, and the sheet says what it would need to be.

    Parameters
    ----------
    remaining
        It multiplies every strength of the wall and of the joint. For metal it is the thickness
        that is left over the original thickness.
    deflection
        The loss of rise, as a share of the original rise, with no vehicle on the pipe.
    top_radius
        The greatest radius of a metal pipe's crown. See ``ring.radius_from_chord``.
    """

    remaining: NumberField = field(
        "Share of the strength that is left",
        "k_m",
        kinds.RATIO,
        UP_TO_ONE,
        default=1,
        usual=(0.02, 1),
    )
    deflection: OptionalNumberField = field(
        "Measured deflection", "δ_m", kinds.FRACTION, _MEASURED, default=None, usual=(0.002, None)
    )
    top_radius: OptionalQuantityField = field(
        "Measured top radius", "R_t", kinds.SIZE, default=None, usual=("1.5 in", "2000 in")
    )
