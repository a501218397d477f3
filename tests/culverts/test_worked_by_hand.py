"""Values worked by hand, for terms that no published example exercises."""

import numpy as np
import pytest

import culvertjoints as cj
from tests.samples import SAND, rcp


@pytest.mark.parametrize("sign", [1, -1], ids=["sagging", "hogging"])
def test_the_opening_of_a_line_is_that_of_the_side_that_opens(sign):
    """Two stiff pipes follow ground that is kinked under their joint, whatever the uniform load.

    Each slopes 10 mm in 8 ft, so the joint turns 2 × 10/2438.4 rad and opens that times 44 in.
    """
    ground = [("0 ft", "0 mm"), ("8 ft", f"{10 * sign} mm"), ("16 ft", "0 mm")]
    line = cj.Line(
        pipe=rcp(36, 44, "V"),
        joint=cj.Joint(kind="release"),
        burial=cj.Burial(cover="6 ft", stiffness_ratio=1),
        segments=2,
        settlement=ground,
    )
    result = cj.check_line(line, vehicle=None)
    opens, closes = (result.joints.invert_opening, result.joints.crown_opening)[::sign]
    assert result.opening.m_as("in") == pytest.approx(2 * 10 / 2438.4 * 44, rel=1e-6)
    assert opens[0].m == result.opening.m
    assert closes[0].m_as("in") == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("live_factor", [1.35, 2.0])
def test_the_thrust_in_metal_pipe_takes_the_given_live_load_factor(live_factor):
    """AASHTO 12.7.2.2 for 48 in. pipe under 2 ft and one 16 kip wheel, in lbf and ft."""
    length, width = 10 / 12 + 1.15 * 2, 20 / 12 + 1.15 * 2 + 0.06 * 4
    pressure = 16_000 * (1 + 0.33 * (1 - 0.125 * 2)) * 1.2 / (length * width)
    by_hand = 1.95 * 120 * 2 * 4 / 2 + live_factor * pressure * length / 2
    result = cj.check_barrel(
        cj.standard_pipe("48 in CSP 16 ga"),
        cj.Burial(cover="2 ft", embedment=SAND),
        vehicle=cj.DESIGN_WHEEL,
        factors=cj.LoadFactors(live=live_factor),
    )
    assert result.checks["wall_yield"].demand.m_as("lbf/ft") == pytest.approx(by_hand)


def test_the_earth_load_on_a_ring_takes_the_surcharge():
    """In lbf and ft: 600 psf is 5 ft of fill, and concrete's prism takes in its shoulders."""
    burial = cj.Burial(cover="10 ft", surcharge="600 psf", embedment=SAND)
    concrete = cj.check_barrel(rcp(36, 44), burial, vehicle=None)
    shoulders = 44 / 12 * (4 - np.pi) / 8
    assert concrete.earth_load.m_as("lbf/ft") == pytest.approx(
        1.4 * 120 * (15 + shoulders) * 44 / 12
    )
    steel = cj.check_barrel(cj.standard_pipe("48 in CSP 16 ga"), burial, vehicle=None)
    assert steel.earth_load.m_as("lbf/ft") == pytest.approx(120 * 15 * 49 / 12)
