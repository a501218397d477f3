"""Soil springs for a buried steel pipeline (American Lifelines Alliance 2001, appendix B).

The equations are second-hand: the original was not opened. ``soil_springs`` applies them.
"""

from culvertjoints.springs.equations import (
    adhesion,
    axial_friction,
    bearing_cohesion_factor,
    bearing_movement,
    bearing_overburden_factor,
    bearing_resistance,
    bearing_weight_factor,
    center_depth,
    depth_ratio,
    lateral_cohesion_factor,
    lateral_movement,
    lateral_overburden_factor,
    lateral_resistance,
    pipe_weight,
    scaled_cohesion,
    uplift_cohesion_factor,
    uplift_movement,
    uplift_overburden_factor,
    uplift_resistance,
)
from culvertjoints.springs.tables import COATING_FACTORS

__all__ = [
    "COATING_FACTORS",
    "adhesion",
    "axial_friction",
    "bearing_cohesion_factor",
    "bearing_movement",
    "bearing_overburden_factor",
    "bearing_resistance",
    "bearing_weight_factor",
    "center_depth",
    "depth_ratio",
    "lateral_cohesion_factor",
    "lateral_movement",
    "lateral_overburden_factor",
    "lateral_resistance",
    "pipe_weight",
    "scaled_cohesion",
    "uplift_cohesion_factor",
    "uplift_movement",
    "uplift_overburden_factor",
    "uplift_resistance",
]
