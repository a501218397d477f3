"""Ellipses, arches and spiral rib. Expected values are worked here from the published tables."""

import json
import pickle
from dataclasses import replace

import pytest

import culvertjoints as cj
from culvertjoints import catalog

SAND = cj.Burial(cover="6 ft", embedment="Class II 95%")
ELLIPSE, PIPE_ARCH = "38 x 60 HERCP class III", "57 x 38 CSPA 12 ga"
GASKET, BAND = cj.Joint(kind="release"), cj.Joint(kind="transfer")


def lines(result):
    return " ".join(result.specification)


def test_the_d_load_of_an_ellipse():
    """It is 71 in. wide and 49.25 in. high outside, and its published waterway is 12.9 ft²."""
    span, rise = 71 / 12, 49.25 / 12
    earth = 1.4 * 120 * (10 + 0.1073 * span) * span
    side = 0.33 * 0.7 / 1.4 * rise / span * (1 + 0.7 * rise / (2 * 10))
    factor = 1.363 / (0.663 - 0.307 * side)
    result = cj.check_barrel(ELLIPSE, cj.Burial(cover="10 ft"), vehicle=None)
    expected = (earth + 62.4 * 12.9) / factor / 5
    assert result.d_load.m_as("lbf/ft/ft") == pytest.approx(expected, rel=0.001)


def test_a_shape_has_no_installation_of_type_1_or_4():
    result = cj.check_barrel(ELLIPSE, cj.Burial(cover="10 ft", installation=[1, 2, 3]))
    first, second, third = result.d_load.magnitude
    assert first == second < third
    with pytest.raises(cj.InputError, match="installation"):
        cj.check_barrel(ELLIPSE, cj.Burial(cover="10 ft", installation=4))


def test_the_thrust_and_corner_pressure_of_a_pipe_arch():
    """Its published top radius is 28.9 in., and its corner radius 11 in."""
    burial = replace(SAND, cover="10 ft")
    result = cj.check_barrel(PIPE_ARCH, burial, vehicle=None)
    thrust = result.checks["wall_yield"].demand.m_as("lbf/ft")
    assert thrust == pytest.approx(1.95 * 1200 * 28.9 / 12, rel=0.002)
    assert result.corner_pressure.m_as("psf") == pytest.approx(1200 * 28.9 / 11, rel=0.002)
    assert result.checks["deflection"].capacity.m_as("in") == pytest.approx(0.05 * 38)
    assert (list(result.unchecked), len(result.warnings)) == (["corner_pressure"], 0)
    soft = replace(burial, embedment=replace(burial.embedment, bearing_capacity="3000 psf"))
    assert not cj.check_barrel(PIPE_ARCH, soft, vehicle=None).checks["corner_pressure"].ok


def test_the_cover_over_a_pipe_arch_stops_at_the_usual_corner_pressure():
    limits = cj.cover_limits(PIPE_ARCH, SAND, vehicle=None)
    assert limits.maximum_check == "corner_pressure"
    assert limits.maximum.m_as("ft") == pytest.approx(4000 * 11 / 28.9 / 120, rel=0.002)
    deeper = cj.check_culvert(PIPE_ARCH, replace(SAND, cover="13 ft"), vehicle=None)
    assert not deeper.ready


def test_spiral_rib_yields_by_its_effective_area():
    result = cj.check_barrel("36 in spiral rib steel 16 ga", replace(SAND, cover="60 ft"))
    assert result.checks["wall_yield"].capacity.m_as("lbf/ft") == pytest.approx(0.509 * 33000)
    empty = cj.check_barrel("36 in spiral rib 16 ga", replace(SAND, cover="60 ft"), vehicle=None)
    ratio = empty.checks["wall_yield"].ratio
    assert ratio == pytest.approx(1.95 * 120 * 60 * 1.5 / (0.509 * 33000))
    assert round(ratio, 2) == 1.25


def test_spiral_rib_needs_a_quarter_of_its_diameter_as_cover():
    check = cj.check_barrel("72 in spiral rib 12 ga", SAND).checks["minimum_cover"]
    assert check.demand.m_as("in") == pytest.approx(18)


def test_a_rib_that_is_entered_as_a_corrugation_is_warned_of():
    rib = cj.Corrugation(pitch="7.5 in", depth="0.75 in", inside_radius="0.25 in")
    pipe = cj.CorrugatedMetalPipe(inside_diameter="36 in", corrugation=rib, gauge=16)
    assert any("may be a spiral rib" in text for text in cj.check_barrel(pipe, SAND).warnings)


@pytest.mark.parametrize(
    ("name", "kind", "joint"),
    [
        ("48 in RCP class III", "horizontal ellipse", GASKET),
        ("48 in RCP class III", "vertical ellipse", GASKET),
        ("48 in RCP class III", "arch", GASKET),
        ("48 in CSP 14 ga", "arch", BAND),
    ],
)
def test_a_shape_whose_span_equals_its_rise_is_round(name, kind, joint):
    bottom = "24 in" if kind == "arch" else None
    shape = cj.PipeShape(kind=kind, rise="48 in", corner_radius="24 in", bottom_radius=bottom)
    round_pipe, wet = cj.standard_pipe(name), replace(SAND, water_table="1 ft")

    def values(pipe):
        barrel, at_joint = cj.check_barrel(pipe, wet), cj.check_joint(pipe, wet, joint)
        uplift = barrel.checks["buoyancy"]
        found = [barrel.earth_load, barrel.live_load, barrel.fluid_load, barrel.deflection]
        found += [uplift.demand, uplift.capacity]
        found += [getattr(at_joint.required, name) for name in ("shear", "rotation", "moment")]
        return [value.magnitude for value in found if value is not None]

    assert values(replace(round_pipe, shape=shape)) == pytest.approx(values(round_pipe), rel=1e-6)


@pytest.mark.parametrize(("pipe", "rise"), [(ELLIPSE, 49.25), ("60 x 38 VERCP", 71)])
def test_a_joint_opens_over_the_outside_rise(pipe, rise):
    result = cj.check_joint(pipe, SAND, GASKET)
    opening = result.required.rotation.m_as("rad") * rise
    assert result.required.opening.m_as("in") == pytest.approx(opening)
    assert "NCHRP 190 tested only round joints" in result.sheet.text()


@pytest.mark.parametrize(
    ("pipe", "words"),
    [
        (ELLIPSE, ["a wall of 5.5 in", "ASTM C507, a D-load of at least", "round concrete joint"]),
        ("44 in span RC arch class III", ["a wall of 4 in", "ASTM C506, a D-load of at least"]),
        (PIPE_ARCH, ["at least 11 in at the corners", "the soil at the corners must bear"]),
        ("36 in spiral rib 16 ga", ["an effective area of at least", "rigidity along the pipe"]),
    ],
)
def test_unconfirmed_values_are_in_the_specification(pipe, words):
    result = cj.check_culvert(pipe, SAND)
    assert result.ready
    assert [each for each in words if each not in lines(result)] == []
    assert pickle.loads(pickle.dumps(result)).specification == result.specification


@pytest.mark.parametrize("name", [ELLIPSE, PIPE_ARCH, "900 mm spiral rib", "12 in VCP"])
def test_a_case_carries_the_whole_pipe(name):
    burial = replace(SAND, arching=cj.Trench(width="8 ft", depth="3 ft"))
    arguments = {"check": "barrel", "pipe": cj.standard_pipe(name), "burial": burial}
    case = json.loads(json.dumps(cj.to_case(**arguments)))
    assert cj.from_case(case) == arguments


def test_a_greatest_rise_brings_in_the_flatter_shapes():
    assert "concrete_arch" not in cj.select_pipe("48 in", SAND)
    options = cj.select_pipe("48 in", SAND, greatest_rise="47 in")
    names = {key: catalog.name_of(one.pipe) for key, one in options.items() if one is not None}
    # The ellipse is 49.25 in. high outside, and the arch 46 in.
    assert set(names) == {"concrete_arch", "corrugated_steel_arch", "corrugated_aluminum_arch"}
    assert "Ready for tender" in options.summary()
    assert names["concrete_arch"].startswith("59 x 36 in RC arch")
    # 14 gauge has a flexibility of 57²/(29,000 × 0.002392) = 47 in./kip, over the limit of 43.
    assert names["corrugated_steel_arch"] == "57 x 38 in CSPA 2-2/3 x 1/2 12 ga helical"


def test_a_rounder_pipe_arch_is_offered_where_the_flatter_presses_too_hard():
    options = cj.select_pipe("48 in", replace(SAND, cover="16 ft"), greatest_rise="46 in")
    chosen = options["corrugated_steel_arch"]
    assert catalog.name_of(chosen.pipe).startswith("53 x 41 in CSPA 3 x 1")
    assert chosen.verdicts["barrel"] == "SPECIFIED"
