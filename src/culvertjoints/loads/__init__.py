"""Loads on buried pipe."""

from culvertjoints.loads.earth import (
    FLEXIBLE_EARTH_FACTOR,
    METAL_ARCHING_FACTOR,
    RIGID_EARTH_FACTOR,
    earth_load,
    hoop_stiffness,
    rigid_arching_factor,
    springline_depth,
    vertical_arching_factor,
)
from culvertjoints.loads.wheel import (
    dynamic_allowance,
    factored_wheel,
    multiple_presence_factor,
    share_on_pipe,
    spread_length,
    spread_width,
    wheel_line_load,
)

__all__ = [
    "FLEXIBLE_EARTH_FACTOR",
    "METAL_ARCHING_FACTOR",
    "RIGID_EARTH_FACTOR",
    "dynamic_allowance",
    "earth_load",
    "factored_wheel",
    "hoop_stiffness",
    "multiple_presence_factor",
    "rigid_arching_factor",
    "share_on_pipe",
    "spread_length",
    "spread_width",
    "springline_depth",
    "vertical_arching_factor",
    "wheel_line_load",
]
