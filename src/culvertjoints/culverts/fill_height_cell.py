"""One cell of a fill-height table: a pipe's cover limits, rounded inward and checked again."""

import dataclasses
import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np

from culvertjoints.culverts.cover_limits import CoverLimits, with_usual_limits
from culvertjoints.culverts.cover_search import PRECISION
from culvertjoints.culverts.parts import PARTS, CoverRange, Culvert, check_parts
from culvertjoints.culverts.specification import specify, specify_site
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.report import Calculation, PartVerdict, Sheet
from culvertjoints.report.verdict import outcome
from culvertjoints.units import (
    MaybeNone,
    Quantity,
    System,
    from_si,
    in_display_units,
    kinds,
)
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT

#: The steps in meters to which a least and a greatest cover are rounded inward. A range too narrow
#: for the second step is rounded to the first at both ends.
STEPS = {"US": (FOOT / 4, FOOT), "SI": (0.05, 0.1)}
#: Stands for a check where a range ends because the covers beyond it are warned of.
WARNING = "warning"
#: Covers that are warned of are sought at the finer step up to this many steps deep.
_FINE_STEPS = 40
NONE_PASSES = "none"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FillHeight:
    """One cell of a fill-height table.

    ``minimum`` and ``maximum`` are rounded inward, and are None if no cover passes. ``verdict`` is
    that of the worse part over that range, and ``sheet`` is its check. ``limits`` holds the search,
    before rounding. A pipe that does not fit the trench or the bore has neither.
    """

    pipe: Pipe
    verdict: PartVerdict
    text: str
    minimum: Quantity | MaybeNone = None
    maximum: Quantity | MaybeNone = None
    minimum_check: str | MaybeNone = None
    maximum_check: str | MaybeNone = None
    limits: CoverLimits | MaybeNone = None
    sheet: Sheet | MaybeNone = None

    @property
    def ready(self) -> bool:
        """Whether the range can go on a drawing: nothing in it fails, warns or is unchecked."""
        return self.verdict in ("PASS", "SPECIFIED")

    def __repr__(self) -> str:
        return f"<{self.verdict}: {self.text}>"


class FoundCell(NamedTuple):
    """A cell, and those lines of its specification that concern the site.

    ``avoided`` holds the warnings that its range was narrowed to keep clear of.
    """

    cell: FillHeight
    site: tuple[str, ...] = ()
    avoided: tuple[str, ...] = ()


class _Range(NamedTuple):
    """A rounded range of cover in meters, and the checks that set its ends."""

    low: float
    high: float
    low_check: str
    high_check: str


def find_cell(culvert: Culvert, limits: CoverLimits, system: System) -> FoundCell:
    """Round a pipe's limits inward, and check the pipe over the range that will be printed."""
    for covers in _rounded_ranges(limits, system):
        found = _checked(culvert, limits, covers, system)
        if found.cell.verdict == "INCOMPLETE" and (clear := _clear_range(culvert, covers, system)):
            narrower = _checked(culvert, limits, clear, system)
            if narrower.cell.ready:
                return narrower._replace(avoided=found.cell.sheet.warnings)
        if found.cell.verdict != "FAIL":
            return found
    cause = limits.failing_check or limits.maximum_check
    return FoundCell(
        FillHeight(
            pipe=culvert.pipe, verdict="FAIL", text=NONE_PASSES, maximum_check=cause, limits=limits
        )
    )


def _checked(culvert: Culvert, limits: CoverLimits, covers: _Range, system: System) -> FoundCell:
    """Return the cell of one pipe over a range."""
    culvert, calc = _begin(culvert, covers.high, system)
    within = CoverRange(covers.low, covers.high, ())
    ring, beam = check_parts(calc, culvert, within, with_joint=culvert.given_joint is not None)
    needs = ring.needs | beam.needs
    specify(calc, culvert, within, needs, culvert.hinge_needs(within, needs, beam.covers.values()))
    site = calc.draft()
    specify_site(site, culvert, within)
    sheet = calc.sheet()
    minimum, maximum = from_si(covers.low, kinds.LENGTH), from_si(covers.high, kinds.LENGTH)
    cell = FillHeight(
        pipe=culvert.pipe,
        verdict=cast(PartVerdict, outcome(sheet)),
        text=f"{shown_cover(minimum, system):g} to {shown_cover(maximum, system):g}",
        minimum=minimum,
        maximum=maximum,
        minimum_check=covers.low_check,
        maximum_check=covers.high_check,
        limits=limits,
        sheet=sheet,
    )
    return FoundCell(cell, site.sheet().specification())


def _begin(culvert: Culvert, cover: Numbers, system: System) -> tuple[Culvert, Calculation]:
    """Return the culvert under a cover, and a sheet for those of its parts that are checked."""
    culvert = with_usual_limits(dataclasses.replace(culvert, burial=culvert.under(cover)))
    calc = culvert.calculation(str(culvert.material.designation()))
    calc.system, calc.parts = system, PARTS if culvert.given_joint else PARTS[:1]
    return culvert, calc


def _clear_range(culvert: Culvert, covers: _Range, system: System) -> _Range | None:
    """Return the widest rounded part of a range in which nothing is warned of or unchecked."""
    fine, coarse = STEPS[system]
    steps = np.arange(round(covers.low / fine), round(covers.high / fine) + 1)
    steps = steps[(steps <= _FINE_STEPS) | (steps % round(coarse / fine) == 0)]
    tried = np.union1d(steps, [round(covers.low / fine), round(covers.high / fine)]) * fine
    culvert, calc = _begin(culvert, tried, system)
    each = CoverRange(tried, tried, calc.shape)
    check_parts(calc, culvert, each, with_joint=culvert.given_joint is not None)
    edges = np.flatnonzero(np.diff(np.concatenate([[0], np.asarray(calc.sheet().ready), [0]])))
    runs = [(first, end - 1) for first, end in edges.reshape(-1, 2) if end - first > 1]
    if not runs:
        return None
    first, last = max(runs, key=lambda run: tried[run[1]] - tried[run[0]])
    return _Range(
        float(tried[first]),
        float(tried[last]),
        WARNING if first > 0 else covers.low_check,
        WARNING if last < len(tried) - 1 else covers.high_check,
    )


def _rounded_ranges(limits: CoverLimits, system: System) -> Iterable[_Range]:
    """Yield ranges to try, each with the checks that set its ends.

    Where the passing covers have a gap, the wider side comes first. The search stops just short of
    a limit, so a round number that close to it is tried before the next one inward.
    """
    if not limits.found:
        return
    least, greatest = limits.minimum.magnitude, limits.maximum.magnitude
    sides = [(least, greatest, limits.minimum_check, limits.maximum_check)]
    if not limits.ok:
        sides = [
            (limits.gap_end.magnitude, greatest, limits.failing_check, limits.maximum_check),
            (least, limits.gap_start.magnitude, limits.minimum_check, limits.failing_check),
        ]
    fine, coarse = STEPS[system]
    for start, end, *checks in sorted(sides, key=lambda side: side[0] - side[1]):
        for slack in (2 * PRECISION, 0.0):
            low = math.ceil((start - slack) / fine) * fine
            highs = (math.floor((end + slack) / step) * step for step in (coarse, fine))
            if (high := next((one for one in highs if one > low + PRECISION), None)) is not None:
                yield _Range(low, high, *checks)


def shown_cover(cover: Quantity, system: System) -> float:
    """Return a rounded cover in feet or meters, without the noise of converting it."""
    return round(float(in_display_units(cover.magnitude, kinds.LENGTH, system)), 6)
