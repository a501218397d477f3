"""What no method here covers must not read as a rating, or as ready."""

import json
import math
from dataclasses import replace

import pytest

import culvertjoints as cj
from culvertjoints.cases.encode import encode
from tests.sheets import assert_sound

SAND = cj.Burial(cover="6 ft", embedment="Class II 95%")


@pytest.mark.parametrize("pipe", ["24 in HDPE", "18 in plain concrete"])
def test_an_unknown_strength_gives_no_finite_factor(pipe):
    rating = cj.rate_culvert(pipe, SAND, vehicles="EV3")
    assert rating.factors["EV3"] == rating.safe_loads["EV3"].m_as("kip") == math.inf
    answer = json.loads(json.dumps(encode(rating), allow_nan=False))
    assert answer["factors"] == {"EV3": "inf"}


def test_concrete_that_has_deflected_is_unrated():
    cracked = cj.Condition(deflection="10 %")
    rating = cj.rate_culvert("36 in RCP class III", SAND, condition=cracked, vehicles="EV3")
    assert rating.unrated == ("barrel", "joint")
    assert "Settle the warnings" in rating.sheet.scope


def test_a_buried_pipe_arch_is_not_ready_on_an_assumed_soil():
    def limits(burial):
        search = {"shallowest": "4 ft", "deepest": "8 ft", "condition": cj.Condition()}
        return cj.cover_limits("57 x 38 CSPA 12 ga helical", burial, **search)

    known = replace(SAND.embedment, bearing_capacity="4000 psf")
    assert not limits(SAND).ready
    barrel_only = limits(replace(SAND, embedment=known))
    assert barrel_only.ready
    assert "Every check" not in barrel_only.summary()


def test_a_table_of_barrels_is_not_ready_for_tender():
    table = cj.fill_height_table("RCP", SAND, sizes=["36 in"], grades=["III"])
    assert table.ready
    assert "tender" not in table.summary()


def test_a_footing_that_pushes_from_the_side_is_warned_of():
    # Beside the pipe; below it; far from it; and well above it.
    offsets, depths = cj.Q([3.2, 3.2, 12, 3.2], "ft"), cj.Q([6.5, 10, 6.5, 0], "ft")
    footing = cj.Footing(load="100 kip", length="5 ft", width="5 ft", offset=offsets, depth=depths)
    result = cj.check_barrel("12 in PVC", replace(SAND, footings=[footing]))
    assert list(result.verdict) == ["INCOMPLETE", "PASS", "PASS", "PASS"]


def test_a_trench_does_not_relieve_a_footing_on_a_band():
    footing = cj.Footing(load="100 kip", length="4 ft", width="4 ft")

    def added_shear(arching):
        def shear(footings):
            burial = replace(SAND, arching=arching, footings=footings)
            result = cj.check_culvert("36 in CSP 16 ga", burial, vehicle=None)
            return result.joint_demand.shear.m_as("lbf")

        return shear([footing]) - shear([])

    assert added_shear(cj.Trench(width="5 ft")) == pytest.approx(added_shear(None), rel=0.02)


def test_a_trench_does_not_relieve_a_footing_on_a_metal_ring():
    footing = cj.Footing(load="100 kip", length="4 ft", width="4 ft")

    def added_load(arching):
        burials = (replace(SAND, arching=arching, footings=some) for some in ([footing], []))
        loaded, bare = (cj.check_barrel("36 in CSP 16 ga", burial) for burial in burials)
        assert_sound(loaded.sheet)
        return (loaded.earth_load - bare.earth_load).m

    assert added_load(cj.Trench(width="5 ft")) == pytest.approx(added_load(None))


def test_a_bore_must_hold_the_rise_of_a_tall_ellipse():
    burial = cj.Burial(cover="12 ft", arching=cj.Jacked(bore="5 ft"))
    with pytest.raises(cj.InputError, match="bore: must be at least"):
        cj.check_barrel("48 in equivalent VERCP class III", burial)


def test_cohesion_under_water_is_warned_of():
    bore = cj.Jacked(bore="5 ft", cohesion=cj.Q([0, 100], "psf"))
    burial = cj.Burial(cover="30 ft", arching=bore, water_table="20 ft")
    [warning] = cj.check_barrel("48 in RCP class IV", burial).warnings
    assert warning.endswith("or leave it out. (1 of 2 cases)")


def test_a_choice_opens_with_the_pipes_that_are_ready():
    options = cj.select_pipe("8 in", SAND)
    opening = options.sheet.headline
    assert opening.startswith("Ready for tender: ")
    assert "Not ready: " in opening
    assert opening[:40] in options.summary().splitlines()[3]


def test_a_specification_says_yes_and_no():
    pad = cj.Vehicle.outrigger("40 kip", "3 ft", "3 ft")
    lines = cj.check_culvert("36 in RCP class V", SAND, vehicle=pad).sheet.specification()
    assert {"Traffic: impact applies, no.", "Traffic: stands for hours, yes."} <= set(lines)
