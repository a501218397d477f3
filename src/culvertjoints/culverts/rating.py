"""``rate_culvert``: how much of each vehicle a buried culvert can carry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from culvertjoints.culverts.barrel import LimitState
from culvertjoints.culverts.cover_search import PASSING, SEARCH_LIMIT
from culvertjoints.culverts.culvert import ResultByPart, begin, culvert_result
from culvertjoints.culverts.joint.check import Method
from culvertjoints.culverts.parts import PARTS, CoverRange, Culvert, read_culvert, sheets_of
from culvertjoints.docstrings import public
from culvertjoints.errors import ConvergenceError, InputError
from culvertjoints.governing import Worst
from culvertjoints.inputs.arguments import expect, require_at_most
from culvertjoints.inputs.base import require_scalars, warnings_of
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import RATING_VEHICLES, Vehicle, vehicle_named
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.report import Calculation, Column, Sheet
from culvertjoints.report.numbers import in_sentence
from culvertjoints.report.record import FrozenMapping, Note
from culvertjoints.units import Quantity, QuantityLike, kinds
from culvertjoints.units.annotations import Numbers

MAX_VEHICLES = 100
#: No factor is sought beyond this.
GREATEST_FACTOR = 1000.0
#: A factor is found to within this share, on its passing side.
PRECISION = 0.002
#: A vehicle this light is there, and weighs nothing.
_WEIGHTLESS = 1e-6
_MAX_ROUNDS = 30


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CulvertRating(ResultByPart):
    """What a buried culvert can carry. Each mapping is by the name of the vehicle.

    ``factors`` multiply the vehicle's loads until the first check reaches its limit, ``safe_loads``
    are the gross weights that they allow, and ``governing`` names that check. It is "search_limit"
    where a thousand times the vehicle passes. ``unrated`` names the parts of which a check could
    not be made; with any of those, each factor is an upper bound, and is infinite where no check
    limits it. The ``checks`` and the verdicts are those of the vehicle with the lowest factor, at
    its own weight.
    """

    factors: Mapping[str, float]
    safe_loads: Mapping[str, Quantity]
    governing: Mapping[str, str]
    unrated: tuple[str, ...]


class _Rating(NamedTuple):
    """A vehicle's factor and the check that sets it.

    ``warnings`` are those under the vehicle as it is, and ``cautions`` are the texts of those that
    only the weight allowed would draw.
    """

    factor: float
    check: str
    warnings: tuple[Note, ...]
    cautions: tuple[str, ...]


class _Trial(NamedTuple):
    """Each check's greatest ratio under one multiple of a vehicle, and the warnings there."""

    ratios: dict[str, float]
    warnings: tuple[Note, ...]

    @property
    def passes(self) -> bool:
        return all(ratio <= PASSING for ratio in self.ratios.values())

    @property
    def worst_check(self) -> str:
        return max(self.ratios, key=lambda name: np.nan_to_num(self.ratios[name], nan=np.inf))


@public
def rate_culvert(
    pipe: Pipe | str,
    burial: Burial,
    joint: Joint | None = None,
    *,
    condition: Condition | None = None,
    vehicles: Sequence[str | Vehicle] | Mapping[str, Vehicle | str] | str | None = None,
    shallowest: QuantityLike | None = None,
    direction: Direction | None = None,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: LimitState = "strength I",
    fluid: bool = True,
    method: Method = "governing",
    as_published: bool = False,
) -> CulvertRating:
    """Find the factor on each vehicle's loads at which the first check reaches its limit.

    The checks are those of ``check_culvert`` on a pipe that is already buried. The factor is zero
    where the pipe fails with no vehicle. It rests on this library's checks and load factors, so it
    is not a rating to AASHTO's Manual for Bridge Evaluation. A protective slab is not modeled.
    Every value must be a single one.

    Parameters
    ----------
    condition : Condition, optional
        What an inspection found. Left out, the pipe has all of its strength.
    vehicles : list of str or Vehicle, or mapping of str to Vehicle, optional
        At most 100 vehicles. Left out, they are HL-93, the legal loads Type 3, 3S2 and 3-3, the
        specialized SU4 to SU7, and the emergency vehicles EV2 and EV3.

    Returns
    -------
    CulvertRating
        The factors, the weights that they allow, and the checks that set them.

    Examples
    --------
    >>> rating = rate_culvert("36 in RCP class III", Burial(cover="3 ft"), vehicles=["EV3"])
    >>> rating.factors["EV3"] > 1, rating.governing["EV3"], rating.unrated
    (True, 'd_load', ('joint',))
    """
    named = _read_vehicles(vehicles)
    culvert = read_culvert(
        pipe,
        burial,
        joint,
        vehicle=None,
        direction=direction,
        factors=factors,
        criteria=criteria,
        limit_state=limit_state,
        fluid=fluid,
        method=method,
        as_published=as_published,
        condition=Condition() if condition is None else condition,
    )
    _, covers = begin(culvert, shallowest)
    inputs = {f"vehicles[{name}]": one for name, one in named.items()}
    require_scalars("one culvert is rated", **culvert.inputs, shallowest=covers.low, **inputs)
    ratings = {name: _rate(culvert, covers, one, direction) for name, one in named.items()}
    worst = min(ratings, key=lambda name: ratings[name].factor)
    sheet = culvert_result(culvert.with_traffic(named[worst], direction), shallowest).sheet
    unrated = tuple(part for part in PARTS if any(left.part == part for left in sheet.left_out))
    if unrated:
        # The end of the search is no upper bound, and must not be taken for a rating.
        ratings = {
            name: rating._replace(factor=np.inf) if rating.check == SEARCH_LIMIT else rating
            for name, rating in ratings.items()
        }
    weights = {name: one.gross_weight for name, one in named.items()}
    safe_loads = {name: rating.factor * weights[name] for name, rating in ratings.items()}

    title = f"Rating of a culvert of {culvert.material.words} pipe"
    calc = Calculation(title, sheet.system, **inputs)
    calc.parts = PARTS
    calc.scope = _scope(worst, ratings, sheet, unrated)
    calc.section("Rating")
    calc.table(_columns(ratings, weights, sheet, unrated), whole=True)
    calc.take_worst({"": sheet}, specifies={"": True})
    _add_remarks(calc, ratings, worst)
    return CulvertRating(
        factors=FrozenMapping({name: rating.factor for name, rating in ratings.items()}),
        safe_loads=FrozenMapping(safe_loads),
        governing=FrozenMapping({name: rating.check for name, rating in ratings.items()}),
        unrated=unrated,
        sheet=calc.sheet(),
    )


def _scope(
    worst: str, ratings: Mapping[str, _Rating], sheet: Sheet, unrated: tuple[str, ...]
) -> str:
    """Return the sentences that stand under the verdict."""
    lowest = ratings[worst]
    if lowest.check == SEARCH_LIMIT:
        sentences = [f"No check that could be made limits a vehicle. The working is for {worst}."]
    elif not any(rating.factor for rating in ratings.values()):
        check = in_sentence(sheet.label(lowest.check))
        sentences = [
            f"Every factor is zero: the pipe fails in {check} however light the vehicle is. The "
            f"working is for {worst}."
        ]
    else:
        sentences = [
            f"The lowest factor is {_rounded_down(lowest.factor):.2f}, for {worst}, and is set by "
            f"{in_sentence(sheet.label(lowest.check))}. The verdict and the working are for that "
            "vehicle at its own weight."
        ]
    if unrated:
        parts = " and the ".join(unrated)
        sentences.append(
            f"The {parts} could not be rated in full, so each factor is an upper bound."
        )
    if any(rating.warnings for rating in ratings.values()):
        sentences.append("Settle the warnings before relying on a factor.")
    if any(rating.cautions for rating in ratings.values()):
        sentences.append("A weight that is allowed would draw a warning: see the notes.")
    sentences.append("This is not a rating to the Manual for Bridge Evaluation.")
    sentences.append("A protective slab is not modeled.")
    return " ".join(sentences)


def _columns(
    ratings: Mapping[str, _Rating],
    weights: Mapping[str, Quantity],
    sheet: Sheet,
    unrated: tuple[str, ...],
) -> list[Column]:
    """Return the table of vehicles. Where no check limits one, it shows no weight to rely on."""
    own = [weight.m_as("N") for weight in weights.values()]
    factors: list[float | None] = []
    allowed: list[float | None] = []
    checks: list[str] = []
    for rating, weight in zip(ratings.values(), own, strict=True):
        if rating.check == SEARCH_LIMIT:
            factors.append(None)
            allowed.append(None)
            searched = f"Nothing, up to {GREATEST_FACTOR:,.0f} times"
            checks.append("No check that was made" if "barrel" in unrated else searched)
        else:
            factor = _rounded_down(rating.factor)
            factors.append(factor)
            allowed.append(factor * weight)
            checks.append(sheet.label(rating.check))
    not_rated = [Column("Not rated", [", ".join(unrated)] * len(own))] if unrated else []
    return [
        Column("Vehicle", list(ratings)),
        Column("Weight", own, kinds.VEHICLE_WEIGHT),
        Column("Factor, at most" if unrated else "Factor", factors, kinds.RATIO),
        *not_rated,
        Column("Weight, at most" if unrated else "Weight allowed", allowed, kinds.VEHICLE_WEIGHT),
        Column("Set by", checks),
    ]


def _add_remarks(calc: Calculation, ratings: Mapping[str, _Rating], worst: str) -> None:
    """Add what the working of the worst vehicle at its own weight does not show."""
    shown = {note.text for note in ratings[worst].warnings}
    warned: dict[tuple[str, str], list[str]] = {}
    cautioned: dict[str, list[str]] = {}
    for name, rating in ratings.items():
        for note in rating.warnings:
            if note.text not in shown:
                warned.setdefault((note.text, note.part), []).append(name)
        for text in rating.cautions:
            cautioned.setdefault(text, []).append(name)
    for (text, part), names in warned.items():
        calc.part = part
        calc.warn(f"Under {', '.join(names)}: {text}")
    calc.part = ""
    for text, names in cautioned.items():
        calc.note(f"At the weight allowed for {', '.join(names)}: {text}")


def _rounded_down(factor: float) -> float:
    """A factor of 0.999 must not print as 1."""
    return float(np.floor(100 * factor) / 100)


def _read_vehicles(vehicles: object) -> dict[str, Vehicle]:
    if vehicles is None:
        vehicles = RATING_VEHICLES
    elif isinstance(vehicles, str | Vehicle):
        vehicles = [vehicles]
    expect(vehicles, "vehicles", list, tuple, Mapping)
    assert isinstance(vehicles, list | tuple | Mapping)
    require_at_most(len(vehicles), MAX_VEHICLES, "vehicles", "vehicles")
    if not vehicles:
        raise InputError("vehicles", "is empty")
    named: dict[str, Vehicle] = {}
    pairs = vehicles.items() if isinstance(vehicles, Mapping) else ((None, v) for v in vehicles)
    for name, given in pairs:
        vehicle = vehicle_named(given, "vehicles") if isinstance(given, str) else given
        if not isinstance(vehicle, Vehicle):
            problem = f"must have wheels, as a name or a Vehicle; got {type(vehicle).__name__}"
            raise InputError("vehicles", problem)
        if name is None:
            name = given if isinstance(given, str) else vehicle.name
        if name in named:
            raise InputError(
                "vehicles", f"has two named {name!r}: give a mapping of name to vehicle"
            )
        named[str(name)] = vehicle
    return named


def _rate(culvert: Culvert, covers: CoverRange, vehicle: Vehicle, direction: str | None) -> _Rating:
    """Return the greatest factor on a vehicle that passes, and the check that fails beyond it.

    Most ratios are straight lines in the factor, so each round tries both sides of where the lines
    cross 1. From the second round it also divides the bracket, as some ratios rise in steps.
    """
    tried: dict[float, _Trial] = {}

    def rating(factor: float, check: str) -> _Rating:
        warnings, cautions = tried[1.0].warnings, []
        if factor and check != SEARCH_LIMIT:
            known = {note.text for note in warnings}
            cautions = [note.text for note in tried[factor].warnings if note.text not in known]
        return _Rating(factor, check, warnings, tuple(dict.fromkeys(cautions)))

    factors = np.array([_WEIGHTLESS, 1.0])
    if covers.low is not covers.high:
        # A search over cover is slow, and one end of the range usually sets the factor.
        ends = (CoverRange(end, end, ()) for end in (covers.low, covers.high))
        guess = min(_rate(culvert, end, vehicle, direction).factor for end in ends)
        near = guess * np.array([1, 1 + 0.99 * PRECISION])
        factors = np.unique(np.clip([*factors, *near], _WEIGHTLESS, GREATEST_FACTOR))
    for round_ in range(_MAX_ROUNDS):
        tried |= _try(culvert, covers, vehicle, direction, factors)
        high = min((factor for factor in tried if not tried[factor].passes), default=None)
        if high == _WEIGHTLESS:
            return rating(0.0, tried[high].worst_check)
        low = max(factor for factor in tried if high is None or factor < high)
        if low == GREATEST_FACTOR:
            return rating(low, SEARCH_LIMIT)
        if high is not None and high - low <= PRECISION * max(low, PRECISION):
            return rating(low, tried[high].worst_check)
        other = max(factor for factor in tried if factor < low) if high is None else high
        crossing = _first_crossing((low, tried[low].ratios), (other, tried[other].ratios))
        factors = crossing * np.array([1 - PRECISION / 3, 1 + PRECISION / 3])
        if round_ and high is not None:
            factors = np.append(factors, np.linspace(low, high, 6)[1:-1])
        factors = np.clip(factors, low, high or GREATEST_FACTOR)
    raise ConvergenceError("vehicles", f"no factor was found for {vehicle.name}")


def _try(
    culvert: Culvert, covers: CoverRange, vehicle: Vehicle, direction: str | None, factors: Numbers
) -> dict[float, _Trial]:
    """Check the culvert over its range of cover, under some multiples of a vehicle."""
    scaled = vehicle.scaled(factors)
    culvert, covers = culvert.with_traffic(scaled, direction), covers._replace(shape=factors.shape)
    runs = [*culvert.sweep_ring(covers).runs]
    with_joint = culvert.given_joint is not None
    if with_joint or culvert.material.breaks_as_beam:
        runs += culvert.sweep_beam(covers, with_joint=with_joint).runs
    found: dict[str, list[Numbers]] = {}
    for run in runs:
        for name, ratio in run.ratios.items():
            found.setdefault(name, []).append(ratio)
    ratios = {name: Worst.among(values).value for name, values in found.items()}
    # A multiple of a vehicle may well have an unusual weight.
    of_weight = {text for text, _ in warnings_of(scaled)}
    warnings = [
        note._replace(part=part, where=np.broadcast_to(note.where, factors.shape))
        for run in runs
        for part in PARTS
        for sheet in sheets_of(run, part).values()
        for note in sheet.remarks
        if note.warning and note.text not in of_weight
    ]
    return {
        factor: _Trial(
            {name: float(values[index]) for name, values in ratios.items()},
            tuple({note.text: note for note in warnings if note.where[index]}.values()),
        )
        for index, factor in enumerate(factors.tolist())
    }


def _first_crossing(*points: tuple[float, Mapping[str, float]]) -> float:
    """Return the least factor at which a ratio reaches 1, on lines through two points."""
    (start, before), (end, after) = sorted(points, key=lambda point: point[0])
    crossings = [GREATEST_FACTOR * 2]
    for name, ratio in after.items():
        first = before.get(name, 0.0)
        if first < ratio < np.inf:
            crossings.append(start + (end - start) * (1 - first) / (ratio - first))
    return min(crossings)
