"""What a procedure hands to ``Calculation.sketch``. Lengths are plain SI numbers."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias


class SectionSketch(NamedTuple):
    """A cross section. Each length may be an array over the cases.

    ``cover`` is to the crown, and ``water_table`` is above the springline. ``wheel`` names the
    traffic, if there is any. ``least_cover`` is the other end of a range of covers.
    """

    inside_diameter: Any
    outside_diameter: Any
    cover: Any
    trench_width: Any = None
    water_table: Any = None
    wheel: str = ""
    least_cover: Any = None
    #: The inner and outer ``CrossSection`` of a pipe that is not round.
    inside: Any = None
    outside: Any = None
    #: Words for the soil around the pipe, such as "Type 2 installation", and how wide it lies.
    bedding: Any = ""
    bedding_width: Any = None
    #: How far the crown lies below the natural ground, where fill stands on top of a trench.
    trench_depth: Any = None
    #: The diameter of the bore of a jacked pipe.
    bore: Any = None
    #: Each footing's offset from the pipe's axis, width, and depth below the surface.
    footings: Sequence[tuple[Any, Any, Any]] = ()
    #: Whether the bedding is an embedment, which surrounds the pipe.
    bedding_covers_crown: bool = False


class LineSketch(NamedTuple):
    """A straight line from the side.

    ``cover`` and ``settlement`` are one value, or a row of positions over a row of values.
    ``bedding`` holds each zone's start, end and soil stiffness (zero for a void), and ``marks``
    the words and position of each place to point at.
    """

    length: float
    outside_diameter: float
    joints: Any = ()
    cover: Any = None
    bedding: Sequence[tuple[float, float, float]] = ()
    settlement: Any = None
    marks: Sequence[tuple[str, float]] = ()


class RouteSketch(NamedTuple):
    """A route in plan and in profile.

    ``points`` has a row (x, y, z) for each corner. ``marks`` holds the words and station of each
    place to point at, and ``settlement`` is a row of stations over a row of values.
    """

    points: Any
    marks: Sequence[tuple[str, float]] = ()
    settlement: Any = None


Sketch: TypeAlias = SectionSketch | LineSketch | RouteSketch
