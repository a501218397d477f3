"""Each check of the barrel in its worst load case.

The expected values are those that release 0.1.0 gives when it is run on the governing case alone,
unless a test says otherwise.
"""

import math
from dataclasses import replace

import pytest

import culvertjoints as cj
from culvertjoints import Burial, check_barrel
from tests.samples import PROFILE_WALL, RELEASE, SAND, csp, noted, rcp
from tests.sheets import assert_sound

PAD = cj.Vehicle.wheel(load="273.5 kip", length="8 ft", width="8 ft")
DROPPED = cj.BarrelCriteria(drop_deep_live_load=True)


def test_tension_is_worst_on_the_empty_road():
    result = check_barrel(PROFILE_WALL, Burial(cover="2 ft", embedment=SAND))
    check = result.checks["tension"]
    assert (check.ratio, check.case) == (pytest.approx(1.091, abs=5e-4), "no traffic")
    assert result.sheet.verdict == "FAIL"
    assert "no traffic" in str(result)


def test_deflection_is_worst_when_the_water_is_at_the_crown():
    soil = cj.Embedment(soil_class="II", compaction=85)
    burial = Burial(cover="7.5 ft", water_table="8.5 ft", embedment=soil)
    by_truck = check_barrel(PROFILE_WALL, burial, vehicle=cj.HL93_TRUCK).checks["deflection"]
    assert by_truck.ratio == pytest.approx(1.134, abs=5e-4)
    # At this depth the tandem gives a little more than the truck.
    result = check_barrel(PROFILE_WALL, burial)
    check = result.checks["deflection"]
    assert (check.ratio, check.case) == (
        pytest.approx(1.144, abs=5e-4),
        "HL-93, water at the crown",
    )
    assert result.deflection == check.demand
    assert_sound(result.sheet)


def test_a_surcharge_does_not_relieve_tension():
    bare = Burial(cover="2 ft", embedment=SAND)
    results = (check_barrel(PROFILE_WALL, b) for b in (bare, replace(bare, surcharge="900 psf")))
    without, loaded = (result.checks["tension"] for result in results)
    assert (loaded.ratio, loaded.case) == (without.ratio, "no traffic, no surcharge")


def test_the_tandem_governs_large_pipe():
    result = check_barrel(rcp(96, 114, "I"), Burial(cover="2 ft", installation=3))
    assert result.d_load.m_as("lbf/ft/ft") == pytest.approx(859, abs=0.5)
    assert "design tandem" in str(result)
    assert result.ok is False


def test_a_track_that_drives_along_the_pipe_is_turned():
    """Turned, it is the track with its length and width exchanged."""

    def load(direction, length, width):
        track = cj.Vehicle.wheel(load="15 kip", length=length, width=width)
        pipe, burial = rcp(96, 114), Burial(cover="2 ft")
        return check_barrel(pipe, burial, vehicle=track, direction=direction).live_load.m

    lengthwise = load("across", "5 ft", "1 ft")
    assert load("across", "1 ft", "5 ft") < 0.6 * lengthwise
    assert [load(way, "1 ft", "5 ft") for way in ("along", "both")] == pytest.approx(
        [lengthwise] * 2
    )


def test_only_highway_traffic_is_dropped_at_depth():
    pipe, burial = rcp(48, 58, "I"), Burial(cover="8.1 ft")
    result = check_barrel(pipe, burial, vehicle=PAD, criteria=DROPPED)
    assert result.d_load.m_as("lbf/ft/ft") == pytest.approx(1175, abs=0.5)
    assert noted(result, "is not dropped")
    assert check_barrel(pipe, burial, criteria=DROPPED).d_load.m_as("psf") == pytest.approx(
        679, abs=0.5
    )


@pytest.mark.parametrize(
    ("fields", "relieved"),
    [
        ({"soil_class": "IV", "compaction": 85}, False),
        ({"soil_class": "IV", "compaction": 95}, False),
        ({"soil_class": "II", "compaction": 90}, False),
        ({"soil_class": "I", "compaction": "dumped"}, False),
        ({"constrained_modulus": "700 psi"}, False),
        ({"soil_class": "II", "compaction": 95}, True),
        ({"soil_class": "I", "compaction": "compacted"}, True),
        ({"constrained_modulus": "3000 psi"}, True),
    ],
)
def test_a_trench_relieves_metal_pipe_only_in_firm_side_fill(fields, relieved):
    """Hsu Eq. 3b, against the weight of the prism."""
    burial = Burial(
        cover="40 ft", arching=cj.Trench(width="5.5 ft"), embedment=cj.Embedment(**fields)
    )
    depth = 5.5 * (1 - math.exp(-0.26 * 40 / 5.5)) / 0.26 if relieved else 40
    result = check_barrel(csp(36, 0.109, "3 x 1"), burial)
    assert noted(result, "does not relieve") != relieved
    load = next(s.value for s in result.sheet.steps if s.description == "Marston's earth load")
    assert load.m_as("lbf/ft") == pytest.approx(120 * depth * 38 / 12)


def test_the_deflection_in_a_trench_of_poor_soil_is_that_of_the_prism():
    soil = cj.Embedment(soil_class="IV", compaction=85)
    burial = Burial(cover="40 ft", arching=cj.Trench(width="5.5 ft"), embedment=soil)
    # 1.18 with the coated thickness, which the base metal's thinner wall raises.
    coated = replace(csp(36, 0.109, "3 x 1"), thickness="0.1085 in")
    assert check_barrel(coated, burial).checks["deflection"].ratio == pytest.approx(1.18, abs=0.01)
    assert not check_barrel(csp(36, 0.109, "3 x 1"), burial).checks["deflection"].ok


@pytest.mark.parametrize(
    "arching", [cj.Embankment(settlement_ratio=0.7, projection_ratio=0.7), cj.Trench(width="12 ft")]
)
def test_marstons_load_on_a_joint_takes_in_the_soil_down_to_the_springline(arching):
    """NCHRP 190 F.41 counts γ·D_o·D_o/2 below the crown."""
    pipe, burial = rcp(96, 114), Burial(cover="2 ft", arching=arching)
    on_crown = check_barrel(pipe, burial, vehicle=None).earth_load.m_as("lbf/ft")
    on_joint = cj.check_joint(pipe, burial, RELEASE).earth_load.m_as("lbf/ft")
    assert 1.3 * on_crown == pytest.approx(3086, abs=0.5)
    assert on_joint == pytest.approx(1.3 * (on_crown + 120 * 9.5**2 / 2))
