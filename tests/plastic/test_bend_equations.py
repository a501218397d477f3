"""The equations of bends against the potential energy (7.2-1), minimized numerically."""

import numpy as np
import pytest

from culvertjoints import InputError, plastic

R, T, E, BEND = 0.08, 0.003, 210e9, 0.5
WALL = {"radius": R, "thickness": T, "modulus": E}
RIGIDITY = E * np.pi * R**3 * T
PARAMETER = T * BEND / R**2
PHI = np.linspace(0, 2 * np.pi, 7200, endpoint=False)


def strain_shapes(bend):
    """Axial strain for a unit η, a_2 and a_4 (7.3-25)."""
    modes = (np.sin(n * PHI) * np.cos(PHI) - n * np.cos(n * PHI) * np.sin(PHI) for n in (2, 4))
    return np.array([R * np.sin(PHI), *modes]) / bend


def minimize(eta, pressure=0.0, load=0.0, angles=(np.pi, np.pi), bend=BEND):
    """a_2, a_4 and the moment, from the stiffness matrix of η, a_2 and a_4."""
    shapes = strain_shapes(bend)
    stiffness = E * R * T * 2 * np.pi * shapes @ shapes.T / len(PHI)
    forces = np.zeros(3)
    for i, n in ((1, 2), (2, 4)):
        stiffness[i, i] += (
            np.pi * n**2 * (n**2 - 1) * (E * T**3 * (n**2 - 1) / (12 * R**3) + pressure)
        )
        for angle in angles:
            x = np.linspace(np.pi / 2 - angle / 2, np.pi / 2, 4001)
            work = n * np.cos(n * x) * np.sin(x) ** 2 - np.sin(n * x) * np.sin(x) * np.cos(x)
            forces[i] += load / np.sin(angle / 2) * np.trapezoid(work, x)
    modes = np.linalg.solve(stiffness[1:, 1:], forces[1:] - stiffness[1:, 0] * eta)
    return *modes, bend * stiffness[0] @ [eta, *modes]


@pytest.mark.parametrize("pressure", [0, 5e6, -1e6])
@pytest.mark.parametrize(("eta", "load"), [(0.01, 0), (0, 2e4), (-0.002, 2e4)])
def test_elastic_bend_minimizes_the_energy(pressure, eta, load):
    second, _, moment = minimize(eta, pressure, load, (2.0, 0.6))
    loaded = {"pressure": pressure, "bend_radius": BEND, **WALL}
    series = {
        "bend_parameter": PARAMETER,
        "pressure_parameter": plastic.bend_pressure_parameter.si(**loaded),
    }
    term = plastic.bend_earth_term.si(earth_load=load, loading_angle=2, bearing_angle=0.6, **loaded)
    modes = plastic.bend_modes.si(relative_rotation=eta, radius=R, earth_term=term, **series)
    found = plastic.bend_elastic_moment.si(
        relative_rotation=eta,
        rigidity=RIGIDITY,
        radius=R,
        bend_radius=BEND,
        flexibility=plastic.flexibility_factor.si(**series),
        earth_rotation=plastic.bend_earth_rotation.si(earth_term=term, radius=R, **series),
    )
    assert (modes.second, found) == pytest.approx((second, moment), rel=1e-5)


def test_strains_follow_from_the_displacements():
    second, fourth, _ = minimize(0.01)
    modes = {"second_mode": second, "fourth_mode": fourth, "radius": R}
    axial = {"relative_rotation": 0.01, "bend_radius": BEND, **modes}
    expected = np.array([0.01, second, fourth]) @ strain_shapes(BEND)
    assert plastic.bend_axial_strain.si(position=PHI, **axial) == pytest.approx(expected)
    assert plastic.bend_axial_strain.si(**axial) == pytest.approx(expected.max(), rel=1e-5)
    w = 2 * second * np.cos(2 * PHI) + 4 * fourth * np.cos(4 * PHI)
    bending = (np.roll(w, 1) - 2 * w + np.roll(w, -1)) / PHI[1] ** 2 + w  # 4.4-7
    hoop = plastic.bend_hoop_strain.si(position=PHI, thickness=T, **modes)
    assert hoop == pytest.approx(T / 2 * bending / R**2, abs=1e-8)
    other = plastic.second_hinge_position.si(bend_parameter=PARAMETER)
    assert other == pytest.approx(PHI[np.argmin(hoop[:1801])], abs=1e-3)
    oval = plastic.bend_ovalization.si(second_mode=second, fourth_mode=fourth)
    assert oval == pytest.approx((w[1800], w[0]))


@pytest.mark.parametrize("bend", [0.5, 2.0], ids=["six hinges", "four hinges"])
def test_hinge_moment_brings_the_mean_of_the_two_peaks_to_the_resistance(bend):
    second, fourth, moment = minimize(0.01, bend=bend)
    wall = E * T**3 / (2 * R**2) * (second * np.cos(2 * PHI) + 10 * fourth * np.cos(4 * PHI))
    found = plastic.hinge_moment.si(
        resistance=np.ptp(wall) / 2,
        hinge_stiffness=plastic.hinge_stiffness.si(bend_parameter=T * bend / R**2, **WALL),
        rigidity=RIGIDITY,
        radius=R,
        bend_radius=bend,
        sense=1,
    )
    assert found == pytest.approx(moment, rel=1e-5)


def test_pressure_change_agrees_with_two_direct_solutions():
    # Within 5%: section 7.4 leaves the pressure's effect on a_4 out. The print has the other sign.
    (before, _, unpressurized), (after, _, pressurized) = minimize(0.01), minimize(0.01, 2e6)
    term = plastic.bend_pressure_term.si(
        pressure_change=2e6, ovalization=-2 * after, bend_radius=BEND, **WALL
    )
    common = {"pressure_term": term, "radius": R, "bend_parameter": PARAMETER}
    flexible = {"flexibility": plastic.flexibility_factor(bend_parameter=PARAMETER), **common}
    stiff = {"rigidity": RIGIDITY, "bend_radius": BEND, **flexible}
    change = plastic.bend_ovalization_change.si(**common)
    assert change == pytest.approx(-2 * (after - before), rel=0.05)
    assert plastic.bend_moment_change.si(**stiff) == pytest.approx(
        pressurized - unpressurized, 0.05
    )
    free = plastic.bend_rotation_change.si(**flexible)
    assert plastic.bend_moment_change.si(relative_rotation=free, **stiff) == pytest.approx(
        0, abs=1e-9
    )
    wall = plastic.wall_moment_change.si(ovalization_change=change, **WALL)
    assert wall == pytest.approx(E * T**3 / 12 * 3 * change / R**2)


def test_straights_stiffen_only_short_bends():
    factor = plastic.stiffened_flexibility.si(
        flexibility=5.0,
        unpressurized_flexibility=5.0,
        angle=np.array([1e-9, 0.4, 1, 3]),
        stiffening_angle=1.0,
    )
    assert factor == pytest.approx([1, 1 + 4 * 0.8, 5, 5], rel=1e-3)
    ends = plastic.edge_ovalization_factor(flexibility=[5, 10], stiffened_flexibility=5)
    assert ends == pytest.approx([0.75, 1])


def test_transition_is_exact_for_a_rectangle():
    # A rectangle has m = m_p·(1 − (k_e/k)²/3).
    ratio = np.array([1, 2, 10])
    moment = plastic.transition_moment.si(
        relative_rotation=ratio, yield_rotation=1.0, yield_moment=2.0, capacity=3.0
    )
    assert moment == pytest.approx(3 - 1 / ratio**2)


def test_lateral_growth_keeps_the_distance_between_hinges():
    lateral = plastic.lateral_growth.si(radius=R, growth=0.01)
    assert np.hypot(R - 0.01, R - lateral) == pytest.approx(R * 2**0.5)


def test_impossible_bends_are_refused():
    with pytest.raises(InputError, match="bend_radius"):
        plastic.intrados_factor(radius="1 m", bend_radius="1 m")
    with pytest.raises(InputError, match="pressure_parameter: collapses"):
        plastic.flexibility_factor(bend_parameter=0.2, pressure_parameter=-0.05)
