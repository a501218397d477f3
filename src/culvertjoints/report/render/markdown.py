"""A sheet as Markdown with pipe tables."""

import html
import re
from collections.abc import Iterator, Sequence

from culvertjoints.report.layout import Banner, Block, Listing, Page, Steps, Table

STEP_HEADER = ("Quantity", "Equation", "With numbers", "Value", "Unit", "Source")


def render(page: Page) -> str:
    """Return the whole page as Markdown."""
    parts = [f"# {_text(page.title)}"]
    if page.header:
        labels, words = zip(*page.header, strict=True)
        parts.append(_table(labels, [words], "l" * len(labels)))
    parts += [f"**{_text(line)}**" for line in page.verdict[:1]]
    parts += map(_text, page.verdict[1:])
    level = "##"
    for block in (*page.opening, *page.body):
        nested = level if not isinstance(block, Banner | Listing) else "##"
        if isinstance(block, Table) and block.outside_cases:
            nested = "##"
        if block.heading:
            parts.append(f"{nested} {_text(block.heading)}")
        parts += _block(block)
        level = "###" if isinstance(block, Banner) else level
    return "\n\n".join([*parts, *map(_text, page.footer)])


def _block(block: Block) -> Iterator[str]:
    if isinstance(block, Banner):
        if block.remark:
            yield _text(block.remark)
    elif isinstance(block, Listing):
        yield "\n".join(f"{index}. {_text(item)}" for index, item in enumerate(block.items, 1))
    elif isinstance(block, Steps):
        rows = [(r.description, r.equation or r.words, r.worked, *r[4:]) for r in block.rows]
        kept = [i for i in range(len(STEP_HEADER)) if any(row[i] for row in rows)]
        header, align, *cells = ([row[i] for i in kept] for row in (STEP_HEADER, "lllrll", *rows))
        yield _table(header, cells, align)
    else:
        yield _table(block.header, block.rows, block.align)


def _table(header: Sequence[str], rows: Sequence[Sequence[str]], align: Sequence[str]) -> str:
    rule = ["--:" if side == "r" else "---" for side in align]
    lines = [map(_text, header), rule, *(map(_text, row) for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def _text(words: str) -> str:
    # An underscore inside a word is no emphasis, so symbols such as W_E can stay as they are.
    marked = re.sub(r"[\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", " ".join(words.split()))
    return html.escape(marked, quote=False)
