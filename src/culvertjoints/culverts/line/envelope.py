"""The highest and lowest response along a line, over its load cases and a moving vehicle."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array, bending_length
from culvertjoints.beam.influence import INFLUENCE_CUTOFF
from culvertjoints.beam.model import Indices, along, subdivide
from culvertjoints.culverts.line.model import Ground, LineModel, response_at
from culvertjoints.culverts.line.traffic import Pose, Traffic
from culvertjoints.errors import InputError
from culvertjoints.loading.load_cases import NO_TRAFFIC
from culvertjoints.progress import progress

# Another round of the search must gain this share.
_GAIN = 1e-4
_MAX_ROUNDS = 8


class LiftOffSearch:
    """The extremes found so far at some stations, shaped as an envelope's, and their poses.

    Every pose is solved in full, with the contact free to change, and counts for every station.
    """

    def __init__(
        self, model: LineModel, ground: Ground, traffic: Traffic, stations: Array, scale: float
    ) -> None:
        self.model, self.ground, self.traffic = model, ground, traffic
        self.stations, self.scale = stations, scale
        self.values = np.zeros((2, 2, len(stations)))
        self.poses = np.full(self.values.shape, None)
        self._joints = np.flatnonzero(np.isin(stations, model.beam.joints[0]))
        self._tried: set[bytes] = set()

    def run(self, at_rest: beam.Solution, seeds: list[Pose]) -> None:
        """Try the ``seeds`` and a scan of each heading, then climb from the best of them."""
        self.values[:] = response_at(at_rest, self.stations)
        for pose in progress([*seeds, *self._scan()], "Solving with lift-off"):
            self._try(pose)
        for target in progress(self._targets(), "Searching with lift-off"):
            self._climb(target)

    def _solve(self, pose: Pose) -> beam.Solution:
        return self.model.solve(self.model.on_line(self.traffic.patches(pose)), self.ground)

    def _try(self, pose: Pose) -> None:
        key = np.round([pose.heading, pose.place, *pose.centers], 6).tobytes()
        if key not in self._tried:
            self._tried.add(key)
            response = response_at(self._solve(pose), self.stations)
            better = (response - self.values) * _SIGNS > 0
            self.values = np.where(better, response, self.values)
            for index in np.argwhere(better):
                self.poses[tuple(index)] = pose

    def _scan(self) -> Iterator[Pose]:
        """Each heading's heaviest row alone: beside and over each joint, and between them."""
        joints = self.stations[self._joints]
        for index, heading in enumerate(self.traffic.headings):
            loads = heading.loads[..., 0].sum(axis=1)
            row = int(np.argmax(loads))
            beside = self.traffic.centers_beside(heading.rows.size[row, 0], joints)
            place = 0 if heading.alike else int(np.argmax(heading.loads[row]))
            for x in np.concatenate([*beside, joints, self.stations[::4]]):
                centers = np.where(np.arange(len(loads)) == row, x, np.nan)
                yield Pose(index, place, tuple(centers.tolist()))

    def _targets(self) -> list[tuple[int, int, int]]:
        """Both extremes of each joint's effects, and of the barrel's where they are largest."""
        sizes = self.values * _SIGNS
        barrel = sizes.copy()
        barrel[:, 1, self._joints] = -np.inf
        floor = np.abs(self.values[..., self._joints]).max(axis=0)
        targets = [(side, row, int(np.argmax(barrel[side, row]))) for side, row in np.ndindex(2, 2)]
        for side, row, joint in np.argwhere(sizes[..., self._joints] > 0.25 * floor).tolist():
            targets.append((side, row, int(self._joints[joint])))
        return targets

    def _climb(self, target: tuple[int, int, int]) -> None:
        """Move the traffic to where it is worst under the contact that it makes, until it stays.

        That can overshoot a smooth peak, so short steps to each side finish the search.
        """
        side, row, station = target
        at = self.stations[station : station + 1]
        for _ in range(_MAX_ROUNDS):
            pose, before = self.poses[target], self.values[target]
            if pose is None:
                return
            mesh = beam.Mesh(self._solve(pose).mesh.beam, at)
            line = beam.System(mesh).influence(mesh.node_at(at), np.array([row]))
            if better := self.traffic.extremes(line, self.scale / 12, posed=True).poses[side]:
                self._try(better)
            if abs(self.values[target] - before) <= _GAIN * abs(before):
                break
        for step in self.scale / np.array([4, 8, 16]):
            pose = self.poses[target]
            self._try(pose.moved(step))
            self._try(pose.moved(-step))


#: The most stations at which traffic is followed: a minute or two, and under a gigabyte.
MAX_STATIONS = 500_000
#: With lift-off, the most that the stations near it times all the stations may come to.
MAX_LIFTING = 25_000_000
# Stations whose influence lines are found and swept together, rounded to whole pipes.
_BLOCK = 24
_SIGNS = np.array([1.0, -1.0])[:, None, None]

#: Indexes ``Envelope.values``: highest or lowest, shear or bending, and the station.
Target = tuple[int, int, int]


class _Sweeper:
    """Moves the traffic over a beam, for one block of stations at a time."""

    def __init__(self, line: beam.Beam, stations: Array, traffic: Traffic, scale: float) -> None:
        self.stations, self.traffic, self.scale = stations, traffic, scale
        self.system = beam.System(beam.Mesh(line, stations))
        self.nodes = self.system.mesh.node_at(stations)
        self.reach = 12 * scale
        per_pipe = np.diff(np.searchsorted(stations, line.joints[0]))
        usual = int(np.median(per_pipe)) if per_pipe.size else 1
        self.size = usual * max(round(_BLOCK / usual), 1) if usual <= 2 * _BLOCK else _BLOCK

    def _lines(self, first: int, effects: int) -> beam.Influence:
        block = slice(first, first + self.size)
        nodes, at = self.nodes[block], self.stations[block]
        kinds = np.repeat(np.arange(effects), len(nodes))
        lines = self.system.influence(np.tile(nodes, effects), kinds, self.reach)
        start, end = lines.extent(INFLUENCE_CUTOFF)
        self.reach = max(1.1 * max(at[0] - start, end - at[-1]), 4 * self.scale)
        return lines

    def all(self, effects: int) -> tuple[Array, Indices, Array]:
        """What traffic adds and takes off, which heading does, and how far each station feels."""
        values = np.empty((2, effects, len(self.stations)))
        headings, reach = np.empty(values.shape, np.intp), np.empty(len(self.stations))
        swept = None
        for first in progress(range(0, len(self.stations), self.size), "Moving the vehicle"):
            lines, block = self._lines(first, effects), slice(first, first + self.size)
            # Along a uniform stretch one block is like the last.
            level = swept and self.traffic.is_level(swept.nodes[0], lines.nodes[-1])
            if not (swept and level and lines.repeats(swept)):
                found = self.traffic.extremes(lines, self.scale / 12)
            swept = lines
            values[..., block] = found.values.reshape(2, effects, -1)
            headings[..., block] = found.headings.reshape(2, effects, -1)
            reach[block] = self.reach
        return values * _SIGNS, headings, reach

    def poses(self, stations: Indices) -> Iterator[tuple[Target, Pose | None]]:
        """The worst poses for some stations."""
        for first in np.unique(stations // self.size) * self.size:
            poses = self.traffic.extremes(self._lines(first, 2), self.scale / 12, posed=True).poses
            wanted = np.isin(first + np.arange(len(poses) // 4), stations)
            for (side, row, at), pose in zip(np.ndindex(2, 2, len(wanted)), poses, strict=True):
                if wanted[at]:
                    yield (side, row, int(first + at)), pose


class Envelope:
    """``values`` is shaped (highest or lowest, shear or bending, stations). Bending is the moment,
    except at a joint that turns, where it is the rotation.

    The stations are every joint, and places between them that follow the barrel to about 1%.
    """

    def __init__(self, model: LineModel, grounds: list[Ground], traffic: Traffic | None) -> None:
        self.model, self.grounds, self.traffic = model, grounds, traffic
        self._scale = _scale(model)
        regular = _regular_stations(model, self._scale, limited=traffic is not None)
        self.at_rest = [model.solve(ground=ground) for ground in grounds]
        self.stations = _stations(model, regular, self.at_rest)
        self._poses: dict[tuple[_Sweeper, int], dict[Target, Pose | None]] = {}
        self._sweepers: list[_Sweeper] = []
        self._lifted: list[dict[Target, Pose | None]] = [{} for _ in grounds]
        values, self._headings = (np.array(part) for part in zip(*self._cases(), strict=True))
        # Rounding must not name a later case where the first gives the same.
        signed = values * _SIGNS
        slack = 1e-9 * np.abs(values).max(axis=(0, 1, 3), keepdims=True)
        self._ground = np.argmax(signed >= signed.max(axis=0) - slack, axis=0)
        self.values: Array = signed.max(axis=0) * _SIGNS

    def _cases(self) -> Iterator[tuple[Array, Indices]]:
        """For each ground, its extremes and their headings, which are −1 for no traffic."""
        lifts, traffic = self.model.line.lift_off, self.traffic
        for index, solution in enumerate(self.at_rest):
            still = response_at(solution, self.stations)
            if traffic is None:
                yield np.array([still, still]), np.full((2, *still.shape), -1)
                continue
            # Without lift-off the springs are the same in every case, and loads add.
            if lifts or index == 0:
                sweeper = _Sweeper(solution.mesh.beam, self.stations, traffic, self._scale)
                live, headings, reach = sweeper.all(3 if lifts else 2)
            self._sweepers.append(sweeper)
            values, named = still + live[:, :2], np.where(live, headings, -1)[:, :2]
            if lifts:
                self._let_lift(index, values, named, self._near_lift(index, live[1, 2], reach))
            yield values, named

    def _near_lift(self, index: int, rise: Array, reach: Array) -> Indices:
        """The stations that feel a place where the pipe can leave its bedding."""
        x, solution = self.stations, self.at_rest[index]
        least = solution.at(x, beam.DEFLECTION) + rise - along(x, self.grounds[index].settlement)
        lifting = x[(least < 0) & (self.model.beam.stiffness_at(x) > 0)]
        near = np.flatnonzero(
            np.searchsorted(lifting, x + reach) > np.searchsorted(lifting, x - reach)
        )
        if len(near) * len(x) > MAX_LIFTING:
            raise InputError(
                "lift_off",
                f"the pipe can lift near {len(near):,} of the line's {len(x):,} stations; their "
                f"product may be at most {MAX_LIFTING:,}: check the line in shorter stretches",
            )
        return near

    def _let_lift(self, index: int, values: Array, headings: Indices, near: Indices) -> None:
        """Near lift-off loads no longer add, so replace the sums there by a search."""
        if not near.size:
            return
        sweeper = self._sweepers[index]
        search = LiftOffSearch(
            self.model, self.grounds[index], sweeper.traffic, self.stations[near], self._scale
        )
        search.run(self.at_rest[index], [pose for _, pose in sweeper.poses(near) if pose])
        values[..., near] = search.values
        for (side, row, at), pose in np.ndenumerate(search.poses):
            self._lifted[index][side, row, int(near[at])] = pose
            headings[side, row, near[at]] = pose.heading if pose else -1

    def largest(self, row: int, station: int) -> Target:
        """The larger in magnitude of the two extremes of shear (row 0) or bending (1)."""
        return int(np.argmax(np.abs(self.values[:, row, station]))), row, station

    def case(self, target: Target) -> str:
        """The name of the load case that gives a value."""
        ground = self._ground[target]
        heading = self._headings[ground][target]
        road = self.traffic.headings[heading].name if self.traffic and heading >= 0 else NO_TRAFFIC
        return ", ".join([road, *self.grounds[ground].words])

    def loads(self, target: Target) -> "Loads":
        """The loads that give a value."""
        index, patches = self._ground[target], np.empty((3, 0))
        if self.traffic:
            poses = self._lifted[index]
            if target not in poses:
                sweeper, station = key = self._sweepers[index], target[2]
                if key not in self._poses:
                    self._poses[key] = dict(sweeper.poses(np.array([station])))
                poses = self._poses[key]
            if pose := poses[target]:
                patches = self.model.on_line(self.traffic.patches(pose))
        return Loads(patches, self.grounds[index])


class Loads(NamedTuple):
    """A vehicle's patches, and the ground that goes with them."""

    patches: Array
    ground: Ground


def _scale(model: LineModel) -> float:
    """The length over which the response changes. A very hard spot counts only so far."""
    usual = model.line.burial.si.soil_stiffness * model.diameter
    stiffness = min(max(model.beam.stiffness.max(), usual), 16 * usual)
    return float(min(bending_length(model.beam.rigidity, stiffness), model.line.pipe.si.length / 2))


def _regular_stations(model: LineModel, scale: float, *, limited: bool) -> Array:
    cuts = np.union1d(model.beam.edges, model.beam.joints[0])
    counts = np.maximum(np.ceil(4 * np.diff(cuts) / scale - 1e-6), 1)
    most = MAX_STATIONS if limited else 20 * MAX_STATIONS
    if counts.sum() > most:
        raise InputError(
            "segments",
            f"the line needs {counts.sum():,.0f} stations, and at most {most:,} are followed "
            f"(about {model.line.segments * most / counts.sum():,.0f} of these pipes): check it in "
            "shorter stretches",
        )
    return subdivide(cuts, counts.astype(np.intp))


def _stations(model: LineModel, regular: Array, at_rest: list[beam.Solution]) -> Array:
    peaks = [one.peak(part).position for one in at_rest for part in (beam.MOMENT, beam.SHEAR)]
    # An influence line needs beam on both sides, so the end stations stand just inside.
    inside = np.append(regular, peaks).clip(1e-6, model.length - 1e-6)
    return np.union1d(inside, model.beam.joints[0])
