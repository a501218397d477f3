"""Thermoplastic materials."""

from culvertjoints.inputs.base import Input, QuantityField, field
from culvertjoints.units import kinds

MATERIALS = ("HDPE", "PP", "PVC")


class Material(Input):
    """A thermoplastic that is not one of the named ones."""

    name: str = field("Name of the material", types=(str,), default="custom")
    short_term_modulus: QuantityField = field("Short-term modulus", "E_st", kinds.STRESS)
