"""The pipeline check beside OpenSeesPy, and against length: python -m tests.benchmarks.pipeline

Needs the extra ``benchmark``, and on Debian the packages libblas3 and liblapack3.
"""

import numpy as np
import openseespy.opensees as ops

import culvertjoints as cj
from culvertjoints.pipelines.route.centerline import Centerline
from tests.benchmarks.timing import best, report
from tests.validation.cases_pipeline import CASES, DYKE, route_of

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
    print(f"       with ovalization: {best(lambda: cj.check_pipeline(**CASE), 1):.1f} s")

    short, long = (
        best(lambda case=case: cj.check_pipeline(**case, ovalization=False), 1)
        for case in (dykes(1), dykes(8))
    )
    measured = f"{long / short:.1f} times as long ({long:.1f} s against {short:.1f} s)"
    report(
        "2 km with eight crossings against 250 m with one",
        measured,
        "8, at most 10",
        long < 10 * short,
    )
