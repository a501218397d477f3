import dataclasses
import pickle
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from tests.samples import BURIAL, CONCRETE, METAL, RELEASE, bedding

LINE = cj.Line(pipe=CONCRETE, joint=RELEASE, burial=BURIAL, segments=4)


@pytest.mark.parametrize(
    ("base", "change", "message"),
    [
        (BURIAL, {"cover": "-2 ft"}, "cover: must be zero or more; got -2 ft"),
        (BURIAL, {"cover": cj.Q([2, -1], "ft")}, "cover: .* at index 1"),
        (BURIAL, {"cover": 2}, "cover: .*no unit"),
        (BURIAL, {"cover": None}, "cover: "),
        (BURIAL, {"unit_weight": "120 psf"}, "unit_weight: .*not a unit for a unit weight"),
        (BURIAL, {"stiffness_ratio": float("nan")}, "stiffness_ratio: "),
        (BURIAL, {"installation": 2.5}, "installation: must be 1, 2, 3 or 4"),
        (BURIAL, {"installation": [1, 2.5, 4]}, "installation: .* at index 1"),
        (BURIAL, {"embedment": 95}, "embedment: must be of type Embedment"),
        (
            BURIAL,
            {"cover": cj.Q([1, 2], "m"), "stiffness_ratio": [1, 2, 3]},
            "stiffness_ratio.*cover",
        ),
        (
            CONCRETE,
            {"inside_diameter": "40 in"},
            "inside_diameter: .*got 40 in and outside_d.* 31.5",
        ),
        (CONCRETE, {"inside_diameter": "36 in", "outside_diameter": "3 ft"}, "inside_diameter: "),
        (METAL, {"flexural_rigidity": None}, "flexural_rigidity: give corrugation with thickness"),
        (METAL, {"corrugation": "3 x 1"}, "thickness: .*to go with corrugation"),
        (METAL, {"corrugation": "4 x 1"}, "corrugation: must be one of .*'3 x 1'"),
        (METAL, {"contact_diameter": "2 m"}, "contact_diameter: must lie between"),
        (RELEASE, {"kind": "hinge"}, "kind: must be one of 'release', 'transfer'"),
        (RELEASE, {"rotation_capacity": 3.8}, "rotation_capacity: .*3.8 deg"),
        (RELEASE, {"resistance_factor": 67}, "resistance_factor: "),
        (cj.LoadFactors(), {"impact": 33}, "impact: must be from 0 to 1"),
        (cj.HL93_TRUCK, {"axles": []}, "axles: "),
        (cj.HL93_TRUCK, {"axles": ["8 kip"]}, r"axles\[0\]: must be of type Axle"),
        (LINE, {"segments": 100_001}, "segments: .*100,000"),
        (LINE, {"segments": 2.5}, "segments: must be a whole number"),
        (LINE, {"pipe": METAL}, "length: .*to place the joints"),
        (LINE, {"lift_off": "no"}, "lift_off: must be True or False"),
        (
            LINE,
            {"burial": replace(BURIAL, cover=cj.Q([1, 2], "m"))},
            "burial.cover: .*single value",
        ),
        (LINE, {"settlement": [("2 m", "0 m"), ("1 m", "0 m")]}, "settlement: positions must incr"),
        (LINE, {"settlement": [("0 m", "0 m"), ("1 m", 5)]}, r"settlement\[1\]: .*no unit"),
        (LINE, {"cover_profile": [("0 m", "1 m")]}, "cover_profile: needs at least two"),
        (LINE, {"bedding": [bedding(0, 2, 1), bedding(1, 3, 1)]}, r"bedding\[1\]: overlaps"),
        (bedding(0, 2, 1), {"start": "3 m"}, "start: must be less than end"),
    ],
)
def test_bad_input_names_its_field(base, change, message):
    with pytest.raises(cj.InputError, match=message):
        replace(base, **change)


def test_fields_read_back_as_given():
    assert CONCRETE.inside_diameter.magnitude == 24
    assert BURIAL.soil_stiffness.m_as("kN/m**3") == 30000
    assert replace(BURIAL, cover="3 ft").unit_weight == BURIAL.unit_weight
    assert replace(METAL, corrugation="2⅔ × ½", thickness="1 mm").corrugation == "2-2/3 x 1/2"


def test_inputs_cannot_change():
    covers = np.array([1.0, 2.0])
    burial = pickle.loads(pickle.dumps(replace(BURIAL, cover=cj.Quantity(covers, "m"))))
    covers[0] = -5
    assert burial.cover.magnitude[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        burial.cover.magnitude[0] = 3
    with pytest.raises(dataclasses.FrozenInstanceError):
        burial.cover = "3 m"


def test_inputs_compare_by_value():
    one, other = (replace(BURIAL, cover=cj.Q([1, 2], "m")) for _ in range(2))
    assert one == other != BURIAL
    assert len({one, other, LINE}) == 2


def test_errors_cross_between_processes():
    error = pickle.loads(pickle.dumps(cj.InputError("cover", "is wrong")))
    assert (error.field, str(error)) == ("cover", "cover: is wrong")
