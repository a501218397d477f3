"""The load cases: every mix of the loads that may be absent."""

import dataclasses
from functools import cache
from typing import Any, Generic, NamedTuple, TypeVar, cast

from culvertjoints.beam.element import Array
from culvertjoints.combinations import load_combinations
from culvertjoints.inputs.arguments import expect, find_option, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.line import Line
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, HL93, Railway, Vehicle, vehicle_named
from culvertjoints.loading.vehicle_layout import DIRECTIONS

NO_TRAFFIC = "no traffic"
#: The fields of a burial that go when one of its loads is absent.
_FIELDS = {"water": ("water_table", "saturated_unit_weight"), "surcharge": ("surcharge",)}

Traffic = TypeVar("Traffic", bound=Vehicle | Railway)


class LoadCase(NamedTuple, Generic[Traffic]):
    """The ground and the traffic of one case. ``ground`` holds the words for the first."""

    ground: tuple[str, ...]
    burial: Burial
    vehicle: Traffic | None

    @property
    def name(self) -> str:
        """The name of the case on a sheet."""
        return ", ".join([NO_TRAFFIC if self.vehicle is None else self.vehicle.name, *self.ground])


def read_traffic(vehicle: object) -> Vehicle | Railway | None:
    """A ``vehicle`` argument, which may be the name of a standard load."""
    if isinstance(vehicle, str):
        return vehicle_named(vehicle)
    expect(vehicle, "vehicle", Vehicle, Railway, type(None))
    return cast(Vehicle | Railway | None, vehicle)


class Driven(NamedTuple):
    """Traffic, and the way that it drives."""

    vehicle: Vehicle | Railway | None
    direction: str


def culvert_traffic(vehicle: object, direction: str | None) -> tuple[Driven, Driven]:
    """The traffic on a culvert's barrel and on its joint.

    With no ``direction`` each has its own check's default. The "standard" vehicle is HL-93, but on
    the joint of a pipe that only crosses the road it is NCHRP 190's wheel.
    """
    if direction is not None:
        direction = read_option(direction, "direction", DIRECTIONS)
    if find_option(vehicle, ["standard"]):
        on_barrel: Vehicle | Railway | None = HL93
        on_joint = DESIGN_WHEEL if direction in (None, "across") else on_barrel
    else:
        on_barrel = on_joint = read_traffic(vehicle)
    return Driven(on_barrel, direction or "across"), Driven(on_joint, direction or "both")


def load_cases(
    burial: Burial, vehicle: Traffic | None, *, flood: bool = False
) -> list[LoadCase[Traffic]]:
    """Return the loads as given, and then with the traffic, water and surcharge taken away.

    The water stays in a ``flood``, which is an event of its own.
    """
    loads: dict[str, dict[float, str]] = {}
    if burial.water_table is not None and not flood:
        loads["water"] = {1: "water high", 0: "water low"}
    if burial.surcharge is not None:
        loads["surcharge"] = {1: "with surcharge", 0: "no surcharge"}
    loads["traffic"] = {0: NO_TRAFFIC} if vehicle is None else {1: vehicle.name, 0: NO_TRAFFIC}

    @cache
    def without(*names: str) -> Burial:
        absent: dict[str, Any] = {field: None for name in names for field in _FIELDS[name]}
        return dataclasses.replace(burial, **absent) if absent else burial

    cases = []
    for shares, words in load_combinations(loads):
        ground = [name for name in shares if name != "traffic"]
        cases.append(
            LoadCase(
                tuple(words[name] for name in ground),
                without(*(name for name in ground if not shares[name])),
                vehicle if shares["traffic"] else None,
            )
        )
    return cases


def settlement_cases(line: Line) -> list[tuple[list[str], Array]]:
    """Return a line's settlement as given and, as it may not have happened yet, none."""
    given = line.si.settlement
    if not given[1].any():
        return [([], given)]
    cases = load_combinations({"settlement": {1: "settled", 0: "before settlement"}})
    return [([case.name], given if case.shares["settlement"] else given[:, :0]) for case in cases]
