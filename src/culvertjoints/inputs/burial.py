"""The soil around and above a pipe."""

from culvertjoints.inputs.base import (
    Input,
    NumberField,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.units import Range, kinds
from culvertjoints.units.limits import ANY, NON_NEGATIVE, POSITIVE_OR_INFINITE


class Embedment(Input):
    """The backfill beside a flexible pipe."""

    constrained_modulus: OptionalQuantityField = field(
        "Constrained modulus of the soil", "M_s", kinds.SOIL_MODULUS, default=None
    )


class Burial(Input):
    """How a pipe is buried.

    ``stiffness_ratio`` is the step in bedding stiffness that the joint check assumes, from
    ``soil_stiffness`` to that many times more. ``arching`` replaces the vertical arching factor
    that the kind of pipe gives. ``water_table`` is a height above the springline.
    """

    cover: QuantityField = field("Cover to the crown", "h", kinds.LENGTH, NON_NEGATIVE)
    unit_weight: QuantityField = field(
        "Unit weight of soil", "γ_s", kinds.UNIT_WEIGHT, default="120 pcf"
    )
    soil_stiffness: QuantityField = field(
        "Stiffness of soil support", "k_soil", kinds.SOIL_STIFFNESS, default="30000 kN/m^3"
    )
    stiffness_ratio: NumberField = field(
        "Step in soil stiffness", "r", kinds.RATIO, POSITIVE_OR_INFINITE, default=2
    )
    installation: NumberField = field(
        "Standard Installation", "", kinds.RATIO, Range("1, 2, 3 or 4", 1, 4, whole=True), default=2
    )
    arching: OptionalNumberField = field(
        "Vertical arching factor", "VAF", kinds.RATIO, default=None
    )
    embedment: Embedment | None = field("Embedment", types=(Embedment,), default=None)
    water_table: OptionalQuantityField = field(
        "Water table above the springline", "H_w", kinds.LENGTH, ANY, default=None
    )
