"""A door for other tools: cases as JSON-ready data, and pipe schedules as CSV."""

from culvertjoints.cases.run import from_case, run_case, to_case

__all__ = ["from_case", "run_case", "to_case"]
