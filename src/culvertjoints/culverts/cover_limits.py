"""``cover_limits``: how shallow and how deep a pipe may be buried."""

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from culvertjoints.culverts import cover_search as search
from culvertjoints.culverts.barrel import LimitState, require_inputs
from culvertjoints.culverts.cover_search import SEARCH_LIMIT, Ranges, Samples
from culvertjoints.culverts.joint.check import Method
from culvertjoints.culverts.parts import PARTS, PLACING, Culvert, Run, read_culvert, sheets_of
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError, MissingInputError
from culvertjoints.inputs.arguments import read_single
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.report import Calculation, Column, Result, Sheet
from culvertjoints.report.numbers import in_sentence
from culvertjoints.units import (
    Boolean,
    MaybeNone,
    Quantity,
    QuantityLike,
    from_si,
    kinds,
    require,
)
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT
from culvertjoints.units.limits import ANY, NON_NEGATIVE

#: The sheets, by their part and their name, under the samples at some indices.
SheetsAt: TypeAlias = Callable[[Numbers], dict[tuple[str, str], Sheet]]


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
    minimum_check: str | MaybeNone
    maximum_check: str | MaybeNone
    ok: Boolean
    found: Boolean
    gap_start: Quantity | MaybeNone
    gap_end: Quantity | MaybeNone
    failing_check: str | MaybeNone

    @property
    def ready(self) -> Boolean:
        """Whether each part is PASS or SPECIFIED at the limits."""
        return self.sheet.ready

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
        words = np.vectorize(calc.sheet().label, otypes=[object])(name)
        calc.record(description, "", _or_none(words, exists), None, headline=True)
        return _or_none(name, exists)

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
    label = calc.sheet().label
    ratios = {
        place: {name: c.ratio for sheet in parts.values() for name, c in sheet.checks.items()}
        for place, parts in sheets.items()
    }
    names = list(dict.fromkeys(name for found in ratios.values() for name in found))
    columns = [
        Column(place.capitalize(), [found.get(name, 0.0) for name in names], kinds.RATIO)
        for place, found in ratios.items()
    ]
    calc.table([Column("Check", [*map(label, names)]), *columns])
    for part in PARTS:
        calc.part = part
        summaries = {
            f"{name} {place}": _summary(sheet)
            for place, parts in sheets.items()
            for (own, name), sheet in parts.items()
            if own == part
        }
        if summaries:
            calc.take_worst(summaries, apart_from=Burial.specs["cover"])
    calc.part = ""
    if unchecked := [
        in_sentence(label(left.name)) for left in calc.sheet().left_out if not left.specified
    ]:
        listed = ", ".join(dict.fromkeys(unchecked))
        calc.note(f"The limits take no account of what was not checked: {listed}.")


def _summary(sheet: Sheet) -> Sheet:
    """Return a part's sheet without its steps and its picture, which belong to one cover."""
    return dataclasses.replace(sheet, sections=(), sketch=None)


def _length(value: Numbers, exists: Numbers, beneath: float) -> Any:
    """Return a length, None for a single case that has none, or a masked array."""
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


@public
def cover_limits(
    pipe: Pipe | str,
    burial: Burial,
    joint: Joint | None = None,
    *,
    vehicle: Vehicle | Railway | str | None = "standard",
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: LimitState = "strength I",
    fluid: bool = True,
    method: Method = "governing",
    as_published: bool = False,
    shallowest: QuantityLike = "0 ft",
    deepest: QuantityLike = "200 ft",
    direction: Direction | None = None,
    condition: Condition | None = None,
) -> CoverLimits:
    """Find the least and greatest cover at which the checks of ``check_culvert`` pass.

    With no ``joint``, or one without capacities, the barrel alone sets the limits. With a rigid
    pipe of unknown strength the joint and the least cover do. With neither, it is an error. The
    corners of a pipe-arch may bear 4,000 psf, unless the embedment says otherwise.

    Parameters
    ----------
    shallowest : length
        The least cover that is searched. The burial's own cover plays no part.
    deepest : length
        The greatest cover that is searched.

    Returns
    -------
    CoverLimits
        The limits, the check that sets each, and the sheet.

    Examples
    --------
    >>> limits = cover_limits("48 in RCP class III", Burial(cover="2 ft"))
    >>> limits.ok, limits.maximum_check
    (True, 'd_load')
    """
    culvert = read_culvert(
        pipe,
        burial,
        joint,
        vehicle=vehicle,
        direction=direction,
        factors=factors,
        criteria=criteria,
        limit_state=limit_state,
        fluid=fluid,
        method=method,
        as_published=as_published,
        condition=condition,
    )
    return find_limits(culvert, shallowest, deepest)


def with_usual_limits(culvert: Culvert) -> Culvert:
    """Return the culvert with any limit that a search over cover must assume, to stop at."""
    return dataclasses.replace(culvert, burial=culvert.material.with_usual_limits(culvert.burial))


def find_limits(culvert: Culvert, shallowest: QuantityLike, deepest: QuantityLike) -> CoverLimits:
    """Run ``cover_limits`` on validated arguments."""
    burial, joint, traffic = culvert.burial, culvert.given_joint, culvert.on_barrel.vehicle
    if joint is not None and isinstance(traffic, Railway):
        problem = "the joint check needs wheels, not a Railway: give a Vehicle, or no joint"
        raise InputError("vehicle", problem)
    require_inputs(culvert.pipe, burial, culvert.on_barrel.condition)
    for missing in culvert.material.missing_for_joint(burial) if joint else ():
        raise MissingInputError(missing.field, f"is missing. {missing.advice}")
    low, high = _search_range(shallowest, deepest, traffic)
    # The burial's own cover plays no part, so neither does its shape or a warning about it.
    level = culvert.under(FOOT)
    culvert = with_usual_limits(dataclasses.replace(culvert, burial=level))
    calc = culvert.calculation("Cover limits")
    calc.parts = PARTS if joint else PARTS[:1]
    calc.note(
        "The soil at the corners is taken to bear 4,000 psf (190 kPa), as in makers' tables. That "
        "is unconfirmed: specify it, or give the embedment its own bearing capacity.",
        where=culvert.burial is not level,
    )
    calc.warn(
        "Nobody can specify the soil at the corners of a buried pipe-arch, and these limits rest "
        "on it. Have its bearing capacity confirmed, and give it with the embedment.",
        where=culvert.burial is not level and culvert.on_barrel.condition is not None,
    )
    calc.section("Search, in place of the burial's own cover")
    calc.record("From a cover of", "", low, kinds.LENGTH)
    calc.record("To a cover of", "", high, kinds.LENGTH)
    _state_options(calc, culvert)
    return _find(calc, culvert, low, high)


def _search_range(
    shallowest: QuantityLike, deepest: QuantityLike, vehicle: Vehicle | Railway | None
) -> tuple[float, float]:
    low = read_single(shallowest, kinds.LENGTH, "shallowest", NON_NEGATIVE)
    high = read_single(deepest, kinds.LENGTH, "deepest", ANY)
    if isinstance(vehicle, Railway):
        low = max(low, vehicle.si.pressures[0, 0])
    problem = "must be more than shallowest, and than the first cover of a railway's table"
    require(high > low + search.RESOLUTION, "deepest", problem)
    return float(low), float(high)


def _state_options(calc: Calculation, culvert: Culvert) -> None:
    limit_state = culvert.on_barrel.limit_state
    if limit_state != "strength I":
        calc.record("Limit state of the barrel", "", limit_state, None)
    if culvert.given_joint is None:
        calc.note("No joint was given, so the barrel alone sets the limits.")
        calc.scope = "This is the barrel alone. The joint is not checked."
        return
    calc.record("Method for the joint", "", culvert.on_joint.method, None)
    if limit_state != "strength I":
        calc.note("The limit state applies to the barrel only. The joint keeps its load factors.")


def _find(calc: Calculation, culvert: Culvert, low: float, high: float) -> CoverLimits:
    with_joint = culvert.given_joint is not None

    def runs_at(covers: Numbers) -> tuple[Run, Run]:
        return culvert.ring_under(covers), culvert.beam_under(covers, with_joint=with_joint)

    ring, beam = runs_at(np.array([np.broadcast_to(end, calc.shape) for end in (low, high)]))
    has_capacity = {"barrel": bool(ring.ratios.keys() - PLACING)}
    if with_joint:
        has_capacity["joint"] = any(sheet.checks for sheet in sheets_of(beam, "joint").values())
    if not any(has_capacity.values()):
        raise InputError(
            "pipe",
            "there is no strength to check: give the pipe a pipe_class, d_load or "
            "bearing_strength, or give a joint with a capacity",
        )
    for part, other in zip(PARTS, PARTS[::-1], strict=True):
        text = f"The {part} has no capacity to check, so the {other} alone sets the limits."
        calc.note(text, where=not has_capacity.get(part, True))
    names = [*ring.ratios, *beam.ratios]
    for sheet in (*ring.sheets.values(), *beam.sheets.values()):
        for name, words in sheet.labels:
            calc.label(name, words)
    calc.label(SEARCH_LIMIT, "End of the search")

    def ratios_at(covers: Numbers) -> Numbers:
        found = culvert.ring_under(covers).ratios
        if beam.ratios:
            found |= culvert.beam_under(covers, with_joint=has_capacity.get("joint", False)).ratios
        return np.array([found.get(name, 0 * covers) for name in names])

    def sheets_at(index: Numbers) -> dict[tuple[str, str], Sheet]:
        runs = runs_at(samples.cover(index))
        return {
            (part, name): sheet
            for part in PARTS
            for run in runs
            for name, sheet in sheets_of(run, part).items()
        }

    samples = search.passing_covers(ratios_at, low, high, calc.shape)
    return limits_of(calc, samples, search.ranges(samples), names, sheets_at)
