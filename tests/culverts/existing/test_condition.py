"""A pipe that is already buried: what is left of it, its shape, and what is not known of it."""

from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj

SAND = cj.Burial(cover="4 ft", embedment="Class II 95%")
WORN = cj.Condition(remaining=0.8)
BAND = cj.Joint(kind="transfer", shear_capacity="20 kip", moment_capacity="20 kip*ft")
GASKET = cj.Joint(kind="release", shear_capacity="60 kip", rotation_capacity="2 deg")


def said(result, words):
    return any(words in note for note in result.notes)


def test_the_published_capacities_of_a_worn_pipe():
    """Colorado Division of Reclamation, Mining and Safety (2017), document 1234226."""
    checks = cj.check_barrel("60 in CSP 3 x 1 12 ga", SAND, condition=WORN).checks
    assert checks["wall_yield"].capacity.m_as("kip/ft") == pytest.approx(41.2, abs=0.05)
    assert checks["buckling"].capacity.m_as("kip/ft") == pytest.approx(53.5, abs=0.05)


def test_a_worn_pipe_has_no_check_of_handling_and_nothing_to_specify():
    """By hand, a wall of 0.08 in. has 1.04 in²/ft and yields at 34 kip/ft, against 5.4."""
    pipe = cj.CorrugatedMetalPipe(
        inside_diameter="60 in", corrugation="2-2/3 x 1/2", thickness="0.08 in", seam="helical"
    )
    assert not cj.check_barrel(pipe, SAND).checks["flexibility"].ok
    buried = cj.check_culvert(pipe, SAND, condition=cj.Condition())
    assert buried.verdicts == {"barrel": "PASS", "joint": "INCOMPLETE"}
    assert buried.checks["wall_yield"].ratio == pytest.approx(0.16, abs=0.01)
    assert "flexibility" not in buried.checks
    assert buried.specification == ()


@pytest.mark.parametrize(
    ("pipe", "joint", "weakened"),
    [
        ("36 in RCP class III", GASKET, {"d_load", "barrel_moment", "shear"}),
        ("48 in CSP 14 ga helical", BAND, {"wall_yield", "buckling", "shear", "moment"}),
        (
            "12 in PVC SDR 35",
            GASKET,
            {"service_stress", "thrust", "tension", "compression", "buckling", "shear"},
        ),
    ],
)
def test_the_share_that_is_left_multiplies_every_strength(pipe, joint, weakened):
    result = cj.check_culvert(pipe, SAND, joint, condition=cj.Condition(remaining=[1, 0.5]))
    for name, check in result.checks.items():
        new, worn = check.ratio
        assert worn == pytest.approx(2 * new if name in weakened else new), name
    assert weakened <= set(result.checks)
    assert "tender" not in result.sheet.case(0).text()
    assert said(result, "No published method rates worn") == ("CSP" not in pipe)


def test_a_distorted_pipe_takes_twice_its_top_radius_as_its_span():
    def thrust(**measured):
        condition = cj.Condition(**measured)
        result = cj.check_barrel("60 in CSP 12 ga", SAND, vehicle=None, condition=condition)
        return result.checks["wall_yield"].demand.m

    assert thrust(top_radius="45 in") == pytest.approx(1.5 * thrust())
    assert thrust(deflection="5 %") == pytest.approx(thrust())
    # An ellipse with axes of 1.1 and 0.9 has a top radius of 1.1²/0.9.
    assert thrust(deflection="10 %") == pytest.approx(1.21 / 0.9 * thrust())


@pytest.mark.parametrize(("pipe", "limit"), [("60 in CSP 8 ga", 0.15), ("12 in PVC", 0.075)])
def test_a_measured_deflection_warns_past_five_percent_and_fails_past_its_limit(pipe, limit):
    condition = cj.Condition(deflection=[0.05, 0.06, limit + 0.001])
    result = cj.check_barrel(pipe, SAND, condition=condition)
    assert result.verdict.tolist() == ["PASS", "INCOMPLETE", "FAIL"]
    assert result.checks["measured_deflection"].capacity == pytest.approx(limit)


def test_traffic_bends_plastic_pipe_beyond_its_measured_deflection():
    def bent_to(deflection, vehicle):
        condition = cj.Condition(deflection=deflection)
        result = cj.check_barrel("12 in PVC", SAND, vehicle=vehicle, condition=condition)
        return max(s.si for s in result.sheet.steps if s.description == "Deflection for bending")

    assert bent_to("2 %", "HL-93") == pytest.approx(0.05)
    assert bent_to("7 %", None) == pytest.approx(0.07)
    assert bent_to("7 %", "HL-93") > 0.072


@pytest.mark.parametrize("pipe", ["36 in HDPE", "36 in PP"])
def test_buried_plastic_without_its_wall_can_fail_but_not_pass(pipe):
    burial = replace(SAND, cover=cj.Q([4, 60], "ft"))
    result = cj.check_culvert(pipe, burial, condition=cj.Condition())
    assert result.verdicts["barrel"].tolist() == ["INCOMPLETE", "FAIL"]


def test_every_procedure_takes_the_weakest_class_and_says_which_would_pass():
    burial, buried = cj.Burial(cover="12 ft", installation=2), {"condition": cj.Condition()}
    needed = cj.check_barrel("36 in RCP", burial).pipe_class
    line = cj.Line(pipe="36 in RCP", joint=GASKET, burial=burial, segments=3)
    for result in (
        cj.check_barrel("36 in RCP", burial, **buried),
        cj.check_culvert("36 in RCP", burial, **buried),
        cj.check_line(line, **buried),
        cj.rate_culvert("36 in RCP", burial, vehicles="HL-93"),
    ):
        # ASTM C76 makes no Class I at this size, and its Class II has 1,000 lbf/ft/ft.
        assert result.checks["d_load"].capacity.m_as("psf") == pytest.approx(1000)
        assert result.verdict == "FAIL"
        assert said(result, f"class {needed} or stronger")


def test_the_class_needed_allows_for_the_wear():
    burial, condition = cj.Burial(cover="12 ft"), cj.Condition(remaining=0.6)
    needed = cj.check_barrel("36 in RCP", burial, condition=condition).pipe_class
    assert needed != cj.check_barrel("36 in RCP", burial).pipe_class
    assert cj.check_barrel(f"36 in RCP class {needed}", burial, condition=condition).ok


def test_an_unknown_seam_is_riveted_and_an_unknown_gauge_the_lightest():
    deep = replace(SAND, cover="30 ft")
    result = cj.check_culvert("48 in CSP", deep, condition=WORN)
    assert (result.pipe.seam, result.pipe.gauge) == ("single riveted", 16)
    assert [name for name, check in result.checks.items() if not check.ok] == ["seam_strength"]
    assert said(result, "would need a helical seam")
    # With the seam known, only a heavier sheet can help.
    riveted = cj.check_culvert("48 in CSP double riveted", deep, condition=WORN)
    # The seam needs 26.9 kip/ft. AASHTO gives gauge 16 21.6, and gauge 14 29.8.
    assert said(riveted, "would need to be gauge 14 or stronger")
    single = cj.check_culvert("48 in CSP single riveted", deep, condition=WORN)
    assert said(single, "No gauge that is made would pass")


def test_an_unknown_bedding_draws_a_warning_only_where_the_poorest_would_fail():
    buried = {"condition": cj.Condition()}

    def verdicts(**known):
        ground = cj.Burial(cover=cj.Q([4, 14], "ft"), **known)
        return cj.check_barrel("36 in RCP class III", ground, **buried).verdict.tolist()

    assert verdicts() == ["PASS", "INCOMPLETE"]
    assert verdicts(installation=2) == ["PASS", "PASS"]
    assert verdicts(installation=4) == ["PASS", "FAIL"]


def test_pipe_of_an_unknown_metal_does_not_pass_as_steel():
    assert cj.check_barrel("36 in CSP", SAND, condition=WORN).verdict == "PASS"
    assert cj.check_barrel("36 in CMP", SAND, condition=WORN).verdict == "INCOMPLETE"


def test_a_band_does_not_pass_on_the_flexibility_of_an_unknown_gauge():
    def verdict(pipe):
        band = replace(BAND, moment_capacity="10 kip*ft")
        return cj.check_joint(pipe, SAND, band, condition=cj.Condition()).verdict

    assert verdict("36 in CSP 16 ga") == "PASS"
    assert verdict("36 in CSP 8 ga") == "FAIL"
    assert verdict("36 in CSP") == "INCOMPLETE"


def test_the_cover_limits_of_a_worn_pipe_are_those_at_which_it_passes():
    pipe, crane = "48 in CSP 16 ga", {"vehicle": "fire truck", "condition": WORN}
    limits = cj.cover_limits(pipe, SAND, **crane)
    low, high = limits.minimum.m_as("ft"), limits.maximum.m_as("ft")
    covers = cj.Q(np.array([0.98 * low, low, high, 1.02 * high]), "ft")
    result = cj.check_culvert(pipe, replace(SAND, cover=covers), **crane)
    assert result.ok.tolist() == [False, True, True, False]
