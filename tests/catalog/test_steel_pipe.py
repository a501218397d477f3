"""Plain steel pipe: its designations, and its ring as a casing."""

from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.materials import material_of
from tests.sheets import assert_sound

CASING = cj.SteelPipe(
    outside_diameter="24 in", thickness="0.375 in", yield_stress="35 ksi", modulus="29000 ksi"
)
FILL = cj.Burial(cover="10 ft", unit_weight="100 pcf")


@pytest.mark.parametrize(
    ("designation", "outside", "wall", "strength"),
    [
        ("24 in X52 0.375 in wall", "24 in", "0.375 in", "52 ksi"),
        ("24 in X52 STD", "24 in", "0.375 in", "52 ksi"),
        ('24" API 5L X-65 XS', "24 in", "0.5 in", "65 ksi"),
        ("NPS 12 X52 STD", "12.75 in", "0.375 in", "52 ksi"),
        ("8 in API 5L grade B 0.322 in wall", "8.625 in", "0.322 in", "35 ksi"),
        ("36 in steel casing grade B 1/2 in wall", "36 in", "0.5 in", "35 ksi"),
        ("24 in x 0.375 in X52", "24 in", "0.375 in", "52 ksi"),
        ("610 x 9.5 mm L360", "610 mm", "9.5 mm", "360 MPa"),
        ("DN 300 L415 STD", "323.85 mm", "9.525 mm", "415 MPa"),
        ("323.9 mm X60 7.1 mm", "323.9 mm", "7.1 mm", "60 ksi"),
    ],
)
def test_a_designation_gives_size_wall_and_grade(designation, outside, wall, strength):
    pipe = cj.standard_pipe(designation)
    assert pipe == cj.SteelPipe(outside_diameter=outside, thickness=wall, yield_stress=strength)
    assert cj.standard_pipe(material_of(pipe).designation()) == pipe


@pytest.mark.parametrize("outside", ["400 mm", "12 in", "5 in"])
def test_an_outside_diameter_is_not_read_as_a_nominal_size(outside):
    pipe = cj.standard_pipe(f"{outside} OD X52 0.25 in wall")
    assert pipe.outside_diameter == cj.Q(outside)
    assert cj.standard_pipe(material_of(pipe).designation()) == pipe


def test_a_designation_gives_the_lining():
    assert cj.standard_pipe("36 in X42 XS mortar lined").lining == "mortar"
    coated = cj.standard_pipe("36 in X42 XS cement mortar lined and coated")
    assert coated.lining == "mortar and mortar coating"


@pytest.mark.parametrize(
    ("designation", "field"),
    [
        ("24 in X52", "thickness"),
        ("8 in X52 STD", "thickness"),
        ("24 in X52 STD 0.5 in wall", "thickness"),
        ("5 in X52 0.2 in wall", "diameter"),
        ("24 in API 5L STD", "grade"),
        ("24 in steel casing 0.5 in wall", "grade"),
        ("24 in X52 X60 STD", "designation"),
        ("24 in X52 1 1/4 in wall", "designation"),
        ("30 in 24 x 0.5 in X52", "designation"),
    ],
)
def test_nothing_in_a_designation_is_guessed(designation, field):
    with pytest.raises(cj.InputError) as error:
        cj.standard_pipe(designation)
    assert error.value.field == field


def test_a_casing_by_hand():
    # In lbf and inches: P = 1000/144, E·I/R³ = 73.75, and C/D = 5, so FS = 2.5.
    result = cj.check_barrel(CASING, FILL, vehicle=None)
    pressure = 1000 / 144
    ovality = 0.15 * pressure / (73.75 + 0.061 * 500)
    buckling = np.sqrt(32 / (1 + 4 * np.exp(-0.325)) * 500 * 29e6 * 0.375**3 / 12 / 24**3)
    expected = {
        "ovality": ovality / 0.05,
        "wall_stress": 4 * 29e6 * ovality * 0.375 / 24 / 17500,
        "ring_compression": pressure * 24 / 0.75 / 17500,
        "ring_buckling": pressure / (buckling / 2.5),
    }
    assert {name: result.checks[name].ratio for name in expected} == pytest.approx(
        expected, rel=1e-4
    )
    assert result.deflection.m_as("in") == pytest.approx(24 * ovality, rel=1e-4)
    assert_sound(result.sheet)


def test_water_surcharge_lining_and_soil_each_count():
    def ratio(pipe=CASING, **burial):
        result = cj.check_barrel(pipe, replace(FILL, **burial), vehicle=None)
        assert_sound(result.sheet)
        return result.checks["ovality"].ratio

    dry = ratio()
    # Water at the surface: 62.4 pcf and 0.67 of the soil's 100 pcf.
    assert ratio(water_table="11 ft") == pytest.approx(1.294 * dry, rel=1e-3)
    assert ratio(surcharge="500 psf") == pytest.approx(1.5 * dry)
    # Water does not buoy up a surcharge.
    assert ratio(water_table="11 ft", surcharge="500 psf") == pytest.approx(1.794 * dry, rel=1e-3)
    assert ratio(replace(CASING, lining="mortar")) == pytest.approx(5 / 3 * dry)
    stiff = cj.Embedment(constrained_modulus="2000 psi")
    assert ratio(embedment=stiff) == pytest.approx(104.25 / 195.75 * dry, rel=1e-4)


@pytest.mark.parametrize("vehicle", ["HL-93", "E-80", None])
def test_a_casing_and_a_pipeline_have_one_ring(vehicle):
    sand = cj.Soil(unit_weight="100 pcf", friction_angle="32 deg")
    route = cj.Route(points=[("0 ft", "0 ft", "0 ft"), ("60 ft", "0 ft", "0 ft")])
    line = cj.check_pipeline(
        CASING, route, cj.soil_springs(CASING, sand, cover="4 ft"), vehicle=vehicle
    )
    casing = cj.check_barrel(CASING, replace(FILL, cover="4 ft"), vehicle=vehicle)
    for name in ("ovality", "wall_stress", "ring_compression", "ring_buckling"):
        assert line.checks[name].ratio == pytest.approx(casing.checks[name].ratio)
    for result in (line, casing):
        assert ("traffic_fatigue" in result.unchecked) == (vehicle is not None)


def test_a_designation_serves_as_the_pipe_of_a_pipeline():
    name, level = "24 in X52 STD", [("0 ft", "0 in"), ("60 ft", "0 in")]
    springs = cj.soil_springs(
        name, cj.Soil(unit_weight="120 pcf", cohesion="500 psf"), cover="4 ft"
    )
    by_name, by_pipe = (
        cj.check_settlement(p, springs, level) for p in (name, cj.standard_pipe(name))
    )
    assert str(by_name) == str(by_pipe)
    with pytest.raises(cj.InputError, match="pipe: must be of type SteelPipe"):
        cj.check_settlement("24 in RCP", springs, level)


@pytest.mark.parametrize("procedure", ["check_culvert", "cover_limits", "rate_culvert"])
def test_the_procedures_for_a_whole_culvert_refuse_a_casing(procedure):
    with pytest.raises(cj.InputError, match="pipe: "):
        getattr(cj, procedure)(CASING, FILL)


def test_a_footing_loads_a_casing():
    footing = cj.Footing(load="100 kip", length="6 ft", width="6 ft")
    bare, loaded = (
        cj.check_barrel(CASING, burial, vehicle=None)
        for burial in (FILL, replace(FILL, footings=[footing]))
    )
    assert loaded.checks["ovality"].ratio > 1.3 * bare.checks["ovality"].ratio
    assert_sound(loaded.sheet)


def test_a_thinned_casing_draws_a_warning():
    result = cj.check_barrel(CASING, FILL, condition=cj.Condition(remaining=0.9))
    assert any("measured thickness" in text for text in result.warnings)
