"""A calculation sheet, and the ways to show it."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from culvertjoints.errors import InputError
from culvertjoints.report import render
from culvertjoints.report.record import Column, FrozenMapping, Note, Record, Section, Step

# Pickles of release 0.1.0 look for all of these here.
__all__ = ["Column", "FrozenMapping", "Note", "Section", "Sheet", "Step"]


@dataclass(frozen=True, eq=False, repr=False)
class Sheet(Record):
    """A calculation sheet: inputs, steps, checks and notes.

    ``units`` is "SI" or "US" in every rendering, by default the system of the pipe's diameter.
    Over arrays it renders as a short table, and ``case`` gives the whole sheet of one case.
    """

    def text(self, units: str | None = None) -> str:
        """The sheet as aligned plain text."""
        return render.text(self, self.system_for(units))

    def markdown(self, units: str | None = None) -> str:
        """The sheet as Markdown."""
        return render.markdown(self, self.system_for(units))

    def html(self, units: str | None = None) -> str:
        """The sheet as one self-contained, printable HTML document."""
        return render.html_document(self, self.system_for(units))

    def save(self, path: str | PathLike[str], units: str | None = None) -> None:
        """Write the sheet in UTF-8 to a file that ends in .txt, .md or .html."""
        renderings = {".txt": self.text, ".md": self.markdown, ".html": self.html}
        suffix = Path(path).suffix.lower()
        if suffix not in renderings:
            raise InputError("path", f"must end in .txt, .md or .html; got {str(path)!r}")
        Path(path).write_text(renderings[suffix](units) + "\n", encoding="utf-8")

    def __repr__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        return render.html_fragment(self, self.system)
