"""A calculation sheet, and the ways to show it."""

import dataclasses
import datetime
import os
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Self

from culvertjoints import lazy
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.report.header import title_block
from culvertjoints.report.record import Column, FrozenMapping, Note, Record, Section, Step
from culvertjoints.units import System
from culvertjoints.writing import atomic_write

if TYPE_CHECKING:
    import tempfile
    import webbrowser

    from culvertjoints.report import layout
    from culvertjoints.report import summary as summaries
    from culvertjoints.report.render import drawing, html, markdown, pdf, text, transliterate
else:
    tempfile, webbrowser = lazy.module("tempfile"), lazy.module("webbrowser")
    layout = lazy.module("culvertjoints.report.layout")
    summaries = lazy.module("culvertjoints.report.summary")
    drawing, html, markdown, pdf, text, transliterate = (
        lazy.module(f"culvertjoints.report.render.{name}")
        for name in ("drawing", "html", "markdown", "pdf", "text", "transliterate")
    )

# Pickles of release 0.1.0 look for the parts of a record here.
__all__ = ["Column", "FrozenMapping", "Note", "Section", "Sheet", "Step"]


@dataclass(frozen=True, eq=False, repr=False)
class Sheet(Record):
    """A calculation sheet: verdict, checks, inputs, steps and notes.

    ``units`` is "SI" or "US" in every rendering, by default the system of the pipe's diameter.
    Over arrays it renders as a short table, and ``case`` gives the whole sheet of one case.
    ``print`` spells out the letters that its stream lacks.
    """

    @public
    def with_header(
        self,
        *,
        project: str | None = None,
        item: str | None = None,
        prepared_by: str | None = None,
        checked_by: str | None = None,
        date: str | datetime.date | None = None,
    ) -> Self:
        """Return a copy with a title block. What is left out stays as it was, or blank.

        Parameters
        ----------
        project : str
            The name of the project.
        item : str
            The pipe or culvert that the sheet is for.
        prepared_by : str
            Who made the calculation.
        checked_by : str
            Who checked it.
        date : str or date
            The date of the calculation.
        """
        given = {"project": project, "item": item, "date": date}
        given |= {"prepared_by": prepared_by, "checked_by": checked_by}
        return dataclasses.replace(self, header=title_block(given, self.header))

    @public
    def text(self, units: System | None = None, *, summary: bool = False) -> str:
        """Return the sheet as aligned plain text."""
        return text.render(self._page(units, summary, screen="utf-8"))

    @public
    def markdown(self, units: System | None = None, *, summary: bool = False) -> str:
        """Return the sheet as Markdown."""
        return markdown.render(self._page(units, summary))

    @public
    def html(self, units: System | None = None, *, summary: bool = False) -> str:
        """Return the sheet as one self-contained, printable HTML document."""
        return html.document(self.title, self.header, [self._html(units, summary)])

    @public
    def save(
        self, path: str | PathLike[str], units: System | None = None, *, summary: bool = False
    ) -> None:
        """Write the sheet to a file, whose ending sets the format. Text is written in UTF-8.

        Parameters
        ----------
        path : str or path
            A file that ends in .pdf, .html, .md or .txt. A PDF needs the extra "pdf".
        """
        renderings = {
            ".pdf": self.html,
            ".html": self.html,
            ".md": self.markdown,
            ".txt": self.text,
        }
        suffix = Path(path).suffix.lower()
        if suffix not in renderings:
            raise InputError("path", f"must end in .pdf, .txt, .md or .html; got {str(path)!r}")
        content = renderings[suffix](units, summary=summary)
        if suffix == ".pdf":
            atomic_write(path, [pdf.render(content, self.system_for(units))])
        else:
            atomic_write(path, [f"{content}\n".encode()])

    @public
    def open(self, units: System | None = None, *, summary: bool = False) -> Path:
        """Show the sheet in a web browser, from which it can be printed.

        Returns
        -------
        Path
            The temporary file that holds it. It is not deleted, as the browser reads it later.
        """
        content = self.html(units, summary=summary)
        handle, name = tempfile.mkstemp(prefix="culvertjoints-", suffix=".html")
        with os.fdopen(handle, "w", encoding="utf-8") as stream:
            stream.write(content)
        if not webbrowser.open(Path(name).as_uri()):
            raise OSError(f"no web browser could be started: the sheet is in {name}")
        return Path(name)

    def _page(self, units: System | None, summary: bool, screen: str = "") -> "layout.Page":
        """Lay the sheet out for paper, or for a ``screen`` that has this encoding."""
        system = self.system_for(units)
        if not read_flag(summary, "summary"):
            return layout.page(self, system)
        if screen:
            return summaries.page(self, system, summaries.SCREEN_LINES, screen)
        return summaries.page(self, system, summaries.PAGE_LINES)

    def _html(self, units: System | None, summary: bool = False, anchor: str = "") -> str:
        figure = drawing.figure(self, self.system_for(units))
        return html.render(self._page(units, summary), figure, anchor)

    def __repr__(self) -> str:
        return text.render(self._page(None, False), transliterate.console_encoding())

    def _repr_html_(self) -> str:
        whole = html.render(self._page(None, False))
        return html.fragment(self._html(None, summary=True) + html.folded(whole))


class SummaryText(str):
    """The summary of a sheet as text. A notebook shows it with its sketch."""

    _sheet: Sheet
    _units: System | None

    def __new__(cls, sheet: Sheet, units: System | None = None) -> Self:
        summary = super().__new__(cls, sheet.text(units, summary=True))
        summary._sheet, summary._units = sheet, units
        return summary

    def __str__(self) -> str:
        encoding = transliterate.console_encoding()
        return text.render(self._sheet._page(self._units, True, encoding), encoding)

    __repr__ = __str__

    def __reduce__(self) -> tuple[type, tuple[Sheet, System | None]]:
        return SummaryText, (self._sheet, self._units)

    def _repr_html_(self) -> str:
        return html.fragment(self._sheet._html(self._units, summary=True))
