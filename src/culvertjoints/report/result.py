"""What every procedure's result offers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from culvertjoints.report import frames
from culvertjoints.report.check import Check, Verdict
from culvertjoints.report.sheet import Sheet
from culvertjoints.units import Boolean, System


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Result:
    """A procedure's result. Printing it, or showing it in a notebook, gives its sheet."""

    sheet: Sheet

    @property
    def notes(self) -> tuple[str, ...]:
        """Assumptions taken, and each input that lies outside the method's range."""
        return self.sheet.notes

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that put the result in doubt: an implausible input, or one out of range."""
        return self.sheet.warnings

    @property
    def complete(self) -> Boolean:
        """Whether nothing that applies is unchecked and there is no warning, case by case."""
        return self.sheet.complete

    @property
    def verdict(self) -> Verdict:
        """The sheet's verdict, case by case: "PASS", "INCOMPLETE" or "FAIL"; None with no check."""
        return self.sheet.verdict

    @property
    def unchecked(self) -> tuple[str, ...]:
        """The checks that apply but were not made, mostly for want of a capacity or a limit."""
        return self.sheet.unchecked

    def to_frame(self, part: str | None = None, *, units: System | None = None) -> Any:
        """The result as a pandas frame, with units in the headings. It needs the extra "frames".

        Over arrays there is a row for each case, with the inputs that vary, the results, each
        check's ratio and the verdict. A curve or a profile has a row for each point. ``part``
        names another table of the result, such as "joints" or "envelope". ``units`` is "SI" or
        "US", by default the sheet's.
        """
        return frames.frame(self, part, units)

    def __repr__(self) -> str:
        return repr(self.sheet)

    def _repr_html_(self) -> str:
        return self.sheet._repr_html_()


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CheckResult(Result):
    """The result of a ``check_*`` procedure."""

    @property
    def checks(self) -> Mapping[str, Check]:
        """The checks that could be made, by name."""
        return self.sheet.checks

    @property
    def ok(self) -> Boolean:
        """Whether all checks that were made pass, case by case; None if none could be made."""
        return self.sheet.ok

    def __bool__(self) -> bool:
        raise TypeError("a result is neither true nor false: test its .ok")
