"""The equations of straight pipe against independent derivations."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import brentq

from culvertjoints import InputError, Q, plastic

R, T, FY, E = 0.3, 0.008, 360e6, 210e9
STEEL = {"radius": R, "thickness": T, "yield_stress": FY}
WALL = {"radius": R, "thickness": T, "modulus": E}
KE, MP = FY / (E * R), 4 * R**2 * T * FY
PHI = (np.arange(20_000) + 0.5) * 2 * np.pi / 20_000
SINE = np.sin(PHI)


def axial_limits(hoop):
    """The axial stresses on the von Mises ellipse at a hoop stress."""
    return np.sort(np.roots([1, -hoop, hoop**2 - FY**2]))


@pytest.mark.parametrize("hoop", [0, 0.6 * FY, FY, -0.1 * FY])
@pytest.mark.parametrize("ratio", [0.3, 1, 1.5, 4, -20])
def test_plain_curve_matches_integrated_fibers(hoop, ratio):
    stress = np.clip(hoop / 2 + E * ratio * KE * R * SINE, *axial_limits(hoop))
    fibers = np.mean(stress * R * SINE) * 2 * np.pi * R * T
    pipe = {**STEEL, "modulus": E, "pressure": hoop * T / R}
    moment = plastic.plain_moment.si(curvature=ratio * KE, **pipe)
    assert moment == pytest.approx(fibers, rel=1e-6)
    assert plastic.plain_curvature.si(moment=moment, **pipe) == pytest.approx(ratio * KE)


def test_plain_curve_inverts_over_arrays_with_units():
    pipe = {"radius": "1 ft", "thickness": "0.3 in", "yield_stress": "52 ksi", "modulus": "200 GPa"}
    curvature = Q([-0.05, 0, 0.001, 0.02], "1/m")
    moment = plastic.plain_moment(curvature=curvature, pressure=Q([[0], [5]], "MPa"), **pipe)
    back = plastic.plain_curvature(moment=moment, pressure=Q([[0], [5]], "MPa"), **pipe)
    assert back.m_as("1/m") == pytest.approx(np.tile(curvature.m, (2, 1)))
    with pytest.raises(InputError, match="moment: must be less than the fully plastic"):
        plastic.plain_curvature(moment="5000 kN*m", **pipe)
    with pytest.raises(InputError, match="pressure: yields the pipe"):
        plastic.plain_moment(curvature=curvature, pressure="50 MPa", **pipe)


@pytest.mark.parametrize("ratio", [0.5, 1.2, -6])
def test_tangent_is_the_numerical_slope(ratio):
    tube = {"capacity": MP, "rigidity": E * np.pi * R**3 * T}
    near = ratio * KE + np.array([-1e-9, 1e-9])
    slope = np.diff(plastic.elastic_plastic_moment.si(curvature=near, **tube))[0] / 2e-9
    assert plastic.tangent_rigidity.si(curvature=ratio * KE, **tube) == pytest.approx(slope, 1e-5)


@pytest.mark.parametrize("ratio", [0.5, 2, 10])
def test_diameter_growth_matches_the_flow_rule_fiber_by_fiber(ratio):
    hoop = 0.7 * FY
    trial = hoop / 2 + E * ratio * KE * R * SINE
    stress = np.clip(trial, *axial_limits(hoop))
    hoop_strain = (trial - stress) / E * (2 * hoop - stress) / (2 * stress - hoop)
    growth = plastic.diameter_growth.si(
        curvature=ratio * KE, pressure=hoop * T / R, modulus=E, **STEEL
    )
    assert growth == pytest.approx(2 * R * hoop_strain.mean(), rel=1e-5, abs=1e-15)


@pytest.mark.parametrize("share", [-0.8, -0.2, 0.5])
@pytest.mark.parametrize("ratio", [0, 0.4, 1, 5])
def test_axis_strain_matches_integrated_fibers(share, ratio):
    squash = 2 * np.pi * R * T * FY
    fibers = brentq(lambda x: np.clip(x + ratio * SINE, -1, 1).mean() - share, -10, 10)
    strain = plastic.axis_strain.si(
        curvature=ratio * KE, axial_force=share * squash, axial_capacity=squash, **WALL
    )
    assert strain == pytest.approx(fibers * FY / E, rel=1e-5)


def test_capacity_under_one_load_has_its_closed_form():
    # 2.1-19 for pressure, 6.1-78 for axial force, and von Mises for shear and torsion.
    capacity = lambda **load: plastic.moment_capacity.si(**STEEL, **load) / MP  # noqa: E731
    hoop = np.linspace(-1.1, 1.1, 9)
    assert capacity(pressure=hoop * FY * T / R) == pytest.approx(np.sqrt(1 - 0.75 * hoop**2))
    assert capacity(axial_force=-np.pi * R * T * FY) == pytest.approx(1 - 0.5**1.7)
    assert capacity(shear=0.6 * 4 * R * T * FY / 3**0.5) == pytest.approx(0.8)
    assert capacity(torsion=-0.6 * 2 * np.pi * R**2 * T * FY / 3**0.5) == pytest.approx(0.8)
    assert capacity(ovalization=0.03 * R) == pytest.approx(0.98)


def test_capacity_satisfies_the_summary_as_printed():
    # 6.1-92 to 6.1-120, typed from the paper with each term apart.
    p, qd, qi, n, d, mt, k, a = 1e6, 3e4, 2e4, -8e5, 1e5, 1e5, 0.01, 0.004
    alpha, beta, gamma = 2.0, 1.2, 0.7
    m = plastic.moment_capacity.si(
        **STEEL, pressure=p, earth_load=qd, support_load=qi, axial_force=n, shear=d, torsion=mt,
        curvature=k, ovalization=a, loading_angle=alpha, bearing_angle=beta, support_angle=gamma,
    )  # fmt: skip
    direct = 0.25 * qd * R * (1 - 0.25 * (np.sin(alpha / 2) + np.sin(beta / 2)))
    indirect = 0.25 * qi * R * (0.5 - 0.25 * np.sin(gamma / 2))
    my = (direct + indirect + 0.071 * m * k) * (1 + a / R) - p * R * a
    ny = 0.25 * qd + 0.125 * qi + 0.2 * m * k / R + p * R
    c2 = np.sqrt(4 - 3 * (ny / (T * FY)) ** 2)
    g = np.sqrt(c2**2 - 2 * 3**0.5 * my / (0.25 * T**2 * FY)) / 6 + c2 / 3
    used = d / (g * 4 * R * T * FY / 3**0.5) + mt / (g * 2 * np.pi * R**2 * T * FY / 3**0.5)
    left = g * np.sqrt(1 - used**2)
    bending = m / (left * (1 - 2 * a / (3 * R)) * MP)
    assert bending + (-n / (left * 2 * np.pi * R * T * FY)) ** 1.7 == pytest.approx(1, abs=1e-10)


LARGEST = {
    "earth_load": 1.5e5,
    "support_load": 3e5,
    "axial_force": 6e6,
    "shear": 2e6,
    "torsion": 1e6,
}


@given(
    name=st.sampled_from(sorted(LARGEST)),
    shares=st.tuples(*[st.floats(0, 0.3)] * 5),
    pressure=st.floats(-0.5e6, 9e6),
    ratio=st.floats(0, 5),
    ovalization=st.floats(0, 0.03),
)
def test_capacity_never_rises_with_load(name, shares, pressure, ratio, ovalization):
    loads = {key: share * LARGEST[key] for key, share in zip(LARGEST, shares, strict=True)}
    loads[name] = np.linspace(0, 3 * LARGEST[name], 60)
    capacity = plastic.moment_capacity.si(
        **STEEL, **loads, pressure=pressure, curvature=ratio * KE, ovalization=ovalization
    )
    assert np.all(np.diff(capacity) <= 1e-10 * MP)
    assert capacity.min() >= 0


def test_nothing_is_left_at_the_earth_load_capacity():
    # Opposite line loads form four hinges: Q·r/4 = 1.15·m_p, if the wall is too stiff to ovalize.
    lines = {"loading_angle": 0.0, "bearing_angle": 0.0, **STEEL}
    ultimate = plastic.earth_load_capacity.si(modulus=1e6 * E, **lines)
    assert ultimate == pytest.approx(1.15 * T**2 * FY / R, rel=1e-3)
    around = plastic.moment_capacity.si(earth_load=ultimate * np.array([0.99, 1.01]), **lines)
    assert around[0] > 0.6 * MP
    assert around[1] == 0


def test_elastic_ovalization_matches_ring_theory():
    rigidity = E * T**3 / 12
    spread = plastic.elastic_ovalization.si(earth_load=1e4, **WALL)
    assert spread == pytest.approx(1e4 / (2 * R) * R**4 / (12 * rigidity))
    # Line loads: the second harmonic of the ring's solution is 2·Q·r³/(9·π·EI).
    factor = plastic.load_shape_factor(loading_angle="0 deg", bearing_angle="0 deg")
    lines = plastic.elastic_ovalization.si(earth_load=1e4, shape_factor=factor, **WALL)
    assert lines == pytest.approx(2 * 1e4 * R**3 / (9 * np.pi * rigidity))
    half = -1.5 * rigidity / R**3
    doubled = plastic.elastic_ovalization.si(earth_load=1e4, pressure=half, **WALL)
    assert doubled == pytest.approx(2 * spread)
    with pytest.raises(InputError, match="pressure: collapses"):
        plastic.elastic_ovalization.si(pressure=2.01 * half, **WALL)


@pytest.mark.parametrize(
    ("top", "low", "high"), [(4, 1, 4), (3, 0, 3), (0, 0, 3), (-0.1, -0.1, 2.9)]
)
def test_ovalization_range_is_the_difference_of_two_elastic_states(top, low, high):
    def oval(mpa):
        return plastic.elastic_ovalization.si(earth_load=1e4, pressure=mpa * 1e6, **WALL)

    found = plastic.ovalization_range.si(
        ovalization=oval(top),
        pressure=top * 1e6,
        pressure_range=3e6,
        collapse_pressure=plastic.collapse_pressure.si(**WALL),
    )
    assert found == pytest.approx(oval(low) - oval(high))


def test_ovalization_and_twist_follow_the_normal_to_the_yield_surface():
    mp, mtp = T**2 * FY / 4, 2 * np.pi * R**2 * T * FY / 3**0.5

    def surface(point):
        g = np.sqrt(4 - 2 * 3**0.5 * point[2] / mp) / 6 + 2 / 3
        return np.hypot(point[0] / MP, point[1] / mtp) - g

    c1 = np.sqrt(4 - 3**0.5)
    g = c1 / 6 + 2 / 3
    point = np.array([0.8 * g * MP, 0.6 * g * mtp, 0.5 * mp])
    normal = [(surface(point + d) - surface(point - d)) / d.sum() for d in np.diag(1e-6 * point)]
    twist = plastic.twist_per_curvature.si(torsion=point[1], plastic_torsion=mtp, strength_factor=g)
    rate = plastic.ovalization_rate.si(
        radius=R, thickness=T, hinge_coefficient=c1, twist_per_curvature=twist
    )
    assert twist == pytest.approx(normal[1] / normal[0])
    assert rate == pytest.approx(R / 8 * normal[2] / normal[0])  # 6.2-12, with four hinges
    pair = plastic.bending_with_torsion.si(
        curvature_step=1.0, twist_step=twist, plastic_moment=MP, strength_factor=g
    )
    assert pair == pytest.approx(tuple(point[:2]))


def test_torsion_curve_runs_from_the_elastic_line_to_the_capacity():
    tube = {
        "rigidity": 10.0,
        "elastic_torsion": 4.0,
        "torsion_capacity": 8.0,
        "plastic_torsion": 10.0,
    }
    twists = np.array([-0.2, 0.4, 0.7, 1.0, 5.0])
    moments = plastic.torsional_moment.si(twist=twists, **tube)
    assert moments == pytest.approx([-2, 4, 7 * (1 - 0.5 * 0.2), 8, 8])  # 6.3-11 by hand
    assert plastic.twist.si(torsion=moments[:4], **tube) == pytest.approx(twists[:4])
    with pytest.raises(InputError, match="torsion"):
        plastic.twist.si(torsion=9.0, **tube)


@pytest.mark.parametrize(
    ("thickness", "pressure", "ovalization", "expected"),
    [  # 4.4-3 to 4.4-5 by hand; P·r/(E·t) is 0.001 at 7 MPa on the 10 mm wall
        (10, 0, 0, 0.25 / 30 - 0.0025),
        (5, 0, 0, 0.1 / 60),
        (3, 0, 0, 0.001),
        (10, 0, 10, 0.25 * 0.9 / 30 - 0.0025),
        (10, 0, 60, 0.1 * 0.4 / 30),
        (10, 7, 0, 0.25 / 30 - 0.0025 + 0.003),
        (10, -7, 0, 0.25 / 30 - 0.0025 - 0.003),
    ],
)
def test_critical_strain(thickness, pressure, ovalization, expected):
    strain = plastic.critical_strain(
        radius="300 mm",
        thickness=Q(thickness, "mm"),
        modulus="210 GPa",
        pressure=Q(pressure, "MPa"),
        ovalization=Q(ovalization, "mm"),
    )
    assert strain == pytest.approx(expected)


def test_critical_strain_refuses_a_flat_wall():
    with pytest.raises(InputError, match="ovalization: must be less than a third"):
        plastic.critical_strain(radius="300 mm", thickness="5 mm", ovalization="100 mm")


def test_critical_twist_is_the_buckling_stress_over_the_shear_stiffness():
    twist = plastic.critical_twist.si(**WALL)
    assert twist == pytest.approx(0.253 * E * (T / R) ** 1.5 / (E / 2.6 * R), rel=0.004)  # 4.4-11
    both = {"critical_strain": 0.004, "twist": 0.6 * twist, "critical_twist": twist}
    strain = plastic.buckling_strain.si(**both)
    assert plastic.buckling_interaction.si(strain=strain, **both) == pytest.approx(1)


def test_short_equations_by_hand():
    sizes = {"radius": "1 m", "bend_radius": "3 m"}
    assert plastic.intrados_factor(**sizes) == pytest.approx(4 / 3)
    assert plastic.extrados_factor(**sizes) == pytest.approx(5 / 6)
    assert plastic.yield_pressure.si(**STEEL, bend_factor=1.15) == pytest.approx(9.6e6)
    capped = plastic.effective_axial_force.si(wall_force=np.pi * 9e4, pressure=1e6, radius=R)
    assert capped == pytest.approx(0, abs=1e-6)
    assert plastic.pressure_hoop_strain.si(pressure=5.6e6, **WALL) == pytest.approx(0.85e-3)
    notional = plastic.buckling_yield_stress.si(
        critical_strain=np.array([0.001, 0.01]), modulus=E, yield_stress=FY
    )
    assert notional == pytest.approx([210e6, FY])
    half = plastic.notional_yield_stress.si(yield_stress=FY, capacity=1.0, plastic_moment=2.0)
    assert half == FY / 2
    quick = plastic.earth_interaction(
        earth_load="6 kN/m", earth_load_capacity="10 kN/m", strain=0.004, critical_strain=0.005
    )
    assert quick == pytest.approx(1)
