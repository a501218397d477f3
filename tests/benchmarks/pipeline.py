"""The pipeline check beside OpenSeesPy, and against length: python -m tests.benchmarks.pipeline

Needs the extra ``benchmark``, and on Debian the packages libblas3 and liblapack3. The comparison
with release 0.2.0 needs the git history.
"""

import os
import subprocess
import sys
import tempfile

import numpy as np
import openseespy.opensees as ops

import culvertjoints as cj
from culvertjoints.pipelines.route.centerline import Centerline
from tests.benchmarks.timing import best, report
from tests.validation.cases_pipeline import (
    CASES,
    DYKE,
    VOID_PIPE,
    VOID_SPRINGS,
    VOIDS,
    route_of,
    void_result,
)

CASE = CASES["Dyke crossing"]
RUN_ON, FIBERS, HEAT_STEPS, GROUND_STEPS = 600.0, 24, 10, 100
SOIL = 100_000


class OpenSeesDyke:
    """Corotational fiber beams a radius long, on three yielding springs at each node."""

    def __init__(self):
        self.pipe, self.springs = CASE["pipe"].si, CASE["springs"].si
        self.radius = (self.pipe.outside_diameter - self.pipe.thickness) / 2
        self.area = 2 * np.pi * self.radius * self.pipe.thickness
        self.pressure = CASE["loads"].si.pressure
        heat = self.pipe.modulus * self.area * self.pipe.thermal_expansion * 20
        self.force = -heat - 0.4 * self.pressure * np.pi * self.radius**2
        line = Centerline(np.array(DYKE, dtype=float), 4.0)
        far = np.cumsum(np.minimum(self.radius * 1.2 ** np.arange(200), 8.0))
        far = far[far < RUN_ON]
        near = np.linspace(0, line.end, round(line.end / self.radius) + 1)
        self.stations = np.concatenate([-far[::-1], near, line.end + far])
        self.places = line.places(self.stations)

    def peak_moment(self):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.add_pipe()
        self.add_soil()
        self.add_loads()
        ops.system("BandGeneral")
        ops.numberer("RCM")
        ops.constraints("Penalty", 1e17, 1e17)
        ops.test("NormDispIncr", 1e-6, 30)
        ops.algorithm("Newton")
        for steps in (HEAT_STEPS, GROUND_STEPS):
            ops.integrator("LoadControl", 1 / steps)
            ops.analysis("Static")
            assert ops.analyze(steps) == 0
        forces = (ops.sectionForce(element, 1) for element in range(1, len(self.places)))
        return max(np.hypot(*force[1:3]) for force in forces)

    def add_pipe(self):
        modulus, hoop = self.pipe.modulus, self.pressure * self.radius / self.pipe.thickness
        strength = np.sqrt(self.pipe.yield_stress**2 - 0.75 * hoop**2)
        ops.uniaxialMaterial("Steel01", 1, strength, modulus, 1e-4)
        ops.uniaxialMaterial("InitStrainMaterial", 2, 1, self.force / (modulus * self.area))
        ops.section("Fiber", 1, "-GJ", modulus / 2.6 * self.area * self.radius**2)
        for turn in np.exp(2j * np.pi * (np.arange(FIBERS) + 0.5) / FIBERS):
            ops.fiber(self.radius * turn.real, self.radius * turn.imag, self.area / FIBERS, 2)
        ops.beamIntegration("Legendre", 1, 1, 2)
        ops.geomTransf("Corotational", 1, 0.0, 0.0, 1.0)
        for node, place in enumerate(self.places.tolist()):
            ops.node(node, *place)
            if node:
                ops.element("dispBeamColumn", node, node - 1, node, 1, 1)

    def add_soil(self):
        springs = self.springs
        laws = [
            (springs.friction / springs.slip, springs.friction, springs.friction),
            (springs.lateral_stiffness, springs.lateral_capacity, springs.lateral_capacity),
            (springs.stiffness, springs.uplift_capacity, springs.bearing_capacity),
        ]
        for node, way in enumerate(np.gradient(self.places, axis=0)):
            tags = [10 + 3 * node + axis for axis in range(3)]
            for tag, (stiffness, most, least) in zip(tags, laws, strict=True):
                reach = (most / stiffness, -least / stiffness)
                ops.uniaxialMaterial("ElasticPP", tag, stiffness * np.linalg.norm(way), *reach)
            ops.node(SOIL + node, *self.places[node].tolist())
            ops.fix(SOIL + node, 1, 1, 0, 1, 1, 1)
            joined = ("zeroLength", SOIL + node, SOIL + node, node, "-mat", *tags, "-dir", 1, 2, 3)
            ops.element(*joined, "-orient", *way.tolist(), 0.0, 1.0, 0.0)
        for end in (0, len(self.places) - 1):
            ops.fix(end, 1, 1, 1, 1, 1, 1)

    def add_loads(self):
        """Forces that hold the restrained pipe's bends fade out, and then the ground settles."""
        chords = np.diff(self.places, axis=0)
        turns = np.diff(chords / np.linalg.norm(chords, axis=1, keepdims=True), axis=0)
        ops.timeSeries("Path", 1, "-time", 0.0, 1.0, 3.0, "-values", 1.0, 0.0, 0.0)
        ops.pattern("Plain", 1, 1)
        for node, held in enumerate((-self.force * turns).tolist(), 1):
            ops.load(node, *held, 0.0, 0.0, 0.0)
        ops.timeSeries("Path", 2, "-time", 0.0, 1.0, 3.0, "-values", 0.0, 0.0, 2.0)
        ops.pattern("Plain", 2, 2)
        for node, depth in enumerate(np.interp(self.stations, *CASE["ground"].si.settlement)):
            ops.sp(SOIL + node, 3, -float(depth))


def opensees_void(length, size=0.125):
    """Return the peak moment, the sag and the greatest axial force over a void, in SI.

    Half of the pipe is modelled, in its plane. Unlike the library, this model puts the whole weight
    on every node, and its springs count from no load.
    """
    pipe, springs = VOID_PIPE.si, VOID_SPRINGS.si
    radius, bore = (
        (pipe.outside_diameter - pipe.thickness) / 2,
        pipe.outside_diameter - 2 * pipe.thickness,
    )
    area = 2 * np.pi * radius * pipe.thickness
    weight = 77e3 * area + springs.contents_unit_weight * np.pi * bore**2 / 4 + springs.earth_load
    far = 40 + np.cumsum(np.minimum(size * 1.2 ** np.arange(200), 4.0))
    x = np.concatenate([np.arange(0, 40 + size / 2, size), far[far < RUN_ON]])
    edges = np.concatenate([x[:1], (x[:-1] + x[1:]) / 2, x[-1:]])
    shares, supported = np.diff(edges), np.diff(edges.clip(length / 2))
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("Steel01", 1, float(pipe.yield_stress), float(pipe.modulus), 1e-4)
    ops.section("Fiber", 1)
    for angle in np.pi * (np.arange(FIBERS) + 0.5) / FIBERS:
        ops.fiber(radius * np.cos(angle), 0.0, area / FIBERS, 1)
    ops.beamIntegration("Legendre", 1, 1, 2)
    ops.geomTransf("Corotational", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, (at, share, held) in enumerate(zip(x, shares, supported, strict=True)):
        ops.node(node, at, 0.0)
        ops.load(node, 0.0, -weight * share, 0.0)
        if node:
            ops.element("dispBeamColumn", node, node - 1, node, 1, 1)
        if held:
            along, up, stiffness = 10 + 2 * node, 11 + 2 * node, springs.stiffness
            reach = (
                (springs.uplift_capacity - weight) / stiffness,
                -springs.bearing_capacity / stiffness,
            )
            ops.uniaxialMaterial(
                "ElasticPP", along, springs.friction / springs.slip * held, float(springs.slip)
            )
            ops.uniaxialMaterial("ElasticPP", up, stiffness * held, *reach)
            ops.node(SOIL + node, at, 0.0)
            ops.fix(SOIL + node, 1, 1, 1)
            ops.element(
                "zeroLength", SOIL + node, SOIL + node, node, "-mat", along, up, "-dir", 1, 2
            )
    ops.fix(0, 1, 0, 1)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / GROUND_STEPS)
    ops.analysis("Static")
    assert ops.analyze(GROUND_STEPS) == 0
    forces = np.array([ops.sectionForce(element, 1) for element in range(1, len(x))])
    sag = ops.nodeDisp(len(x) - 1, 2) - ops.nodeDisp(0, 2)
    return np.abs(forces[:, 1]).max(), sag, forces[:, 0].max()


TIMING = """
import time
import culvertjoints as cj
from tests.validation.cases_pipeline import CASES
cj.check_pipeline(**CASES["Warm corner"])
start = time.process_time()
cj.check_pipeline(**CASES["Dyke crossing"])
print(time.process_time() - start)
"""


def against_release(commit="6f3dfaf", runs=7):
    """Return the least CPU time of the dyke crossing here and in a release, run by turns."""
    with tempfile.TemporaryDirectory() as released:
        archive = subprocess.check_output(["git", "archive", commit, "src", "tests"])
        subprocess.run(["tar", "-x", "-C", released], input=archive, check=True)

        def seconds(root):
            environment = os.environ | {"PYTHONPATH": os.path.join(root, "src")}
            command = [sys.executable, "-c", TIMING]
            return float(subprocess.check_output(command, cwd=root, env=environment))

        return np.min([(seconds(os.getcwd()), seconds(released)) for _ in range(runs)], axis=0)


def dykes(count):
    """So many crossings in a row, one every 250 m, each with its own trough."""
    points = [(250 * n + x, 0, z) for n in range(count) for x, _, z in DYKE[1:-1]]
    route = route_of([(0, 0, 0), *points, (250 * count, 0, 0)], 4)
    period = cj.Q(250 + 2 * (np.hypot(12, 4) - 12), "m")
    trough = CASE["ground"].settlement
    settlement = [(at + n * period, depth) for n in range(count) for at, depth in trough]
    return CASE | {"route": route, "ground": cj.GroundMovement(settlement=settlement)}


if __name__ == "__main__":
    moments = []
    slow = best(lambda: moments.append(OpenSeesDyke().peak_moment()), 1)
    result = cj.check_pipeline(**CASE, ovalization=False)
    np.testing.assert_allclose(result.peak_moment.magnitude, moments[0], rtol=0.02)
    fast = best(lambda: cj.check_pipeline(**CASE, ovalization=False), 3)
    measured = f"{slow / fast:.0f} times faster ({fast:.2f} s against {slow:.1f} s)"
    report("the dyke crossing against OpenSees", measured, "10", slow / fast >= 10)
    now, before = against_release()
    measured = f"{now / before:.2f} of the time ({now:.2f} s against {before:.2f} s)"
    report("the same with the default options, against 0.2.0", measured, "1", now <= before)

    for length in VOIDS:
        result, reference = void_result(length), opensees_void(length)
        ours = (result.peak_moment.magnitude, result.profile.deflection.max().magnitude)
        error = np.abs(np.divide(ours, reference[:2]) - 1).max()
        measured = "within {:.2%} of {:.4g} N·m and {:.4g} m; its force is {:.4g} N".format(
            error, *reference
        )
        report(f"a void of {length} m against OpenSees", measured, "5%", error <= 0.05)

    short, long = (
        best(lambda case=case: cj.check_pipeline(**case, ovalization=False), 3)
        for case in (dykes(1), dykes(8))
    )
    measured = f"{long / short:.1f} times as long ({long:.1f} s against {short:.1f} s)"
    report(
        "2 km with eight crossings against 250 m with one",
        measured,
        "8, at most 10",
        long < 10 * short,
    )
