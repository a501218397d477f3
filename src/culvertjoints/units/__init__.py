"""Units: the only package that imports pint."""

from culvertjoints.units.conversion import (
    Quantity,
    in_display_units,
    is_quantity,
    registry,
    system_of,
    unit_text,
)
from culvertjoints.units.kinds import Kind, System
from culvertjoints.units.limits import Range, below, common_shape, exceeds, require
from culvertjoints.units.result_types import Boolean, Number
from culvertjoints.units.values import (
    MaybeNone,
    NumberLike,
    Q,
    QuantityLike,
    Single,
    from_si,
    read,
    to_si,
)

__all__ = [
    "Boolean",
    "Kind",
    "MaybeNone",
    "Number",
    "NumberLike",
    "Q",
    "Quantity",
    "QuantityLike",
    "Range",
    "Single",
    "System",
    "below",
    "common_shape",
    "exceeds",
    "from_si",
    "in_display_units",
    "is_quantity",
    "read",
    "require",
    "system_of",
    "to_si",
    "unit_text",
]

# Define psf and its kin now, so that they work on quantities made before our first call.
registry()
