"""Compression in bends, their cycle of pressure, and their limits as they flatten."""

import math

import numpy as np
import pytest

from culvertjoints import (
    Bend,
    Q,
    SectionLoads,
    SteelPipe,
    check_steel,
    moment_curvature,
    moment_rotation,
    plastic,
)
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.straight.section import LoadedSection


def steel(diameter, thickness, yield_stress):
    return SteelPipe(
        outside_diameter=Q(diameter, "mm"),
        thickness=Q(thickness, "mm"),
        yield_stress=Q(yield_stress, "MPa"),
    )


PIPE = steel(406.4, 9.5, 360)
COMPLETE = {"tensile_strain_limit": "2 %", "pressure_range": "0 MPa"}


@pytest.mark.parametrize(
    ("pipe", "pressure", "radius", "angle", "rotation", "model_strain"),
    [
        (steel(508, 11.1, 360), "11.2 MPa", "1524 mm", "30 deg", "2.6 deg", 0.0172),
        (steel(711, 8.7, 555), "0 MPa", "2275 mm", "10 deg", "0.88 deg", 0.0045),
    ],
)
def test_a_bend_that_calculix_compresses_past_buckling_fails(
    pipe, pressure, radius, angle, rotation, model_strain
):
    bend, loads = Bend(radius=radius, angle=angle), SectionLoads(pressure=pressure)
    result = check_steel(pipe, loads, bend=bend, rotation=rotation, **COMPLETE)
    buckling = result.checks["local_buckling"]
    assert model_strain > buckling.capacity
    assert not buckling.ok
    # It fails under its own pressure too, and not only when it is empty.
    assert moment_rotation(pipe, bend, loads).limit_rotation < Q(rotation)


def test_a_bend_is_also_cycled_from_its_state_at_half_pressure():
    # Gresnigt's section 7.4. The two ratios are regression values, from one pressure at a time.
    given = {
        "pipe": steel(406.4, 6.4, 360),
        "loads": SectionLoads(pressure="7 MPa"),
        "bend": Bend(radius="1219 mm", angle="90 deg"),
        "rotation": "1.95 deg",
        "pressure_range": "7 MPa",
    }
    result, at_full_pressure = check_steel(**given), check_steel(**given, as_published=True)
    cycle = result.checks["alternate_yielding"]
    assert (cycle.ok, cycle.case) == (False, "50% of the pressure")
    assert cycle.ratio == pytest.approx(1.036, abs=5e-4)
    assert at_full_pressure.checks["alternate_yielding"].ok
    assert not result.warnings


def test_the_pressure_at_which_an_elastic_pipe_is_bent_does_not_change_its_cycle():
    # An elastic state has no history, so the two load cases must agree.
    loads = SectionLoads(pressure="6 MPa", earth_load="20 kN/m")
    given = {"curvature": "0.001 1/m", "pressure_range": "4 MPa"}
    worst, full = (check_steel(PIPE, loads, **given, as_published=flag) for flag in (False, True))
    name = "alternate_yielding"
    assert worst.checks[name].ratio == pytest.approx(full.checks[name].ratio)


def test_the_compression_of_the_envelope_by_hand():
    shape = {"radius": "250 mm", "bend_radius": "2500 mm", "relative_rotation": 0.08}
    closing = plastic.closing_compression(
        **shape,
        angle="0.4 rad",
        outside_diameter="500 mm",
        flexibility=Q([8, 1], ""),
        yielding_curvature="0.016 1/m",
        ovalization="10 mm",
    )
    # η·r/R is 0.8%, K_v·r is 0.4%, a/r is 0.04, and the bend is two diameters long.
    assert closing == pytest.approx([1.2 * 0.008 / 4 + 0.004 * (3.5 / 3 + 0.24), 1.6 * 0.008])
    angles = Q([30, 3, 1], "deg")
    opening = plastic.opening_compression(**shape, angle=angles, flexibility=16, plastic_share=0.5)
    assert opening == pytest.approx([0.75 * 0.008 / 2, 0.008, 1.5 * 0.008])


def test_the_least_tension_of_a_short_bend_by_hand():
    shape = {"radius": "250 mm", "bend_radius": "2500 mm", "relative_rotation": 0.08}
    strains = plastic.short_bend_strain(
        **shape,
        angle=Q([18, 18, 18, 2], "deg"),
        flexibility=4,
        sense=[-1, -1, 1, -1],
        plastic_share=[0.5, 0.1, 0.5, 0.5],
    )
    assert strains == pytest.approx(0.008 * np.array([1, 0.5, 1 / 18, 1.9]))


@pytest.mark.parametrize("sense", [1, -1], ids=["closing", "opening"])
@pytest.mark.parametrize(
    ("radii", "angles"),
    [([25, 100, 1e3, 1e5], 10), (12, [0.9, 0.3, 0.03, 1e-4])],
    ids=["wider", "shorter"],
)
def test_a_bend_s_checks_tend_to_those_of_straight_pipe(radii, angles, sense):
    loads, curvature = SectionLoads(earth_load="20 kN/m"), Q(0.01 * sense, "1/m")
    bend = Bend(radius=Q(radii, "m"), angle=Q(angles, "deg"))
    rotation = (curvature * bend.radius * bend.angle).to("deg")
    straight = check_steel(PIPE, loads, curvature=curvature, **COMPLETE)
    result = check_steel(PIPE, loads, bend=bend, rotation=rotation, **COMPLETE)
    assert set(result.checks) == set(straight.checks)
    assert all(np.diff(result.limit_curvature.m) > 0)
    assert result.limit_curvature.m[-1] == pytest.approx(straight.limit_curvature.m, rel=1e-3)
    assert result.moment.m[-1] == pytest.approx(straight.moment.m, rel=1e-3)
    for name, check in straight.checks.items():
        assert result.checks[name].ratio[-1] == pytest.approx(check.ratio, rel=1e-3), name
        assert all(result.checks[name].ratio >= check.ratio), name


@pytest.mark.parametrize("radius", [23.0, 500.0])
def test_a_point_30_mm_off_line_in_60_m_is_almost_straight_pipe(radius):
    section = LoadedSection(radius=0.19845, thickness=0.0095, yield_stress=360e6)
    angle = 2 * math.atan(0.03 / 30)
    bend = LoadedBend(
        section=section, radius=radius, angle=angle, straight_thickness=0.0095, sense=1
    )
    assert bend.nearly_straight
    assert 1 < bend.curvature_factor < 1.06


def test_torsion_does_not_bend_a_nearly_straight_bend_out_of_its_plane():
    bend = Bend(radius="23 m", angle="5 deg")
    result = check_steel(PIPE, SectionLoads(torsion="50 kN*m"), bend=bend, **COMPLETE)
    assert result.sheet.verdict == "PASS"


def test_a_nearly_straight_bend_keeps_its_hoop_factor_and_its_elastic_stiffness():
    bend, loads = Bend(radius="1.2 m", angle="0.9 deg"), SectionLoads(pressure="5 MPa")
    result = check_steel(PIPE, loads, bend=bend, rotation="0.002 deg")
    radius = 0.19845
    hoop = (1.2 - radius / 3) / (1.2 - radius) * 5e6 * radius / 0.0095
    assert result.checks["hoop_stress"].demand.m_as("Pa") == pytest.approx(hoop)
    moment = 210e9 * math.pi * radius**3 * 0.0095 * 0.002 / 0.9 / 1.2
    assert result.moment.m_as("N*m") == pytest.approx(moment, rel=1e-3)


@pytest.mark.parametrize("direction", ["closing", "opening"])
def test_a_nearly_straight_bend_s_check_follows_its_curve(direction):
    bend = Bend(radius="40 m", angle="10 deg")
    curve = moment_rotation(PIPE, bend, direction=direction)
    result = check_steel(PIPE, bend=bend, rotation=curve.rotation)
    assert all(result.ok)
    assert result.moment.m == pytest.approx(curve.moment.m)
    assert result.compressive_strain == pytest.approx(curve.compressive_strain)
    assert check_steel(PIPE, bend=bend, rotation=1.001 * curve.limit_rotation).ok is False
    # Its sharpness is 40 × 0.4064/40, so its curvature counts 1.2032 times.
    straight = moment_curvature(PIPE).limit_curvature.m
    assert abs(curve.limit_curvature.m) == pytest.approx(straight / 1.2032)


def test_an_array_of_both_kinds_of_bend_agrees_with_each_alone():
    def check(radius):
        bend, loads = Bend(radius=Q(radius, "m"), angle="20 deg"), SectionLoads(pressure="5 MPa")
        return check_steel(PIPE, loads, bend=bend, rotation="2.5 deg", pressure_range="5 MPa")

    radii = [2.0, 30.0]
    together = check(radii)
    for index, radius in enumerate(radii):
        alone, sheet = check(radius), together.sheet.case(index)
        assert {name: check.ratio for name, check in sheet.checks.items()} == pytest.approx(
            {name: check.ratio for name, check in alone.checks.items()}
        )
        assert set(sheet.notes) == set(alone.notes)
        assert together.moment.m[index] == pytest.approx(alone.moment.m)
        assert together.limit_rotation.m[index] == pytest.approx(alone.limit_rotation.m)
        assert together.mechanism[index] == alone.mechanism
