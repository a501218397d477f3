"""What the checks of a pipeline return, and how it is read off an equilibrium."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints.beam.nonlinear.frame import BENDING, MOVEMENT, STRETCH, TWIST, Array
from culvertjoints.pipelines.route.path import Path
from culvertjoints.report import CheckResult
from culvertjoints.units import Kind, from_si, kinds


@dataclass(frozen=True, kw_only=True, eq=False)
class SettlementProfile:
    """Values along the pipe, as means over each element.

    Deflection is downward and the soil's reaction upward; moment and curvature are sagging.
    ``ovalization`` is the loss of radius, or None if it was left out. ``usage`` is 0 before the
    pipe moves, and 1 where the first limit state is reached.
    """

    position: Any
    settlement: Any
    deflection: Any
    soil_reaction: Any
    moment: Any
    curvature: Any
    ovalization: Any
    usage: Any


@dataclass(frozen=True, kw_only=True, eq=False)
class PipelineProfile(SettlementProfile):
    """Values along a route, by station (``position``) and by place (``x``, ``y`` and ``z``).

    Moment and curvature are resultants, and so never negative; in a bend the curvature is what has
    been added to its own. The lateral values are positive to the left, looking along the route,
    and ``axial_movement`` and ``friction`` forward. The axial force is the effective one.
    """

    x: Any
    y: Any
    z: Any
    axial_movement: Any
    lateral_deflection: Any
    lateral_reaction: Any
    friction: Any
    axial_force: Any
    torsion: Any
    greatest_strain: Any
    least_strain: Any


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SettlementResult(CheckResult):
    """A pipeline at ``applied_factor`` times its settlement: 1, or less if a limit comes first.

    The peaks (magnitudes), the ``profile`` and the checks are for that state, and it is nearest to
    a limit state at ``governing_position``. ``limit`` is the first limit state, reached at
    ``limit_position`` under ``limit_factor`` times the settlement. All three are None if the
    search found none up to ``searched_factor``. ``first_yield_factor`` is where an elastic design
    would stop, or None if the pipe does not yield first.
    """

    applied_factor: float
    peak_moment: Any
    peak_curvature: Any
    governing_position: Any
    limit: str | None
    limit_position: Any
    limit_factor: float | None
    first_yield_factor: float | None
    searched_factor: float
    profile: SettlementProfile


@dataclass(frozen=True, kw_only=True, eq=False)
class CaseLimit:
    """The first limit state of one load case, or None for each if the search found none."""

    limit: str | None
    limit_position: Any
    limit_factor: float | None
    searched_factor: float


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class PipelineResult(SettlementResult):
    """As ``SettlementResult``, with factors on the whole of the ground's movement.

    The factors, the peaks and the ``profile`` are for the loads as given. The ``checks`` take the
    worst of all ``cases``, which leave out each load that may be absent; ``governing_case`` names
    the one that reaches a limit state first. Axial forces are effective, and strains are at the
    wall's mean radius. Tension is positive in both.
    """

    profile: PipelineProfile
    peak_torsion: Any
    greatest_axial_force: Any
    least_axial_force: Any
    greatest_strain: float
    least_strain: float
    cases: Mapping[str, CaseLimit]
    governing_case: str


def case_limit(path: Path) -> CaseLimit:
    """Where a path ended."""
    return CaseLimit(
        limit=path.limit,
        limit_position=from_si(path.place if path.limit else None, kinds.LENGTH),
        limit_factor=float(path.last.factor) if path.limit else None,
        searched_factor=float(path.last.factor),
    )


def values_along(path: Path) -> dict[str, tuple[Array, Kind]]:
    """Each field of a profile in SI, at the two points of every element on the route."""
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
    bending = bends.raised(
        hinge_states.read("bending_strain"), curvature.ravel() * sections.section.radius
    )
    axis = bends.spread(
        hinge_states.read("axis_strain"), stepper.straights.axis_strain(sections, state)
    )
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


#: Each peak's words on a sheet, the field that it is read from, and how.
PEAKS: dict[str, tuple[str, str, Any]] = {
    "peak_moment": ("Peak moment", "moment", np.abs),
    "peak_curvature": ("Peak curvature", "curvature", np.abs),
    "peak_torsion": ("Peak torsion", "torsion", np.abs),
    "greatest_axial_force": ("Greatest axial force", "axial_force", np.positive),
    "least_axial_force": ("Least axial force", "axial_force", np.negative),
    "greatest_strain": ("Greatest strain", "greatest_strain", np.positive),
    "least_strain": ("Least strain", "least_strain", np.negative),
}


def find_peaks(path: Path) -> dict[str, tuple[float, Kind, float]]:
    """Each peak in SI, with its kind and its station."""
    along, peaks = values_along(path), {}
    for name, (_, field, measure) in PEAKS.items():
        values, kind = along[field]
        at = np.argmax(measure(values))
        peak = abs(values.flat[at]) if measure is np.abs else values.flat[at]
        peaks[name] = float(peak), kind, float(along["position"][0].flat[at])
    return peaks


def result_fields(path: Path, *, sagging: bool = False) -> tuple[dict[str, Any], dict[str, Any]]:
    """The fields of a result and of its profile. ``sagging`` signs the moment and the curvature."""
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
        **vars(case_limit(path)),
        **{name: from_si(value, kind) for name, (value, kind, _) in find_peaks(path).items()},
        "applied_factor": float(path.design.factor),
        "first_yield_factor": path.yield_factor,
        "governing_position": from_si(path.stepper.governing(path.design), kinds.LENGTH),
    }
    return result, profile
