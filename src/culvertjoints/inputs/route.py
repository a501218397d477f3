"""Where a steel pipeline runs, and how the ground around it moves."""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect, read_single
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

MAX_POINTS = 2_000
#: The usual range of the greatest value in a profile of ground movement.
MOVEMENTS: Usual = ("3 mm", "10 m")
_SHORTEST_LEG = 1e-3
_SHARPEST_TURN = np.radians(175)


def _read_points(points: Any, name: str) -> tuple[Any, Any]:
    """Triples of lengths, as quantities and in SI."""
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
    """One radius, or a tuple of them, which unlike an array is no set of cases."""
    value, si = read(radii, kinds.LENGTH, name, NON_NEGATIVE)
    if si.ndim > 1:
        raise InputError(name, "must be one radius, or a list with one for each corner")
    return (tuple(value), tuple(si.tolist())) if si.ndim else (value, si)


class Route(Input):
    """Straights between ``points``, which are (x, y, z) with z up, and a bend at each corner.

    ``bend_radius`` is one radius, or a list with one for each point between the first and the
    last. ``bend_thickness`` is the wall of the bends, by default that of the pipe. At
    "continuous" ``ends`` the pipe runs on straight, in ground that moves as that end's does.
    "free" ends are capped, and "fixed" ones move with the ground but do not turn.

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
    ends: str = field("Ends", options=("continuous", "free", "fixed"), default="continuous")

    def _related_warnings(self) -> Iterator[InputWarning]:
        """The usual ranges of the two fields that hold lists."""
        legs = np.linalg.norm(np.diff(self.si.points, axis=0), axis=1)
        radii = np.array(self.si.bend_radius if isinstance(self.bend_radius, tuple) else 0.0)
        for name, label, sizes in (
            ("points", "A leg", legs),
            ("bend_radius", "bend_radius", radii),
        ):
            usual = self.specs[name].usual or (None, None)
            for text, _ in range_warnings(f"{label} of Route", sizes, kinds.LENGTH, usual):
                yield text, np.True_

    def _validate(self) -> None:
        require_scalars("the result is a whole pipeline", route=self)
        legs = np.diff(self.si.points, axis=0)
        lengths = np.linalg.norm(legs, axis=1)
        for index in np.flatnonzero(lengths < _SHORTEST_LEG):
            raise InputError(f"points[{index + 1}]", "must be at least 1 mm from the point before")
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
    """The angle between each leg and the next. One of under a microradian is rounding, and zero."""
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
