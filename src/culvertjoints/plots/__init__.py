"""Pictures of results. They need matplotlib, which the extra ``plot`` installs.

Each function takes optional axes, labels them in the units of the result's sheet (or in ``units``,
"SI" or "US"), and returns them.
"""

from culvertjoints.plots.culverts import ratios_against_cover
from culvertjoints.plots.joints import demand_against_cover, line_profile
from culvertjoints.plots.marston import ditch_chart, projection_chart
from culvertjoints.plots.pipeline import pipeline_route, settlement_profile
from culvertjoints.plots.steel import (
    interaction_diagram,
    moment_curvature,
    moment_rotation,
)

__all__ = [
    "demand_against_cover",
    "ditch_chart",
    "interaction_diagram",
    "line_profile",
    "moment_curvature",
    "moment_rotation",
    "pipeline_route",
    "projection_chart",
    "ratios_against_cover",
    "settlement_profile",
]
