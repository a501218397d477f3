"""What every procedure's result offers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from culvertjoints.docstrings import public
from culvertjoints.report import frames
from culvertjoints.report.check import Check, Verdict
from culvertjoints.report.sheet import Sheet, SummaryText
from culvertjoints.units import Boolean, System


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Result:
    """A procedure's result. Printing it gives its whole sheet, and a notebook shows its summary."""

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

    @public
    def summary(self, units: System | None = None) -> str:
        """Return the verdict, checks, specification and main assumptions, on one screen.

        Print it, or show it in a notebook. ``sheet.save(path, summary=True)`` writes it to a file.
        """
        return SummaryText(self.sheet, units)

    @public
    def to_frame(self, part: str | None = None, *, units: System | None = None) -> Any:
        """Return the result as a pandas frame, with units in the headings.

        It needs the extra "frames".

        Over arrays there is a row for each case, with the inputs that vary, the results, each
        check's ratio and the verdict. A curve or a profile has a row for each point.

        Parameters
        ----------
        part : str
            Another table of the result, such as "joints" or "envelope".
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
