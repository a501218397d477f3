import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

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
from tests.validation.examples import HDPE

EFFECTS = ("shear", "rotation", "moment", "shear_displacement")
CASES = [
    (CONCRETE, RELEASE),
    (METAL, RELEASE),
    (METAL, TRANSFER),
    (METAL, replace(BAND, shear_stiffness="5 kN/mm")),
]
LINKS = replace(CONCRETE, flexural_rigidity="1e20 N*m^2")
STIFF = replace(TRANSFER, rotational_stiffness="1e15 N*m/rad")
SCATTERED = cj.Vehicle(
    wheels=[cj.Wheel(load="1 kip", position=f"{i} ft", offset=f"{i} in") for i in range(60)]
)


def numbers(demand):
    return [value.magnitude for name in EFFECTS if (value := getattr(demand, name)) is not None]


def simplified(pipe=CONCRETE, joint=RELEASE, **burial):
    return cj.check_joint(pipe, replace(BURIAL, **burial), joint, method="simplified")


@given(st.floats(12, 96), st.floats(4, 20), st.floats(0, 40), st.floats(90, 150))
def test_us_and_si_inputs_agree(inches, length, cover, pcf):
    def run(size, distance, weight):
        pipe = cj.RigidPipe(
            inside_diameter=size(inches),
            outside_diameter=size(1.25 * inches),
            length=distance(length),
        )
        return numbers(
            cj.check_joint(pipe, cj.Burial(cover=distance(cover), unit_weight=weight), RELEASE)
        )

    us = run(lambda x: f"{x} in", lambda x: f"{x} ft", f"{pcf} pcf")
    metric = run(
        lambda x: f"{x * 25.4} mm", lambda x: f"{x * 0.3048} m", f"{pcf * 16.01846337396} kg/m3"
    )
    assert us == pytest.approx(metric, rel=1e-6)


@pytest.mark.parametrize(("pipe", "joint"), CASES)
@pytest.mark.parametrize("vehicle", [cj.DESIGN_WHEEL, cj.HL93_TANDEM, None])
@settings(max_examples=3)
@given(covers=st.lists(st.floats(0.2, 9), min_size=2, max_size=2), soil=st.floats(5, 90))
def test_arrays_agree_with_scalars(pipe, joint, vehicle, covers, soil):
    def run(cover, stiffness):
        burial = cj.Burial(cover=cj.Q(cover, "m"), soil_stiffness=cj.Q(stiffness, "MN/m^3"))
        return cj.check_joint(pipe, burial, joint, vehicle=vehicle)

    both = run(covers, [[30], [soil]])
    for (row, column), _ in np.ndenumerate(both.shear.magnitude):
        one = run(covers[column], (30, soil)[row])
        for part in ("simplified", "beam"):
            cell = [values[row, column] for values in numbers(getattr(both, part))]
            assert cell == pytest.approx(numbers(getattr(one, part)), rel=1e-9)


@pytest.mark.parametrize(("pipe", "joint"), CASES)
def test_the_default_is_the_larger_of_both_methods(pipe, joint):
    result = cj.check_joint(pipe, BURIAL, joint)
    alone = {m: cj.check_joint(pipe, BURIAL, joint, method=m) for m in ("simplified", "beam")}
    assert numbers(result) == list(np.maximum(*map(numbers, alone.values())))
    assert alone["beam"].simplified is alone["simplified"].beam is None
    for name, method in result.governs.items():
        assert getattr(alone[method], name).magnitude == pytest.approx(
            getattr(result, name).magnitude
        )
    for demand in (result.simplified, result.beam):
        assert numbers(demand) == pytest.approx(np.add(numbers(demand.earth), numbers(demand.live)))


def test_what_a_joint_cannot_have_is_none():
    release, transfer = (cj.check_joint(METAL, BURIAL, joint) for joint in (RELEASE, TRANSFER))
    assert release.moment is release.shear_displacement is transfer.rotation is None


def test_capacities_are_factored_and_optional():
    unrated, rated = (cj.check_joint(CONCRETE, BURIAL, joint) for joint in (RELEASE, RATED))
    assert (unrated.ok, dict(unrated.checks), rated.ok) == (None, {}, True)
    assert "Required shear capacity" in str(unrated)
    assert rated.checks["shear"].capacity.m_as("kip") == pytest.approx(0.67 * 22)
    assert rated.checks["rotation"].capacity.m_as("deg") == pytest.approx(0.67 * 3.8)
    near = replace(RELEASE, shear_capacity=unrated.required.shear * np.array([1, 0.999]))
    result = cj.check_joint(CONCRETE, BURIAL, near)
    assert result.ok.tolist() == [True, False]
    assert "not checked: joint rotation" in str(result)


def test_a_long_line_of_links_draws_two_over_root_three_times_the_earth_shear():
    result = cj.check_joint(LINKS, BURIAL, RELEASE)
    assert (result.beam.earth.shear / result.simplified.earth.shear).magnitude == pytest.approx(
        2 / math.sqrt(3), rel=1e-6
    )


@given(st.floats(4, 7), st.floats(0.1, 50), st.floats(0.2, 3))
def test_the_beam_method_finds_the_closed_form_peaks(power, ratio, cover):
    pipe = replace(METAL, flexural_rigidity=cj.Q(10**power, "N*m^2"))
    result = cj.check_joint(
        pipe, cj.Burial(cover=cj.Q(cover, "m"), stiffness_ratio=ratio), TRANSFER
    )
    assert numbers(result.beam.earth) == pytest.approx(
        numbers(result.simplified.earth), rel=1e-4, abs=1e-6
    )
    steps = {step.equation.split()[0]: step.si for step in result.sheet.steps if step.equation}
    moved = cj.flexible.wheel_response.si(
        line_load=steps["F_H"],
        spread_length=steps["L_H"],
        position=steps["L_H"] / 2 + np.linspace(-4, 4, 8001) / steps["λ"],
        decay_rate=steps["λ"],
        soil_stiffness=3e7,
        diameter=0.915,
        band_factor=1.0,
    )
    assert numbers(result.beam.live) == pytest.approx(np.abs(moved[:2]).max(axis=1), rel=1e-4)


@pytest.mark.parametrize(
    "joint", [RELEASE, TRANSFER, replace(TRANSFER, shear_stiffness="0.1 kN/mm")]
)
def test_more_pipes_and_other_steps_change_nothing(joint):
    pipe, name = replace(CONCRETE, length="2 m"), "rotation" if joint is RELEASE else "moment"
    result = cj.check_joint(pipe, BURIAL, joint, method="beam", vehicle=None)
    load = [patch(0, 240, result.earth_load.m_as("kN/m"))]

    def under_step(x):
        line = cj.Line(
            pipe=pipe, joint=joint, burial=BURIAL, segments=120, bedding=[bedding(x, 240, 60)]
        )
        return abs(getattr(cj.analyze_line(line, load).joints, name)[59].magnitude)

    scanned = max(under_step(x) for x in np.arange(116, 124, 0.125))
    assert scanned * (1 - 1e-6) <= getattr(result, name).magnitude <= scanned * 1.005


def test_a_whole_vehicle_adds_overlapping_wheels():
    deep = replace(BURIAL, cover="12 ft")
    wheel, truck = (
        cj.check_joint(METAL, deep, RELEASE, vehicle=v) for v in (cj.DESIGN_WHEEL, cj.HL93_TRUCK)
    )
    assert numbers(truck.simplified) == pytest.approx(numbers(wheel.simplified))
    assert truck.beam.live.shear > 1.99 * wheel.beam.live.shear  # an axle's two wheels coincide


def test_the_factors_are_inputs():
    def run(**factors):
        return cj.check_joint(CONCRETE, BURIAL, RELEASE, factors=cj.LoadFactors(**factors)).beam

    plain, springline = run(earth=1, live=1, multiple_presence=1, impact=0), 1 - 3.3125 / 8
    assert run().earth.shear.magnitude == pytest.approx(1.3 * plain.earth.shear.magnitude)
    for depth, share in (("springline", springline), ("crown", 1 - 2 / 8)):
        expected = 1.75 * 1.2 * (1 + 0.33 * share) * plain.live.shear.magnitude
        assert run(impact_depth=depth).live.shear.magnitude == pytest.approx(expected)


@pytest.mark.parametrize(
    ("words", "with_note", "without"),
    [
        ("F.39 is out of its range", {"cover": "8 ft"}, {}),
        ("less than 2 ft", {"cover": "23 in"}, {"cover": "0.6096 m"}),
        ("at the springline", {}, {"cover": "96 in"}),
        ("not conservative", {}, {"pipe": METAL}),
        ("bend too much", {"pipe": replace(CONCRETE, length="10 m")}, {}),
        ("sign error", {"pipe": METAL, "joint": TRANSFER}, {"pipe": METAL}),
        ("32 times", {"pipe": METAL, "joint": BAND}, {"pipe": METAL, "joint": TRANSFER}),
        ("3.9 times", {"pipe": METAL}, {"pipe": METAL, "joint": TRANSFER}),
        ("exceeds π", {"pipe": METAL, "cover": "8 ft"}, {"pipe": METAL}),
        (
            "too short",
            {"pipe": replace(METAL, length="1 m")},
            {"pipe": replace(METAL, length="6 m")},
        ),
        (
            "moment capacity is not checked",
            {"joint": replace(RELEASE, moment_capacity="1 kN*m")},
            {},
        ),
        ("groundwater", {"water_table": "0 m"}, {"water_table": "-3 m"}),
        ("free hinge", {"joint": cj.calibrated_joint(CONCRETE)}, {}),
    ],
)
def test_notes_appear_where_they_bear(words, with_note, without):
    assert noted(simplified(**with_note), words)
    assert not noted(simplified(**without), words)


def test_a_stiff_joint_in_rigid_pipe_has_the_moment_of_two_pipes():
    joint = replace(RELEASE, rotational_stiffness="1e8 N*m/rad")
    result = simplified(LINKS, joint, stiffness_ratio=5)
    length = LINKS.si.length
    line = cj.Line(
        pipe=LINKS,
        joint=joint,
        burial=BURIAL,
        segments=2,
        bedding=[bedding(length, 2 * length, 150)],
    )
    [moment] = cj.analyze_line(
        line, [patch(0, 2 * length, result.earth_load.m_as("kN/m"))]
    ).joints.moment
    assert result.simplified.earth.moment.magnitude == pytest.approx(abs(moment.magnitude))


@pytest.mark.parametrize("power", [14, 18, 22, 30])
def test_a_huge_stiffness_means_rigid(power):
    stiff = replace(
        TRANSFER, rotational_stiffness=f"1e{power} N*m/rad", shear_stiffness=f"1e{power} N/m"
    )
    pipe = replace(METAL, length="3 m")

    def moments(joint):
        line = cj.Line(
            pipe=pipe, joint=joint, burial=BURIAL, segments=3, bedding=[bedding(2, 4, 5)]
        )
        return [
            r.moment.magnitude for r in (cj.check_joint(pipe, BURIAL, joint), cj.check_line(line))
        ]

    assert moments(stiff) == pytest.approx(moments(TRANSFER))


def test_rigid_bedding_is_for_the_simplified_method():
    result = simplified(stiffness_ratio=math.inf)
    quarter = (result.earth_load * CONCRETE.length / 4).m_as("N")  # Table F.1
    assert result.simplified.earth.shear.m_as("N") == pytest.approx(quarter)
    with pytest.raises(cj.InputError, match="stiffness_ratio"):
        cj.check_joint(CONCRETE, replace(BURIAL, stiffness_ratio=math.inf), RELEASE)


def test_rigidity_comes_from_the_wall():
    steel = cj.CorrugatedMetalPipe(
        inside_diameter="36 in", corrugation="2-2/3 x 1/2", thickness="0.0551 in"
    )
    steps = {step.description: step.value for step in simplified(steel).sheet.steps}
    # NCHRP 190 Table J.1, from an effective thickness rounded to two figures, and Figure E.5.
    assert steps["Flexural rigidity along the axis"].m_as("lbf*in**2") == pytest.approx(
        2.43e8, rel=0.012
    )
    assert steps["Diameter in contact with soil"].m_as("ft") == pytest.approx(3.04, abs=0.005)
    weighed = replace(HDPE, flexural_rigidity=None, weight="45 lb/ft")
    assert noted(simplified(weighed, arching=1), "very rough")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"pipe": BURIAL}, "pipe: must be of type Pipe; .*standard_pipe"),
        ({"vehicle": cj.COOPER_E80}, "vehicle: must be of type Vehicle or None"),
        ({"vehicle": "E-80"}, "vehicle: joints need wheels"),
        ({"vehicle": "bicycle"}, "vehicle: "),
        ({"direction": "up"}, "direction: must be one of"),
        ({"pipe": replace(LINKS, length="6 cm"), "joint": STIFF}, "length: .*over 100 of them"),
        ({"vehicle": SCATTERED}, "vehicle: its wheels stand unevenly"),
        ({"method": "exact"}, "method: must be one of"),
        ({"joint": TRANSFER, "method": "simplified"}, 'method: .*use method="beam"'),
        ({"pipe": HDPE}, "embedment: .*arching"),
        (
            {
                "pipe": replace(HDPE, material="PVC", wall_area=None),
                "burial": replace(BURIAL, embedment="Class II 95%"),
            },
            "wall_area: .*arching",
        ),
        (
            {"pipe": replace(HDPE, flexural_rigidity=None), "burial": replace(BURIAL, arching=1)},
            "flexural_rigidity: ",
        ),
        (
            {
                "pipe": replace(CONCRETE, length=cj.Q([2, 3], "m")),
                "burial": replace(BURIAL, cover=cj.Q([1, 2, 3], "m")),
            },
            "burial.cover: .* pipe.length",
        ),
    ],
)
def test_bad_calls_name_the_field(arguments, message):
    with pytest.raises(cj.InputError, match=message):
        cj.check_joint(**{"pipe": CONCRETE, "burial": BURIAL, "joint": RELEASE, **arguments})
