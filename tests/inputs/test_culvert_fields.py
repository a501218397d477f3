"""Gauges, metals, names that broadcast, drawing spellings and vehicles."""

import json
import pickle
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.cases.decode import decode
from culvertjoints.cases.encode import encode
from culvertjoints.inputs.vehicle import vehicle_named

STEEL = cj.CorrugatedMetalPipe(inside_diameter="48 in", corrugation="2-2/3 x 1/2", gauge=16)
CONCRETE = cj.RigidPipe(inside_diameter="24 in", outside_diameter="30 in", length="8 ft")
BURIAL = cj.Burial(cover="2 ft")
AXLE = cj.Axle(load="10 kip")


def through_a_case(given, without=()):
    data = json.loads(json.dumps(encode(given)))
    return decode({k: v for k, v in data.items() if k not in without}, [type(given)], "input", {})


def through_a_pickle(given):
    return pickle.loads(pickle.dumps(given))


COPIES = [replace, through_a_case, through_a_pickle]


@pytest.mark.parametrize("copy", COPIES)
def test_aluminum_never_takes_the_modulus_of_steel(copy):
    pipe = copy(replace(copy(STEEL), metal="Aluminium"))
    assert pipe.modulus.m_as("ksi") == 10_000
    assert pipe.si.modulus == pytest.approx(68.95e9, rel=1e-4)


@pytest.mark.parametrize("copy", [replace, through_a_pickle])
def test_a_modulus_that_was_left_out_follows_the_metal_back(copy):
    assert replace(copy(replace(STEEL, metal="aluminum")), metal="steel") == STEEL


@pytest.mark.parametrize("metal", ["steel", "aluminum"])
def test_a_given_modulus_stays(metal):
    assert replace(STEEL, metal=metal, modulus="10000 ksi").modulus.m_as("ksi") == 10_000
    assert replace(STEEL, metal=metal, modulus="70 GPa").si.modulus == 70e9


@pytest.mark.parametrize("thickness", ["0.064 in", "1.6 mm", "1.63 mm", "0.0598 in"])
def test_a_thickness_may_stand_beside_its_gauge(thickness):
    assert replace(STEEL, thickness=thickness).gauge == 16


@pytest.mark.parametrize(
    ("base", "name", "spellings", "meant"),
    [
        (CONCRETE, "pipe_class", ["CL III", "Class 3", "cl. iii", "CL-3", "3", 3], "III"),
        (STEEL, "gauge", ["14 GA", "14ga.", "14 gauge", "Gage 14", "14", 14.0], 14),
        (STEEL, "corrugation", ["68 x 13", "68X13 mm", '2⅔" × ½"', "2.67 x 0.5"], "2-2/3 x 1/2"),
        (STEEL, "corrugation", ["3″x1″", "75 x 25", "3 in. by 1 in."], "3 x 1"),
        (STEEL, "seam", ["Lock seam", "HELICAL"], "helical"),
        (BURIAL, "installation", ["Type 3", "TYPE III", "3"], 3),
        (BURIAL, "bedding_class", ["cradle", "Class A", "a"], "A"),
    ],
)
def test_fields_take_the_spellings_of_drawings(base, name, spellings, meant):
    for spelling in spellings:
        assert getattr(replace(base, **{name: spelling}), name) == meant
    if name != "bedding_class":
        assert list(getattr(replace(base, **{name: spellings}), name)) == [meant] * len(spellings)


@pytest.mark.parametrize(
    ("base", "change", "message"),
    [
        (STEEL, {"gauge": 15}, "gauge: must be 18, 16"),
        (STEEL, {"gauge": "-16"}, "gauge: must be 18, 16"),
        (STEEL, {"gauge": [16, 20]}, "gauge: .* at index 1"),
        (STEEL, {"thickness": "0.079 in"}, "thickness: is not that of the gauge"),
        (STEEL, {"corrugation": None}, "corrugation: .*to go with gauge"),
        (STEEL, {"seam": ["helical", "glued"]}, "seam: .*'glued' at index 1"),
        (STEEL, {"seam": []}, "seam: is empty"),
        (STEEL, {"corrugation": ["3 x 1"] * 2, "gauge": [16] * 3}, "gauge: its shape"),
        (STEEL, {"yield_stress": "50 ksi", "tensile_strength": "45 ksi"}, "yield_stress: "),
        (STEEL, {"assumed": ["colour"]}, "assumed: 'colour' is no field"),
        (CONCRETE, {"pipe_class": "Class 6"}, "pipe_class: .*'Class 6'"),
        (CONCRETE, {"pipe_class": ["I", None]}, "pipe_class: .* at index 1"),
        (AXLE, {"farthest_position": "-1 ft"}, "position: must be at most farthest_position"),
        (cj.HL93, {"axles": [AXLE] * 201}, "axles: may have at most 400 wheels"),
        (cj.HL93, {"alternatives": [cj.H20_TRUCK] * 21}, "alternatives: may have at most 20"),
        (cj.HL93, {"alternatives": [cj.HL93]}, r"alternatives\[0\]: has alternatives"),
        (cj.HL93, {"alternatives": [cj.COOPER_E80]}, r"alternatives\[0\]: must be of type"),
        (cj.HL93, {"wheels": [None] * 100_001}, "wheels: may have at most 100,000 items"),
        (cj.COOPER_E80, {"pressures": [None] * 100_001}, "pressures: may have at most 100,000"),
    ],
)
def test_bad_input_names_its_field(base, change, message):
    with pytest.raises(cj.InputError, match=message):
        replace(base, **change)


@pytest.mark.parametrize("copy", COPIES)
def test_names_broadcast_like_numbers(copy):
    pipe = replace(STEEL, corrugation=[["3 x 1"], ["125 x 25"]], gauge=[16, 14, 12])
    assert copy(pipe) == pipe
    assert copy(pipe).array_shapes == {"corrugation": (2, 1), "gauge": (3,)}
    assert pipe.si.corrugation.tolist() == [["3 x 1"], ["5 x 1"]]
    assert not pipe.corrugation.flags.writeable


@pytest.mark.parametrize("copy", COPIES)
def test_assumed_names_survive_and_do_not_count(copy):
    pipe = copy(replace(STEEL, assumed=["gauge", "corrugation"]))
    assert pipe.assumed == ("gauge", "corrugation")
    assert (pipe, hash(pipe)) == (STEEL, hash(STEEL))
    assert replace(pipe, gauge=12).assumed == ("corrugation",)


@pytest.mark.parametrize(
    "vehicle",
    [
        cj.DESIGN_WHEEL,
        cj.HL93,
        cj.HL93_TRUCK,
        cj.HL93_TANDEM,
        cj.H20_TRUCK,
        cj.Vehicle.hs_series(17.5),
        cj.Vehicle.h_series(np.array([10, 15])),
    ],
    ids=lambda vehicle: vehicle.name,
)
def test_a_standard_truck_stored_without_the_field_is_highway_traffic(vehicle):
    assert vehicle.highway is True
    assert through_a_case(vehicle, without=["highway"]) == vehicle
    assert replace(vehicle, highway=False).highway is False
    assert replace(vehicle, highway=None, wheels=[cj.Wheel(load="200 kip")]).highway is False


def test_other_vehicles_are_not_highway_traffic():
    assert cj.Vehicle.wheel(load="16 kip").highway is False
    assert cj.Vehicle(name="HS-20", axles=cj.HS25_TRUCK.axles).highway is False


def test_hl93_is_the_truck_at_any_spacing_or_the_tandem():
    assert cj.HL93.all_wheels == cj.HL93_TRUCK.all_wheels
    assert (cj.HL93.axles[2].farthest_position - cj.HL93.axles[1].position).m_as("ft") == 30
    assert cj.HL93.alternatives == (cj.HL93_TANDEM,)


def test_vehicles_by_name():
    for name in cj.__all__:
        if name.isupper() and name != "Q":
            preset = getattr(cj, name)
            assert vehicle_named(name) is vehicle_named(preset.name) is preset
    assert vehicle_named("HS25") is cj.HS25_TRUCK
    for text in ("HS-2044 ton", "E-90", "", None):
        with pytest.raises(cj.InputError, match=r"traffic: .*'HL-93'"):
            vehicle_named(text, "traffic")
