"""One load case of a pipeline, on finer and finer meshes."""

from collections.abc import Sequence

import numpy as np

from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.pipelines.route import mesh
from culvertjoints.pipelines.route.bend_curves import CurveCache
from culvertjoints.pipelines.route.outcome import Outcome, after_pressure_change, outcome_of
from culvertjoints.pipelines.route.path import Path, Stepper
from culvertjoints.pipelines.route.pipeline import Pipeline
from culvertjoints.pipelines.route.structure import Structure

#: The search beyond the given movement ends once it differs by this share of the route's length.
MAX_MOVEMENT_SHARE = 0.25
# How closely a pass lands on a limit state: the rough pass, the last pass of a later case whose
# limit lies well beyond the given movement, and the last pass of any other case.
_ROUGH, _MEDIUM, _FINE = 2e-2, 2e-3, 2e-4
_MAX_REFINEMENTS = 3
# The most by which the utilization may differ between the two points of the critical element.
_STEEPEST = 0.04
# The mesh stands once the critical elements are at most this many times as long as is wanted.
_NEAR_ENOUGH = 2.0
# The rough pass of a later case stands if the utilization stays below the first of these at the
# given movement, so that no verdict depends on it, and below the second at the end of its search.
_FAR_FROM_LIMIT, _SHORT_OF_LIMIT = 0.7, 0.9
# Below this utilization at the end of the search, the mesh does not matter.
_ANY_MESH = 0.5


class Analysis:
    """Follows the load cases of one check, which share a mesh and the curves of their bends."""

    def __init__(self, sizes: mesh.Sizes, increments: int) -> None:
        self.sizes, self.increments = sizes, increments
        self._cache = CurveCache()
        # The nodes of the first case, after refinement. Later cases mostly bend in the same places.
        self._nodes: Array | None = None

    def run(
        self, pipeline: Pipeline, end: float | None = None, later_pressures: Sequence[float] = ()
    ) -> list[Outcome]:
        """Follow a pipeline to its first limit state, or at most to the factor ``end``.

        The first outcome is under the pipeline's own pressure, and one follows for each of the
        ``later_pressures``. A case with an ``end`` is refined only if it comes near to a limit.
        """

        def outcomes(path: Path) -> list[Outcome]:
            return [outcome_of(path), *(after_pressure_change(path, p) for p in later_pressures)]

        last_factor = min(end or np.inf, _last_factor(pipeline))
        nodes = mesh.first_nodes(pipeline, self.sizes.longest)
        if self._nodes is not None and np.array_equal(self._nodes[[0, -1]], nodes[[0, -1]]):
            nodes = self._nodes
        structure = Structure(pipeline, nodes)
        steps = max(self.increments // (3 if end is None else 5), 4)
        stepper = Stepper(structure, self._cache, steps, _ROUGH)
        path = stepper.follow(last_factor, enough=np.inf if end is None else _SHORT_OF_LIMIT)
        if end is None:
            path = self._refine(path, last_factor, self.increments, _FINE, finds_yield=True)
            if self._nodes is None:
                self._nodes = path.stepper.structure.nodes
            return outcomes(path)
        short = path.limit is None and path.last.utilization.max() < _SHORT_OF_LIMIT
        design_is_far = path.design.factor == 1 and path.design.utilization.max() < _FAR_FROM_LIMIT
        if short and design_is_far:
            rough = outcomes(path)
            at_end = max(outcome.utilization for outcome in rough)
            changed = [place.ratio for after in rough[1:] for place in after.nearest.values()]
            far = at_end < _SHORT_OF_LIMIT and max(changed, default=0.0) < _FAR_FROM_LIMIT
            if at_end < _ANY_MESH or (far and self._is_resolved(path)):
                return rough
        precision = _MEDIUM if design_is_far else _FINE
        return outcomes(self._refine(path, last_factor, max(self.increments // 2, 10), precision))

    def _refine(
        self,
        path: Path,
        end: float,
        increments: int,
        precision: float,
        *,
        finds_yield: bool = False,
    ) -> Path:
        """Follow a rough path again, with short elements where it shows that the pipe bends."""
        pipeline, nodes = path.stepper.pipeline, path.stepper.structure.nodes
        wanted = mesh.wanted_sizes(nodes, *_elements_to_refine(path), self.sizes)
        if nodes is self._nodes and self._is_resolved(path):
            wanted = np.full(len(wanted), np.inf)
        for _ in range(_MAX_REFINEMENTS):
            nodes = mesh.refined(nodes, wanted)
            stepper = Stepper(Structure(pipeline, nodes), self._cache, increments, precision)
            path = stepper.follow(end, finds_yield=finds_yield)
            if self._is_resolved(path):
                break
            wanted = self._wanted_sizes(path)
        return path

    def _wanted_sizes(self, path: Path) -> Array:
        """Return how long each element of a path's mesh may be."""
        nodes = path.stepper.structure.nodes
        wanted = mesh.wanted_sizes(nodes, *_elements_to_refine(path), self.sizes)
        return np.asarray(np.minimum(wanted, _steep_sizes(path).clip(self.sizes.critical / 16)))

    def _is_resolved(self, path: Path) -> bool:
        """Return whether the elements that are nearest to a limit state are short enough."""
        structure = path.stepper.structure
        worst = [path.stepper.most_used(point) // 2 for point in (path.design, path.last)]
        short = np.diff(structure.nodes)[worst] < _NEAR_ENOUGH * self._wanted_sizes(path)[worst]
        return bool(np.all(short | structure.in_hinge[worst]))


def _last_factor(pipeline: Pipeline) -> float:
    """Return the factor on the ground's movement at which the search for a limit ends."""
    differential = np.linalg.norm(np.ptp(pipeline.movements, axis=0))
    length = pipeline.line.end - pipeline.line.start
    return float(max(1.0, MAX_MOVEMENT_SHARE * length / differential)) if differential else 1.0


def _elements_to_refine(path: Path) -> tuple[Array, Array]:
    """Return the elements that bend much, and those that are nearest to a limit state."""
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
        near = utilization > max(0.85 * utilization.max(), 1e-3)
        # A hinge bends as a whole, so it never needs the shortest elements.
        in_hinge = stepper.structure.in_hinge
        bent, critical = bent | (near & in_hinge), critical | (near & ~in_hinge)
    return bent, critical


def _steep_sizes(path: Path) -> Array:
    """Return element sizes for a sharp peak of the utilization, such as at a fixed end."""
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
