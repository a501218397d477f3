"""A sheet's sketch as inline SVG."""

from culvertjoints.report.record import Record
from culvertjoints.units import System


def figure(sheet: Record, system: System) -> str:
    """The sketch of a sheet of one case; empty if it has none."""
    return ""
