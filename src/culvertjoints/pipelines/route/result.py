"""What the checks of a pipeline return, and how it is read off an equilibrium."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.beam.nonlinear.frame import BENDING, MOVEMENT, STRETCH, TWIST, Array
from culvertjoints.pipelines.route.outcome import Outcome
from culvertjoints.pipelines.route.path import Path
from culvertjoints.report import CheckResult
from culvertjoints.units import Kind, MaybeNone, Quantity, from_si, kinds


@dataclass(frozen=True, kw_only=True, eq=False)
class SettlementProfile:
    """Values along the pipe, as means over each element.

    Deflection is downward and the soil's reaction upward; moment and curvature are sagging.
    ``ovalization`` is the loss of radius, or None if it was left out. ``usage`` is 0 before the
    pipe moves, and 1 where the first limit state is reached.
    """

    position: Quantity
    settlement: Quantity
    deflection: Quantity
    soil_reaction: Quantity
    moment: Quantity
    curvature: Quantity
    ovalization: Quantity | MaybeNone
    usage: Array


@dataclass(frozen=True, kw_only=True, eq=False)
class PipelineProfile(SettlementProfile):
    """Values along a route, by station (``position``) and by place (``x``, ``y`` and ``z``).

    Moment and curvature are resultants, and so never negative; in a bend the curvature is what has
    been added to its own. The lateral values are positive to the left, looking along the route,
    and ``axial_movement`` and ``friction`` forward. The axial force is the effective one.
    """

    x: Quantity
    y: Quantity
    z: Quantity
    axial_movement: Quantity
    lateral_deflection: Quantity
    lateral_reaction: Quantity
    friction: Quantity
    axial_force: Quantity
    torsion: Quantity
    greatest_strain: Array
    least_strain: Array


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SettlementResult(CheckResult):
    """A pipeline at ``applied_factor`` times its settlement: 1, or less if a limit comes first.

    The checks are the worst of every load case, and all else is for the loads as given. The peaks
    (magnitudes) and the ``profile`` are for the state at that factor, in which the pipe is nearest
    to a limit state at ``governing_position``. ``limit`` is the first limit state, reached at
    ``limit_position`` under ``limit_factor`` times the settlement. All three are None if the
    search found none up to ``searched_factor``. ``first_yield_factor`` is where an elastic design
    would stop, or None if the pipe does not yield first.
    """

    applied_factor: float
    peak_moment: Quantity
    peak_curvature: Quantity
    governing_position: Quantity
    limit: str | None
    limit_position: Quantity | MaybeNone
    limit_factor: float | None
    first_yield_factor: float | None
    searched_factor: float
    profile: SettlementProfile


@dataclass(frozen=True, kw_only=True, eq=False)
class CaseLimit:
    """The first limit state of one load case, or None for each if the search found none."""

    limit: str | None
    limit_position: Quantity | MaybeNone
    limit_factor: float | None
    searched_factor: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class PipelineResult(SettlementResult):
    """As ``SettlementResult``, with factors on the whole of the ground's movement.

    The factors, the peaks and the ``profile`` are for the loads as given. The ``checks`` take the
    worst of all ``cases``, which leave out each load that may be absent and change the pressure
    after the pipe is bent. ``governing_case`` names the one that reaches a limit state first, or
    else comes nearest. Axial forces are effective, and strains are at the wall's mean radius.
    Tension is positive in both.
    """

    profile: PipelineProfile
    peak_torsion: Quantity
    greatest_axial_force: Quantity
    least_axial_force: Quantity
    greatest_strain: float
    least_strain: float
    cases: Mapping[str, CaseLimit]
    governing_case: str


def case_limit(outcome: Outcome) -> CaseLimit:
    """Return where a load case ended."""
    return CaseLimit(
        limit=outcome.limit,
        limit_position=from_si(outcome.place if outcome.limit else None, kinds.LENGTH),
        limit_factor=float(outcome.factor) if outcome.limit else None,
        searched_factor=float(outcome.factor),
    )


def values_along(path: Path) -> dict[str, tuple[Array, Kind]]:
    """Return each field of a profile in SI, at the two points of every element on the route."""
    stepper, point = path.stepper, path.design
    structure, pipeline, bends = stepper.structure, stepper.pipeline, stepper.bends
    state, sections, hinge_states, axes = (
        point.state,
        point.sections,
        point.hinge_states,
        structure.frame.axes,
    )
    forces, strains = state.forces, state.strains
    curvature = np.linalg.norm(strains[:, :, BENDING], axis=2)
    bending = bends.spread(
        hinge_states.read("bending_strain"),
        curvature.ravel() * stepper.straights.concentration * sections.section.radius,
    )
    axis = bends.spread(hinge_states.read("axis_strain"), stepper.straights.axis_strain(sections))
    ground = point.factor * structure.model.springs.ground
    moved = strains[:, :, MOVEMENT] + ground
    places = pipeline.line.places(structure.stations.ravel())
    values = {
        "position": (structure.stations, kinds.LENGTH),
        **{name: (places[:, index], kinds.LENGTH) for index, name in enumerate("xyz")},
        "settlement": (-(ground @ axes)[:, :, 2], kinds.SIZE),
        "deflection": (-(moved @ axes)[:, :, 2], kinds.SIZE),
        "axial_movement": (moved[:, :, 0], kinds.SIZE),
        "lateral_deflection": (moved[:, :, 1], kinds.SIZE),
        "friction": (-forces[:, :, 4] * pipeline.has_friction, kinds.LINE_LOAD),
        "lateral_reaction": (-forces[:, :, 5], kinds.LINE_LOAD),
        "soil_reaction": (-forces[:, :, 6], kinds.LINE_LOAD),
        "moment": (np.linalg.norm(forces[:, :, BENDING], axis=2), kinds.MOMENT),
        "curvature": (curvature, kinds.CURVATURE),
        "torsion": (forces[:, :, TWIST], kinds.MOMENT),
        "axial_force": (
            forces[:, :, STRETCH].mean(axis=1).repeat(2) + pipeline.carried_force,
            kinds.FORCE,
        ),
        "greatest_strain": (axis + bending, kinds.FRACTION),
        "least_strain": (axis - bending, kinds.FRACTION),
        "ovalization": (
            bends.spread(hinge_states.read("ovalization"), sections.ovalization),
            kinds.SIZE,
        ),
        "usage": (point.utilization, kinds.RATIO),
    }
    on = structure.on_route
    return {name: (rows.reshape(-1, 2)[on], kind) for name, (rows, kind) in values.items()}


class PeakRule(NamedTuple):
    """A peak's words on a sheet, its field of the profile, and the measure that is greatest."""

    words: str
    field: str
    measure: Callable[[Array], Array]


class Peak(NamedTuple):
    """A peak in SI."""

    value: float
    kind: Kind
    station: float


PEAKS = {
    "peak_moment": PeakRule("Peak moment", "moment", np.abs),
    "peak_curvature": PeakRule("Peak curvature", "curvature", np.abs),
    "peak_torsion": PeakRule("Peak torsion", "torsion", np.abs),
    "greatest_axial_force": PeakRule("Greatest axial force", "axial_force", np.positive),
    "least_axial_force": PeakRule("Least axial force", "axial_force", np.negative),
    "greatest_strain": PeakRule("Greatest strain", "greatest_strain", np.positive),
    "least_strain": PeakRule("Least strain", "least_strain", np.negative),
}


def find_peaks(path: Path) -> dict[str, Peak]:
    """Return each of the ``PEAKS`` at the given movement."""
    along, peaks = values_along(path), {}
    for name, rule in PEAKS.items():
        values, kind = along[rule.field]
        at = np.argmax(rule.measure(values))
        peak = abs(values.flat[at]) if rule.measure is np.abs else values.flat[at]
        peaks[name] = Peak(float(peak), kind, float(along["position"][0].flat[at]))
    return peaks


def result_fields(
    outcome: Outcome, *, sagging: bool = False
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Return the fields of a result and of its profile. ``sagging`` gives the moment a sign."""
    path = outcome.path
    along, state = values_along(path), path.design.state
    if sagging:
        on = path.stepper.structure.on_route
        along["moment"] = state.forces[on, :, 2], kinds.MOMENT
        along["curvature"] = state.strains[on, :, 2], kinds.CURVATURE
    profile = {name: from_si(rows.mean(axis=1), kind) for name, (rows, kind) in along.items()}
    profile["usage"] = from_si(along["usage"][0].max(axis=1), kinds.RATIO)
    if not path.stepper.pipeline.ovalizes:
        profile["ovalization"] = None
    result = {
        **vars(case_limit(outcome)),
        **{name: from_si(peak.value, peak.kind) for name, peak in find_peaks(path).items()},
        "applied_factor": float(path.design.factor),
        "first_yield_factor": path.yield_factor,
        "governing_position": from_si(path.stepper.governing(path.design), kinds.LENGTH),
    }
    return result, profile
