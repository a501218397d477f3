"""The lines that a sheet of one case shows: each equation with the values of its symbols.

A later load case shows only what differs from the cases above it.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.report import numbers
from culvertjoints.report.equation import parse, with_numbers
from culvertjoints.report.record import Column, Record, Section, Step
from culvertjoints.units import System

#: A step whose description starts so belongs to the step above it.
CONTINUED = "…"


class Line(NamedTuple):
    """A step, and the steps that define its symbols. A symbol that none defines is left out."""

    step: Step
    terms: Mapping[str, Step]

    def worked(self, system: System, figures: int = numbers.FIGURES) -> str:
        """The step's arithmetic with numbers and units; empty if it has none to show."""
        equation = parse(self.step.equation)
        if not self.terms or len(self.terms) < len(equation.uses):
            return ""

        def value_of(symbol: str) -> str:
            _, _, si, kind, _ = self.terms[symbol]
            assert kind is not None
            return numbers.with_unit(si, kind, system, figures).replace(" 1/", "/")

        return with_numbers(equation.arithmetic, value_of)


class Part(NamedTuple):
    """What is shown of a section. It is ``abridged`` if lines that stand above are left out."""

    section: Section
    lines: list[Line]
    columns: Sequence[Column]
    abridged: bool


def parts(sheet: Record) -> Iterator[Part]:
    """Each section's lines. The latest definition of a symbol is the one that counts."""
    meant = _definitions(sheet.inputs)
    standing = dict(meant)
    earlier: dict[Any, tuple[str, list[Any]]] = {}

    def is_repeat(key: Any, case: str, values: list[Any]) -> bool:
        before, old = earlier.get(key, (case, []))
        earlier[key] = case, values
        return before != case and len(old) == len(values) and all(map(_same, old, values))

    for section in sheet.sections:
        meant |= _definitions(section.inputs)
        if not section.is_worked:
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
    """The sections of one case, with the rounding errors of sums and solvers as zero."""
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
