import numpy as np
import pytest
from scipy.integrate import dblquad

from culvertjoints import HL93_TANDEM, InputError, Q, Vehicle, Wheel, loads

TRACK = Wheel(load="100 kN", length="2 m", width="0.5 m", position="0.4 m", offset="-0.7 m")


@pytest.mark.parametrize(("x", "y", "z"), [(0, 0, 0.2), (0.3, -2, 1), (4, 1, 3)])
def test_coefficient_against_quadrature_of_the_point_solution(x, y, z):
    def stress(v, u):
        return 3 * z**3 / (2 * np.pi * (u**2 + v**2 + z**2) ** 2.5)

    share = loads.surface_load_coefficient(
        width="1 m", length="3 m", depth=Q(z, "m"), position=Q(x, "m"), offset=Q(y, "m")
    )
    assert share == pytest.approx(dblquad(stress, x - 1.5, x + 1.5, y - 0.5, y + 0.5)[0], rel=1e-6)


def test_at_the_surface_the_share_is_all_half_or_none():
    share = loads.surface_load_coefficient(
        width="2 m", length="2 m", depth="0 m", position=Q([0, 1, 2], "m")
    )
    assert share == pytest.approx([1, 0.5, 0])


def test_load_on_the_pipe_is_the_quadrature_of_the_pressure():
    vehicle = Vehicle(wheels=[TRACK, Wheel(load="30 kN", position="-1 m")])
    nodes, weights = np.polynomial.legendre.leggauss(30)
    pressure = loads.boussinesq_pressure(
        vehicle=vehicle,
        depth="0.8 m",
        position=Q(0.2 + 0.6 * nodes[:, None], "m"),
        offset=Q(0.1 + 0.5 * nodes, "m"),
    )
    load = loads.boussinesq_load(
        vehicle=vehicle,
        cover="0.8 m",
        outside_diameter="1.2 m",
        length="1 m",
        position="0.2 m",
        offset="0.1 m",
    )
    assert load.m_as("N/m") == pytest.approx(weights @ pressure.m_as("Pa") @ weights * 0.6 * 0.5)


@pytest.mark.parametrize("concentrated", [False, True])
def test_a_wide_plane_carries_the_whole_vehicle(concentrated):
    load = loads.boussinesq_load(
        vehicle=HL93_TANDEM,
        cover=Q([0, 1], "m"),
        outside_diameter="500 m",
        length="500 m",
        impact="50 %",
        concentrated=concentrated,
    )
    assert (load * Q("500 m")).m_as("kip") == pytest.approx([75, 75], rel=1e-5)


def test_bad_input_is_named():
    with pytest.raises(InputError, match="vehicle"):
        loads.boussinesq_pressure(vehicle="truck", depth="1 m")
    two = Vehicle.wheel(load=Q([1, 2], "kN"))
    with pytest.raises(InputError, match=r"depth.*does not broadcast"):
        loads.boussinesq_pressure(vehicle=two, depth=Q([1, 2, 3], "m"))
    with pytest.raises(InputError, match="impact"):
        loads.boussinesq_load(vehicle=two, cover="1 m", outside_diameter="1 m", impact=1.5)
