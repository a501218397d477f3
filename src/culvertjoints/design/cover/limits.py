"""``cover_limits``: how shallow and how deep a pipe may be buried."""

import dataclasses
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from culvertjoints.design.barrel.check import check_barrel, expect_barrel_inputs
from culvertjoints.design.cover import search
from culvertjoints.design.cover.result import CoverLimits, limits_of
from culvertjoints.design.joint.check import METHODS, check_joint
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option, read_single
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, HL93_TRUCK, Railway, Vehicle
from culvertjoints.report import Calculation, CheckResult, Sheet
from culvertjoints.ring.tables import LIMIT_STATES
from culvertjoints.units import QuantityLike, from_si, kinds, require, system_of
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import ANY, NON_NEGATIVE

Checker = Callable[[Burial], CheckResult]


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
) -> CoverLimits:
    """The least and greatest cover at which ``check_barrel`` and ``check_joint`` both pass.

    Covers from ``shallowest`` to ``deepest`` take the place of the burial's own. The other
    arguments go to the two checks. ``vehicle="standard"`` gives each its own default: the HL-93
    truck for the barrel and the design wheel for the joint.

    With no ``joint``, or one without capacities, the barrel alone sets the limits. With a rigid
    pipe of unknown strength the joint alone does. With nothing to check in either, it is an error.

    >>> import culvertjoints as cj
    >>> pipe = cj.RigidPipe(inside_diameter="48 in", outside_diameter="58 in", length="8 ft",
    ...                     pipe_class="III")
    >>> limits = cover_limits(pipe, cj.Burial(cover="2 ft"))
    >>> limits.ok, limits.maximum_check
    (True, 'd_load')
    """
    on_barrel, on_joint = _vehicles(vehicle, joint)
    expect_barrel_inputs(pipe, burial, on_barrel, factors, criteria)
    method = read_option(method, "method", METHODS)
    as_published = read_flag(as_published, "as_published")
    low, high = _search_range(shallowest, deepest, on_barrel)
    burial = _under(burial, high)
    calc = Calculation(
        "Cover limits",
        system_of(pipe.inside_diameter),
        pipe=pipe,
        burial=burial,
        joint=joint,
        vehicle=on_barrel,
        factors=factors,
        criteria=criteria,
    )
    options: dict[str, Any] = {"criteria": criteria, "limit_state": limit_state, "fluid": fluid}
    checkers: list[Checker] = [
        partial(check_barrel, pipe, vehicle=on_barrel, factors=factors, **options)
    ]
    if joint is not None:
        options = {"joint": joint, "method": method, "as_published": as_published}
        checkers.append(partial(check_joint, pipe, vehicle=on_joint, factors=factors, **options))
    calc.section("Search, in place of the burial's own cover")
    calc.record("From a cover of", "", low, kinds.LENGTH)
    calc.record("To a cover of", "", high, kinds.LENGTH)
    _state_options(calc, joint, method, limit_state)
    return _find(calc, burial, checkers, low, high)


def _vehicles(
    vehicle: Vehicle | Railway | str | None, joint: Joint | None
) -> tuple[Vehicle | Railway | None, Vehicle | None]:
    """The traffic on the barrel and on the joint."""
    expect(joint, "joint", Joint, type(None))
    if isinstance(vehicle, str):
        read_option(vehicle, "vehicle", ["standard"], (Vehicle, Railway))
        return HL93_TRUCK, DESIGN_WHEEL
    if not isinstance(vehicle, Railway):
        return vehicle, vehicle
    if joint is not None:
        problem = "the joint check needs wheels, not a Railway: give a Vehicle, or no joint"
        raise InputError("vehicle", problem)
    return vehicle, None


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


def _state_options(calc: Calculation, joint: Joint | None, method: str, limit_state: str) -> None:
    limit_state = read_option(limit_state, "limit_state", LIMIT_STATES)
    if limit_state != "strength I":
        calc.record("Limit state of the barrel", "", limit_state, None)
    if joint is None:
        calc.note("No joint was given, so the barrel alone sets the limits.")
        return
    calc.record("Method for the joint", "", method, None)
    if limit_state != "strength I":
        calc.note("The limit state applies to the barrel only. The joint keeps its load factors.")


def _find(
    calc: Calculation, burial: Burial, checkers: list[Checker], low: float, high: float
) -> CoverLimits:
    trials = [list(check(burial).checks) for check in checkers]
    names = [name for trial in trials for name in trial]
    if not names:
        raise InputError(
            "pipe",
            "there is nothing to check: give the pipe a pipe_class, d_load or bearing_strength, "
            "or give a joint with a capacity",
        )
    for trial, (part, other) in zip(
        trials, (("barrel", "joint"), ("joint", "barrel")), strict=False
    ):
        if not trial:
            calc.note(f"The {part} has no capacity to check, so the {other} alone sets the limits.")
    active = [check for check, trial in zip(checkers, trials, strict=True) if trial]

    def ratios_at(covers: Numbers) -> Numbers:
        trial = _under(burial, covers)
        return np.array([c.ratio for check in active for c in check(trial).checks.values()])

    def sheets_at(index: Numbers) -> list[Sheet]:
        trial = _under(burial, samples.cover(index))
        return [check(trial).sheet for check in checkers]

    samples = search.sample(ratios_at, low, high, calc.shape)
    ranges = search.ranges(samples)
    return limits_of(
        calc, samples, ranges, names, (sheets_at(ranges.first), sheets_at(ranges.last))
    )


def _under(burial: Burial, cover: Numbers) -> Burial:
    return dataclasses.replace(burial, cover=from_si(cover, kinds.LENGTH))
