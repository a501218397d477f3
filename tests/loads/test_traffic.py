import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from culvertjoints import HL93_TANDEM, HL93_TRUCK, Axle, InputError, Q, Vehicle, Wheel, loads
from culvertjoints.inputs.vehicle import COOPER_E80, HS20_TRUCK, Railway

BARE = {"impact": False, "multiple_presence": False, "lane_load": False}


def pressure(vehicle, cover, diameter=3, **options):
    cover = cover if isinstance(cover, str) else Q(cover, "ft")
    return loads.vehicle_pressure(
        vehicle=vehicle, cover=cover, inside_diameter=Q(diameter, "ft"), **options
    ).m_as("psf")


def ppi_pressure(wheel, axle_spacing, cover, diameter):
    """PPI 7.13 to 7.20 as printed, in pounds and feet."""
    length, width = 10 / 12 + 1.15 * cover, 20 / 12 + 1.15 * cover + 0.06 * diameter
    if cover > (6 - 20 / 12 - 0.06 * diameter) / 1.15:
        wheel, width = 2 * wheel, width + 6
    if cover > (axle_spacing - 10 / 12) / 1.15:
        wheel, length = 2 * wheel, length + axle_spacing
    return wheel * max(1 + 0.33 * (1 - 0.125 * cover), 1) * 1.2 / (length * width) + 64


@given(st.floats(1, 25), st.floats(1, 10))
def test_truck_and_tandem_follow_ppi(cover, diameter):
    for vehicle, wheel, spacing in ((HL93_TRUCK, 16000, 14), (HL93_TANDEM, 12500, 4)):
        expected = ppi_pressure(wheel, spacing, cover, diameter)
        assert pressure(vehicle, cover, diameter) == pytest.approx(expected)


def test_the_tandem_overtakes_the_truck_near_66_inches():
    """PPI 7.4.3 says "about 66 in."."""
    assert pressure(HL93_TRUCK, "62 in") > pressure(HL93_TANDEM, "62 in")
    assert pressure(HL93_TRUCK, "70 in") < pressure(HL93_TANDEM, "70 in")


def test_interaction_depths():
    wheels = loads.interaction_depth(spacing="6 ft", patch="20 in", inside_diameter="3 ft")
    axles = loads.interaction_depth(spacing="4 ft", patch="10 in")
    assert wheels.m_as("ft") == pytest.approx((6 - 20 / 12 - 0.18) / 1.15)
    assert axles.m_as("ft") == pytest.approx((4 - 10 / 12) / 1.15)


@given(st.floats(0, 15), st.floats(-8, 8), st.floats(-8, 8), st.floats(0, 20))
def test_another_wheel_never_lowers_the_pressure(cover, x, y, kips):
    extra = Wheel(load=Q(kips, "kip"), position=Q(x, "ft"), offset=Q(y, "ft"), width="3 ft")
    more = Vehicle(axles=HL93_TANDEM.axles, wheels=[extra])
    assert pressure(more, cover, **BARE) >= pressure(HL93_TANDEM, cover, **BARE) * (1 - 1e-8)


def test_four_wheel_aircraft_gear():
    """One strut of PPI Figure 7.19, whose wheels all overlap under 5 ft."""
    axles = [
        Axle(load="117 kip", position=x, track="46.8 in", length="12.6 in", width="21 in")
        for x in ("0 in", "56.5 in")
    ]
    area = ((56.5 + 12.6) / 12 + 5.75) * ((46.8 + 21) / 12 + 5.75 + 0.18)
    assert pressure(Vehicle(axles=axles), 5, **BARE) == pytest.approx(234_000 / area)


def test_load_does_not_spread_under_less_than_a_foot():
    assert pressure(HL93_TRUCK, 0.99, **BARE) == pytest.approx(80 * 144)
    spread = 16000 / ((10 / 12 + 1.15) * (20 / 12 + 1.15 + 0.18))
    for cover in ("1 ft", "12 in", "0.3048 m", "304.8 mm"):
        assert pressure(HL93_TRUCK, cover, **BARE) == pytest.approx(spread)


def test_allowances_as_values_and_as_switches():
    bare = pressure(HL93_TRUCK, 2, **BARE)
    assert pressure(HL93_TRUCK, 2, impact=0, multiple_presence=1, lane_load="0 psf") == bare
    assert pressure(HL93_TRUCK, 2, impact="10 %") == pytest.approx(bare * 1.1 * 1.2 + 64)
    assert pressure(HS20_TRUCK, 2) == pytest.approx(pressure(HL93_TRUCK, 2) - 64)
    on = dict.fromkeys(BARE, True)
    assert pressure(HS20_TRUCK, 2, **on) == pytest.approx(pressure(HL93_TRUCK, 2))
    with pytest.raises(InputError, match="impact"):
        pressure(HL93_TRUCK, 2, impact=1.33)
    with pytest.raises(InputError, match="lane_load"):
        pressure(HL93_TRUCK, 2, lane_load="-1 psf")


def test_h_and_hs_series():
    def kips(vehicle):
        return [axle.load.m_as("kip") for axle in vehicle.axles]

    assert kips(Vehicle.h_series(15)) == pytest.approx([6, 24])
    assert kips(Vehicle.hs_series(25)) == pytest.approx([10, 40, 40])
    assert Vehicle.hs_series(25).name == "HS-25"


def test_arrays_in_the_vehicle_agree_with_scalars():
    def vehicle(spacing):
        return Vehicle(axles=[Axle(load="20 kip"), Axle(load="30 kip", position=Q(spacing, "ft"))])

    spacings, covers = [-9.0, 2.0, 5.0], np.array([[1.5], [4], [12]])
    expected = [[pressure(vehicle(s), cover) for s in spacings] for cover in covers[:, 0]]
    assert pressure(vehicle(spacings), covers) == pytest.approx(np.array(expected))


def test_cooper_e80():
    """PPI Table 7.13."""
    covers = [2, 3.5, 5, 8, 10, 12, 15, 20, 25, 25.1]
    expected = [3800, 3100, 2400, 1600, 1100, 800, 600, 300, 100, 0]
    assert pressure(COOPER_E80, covers) == pytest.approx(expected)
    for cover in ("2 ft", "24 in", "0.6096 m"):
        assert pressure(COOPER_E80, cover) == pytest.approx(3800)
    with pytest.raises(InputError, match="cover: must be at least 2"):
        pressure(COOPER_E80, 1.9)


@pytest.mark.parametrize("option", [{"impact": 0.5}, {"lane_load": True}, {"multiple_presence": 2}])
def test_a_railway_takes_no_allowances(option):
    with pytest.raises(InputError, match=next(iter(option))):
        pressure(COOPER_E80, 3, **option)


def test_a_railway_needs_a_table():
    with pytest.raises(InputError, match="pressures"):
        Railway(pressures=[])


def test_a_railway_accepts_leaving_out_what_it_does_not_have():
    """PPI Table 7.13."""
    at = {"vehicle": COOPER_E80, "cover": "5 ft", "inside_diameter": "2 ft"}
    pressure = loads.vehicle_pressure(**at, lane_load=False, multiple_presence=False)
    assert pressure.m_as("psf") == pytest.approx(2400)


def test_an_impact_factor_is_not_taken_for_a_fraction():
    with pytest.raises(InputError, match="impact"):
        loads.crown_pressure(load="1 kN", length="1 m", width="1 m", impact=1.33)
