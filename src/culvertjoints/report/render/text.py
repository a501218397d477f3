"""A sheet as aligned plain text."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

from culvertjoints.report.layout import Banner, Listing, Page, Row, Steps, Table
from culvertjoints.report.render.transliterate import spelled

TEXT_WIDTH = 100
# Description, equation, value, unit and source: a longer cell wraps.
STEP_WIDTHS = (36, 48, 22, 12, 26)
MAX_CELL_WIDTH = 40


def render(page: Page, encoding: str = "utf-8") -> str:
    """Return plain text in the letters of an ``encoding``. All steps share their columns."""
    page = page if encoding.lower() == "utf-8" else _spelled(page, encoding)
    blocks = [*page.opening, *page.body]
    steps = [_cells(row) for block in blocks if isinstance(block, Steps) for row in block.rows]
    widths = [*map(min, _widths(steps), STEP_WIDTHS)]
    lines = [page.title, "=" * len(page.title)]
    for label, words in page.header:
        lines += _paragraph(words, f"{label}:".ljust(13)) or [f"{label}:"]
    if page.verdict:
        lines.append("")
    for line in page.verdict:
        lines += _paragraph(line)
    for block in blocks:
        if isinstance(block, Listing) and block.run_on:
            lines += ["", *_paragraph(f"{block.heading}: {' | '.join(block.items)}")]
            continue
        lines += ["", block.heading] if block.heading else [""]
        if isinstance(block, Banner):
            lines += ["-" * len(block.heading), *_paragraph(block.remark)]
        elif isinstance(block, Listing):
            for index, item in enumerate(block.items, 1):
                lines += _paragraph(item, f"{index:3}. ")
        elif isinstance(block, Steps):
            lines += (line for row in block.rows for line in _step(row, widths))
        else:
            lines += table_lines(block)
    lines.append("")
    for line in page.footer:
        lines += _paragraph(line)
    return "\n".join(filter(None, lines) if page.tight else lines)


def table_lines(table: Table) -> Iterator[str]:
    """Yield a table without its heading."""
    # A long heading wraps, so that the numbers set the width of their column.
    words = [max(heading.split() or [""], key=len) for heading in table.header]
    short = [heading[:16] for heading in table.header]
    widths = [min(width, MAX_CELL_WIDTH) for width in _widths([words, short, *table.rows])]
    if table.bars:
        # The words in a table of checks wrap, so that its numbers stay on the screen.
        while sum(widths) + 2 * len(widths) > TEXT_WIDTH and max(widths) > 16:
            widths[widths.index(max(widths))] -= 1
    for row in (table.header, *table.rows):
        yield from _row(row, widths, table.align)


def _spelled(part: Any, encoding: str) -> Any:
    if isinstance(part, str):
        return spelled(part, encoding)
    if isinstance(part, list | tuple):
        return getattr(part, "_make", list)(_spelled(item, encoding) for item in part)
    return part


def _cells(row: Row) -> tuple[str, ...]:
    return row.description, row.equation or row.words, row.value, row.unit, row.source


def _step(row: Row, widths: Sequence[int]) -> list[str]:
    inline = f"{row.equation} = {row.worked}"
    if row.worked and len(inline) <= widths[1] and " = " not in row.equation:
        row = row._replace(equation=inline, worked="")
    lines = _row(_cells(row), widths, "llrll")
    if row.worked:
        # It starts under the equation's own sign, and may run on under the value.
        left = f"{row.equation} = ".find(" = ")
        indent = " " * (widths[0] + 4 + (left + 1 if 0 < left < 12 else 0))
        held = re.sub(r"(?<=\d) (?![×+−*≥≤<>-])", "\0", row.worked)
        width = max(sum(widths[1:]), 60)
        for index, line in enumerate(textwrap.wrap(held, width, break_on_hyphens=False)):
            lines.append(indent + ("  " if index else "= ") + line.replace("\0", " "))
    return lines


def _paragraph(words: str, marker: str = "") -> list[str]:
    indent = " " * max(len(marker), 2)
    return textwrap.wrap(
        words, TEXT_WIDTH, initial_indent=marker, subsequent_indent=indent, break_on_hyphens=False
    )


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(1, *map(len, column)) for column in zip(*rows, strict=True)]


def _wrap(cell: str, width: int) -> list[str]:
    """Return a cell's lines, broken outside brackets and after a slash where possible."""
    if len(cell) <= width:
        return [" ".join(cell.splitlines())]
    held = re.sub(r"\([^()]{,24}\)", lambda m: m[0].replace(" ", "\0"), cell)
    lines = textwrap.wrap(held.replace(")/(", ")/ ("), width, break_on_hyphens=False)
    return [line.replace(")/ (", ")/(").replace("\0", " ") for line in lines]


def _row(row: Sequence[str], widths: Sequence[int], align: str) -> list[str]:
    cells = [_wrap(cell, width) for cell, width in zip(row, widths, strict=True)]
    return [
        "".join(
            "  " + (cell.rjust(width) if side == "r" else cell.ljust(width))
            for cell, width, side in zip(line, widths, align, strict=True)
        ).rstrip()
        for line in zip_longest(*cells, fillvalue="")
    ]
