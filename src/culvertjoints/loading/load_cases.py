"""The load cases: every mix of the loads that may be absent."""

import dataclasses
from collections.abc import Mapping
from typing import Any, Generic, NamedTuple, TypeVar, cast

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.combinations import load_combinations
from culvertjoints.inputs.arguments import expect, find_option, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.line import Line
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, HL93, Railway, Vehicle, vehicle_named
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.report.ignored_inputs import is_set
from culvertjoints.units import below, from_si, kinds
from culvertjoints.units.annotations import Numbers

NO_TRAFFIC = "no traffic"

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
    """Return a ``vehicle`` argument, which may be the name of a standard load."""
    if isinstance(vehicle, str):
        return vehicle_named(vehicle)
    expect(vehicle, "vehicle", Vehicle, Railway, type(None))
    return cast(Vehicle | Railway | None, vehicle)


class Driven(NamedTuple):
    """Traffic, and the way that it drives."""

    vehicle: Vehicle | Railway | None
    direction: str


def culvert_traffic(vehicle: object, direction: str | None) -> tuple[Driven, Driven]:
    """Return the traffic on a culvert's barrel and on its joint.

    With no ``direction`` each has its own check's default. The "standard" vehicle is HL-93, but on
    the joint of a pipe that only crosses the road it is NCHRP 190's wheel.
    """
    if direction is not None:
        direction = read_option(direction, "direction", Direction)
    if find_option(vehicle, ["standard"]):
        on_barrel: Vehicle | Railway | None = HL93
        on_joint = DESIGN_WHEEL if direction in (None, "across") else on_barrel
    else:
        on_barrel = on_joint = read_traffic(vehicle)
    return Driven(on_barrel, direction or "across"), Driven(on_joint, direction or "both")


def load_cases(
    burial: Burial,
    vehicle: Traffic | None,
    *,
    flood: bool = False,
    water_levels: Mapping[str, Numbers] = {},
) -> list[LoadCase[Traffic]]:
    """Return the loads as given, and then with each load that may be absent taken away.

    The water stays in a ``flood``, which is an event of its own. ``water_levels`` names lower
    levels of the water table, at which a demand may peak.
    """
    changes: dict[str, dict[str, dict[str, Any]]] = {}
    if burial.water_table is not None and not flood:
        changes["water"] = {"water high": {}}
        for words, level in water_levels.items():
            if np.any(below(level, burial.si.water_table)):
                lower = from_si(np.minimum(level, burial.si.water_table), kinds.LENGTH)
                changes["water"][words] = {"water_table": lower}
        changes["water"]["water low"] = {"water_table": None, "saturated_unit_weight": None}
    if burial.surcharge is not None:
        changes["surcharge"] = {"with surcharge": {}, "no surcharge": {"surcharge": None}}
    if burial.footings:
        changes["footings"] = {"with footings": {}, "no footings": {"footings": ()}}

    cases = []
    states = {load: {words: words for words in changed} for load, changed in changes.items()}
    for _, state in load_combinations(states):
        fields = {name: v for load in state for name, v in changes[load][state[load]].items()}
        ground = dataclasses.replace(burial, **fields) if fields else burial
        for traffic in [None] if vehicle is None else [vehicle, None]:
            cases.append(LoadCase(tuple(state.values()), ground, traffic))
    return cases


def factors_for(vehicle: Vehicle | Railway | None, factors: LoadFactors) -> LoadFactors:
    """Return the factors without the allowances that a vehicle does not take, unless given."""
    if not isinstance(vehicle, Vehicle):
        return factors
    family = (vehicle, *vehicle.alternatives)
    changes: dict[str, Any] = {}
    if factors.impact is None and not any(one.impact for one in family):
        changes["impact"] = 0.0
    if not is_set(factors, "multiple_presence") and not any(v.multiple_presence for v in family):
        changes["multiple_presence"] = 1.0
    return dataclasses.replace(factors, **changes) if changes else factors


def settlement_cases(line: Line) -> list[tuple[list[str], Array]]:
    """Return a line's settlement as given and, as it may not have happened yet, none."""
    given = line.si.settlement
    if not given[1].any():
        return [([], given)]
    cases = load_combinations({"settlement": {1: "settled", 0: "before settlement"}})
    return [([case.name], given if case.shares["settlement"] else given[:, :0]) for case in cases]
