import dataclasses
import pickle

import pytest

from culvertjoints import Burial, Embedment, InputError, Material, RigidPipe, ThermoplasticPipe
from culvertjoints.inputs.burial import Embankment, Trench
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.wall import WallProfile

SIZES = {"inside_diameter": "24 in", "outside_diameter": "30 in", "length": "8 ft"}
HDPE = {**SIZES, "material": "HDPE", "wall_area": "0.3 in"}
PLASTIC = {"short_term_modulus": "1 GPa"}


@pytest.mark.parametrize(
    ("cls", "fields", "named"),
    [
        (Embedment, {}, "soil_class"),
        (Embedment, {"soil_class": "II"}, "compaction"),
        (Embedment, {"soil_class": "V", "compaction": 90}, "soil_class"),
        (Embedment, {"soil_class": "II", "compaction": 0.95}, "compaction"),
        (Embedment, {"soil_class": "II", "compaction": "dumped"}, "compaction"),
        (Embedment, {"soil_class": "I", "compaction": "loose"}, "compaction"),
        (Embedment, {"soil_class": "II", "constrained_modulus": "9 MPa"}, "constrained_modulus"),
        (Embedment, {"constrained_modulus": "9 MPa", "aggregate": "granite 1.5 in"}, "aggregate"),
        (Trench, {"width": 3}, "width"),
        (Embankment, {"settlement_ratio": 0.5, "projection_ratio": -1}, "projection_ratio"),
        (Burial, {"cover": "1 m", "saturated_unit_weight": "100 pcf"}, "saturated_unit_weight"),
        (Burial, {"cover": "1 m", "arching": "trench"}, "arching"),
        (RigidPipe, {**SIZES, "pipe_class": "III", "d_load": "1350 psf"}, "d_load"),
        (ThermoplasticPipe, {**HDPE, "effective_area": "0.4 in"}, "effective_area"),
        (ThermoplasticPipe, {**HDPE, "time_factor": 0.2}, "stub_capacity"),
        (Material, {**PLASTIC, "long_term_modulus": "2 GPa"}, "long_term_modulus"),
        (Material, {**PLASTIC, "tension_strain_limit": 5}, "tension_strain_limit"),
        (WallProfile, {"period": "4 in", "elements": []}, "elements"),
        (BarrelCriteria, {"deflection_limit": 5}, "deflection_limit"),
        (BarrelCriteria, {"inspection_factor": 1.1}, "inspection_factor"),
    ],
)
def test_bad_input_names_its_field(cls, fields, named):
    with pytest.raises(InputError) as error:
        cls(**fields)
    assert error.value.field == named


def test_compaction_as_a_number_or_text():
    expected = Embedment(soil_class="II", compaction=95)
    assert Embedment(soil_class="ii", compaction="95 %") == expected
    assert Embedment(soil_class="II", compaction="95") == expected
    assert Embedment(soil_class="I", compaction="Dumped").compaction == "dumped"


def test_a_burial_survives_copying():
    embedment = Embedment(soil_class="I", compaction="compacted")
    burial = Burial(cover="1 m", arching=Trench(width="2 m"), embedment=embedment)
    assert pickle.loads(pickle.dumps(burial)) == burial == dataclasses.replace(burial)
