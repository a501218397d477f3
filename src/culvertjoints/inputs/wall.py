"""The wall of a profile-wall thermoplastic pipe, idealized as flat plates."""

from collections.abc import Sequence

from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input, NumberField, QuantityField, field
from culvertjoints.units import Range, kinds


class WallElement(Input):
    """A crest, valley, web or liner, of which one period holds ``count`` (PPI Figure 7.10).

    ``edge_support`` is 4 for a plate held along both edges and 0.43 for a free-standing rib.
    """

    width: QuantityField = field(
        "Clear width of an element", "w", kinds.SIZE, usual=("1 mm", "500 mm")
    )
    thickness: QuantityField = field(
        "Thickness of the element", "t", kinds.SIZE, usual=("0.3 mm", "50 mm")
    )
    edge_support: NumberField = field(
        "Edge support coefficient", "k", kinds.RATIO, default=4, usual=(0.4, 7)
    )
    count: NumberField = field(
        "Number in a period",
        "n",
        kinds.RATIO,
        Range("a whole number from 1", 1, whole=True),
        default=1,
        usual=(1, 20),
    )


class WallProfile(Input):
    """The plates in one ``period`` of the corrugation."""

    period: QuantityField = field(
        "Period of the corrugation", "ω", kinds.SIZE, usual=("10 mm", "600 mm")
    )
    elements: Sequence[WallElement] = field("Elements", types=(WallElement,), many=True)

    def _validate(self) -> None:
        if not self.elements:
            raise InputError("elements", "a profile needs at least one")
