"""Marston's loads, surcharge and soil classes in the joint and line checks."""

import dataclasses
import math

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.inputs.burial import Embankment, Trench
from tests.samples import SAND

CONCRETE = cj.RigidPipe(inside_diameter="18 in", outside_diameter="2 ft", length="8 ft")
PLASTIC = cj.ThermoplasticPipe(
    material="HDPE",
    inside_diameter="21 in",
    outside_diameter="2 ft",
    wall_area="0.3 in^2/in",
    flexural_rigidity="200 kN*m^2",
    length="20 ft",
)
METAL = cj.CorrugatedMetalPipe(
    inside_diameter="23 in", outside_diameter="2 ft", flexural_rigidity="200 kN*m^2"
)
JOINT = cj.Joint(kind="release")
# Hsu's example 2.
DITCH = (1 - math.exp(-2 * 0.13 * 6)) / (2 * 0.13)
# The soil between crown and springline, in lbf/ft.
BESIDE = 120 * 2 * 1


def check(pipe=CONCRETE, cover="18 ft", **burial):
    burial = cj.Burial(cover=cover, **burial)
    return cj.check_joint(pipe, burial, JOINT, vehicle=None, method="simplified")


def load(*args, **burial):
    return check(*args, **burial).earth_load.m_as("lbf/ft")


def test_rigid_and_thermoplastic_pipe_in_a_trench():
    trench = Trench(width="3 ft")
    assert load(arching=trench) == pytest.approx(1.3 * (DITCH * 120 * 3 * 3 + BESIDE))
    assert load(PLASTIC, arching=trench, embedment=SAND) == load(PLASTIC, embedment=SAND)
    assert load(PLASTIC, arching=trench) == pytest.approx(1.95 * 19 * 120 * 2)


def test_an_embankment_without_settlement_is_the_prism():
    neutral = Embankment(settlement_ratio=0, projection_ratio=0.7)
    assert load(arching=neutral) == pytest.approx(1.3 * 19 * 120 * 2)


def test_a_wide_trench_acts_as_an_embankment():
    transition = cj.loads.transition_width(
        cover="18 ft", outside_diameter="2 ft", friction=0.13, settlement_projection=0.49
    )
    result = check(arching=Trench(width=transition * np.array([0.9, 1, 3])))
    narrow, at, wide = result.earth_load.m_as("lbf/ft")
    embankment = load(arching=Embankment(settlement_ratio=0.7, projection_ratio=0.7))
    assert narrow < at
    assert [at, wide] == pytest.approx([embankment] * 2)
    assert any("acts as an embankment. (1 of 3" in note for note in result.notes)


@pytest.mark.parametrize("ratio", [-0.4, 0, 0.5])
def test_a_very_wide_trench_is_an_embankment_for_flexible_pipe_too(ratio):
    ratios = {"settlement_ratio": ratio, "projection_ratio": 0.8}
    wide = load(PLASTIC, arching=Trench(width="1e5 ft", **ratios))
    assert wide == pytest.approx(load(PLASTIC, arching=Embankment(**ratios)), rel=1e-4)


@pytest.mark.parametrize(
    ("cover", "ratio", "condition"),
    [
        ("1 ft", 1, "complete projection"),
        ("20 ft", 1, "incomplete projection"),
        ("1 ft", -0.4, "complete ditch"),
        ("20 ft", -0.4, "incomplete ditch"),
    ],
)
def test_the_sheet_names_the_condition(cover, ratio, condition):
    result = check(cover=cover, arching=Embankment(settlement_ratio=ratio, projection_ratio=0.9))
    assert [s.value for s in result.sheet.steps if s.description == "Condition"] == [condition]


def test_a_trench_narrower_than_the_pipe_is_refused():
    with pytest.raises(cj.InputError, match="width"):
        check(arching=Trench(width="23 in"))


@pytest.mark.parametrize("arching", [None, Embankment(settlement_ratio=0.7, projection_ratio=1)])
def test_surcharge_acts_as_more_fill(arching):
    deeper = load(cover="20 ft", arching=arching)
    assert load(surcharge="240 psf", arching=arching) == pytest.approx(deeper)


@pytest.mark.parametrize(("pipe", "rigid"), [(CONCRETE, True), (METAL, False)])
def test_a_surcharge_on_a_trench_has_no_walls_beside_it(pipe, rigid):
    """Hsu Eq. 1, stepped down 6 ft from the surcharge at the surface, in pounds and feet."""
    force = 1000 * 3.5
    for _ in range(60_000):
        force += (120 * 3.5 - 2 * 0.13 * force / 3.5) * 1e-4
    expected = 1.3 * (force + BESIDE) if rigid else 1.95 * (force * 2 / 3.5 + BESIDE)
    trench = Trench(width="3.5 ft", settlement_ratio=1 if rigid else 0, projection_ratio=1)
    found = load(pipe, "6 ft", arching=trench, surcharge="1000 psf", embedment=SAND)
    assert found == pytest.approx(expected, rel=1e-5)


def test_the_transition_width_counts_the_surcharge():
    width = cj.loads.transition_width(
        cover="6 ft",
        outside_diameter="2 ft",
        friction=0.13,
        settlement_projection=0.49,
        surcharge_depth="5 ft",
    )
    narrow, at, wide = (
        load(cover="6 ft", arching=Trench(width=share * width), surcharge="600 psf")
        for share in (0.999, 1, 2)
    )
    assert at == pytest.approx(wide)
    assert narrow < 0.9995 * wide


def test_embedment_by_class_takes_the_modulus_at_its_depth():
    # 10 psi of prism pressure, at which PPI Table 7.6 gives 3,000 psi.
    by_class = cj.Embedment(soil_class="II", compaction=95)
    given = cj.Embedment(constrained_modulus="3000 psi")
    expected = load(PLASTIC, "11.78 ft", embedment=given)
    assert load(PLASTIC, "11.78 ft", embedment=by_class) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("burial", "words"),
    [
        ({"embedment": cj.Embedment(constrained_modulus="9 MPa")}, "Not used: embedment"),
        ({"arching": Trench(width="3 ft", friction=0.5)}, "not μ alone"),
        ({"arching": Embankment(settlement_ratio=2, projection_ratio=1)}, "Hsu Table 1"),
    ],
)
def test_notes(burial, words):
    assert words in " ".join(check(**burial).notes)
    assert words not in " ".join(check().notes)


@pytest.mark.parametrize(
    ("pipe", "fields"),
    [
        (CONCRETE, {"arching": Trench(width="3 ft")}),
        (CONCRETE, {"arching": Embankment(settlement_ratio=0.7, projection_ratio=0.7)}),
        (PLASTIC, {"embedment": cj.Embedment(soil_class="III", compaction=90)}),
    ],
)
def test_a_line_under_varying_cover(pipe, fields):
    burial = cj.Burial(cover="18 ft", **fields)
    profile = [("0 ft", "0 ft"), ("30 ft", "18 ft"), ("48 ft", "2 ft")]
    line = cj.Line(pipe=pipe, joint=JOINT, burial=burial, segments=6, cover_profile=profile)
    result = cj.check_line(line, vehicle=None)
    deepest = max(s.value for s in result.sheet.steps if s.description == "Earth load per length")
    assert deepest.m_as("lbf/ft") == pytest.approx(load(pipe, **fields))
    by_factor = dataclasses.replace(line, burial=cj.Burial(cover="18 ft", arching=3))
    assert result.shear.max() < cj.check_line(by_factor, vehicle=None).shear.max()
    assert "Earth load" in str(result)
