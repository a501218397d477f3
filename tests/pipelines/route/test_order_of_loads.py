"""The ground may move at any pressure, and the pressure may change afterward."""

import pytest

import culvertjoints as cj
from tests.samples import noted
from tests.sheets import assert_sound
from tests.validation.cases_pipeline import default_fault_result, pipe_of, straight

SAND = cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg")
OPTIONS = {"tensile_strain_limit": "0.5 %", "pressure_range": "0 MPa", "increments": 10}


def clay(cohesion):
    return cj.Soil(unit_weight="18 kN/m^3", cohesion=f"{cohesion} kPa")


def step(depth, length):
    return cj.settlement_step(depth=f"{depth} m", width="1 m", length=f"{length} m")


def test_a_settling_line_is_checked_at_the_warm_end_of_its_cycle():
    pipe = pipe_of(323.9, 9.5, 360)
    result = cj.check_settlement(
        pipe,
        cj.soil_springs(pipe, clay(15), cover="0.9 m"),
        step(0.25, 60),
        cj.SectionLoads(pressure="12 MPa"),
        **OPTIONS | {"pressure_range": "2 MPa", "temperature_range": "90 K"},
    )
    check = result.checks["settlement"]
    assert (result.verdict, check.case) == ("FAIL", "the warm end of the cycle")
    assert check.capacity == pytest.approx(0.65, abs=0.02)  # a regression value
    assert result.limit_factor > 4
    assert_sound(result.sheet)


def test_a_settling_line_that_fails_empty_fails():
    pipe = pipe_of(610, 6.4, 415)
    springs, loads = cj.soil_springs(pipe, SAND, cover="1.5 m"), cj.SectionLoads(pressure="5 MPa")
    result = cj.check_settlement(pipe, springs, step(0.15, 60), loads, **OPTIONS)
    assert (result.verdict, result.applied_factor, result.warnings) == ("FAIL", 1, ())


def test_a_line_that_is_emptied_after_the_ground_has_moved_buckles():
    pipe, pressure = pipe_of(609.6, 9.5, 415), cj.SectionLoads(pressure="9 MPa")
    springs = cj.soil_springs(pipe, clay(20), cover="1 m", consistency="soft")
    result = cj.check_pipeline(
        pipe,
        straight(80),
        springs,
        cj.GroundMovement(settlement=step(1, 80)),
        pressure,
        temperature_change="40 K",
        **OPTIONS | {"pressure_range": "9 MPa", "temperature_range": "40 K"},
    )
    buckling = result.checks["local_buckling"]
    assert (result.verdict, buckling.ok) == ("FAIL", False)
    assert result.governing_case == buckling.case == "as given, then depressurized"
    # Nothing fails while the pressure stays as it was when the ground moved.
    steady = ("as given", "no pressure", "50% of the pressure")
    assert min(result.cases[name].searched_factor for name in steady) >= 1
    section = cj.check_steel(pipe, pressure, curvature=result.peak_curvature)
    assert not section.checks["local_buckling"].ok
    assert_sound(result.sheet)


def test_an_emptied_section_buckles_where_its_own_curve_ends():
    # Weak soil bends the pipe with hardly any other force, so Gresnigt's curve alone applies.
    pipe = pipe_of(609.6, 6.4, 360)
    springs = cj.SoilSprings(
        stiffness="100 kPa", bearing_capacity="3 kN/m", uplift_capacity="3 kN/m"
    )

    def run(depth):
        ground = cj.GroundMovement(settlement=step(depth, 200))
        loads = cj.SectionLoads(pressure="3 MPa")
        return cj.check_pipeline(
            pipe, straight(200, ends="free"), springs, ground, loads, increments=10
        )

    emptied = run(20).cases["as given, then depressurized"]
    curve = cj.moment_curvature(pipe, cj.SectionLoads(support_load="3 kN/m"))
    assert emptied.limit == curve.limit == "local_buckling"
    curvature = run(20 * emptied.limit_factor).peak_curvature
    assert curvature.magnitude == pytest.approx(curve.limit_curvature.magnitude, rel=0.04)


def test_the_sheet_says_how_far_the_method_errs_at_a_fault():
    result = default_fault_result(45)
    assert result.limit_factor == pytest.approx(0.36, abs=0.02)  # a regression value
    assert noted(result, "if it stays round")
