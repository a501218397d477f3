"""Verdicts that were wrong in release 0.2.0, each with its right value.

Unless a test says otherwise, a value to two or three figures comes from a separate calculation
that came with the report of the fault.
"""

from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints import Burial, check_barrel, check_culvert, standard_pipe
from tests.samples import PROFILE_WALL, SAND, bedding

JOINT = cj.Joint(kind="release", shear_capacity="60 kip", rotation_capacity="2 deg")
HDPE = replace(PROFILE_WALL, material="HDPE")
RCP = standard_pipe("36 in RCP class III")


def ratio(result, name):
    return result.checks[name].ratio


def warned(result, words):
    return any(words in text for text in result.warnings)


def line_with(result, words):
    [line] = [line for line in result.specification if words in line]
    return line


def joint_that_meets(result, **more):
    """The joint whose capacities are just those that a result requires."""
    needs = {f"{name}_capacity": size for name, size in vars(result.required).items()}
    needs = {name: size for name, size in needs.items() if size is not None}
    return cj.Joint(kind="transfer" if "moment_capacity" in needs else "release", **needs, **more)


# Nothing given is dropped


def test_concrete_in_clay_does_not_pass_as_type_2():
    clay = Burial(cover="15 ft", embedment="Class IV 85%")
    result = check_culvert(RCP, clay, JOINT)
    assert result.verdicts == {"barrel": "INCOMPLETE", "joint": "PASS"}
    assert warned(result, "Type 4 at best")
    assert not cj.select_pipe("36 in", clay, JOINT)["concrete"].ready
    as_built = check_culvert(RCP, replace(clay, installation=4), JOINT)
    assert ratio(as_built, "d_load") == pytest.approx(1.56, abs=0.005)
    assert not as_built.warnings
    assert check_culvert(RCP, replace(clay, embedment=SAND), JOINT).verdict == "PASS"


def test_an_embankment_gives_no_better_bedding_than_was_described():
    fill = cj.Embankment(settlement_ratio=0.5, projection_ratio=0.9)
    burial = Burial(cover="10 ft", installation=4, arching=fill)
    assert ratio(check_culvert(RCP, burial, JOINT), "d_load") == pytest.approx(1.50, abs=0.005)
    assert warned(check_barrel(RCP, replace(burial, bedding_class="B")), "poorer than class B")


def test_a_trench_does_not_change_the_arching_over_thermoplastic_pipe():
    deep = Burial(cover="70 ft", embedment=SAND, arching=cj.Trench(width="3 ft"))
    assert check_barrel("12 in PVC", deep).arching_factor == pytest.approx(0.89, abs=0.005)
    trench = Burial(cover="12 ft", embedment=SAND, arching=cj.Trench(width="4.7 ft"))
    result = check_barrel(HDPE, trench, vehicle=None)
    assert ratio(result, "thrust") == pytest.approx(0.60, abs=0.005)
    assert result.checks["service_stress"].demand.m_as("psi") == pytest.approx(198, abs=0.5)
    loads = [
        cj.check_joint("12 in PVC", burial, JOINT).earth_load
        for burial in (deep, replace(deep, arching=None))
    ]
    assert loads[0] == loads[1]


def test_a_profile_given_as_a_cover_points_to_a_line():
    profile = [("0 m", "0.5 m"), ("10 m", "4 m"), ("20 m", "0.5 m")]
    assert warned(check_culvert(RCP, Burial(cover=profile)), "Line")
    assert not check_barrel(RCP, Burial(cover=["3 ft", "6 ft"])).warnings


def test_a_metric_size_with_an_arabic_class_may_be_another_countrys():
    burial = Burial(cover="3 m")
    assert warned(check_culvert("1200 mm RCP class 4", burial), "another country's standard")
    assert warned(check_barrel(cj.catalog.concrete("1200 mm", 4), burial), "another country's")
    for name in ("1200 mm RCP class IV", "48 in RCP class 4", "1200 mm RCP class 4 ASTM C76M"):
        result = check_barrel(name, burial)
        assert not result.warnings
        assert "C76" in str(result)


# One pipe has one verdict


def test_a_line_checks_its_ring_and_the_step_in_its_bedding():
    pipe = standard_pipe("900 mm RCP class II")
    profile = [("0 m", "0.5 m"), ("18 m", "9 m"), ("30 m", "9 m"), ("48.768 m", "0.5 m")]
    burial = Burial(cover="9 m")
    line = cj.Line(pipe=pipe, joint=JOINT, burial=burial, segments=20, cover_profile=profile)
    result = cj.check_line(line, vehicle=None)
    culvert = check_culvert(pipe, burial, JOINT, shallowest="0.5 m", vehicle=None)
    assert result.verdicts == culvert.verdicts == {"barrel": "FAIL", "joint": "PASS"}
    assert ratio(result, "d_load") == ratio(culvert, "d_load") > 2
    assert result.required.shear.m == pytest.approx(culvert.required.shear.m, rel=0.04)
    assert 25 < result.checks["shear"].demand / result.shear < 35


def test_the_barrel_of_slender_pipe_breaks_over_a_step_in_its_bedding():
    pipe, burial = standard_pipe("12 in RCP class V"), Burial(cover="35 ft")
    result = check_culvert(pipe, burial, JOINT)
    assert ratio(result, "barrel_moment") == pytest.approx(1.29, abs=0.02)
    assert result.verdicts == {"barrel": "FAIL", "joint": "PASS"}
    line = cj.check_line(cj.Line(pipe=pipe, joint=JOINT, burial=burial, segments=6))
    assert ratio(line, "barrel_moment") == pytest.approx(1.29, abs=0.04)
    limits = cj.cover_limits(pipe, burial)
    assert limits.maximum_check == "barrel_moment"
    at_limit = check_culvert(pipe, replace(burial, cover=limits.maximum), JOINT)
    assert ratio(at_limit, "barrel_moment") == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize(
    ("name", "length", "joint"),
    [
        ("12 in RCP", 2.4, cj.Joint(kind="release")),
        ("36 in RCP", 2.4, cj.Joint(kind="release", shear_stiffness="20 kN/mm")),
        ("15 in RCP", 5.0, cj.Joint(kind="release")),
        ("12 in RCP", 2.4, cj.Joint(kind="transfer")),
    ],
)
def test_the_barrels_moment_agrees_with_the_solver_for_real_lines(name, length, joint):
    """That solver is independent: it cuts the line into elements, with the step as a zone."""
    pipe = replace(standard_pipe(name), length=f"{length} m")
    burial, count = Burial(cover="3 ft"), 17
    line = cj.Line(pipe=pipe, joint=joint, burial=burial, segments=count)

    def moment(vehicle):
        result = check_culvert(pipe, burial, joint, vehicle=vehicle, direction="both")
        return result.checks["barrel_moment"].demand.m, result.joint.earth_load

    earth, load = moment(None)
    uniform = [cj.PatchLoad(start="0 m", end=f"{count * length} m", intensity=load)]
    steps = (bedding(x * length, count * length, 60) for x in np.linspace(8, 9, 21))
    stepped = (cj.analyze_line(replace(line, bedding=[step]), uniform) for step in steps)
    assert earth == pytest.approx(max(one.barrel_moment.m for one in stepped), rel=0.01)

    envelope = cj.check_line(line, vehicle=cj.HS20_TRUCK).envelope
    middle = abs(envelope.position.m / length - count / 2) < 1
    live = max(envelope.highest_moment.m[middle].max(), -envelope.lowest_moment.m[middle].min())
    assert moment(cj.HS20_TRUCK)[0] - earth == pytest.approx(live, rel=0.03)


# Load cases


def test_the_water_may_stand_lower_than_is_given():
    burial = Burial(cover="11.5 ft", embedment="Class II 90%", water_table="13.2 ft")
    worst = ratio(check_barrel(HDPE, burial), "thrust")
    assert worst == pytest.approx(1.06, abs=0.005)
    levels = replace(burial, water_table=cj.Q(np.linspace(-2, 13.2, 60), "ft"))
    assert np.all(np.diff(ratio(check_barrel(HDPE, levels), "thrust")) > -1e-12)


def test_thermoplastic_pipe_under_pavement_needs_aashtos_cover():
    for name, inches in (("24 in PVC", 24), ("60 in HDPE", 30)):
        result = check_barrel(name, Burial(cover="18 in", embedment=SAND, surface="roadway"))
        assert result.checks["minimum_cover"].demand.m_as("in") == pytest.approx(inches)


def test_a_railway_sets_its_own_least_cover():
    pipe, burial = "144 in CSP 3x1 8 ga", Burial(cover="2 ft", embedment=SAND)
    assert "minimum_cover" in check_barrel(pipe, burial, vehicle="E-80").unchecked
    criteria = cj.BarrelCriteria(minimum_cover="4 ft")
    assert (
        ratio(check_barrel(pipe, burial, vehicle="E-80", criteria=criteria), "minimum_cover") == 2
    )


# The specification


def test_the_specification_says_what_traffic_each_part_was_checked_for():
    burial = Burial(cover="4 ft")
    usual = check_culvert("24 in RCP class III", burial)
    assert "HL-93, across the pipe" in line_with(usual, "Traffic on the barrel")
    assert "one design wheel" in line_with(usual, "Traffic on the joint")
    named = check_culvert("24 in RCP class III", burial, vehicle="HL-93")
    assert "HL-93, across and along" in line_with(named, "Traffic on the joint")


def test_a_class_that_is_not_made_is_a_special_design():
    assert "special design" in line_with(
        check_culvert("84 in RCP", Burial(cover="30 ft")), "D-load"
    )
    given = check_culvert("84 in RCP class V", Burial(cover="10 ft"))
    assert line_with(given, "not tabulated")


def test_whatever_the_verdict_rests_on_is_stated():
    crane = cj.Vehicle(name="crane", axles=[cj.Axle(load="37 kip")])
    result = check_culvert(
        "72 in RCP class III",
        Burial(cover="16 ft", arching=cj.Trench(width="12 ft", depth="6 ft")),
        cj.Joint(kind="release", resistance_factor=0.9),
        fluid=False,
        vehicle=crane,
        factors=cj.LoadFactors(live=1.35),
        criteria=cj.BarrelCriteria(safety_factor=1.2),
        method="beam",
    )
    for words in ("taken as empty", "resistance factor, 0.9", "live load factor, 1.35"):
        assert line_with(result, words)
    for words in ("safety factor, 1.2", "37,000 lbf", "beam method"):
        assert line_with(result, words)
    trench = line_with(result, "Trench: at most 12 ft wide")
    assert "undisturbed walls up to 6 ft" in trench
    flood = Burial(cover="6 ft", embedment=SAND, water_table="4 ft")
    assert line_with(check_culvert("8 in PVC", flood, limit_state="flood"), "flood")


def test_the_range_of_compaction_is_true():
    def at(compaction):
        return check_culvert(PROFILE_WALL, Burial(cover="4 ft", embedment=f"Class II {compaction}"))

    most = int(line_with(at(90), "Backfill: Class").split("at most ")[1][:2])
    assert at(most).checks["tension"].ok
    assert not at(most + 1).checks["tension"].ok
    assert not at(95).checks["tension"].ok


def test_a_bands_lines_hold_for_their_gauge_and_offer_both_ways_out():
    burial, covers = Burial(cover="8 ft", embedment=SAND), {"shallowest": "2 ft"}
    result = check_culvert("36 in CSP 16 ga", burial, **covers)
    assert result.required.moment.m_as("lbf*ft") == pytest.approx(4170, abs=10)
    assert line_with(result, "hold for this gauge")
    assert line_with(result, "stays closed as it turns")
    hinge = check_culvert("36 in CSP 16 ga", burial, cj.Joint(kind="release"), **covers)
    turning = replace(joint_that_meets(hinge), kind="transfer", shear_capacity="20 kip")
    for band in (joint_that_meets(result), turning):
        assert check_culvert("36 in CSP 16 ga", burial, band, **covers).verdict == "PASS"
    tight = replace(turning, rotation_capacity=0.9 * turning.rotation_capacity)
    assert check_culvert("36 in CSP 16 ga", burial, tight, **covers).verdict == "FAIL"


def test_a_joint_that_just_meets_the_lines_draws_no_warning():
    burial = Burial(cover="5 ft")
    joint = joint_that_meets(check_culvert(RCP, burial, vehicle=None))
    assert check_culvert(RCP, burial, joint, vehicle=None).verdict == "PASS"


def test_the_angle_used_in_laying_comes_on_top():
    burial = Burial(cover="6 ft")
    result = check_culvert(RCP, burial)
    rotation = line_with(result, "rotation capacity")
    assert "0.115 deg, in addition to the angle used in laying" in rotation
    assert "As a guide only" in rotation
    assert line_with(result, "ASTM C443")
    laid = check_culvert(RCP, burial, replace(JOINT, laying_rotation="1 deg"))
    added = laid.joint_demand.rotation - result.joint_demand.rotation
    assert added.m_as("deg") == pytest.approx(1)


def test_a_band_carries_tension_where_the_pipes_may_be_pulled_apart():
    """NCHRP 190 A.2.5 asks for 5,000 lbf, and for 10,000 lbf over 42 in."""
    burial = Burial(cover="6 ft", embedment=SAND, pull_apart=True)
    assert "5,000 lbf" in line_with(check_culvert("42 in CSP", burial), "tensile capacity")
    band = cj.Joint(kind="transfer", tensile_capacity="8 kip")
    assert ratio(check_culvert("48 in CSP", burial, band), "pull_apart") == pytest.approx(1.25)
    line = cj.Line(
        pipe=replace(standard_pipe("48 in CSP"), length="20 ft"),
        joint=cj.Joint(kind="transfer"),
        burial=replace(burial, pull_apart=False),
        segments=3,
        spreading=[("0 ft", "0 in"), ("60 ft", "1 in")],
    )
    assert "10,000 lbf" in line_with(cj.check_line(line, vehicle=None), "tensile capacity")
    assert warned(check_culvert(RCP, burial), "carries no tension")


def test_only_the_lines_of_the_part_in_doubt_are_held_back():
    result = check_culvert("36 in RCP class V", Burial(cover="8 ft"), shallowest="1.5 ft")
    assert result.verdicts == {"barrel": "PASS", "joint": "INCOMPLETE"}
    for line in result.specification:
        assert ("Not for the contract" in line) == ("Joint" in line or "the joint" in line)


def test_a_requirement_that_no_ordinary_joint_meets_draws_a_warning():
    burial = Burial(cover="45 ft", embedment=SAND)
    assert warned(check_culvert("48 in CSP 12 ga", burial), "over twice the shear")
    soft = Burial(cover="20 ft", soil_stiffness="2500 kN/m^3")
    assert warned(check_culvert("96 in RCP", soft), "must open more than")
    assert check_culvert(
        "96 in RCP", soft, replace(JOINT, shear_capacity="200 kip", rotation_capacity="5 deg")
    ).ready


# False failures


def test_aluminum_has_its_own_limit_of_flexibility():
    burial = Burial(cover="6 ft", embedment=SAND)
    for name, right in (("36 in CAP 14 ga", 0.89), ("48 in CAP 12 ga", 0.73)):
        assert ratio(check_barrel(name, burial), "flexibility") == pytest.approx(right, abs=0.005)


def test_pvc_has_its_own_limit_of_service_stress():
    result = check_barrel("8 in PVC SDR 35", Burial(cover="50 ft", embedment="Class I compacted"))
    assert result.verdict == "PASS"
    assert result.checks["service_stress"].capacity.m_as("psi") == pytest.approx(1820)


def test_only_the_part_under_water_floats():
    """By hand, from the segment of a 74 in. circle that is under water.

    The water is 2.9 ft below the springline, and the invert is 37 in. below it.
    """
    burial = Burial(cover="2 ft", embedment=SAND, water_table="-2.9 ft")
    depth, radius = 37 - 34.8, 37
    angle = 2 * np.arccos(1 - depth / radius)
    by_hand = 62.4 * radius**2 * (angle - np.sin(angle)) / 2 / 144
    uplift = check_barrel("72 in CSP 3 x 1 14 ga", burial).checks["buoyancy"].demand
    assert uplift.m_as("lbf/ft") == pytest.approx(by_hand)
    assert round(by_hand) == 16


# HDPE and PP by name. The covers are those of PPI's Tables 7.17 and 7.18.


def test_hdpe_by_name_is_checked_against_the_table():
    deep = check_culvert("36 in HDPE", Burial(cover="40 ft", embedment="Class III 90%"))
    assert deep.verdicts["barrel"] == "FAIL"
    assert ratio(deep, "fill_height") == pytest.approx(40 / 7)
    usual = check_culvert("36 in HDPE", Burial(cover="9 ft", embedment=SAND), shallowest="3 ft")
    assert usual.verdicts == {"barrel": "SPECIFIED", "joint": "SPECIFIED"}
    assert line_with(usual, "certificate")
    assert not usual.complete


@pytest.mark.parametrize(
    ("name", "changes", "feet"),
    [
        ("54 in HDPE", {}, 16),
        ("54 in PP", {}, 15),
        ("24 in PP", {"embedment": "Class II 93%"}, 15),
        ("24 in HDPE", {"unit_weight": "136 pcf"}, 17 * 120 / 136),
        ("24 in HDPE", {"unit_weight": "100 pcf"}, 17),
        ("24 in HDPE", {"surcharge": "240 psf"}, 15),
    ],
)
def test_the_greatest_cover_by_name(name, changes, feet):
    limits = cj.cover_limits(name, replace(Burial(cover="5 ft", embedment=SAND), **changes))
    assert limits.maximum.m_as("ft") == pytest.approx(feet, abs=1e-4)
    assert limits.ready


@pytest.mark.parametrize(
    ("name", "changes", "options"),
    [
        ("8 in HDPE", {}, {}),
        ("24 in HDPE", {"water_table": "0 ft"}, {}),
        ("24 in HDPE", {"embedment": "Class II 85%"}, {}),
        ("24 in HDPE", {"embedment": None}, {}),
        ("24 in PP", {}, {"vehicle": "HS-25"}),
        ("24 in PP", {}, {"criteria": cj.BarrelCriteria(deflection_limit=0.03)}),
        ("24 in PP", {}, {"condition": cj.Condition()}),
    ],
)
def test_outside_the_tables_a_pipe_can_fail_but_not_pass(name, changes, options):
    burial = replace(Burial(cover=["5 ft", "35 ft"], embedment=SAND), **changes)
    verdicts = check_culvert(name, burial, **options).verdicts["barrel"]
    assert verdicts.tolist() == ["INCOMPLETE", "FAIL"]


def test_the_joint_of_a_pipe_by_name_is_bounded_over_its_walls():
    burial, options = Burial(cover="9 ft", embedment=SAND), {"shallowest": "2 ft"}
    bound = check_culvert("36 in HDPE", burial, **options).required
    for rigidity in ("120 kN*m^2", "340 kN*m^2", "1000 kN*m^2"):
        known = check_culvert(replace(HDPE, flexural_rigidity=rigidity), burial, **options)
        assert "fill_height" not in known.checks
        assert known.required.shear < bound.shear < 2.2 * known.required.shear
        assert known.required.rotation < bound.rotation
    assert {"hdpe", "pp"} <= set(cj.select_pipe("36 in", burial).verdicts)
