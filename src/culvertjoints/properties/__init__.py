"""Properties of pipes, soils and joints."""

from culvertjoints.properties.corrugation import PROFILES, corrugation_effective_thickness
from culvertjoints.properties.rigidity import (
    equivalent_pipe_rigidity,
    hdpe_effective_thickness,
    plain_pipe_rigidity,
)

__all__ = [
    "PROFILES",
    "corrugation_effective_thickness",
    "equivalent_pipe_rigidity",
    "hdpe_effective_thickness",
    "plain_pipe_rigidity",
]
