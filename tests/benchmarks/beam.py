"""The beam solver beside OpenSeesPy, and its growth: python -m tests.benchmarks.beam

Needs the extra ``benchmark``, and on Debian the packages libblas3 and liblapack3.
"""

import tracemalloc
from dataclasses import replace

import numpy as np
import openseespy.opensees as ops

import culvertjoints as cj
from culvertjoints.design.joint.beam_method import forget_lines
from tests.benchmarks.timing import best, report
from tests.samples import BURIAL, CONCRETE, RELEASE, patch

PIPES, LENGTH, RIGIDITY, SPRING = 12, 2.286, 395e6, 30e6 * 0.8001
PER_PIPE = 30  # springs every 3 in.
PIPE = replace(CONCRETE, length=cj.Q(LENGTH, "m"), flexural_rigidity=cj.Q(RIGIDITY, "N*m^2"))


def opensees_joint(step, start, end):
    """Shear and rotation at the middle joint (x = 0) under a unit load from start to end."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    size = LENGTH / PER_PIPE
    for pipe in range(PIPES):
        first = (pipe - PIPES // 2) * LENGTH
        for index in range(PER_PIPE + 1):
            x, node = first + index * size, 100 * pipe + index + 1
            low, high = max(x - size / 2, first), min(x + size / 2, first + LENGTH)
            ops.node(node, x, 0.0)
            ops.node(node + 5000, x, 0.0)
            ops.fix(node + 5000, 1, 1, 1)
            ops.uniaxialMaterial(
                "Elastic", node, SPRING * (high - low + max(high - max(low, step), 0))
            )
            ops.element("zeroLength", node + 5000, node + 5000, node, "-mat", node, "-dir", 2)
            if index:
                ops.element("elasticBeamColumn", node, node - 1, node, 1.0, RIGIDITY, 1.0, 1)
                if (loaded := min(x, end) - max(x - size, start)) > 0:
                    ops.eleLoad("-ele", node, "-type", "-beamUniform", -loaded / size)
            elif pipe:
                ops.equalDOF(node - 100 + PER_PIPE, node, 1, 2)
    ops.fix(1, 1, 0, 0)
    ops.system("BandSPD")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    right = 100 * (PIPES // 2) + 1
    shear = ops.eleForce(right + 1, 2) + ops.eleForce(right + 5000, 5)
    return abs(shear), abs(ops.nodeDisp(right, 3) - ops.nodeDisp(right - 100 + PER_PIPE, 3))


def opensees_envelope(earth, line_load, spread):
    """41 positions of the step in the bedding, and 41 of the wheel."""
    places = np.linspace(-LENGTH, LENGTH, 41)
    steps = [opensees_joint(x, -np.inf, np.inf) for x in places]
    wheels = [opensees_joint(np.inf, x, x + spread) for x in places]
    return earth * np.max(steps, axis=0) + line_load * np.max(wheels, axis=0)


def against_opensees():
    def ours():
        forget_lines()
        return cj.check_joint(PIPE, BURIAL, RELEASE, method="beam")

    result = ours()
    steps = {step.equation.partition(" ")[0]: step.si for step in result.sheet.steps}
    loads = [steps[symbol] for symbol in ("W_E", "F_H", "L_H")]
    np.testing.assert_allclose(
        opensees_envelope(*loads), [result.shear.m, result.rotation.m], rtol=0.01
    )
    fast, slow = best(ours, 50), best(lambda: opensees_envelope(*loads), 3)
    measured = f"{slow / fast:.0f} times faster ({1e3 * fast:.1f} ms against {slow:.2f} s)"
    report("the beam method against 82 OpenSees solves", measured, "100", slow / fast >= 100)


def growth():
    costs = []
    for segments in (100, 1000, 10_000):
        line = cj.Line(pipe=PIPE, joint=RELEASE, burial=BURIAL, segments=segments)
        loads = [patch(0, segments * LENGTH, 60), patch(50, 52, 45)]
        seconds = best(lambda line=line, loads=loads: cj.analyze_line(line, loads))
        tracemalloc.start()
        cj.analyze_line(line, loads)
        costs.append((seconds, tracemalloc.get_traced_memory()[1]))
        tracemalloc.stop()
        print(f"       {segments} segments: {1e3 * seconds:.1f} ms, {costs[-1][1] / 1e6:.1f} MB")
    for name, growths in zip(("time", "memory"), np.divide(costs[-1], costs[0]), strict=True):
        report(f"{name} for 100 times the segments", f"{growths:.0f} times", "100", growths <= 100)


if __name__ == "__main__":
    against_opensees()
    growth()
