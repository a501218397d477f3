"""The options that would most help a schedule that is refused, whole or in part.

Each is a guess, so it is only ever suggested. It is tried on the first rows of the file, and kept
if it frees some of them.
"""

import re
import statistics
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from typing import NamedTuple

from culvertjoints.cases.errors import MissingValueError, Option, Suggestion, UnclearError
from culvertjoints.errors import InputError
from culvertjoints.schedules.cells import content, starts_with_number
from culvertjoints.schedules.columns import Column, Columns, NoColumnError, column_for, columns_of
from culvertjoints.schedules.headings import ENDS, as_unit, fits, spaced, unit_at_end
from culvertjoints.schedules.meanings import LEVELS, MEANINGS
from culvertjoints.schedules.pipes import UnknownMaterialError, UnknownWordError, names_pipe
from culvertjoints.schedules.reading import Options, Reading
from culvertjoints.schedules.rows import NotGivenError, NoUnitError
from culvertjoints.schedules.tables.table import Table
from culvertjoints.units import kinds

#: Options are tried on this many rows below the header.
TRIED_ROWS = 2_000
MAX_SUGGESTIONS = 8
_MAX_TRIALS = 16

_LEVEL_WORDS = {"ground": r"\b(?:rim|ground|grate)\b(?! ?water)", "invert": r"\binv"}
_UP, _DOWN = (rf".*\b(?:{ENDS[end]})\b" for end in ("upstream", "downstream"))
#: A level that names no end is suggested for the upstream one, and never one that names the other.
_AT_END = {"upstream": rf"^(?!{_DOWN}).*", "downstream": rf"^(?={_DOWN})(?!{_UP}).*"}
#: For what a schedule may lack, the meanings that supply it and the words of likely headings.
_LIKELY_HEADINGS = {
    "inside_diameter": (("inside_diameter", r"dia|size"), ("span", r"span|width")),
    "rise": (("rise", r"^(?!.*(?:fill|cover|wall)).*(?:rise|height)"),),
    "type": (("material", r"mat"), ("pipe", r"")),
    "cover": (("cover", r"^(?!.*(?:level|elev)).*(?:cover|\bfill)"),),
    **{
        f"{end}_{level}": ((f"{end}_{level}", at_end + words),)
        for end, at_end in _AT_END.items()
        for level, words in _LEVEL_WORDS.items()
    },
}
#: What inventories most often mean by a word that names no one material.
_LIKELY_MATERIALS = {
    "plastic": "HDPE",
    "poly": "HDPE",
    "metal": "CMP",
    "steel": "CSP",
    "aluminum": "CAP",
    "aluminium": "CAP",
    "cement": "RCP",
}
#: The numbers that inventories use for "unknown".
_NO_VALUE = re.compile(r"-(1|9+)(?:[.,]0+)?")
#: An agency's reference to its own standard, such as DESIGN 3006. Any other unknown word may
#: change the pipe, as "perforated" does, so that dropping it is never suggested.
_REFERENCE = re.compile(r"(?i)(?:design|std|standard|detail|item|spec|dwg)\.? \d{3,}[a-z]?")
_SIZES = ("inside_diameter", "span", "rise")


class _Trial(NamedTuple):
    """What some options make of a table.

    ``read`` are the rows that can be checked, and ``excused`` those that cannot but are no errors.
    There is one of the ``remedies`` for each refused row that has one, or one for the whole file.
    """

    read: set[int]
    excused: set[int]
    remedies: Sequence[Option]


def suggest(table: Table, options: Options) -> tuple[Suggestion, ...]:
    """Return the options that free the most rows, in the order in which they are needed.

    An option frees the rows that are read with all the options, and refused without that one.
    """
    table = table._replace(rows=table.rows[: table.header + 1 + TRIED_ROWS])

    def try_with(added: Iterable[Option]) -> _Trial:
        return _try(table, reduce(Options.with_option, added, options))

    trial = try_with(())
    tried: list[Option] = []
    kept: dict[tuple[str, str], Option] = {}
    while len(tried) < _MAX_TRIALS and len(kept) < MAX_SUGGESTIONS:
        wanted = Counter(option for option in trial.remedies if option not in tried)
        if not wanted:
            break
        [(option, _)] = wanted.most_common(1)
        tried.append(option)
        after = try_with([*kept.values(), option])
        if trial.read <= after.read:
            kept[option.argument, option.key], trial = option, after
    suggestions = []
    for option in kept.values():
        without = try_with(other for other in kept.values() if other != option)
        freed = trial.read - without.read
        if option.argument == "terms":
            freed |= trial.excused - without.excused
        if freed:
            suggestions.append(Suggestion(option, len(freed)))
    return tuple(suggestions)


def _try(table: Table, options: Options) -> _Trial:
    try:
        reading = Reading(table, options, lambda _: None)
    except InputError:
        return _Trial(set(), set(), ())
    try:
        found = reading.read_layout()
    except InputError as error:
        remedy = next(_file_remedies(error, reading), None)
        return _Trial(set(), set(), [remedy] if remedy else [])
    read, excused = set(), set()
    remedies = []
    guesser = _Guesser(reading, found.columns)
    for index, outcome in reading.read_rows(found):
        if not isinstance(outcome, Exception):
            read.add(index)
        elif isinstance(outcome, NotGivenError):
            excused.add(index)
        elif isinstance(outcome, InputError) and (remedy := guesser.remedy(outcome, index)):
            remedies.append(remedy)
    return _Trial(read, excused, remedies)


def _file_remedies(error: InputError, reading: Reading) -> Iterator[Option]:
    if isinstance(error, NoColumnError):
        guesser = _Guesser(reading, error.columns)
        lacking = [error.meaning]
        if error.meaning == "cover":
            lacking += [name for name in LEVELS if name not in error.columns.read]
        yield from filter(None, map(guesser.column_for, lacking))
    elif isinstance(error, UnclearError):
        yield from (choice for choice in error.choices if choice.argument == "columns")


class _Guesser:
    """Guesses what the columns and words of one reading mean."""

    def __init__(self, reading: Reading, columns: Columns) -> None:
        self._reading, self._columns = reading, columns
        self._known: dict[tuple[type, str, str], Option | None] = {}

    def remedy(self, error: InputError, index: int) -> Option | None:
        """Return the option that would most likely take a row past its error."""
        cells = self._reading.rows[index]
        column = column_for(error.field, self._columns)
        cell = content(cells[column.position]) if column and column.position < len(cells) else ""
        if unknown := _NO_VALUE.fullmatch(cell):
            return Option("terms", f"-{unknown[1]}", "")
        key = type(error), error.field, error.word if isinstance(error, UnknownWordError) else ""
        if key not in self._known:
            self._known[key] = self._remedy(error, column)
        return self._known[key]

    def _remedy(self, error: InputError, column: Column | None) -> Option | None:
        if isinstance(error, NoUnitError) and column:
            return self._naming(column, error.field)
        if isinstance(error, UnknownMaterialError):
            likely = _LIKELY_MATERIALS.get(error.word.lower())
            return Option("terms", error.word, likely) if likely else None
        if isinstance(error, UnknownWordError) and _REFERENCE.fullmatch(error.word):
            return Option("terms", error.word, "")
        if isinstance(error, MissingValueError) and column is None:
            return self.column_for(error.field)
        return None

    def column_for(self, lacking: str) -> Option | None:
        """Return the option that names the unused column which most likely holds something."""
        taken = {column.position for column in self._columns.read.values()}
        named = self._reading.options.columns
        unused = [
            column
            for column in columns_of(self._reading.header.headings, self._reading.skipped)
            if column.position not in taken and column.heading not in named
        ]
        # Of an existing pipe and a proposed one, it is the proposed that is to be checked.
        unused.sort(key=lambda column: column.name.startswith("exist"))
        for meaning, words in _LIKELY_HEADINGS.get(lacking, ()):
            for column in unused:
                if re.search(words, spaced(column.heading)) and self._suits(column, meaning):
                    is_lone_width = meaning == "span" and not self.column_for("rise")
                    return self._naming(column, "inside_diameter" if is_lone_width else meaning)
        return None

    def _suits(self, column: Column, meaning: str) -> bool:
        cells = self._reading.samples(column.position)
        if MEANINGS[meaning]:
            return 2 * sum(map(starts_with_number, cells)) > len(cells)
        return any(names_pipe(cell) or cell.lower() in _LIKELY_MATERIALS for cell in cells)

    def _naming(self, column: Column, meaning: str) -> Option | None:
        """Return the option that gives a column a meaning, with a unit if it needs one."""
        kind = MEANINGS[meaning]
        if kind is None or (meaning in _SIZES and fits(unit_at_end(column.heading), kind)):
            return Option("columns", column.heading, meaning)
        unit = as_unit(column.unit)
        if not fits(unit, kind):
            unit = self._likely_unit(column, meaning)
        return Option("columns", column.heading, f"{meaning} ({unit})")

    def _likely_unit(self, column: Column, meaning: str) -> str:
        kind = MEANINGS[meaning] or kinds.LENGTH
        usual = self._median(column)
        if meaning in _SIZES and usual > 10:
            return "mm" if usual > 150 else "in"
        sizes = (self._columns.read[name] for name in _SIZES if name in self._columns.read)
        is_metric = any(self._median(size) > 150 for size in sizes) or any(
            as_unit(unit_at_end(heading)).lower() in ("m", "mm")
            for heading in self._reading.header.headings
        )
        if meaning in _SIZES:
            return "m" if is_metric else "ft"
        return kind.metric if is_metric else kind.us

    def _median(self, column: Column) -> float:
        cells = self._reading.samples(column.position)
        numbers = [float(found[0]) for cell in cells if (found := re.match(r"\d{1,9}", cell))]
        return statistics.median(numbers) if numbers else 0.0
