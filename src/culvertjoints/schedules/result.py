"""A checked schedule, and the forms in which it is handed back."""

import codecs
import json
import os
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple, get_args

from culvertjoints.cases import files
from culvertjoints.cases.encode import encode
from culvertjoints.cases.errors import Suggestion
from culvertjoints.cases.names import FORMAT
from culvertjoints.errors import InputError
from culvertjoints.report import documents
from culvertjoints.schedules import layout, report, result_columns
from culvertjoints.schedules.outcome import RowVerdict, ScheduleRow
from culvertjoints.schedules.tables import frame, workbook_copy
from culvertjoints.schedules.tables.table import Additions, Table, is_filled, merged_rows
from culvertjoints.spreadsheets import Value, write_delimited
from culvertjoints.units import System
from culvertjoints.version import __version__
from culvertjoints.writing import atomic_write


class Checked(NamedTuple):
    """A table and its pipes, by the index of their rows.

    ``headers`` are the rows that take the results' headings, and ``body`` is the first row below
    the header. ``earlier`` holds the positions of an earlier run's results, and ``kept`` what the
    user typed among those. ``mark`` is the file's decimal mark.
    """

    table: Table
    rows: Mapping[int, ScheduleRow]
    headers: Sequence[int]
    body: int
    earlier: Mapping[str, int]
    kept: Mapping[int, str]
    system: System
    mark: str
    path: str | None = None
    suggestions: tuple[Suggestion, ...] = ()

    def additions(self) -> Additions:
        """Return the results as cells to put in the table."""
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
        positions = [position for position, _ in places.values()]
        minor = frozenset(
            at for name, (at, _) in places.items() if name not in result_columns.MAJOR
        )
        return Additions(positions, values, marks, minor, range(self.body, max(self.rows) + 1))

    def header_rows(self) -> set[int]:
        """Return the indexes of the header's tiers, and of its repeats."""
        return {*self.headers, *range(self.table.header, self.body)}


class ScheduleResult:
    """A checked schedule. Printing it gives one line for each pipe.

    Attributes
    ----------
    rows : tuple of ScheduleRow
        The pipes, in the order of the file.
    messages : tuple of str
        Which column and term was read as what, and which columns and rows were not used.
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
    def ready(self) -> bool:
        """Whether every pipe's barrel and joint are each "PASS" or "SPECIFIED"."""
        return all(row.ready for row in self.rows)

    @property
    def passed_over(self) -> tuple[int, ...]:
        """The numbers of the filled rows that are neither pipes nor the header."""
        checked, headers = self._checked, self._checked.header_rows()
        return tuple(
            index + 1
            for index, cells in enumerate(checked.table.rows)
            if index not in checked.rows and index not in headers and is_filled(cells)
        )

    @property
    def counts(self) -> dict[str, int]:
        """Every filled row of the file, counted once.

        The keys are "pass", "fail", "not checked", "error", "header" and "passed over". The last
        includes the rows of a workbook's other sheets.
        """
        table, verdicts = self._checked.table, Counter(row.verdict for row in self.rows)
        return {
            **{verdict: verdicts[verdict] for verdict in get_args(RowVerdict)},
            "header": sum(is_filled(table.rows[index]) for index in self._checked.header_rows()),
            "passed over": len(self.passed_over) + sum(count for _, count in table.other_sheets),
        }

    @property
    def suggestions(self) -> tuple[Suggestion, ...]:
        """Arguments that would free rows with errors. Each is a guess, and none was applied."""
        return self._checked.suggestions

    @property
    def errors(self) -> tuple[str, ...]:
        """A line for each bad row, naming its number and its column."""
        return tuple(row.error for row in self.rows if row.error)

    def to_frame(self) -> Any:
        """Return the schedule with its results, as a pandas frame. It needs the extra "frames".

        A frame that was checked keeps its index and its values. A file's rows come as text, indexed
        by their numbers.
        """
        table = self._checked.table
        body = range(table.header + 1, len(table.rows))
        return frame.to_frame(table, self._checked.additions(), body)

    def html(self, **title_block: str) -> str:
        """Return one printable report: a summary, then each pipe's sheet.

        Parameters
        ----------
        **title_block : str
            ``project``, ``prepared_by``, ``checked_by`` and ``date``.
        """
        return b"".join(self._encoded(report.Output("html"), False, title_block)).decode()

    def save(
        self, path: str | os.PathLike[str], *, summary: bool = False, **title_block: str
    ) -> None:
        """Write the schedule with its results, or the report.

        A write that fails leaves any earlier file whole.

        Parameters
        ----------
        path : path
            Its ending says the format: .csv, .tsv, .xlsx or .json for the schedule, and .html, .md
            or .pdf for the report.
        summary : bool, default False
            Whether to write the report's summary alone, without the sheets.
        **title_block : str
            ``project``, ``prepared_by``, ``checked_by`` and ``date``.
        """
        if self._checked.path and files.is_same_file(path, self._checked.path):
            raise InputError("path", "is the input file, which would be lost")
        form = files.output_format(path, None, files.TABLE_FORMATS)
        if summary and form not in files.SHEET_FORMATS:
            raise InputError("summary", "goes with a report: end the path in .html, .md or .pdf")
        atomic_write(path, self._encoded(report.Output(form, summary), True, title_block))

    def _encoded(
        self, output: report.Output, is_file: bool, title_block: Mapping[str, str]
    ) -> Iterator[bytes]:
        checked, table = self._checked, self._checked.table
        form = output.format
        report.require_writable(output, table, len(self.rows), lambda _: None)
        if form in ("xlsx", "xlsm"):
            macros = form == "xlsm"
            yield workbook_copy.write_workbook(table, checked.additions(), checked.mark, macros)
            return
        if form in files.SHEET_FORMATS:
            pieces = report.pages(self.rows, self.messages, output, checked.system, title_block)
        elif form == "json":
            pieces = self._json(title_block)
        else:
            if is_file:
                yield codecs.BOM_UTF8  # without which Excel does not read UTF-8
            delimiter = "\t" if form == "tsv" else table.delimiter or ","
            mark = checked.mark or ("," if delimiter == ";" else ".")
            pieces = write_delimited(merged_rows(table, checked.additions()), delimiter, mark)
        yield from files.encoded(pieces, form)

    def _json(self, title_block: Mapping[str, str]) -> Iterator[str]:
        """Yield the header's cells and each row's, with the results under their headings."""
        table, additions = self._checked.table, self._checked.additions()
        head = {"format": FORMAT, "check": "schedule", "version": __version__, **title_block}
        head |= {"ok": self.ok, "complete": self.complete, "ready": self.ready}
        head |= {"counts": self.counts, "messages": self.messages}
        yield json.dumps(head).removesuffix("}") + ', "rows": ['
        headings, ours = additions.values(table.header) or (), set(self._checked.earlier.values())
        for index, cells in enumerate(table.rows):
            own = [cell for position, cell in enumerate(cells) if position not in ours]
            row: dict[Any, Any] = {"row": index + 1, "cells": own}
            if index in self._checked.rows:
                row |= zip(headings, encode(additions.values(index)), strict=True)
                checked = self._checked.rows[index]
                row |= {"ready": checked.ready, "error_column": checked.error_column}
            yield ("," if index else "") + "\n  " + json.dumps(row)
        yield "\n]}\n"

    def __bool__(self) -> bool:
        raise TypeError("a result is neither true nor false: test its .ok")

    def __repr__(self) -> str:
        return self._summary().for_console()

    def _repr_html_(self) -> str:
        return self._summary().for_notebook()

    def _summary(self) -> documents.Summary:
        suggested = [f"if it is true, {suggestion}" for suggestion in self.suggestions]
        return report.summary(self.rows, (*self.messages, *suggested), self._checked.system)
