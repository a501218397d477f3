"""A checked schedule, and the forms in which it is handed back."""

import codecs
import json
import os
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from culvertjoints.cases import files
from culvertjoints.cases.encode import encode
from culvertjoints.cases.names import FORMAT
from culvertjoints.errors import InputError
from culvertjoints.schedules import layout, report, result_columns
from culvertjoints.schedules.outcome import ScheduleRow
from culvertjoints.schedules.tables import frame, workbook_copy
from culvertjoints.schedules.tables.delimited import write_delimited
from culvertjoints.schedules.tables.table import Additions, Table, Value, merged_rows
from culvertjoints.units import System
from culvertjoints.version import __version__
from culvertjoints.writing import atomic_write


class Checked(NamedTuple):
    """A table and its pipes by index. ``headers`` are the rows that take the results' headings,
    ``earlier`` the places of an earlier run's results, and ``kept`` what was typed among those."""

    table: Table
    rows: Mapping[int, ScheduleRow]
    headers: Sequence[int]
    body: int
    earlier: Mapping[str, int]
    kept: Mapping[int, str]
    system: System
    mark: str
    path: str | None = None

    def additions(self) -> Additions:
        """The results as cells to put in the table."""
        names = result_columns.result_names(self.rows.values()) + [
            result_columns.USER_NOTES
        ] * bool(self.kept)
        places = result_columns.place(
            names, self.table.rows[self.table.header], self.earlier, self.system
        )
        headers, ours = set(self.headers), list(self.earlier.values())

        def values(index: int) -> Sequence[Value] | None:
            if index in self.rows:
                return result_columns.cells_of(
                    self.rows[index], places, self.system, self.kept.get(index)
                )
            if index in headers:
                return [heading for _, heading in places.values()]
            # A row that is no longer a pipe loses its verdict, but a total of the user's stays.
            cells, verdict = (
                self.table.rows[index],
                self.earlier.get("verdict", max(ours, default=0)),
            )
            was_pipe = ours and verdict < len(cells) and cells[verdict] in result_columns.VERDICTS
            is_stale = was_pipe and index >= self.body and not layout.is_total(cells)
            return [None] * len(places) if is_stale else None

        marks = {i: row.verdict for i, row in self.rows.items() if row.verdict in ("fail", "error")}
        return Additions([position for position, _ in places.values()], values, marks)


class ScheduleResult:
    """A checked schedule. Printing it gives one line for each pipe.

    ``rows`` are the pipes, in the order of the file. ``messages`` say which column was read as
    what, and which columns and rows were not used.
    """

    def __init__(self, checked: Checked, messages: tuple[str, ...]) -> None:
        self._checked = checked
        self.rows: tuple[ScheduleRow, ...] = tuple(checked.rows.values())
        self.messages = messages

    @property
    def ok(self) -> bool | None:
        """Whether no row fails or has an error; None if nothing could be checked."""
        verdicts = {row.verdict for row in self.rows}
        return False if verdicts & {"fail", "error"} else "pass" in verdicts or None

    @property
    def complete(self) -> bool:
        """Whether every pipe was checked, with nothing unchecked and no warning."""
        return all(row.complete for row in self.rows)

    @property
    def errors(self) -> tuple[str, ...]:
        """A line for each bad row, naming its number and its column."""
        return tuple(row.error for row in self.rows if row.error)

    def to_frame(self) -> Any:
        """The schedule with its results, as a pandas frame.

        A frame that was checked keeps its index and its values. A file's rows come as text, indexed
        by their numbers.
        """
        table = self._checked.table
        body = range(table.header + 1, len(table.rows))
        return frame.to_frame(table, self._checked.additions(), body)

    def html(self, **title_block: str) -> str:
        """One printable report: a summary, then each pipe's sheet, under a title block such as
        ``project="Mill Road"``."""
        return b"".join(self._encoded("html", False, title_block)).decode()

    def save(self, path: str | os.PathLike[str], **title_block: str) -> None:
        """Write the schedule with its results (.csv, .tsv, .xlsx or .json), or the report (.html or
        .md). A write that fails leaves any earlier file whole."""
        if self._checked.path and files.is_same_file(path, self._checked.path):
            raise InputError("path", "is the input file, which would be lost")
        form = files.output_format(path, None, files.TABLE_FORMATS)
        atomic_write(path, self._encoded(form, True, title_block))

    def _encoded(self, form: str, is_file: bool, title_block: Mapping[str, str]) -> Iterator[bytes]:
        checked, table = self._checked, self._checked.table
        report.require_writable(form, table, len(self.rows), lambda _: None)
        if form in ("xlsx", "xlsm"):
            macros = form == "xlsm"
            yield workbook_copy.write_workbook(table, checked.additions(), checked.mark, macros)
            return
        if form in files.SHEET_FORMATS:
            pieces = report.pages(self.rows, self.messages, form, checked.system, title_block)
        elif form == "json":
            pieces = self._json(title_block)
        else:
            if is_file:
                yield codecs.BOM_UTF8  # without which Excel does not read UTF-8
            delimiter = "\t" if form == "tsv" else table.delimiter or ","
            mark = checked.mark or ("," if delimiter == ";" else ".")
            pieces = write_delimited(merged_rows(table, checked.additions()), delimiter, mark)
        yield from (piece.encode("utf-8", "replace") for piece in pieces)

    def _json(self, title_block: Mapping[str, str]) -> Iterator[str]:
        """The header's cells and each row's, with the results under their headings."""
        table, additions = self._checked.table, self._checked.additions()
        head = {"format": FORMAT, "check": "schedule", "version": __version__, **title_block}
        head |= {"ok": self.ok, "complete": self.complete, "messages": self.messages}
        yield json.dumps(head).removesuffix("}") + ', "rows": ['
        headings, ours = additions.values(table.header) or (), set(self._checked.earlier.values())
        for index, cells in enumerate(table.rows):
            own = [cell for position, cell in enumerate(cells) if position not in ours]
            row: dict[Any, Any] = {"row": index + 1, "cells": own}
            if index in self._checked.rows:
                row |= zip(headings, encode(additions.values(index)), strict=True)
            yield ("," if index else "") + "\n  " + json.dumps(row)
        yield "\n]}\n"

    def __bool__(self) -> bool:
        raise TypeError("a result is neither true nor false: test its .ok")

    def __repr__(self) -> str:
        return report.summary(self.rows, self.messages).for_console()

    def _repr_html_(self) -> str:
        return report.summary(self.rows, self.messages).for_notebook()
