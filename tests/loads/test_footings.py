"""Loaded rectangles, against Boussinesq's point load integrated numerically."""

import numpy as np
import pytest
from scipy.integrate import dblquad

from culvertjoints import Q, loads
from culvertjoints.properties import CrossSection

FOOTING = {"length": 3.0, "width": 1.2}


@pytest.mark.parametrize(
    ("position", "offset", "depth"), [(0, 0, 1), (1.5, 0.6, 0.4), (0.7, -2.5, 2), (-6, 4, 3)]
)
def test_the_stress_at_any_point_is_the_integral_of_the_point_load(position, offset, depth):
    def point_load(y, x):
        squared = (x - position) ** 2 + (y - offset) ** 2 + depth**2
        return 3 * depth**3 / (2 * np.pi * squared**2.5)

    share, _ = dblquad(point_load, -1.5, 1.5, -0.6, 0.6)
    point = {"position": position, "offset": offset, "depth": depth}
    assert loads.rectangle_stress.si(load=3.6, **FOOTING, **point) == pytest.approx(share, rel=1e-7)


def test_a_point_above_the_footing_feels_nothing():
    stress = loads.rectangle_stress(load="1 kN", length="1 m", width="1 m", depth=Q([-1, 0], "m"))
    assert stress.m_as("kPa") == pytest.approx([0, 1])


def test_the_greatest_stress_is_that_of_a_search_over_the_whole_section():
    depths, offsets = np.array([1.0, 0.3, 0.3, -0.5, -3.0]), np.array([0.0, 0.9, 3.0, -2.0, 2.0])
    found = loads.greatest_footing_coefficient.si(
        outline=CrossSection.circle(2.0), depth=depths, offset=offsets, **FOOTING
    )
    radius, angle = np.meshgrid(np.linspace(0, 1, 11), np.linspace(0, 2 * np.pi, 1441))
    across, down = (radius * np.sin(angle)).ravel(), (1 - radius * np.cos(angle)).ravel()
    everywhere = loads.rectangle_stress.si(
        load=3.6, depth=depths[:, None] + down, offset=across - offsets[:, None], **FOOTING
    )
    assert found == pytest.approx(everywhere.max(axis=1), rel=1e-3)
    assert found[-1] == 0


def test_a_very_wide_footing_is_a_surcharge_and_a_distant_one_nothing():
    pipe = {"outline": CrossSection.circle(1.0), "depth": "2 m"}
    wide = loads.greatest_footing_coefficient(length="2 km", width="2 km", **pipe)
    distant = loads.greatest_footing_coefficient(length="2 m", width="2 m", offset="200 m", **pipe)
    assert (wide, distant) == pytest.approx((1, 0), abs=1e-7)


def test_the_load_on_a_stretch_of_pipe_is_the_stress_summed_over_it():
    nodes, weights = np.polynomial.legendre.leggauss(12)
    stress = loads.rectangle_stress.si(
        load=1.0, depth=1.0, position=2 + 0.25 * nodes[:, None], offset=1 + 0.75 * nodes, **FOOTING
    )
    load = loads.footing_line_load.si(
        load=1.0, depth=1.0, span=1.5, stretch=0.5, position=2.0, offset=1.0, **FOOTING
    )
    assert load == pytest.approx(1.5 * weights @ stress @ weights / 4)
