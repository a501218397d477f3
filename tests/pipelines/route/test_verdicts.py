"""What an engineer is told: verdicts that were once wrong, load cases, warnings and refusals."""

import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from tests.samples import noted
from tests.sheets import assert_sound
from tests.validation.cases_pipeline import (
    CASES,
    FIRM,
    THICK,
    pipe_of,
    ramp,
    route_of,
    straight,
)

VERTICAL = ("stiffness", "bearing_capacity", "uplift_capacity")
CYCLE = {"temperature_range": "20 K"}
CORNER = [(0, 0, 0), (10, 0, 0), (10, 10, 0)]
STEP = cj.GroundMovement(settlement=ramp(14, 16, 0.1))


def without_friction(springs):
    return cj.SoilSprings(**{name: getattr(springs, name) for name in VERTICAL})


def settle(name, springs=None, force="0 kN", pressure="0 MPa", **options):
    """A reference case through ``check_settlement``."""
    case = CASES[name]
    points, end = case["ground"].settlement, case["route"].points[-1][0]
    ground = [("0 m", "0 m"), *points, (end, points[-1][1])]
    loads = cj.SectionLoads(pressure=pressure, axial_force=force)
    options = {"ovalization": False, "increments": 10} | options
    return cj.check_settlement(case["pipe"], springs or case["springs"], ground, loads, **options)


def run(route=None, springs=FIRM, ground=STEP, loads=None, pipe=THICK, **options):
    options = {"increments": 10, "tensile_strain_limit": "0.2 %"} | options
    return cj.check_pipeline(pipe, route or straight(30), springs, ground, loads, **options)


def test_a_hot_pipe_snaps_upward():
    # OpenSees loses equilibrium at 0.4958.
    result = settle("Upheaval", force="-484 kN", pressure="2 MPa")
    assert (result.ok, result.limit) == (False, "instability")
    assert result.limit_factor == pytest.approx(0.4958, rel=0.03)
    assert noted(result, "loses stability")


def test_without_friction_it_snaps_sooner_and_may_also_buckle_sideways():
    result = settle("Upheaval", without_friction(CASES["Upheaval"]["springs"]), "-484 kN")
    assert (result.limit, result.limit_factor < 0.4958) == ("instability", True)
    assert "lateral_buckling" in result.unchecked


@pytest.mark.parametrize(("force", "stands"), [(-560, True), (-600, False)])
def test_a_straight_pipe_buckles_on_soft_springs(force, stands):
    # Hetényi: 2·√(k·EI) = 571 kN.
    soft = cj.SoilSprings(stiffness="50 kPa", bearing_capacity="15 kN/m", uplift_capacity="3 kN/m")
    level, loads = [("0 m", "0 m"), ("60 m", "0 m")], cj.SectionLoads(axial_force=f"{force} kN")
    result = cj.check_settlement(CASES["Upheaval"]["pipe"], soft, level, loads, ovalization=False)
    assert (result.ok, result.limit) == (stands, None if stands else "instability")
    assert stands or (result.limit_factor == 0 and noted(result, "under 95."))


def test_membrane_tension_fails_a_deep_trough():
    # OpenSees gives 0.61% with friction, and 0.44% is left without it.
    gripped = settle("Deep trough", tensile_strain_limit="0.5 %")
    assert (gripped.ok, gripped.limit) == (False, "tensile_strain")
    sliding = settle("Deep trough", without_friction(FIRM), tensile_strain_limit="0.5 %")
    assert (sliding.ok, sliding.complete) == (True, False)
    assert "membrane_strain" in sliding.unchecked


def test_a_small_settlement_passes_without_friction():
    ground = cj.settlement_step(depth="50 mm", width="2 m", length="50 m")
    result = cj.check_settlement(
        THICK,
        without_friction(FIRM),
        ground,
        tensile_strain_limit="0.2 %",
        increments=10,
        pressure_range="0 MPa",
    )
    assert result.sheet.verdict == "PASS"


def test_a_trough_draws_a_smooth_reaction():
    trough = cj.settlement_trough(depth="0.6 m", width="30 m", length="50 m")
    strong = cj.SoilSprings(stiffness="4 MPa", bearing_capacity="1 MN/m", uplift_capacity="1 MN/m")
    profile = cj.check_settlement(
        THICK,
        strong,
        trough,
        element_length="0.1 m",
        increments=10,
        tensile_strain_limit="0.25 %",
        ovalization=False,
    ).profile
    reaction = profile.soil_reaction.m_as("kN/m")[abs(profile.position.m_as("m") - 25) < 10]
    assert np.abs(np.diff(reaction, 2)).max() < 0.03 * np.abs(reaction).max()


def test_pressure_that_may_be_absent_does_not_carry_the_verdict():
    thin, loads = pipe_of(609.6, 6.4, 360), cj.SectionLoads(pressure="4 MPa")
    settlement = [("0 m", "0 m"), *ramp(29, 31, 0.42), ("60 m", "0.42 m")]
    result = run(
        straight(60),
        FIRM,
        cj.GroundMovement(settlement=settlement),
        loads,
        thin,
        tensile_strain_limit="2 %",
    )
    empty = result.cases["no pressure"]
    assert empty.limit_factor < 1 < result.limit_factor
    worst = result.cases[result.governing_case]
    assert (result.ok, result.checks["settlement"].case) == (False, result.governing_case)
    assert result.checks["settlement"].capacity == worst.limit_factor <= empty.limit_factor


def test_a_pull_that_may_be_absent_does_not_hold_a_hot_pipe_down():
    case = CASES["Upheaval"] | {
        "loads": cj.SectionLoads(axial_force="450 kN"),
        "ground": cj.GroundMovement(settlement=ramp(29.5, 30.5, 0.45)),
    }
    result = cj.check_pipeline(**case, ovalization=False, increments=10, tensile_strain_limit=0.003)
    assert (result.applied_factor, result.ok, result.governing_case) == (1, False, "no axial force")


def test_a_whole_check_passes_and_its_sheet_is_sound():
    springs = cj.soil_springs(
        THICK, cj.Soil(unit_weight="18 kN/m^3", friction_angle="30 deg"), cover="1 m"
    )
    ground = cj.GroundMovement(settlement=ramp(3, 8, 0.03))
    result = run(route_of(CORNER, 1.6), springs, ground, temperature_change="20 K", **CYCLE)
    assert (result.sheet.verdict, result.warnings) == ("PASS", ())
    assert {"bend_rotation", "bend_alternate_yielding", "alternate_bending"} <= set(result.checks)
    assert_sound(result.sheet)
    assert str(pickle.loads(pickle.dumps(result))) == str(result)


def test_a_wide_cycle_of_heat_fails_a_sharp_bend():
    weak = replace(FIRM, lateral_stiffness="300 kPa", friction="3 kN/m")
    result = run(route_of(CORNER, 0.5), weak, None, temperature_range="200 K")
    assert result.checks["alternate_yielding"].ok
    assert not result.checks["alternate_bending"].ok


def test_pressure_can_fail_a_bend_alone():
    result = run(route_of(CORNER, 0.5), loads=cj.SectionLoads(pressure="25 MPa"), ovalization=False)
    assert (result.checks["hoop_stress"].ok, result.checks["bend_hoop_stress"].ok) == (True, False)
    assert (result.limit, result.limit_factor, result.limit_position.m_as("m")) == (
        "hoop_stress",
        0,
        10,
    )


def test_a_case_runs_from_json():
    route = route_of([(0, 0, 0), (10, 0, 0), (20, 0, 1), (30, 0, 1)], 4)
    given = {
        "pipe": THICK,
        "route": replace(route, bend_radius=["4 m", "20 ft"]),
        "springs": FIRM,
        "ground": STEP,
    }
    given |= {"ovalization": False, "increments": 10, "tensile_strain_limit": 0.001}
    answer = cj.run_case(json.loads(json.dumps(cj.to_case("pipeline", **given))))
    assert json.loads(json.dumps(answer))["limit_factor"] == cj.check_pipeline(**given).limit_factor


@pytest.mark.parametrize(
    ("slip", "words"),
    [
        ({"ground": cj.GroundMovement(settlement=ramp(14, 16, 1e-4))}, "Settlement is"),
        ({"ground": cj.GroundMovement(settlement=ramp(14e3, 16e3, 0.1))}, "beyond the ends"),
        ({"ground": cj.GroundMovement(y=ramp(0.014, 0.016, 0.1))}, "unit of its stations"),
        ({"route": straight(0.03), "ground": None}, "A leg of the route"),
        ({"temperature_change": "20 mK", "ground": None}, "temperature change"),
        ({"tensile_strain_limit": "25 %", "ground": None}, "Tensile strain limit"),
        ({"springs": replace(FIRM, friction="15 N/m"), "ground": None}, "Friction is"),
    ],
)
def test_a_slip_of_units_draws_a_warning(slip, words):
    assert any(words in text for text in run(**slip, ovalization=False).warnings)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: route_of([(0, 0, 0)]), "points: needs from 2"),
        (lambda: route_of([(0, 0), (1, 0)]), r"points\[0\]: must be x, y and z"),
        (lambda: cj.Route(points=[(0, 0, 0), (1, 0, 0)]), r"points\[0\]: .*no unit"),
        (lambda: route_of([(0, 0, 0), (0, 0, 0)]), r"points\[1\]: .*1 mm"),
        (lambda: route_of([(0, 0, 0), (9, 0, 0), (0, 0, 0)], 1), "turns the route back"),
        (lambda: route_of(CORNER), r"bend_radius: is needed.*points\[1\]"),
        (lambda: route_of(CORNER, 11), "bend_radius: is too large"),
        (lambda: replace(route_of(CORNER, 1), bend_radius=["1 m"] * 2), "each of the 1 corners"),
        (lambda: run(route_of(CORNER, 0.1)), "bend_radius: must be greater than half"),
        (lambda: run(route_of(CORNER, 1, bend_thickness="0.2 m")), "bend_thickness: "),
        (lambda: run(route_of(CORNER, 1), without_friction(FIRM)), "lateral_stiffness: "),
        (
            lambda: run(springs=without_friction(FIRM), ground=cj.GroundMovement(x=ramp(1, 2, 1))),
            "friction: ",
        ),
        (lambda: replace(FIRM, slip=None), "slip: must be given together with friction"),
        (lambda: run(straight(100e3)), "route: spans more than the limit of 30,000 elements"),
        (lambda: run(element_length="0.3 mm"), "element_length: spans more"),
        (lambda: settle("Upheaval", element_length="0.3 mm"), "element_length: spans more"),
        (lambda: run(ground=ramp(1, 2, 1)), "ground: must be of type GroundMovement"),
        (lambda: run(temperature_change=["1 K", "2 K"]), "temperature_change: .*single"),
    ],
)
def test_bad_input_names_its_field(call, message):
    with pytest.raises(cj.InputError, match=message):
        call()
