"""Joints in flexible pipe under a wheel."""

from typing import NamedTuple

from culvertjoints.flexible.band import hinge_stiffness
from culvertjoints.flexible.hetenyi import hetenyi_b, hetenyi_c, hetenyi_d, infinite_beam
from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190
from culvertjoints.units.annotations import (
    Angle,
    Displacement,
    Force,
    Length,
    LineLoad,
    Moment,
    Position,
    Share,
    SoilStiffness,
    Wavenumber,
)


class JointResponse(NamedTuple):
    """Shear (the moment's slope), and the moment and rotation across a joint, positive sagging."""

    shear: Force
    moment: Moment
    rotation: Angle


@formula(
    "V_L = F_H·(1 − exp(−λ·L_H)·(cos(λ·L_H) − sin(λ·L_H)))/(4·λ)", source=nchrp_190("F.63, F.73")
)
def wheel_shear(*, line_load: LineLoad, spread_length: Length, decay_rate: Wavenumber) -> Force:
    """Shear across either kind of joint under a wheel whose load just reaches it.

    Figure E.5 prints 905 lbf:

    >>> round(wheel_shear(line_load="1956.9 lbf/ft", spread_length="7.18 ft",
    ...                   decay_rate="0.5413 1/ft").m_as("lbf"))
    905
    """
    return line_load * (1 - hetenyi_c.si(argument=decay_rate * spread_length)) / (4 * decay_rate)


@formula("M_L = F_H·exp(−λ·L_H/2)·sin(λ·L_H/2)/(2·λ²)", source=nchrp_190("F.60"))
def wheel_moment(*, line_load: LineLoad, spread_length: Length, decay_rate: Wavenumber) -> Moment:
    """Moment across a transfer joint under a centered wheel; the peak only while λ·L_H ≤ π."""
    return line_load * hetenyi_b.si(argument=decay_rate * spread_length / 2) / (2 * decay_rate**2)


@formula("θ_L = 4·F_H·λ·exp(−λ·L_H/2)·sin(λ·L_H/2)/(k_soil·OD)", source=nchrp_190("F.70"))
def wheel_rotation(
    *,
    line_load: LineLoad,
    spread_length: Length,
    decay_rate: Wavenumber,
    soil_stiffness: SoilStiffness,
    diameter: Length,
) -> Angle:
    """Rotation across a release joint under a centered wheel; the peak only while λ·L_H ≤ π.

    F.70 misprints k_S·OD for k_soil·OD.
    """
    moment = wheel_moment.si(
        line_load=line_load, spread_length=spread_length, decay_rate=decay_rate
    )
    return moment / hinge_stiffness.si(
        decay_rate=decay_rate, soil_stiffness=soil_stiffness, diameter=diameter
    )


@formula("y = F_H·(1 − D(λ·L_H/2))/(k_soil·OD)", source=nchrp_190("F.103"))
def wheel_deflection(
    *,
    line_load: LineLoad,
    spread_length: Length,
    decay_rate: Wavenumber,
    soil_stiffness: SoilStiffness,
    diameter: Length,
) -> Displacement:
    """Deflection of a transfer joint under a centered wheel."""
    shape = 1 - hetenyi_d.si(argument=decay_rate * spread_length / 2)
    return line_load * shape / (soil_stiffness * diameter)


@formula(
    "V = V_∞, M = R_B·M_∞, θ = (1 − R_B)·M_∞·8·λ³/(k_soil·OD)",
    source=nchrp_190("F.53, F.56, F.89"),
)
def wheel_response(
    *,
    line_load: LineLoad,
    spread_length: Length,
    position: Position,
    decay_rate: Wavenumber,
    soil_stiffness: SoilStiffness,
    diameter: Length,
    band_factor: Share,
) -> JointResponse:
    """Response to a wheel centered at any ``position`` right of the joint (negative for left).

    ``band_factor`` is 0 for a release joint and 1 for a transfer joint. Releasing the endless
    pipe's moment is a symmetric change, so it leaves the shear as it was.
    """
    beam = {"decay_rate": decay_rate, "soil_stiffness": soil_stiffness, "diameter": diameter}
    endless = infinite_beam.si(
        line_load=line_load,
        start=position - spread_length / 2,
        end=position + spread_length / 2,
        position=0.0,
        **beam,
    )
    released = (1 - band_factor) * endless.moment
    return JointResponse(
        endless.shear, band_factor * endless.moment, released / hinge_stiffness.si(**beam)
    )
