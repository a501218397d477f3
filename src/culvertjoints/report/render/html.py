"""A sheet as HTML that needs no other file, no script and no network."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from itertools import zip_longest

from culvertjoints.report.equation import SUBSCRIPT, SYMBOL
from culvertjoints.report.layout import Banner, Block, Listing, Page, Row, Steps, Table
from culvertjoints.report.render import style
from culvertjoints.report.verdict import VERDICTS

#: The ratio at the end of a bar.
FULL_BAR = 1.25


def fragment(content: str) -> str:
    """Return a sheet with its styles, to embed in a page."""
    return f"<style>{style.SHEET}</style>\n{content}"


def folded(sheet: str) -> str:
    """Return a sheet that is hidden until the reader unfolds it."""
    return f"<details><summary>The whole sheet, with its working</summary>{sheet}</details>"


def document(title: str, header: Sequence[tuple[str, str]], sheets: Iterable[str]) -> str:
    """Return a whole document, whose printed pages carry its name and their numbers."""
    name = " · ".join(filter(None, [*(words[:40] for _, words in header[:2]), title[:60]]))
    quoted = re.sub(r"[^\w .,]", lambda letter: f"\\{ord(letter[0]):06x} ", name)
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head><meta charset="utf-8">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{escape(title)}</title>",
            f"<style>{style.SHEET}{style.DOCUMENT % quoted}</style></head>\n<body>",
            *sheets,
            "</body>\n</html>",
        ]
    )


def render(page: Page, figure: str = "", anchor: str = "") -> str:
    """Return one sheet, with a ``figure`` after its opening."""
    named = f' id="{anchor}"' if anchor else ""
    parts = [f'<div class="cj-sheet"{named}>', f"<h1>{escape(page.title)}</h1>"]
    if page.header:
        parts.append(_title_block(page.header))
    if page.verdict:
        lines = "".join(f"<p>{escape(line)}</p>" for line in page.verdict)
        parts.append(f'<div class="verdict {page.outcome.lower()}">{lines}</div>')
    parts += _blocks(page.opening)
    if figure:
        parts.append(f"<figure>{figure}</figure>")
    parts += _blocks(page.body)
    parts.append(f"<footer>{'<br>'.join(map(escape, page.footer))}</footer></div>")
    return "\n".join(parts)


def _widths(*percents: int) -> str:
    return "".join(f'<col style="width:{percent}%">' for percent in percents)


def _title_block(header: Sequence[tuple[str, str]]) -> str:
    columns = _widths(28, 24, 18, 18, 12)
    cells = (f"<td><small>{escape(label)}</small>{escape(words)}</td>" for label, words in header)
    return f'<table class="title-block">{columns}<tr>{"".join(cells)}</tr></table>'


def _blocks(blocks: Sequence[Block]) -> Iterator[str]:
    tag = "h2"
    for block in blocks:
        heading = escape(block.heading)
        if isinstance(block, Banner):
            yield f'<h2 class="case">{heading} <small>{escape(block.remark)}</small></h2>'
            tag = "h3"
        elif isinstance(block, Listing):
            yield f'<h2 class="alert">{heading}</h2>' if block.alert else f"<h2>{heading}</h2>"
            items = "\n".join(f"<li>{escape(item)}</li>" for item in block.items)
            yield f'<ol class="run-on">{items}</ol>' if block.run_on else f"<ol>{items}</ol>"
        else:
            if isinstance(block, Table) and block.outside_cases:
                tag = "h2"
            if heading:
                yield f"<{tag}>{heading}</{tag}>"
            yield from _steps(block) if isinstance(block, Steps) else _table(block)
            yield "</table>"


def _steps(steps: Steps) -> Iterator[str]:
    if steps.brief and len(steps.rows) > 4 and all(len(row.words) <= 24 for row in steps.rows):
        yield from _in_two_columns(steps.rows)
        return
    first = 40 if steps.brief else 23
    yield f'<table class="steps">{_widths(first, 73 - first, 8, 6, 13)}'
    for row in steps.rows:
        value = f'<td class="r">{escape(row.value)}</td><td>{escape(row.unit)}</td>'
        if len(row.value) > 9 and not row.unit:
            value = f'<td colspan="2">{escape(row.value)}</td>'  # words, which may wrap
        yield (
            f"<tr><td>{escape(row.description)}</td><td>{_equation(row)}</td>{value}"
            f"<td>{escape(row.source)}</td></tr>"
        )


def _in_two_columns(rows: Sequence[Row]) -> Iterator[str]:
    """Yield a table of inputs whose second half stands beside its first."""

    def cells(row: Row) -> str:
        symbol = _equation(row) if row.equation else ""
        value = escape(f"{row.words or row.value} {row.unit}".strip())
        return (
            f"<td>{escape(row.description)}</td><td>{symbol}</td><td>{value}</td>"
            f'<td class="source">{escape(row.source)}</td>'
        )

    half = (len(rows) + 1) // 2
    yield f'<table class="steps">{_widths(23, 6, 12, 9) * 2}'
    for left, right in zip_longest(rows[:half], rows[half:]):
        yield f"<tr>{cells(left)}{cells(right) if right else ''}</tr>"


def _equation(row: Row) -> str:
    if not row.equation:
        return escape(row.words)
    # Three small letters before an underscore are a field's name, and no symbol.
    symbols = re.sub(
        rf"([a-z]{{3}}\w*)|({SUBSCRIPT})",
        lambda part: part[1] or f"<sub>{part[2][1:]}</sub>",
        _raised(row.equation),
    )
    held = re.sub(r"(?<=\d) (?![×+−≥≤])", "\u00a0", _raised(row.worked))
    # Numbers go below an equation where they do not fit beside it, but run on from a mere symbol.
    classes = "worked" if re.fullmatch(SYMBOL, row.equation) else "worked apart"
    worked = f' <span class="{classes}">= {held}</span>' if row.worked else ""
    return f'<span class="equation">{symbols}</span>{worked}'


def _raised(arithmetic: str) -> str:
    return re.sub(r"\^(\d+(?:\.\d+)?|\([^()]*\))", r"<sup>\1</sup>", escape(arithmetic))


def _table(table: Table) -> Iterator[str]:
    def cells(row: Sequence[str], tag: str) -> list[str]:
        made = []
        for cell, side in zip(row, table.align, strict=True):
            classes = f"{side} {cell.lower()}" if cell in VERDICTS else side
            made.append(f'<{tag} class="{classes}">{escape(cell)}</{tag}>')
        return made

    after_ratio = table.header.index("Ratio") + 1 if table.bars else 0
    header = cells(table.header, "th")
    if table.bars:
        header.insert(after_ratio, "<th></th>")
    yield '<table class="checks">' if table.bars else "<table>"
    yield f"<thead><tr>{''.join(header)}</tr></thead>"
    for index, row in enumerate(table.rows):
        made = cells(row, "td")
        if table.bars:
            made.insert(after_ratio, f"<td>{_bar(table.bars[index], 'FAIL' in row)}</td>")
        if table.links and table.links[index]:
            made[0] = f'<td><a href="#{table.links[index]}">{escape(row[0] or "–")}</a></td>'
        yield f"<tr>{''.join(made)}</tr>"


def _bar(ratio: float, fails: bool) -> str:
    """Return a bar with a tick at a ratio of one."""
    share = 1.0 if math.isnan(ratio) else min(max(ratio / FULL_BAR, 0.0), 1.0)
    return (
        '<svg class="bar" viewBox="0 0 100 10" preserveAspectRatio="none" aria-hidden="true">'
        '<rect y="1" width="100" height="8" fill="#e6e9ed"/>'
        f'<rect y="1" width="{100 * share:.1f}" height="8" '
        f'fill="{"#c01c28" if fails else "#2f8a4c"}"/>'
        f'<path d="M{100 / FULL_BAR:g} 0v10" stroke="#1b1f24" stroke-width="1.5"/></svg>'
    )
