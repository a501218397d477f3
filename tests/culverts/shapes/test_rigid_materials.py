"""Clay, plain concrete and special designs. Expected values are worked here from the equations."""

from dataclasses import replace
from math import exp

import pytest

import culvertjoints as cj

EMPTY = {"vehicle": None, "fluid": False}
SMALL_CLAY = cj.RigidPipe(
    material="clay",
    inside_diameter="250 mm",
    outside_diameter="300 mm",
    length="2 m",
    bearing_strength="23.2 kN/m",
)
DEEP_TRENCH = cj.Burial(
    cover="6 m", unit_weight="20.4 kN/m^3", arching=cj.Trench(width="0.65 m", friction=0.11)
)


def lines(result):
    return " ".join(result.specification)


def test_clay_takes_class_c_bedding_and_a_safety_factor():
    load = (1 - exp(-0.22 * 6 / 0.65)) / 0.22 * 20.4 * 0.65**2
    result = cj.check_barrel(SMALL_CLAY, DEEP_TRENCH, **EMPTY)
    assert result.checks["d_load"].ratio == pytest.approx(1.5 * load / 1.5 / 23.2)
    assert round(result.checks["d_load"].ratio, 2) == 1.47
    assert result.pipe_class is None


@pytest.mark.parametrize(("bedding", "d_load"), [("B", 1637), ("C", 2074), ("D", 2828)])
def test_mosers_example_3_1(bedding, d_load):
    """Moser reads C_d = 2.4 from a chart, where the equation gives 2.381."""
    trench = cj.Trench(width="3 ft", friction=0.165)
    burial = cj.Burial(cover="14 ft", arching=trench, bedding_class=bedding)
    found = cj.check_barrel("15 in VCP", burial, **EMPTY).d_load.m_as("lbf/ft/ft")
    assert found == pytest.approx(d_load * 2.381 / 2.4, rel=0.001)


def test_a_breaking_strength_with_no_material_is_warned_of():
    result = cj.check_barrel(replace(SMALL_CLAY, material=None), cj.Burial(cover="6 m"), **EMPTY)
    assert result.ok
    assert result.verdict == "INCOMPLETE"
    assert "material is not given" in result.warnings[0]


@pytest.mark.parametrize("pipe", ["12 in VCP", "12 in plain concrete"])
def test_unreinforced_pipe_has_nothing_of_reinforced_concrete(pipe):
    result = cj.check_culvert(pipe, cj.Burial(cover="5 ft"))
    assert result.ready
    assert "an outside diameter of at most 16 in" in lines(result)
    assert "three-edge bearing strength of at least" in lines(result)
    assert "Bedding: class C" in lines(result)
    for words in ("C76", "C443", "Class I", "Class V", "Standard Installation"):
        assert words not in lines(result)
    assert "NCHRP 190 tested no joint in" in result.sheet.text()


@pytest.mark.parametrize(
    ("pipe", "cover", "words"),
    [
        ("18 in plain concrete", "20 ft", "more strength than extra-strength clay"),
        ("4 in VCP", "14 ft", "would crack a concrete pipe"),
        ("84 in RCP", "70 ft", "no class of any shape"),
    ],
)
def test_a_requirement_beyond_ordinary_pipe_is_not_ready(pipe, cover, words):
    result = cj.check_culvert(pipe, cj.Burial(cover=cover))
    assert result.verdicts["barrel"] != "SPECIFIED"
    assert any(words in warning for warning in result.warnings)


def test_a_wall_that_may_be_thinner_does_not_hold_the_pipe_down():
    pipe, burial = cj.standard_pipe("24 in NRCP"), cj.Burial(cover="2 ft", water_table="3 ft")
    assumed, known = (
        cj.check_barrel(one, burial).checks["buoyancy"].capacity
        for one in (pipe, replace(pipe, assumed=()))
    )
    assert assumed < known


@pytest.mark.parametrize(
    ("pipe", "cover", "words"),
    [
        ("84 in RCP", "30 ft", "a special design to ASTM C76"),
        ("975 mm RCP", "3 m", "a special design to ASTM C76"),
        ("24 in RCP class I", "4 ft", "not tabulated in this size"),
        ("800 mm CSP", "3 m", "rolled to order"),
    ],
)
def test_pipe_outside_the_tables_is_taken_and_the_specification_says_so(pipe, cover, words):
    assert words in lines(cj.check_culvert(pipe, cj.Burial(cover=cover, embedment="Class II 95%")))


def test_a_designation_may_give_the_d_load():
    check = cj.check_barrel("84 in RCP 3750D", cj.Burial(cover="30 ft")).checks["d_load"]
    assert check.capacity.m_as("lbf/ft/ft") == pytest.approx(3750)
