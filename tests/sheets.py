"""``assert_sound(sheet)``: the equations that a sheet shows are true to the values beside them."""

import dataclasses
import re

import numpy as np
import pytest

from culvertjoints.report import layout, numbers, working
from culvertjoints.report.equation import SYMBOL, parse
from tests import arithmetic

#: Digits shown, and the relative error allowed in each number. Solvers stop short of exactness.
PRINTED, UNROUNDED = (numbers.FIGURES, 5.1e-4), (15, 1e-7)
NOISE = re.compile(r"\de-(?:[1-9]\d+)|(?<![\w.])-0(?:\.0*)?(?![\d.])|\.\d*(?:0{8}|9{8})\d|\bnan\b")
#: Words joined by an underscore, a keyword argument, a call, an attribute, or a class's name. A
#: symbol has at most two small letters before its subscript, and "d_load" is no symbol.
PYTHON_NAME = re.compile(
    r"\b(?:[a-z]{3,}_[a-z_]+|d_load|[a-z_]{3,}=\S+|[A-Z][a-z]+(?:[A-Z][a-z]+)+|[A-Z][a-z]{3,}\("
    r"|(?:result|sheet|cj|loads|catalog)\.[a-z]\w+|[A-Z]{2,}\d*_[A-Z]{2,}\w*|HL93|True|False)"
)
US_UNIT = re.compile(r"\b(?:ft|lbf|kip|[pk]s[if]|[pk]cf)\b|(?:\d |/)in\b(?! (?!where|else)\w)")
WORD = r"(?<![\w′″])(?!(?:min|max|exp|ln|sin|cos|tan|ft)\b)[A-Za-z][a-z]+\b"


def assert_sound(sheet):
    """Fail with every faulty line of a sheet. Of an array, try the first, middle and last case."""
    found = faults(sheet)
    assert not found, f"{len(found)} faults on the sheet {sheet.title!r}:\n" + "\n".join(found)


def python_names(sheet):
    """The names of fields, classes and functions in a sheet's words, which should have none."""
    page = layout.page(sheet, sheet.system)
    return sorted({name for text in _texts(page) for name in PYTHON_NAME.findall(text)})


def us_units_in_working(sheet):
    """The lines of a sheet's working that have a US unit though they are shown in SI."""
    blocks = layout.page(sheet, "SI").body
    rows = (row for block in blocks if isinstance(block, layout.Steps) for row in block.rows)
    lines = (f"{r.description} | {r.equation} | {r.worked} | {r.value} {r.unit}" for r in rows)
    return [line for line in lines if US_UNIT.search(line)]


def underived(sheet):
    """The numbers of a specification that no input, step shown, table or check of its sheet gives.

    A specified number may be rounded in its third figure. What a joint took when it was tested is
    quoted from a publication, and is not derived.
    """
    parts = list(working.parts(sheet))
    steps = [*sheet.inputs, *(line.step for part in parts for line in part.lines)]
    shown = [(step.si, step.kind) for step in steps]
    shown += [cell for part in parts for column in part.columns for cell in column.cells()]
    for compared in (check.compared() for check in sheet.checks.values()):
        shown += [(compared.demand, compared.kind), (compared.capacity, compared.kind)]
    numeric = [(abs(si), kind.si) for si, kind in shown if kind and si is not None]
    return [
        f"{name} in {clause.template!r}"
        for clause in sheet.clauses
        for name, (si, kind) in clause.values.items()
        if kind and not name.startswith("tested")
        if not any(u == kind.si and np.isclose(si, x, 0.01, 0) for x, u in numeric)
    ]


def _texts(part):
    if isinstance(part, str):
        yield part
    elif isinstance(part, list | tuple):
        for item in part:
            yield from _texts(item)


def pages(sheet, **options):
    """How many pages a sheet takes on Letter paper, which is shorter than A4."""
    try:
        import weasyprint
    except (ImportError, OSError):
        pytest.skip("WeasyPrint or its libraries are not installed")
    letter = weasyprint.CSS(string="@page { size: Letter }")
    return len(weasyprint.HTML(string=sheet.html(**options)).render(stylesheets=[letter]).pages)


def faults(sheet):
    """A sentence for each faulty line."""
    found = [f"rounding noise: {x.strip()}" for x in sheet.text().splitlines() if NOISE.search(x)]
    if sheet.shape:
        size = int(np.prod(sheet.shape))
        for flat in {0, size // 2, size - 1}:
            found += faults(sheet.case(*np.unravel_index(flat, sheet.shape)))
        return list(dict.fromkeys(found))
    defined = {parse(step.equation).symbol for step in (*sheet.inputs, *sheet.steps)}
    shown = dataclasses.replace(sheet, sections=working.without_noise(sheet))
    named = set()
    for version, precision in ((sheet, UNROUNDED), (shown, PRINTED)):
        for part in working.parts(version):
            for line in part.lines:
                name = f"{line.step.description} [{line.step.equation}]"
                if name not in named and (
                    fault := fault_of(line, defined, sheet.system, precision)
                ):
                    named.add(name)
                    found.append(f"{name}: {fault}")
    return found


def fault_of(line, defined, system, precision):
    _, text, si, kind, _ = line.step
    equation = parse(text)
    if not equation.arithmetic or kind is None or si is None:
        return fault_in_words(text, defined) if kind else None
    if missing := [symbol for symbol in equation.uses if symbol not in line.terms]:
        if re.search(WORD, " ".join(missing)):
            return "words in arithmetic: write a look-up or a solve as 'symbol: words'"
        return f"not defined above: {', '.join(missing)}"
    figures, error = precision
    worked = line.worked(system, figures) or equation.arithmetic.replace("·", " × ")
    beside = numbers.with_unit(si, kind, system, figures).replace(" 1/", "/")
    try:
        value, expected = arithmetic.evaluate(worked), arithmetic.evaluate(beside)
        arithmetic.alike(value, expected)
    except ValueError as why:
        return f"{why}: {line.worked(system) or worked} = {numbers.with_unit(si, kind, system)}"
    if precision is PRINTED and not np.isfinite(value.size):
        return None  # rounding took a root or a divisor past zero; the unrounded line is true
    if np.isinf(si) and value.size * np.sign(si) > 1e12:
        return None
    miss = abs(value.size - expected.size) - error * abs(expected.size)
    if numbers.denoised(miss, kind) <= 0 or miss <= arithmetic.slack(worked, error):
        return None
    gives = si * value.size / expected.size if si else value.size
    both = [numbers.with_unit(size, kind, system, 7) for size in (gives, si)]
    return f"{line.worked(system) or worked} gives {both[0]}, not {both[1]}"


def fault_in_words(text, defined):
    """Words may name what comes below them, as a solve does, but may not hide arithmetic."""
    after = text.removeprefix(parse(text).symbol)
    if re.search(r"[·/+−^√]", after) and not re.search(WORD, after) and after[:1] in ",:;":
        return "arithmetic in the place of words: write 'symbol = arithmetic'"
    own = set(re.findall(rf"({SYMBOL}) = ", text))
    symbols = [s for s in re.findall(SYMBOL, text) if "_" in s and not re.match("[a-z]{3}", s)]
    missing = [symbol for symbol in dict.fromkeys(symbols) if symbol not in defined | own]
    return f"not defined on the sheet: {', '.join(missing)}" if missing else None
