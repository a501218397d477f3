"""Marston's loads, fill heights and the choice of pipe: python -m tests.benchmarks.loads"""

import numpy as np

import culvertjoints as cj
from culvertjoints.culverts.cover_limits import cover_limits
from tests.benchmarks.timing import best, report

BACKFILLS = (("I", "compacted"), ("I", "dumped"), ("II", 95), ("III", 95), ("III", 90))


def marston():
    random = np.random.default_rng(1)
    depths, products = random.uniform(0, 20, 10**6), random.uniform(-1, 1, 10**6)
    seconds = best(
        lambda: cj.loads.projection_coefficient(depth_ratio=depths, settlement_projection=products),
        repeat=3,
    )
    report("a million projection coefficients", f"{seconds:.2f} s", "5 s", seconds < 5)


def fill_heights(joint):
    """Ten diameters of an invented HDPE wall, in five backfills."""
    diameter = cj.Q([12, 15, 18, 24, 30, 36, 42, 48, 54, 60], "in")
    pipe = cj.ThermoplasticPipe(
        material="HDPE",
        inside_diameter=diameter,
        outside_diameter=1.15 * diameter,
        centroid_diameter=1.06 * diameter,
        wall_area=0.011 * diameter,
        effective_area=0.008 * diameter,
        wall_inertia=1e-5 * diameter**3,
        weight=cj.Q("2 pcf") * diameter**2,
        length="20 ft",
    )
    soils = (cj.Embedment(soil_class=name, compaction=level) for name, level in BACKFILLS)
    tables = [cover_limits(pipe, cj.Burial(cover="2 ft", embedment=s), joint) for s in soils]
    assert all(table.found.all() for table in tables)


def selection():
    burial = cj.Burial(cover="12 ft", embedment=cj.Embedment(soil_class="II", compaction=95))
    sizes = iter(["48 in", "42 in", "36 in"])
    # The slowest of three sizes, each met for the first time, so that no cache helps.
    cj.select_pipe("12 in", burial)
    seconds = max(
        best(lambda: cj.select_pipe(next(sizes), burial, shallowest="2 ft"), 1) for _ in range(3)
    )
    report("select_pipe over a range of cover", f"{seconds:.2f} s", "1 s", seconds < 1)


def main():
    marston()
    selection()
    joint = cj.Joint(kind="release", shear_capacity="8 kip", rotation_capacity="1 deg")
    for what, given in (("barrel and joint", joint), ("barrel alone", None)):
        seconds = best(lambda given=given: fill_heights(given), repeat=3)
        report(f"cover_limits of fifty pipes, {what}", f"{seconds:.2f} s", "5 s", seconds < 5)
    burial = cj.Burial(cover="2 ft", installation=3)
    seconds = best(lambda: cj.fill_height_table("RCP", burial), repeat=1)
    print(f"       fill_height_table of every size and class of concrete: {seconds:.1f} s")


if __name__ == "__main__":
    main()
