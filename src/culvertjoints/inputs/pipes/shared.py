"""What every culvert pipe shares: its base class, its shape and some rules."""

from typing import Literal, cast

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.assumed import Cataloged
from culvertjoints.inputs.base import (
    Input,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.units import Quantity, Range, below, exceeds, kinds, require

#: A shorter one is a slip of its unit, and would put thousands of joints under one wheel.
PIPE_LENGTH = Range("at least 50 mm, as no pipe is shorter (check its unit)", 0.05)
FLEXIBLE_LENGTHS = ("0.5 m", "200 m")


ShapeKind = Literal["horizontal ellipse", "vertical ellipse", "arch"]
_SIZES = ("1 in", "1000 in")


class PipeShape(Input):
    """The inside of a pipe that is not round, as four tangent arcs. ``standard_pipe`` fills it in.

    The pipe's ``inside_diameter`` is then its span, and its ``outside_diameter`` its outside span.

    Parameters
    ----------
    corner_radius
        The radius of the two arcs at the sides.
    bottom_radius
        An arch needs it. The bottom of an ellipse is like its top.
    """

    kind: ShapeKind = field("Shape", options=ShapeKind)
    rise: QuantityField = field("Inside rise", "R_in", kinds.SIZE, usual=_SIZES)
    corner_radius: QuantityField = field("Corner radius", "R_c", kinds.SIZE, usual=_SIZES)
    bottom_radius: OptionalQuantityField = field(
        "Bottom radius", "R_b", kinds.SIZE, default=None, usual=_SIZES
    )

    def _validate(self) -> None:
        if self.kind == "arch":
            self.need("bottom_radius", "for an arch")
            self._require_at_most("corner_radius", "bottom_radius")
        elif self.bottom_radius is not None:
            raise InputError("bottom_radius", "is for an arch; that of an ellipse follows")


class Pipe(Cataloged):
    """A culvert pipe of any material. Each has an ``inside_diameter`` and may have a ``length``."""

    @property
    def span(self) -> Quantity:
        """The inside width."""
        return cast(Quantity, self.__dict__["inside_diameter"])

    @property
    def rise(self) -> Quantity:
        """The inside height."""
        shape = self.__dict__.get("shape")
        return self.span if shape is None else cast(Quantity, shape.rise)

    def _validate_shape(self) -> None:
        """Refuse a shape whose arcs cannot meet within the pipe's span."""
        if (shape := self.si.shape) is None:
            return
        span, rise, corner = self.si.inside_diameter, shape.si.rise, shape.si.corner_radius
        round_ = ~exceeds(abs(span - rise) + abs(span - 2 * corner), 1e-9 * span)
        if shape.kind == "vertical ellipse":
            fits = (rise > span) & (corner > (span**2 + rise**2) / (4 * span))
        else:
            fits = (rise < span) & (corner < rise / 2)
        if shape.kind == "arch":
            bottom = shape.si.bottom_radius
            drop = np.sqrt(np.maximum((bottom - corner) ** 2 - (span / 2 - corner) ** 2, 0))
            fits = fits & (bottom > span / 2) & (bottom - drop + corner < rise)
        problem = f"its rise and radii do not make a pipe of this kind ({shape.kind}) and span"
        require(fits | round_, "shape", problem, inside_diameter=self.span)


def require_at_most_one(pipe: Input, *names: str) -> None:
    """Refuse two fields that say the same thing."""
    given = [name for name in names if getattr(pipe, name) is not None]
    if len(given) > 1:
        raise InputError(given[1], f"give only one of {', '.join(names)}; got {given[0]} too")


def require_in_wall(pipe: Input, name: str) -> None:
    """Refuse a diameter that lies outside the wall."""
    diameter, outside = getattr(pipe.si, name), pipe.si.outside_diameter
    if diameter is not None:
        inside_wall = ~below(diameter, pipe.si.inside_diameter)
        if outside is not None:
            inside_wall = inside_wall & ~exceeds(diameter, outside)
        problem = "must lie between inside_diameter and outside_diameter"
        require(inside_wall, name, problem, **{name: getattr(pipe, name)})
