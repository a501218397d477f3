"""``cover_limits``: how shallow and how deep a pipe may be buried."""

from collections.abc import Callable

import numpy as np

from culvertjoints.culverts.barrel.check import require_inputs
from culvertjoints.culverts.cover import search
from culvertjoints.culverts.cover.result import CoverLimits, limits_of
from culvertjoints.culverts.culvert.parts import Parts, read_parts
from culvertjoints.culverts.culvert.sweep import PLACING
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_single
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.report import Calculation, CheckResult, Sheet
from culvertjoints.units import QuantityLike, kinds, require, system_of
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT
from culvertjoints.units.limits import ANY, NON_NEGATIVE


def cover_limits(
    pipe: Pipe,
    burial: Burial,
    joint: Joint | None = None,
    *,
    vehicle: Vehicle | Railway | str | None = "standard",
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: str = "strength I",
    fluid: bool = True,
    method: str = "governing",
    as_published: bool = False,
    shallowest: QuantityLike = "0 ft",
    deepest: QuantityLike = "200 ft",
    direction: str | None = None,
) -> CoverLimits:
    """The least and greatest cover at which ``check_barrel`` and ``check_joint`` both pass.

    Covers from ``shallowest`` to ``deepest`` take the place of the burial's own. The other
    arguments go to the two checks. ``vehicle="standard"`` gives each its own default: HL-93 for the
    barrel and the design wheel for the joint. ``direction`` is that of ``check_culvert``.

    With no ``joint``, or one without capacities, the barrel alone sets the limits. With a rigid
    pipe of unknown strength the joint and the least cover do. With neither, it is an error.

    >>> import culvertjoints as cj
    >>> pipe = cj.RigidPipe(inside_diameter="48 in", outside_diameter="58 in", length="8 ft",
    ...                     pipe_class="III")
    >>> limits = cover_limits(pipe, cj.Burial(cover="2 ft"))
    >>> limits.ok, limits.maximum_check
    (True, 'd_load')
    """
    parts = read_parts(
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
    )
    traffic = parts.on_barrel.vehicle
    if joint is not None and isinstance(traffic, Railway):
        problem = "the joint check needs wheels, not a Railway: give a Vehicle, or no joint"
        raise InputError("vehicle", problem)
    require_inputs(pipe, burial)
    low, high = _search_range(shallowest, deepest, traffic)
    # The burial's own cover plays no part, so neither does its shape or a doubt about it.
    parts = parts._replace(burial=parts.under(FOOT))
    calc = Calculation("Cover limits", system_of(pipe.inside_diameter), **parts.inputs)
    calc.section("Search, in place of the burial's own cover")
    calc.record("From a cover of", "", low, kinds.LENGTH)
    calc.record("To a cover of", "", high, kinds.LENGTH)
    _state_options(calc, parts)
    return _find(calc, parts, low, high)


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


def _state_options(calc: Calculation, parts: Parts) -> None:
    limit_state = parts.on_barrel.limit_state
    if limit_state != "strength I":
        calc.record("Limit state of the barrel", "", limit_state, None)
    if parts.joint is None:
        calc.note("No joint was given, so the barrel alone sets the limits.")
        return
    calc.record("Method for the joint", "", parts.on_joint["method"], None)
    if limit_state != "strength I":
        calc.note("The limit state applies to the barrel only. The joint keeps its load factors.")


def _find(calc: Calculation, parts: Parts, low: float, high: float) -> CoverLimits:
    checkers: dict[str, Callable[[Numbers], CheckResult]] = {"barrel": parts.barrel_under}
    if parts.joint is not None:
        checkers["joint"] = parts.joint_under
    trials = {part: list(check(high).checks) for part, check in checkers.items()}
    weak = [part for part, names in trials.items() if set(names) <= set(PLACING)]
    if len(weak) == len(trials):
        raise InputError(
            "pipe",
            "there is no strength to check: give the pipe a pipe_class, d_load or "
            "bearing_strength, or give a joint with a capacity",
        )
    for part in weak:
        other = "joint" if part == "barrel" else "barrel"
        calc.note(f"The {part} has no capacity to check, so the {other} alone sets the limits.")
    names = [name for trial in trials.values() for name in trial]

    def ratios_at(covers: Numbers) -> Numbers:
        results = (check(covers) for part, check in checkers.items() if trials[part])
        found = {name: check.ratio for result in results for name, check in result.checks.items()}
        return np.array([found[name] for name in names])

    def sheets_at(index: Numbers) -> dict[str, Sheet]:
        return {part: check(samples.cover(index)).sheet for part, check in checkers.items()}

    samples = search.sample(ratios_at, low, high, calc.shape)
    return limits_of(calc, samples, search.ranges(samples), names, sheets_at)
