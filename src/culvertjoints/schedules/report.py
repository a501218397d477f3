"""A schedule as a document: a summary table, then each pipe's sheet."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from culvertjoints.cases.files import SHEET_FORMATS
from culvertjoints.errors import InputError
from culvertjoints.progress import progress
from culvertjoints.report import Sheet, documents
from culvertjoints.report.header import title_block
from culvertjoints.schedules.outcome import ScheduleRow
from culvertjoints.schedules.tables import archive
from culvertjoints.schedules.tables.table import MAX_CELL_LENGTH, MAX_ROWS, Notify, Table
from culvertjoints.spreadsheets import openpyxl
from culvertjoints.units import System, in_display_units, kinds

MAX_SHEETS = 1_000
#: Laying out a sheet for print takes seconds.
MAX_PDF_SHEETS = 50
MAX_PDF_SUMMARY_ROWS = 2_000
#: The most rows that a terminal is shown.
MAX_SHOWN_ROWS = 200
#: About as many results as a row gets.
_ADDED_CELLS = 34
#: The words for a row, the worst first.
_VERDICTS = ("FAIL", "ERROR", "INCOMPLETE", "SPECIFIED", "PASS")
#: A name in Python's spelling, unless it stands in quotation marks as the user's own text.
_PYTHON_NAME = re.compile(r"""('[^']*'|"[^"]*")|(?<=[a-z])_(?=[a-z])""")


class Output(NamedTuple):
    """A format to write, and for a report whether its summary stands alone."""

    format: str
    summary_only: bool = False


CSV = Output("csv")


def require_writable(output: Output, table: Table, pipes: int, notify: Notify) -> None:
    """Refuse an output that is past its limit or lacks its extra, and say what it will lose."""
    most = MAX_ROWS if output.summary_only else MAX_SHEETS
    if output.format == "pdf":
        most = MAX_PDF_SUMMARY_ROWS if output.summary_only else MAX_PDF_SHEETS
    if output.format in SHEET_FORMATS and pipes > most:
        what = "a PDF" if output.format == "pdf" else "a report"
        problem = f"has {pipes:,} pipes, and the limit for {what} is {most:,}"
        raise InputError("file", f"{problem}: write CSV or the summary alone, or check it in parts")
    if output.format in ("xlsx", "xlsm"):
        _ = openpyxl.Workbook
        if (cells := len(table.rows) * (table.width + _ADDED_CELLS)) > archive.MAX_WORKBOOK_CELLS:
            problem = f"would make a workbook of {cells:,} cells"
            raise InputError("file", f"{problem}, and the limit is {archive.MAX_WORKBOOK_CELLS:,}")
        lost = [*getattr(table.original, "lost", ())]
        if any(len(cell) > MAX_CELL_LENGTH for cells in table.rows for cell in cells):
            lost.append(archive.LONG_TEXT)
        if output.format == "xlsm" and "macros" not in lost:
            raise InputError("file", "has no macros, so its copy must end in .xlsx")
        if output.format == "xlsm":
            lost.remove("macros")
        if lost:
            what = ", ".join(dict.fromkeys(lost))
            notify(f"the copy may lack the workbook's {what}: keep the original")


def summary(
    rows: Sequence[ScheduleRow], messages: Sequence[str], system: System
) -> documents.Summary:
    """Return one line for each pipe, under the count of each verdict."""
    counts = Counter(map(_verdict, rows))
    counted = [f"{word} in {counts[word]:,}" for word in _VERDICTS if counts[word]]
    verdict = f"{', '.join(counted)} of {len(rows):,} {'pipe' if len(rows) == 1 else 'pipes'}"
    notes = [f"{message[0].upper()}{message[1:].removesuffix('.')}." for message in messages]
    notes += _assumptions(rows)
    cover = f"Cover ({kinds.LENGTH.shown_in(system)})"
    headings = ("Row", "Item", "Pipe", cover, "Barrel", "Joint", "Governing check", "Ratio")
    lines = [_line(row, system) for row in rows]
    return documents.Summary("Pipe schedule", verdict, (*headings, "Remarks"), lines, notes)


def short_table(rows: Sequence[ScheduleRow], system: System) -> str:
    """Return the summary for a terminal: without remarks, and of a long schedule the worst rows."""
    whole = summary(rows, (), system)
    by_verdict = sorted(range(len(rows)), key=lambda i: _VERDICTS.index(_verdict(rows[i])))
    shown = [whole.rows[index][:-1] for index in sorted(by_verdict[:MAX_SHOWN_ROWS])]
    notes = [f"Only the {MAX_SHOWN_ROWS} worst rows are shown."] if len(shown) < len(rows) else []
    return whole._replace(headings=whole.headings[:-1], rows=shown, notes=notes).for_console()


def _assumptions(rows: Sequence[ScheduleRow]) -> list[str]:
    """Return what the rows leave to the library, so that a summary can be read alone."""
    assumed = Counter(item for row in rows for item in row.assumed.split("; ") if item)
    checked = sum(bool(row.pipe) for row in rows)
    items = [
        item if count == checked else f"{item} ({count:,} of {checked:,} pipes)"
        for item, count in assumed.items()
    ]
    return [f"Assumed: {'; '.join(items)}."] if items else []


def _verdict(row: ScheduleRow) -> str:
    """Return the worst of the verdicts on a row's parts."""
    if row.verdict in ("fail", "error"):
        return row.verdict.upper()
    if row.verdicts:
        return min(row.verdicts.values(), key=_VERDICTS.index)
    return "PASS" if row.complete else "INCOMPLETE"


def _line(row: ScheduleRow, system: System) -> tuple[str, ...]:
    name, ratio = row.governing
    remarks = [] if row.pipe else [*row.needs]
    if row.error:
        error = _PYTHON_NAME.sub(lambda found: found[1] or " ", row.error).removesuffix(".")
        remarks = [f"{error[0].upper()}{error[1:]}."]
    if row.selected:
        remarks.append(f"{'Needs' if row.existing else 'Selected'}: {row.selected}.")
    if row.unchecked:
        remarks.append(f"Not checked: {', '.join(map(row.check_label, row.unchecked))}.")
    remarks += row.warnings
    parts = [row.verdicts.get(part, _verdict(row)) for part in ("barrel", "joint")]
    return (
        str(row.number),
        row.label,
        row.pipe,
        _covers(row, system),
        *parts,
        row.check_label(name) if name else "",
        documents.ratio_text(ratio),
        " ".join(remarks),
    )


def _covers(row: ScheduleRow, system: System) -> str:
    per_meter = in_display_units(1.0, kinds.LENGTH, system)
    shown = (f"{round(cover * per_meter, 2):g}" for cover in row.covers_in_meters())
    return " to ".join(dict.fromkeys(shown))


def pages(
    rows: Sequence[ScheduleRow],
    messages: Sequence[str],
    output: Output,
    system: System,
    lines: Mapping[str, str],
) -> Iterator[str]:
    """Return the report as text, Markdown or HTML, under the ``lines`` of a title block."""
    title_block(lines)  # refuses a bad line before the sheets are made
    sheets: list[Sheet | None] = [None] * len(rows)
    if not output.summary_only:
        sheets = [_sheet(row, lines) for row in progress(rows, "Writing sheets")]
    form = "html" if output.format == "pdf" else output.format
    return documents.report(summary(rows, messages, system), sheets, form, system, lines)


def _sheet(row: ScheduleRow, lines: Mapping[str, str]) -> Sheet | None:
    if row._call is None:
        return None
    sheet: Sheet = row.result().sheet
    item = f"{row.label} (row {row.number})" if row.label else f"Row {row.number}"
    return sheet.with_header(**{**lines, "item": item})
