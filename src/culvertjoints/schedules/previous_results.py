"""The results of an earlier run in a schedule, and what the user has typed among them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence

from culvertjoints.errors import quoted
from culvertjoints.schedules import results
from culvertjoints.schedules.cells import content
from culvertjoints.schedules.designation import is_designation
from culvertjoints.schedules.outcome import ScheduleRow
from culvertjoints.schedules.results import KEPT, KINDS, LATER, RELEASED, VERDICTS
from culvertjoints.schedules.tables.table import Table

_BARREL = re.compile(r"barrel_\w+_ratio")
_OURS = re.compile(r"(?P<moved>(?:result_)*)(?P<name>[a-z_]+)(?P<unit> \([\w*]+\))?")
#: Names that a schedule would hardly have of its own.
_TELLING = {*results.RATIOS, "not_checked", "check_notes", "governing_ratio", "pipe_checked"}
#: All that we write in some columns. The others hold numbers or prose.
_FORMS = {
    "verdict": "|".join(VERDICTS),
    "complete": "yes|no",
    "selected": r"class [IV]+|\d+ ga|none passes",
    "governing_check": r"[a-z_]{4,}",
    "not_checked": r"[a-z_]{4,}([,;] [a-z_ ]+)*",
    "error": r"(?s)(row|line) \d+\b.*",
}
_NUMBER = r"[-+\d.,eE]+( %)?|inf|nan"
_PROSE = ("check_notes", "warnings", "to_complete", "assumed", "pipe_checked")
_FEWEST_WORDS = 5
_LISTED = 12


def find(header: Sequence[str]) -> dict[str, int]:
    """Where a schedule that was checked before has its results, which make way for the new.

    Only our exact spelling counts, beside several others.
    """
    found: dict[str, tuple[int, int]] = {}
    for position, heading in enumerate(header):
        parts = _OURS.fullmatch(heading.strip())
        name = parts["name"] if parts else ""
        is_result = name in (*RELEASED, *LATER, KEPT) or _BARREL.fullmatch(name)
        if parts and is_result and bool(parts["unit"]) == (name in KINDS):
            # Ours was renamed if the user had one of the same name; and it came later.
            found[name] = max(found.get(name, (0, 0)), (len(parts["moved"]), position))
    if len(_TELLING & set(found)) < 2 or len(found) < 4:
        return {}
    if not {"governing_check", "governing_ratio", "pipe_checked"} & set(found):
        found = {name: at for name, at in found.items() if name in (*RELEASED, KEPT)}
    return {name: position for name, (_, position) in found.items()}


def typed_text(
    table: Table,
    places: Mapping[str, int],
    rows: Mapping[int, ScheduleRow],
    tell: Callable[[str], None],
) -> dict[int, str]:
    """What the user has typed among each pipe's earlier results, which is to be kept.

    A whole sentence that is no longer said may be the user's or ours, so ``tell`` hears of it.
    """
    if not places:
        return {}
    texts = {str(text) for row in rows.values() for text in results.cells_of(row, _PROSE, "SI")}
    said = {_gist(part) for text in texts for part in _parts(text)}
    kept: dict[int, str] = {}
    gone: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for index in rows:
        own: list[str] = []
        for name, at in places.items():
            if not (cell := _cell(table, index, at)):
                continue
            if name == KEPT:
                own.insert(0, cell)
                continue
            for part, is_users in _strange(name, cell, said, texts):
                if is_users:
                    own.append(f"{name}: {part}")
                else:
                    gone.setdefault(_gist(part), f"row {index + 1}, {name}: {part!r}")
                    counts[_gist(part)] += 1
        if own:
            kept[index] = "; ".join(own)
    if moved := [i for i in kept if KEPT not in places or kept[i] != _cell(table, i, places[KEPT])]:
        first = f"row {moved[0] + 1}, {quoted(kept[moved[0]])}"
        tell(f"text that was typed among the results is moved to the column {KEPT}, as in {first}")
    # What one person typed is rarer than what an earlier run said.
    for gist in sorted(gone, key=counts.__getitem__)[:_LISTED]:
        tell(f"earlier text is replaced in {gone[gist]}")
    if len(gone) > _LISTED:
        tell(f"{len(gone) - _LISTED:,} more earlier texts are replaced: the input still has them")
    return kept


def _cell(table: Table, index: int, position: int) -> str:
    return "".join(map(content, table.rows[index][position : position + 1]))


def _strange(name: str, cell: str, said: set[str], texts: set[str]) -> Iterator[tuple[str, bool]]:
    """The parts of a cell that this run does not write, and whether no run would have."""
    if name not in _PROSE:
        if not re.fullmatch(_FORMS.get(name, _NUMBER), cell):
            yield cell, True
    elif cell not in texts and not (name == "pipe_checked" and is_designation(cell)):
        for part in _parts(cell):
            if _gist(part) not in said:
                is_sentence = part.endswith(".") and len(part.split()) >= _FEWEST_WORDS
                yield part, not is_sentence and name not in ("assumed", "pipe_checked")


def _parts(text: str) -> list[str]:
    """Sentences; or the items of a list that has none."""
    return re.split(r"(?<=[^ ]{3}\.)\s+" if ". " in text or text.endswith(".") else "; ", text)


def _gist(part: str) -> str:
    return re.sub(r"[\d.,]+", "", part)
