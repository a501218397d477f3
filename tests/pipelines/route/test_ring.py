"""The ring of a pipeline under its cover and its traffic, and the design factor."""

from dataclasses import replace

import pytest

import culvertjoints as cj
from tests.samples import noted
from tests.sheets import assert_sound
from tests.validation.cases_pipeline import FIRM, THICK, meters, pipe_of, ramp, route_of, straight

SAND = cj.Soil(unit_weight="120 pcf", friction_angle="32 deg")
PIPE = cj.SteelPipe(
    outside_diameter="36 in", thickness="0.375 in", yield_stress="70 ksi", modulus="29000 ksi"
)
SPRINGS = cj.soil_springs(PIPE, SAND, cover="3 ft")
PRESSURE = cj.SectionLoads(pressure="1040 psi")
OPTIONS = {"tensile_strain_limit": "0.5 %", "pressure_range": "0 MPa", "increments": 10}
RING = {"ovality", "wall_stress", "ring_compression", "ring_buckling"}


def run(springs=SPRINGS, loads=PRESSURE, pipe=PIPE, ground=None, **options):
    return cj.check_pipeline(pipe, straight(30), springs, ground, loads, **OPTIONS | options)


def test_a_railway_flattens_a_thin_pipe():
    # By hand: 2.5 psi of cover and 3,333 psf of Cooper E-80, with E·I/R³ = 21.85 psi.
    result = run(vehicle="E-80")
    ovality = 0.15 * (2.5 + 3333.3 / 144) / (21.85 + 0.061 * 500)
    assert result.checks["ovality"].demand == pytest.approx(ovality, rel=1e-3)
    assert (result.verdict, result.unchecked) == ("FAIL", ("traffic_fatigue",))
    assert "API RP 1102" in str(result)
    assert_sound(result.sheet)


def test_a_railway_that_is_added_by_hand_fails_too():
    result = run(loads=replace(PRESSURE, earth_load="161 kN/m"))
    assert (result.verdict, result.checks["ovality"].ok) == ("FAIL", False)


def test_a_sheet_says_that_there_is_no_traffic_and_what_soil_it_assumed():
    result = run()
    assert (result.verdict, noted(result, "There is no traffic")) == ("PASS", True)
    modulus = next(step for step in result.sheet.inputs if step.equation == "E′")
    assert (modulus.value.m_as("psi"), modulus.source) == (pytest.approx(500), "assumed")
    stiffer = run(soil_modulus="2000 psi").checks["ovality"].ratio
    assert stiffer == pytest.approx(result.checks["ovality"].ratio * 52.35 / 143.85, rel=1e-3)


def test_traffic_acts_only_on_the_roadway():
    springs = cj.soil_springs(
        PIPE, SAND, cover=[("0 m", "2 ft"), ("20 m", "6 ft"), ("30 m", "6 ft")]
    )
    deep = run(cj.soil_springs(PIPE, SAND, cover="6 ft"), vehicle="HL-93").checks["ovality"].ratio
    shallow = (
        run(cj.soil_springs(PIPE, SAND, cover="2 ft"), vehicle="HL-93").checks["ovality"].ratio
    )
    on_road = run(springs, vehicle="HL-93", roadway=("22 m", "28 m"))
    assert on_road.checks["ovality"].ratio == pytest.approx(deep)
    assert run(springs, vehicle="HL-93").checks["ovality"].ratio == pytest.approx(shallow)
    assert_sound(on_road.sheet)


def test_springs_that_know_no_cover_leave_the_ring_unchecked_under_traffic():
    assert set(run(FIRM, None, THICK, vehicle="HL-93").unchecked) >= RING
    assert RING.isdisjoint(run(FIRM, None, THICK).unchecked)


def test_traffic_also_flattens_a_pipe_that_bends():
    ground = cj.GroundMovement(settlement=ramp(14, 16, 0.05))
    alone, under, beside = (
        run(loads=None, ground=ground, **traffic).limit_factor
        for traffic in ({}, {"vehicle": "HL-93"}, {"vehicle": "HL-93", "roadway": ("0 m", "2 m")})
    )
    assert under < 0.95 * alone
    assert beside == pytest.approx(alone, rel=0.01)


def test_water_and_a_vacuum_add_to_the_pressure_on_the_ring():
    wet = cj.soil_springs(PIPE, SAND, cover="6 ft", submerged=True)
    result = run(wet, cj.SectionLoads(pressure="-5 psi"))
    expected = 6 * (62.4 + 0.67 * 120) / 144 + 5
    assert result.checks["ring_buckling"].demand.m_as("psi") == pytest.approx(expected, rel=1e-3)
    assert_sound(result.sheet)


def test_water_does_not_buoy_up_an_earth_load_beyond_the_cover():
    # 6 ft of cover weighs 720 psf, so 6,000 lbf/ft over 3 ft adds 1,280 psf.
    wet = cj.soil_springs(PIPE, SAND, cover="6 ft", submerged=True)
    result = run(wet, cj.SectionLoads(earth_load="6000 lbf/ft"))
    expected = 6 * (62.4 + 0.67 * 120) + 1280
    assert result.checks["ring_buckling"].demand.m_as("psf") == pytest.approx(expected, rel=1e-3)
    assert_sound(result.sheet)


def test_an_empty_line_floats_as_a_casing_does():
    # By hand, in lbf/ft: 441.1 of uplift, against 0.9 × 0.75 × (57.6 × 2.33 × 3 + 142.8).
    wet = cj.soil_springs(PIPE, SAND, cover="2 ft", submerged=True, contents_unit_weight="62.4 pcf")
    fill = cj.Burial(
        cover="2 ft", unit_weight="120 pcf", saturated_unit_weight="120 pcf", water_table="3.5 ft"
    )
    for result in (run(wet, None), cj.check_barrel(PIPE, fill, vehicle=None)):
        assert result.checks["buoyancy"].ratio == pytest.approx(1.198, abs=0.002)
        assert result.verdict == "FAIL"
    assert "buoyancy" in run(replace(FIRM, submerged=True), None, THICK).unchecked


def test_a_thin_bend_has_the_ring_of_its_own_wall():
    thick = replace(PIPE, thickness="0.75 in")
    route = route_of([(0, 0, 0), (10, 0, 0), (20, 3, 0)], 6, bend_thickness=PIPE.thickness)
    under, beside = (
        cj.check_pipeline(thick, route, SPRINGS, vehicle="E-80", roadway=road, ovalization=False)
        for road in (("5 m", "15 m"), ("0 m", "5 m"))
    )
    # The same hand calculation as for straight pipe of that wall, above.
    ovality = 0.15 * (2.5 + 3333.3 / 144) / (21.85 + 0.061 * 500)
    assert under.checks["ovality"].demand == pytest.approx(ovality, rel=1e-3)
    assert beside.checks["ovality"].ok
    assert_sound(under.sheet)


def test_a_lining_limits_the_ovality_from_bending_too():
    ground = cj.GroundMovement(settlement=ramp(14, 16, 0.12))
    bare, lined = (
        run(loads=None, pipe=replace(PIPE, lining=lining), ground=ground)
        for lining in (None, "mortar")
    )
    assert lined.checks["ovality"].ratio == pytest.approx(bare.checks["ovality"].ratio * 5 / 3)
    assert (bare.ok, lined.checks["ovality"].ok, lined.checks["lining_ovality"].ok) == (
        True,
        True,
        False,
    )
    assert_sound(lined.sheet)


def test_an_earth_load_below_the_weight_of_the_cover_draws_a_warning():
    pipe = pipe_of(1066.8, 9.53, 415)
    springs = cj.soil_springs(
        pipe, cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg"), cover="7 m"
    )
    loads = cj.SectionLoads(pressure="5 MPa")
    light, whole = (
        run(springs, replace(loads, earth_load="8 kN/m"), pipe),
        run(springs, loads, pipe),
    )
    assert any("less than the 134.4 kN/m" in text for text in light.warnings)
    assert (light.verdict, whole.verdict, whole.warnings) == ("FAIL", "FAIL", ())
    # No ground moves, so the failure goes by its own name.
    assert "settlement" not in whole.checks
    assert whole.checks["progressive_ovalization"].ratio == pytest.approx(1.12, abs=0.01)


def test_the_design_factor_limits_the_hoop_stress():
    stress = 1040 * 35.625 / 0.75 / 70_000
    assert run(design_factor=0.72).checks["hoop_stress"].ratio == pytest.approx(stress / 0.72)
    assert (run(design_factor=0.72).verdict, run(design_factor=0.6).verdict) == ("PASS", "FAIL")
    # Barlow's formula on the outside diameter gives 0.713 of yield, and the mean radius 0.706.
    assert any("outside diameter" in text for text in run(design_factor=0.71).warnings)
    route = route_of([(0, 0, 0), (10, 0, 0), (10, 10, 0)], 3)
    bent = cj.check_pipeline(
        PIPE, route, SPRINGS, None, PRESSURE, design_factor=0.72, ovalization=False
    )
    assert (bent.checks["hoop_stress"].ok, bent.checks["bend_hoop_stress"].ok) == (True, False)


def test_derived_springs_for_a_small_pipe_draw_no_warning():
    pipe = cj.standard_pipe("2 in API 5L grade B 0.154 in wall")
    springs = cj.soil_springs(pipe, SAND, cover="1.5 ft")
    ground = cj.GroundMovement(settlement=meters([(14, 0), (16, 0.01)]))
    assert run(springs, None, pipe, ground).warnings == ()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"roadway": ("1 m", "9 m")}, "vehicle: is needed for the roadway"),
        ({"vehicle": "HL-93", "roadway": ("40 m", "50 m")}, "roadway: lies outside"),
        ({"vehicle": "HL-93", "roadway": "9 m"}, "roadway: must be a start and a later end"),
        ({"vehicle": "tram"}, "vehicle: "),
        ({"design_factor": 72}, "design_factor: must be greater than 0 and at most 1"),
        ({"soil_modulus": 500}, "soil_modulus: "),
    ],
)
def test_bad_input_names_its_field(options, message):
    with pytest.raises(cj.InputError, match=message):
        run(**options)
