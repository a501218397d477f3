"""The columns that a check adds to a schedule: their names, their cells and their places."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache

from culvertjoints.cases.schedule.headings import split_heading
from culvertjoints.cases.schedule.outcome import ScheduleRow
from culvertjoints.cases.tables.table import Value
from culvertjoints.design.joint.demand import DEMANDS, EFFECTS
from culvertjoints.units import Kind, System, in_display_units

VERDICTS = ("pass", "fail", "not checked", "error")
_RATIOS = tuple(f"{name}_ratio" for name in EFFECTS)
_KINDS: dict[str, Kind] = {
    **{name: effect.kind for name, effect in DEMANDS.items()},
    **{f"required_{name}_capacity": effect.kind for name, effect in DEMANDS.items()},
}
#: The columns of release 0.1.0, which keep their names and their order.
_RELEASED = (*EFFECTS, *_RATIOS, "verdict", "not_checked", "error", "check_notes")
_LATER = (
    *("complete", "governing_check", "governing_ratio", "pipe_checked", "selected"),
    *(f"required_{name}_capacity" for name in DEMANDS),
    *("opening", "opening_ratio"),
    *("warnings", "to_complete", "assumed"),
)
_BARREL = re.compile(r"barrel_\w+_ratio")
_OURS = re.compile(r"(?P<moved>(?:result_)*)(?P<name>[a-z_]+)(?P<unit> \([\w*]+\))?")
#: Names that a schedule would hardly have of its own.
_TELLING = {*_RATIOS, "not_checked", "check_notes", "governing_ratio", "pipe_checked"}


def result_names(rows: Iterable[ScheduleRow]) -> list[str]:
    """The results of a schedule: those that all have, then a ratio for each check of a barrel."""
    checks = {name: None for row in rows for name in row.ratios if name not in DEMANDS}
    return [*_RELEASED, *_LATER, *sorted(f"barrel_{name}_ratio" for name in checks)]


def earlier_results(header: Sequence[str], samples: Callable[[int], list[str]]) -> dict[str, int]:
    """Where a schedule that was checked before has its results, which make way for the new.

    Only our exact spelling counts, beside several others, over cells such as we write.
    """
    found: dict[str, tuple[int, int]] = {}
    for position, heading in enumerate(header):
        parts = _OURS.fullmatch(heading.strip())
        name = parts["name"] if parts else ""
        is_result = name in _RELEASED or name in _LATER or _BARREL.fullmatch(name)
        if parts and is_result and bool(parts["unit"]) == (name in _KINDS):
            # Ours was renamed if the user had one of the same name; and it came later.
            found[name] = max(found.get(name, (0, 0)), (len(parts["moved"]), position))
    if len(_TELLING & set(found)) < 2 or len(found) < 4:
        return {}
    if not {"governing_check", "governing_ratio", "pipe_checked"} & set(found):
        found = {name: at for name, at in found.items() if name in _RELEASED}
    places = {name: position for name, (_, position) in found.items()}
    return {name: at for name, at in places.items() if all(_could_be(name, c) for c in samples(at))}


def _could_be(name: str, cell: str) -> bool:
    if name in _KINDS or name.endswith("_ratio"):
        return re.fullmatch(r"[-+\d.,eE]+( %)?|inf|nan", cell) is not None
    words = {"verdict": VERDICTS, "complete": ("yes", "no")}.get(name)
    return words is None or cell in words


def place(
    names: Sequence[str], header: Sequence[str], earlier: Mapping[str, int], system: System
) -> dict[str, tuple[int, str]]:
    """Each result's position and heading. No column of the user's is taken or shares its name."""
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
        if name in _KINDS:
            heading += f" ({_KINDS[name].shown_in(system).replace('·', '*')})"
        places[name] = earlier.get(name, free), heading
        free += name not in earlier
    return places


def cells_of(row: ScheduleRow, names: Iterable[str], system: System) -> list[Value]:
    """A row's results, with numbers in the units of their headings."""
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
    }
    for name, value in row.ratios.items():
        cells[f"{name}_ratio" if name in DEMANDS else f"barrel_{name}_ratio"] = value
    for name, value in row._si.items():
        cells[name] = value * _per_si(name, system)
    return [cells.get(name) for name in names]


@cache
def _per_si(name: str, system: System) -> float:
    return float(in_display_units(1.0, _KINDS[name], system))
