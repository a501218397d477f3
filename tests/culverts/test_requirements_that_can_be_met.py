"""A design is ready only if its lines are sufficient, and an ordinary product can meet them."""

import re
from dataclasses import replace

import pytest

import culvertjoints as cj

BURIAL = cj.Burial(cover="2 m", embedment="Class II 95%")
BELL = cj.Joint(kind="release")
BAND = cj.Joint(kind="transfer")
TURNING_BAND = cj.Joint(kind="transfer", shear_capacity="60 kip", rotation_capacity="2 deg")
# The ground under the middle joint of four 6 m pipes sinks, and that under its neighbors does not.
TROUGH = [("6 m", "0 m"), ("12 m", "0.1 m"), ("18 m", "0 m")]


def check(name, joint, **ground):
    pipe = replace(cj.standard_pipe(name), length="6 m")
    line = cj.Line(pipe=pipe, joint=joint, burial=BURIAL, segments=4, **ground)
    return cj.check_line(line, vehicle=None)


@pytest.mark.parametrize(
    ("name", "joint"),
    [("36 in HDPE", BELL), ("36 in RCP class III", replace(BELL, rotation_capacity="2 deg"))],
)
def test_pipes_drawn_a_foot_apart_are_not_ready(name, joint):
    result = check(name, joint, spreading=[("0 m", "0 m"), ("24 m", "1.2 m")])
    assert result.verdicts["joint"] == "INCOMPLETE"
    assert any("must open more" in warning for warning in result.sheet.warnings)


def test_a_plastic_joint_may_turn_as_far_as_the_tested_one():
    # NCHRP 190's PVC joint took 4 degrees; the requirement is the demand over 0.67.
    joint = replace(BELL, laying_rotation=cj.Q([2, 3], "deg"))
    assert cj.check_culvert("48 in HDPE", BURIAL, joint).ready.tolist() == [True, False]


def test_a_band_that_turns_follows_the_settlement():
    # Hinged pipes follow the trough, so by geometry the middle joint turns 2 x 0.1/6 rad, or
    # 1.91 degrees. That is more than 0.67 x 2 degrees.
    result = check("36 in CSP 16 ga", TURNING_BAND, settlement=TROUGH, lift_off=True)
    assert result.verdicts["joint"] == "FAIL"
    assert 1.91 < result.checks["rotation"].demand.m_as("deg") < 2.2


def test_the_band_offered_instead_follows_the_settlement():
    result = check("36 in CSP 16 ga", BAND, settlement=TROUGH, lift_off=True)
    turns = re.search(r"as it turns ([\d.]+) deg", "\n".join(result.specification))
    assert float(turns[1]) > 1.91 / 0.67
    assert result.verdicts["joint"] == "INCOMPLETE"


def test_a_band_that_turns_has_one_verdict():
    pipe = replace(cj.standard_pipe("36 in CSP 16 ga"), length="6 m")
    alone = cj.check_culvert(pipe, BURIAL, TURNING_BAND, vehicle=None)
    assert check("36 in CSP 16 ga", TURNING_BAND).verdict == alone.verdict == "PASS"


def test_a_line_holds_for_the_stiffest_wall_that_it_allows():
    ground = {"settlement": [("0 m", "0 m"), ("9 m", "20 mm"), ("24 m", "0 m")]}
    named = check("36 in HDPE", BELL, **ground)
    # The specification allows up to 2,487,105 lbf·ft².
    pipe = replace(cj.standard_pipe("36 in HDPE"), flexural_rigidity="2.48e6 lbf*ft^2")
    line = cj.Line(
        pipe=replace(pipe, length="6 m"), joint=BELL, burial=BURIAL, segments=4, **ground
    )
    asked = re.search(r"must carry ([\d,]+) lbf·ft", "\n".join(named.specification))
    stiffest = cj.check_line(line, vehicle=None).barrel_moment.m_as("lbf*ft")
    assert float(asked[1].replace(",", "")) >= stiffest


def test_flexible_pavement_does_not_count_as_least_cover():
    # AASHTO Table 12.6.6.3-1 asks half the diameter.
    line = "Cover: at least 2.5 ft of it lies below any flexible pavement."
    assert line in cj.check_culvert("60 in HDPE", BURIAL).specification
    unpaved = cj.check_culvert("60 in HDPE", replace(BURIAL, surface="unpaved"))
    assert not any("pavement" in line for line in unpaved.specification)


def test_the_supplier_of_a_named_pipe_is_asked_for_the_certificate():
    burial = replace(BURIAL, water_table=cj.Q([-2, 1], "m"))
    sheet = cj.check_culvert("36 in HDPE", burial).sheet
    dry, wet = (" ".join(sheet.case(index).text().split()) for index in (0, 1))
    assert "Get the maker's certificate" in dry
    assert "Give the section" not in dry
    assert "Give the section" in wet
    assert "Get the maker's certificate" not in wet


def test_a_class_means_reinforced_concrete():
    pipe = cj.RigidPipe(
        inside_diameter="900 mm", outside_diameter="1120 mm", length="2.4 m", pipe_class="III"
    )
    assert cj.check_culvert(pipe, BURIAL).specification[0] == "Pipe: 900 mm RCP class III."


@pytest.mark.parametrize(("end", "verdict"), [("8.3 m", "SPECIFIED"), ("11 m", "INCOMPLETE")])
def test_a_plastic_barrel_that_a_void_would_break_is_not_ready(end, verdict):
    # The factored fill weighs over 20 kN/m, so over 3.5 m w·L²/12 is 20 kN·m. In a section modulus
    # of 40 in³ that is 4,400 psi, and PVC's lasting strength is 3,640 psi.
    void = cj.Bedding(start="7.5 m", end=end, soil_stiffness="0 MN/m^3")
    result = check("12 in PVC", BELL, bedding=[void], lift_off=True)
    assert result.verdicts["barrel"] == verdict
    assert any("is bent" in text for text in result.sheet.warnings) == (verdict == "INCOMPLETE")


@pytest.mark.parametrize("name", ["36 in RCP class III", "36 in CSP 16 ga"])
def test_a_roadway_needs_its_least_cover_even_with_no_vehicle(name):
    # AASHTO Table 12.6.6.3-1 asks 12 in.
    burial = replace(BURIAL, cover="6 in", surface="roadway")
    result = cj.check_barrel(name, burial, vehicle=None)
    assert result.checks["minimum_cover"].ratio == pytest.approx(2)
