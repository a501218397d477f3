"""``rate_culvert``: how much of each vehicle a buried culvert can carry."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from culvertjoints.culverts.barrel import LimitState
from culvertjoints.culverts.cover_search import PASSING, SEARCH_LIMIT
from culvertjoints.culverts.culvert import ResultByPart, begin, culvert_result
from culvertjoints.culverts.joint.check import Method
from culvertjoints.culverts.parts import PARTS, Culvert, read_culvert
from culvertjoints.docstrings import public
from culvertjoints.errors import ConvergenceError, InputError
from culvertjoints.governing import Worst
from culvertjoints.inputs.arguments import expect, require_at_most
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import RATING_VEHICLES, Vehicle, vehicle_named
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.report import Calculation, Column
from culvertjoints.report.record import FrozenMapping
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
    not be made; with any of those, each factor is an upper bound. The ``checks`` and the verdicts
    are those of the vehicle with the lowest factor, at its own weight.
    """

    factors: Mapping[str, float]
    safe_loads: Mapping[str, Quantity]
    governing: Mapping[str, str]
    unrated: tuple[str, ...]


class _Rating(NamedTuple):
    factor: float
    check: str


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
    inputs = {**culvert.inputs, "shallowest": covers.low}
    require_scalars(
        "one culvert is rated", **inputs, **{f"vehicles[{n}]": v for n, v in named.items()}
    )
    ratings = {name: _rate(culvert, shallowest, one, direction) for name, one in named.items()}
    worst = min(ratings, key=lambda name: ratings[name].factor)
    sheet = culvert_result(culvert.with_traffic(named[worst], direction), shallowest).sheet
    unrated = tuple(part for part in PARTS if any(left.part == part for left in sheet.left_out))

    calc = Calculation(f"Rating of a culvert of {culvert.material.words} pipe", sheet.system)
    calc.parts = PARTS
    calc.scope = (
        f"The verdict and the working are for {worst}, which has the lowest factor. This is not a "
        "rating to the Manual for Bridge Evaluation, and no protective slab is modeled."
    )
    safe_loads = {name: ratings[name].factor * one.gross_weight for name, one in named.items()}
    checks = [sheet.label(rating.check) for rating in ratings.values()]
    columns = [
        Column("Vehicle", list(named)),
        Column("Weight", [one.gross_weight.m_as("N") for one in named.values()], kinds.FORCE),
        Column("Factor", [_rounded_down(r.factor) for r in ratings.values()], kinds.RATIO),
        Column(
            "Weight allowed",
            [_rounded_down(r.factor) * named[n].gross_weight.m_as("N") for n, r in ratings.items()],
            kinds.FORCE,
        ),
        Column("Set by", checks),
    ]
    if unrated:
        bound = f"{' and '.join(unrated)}, so an upper bound"
        columns.append(Column("Not rated", [bound] * len(named)))
    calc.section("Rating")
    calc.table(columns, whole=True)
    calc.take_worst({worst: sheet}, specifies={worst: True})
    return CulvertRating(
        factors=FrozenMapping({name: rating.factor for name, rating in ratings.items()}),
        safe_loads=FrozenMapping(safe_loads),
        governing=FrozenMapping({name: rating.check for name, rating in ratings.items()}),
        unrated=unrated,
        sheet=calc.sheet(),
    )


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


def _rate(
    culvert: Culvert, shallowest: QuantityLike | None, vehicle: Vehicle, direction: str | None
) -> _Rating:
    """Return the greatest factor on a vehicle that passes, and the check that fails beyond it.

    Most ratios are straight lines in the factor, so each round tries both sides of where the lines
    cross 1. From the second round it also divides the bracket, as some ratios rise in steps.
    """
    tried: dict[float, dict[str, float]] = {}
    trials = np.array([_WEIGHTLESS, 1.0])
    for round_ in range(_MAX_ROUNDS):
        ratios = _ratios(culvert.with_traffic(vehicle.scaled(trials), direction), shallowest)
        for index, factor in enumerate(trials.tolist()):
            tried[factor] = {name: float(values[index]) for name, values in ratios.items()}
        failing = [f for f in tried if not all(ratio <= PASSING for ratio in tried[f].values())]
        high = min(failing, default=None)
        if high == _WEIGHTLESS:
            return _Rating(0.0, _worst_check(tried[high]))
        low = max(factor for factor in tried if high is None or factor < high)
        if low == GREATEST_FACTOR:
            return _Rating(low, SEARCH_LIMIT)
        if high is not None and high - low <= PRECISION * max(low, PRECISION):
            return _Rating(low, _worst_check(tried[high]))
        other = max(factor for factor in tried if factor < low) if high is None else high
        crossing = _first_crossing((low, tried[low]), (other, tried[other]))
        trials = crossing * np.array([1 - PRECISION / 3, 1 + PRECISION / 3])
        if round_ and high is not None:
            trials = np.append(trials, np.linspace(low, high, 6)[1:-1])
        trials = np.clip(trials, low, high or GREATEST_FACTOR)
    raise ConvergenceError("vehicles", f"no factor was found for {vehicle.name}")


def _ratios(culvert: Culvert, shallowest: QuantityLike | None) -> dict[str, Numbers]:
    """Return each check's greatest ratio over the range of cover."""
    _, covers = begin(culvert, shallowest)
    sweeps = [culvert.sweep_ring(covers)]
    if culvert.given_joint is not None or culvert.material.breaks_as_beam:
        sweeps.append(culvert.sweep_beam(covers, with_joint=culvert.given_joint is not None))
    found: dict[str, list[Numbers]] = {}
    for run in (run for sweep in sweeps for run in sweep.runs):
        for name, ratio in run.ratios.items():
            found.setdefault(name, []).append(ratio)
    return {name: Worst.among(ratios).value for name, ratios in found.items()}


def _first_crossing(*points: tuple[float, Mapping[str, float]]) -> float:
    """Return the least factor at which a ratio reaches 1, on lines through two points."""
    (start, before), (end, after) = sorted(points, key=lambda point: point[0])
    crossings = [GREATEST_FACTOR * 2]
    for name, ratio in after.items():
        first = before.get(name, 0.0)
        if first < ratio < np.inf:
            crossings.append(start + (end - start) * (1 - first) / (ratio - first))
    return min(crossings)


def _worst_check(ratios: Mapping[str, float]) -> str:
    return max(ratios, key=lambda name: np.inf if np.isnan(ratios[name]) else ratios[name])
