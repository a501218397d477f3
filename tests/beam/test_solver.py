"""The oracles are the closed forms of ``rigid`` and ``flexible``, and textbook beams."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import simpson

import culvertjoints as cj
from culvertjoints import beam, flexible, rigid
from culvertjoints.beam.model import loose_span

INF, SPRING = np.inf, 2.4e7
UNIT_SOIL = {"soil_stiffness": SPRING, "diameter": 1.0}
rigidities = st.floats(3, 9).map(lambda power: 10**power)
hairs = st.sampled_from([0, 1e-15, -1e-12, 1e-9, -1e-6, 1e-3])


def make(rigidity, edges, stiffness, joints=(), fixed=False):
    rows = np.array(joints, dtype=float).reshape(-1, 3).T
    return beam.Beam(
        rigidity, np.array(edges, dtype=float), np.array(stiffness, dtype=float), rows, fixed
    )


def patches(*rows):
    return beam.Loading(patches=np.array(rows, dtype=float).T)


def rate_of(rigidity):
    return flexible.decay_rate.si(flexural_rigidity=rigidity, **UNIT_SOIL)


@given(
    st.sampled_from([1e16, 1e25, INF]),
    st.floats(-3, 3) | hairs,
    st.floats(0.1, 4),
    st.floats(1, 4),
    st.floats(0.1, 10),
    st.sampled_from([1e5, 1e8, INF]),
)
def test_two_rigid_links(rigidity, start, spread, right, ratio, gasket):
    line = make(rigidity, [-2.4, 0, right], [SPRING, SPRING * ratio], [(0, gasket, 0)])
    _, rotation, _, shear = beam.solve(line, patches((start, start + spread, 1e4))).at_joints()[
        :, 0
    ]
    pipes = {
        "length": 2.4,
        "right_length": right,
        "right_soil_stiffness": SPRING * ratio,
        **UNIT_SOIL,
    }
    exact = rigid.wheel_response.si(
        line_load=1e4,
        spread_length=spread,
        position=start + spread / 2,
        gasket_factor=rigid.gasket_factor.si(shear_stiffness=gasket, **pipes),
        **pipes,
    )
    assert -shear == pytest.approx(exact.shear, rel=1e-6, abs=1e-2)
    assert rotation == pytest.approx(exact.rotation, rel=1e-6, abs=1e-9)


@given(rigidities, st.floats(-3, 3) | hairs, st.floats(0.1, 6), st.floats(0, 1))
def test_a_wheel_on_flexible_pipe_with_any_band(rigidity, start, spread, band):
    rate = rate_of(rigidity)
    start, spread = start / rate, spread / rate
    ends = flexible.hinge_stiffness.si(decay_rate=rate, **UNIT_SOIL)
    joint = (0, INF, ends * band / (1 - band) if band < 1 else INF)
    line = make(rigidity, [-25 / rate, 25 / rate], [SPRING], [joint])
    _, rotation, moment, shear = beam.solve(line, patches((start, start + spread, 1))).at_joints()[
        :, 0
    ]
    exact = flexible.wheel_response.si(
        line_load=1,
        spread_length=spread,
        position=start + spread / 2,
        decay_rate=rate,
        band_factor=band,
        **UNIT_SOIL,
    )
    scale = np.array([rate, rate**2, SPRING / rate])
    np.testing.assert_allclose(scale * [shear, moment, rotation], scale * exact, atol=1e-9)


@given(rigidities, st.floats(0.05, 1e4), hairs)
def test_earth_load_on_flexible_pipe(rigidity, ratio, hair):
    rate = rate_of(rigidity)
    far, case = 40 / rate, {"earth_load": 1.0, "decay_rate": rate, "stiffness_ratio": ratio}
    ends = flexible.hinge_stiffness.si(decay_rate=rate, **UNIT_SOIL)
    hinge, band, transfer = (
        beam.solve(
            make(rigidity, [-far, hair * 1e-4, far], [SPRING, SPRING * ratio], [(0, INF, r)]),
            patches((-far, far, 1)),
        )
        for r in (0, ends, INF)
    )
    for found, exact, scale in [
        (-hinge.at_joints()[3, 0], flexible.release_earth_shear.si(**case), rate),
        (
            -hinge.at_joints()[1, 0],
            flexible.release_earth_rotation.si(**case, **UNIT_SOIL),
            SPRING / rate,
        ),
        (-band.at_joints()[3, 0], flexible.band_earth_shear.si(band_factor=0.5, **case), rate),
        (-transfer.at_joints()[3, 0], flexible.transfer_earth_shear.si(**case), rate),
        (-transfer.at_joints()[2, 0], flexible.transfer_step_moment.si(**case), rate**2),
        (abs(transfer.peak(beam.MOMENT).value), flexible.transfer_earth_moment.si(**case), rate**2),
    ]:
        assert found * scale == pytest.approx(exact * scale, rel=1e-4, abs=2e-5)


@given(rigidities, st.floats(0, 2), st.floats(0.1, 3))
def test_the_whole_response_near_a_free_end(rigidity, start, spread):
    rate = rate_of(rigidity)
    x, load = np.linspace(0, 8 / rate, 33), {"start": start / rate, "end": (start + spread) / rate}
    solution = beam.solve(make(rigidity, [0, 30 / rate], [SPRING]), patches((*load.values(), 1)))
    exact = flexible.semi_infinite_beam.si(
        line_load=1, position=x, decay_rate=rate, **load, **UNIT_SOIL
    )
    for part, values in enumerate(exact):
        np.testing.assert_allclose(solution.at(x, part), values, atol=1e-9 * np.abs(values).max())


def test_a_clamped_span_without_springs_under_a_triangular_load():
    loading = beam.Loading(profile=np.array([[0.0, 6.0], [0.0, 10.0]]))
    solution = beam.solve(make(7e5, [0, 6], [0], fixed=True), loading)
    assert solution.at(np.array([0, 6]), beam.MOMENT) == pytest.approx([-360 / 30, -360 / 20])


def test_a_tilting_ground_strains_nothing():
    line = make(7e5, [0, 4, 12], [SPRING, 9 * SPRING], [(6, 1e7, 1e4)])
    solution = beam.solve(line, beam.Loading(ground=np.array([[0, 12], [0.01, 0.13]])))
    assert solution.at(np.array([0, 7.0]), beam.DEFLECTION) == pytest.approx([0.01, 0.08])
    assert abs(solution.peak(beam.MOMENT).value) < 1e-6


@given(st.floats(0, 9), st.sampled_from([0, 1e5, INF]), st.sampled_from([1e7, INF]))
def test_influence_lines_agree_with_direct_solves(start, rotational, gasket):
    line = make(
        4e6,
        [0, 5, 6, 12],
        [SPRING, 0, 2 * SPRING],
        [(4, gasket, rotational), (8, gasket, rotational)],
    )
    mesh = beam.Mesh(line, np.array([5.5]))
    lines = beam.System(mesh).influence(
        mesh.node_at(np.array([4, 4, 5.5, 5.5])), np.array([False, True] * 2)
    )
    [found] = lines.under(np.array([start]), np.array([start + 2]))
    direct = beam.solve(line, patches((start, start + 2, 1)))
    _, rotation, moment, shear = direct.at_joints()[:, 0]
    barrel = [float(direct.at(5.5, part)) for part in (beam.SHEAR, beam.MOMENT)]
    assert found == pytest.approx(
        [shear, moment if rotational == INF else rotation, *barrel], rel=1e-7, abs=1e-13
    )


@pytest.mark.parametrize(
    ("void", "joint", "fixed", "loose"),
    [
        ((2, 4), (INF, 0), False, None),  # one pipe hangs between two hinges
        ((2, 6), (INF, 0), False, (2, 6)),  # three hinges in a row
        ((2, 6), (INF, 1), False, None),
        ((2.1, 6), (INF, 0), False, None),
        ((2 + 1e-12, 6), (INF, 0), False, (2, 6)),  # a sliver holds nothing
        ((0, 2), (INF, 0), False, (0, 2)),  # an end pipe swings
        ((0, 4), (INF, 0), True, None),
        ((2, 4), (0, INF), False, (2, 4)),  # it slides down
        ((0, 10), (INF, INF), False, (0, 10)),
        ((0, 10), (INF, INF), True, None),
    ],
)
def test_mechanisms_are_found_where_they_are(void, joint, fixed, loose):
    joints = [(x, *joint) for x in (2, 4, 6, 8)]
    assert loose_span(make(1e8, [0, *void, 10], [SPRING, 0, SPRING], joints, fixed)) == loose


def test_an_eccentric_load_lifts_a_rigid_link_beyond_three_times_its_edge_distance():
    solution = beam.solve_with_lift_off(make(INF, [0, 3], [SPRING]), patches((0.4, 0.6, 5e4)), str)
    assert solution.at(np.array([0, 1.5]), beam.DEFLECTION) == pytest.approx(
        [2e4 / 1.5 / SPRING, 0], abs=1e-8
    )


def test_a_weightless_beam_touches_over_pi_over_lambda():
    # Zero moment, shear and deflection at the lift-off points give λ·a = π/2 under a point load.
    line, rate = make(7e5, [-8, 8], [SPRING]), rate_of(7e5)
    solution = beam.solve_with_lift_off(line, patches((-1e-4, 1e-4, 5e7)), str)
    # The part in contact is then a free beam of length π/λ, whose center sinks by this much.
    sink = 1e4 * rate / (2 * SPRING) / np.tanh(np.pi / 2)
    assert solution.at(np.array([0, np.pi / 2 / rate]), beam.DEFLECTION) == pytest.approx(
        [sink, 0], abs=1e-5 * sink
    )


@given(st.floats(1, 12), st.floats(100, 5000))
def test_with_lift_off_only_pushing_springs_carry_the_load(start, weight):
    line = make(4e8, [0, 14.4], [SPRING], [(2.4 * i, INF, 0) for i in range(1, 6)])
    solution = beam.solve_with_lift_off(
        line, patches((start, start + 1, 1e5), (0, 14.4, weight)), str
    )
    x = np.linspace(0, 14.4, 14401)
    pushing = SPRING * np.maximum(solution.at(x, beam.DEFLECTION), 0)
    assert simpson(pushing, x=x) == pytest.approx(1e5 + 14.4 * weight, rel=1e-4)


@pytest.mark.parametrize(
    "load", [(0, 6, -1e3), (1.5, 2.5, 1e5)], ids=["uplift", "weightless neighbor"]
)
def test_lift_off_that_cannot_converge_says_so(load):
    with pytest.raises(cj.ConvergenceError, match="lift_off: did not converge"):
        beam.solve_with_lift_off(make(4e8, [0, 6], [SPRING], [(3, INF, 0)]), patches(load), str)
