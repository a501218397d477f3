"""Load cases and verdicts of joints and lines.

Values in kip are those of release 0.1.0 when it is handed the missing load case by itself, unless
a test names another source.
"""

import pickle
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from tests.samples import METAL, RATED, RELEASE, TRANSFER, bedding, noted, patch


def rcp(inside, outside, length=8, **more):
    return cj.RigidPipe(
        inside_diameter=f"{inside} in",
        outside_diameter=f"{outside} in",
        length=f"{length} ft",
        **more,
    )


def under(feet, **more):
    return cj.Burial(cover=cj.Q(feet, "ft"), **more)


def kips(*arguments, **options):
    return cj.check_joint(*arguments, RELEASE, **options).shear.m_as("kip")


def line_of(pipe, joint=RATED, feet=4, segments=5, **more):
    return cj.Line(pipe=pipe, joint=joint, burial=under(feet), segments=segments, **more)


def test_one_track_can_cross_the_pipe():
    track = cj.Vehicle.wheel(load="50 kip", length="12 ft", width="2 ft")
    found = [kips(rcp(36, 44), under(2), vehicle=track, direction=d) for d in ("along", "both")]
    assert found == pytest.approx([6.99, 9.08], abs=0.005)
    turned = cj.Vehicle.wheel(load="50 kip", length="2 ft", width="12 ft")
    both, along = (
        cj.check_joint(rcp(36, 44), under(2), RATED, vehicle=v, direction=d, method="simplified")
        for v, d in ((track, "both"), (turned, "along"))
    )
    assert both.shear == along.shear
    assert both.checks["shear"].case == "one wheel across the pipe"


def test_at_a_skew_one_wheel_acts_alone():
    line = line_of(rcp(72, 86), RELEASE, feet=2, segments=14)
    assert cj.check_line(line, direction="across").joints.shear[6].m_as("kip") >= 6.55


def test_hl93_takes_its_worst_axle_spacing_and_its_tandem():
    def truck(spacing):
        rear = cj.Axle(load="32 kip", position=cj.Q(14 + spacing, "ft"))
        return cj.Vehicle(axles=[*cj.HL93_TRUCK.axles[:2], rear])

    case = rcp(48, 58, length=12), under(4)
    scanned = kips(*case, vehicle=truck(np.linspace(14, 30, 129))).max()
    assert 18.96 <= scanned <= kips(*case, vehicle="HL-93") <= 1.002 * scanned
    line = line_of(case[0], segments=12)
    assert cj.check_line(line).joints.shear[5].m == pytest.approx(
        cj.check_joint(*case, RELEASE, vehicle=cj.HL93).beam.live.shear.m, rel=3e-3
    )
    wide = cj.check_joint(rcp(96, 114), under([2, 30]), RATED, vehicle=cj.HL93, direction="across")
    assert list(wide.checks["shear"].case) == [
        "HL-93 design tandem across the pipe",
        "HL-93 across the pipe",
    ]


def test_the_design_wheel_keeps_its_heading_and_says_what_it_is_for():
    case = rcp(24, 30), under(4)
    stored = pickle.loads(pickle.dumps(cj.DESIGN_WHEEL))
    found = [kips(*case, vehicle=v) for v in (cj.DESIGN_WHEEL, stored, cj.HL93_TRUCK)]
    assert found == pytest.approx([4.89, 4.89, 8.31], abs=0.005)
    both, across, along = (
        cj.check_joint(*case, RATED, direction=d) for d in ("both", "across", "along")
    )
    assert both.shear == across.shear == along.shear
    assert [noted(r, "runs along the road") for r in (both, across, along)] == [True, False, True]
    assert [r.sheet.verdict for r in (both, across, along)] == ["PASS", "PASS", "INCOMPLETE"]


def test_a_vehicle_is_that_of_direct_solves():
    """A lopsided vehicle stands at many places along and across, with loads worked out here."""
    wheels = [(60, 0, 0), (40, 1.5, 0.9), (30, 1.5, -1.4)]
    vehicle = cj.Vehicle(
        wheels=[cj.Wheel(load=f"{p} kN", position=f"{x} m", offset=f"{y} m") for p, x, y in wheels]
    )
    pipe, factors = rcp(24, 30), cj.LoadFactors(live=1, multiple_presence=1, impact=0)
    line, depth = line_of(pipe, segments=12), 1.2192 + 0.381
    length, width = 0.254 + 1.15 * depth, 0.508 + 1.15 * depth
    x, y = (
        np.arange(9, 19, 0.04) + (6 * 2.4384 - length / 2) % 0.04,
        np.linspace(-3, 3, 601)[:, None],
    )
    unit = [cj.analyze_line(line, [patch(c - length / 2, c + length / 2, 1)]) for c in x]
    unit = np.array([response.joints.shear[5].m for response in unit])
    rows = {0: 0, 1.5: 0}
    for load, along, across in wheels:
        overlap = np.minimum(y + 0.381, across + width / 2) - np.maximum(
            y - 0.381, across - width / 2
        )
        rows[along] += load * overlap.clip(0) / (width * length) * np.interp(x + along, x, unit)
    expected = max(sum(np.maximum(s * row, 0) for row in rows.values()).max() for s in (1, -1))
    options = {"vehicle": vehicle, "factors": factors, "direction": "along"}
    joint = cj.check_joint(pipe, under(4), RELEASE, **options).beam.live.shear.m
    assert [joint, cj.check_line(line, **options).joints.shear[5].m] == pytest.approx(
        [expected] * 2, rel=3e-3
    )


def test_with_lift_off_the_search_finds_the_worst_position():
    line = replace(
        line_of(rcp(18, 23), RELEASE, segments=4, bedding=[bedding(3.9, 6, 0)], lift_off=True),
        burial=cj.Burial(cover="0.9 m"),
    )
    result = cj.check_line(line, vehicle=cj.DESIGN_WHEEL, direction="along")
    assert result.shear.m_as("kN") == pytest.approx(30.19, rel=3e-3)  # OpenSees
    assert not any("lift" in warning for warning in result.warnings)


def test_a_pipe_that_tips_into_a_void_is_said_to():
    line = line_of(rcp(18, 23), feet=2, bedding=[bedding(3.6576, 6.096, 0)], lift_off=True)
    with pytest.raises(cj.ConvergenceError, match=r"near \d.*tipping into a void"):
        cj.check_line(line)


def test_springs_that_pull_hard_put_the_result_in_doubt():
    line = line_of(rcp(24, 30), feet=2)
    assert not cj.check_line(line).warnings
    assert "springs pull" in cj.check_line(replace(line, bedding=[bedding(3.9, 6, 0)])).warnings[0]


@pytest.mark.parametrize(
    "check", [cj.check_joint, lambda *given: cj.check_line(line_of(*given[::2]))]
)
def test_a_length_in_millimeters_is_refused(check):
    with pytest.raises(cj.InputError, match="length: "):
        check(replace(rcp(24, 30), length="2.4 mm"), under(4), TRANSFER)


def test_too_long_a_line_is_refused():
    with pytest.raises(cj.InputError, match=r"segments: .*at most 500,000"):
        cj.check_line(line_of(rcp(24, 30), segments=100_000))


def test_cover_below_the_tests_does_not_pass_under_traffic():
    covers = cj.Burial(cover=["0 m", "0.55 m", "0.6 m"])
    strong = replace(RATED, shear_capacity="100 kip")
    assert list(cj.check_joint(rcp(24, 30), covers, strong).complete) == [False, False, True]
    assert all(cj.check_joint(rcp(24, 30), covers, strong, vehicle=None).complete)
    assert "less than 2 ft" in cj.check_line(line_of(rcp(24, 30), feet=1)).warnings[0]


def test_the_simplified_method_alone_passes_only_where_it_is_safe():
    def run(feet, method="simplified", **joint):
        return cj.check_joint(rcp(24, 30), under(feet), replace(RATED, **joint), method=method)

    assert run(2).sheet.verdict == "PASS"
    tight = {"shear_capacity": run(2).required.shear * 1.01}
    assert (run(2, **tight).sheet.verdict, run(2, "governing", **tight).ok) == ("INCOMPLETE", False)
    assert "F.39" in run(8).warnings[0]
    assert not noted(run(8, "governing"), "F.39")
    assert not noted(run(60), "F.39")  # 17 lbf beside 18,000


def test_a_joint_opens_by_its_rotation_times_its_diameter():
    result = cj.check_joint(rcp(24, 30), under(4), RATED)
    assert result.opening.m_as("in") == pytest.approx(30 * result.rotation.m_as("rad"))
    assert result.complete
    assert "opening" not in result.checks
    limits = replace(RATED, opening_capacity=result.required.opening * np.array([1, 0.99]))
    assert list(cj.check_joint(rcp(24, 30), under(4), limits).ok) == [True, False]
    assert cj.check_joint(METAL, under(4), TRANSFER).required.opening is None


@pytest.mark.parametrize("joint", [RATED, replace(TRANSFER, moment_capacity="99 kN*m")])
def test_spreading_opens_the_joints_and_squeezing_closes_none(joint):
    def run(end, **more):
        line = line_of(
            rcp(24, 30), replace(joint, **more), spreading=[("0 ft", "0 in"), ("40 ft", end)]
        )
        return cj.check_line(line, vehicle="HS-20")

    still, apart, squeezed = run("0 in"), run("2 in"), run("-2 in")
    base = 0 if still.opening is None else still.opening.m_as("in")
    assert apart.opening.m_as("in") == pytest.approx(base + 2 / 5)
    assert squeezed.opening == still.opening
    assert ["opening" in r.unchecked for r in (still, apart, squeezed)] == [False, True, False]
    assert not run("2 in", opening_capacity="0.5 in").checks["opening"].ok


def test_the_barrel_over_a_void_is_checked_or_listed():
    void = {"bedding": [bedding(3.9, 6, 0)]}
    assert "barrel_moment" in cj.check_line(line_of(rcp(24, 30), **void)).checks
    assert "barrel_moment" in cj.check_line(line_of(replace(METAL, length="3 m"), **void)).unchecked
    result = cj.check_line(line_of(rcp(24, 30, longitudinal_moment_capacity="5 kN*m"), **void))
    check = result.checks["barrel_moment"]
    assert (check.ok, result.ok) == (False, False)
    assert check.demand >= result.barrel_moment
    assert check.case.startswith("HL-93")


def test_catalog_concrete_is_checked_against_cracking():
    line = line_of(cj.standard_pipe("24 in RCP class III"), bedding=[bedding(3.9, 6, 0)])
    modulus = np.pi * (30**4 - 24**4) / (32 * 30)  # in³, wall B
    capacity = cj.check_line(line, vehicle=None).checks["barrel_moment"].capacity
    assert capacity.m_as("kip*in") == pytest.approx(0.24 * np.sqrt(4) * modulus)


def test_settlement_or_a_surcharge_that_would_help_is_left_out():
    soft = line_of(rcp(24, 30), bedding=[bedding(3.6, 6.2, 8)])
    heave = [("2.4 m", "0 mm"), ("4.9 m", "-1.5 mm"), ("7.3 m", "0 mm")]
    level, heaved = cj.check_line(soft), cj.check_line(replace(soft, settlement=heave))
    assert heaved.rotation == level.rotation
    assert heaved.checks["rotation"].case.endswith("before settlement")
    loaded = cj.check_line(replace(soft, burial=under(4, surcharge="500 psf")))
    assert np.all(loaded.joints.crown_opening >= level.joints.crown_opening)
    assert np.all(loaded.joints.invert_opening >= level.joints.invert_opening)
    assert loaded.checks["rotation"].case.endswith("with surcharge")
