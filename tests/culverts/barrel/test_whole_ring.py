"""Metal rings, shallow concrete, flotation, least cover and solid walls.

The published values of these are in tests/validation/cases_rings.py.
"""

import math
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints import Burial, Q, check_barrel
from tests.samples import PROFILE_WALL, SAND, csp, noted, rcp
from tests.sheets import assert_sound

HEAVY = cj.Vehicle(axles=[cj.Axle(load="100 kip")])
BUILDING = cj.BarrelCriteria(construction_axle_load="100 kip")
PVC = cj.standard_pipe("8 in PVC SDR 35")


def check(pipe, cover, *, water_table=None, arching=None, **options):
    burial = Burial(cover=cover, embedment=SAND, water_table=water_table, arching=arching)
    return check_barrel(pipe, burial, **options)


@pytest.mark.parametrize(
    ("name", "pipe", "cover", "options"),
    [
        ("wall_yield", csp(144), "150 ft", {}),
        ("buckling", csp(144), "10 ft", {}),
        ("seam_strength", csp(48, seam="single riveted"), "30 ft", {}),
        ("flexibility", csp(54), "5 ft", {}),
        ("minimum_cover", csp(48), "1 ft", {"vehicle": HEAVY}),
        ("minimum_cover", csp(48), "3 ft", {"criteria": BUILDING}),
        ("minimum_cover", PROFILE_WALL, "2.5 ft", {"vehicle": HEAVY}),
        ("minimum_cover", csp(120, 0.168, "3 x 1"), "14 in", {}),
        ("minimum_cover", rcp(144, 170, "III"), "1 ft", {}),
        ("minimum_cover", rcp(60, 72), "2 in", {}),
        ("buoyancy", csp(96, 0.168), "1 ft", {"water_table": "5 ft"}),
        ("buoyancy", rcp(96, 114, "V"), "1.5 ft", {"water_table": "7 ft"}),
        ("d_load", rcp(24, 30, "II"), "0.60 m", {}),
    ],
)
def test_a_pipe_that_must_fail(name, pipe, cover, options):
    result = check(pipe, cover, **options)
    assert not result.checks[name].ok
    assert result.sheet.verdict == "FAIL"
    assert_sound(result.sheet)


@pytest.mark.parametrize("pipe", [csp(48), csp(48, seam="helical"), rcp(48, 58, "III"), PVC])
def test_an_ordinary_pipe_passes(pipe):
    result = check(pipe, "6 ft", water_table="1 ft")
    assert result.sheet.verdict == "PASS"
    assert_sound(result.sheet)


def test_a_metal_ring_worked_in_pounds_and_feet():
    """AASHTO 12.7 on aluminum under water, slender enough to buckle elastically."""
    pipe = cj.CorrugatedMetalPipe(
        inside_diameter="84 in", corrugation="2-2/3 x 1/2", gauge=10, metal="aluminum"
    )
    result = check(pipe, "10 ft", water_table="6 ft", vehicle=None)
    thrust = (1.95 * 120 * 10 + 62.4 * 6) * 7 / 2
    # The published section of 10 gauge steel, whose sheet is 0.4% thinner.
    area, radius, inertia = 1.744, 0.1766, 4.533e-3
    slenderness = 0.22 * 84 / radius
    assert slenderness > math.sqrt(24 * 10e6 / 31e3)
    expected = {
        "wall_yield": thrust / (area * 24e3),
        "buckling": thrust / (area * 12 * 10e6 / slenderness**2),
        "flexibility": 84**2 / (10e6 * inertia) / 0.092,  # AASHTO 12.5.6.1, aluminum
    }
    assert {name: result.checks[name].ratio for name in expected} == pytest.approx(
        expected, rel=0.01
    )


def test_a_coated_thickness_means_its_gauge():
    by_gauge = check(replace(csp(48), thickness=None, gauge=16), "20 ft")
    coated, other = check(csp(48), "20 ft"), check(csp(48, 0.066), "20 ft")
    assert coated.checks["wall_yield"].ratio == pytest.approx(by_gauge.checks["wall_yield"].ratio)
    assert other.checks["wall_yield"].ratio == pytest.approx(
        coated.checks["wall_yield"].ratio * 0.0598 / 0.066, rel=1e-3
    )
    assert [noted(r, "base metal") for r in (coated, by_gauge, other)] == [True, False, False]


def test_arching_adds_to_the_thrust_and_never_relieves_it():
    thrust = (
        check(csp(48), "20 ft", arching=[0.5, 1, 1.4], vehicle=None).checks["wall_yield"].demand
    )
    assert thrust.m_as("lbf/ft") == pytest.approx(1.95 * 4800 * np.array([1, 1, 1.4]))


def test_an_unknown_seam_is_unchecked_where_a_riveted_one_would_fail():
    result = check(csp(48), Q([10, 30], "ft"))
    assert (result.unchecked, result.complete.tolist()) == (("seam_strength",), [True, False])
    seams = check(csp(48, seam=["helical", "double riveted"]), "30 ft")
    assert seams.complete.all()
    assert ["seam_strength" in seams.sheet.case(i).checks for i in (0, 1)] == [False, True]
    unlisted = csp(48, corrugation="5 x 1", seam="double riveted")
    assert check(unlisted, "6 ft").unchecked == ("seam_strength",)
    given = check(replace(unlisted, seam_strength="30 kip/ft"), "6 ft").checks["seam_strength"]
    assert given.capacity.m_as("kip/ft") == pytest.approx(0.67 * 30)


def test_a_wall_known_by_its_inertia_alone_leaves_its_strength_unchecked():
    pipe = cj.CorrugatedMetalPipe(
        inside_diameter="36 in",
        outside_diameter="37 in",
        flexural_rigidity="700 kN*m^2",
        wall_inertia="0.0045 in^4/in",
    )
    result = check(pipe, "6 ft")
    assert set(result.unchecked) == {"wall_yield", "buckling", "seam_strength"}
    assert result.sheet.verdict == "INCOMPLETE"


@pytest.mark.parametrize(("inside", "outside"), [(12, 16), (24, 30), (48, 58), (96, 114)])
@pytest.mark.parametrize("vehicle", [cj.HL93, cj.HS20_TRUCK, cj.DESIGN_WHEEL, HEAVY])
def test_concrete_under_less_than_2_ft_never_needs_less_than_under_2_ft(inside, outside, vehicle):
    result = check(rcp(inside, outside), Q([1, 1.3, 1.7, 1.999, 2], "ft"), vehicle=vehicle)
    assert np.all(result.d_load.m >= result.d_load.m[-1] * (1 - 1e-12))
    assert_sound(result.sheet)


def test_the_strip_is_for_design_vehicles_only():
    """Another's wheels spread through 1 ft: over 20 in. + 1.15 ft + 0.06·D_i, not 48 in."""
    own = cj.Vehicle(axles=[cj.Axle(load="32 kip")])
    strip, spread = (
        check(rcp(12, 17.5), "1.5 ft", vehicle=v).live_load for v in (cj.H20_TRUCK, own)
    )
    assert (spread / strip).m == pytest.approx((48 + 0.72) / (20 + 13.8 + 0.72))


def test_concrete_is_held_down_by_its_own_weight_too():
    floats = check(rcp(48, 58), "2 ft", water_table="5 ft").checks["buoyancy"]
    soil, pipe = (2 + 0.11 * 58 / 12) * 73.6 * 58 / 12, 150 * math.pi * (58**2 - 48**2) / 576
    assert floats.capacity.m_as("lbf/ft") == pytest.approx(0.9 * 0.75 * (soil + pipe))


def test_light_fill_under_water_leaves_flotation_unchecked():
    burial = Burial(cover="4 ft", unit_weight="40 pcf", water_table="3 ft")
    assert check_barrel(rcp(48, 58, "III"), burial).unchecked == ("buoyancy",)


def test_spanglers_factor_grows_with_the_bedding_and_beats_that_of_a_trench():
    fill = cj.Embankment(settlement_ratio=0.7, projection_ratio=0.9)
    results = [
        check_barrel(
            rcp(48, 58), Burial(cover="15 ft", arching=fill, bedding_class=name), vehicle=None
        )
        for name in "ABCD"
    ]
    factors = [((r.earth_load + r.fluid_load) / r.bearing_strength).m for r in results]
    assert factors == sorted(factors, reverse=True)
    assert all(np.greater(factors, [1.9, 1.9, 1.5, 1.1]))
    assert [noted(r, "holds to a projection ratio") for r in results] == [False, True, False, False]
    assert_sound(results[0].sheet)


def test_a_solid_wall_has_no_limit_of_flexibility():
    material = cj.Material(
        short_term_modulus="400 ksi",
        long_term_modulus="140 ksi",
        tension_strain_limit="3.5 %",
        compression_strain_limit="2.6 %",
    )
    named, given = check(PVC, "8 ft"), check(replace(PVC, material=material), "8 ft")
    assert "flexibility" not in {*named.checks, *named.unchecked, *given.checks}
    # Only PVC by name has a limit of stress in service that is its own.
    shared = [name for name in named.checks if name != "service_stress"]
    assert [named.checks[name].ratio for name in shared] == pytest.approx(
        [given.checks[name].ratio for name in shared]
    )


def test_pvc_beyond_50_years_is_in_doubt():
    assert "50 years only" in check(replace(PVC, design_life=75), "8 ft").warnings[0]


def test_a_flood_alone_is_not_a_pass():
    result = check(
        replace(PROFILE_WALL, material="HDPE"), "8 ft", water_table="6 ft", limit_state="flood"
    )
    assert (result.ok, result.unchecked) == (True, ("deflection", "service_stress"))
    assert_sound(result.sheet)


def test_steels_construction_cover_is_in_doubt_over_aluminum():
    results = (
        check(cj.standard_pipe(f"24 in {m}"), "4 ft", criteria=BUILDING) for m in ("CSP", "CAP")
    )
    assert [result.sheet.verdict for result in results] == ["PASS", "INCOMPLETE"]
