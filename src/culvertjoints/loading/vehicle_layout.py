"""Which vehicles cross a line of pipes, which ways they face, and which wheels count alone."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.model import Indices
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, Vehicle, Wheel, vehicle_named
from culvertjoints.loads.groups import wheel_table

Direction = Literal["both", "across", "along"]
#: The most pairs of rows of wheels in one heading, counting each place across the pipe.
MAX_PAIRS = 200_000


class WheelLines(NamedTuple):
    """Wheels in line with each other: each line's center, how much farther it may stand, and the
    size of its wheels, all measured across the line. Each is shaped (lines, vehicles)."""

    center: Array
    slack: Array
    size: Array

    def reversed(self) -> "WheelLines":
        """Return the same lines, seen from the other end."""
        return WheelLines(-self.center - self.slack, self.slack, self.size)


class VehicleLayout(NamedTuple):
    """A vehicle facing one way, in SI.

    Its ``rows`` follow each other along the pipe and its ``lanes`` lie side by side across it.
    ``loads`` is shaped (rows, lanes, vehicles). The last axis runs over an array of vehicles of a
    ``shape``. Where the rows are ``alike`` but for a factor, one place across the pipe is the worst
    for all.
    """

    name: str
    rows: WheelLines
    lanes: WheelLines
    loads: Array
    alike: bool
    shape: tuple[int, ...]

    def take(self, vehicles: Indices) -> "VehicleLayout":
        """Return some of an array of vehicles."""
        rows, lanes = (WheelLines(*np.array(b)[..., vehicles]) for b in (self.rows, self.lanes))
        return self._replace(rows=rows, lanes=lanes, loads=self.loads[..., vehicles])

    def ways(self) -> list[WheelLines]:
        """Return one vehicle's rows driving forward, and backward too if that differs."""
        ways = [self.rows, self.rows.reversed()]
        forward, backward = (
            np.hstack([way.center - way.center.min(), way.slack, way.size, self.loads[..., 0]])
            for way in ways
        )
        same = sorted(forward.round(9).tolist()) == sorted(backward.round(9).tolist())
        return ways[:1] if same else ways


def read_vehicle(vehicle: Vehicle | str | None) -> Vehicle | None:
    """Return the argument ``vehicle`` of a joint or a line, which may be a vehicle's name."""
    if not isinstance(vehicle, str):
        expect(vehicle, "vehicle", Vehicle, type(None))
        return vehicle
    named = vehicle_named(vehicle)
    if not isinstance(named, Vehicle):
        raise InputError("vehicle", f"joints need wheels, and {named.name} is a railway's load")
    return named


def is_design_wheel(vehicle: Vehicle | None) -> bool:
    """Return whether this is NCHRP 190's own wheel, perhaps read back from a file."""
    if vehicle is None or vehicle.name != DESIGN_WHEEL.name or vehicle is DESIGN_WHEEL:
        return vehicle is DESIGN_WHEEL
    wheels, own = _loaded(vehicle), DESIGN_WHEEL.all_wheels[0].si
    return len(wheels) == 1 and all(
        np.allclose(getattr(wheels[0].si, name), getattr(own, name))
        for name in ("load", "length", "width")
    )


def choices(vehicle: Vehicle) -> tuple[Vehicle, ...]:
    """Return a vehicle and its alternatives."""
    return (vehicle, *vehicle.alternatives)


def turns(direction: str) -> list[bool]:
    """Return, for each heading that a direction allows, whether it is across the pipe."""
    return {"along": [False], "across": [True], "both": [False, True]}[direction]


def heading_name(name: str, across: bool) -> str:
    """Return the name of a load case."""
    return f"{name} {'across' if across else 'along'} the pipe"


def lone_wheels(vehicle: Vehicle) -> list[Wheel]:
    """Return the wheels that could govern alone: the heaviest of those with each patch."""

    def covers(one: Wheel, other: Wheel) -> bool:
        a, b = one.si, other.si
        return bool(np.all((a.load >= b.load) & (a.length == b.length) & (a.width == b.width)))

    first, *others = _loaded(vehicle) or vehicle.all_wheels[:1]
    kept = [first]
    for wheel in others:
        if not any(covers(other, wheel) for other in kept):
            kept = [other for other in kept if not covers(wheel, other)] + [wheel]
    return kept


def _loaded(vehicle: Vehicle) -> list[Wheel]:
    return [w for choice in choices(vehicle) for w in choice.all_wheels if w.si.load.any()]


def headings(vehicle: Vehicle, direction: str) -> list[VehicleLayout]:
    """Return the vehicle and its alternatives, facing each way that the ``direction`` allows."""
    return [heading for choice in choices(vehicle) for heading in _headings(choice, direction)]


def _headings(vehicle: Vehicle, direction: str) -> Iterator[VehicleLayout]:
    wheels = wheel_table(vehicle)
    along, aside = (wheels.position, wheels.slack, wheels.length), (wheels.offset, 0, wheels.width)
    columns = np.stack(np.broadcast_arrays(wheels.load, *along, *aside), axis=1)
    table = columns.reshape(*columns.shape[:2], -1)
    loaded = table[:, 0].any(axis=1)
    table = table[loaded] if loaded.any() else table[:1]
    (axles, axle), (tracks, track) = _lines(table[:, 1:4]), _lines(table[:, 4:])
    loads = np.zeros((len(axles.size), len(tracks.size), table.shape[-1]))
    np.add.at(loads, (axle, track), table[:, 0])
    outer = loads.sum(axis=1, keepdims=True) * loads.sum(axis=0)
    alike = bool(np.all(np.abs(outer - loads * loads.sum(axis=(0, 1))) <= 1e-12 * outer))
    for across in turns(direction):
        parts = (tracks, axles, loads.swapaxes(0, 1)) if across else (axles, tracks, loads)
        rows, lanes, _ = parts[2].shape
        if rows**2 * (1 if alike else 2 * lanes) > MAX_PAIRS:
            raise InputError(
                "vehicle",
                f"its wheels stand unevenly in {rows} rows and {lanes} lanes, and rows² × lanes "
                f"may be at most {MAX_PAIRS // 2:,}: line them up, or merge neighboring wheels",
            )
        yield VehicleLayout(heading_name(vehicle.name, across), *parts, alike, columns.shape[2:])


def _lines(wheels: Array) -> tuple[WheelLines, list[int]]:
    """Return the lines in which wheels shaped (wheels, 3, vehicles) stand, and each wheel's."""
    seen: dict[bytes, int] = {}
    which = [seen.setdefault((wheel.round(9) + 0.0).tobytes(), len(seen)) for wheel in wheels]
    firsts = [which.index(line) for line in range(len(seen))]
    return WheelLines(*wheels[firsts].swapaxes(0, 1)), which
