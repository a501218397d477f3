"""Speed of the curves and the interaction formulae of steel pipe."""

from functools import partial
from itertools import product

import numpy as np

from culvertjoints import Q, plastic
from culvertjoints.inputs.steel import Bend, SectionLoads, SteelPipe
from culvertjoints.pipelines.steel.check import check_steel
from culvertjoints.pipelines.steel.curves import moment_curvature, moment_rotation
from tests.benchmarks.timing import best, report

PIPE = SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
LOADS = {
    "no loads": SectionLoads(),
    "earth and pressure": SectionLoads(earth_load="30 kN/m", pressure="4 MPa"),
    "every load": SectionLoads(
        earth_load="20 kN/m",
        support_load="10 kN/m",
        pressure="4 MPa",
        axial_force="-500 kN",
        shear="100 kN",
        torsion="100 kN*m",
    ),
}
BEND_LOADS = {
    "no loads": SectionLoads(),
    "earth and pressure": SectionLoads(earth_load="10 kN/m", pressure="8.6 MPa"),
}
CASES = 100_000


def time_curve(label, curve):
    seconds = best(curve, 20)
    report(label, f"{seconds * 1e3:.1f} ms", "20 ms", seconds < 0.02)


def curves():
    for name, loads in LOADS.items():
        time_curve(f"moment-curvature, {name}", partial(moment_curvature, PIPE, loads))
    pipe = SteelPipe(outside_diameter="160 mm", thickness="2.9 mm", yield_stress="380 MPa")
    bend = Bend(radius="480 mm", angle="30 deg")
    for (name, loads), direction in product(BEND_LOADS.items(), ("closing", "opening")):
        curve = partial(moment_rotation, pipe, bend, loads, direction=direction)
        time_curve(f"moment-rotation, {direction}, {name}", curve)


def arrays():
    spread = partial(np.random.default_rng(1).uniform, size=CASES)
    curvature = Q(spread(0, 0.01), "1/m")
    capacities = partial(
        plastic.moment_capacity,
        radius="301.6 mm",
        thickness="6.4 mm",
        yield_stress="360 MPa",
        pressure=Q(spread(0, 6), "MPa"),
        earth_load=Q(spread(0, 40), "kN/m"),
        axial_force=Q(spread(-1000, 1000), "kN"),
        shear=Q(spread(0, 200), "kN"),
        torsion=Q(spread(0, 200), "kN*m"),
        curvature=curvature,
        ovalization=Q(spread(0, 10), "mm"),
    )
    seconds = best(capacities, 3)
    report(f"{CASES:,} interaction capacities", f"{seconds:.2f} s", "1 s", seconds < 1)
    seconds = best(partial(check_steel, PIPE, LOADS["earth and pressure"], curvature=curvature), 3)
    report(f"check_steel at {CASES:,} curvatures", f"{seconds:.2f} s", "1 s", seconds < 1)


def load_cases():
    """What the load cases cost, over the one case that is published."""
    bent = {
        "straight": {"curvature": "0.004 1/m"},
        "bend": {"bend": Bend(radius="3 m", angle="45 deg"), "rotation": "1 deg"},
    }
    for (shape, given), name in product(bent.items(), ("earth and pressure", "every load")):
        check = partial(check_steel, PIPE, LOADS[name], **given)
        seconds, one = best(check, 3), best(partial(check, as_published=True), 3)
        shown = f"{seconds:.2f} s, {seconds / one:.0f} times one case"
        report(f"check_steel, {shape}, {name}", shown, "3 s", seconds < 3)


if __name__ == "__main__":
    curves()
    arrays()
    load_cases()
