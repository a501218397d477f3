"""What must hold for any joint or line, on seeded random ones of every kind of pipe."""

from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.culverts.joint.demand import DEMANDS
from tests.samples import BAND, CONCRETE, METAL, RELEASE, TRANSFER, bedding

CAPACITIES = {
    "shear_capacity": "60 kN",
    "rotation_capacity": "0.5 deg",
    "moment_capacity": "10 kN*m",
    "opening_capacity": "8 mm",
}


def wheel(random, load=None):
    sizes = random.uniform([20, 0.2, 0.2, -3, -1.5], [90, 1.5, 0.8, 3, 1.5])
    kilonewtons, *rest = sizes
    names = ("length", "width", "position", "offset")
    return cj.Wheel(
        load=load or cj.Q(kilonewtons, "kN"),
        **{n: cj.Q(v, "m") for n, v in zip(names, rest, strict=True)},
    )


@pytest.fixture(params=range(9))
def case(request):
    seed = request.param
    random = np.random.default_rng(seed)
    inside = cj.Q(random.uniform(0.4, 2), "m")
    size = {"inside_diameter": inside, "outside_diameter": 1.15 * inside}
    size["length"] = cj.Q(random.uniform(2, 4), "m")
    bends = {"flexural_rigidity": cj.Q(random.uniform(700, 9000), "kN*m^2")}
    pipe = [
        lambda: cj.RigidPipe(**size, longitudinal_moment_capacity="80 kN*m"),
        lambda: cj.CorrugatedMetalPipe(**size, **bends),
        lambda: cj.ThermoplasticPipe(material="HDPE", **size, **bends, wall_area="0.5 in^2/in"),
    ][seed % 3]()
    springs = {"rotational_stiffness": "200 kN*m/rad", "shear_stiffness": "40 kN/mm"}
    kind = [{"kind": "release"}, {"kind": "transfer"}, {"kind": "release", **springs}][seed // 3]
    burial = cj.Burial(
        cover=cj.Q(random.uniform(0.6, 4), "m"),
        soil_stiffness=cj.Q(random.uniform(10, 80), "MN/m^3"),
        embedment=cj.Embedment(soil_class="II", compaction=90),
    )
    line = cj.Line(
        pipe=pipe,
        joint=cj.Joint(**kind, **CAPACITIES),
        burial=burial,
        segments=3,
        bedding=[bedding(1.5, random.uniform(2, 4), random.uniform(3, 90))],
        settlement=[("0 m", "0 mm"), ("6 m", cj.Q(random.uniform(-9, 9), "mm")), ("12 m", "0 mm")],
    )
    return random, line, cj.Vehicle(wheels=[wheel(random) for _ in range(1 + seed % 2)])


def results(line, vehicle):
    return cj.check_joint(line.pipe, line.burial, line.joint, vehicle=vehicle), cj.check_line(
        line, vehicle=vehicle
    )


def ratios(line, vehicle):
    checks = (item for result in results(line, vehicle) for item in result.checks.items())
    return np.array([check.ratio for name, check in checks if name in (*DEMANDS, "barrel_moment")])


def test_no_added_load_lowers_a_ratio_and_a_weightless_one_changes_none(case):
    random, line, vehicle = case
    base = ratios(line, vehicle)
    assert np.all(base >= ratios(line, None))
    wet = replace(line, burial=replace(line.burial, water_table="0.5 m"))
    for more in (
        ratios(line, replace(vehicle, wheels=[*vehicle.wheels, wheel(random)])),
        ratios(line, replace(vehicle, alternatives=[cj.HL93_TANDEM])),
        ratios(wet, vehicle),
    ):
        # A line is swept in single precision.
        assert np.all(more >= base * (1 - 1e-6))
    weightless = replace(vehicle, wheels=[wheel(random, "0 kN"), *vehicle.wheels])
    assert ratios(line, weightless) == pytest.approx(base, rel=1e-12)


def test_more_capacity_never_fails_what_passed(case):
    random, line, vehicle = case
    more = {name: cj.Q(text) * random.uniform(1, 3) for name, text in CAPACITIES.items()}
    stronger = replace(line, joint=replace(line.joint, **more))
    assert np.all(ratios(stronger, vehicle) <= ratios(line, vehicle))


def test_a_uniform_line_agrees_with_the_joint_check(case):
    _, line, vehicle = case
    joint, whole = results(replace(line, segments=24, bedding=(), settlement=()), vehicle)
    for name in ("shear", "rotation", "moment"):
        if (expected := getattr(joint.beam.live, name)) is not None:
            assert getattr(whole.joints, name)[11].m == pytest.approx(expected.m, rel=3e-3)


@pytest.mark.parametrize("vehicle", [None, cj.DESIGN_WHEEL])
@pytest.mark.parametrize(
    ("pipe", "joint"), [(CONCRETE, RELEASE), (METAL, RELEASE), (METAL, TRANSFER), (METAL, BAND)]
)
def test_the_simplified_method_never_passes_what_the_beam_method_fails(pipe, joint, vehicle):
    ranges = np.log([[0.6, 15], [5, 200], [0.1, 20], [1.2, 8]])
    cover, soil, ratio, length = np.exp(np.random.default_rng(0).uniform(*ranges.T, (400, 4))).T
    case = (
        replace(pipe, length=cj.Q(length, "m")),
        cj.Burial(
            cover=cj.Q(cover, "m"), soil_stiffness=cj.Q(soil, "MN/m^3"), stiffness_ratio=ratio
        ),
    )
    needs = cj.check_joint(*case, joint, vehicle=vehicle, method="beam").required
    for name in ("shear", "rotation", "moment"):
        if (needed := getattr(needs, name)) is not None:
            weak = replace(joint, **{f"{name}_capacity": 0.99 * needed})
            sheet = cj.check_joint(*case, weak, vehicle=vehicle, method="simplified").sheet
            warned = [
                np.broadcast_to(note.where, 400)
                for note in sheet.remarks
                if note.warning and "Run the beam method too" in note.text
            ]
            assert not np.any(sheet.ok & ~np.any(warned, axis=0)), name
