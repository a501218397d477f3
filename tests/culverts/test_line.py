import pickle
from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import trapezoid

import culvertjoints as cj
from tests.samples import (
    BAND,
    BURIAL,
    CONCRETE,
    METAL,
    RATED,
    RELEASE,
    TRANSFER,
    bedding,
    noted,
    patch,
)

LINE = cj.Line(pipe=replace(CONCRETE, length="2.4 m"), joint=RATED, burial=BURIAL, segments=6)
VOID = replace(LINE, bedding=[bedding(4, 6, 0)])
SLOPES = [("0 m", "0.7 m"), ("6 m", "2.5 m"), ("14.4 m", "1 m")]


def test_signs_and_equilibrium():
    response = cj.analyze_line(replace(LINE, joint=BAND), [patch(6.7, 7.7, 50)])
    joints, x = response.joints, cj.Q(np.linspace(0, 14.4, 2881), "m")
    assert response.deflection("7.2 m").magnitude > 0
    assert joints.rotation[2].magnitude > 0 < response.shear("6.7 m").magnitude
    assert joints.moment.m_as("kN*m") == pytest.approx(47 * joints.rotation.m_as("rad"))
    assert joints.invert_opening[2].m_as("m") == pytest.approx(
        0.8001 * joints.rotation[2].magnitude
    )
    assert joints.crown_opening[2].magnitude == 0 < joints.crown_opening[1].magnitude
    assert trapezoid(response.soil_reaction(x).m_as("kN/m"), x.magnitude) == pytest.approx(
        50, rel=1e-5
    )
    assert np.abs(response.moment(x)).max().magnitude == pytest.approx(
        response.barrel_moment.magnitude, rel=1e-4
    )
    assert pickle.loads(pickle.dumps(response)).shear("3 m") == response.shear("3 m")


def test_springs_that_pull_are_noted_and_lift_off_removes_them():
    loads, x = [patch(0, 14.4, 60)], cj.Q(np.linspace(0, 14.4, 500), "m")
    assert not noted(cj.analyze_line(LINE, loads), "pull")
    assert noted(cj.analyze_line(VOID, loads), "springs pull")
    lifted = cj.analyze_line(replace(VOID, lift_off=True), loads)
    assert noted(lifted, "lifts off")
    assert lifted.soil_reaction(x).m_as("N/m").min() > -1


def test_settlement_alone_moves_the_line():
    line = replace(LINE, settlement=[("0 m", "0 mm"), ("7.2 m", "36 mm"), ("14.4 m", "0 mm")])
    for lift_off in (False, True):
        rotation = cj.analyze_line(replace(line, lift_off=lift_off)).joints.rotation
        assert rotation.m_as("rad") == pytest.approx([0, 0, 0.01, 0, 0], abs=1e-9)


@pytest.mark.parametrize(
    ("line", "loads", "message"),
    [
        (
            replace(LINE, bedding=[bedding(0, 14.4, 0)]),
            [],
            "bedding: .*no support from 0 ft to 47.24 ft",
        ),
        (
            replace(LINE, bedding=[bedding(2, 7.5, 0)]),
            [],
            "bedding: .*7.874 ft to 23.62 ft .*mechanism",
        ),
        (replace(LINE, bedding=[bedding(20, 22, 0)]), [], r"bedding\[0\]: lies outside"),
        (
            replace(LINE, settlement=[("20 m", "0 m"), ("30 m", "1 m")]),
            [],
            "settlement: lies outside",
        ),
        (LINE, [patch(1, 2, 1), patch(-2, -1, 1)], r"loads\[1\]: lies outside"),
        (LINE, [patch(1, 2, [1, 2])], r"loads\[0\].intensity: must be a single value"),
        (LINE, patch(1, 2, 1), "loads: must be of type list"),
    ],
)
def test_errors_say_where(line, loads, message):
    with pytest.raises(cj.InputError, match=message):
        cj.analyze_line(line, loads)


def test_nothing_is_dropped_or_extrapolated_in_silence():
    response = cj.analyze_line(LINE, [patch(-1, 15, 24.003)])
    assert noted(response, "beyond the ends")
    assert response.deflection(["0 m", "14.4 m"]).m_as("mm") == pytest.approx([1, 1])
    with pytest.raises(cj.InputError, match="x: must be on the line"):
        response.moment("15 m")


@pytest.mark.parametrize(
    ("pipe", "joint"), [(CONCRETE, RELEASE), (replace(METAL, length="3 m"), TRANSFER)]
)
def test_a_uniform_line_under_one_wheel_is_the_beam_method(pipe, joint):
    line = cj.Line(pipe=pipe, joint=joint, burial=BURIAL, segments=14)
    joints = cj.check_line(line, vehicle=cj.DESIGN_WHEEL, direction="along").joints
    expected = cj.check_joint(pipe, BURIAL, joint).beam.live
    for name in ("shear", "rotation" if joint is RELEASE else "moment"):
        assert getattr(joints, name)[6].magnitude == pytest.approx(
            getattr(expected, name).magnitude, rel=2e-3
        )


def test_the_envelope_is_that_of_direct_solves():
    """An axle crosses the pipe at many places, each solved alone with loads worked out here."""
    line = replace(VOID, cover_profile=SLOPES)
    result = cj.check_line(
        line,
        vehicle=cj.Vehicle(axles=[cj.Axle(load="140 kN", track="2 m")]),
        direction="across",
        roadway=("3 m", "12 m"),
    )
    diameter, weight = 0.8001, BURIAL.unit_weight.m_as("kN/m**3")

    def depth(x):
        return np.interp(x, [0, 6, 14.4], [0.7, 2.5, 1]) + diameter / 2

    def wheel(x):
        along, across = 0.508 + 1.15 * depth(x), 0.254 + 1.15 * depth(x)
        load = 70 * 1.75 * 1.2 * (1 + 0.33 * max(0, 1 - depth(x) / 2.4384))
        return patch(x - along / 2, x + along / 2, load * diameter / (along * across))

    earth = [
        patch(x, x + 0.05, 1.3 * 1.4 * weight * diameter * depth(x + 0.025))
        for x in np.arange(0, 14.39, 0.05)
    ]
    x = result.envelope.position
    responses = [cj.analyze_line(line, earth)] + [
        cj.analyze_line(line, [wheel(at) for at in (first, first + 2) if 3 <= at <= 12])
        for first in np.linspace(1, 12, 276)
    ]
    for effect, found in (
        (lambda r: r.joints.shear, result.joints.shear),
        (lambda r: r.joints.rotation, result.joints.rotation),
        (
            lambda r: r.moment(x),
            np.maximum(abs(result.envelope.highest_moment), abs(result.envelope.lowest_moment)),
        ),
    ):
        at_rest, *live = (effect(response).magnitude for response in responses)
        expected = np.abs(at_rest + np.array([0 * at_rest, *live])).max(axis=0)
        np.testing.assert_allclose(found.magnitude, expected, atol=0.005 * expected.max())
    assert result.barrel_moment.magnitude == pytest.approx(expected.max(), rel=0.005)


def test_a_uniform_stretch_ends_where_the_cover_the_road_or_the_bedding_changes():
    """The oracle is the same line under a cover that is nowhere quite level."""

    def run(tilt):
        profile = [
            ("0 m", "1 m"),
            ("70 m", cj.Q(1 + tilt, "m")),
            ("72 m", "2 m"),
            ("192 m", cj.Q(2 + tilt, "m")),
        ]
        line = replace(LINE, segments=80, cover_profile=profile, bedding=[bedding(119, 122, 9)])
        return cj.check_line(line, vehicle="HS-20", roadway=("0 m", "170 m")).envelope

    level, tilted = run(0), run(1e-9)
    x = np.linspace(0, 192, 641)
    for name in ("highest_shear", "lowest_moment"):
        found, expected = (np.interp(x, e.position.m, getattr(e, name).m) for e in (level, tilted))
        np.testing.assert_allclose(found, expected, atol=2e-3 * np.abs(expected).max())


def test_the_governing_joint_has_the_highest_ratio():
    by_shear = cj.check_line(replace(VOID, joint=replace(RATED, shear_capacity="30 kip")))
    by_rotation = cj.check_line(replace(VOID, joint=replace(RATED, rotation_capacity="0.1 deg")))
    assert (by_shear.governing_joint, by_rotation.governing_joint) == (0, 1)
    assert by_shear.joints.shear[0] == by_shear.shear
    # The check also takes an unplanned step in the bedding.
    assert by_shear.checks["shear"].demand > by_shear.shear
    assert (by_shear.ok, by_rotation.ok) == (True, False)


def test_lift_off_changes_the_check_only_where_the_pipe_lifts():
    deep = replace(LINE, burial=replace(BURIAL, cover="3 m"), segments=3)
    bonded, free = (
        cj.check_line(replace(deep, lift_off=flag)).joints.shear.magnitude for flag in (False, True)
    )
    assert free == pytest.approx(bonded)
    bonded, free = (cj.check_line(replace(VOID, lift_off=flag)) for flag in (False, True))
    assert free.rotation > 1.02 * bonded.rotation


def test_one_pipe_has_no_joint_to_check():
    result = cj.check_line(replace(LINE, segments=1), vehicle=None)
    assert (result.shear, result.governing_joint) == (None, None)
    assert not {"shear", "rotation"} & {*result.checks, *result.unchecked}
    assert noted(result, "no joint")


@pytest.mark.parametrize("roadway", ["3 m", ("5 m", "3 m"), ("20 m", "30 m")])
def test_a_bad_roadway_is_refused(roadway):
    with pytest.raises(cj.InputError, match="roadway"):
        cj.check_line(LINE, roadway=roadway)


def test_the_fit_recovers_the_stiffness_behind_the_readings():
    loads, x = [patch(6, 8, 50)], cj.Q([5, 7, 7.2, 9], "m")
    measured = cj.analyze_line(
        replace(VOID, burial=replace(BURIAL, soil_stiffness="77 MN/m^3")), loads
    ).deflection(x)
    fit = cj.fit_soil_stiffness(VOID, loads, positions=x, deflections=measured)
    assert fit.soil_stiffness.m_as("MN/m**3") == pytest.approx(77, rel=1e-5)
    for wrong in (-measured, measured[:2]):
        with pytest.raises(cj.InputError, match="deflections"):
            cj.fit_soil_stiffness(VOID, loads, positions=x, deflections=wrong)


def test_the_fit_survives_lift_off_and_refuses_two_answers():
    lifting, loads = replace(LINE, lift_off=True), [patch(6, 7.5, 50), patch(0, 14.4, 2)]
    x = cj.Q([5, 6.5, 8], "m")
    fit = cj.fit_soil_stiffness(
        lifting, loads, positions=x, deflections=cj.analyze_line(lifting, loads).deflection(x)
    )
    assert fit.soil_stiffness.m_as("MN/m**3") == pytest.approx(30, rel=1e-4)
    # Beside a load the pipe heaves, by the same amount on two different soils.
    flexible = replace(LINE, pipe=replace(METAL, length="7 m"), joint=TRANSFER, segments=2)
    heave = cj.analyze_line(flexible, loads[:1]).deflection("4.8 m")
    with pytest.raises(cj.InputError, match="equally well"):
        cj.fit_soil_stiffness(flexible, loads[:1], positions="4.8 m", deflections=heave)


def test_fixed_ends_in_settling_ground_are_noted():
    fixed = replace(LINE, ends="fixed")
    assert not noted(cj.analyze_line(fixed), "fixed ends")
    sinking = cj.analyze_line(replace(fixed, settlement=[("0 m", "5 mm"), ("14.4 m", "5 mm")]))
    assert noted(sinking, "fixed ends stay")
    assert sinking.deflection("0 m").magnitude == 0


def test_the_sheet_lists_the_loads_behind_the_governing_shear():
    result = cj.check_line(VOID)
    [table] = [part.columns for part in result.sheet.sections if "largest shear" in part.heading]
    wheels = [patch(a, b, q / 1e3) for a, b, q in zip(*(c.values for c in table), strict=True)]
    earth = cj.check_joint(VOID.pipe, BURIAL, RELEASE).earth_load.m_as("kN/m")
    replayed = cj.analyze_line(VOID, [patch(0, 14.4, earth), *wheels]).joints.shear
    # The sweep interpolates each row's response between the places tried, to its stated 0.2%.
    assert abs(replayed[result.governing_joint].m) == pytest.approx(result.shear.m, rel=2e-3)
