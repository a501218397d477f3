"""The columns that a check adds to a schedule, and those that an earlier run left in it."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache

from culvertjoints.culverts.joint.demand import DEMANDS
from culvertjoints.errors import quoted
from culvertjoints.schedules.cells import content
from culvertjoints.schedules.headings import split_heading
from culvertjoints.schedules.outcome import ScheduleRow
from culvertjoints.schedules.pipes import is_designation
from culvertjoints.schedules.tables.table import Table
from culvertjoints.spreadsheets import Value
from culvertjoints.units import Kind, System, in_display_units, kinds

VERDICTS = ("pass", "fail", "not checked", "error")
_EFFECTS_0_1 = ("shear", "moment", "rotation", "shear_displacement")
_JOINT_EFFECTS = (*_EFFECTS_0_1, "opening")
RATIOS = tuple(f"{name}_ratio" for name in _EFFECTS_0_1)
_COVERS = ("least_cover_checked", "greatest_cover_checked")
KINDS: dict[str, Kind] = {
    **dict.fromkeys(_COVERS, kinds.LENGTH),
    **{name: effect.kind for name, effect in DEMANDS.items()},
    **{f"required_{name}_capacity": effect.kind for name, effect in DEMANDS.items()},
}
#: The columns of release 0.1.0, which keep their names and their order.
COLUMNS_0_1 = (*_EFFECTS_0_1, *RATIOS, "verdict", "not_checked", "error", "check_notes")
COLUMNS_0_2 = (
    *("complete", "governing_check", "governing_ratio", "pipe_checked", "selected"),
    *(f"required_{name}_capacity" for name in _JOINT_EFFECTS),
    *("opening", "opening_ratio"),
    *("warnings", "to_complete", "assumed"),
)
#: The checks of a barrel in release 0.2.0, whose ratios follow those columns.
_BARREL_CHECKS_0_2 = (
    *("buckling", "buoyancy", "compression", "d_load", "deflection", "flexibility"),
    *("minimum_cover", "seam_strength", "service_stress", "tension", "thrust", "wall_yield"),
)
COLUMNS_0_3 = ("barrel_verdict", "joint_verdict", *_COVERS)
#: The columns that a workbook shows. It folds the others away.
MAJOR = {
    *("verdict", "error", "governing_check", "governing_ratio", "pipe_checked", "selected"),
    *("warnings", "your_notes", *COLUMNS_0_3),
}
#: The column for what the user has typed among the results of an earlier run.
USER_NOTES = "your_notes"


def result_names(rows: Iterable[ScheduleRow]) -> list[str]:
    """Return the columns that every schedule gets, and a ratio for each check that a row has.

    Those of each release stand before those of the next, so that none of them moves.
    """
    checks = {(name, name in row._joint_checks) for row in rows for name in row.ratios}
    ratios = sorted({_ratio_column(*check) for check in checks})
    released = {f"barrel_{name}_ratio" for name in _BARREL_CHECKS_0_2}
    barrel = (name for name in ratios if name in released)
    return list(dict.fromkeys([*COLUMNS_0_1, *COLUMNS_0_2, *barrel, *COLUMNS_0_3, *ratios]))


@cache
def _ratio_column(check: str, of_joint: bool) -> str:
    if check in _JOINT_EFFECTS:
        return f"{check}_ratio"
    part = "joint" if of_joint else "barrel"
    return f"{part}_{check.removeprefix(f'{part}_')}_ratio"


def place(
    names: Sequence[str], header: Sequence[str], earlier: Mapping[str, int], system: System
) -> dict[str, tuple[int, str]]:
    """Return each result's position and heading. No user's column is taken or shares its name."""
    ours = set(earlier.values())
    taken = {
        split_heading(heading).name.replace(" ", "_")
        for position, heading in enumerate(header)
        if position not in ours
    }
    places, free = {}, len(header)
    for name in dict.fromkeys([*names, *earlier]):
        heading = name
        while heading in taken:
            heading = f"result_{heading}"
        if name in KINDS:
            heading += f" ({KINDS[name].shown_in(system).replace('·', '*')})"
        places[name] = earlier.get(name, free), heading
        free += name not in earlier
    return places


def cells_of(
    row: ScheduleRow, names: Iterable[str], system: System, kept: str | None = None
) -> list[Value]:
    """Return a row's results, with numbers in the units of their headings."""
    governing, ratio = row.governing
    cells: dict[str, Value] = {
        "verdict": row.verdict,
        "not_checked": ", ".join(row.unchecked),
        "error": row.error,
        "check_notes": " ".join(row.notes),
        "complete": "yes" if row.complete else "no",
        "governing_check": governing,
        "governing_ratio": ratio,
        "pipe_checked": row.pipe,
        "selected": row.selected,
        "warnings": " ".join(row.warnings),
        "to_complete": " ".join(row.needs),
        "assumed": row.assumed,
        "barrel_verdict": row.verdicts.get("barrel"),
        "joint_verdict": row.verdicts.get("joint"),
        USER_NOTES: kept,
    }
    for name, value in row.ratios.items():
        cells[_ratio_column(name, name in row._joint_checks)] = value
    for name, value in (*row._si.items(), *zip(_COVERS, row.covers_in_meters(), strict=False)):
        cells[name] = value * _per_si(name, system)
    return [cells.get(name) for name in names]


@cache
def _per_si(name: str, system: System) -> float:
    return float(in_display_units(1.0, KINDS[name], system))


_CHECK_RATIO = re.compile(r"(?:barrel|joint)_\w+_ratio")
_RESULT_HEADING = re.compile(r"(?P<moved>(?:result_)*)(?P<name>[a-z_]+)(?P<unit> \([\w*]+\))?")
#: Names that a schedule would hardly have of its own.
_DISTINCTIVE = {*RATIOS, "not_checked", "check_notes", "governing_ratio", "pipe_checked"}
#: All that we write in some columns. The others hold numbers or prose.
_CELL_PATTERNS = {
    "verdict": "|".join(VERDICTS),
    "complete": "yes|no",
    **dict.fromkeys(("barrel_verdict", "joint_verdict"), "PASS|SPECIFIED|INCOMPLETE|FAIL"),
    "selected": r"class [IV]+|\d+ ga|none passes",
    "governing_check": r"[a-z_]{4,}",
    "not_checked": r"[a-z_]{4,}([,;] [a-z_ ]+)*",
    "error": r"(?s)(row|line) \d+\b.*",
}
_NUMBER = r"[-+\d.,eE]+( %)?|inf|nan"
_PROSE = ("check_notes", "warnings", "to_complete", "assumed", "pipe_checked")
_MIN_SENTENCE_WORDS = 5
_MAX_LISTED = 12


def find_previous_results(header: Sequence[str]) -> dict[str, int]:
    """Return the positions of an earlier run's results, which the new ones replace.

    A heading counts only in our exact spelling, and only beside several others of ours.
    """
    found: dict[str, tuple[int, int]] = {}
    for position, heading in enumerate(header):
        parts = _RESULT_HEADING.fullmatch(heading.strip())
        name = parts["name"] if parts else ""
        is_result = name in (
            *COLUMNS_0_1,
            *COLUMNS_0_2,
            *COLUMNS_0_3,
            USER_NOTES,
        ) or _CHECK_RATIO.fullmatch(name)
        if parts and is_result and bool(parts["unit"]) == (name in KINDS):
            # Ours was renamed if the user had one of the same name; and it came later.
            found[name] = max(found.get(name, (0, 0)), (len(parts["moved"]), position))
    if len(_DISTINCTIVE & set(found)) < 2 or len(found) < 4:
        return {}
    if not {"governing_check", "governing_ratio", "pipe_checked"} & set(found):
        found = {name: at for name, at in found.items() if name in (*COLUMNS_0_1, USER_NOTES)}
    return {name: position for name, (_, position) in found.items()}


def typed_text(
    table: Table,
    places: Mapping[str, int],
    rows: Mapping[int, ScheduleRow],
    notify: Callable[[str], None],
) -> dict[int, str]:
    """Return what the user has typed among each pipe's earlier results, so that it is kept.

    A whole sentence that this run does not write may be the user's or an earlier run's. It is
    replaced, and reported through ``notify``.
    """
    if not places:
        return {}
    texts = {str(text) for row in rows.values() for text in cells_of(row, _PROSE, "SI")}
    said = {_without_numbers(part) for text in texts for part in _parts(text)}
    kept: dict[int, str] = {}
    gone: dict[str, str] = {}
    counts: Counter[str] = Counter()
    for index in rows:
        own: list[str] = []
        for name, at in places.items():
            if not (cell := _cell(table, index, at)):
                continue
            if name == USER_NOTES:
                own.insert(0, cell)
                continue
            for part, is_users in _foreign_parts(name, cell, said, texts):
                if is_users:
                    own.append(f"{name}: {part}")
                else:
                    gone.setdefault(_without_numbers(part), f"row {index + 1}, {name}: {part!r}")
                    counts[_without_numbers(part)] += 1
        if own:
            kept[index] = "; ".join(own)
    if moved := [
        i
        for i in kept
        if USER_NOTES not in places or kept[i] != _cell(table, i, places[USER_NOTES])
    ]:
        first = f"row {moved[0] + 1}, {quoted(kept[moved[0]])}"
        notify(f"text typed among the results is moved to the column {USER_NOTES}, as in {first}")
    # What one person typed is rarer than what an earlier run said.
    for gist in sorted(gone, key=counts.__getitem__)[:_MAX_LISTED]:
        notify(f"earlier text is replaced in {gone[gist]}")
    if len(gone) > _MAX_LISTED:
        notify(
            f"{len(gone) - _MAX_LISTED:,} more earlier texts are replaced: the input still has them"
        )
    return kept


def _cell(table: Table, index: int, position: int) -> str:
    return "".join(map(content, table.rows[index][position : position + 1]))


def _foreign_parts(
    name: str, cell: str, said: set[str], texts: set[str]
) -> Iterator[tuple[str, bool]]:
    """Yield the parts of a cell that this run does not write, and whether each is the user's."""
    if name not in _PROSE:
        if not re.fullmatch(_CELL_PATTERNS.get(name, _NUMBER), cell):
            yield cell, True
    elif cell not in texts and not (name == "pipe_checked" and is_designation(cell)):
        for part in _parts(cell):
            if _without_numbers(part) not in said:
                is_sentence = part.endswith(".") and len(part.split()) >= _MIN_SENTENCE_WORDS
                yield part, not is_sentence and name not in ("assumed", "pipe_checked")


def _parts(text: str) -> list[str]:
    """Split text into sentences, or into the items of a list if it has no sentences."""
    return re.split(r"(?<=[^ ]{3}\.)\s+" if ". " in text or text.endswith(".") else "; ", text)


def _without_numbers(part: str) -> str:
    return re.sub(r"[\d.,]+", "", part)
