"""Surface loads carried down through an elastic half-space (Boussinesq).

``position`` runs along a length (the direction of travel) and ``offset`` along a width.
"""

from collections.abc import Callable
from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.base import shapes_of
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.loads.groups import WheelTable, wheel_table
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.sources import hsu, moser
from culvertjoints.units import common_shape
from culvertjoints.units.annotations import (
    Depth,
    Force,
    Fraction,
    Length,
    LineLoad,
    Numbers,
    Position,
    Pressure,
    Share,
)
from culvertjoints.units.constants import FOOT
from culvertjoints.units.limits import ZERO_TO_ONE

#: Bounded so that 1.33, meant as 33%, is refused.
Impact = Annotated[Fraction, ZERO_TO_ONE]
#: The points round a pipe at which a footing's stress is found. An odd count includes the crown.
OUTLINE_POINTS = 361


@formula(
    "C_t = (2/π)·(atan(m·n/r) + (m·n/r)·(1/(1 + m²) + 1/(1 + n²))), "
    "m = B/2H, n = L/2H, r = √(1 + m² + n²)",
    source=moser("Table 2.6"),
)
def surface_load_coefficient(
    *, width: Length, length: Length, depth: Depth, position: Position = 0.0, offset: Position = 0.0
) -> Share:
    """Holl's and Newmark's coefficient: the share of a point load that reaches a rectangle below.

    It is also the share of a loaded rectangle's pressure that reaches a point below. The point is
    in line with the rectangle's center, or ``position`` and ``offset`` from it. Moser's Table 2.6
    prints 0.701:

    >>> round(surface_load_coefficient(width="2 m", length="2 m", depth="1 m"), 3)
    0.701
    """
    return _over_rectangle(lambda x, y: _corner(x, y, depth), position, offset, length, width)


@formula("σ_z = Σ C_t·P/(L_0·W_0)", source=moser("Table 2.6"))
def boussinesq_pressure(
    *, vehicle: Vehicle, depth: Depth, position: Position = 0.0, offset: Position = 0.0
) -> Pressure:
    """Static vertical pressure at a point under any set of wheels or loaded rectangles.

    ``position`` and ``offset`` place the point in the vehicle's own coordinates.
    """
    require_vehicle(vehicle, depth=depth, position=position, offset=offset)
    return sum(
        w.load
        / (w.length * w.width)
        * surface_load_coefficient.si(
            width=w.width,
            length=w.length,
            depth=depth,
            position=w.position - position,
            offset=w.offset - offset,
        )
        for w in wheel_table(vehicle).wheels()
    )


@formula("W_p = (1 + IM)·Σ C_t·P/L", source=hsu("Eq. 14"))
def boussinesq_load(
    *,
    vehicle: Vehicle,
    cover: Depth,
    outside_diameter: Length,
    length: Length = 3 * FOOT,
    position: Position = 0.0,
    offset: Position = 0.0,
    impact: Impact = 0.0,
    concentrated: bool = False,
) -> LineLoad:
    """Mean load on a ``length`` of pipe that a vehicle crosses.

    ``position`` and ``offset`` place the middle of that length in the vehicle's coordinates.
    Each wheel acts over its patch, or as a point if ``concentrated``, as in Hsu's example 3.
    That reads 4,650 lbf on 3 ft from a chart:

    >>> from culvertjoints.inputs.vehicle import Axle
    >>> load = boussinesq_load(vehicle=Vehicle(axles=[Axle(load="24 kip")]), cover="3 ft",
    ...                        outside_diameter="3.44 ft", offset="3 ft", concentrated=True)
    >>> round(3 * load.m_as("lbf/ft"), -1)
    4550.0
    """
    require_vehicle(
        vehicle,
        cover=cover,
        outside_diameter=outside_diameter,
        length=length,
        position=position,
        offset=offset,
        impact=impact,
    )

    def share(wheel: WheelTable) -> Numbers:
        x, y = wheel.position - position, wheel.offset - offset
        if concentrated:
            return surface_load_coefficient.si(
                length=outside_diameter, width=length, depth=cover, position=x, offset=y
            )
        return _patch_share(wheel.length, wheel.width, cover, x, y, outside_diameter, length)

    total = sum(wheel.load * share(wheel) for wheel in wheel_table(vehicle).wheels())
    return (1 + impact) * total / length


@formula("σ_z = C_f·P_f/(L_f·B_f)", source=hsu("Eq. 14"))
def footing_stress(*, coefficient: Share, load: Force, length: Length, width: Length) -> Pressure:
    """Vertical stress where a share of the pressure under a loaded rectangle arrives."""
    return coefficient * load / (length * width)


@formula(footing_stress.equation, source=hsu("Eq. 14"))
def rectangle_stress(
    *,
    load: Force,
    length: Length,
    width: Length,
    depth: Position,
    position: Position = 0.0,
    offset: Position = 0.0,
) -> Pressure:
    """Vertical stress at any point from a ``load`` that is spread evenly over a rectangle.

    The point is ``depth`` below the rectangle, and ``position`` along its length and ``offset``
    along its width from its center. A point above it feels nothing. The soil above a buried
    rectangle is ignored, which overstates the stress beneath it.

    >>> stress = rectangle_stress(load="400 kN", length="2 m", width="2 m", depth="1 m")
    >>> round(stress.m_as("kPa"), 1)
    70.1
    """
    share = _share_below(length, width, depth, position, offset)
    return footing_stress.si(coefficient=share, load=load, length=length, width=width)


@formula(
    "C_f: the greatest share of the footing's pressure that reaches the pipe, by Boussinesq",
    source=hsu("Eq. 14"),
)
def greatest_footing_coefficient(
    *, outline: CrossSection, length: Length, width: Length, depth: Position, offset: Position = 0.0
) -> Share:
    """The greatest share of a loaded rectangle's pressure anywhere on a pipe's cross section.

    The rectangle's ``length`` lies along the pipe, and its center is ``offset`` from the pipe's
    axis. ``depth`` is from its base down to the crown, and is negative where the base is lower.
    The stress falls away sideways from the rectangle's center and downward beneath it, so the
    greatest is on the ``outline``.
    """
    expect(outline, "outline", CrossSection)
    across, up = outline.outline(OUTLINE_POINTS)
    length, width, depth, offset, rise = (
        np.asarray(value)[..., None] for value in (length, width, depth, offset, outline.rise)
    )
    return np.max(_share_below(length, width, depth + rise - up, 0.0, across - offset), axis=-1)


@formula(
    "W_f: the footing's stress summed over the pipe's span, by Boussinesq", source=hsu("Eq. 14")
)
def footing_line_load(
    *,
    load: Force,
    length: Length,
    width: Length,
    depth: Position,
    span: Length,
    stretch: Length,
    position: Position = 0.0,
    offset: Position = 0.0,
) -> LineLoad:
    """Mean load per length on a ``stretch`` of pipe, from a loaded rectangle ``depth`` above it.

    The rectangle's ``length`` lies along the pipe. Its center is ``position`` along the pipe from
    the middle of the stretch, and ``offset`` from the pipe's axis.
    """
    share = _patch_share(length, width, np.maximum(depth, 0), position, offset, stretch, span)
    return np.where(depth < 0, 0.0, load * np.maximum(share, 0) / stretch)


def _share_below(
    length: Numbers, width: Numbers, depth: Numbers, position: Numbers, offset: Numbers
) -> Numbers:
    """Return the share of a rectangle's pressure at a point, which is zero above the rectangle."""
    share = surface_load_coefficient.si(
        length=length, width=width, depth=depth, position=position, offset=offset
    )
    return np.where(depth < 0, 0.0, np.clip(share, 0, 1))


def _patch_share(
    length: Numbers,
    width: Numbers,
    depth: Numbers,
    position: Numbers,
    offset: Numbers,
    lower_length: Numbers,
    lower_width: Numbers,
) -> Numbers:
    """Return the share of the load on one rectangle that reaches another, ``depth`` below it."""

    def corner(x: Numbers, y: Numbers) -> Numbers:
        return _over_rectangle(lambda u, v: _corner_integral(u, v, depth), x, y, length, width)

    return _over_rectangle(corner, position, offset, lower_length, lower_width) / (length * width)


def require_vehicle(vehicle: Vehicle, **arguments: Numbers) -> None:
    """Refuse anything but a vehicle whose arrays broadcast with an equation's other arguments."""
    expect(vehicle, "vehicle", Vehicle)
    common_shape(shapes_of({"vehicle": vehicle, **arguments}))


def _over_rectangle(
    integral: Callable[[Numbers, Numbers], Numbers],
    x: Numbers,
    y: Numbers,
    length: Numbers,
    width: Numbers,
) -> Numbers:
    """A double integral over a rectangle centered on (x, y), from its antiderivative."""
    return sum(
        i * j * integral(x + i * length / 2, y + j * width / 2) for i in (-1, 1) for j in (-1, 1)
    )


def _corner(x: Numbers, y: Numbers, z: Numbers) -> Numbers:
    """3z³/(2πR⁵) integrated from the origin to (x, y). This form needs no branch of the angle."""
    # The floor keeps the limit at the surface from being 0/0 on an axis.
    z = np.maximum(z, 1e-100)
    r = np.sqrt(x**2 + y**2 + z**2)
    rest = x * y * z / r * (1 / (x**2 + z**2) + 1 / (y**2 + z**2))
    return (np.arctan2(x * y, z * r) + rest) / (2 * np.pi)


def _corner_integral(x: Numbers, y: Numbers, z: Numbers) -> Numbers:
    """An antiderivative of ``_corner`` in both x and y."""
    zr = z * np.sqrt(x**2 + y**2 + z**2)
    return (x * y * np.arctan2(x * y, zr) + zr) / (2 * np.pi)
