"""A pipeline on a mesh: its elements, their springs and their ends, as the solver takes them."""

from collections.abc import Sequence

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.nonlinear.equilibrium import Hinges, Model, Springs
from culvertjoints.beam.nonlinear.frame import POINTS, Array, Frame
from culvertjoints.pipelines.route.centerline import level_normals, unit
from culvertjoints.pipelines.route.mesh import wavelength
from culvertjoints.pipelines.route.pipeline import Pipeline

#: A bend ovalizes as a whole over about this many diameters, so a longer one is several hinges.
HINGE_LENGTH = 5.0
# In a leg steeper than 60° the soil has no up and down, and resists sideways all round.
_STEEP = np.sin(np.radians(60))
# Relative stiffnesses of a spring that only prevents a rigid movement, and of a rigid tie.
_SLACK, _RIGID = 1e-9, 1e6


class Structure:
    """The solver's ``model`` of a pipeline between some ``nodes``, which are stations."""

    def __init__(self, pipeline: Pipeline, nodes: Array) -> None:
        self.pipeline, self.nodes = pipeline, nodes
        line, spans = pipeline.line, np.diff(nodes)
        self.middles = nodes[:-1] + spans / 2
        self.stations = nodes[:-1, None] + spans[:, None] * POINTS
        self.on_route = (self.middles > line.start) & (self.middles < line.end)
        self.places = line.places(nodes)
        directions = unit(np.diff(self.places, axis=0))
        self.frame = frame = Frame(self.places, level_normals(directions))
        # Elements too long to follow a wave lie in straight pipe at rest, and must not buckle.
        frame.bowing[~self.on_route & (frame.lengths > 1.5 * wavelength(pipeline))] = 0.0
        #: The index of each element's bend, or −1 in a straight.
        self.bend = line.bend_at(self.middles)
        # An arc too short for an element of its own is a sharp corner.
        self.bend[spans > 3 * np.append(line.tangents, 0.0)[self.bend]] = -1
        #: Whether each element follows Gresnigt's curves for a bend, and not those of a straight.
        self.in_hinge = self.by_element(
            [not bend.nearly_straight for bend in pipeline.bends], False
        )
        thickness = np.where(self.bend >= 0, pipeline.bend_thickness, pipeline.section.thickness)
        #: The section at each point.
        self.section = pipeline.with_wall(
            thickness.repeat(2) if np.ptp(thickness) else thickness[0], self.stations.ravel()
        )
        #: The weight per length that the pipe carries at each point of each element.
        self.unsupported_weight = pipeline.unsupported_weight(self.stations)
        walls = pipeline.with_wall(thickness)
        restraint = np.broadcast_to(0.0 if pipeline.slides else pipeline.force(walls), frame.count)
        self.model = Model(
            frame,
            self._springs(),
            self._hinges(),
            plastic.torsional_rigidity.si(**walls.geometry),
            restraint,
            -self.unsupported_weight[:, :, None] * frame.axes[:, None, :, 2],
            *self._ends(restraint),
            thrust=min(pipeline.carried_force, 0.0) if pipeline.slides else None,
        )

    @property
    def spans(self) -> list[slice]:
        """Each run of elements that has lost its support."""
        lost = (self.unsupported_weight != 0).any(axis=1) | self.pipeline.in_void(self.middles)
        edges = np.flatnonzero(np.diff(lost, prepend=False, append=False)).reshape(-1, 2)
        return [slice(*pair) for pair in edges.tolist()]

    def by_element(self, by_bend: Sequence[float], otherwise: float) -> Array:
        """Return each element's value from that of its bend, or ``otherwise`` if it has none."""
        if not by_bend:
            return np.full(len(self.bend), otherwise)
        return np.asarray(np.append(by_bend, otherwise)[self.bend])

    def _springs(self) -> Springs:
        pipeline, given = self.pipeline, self.pipeline.springs
        at = self.stations.clip(pipeline.line.start, pipeline.line.end)
        in_void = pipeline.in_void(self.stations)

        def stiffness(name: str) -> Array:
            return pipeline.spring(name, at) * np.where(in_void, _SLACK, 1.0)

        def capacity(name: str) -> Array:
            return np.where(in_void, 0.0, pipeline.spring(name, at))

        downward, firm = stiffness("stiffness"), pipeline.spring("stiffness", at)
        upward = downward if given.uplift_stiffness is None else stiffness("uplift_stiffness")
        bearing, uplift = capacity("bearing_capacity"), capacity("uplift_capacity")
        if pipeline.has_span:
            # The soil beside a span has only the capacity that the weight at rest has left it.
            spare = np.maximum(bearing - pipeline.weight(at), 0.0)
            bearing = np.where(self.on_route[:, None], spare, bearing)
            uplift = np.maximum(uplift - self.unsupported_weight, 0.0)
        unlimited = np.full(at.shape, np.inf)
        axial, friction = 100 * _SLACK * firm, unlimited
        if pipeline.has_friction:
            friction = capacity("friction")
            axial = np.maximum(friction / pipeline.spring("slip", at), axial)
        # Without lateral springs the pipe is held in its vertical plane.
        lateral, sideways = 100 * firm, unlimited
        if given.lateral_stiffness is not None:
            lateral, sideways = stiffness("lateral_stiffness"), capacity("lateral_capacity")
        fields = [
            np.stack(axes, axis=-1)
            for axes in (
                (axial, lateral, downward),
                (axial, lateral, upward),
                (-friction, -sideways, -bearing),
                (friction, sideways, uplift),
            )
        ]
        steep = is_steep(self.frame.axes[:, 0])
        for field in fields:
            field[steep, :, 2] = field[steep, :, 1]
        ground = pipeline.movement(self.stations) @ self.frame.axes.transpose(0, 2, 1)
        return Springs._make([*fields, ground])

    def _hinges(self) -> Hinges:
        """Cut each bend that follows its own curves into equal runs of whole elements."""
        pipeline, line = self.pipeline, self.pipeline.line
        elements = np.flatnonzero(self.in_hinge)
        bend = self.bend[elements]
        arcs = line.radii * line.angles
        counts = np.ceil(arcs / (HINGE_LENGTH * pipeline.diameter)).clip(1)[bend]
        share = (self.middles[elements] - line.centers[bend]) / (2 * line.tangents[bend]) + 0.5
        label = bend + np.floor(share * counts) / counts
        axes = self.frame.axes[elements]
        inward = np.cross(line.normals[bend], axes[:, 0])
        direction = (axes[:, 1:] @ inward[:, :, None])[:, :, 0]
        return Hinges(elements, np.unique(label, return_inverse=True)[1], direction)

    def _ends(self, restraint: Array) -> tuple[Array, Array, Array]:
        """Return the loads on the two end nodes, their ties to the ground, and its movement."""
        pipeline = self.pipeline
        loads, ties, ground = np.zeros((3, 2, 6))
        ground[:, :3] = pipeline.movement(np.array([-np.inf, np.inf]))
        turning = pipeline.rigidity / pipeline.diameter
        for end, sign, condition in zip((0, -1), (-1.0, 1.0), pipeline.ends, strict=True):
            outward = sign * self.frame.axes[end, 0]
            ties[end, 3:] = turning * (_SLACK if condition == "free" else _RIGID)
            if condition == "fixed":
                ties[end, :3] = _RIGID * turning / pipeline.diameter**2
            elif condition == "continuous":
                loads[end, :3] = restraint[end] * outward
            elif not pipeline.slides:
                loads[end, :3] = pipeline.section.axial_force * outward
        return loads, ties, ground


def is_steep(directions: Array) -> Array:
    """Return whether each direction is so steep that only the lateral springs act across it."""
    return np.asarray(np.abs(directions[:, 2]) > _STEEP + 1e-9)
