"""Loads that are not highway traffic: footings, outriggers and tracks."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import dblquad

import culvertjoints as cj
from tests.samples import bedding, patch

SAND = cj.Burial(cover="4 ft", embedment="Class II 95%")
GASKET = cj.Joint(kind="release", shear_capacity="60 kip", rotation_capacity="2 deg")
FOOTING = cj.Footing(load="55 kip", length="4 ft", width="4 ft")
RCP = cj.standard_pipe("36 in RCP class III")


def ratios(pipe, burial):
    result = cj.check_culvert(pipe, burial, GASKET, vehicle=None)
    return {name: check.ratio for name, check in result.checks.items()}


def test_the_ring_takes_a_footings_stress_as_a_lasting_surcharge():
    """The stress at the crown is Boussinesq's point load, integrated numerically."""
    share, _ = dblquad(
        lambda y, x: 3 * 4**3 / (2 * np.pi * (x**2 + y**2 + 4**2) ** 2.5), -2, 2, -2, 2
    )
    surcharge = cj.Q(share * 55 / 16, "ksf")
    under_footing = cj.check_barrel("12 in PVC", replace(SAND, footings=[FOOTING]))
    under_surcharge = cj.check_barrel("12 in PVC", replace(SAND, surcharge=surcharge))
    for name, check in under_surcharge.checks.items():
        assert under_footing.checks[name].ratio == pytest.approx(check.ratio), name


@pytest.mark.parametrize(
    ("pipe", "arching"),
    [
        (RCP, None),
        (RCP, cj.Trench(width="6 ft")),
        (RCP, cj.Embankment(settlement_ratio=0.7, projection_ratio=0.7)),
        ("48 in CSP 14 ga", None),
        ("12 in PVC", None),
    ],
)
def test_a_very_wide_footing_is_a_surcharge_and_a_distant_one_nothing(pipe, arching):
    random = np.random.default_rng(21)
    burial = replace(SAND, cover=cj.Q(random.uniform(2, 20, 3), "ft"), arching=arching)
    pressure, side = cj.Q(random.uniform(100, 2000, 3), "psf"), cj.Q("2000 ft")
    wide = cj.Footing(load=pressure * side**2, length=side, width=side)
    for footing, surcharge in ((wide, pressure), (replace(FOOTING, offset="400 ft"), None)):
        found = ratios(pipe, replace(burial, footings=[footing]))
        for name, ratio in ratios(pipe, replace(burial, surcharge=surcharge)).items():
            assert found[name] == pytest.approx(ratio, rel=1e-3), name


def test_a_building_beside_a_pipe_loads_it_less_the_further_it_stands():
    wall = cj.Footing(
        load="400 kip", length="40 ft", width="3 ft", depth="2 ft", offset=cj.Q([4, 8, 16], "ft")
    )
    found, alone = ratios(RCP, replace(SAND, footings=[wall])), ratios(RCP, SAND)
    for name in ("d_load", "shear", "rotation", "barrel_moment"):
        assert np.all(np.diff([*found[name], alone[name]]) < 0), name


def test_a_footing_that_may_be_absent_does_not_hold_a_pipe_down():
    flooded = replace(SAND, water_table="4 ft")
    held = ratios("48 in CSP 14 ga", replace(flooded, footings=[FOOTING]))
    assert held["buoyancy"] == pytest.approx(ratios("48 in CSP 14 ga", flooded)["buoyancy"])


@pytest.mark.parametrize(("length", "most"), [(1.5, 1.5), (30, 1.2)])
def test_a_joint_takes_a_footing_that_stands_over_the_step_in_the_bedding(length, most):
    """The footing's load is put on a line, at many places near a step at several places.

    The line is linear, so each result is the sum of those of short patches.
    """
    burial = cj.Burial(cover="0.7 m", arching=1)
    size = cj.Q(length, "m")
    footing = cj.Footing(load=cj.Q("300 kPa") * size**2, length=size, width=size)
    options = {"vehicle": None, "method": "beam", "factors": cj.LoadFactors(earth=1)}
    pipe = cj.RigidPipe(inside_diameter="0.9 m", outside_diameter="1.1 m", length="2.4 m")
    earth = cj.check_joint(pipe, burial, GASKET, **options).earth_load.m_as("N/m")
    found = cj.check_joint(pipe, replace(burial, footings=[footing]), GASKET, **options)

    edges = np.linspace(0, 14.4, 37)
    ends = np.linspace(4, 11, 36)
    centers = np.concatenate([ends - length / 2, ends + length / 2])
    intensities = earth + cj.loads.footing_line_load.si(
        load=3e5 * length**2,
        length=length,
        width=length,
        depth=0.7,
        span=1.1,
        stretch=0.4,
        position=edges[:-1, None] + 0.2 - centers,
    )
    worst = np.zeros(2)
    for step in (7.2, 8.8):
        stiffer = bedding(step, 14.4, 60)
        line = cj.Line(pipe=pipe, joint=GASKET, burial=burial, segments=6, bedding=[stiffer])
        joints = [cj.analyze_line(line, [patch(x, x + 0.4, 1e-3)]).joints for x in edges[:-1]]
        units = np.array([[one.shear.m[2], one.rotation.m[2]] for one in joints])
        worst = np.maximum(worst, np.abs(units.T @ intensities).max(axis=1))
    shares = np.array([found.shear.m, found.rotation.m]) / worst
    assert np.all((shares >= 1) & (shares < most)), shares


def test_a_line_takes_a_footing_as_its_culvert_does():
    burial = replace(SAND, footings=[FOOTING])
    line = cj.check_line(cj.Line(pipe=RCP, joint=GASKET, burial=burial, segments=6), vehicle=None)
    found = {name: check.ratio for name, check in line.checks.items()}
    assert found == pytest.approx(ratios(RCP, burial), rel=0.01)


def test_an_outrigger_has_no_impact_and_no_multiple_presence():
    """By hand: a 2 ft pad spreads through 2 ft of fill at 1.25, and widens by 0.06 x 3 ft."""
    pad, burial = ("43.2 kip", "24 in", "24 in"), cj.Burial(cover="2 ft")
    outrigger = cj.check_barrel(RCP, burial, vehicle=cj.Vehicle.outrigger(*pad))
    assert outrigger.live_pressure.m_as("ksf") == pytest.approx(43.2 / (4.5 * 4.68))
    wheel = cj.Vehicle.wheel(load=pad[0], length=pad[1], width=pad[2])
    as_wheel = cj.check_barrel(RCP, burial, vehicle=wheel)
    allowances = 1.2 * (1 + 0.33 * 0.75)
    assert as_wheel.live_load.m == pytest.approx(allowances * outrigger.live_load.m)
    # PPI's fire truck presses with 75 psi, which is this load on this pad.
    assert cj.check_barrel(RCP, burial, vehicle="fire truck").d_load == outrigger.d_load


def test_an_outriggers_mat_may_lie_either_way():
    sides = cj.Q([2, 8], "ft")
    mat = cj.Vehicle.outrigger("80 kip", sides, sides[::-1])
    result = cj.check_culvert("72 in RCP class III", cj.Burial(cover="2 ft"), GASKET, vehicle=mat)
    for check in result.checks.values():
        assert check.ratio[0] == pytest.approx(check.ratio[1])


def test_a_standing_load_on_plastic_gets_the_long_term_modulus():
    outrigger = cj.Vehicle.outrigger("40 kip", "2 ft", "2 ft")

    def strain(vehicle, **criteria):
        options = {"vehicle": vehicle, "criteria": cj.BarrelCriteria(**criteria)}
        return cj.check_barrel("12 in PVC", SAND, **options).checks["thrust"].demand

    brief, lasting = strain(replace(outrigger, standing=False)), strain(outrigger)
    # AASHTO gives PVC 400 ksi at first and 140 ksi after 50 years.
    assert (lasting - strain(None)) / (brief - strain(None)) == pytest.approx(400 / 140)
    assert brief < strain(outrigger, live_load_modulus="300 ksi") < lasting


def test_tracks_enter_the_table_of_least_cover_with_the_axle_that_loads_the_pipe_as_much():
    burial, pipe = replace(SAND, cover="2 ft"), "48 in CSP 16 ga"
    tracks = cj.Vehicle.tracked(cj.Q([50, 300], "kip"), "12 ft", "31.5 in", "8 ft")
    result = cj.check_barrel(pipe, burial, vehicle=tracks)
    assert result.verdict[0] == "PASS"
    assert result.checks["minimum_cover"].ok.tolist() == [True, False]
    # By hand: half the weight, with impact and no multiple presence, spread at 1.15.
    area = (12 + 2.3) * (31.5 / 12 + 2.3 + 0.24)
    assert result.live_pressure.m_as("ksf")[0] == pytest.approx(25 * (1 + 0.33 * 0.75) / area)


def test_every_procedure_takes_a_rating_vehicle_by_name():
    named, line = {"vehicle": "SU7"}, cj.Line(pipe=RCP, joint=GASKET, burial=SAND, segments=3)
    for result in (
        cj.check_barrel(RCP, SAND, **named),
        cj.check_joint(RCP, SAND, GASKET, **named),
        cj.check_line(line, **named),
        cj.cover_limits("48 in CSP 14 ga", SAND, **named),
    ):
        assert "SU7" in result.sheet.text()
