"""What a sheet shows, as tables of text that every rendering shares."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.report import numbers
from culvertjoints.report.record import Column, Record, Step
from culvertjoints.sources import PUBLICATIONS
from culvertjoints.units import Kind, System

# A longer table of cases shows only its first and last rows.
CASE_ROWS = 12


class Table(NamedTuple):
    """Rows of text. ``align`` has a letter for each column: l for left, r for right, and e for an
    equation or symbol."""

    heading: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str


class Page(NamedTuple):
    """A whole sheet as text."""

    title: str
    tables: list[Table]
    verdict: str
    notes: Sequence[str]
    footer: list[str]


def page(sheet: Record, system: System) -> Page:
    """Lay a sheet out in a system of units."""
    tables = _case_tables(sheet, system) if sheet.shape else _step_tables(sheet, system)
    sources = [step.source for step in sheet.steps] + [c.source for c in sheet.checks.values()]
    cited = " ".join([*sources, *sheet.notes])
    footer = [f"{p.short}: {p.full}." for p in PUBLICATIONS if p.short in cited]
    if sheet.shape:
        footer = ["The whole sheet of one case is result.sheet.case(index)."]
    notes = [f"{name} is not checked. {needs}" for name, needs, _ in sheet.left_out if needs]
    notes += [f"Warning: {note}" if note in sheet.warnings else note for note in sheet.notes]
    footer.append(f"Calculated with culvertjoints {sheet.version}.")
    return Page(sheet.title, tables, verdict(sheet), notes, footer)


def verdict(sheet: Record) -> str:
    """The outcome in one line, naming what failed and what would complete it."""
    words = sheet.verdict
    if words is None:
        return ""
    line = next(word for word in ("FAIL", "INCOMPLETE", "PASS") if np.any(words == word))
    if sheet.shape:
        count = np.count_nonzero(words == line)
        line += (
            f" in all {count} cases"
            if count == words.size
            else f" in {count} of {words.size} cases"
        )
    if failed := [name for name, check in sheet.checks.items() if not np.all(check.ok)]:
        line += f": {', '.join(failed)}"
    doubts = [f"not checked: {', '.join(sheet.unchecked)}"] * bool(sheet.unchecked)
    doubts += ["see the warnings"] * bool(sheet.warnings)
    return line + (f" ({'; '.join(doubts)})" if doubts else "")


def _step_tables(sheet: Record, system: System) -> list[Table]:
    tables = [_steps("Inputs", sheet.inputs, system)]
    for heading, steps, columns, case, _ in sheet.sections:
        heading += f" ({case})" if case else ""
        if steps:
            tables.append(_steps(heading, steps, system))
        if columns:
            tables.append(_columns("" if steps else heading, columns, system))
    rows = [
        (
            name,
            numbers.with_unit(_si(check.demand), check.kind, system),
            numbers.with_unit(_si(check.capacity), check.kind, system),
            numbers.ratio(check.ratio, check.ok),
            _word(check.ok),
            check.case,
            check.source,
        )
        for name, check in sheet.checks.items()
    ]
    header = ("Check", "Demand", "Capacity", "Ratio", "Result", "Load case", "Source")
    return [*tables, Table("Checks", header, rows, "lrrrlll")] if rows else tables


def _steps(heading: str, steps: Sequence[Step], system: System) -> Table:
    rows = []
    for description, equation, si, kind, source in steps:
        value = numbers.bare(si, kind, system)
        if kind is None and not equation:
            equation, value = value, ""  # words would widen the column of numbers
        rows.append((description, equation, value, kind.shown_in(system) if kind else "", source))
    return Table(heading, (), rows, "lerll")


def _columns(heading: str, columns: Sequence[Column], system: System) -> Table:
    header, cells = [], []
    for words, values, kind in columns:
        if isinstance(kind, list):
            header.append(words)
            cells.append(
                [numbers.with_unit(*row, system) for row in zip(values, kind, strict=True)]
            )
        else:
            header.append(_heading(words, kind, system))
            cells.append([numbers.bare(value, kind, system) for value in values])
    align = "".join("r" if column.kind else "l" for column in columns)
    return Table(heading, header, list(zip(*cells, strict=True)), align)


def _case_tables(sheet: Record, system: System) -> list[Table]:
    shown = [*(step for step in sheet.inputs if np.ndim(step.si)), *sheet.summary]
    header = ["Case", *(_heading(step.description, step.kind, system) for step in shown)]
    ok = sheet.ok
    if ok is not None:
        header += ["Largest ratio", "Check", "Result"]

    def row(flat: int) -> list[str]:
        index = np.unravel_index(flat, sheet.shape)
        cells = [", ".join(map(str, index))]
        for step in shown:
            value = np.broadcast_to(step.si, sheet.shape)[index]
            cells.append(numbers.bare(value, step.kind, system))
        if ok is not None:
            checks = sheet.checks
            name = max(checks, key=lambda n: (not checks[n].ok[index], checks[n].ratio[index]))
            cells += [numbers.ratio(checks[name].ratio[index], ok[index]), name, _word(ok[index])]
        return cells

    size, half = int(np.prod(sheet.shape)), CASE_ROWS // 2
    if size <= CASE_ROWS:
        rows = [row(flat) for flat in range(size)]
    else:
        rows = [*map(row, range(half)), ["…"] * len(header), *map(row, range(size - half, size))]
    return [Table(f"{size} cases", header, rows, "r" * len(header))]


def _heading(words: str, kind: Kind | None, system: System) -> str:
    return f"{words} ({kind.shown_in(system)})" if kind and kind.metric else words


def _si(value: Any) -> Any:
    return getattr(value, "magnitude", value)


def _word(ok: bool) -> str:
    return "pass" if ok else "FAIL"
