"""Cases: any procedure's arguments and result as JSON-ready data, for other tools."""

from typing import Any

from culvertjoints import _compat
from culvertjoints.cases.run import from_case, run_case, to_case

__all__ = ["from_case", "run_case", "to_case"]


def __getattr__(name: str) -> Any:
    return _compat.moved(__name__, name)
