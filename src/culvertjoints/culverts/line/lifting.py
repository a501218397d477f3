"""The worst positions of traffic where the pipe can lift off, so that loads do not add."""

from collections.abc import Iterator

import numpy as np

from culvertjoints import beam
from culvertjoints.beam.element import Array
from culvertjoints.culverts.line.model import Ground, LineModel, response_at
from culvertjoints.loading.moving import Pose, Traffic
from culvertjoints.progress import progress

_SIGNS = np.array([1.0, -1.0])[:, None, None]
# Another round of the search must gain this share.
_GAIN = 1e-4
_MAX_ROUNDS = 8


class Search:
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
