"""Builds and runs a CalculiX model of a smooth bend, to rebuild or extend ``solid_bends.py``.

It needs the program ``ccx`` (Debian's calculix-ccx), and a run takes 10 to 60 seconds:

    python -m tests.validation.build_solid_bend 508 11.1 1524 30 360 --pressure 11.2 --turn 7

To extend the fit, add ``--row``, append the line to ``solid_bend_curves.csv`` and run
``tests/pipelines/steel/test_solid_bends.py``. If that fails, raise the coefficients in
``plastic/bends/equations/envelope.py``, mark the rows that guided you as fitted, and test new ones.

The model is a quarter of a bend between two straights, cut at the plane of the bend and at its
middle. It has 20-node bricks, two through the wall, with finite strain and no imperfection. The
pressure, earth load and axial force act first, with the far ends held against turning. Those ends
are then turned in equal steps. Units are N and mm within this module.
"""

import argparse
import itertools
import math
import os
import shutil
import subprocess
import tempfile
from collections import defaultdict
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

MODULUS, POISSON_RATIO, HARDENING_MODULUS = 210e3, 0.3, 1200.0
ELEMENTS_THROUGH, ELEMENTS_AROUND, ELEMENTS_IN_STRAIGHT = 2, 14, 7
STRAIGHT_DIAMETERS = 4
#: Each element of a straight is this many times as long as the one before it.
GRADING = 1.5
LOADING_ARC, BEARING_ARC = math.radians(180), math.radians(70)
#: The loads are applied in the first increments, and the ends are turned in the others.
LOAD_INCREMENTS, TURN_INCREMENTS = 2, 20
#: The nodes lie on a grid with two intervals to an element. This is the layer at mid-wall.
MID_WALL = ELEMENTS_THROUGH


@dataclass(frozen=True)
class Case:
    """A bend and its loads, in mm, degrees, MPa, kN/m and kN.

    ``turn`` is the rotation between the far ends of the two straights, and closing is positive.
    """

    diameter: float
    thickness: float
    radius: float
    angle: float
    yield_stress: float
    pressure: float
    earth_load: float
    axial_force: float
    turn: float


class Point(NamedTuple):
    """One step of a run, in degrees, kN·m and percent.

    ``rotation`` is between the ends of the bend itself. The strains are axial ones at mid-wall,
    averaged over the length of an element, and ``compression`` is the greatest in the bend.
    """

    rotation: float
    moment: float
    diameter_change: float
    body_strain: float
    end_strain: float
    compression: float


def brick_offsets():
    """Return the grid offsets of a brick's 20 nodes, in the order that CalculiX expects."""
    square = [(0, 0), (2, 0), (2, 2), (0, 2)]
    sides = [(1, 0), (2, 1), (1, 2), (0, 1)]
    layers = ((square, 0), (square, 2), (sides, 0), (sides, 2), (square, 1))
    return [(*place, along) for places, along in layers for place in places]


class Mesh:
    """The nodes and elements, indexed through the wall, around it and along the pipe.

    The index around runs from the inner side of the bend to its outer side. The index along starts
    at the middle of the bend, which is the plane z = 0. The plane of the bend is x = 0.
    """

    def __init__(self, case):
        self.case = case
        self.mean_radius = (case.diameter - case.thickness) / 2
        self.half_angle = math.radians(case.angle) / 2
        half_arc = case.radius * self.half_angle
        self.bend_elements = min(max(math.ceil(half_arc / (0.45 * self.mean_radius)), 3), 9)
        self.bend_end = 2 * self.bend_elements
        self.far_end = self.bend_end + 2 * ELEMENTS_IN_STRAIGHT

        lengths = GRADING ** np.arange(ELEMENTS_IN_STRAIGHT)
        lengths *= STRAIGHT_DIAMETERS * case.diameter / lengths.sum()
        intervals = np.append(
            np.full(self.bend_end, half_arc / self.bend_end), lengths.repeat(2) / 2
        )
        self.stations = np.append(0.0, np.cumsum(intervals))

        first_corners = itertools.product(
            range(0, 2 * ELEMENTS_THROUGH, 2),
            range(0, 2 * ELEMENTS_AROUND, 2),
            range(0, self.far_end, 2),
        )
        self.elements = {
            (i, j, k): [(i + di, j + dj, k + dk) for di, dj, dk in brick_offsets()]
            for i, j, k in first_corners
        }
        nodes = sorted({node for element in self.elements.values() for node in element})
        self.numbers = {node: number for number, node in enumerate(nodes, start=1)}
        self.reference_node, self.rotation_node = len(nodes) + 1, len(nodes) + 2

    def frame(self, along):
        """Return a point of the pipe's axis, and the direction there to the outer side."""
        angle = min(self.stations[along] / self.case.radius, self.half_angle)
        outward = np.array([0.0, math.cos(angle), math.sin(angle)])
        forward = np.array([0.0, -math.sin(angle), math.cos(angle)])
        into_straight = self.stations[along] - self.case.radius * angle
        return self.case.radius * (outward - [0.0, 1.0, 0.0]) + into_straight * forward, outward

    @staticmethod
    def hoop_angle(around):
        """Return the angle of a node from the inner side of the bend."""
        return math.pi * around / (2 * ELEMENTS_AROUND)

    def position(self, through, around, along):
        """Return the coordinates of a node."""
        center, outward = self.frame(along)
        distance = self.mean_radius + self.case.thickness * (through / MID_WALL - 1) / 2
        angle = self.hoop_angle(around)
        return center + distance * (np.array([math.sin(angle), 0, 0]) - math.cos(angle) * outward)


def nodal_forces(mesh):
    """Return the forces at mid-wall from the earth load, and from what holds an axial force.

    The earth load is even over the width of each of its arcs. An axial force would pull the bend
    straight, so a radial load that is even around the ring holds it.
    """
    case, forces = mesh.case, defaultdict(lambda: np.zeros(3))

    def share_within(arc, start, end):
        widths = [math.sin(min(angle, arc / 2)) / math.sin(arc / 2) for angle in (start, end)]
        return (widths[1] - widths[0]) / 2

    for through, around, along in mesh.elements:
        if through != MID_WALL:
            continue
        start, end = mesh.hoop_angle(around), mesh.hoop_angle(around + 2)
        bearing = share_within(BEARING_ARC, start, end)
        loading = share_within(LOADING_ARC, math.pi - end, math.pi - start)
        line_load = case.earth_load * (bearing - loading)
        if along < mesh.bend_end:
            line_load += 1e3 * case.axial_force / case.radius / (2 * ELEMENTS_AROUND)
        length = mesh.stations[along + 2] - mesh.stations[along]
        force = line_load * length * mesh.frame(along + 1)[1]
        # An even load on an 8-node face puts −1/12 on each corner and 1/3 on each side.
        for dj, dk in set(itertools.product(range(3), repeat=2)) - {(1, 1)}:
            weight = 1 / 3 if 1 in (dj, dk) else -1 / 12
            forces[through, around + dj, along + dk] += weight * force
    return forces


def model_lines(mesh):
    """Yield the lines of the input file that describe the mesh, the steel and the supports."""
    yield "*NODE"
    places = {number: mesh.position(*node) for node, number in mesh.numbers.items()}
    places[mesh.reference_node] = places[mesh.rotation_node] = mesh.frame(mesh.far_end)[0]
    for number, place in places.items():
        yield f"{number}, " + ", ".join(f"{coordinate:.8f}" for coordinate in place)
    yield "*ELEMENT, TYPE=C3D20R, ELSET=PIPE"
    for number, nodes in enumerate(mesh.elements.values(), start=1):
        entries = [str(number), *(str(mesh.numbers[node]) for node in nodes)]
        yield ", ".join(entries[:16]) + ","  # A line holds at most 16 entries.
        yield ", ".join(entries[16:])

    node_sets = defaultdict(list, RECORDED=[mesh.rotation_node])
    for (through, around, along), number in mesh.numbers.items():
        if along == 0:
            node_sets["MIDDLE"].append(number)
        if along == mesh.far_end:
            node_sets["FAR_END"].append(number)
        elif around in (0, 2 * ELEMENTS_AROUND):
            node_sets["BEND_PLANE"].append(number)
        if through == MID_WALL and along <= mesh.bend_end + 2:
            node_sets["RECORDED"].append(number)
    for name, numbers in node_sets.items():
        yield f"*NSET, NSET={name}"
        yield from map(str, numbers)

    stress = mesh.case.yield_stress
    controls = f"REF NODE={mesh.reference_node}, ROT NODE={mesh.rotation_node}"
    yield f"*RIGID BODY, NSET=FAR_END, {controls}"
    yield from ("*MATERIAL, NAME=STEEL", "*ELASTIC", f"{MODULUS}, {POISSON_RATIO}")
    yield from ("*PLASTIC", f"{stress}, 0", f"{stress + 0.5 * HARDENING_MODULUS}, 0.5")
    yield "*SOLID SECTION, ELSET=PIPE, MATERIAL=STEEL"
    yield from ("*BOUNDARY", "BEND_PLANE, 1, 1", "MIDDLE, 3, 3")
    yield from (f"{mesh.reference_node}, 1, 2", f"{mesh.rotation_node}, 1, 3")


def step_lines(mesh):
    """Yield the lines that apply the constant loads, and then turn the ends.

    Both are one step, whose time counts increments, because CalculiX loses equilibrium at the start
    of a second step when a rigid end carries a pressure.
    """
    case, radius = mesh.case, mesh.mean_radius
    cap_force = case.pressure * math.pi * (radius - case.thickness / 2) ** 2
    end_stress = (cap_force + 1e3 * case.axial_force) / (2 * math.pi * radius * case.thickness)
    end_time = LOAD_INCREMENTS + TURN_INCREMENTS
    yield from ("*AMPLITUDE, NAME=LOAD", f"0, 0, {LOAD_INCREMENTS}, 1, {end_time}, 1")
    yield from ("*AMPLITUDE, NAME=TURN", f"0, 0, {LOAD_INCREMENTS}, 0, {end_time}, 1")
    yield from ("*STEP, NLGEOM, INC=300", "*STATIC", f"1, {end_time}, 0.002, 1")
    # Yielding needs more iterations than the default before an increment is cut back.
    yield from ("*CONTROLS, PARAMETERS=TIME INCREMENTATION", "10, 16, 20, 30")
    yield "*DLOAD, AMPLITUDE=LOAD"
    for number, (through, _, along) in enumerate(mesh.elements, start=1):
        if through == 0:
            yield f"{number}, P6, {case.pressure}"
        if along + 2 == mesh.far_end:
            yield f"{number}, P2, {-end_stress:.8f}"
    yield "*CLOAD, AMPLITUDE=LOAD"
    for node, force in nodal_forces(mesh).items():
        yield from (f"{mesh.numbers[node]}, {axis + 1}, {force[axis]:.6f}" for axis in (1, 2))
    yield "*BOUNDARY, AMPLITUDE=TURN"
    yield f"{mesh.rotation_node}, 1, 1, {math.radians(case.turn) / 2:.10f}"
    yield from ("*NODE PRINT, NSET=RECORDED", "U, RF", "*END STEP")


def run_calculix(lines):
    """Return the displacements and the reactions, by node, of each increment of the turn."""
    if shutil.which("ccx") is None:
        raise SystemExit("The program ccx was not found. Install CalculiX (Debian: calculix-ccx).")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "model.inp").write_text("\n".join(lines) + "\n")
        environment = {"OMP_NUM_THREADS": "1", **os.environ}
        # A run that stops converging past the peak moment still has its earlier increments.
        run = subprocess.run(
            ["ccx", "model"], cwd=folder, env=environment, capture_output=True, check=False
        )
        output = Path(folder, "model.dat").read_text()
    tables = {"displacements": [], "forces": []}
    for words in filter(None, map(str.split, output.splitlines())):
        if words[0] in tables:
            table = {}
            if float(words[-1]) > LOAD_INCREMENTS:  # The heading ends with the time.
                tables[words[0]].append(table)
        elif words[0].isdigit():
            table[int(words[0])] = np.array(words[1:], dtype=float)
    if not tables["forces"]:
        raise SystemExit("CalculiX stopped before the ends turned:\n" + run.stdout.decode()[-2000:])
    return list(zip(tables["displacements"], tables["forces"], strict=True))


def measure(mesh, displacements, reactions):
    """Return the rotation, moment, ovalization and strains of one step."""
    ring = range(2 * ELEMENTS_AROUND + 1)

    def before(around, along):
        return mesh.position(MID_WALL, around, along)

    def after(around, along):
        return before(around, along) + displacements[mesh.numbers[MID_WALL, around, along]]

    def fiber_length(place, around, along):
        points = [place(around, along + offset) for offset in range(3)]
        return np.linalg.norm(np.diff(points, axis=0), axis=1).sum()

    # There is one row for each element of the bend, and a last row for the first of the straight.
    strains = 100 * np.log(
        [
            [fiber_length(after, j, k) / fiber_length(before, j, k) for j in ring[::2]]
            for k in range(0, mesh.bend_end + 1, 2)
        ]
    )
    # The end of the bend warps, so its direction is the first harmonic of its ring.
    simpson = np.array([1, *([4, 2] * ELEMENTS_AROUND)[:-1], 1])
    weights = -simpson * np.cos([mesh.hoop_angle(j) for j in ring])
    _, y, z = weights @ np.array([after(j, mesh.bend_end) for j in ring])
    middle = np.array([after(j, 0) for j in ring])
    diameters = np.array([middle[-1, 1] - middle[0, 1], 2 * middle[:, 0].max()])
    return Point(
        rotation=2 * math.degrees(math.atan2(z, y) - mesh.half_angle),
        moment=2 * reactions[mesh.rotation_node][0] / 1e6,
        diameter_change=100 * abs(diameters - 2 * mesh.mean_radius).max() / mesh.case.diameter,
        body_strain=strains[:-1].max(),
        end_strain=strains[-2:].mean(axis=0).max(),
        compression=-strains[:-1].min(),
    )


def solve(case):
    """Run one model and return its curve."""
    mesh = Mesh(case)
    steps = run_calculix([*model_lines(mesh), *step_lines(mesh)])
    return [measure(mesh, *step) for step in steps]


def csv_row(case, curve):
    """Return a model as a row of ``solid_bend_curves.csv``, among those not used in the fit."""
    # An earth load or a pressure may first rotate the bend against its turn.
    points = [point for point in curve if point.rotation * case.turn > 0]
    series = [
        " ".join(f"{getattr(point, name):.4g}" for point in points)
        for name in ("rotation", "body_strain", "compression")
    ]
    return ",".join(["fresh", *(f"{value:g}" for value in astuple(case)), *series])


def main():
    """Print the curve of the model that the command line describes."""
    parser = argparse.ArgumentParser(description=Case.__doc__)
    for name in ("diameter", "thickness", "radius", "angle", "yield_stress"):
        parser.add_argument(name, type=float)
    parser.add_argument("--turn", type=float, required=True)
    for name in ("--pressure", "--earth-load", "--axial-force"):
        parser.add_argument(name, type=float, default=0.0)
    parser.add_argument("--row", action="store_true", help="print a row of solid_bend_curves.csv")
    arguments = vars(parser.parse_args())
    as_row = arguments.pop("row")
    case = Case(**arguments)
    curve = solve(case)
    if as_row:
        print(csv_row(case, curve))
        return
    print("".join(f"{name:>17}" for name in Point._fields))
    for point in curve:
        print("".join(f"{value:17.4g}" for value in point))


if __name__ == "__main__":
    main()
