"""A calculation sheet, and the ways to show it."""

import dataclasses
import datetime
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self

from culvertjoints import lazy
from culvertjoints.errors import InputError
from culvertjoints.report.header import title_block
from culvertjoints.report.record import Column, FrozenMapping, Note, Record, Section, Step
from culvertjoints.units import System
from culvertjoints.version import __version__
from culvertjoints.writing import atomic_write

if TYPE_CHECKING:
    from culvertjoints.report import layout
    from culvertjoints.report.render import drawing, html, markdown, text, transliterate
else:
    layout = lazy.module("culvertjoints.report.layout")
    drawing, html, transliterate, markdown, text = (
        lazy.module(f"culvertjoints.report.render.{name}")
        for name in ("drawing", "html", "transliterate", "markdown", "text")
    )

# Pickles of release 0.1.0 look for the parts of a record here.
__all__ = ["Column", "FrozenMapping", "Note", "Section", "Sheet", "Step", "html_report"]

_NUMBER = re.compile(r"[-–\d., e]*")


@dataclass(frozen=True, eq=False, repr=False)
class Sheet(Record):
    """A calculation sheet: verdict, checks, inputs, steps and notes.

    ``units`` is "SI" or "US" in every rendering, by default the system of the pipe's diameter.
    Over arrays it renders as a short table, and ``case`` gives the whole sheet of one case.
    ``print`` spells out the letters that its stream lacks.
    """

    def with_header(
        self,
        *,
        project: str | None = None,
        item: str | None = None,
        prepared_by: str | None = None,
        checked_by: str | None = None,
        date: str | datetime.date | None = None,
    ) -> Self:
        """A copy with a title block. What is left out stays as it was, or blank to fill by hand."""
        given = {"project": project, "item": item, "date": date}
        given |= {"prepared_by": prepared_by, "checked_by": checked_by}
        return dataclasses.replace(self, header=title_block(given, self.header))

    def text(self, units: str | None = None) -> str:
        """The sheet as aligned plain text."""
        return text.render(layout.page(self, self.system_for(units)))

    def markdown(self, units: str | None = None) -> str:
        """The sheet as Markdown."""
        return markdown.render(layout.page(self, self.system_for(units)))

    def html(self, units: str | None = None) -> str:
        """The sheet as one self-contained, printable HTML document."""
        return html.document(self.title, self.header, [_html(self, self.system_for(units))])

    def save(self, path: str | PathLike[str], units: str | None = None) -> None:
        """Write the sheet in UTF-8 to a file that ends in .txt, .md or .html."""
        renderings = {".txt": self.text, ".md": self.markdown, ".html": self.html}
        suffix = Path(path).suffix.lower()
        if suffix not in renderings:
            raise InputError("path", f"must end in .txt, .md or .html; got {str(path)!r}")
        atomic_write(path, [f"{renderings[suffix](units)}\n".encode()])

    def __repr__(self) -> str:
        return text.render(layout.page(self, self.system), transliterate.console_encoding())

    def _repr_html_(self) -> str:
        return html.fragment(_html(self, self.system))


def _html(sheet: Record, system: System, anchor: str = "") -> str:
    return html.render(layout.page(sheet, system), drawing.figure(sheet, system), anchor)


def html_report(
    title: str,
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    sheets: Sequence[Sheet | None],
    *,
    verdict: str = "",
    header: Mapping[str, object] | None = None,
    units: str | None = None,
) -> str:
    """One printable document: a summary table of text, then each row's sheet on a new page.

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
    first = layout.Page(title, block, verdict.splitlines(), [summary], [], footer)
    rest = (_html(s, s.system_for(units), a) for s, a in zip(sheets, links, strict=True) if s)
    return html.document(title, block, [html.render(first), *rest])
