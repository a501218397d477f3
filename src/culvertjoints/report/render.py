"""A sheet as plain text, Markdown and HTML. Whatever a user wrote stays text in each."""

import html
import re
import textwrap
from collections.abc import Sequence
from itertools import zip_longest

from culvertjoints.report.layout import Table, page
from culvertjoints.report.record import Record
from culvertjoints.units import System

TEXT_WIDTH = 100
# Description, equation, value, unit and source: a longer cell wraps.
STEP_WIDTHS = (36, 48, 22, 12, 26)
STEP_HEADER = ("Quantity", "Equation", "Value", "Unit", "Source")

STYLE = """
.cj-sheet { font: 10pt/1.35 system-ui, sans-serif; max-width: 60em; }
.cj-sheet h1 { font-size: 15pt; margin: 0 0 .4em; }
.cj-sheet h2 { font-size: 11pt; margin: 1em 0 .2em; break-after: avoid; }
.cj-sheet table { border-collapse: collapse; width: 100%; margin: 0 0 .5em; font-size: inherit; }
.cj-sheet table.steps { table-layout: fixed; }
.cj-sheet tr { break-inside: avoid; }
.cj-sheet td, .cj-sheet th { border-bottom: 1px solid #ccc; padding: .1em .4em; }
.cj-sheet table .l, .cj-sheet table .e { text-align: left; }
.cj-sheet table .e { font-family: Cambria, Georgia, serif; }
.cj-sheet table .r { text-align: right; font-variant-numeric: tabular-nums; }
.cj-sheet .steps td:last-child { font-size: 85%; }
.cj-sheet sub { line-height: 0; }
.cj-sheet .verdict { font-weight: bold; border: 2px solid; padding: .4em .6em; }
.cj-sheet footer { font-size: 8pt; margin-top: 1em; }
@page { margin: 15mm; }
@media print { .cj-sheet { font-size: 8.5pt; } }
"""
_STEP_COLUMNS = "".join(f'<col style="width:{share}%">' for share in (29, 32, 10, 9, 20))


def text(sheet: Record, system: System) -> str:
    """Aligned plain text. All steps share their columns."""
    content = page(sheet, system)
    step_rows = [row for table in content.tables if not table.header for row in table.rows]
    step_widths = [*map(min, _widths(step_rows), STEP_WIDTHS)]
    lines = [content.title, "=" * len(content.title)]
    for table in content.tables:
        lines += ["", table.heading] if table.heading else [""]
        if table.header:
            # A long heading wraps, so that the numbers set the width of their column.
            words = [max(heading.split() or [""], key=len) for heading in table.header]
            short = [heading[:16] for heading in table.header]
            widths = _widths([words, short, *table.rows])
            lines += _text_row(table.header, widths, table.align)
        else:
            widths = step_widths
        for row in table.rows:
            lines += _text_row(row, widths, table.align)
    if content.verdict:
        lines += ["", content.verdict]
    if content.notes:
        lines += ["", "Notes"]
    for index, note in enumerate(content.notes, 1):
        lines += _paragraph(note, f"{index:3}. ")
    lines.append("")
    for line in content.footer:
        lines += _paragraph(line, "")
    return "\n".join(lines)


def _paragraph(words: str, marker: str) -> list[str]:
    indent = " " * max(len(marker), 2)
    return textwrap.wrap(words, TEXT_WIDTH, initial_indent=marker, subsequent_indent=indent)


def _widths(rows: Sequence[Sequence[str]]) -> list[int]:
    return [max(1, *map(len, column)) for column in zip(*rows, strict=True)]


def _wrap(cell: str, width: int) -> list[str]:
    """A cell's lines, broken outside the innermost brackets and after a slash where it can be."""
    if len(cell) <= width:
        return [" ".join(cell.splitlines())]
    held = re.sub(r"\([^()]{,24}\)", lambda m: m[0].replace(" ", "\0"), cell)
    lines = textwrap.wrap(held.replace(")/(", ")/ ("), width, break_on_hyphens=False)
    return [line.replace(")/ (", ")/(").replace("\0", " ") for line in lines]


def _text_row(row: Sequence[str], widths: Sequence[int], align: str) -> list[str]:
    cells = [_wrap(cell, width) for cell, width in zip(row, widths, strict=True)]
    return [
        "".join(
            "  " + (cell.rjust(width) if side == "r" else cell.ljust(width))
            for cell, width, side in zip(line, widths, align, strict=True)
        ).rstrip()
        for line in zip_longest(*cells, fillvalue="")
    ]


def markdown(sheet: Record, system: System) -> str:
    """Markdown with pipe tables."""
    content = page(sheet, system)
    blocks = [f"# {_markdown_text(content.title)}"]
    for table in content.tables:
        if table.heading:
            blocks.append(f"## {_markdown_text(table.heading)}")
        rule = ["--:" if side == "r" else "---" for side in table.align]
        rows = [[*map(_markdown_text, row)] for row in (table.header or STEP_HEADER, *table.rows)]
        blocks.append("\n".join(f"| {' | '.join(row)} |" for row in (rows[0], rule, *rows[1:])))
    if content.verdict:
        blocks.append(f"**{_markdown_text(content.verdict)}**")
    if content.notes:
        notes = (f"{i}. {_markdown_text(note)}" for i, note in enumerate(content.notes, 1))
        blocks += ["## Notes", "\n".join(notes)]
    return "\n\n".join([*blocks, *map(_markdown_text, content.footer)])


def _markdown_text(words: str) -> str:
    # An underscore inside a word is no emphasis, so symbols such as W_E can stay as they are.
    marked = re.sub(r"[\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", " ".join(words.split()))
    return html.escape(marked, quote=False)


def html_fragment(sheet: Record, system: System) -> str:
    """HTML to embed in a page, with styles that touch nothing else."""
    content = page(sheet, system)
    parts = [f'<div class="cj-sheet"><style>{STYLE}</style>']
    parts.append(f"<h1>{html.escape(content.title)}</h1>")
    parts += map(_html_table, content.tables)
    if content.verdict:
        parts.append(f'<p class="verdict">{html.escape(content.verdict)}</p>')
    if content.notes:
        notes = (f"<li>{html.escape(note)}</li>" for note in content.notes)
        parts += ["<h2>Notes</h2>", "<ol>", *notes, "</ol>"]
    parts.append(f"<footer>{'<br>'.join(map(html.escape, content.footer))}</footer></div>")
    return "\n".join(parts)


def html_document(sheet: Record, system: System) -> str:
    """A whole HTML document that needs no other file and no network."""
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head><meta charset="utf-8">'
        f"<title>{html.escape(sheet.title)}</title></head>\n"
        f"<body>\n{html_fragment(sheet, system)}\n</body>\n</html>"
    )


def _html_table(table: Table) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        tagged = (
            f'<{tag} class="{side}">{_html_cell(cell, side)}</{tag}>'
            for cell, side in zip(cells, table.align, strict=True)
        )
        return f"<tr>{''.join(tagged)}</tr>"

    heading = f"<h2>{html.escape(table.heading)}</h2>" if table.heading else ""
    if table.header:
        start = f"<table><thead>{row(table.header, 'th')}</thead>"
    else:
        start = f'<table class="steps"><colgroup>{_STEP_COLUMNS}</colgroup>'
    return "\n".join([heading + start, *(row(cells, "td") for cells in table.rows), "</table>"])


def _html_cell(cell: str, side: str) -> str:
    escaped = html.escape(cell)
    return re.sub(r"_([A-Za-z0-9α-ω]+)", r"<sub>\1</sub>", escaped) if side == "e" else escaped
