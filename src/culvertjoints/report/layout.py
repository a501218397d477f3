"""What a sheet shows and in which order, as text that every rendering shares."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from culvertjoints.report import numbers, verdict, working
from culvertjoints.report.equation import parse
from culvertjoints.report.record import Column, Record, Section, Step
from culvertjoints.sources import PUBLICATIONS, Publication
from culvertjoints.units import Kind, System, exceeds

#: A longer table of an array's cases shows only its first and last rows.
CASE_ROWS = 12
#: A longer table among the steps shows only its ends and its extremes.
MAX_TABLE_ROWS = 20


class Table(NamedTuple):
    """Rows of text. ``align`` has l (left) or r (right) for each column. A table of checks has
    each row's ratio in ``bars``, and a summary the anchor of each row's sheet in ``links``."""

    heading: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str
    bars: Sequence[float] = ()
    links: Sequence[str] = ()
    #: Whether the table follows the load cases, and belongs to none of them.
    outside_cases: bool = False


class Row(NamedTuple):
    """A step. ``worked`` is its equation with numbers, and ``words`` a value that is text."""

    description: str
    equation: str
    worked: str
    words: str
    value: str
    unit: str
    source: str


class Steps(NamedTuple):
    """Steps under a heading. Those that are ``brief`` have a symbol at most, and no equation."""

    heading: str
    rows: Sequence[Row]
    brief: bool = False


class Listing(NamedTuple):
    """Numbered sentences. Those that ``alert`` say why a result is not complete, and those that
    ``run_on`` follow one another in a paragraph."""

    heading: str
    items: Sequence[str]
    alert: bool = False
    run_on: bool = False


class Banner(NamedTuple):
    """The start of a load case."""

    heading: str
    remark: str


Block: TypeAlias = Table | Steps | Listing | Banner


class Page(NamedTuple):
    """A whole sheet as text. The ``opening`` is what to read first, and the ``body`` its proof.

    ``outcome`` is the one word that colors the lines of the ``verdict``.
    """

    title: str
    header: Sequence[tuple[str, str]]
    verdict: Sequence[str]
    opening: Sequence[Block]
    body: Sequence[Block]
    footer: Sequence[str]
    outcome: str = ""
    #: Whether plain text leaves out the blank lines between blocks.
    tight: bool = False


def page(sheet: Record, system: System) -> Page:
    """Lay out the whole of a sheet in a system of units."""
    opening: list[Block] = [
        *alerts(sheet, system),
        Listing("Specification", sheet.specification(system)),
        Listing("For the supplier to meet", _left_out(sheet, specified=True)),
    ]
    body: list[Block]
    if sheet.shape:
        body = [array_cases(sheet, system)]
        footer = ["Each case has a whole sheet of its own."]
    else:
        opening += [headlines(sheet, system), checks(sheet, system), *answers(sheet, system)]
        body = [
            *_inputs(sheet, system),
            *_sections(sheet, system),
            _other_load_cases(sheet, system),
        ]
        footer = [f"{source.short}: {source.full}." for source in cited(sheet)]
    body.append(Listing("Notes", remarks(sheet, system, warnings=False)))
    footer.append(f"Calculated with culvertjoints {sheet.version}.")
    lines, outcome = verdict.lines(sheet, system), verdict.outcome(sheet)
    return Page(sheet.title, sheet.header, lines, filled(opening), filled(body), footer, outcome)


def cited(sheet: Record) -> list[Publication]:
    """Return the publications that a sheet cites."""
    sources = [step.source for step in (*sheet.inputs, *sheet.steps)]
    sources += [check.source for check in sheet.checks.values()]
    citations = " ".join([*sources, *sheet.notes, *sheet.specification()])
    return [publication for publication in PUBLICATIONS if publication.short in citations]


def alerts(sheet: Record, system: System) -> list[Listing]:
    """Return the lists that say why a result is not complete."""
    return [
        Listing("Warnings", remarks(sheet, system, warnings=True), alert=True),
        Listing("Not checked", _left_out(sheet, specified=False), alert=True),
    ]


def remarks(sheet: Record, system: System, *, warnings: bool) -> list[str]:
    """Return the sheet's warnings, or its other notes, in a system of units."""
    warned = {note.text for note in sheet.remarks if note.warning}
    texts = (
        sheet.counted(note.wording.text(system) if note.wording else note.text, note.where)
        for note in sheet.remarks
        if (note.warning if warnings else note.text not in warned)
    )
    return list(dict.fromkeys(texts))


def filled(blocks: Sequence[Block]) -> list[Block]:
    """Return the blocks that have something in them."""

    def is_empty(block: Block) -> bool:
        if isinstance(block, Banner):
            return False
        return not (block.items if isinstance(block, Listing) else block.rows)

    return [block for block in blocks if not is_empty(block)]


def _left_out(sheet: Record, *, specified: bool) -> list[str]:
    """Return what is unchecked. Checks that wait for the same thing share a line."""
    names: dict[str, list[str]] = {}
    for left in verdict.left_out(sheet, specified=specified):
        names.setdefault(left.needs, []).append(sheet.counted(sheet.label(left.name), left.where))
    lines = ((verdict.listed(labels), needs) for needs, labels in names.items())
    return [f"{labels[0].upper()}{labels[1:]}{needs and ': '}{needs}" for labels, needs in lines]


def checks(sheet: Record, system: System, *, brief: bool = False) -> Table:
    """Return the table of checks. One that is ``brief`` has no load cases."""
    has_cases = not brief and any(check.case for check in sheet.checks.values())
    rows = []
    for name, check in sheet.checks.items():
        compared = check.compared()
        demand, capacity, kind = compared.demand, compared.capacity, compared.kind
        rows.append(
            [
                sheet.label(name),
                numbers.with_unit(numbers.denoised(demand, kind, abs(capacity)), kind, system),
                numbers.with_unit(numbers.denoised(capacity, kind), kind, system),
                numbers.ratio(check.ratio, check.ok),
                "pass" if check.ok else "FAIL",
                *([verdict.case_name(sheet, check.case, system)] if has_cases else []),
                check.source,
            ]
        )
    header = ["Check", "Demand", "Capacity", "Ratio", "Result"]
    header += ["Load case", "Source"] if has_cases else ["Source"]
    bars = [check.ratio for check in sheet.checks.values()]
    return Table("Checks", header, rows, "lrrr".ljust(len(header), "l"), bars)


def answers(sheet: Record, system: System) -> list[Table]:
    """Return the tables that are the procedure's answer."""
    sections = (section for section in sheet.sections if section.whole and section.is_worked)
    return [_table(section.heading, section.columns, system) for section in sections]


def headlines(sheet: Record, system: System) -> Steps:
    """Return the procedure's answers, unless the table of checks holds them all."""
    demands = [check.compared().demand for check in sheet.checks.values()]
    adds_something = any(step.kind is None or step.si not in demands for step in sheet.summary)
    summary = [step for step in sheet.summary if adds_something and step.si is not None]
    steps = (
        step._replace(equation="", si=numbers.denoised(step.si, step.kind)) for step in summary
    )
    return Steps("Result", [_row(step, system) for step in steps], brief=True)


def _inputs(sheet: Record, system: System) -> Iterator[Steps]:
    given = {"given"}
    # A value whose source is another input, as a wheel's is its vehicle, goes with that input.
    given |= {step.description.lower() for step in sheet.inputs if step.source == "given"}
    for heading, wanted in (("Given inputs", True), ("Assumed inputs", False)):
        steps = (step for step in sheet.inputs if (step.source in given) == wanted)
        yield Steps(heading, [_row(step, system) for step in steps], brief=True)


def _sections(sheet: Record, system: System) -> Iterator[Block]:
    parts = list(working.parts(dataclasses.replace(sheet, sections=working.without_noise(sheet))))
    abridged = {part.section.case for part in parts if part.abridged}
    current = ""
    # The inputs that set a load case apart have no heading, and open its first section.
    own_inputs: list[Row] = []
    stated: dict[str, tuple[str, str]] = {}
    for section, lines, columns, _ in parts:
        rows = []
        for line in lines:
            step, worked = line.step, line.worked(system)
            symbol = parse(step.equation).symbol
            if symbol and line.terms:
                # An equation that an earlier load case states is not written out again.
                equation, case = stated.get(symbol, ("", ""))
                if worked and equation == step.equation and case != section.case:
                    step = step._replace(equation=symbol)
                else:
                    stated[symbol] = step.equation, section.case
            rows.append(_row(step, system, worked))
        if not section.heading and not columns:
            own_inputs += rows
            continue
        columns = () if section.whole else columns
        if not rows and not columns:
            continue
        if section.case != current:
            current = section.case
            remark = _what_it_governs(sheet, section)
            if current in abridged:
                remark = f"{remark} Only steps that differ from those above are shown.".strip()
            name = verdict.case_name(sheet, current, system)
            yield Banner(f"Load case: {name}" if current else "All load cases", remark)
        rows, own_inputs = [*own_inputs, *rows], []
        yield Steps(section.heading, rows)
        if columns:
            yield _shortened(_table("" if rows else section.heading, columns, system), columns)


def _what_it_governs(sheet: Record, section: Section) -> str:
    names = [name for name, where in (section.governs or {}).items() if where]
    labels = verdict.listed(sheet.label(name) for name in names if name in sheet.checks)
    return f"It governs {labels}." if labels else ""


def _other_load_cases(sheet: Record, system: System) -> Table:
    """Return the load cases that were checked, and are not worked as they govern nothing."""
    worked = {section.case for section in sheet.sections if section.is_worked}
    worked |= {check.case for check in sheet.checks.values()}
    rows = [
        (
            verdict.case_name(sheet, case.name, system),
            sheet.label(case.checks[case.which]),
            numbers.ratio(case.ratio, not exceeds(case.ratio, 1.0)),
        )
        for case in sheet.load_cases
        if case.name not in worked and case.which >= 0
    ]
    header = ("Load case", "Governing check", "Ratio")
    return Table("Other load cases, which govern nothing", header, rows, "llr", outside_cases=True)


def _row(step: Step, system: System, worked: str = "") -> Row:
    description, equation, si, kind, source = step
    description, equation = (numbers.constants_in(system, text) for text in (description, equation))
    value, unit = numbers.bare(si, kind, system), kind.shown_in(system) if kind else ""
    if kind is None and not equation:
        return Row(description, "", "", value, "", "", source)
    worked = "" if worked == f"{value} {unit}".strip() else worked
    return Row(description, equation, worked, "", value, "" if si is None else unit, source)


def _table(heading: str, columns: Sequence[Column], system: System) -> Table:
    header, cells = [], []
    for words, values, kind in columns:
        if isinstance(kind, list):
            header.append(words)
            cells.append(
                [numbers.with_unit(*row, system) for row in zip(values, kind, strict=True)]
            )
        else:
            header.append(numbers.heading(words, kind, system))
            cells.append([numbers.bare(value, kind, system) for value in values])
    align = "".join("r" if column.kind else "l" for column in columns)
    return Table(heading, header, list(zip(*cells, strict=True)), align)


def _shortened(table: Table, columns: Sequence[Column]) -> Table:
    """Return a long table by its first and last rows, and those in which a column is extreme."""
    count = len(table.rows)
    if count <= MAX_TABLE_ROWS:
        return table
    shown = {0, 1, count - 2, count - 1}
    for column in columns:
        if isinstance(column.kind, Kind):
            values = np.array(column.values, dtype=float)
            if not np.isnan(values).all():
                shown |= {int(np.nanargmin(values)), int(np.nanargmax(values))}
    if not any(isinstance(column.kind, Kind) for column in columns):
        return table
    rows: list[Sequence[str]] = []
    for index in sorted(shown):
        if index and index - 1 not in shown:
            rows.append(["…"] * len(table.header))
        rows.append(table.rows[index])
    remark = f"{len(shown)} of {count:,} rows: the ends, and each column's least and greatest"
    return table._replace(
        heading=f"{table.heading} ({remark})" if table.heading else remark, rows=rows
    )


def array_cases(sheet: Record, system: System) -> Table:
    """Return the table of an array's cases, with the inputs that vary and the outcome of each."""
    varied = [step for step in sheet.inputs if np.ndim(step.si)]
    shown = [*varied, *sheet.summary]
    header = ["Case", *(numbers.heading(step.description, step.kind, system) for step in shown)]
    if sheet.checks:
        header += ["Largest ratio", "Check"]
    outcomes: dict[str, Any] = {part.capitalize(): word for part, word in sheet.verdicts.items()}
    if not outcomes and sheet.verdict is not None:
        outcomes = {"Result": sheet.verdict}
    header += outcomes

    def row(flat: int) -> list[str]:
        index = np.unravel_index(flat, sheet.shape)

        def at(values: Any) -> Any:
            return np.broadcast_to(values, sheet.shape)[index]

        cells = [", ".join(map(str, index))]
        cells += [numbers.bare(at(si), kind, system) for _, _, si, kind, _ in varied]
        for _, _, si, kind, _ in sheet.summary:
            cells.append(numbers.bare(numbers.denoised(at(si), kind), kind, system))
        made = {name: check for name, check in sheet.checks.items() if at(check.compared().made)}
        if made:
            name = max(made, key=lambda n: (not at(made[n].ok), at(made[n].ratio)))
            cells += [numbers.ratio(at(made[name].ratio), at(made[name].ok)), sheet.label(name)]
        elif sheet.checks:
            cells += ["–", "–"]
        return [*cells, *(str(at(words)) for words in outcomes.values())]

    size, half = int(np.prod(sheet.shape)), CASE_ROWS // 2
    if size <= CASE_ROWS:
        rows = [row(flat) for flat in range(size)]
    else:
        rows = [*map(row, range(half)), ["…"] * len(header), *map(row, range(size - half, size))]
    return Table(f"{size} cases", header, rows, "r" * len(header))
