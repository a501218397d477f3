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
from culvertjoints.sources import hsu, moser
from culvertjoints.units import common_shape
from culvertjoints.units.annotations import (
    Depth,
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
        for w in (wheel.si for wheel in vehicle.all_wheels)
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

    def share(w: Numbers) -> Numbers:
        def corner(x: Numbers, y: Numbers) -> Numbers:
            if concentrated:
                return _corner(x, y, cover)
            total = _over_rectangle(
                lambda u, v: _corner_integral(u, v, cover), x, y, w.length, w.width
            )
            return total / (w.length * w.width)

        x, y = w.position - position, w.offset - offset
        return _over_rectangle(corner, x, y, outside_diameter, length)

    total = sum(wheel.si.load * share(wheel.si) for wheel in vehicle.all_wheels)
    return (1 + impact) * total / length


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
