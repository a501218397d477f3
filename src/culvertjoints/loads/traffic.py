"""AASHTO's pressure under a vehicle that crosses the pipe, and the pressure under a railway."""

import functools
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple, TypeVar, cast

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.vehicle import COOPER_E80, DESIGN_LANE_LOAD, Railway, Vehicle
from culvertjoints.loads.boussinesq import Impact, require_vehicle
from culvertjoints.loads.groups import SAME_EDGE, WheelGroup, wheel_groups
from culvertjoints.loads.wheel import DISTRIBUTION_FACTOR, dynamic_allowance, spread_length
from culvertjoints.sources import aashto, ppi
from culvertjoints.units import below, exceeds, require
from culvertjoints.units.annotations import (
    Depth,
    Force,
    Length,
    LineLoad,
    Numbers,
    Position,
    Pressure,
    Ratio,
)
from culvertjoints.units.constants import FOOT
from culvertjoints.units.limits import NON_NEGATIVE

F = TypeVar("F", bound=Callable[..., Any])

#: Load does not spread through less fill than this (PPI 7.4.3 and Table 7.12).
LEAST_SPREADING_COVER = 1 * FOOT
#: AASHTO treats less cover than this over concrete pipe apart.
SHALLOW_COVER = 2 * FOOT
#: The pipe itself widens the loaded area by this share of its inside diameter (PPI 7.17).
PIPE_SPREAD = 0.06


class Footprint(NamedTuple):
    """Wheels that act as one, in SI: their load, and their extent on the ground."""

    load: Numbers
    length: Numbers
    width: Numbers


@formula("LLDF = 1.15 + 0.1·max(D_i/ft − 2, 0) ≤ 1.75", source=aashto("live load spread"))
def concrete_distribution_factor(*, inside_diameter: Length) -> Ratio:
    """Live load distribution factor for concrete pipe."""
    return np.interp(inside_diameter, (2 * FOOT, 8 * FOOT), (1.15, 1.75))


@formula("H_int = (s − w_t − 0.06·D_i)/LLDF", source=ppi("7.14, 7.15"))
def interaction_depth(
    *,
    spacing: Length,
    patch: Length,
    inside_diameter: Depth = 0.0,
    distribution_factor: Ratio = DISTRIBUTION_FACTOR,
) -> Position:
    """The cover at which the loads of two patches meet.

    Give ``inside_diameter`` for the wheels of an axle, and leave it out for two axles.
    """
    return (spacing - patch - PIPE_SPREAD * inside_diameter) / distribution_factor


@formula("l_d = l_g + LLDF·h where h ≥ 1 ft, else l_g", source=ppi("7.16, 7.19"))
def distributed_length(
    *, length: Length, cover: Depth, distribution_factor: Ratio = DISTRIBUTION_FACTOR
) -> Length:
    """Length, across the pipe, of a load at the crown. It does not spread under less than 1 ft."""
    depth = cover * np.logical_not(below(cover, LEAST_SPREADING_COVER))
    return spread_length.si(length=length, depth=depth, distribution_factor=distribution_factor)


@formula("w_d = w_g + LLDF·h + 0.06·D_i where h ≥ 1 ft, else w_g", source=ppi("7.17, 7.18"))
def distributed_width(
    *,
    width: Length,
    cover: Depth,
    inside_diameter: Length,
    distribution_factor: Ratio = DISTRIBUTION_FACTOR,
) -> Length:
    """Width, along the pipe, of a load at the crown. It does not spread under less than 1 ft."""
    by_pipe = PIPE_SPREAD * inside_diameter * np.logical_not(below(cover, LEAST_SPREADING_COVER))
    return distributed_length.si(
        length=width + by_pipe, cover=cover, distribution_factor=distribution_factor
    )


@formula("w_d = 96 in + 0.12·D_i", source=aashto("4.6.2.10.2"))
def strip_width(*, inside_diameter: Length) -> Length:
    """Width, along concrete pipe under less than 2 ft, of the strip that carries a design axle."""
    return 8 * FOOT + 0.12 * inside_diameter


@formula("P_L = P_g·(1 + IM)·m/(w_d·l_d) + P_lane", source=ppi("7.20"))
def crown_pressure(
    *,
    load: Force,
    length: Length,
    width: Length,
    impact: Impact,
    multiple_presence: Ratio = 1.2,
    lane_load: Pressure = 0.0,
) -> Pressure:
    """Pressure of a load that has spread over ``length`` by ``width``."""
    return load * (1 + impact) * multiple_presence / (length * width) + lane_load


def governing_wheels(
    vehicle: Vehicle,
    cover: Numbers,
    inside_diameter: Numbers,
    distribution_factor: Numbers,
    effect: Callable[[Numbers, Numbers], Numbers] = lambda pressure, length: pressure,
    *,
    turned: bool = False,
) -> tuple[Numbers, Footprint]:
    """Return the greatest ``effect`` of any wheels whose loads overlap, and those wheels.

    ``effect`` is a function of their static pressure at the crown and of its length there. Groups
    within a larger one count too, so that a light axle cannot lower the pressure of a heavy one. A
    ``turned`` vehicle drives along the pipe.
    """
    spread = {"cover": cover, "distribution_factor": distribution_factor}
    longer = distributed_length.si(length=0.0, **spread)
    wider = distributed_width.si(width=0.0, inside_diameter=inside_diameter, **spread)
    greatest: Numbers = -1.0
    governing = Footprint(0.0, 0.0, 0.0)
    for group in map(WheelGroup.turned, wheel_groups(vehicle)) if turned else wheel_groups(vehicle):
        length = group.length + longer
        value = effect(group.load / (length * (group.width + wider)), length)
        # The added nanometer keeps patches that touch on the surface from counting as apart.
        apart = exceeds(group.length_gap, longer + SAME_EDGE) | exceeds(
            group.width_gap, wider + SAME_EDGE
        )
        better = ~apart & exceeds(value, greatest)
        greatest = np.where(better, value, greatest)
        governing = Footprint(*map(np.where, [better] * 3, group, governing))
    return greatest, governing


def _with_switches(equation: F) -> F:
    """Let True and False turn each allowance of ``vehicle_pressure`` on and off."""
    settings: dict[str, tuple[Any, Any]] = {
        "impact": (0.0, None),
        "multiple_presence": (1.0, 1.2),
        "lane_load": ("0 psf", DESIGN_LANE_LOAD),
    }

    @functools.wraps(equation)
    def switched(*args: Any, **given: Any) -> Any:
        for name, setting in settings.items():
            if isinstance(given.get(name), bool | np.bool_):
                given[name] = setting[bool(given[name])]
        return equation(*args, **given)

    return cast(F, switched)


@_with_switches
@formula(crown_pressure.equation, source=ppi("7.13 to 7.20"))
def vehicle_pressure(
    *,
    vehicle: Vehicle | Railway,
    cover: Depth,
    inside_diameter: Length,
    impact: Impact | None = None,
    multiple_presence: Ratio = 1.2,
    lane_load: Annotated[Pressure, NON_NEGATIVE] | None = None,
    distribution_factor: Ratio = DISTRIBUTION_FACTOR,
) -> Pressure:
    """The greatest unfactored pressure at the crown under a vehicle that crosses the pipe.

    ``impact`` is a fraction (0.33, not 1.33), and by default is AASHTO's for the cover.
    ``lane_load`` defaults to the vehicle's own. Give False to leave out either of them, or
    ``multiple_presence``. An outrigger or a tracked vehicle leaves out the allowances that do not
    apply to it. Under less than 1 ft the load does not spread. A ``Railway`` gives the pressure in
    its own table, to which no allowance applies.

    PPI Table 7.12 prints 13.4 psi:

    >>> from culvertjoints.inputs.vehicle import HL93_TRUCK
    >>> p = vehicle_pressure(vehicle=HL93_TRUCK, cover="2 ft", inside_diameter="24 in")
    >>> round(p.m_as("psi"), 1)
    13.4
    """
    expect(vehicle, "vehicle", Vehicle, Railway)
    if isinstance(vehicle, Railway):
        at_default = {
            "impact": impact is None,
            "lane_load": lane_load is None or lane_load == 0,
            "multiple_presence": np.isin(multiple_presence, (1.0, 1.2)),
            "distribution_factor": distribution_factor == DISTRIBUTION_FACTOR,
        }
        for name, ok in at_default.items():
            require(ok, name, "does not apply to a railway's tabulated pressures")
        return railway_pressure.si(cover=cover, railway=vehicle) * np.ones_like(inside_diameter)
    spread = {"cover": cover, "distribution_factor": distribution_factor}
    if impact is None:
        impact = dynamic_allowance.si(depth=cover) if vehicle.impact else 0.0
    if not vehicle.multiple_presence:
        problem = "does not apply to this vehicle, whose own multiple_presence is False"
        require(np.isin(multiple_presence, (1.0, 1.2)), "multiple_presence", problem)
        multiple_presence = np.ones_like(multiple_presence)
    allowances = {"impact": impact, "multiple_presence": multiple_presence}
    require_vehicle(
        vehicle, inside_diameter=inside_diameter, **spread, **allowances, lane_load=lane_load
    )

    def under(one: Vehicle) -> Numbers:
        _, wheels = governing_wheels(one, cover, inside_diameter, distribution_factor)
        return crown_pressure.si(
            load=wheels.load,
            length=distributed_length.si(length=wheels.length, **spread),
            width=distributed_width.si(
                width=wheels.width, inside_diameter=inside_diameter, **spread
            ),
            lane_load=lane_load_of(one) if lane_load is None else lane_load,
            **allowances,
        )

    return functools.reduce(np.maximum, map(under, (vehicle, *vehicle.alternatives)))


def lane_load_of(vehicle: Vehicle) -> Numbers:
    """A vehicle's lane load in SI, which is zero if it has none."""
    return 0.0 if vehicle.lane_load is None else vehicle.si.lane_load


@formula("P_L", source=ppi("Table 7.13"))
def railway_pressure(*, cover: Depth, railway: Railway = COOPER_E80) -> Pressure:
    """Pressure at the crown under a railway, with impact. ``cover`` is taken below the ties.

    Cooper E-80 is tabulated from 2 ft, and is neglected beyond 25 ft.

    >>> round(railway_pressure(cover="5 ft").m_as("psf"))
    2400
    """
    expect(railway, "railway", Railway)
    covers, pressures = railway.si.pressures
    least = f"must be at least {railway.pressures[0][0]:~P}, where the railway's table starts"
    require(np.logical_not(below(cover, covers[0])), "cover", least)
    return np.where(exceeds(cover, covers[-1]), 0.0, np.interp(cover, covers, pressures))


@formula("W_L = P_L·min(l_d, D_o)", source=aashto("3.6.1.2.6"))
def live_load(*, pressure: Pressure, length: Length, outside_diameter: Length) -> LineLoad:
    """Load per length of pipe from a pressure that extends ``length`` across it."""
    return pressure * np.minimum(length, outside_diameter)
