"""The rating vehicles, outriggers, tracks, and a vehicle scaled by a factor."""

import dataclasses
import pickle

import pytest

import culvertjoints as cj
from culvertjoints import InputError, Q, Vehicle, loads
from culvertjoints.inputs.vehicle import FIRE_TRUCK, RATING_VEHICLES, vehicle_named

PIPE = {"cover": "2 ft", "inside_diameter": "36 in"}


def test_the_rating_vehicles_have_their_published_weights_and_wheelbases():
    tons = [vehicle.gross_weight.m_as("kip") / 2 for vehicle in RATING_VEHICLES]
    assert tons == pytest.approx([36, 25, 36, 40, 27, 31, 34.75, 38.75, 28.75, 43])
    feet = [vehicle.axles[-1].position.m_as("ft") for vehicle in RATING_VEHICLES]
    assert feet == pytest.approx([28, 19, 41, 54, 18, 22, 26, 30, 15, 19])


def test_each_is_found_by_its_name_however_it_is_spaced():
    for vehicle in (*RATING_VEHICLES, FIRE_TRUCK):
        assert vehicle_named(vehicle.name) is vehicle
        assert vehicle_named(vehicle.name.upper().replace(" ", "-")) is vehicle


def test_an_outrigger_has_neither_impact_nor_multiple_presence():
    # By hand: 43.2 kip over (2 + 2.3) ft by (2 + 2.3 + 0.18) ft.
    for vehicle in (Vehicle.outrigger("43.2 kip", "24 in", "24 in"), FIRE_TRUCK):
        pressure = loads.vehicle_pressure(vehicle=vehicle, **PIPE)
        assert pressure.m_as("psf") == pytest.approx(43200 / (4.3 * 4.48))
        assert vehicle.standing
        assert not vehicle.highway


def test_tracks_have_impact_but_no_multiple_presence():
    # By hand: one track's 25 kip with 24.75% impact, over (12 + 2.3) ft by (2.625 + 2.48) ft.
    tracks = Vehicle.tracked("50 kip", "12 ft", "31.5 in", "8 ft")
    pressure = loads.vehicle_pressure(vehicle=tracks, **PIPE)
    assert pressure.m_as("psf") == pytest.approx(25000 * 1.2475 / (14.3 * 5.105))
    assert [wheel.offset.m_as("ft") for wheel in tracks.wheels] == pytest.approx([-4, 4])
    assert pickle.loads(pickle.dumps(tracks)) == tracks


def test_tracks_may_not_overlap():
    with pytest.raises(InputError, match=r"^gauge"):
        Vehicle.tracked("50 kip", "12 ft", "31.5 in", "8 in")


def test_alternatives_must_take_the_same_allowances():
    with pytest.raises(InputError, match=r"alternatives\[0\].multiple_presence"):
        dataclasses.replace(cj.HS20_TRUCK, alternatives=[FIRE_TRUCK])


def test_a_scaled_vehicle_scales_its_lane_and_its_alternatives_and_keeps_its_name():
    factors = [0, 0.5, 3]
    scaled = cj.HL93.scaled(factors)
    assert (scaled.name, scaled.highway) == ("HL-93", True)
    # The truck governs under 2 ft, and the tandem under 8 ft.
    site = {"cover": Q([[2], [8]], "ft"), "inside_diameter": "36 in"}
    whole = loads.vehicle_pressure(vehicle=cj.HL93, **site).m_as("Pa")
    pressures = loads.vehicle_pressure(vehicle=scaled, **site).m_as("Pa")
    assert pressures == pytest.approx(whole * factors)
    with pytest.raises(InputError, match=r"^factor"):
        cj.HL93.scaled(-1)
