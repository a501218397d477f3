"""The highest and lowest response along a line under its earth load and a moving vehicle."""

from typing import NamedTuple

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array, bending_length
from culvertjoints.beam.model import subdivide
from culvertjoints.design.line.model import LineModel
from culvertjoints.design.loading.moving import Traffic
from culvertjoints.progress import progress

# Stations whose influence lines are found and swept together.
_BLOCK = 24


class Envelope(NamedTuple):
    """``values`` is shaped (highest or lowest, shear or bending, stations). Bending is the moment,
    except at a joint that turns, where it is the rotation. ``patches`` are the vehicle's loads
    behind each value."""

    stations: Array
    values: Array
    patches: Array

    def patches_for(self, row: int, station: int) -> Array:
        """The vehicle's loads for the largest shear (row 0) or bending (1) at a station."""
        side = int(np.argmax(np.abs(self.values[:, row, station])))
        return np.array(self.patches[side, row, station])


def envelope(
    model: LineModel, earth: beam.Solution, profile: Array, traffic: Traffic | None, direction: str
) -> Envelope:
    """Envelopes at every joint, and at stations between them that follow the barrel to about 1%."""
    scale = _scale(model)
    stations = _stations(model, earth, scale)
    at_rest = _response(earth, stations)
    if traffic is None:
        return Envelope(
            stations, np.stack([at_rest, at_rest]), np.empty((2, 2, len(stations), 3, 0))
        )

    live = np.empty((2, 2, len(stations)))
    patches = np.empty((*live.shape, 3, len(traffic.wheels.x)))
    for first in progress(range(0, len(stations), _BLOCK), "Moving the vehicle"):
        block = slice(first, first + _BLOCK)
        mesh = beam.Mesh(earth.mesh.beam, stations[block])
        nodes = mesh.node_at(stations[block])
        lines = beam.System(mesh).influence(np.tile(nodes, 2), np.repeat([False, True], len(nodes)))
        found = traffic.envelope(lines, direction, scale)
        live[..., block] = found.values.reshape(2, 2, -1)
        patches[:, :, block] = found.patches.reshape(2, 2, len(nodes), 3, -1)
    patches[..., :2, :] = patches[..., :2, :].clip(0, model.length)

    values = at_rest + live
    if model.line.lift_off:
        # Loads no longer add, so each position that the linear sweep chose is solved in full.
        values = np.stack([at_rest, at_rest])
        cases = np.unique(patches.reshape(-1, *patches.shape[-2:]), axis=0)
        for case in progress(cases, "Solving with lift-off"):
            response = _response(model.solve(case, profile), stations)
            values = np.stack([np.maximum(values[0], response), np.minimum(values[1], response)])
    return Envelope(stations, values, patches)


def _scale(model: LineModel) -> float:
    """The length over which the response changes. A very hard spot counts only so far."""
    usual = model.line.burial.si.soil_stiffness * model.diameter
    stiffness = min(max(model.beam.stiffness.max(), usual), 16 * usual)
    return float(min(bending_length(model.beam.rigidity, stiffness), model.line.pipe.si.length / 2))


def _stations(model: LineModel, earth: beam.Solution, scale: float) -> Array:
    cuts = np.union1d(model.beam.edges, model.beam.joints[0])
    regular = subdivide(cuts, np.ceil(4 * np.diff(cuts) / scale).astype(np.intp))
    peaks = [earth.peak(part).position for part in (beam.MOMENT, beam.SHEAR)]
    # An influence line needs beam on both sides, so the end stations stand just inside.
    inside = np.append(regular, peaks).clip(1e-6, model.length - 1e-6)
    return np.union1d(inside, model.beam.joints[0])


def _response(solution: beam.Solution, stations: Array) -> Array:
    response = np.array([solution.at(stations, part) for part in (beam.SHEAR, beam.MOMENT)])
    position, _, rotational_stiffness = solution.mesh.beam.joints
    turns = np.isfinite(rotational_stiffness)
    response[1, np.searchsorted(stations, position[turns])] = solution.at_joints()[
        beam.SLOPE, turns
    ]
    return response
