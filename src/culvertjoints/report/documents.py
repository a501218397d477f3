"""Several sheets as one document, after a table that sums them up."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from culvertjoints.report import Sheet, layout
from culvertjoints.report import verdict as verdicts
from culvertjoints.report.header import title_block
from culvertjoints.report.render import html, markdown, text, transliterate
from culvertjoints.version import __version__

_NUMBER = re.compile(r"[-–\d., e]*")


class Summary(NamedTuple):
    """A table with a row for each sheet, and the ``notes`` that go below it."""

    title: str
    verdict: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()

    def page(self, lines: Mapping[str, str] | None = None) -> layout.Page:
        """Return the summary alone, under the ``lines`` of a title block."""
        align = "".join("r" if heading == "Ratio" else "l" for heading in self.headings)
        table = layout.Table("", self.headings, self.rows, align)
        notes = [layout.Listing("Notes", self.notes)] if self.notes else []
        block = title_block(lines) if lines else ()
        return layout.Page(
            self.title, block, [self.verdict], [table], notes, [], _outcome(self.rows)
        )

    def for_console(self) -> str:
        """Return the summary as text, in the letters that standard output has."""
        return text.render(self.page(), transliterate.console_encoding()).rstrip()

    def for_notebook(self) -> str:
        """Return the summary as HTML to embed in a page."""
        return html.fragment(html.render(self.page()))


def _outcome(rows: Sequence[Sequence[str]]) -> str:
    """Return the worst verdict in a table. A row that has none was not checked."""
    return verdicts.worst(
        verdicts.worst(cell for cell in row if cell in verdicts.VERDICTS) or "INCOMPLETE"
        for row in rows
    )


def ratio_text(ratio: float | None) -> str:
    """Return a ratio for a summary. One that fails never shows as 1.000."""
    if ratio is None:
        return ""
    return f"{max(ratio, 1.001) if ratio > 1 + 1e-9 else ratio:.3f}"


def report(
    summary: Summary,
    sheets: Sequence[Sheet | None],
    form: str,
    units: str | None,
    lines: Mapping[str, str],
) -> Iterator[str]:
    """Yield the summary and the sheets as "text", "markdown" or "html"."""
    if form == "html":
        title, headings, rows = summary.title, summary.headings, summary.rows
        verdict = "\n".join([summary.verdict, *summary.notes])
        yield html_report(title, headings, rows, sheets, verdict=verdict, header=lines, units=units)
    else:
        yield (text if form == "text" else markdown).render(summary.page(lines))
        yield from (f"\n\n{getattr(sheet, form)(units)}" for sheet in sheets if sheet)
    yield "\n"


def html_report(
    title: str,
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    sheets: Sequence[Sheet | None],
    *,
    verdict: str = "",
    header: Mapping[str, object] | None = None,
    units: Any = None,
) -> str:
    """Return one printable document: a summary table of text, then each row's sheet on a new page.

    A row links to its sheet, or has None. ``header`` holds the arguments of ``with_header``.
    """
    pairs = enumerate(zip(rows, sheets, strict=True), 1)
    links = [f"sheet-{number}" if sheet else "" for number, (_, sheet) in pairs]
    align = "".join(
        "r" if index and all(_NUMBER.fullmatch(row[index]) for row in rows) else "l"
        for index in range(len(headings))
    )
    block = title_block(header) if header else ()
    summary = layout.Table("", headings, rows, align, links=links)
    footer = [f"Calculated with culvertjoints {__version__}."]
    outcome = _outcome(rows)
    first = layout.Page(title, block, verdict.splitlines(), [summary], [], footer, outcome)
    rest = (s._html(units, anchor=a) for s, a in zip(sheets, links, strict=True) if s)
    return html.document(title, block, [html.render(first), *rest])
