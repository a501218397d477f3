"""The pipeline's analysis against what holds whatever the solver: curves, symmetry and statics."""

from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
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

AIR = springs_of(1e-3, 1e-4, 1e-4, 1e-3, 1e-4, 1e-4, 5)
ELBOW = pipe_of(160, 2.9, 380)


def quick(*given, **options):
    return cj.check_pipeline(*given, **{"increments": 10} | options)


def si(quantity):
    return quantity.to_base_units().magnitude


@pytest.mark.parametrize("loads", [{}, {"earth_load": "20 kN/m", "torsion": "80 kN*m"}])
def test_a_lone_straight_follows_moment_curvature(loads):
    # Weak soil bends the pipe over a hundred diameters, with hardly any other force.
    pipe, loads = pipe_of(609.6, 6.4, 360), cj.SectionLoads(**loads)
    sliding = cj.SoilSprings(
        stiffness="100 kPa", bearing_capacity="3 kN/m", uplift_capacity="3 kN/m"
    )
    ground = cj.GroundMovement(settlement=ramp(100, 100, 40))
    result = quick(pipe, straight(200, ends="free"), sliding, ground, loads)
    curve = cj.moment_curvature(pipe, replace(loads, support_load="3 kN/m"))
    curvature, profile = si(result.profile.curvature), result.profile
    bent = (curvature > 0.5 * curvature.max()) & np.isclose(abs(si(profile.soil_reaction)), 3e3)
    for name in ("moment", "ovalization"):
        expected = np.interp(curvature, si(curve.curvature), si(getattr(curve, name)))
        np.testing.assert_allclose(si(getattr(profile, name))[bent], expected[bent], rtol=0.015)
    assert result.limit == curve.limit == "local_buckling"
    assert si(result.peak_curvature) == pytest.approx(si(curve.limit_curvature), rel=0.01)


def elbow(move):
    """A right-angled bend between two legs of 4 m, whose pinned ends move together or apart."""

    def pins(unit, inside):
        steps = [(0.1, 1), (0.1, 0), (7.9, 0), (7.9, 1)]
        return [(f"{x} m", f"{inside if held else 1e-6} {unit}") for x, held in steps]

    stiffness, capacity = pins("MPa", 20), pins("kN/m", 500)
    springs = replace(
        FIRM, lateral_stiffness=stiffness, lateral_capacity=capacity, friction=capacity
    )
    side = 4 / np.sqrt(2)
    route = route_of([(0, 0, 0), (side, side, 0), (2 * side, 0, 0)], 0.48, ends="free")
    return quick(ELBOW, route, springs, cj.GroundMovement(x=ramp(4, 5, move)))


@pytest.mark.parametrize(("direction", "move"), [("closing", -0.6), ("opening", 0.6)])
def test_a_lone_bend_follows_moment_rotation(direction, move):
    curve = cj.moment_rotation(ELBOW, cj.Bend(radius="480 mm", angle="90 deg"), direction=direction)
    for share in (0.3, 3):
        result = elbow(share * move)
        inside = abs(si(result.profile.position) - 4) < 0.48
        curvature, moment = (
            si(v)[inside].mean() for v in (result.profile.curvature, result.profile.moment)
        )
        expected = np.interp(curvature, abs(si(curve.curvature)), abs(si(curve.moment)))
        assert moment == pytest.approx(expected, rel=0.02)
    assert (result.limit, si(result.limit_position)) == (curve.limit, pytest.approx(4))
    assert curvature == pytest.approx(abs(si(curve.limit_curvature)), rel=0.04)


def test_a_bend_may_only_just_yield_out_of_its_plane():
    # A level bend whose far leg settles. The wall's hoop bending yields first, at a stress of
    # about 1.8/λ^(2/3) times M/W: the usual asymptote for a thin elbow, not taken from Gresnigt.
    route = route_of([(0, 0, 0), (1, 0, 0), (1, 1, 0)], 0.48, ends="fixed")
    result = quick(ELBOW, route, AIR, cj.GroundMovement(settlement=ramp(1.9, 2, 0.1)))
    check = result.checks["bend_out_of_plane_yield"]
    assert result.peak_torsion > cj.Q(1, "kN*m")
    assert (result.ok, result.limit, check.ratio) == (
        False,
        "bend_out_of_plane_yield",
        pytest.approx(1, abs=0.01),
    )
    elastic = np.pi * 0.07855**2 * 0.0029 * 380e6 / (1.8 / 0.2256 ** (2 / 3))
    assert si(check.capacity) == pytest.approx(elastic, rel=0.15)


def test_turning_or_mirroring_a_route_in_plan_changes_nothing():
    points = np.array([(0, 0, 0), (8, 0, 0), (12, 3, 1), (12, 3, 4), (18, 3, 4)], dtype=float)

    def run(degrees, mirror):
        cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
        turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]]) @ np.diag([1, mirror, 1])
        x, y, _ = turn @ [0.1, 0.2, 0]
        ground = cj.GroundMovement(settlement=ramp(4, 6, 0.3), x=ramp(4, 6, x), y=ramp(4, 6, y))
        result = quick(THICK, route_of(points @ turn.T, 1), FIRM, ground)
        peaks = (result.peak_moment, result.peak_torsion, result.least_axial_force)
        return [result.limit_factor, si(result.limit_position), *map(si, peaks)]

    assert run(143, -1) == pytest.approx(run(0, 1), rel=1e-4)


@pytest.mark.parametrize(("name", "ovalization"), [("Warm step", True), ("Dyke crossing", False)])
def test_halving_the_elements_moves_the_limit_little(name, ovalization):
    case = CASES[name] | {"loads": None, "temperature_change": None}

    def run(**finer):
        result = quick(**case, ovalization=ovalization, **finer)
        return result.limit_factor, len(result.profile.position)

    usual, count = run()
    finer, more = run(element_length=case["pipe"].outside_diameter / 3)
    assert more > 1.8 * count
    assert finer == pytest.approx(usual, rel=0.01)


def test_the_soil_restrains_heat_and_pressure():
    # Hooke's law with no axial strain: N = −E·A·α·ΔT − (1 − 2ν)·P·π·r².
    loads = cj.SectionLoads(pressure="4 MPa")
    result = quick(THICK, straight(20), FIRM, None, loads, temperature_change="30 K")
    force = -210e9 * 2 * np.pi * 0.1556 * 0.0127 * 1.2e-5 * 30 - 0.4 * 4e6 * np.pi * 0.1556**2
    np.testing.assert_allclose(si(result.profile.axial_force), force, rtol=1e-6)
    assert (result.ok, result.limit, "settlement" in result.checks) == (True, None, False)


def test_uplift_has_its_own_stiffness():
    springs = replace(FIRM, uplift_stiffness="500 kN/m^2")
    ground = cj.GroundMovement(settlement=ramp(15, 15, 0.01))
    profile = quick(THICK, straight(30), springs, ground, tensile_strain_limit="0.1 %").profile
    pressed, reaction = si(profile.deflection - profile.settlement), si(profile.soil_reaction)
    for at, stiffness in ((pressed.argmax(), 4e6), (pressed.argmin(), 5e5)):
        assert reaction[at] / pressed[at] == pytest.approx(stiffness)


def test_a_landslide_along_the_pipe_loads_it_with_its_friction():
    # Statics: a block of 40 m that slips all along hangs half of its friction on each margin.
    ground = cj.GroundMovement(x=meters([(10, 0), (10, 1), (50, 1), (50, 0)]))
    result = quick(THICK, straight(60), FIRM, ground)
    forces = (result.greatest_axial_force.m_as("kN"), result.least_axial_force.m_as("kN"))
    assert forces == pytest.approx((300, -300), rel=0.02)


def test_a_thicker_bend_has_its_own_wall():
    def run(**wall):
        route = route_of([(0, 0, 0), (10, 0, 0), (10, 10, 0)], 1, **wall)
        return quick(THICK, route, FIRM, None, cj.SectionLoads(pressure="10 MPa")).checks

    radius = (0.3239 - 0.02) / 2
    expected = (1 - radius / 3) / (1 - radius) * 10e6 * radius / 0.02  # Gresnigt 5.1-1, 5.1-2
    thick = run(bend_thickness="20 mm")
    assert si(thick["bend_hoop_stress"].demand) == pytest.approx(expected)
    assert thick["bend_rotation"].ratio < run()["bend_rotation"].ratio


def test_ground_that_only_shifts_strains_nothing():
    level = meters([(0, 1), (20, 1)])
    route = route_of([(0, 0, 0), (10, 0, 0), (10, 10, 2)], 1)
    result = quick(THICK, route, FIRM, cj.GroundMovement(x=level, settlement=level))
    assert (result.limit, si(result.peak_moment) < 1e-2) == (None, True)
    np.testing.assert_allclose(si(result.profile.deflection), 1)


def test_a_hinge_at_a_fixed_end_is_resolved():
    # The moment is still rising at the end, so the plastic zone is a fraction of a diameter long.
    def run(**finer):
        ground = cj.GroundMovement(settlement=ramp(3, 3, 0.5))
        return quick(
            THICK, straight(8, ends="fixed"), FIRM, ground, tensile_strain_limit="1 %", **finer
        )

    usual = run()
    assert si(usual.limit_position) == pytest.approx(8, abs=0.02)
    assert run(element_length="80 mm").limit_factor == pytest.approx(usual.limit_factor, rel=0.015)
