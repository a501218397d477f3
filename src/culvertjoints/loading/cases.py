"""The load cases: every mix of the loads that may be absent."""

import dataclasses
from collections.abc import Iterator
from itertools import product
from typing import Generic, NamedTuple, TypeVar, cast

from culvertjoints.inputs.arguments import expect, find_option, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, HL93, Railway, Vehicle, vehicle_named
from culvertjoints.loading.headings import DIRECTIONS

Traffic = TypeVar("Traffic", bound=Vehicle | Railway)


class LoadCase(NamedTuple, Generic[Traffic]):
    """The ground and the traffic of one case."""

    name: str
    burial: Burial
    vehicle: Traffic | None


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
    """The loads as given, and then with the traffic, the water and the surcharge taken away.

    The water stays in a ``flood``, which is an event of its own.
    """
    roads = (
        [("no traffic", None)]
        if vehicle is None
        else [(vehicle.name, vehicle), ("no traffic", None)]
    )
    return [
        LoadCase(", ".join([road, *words]), ground, traffic)
        for (words, ground), (road, traffic) in product(_grounds(burial, flood), roads)
    ]


def _grounds(burial: Burial, flood: bool) -> Iterator[tuple[list[str], Burial]]:
    choices: list[list[tuple[str, dict[str, None]]]] = []
    if burial.water_table is not None and not flood:
        dry = dict.fromkeys(("water_table", "saturated_unit_weight"))
        choices.append([("water high", {}), ("water low", dry)])
    if burial.surcharge is not None:
        choices.append([("with surcharge", {}), ("no surcharge", {"surcharge": None})])
    for mix in product(*choices):
        absent = {name: value for _, fields in mix for name, value in fields.items()}
        ground = dataclasses.replace(burial, **absent) if absent else burial  # type: ignore[arg-type]
        yield [words for words, _ in mix], ground
