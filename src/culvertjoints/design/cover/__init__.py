"""The least and greatest cover that a pipe and its joint allow."""

from culvertjoints.design.cover.limits import cover_limits
from culvertjoints.design.cover.result import CoverLimits

__all__ = ["CoverLimits", "cover_limits"]
