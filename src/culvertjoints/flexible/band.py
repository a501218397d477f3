"""Joints that pass part of the moment (Wang section 3.4)."""

from culvertjoints.flexible.hetenyi import decay_rate
from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190, wang
from culvertjoints.units.annotations import (
    Angle,
    FlexuralRigidity,
    Length,
    Moment,
    RotationalStiffness,
    Share,
    SoilStiffness,
    Wavenumber,
)


@formula("M/θ = k_soil·OD/(8·λ³)", source=nchrp_190("F.89"))
def hinge_stiffness(
    *, decay_rate: Wavenumber, soil_stiffness: SoilStiffness, diameter: Length
) -> RotationalStiffness:
    """The moment that turns two buried pipe ends through a unit angle between them."""
    return soil_stiffness * diameter / (8 * decay_rate**3)


@formula(
    "R_B = 1/(1 + k_soil·OD/(8·λ³·r_B))",
    published="R_B = 1/(1 + 4·k_soil·OD/(λ³·r_B))",
    source=wang("3.29"),
)
def band_factor(
    *,
    rotational_stiffness: RotationalStiffness,
    flexural_rigidity: FlexuralRigidity,
    soil_stiffness: SoilStiffness,
    diameter: Length,
    as_published: bool = False,
) -> Share:
    """Share of a rigid joint's moment that a band carries: 0 for a hinge, 1 for a rigid band.

    Wang 3.25 makes the pipe ends 32 times stiffer than NCHRP 190 F.89 does. For his tested band he
    prints 0.002; an OpenSees model gives 0.070:

    >>> band = dict(rotational_stiffness="47 kN*m/rad", flexural_rigidity="700 kN*m^2",
    ...             soil_stiffness="30 MN/m^3", diameter="0.93 m")
    >>> round(band_factor(**band), 3), round(band_factor(**band, as_published=True), 3)
    (0.07, 0.002)
    """
    soil = {"soil_stiffness": soil_stiffness, "diameter": diameter}
    rate = decay_rate.si(flexural_rigidity=flexural_rigidity, **soil)
    ends = hinge_stiffness.si(decay_rate=rate, **soil) * (32 if as_published else 1)
    return rotational_stiffness / (rotational_stiffness + ends)


@formula("M_B = R_B·M", source=wang("3.28"))
def band_moment(*, band_factor: Share, transfer_moment: Moment) -> Moment:
    """Moment across a band, from that across a rigid joint."""
    return band_factor * transfer_moment


@formula("θ_B = (1 − R_B)·θ", source=wang("3.27"))
def band_rotation(*, band_factor: Share, release_rotation: Angle) -> Angle:
    """Rotation across a band, from that across a free hinge."""
    return (1 - band_factor) * release_rotation
