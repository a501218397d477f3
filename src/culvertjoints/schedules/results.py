"""The columns that a check adds to a schedule: their names, their cells and their places."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache

from culvertjoints.culverts.joint.demand import DEMANDS, EFFECTS
from culvertjoints.schedules.headings import split_heading
from culvertjoints.schedules.outcome import ScheduleRow
from culvertjoints.schedules.tables.table import Value
from culvertjoints.units import Kind, System, in_display_units

VERDICTS = ("pass", "fail", "not checked", "error")
RATIOS = tuple(f"{name}_ratio" for name in EFFECTS)
KINDS: dict[str, Kind] = {
    **{name: effect.kind for name, effect in DEMANDS.items()},
    **{f"required_{name}_capacity": effect.kind for name, effect in DEMANDS.items()},
}
#: The columns of release 0.1.0, which keep their names and their order.
RELEASED = (*EFFECTS, *RATIOS, "verdict", "not_checked", "error", "check_notes")
LATER = (
    *("complete", "governing_check", "governing_ratio", "pipe_checked", "selected"),
    *(f"required_{name}_capacity" for name in DEMANDS),
    *("opening", "opening_ratio"),
    *("warnings", "to_complete", "assumed"),
)
#: The column for what the user has typed among the results of an earlier run.
KEPT = "your_notes"


def result_names(rows: Iterable[ScheduleRow]) -> list[str]:
    """The results of a schedule: those that all have, then a ratio for each check of a barrel."""
    checks = {name: None for row in rows for name in row.ratios if name not in DEMANDS}
    return [*RELEASED, *LATER, *sorted(f"barrel_{name}_ratio" for name in checks)]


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
        if name in KINDS:
            heading += f" ({KINDS[name].shown_in(system).replace('·', '*')})"
        places[name] = earlier.get(name, free), heading
        free += name not in earlier
    return places


def cells_of(
    row: ScheduleRow, names: Iterable[str], system: System, kept: str | None = None
) -> list[Value]:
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
        KEPT: kept,
    }
    for name, value in row.ratios.items():
        cells[f"{name}_ratio" if name in DEMANDS else f"barrel_{name}_ratio"] = value
    for name, value in row._si.items():
        cells[name] = value * _per_si(name, system)
    return [cells.get(name) for name in names]


@cache
def _per_si(name: str, system: System) -> float:
    return float(in_display_units(1.0, KINDS[name], system))
