"""A pipeline on a mesh: its elements, their springs and their ends, as the solver takes them."""

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.nonlinear.equilibrium import Hinges, Model, Springs
from culvertjoints.beam.nonlinear.frame import POINTS, Array, Frame
from culvertjoints.pipelines.route.bend_curves import WIDEST
from culvertjoints.pipelines.route.centerline import level_normals, unit
from culvertjoints.pipelines.route.mesh import wavelength
from culvertjoints.pipelines.route.pipeline import Pipeline

#: From this bend parameter λ on, a bend is within 5% as stiff as straight pipe, and bends as such.
GENTLE = 4.0
#: A bend ovalizes as a whole over about this many diameters, so a longer one is several hinges.
HINGE_LENGTH = 5.0
# In a leg steeper than 60° the soil has no up and down, and resists sideways all round.
_STEEP = np.sin(np.radians(60))
# Springs that only remove a rigid movement, and ties that hold an end, against what is there.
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
        #: Each element's bend, or −1.
        self.bend = line.bend_at(self.middles)
        # An arc too short for an element of its own is a sharp corner.
        self.bend[spans > 3 * np.append(line.tangents, 0.0)[self.bend]] = -1
        thickness = np.where(self.bend >= 0, pipeline.bend_thickness, pipeline.section.thickness)
        uniform = not np.ptp(thickness)
        #: The section at each point.
        self.section = pipeline.with_wall(thickness[0] if uniform else thickness.repeat(2))
        walls = pipeline.with_wall(thickness)
        restraint = np.broadcast_to(pipeline.force(walls), frame.count) * (not pipeline.slides)
        self.model = Model(
            frame,
            self._springs(),
            self._hinges(),
            plastic.torsional_rigidity.si(**walls.geometry),
            restraint,
            *self._ends(restraint),
            thrust=min(pipeline.carried_force, 0.0) if pipeline.slides else None,
        )

    def _springs(self) -> Springs:
        pipeline, given = self.pipeline, self.pipeline.springs
        at = self.stations.clip(pipeline.line.start, pipeline.line.end)

        def spring(name: str, otherwise: Array | float = 0.0) -> Array:
            found = otherwise if getattr(given, name) is None else pipeline.spring(name, at)
            return np.broadcast_to(found, at.shape)

        vertical, friction = spring("stiffness"), spring("friction")
        axial = np.maximum(friction / spring("slip", 1.0), 100 * _SLACK * vertical)
        # Without lateral springs the pipe is held in its vertical plane.
        lateral, sideways = (
            spring("lateral_stiffness", 100 * vertical),
            spring("lateral_capacity", np.inf),
        )
        friction = friction if pipeline.has_friction else friction + np.inf
        fields = [
            np.stack(axes, axis=-1)
            for axes in (
                (axial, lateral, vertical),
                (axial, lateral, spring("uplift_stiffness", vertical)),
                (-friction, -sideways, -spring("bearing_capacity")),
                (friction, sideways, spring("uplift_capacity")),
            )
        ]
        steep = is_steep(self.frame.axes[:, 0])
        for field in fields:
            field[steep, :, 2] = field[steep, :, 1]
        return Springs._make([*fields, pipeline.movement(at) @ self.frame.axes.transpose(0, 2, 1)])

    def _hinges(self) -> Hinges:
        """Cut each bend that ovalizes into equal runs of whole elements."""
        pipeline, line = self.pipeline, self.pipeline.line
        elements = np.flatnonzero((self.bend >= 0) & pipeline.ovalizes)
        bend = self.bend[elements]
        counts = hinge_counts(pipeline)[bend]
        share = (self.middles[elements] - line.centers[bend]) / (2 * line.tangents[bend]) + 0.5
        label = bend + np.floor(share * counts) / counts
        axes = self.frame.axes[elements]
        inward = np.cross(line.normals[bend], axes[:, 0])
        direction = (axes[:, 1:] @ inward[:, :, None])[:, :, 0]
        return Hinges(elements, np.unique(label, return_inverse=True)[1], direction)

    def _ends(self, restraint: Array) -> tuple[Array, Array, Array]:
        """The loads on the two end nodes, the ties that hold them, and how their ground moves."""
        pipeline = self.pipeline
        loads, ties, ground = np.zeros((3, 2, 6))
        ground[:, :3] = pipeline.movement(self.nodes[[0, -1]])
        outward = self.frame.axes[[0, -1], 0] * [[-1.0], [1.0]]
        turning = pipeline.rigidity / pipeline.diameter
        ties[:, 3:] = turning * (_SLACK if pipeline.ends == "free" else _RIGID)
        if pipeline.ends == "fixed":
            ties[:, :3] = _RIGID * turning / pipeline.diameter**2
        elif pipeline.ends == "continuous":
            loads[:, :3] = restraint[[0, -1], None] * outward
        elif not pipeline.slides:
            loads[:, :3] = pipeline.section.axial_force * outward
        return loads, ties, ground


def is_steep(directions: Array) -> Array:
    """Whether each direction is so steep that only the lateral springs act across it."""
    return np.asarray(np.abs(directions[:, 2]) > _STEEP + 1e-9)


def curved(pipeline: Pipeline) -> Array:
    """Which bends take their moment from Gresnigt's curve for a bend, and not from fibers."""
    wall = pipeline.with_wall(pipeline.bend_thickness)
    parameter = plastic.bend_parameter.si(
        radius=wall.radius, thickness=wall.thickness, bend_radius=pipeline.line.radii
    )
    sharp = pipeline.line.radii <= WIDEST * pipeline.diameter
    return np.asarray((parameter < GENTLE) & sharp & pipeline.ovalizes)


def hinge_counts(pipeline: Pipeline) -> Array:
    """How many hinges each bend is."""
    arcs = pipeline.line.radii * pipeline.line.angles
    return np.asarray(np.ceil(arcs / (HINGE_LENGTH * pipeline.diameter)).clip(1))
