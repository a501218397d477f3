import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import culvertjoints as cj
from culvertjoints import flexible, properties, rigid
from tests.samples import METAL
from tests.validation.cases_4_buried_tests import LABORATORY


@given(st.floats(5, 150), st.floats(0.3, 2))
def test_back_calculation_inverts_the_forward_equations(stiffness, spread):
    soil = {"soil_stiffness": cj.Q([stiffness, 30], "MN/m^3")}
    wheel = {"line_load": "50 kN/m", "spread_length": cj.Q(spread, "m"), "diameter": "0.9 m"}
    rigidity = {"flexural_rigidity": "700 kN*m^2"}
    rate = {"decay_rate": flexible.decay_rate(diameter="0.9 m", **soil, **rigidity)}
    for found in (
        properties.soil_stiffness_from_rigid_rotation(
            rotation=rigid.wheel_rotation(length="2 m", **wheel, **soil), length="2 m", **wheel
        ),
        properties.soil_stiffness_from_flexible_rotation(
            rotation=flexible.wheel_rotation(**wheel, **soil, **rate), **wheel, **rigidity
        ),
        properties.soil_stiffness_from_deflection(
            deflection=flexible.wheel_deflection(**wheel, **soil, **rate), **wheel, **rigidity
        ),
    ):
        assert found.m_as("MN/m**3") == pytest.approx([stiffness, 30])


def test_a_wheel_longer_than_both_pipes_tells_nothing():
    with pytest.raises(cj.InputError, match="spread_length"):
        properties.soil_stiffness_from_rigid_rotation(
            rotation="0.1 deg",
            line_load="5 kN/m",
            spread_length="5 m",
            length="2 m",
            diameter="1 m",
        )


def test_terzaghi_matches_tables_j2_j4_and_1():
    springs = properties.terzaghi_soil_stiffness(
        plate_stiffness="367 pci", outside_diameter="37 in", rigid=False
    ) * cj.Q("37 in")
    assert springs.m_as("ksi") == pytest.approx(8.3, abs=0.05)
    assert properties.sand_stiffness(density="Medium").m_as("MN/m**3") == pytest.approx(41, abs=0.5)
    assert properties.sand_stiffness(density="dense", submerged=True).m_as(
        "MN/m**3"
    ) == pytest.approx(95, abs=0.5)


def test_hdpe_thickness_follows_from_the_profile_of_i19():
    area_per_pitch = 40 / (59.3 * np.pi * 5)  # I.16, in feet
    expected = area_per_pitch / (0.7317**2 / 0.1736 + 0.2683**2 / 0.1235)
    found = properties.hdpe_effective_thickness(weight="40 lb/ft", inside_diameter="5 ft")
    assert found.m_as("ft") == pytest.approx(expected, rel=2e-4)


def test_frame_readings_reduce_by_trigonometry():
    frames = properties.frame_rotation(
        left_lift="1 m", left_arm="1 m", right_lift="0 m", right_arm="2 m"
    )
    joint = properties.joint_rotation(
        crown_opening="30 mm", invert_opening="-20 mm", gauge_distance="50 mm"
    )
    assert (frames.m_as("deg"), joint.m_as("deg")) == pytest.approx((45, 45))


def test_joint_moment_undoes_the_equilibrium_of_wang_4_3():
    frame, pipe, friction, length, moment = 2.08, 6.0, 0.05, 2.69, 1.6
    # F·L/2 = W_frame·L_f + W_pipe·L/2 + M_j + M_pin, with M_pin = friction·F.
    empty = frame * length / (length / 2 - friction)
    loaded = (frame * length + pipe * length / 2 + moment) / (length / 2 - friction)
    forces = {
        "lifting_force": loaded,
        "one_frame_force": frame,
        "both_frames_force": empty,
        "pipe_weight": pipe,
    }
    found = properties.joint_moment(
        frame_length="2.69 m", **{n: cj.Q(f, "kN") for n, f in forces.items()}
    )
    assert found.m_as("kN*m") == pytest.approx(moment)


def test_the_fit_uses_only_the_trusted_readings():
    degrees, moments = np.array([0.1, 0.2, 1, 2, 2.8, 3.5]), np.array([5, 0.7, 1.4, 2.1, 2.9, 1])
    found = properties.fit_rotational_stiffness(
        rotation=cj.Q(degrees, "deg"), moment=cj.Q(moments, "kN*m")
    )
    assert found.m_as("kN*m/deg") == pytest.approx(np.polyfit(degrees[1:5], moments[1:5], 1)[0])
    with pytest.raises(cj.InputError, match="rotation: needs two"):
        properties.fit_rotational_stiffness(
            rotation=cj.Q([0, 1], "deg"), moment=cj.Q([0, 1], "kN*m")
        )


def test_tested_joints_factor_to_table_h1():
    factored = {
        name: round(0.67 * tested.joint.shear_capacity.m_as("kip"), 1)
        for name, tested in properties.TESTED_JOINTS.items()
    }
    assert factored == {"concrete": 14.7, "steel": 3.5, "PVC": 4.5}  # printed: 15, 3.5 and 4.5


@pytest.mark.parametrize(
    ("name", "ksi", "inertia", "inches"),
    [("Concrete", 4300, 0.823, 3), ("Steel", 29000, 5, 9), ("HDPE", 110, 200, 3)],
)
def test_calibrated_joints_are_the_elements_of_table_j1(name, ksi, inertia, inches):
    pipe, area, _ = LABORATORY[name]
    joint = cj.calibrated_joint(pipe, area=cj.Q(area, "in^2"))
    # The report rounds its divisors to two figures.
    assert joint.rotational_stiffness.m_as("kip*in") == pytest.approx(
        ksi * inertia / inches, rel=0.02
    )


def test_a_calibrated_joint_needs_the_area_of_an_unknown_wall():
    pipe = LABORATORY["Concrete"][0]
    assert cj.calibrated_joint(pipe).si.shear_stiffness == pytest.approx(
        cj.calibrated_joint(pipe, area="254 in^2").si.shear_stiffness, rel=0.002
    )
    with pytest.raises(cj.InputError, match="area"):
        cj.calibrated_joint(METAL)
