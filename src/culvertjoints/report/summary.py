"""The summary of a sheet: what to read first, on one page or one screen."""

from collections.abc import Iterator, Sequence

import numpy as np

from culvertjoints.report import layout, numbers, verdict
from culvertjoints.report.layout import Block, Listing, Page, Table
from culvertjoints.report.record import Record
from culvertjoints.report.render import text
from culvertjoints.sources import nchrp_190
from culvertjoints.units import System

#: The most lines that a summary takes on a screen, apart from its title block.
SCREEN_LINES = 40
#: As many lines of text as fit on one printed page with the title block and the sketch.
PAGE_LINES = 46


def page(sheet: Record, system: System, max_lines: int, encoding: str = "utf-8") -> Page:
    """Lay out the summary as fully as fits in some lines of text in an encoding.

    Whatever is left out is counted, and the verdict names every check that fails or was not made.
    """
    footer = f"A summary of the whole sheet. Calculated with culvertjoints {sheet.version}."
    footers = [footer]
    if nchrp_190 in layout.cited(sheet):
        footers.insert(0, f"{nchrp_190.short} is {nchrp_190.status}.")
    lines, outcome = verdict.lines(sheet, system), verdict.outcome(sheet)
    if not (sheet.checks or sheet.shape) and (tables := layout.answers(sheet, system)):
        # Such a sheet is a table with its assumptions, and none of it can be spared.
        notes = Listing("Notes", layout.remarks(sheet, system, warnings=False))
        specification = Listing("Specification", sheet.specification(system))
        whole = layout.filled(
            [*layout.alerts(sheet, system), *tables, specification, _assumed(sheet, system), notes]
        )
        return Page(sheet.title, sheet.header, lines, whole, [], footers, outcome)
    attempts = ((b, tight) for b in _ever_shorter(sheet, system) for tight in (False, True))
    for blocks, tight in attempts:
        laid_out = Page(sheet.title, (), lines, layout.filled(blocks), [], footers, outcome, tight)
        if text.render(laid_out, encoding).count("\n") < max_lines:
            break
    return laid_out._replace(header=sheet.header)


def _ever_shorter(sheet: Record, system: System) -> Iterator[list[Block]]:
    """Yield the summary's blocks, each time with less of what matters least."""
    alerts = layout.alerts(sheet, system)
    specification = Listing("Specification", sheet.specification(system))
    assumed = _assumed(sheet, system)
    tables: list[Table] = []
    if sheet.shape:
        table, results = _narrow(layout.array_cases(sheet, system), sheet), Listing("Result", [])
    else:
        table = layout.checks(sheet, system, brief=True)
        # A specification states the answers already.
        steps = () if specification.items else layout.headlines(sheet, system).rows
        answers = [f"{r.description}: {r.words or r.value} {r.unit}".strip() for r in steps]
        results = Listing("Result", answers)
        tables = layout.answers(sheet, system)

    def blocks() -> list[Block]:
        return [*alerts, results, *tables, table, specification, assumed]

    yield blocks()
    specification, results = (each._replace(run_on=True) for each in (specification, results))
    yield blocks()
    alerts = [each._replace(run_on=True) for each in alerts]
    yield blocks()
    all_checks, all_lines, all_alerts, all_assumed = table, specification, alerts, assumed
    for count in range(len(table.rows) - 1, 2, -1):
        table = _nearest_to_failing(all_checks, count)
        yield blocks()
    assumed = _first(all_assumed, 4)
    for count in range(len(specification.items), -1, -1):
        specification = _first(all_lines, count)
        yield blocks()
    for count in (8, 6, 4, 3, 2, 1, 0):
        alerts = [_first(each, count) for each in all_alerts]
        yield blocks()


def _assumed(sheet: Record, system: System) -> Listing:
    values = (f"{s.description}: {numbers.spread(s.si, s.kind, system)}" for s in sheet.assumptions)
    return Listing("Assumed", list(values), run_on=True)


def _first(listing: Listing, count: int) -> Listing:
    if len(listing.items) <= count:
        return listing
    rest = f"[{len(listing.items) - count} more on the whole sheet.]"
    return listing._replace(items=[*listing.items[:count], rest])


def _nearest_to_failing(table: Table, count: int) -> Table:
    """Return a table of checks with only those of the largest ratios, or any table's first rows."""
    kept: Sequence[int] = range(count)
    heading = f"{table.heading}: the first {count}"
    if table.bars:
        kept = sorted(np.argsort(-np.nan_to_num(table.bars, nan=np.inf), kind="stable")[:count])
        heading = f"{table.heading}: the {count} of {len(table.rows)} with the largest ratios"
        table = table._replace(bars=[table.bars[index] for index in kept])
    return table._replace(heading=heading, rows=[table.rows[index] for index in kept])


def _narrow(table: Table, sheet: Record) -> Table:
    """Return the table of an array's cases without the last results, if it is too wide for them."""
    last = sum(1 for step in sheet.inputs if np.ndim(step.si)) + len(sheet.summary)
    while last > 1 and max(map(len, text.table_lines(table))) > text.TEXT_WIDTH:
        header, *rows = ([*row[:last], *row[last + 1 :]] for row in (table.header, *table.rows))
        table, last = table._replace(header=header, rows=rows, align=table.align[1:]), last - 1
    return table
