"""What a workbook's number format shows beside a number, such as the unit in ``0.0" m"``."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from culvertjoints.errors import quoted
from culvertjoints.schedules.tables.table import NoValue, cell_of
from culvertjoints.spreadsheets import Number

#: Excel's own limit.
_MAX_FORMAT_LENGTH = 255
_TOKEN = re.compile(
    r"""
    "(?P<text>[^"]*)"?
    | \\(?P<escaped>.)
    | \[\$(?P<currency>[^\]-]*)[^\]]*\]
    | \[(?P<comparison><=|>=|<>|[<>=])\s*(?P<bound>-?\d*\.?\d+)\]
    | (?P<padding>\[[^\]]*\]|[_*].|[()+-])
    | (?P<digits>general|@|[#0?.][#0?.,]*(?:e[+-][#0]+)?(?:[ ][#0?]+)?(?:/[#?\d]+)?)
    | (?P<plain>.)
    """,
    re.I | re.X | re.S,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


class _Section(NamedTuple):
    """The part of a format for some values: its condition, and the text around the digits.

    A ``distorted`` section shows other digits than the value's: it scales them or splits them.
    """

    condition: tuple[str, float] | None
    before: str
    after: str
    percent: bool
    distorted: bool


def formatted(value: float, number_format: str) -> str:
    """Return a number as a cell, with all its digits and the text that its format shows.

    >>> formatted(8, 'General" m"'), formatted(0.95, "0%"), formatted(3, '"Class "0')
    ('8 m', '95 %', 'Class 3')
    """
    section = _section_for(value, _sections(number_format[:_MAX_FORMAT_LENGTH]))
    digits = cell_of(value)
    if section.distorted:
        problem = f"is shown otherwise by the format {quoted(number_format)}: type it as it shows"
        return NoValue(digits, problem)
    if section.percent:
        digits = f"{100 * value:.15g} %"
    return Number(f"{section.before}{digits} {section.after}".strip())


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    """Choose by the conditions, or else by the order: positive, negative, zero."""
    if any(section.condition for section in sections):
        for section in sections:
            if not section.condition:
                return section
            comparison, bound = section.condition
            if _COMPARISONS[comparison](value, bound):
                return section
    index = 1 if value < 0 else 2 if value == 0 else 0
    return sections[index if index < len(sections) else 0]


@lru_cache(maxsize=1024)
def _sections(number_format: str) -> tuple[_Section, ...]:
    groups: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(number_format):
        if token["plain"] == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    sections = [_read_section(tokens) for tokens in groups[:3]]
    # A section without digits, such as a dash for zero, says nothing of the unit.
    first = sections[0] or _Section(None, "", "", False, False)
    return tuple(section or first._replace(condition=None) for section in sections)


def _read_section(tokens: list[re.Match[str]]) -> _Section | None:
    condition, percent, scaled = None, False, False
    texts = [""]  # the text before the first digits, and after each run of them
    for token in tokens:
        if token["comparison"]:
            condition = token["comparison"], float(token["bound"])
        elif token["digits"] and token["digits"] != ".":
            scaled = scaled or token["digits"].endswith(",")
            texts.append("")
        elif token["plain"] == "%":
            percent = True
        elif not token["padding"] and token["escaped"] not in ("-", "+", "(", ")"):
            parts = token.group("text", "escaped", "currency", "plain")
            texts[-1] += next(filter(None, parts), "")
    if len(texts) == 1:
        return None
    # Spaces and commas between digits only group them.
    splits = any(text.strip(" ,") for text in texts[1:-1]) or any(
        token["digits"] and following[0] in ("+", "-", "\\+", "\\-") and after["digits"]
        for token, following, after in zip(tokens, tokens[1:], tokens[2:], strict=False)
    )
    return _Section(condition, texts[0].lstrip(), texts[-1].strip(), percent, scaled or splits)
