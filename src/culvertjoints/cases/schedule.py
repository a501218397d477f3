"""Checks the joint of every row in a pipe schedule."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from culvertjoints.cases.columns import (
    NUMERIC,
    FieldColumn,
    field_columns,
    is_field,
    row_arguments,
    split_heading,
)
from culvertjoints.cases.spreadsheet import Table, decimal_mark, read_table, write_table
from culvertjoints.design.joint.check import check_joint
from culvertjoints.design.joint.demand import EFFECTS
from culvertjoints.errors import InputError
from culvertjoints.progress import progress
from culvertjoints.units import System, in_display_units

RESULTS = (
    *EFFECTS,
    *(f"{name}_ratio" for name in EFFECTS),
    "verdict",
    "not_checked",
    "error",
    "check_notes",
)


class Outcome(NamedTuple):
    """One row's verdict, its numbers in SI and its words, by the names of ``RESULTS``."""

    numbers: dict[str, float]
    words: dict[str, str]
    system: System | None = None


class CheckedSchedule(NamedTuple):
    """The schedule with its results as CSV, a line for each bad row, and whether any failed."""

    text: str
    errors: list[str]
    failed: bool


def check_schedule(
    text: str, warn: Callable[[str], None], units: System | None = None
) -> CheckedSchedule:
    """Check every row. Results are in ``units``, by default those of the first row's diameter."""
    table = _without_old_results(read_table(text, is_field, warn))
    columns, width = field_columns(table.header, warn), len(table.header)
    for number, cells in table.rows:
        if len(cells) <= max(column.position for column in columns.values()):
            warn(f"row {number} has fewer cells than the header; the rest are taken as empty")
        cells += [""] * (width - len(cells))
    numeric = [column.position for name, column in columns.items() if name in NUMERIC]
    mark = decimal_mark((cells[i] for _, cells in table.rows for i in numeric), table.delimiter)
    outcomes = [
        _check_row(number, cells, width, columns, mark)
        for number, cells in progress(table.rows, "Checking rows")
    ]
    mark = mark or ("," if table.delimiter == ";" else ".")
    system = units or next((outcome.system for outcome in outcomes if outcome.system), "SI")
    rows = [
        [*cells[:width], *_cells(outcome, system, mark), *cells[width:]]
        for (_, cells), outcome in zip(table.rows, outcomes, strict=True)
    ]
    return CheckedSchedule(
        write_table([[*table.header, *_headings(table.header, system)], *rows], table.delimiter),
        [outcome.words["error"] for outcome in outcomes if "error" in outcome.words],
        any(outcome.words["verdict"] == "fail" for outcome in outcomes),
    )


def _without_old_results(table: Table) -> Table:
    """A checked schedule can be edited and run again: its stale results make way."""
    names = [split_heading(heading)[0] for heading in table.header]
    ours = (f"result_{name}" if f"result_{name}" in names else name for name in RESULTS)
    stale = {names.index(name) for name in ours if name in names}
    # A schedule may have a "verdict" or a "shear" of its own, but hardly beside these.
    if len(stale) < 2 or not {"shear_ratio", "not_checked", "check_notes"} & set(names):
        return table

    def kept(cells: list[str]) -> list[str]:
        return [cell for position, cell in enumerate(cells) if position not in stale]

    return Table(kept(table.header), [(n, kept(cells)) for n, cells in table.rows], table.delimiter)


def _check_row(
    number: int, cells: Sequence[str], width: int, columns: Mapping[str, FieldColumn], mark: str
) -> Outcome:
    if any(cell.strip() for cell in cells[width:]):
        problem = "has more cells than the header; a cell that holds the delimiter needs quotes"
        return Outcome({}, {"verdict": "error", "error": f"row {number}: {problem}"})
    try:
        arguments, unused = row_arguments(cells, columns, mark)
        result = check_joint(**arguments)
    except InputError as error:
        column = columns.get(error.field) or columns.get(f"factors_{error.field}")
        where = f"row {number}, column {column.heading if column else error.field}"
        return Outcome({}, {"verdict": "error", "error": f"{where}: {error.problem}"})
    demands = {name: getattr(result, name) for name in EFFECTS}
    numbers = {name: value.magnitude for name, value in demands.items() if value is not None}
    numbers |= {f"{name}_ratio": check.ratio for name, check in result.checks.items()}
    notes = [f"{name} is not a field of this type of pipe, and is not used." for name in unused]
    words = {
        "verdict": {True: "pass", False: "fail", None: "not checked"}[result.ok],
        "not_checked": ", ".join(result.unchecked),
        "check_notes": " ".join([*notes, *result.notes]),
    }
    return Outcome(numbers, words, result.sheet.system)


def _headings(header: Sequence[str], system: System) -> list[str]:
    taken = {split_heading(heading)[0] for heading in header}
    headings = []
    for name in RESULTS:
        unit = (
            f" ({EFFECTS[name].kind.shown_in(system).replace('·', '*')})" if name in EFFECTS else ""
        )
        headings.append(("result_" if name in taken else "") + name + unit)
    return headings


def _cells(outcome: Outcome, system: System, mark: str) -> list[str]:
    cells = dict(outcome.words)
    for name, si in outcome.numbers.items():
        value = in_display_units(si, EFFECTS[name].kind, system) if name in EFFECTS else si
        cells[name] = f"{value:.6g}".replace(".", mark)
    return [cells.get(name, "") for name in RESULTS]
