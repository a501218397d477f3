"""A door for other tools: cases as JSON-ready data, and pipe schedules."""

from typing import TYPE_CHECKING, Any

from culvertjoints import lazy
from culvertjoints.cases.run import from_case, run_case, to_case

if TYPE_CHECKING:
    from culvertjoints.cases.schedule.check import check_schedule
    from culvertjoints.cases.schedule.outcome import ScheduleRow
    from culvertjoints.cases.schedule.result import ScheduleResult

__all__ = ["ScheduleResult", "ScheduleRow", "check_schedule", "from_case", "run_case", "to_case"]

_SCHEDULE = {"check_schedule": "check", "ScheduleRow": "outcome", "ScheduleResult": "result"}


def __getattr__(name: str) -> Any:
    """A case starts without loading what only a schedule needs."""
    if name not in _SCHEDULE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(lazy.module(f"{__name__}.schedule.{_SCHEDULE[name]}"), name)
