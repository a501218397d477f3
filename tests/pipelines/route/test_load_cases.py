"""No load, and no gap in the input, may help a pipeline's verdict unseen."""

import numpy as np
import pytest

import culvertjoints as cj
from tests.samples import noted
from tests.sheets import assert_sound
from tests.validation.cases_pipeline import (
    CASES,
    FIRM,
    THICK,
    meters,
    pipe_of,
    ramp,
    route_of,
    springs_of,
    straight,
)

SAND = cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg")
THIN = pipe_of(610, 6.4, 415)


def run(pipe, route, springs, ground=None, loads=None, **options):
    options = {
        "increments": 10,
        "tensile_strain_limit": "0.5 %",
        "pressure_range": "0 MPa",
    } | options
    return cj.check_pipeline(
        pipe, route, springs, ground and cj.GroundMovement(**ground), loads, **options
    )


def step(depth):
    return {"settlement": ramp(29.5, 30.5, depth)}


def test_earth_load_does_not_help_a_bend_that_opens():
    pipe, loads = pipe_of(323.9, 7.1, 360), cj.SectionLoads(earth_load="30 kN/m")
    route, soft = (
        route_of([(0, 0, 0), (20, 0, 0), (20, 20, 0)], 1.62),
        springs_of(1000, 40, 20, 600, 25, 8, 5),
    )
    result = run(pipe, route, soft, {"y": ramp(20.01, 24, 0.66)}, loads, tensile_strain_limit="2 %")
    alone = cj.moment_rotation(pipe, cj.Bend(radius="1.62 m", angle="90 deg"), direction="opening")
    assert (result.ok, result.governing_case) == (False, "no earth load")
    assert (
        result.checks["bend_rotation"].capacity.m_as("rad")
        <= -alone.limit_rotation.m_as("rad") * 1.001
    )


def test_a_bend_tends_to_straight_pipe_as_it_flattens():
    pipe = pipe_of(406.4, 9.5, 360)
    springs = cj.soil_springs(pipe, SAND, cover="1.2 m")
    ground = {"settlement": cj.settlement_trough(depth="0.4 m", width="24 m", length="60 m")}
    line = run(pipe, straight(60), springs, ground)
    assert line.limit_factor == pytest.approx(1.78, abs=0.02)  # a regression value
    for radius in (3, 23, 500):
        kinked = run(
            pipe, route_of([(0, 0, 0), (30, 0.03, 0), (60, 0, 0)], radius), springs, ground
        )
        assert kinked.limit_factor == pytest.approx(line.limit_factor, rel=0.01)
        assert (kinked.verdict, noted(kinked, "The bends at 30 m are nearly")) == ("PASS", True)
    assert_sound(kinked.sheet)


def test_the_strain_gathers_in_a_nearly_straight_bend():
    # The bend parameter passes 4 between the two radii.
    points = [(0, 0, 0), (20, 0, 0), (37.32, 10, 0)]
    sharper, gentle = (
        run(THICK, route_of(points, radius), FIRM, {"settlement": ramp(19, 21, 0.5)})
        for radius in (7.6, 7.7)
    )
    assert (sharper.limit, gentle.limit) == ("bend_out_of_plane_yield", "tensile_strain")
    assert sharper.limit_factor < gentle.limit_factor
    profile = gentle.profile
    bending = (profile.greatest_strain - profile.least_strain) / 2
    factors = bending / (profile.curvature.m_as("1/m") * 0.1556)
    in_bend, beside = (np.argmin(abs(profile.position.m_as("m") - at)) for at in (19, 16))
    assert factors[[in_bend, beside]] == pytest.approx([1.5, 1], rel=0.01)


def test_a_late_soil_reaction_earns_no_credit():
    # Release 0.1.0, on curves traced under constant loads, gives 0.9664: a regression value.
    springs = cj.SoilSprings(
        stiffness="2 MPa", bearing_capacity="150 kN/m", uplift_capacity="60 kN/m"
    )
    loads = cj.SectionLoads(pressure="-0.05 MPa", earth_load="20 kN/m")
    ground = cj.settlement_step(depth="0.39 m", length="60 m")
    result = cj.check_settlement(pipe_of(914, 9, 360), springs, ground, loads)
    assert result.limit_factor == pytest.approx(0.9664, rel=0.02)


@pytest.mark.parametrize(("change", "ends"), [("0 K", {"warm", "cold"}), ("-10 K", {"warm"})])
def test_both_ends_of_a_cycle_of_heat_are_cases(change, ends):
    case = CASES["Upheaval"] | {"loads": None, "temperature_change": change}
    result = cj.check_pipeline(
        **case,
        temperature_range="90 K",
        ovalization=False,
        increments=10,
        tensile_strain_limit="0.2 %",
    )
    assert {name.split()[1] for name in result.cases if "cycle" in name} == ends
    assert (result.applied_factor, result.ok) == (1, False)
    assert not result.cases["the warm end of the cycle"].searched_factor > 1


def test_derived_springs_bring_the_weight_of_their_cover():
    springs = cj.soil_springs(THIN, SAND, cover="1.2 m")
    result = run(THIN, straight(60), springs, step(0.15), cj.SectionLoads(pressure="5 MPa"))
    assert result.ok is False
    derived, given = (
        run(THIN, straight(60), springs, loads=loads).checks["progressive_ovalization"].ratio
        for loads in (None, cj.SectionLoads(earth_load=f"{18 * 1.2 * 0.61} kN/m"))
    )
    assert derived == pytest.approx(given)
    assert derived > 0
    inputs = {step.description: step for step in result.sheet.inputs}
    assert "cover" in inputs["Directly transferred earth load"].source
    assert {"Friction angle", "Cover over the top", "Factor on the soil's strength"} <= set(inputs)

    # The head of the sheet leads with the case that governs.
    first = result.sheet.summary[0]
    assert first.description.endswith(result.governing_case)
    assert first.si == result.cases[result.governing_case].limit_factor < 1 < result.limit_factor


@pytest.mark.parametrize(("depth", "verdict"), [(0.05, "PASS"), (0.2, "INCOMPLETE")])
def test_an_unknown_earth_load_is_named_and_bounded(depth, verdict):
    result = run(THIN, straight(60), FIRM, step(depth))
    assert (result.sheet.verdict, noted(result, "No earth load is given")) == (verdict, True)


def test_springs_for_another_pipe_are_refused():
    springs = cj.soil_springs(THICK, SAND, cover="1.2 m")
    for given in (springs, springs.springs):
        with pytest.raises(cj.InputError, match="springs: are for a pipe of another"):
            run(THIN, straight(60), given)


def test_a_pipe_that_rises_out_of_its_cover_draws_a_warning():
    case = CASES["Dyke crossing"] | {"loads": None, "temperature_change": None}
    case["springs"] = cj.soil_springs(case["pipe"], SAND, cover="0.6 m")
    result = cj.check_pipeline(
        **case, ovalization=False, increments=10, tensile_strain_limit="0.15 %"
    )
    assert np.max(result.profile.settlement - result.profile.deflection).m_as("m") > 0.6
    assert any("out of its cover" in text for text in result.warnings)


def test_the_check_of_the_movement_governs_only_where_it_means_something():
    shifted = run(THICK, straight(20), FIRM, {"settlement": meters([(0, 0.1), (20, 0.1)])})
    assert shifted.checks["settlement"].ratio == 0
    hot = run(THICK, straight(20), FIRM, temperature_change="160 K")
    # The wall yields at a rise of σ_e/(E·α) = 142.9 K.
    assert hot.checks["section_capacity_under_restraint"].capacity == pytest.approx(
        142.9 / 160, rel=2e-3
    )
    assert "settlement" not in hot.checks


def test_the_range_of_a_bend_matters_only_near_its_limits():
    route = route_of([(0, 0, 0), (15, 0, 0), (30, 0, 2)], 3, bend_thickness="11 mm")
    light, heavy = (
        run(THICK, route, FIRM, {"settlement": ramp(16, 17, depth)}, tensile_strain_limit="0.2 %")
        for depth in (0.03, 0.4)
    )
    assert light.sheet.verdict == "PASS"
    assert any("the bend's own wall" in text for text in heavy.warnings)
