"""The cost of units and sheets in the simplified method: python -m tests.benchmarks.simplified"""

import compileall
import subprocess
import sys

import numpy as np

import culvertjoints as cj
from tests.benchmarks.timing import best, report
from tests.samples import BURIAL, CONCRETE, METAL, RATED

CASES = 1_000_000
PINT = "import pint; pint.UnitRegistry()"
FIRST_RESULT = """
import culvertjoints as cj
pipe = cj.RigidPipe(inside_diameter="24 in", outside_diameter="31.5 in", length="7.35 ft")
cj.check_joint(pipe, cj.Burial(cover="2 ft"), cj.Joint(kind="release"), method={!r}).shear.to("kip")
"""


def bare_loads(cover, diameter):
    depth = cover + diameter / 2
    wheel = 1.75 * 1.2 * 71171.5458 * (1 + np.maximum(0.33 * (1 - depth / 2.4384), 0))
    along, across = 0.254 + 1.15 * depth, 0.508 + 1.15 * depth
    return depth * diameter * 18850.4957, np.minimum(diameter, across) / across * wheel, along


def bare_rigid(cover, soil, diameter=0.8001, length=2.24028):
    prism, wheel, along = bare_loads(cover, diameter)
    earth = 1.3 * 1.4 * prism
    shear = earth * length / 12 + wheel * np.maximum(0.5 - 3 * along / (8 * length), 0)
    lever = np.maximum(length - along / 2, 0)
    rotation = (earth / (4 * length) + 6 * wheel * lever / length**3) / (soil * diameter)
    return shear, rotation


def bare_flexible(cover, soil, diameter=0.915):
    prism, wheel, along = bare_loads(cover, diameter)
    earth, load, rate = 1.95 * prism, wheel / along, (soil * diameter / 28e5) ** 0.25
    x = rate * along
    shear = (0.156778 * earth + load * (1 - np.exp(-x) * (np.cos(x) - np.sin(x))) / 4) / rate
    bending = 0.0918389 * earth + 4 * load * np.abs(np.exp(-x / 2) * np.sin(x / 2))
    return shear, bending * rate / (soil * diameter)


def million(name, pipe, bare, target):
    random = np.random.default_rng(0)
    cover, soil = random.uniform(0.6, 6, CASES), random.uniform(1e7, 1e8, CASES)

    def ours():
        burial = cj.Burial(cover=cj.Q(cover, "m"), soil_stiffness=cj.Q(soil, "N/m^3"))
        return cj.check_joint(pipe, burial, RATED, method="simplified")

    def theirs():
        shear, rotation = bare(cover, soil)
        return shear, rotation, (shear / 65566.8 <= 1) & (rotation / 0.0444361 <= 1)

    result = ours()
    np.testing.assert_allclose([result.shear.m, result.rotation.m], theirs()[:2], rtol=1e-4)
    ratio = np.divide(*np.min([(best(ours, 2), best(theirs, 2)) for _ in range(9)], axis=0))
    report(
        f"a million {name} cases", f"{ratio:.2f} times bare numpy", f"{target:g}", ratio <= target
    )


def start_up(method):
    def run(code):
        return best(lambda: subprocess.run([sys.executable, "-c", code], check=True), 1)

    ours, pint = np.min([(run(FIRST_RESULT.format(method)), run(PINT)) for _ in range(9)], axis=0)
    measured = f"{ours / pint:.2f} times pint's {pint:.2f} s"
    report(f"start-up to a first {method} result", measured, "1.25", ours / pint <= 1.25)


if __name__ == "__main__":
    million("rigid", CONCRETE, bare_rigid, 1.5)
    million("flexible", METAL, bare_flexible, 2)
    one = best(lambda: cj.check_joint(CONCRETE, BURIAL, RATED, method="simplified"), 500)
    report("one scalar check", f"{1e3 * one:.2f} ms", "1 ms", one < 1e-3)
    compileall.compile_dir(cj.__path__[0], quiet=1)  # as pip does, and has done for pint
    start_up("simplified")
    start_up("governing")
