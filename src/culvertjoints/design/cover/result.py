"""The result of a search over cover, and its sheet."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints.design.cover.search import Ranges, Samples
from culvertjoints.inputs.burial import Burial
from culvertjoints.report import Calculation, Column, Result, Sheet, Step
from culvertjoints.units import MaybeNone, Quantity, from_si, kinds
from culvertjoints.units.annotations import Numbers

#: Stands for a check where the covers still pass at an end of the search.
SEARCH_LIMIT = "search_limit"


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
    at_limits: tuple[list[Sheet], list[Sheet]],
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
    _report_checks(calc, samples, ranges, at_limits)
    sheet = calc.sheet()
    inputs = _inputs([*at_limits[0], *at_limits[1], sheet])
    return CoverLimits(
        sheet=dataclasses.replace(sheet, inputs=inputs),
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
    calc: Calculation, samples: Samples, ranges: Ranges, at_limits: tuple[list[Sheet], list[Sheet]]
) -> None:
    """Show each check's ratio at the limits, and carry over the checks' notes."""
    least, greatest = (
        {name: check for sheet in sheets for name, check in sheet.checks.items()}
        for sheets in at_limits
    )
    columns = {"At the least cover": least, "At the greatest cover": greatest}
    if np.all(ranges.found):
        calc.section("Demand over capacity")
    else:
        calc.section("Demand over capacity, at the nearest miss where no cover passes")
        nearest = _or_none(samples.cover(ranges.first), ~ranges.found)
        calc.record("Cover that comes nearest", "", nearest, kinds.LENGTH)
        columns = columns if np.any(ranges.found) else {"Ratio": least}
    calc.table(
        [
            Column("Check", list(least)),
            *(Column(k, [c.ratio for c in v.values()], kinds.RATIO) for k, v in columns.items()),
            Column("Source", [check.source for check in least.values()]),
        ]
    )
    unchecked = [name for sheet in at_limits[0] for name in sheet.unchecked]
    for name in unchecked:
        calc.unchecked(name)
    if unchecked:
        calc.note(f"The limits take no account of what was not checked: {', '.join(unchecked)}.")
    for part, *sheets in zip(("Barrel", "Joint"), *at_limits, strict=False):
        for text, where, _ in (note for sheet in sheets for note in sheet.remarks):
            calc.note(f"{part}: {text}", where)


def _inputs(sheets: Sequence[Sheet]) -> tuple[Step, ...]:
    """The inputs of some sheets but the cover, less those that an earlier sheet lists."""
    listed: list[Step] = []
    for sheet in sheets:
        listed += [
            step
            for step in sheet.inputs
            if step.description != Burial.specs["cover"].description
            and not any(
                step.description == other.description and np.array_equal(step.si, other.si)
                for other in listed
            )
        ]
    return tuple(listed)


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
