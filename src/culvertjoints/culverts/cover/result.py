"""The result of a search over cover, and its sheet."""

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from culvertjoints.culverts.cover.search import Ranges, Samples
from culvertjoints.inputs.burial import Burial
from culvertjoints.report import Calculation, Column, Result, Sheet
from culvertjoints.units import MaybeNone, Quantity, from_si, kinds
from culvertjoints.units.annotations import Numbers

#: Stands for a check where the covers still pass at an end of the search.
SEARCH_LIMIT = "search_limit"
#: The sheet of each part, barrel and joint, under the samples at some indices.
SheetsAt: TypeAlias = Callable[[Numbers], dict[str, Sheet]]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CoverLimits(Result):
    """The least and greatest cover at which every check passes, and the check that sets each.

    ``ok`` says that there are such covers and that all between them pass too. Where no cover
    passes, ``found`` is False and the limits are None, or masked in an array. Where some between
    the limits fail, they all lie between ``gap_start`` and ``gap_end``. In both events
    ``failing_check`` names the cause. A limit that is only the end of the search is set by
    "search_limit".
    """

    minimum: Quantity | MaybeNone
    maximum: Quantity | MaybeNone
    minimum_check: Any
    maximum_check: Any
    ok: Any
    found: Any
    gap_start: Quantity | MaybeNone
    gap_end: Quantity | MaybeNone
    failing_check: Any

    def __bool__(self) -> bool:
        raise TypeError("a result is neither true nor false: test its .ok")


def limits_of(
    calc: Calculation,
    samples: Samples,
    ranges: Ranges,
    names: Sequence[str],
    sheets_at: SheetsAt,
) -> CoverLimits:
    """Write the sheet, from the search and from the barrel's and joint's sheets at each limit."""
    found, has_gap, ok = ranges.found, ranges.has_gap, ranges.found & ~ranges.has_gap
    calc.section("Limits")

    def cover(description: str, index: Numbers, exists: Numbers, beneath: float) -> Any:
        value = samples.cover(index)
        calc.record(description, "", _or_none(value, exists), kinds.LENGTH, headline=True)
        return _length(value, exists, beneath)

    def check(description: str, name: Numbers, exists: Numbers) -> Any:
        return calc.record(description, "", _or_none(name, exists), None, headline=True)

    def limiting(limit: Numbers, outside: Numbers) -> Numbers:
        beyond = (outside < 0) | (outside >= len(samples.covers))
        name = np.take(names, samples.limiting_check(limit, outside))
        return np.where(beyond, SEARCH_LIMIT, name)

    # Beneath a mask the range is empty, so that a comparison fails even if the mask is lost.
    fields = {
        "minimum": cover("Least cover", ranges.first, found, np.inf),
        "minimum_check": check("Least is set by", limiting(ranges.first, ranges.first - 1), found),
        "maximum": cover("Greatest cover", ranges.last, found, -np.inf),
        "maximum_check": check("Greatest is set by", limiting(ranges.last, ranges.last + 1), found),
        **dict.fromkeys(("gap_start", "gap_end", "failing_check")),
    }
    if np.any(has_gap):
        fields["gap_start"] = cover("Gap from", ranges.before_gap, has_gap, np.inf)
        fields["gap_end"] = cover("Gap to", ranges.after_gap, has_gap, -np.inf)
    if not np.all(ok):
        worst = np.take(names, samples.worst_check(ranges.failing))
        fields["failing_check"] = check("Fails in", worst, ~ok)
    _note_outcome(calc, samples, ranges)
    _report_checks(calc, samples, ranges, sheets_at)
    return CoverLimits(
        sheet=calc.sheet(),
        ok=_frozen(ok),
        found=_frozen(found),
        **fields,
    )


def _note_outcome(calc: Calculation, samples: Samples, ranges: Ranges) -> None:
    low, high = (calc.show(samples.covers[end], kinds.LENGTH) for end in (0, -1))
    calc.note(f"NO COVER PASSES from {low} to {high}.", where=~ranges.found)
    calc.note(
        "THE PASSING COVERS HAVE A GAP: some between the least and the greatest fail. Keep the "
        "cover out of the gap.",
        where=ranges.has_gap,
    )
    passing = samples.passing
    calc.note(f"The checks still pass at {low}, the least cover searched.", where=passing[0])
    calc.note(f"The checks still pass at {high}, the greatest cover searched.", where=passing[-1])


def _report_checks(
    calc: Calculation, samples: Samples, ranges: Ranges, sheets_at: SheetsAt
) -> None:
    """Take the checks, inputs and notes at the limits, and show each check's ratio there."""
    places = {"at the least cover": ranges.first, "at the greatest cover": ranges.last}
    if np.all(ranges.found):
        calc.section("Demand over capacity")
    else:
        calc.section("Demand over capacity, at the nearest miss where no cover passes")
        nearest = _or_none(samples.cover(ranges.first), ~ranges.found)
        calc.record("Cover that comes nearest", "", nearest, kinds.LENGTH)
        places = places if np.any(ranges.found) else {"at the nearest miss": ranges.first}
    if np.any(ranges.has_gap):
        places["in the gap"] = np.where(ranges.has_gap, ranges.failing, ranges.first)
    sheets = {place: sheets_at(index) for place, index in places.items()}
    columns = []
    for place, parts in sheets.items():
        ratios = {name: c.ratio for sheet in parts.values() for name, c in sheet.checks.items()}
        columns.append(Column(place.capitalize(), list(ratios.values()), kinds.RATIO))
    calc.table([Column("Check", list(ratios)), *columns])
    for part in next(iter(sheets.values())):
        summaries = {place: _summary(part, parts[part]) for place, parts in sheets.items()}
        calc.take_worst(summaries, apart_from=Burial.specs["cover"].description)
    if unchecked := calc.sheet().unchecked:
        calc.note(f"The limits take no account of what was not checked: {', '.join(unchecked)}.")


def _summary(part: str, sheet: Sheet) -> Sheet:
    """A part's sheet without its steps and its picture, which belong to one cover."""
    notes = (note._replace(text=f"{part.capitalize()}: {note.text}") for note in sheet.remarks)
    return dataclasses.replace(sheet, sections=(), sketch=None, remarks=tuple(notes))


def _length(value: Numbers, exists: Numbers, beneath: float) -> Any:
    """A length, or None for a single case that has none, or an array masked where it has none."""
    if np.all(exists):
        return from_si(value, kinds.LENGTH)
    if not np.ndim(exists):
        return None
    whole = from_si(np.where(exists, value, beneath), kinds.LENGTH)
    return type(whole)(
        np.ma.masked_array(whole.magnitude, ~exists, fill_value=beneath), whole.units
    )


def _or_none(value: Numbers, exists: Numbers) -> Any:
    return _frozen(np.where(exists, np.asarray(value).astype(object), np.array(None)))


def _frozen(value: Numbers) -> Any:
    return np.broadcast_to(value, value.shape) if np.ndim(value) else value.item()
