"""Reads a whole table: its header, its columns, and each row as a call of ``check_culvert``."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import groupby, islice
from typing import Any, NamedTuple

from culvertjoints.cases.errors import Option
from culvertjoints.errors import InputError, quoted
from culvertjoints.schedules import layout
from culvertjoints.schedules.batches import Call
from culvertjoints.schedules.cells import Dismissed, content, is_placeholder
from culvertjoints.schedules.columns import Columns, read_columns
from culvertjoints.schedules.meanings import MEANINGS, in_words
from culvertjoints.schedules.result_columns import find_previous_results
from culvertjoints.schedules.rows import NotGivenError, RowReader, read_settings
from culvertjoints.schedules.tables.decimal_separator import decimal_mark
from culvertjoints.schedules.tables.table import Notify, Table, is_filled
from culvertjoints.schedules.terms import Terms

#: How many filled cells of a column are looked at to tell what it holds.
_SAMPLES = 200
_LISTED_RANGES = 40


class Options(NamedTuple):
    """What the user has said about a schedule. See ``check_schedule``."""

    columns: Mapping[str, str | None]
    values: Mapping[str, Any]
    terms: Mapping[str, str | None]

    def with_option(self, option: Option) -> "Options":
        """Return these options with one more entry, or with one replaced."""
        entries = {**getattr(self, option.argument), option.key: option.value}
        return self._replace(**{option.argument: entries})


class Reading:
    """A table whose header has been found. Its columns and rows are read on demand."""

    def __init__(self, table: Table, options: Options, notify: Notify) -> None:
        self.table, self.options, self._notify = table, options, notify
        self._settings = read_settings(options.values)
        self.header = layout.read_header(table)
        #: The positions of an earlier run's results, by name.
        self.previous = find_previous_results(table.rows[table.header])
        self.skipped = set(self.previous.values())
        self._terms = Terms(options.terms, self.header.headings, self.skipped)
        #: The rows with the user's terms replaced.
        self.rows = [
            self._terms.translate(cells) if self._is_body(index, cells) else cells
            for index, cells in enumerate(table.rows)
        ]
        self.samples: Callable[[int], list[str]] = cache(self._samples)

    def _is_body(self, index: int, cells: list[str]) -> bool:
        return index >= self.header.body and cells != self.table.rows[self.table.header]

    def _samples(self, position: int) -> list[str]:
        """Return the first filled cells of a column."""
        rows = (cells for index, cells in enumerate(self.rows) if self._is_body(index, cells))
        cells = (content(row[position]) for row in rows if position < len(row))
        return list(islice((cell for cell in cells if cell and not is_placeholder(cell)), _SAMPLES))

    def read_layout(self) -> "Layout":
        """Give each column its meaning and each row its role, and say what they are."""
        table, header, notify = self.table, self.header, self._notify
        self._terms.report(notify)
        columns = read_columns(
            header.headings,
            self.samples,
            self.skipped,
            self.options.columns,
            self._settings,
            notify,
        )
        positions = {name: column.position for name, column in columns.read.items()}
        roles = layout.roles(table._replace(rows=self.rows), header, positions, self.skipped)
        self._report_rows(roles, max(positions.values(), default=0))
        if "pipe" not in roles.values():
            raise InputError("file", "has a header but no rows that are pipes")
        pipes = {index: role for index, role in roles.items() if role in ("pipe", "empty")}
        numeric = [position for name, position in positions.items() if MEANINGS[name]]
        rows = (self.rows[index] for index in pipes)
        typed = (cells[at] for cells in rows for at in numeric if at < len(cells))
        headers = [table.header, *(index for index, role in roles.items() if role == "header")]
        return Layout(columns, pipes, headers, decimal_mark(typed, table.delimiter))

    def _report_rows(self, roles: Mapping[int, layout.Role], last_position: int) -> None:
        rows, notify = self.table.rows, self._notify
        if others := [i for i, role in roles.items() if role == "other" and is_filled(rows[i])]:
            notify(f"rows that are not pipes, and are passed over: {_row_ranges(others)}")
        for title, count in self.table.other_sheets:
            filled = f"{count:,} filled {'row' if count == 1 else 'rows'}"
            notify(f"the worksheet {quoted(title)}, with {filled}, is passed over")
        pipes = (index for index, role in roles.items() if role == "pipe")
        if short := [index for index in pipes if len(rows[index]) <= last_position]:
            what = "rows with fewer cells than the header, the rest being taken as empty"
            notify(f"{what}: {_row_ranges(short)}")

    def read_rows(self, found: "Layout") -> Iterator[tuple[int, Call | Exception]]:
        """Yield each pipe's index, with its call or the error that it raises."""
        reader = RowReader(found.columns, self._settings, found.mark)
        for index, role in found.pipes.items():
            try:
                yield index, self._read_row(reader, found.columns, index, role)
            except Exception as error:  # even a fault of ours in one row must spare the others
                yield index, error.with_traceback(None)
        for name, count in reader.passed_over.items():
            self._notify(
                f"the {in_words(name)} that is set for all rows is not used in {count:,} of "
                f"{len(found.pipes):,} rows, which give their own or have a kind of pipe that it "
                "does not fit"
            )

    def _read_row(self, reader: RowReader, columns: Columns, index: int, role: str) -> Call:
        typed, meant = self.table.rows[index], self.rows[index]
        if role == "empty":
            raise NotGivenError("", "Give the pipe's size, type and cover.")
        if is_filled(typed[self.table.width :]):
            problem = "has more cells than the header; a cell that holds the delimiter needs quotes"
            raise InputError("", problem)
        call = reader.call(meant)
        if meant is typed:
            return call
        positions = (column.position for column in columns.read.values())
        changed = (at for at in positions if at < len(typed) and meant[at] is not typed[at])
        notes = dict.fromkeys(_term_note(typed[at], meant[at]) for at in changed)
        return call._replace(notes=(*notes, *call.notes))


class Layout(NamedTuple):
    """A table's columns, the roles of the rows that stand for pipes, the rows that hold the
    header, and the file's decimal mark."""

    columns: Columns
    pipes: Mapping[int, layout.Role]
    headers: Sequence[int]
    mark: str


def _term_note(typed: str, meant: str) -> str:
    meaning = "nothing" if isinstance(meant, Dismissed) else quoted(meant)
    return f"The schedule's {quoted(content(typed))} is read as {meaning}."


def _row_ranges(indexes: Iterable[int]) -> str:
    """Return ascending indexes as row numbers, such as "1, 4 to 9"."""
    grouped = groupby(enumerate(indexes), key=lambda pair: pair[1] - pair[0])
    runs = [[index + 1 for _, index in run] for _, run in grouped]
    listed = ", ".join(
        f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run))
        for run in runs[:_LISTED_RANGES]
    )
    more = sum(map(len, runs[_LISTED_RANGES:]))
    return listed + (f" and {more:,} more, which have no verdict in the output" if more else "")
