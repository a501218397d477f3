"""A pipeline on finer and finer meshes, and under each set of loads that it may meet."""

import dataclasses
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.pipelines.route import mesh
from culvertjoints.pipelines.route.bend_curves import BendCurves
from culvertjoints.pipelines.route.bends import bend_curves_of
from culvertjoints.pipelines.route.path import Path, Stepper
from culvertjoints.pipelines.route.pipeline import Pipeline
from culvertjoints.pipelines.route.structure import Structure
from culvertjoints.units import exceeds

AS_GIVEN = "as given"
#: The search beyond the given movement ends once it differs by this share of the route's length.
MAX_MOVEMENT_SHARE = 0.25
# How closely the first, rough pass and the later ones land on a limit state.
_ROUGH, _FINE = 2e-2, 2e-4
_MAX_REFINEMENTS = 3
# The most by which the usage may differ between the two points of the most used element.
_STEEPEST = 0.04
# The mesh stands once the most used elements are at most this many times as long as is wanted.
_NEAR_ENOUGH = 2.0
# A lesser case that has used less than the first of these at the end of its search is not worth
# refining. The second will do from twice the given movement on, where no verdict hangs on it.
_FAR_FROM_LIMIT, _NEAR_LIMIT = 0.5, 0.75


def analyze(
    pipeline: Pipeline,
    sizes: mesh.Sizes,
    increments: int,
    end: float | None = None,
    curves: dict[int, BendCurves] | None = None,
) -> Path:
    """Follow a pipeline to its first limit state, or to the factor ``end`` for a lesser case.

    A hinge is far shorter than an element need be elsewhere, and a rough pass shows where it forms.
    Cases with one pressure may share the ``curves`` of their bends.
    """
    secondary = end is not None
    end = min(end or np.inf, _last_factor(pipeline))
    curves, nodes = curves or bend_curves_of(pipeline), mesh.first_nodes(pipeline, sizes.longest)
    path = Stepper(Structure(pipeline, nodes), curves, max(increments // 3, 4), _ROUGH).follow(end)
    far = _FAR_FROM_LIMIT if end < 2 else _NEAR_LIMIT
    if secondary and path.limit is None and path.last.utilization.max() < far:
        return path
    increments = max(increments // 2, 10) if secondary else increments
    for count in range(_MAX_REFINEMENTS):
        wanted = mesh.wanted_sizes(nodes, *_elements_to_refine(path), sizes)
        if count:
            wanted = np.minimum(wanted, _steep_sizes(path).clip(sizes.critical / 16))
        worst = [path.stepper.most_used(point) // 2 for point in (path.design, path.last)]
        if count and np.all(np.diff(nodes)[worst] < _NEAR_ENOUGH * wanted[worst]):
            break
        nodes = mesh.refined(nodes, wanted)
        path = Stepper(Structure(pipeline, nodes), curves, increments, _FINE).follow(end)
    return path


def _last_factor(pipeline: Pipeline) -> float:
    differential = np.linalg.norm(np.ptp(pipeline.movements, axis=0))
    length = pipeline.line.end - pipeline.line.start
    return float(max(1.0, MAX_MOVEMENT_SHARE * length / differential)) if differential else 1.0


def _elements_to_refine(path: Path) -> tuple[Array, Array]:
    """The elements that bend much, and those that are most used, at the design and at the end."""
    stepper = path.stepper
    bent = critical = np.zeros(stepper.structure.frame.count, dtype=bool)
    for point in (path.design, path.last):
        reached = point.sections.reached / stepper.pipeline.section.yield_curvature
        reached = reached.reshape(-1, 2).max(axis=1)
        bent = bent | (reached > min(max(0.7 * reached.max(), 1e-6), 0.8))
        utilization = point.utilization.reshape(-1, 2).max(axis=1)
        # Axial force alone uses long lengths evenly, and needs no short elements.
        beside = np.pad(utilization, 3, mode="edge")
        stands_out = utilization > 1.2 * np.minimum(beside[:-6], beside[6:])
        local = stands_out | (reached > max(0.5 * reached.max(), 1e-6))
        utilization = utilization * local
        critical = critical | (utilization > max(0.85 * utilization.max(), 1e-3))
    return bent, critical


def _steep_sizes(path: Path) -> Array:
    """Sizes for a peak of usage that has no level top, as at a fixed end."""
    spans = np.diff(path.stepper.structure.nodes)
    sizes = np.full(len(spans), np.inf)
    for point in (path.design, path.last):
        at = path.stepper.most_used(point) // 2
        utilization = point.utilization.reshape(-1, 2)[at]
        if np.ptp(utilization) > _STEEPEST * max(utilization.max(), 0.1):
            sizes[at] = min(
                sizes[at], spans[at] * _STEEPEST / 2 * utilization.max() / np.ptp(utilization)
            )
    return sizes


def load_combinations(
    pipeline: Pipeline, temperature_range: float = 0.0
) -> Iterator[tuple[str, Pipeline]]:
    """The pipeline without each choice among the loads that may be absent, by name.

    A cycle of temperature is taken to end at the given change, or to lie on either side of none.
    If its other end lies beyond the temperature of laying, that end is a case too.
    """
    section, change = pipeline.section, pipeline.temperature_change
    heats = {"": change}
    if exceeds(temperature_range, abs(change)):
        for words, sign in (("warm", 1), ("cold", -1)):
            if sign * change <= 0:
                heats[f"the {words} end of the cycle"] = change + sign * temperature_range
    for end, heat in heats.items():
        given = {
            "pressure": section.pressure,
            "temperature change": heat,
            "axial force": section.axial_force,
        }
        present = [name for name, value in given.items() if value and not (end and "temp" in name)]
        for count in range(0 if end else 1, len(present) + 1):
            for absent in combinations(present, count):
                pressure, warmth, force = (0.0 if n in absent else v for n, v in given.items())
                loaded = dataclasses.replace(section, pressure=pressure, axial_force=force)
                case = dataclasses.replace(pipeline, section=loaded, temperature_change=warmth)
                parts = [end, f"no {' or '.join(absent)}" * bool(absent)]
                yield " and ".join(filter(None, parts)), case


def with_earth_load(pipeline: Pipeline, load: float) -> Pipeline:
    """The pipeline under another earth load."""
    section = dataclasses.replace(pipeline.section, earth_load=load)
    return dataclasses.replace(pipeline, section=section)


def part_pressures(pipeline: Pipeline) -> Iterator[tuple[str, Pipeline]]:
    """The pipeline under parts of its pressure, by name."""
    for share in (0.25, 0.5, 0.75):
        section = dataclasses.replace(pipeline.section, pressure=share * pipeline.section.pressure)
        yield f"{share:.0%} of the pressure", dataclasses.replace(pipeline, section=section)
