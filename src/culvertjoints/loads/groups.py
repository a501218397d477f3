"""The layout of a vehicle's wheels, and the groups whose loads merge as they spread in the fill."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.units.annotations import Numbers

# Edges that differ by less than this many meters are the same edge.
SAME_EDGE = 1e-9


class WheelTable(NamedTuple):
    """A vehicle's wheels in SI, along each array's first axis and in the order of ``all_wheels``.

    ``slack`` is how much farther than its ``position`` a wheel may stand.
    """

    load: Numbers
    position: Numbers
    slack: Numbers
    length: Numbers
    offset: Numbers
    width: Numbers

    def wheels(self) -> Iterator["WheelTable"]:
        """Yield one wheel at a time."""
        return map(WheelTable._make, zip(*self, strict=True))


@lru_cache(maxsize=32)
def wheel_table(vehicle: Vehicle) -> WheelTable:
    """Return the layout of a vehicle's own wheels, without its alternatives, as read-only arrays.

    >>> from culvertjoints.inputs.vehicle import HL93
    >>> wheel_table(HL93).slack.round(2).tolist()
    [0.0, 0.0, 0.0, 0.0, 4.88, 4.88]
    """
    rows = []
    for axle in (part.si for part in vehicle.axles):
        farthest = axle.position if axle.farthest_position is None else axle.farthest_position
        along = (axle.position, farthest - axle.position, axle.length)
        rows += [(axle.load / 2, *along, side * axle.track / 2, axle.width) for side in (-1, 1)]
    for wheel in (part.si for part in vehicle.wheels):
        rows.append((wheel.load, wheel.position, 0.0, wheel.length, wheel.offset, wheel.width))
    cells = np.array(np.broadcast_arrays(*(cell for row in rows for cell in row)))
    cells.flags.writeable = False
    return WheelTable(*cells.reshape(len(rows), -1, *cells.shape[1:]).swapaxes(0, 1))


class WheelGroup(NamedTuple):
    """The wheels within a rectangle on the ground, in SI.

    The gaps are the widest clear ones between its wheels, which the spread must close.
    """

    load: Numbers
    length: Numbers
    width: Numbers
    length_gap: Numbers
    width_gap: Numbers

    def turned(self) -> "WheelGroup":
        """Return the group turned through a right angle."""
        return WheelGroup(self.load, self.width, self.length, self.width_gap, self.length_gap)


@lru_cache(maxsize=32)
def wheel_groups(vehicle: Vehicle) -> tuple[WheelGroup, ...]:
    """Return every distinct group of wheels that a rectangle can enclose, smallest first."""
    loads, x, _, length, y, width = wheel_table(vehicle)
    along, across = (x - length / 2, x + length / 2), (y - width / 2, y + width / 2)
    # A weightless wheel neither widens a group nor joins two.
    loaded = (loads > 0) | ~np.any(loads > 0, axis=0)
    groups, seen = {}, set()
    for one, other in product(_strips(*along), _strips(*across)):
        members = one & other & loaded
        if not members.any() or members.tobytes() in seen:
            continue
        seen.add(members.tobytes())
        length, length_gap = _extent(*along, members)
        width, width_gap = _extent(*across, members)
        load = np.sum(loads * members, axis=0)
        group = WheelGroup(load, length, width, length_gap, width_gap)
        groups[tuple(np.round(part, 9).tobytes() for part in group)] = group
    return tuple(sorted(groups.values(), key=lambda group: np.max(group.length * group.width)))


def _strips(starts: Numbers, ends: Numbers) -> list[Numbers]:
    """Return, for each strip of ground between two wheel edges, which wheels lie in it."""
    strips = (
        (starts >= start - SAME_EDGE) & (ends <= end + SAME_EDGE)
        for start, end in product(starts, ends)
    )
    return list({strip.tobytes(): strip for strip in strips if strip.any()}.values())


def _extent(starts: Numbers, ends: Numbers, members: Numbers) -> tuple[Numbers, Numbers]:
    """Return the distance that some wheels span, and the widest gap between them."""
    # Wheels outside the group become copies of one inside it, which changes neither figure.
    inside = np.argmax(members, axis=0, keepdims=True)
    starts, ends = (np.where(members, e, np.take_along_axis(e, inside, 0)) for e in (starts, ends))
    starts, ends = np.sort(starts, axis=0), np.sort(ends, axis=0)
    return ends[-1] - starts[0], np.max(starts[1:] - ends[:-1], axis=0, initial=0.0)
