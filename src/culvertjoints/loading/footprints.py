"""Which of a vehicle's wheels load a ring the most."""

from collections.abc import Callable, Iterable
from functools import reduce
from typing import NamedTuple, TypeAlias

import numpy as np

from culvertjoints import loads
from culvertjoints.governing import Worst
from culvertjoints.inputs.vehicle import RATING_VEHICLES, Axle, Vehicle
from culvertjoints.loading.site import Site
from culvertjoints.loads.traffic import governing_wheels, lane_load_of
from culvertjoints.loads.wheel import DISTRIBUTION_FACTOR
from culvertjoints.units.annotations import Numbers

#: What a unit pressure does to the ring, by its length across the pipe.
Effect: TypeAlias = Callable[[Numbers], Numbers]
#: The trucks that are rated for, which are not design vehicles.
_LEGAL_LOADS = {vehicle.name for vehicle in RATING_VEHICLES[1:]}
#: An ordinary axle that weighs one newton.
_UNIT_AXLE = Vehicle(axles=[Axle(load="1 N")])


class Wheels(NamedTuple):
    """Wheels that act as one: their load, their extent across and along the pipe, the lane load
    that goes with them, and their place among ``names``."""

    load: Numbers
    length: Numbers
    width: Numbers
    lane_load: Numbers
    which: Numbers


class Spread(NamedTuple):
    """The cover that the load spreads through, the LLDF, IM and m."""

    cover: Numbers
    slope: Numbers
    impact: Numbers
    presence: Numbers


def names(site: Site, vehicle: Vehicle) -> list[str]:
    """Return each vehicle and heading that is tried, in words."""
    return [
        f"{one.name}, {'along' if turned else 'across'} the pipe"
        for one, turned in _headings(site, vehicle)
    ]


def worst_wheels(site: Site, vehicle: Vehicle, spread: Spread, effect: Effect) -> Wheels:
    """Return the group of wheels, of any alternative and heading, that has the most ``effect``."""
    depth = {"cover": spread.cover, "distribution_factor": spread.slope}
    gain = (1 + spread.impact) * spread.presence

    def scored(which: int, one: Vehicle, turned: bool) -> tuple[Numbers, Wheels]:
        def score(static: Numbers, length: Numbers) -> Numbers:
            return (gain * static + lane_load_of(one)) * effect(length)

        most, group = governing_wheels(
            one, inside_diameter=site.inside.span, **depth, effect=score, turned=turned
        )
        return most, Wheels(*group, lane_load_of(one), which)

    tried = (scored(index, *heading) for index, heading in enumerate(_headings(site, vehicle)))
    return _worst(tried)


def worst_axle(site: Site, vehicle: Vehicle, spread: Spread, effect: Effect) -> Wheels | None:
    """Return the axle that has the most ``effect`` on AASHTO's strip.

    The strip is for the axles of a design vehicle that crosses the pipe. Any other gives None.
    """
    family = (vehicle, *vehicle.alternatives)
    by_axles = all(
        one.highway
        and one.axles
        and not any(np.any(w.si.load) for w in one.wheels)
        and one.name not in _LEGAL_LOADS
        for one in family
    )
    if site.direction != "across" or not by_axles:
        return None
    width = loads.strip_width.si(inside_diameter=site.inside.span)

    def scored(which: int, one: Vehicle, load: Numbers, patch: Numbers) -> tuple[Numbers, Wheels]:
        length = loads.distributed_length.si(
            length=patch, cover=spread.cover, distribution_factor=spread.slope
        )
        pressure = loads.crown_pressure.si(
            load=load,
            length=length,
            width=width,
            impact=spread.impact,
            multiple_presence=spread.presence,
            lane_load=lane_load_of(one),
        )
        return pressure * effect(length), Wheels(load, patch, width, lane_load_of(one), which)

    tried = (
        scored(which, one, axle.si.load, axle.si.length)
        for which, one in enumerate(family)
        for axle in one.axles
    )
    return _worst(tried)


def heaviest_axle(vehicle: Vehicle) -> Numbers:
    """Return the greatest load on an axle. A single wheel counts as one end of an axle."""
    wheels = (wheel for one in (vehicle, *vehicle.alternatives) for wheel in one.all_wheels)
    return 2 * reduce(np.maximum, (wheel.si.load for wheel in wheels))


def equivalent_axle(site: Site, vehicle: Vehicle) -> Numbers:
    """Return the ordinary axle that loads the pipe as much as a vehicle, at most its heaviest.

    Tracks and pads spread their load, so they count for less than their weight.
    """

    def pressure_and_load(one: Vehicle, turned: bool) -> Numbers:
        def load(pressure: Numbers, length: Numbers) -> Numbers:
            span = {"outside_diameter": site.outside.span}
            return loads.live_load.si(pressure=pressure, length=length, **span)

        where = one, site.cover, site.inside.span, DISTRIBUTION_FACTOR
        pressure, _ = governing_wheels(*where, turned=turned)
        return pressure, governing_wheels(*where, effect=load, turned=turned)[0]

    unit = pressure_and_load(_UNIT_AXLE, False)
    axles = (
        effect / per_newton
        for heading in _headings(site, vehicle)
        for effect, per_newton in zip(pressure_and_load(*heading), unit, strict=True)
    )
    return np.minimum(reduce(np.maximum, axles), heaviest_axle(vehicle))


def _headings(site: Site, vehicle: Vehicle) -> list[tuple[Vehicle, bool]]:
    # A vehicle that drives along a pipe must also turn onto it, and a pad may lie either way.
    turns = (False,) if site.direction == "across" and not vehicle.standing else (False, True)
    return [(one, turned) for turned in turns for one in (vehicle, *vehicle.alternatives)]


def _worst(tried: Iterable[tuple[Numbers, Wheels]]) -> Wheels:
    """Return the wheels with the highest score."""
    scores, groups = zip(*tried, strict=True)
    worst = Worst.among(scores)
    return Wheels(*(worst.pick(field) for field in zip(*groups, strict=True)))
