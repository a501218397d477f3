"""An agency's own words, replaced by what the user says that they mean."""

import re
from collections import Counter
from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from culvertjoints.cases.errors import ArgumentError
from culvertjoints.errors import quoted
from culvertjoints.schedules.cells import Dismissed, content
from culvertjoints.schedules.headings import split_heading, words_of
from culvertjoints.schedules.tables.table import Notify
from culvertjoints.units.text import MAX_TEXT_LENGTH

MAX_TERMS = 1_000
_LISTED_COLUMNS = 4


class _Term(NamedTuple):
    """A term as the user gave it, the word in it, and that word's meaning."""

    given: str
    word: str
    meaning: str


class _Dictionary:
    """The terms that hold in one column."""

    def __init__(self, terms: Sequence[_Term]) -> None:
        self._terms = {_normalized(term.word): term for term in terms}
        # A number is replaced only as a whole cell: "-1" is no part of "P-1" or "3-12".
        words = sorted((w for w in self._terms if re.search(r"[^\W\d]", w)), key=len, reverse=True)
        either = "|".join(re.escape(word).replace(r"\ ", r"\s+") for word in words)
        self._pattern = re.compile(rf"(?<![^\W_])(?:{either or '(?!)'})(?![^\W_])", re.I)
        self._known: dict[str, tuple[str, tuple[_Term, ...]]] = {}

    def translate(self, cell: str) -> tuple[str, tuple[_Term, ...]]:
        """Return what a cell means, and the terms that were used."""
        if cell not in self._known:
            self._known[cell] = self._translate(content(cell))
        return self._known[cell]

    def _translate(self, cell: str) -> tuple[str, tuple[_Term, ...]]:
        if whole := self._terms.get(_normalized(cell)):
            return whole.meaning or Dismissed(cell), (whole,)
        used = []

        def replace(found: re.Match[str]) -> str:
            if (term := self._terms.get(_normalized(found[0]))) is None:
                return found[0]
            used.append(term)
            return term.meaning

        meant = " ".join(self._pattern.sub(replace, cell).split())
        return meant or Dismissed(cell), tuple(used)


class Terms:
    """Replaces whole cells and whole words, in any letter case, and counts each use.

    A term written "Heading:word" holds only in the column with that heading.
    """

    def __init__(
        self, terms: Mapping[str, str | None], headings: Sequence[str], skipped: Container[int]
    ) -> None:
        if len(terms) > MAX_TERMS:
            raise ArgumentError("terms", f"may have {MAX_TERMS:,} entries; got {len(terms):,}")
        self._headings = headings
        self._uses: dict[_Term, Counter[int]] = {}
        general: list[_Term] = []
        by_column: dict[int, list[_Term]] = {}
        for given, meaning in terms.items():
            _require_text(given, meaning)
            heading, _, word = given.partition(":")
            positions = _headed(headings, heading) if word.strip() else []
            term = _Term(given, word if positions else given, (meaning or "").strip())
            self._uses[term] = Counter()
            for position in positions:
                by_column.setdefault(position, []).append(term)
            if not positions:
                general.append(term)
        if len({_normalized(term.word) for term in general}) < len(general):
            raise ArgumentError("terms", "gives one word twice, in different letter cases")
        everywhere = _Dictionary(general)
        self._dictionaries = {
            at: _Dictionary([*general, *by_column[at]]) if at in by_column else everywhere
            for at in range(len(headings))
            if at not in skipped and (general or at in by_column)
        }

    def translate(self, cells: list[str]) -> list[str]:
        """Return a row as it is meant. A cell that no term touches is the same object."""
        meant = cells
        for position, dictionary in self._dictionaries.items():
            if position < len(cells) and 0 < len(cells[position]) <= MAX_TEXT_LENGTH:
                cell, used = dictionary.translate(cells[position])
                if used:
                    meant = list(meant)
                    meant[position] = cell
                    for term in used:
                        self._uses[term][position] += 1
        return meant

    def report(self, notify: Notify) -> None:
        """Say what each term was taken to mean, and where."""
        for term, uses in self._uses.items():
            if not uses:
                notify(f"the term {quoted(term.given)} is in no cell")
                continue
            headings = [quoted(self._headings[position]) for position in sorted(uses)]
            if len(headings) > _LISTED_COLUMNS:
                headings[_LISTED_COLUMNS:] = [f"and {len(headings) - _LISTED_COLUMNS} more"]
            meaning = quoted(term.meaning) if term.meaning else "nothing"
            cells = f"{uses.total():,} {'cell' if uses.total() == 1 else 'cells'}"
            where = f"{cells} under {', '.join(headings)}"
            notify(f"the term {quoted(term.word)} is read as {meaning} in {where}")


def _require_text(word: object, meaning: object) -> None:
    if not (isinstance(word, str) and word.strip() and isinstance(meaning, str | None)):
        raise ArgumentError("terms", "each entry must be a word and its meaning, both as text")
    if max(len(word), len(meaning or "")) > MAX_TEXT_LENGTH:
        raise ArgumentError("terms", f"an entry may have at most {MAX_TEXT_LENGTH} characters")


def _headed(headings: Sequence[str], heading: str) -> list[int]:
    """Return the positions of a heading, which may be given without its unit."""
    words = words_of(heading)
    names = ((words_of(one), split_heading(one).name) for one in headings)
    return [position for position, both in enumerate(names) if words and words in both]


def _normalized(text: str) -> str:
    """Return text in lower case with single spaces, and "-1.00" as "-1"."""
    return re.sub(r"^(-?\d+)[.,]0+$", r"\1", " ".join(text.lower().split()))
