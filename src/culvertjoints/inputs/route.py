"""Where a steel pipeline runs, and how the ground around it moves."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypeAlias

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect, read_option, read_single, require_at_most
from culvertjoints.inputs.base import (
    Converted,
    Input,
    OptionalQuantityField,
    ProfileField,
    field,
    require_scalars,
)
from culvertjoints.inputs.plausibility import InputWarning, Usual, range_warnings
from culvertjoints.units import Quantity, QuantityLike, Single, kinds, read
from culvertjoints.units.limits import ANY, NON_NEGATIVE

_Points: TypeAlias = Converted[Sequence[Sequence[Single]], tuple[tuple[Quantity, ...], ...]]
_Radii: TypeAlias = Converted[QuantityLike | None, Any]
End: TypeAlias = Literal["continuous", "free", "fixed"]
_Ends: TypeAlias = Converted[End | Sequence[End], End | tuple[End, End]]

MAX_POINTS = 2_000
#: The usual range of the greatest value in a profile of ground movement.
MOVEMENTS: Usual = ("3 mm", "10 m")
_SHORTEST_LEG = 1e-3
_SHARPEST_TURN = np.radians(175)


def _read_points(points: Any, name: str) -> tuple[Any, Any]:
    """Return triples of lengths as quantities and in SI."""
    expect(points, name, list, tuple)
    if not 2 <= len(points) <= MAX_POINTS:
        raise InputError(name, f"needs from 2 to {MAX_POINTS:,} points; got {len(points):,}")
    kept, si = [], []
    for index, point in enumerate(points):
        where = f"{name}[{index}]"
        if not isinstance(point, list | tuple) or len(point) != 3:
            raise InputError(where, 'must be x, y and z, such as ("20 m", "0 m", "-1.5 m")')
        si.append(tuple(float(read_single(part, kinds.LENGTH, where, ANY)) for part in point))
        kept.append(tuple(read(part, kinds.LENGTH, where).value for part in point))
    return tuple(kept), tuple(si)


def _read_radii(radii: Any, name: str) -> tuple[Any, Any]:
    """Return one radius, or a tuple of them. An array would be taken for a set of cases."""
    value, si = read(radii, kinds.LENGTH, name, NON_NEGATIVE)
    if si.ndim > 1:
        raise InputError(name, "must be one radius, or a list with one for each corner")
    return (tuple(value), tuple(si.tolist())) if si.ndim else (value, si)


def read_stretch(stretch: Any, name: str) -> tuple[float, float]:
    """Return the stations of the start and the end of a stretch, in SI."""
    stations = read(stretch, kinds.LENGTH, name, ANY).si
    if stations.shape != (2,) or not stations[0] < stations[1]:
        raise InputError(name, 'must be a start and a later end, such as ("30 m", "42 m")')
    return float(stations[0]), float(stations[1])


def _read_voids(voids: Any, name: str) -> tuple[Any, Any]:
    """Return a list of stretches as quantities and in SI."""
    expect(voids, name, list, tuple)
    require_at_most(len(voids), MAX_POINTS, name, "stretches")
    si = tuple(read_stretch(void, f"{name}[{index}]") for index, void in enumerate(voids))
    kept = tuple(tuple(read(at, kinds.LENGTH, name).value for at in void) for void in voids)
    return kept, si


def _read_ends(ends: Any, name: str) -> tuple[Any, Any]:
    """Return the condition of both ends, or a pair of conditions."""
    if not isinstance(ends, list | tuple):
        return (read_option(ends, name, End),) * 2
    if len(ends) != 2:
        raise InputError(name, 'must be one condition, or a pair such as ("fixed", "continuous")')
    return (tuple(read_option(end, name, End) for end in ends),) * 2


class Route(Input):
    """The pipe's axis: straights between ``points``, with a bend at each corner.

    Each point is (x, y, z), with z up. ``bend_radius`` is one radius, or a list with one for each
    point between the first and the last. ``bend_thickness`` is the wall of the bends, by default
    that of the pipe.

    At "continuous" ``ends`` the pipe runs on straight, in ground that moves as that end's does.
    "free" ends are capped, and "fixed" ones move with the ground but do not turn. A pair gives the
    first end and the last end each its own condition.

    ``voids`` is a list of (start, end) stations between which the soil gives no support, so that
    the pipe carries itself, its contents and its cover.

    A station is the distance from the first point, measured from corner to corner.
    """

    points: _Points = field(
        "Points", "", kinds.LENGTH, reader=_read_points, usual=("0.1 m", "5 km")
    )
    bend_radius: _Radii = field(
        "Radius of the bends",
        "R",
        kinds.LENGTH,
        default=None,
        reader=_read_radii,
        usual=("50 mm", "500 m"),
    )
    bend_thickness: OptionalQuantityField = field(
        "Wall thickness of the bends", "t_b", kinds.SIZE, default=None, usual=("1.5 mm", "80 mm")
    )
    ends: _Ends = field("Ends", options=End, default="continuous", reader=_read_ends)
    voids: _Points = field(
        "Voids", "", kinds.LENGTH, default=(), reader=_read_voids, usual=("0.3 m", "200 m")
    )

    def _related_warnings(self) -> Iterator[InputWarning]:
        """Yield the warnings for unusual sizes in the fields that hold lists."""
        legs = np.linalg.norm(np.diff(self.si.points, axis=0), axis=1)
        radii = np.array(self.si.bend_radius if isinstance(self.bend_radius, tuple) else 0.0)
        for name, label, sizes in (
            ("points", "A leg", legs),
            ("bend_radius", "A bend radius", radii),
            ("voids", "A void", np.diff(np.reshape(self.si.voids, (-1, 2))).ravel()),
        ):
            usual = self.specs[name].usual or (None, None)
            if not sizes.size:
                continue
            for text, _ in range_warnings(f"{label} of the route", sizes, kinds.LENGTH, usual):
                yield text, np.True_

    def _validate(self) -> None:
        require_scalars("the result is a whole pipeline", route=self)
        legs = np.diff(self.si.points, axis=0)
        lengths = np.linalg.norm(legs, axis=1)
        for index in np.flatnonzero(lengths < _SHORTEST_LEG):
            raise InputError(f"points[{index + 1}]", "must be at least 1 mm from the point before")
        for number, (start, end) in enumerate(self.si.voids):
            if start < -_SHORTEST_LEG or end > lengths.sum() + _SHORTEST_LEG:
                problem = f"must lie on the route, between stations 0 and {lengths.sum():.6g} m"
                raise InputError(f"voids[{number}]", problem)
        angles = turning_angles(legs)
        for index in np.flatnonzero(angles > _SHARPEST_TURN):
            raise InputError(f"points[{index + 1}]", "turns the route back: use two corners")
        radii = self.si.bend_radius
        if radii is None:
            for index in np.flatnonzero(angles):
                raise InputError(
                    "bend_radius", f"is needed, as the route turns at points[{index + 1}]"
                )
            return
        if np.ndim(radii) and len(radii) != len(angles):
            problem = (
                f"needs one radius, or one for each of the {len(angles)} corners; got {len(radii)}"
            )
            raise InputError("bend_radius", problem)
        tangents = np.pad(np.multiply(radii, np.tan(angles / 2)), 1)
        taken = tangents[:-1] + tangents[1:]
        for index in np.flatnonzero(taken > lengths * (1 + 1e-9)):
            raise InputError(
                "bend_radius",
                f"is too large: the bends take {taken[index]:.4g} m of the {lengths[index]:.4g} m "
                f"from points[{index}] to points[{index + 1}]",
            )


def turning_angles(legs: Any) -> Any:
    """Return the angle between each leg and the next. Under a microradian counts as zero."""
    before, after = legs[:-1], legs[1:]
    angles = np.arctan2(
        np.linalg.norm(np.cross(before, after), axis=1), (before * after).sum(axis=1)
    )
    return angles * (angles > 1e-6)


class GroundMovement(Input):
    """How the ground moves: ``settlement`` downward, and ``x`` and ``y`` along the route's axes.

    Each is a list of (station, movement) that is linear between its points and level beyond them.
    A station given twice is a sheer step, such as a fault.
    """

    settlement: ProfileField = field(
        "Settlement", "", kinds.SIZE, ANY, default=(), profile=True, usual=MOVEMENTS
    )
    x: ProfileField = field(
        "Movement in x", "", kinds.SIZE, ANY, default=(), profile=True, usual=MOVEMENTS
    )
    y: ProfileField = field(
        "Movement in y", "", kinds.SIZE, ANY, default=(), profile=True, usual=MOVEMENTS
    )
