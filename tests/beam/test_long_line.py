"""The oracle is the banded solver, on a finite line cut into elements."""

import numpy as np
import pytest

from culvertjoints import beam
from culvertjoints.beam.influence import INFLUENCE_CUTOFF
from culvertjoints.beam.long_line import LongLines
from culvertjoints.beam.sweep import Responses, Table, sweep

INF, SPRING, PIPES = np.inf, 2.4e7, 60
# Rigidity, ratio of the step, spacing, and the joint's shear and rotational stiffness.
LINES = [
    (4e8, 2.0, 2.4, INF, 0.0),
    (1e18, 0.3, 2.4, 2e7, 0.0),
    (4e9, 5.0, 2.0, INF, INF),
    (7e5, 2.0, 6.0, 5e6, 4.7e4),
    (3e4, 0.004, 8.0, INF, 1e6),
    (2.2e10, 36000.0, 4.5, 2e7, 5.7e5),
    (1e10, 3.0, 2.5, 5e6, 7e8),
]


def middle_joint(line, step, patch):
    rigidity, ratio, spacing, *joint = line
    end = PIPES * spacing
    joints = np.array(np.broadcast_arrays(np.arange(1 - PIPES, PIPES) * spacing, *joint))
    springs = np.array([SPRING, SPRING * (1 if step is None else ratio)])
    model = beam.Beam(rigidity, np.array([-end, step or 0.0, end]), springs, joints)
    loading = beam.Loading(np.array([*(patch or (-end, end)), 1.0])[:, None])
    _, rotation, moment, shear = beam.solve(model, loading).at_joints()[:, PIPES - 1]
    return np.array([shear, moment if joint[1] == INF else rotation])


def stacked(*lines):
    rigidity, *rest = np.array(lines).T
    return LongLines.of(rigidity, np.full(len(lines), SPRING), *rest)


@pytest.mark.parametrize("line", LINES)
def test_the_worst_step_is_real_and_no_other_is_worse(line):
    values, places = (part[:, 0] for part in stacked(line).worst_step())
    there = [
        max(abs(middle_joint(line, s * x, None)[row]) for s in (-1, 1))
        for row, x in enumerate(places)
    ]
    assert values == pytest.approx(there, rel=1e-5)
    scanned = np.abs([middle_joint(line, x, None) for x in np.linspace(-5, 5, 41)]).max(axis=0)
    assert np.all(scanned <= values * (1 + 1e-5))


@pytest.mark.parametrize("line", LINES)
@pytest.mark.parametrize("length", [0.7, 9.0])
def test_the_worst_patch_is_real_and_no_other_is_worse(line, length):
    influence = stacked(line).influence()
    values, centers = (part[:, 0, 0] for part in influence.worst_patch(np.array([[length]])))
    there = [middle_joint(line, None, (x - length / 2, x + length / 2)) for x in centers]
    assert values == pytest.approx(np.abs(np.diag(there)), rel=1e-5)
    starts = np.linspace(-20, 10, 6001)[:, None]
    scanned = np.abs(influence.load_up_to(starts + length) - influence.load_up_to(starts))
    assert np.all(scanned.max(axis=(1, 2)) <= values * 1.001)


def test_a_stack_gives_what_each_line_gives_alone():
    alone = np.concatenate([stacked(line).worst_step()[0] for line in LINES], axis=1)
    np.testing.assert_allclose(stacked(*LINES).worst_step()[0], alone, rtol=1e-7)


def test_influence_lines_on_a_stretch_are_those_of_the_whole_beam():
    joints = np.array(np.broadcast_arrays(np.arange(1, 100) * 2.4, 1e8, 1e5))
    line = beam.Beam(4e8, np.array([0, 121, 124, 240.0]), SPRING * np.array([1, 0, 0.2]), joints)
    mesh = beam.Mesh(line, np.array([119.0]))
    system, nodes = beam.System(mesh), mesh.node_at(np.array([120, 120, 119.0]))
    near, whole = (system.influence(nodes, np.arange(3), reach) for reach in (1.0, INF))
    assert len(near.nodes) < len(whole.nodes) / 3
    x = np.linspace(100, 140, 81)
    found, exact = (lines.under(x[:-1], x[1:]) for lines in (near, whole))
    assert np.all(np.abs(found - exact) <= INFLUENCE_CUTOFF * np.abs(exact).max(axis=0))
    direct = beam.solve(line, beam.Loading(np.array([[118.0], [118.5], [1.0]])))
    assert exact[36, 2] == pytest.approx(direct.at(119.0, beam.DEFLECTION))


@pytest.mark.parametrize("seed", range(5))
def test_the_sweep_finds_what_trying_every_position_finds(seed):
    """Whole-number centers and offsets put every corner on the grid that is tried here."""
    random = np.random.default_rng(seed)
    centers = np.sort(random.choice(60, 25, replace=False)).astype(float)
    values = np.pad(random.normal(size=23), 1)
    table = Table(Responses(centers[None], values[None, :, None]))
    weights, offsets, slacks = np.array([[1, 3, 2], [0, 5, 11], [0, 0, 7.0]])[..., None]
    [found] = sweep([table] * 3, weights, offsets, slacks)
    x = np.arange(-30, 70)[:, None]
    for sign, best in zip((1, -1), found, strict=True):
        first, second, third = (
            np.interp(x + shift, centers, np.maximum(sign * values, 0))
            for shift in (0, 5, 11 + np.arange(8))
        )
        assert best == pytest.approx((first + 3 * second + 2 * third).max())
