"""The least and greatest cover that a pipe and its joint allow."""

from culvertjoints.culverts.cover.limits import cover_limits
from culvertjoints.culverts.cover.result import CoverLimits

__all__ = ["CoverLimits", "cover_limits"]
