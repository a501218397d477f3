"""What a sheet shows and in which order, as text that every rendering shares."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from culvertjoints.report import numbers, working
from culvertjoints.report.record import Column, Record, Step
from culvertjoints.sources import PUBLICATIONS
from culvertjoints.units import System

# A longer table of cases shows only its first and last rows.
CASE_ROWS = 12
VERDICTS = ("FAIL", "INCOMPLETE", "PASS")


class Table(NamedTuple):
    """Rows of text. ``align`` has l (left) or r (right) for each column. A table of checks has
    each row's ratio in ``bars``, and a summary the anchor of each row's sheet in ``links``."""

    heading: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str
    bars: Sequence[float] = ()
    links: Sequence[str] = ()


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
    """Numbered sentences. Those that ``alert`` say why a result is not complete."""

    heading: str
    items: Sequence[str]
    alert: bool = False


class Banner(NamedTuple):
    """The start of a load case."""

    heading: str
    remark: str


Block: TypeAlias = Table | Steps | Listing | Banner


class Page(NamedTuple):
    """A whole sheet as text. The ``opening`` is what to read first, and the ``body`` its proof."""

    title: str
    header: Sequence[tuple[str, str]]
    verdict: Sequence[str]
    opening: Sequence[Block]
    body: Sequence[Block]
    footer: Sequence[str]


def page(sheet: Record, system: System) -> Page:
    """Lay a sheet out in a system of units."""
    warnings = sheet.warnings
    opening: list[Block] = [
        Listing("Warnings", warnings, alert=True),
        Listing("Not checked", _left_out(sheet), alert=True),
        Listing("Specification", sheet.specification(system)),
    ]
    body: list[Block]
    if sheet.shape:
        body = [_cases(sheet, system)]
        footer = ["The whole sheet of one case is result.sheet.case(index)."]
    else:
        opening += [_headlines(sheet, system), _checks(sheet, system)]
        body = [*_inputs(sheet, system), *_sections(sheet, system)]
        sources = [step.source for step in (*sheet.inputs, *sheet.steps)]
        sources += [check.source for check in sheet.checks.values()]
        cited = " ".join([*sources, *sheet.notes])
        footer = [f"{p.short}: {p.full}." for p in PUBLICATIONS if p.short in cited]
    body.append(Listing("Notes", [note for note in sheet.notes if note not in warnings]))
    footer.append(f"Calculated with culvertjoints {sheet.version}.")
    lines = [line for line in (verdict(sheet), _tally(sheet), _governing(sheet)) if line]
    return Page(sheet.title, sheet.header, lines, _filled(opening), _filled(body), footer)


def _filled(blocks: Sequence[Block]) -> list[Block]:
    def is_empty(block: Block) -> bool:
        if isinstance(block, Banner):
            return False
        return not (block.items if isinstance(block, Listing) else block.rows)

    return [block for block in blocks if not is_empty(block)]


def verdict(sheet: Record) -> str:
    """The outcome in one line, naming what failed and what would complete it."""
    counts = _counts(sheet)
    if not counts:
        return ""
    line, count = next(iter(counts.items()))
    if sheet.shape:
        size = sum(counts.values())
        line += f" in all {count} cases" if count == size else f" in {count} of {size} cases"
    if failed := [name for name, check in sheet.checks.items() if not np.all(check.ok)]:
        line += f": {', '.join(failed)}"
    doubts = [f"not checked: {', '.join(sheet.unchecked)}"] * bool(sheet.unchecked)
    doubts += ["see the warnings"] * bool(sheet.warnings)
    return line + (f" ({'; '.join(doubts)})" if doubts else "")


def _counts(sheet: Record) -> dict[str, int]:
    words = sheet.verdict
    return {word: count for word in VERDICTS if (count := int(np.count_nonzero(words == word)))}


def _tally(sheet: Record) -> str:
    others = [f"{word} in {count}" for word, count in _counts(sheet).items()][1:]
    return f"The other cases: {', '.join(others)}." if others else ""


def _governing(sheet: Record) -> str:
    if not sheet.checks:
        return ""
    place = ""
    name, ratio = sheet.governing
    if sheet.shape:
        index = np.unravel_index(np.argmax(ratio), sheet.shape)
        sheet, place = sheet.case(*map(int, index)), f", in case {', '.join(map(str, index))}"
        name, ratio = sheet.governing
        if name is None:
            return ""
    check = sheet.checks[name]
    case = f" (load case: {check.case})" if check.case else ""
    return f"Governing check: {name}, at a ratio of {numbers.ratio(ratio, check.ok)}{place}{case}."


def _left_out(sheet: Record) -> list[str]:
    """What is unchecked. Checks that wait for the same thing share a line."""
    names: dict[str, list[str]] = {}
    for name, needs, where, *_ in sheet.left_out:
        names.setdefault(needs, []).append(sheet.counted(name, where))
    return [": ".join(filter(None, (", ".join(n), needs))) for needs, n in names.items()]


def _checks(sheet: Record, system: System) -> Table:
    has_cases = any(check.case for check in sheet.checks.values())
    rows = []
    for name, check in sheet.checks.items():
        demand, capacity, kind, *_ = check.compared()
        rows.append(
            [
                name,
                numbers.with_unit(numbers.denoised(demand, kind, abs(capacity)), kind, system),
                numbers.with_unit(numbers.denoised(capacity, kind), kind, system),
                numbers.ratio(check.ratio, check.ok),
                "pass" if check.ok else "FAIL",
                *[check.case] * has_cases,
                check.source,
            ]
        )
    header = [
        "Check",
        "Demand",
        "Capacity",
        "Ratio",
        "Result",
        *["Load case"] * has_cases,
        "Source",
    ]
    bars = [check.ratio for check in sheet.checks.values()]
    return Table("Checks", header, rows, "lrrr".ljust(len(header), "l"), bars)


def _headlines(sheet: Record, system: System) -> Steps:
    """The procedure's answers, unless the table of checks holds them all."""
    demands = [check.compared().demand for check in sheet.checks.values()]
    is_news = any(step.kind is None or step.si not in demands for step in sheet.summary)
    summary = [step for step in sheet.summary if is_news and step.si is not None]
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
    for section, lines, columns, _ in parts:
        if section.case != current and (lines or columns):
            current = section.case
            remark = "Only the steps that differ from those above." * (current in abridged)
            yield Banner(f"Load case: {current}" if current else "All load cases", remark)
        yield Steps(section.heading, [_row(ln.step, system, ln.worked(system)) for ln in lines])
        if columns:
            yield _columns("" if lines else section.heading, columns, system)


def _row(step: Step, system: System, worked: str = "") -> Row:
    description, equation, si, kind, source = step
    value, unit = numbers.bare(si, kind, system), kind.shown_in(system) if kind else ""
    if kind is None and not equation:
        return Row(description, "", "", value, "", "", source)
    worked = "" if worked == f"{value} {unit}".strip() else worked
    return Row(description, equation, worked, "", value, "" if si is None else unit, source)


def _columns(heading: str, columns: Sequence[Column], system: System) -> Table:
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


def _cases(sheet: Record, system: System) -> Table:
    varied = [step for step in sheet.inputs if np.ndim(step.si)]
    shown = [*varied, *sheet.summary]
    header = ["Case", *(numbers.heading(step.description, step.kind, system) for step in shown)]
    verdicts = sheet.verdict
    header += ["Largest ratio", "Check"] * bool(sheet.checks) + ["Result"] * (verdicts is not None)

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
            cells += [numbers.ratio(at(made[name].ratio), at(made[name].ok)), name]
        elif sheet.checks:
            cells += ["–", "–"]
        return cells if verdicts is None else [*cells, str(at(verdicts))]

    size, half = int(np.prod(sheet.shape)), CASE_ROWS // 2
    if size <= CASE_ROWS:
        rows = [row(flat) for flat in range(size)]
    else:
        rows = [*map(row, range(half)), ["…"] * len(header), *map(row, range(size - half, size))]
    return Table(f"{size} cases", header, rows, "r" * len(header))
