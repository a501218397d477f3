"""What must hold of the barrel, the cover limits and the whole culvert, for every kind of pipe.

The same properties of joints and lines are tested beside those.
"""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import culvertjoints as cj
from culvertjoints import Q
from tests.samples import PROFILE_WALL, csp, rcp

JOINT = cj.Joint(kind="release", shear_capacity="20 kip", rotation_capacity="2 deg")
PIPES = [
    rcp(18, 23, "III"),
    rcp(84, 100, "II"),
    csp(48, seam="single riveted"),
    replace(PROFILE_WALL, flexural_rigidity="300 kN*m^2", length="20 ft"),
    cj.standard_pipe("12 in PVC SDR 35"),
]
pipes = st.sampled_from(PIPES)


def feet(low, high):
    return st.floats(low, high).map(lambda value: Q(value, "ft"))


def wheels(kips):
    load = kips.map(lambda value: Q(value, "kip"))
    sizes = {"length": feet(0.5, 8), "width": feet(0.5, 4)}
    return st.builds(cj.Wheel, load=load, position=feet(-8, 8), offset=feet(-5, 5), **sizes)


loaded = wheels(st.floats(1, 40))
vehicles = st.sampled_from([cj.HL93, cj.HS20_TRUCK]) | loaded.map(lambda w: cj.Vehicle(wheels=[w]))
burials = st.builds(
    cj.Burial,
    cover=feet(1, 3) | feet(3, 25),
    embedment=st.builds(cj.Embedment, soil_class=st.just("II"), compaction=st.floats(85, 95)),
    arching=st.sampled_from(
        [None, cj.Trench(width="11 ft"), cj.Embankment(settlement_ratio=0.5, projection_ratio=0.7)]
    ),
)


def whole(pipe, burial, **options):
    return cj.check_culvert(pipe, burial, JOINT, **options)


procedures = st.sampled_from([cj.check_barrel, whole])


def ratios(result):
    return {name: check.ratio for name, check in result.checks.items()}


def assert_none_falls(before, after):
    for name, ratio in ratios(before).items():
        assert after.checks[name].ratio >= ratio * (1 - 1e-9), name


def with_wheel(vehicle, wheel):
    return replace(vehicle, wheels=[*vehicle.wheels, wheel])


@given(procedures, pipes, burials, vehicles)
def test_no_ratio_falls_when_a_vehicle_is_added(check, pipe, burial, vehicle):
    assert_none_falls(check(pipe, burial, vehicle=None), check(pipe, burial, vehicle=vehicle))


@given(procedures, pipes, burials, vehicles, loaded)
def test_no_ratio_falls_when_a_wheel_is_added(check, pipe, burial, vehicle, wheel):
    more = with_wheel(vehicle, wheel)
    assert_none_falls(check(pipe, burial, vehicle=vehicle), check(pipe, burial, vehicle=more))


@given(procedures, pipes, burials, feet(-2, 15), st.sampled_from(["water_table", "surcharge"]))
def test_no_ratio_falls_when_water_or_a_surcharge_is_added(check, pipe, burial, height, name):
    load = height if name == "water_table" else abs(height) * Q("120 pcf")
    assert_none_falls(check(pipe, burial), check(pipe, replace(burial, **{name: load})))


@given(procedures, pipes, burials, vehicles, wheels(st.just(0)))
def test_a_weightless_wheel_changes_nothing(check, pipe, burial, vehicle, wheel):
    before, after = (check(pipe, burial, vehicle=v) for v in (vehicle, with_wheel(vehicle, wheel)))
    assert ratios(after) == pytest.approx(ratios(before), rel=1e-9)


STRONGER = [
    (PIPES[0], {"pipe_class": "IV"}),
    (PIPES[2], {"yield_stress": "40 ksi", "tensile_strength": "55 ksi"}),
    (PIPES[2], {"seam": "double riveted"}),
    (
        PIPES[3],
        {
            "material": cj.Material(
                name="PP",
                short_term_modulus="175 ksi",
                long_term_modulus="28 ksi",
                tension_strain_limit="3 %",
                compression_strain_limit="4 %",
            )
        },
    ),
]


@given(procedures, st.sampled_from(STRONGER), burials)
def test_more_capacity_never_raises_a_ratio(check, pair, burial):
    pipe, fields = pair
    assert_none_falls(check(replace(pipe, **fields), burial), check(pipe, burial))


def assert_within(narrow, wide):
    if narrow.found:
        assert wide.minimum.m <= narrow.minimum.m + 2e-6
        assert wide.maximum.m >= narrow.maximum.m - 2e-6


@settings(max_examples=4)
@given(pipes, burials, vehicles, feet(-2, 15))
def test_the_covers_that_pass_never_widen_when_a_load_is_added(pipe, burial, vehicle, water_table):
    empty, driven = (cj.cover_limits(pipe, burial, JOINT, vehicle=v) for v in (None, vehicle))
    wet = cj.cover_limits(pipe, replace(burial, water_table=water_table), JOINT, vehicle=vehicle)
    assert_within(driven, empty)
    assert_within(wet, driven)


@settings(max_examples=5)
@given(st.sampled_from(STRONGER), burials)
def test_the_covers_that_pass_never_narrow_with_more_capacity(pair, burial):
    pipe, fields = pair
    assert_within(cj.cover_limits(pipe, burial), cj.cover_limits(replace(pipe, **fields), burial))
