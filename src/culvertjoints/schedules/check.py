"""Checks the barrel and the joint of every pipe in a schedule."""

import os
from collections.abc import Mapping
from typing import Any, Literal

from culvertjoints.cases import files
from culvertjoints.cases.errors import ArgumentError, UnclearError
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError, shortened
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.schedules import report, result_columns
from culvertjoints.schedules.batches import Call, run_batches
from culvertjoints.schedules.cells import content
from culvertjoints.schedules.columns import Columns, column_for, label_position
from culvertjoints.schedules.layout import KnownHeadings
from culvertjoints.schedules.meanings import in_words
from culvertjoints.schedules.outcome import ScheduleRow, rows_of
from culvertjoints.schedules.reading import Layout, Options, Reading
from culvertjoints.schedules.result import Checked, ScheduleResult
from culvertjoints.schedules.rows import NotGivenError
from culvertjoints.schedules.suggestions import suggest
from culvertjoints.schedules.tables.delimited import read_delimited
from culvertjoints.schedules.tables.frame import Frame, is_frame, read_frame
from culvertjoints.schedules.tables.table import Notify, Table
from culvertjoints.schedules.tables.workbook import read_workbook
from culvertjoints.units import System
from culvertjoints.units.text import is_us


@public
def check_schedule(
    source: str | os.PathLike[str] | Frame,
    *,
    columns: Mapping[str, str | None] | None = None,
    values: Mapping[str, Any] | None = None,
    terms: Mapping[str, str | None] | None = None,
    units: Literal["SI", "US"] | None = None,
    encoding: str | None = None,
    worksheet: str | None = None,
) -> ScheduleResult:
    """Run ``check_culvert`` on every pipe in a CSV file, an .xlsx workbook or a pandas frame.

    Each pipe is checked over its range of cover, and a new one without a class or gauge gets the
    lightest that passes. A bad row gets the verdict "error" and spares the others.

    Parameters
    ----------
    source : path or pandas.DataFrame
        The schedule. A row needs a size, a kind of pipe, and a cover or its levels.
    columns : dict
        What a heading means, as in ``{"Fill": "cover (ft)"}``. None leaves its column unread.
    values : dict
        A value for every row that has none of its own, as in ``{"backfill": "Class II 95%"}``.
    terms : dict
        What a word or a whole cell means, as in ``{"Plastic": "HDPE", "-1": ""}``. An empty
        meaning says that it changes nothing. "Material:1" holds only in the column "Material".
    units : {"SI", "US"}
        The units of the results. By default they are those of the first pipe's diameter.
    encoding : str
        The encoding of a CSV file. By default it is detected from the bytes.
    worksheet : str
        The worksheet to check. It is needed where a workbook holds several schedules.

    Returns
    -------
    ScheduleResult
        A row for each pipe, with messages that say how the file was read.

    Raises
    ------
    InputError
        Only for a file that cannot be read as a whole. Its message suggests arguments that help.
    """
    for name, given in (("columns", columns), ("values", values), ("terms", terms)):
        expect(given, name, Mapping, type(None))
    for name, word in (("encoding", encoding), ("worksheet", worksheet)):
        expect(word, name, str, type(None))
    messages: list[str] = []
    path = None
    data: Any = source
    if not is_frame(source):
        if not isinstance(source, str | os.PathLike):
            got = type(source).__name__
            raise InputError("source", f"must be a path or a pandas frame; got {got}")
        path = os.path.abspath(source)
        with open(source, "rb") as stream:
            data = files.read_bytes(stream)
        if not files.is_workbook(data):
            data = files.decode_text(data, messages.append, encoding)
    options = Options(columns or {}, values or {}, terms or {})
    try:
        checked = check_content(data, options, messages.append, units=units, worksheet=worksheet)
    except InputError as error:
        for message in messages:
            error.add_note(message)
        raise
    return ScheduleResult(checked._replace(path=path), tuple(map(str, messages)))


def check_content(
    source: Any,
    options: Options,
    notify: Notify,
    *,
    units: str | None = None,
    worksheet: str | None = None,
    output: report.Output = report.CSV,
) -> Checked:
    """Check the text of a CSV file, the bytes of a workbook, or a frame.

    ``notify`` hears how it is read. The limits of the ``output`` to come are tested first.
    """
    system = units and read_option(units, "units", ("SI", "US"))
    table = _read_table(source, KnownHeadings(options.columns), worksheet, notify)
    reading = Reading(table, options, notify)
    try:
        found = reading.read_layout()
    except UnclearError as error:
        error.suggestions = suggest(table, options)
        raise
    report.require_writable(output, table, len(found.pipes), notify)
    rows = _check_rows(reading, found)
    has_refusals = any(row.verdict == "error" for row in rows.values())
    return Checked(
        table=table,
        rows=rows,
        headers=found.headers,
        body=reading.header.body,
        earlier=reading.previous,
        kept=result_columns.typed_text(table, reading.previous, rows, notify),
        system=_system(system, rows),
        mark=found.mark,
        suggestions=suggest(table, options) if has_refusals else (),
    )


def _read_table(
    source: Any, headings: KnownHeadings, worksheet: str | None, notify: Notify
) -> Table:
    if isinstance(source, bytes):
        return read_workbook(source, headings, worksheet, notify)
    if worksheet is not None:
        raise ArgumentError("worksheet", "goes with a workbook, and this is not one")
    return (read_delimited if isinstance(source, str) else read_frame)(source, headings)


def _check_rows(reading: Reading, found: Layout) -> dict[int, ScheduleRow]:
    at = label_position(reading.header.headings, found.columns, reading.skipped)

    def name_of(index: int) -> tuple[int, str]:
        cells = reading.table.rows[index]
        return index + 1, shortened(content(cells[at])) if 0 <= at < len(cells) else ""

    calls: dict[int, Call] = {}
    rows: dict[int, ScheduleRow] = {}
    for index, call in reading.read_rows(found):
        if isinstance(call, Exception):
            rows[index] = _unchecked(*name_of(index), call, found.columns)
        else:
            calls[index] = call
    for indexes, outcome in run_batches(calls):
        if isinstance(outcome, Exception):
            rows[indexes[0]] = _unchecked(*name_of(indexes[0]), outcome, found.columns)
        else:
            some = rows_of(outcome, [calls[i] for i in indexes], [*map(name_of, indexes)])
            rows.update(zip(indexes, some, strict=True))
    return {index: rows[index] for index in found.pipes}


def _unchecked(number: int, label: str, error: Exception, columns: Columns) -> ScheduleRow:
    """Return a row that has no result, with the reason."""
    if not isinstance(error, InputError):
        problem = f"internal error: {type(error).__name__}: {shortened(str(error), 200)}"
        error = InputError("", problem)
    column = column_for(error.field, columns)
    where = column.heading if column else error.field.rpartition(".")[2]
    if isinstance(error, NotGivenError):
        heading = where if column else in_words(where)
        need = f"Column {heading} {error.problem}: give it a value." if where else error.problem
        return ScheduleRow(number=number, label=label, verdict="not checked", needs=(need,))
    line = f"row {number}{f', column {where}' if where else ''}: {error.problem}"
    return ScheduleRow(number=number, label=label, verdict="error", error=line, error_column=where)


def _system(asked: str | None, rows: Mapping[int, ScheduleRow]) -> System:
    if asked:
        return "US" if asked == "US" else "SI"
    forms = (row._call.form for row in rows.values() if row._call)
    units = (unit for form in forms for key, unit in form.varying if key[1] == "inside_diameter")
    return "US" if is_us(next(units, "") or "") else "SI"
