"""Soil stiffness: estimated by Terzaghi's method, or back-calculated from a load test."""

from collections.abc import Callable
from typing import Annotated, Literal

import numpy as np

from culvertjoints import flexible, lazy, rigid
from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import read_option
from culvertjoints.sources import nchrp_190
from culvertjoints.units import below, require
from culvertjoints.units.annotations import (
    Angle,
    Displacement,
    FlexuralRigidity,
    Length,
    LineLoad,
    Numbers,
    SoilStiffness,
)
from culvertjoints.units.constants import FOOT, PCF
from culvertjoints.units.limits import POSITIVE

elementwise = lazy.module("scipy.optimize.elementwise")

#: Terzaghi's proposed values for a beam 1 ft wide on sand, in kip/ft³: dry or moist, submerged.
SAND_STIFFNESS = {"loose": (75, 50), "medium": (260, 160), "dense": (1000, 605)}

Load = Annotated[LineLoad, POSITIVE]


@formula("k_s1", source=nchrp_190("Table 1"))
def sand_stiffness(
    *, density: Literal["loose", "medium", "dense"], submerged: bool = False
) -> SoilStiffness:
    """Stiffness of "loose", "medium" or "dense" sand under a beam 1 ft wide."""
    return (
        SAND_STIFFNESS[read_option(density, "density", SAND_STIFFNESS)][int(submerged)] * 1e3 * PCF
    )


@formula("k_soil = (2 or 1.4)·k_s1·((D_o + 1 ft)/(2·D_o))²", source=nchrp_190("J.5, J.6"))
def terzaghi_soil_stiffness(
    *, plate_stiffness: SoilStiffness, outside_diameter: Length, rigid: bool
) -> SoilStiffness:
    """Soil stiffness under a pipe by the modified Terzaghi method.

    Burial doubles the surface value, and a flexible pipe takes 0.7 of that. For the concrete test
    pipe, Table J.4 pairs 221 pci with the 6.5 ksi of Table J.2:

    >>> k = terzaghi_soil_stiffness(plate_stiffness="221 pci", outside_diameter="30 in", rigid=True)
    >>> round(k.m_as("kip/in**3") * 30, 1)
    6.5
    """
    size = ((outside_diameter + FOOT) / (2 * outside_diameter)) ** 2
    return (2.0 if rigid else 1.4) * plate_stiffness * size


@formula("k_soil = 6·F_H·L_H·(L − L_H/2)/(θ·L³·OD)", source=nchrp_190("F.38"))
def soil_stiffness_from_rigid_rotation(
    *,
    rotation: Annotated[Angle, POSITIVE],
    line_load: Load,
    spread_length: Length,
    length: Length,
    diameter: Length,
) -> SoilStiffness:
    """Soil stiffness from the rotation of a joint in rigid pipe under a centered wheel."""
    problem = "must be shorter than the two pipes, or the joint does not turn"
    require(below(spread_length, 2 * length), "spread_length", problem)
    on_unit_soil = rigid.wheel_rotation.si(
        line_load=line_load,
        spread_length=spread_length,
        length=length,
        diameter=diameter,
        soil_stiffness=1.0,
    )
    return on_unit_soil / rotation


@formula("k_soil from θ = 4·F_H·λ·B(λ·L_H/2)/(k_soil·OD)", source=nchrp_190("F.70"))
def soil_stiffness_from_flexible_rotation(
    *,
    rotation: Annotated[Angle, POSITIVE],
    line_load: Load,
    spread_length: Length,
    flexural_rigidity: FlexuralRigidity,
    diameter: Length,
) -> SoilStiffness:
    """Soil stiffness from the rotation of a flexible pipe's release joint, wheel centered."""
    # The rotation falls steadily to zero at λ·L_H = 2π, and only ripples beyond.
    case = (line_load, spread_length, flexural_rigidity, diameter)
    return _invert(flexible.wheel_rotation.si, "rotation", rotation, 2 * np.pi, *case)


@formula("k_soil from y = F_H·(1 − D(λ·L_H/2))/(k_soil·OD)", source=nchrp_190("F.103"))
def soil_stiffness_from_deflection(
    *,
    deflection: Annotated[Displacement, POSITIVE],
    line_load: Load,
    spread_length: Length,
    flexural_rigidity: FlexuralRigidity,
    diameter: Length,
) -> SoilStiffness:
    """Soil stiffness from the deflection of a transfer joint under a centered wheel."""
    case = (line_load, spread_length, flexural_rigidity, diameter)
    return _invert(flexible.wheel_deflection.si, "deflection", deflection, 1e4, *case)


def _invert(
    response: Callable[..., Numbers], field: str, measured: Numbers, greatest: float, *case: Numbers
) -> Numbers:
    """Return the soil stiffness at which a response equals a measurement.

    The search runs over λ·L_H, up to ``greatest``.
    """

    def stiffness(log_span: Numbers, *case: Numbers) -> Numbers:
        _, spread, rigidity, diameter = case
        return 4 * rigidity * (np.exp(log_span) / spread) ** 4 / diameter

    def relative_error(log_span: Numbers, measured: Numbers, *case: Numbers) -> Numbers:
        load, spread, _, diameter = case
        computed = response(
            line_load=load,
            spread_length=spread,
            decay_rate=np.exp(log_span) / spread,
            soil_stiffness=stiffness(log_span, *case),
            diameter=diameter,
        )
        return computed / measured - 1

    root = elementwise.find_root(
        relative_error, (np.log(1e-4), np.log(greatest)), args=(measured, *case)
    )
    require(root.success, field, "is not one that any soil stiffness gives")
    return stiffness(root.x, *case)
