"""The settlement check beside OpenSeesPy: python -m tests.benchmarks.settlement

Needs the extra ``benchmark``, and on Debian the packages libblas3 and liblapack3.
"""

import numpy as np
import openseespy.opensees as ops

import culvertjoints as cj
from tests.benchmarks.timing import best, report
from tests.validation.cases_settlement import PIPE, RAMP, SPRINGS

SIZE, ELEMENTS, INCREMENTS = 0.1, 600, 200
INSIDE, OUTSIDE = 0.3239 / 2 - 0.0127, 0.3239 / 2


def opensees_peak_moment():
    """A fiber section (36 by 2) at two Gauss points in each element, on yielding springs."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.uniaxialMaterial("ElasticPP", 1, 210e9, 360e6 / 210e9)
    for tag, length in ((2, SIZE), (3, SIZE / 2)):
        ops.uniaxialMaterial("ElasticPP", tag, 4e6 * length, 40e3 / 4e6, -120e3 / 4e6)
    ops.section("Fiber", 1)
    ops.patch("circ", 1, 36, 2, 0.0, 0.0, INSIDE, OUTSIDE, 0.0, 360.0)
    ops.beamIntegration("Legendre", 1, 1, 2)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in range(1, ELEMENTS + 2):
        x, ground = (node - 1) * SIZE, node + 1000
        ops.node(node, x, 0.0)
        ops.node(ground, x, 0.0)
        ops.fix(ground, 1, 0, 1)
        ops.sp(ground, 2, -float(np.interp(x, [29.5, 30.5], [0, 0.5])))
        spring = 3 if node in (1, ELEMENTS + 1) else 2
        ops.element("zeroLength", ground, ground, node, "-mat", spring, "-dir", 2)
        if node > 1:
            ops.element("dispBeamColumn", node, node - 1, node, 1, 1)
    ops.fix(1, 1, 0, 0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-6, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1 / INCREMENTS)
    ops.analysis("Static")
    assert ops.analyze(INCREMENTS) == 0
    return max(abs(ops.eleForce(element, 3)) for element in range(2, ELEMENTS + 2))


if __name__ == "__main__":
    moments = []
    slow = best(lambda: moments.append(opensees_peak_moment()), 2)
    result = cj.check_settlement(PIPE, SPRINGS, RAMP, ovalization=False)
    np.testing.assert_allclose(result.peak_moment.magnitude, moments[0], rtol=0.015)
    fast = best(lambda: cj.check_settlement(PIPE, SPRINGS, RAMP, ovalization=False))
    measured = f"{slow / fast:.0f} times faster ({1e3 * fast:.0f} ms against {slow:.1f} s)"
    report("the settlement check against OpenSees", measured, "10", slow / fast >= 10)
    oval = best(lambda: cj.check_settlement(PIPE, SPRINGS, RAMP))
    print(f"       with ovalization: {1e3 * oval:.0f} ms")
