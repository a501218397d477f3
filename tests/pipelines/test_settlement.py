import pickle
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.beam.nonlinear.equilibrium import Model
from tests.samples import noted
from tests.validation.cases_settlement import PIPE, RAMP, SPRINGS

THIN = cj.SteelPipe(outside_diameter="609.6 mm", thickness="6.4 mm", yield_stress="360 MPa")
LOADS = cj.SectionLoads(pressure="2 MPa", earth_load="20 kN/m")
EARTH = cj.SectionLoads(earth_load="20 kN/m")
RADIUS, WALL = 0.1556, 0.0127
RIGIDITY = 210e9 * np.pi * RADIUS**3 * WALL
RATE = (4e6 / (4 * RIGIDITY)) ** 0.25


def step(depth, length="60 m", width="1 m"):
    return cj.settlement_step(depth=cj.Q(depth, "m"), length=length, width=width)


def plain(settlement=RAMP, springs=SPRINGS, **options):
    options = {"ovalization": False, "increments": 10} | options
    return cj.check_settlement(PIPE, springs, settlement, **options)


def test_a_small_step_is_hetenyis_solution():
    # A step δ in the ground is a load k·δ on half of an endless beam.
    result = plain(step(0.001, width="0 m"), element_length="0.3 m")
    x = result.profile.position.m_as("m")
    exact = cj.flexible.infinite_beam.si(
        line_load=4e3,
        start=30,
        end=1e3,
        position=x,
        decay_rate=RATE,
        soil_stiffness=4e6,
        diameter=1,
    )
    peak = 4e3 / (4 * RATE**2) * np.exp(-np.pi / 4) * np.sin(np.pi / 4)
    assert result.peak_moment.m_as("N*m") == pytest.approx(peak, rel=1e-3)
    assert result.peak_curvature.m_as("1/m") == pytest.approx(peak / RIGIDITY, rel=1e-3)
    np.testing.assert_allclose(result.profile.moment.magnitude, exact.moment, atol=1e-3 * peak)
    np.testing.assert_allclose(result.profile.deflection.magnitude, exact.deflection, atol=1e-6)


def test_on_elastic_soil_first_yield_is_in_proportion():
    strong = replace(SPRINGS, bearing_capacity="1e5 kN/m", uplift_capacity="1e5 kN/m")
    result = plain(
        step(0.01), strong, loads=cj.SectionLoads(pressure="15 MPa"), tensile_strain_limit="0.4 %"
    )
    stress = np.sqrt(360e6**2 - 0.75 * (15e6 * RADIUS / WALL) ** 2)  # von Mises, capped pipe
    expected = np.pi * RADIUS**2 * WALL * stress / result.peak_moment.magnitude
    assert result.first_yield_factor == pytest.approx(expected, rel=2e-3)
    assert result.limit_factor > 1.3 * result.first_yield_factor


def test_reactions_balance_and_respect_their_capacities():
    weak_side = replace(SPRINGS, bearing_capacity=[("27 m", "120 kN/m"), ("27 m", "60 kN/m")])
    profile = cj.check_settlement(PIPE, weak_side, RAMP, EARTH, increments=10).profile
    x, reaction = profile.position.magnitude, profile.soil_reaction.m_as("kN/m")
    edges = [0.0]
    for middle in x:
        edges.append(2 * middle - edges[-1])
    forces = reaction * np.diff(edges)
    assert forces.sum() == pytest.approx(0, abs=1e-6 * np.abs(forces).sum())
    # A profile holds means, which leave out the small couple of the reaction within each element.
    assert forces @ x / 60 == pytest.approx(0, abs=2e-4 * np.abs(forces).sum())
    assert (reaction.min(), reaction[x > 27.01].max()) == pytest.approx((-40, 60))
    assert 60 < reaction.max() <= 120 + 1e-9


def test_halving_the_increments_changes_little():
    def run(**finer):
        result = cj.check_settlement(THIN, SPRINGS, step(0.4, "100 m"), EARTH, **finer)
        return result.peak_curvature.magnitude, result.limit_factor

    assert run(increments=40) == pytest.approx(run(), rel=0.02)


def test_the_limit_factor_is_where_the_check_turns():
    def run(depth):
        return cj.check_settlement(PIPE, SPRINGS, step(depth, "100 m"), EARTH, increments=10)

    far = run(10)
    depth = 10 * far.limit_factor
    assert (run(0.98 * depth).ok, run(1.02 * depth).ok, far.ok) == (True, False, False)
    assert far.applied_factor == far.limit_factor == far.checks["settlement"].capacity
    assert far.profile.usage.max() == pytest.approx(1, abs=1e-3)
    assert noted(far, "cannot take the whole settlement")


@pytest.mark.parametrize(
    ("loads", "released"),
    [
        ({"pressure": "4 MPa", "earth_load": "10 kN/m"}, (395.9, 0.01593, 0.744, 1.57)),
        ({"axial_force": "900 kN"}, (382.8, 0.01861, 0.5389, 1.203)),
    ],
)
def test_the_results_of_the_first_release_stand(loads, released):
    # Regression values from release 0.1.0, whose solver shares nothing with this one.
    result = cj.check_settlement(PIPE, SPRINGS, step(0.4), cj.SectionLoads(**loads), increments=10)
    peaks = (result.peak_moment.m_as("kN*m"), result.peak_curvature.m_as("1/m"))
    found = (*peaks, result.first_yield_factor, result.limit_factor)
    assert found == pytest.approx(released, rel=0.02)


def test_the_governing_section_lies_on_gresnigts_curve():
    result = cj.check_settlement(THIN, SPRINGS, step(0.6, "100 m"), LOADS, increments=10)
    profile, at = result.profile, np.argmax(result.profile.usage)
    section = cj.check_steel(
        THIN,
        replace(LOADS, support_load=abs(profile.soil_reaction[at])),
        curvature=profile.curvature[at],
    )
    assert profile.position[at] == result.governing_position
    assert profile.moment[at].magnitude == pytest.approx(section.moment.magnitude, rel=2e-3)
    assert profile.ovalization[at].magnitude == pytest.approx(
        section.ovalization.magnitude, rel=0.01
    )
    assert result.limit == section.limit == "local_buckling"


def test_a_tensile_strain_limit_can_come_first():
    result = plain(tensile_strain_limit="0.3 %")
    assert (result.ok, result.limit) == (False, "tensile_strain")
    assert result.peak_curvature.magnitude == pytest.approx(0.003 / RADIUS, rel=1e-3)


@pytest.mark.parametrize("ovalization", [False, True])
@pytest.mark.parametrize(
    ("pressure", "limit"),
    [("-1 MPa", "external_pressure_collapse"), ("8 MPa", "hoop_stress"), ("50 MPa", "hoop_stress")],
)
def test_a_pipe_that_fails_at_rest_names_the_cause(pressure, limit, ovalization):
    # The step is slight, so that the case without pressure is soon over.
    loads, slight = cj.SectionLoads(pressure=pressure), step(0.002)
    result = cj.check_settlement(THIN, SPRINGS, slight, loads, ovalization=ovalization)
    assert (result.ok, result.limit, result.limit_factor) == (False, limit, 0)
    assert "nan" not in str(result).split()


def test_strong_soil_can_crush_the_ring():
    rock = cj.SoilSprings(
        stiffness="50 MN/m^2", bearing_capacity="5 MN/m", uplift_capacity="5 MN/m"
    )
    result = cj.check_settlement(THIN, rock, step(0.2, "40 m", "0 m"))
    assert not result.ok
    assert "ovalization" in result.limit
    assert result.limit_position.m_as("m") == pytest.approx(20, abs=0.5)


STEEL = cj.SteelPipe(outside_diameter="610 mm", thickness="8 mm", yield_stress="360 MPa")


def soil(stiffness, bearing, uplift):
    return cj.SoilSprings(
        stiffness=f"{stiffness} MPa",
        bearing_capacity=f"{bearing} kN/m",
        uplift_capacity=f"{uplift} kN/m",
    )


def test_an_abrupt_limit_is_the_same_from_either_side():
    limits = []
    for depth in (0.003, 0.0035):
        result = cj.check_settlement(STEEL, soil(200, 3000, 300), step(depth, "24 m", "0 m"))
        assert result.profile.usage.max() < 1.001
        limits.append(depth * result.limit_factor)
    assert limits == pytest.approx([limits[0]] * 2, rel=0.005)


def test_a_crushed_ring_names_its_own_limit_state():
    pipe = cj.SteelPipe(outside_diameter="220 mm", thickness="2.7 mm", yield_stress="360 MPa")
    block = cj.settlement_trough(depth="0.37 m", width="2 m", length="20 m", shape="block")
    result = cj.check_settlement(
        pipe, soil(15, 820, 278.8), block, replace(LOADS, earth_load="31 kN/m"), increments=10
    )
    assert result.limit == "progressive_ovalization"
    assert result.checks[result.limit].ratio > 0.99


def test_a_sharp_hinge_is_resolved():
    def run(**finer):
        result = cj.check_settlement(STEEL, soil(20, 600, 60), step(0.5, width="0 m"), **finer)
        return result.peak_curvature.magnitude, result.limit_factor

    assert run(element_length="150 mm") == pytest.approx(run(), rel=0.02)


def test_first_yield_counts_axial_force_and_survives_ovalization():
    def run(**options):
        return cj.check_settlement(
            STEEL, soil(5, 200, 40), step(0.5, "100 m"), increments=10, **options
        )

    round_pipe = run(ovalization=False).first_yield_factor
    assert 0.8 * round_pipe < run().first_yield_factor < round_pipe
    small = [
        plain(
            step(0.001, "24 m"),
            soil(4, 1e5, 1e5),
            element_length="0.1 m",
            tensile_strain_limit="0.25 %",
            loads=cj.SectionLoads(axial_force=n * cj.Q(2 * np.pi * RADIUS * WALL * 360, "MN")),
        )
        for n in (0, 0.25)
    ]
    assert small[1].first_yield_factor == pytest.approx(
        0.75 * small[0].first_yield_factor, rel=2e-3
    )


def test_a_pipe_that_nothing_holds_down_is_noted():
    assert noted(plain(step(0.01), soil(4, 120, 0)), "nothing holds the pipe down")


def test_no_equilibrium_is_a_failed_check(monkeypatch):
    solve = Model.solve

    def stalling(model, last, step, guess):
        return solve(model, last, step, guess) if step.factor < 0.42 else None

    monkeypatch.setattr(Model, "solve", stalling)
    result = plain()
    assert (result.ok, result.limit) == (False, "no_equilibrium")
    assert result.limit_factor == pytest.approx(0.42, rel=1e-3)


@pytest.mark.parametrize(
    "ground",
    [
        [("0 m", "0 m"), ("60 m", "0 m")],
        [("0 m", "1 m"), ("60 m", "1 m")],
        [("-10 m", "0 m"), ("50 m", "0.6 m")],
    ],
)
def test_ground_that_stays_straight_bends_nothing(ground):
    result = plain(ground)
    assert (result.ok, result.limit, result.limit_factor) == (True, None, None)
    assert result.peak_moment.m_as("N*m") < 1e-2
    assert not noted(result, "too short")


def test_the_models_limits_are_noted():
    usual, small = plain(), plain(step(0.001))
    assert noted(usual, "no axial friction")
    assert "membrane_strain" in usual.unchecked
    assert "membrane_strain" not in small.unchecked
    assert not noted(usual, "too short")
    assert noted(plain(step(0.5, "12 m")), "At the settlement the pipe is too short")
    assert str(pickle.loads(pickle.dumps(usual))) == str(usual)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: plain([]), "settlement: needs at least two"),
        (lambda: plain([("0 m", "0 m"), ("1000 km", "1 m")]), "settlement: spans more"),
        (lambda: plain(loads=cj.SectionLoads(support_load="5 kN/m")), "support_load: "),
        (
            lambda: plain(loads=cj.SectionLoads(pressure=cj.Q([1, 2], "MPa"))),
            "loads.pressure: .*single",
        ),
        (lambda: plain(increments=2), "increments: "),
        (lambda: replace(SPRINGS, stiffness=cj.Q([1, 2], "MPa")), "stiffness: .*single"),
        (lambda: replace(SPRINGS, stiffness="30 MN/m^3"), "stiffness: .*not a unit"),
        (lambda: step(1, width="70 m"), "width: "),
        (
            lambda: cj.settlement_trough(depth="1 m", width="9 m", length="20 m", center="2 m"),
            "center: ",
        ),
    ],
)
def test_bad_input_names_its_field(call, message):
    with pytest.raises(cj.InputError, match=message):
        call()


@pytest.mark.parametrize(("shape", "area"), [("cosine", 5), ("triangle", 5), ("block", 10)])
def test_troughs_have_their_shapes_area(shape, area):
    points = cj.settlement_trough(
        depth="1 m", width="10 m", length="40 m", center="15 m", shape=shape
    )
    x, depth = np.array([[value.m_as("m") for value in point] for point in points]).T
    assert (x[0], x[-1], depth.max(), np.trapezoid(depth, x)) == pytest.approx((0, 40, 1, area))
