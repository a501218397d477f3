"""Thermoplastic materials."""

from typing import Literal

from culvertjoints.inputs.base import (
    Input,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.units import Range, kinds

Plastic = Literal["HDPE", "PP", "PVC"]
#: Bounded so that 5, meant as 5%, is refused.
SMALL_FRACTION = Range('above 0 and at most 0.2, such as 0.05 or "5 %"', 0.0, 0.2, False)


class Material(Input):
    """A thermoplastic that is not one of the named ones, or PVC at a life beyond 50 years.

    The joint check needs only ``short_term_modulus``. The barrel check also needs
    ``long_term_modulus`` and both strain limits, and for a stub test ``long_term_strength``.
    Long-term values are those at the pipe's design life.
    """

    name: str = field("Name of the material", types=(str,), default="custom")
    short_term_modulus: QuantityField = field(
        "Short-term modulus", "E_st", kinds.STRESS, usual=("50 ksi", "5000 ksi")
    )
    long_term_modulus: OptionalQuantityField = field(
        "Long-term modulus", "E_lt", kinds.STRESS, default=None, usual=("5 ksi", "4000 ksi")
    )
    long_term_strength: OptionalQuantityField = field(
        "Long-term strength", "F_y", kinds.STRESS, default=None, usual=("300 psi", "30 ksi")
    )
    tension_strain_limit: OptionalNumberField = field(
        "Tension strain limit",
        "ε_yt",
        kinds.FRACTION,
        SMALL_FRACTION,
        default=None,
        usual=(0.002, 0.1),
    )
    compression_strain_limit: OptionalNumberField = field(
        "Compression strain limit",
        "ε_yc",
        kinds.FRACTION,
        SMALL_FRACTION,
        default=None,
        usual=(0.002, 0.1),
    )

    def _validate(self) -> None:
        self._require_at_most("long_term_modulus", "short_term_modulus")
