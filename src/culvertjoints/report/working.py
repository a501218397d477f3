"""The lines that a sheet of one case shows: each equation with the values of its symbols.

A later load case shows only what leads to the checks that it governs, and of that only what
differs from the cases above it.
"""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.report import numbers
from culvertjoints.report.check import Check
from culvertjoints.report.equation import SYMBOL, parse, with_numbers
from culvertjoints.report.record import SPECIFICATION, Column, Record, Section, Step
from culvertjoints.units import System

#: A step whose description starts so belongs to the step above it.
CONTINUED = "…"


class Line(NamedTuple):
    """A step, and the steps that define its symbols. A symbol that none defines is left out."""

    step: Step
    terms: Mapping[str, Step]

    def worked(self, system: System, figures: int = numbers.FIGURES) -> str:
        """Return the step's arithmetic with numbers and units; empty if it has none to show."""
        equation = parse(self.step.equation)
        if not self.terms or len(self.terms) < len(equation.uses):
            return ""

        def value_of(symbol: str) -> str:
            _, _, si, kind, _ = self.terms[symbol]
            assert kind is not None
            return numbers.with_unit(si, kind, system, figures).replace(" 1/", "/")

        return with_numbers(numbers.constants_in(system, equation.arithmetic, figures), value_of)


class Part(NamedTuple):
    """What is shown of a section. It is ``abridged`` if lines that stand above are left out."""

    section: Section
    lines: list[Line]
    columns: Sequence[Column]
    abridged: bool


def parts(sheet: Record) -> Iterator[Part]:
    """Yield each section's lines. The latest definition of a symbol is the one that counts."""
    meant = _definitions(sheet.inputs)
    standing = dict(meant)
    earlier: dict[Any, tuple[str, list[Any]]] = {}

    def is_repeat(key: Any, case: str, values: list[Any]) -> bool:
        before, old = earlier.get(key, (case, []))
        earlier[key] = case, values
        return before != case and len(old) == len(values) and all(map(_same, old, values))

    needed = _needed_sections(sheet)
    for position, section in enumerate(sheet.sections):
        meant |= _definitions(section.inputs)
        if position not in needed:
            meant |= _definitions(section.steps)
            continue
        lines, abridged = [], False
        for group in _groups(section.steps):
            key = section.heading, *(step.description for step in group)
            if is_repeat(key, section.case, [part for s in group for part in (s.equation, s.si)]):
                meant |= _definitions(group)
                abridged = True
                continue
            for step in group:
                terms = {s: meant[s] for s in parse(step.equation).uses if s in meant}
                for symbol, term in terms.items():
                    # A reader who looks upward must find the value that is used.
                    if symbol not in standing or not _same(standing[symbol].si, term.si):
                        lines.append(Line(term._replace(equation=symbol), {}))
                        standing[symbol] = term
                lines.append(Line(step, terms))
                defined = _definitions([step])
                meant |= defined
                standing |= defined
        cells = [cell for column in section.columns for cell in (column.heading, *column.values)]
        repeated = bool(cells) and is_repeat(section.heading, section.case, cells)
        yield Part(section, lines, () if repeated else section.columns, abridged or repeated)


def _needed_sections(sheet: Record) -> set[int]:
    """Return the positions of the sections to show.

    The first load case to have a section shows it. A later one shows it only if it leads to a
    check that this case governs, or if the case governs a line of the specification.
    """
    cases: dict[str, dict[int, Section]] = {}
    for position, section in enumerate(sheet.sections):
        if section.is_worked:
            cases.setdefault(section.case, {})[position] = section
    needed: set[int] = set()
    headings: set[str] = set()
    for sections in cases.values():
        governs = next(iter(sections.values())).governs
        names = [name for name, where in (governs or {SPECIFICATION: True}).items() if where]
        if all(name != SPECIFICATION and name in sheet.checks for name in names):
            for name in names:
                needed |= _leading_to(sheet.checks[name], sections)
            needed |= {p for p, s in sections.items() if not s.heading or s.heading not in headings}
        else:
            needed |= sections.keys()
        headings |= {section.heading for section in sections.values()}
    return needed


def _leading_to(check: Check, sections: Mapping[int, Section]) -> set[int]:
    """Return the sections that a check's demand and capacity come from, symbol by symbol.

    If no step gives the demand, there is no telling which they are, so all are returned.
    """
    compared = check.compared()

    def gives(step: Step, value: Any) -> bool:
        return step.kind is not None and step.si is not None and _same(step.si, value)

    if not any(gives(step, compared.demand) for s in sections.values() for step in s.steps):
        return set(sections)
    found: set[int] = set()
    wanted: set[str] = set()
    for position, section in reversed(list(sections.items())):
        for step in reversed(section.steps):
            equation = parse(step.equation)
            is_compared = gives(step, compared.demand) or gives(step, compared.capacity)
            if is_compared or equation.symbol in wanted:
                found.add(position)
                wanted.update(re.findall(SYMBOL, step.equation))
    return found


def _definitions(steps: Iterable[Step]) -> dict[str, Step]:
    valued = (step for step in steps if step.kind and step.si is not None)
    return {symbol: step for step in valued if (symbol := parse(step.equation).symbol)}


def _groups(steps: Iterable[Step]) -> list[list[Step]]:
    groups: list[list[Step]] = []
    for step in steps:
        if groups and step.description.startswith(CONTINUED):
            groups[-1].append(step)
        else:
            groups.append([step])
    return groups


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-12)
    return np.array_equal(one, other)


def without_noise(sheet: Record) -> tuple[Section, ...]:
    """Return the sections of one case, with the rounding errors of sums and solvers as zero."""
    largest = _largest(sheet)

    def quiet(si: Any, kind: Any) -> Any:
        return numbers.denoised(si, kind, largest.get(kind, 0.0))

    return tuple(
        section._replace(
            steps=[step._replace(si=quiet(step.si, step.kind)) for step in section.steps],
            columns=[
                column._replace(values=[quiet(*cell) for cell in column.cells()])
                for column in section.columns
            ],
        )
        for section in sheet.sections
    )


def _largest(sheet: Record) -> dict[Any, float]:
    values = [(step.si, step.kind) for step in (*sheet.inputs, *sheet.steps)]
    values += [cell for s in sheet.sections for column in s.columns for cell in column.cells()]
    largest: dict[Any, float] = {}
    for si, kind in values:
        if kind and si is not None and math.isfinite(si):
            largest[kind] = max(largest.get(kind, 0.0), abs(si))
    return largest
