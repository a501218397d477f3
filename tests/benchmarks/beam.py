"""Joints and lines beside release 0.1.0 and OpenSeesPy: python -m tests.benchmarks.beam [part ...]

Needs the clone's history, the extra ``benchmark``, and on Debian libblas3 and liblapack3.
"""

import importlib
import resource
import sys
import tracemalloc
from dataclasses import replace

import numpy as np

import culvertjoints as cj
from tests.benchmarks.timing import apart, best, report
from tests.samples import BURIAL, CONCRETE, RATED, RELEASE, patch

PIPES, LENGTH, RIGIDITY, SPRING = 12, 2.286, 395e6, 30e6 * 0.8001
PER_PIPE = 30  # springs every 3 in.
PIPE = replace(CONCRETE, length=cj.Q(LENGTH, "m"), flexural_rigidity=cj.Q(RIGIDITY, "N*m^2"))


def opensees_joint(step, start, end):
    """Shear and rotation at the middle joint (x = 0) under a unit load from start to end."""
    ops = importlib.import_module("openseespy.opensees")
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
        return cj.check_joint(PIPE, BURIAL, RELEASE, method="beam")

    result = ours()
    steps = {step.equation.partition(" ")[0]: step.si for step in result.sheet.steps}
    loads = [steps[symbol] for symbol in ("W_E", "F_H", "L_H")]
    np.testing.assert_allclose(
        opensees_envelope(*loads), [result.shear.m, result.rotation.m], rtol=0.01
    )
    turns = [(best(ours, 40), best(lambda: opensees_envelope(*loads), 1)) for _ in range(5)]
    fast, slow = np.min(turns, axis=0)
    measured = f"{slow / fast:.0f} times faster ({1e3 * fast:.1f} ms against {slow:.2f} s)"
    report("the beam method against 82 OpenSees solves", measured, "300", slow / fast >= 300)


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


def fresh(work, repeat):
    """The best time of some work. The release keeps solved lines, which it is made to forget."""
    # These make the imports.
    cj.check_joint(PIPE, BURIAL, RATED)
    cj.check_line(cj.Line(pipe=PIPE, joint=RATED, burial=BURIAL, segments=2))
    module = sys.modules.get("culvertjoints.design.joint.beam_method")
    forget = getattr(module, "forget_lines", lambda: None)
    return best(lambda: (forget(), work()), repeat)


def time_joints(count, repeat):
    random = np.random.default_rng(0)
    burial = cj.Burial(
        cover=cj.Q(random.uniform(0.6, 6, count), "m"),
        soil_stiffness=cj.Q(random.uniform(10, 100, count), "MN/m^3"),
        stiffness_ratio=random.uniform(1.1, 4, count),
    )
    found = {}

    def work():
        result = cj.check_joint(CONCRETE, burial, RATED)
        found["answers"] = [
            getattr(r, n).m for r in (result, result.beam) for n in ("shear", "rotation")
        ]

    seconds = fresh(work, repeat)
    return seconds, found["answers"], 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def time_one_joint():
    return fresh(lambda: cj.check_joint(PIPE, BURIAL, RELEASE, method="beam"), 100)


def time_limits():
    pipe = replace(CONCRETE, pipe_class="III")
    return fresh(lambda: cj.cover_limits(pipe, BURIAL, RATED, vehicle=cj.HL93_TRUCK), 3)


def time_line(segments, repeat, level=False):
    slopes = [("0 m", "0.7 m"), (cj.Q(0.6 * segments * LENGTH, "m"), "3 m")]
    slopes.append((cj.Q(segments * LENGTH, "m"), "1 m"))
    line = cj.Line(pipe=PIPE, joint=RATED, burial=BURIAL, segments=segments)
    line = line if level else replace(line, cover_profile=slopes)
    return fresh(lambda: cj.check_line(line, vehicle=cj.HL93_TRUCK), repeat)


def faster(what, now, before, target):
    measured = f"{before / now:.1f} times faster ({now:.3g} s against {before:.3g} s)"
    report(f"{what}, against the release", measured, target, before / now >= target)


def race(what, target, work, *arguments):
    """Both take turns, so that a busy machine slows both."""
    times = [[apart(work, *arguments, released=old) for old in (False, True)] for _ in range(3)]
    faster(what, *np.min(times, axis=0), target)


def joints():
    now, answers, _ = apart(time_joints, 10_000, 3)
    before, released, _ = apart(time_joints, 10_000, 1, released=True)
    faster("10,000 joints", now, before, 15)
    apart_by = np.abs(np.divide(answers, released) - 1).max()
    report("their largest difference", f"{apart_by:.3%}", "0.2%", apart_by <= 0.002)
    seconds, _, memory = apart(time_joints, 100_000, 1)
    report("100,000 joints", f"{memory / 1e6:.0f} MB in {seconds:.1f} s", "1 GB", memory < 1e9)


def one_joint():
    race("one joint", 1, time_one_joint)


def limits():
    race("cover_limits with a joint and a truck", 8, time_limits)


def lines():
    race("500 pipes under a truck and level cover", 8, time_line, 500, 2, True)
    race("500 pipes under a truck and sloping cover", 8, time_line, 500, 1)
    each = [apart(time_line, n, repeat) / n for n, repeat in ((100, 5), (1000, 3), (10_000, 1))]
    measured = ", ".join(f"{1e3 * seconds:.2f}" for seconds in each) + " ms a pipe"
    report("100, 1,000 and 10,000 pipes", measured, "no rise of 25%", each[2] < 1.25 * each[0])


PARTS = (joints, one_joint, against_opensees, limits, lines, growth)

if __name__ == "__main__":
    for part in PARTS:
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
