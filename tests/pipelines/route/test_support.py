"""Weight over lost support, and the two ends of a route."""

import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from tests.samples import noted
from tests.sheets import assert_sound
from tests.validation.cases_pipeline import FIRM, THICK, meters, pipe_of, ramp, straight

SAND = cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg")
PIPE = pipe_of(610, 7.9, 360)
SPRINGS = cj.soil_springs(PIPE, SAND, cover="1.5 m")
STEEL = 77 * np.pi * 0.6021 * 0.0079
OPTIONS = {"tensile_strain_limit": "0.5 %", "pressure_range": "0 MPa", "increments": 10}


def run(route, springs=SPRINGS, ground=None, loads=None, pipe=PIPE, **options):
    return cj.check_pipeline(pipe, route, springs, ground, loads, **OPTIONS | options)


def over_void(start, end, **more):
    return straight(100, voids=meters([(start, end)]), **more)


def weakened(**fields):
    """The springs, with other values from 30 to 70 m."""
    profiles = {
        name: [
            ("30 m", getattr(SPRINGS, name)),
            ("30 m", weak),
            ("70 m", weak),
            ("70 m", getattr(SPRINGS, name)),
        ]
        for name, weak in fields.items()
    }
    return replace(SPRINGS.springs, **profiles)


def test_springs_too_weak_for_the_cover_leave_a_span_that_fails():
    # The cover alone gives w·L²/12 = 2,200 kN·m, against a plastic moment of 1,030.
    result = run(straight(100), weakened(stiffness="50 kN/m^2", bearing_capacity="2 kN/m"))
    assert (result.verdict, result.limit_factor) == ("FAIL", 0)
    assert result.sheet.governing[0].endswith("_under_weight")
    assert "settlement" not in result.checks
    assert_sound(result.sheet)


def test_springs_that_are_only_soft_draw_a_warning():
    result = run(straight(100), weakened(stiffness="50 kN/m^2"))
    assert any("so soft" in text for text in result.warnings)


@pytest.mark.parametrize(
    ("springs", "weight"),
    [
        ({}, STEEL + 18 * 1.5 * 0.61),
        ({"contents_unit_weight": "10 kN/m^3"}, STEEL + 18 * 1.5 * 0.61 + 2.5 * np.pi * 0.5942**2),
        ({"submerged": True}, STEEL + 8.19 * 1.5 * 0.61 - 9.81 * np.pi * 0.305**2),
    ],
)
def test_a_span_between_fixed_ends_is_the_textbook_beam(springs, weight):
    route = straight(10, ends="fixed", voids=meters([(0, 10)]))
    result = run(route, cj.soil_springs(PIPE, SAND, cover="1.5 m", **springs), ovalization=False)
    sag = weight * 1e3 * 10**4 / (384 * 210e9 * np.pi * 0.30105**3 * 0.0079)
    assert result.peak_moment.m_as("kN*m") == pytest.approx(weight * 10**2 / 12, rel=0.015)
    assert result.profile.deflection.max().m_as("m") == pytest.approx(sag, rel=0.02)


def test_each_end_has_its_own_condition():
    # A cantilever: w·L²/2 at the fixed end.
    for ends, fixed_at in ((("fixed", "free"), 0), (("free", "fixed"), 4)):
        result = run(straight(4, ends=ends, voids=meters([(0, 4)])), ovalization=False)
        assert result.peak_moment.m_as("kN*m") == pytest.approx((STEEL + 16.47) * 8, rel=0.015)
        assert result.governing_position.m_as("m") == pytest.approx(fixed_at, abs=0.1)


def test_a_short_void_passes_and_a_void_is_never_relied_on():
    result = run(over_void(45, 55))
    assert (result.verdict, noted(result, "also stands when it is full")) == ("PASS", True)
    assert str(pickle.loads(pickle.dumps(result))) == str(result)
    assert_sound(result.sheet)
    # A void at a step lets the pipe bridge it, but the soil may as well be there.
    ground = cj.GroundMovement(settlement=ramp(50, 50, 0.1))
    bridged, held = run(over_void(46, 54), ground=ground), run(straight(100), ground=ground)
    assert bridged.limit_factor > 1.2 * held.limit_factor
    assert bridged.checks["settlement"].ratio == pytest.approx(
        held.checks["settlement"].ratio, rel=0.02
    )


def test_contents_that_could_break_a_span_must_be_given():
    assert any("Full of water" in text for text in run(over_void(39, 61)).warnings)


def test_a_void_under_an_unknown_cover_or_a_road_is_not_a_pass():
    assert any("No earth load" in w for w in run(over_void(35, 65), FIRM, pipe=THICK).warnings)
    beside, over = (
        run(over_void(45, 55), vehicle="HL-93", roadway=roadway).unchecked
        for roadway in (("10 m", "20 m"), ("50 m", "60 m"))
    )
    assert ("traffic_on_span" in beside, "traffic_on_span" in over) == (False, True)


def test_springs_that_bear_the_weight_nowhere_draw_a_warning():
    result = run(straight(30), replace(SPRINGS.springs, bearing_capacity="10 kN/m"))
    assert any("everywhere less than the weight" in text for text in result.warnings)


@pytest.mark.parametrize(("ends", "inside", "outside"), [("fixed", 0.3, 0), ("continuous", 0, 0.3)])
def test_a_step_at_either_end_counts(ends, inside, outside):
    pipe = pipe_of(609.6, 7.9, 415)
    springs, loads = cj.soil_springs(pipe, SAND, cover="1.5 m"), cj.SectionLoads(pressure="6 MPa")
    first, last = (
        run(
            straight(40, ends=ends),
            springs,
            cj.GroundMovement(settlement=meters(step)),
            loads,
            pipe,
            ovalization=False,
        )
        for step in ([(0, outside), (0, inside)], [(40, inside), (40, outside)])
    )
    assert last.peak_moment > cj.Q(500, "kN*m")
    assert last.limit_factor == pytest.approx(first.limit_factor, rel=0.01)
    assert (last.verdict, last.warnings) == (first.verdict, first.warnings)
    assert ends != "fixed" or last.verdict == "FAIL"


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"voids": [("70 m", "30 m")]}, r"voids\[0\]: must be a start and a later end"),
        ({"voids": ["30 m", "70 m"]}, r"voids\[0\]: must be a start and a later end"),
        ({"voids": [("30 m", "170 m")]}, r"voids\[0\]: must lie on the route"),
        ({"voids": [(30, 70)]}, r"voids\[0\].*unit"),
        ({"voids": [("1 m", "2 m")] * 2001}, "voids: may have at most 2,000"),
        ({"ends": ("fixed",)}, "ends: must be one condition, or a pair"),
        ({"ends": ("fixed", "pinned")}, "ends: must be one of"),
    ],
)
def test_bad_input_names_its_field(fields, message):
    with pytest.raises(cj.InputError, match=message):
        straight(100, **fields)


def test_voids_and_ends_are_kept_in_a_case_and_in_a_pickle():
    route = over_void(45, 55, ends=("fixed", "continuous"))
    case = cj.to_case(
        "pipeline",
        pipe=PIPE,
        route=route,
        springs=SPRINGS.springs,
        vehicle="HL-93",
        roadway=("1 m", "9 m"),
    )
    answer = cj.run_case(json.loads(json.dumps(case)))
    assert answer["checks"]["ovality"]["ratio"] == pytest.approx(
        run(route, vehicle="HL-93").checks["ovality"].ratio
    )
    assert pickle.loads(pickle.dumps(route)) == route != over_void(45, 55)


def test_a_cover_of_unknown_weight_loads_a_span():
    pipe, route = pipe_of(610, 7.9, 360), straight(60, voids=meters([(25, 35)]))
    springs = replace(FIRM, cover="2 m", contents_unit_weight="8 kN/m^3")
    weight = cj.Q(120, "pcf") * cj.Q(2, "m") * pipe.outside_diameter
    assumed, given = (
        cj.check_pipeline(pipe, route, soil, ovalization=False, increments=10)
        for soil in (springs, replace(springs, earth_load=weight))
    )
    assert assumed.peak_moment.m == pytest.approx(given.peak_moment.m)
    assert "Unit weight of the cover" in [step.description for step in assumed.sheet.assumptions]
