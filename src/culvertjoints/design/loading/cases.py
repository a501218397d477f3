"""The load cases: every mix of the loads that may be absent."""

import dataclasses
from collections.abc import Iterator
from itertools import product
from typing import Generic, NamedTuple, TypeVar

from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.vehicle import Railway, Vehicle

Traffic = TypeVar("Traffic", bound=Vehicle | Railway)


class LoadCase(NamedTuple, Generic[Traffic]):
    """The ground and the traffic of one case."""

    name: str
    burial: Burial
    vehicle: Traffic | None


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
