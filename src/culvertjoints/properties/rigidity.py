"""Flexural rigidity of a whole pipe bending as a beam."""

from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190
from culvertjoints.units import require
from culvertjoints.units.annotations import FlexuralRigidity, LineLoad, Modulus, Size, UnitWeight
from culvertjoints.units.constants import PCF
from culvertjoints.units.limits import POSITIVE

#: NCHRP 190 appendix I.
HDPE_UNIT_WEIGHT = 59.3 * PCF


@formula("EI = E·π·(D_o⁴ − D_i⁴)/64", source=nchrp_190("C12.15.7.2"))
def plain_pipe_rigidity(
    *, modulus: Modulus, inside_diameter: Size, outside_diameter: Size
) -> FlexuralRigidity:
    """Flexural rigidity of a plain-walled pipe.

    The concrete test pipe, for which Table J.1 prints 1.01e11 lbf·in²:

    >>> ei = plain_pipe_rigidity(modulus="4300 ksi", inside_diameter="24 in",
    ...                          outside_diameter="30 in")
    >>> f"{ei.m_as('lbf*in**2'):.2e}"
    '1.01e+11'
    """
    require(
        inside_diameter < outside_diameter, "inside_diameter", "must be less than outside_diameter"
    )
    return modulus * np.pi / 64 * (outside_diameter**4 - inside_diameter**4)


@formula("EI = E·π·((d + 2·t_eff)⁴ − d⁴)/64", source=nchrp_190("I.11, I.22"))
def equivalent_pipe_rigidity(
    *, modulus: Modulus, diameter: Size, effective_thickness: Size
) -> FlexuralRigidity:
    """Flexural rigidity of a corrugated pipe, as a plain one of the effective thickness.

    ``diameter`` is the inside diameter plus the corrugation's depth for metal, and the inside
    diameter for HDPE. Four metal pipes measured 5 to 52% stiffer (Table I.2).
    """
    return plain_pipe_rigidity.si(
        modulus=modulus,
        inside_diameter=diameter,
        outside_diameter=diameter + 2 * effective_thickness,
    )


@formula("t_eff = 0.2727·w_p/(ρ·π·D_i), ρ = 59.3 pcf", source=nchrp_190("I.21"))
def hdpe_effective_thickness(
    *,
    weight: Annotated[LineLoad, POSITIVE],
    inside_diameter: Size,
    unit_weight: UnitWeight = HDPE_UNIT_WEIGHT,
) -> Size:
    """Effective thickness of double-wall, arch-corrugated HDPE pipe from its weight per length.

    The report calls this a very rough approximation, and had no measurement to test it against.
    """
    return 0.2727 * weight / (unit_weight * np.pi * inside_diameter)
