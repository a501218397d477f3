"""Several sheets as one document, after a table that sums them up."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from culvertjoints.report import Sheet, html_report, layout
from culvertjoints.report.header import title_block
from culvertjoints.report.render import html, markdown, text, transliterate


class Summary(NamedTuple):
    """A table with a row for each sheet, and the ``notes`` that go below it."""

    title: str
    verdict: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()

    def page(self, lines: Mapping[str, str] | None = None) -> layout.Page:
        """The summary alone, under the ``lines`` of a title block."""
        align = "".join("r" if heading == "Ratio" else "l" for heading in self.headings)
        table = layout.Table("", self.headings, self.rows, align)
        notes = [layout.Listing("Notes", self.notes)] if self.notes else []
        block = title_block(lines) if lines else ()
        return layout.Page(self.title, block, [self.verdict], [table], notes, [])

    def for_console(self) -> str:
        """As text, in the letters that standard output has."""
        return text.render(self.page(), transliterate.console_encoding()).rstrip()

    def for_notebook(self) -> str:
        """As HTML to embed in a page."""
        return html.fragment(html.render(self.page()))


def ratio_text(ratio: float | None) -> str:
    """A ratio for a summary. One that fails never shows as 1.000."""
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
    """The summary and the sheets as "text", "markdown" or "html"."""
    if form == "html":
        title, verdict, headings, rows, notes = summary
        verdict = "\n".join([verdict, *notes])
        yield html_report(title, headings, rows, sheets, verdict=verdict, header=lines, units=units)
    else:
        yield (text if form == "text" else markdown).render(summary.page(lines))
        yield from (f"\n\n{getattr(sheet, form)(units)}" for sheet in sheets if sheet)
    yield "\n"
