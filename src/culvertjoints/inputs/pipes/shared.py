"""The rules that the kinds of pipe share."""

from typing import cast

from culvertjoints.errors import InputError
from culvertjoints.inputs.assumed import Cataloged
from culvertjoints.inputs.base import (
    Input,
)
from culvertjoints.units import Quantity, Range, below, exceeds, require

#: A shorter one is a slip of its unit, and would put thousands of joints under one wheel.
PIPE_LENGTH = Range("at least 50 mm, as no pipe is shorter (check its unit)", 0.05)
FLEXIBLE_LENGTHS = ("0.5 m", "200 m")


class Pipe(Cataloged):
    """A culvert pipe of any material. Each has an ``inside_diameter`` and may have a ``length``."""

    @property
    def span(self) -> Quantity:
        """The inside width."""
        return cast(Quantity, self.__dict__["inside_diameter"])

    @property
    def rise(self) -> Quantity:
        """The inside height."""
        return self.span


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
