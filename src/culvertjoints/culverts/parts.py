"""A culvert's barrel and joint, each checked under the covers that are worst for it."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from functools import reduce
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from culvertjoints.culverts.barrel import (
    BarrelResult,
    Options,
    barrel_result,
    placing_checks,
    read_options,
)
from culvertjoints.culverts.cover_search import BESIDE, worst_covers
from culvertjoints.culverts.joint.check import METHODS, JointResult, check_joint
from culvertjoints.culverts.joint.demand import DEMANDS
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.crown import jumps
from culvertjoints.loading.load_cases import culvert_traffic
from culvertjoints.materials import MATERIALS, material_of
from culvertjoints.report import CheckResult
from culvertjoints.units import from_si, kinds
from culvertjoints.units.annotations import Numbers


class Parts(NamedTuple):
    """A culvert's validated arguments."""

    pipe: Pipe
    burial: Burial
    joint: Joint | None
    on_barrel: Options
    on_joint: dict[str, Any]

    @property
    def inputs(self) -> dict[str, Any]:
        """The inputs by name, as a ``Calculation`` takes them."""
        given = {"pipe": self.pipe, "burial": self.burial, "joint": self.joint}
        return given | self.on_barrel._asdict()

    def under(self, cover: Numbers) -> Burial:
        """The burial with another cover."""
        if cover is self.burial.si.cover:
            return self.burial
        return dataclasses.replace(self.burial, cover=from_si(cover, kinds.LENGTH))

    def barrel_under(self, cover: Numbers) -> BarrelResult:
        """The barrel's checks, as far as the inputs allow."""
        return barrel_result(self.pipe, self.under(cover), self.on_barrel)

    def joint_under(self, cover: Numbers) -> JointResult:
        """The joint's checks."""
        assert self.joint is not None
        return check_joint(self.pipe, self.under(cover), self.joint, **self.on_joint)


def read_parts(
    pipe: Pipe,
    burial: Burial,
    joint: Joint | None,
    *,
    vehicle: object,
    direction: str | None,
    factors: LoadFactors,
    criteria: BarrelCriteria,
    limit_state: str,
    fluid: bool,
    method: str,
    as_published: bool,
) -> Parts:
    """Validate the arguments of both checks."""
    expect(joint, "joint", Joint, type(None))
    barrel, at_joint = culvert_traffic(vehicle, direction)
    on_joint = {
        **at_joint._asdict(),
        "factors": factors,
        "method": read_option(method, "method", METHODS),
        "as_published": read_flag(as_published, "as_published"),
    }
    on_barrel = read_options(pipe, burial, *barrel, factors, criteria, limit_state, fluid)
    return Parts(pipe, burial, joint, on_barrel, on_joint)


R = TypeVar("R", bound=CheckResult)
#: Checks of how a pipe is laid or handled. They mark the worst cover only where they fail.
PLACING = frozenset(name for rules in MATERIALS.values() for name in placing_checks(rules))


class CoverRange(NamedTuple):
    """The least and greatest cover, and the shape of all the cases."""

    low: Numbers
    high: Numbers
    shape: tuple[int, ...]


class Sweep(NamedTuple, Generic[R]):
    """Results with their covers, the worst of all first, and each demand's own worst cover."""

    runs: list[tuple[Numbers, R]]
    covers: dict[str, Numbers]
    jumps: Sequence[Numbers] = ()

    @property
    def worst(self) -> R:
        """The result at the worst cover."""
        return self.runs[0][1]

    def side(self, cover: float) -> str:
        """Words for a cover so near a jump that the two print alike."""
        for jump in self.jumps:
            if BESIDE / 2 < abs(cover - jump) < 2 * BESIDE:
                return "just less than " if cover < jump else "just more than "
        return ""

    def greatest(self, name: str) -> Numbers | None:
        """The greatest value of a result's field, in SI."""
        values = [getattr(result, name) for _, result in self.runs]
        return None if values[0] is None else reduce(np.maximum, (v.magnitude for v in values))


def sweep_barrel(parts: Parts, span: CoverRange) -> Sweep[BarrelResult]:
    """The barrel over a range of cover."""

    def demands(result: BarrelResult) -> dict[str, Numbers]:
        needed = {} if result.d_load is None else {"d_load": result.d_load.magnitude}
        return needed | {name: check.ratio for name, check in result.checks.items()}

    options = parts.on_barrel
    known = jumps(
        parts.pipe.si.inside_diameter,
        options.vehicle,
        options.factors,
        concrete=material_of(parts.pipe).rigid,
    )
    return _sweep(parts.barrel_under, demands, span, known)


def sweep_joint(parts: Parts, span: CoverRange) -> Sweep[JointResult]:
    """The joint over a range of cover."""

    def demands(result: JointResult) -> dict[str, Numbers]:
        values = {name: getattr(result, name) for name in DEMANDS}
        found = {name: value.magnitude for name, value in values.items() if value is not None}
        return found | {name: check.ratio for name, check in result.checks.items()}

    return _sweep(parts.joint_under, demands, span, [])


def _sweep(
    under: Callable[[Numbers], R],
    demands: Callable[[R], Mapping[str, Numbers]],
    span: CoverRange,
    known_jumps: list[Numbers],
) -> Sweep[R]:
    if span.low is span.high:
        return Sweep([(span.high, under(span.high))], {})
    covers = worst_covers(
        lambda at: demands(under(at)), span.low, span.high, known_jumps, span.shape
    )
    runs: list[tuple[Numbers, R]] = []

    def run(cover: Numbers) -> tuple[Numbers, R]:
        cover = np.broadcast_to(cover, span.shape)[()]
        if found := [pair for pair in runs if np.array_equal(pair[0], cover)]:
            return found[0]
        runs.append((cover, under(cover)))
        return runs[-1]

    # The ends are run for their warnings, whether or not they govern.
    at_worst = {name: run(cover)[1] for name, cover in covers.items()}
    for end in (span.high, span.low):
        run(end)
    first = run(_worst_of_all(covers, at_worst, span))
    return Sweep([first, *(pair for pair in runs if pair is not first)], covers, known_jumps)


def _worst_of_all(
    covers: dict[str, Numbers], results: Mapping[str, CheckResult], span: CoverRange
) -> Numbers:
    """The cover of the greatest ratio. With none to go by, it is that of the first demand."""
    worst = next((cover for name, cover in covers.items() if name not in PLACING), span.high)
    most: Numbers = 0.0
    for name, result in results.items():
        if (check := result.checks.get(name)) is not None:
            ratio = np.where(check.ok, 0.0, check.ratio) if name in PLACING else check.ratio
            worst, most = np.where(ratio > most, covers[name], worst), np.maximum(most, ratio)
    return worst
