"""A schedule as a document: a summary table, then each pipe's sheet."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from culvertjoints.cases.files import SHEET_FORMATS
from culvertjoints.errors import InputError
from culvertjoints.progress import progress
from culvertjoints.report import Sheet, documents
from culvertjoints.report.header import title_block
from culvertjoints.schedules.outcome import ScheduleRow
from culvertjoints.schedules.tables import archive
from culvertjoints.schedules.tables.table import Table
from culvertjoints.schedules.tables.workbook import openpyxl
from culvertjoints.units import System

MAX_SHEETS = 1_000
#: About as many results as a row gets.
_ADDED_CELLS = 30
_HEADINGS = ("Row", "Item", "Pipe", "Verdict", "Governing check", "Ratio", "Remarks")
_ORDER = ("FAIL", "ERROR", "INCOMPLETE", "PASS")


def require_writable(form: str, table: Table, pipes: int, notify: Callable[[str], None]) -> None:
    """Refuse an output that is past its limit or lacks its extra, and say what it will lose."""
    if form in SHEET_FORMATS and pipes > MAX_SHEETS:
        problem = f"has {pipes:,} pipes, and the limit for a report is {MAX_SHEETS:,}"
        raise InputError("file", f"{problem}: write CSV, or check it in parts")
    if form in ("xlsx", "xlsm"):
        _ = openpyxl.Workbook
        if (cells := len(table.rows) * (table.width + _ADDED_CELLS)) > archive.MAX_WORKBOOK_CELLS:
            problem = f"would make a workbook of {cells:,} cells"
            raise InputError("file", f"{problem}, and the limit is {archive.MAX_WORKBOOK_CELLS:,}")
        lost = [*getattr(table.original, "lost", ())]
        has_macros = "macros" in lost
        if form == "xlsm" and not has_macros:
            raise InputError("file", "has no macros, so its copy must end in .xlsx")
        if lost := [what for what in lost if form == "xlsx" or what != "macros"]:
            notify(f"the copy may lack the workbook's {', '.join(lost)}: keep the original")


def summary(rows: Sequence[ScheduleRow], messages: Sequence[str]) -> documents.Summary:
    """One line for each pipe, under the count of each verdict."""
    counts = Counter(map(_verdict, rows))
    counted = [f"{word} in {counts[word]:,}" for word in _ORDER if counts[word]]
    verdict = f"{', '.join(counted)} of {len(rows):,} {'pipe' if len(rows) == 1 else 'pipes'}"
    notes = [f"{message[0].upper()}{message[1:]}." for message in messages]
    return documents.Summary("Pipe schedule", verdict, _HEADINGS, [*map(_line, rows)], notes)


def _verdict(row: ScheduleRow) -> str:
    """The word on the row's sheet."""
    if row.verdict in ("fail", "error"):
        return row.verdict.upper()
    return "PASS" if row.complete else "INCOMPLETE"


def _line(row: ScheduleRow) -> tuple[str, ...]:
    name, ratio = row.governing
    remarks = [row.error.partition(": ")[2]] if row.error else [] if row.pipe else [*row.needs]
    if row.selected:
        remarks.append(f"Selected: {row.selected}.")
    if row.unchecked:
        remarks.append(f"Not checked: {', '.join(row.unchecked)}.")
    if row.warnings:
        remarks.append("See its warnings.")
    shown = documents.ratio_text(ratio)
    return str(row.number), row.label, row.pipe, _verdict(row), name or "", shown, " ".join(remarks)


def pages(
    rows: Sequence[ScheduleRow],
    messages: Sequence[str],
    form: str,
    system: System,
    lines: Mapping[str, str],
) -> Iterator[str]:
    """The report as text, Markdown or HTML, under the ``lines`` of a title block."""
    title_block(lines)  # refuses a bad line before the sheets are made
    sheets = [_sheet(row, lines) for row in progress(rows, "Writing sheets")]
    return documents.report(summary(rows, messages), sheets, form, system, lines)


def _sheet(row: ScheduleRow, lines: Mapping[str, str]) -> Sheet | None:
    if row._call is None:
        return None
    sheet: Sheet = row.result().sheet
    item = f"{row.label} (row {row.number})" if row.label else f"Row {row.number}"
    return sheet.with_header(**{**lines, "item": item})
