"""A trench under a fill, and jacked pipe. Expected values are worked here from the equations."""

from dataclasses import replace
from math import exp

import numpy as np
import pytest

import culvertjoints as cj

PIPE = "36 in RCP class IV"


def earth_load(arching, cover, pipe=PIPE, **burial):
    result = cj.check_barrel(pipe, cj.Burial(cover=cover, arching=arching, **burial), vehicle=None)
    return result.earth_load.m_as("lbf/ft")


def test_a_fill_over_a_trench_loads_the_pipe_with_the_prism_over_its_width():
    trench = cj.Trench(width="5 ft", depth="5 ft")
    assert earth_load(trench, "50 ft") == pytest.approx(120 * 50 * 5)
    # At H/B_d = 10, p′ = 1 and r_sd = −0.3, a separate calculation gives C_n = 7.01.
    settling = replace(trench, settlement_ratio=-0.3)
    assert earth_load(settling, "50 ft") == pytest.approx(7.01 * 120 * 5**2, rel=0.001)


def test_a_trench_deeper_than_the_cover_has_no_fill():
    trench = cj.Trench(width="5 ft")
    assert earth_load(replace(trench, depth="12 ft"), "10 ft") == earth_load(trench, "10 ft")


def test_the_load_under_a_fill_grows_as_the_settlement_ratio_does():
    trench = cj.Trench(width="5 ft", depth="5 ft", settlement_ratio=[-0.4, -0.1, -0.001, 0])
    loads = earth_load(trench, "30 ft")
    assert np.all(np.diff(loads) > 0)
    assert loads[-1] == pytest.approx(120 * 30 * 5)


def test_a_wide_trench_under_a_fill_is_an_embankment():
    embankment = cj.Embankment(settlement_ratio=0.7, projection_ratio=0.7)
    wide = cj.Trench(width="12 ft", depth="2 ft")
    assert earth_load(wide, "20 ft") == pytest.approx(earth_load(embankment, "20 ft"))


def test_a_negative_settlement_ratio_does_not_relieve_a_trench_with_no_depth():
    trench = cj.Trench(width="5 ft", settlement_ratio=-0.3)
    result = cj.check_barrel(PIPE, cj.Burial(cover="20 ft", arching=trench))
    ditch = (1 - exp(-0.26 * 20 / 5)) / 0.26 * 120 * 5**2
    assert result.earth_load.m_as("lbf/ft") == pytest.approx(ditch)
    assert "Give the trench's depth" in result.warnings[0]


@pytest.mark.parametrize(
    "arching", [cj.Trench(width="5 ft"), cj.Embankment(settlement_ratio=0.5, projection_ratio=0.9)]
)
def test_each_installation_of_an_array_has_its_own_bedding(arching):
    def d_load(installation):
        burial = cj.Burial(cover="10 ft", arching=arching, installation=installation)
        return cj.check_culvert(PIPE, burial).checks["d_load"].demand.magnitude

    assert d_load([2, 4]) == pytest.approx([d_load(2), d_load(4)])
    assert d_load(2) < d_load(4)


JACKED = cj.Burial(
    cover="40 ft", unit_weight="110 pcf", arching=cj.Jacked(bore="5 ft", cohesion="100 psf")
)


def test_jacked_pipe_has_mosers_load_and_class_b_bedding():
    load = (1 - exp(-0.26 * 8)) / 0.26 * 5 * (110 * 5 - 2 * 100)
    result = cj.check_barrel("48 in RCP class IV jacked", JACKED, vehicle=None, fluid=False)
    assert round(load, -1) == 5890
    assert result.earth_load.m_as("lbf/ft") == pytest.approx(load)
    assert result.d_load.m_as("lbf/ft/ft") == pytest.approx(load / 1.9 / 4)
    assert list(result.unchecked) == ["jacking_force"]


def test_the_contractor_must_meet_the_forces_of_jacking():
    result = cj.check_culvert("48 in RCP class IV jacked", JACKED)
    assert (result.verdicts["barrel"], result.complete) == ("SPECIFIED", False)
    text = " ".join(result.specification)
    for words in ("bore at most 60 in wide", "forces of the drive", "cohesion", "grouted"):
        assert words in text


@pytest.mark.parametrize(
    ("pipe", "arching", "words"),
    [
        ("48 in RCP class V jacked", None, "checked as if laid in the open"),
        ("48 in RCP class V", cj.Jacked(bore="5 ft", cohesion="200 psf"), "over half of the load"),
        ("48 in CSP 12 ga", cj.Jacked(bore="5 ft"), "does not relieve flexible pipe"),
    ],
)
def test_a_doubtful_jacking_is_warned_of(pipe, arching, words):
    burial = cj.Burial(cover="15 ft", arching=arching, embedment="Class II 95%")
    assert any(words in warning for warning in cj.check_barrel(pipe, burial).warnings)


def test_a_bore_narrower_than_the_pipe_is_refused():
    with pytest.raises(cj.InputError, match="bore"):
        cj.check_barrel("60 in RCP", JACKED)
