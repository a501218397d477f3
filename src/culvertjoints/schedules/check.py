"""Checks the barrel and the joint of every pipe in a schedule."""

import os
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from itertools import islice
from typing import Any

from culvertjoints.cases import files
from culvertjoints.cases.errors import ArgumentError
from culvertjoints.errors import InputError, shortened
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.schedules import layout, report, result_columns
from culvertjoints.schedules.batches import Call, run_batches
from culvertjoints.schedules.cells import content, is_placeholder
from culvertjoints.schedules.columns import Columns, label_position, read_columns
from culvertjoints.schedules.headings import is_heading
from culvertjoints.schedules.meanings import FIELDS, MEANINGS, SOURCES
from culvertjoints.schedules.outcome import ScheduleRow, rows_of
from culvertjoints.schedules.result import Checked, ScheduleResult
from culvertjoints.schedules.rows import NotGivenError, RowReader, read_settings
from culvertjoints.schedules.tables.decimal_separator import decimal_mark
from culvertjoints.schedules.tables.delimited import read_delimited
from culvertjoints.schedules.tables.frame import is_frame, read_frame
from culvertjoints.schedules.tables.table import Table, is_filled
from culvertjoints.schedules.tables.workbook import read_workbook
from culvertjoints.units import System
from culvertjoints.units.text import is_us

_SAMPLES = 200
_LISTED_ROWS = 12


def check_schedule(
    source: Any,
    *,
    columns: Mapping[str, str | None] | None = None,
    values: Mapping[str, Any] | None = None,
    units: str | None = None,
    encoding: str | None = None,
    worksheet: str | None = None,
) -> ScheduleResult:
    """Run ``check_culvert`` on every pipe in a CSV file, an .xlsx workbook or a pandas frame.

    Each pipe is checked over its range of cover, and one without a class or gauge gets the
    lightest that passes. A bad row gets the verdict "error" and spares the others; only a file that
    cannot be read as a whole raises ``InputError``.

    ``columns`` says what a heading means, as in ``{"Fill": "cover"}``, or with None that its column
    is not to be read. ``values`` holds for every row that has no value of its own, as in
    ``{"backfill": "Class II 95%"}``. Results are in ``units``, "SI" or "US", by default those of
    the first pipe's diameter. ``worksheet`` is needed where a workbook holds several schedules.
    """
    for name, given in (("columns", columns), ("values", values)):
        expect(given, name, Mapping, type(None))
    for name, word in (("encoding", encoding), ("worksheet", worksheet)):
        expect(word, name, str, type(None))
    messages: list[str] = []
    path = None
    if not is_frame(source):
        if not isinstance(source, str | os.PathLike):
            got = type(source).__name__
            raise InputError("source", f"must be a path or a pandas frame; got {got}")
        path = os.path.abspath(source)
        with open(source, "rb") as stream:
            source = files.read_bytes(stream)
        if not files.is_workbook(source):
            source = files.decode_text(source, messages.append, encoding)
    try:
        checked = check_content(
            source,
            messages.append,
            columns=columns or {},
            values=values or {},
            units=units,
            worksheet=worksheet,
        )
    except InputError as error:
        for message in messages:
            error.add_note(message)
        raise
    return ScheduleResult(checked._replace(path=path), tuple(messages))


def check_content(
    source: Any,
    notify: Callable[[str], None],
    *,
    columns: Mapping[str, str | None],
    values: Mapping[str, Any],
    units: str | None,
    worksheet: str | None,
    form: str = "csv",
) -> Checked:
    """Check the text of a CSV file, the bytes of a workbook, or a frame.

    ``notify`` hears how it is read. ``form`` is the output to come, whose limits are tested first.
    """
    system = units and read_option(units, "units", ("SI", "US"))
    settings = read_settings(values)
    table = _table(source, worksheet, notify)
    header = layout.read_header(table)

    @cache
    def samples(position: int) -> list[str]:
        rows = (cells for cells in islice(table.rows, header.body, None) if position < len(cells))
        cells = (content(row[position]) for row in rows if row != table.rows[table.header])
        return list(islice((cell for cell in cells if cell and not is_placeholder(cell)), _SAMPLES))

    places = result_columns.find_previous_results(table.rows[table.header])
    ours = set(places.values())
    found = read_columns(header.headings, samples, ours, columns, settings, notify)
    positions = {name: column.position for name, column in found.read.items()}
    roles = layout.roles(table, header, positions, ours)
    pipes = {index: role for index, role in roles.items() if role in ("pipe", "empty")}
    _say_rows(table, roles, max(positions.values(), default=0), notify)
    if "pipe" not in pipes.values():
        raise InputError("file", "has a header but no rows that are pipes")
    report.require_writable(form, table, len(pipes), notify)
    numeric = [position for name, position in positions.items() if MEANINGS[name]]
    typed = (table.rows[i][at] for i in pipes for at in numeric if at < len(table.rows[i]))
    mark = decimal_mark(typed, table.delimiter)
    reader = RowReader(found, settings, mark)
    rows = _check_rows(table, pipes, found, reader, header.headings, ours)
    for name, count in reader.passed_over.items():
        why = "which give their own or have a kind of pipe that it does not fit"
        what = f"the {name} that is set for all rows"
        notify(f"{what} is not used in {count:,} of {len(rows):,} rows, {why}")
    return Checked(
        table=table,
        rows=rows,
        headers=[table.header, *(index for index, role in roles.items() if role == "header")],
        body=header.body,
        earlier=places,
        kept=result_columns.typed_text(table, places, rows, notify),
        system=_system(system, rows),
        mark=mark,
    )


def _table(source: Any, worksheet: str | None, notify: Callable[[str], None]) -> Table:
    if isinstance(source, bytes):
        return read_workbook(source, is_heading, worksheet, notify)
    if worksheet is not None:
        raise ArgumentError("worksheet", "goes with a workbook, and this is not one")
    return (read_delimited if isinstance(source, str) else read_frame)(source, is_heading)


def _say_rows(
    table: Table, roles: Mapping[int, str], last: int, notify: Callable[[str], None]
) -> None:
    others = [i for i, role in roles.items() if role == "other" and is_filled(table.rows[i])]
    short = [i for i, role in roles.items() if role == "pipe" and len(table.rows[i]) <= last]
    for indexes, what in (
        (others, "rows that are not pipes, and pass through unchecked"),
        (short, "rows with fewer cells than the header, the rest being taken as empty"),
    ):
        if indexes:
            more = len(indexes) - _LISTED_ROWS
            listed = ", ".join(str(index + 1) for index in indexes[:_LISTED_ROWS])
            notify(f"{what}: {listed}" + (f" and {more:,} more" if more > 0 else ""))


def _check_rows(
    table: Table,
    pipes: Mapping[int, str],
    columns: Columns,
    reader: RowReader,
    headings: Sequence[str],
    ours: set[int],
) -> dict[int, ScheduleRow]:
    at = label_position(headings, columns, ours)

    def name_of(index: int) -> tuple[int, str]:
        cells = table.rows[index]
        return index + 1, shortened(content(cells[at])) if 0 <= at < len(cells) else ""

    calls: dict[int, Call] = {}
    rows: dict[int, ScheduleRow] = {}
    for index, role in pipes.items():
        try:
            if role == "empty":
                raise NotGivenError("", "Give the pipe's size, type and cover.")
            if is_filled(table.rows[index][table.width :]):
                problem = (
                    "has more cells than the header; a cell that holds the delimiter needs quotes"
                )
                raise InputError("", problem)
            calls[index] = reader.call(table.rows[index])
        except Exception as error:  # even a fault of ours in one row must spare the others
            rows[index] = _unchecked(*name_of(index), error, columns)
    for indexes, outcome in run_batches(calls):
        if isinstance(outcome, Exception):
            rows[indexes[0]] = _unchecked(*name_of(indexes[0]), outcome, columns)
        else:
            some = rows_of(outcome, [calls[i] for i in indexes], [*map(name_of, indexes)])
            rows.update(zip(indexes, some, strict=True))
    return {index: rows[index] for index in pipes}


def _unchecked(number: int, label: str, error: Exception, columns: Columns) -> ScheduleRow:
    """A row that has no result, with the reason."""
    if not isinstance(error, InputError):
        error = InputError(
            "", f"internal error: {type(error).__name__}: {shortened(str(error), 200)}"
        )
    where = _column_of(error.field, columns)
    if isinstance(error, NotGivenError):
        need = f"Column {where} {error.problem}: give it a value." if where else error.problem
        return ScheduleRow(number=number, label=label, verdict="not checked", needs=(need,))
    line = f"row {number}{f', column {where}' if where else ''}: {error.problem}"
    return ScheduleRow(number=number, label=label, verdict="error", error=line)


def _column_of(field: str, columns: Columns) -> str:
    """The heading of the column that fills a field, or else the field's own name."""
    field = field.rpartition(".")[2]
    names = [field, *(name for name in FIELDS if FIELDS[name].name == field)]
    names += SOURCES.get(field, ())
    return next((columns.read[name].heading for name in names if name in columns.read), field)


def _system(asked: str | None, rows: Mapping[int, ScheduleRow]) -> System:
    if asked:
        return "US" if asked == "US" else "SI"
    forms = (row._call.form for row in rows.values() if row._call)
    units = (unit for form in forms for key, unit in form.varying if key[1] == "inside_diameter")
    return "US" if is_us(next(units, "") or "") else "SI"
