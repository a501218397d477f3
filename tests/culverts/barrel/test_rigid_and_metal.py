import dataclasses
import math

import pytest

import culvertjoints as cj
from culvertjoints.culverts.barrel import check_barrel
from culvertjoints.inputs.burial import Embankment, Trench
from culvertjoints.inputs.criteria import BarrelCriteria

CONCRETE = cj.RigidPipe(inside_diameter="24 in", outside_diameter="30 in", length="8 ft")
STEEL = cj.CorrugatedMetalPipe(
    inside_diameter="59.5 in", corrugation="2-2/3 x 1/2", thickness="0.1345 in"
)
SOIL = cj.Embedment(constrained_modulus="700 psi")


def concrete(burial=None, pipe=None, **options):
    burial = cj.Burial(**{"cover": "4 ft", **(burial or {})})
    return check_barrel(dataclasses.replace(CONCRETE, **(pipe or {})), burial, **options)


def test_a_standard_installation_worked_in_pounds_and_feet():
    """48 in. pipe in installation 1 under 3.1 ft, where the two wheels of an axle just overlap."""
    d_i, d_o, h = 4, 58 / 12, 3.1
    earth = 1.35 * 120 * (h + d_o * (4 - math.pi) / 8) * d_o
    fluid = 62.4 * math.pi * d_i**2 / 4
    spread = 1.15 + 0.6 * (4 - 2) / 6
    assert h > (6 - 20 / 12 - 0.06 * d_i) / spread
    length, width = 10 / 12 + spread * h, 20 / 12 + 6 + spread * h + 0.06 * d_i
    pressure = 32_000 * 1.2 * (1 + 0.33 * (1 - h / 8)) / (length * width) + 64
    live = pressure * min(length, d_o)
    d_load = 1.1 * ((earth + fluid) / (4.0 - 0.2 / 3) + live / 2.2) / d_i

    sizes = {"inside_diameter": "48 in", "outside_diameter": "58 in"}
    result = concrete({"cover": "3.1 ft", "installation": 1}, sizes)
    found = (result.earth_load, result.fluid_load, result.live_load, result.bearing_strength)
    assert [load.m_as("lbf/ft") for load in found] == pytest.approx(
        [earth, fluid, live, d_load * 4]
    )
    assert result.d_load.m_as("lbf/ft/ft") == pytest.approx(d_load)
    assert d_load < 800
    assert result.pipe_class == "I"


def test_fluid_false_leaves_out_only_the_water():
    full, empty = concrete(), concrete(fluid=False)
    assert empty.earth_load == full.earth_load
    assert (full.d_load - empty.d_load).m_as("psf") == pytest.approx(62.4 * math.pi / 3.0 / 2)


def test_a_pipe_of_unknown_strength_has_its_cover_checked_and_does_not_pass():
    result = concrete()
    assert (list(result.checks), result.unchecked) == (["minimum_cover"], ("d_load",))
    assert concrete(vehicle=None).ok is None
    assert "INCOMPLETE" in str(result)


@pytest.mark.parametrize(
    "strength", [{"pipe_class": "III"}, {"d_load": "1350 psf"}, {"bearing_strength": "2700 lbf/ft"}]
)
def test_three_ways_to_give_the_strength(strength):
    result = concrete({"cover": cj.Q([0.9, 4, 30], "ft")}, strength)
    assert result.checks["d_load"].capacity.m_as("psf") == pytest.approx([1350] * 3)
    assert result.ok.tolist() == [False, True, False]
    assert result.checks["minimum_cover"].ok.tolist() == [False, True, True]


def test_two_feet_in_any_unit_is_not_shallow():
    result = concrete({"cover": ["2 ft", "24 in", "0.6096 m", "609.6 mm"]})
    assert result.d_load.m == pytest.approx([result.d_load.m[0]] * 4)
    assert "over a strip" not in result.sheet.case(3).text()
    shallow = concrete({"cover": "23.99 in"})
    assert "Cover to design for" in str(shallow)
    assert shallow.d_load.m == pytest.approx(result.d_load.m[0])


def test_24_inches_in_any_unit_is_small_pipe():
    d_load = concrete(pipe={"inside_diameter": ["2 ft", "24 in", "0.6096 m"]}).d_load.m
    assert d_load == pytest.approx([d_load[0]] * 3)


def test_marston_bedding_worked_in_pounds_and_feet():
    result = concrete({"cover": "8 ft", "arching": Trench(width="3.5 ft"), "bedding_class": "B"})
    earth = (1 - math.exp(-0.26 * 8 / 3.5)) / 0.26 * 120 * 3.5**2
    # Both axles of the tandem act together.
    live = (50_000 * 1.2 / ((58 / 12 + 9.2) * (92 / 12 + 9.2 + 0.12)) + 64) * 2.5
    strength = (earth + 62.4 * math.pi) / 1.9 + live / 1.5
    assert result.bearing_strength.m_as("lbf/ft") == pytest.approx(strength)


def test_a_given_distribution_factor_counts_even_if_it_is_the_usual_one():
    pipe = cj.RigidPipe(inside_diameter="96 in", outside_diameter="114 in", length="8 ft")
    by_diameter, usual, near = (
        cj.check_barrel(
            pipe, cj.Burial(cover="3 ft"), factors=cj.LoadFactors(distribution=given)
        ).live_load.magnitude
        for given in (None, 1.15, 1.150001)
    )
    assert by_diameter < usual == pytest.approx(near)


def test_every_second_hand_value_can_be_overridden():
    criteria = BarrelCriteria(bedding_factor=2, live_bedding_factor=1, installation_factor=1.2)
    result = concrete(
        {"arching": 1, "installation": 1},
        criteria=criteria,
        vehicle=cj.DESIGN_WHEEL,
        factors=cj.LoadFactors(impact=0, multiple_presence=1, distribution=1),
        fluid=False,
    )
    earth = 120 * (4 + 2.5 * (4 - math.pi) / 8) * 2.5
    live = 16_000 / ((10 / 12 + 4) * (20 / 12 + 4.12)) * 2.5
    assert result.bearing_strength.m_as("lbf/ft") == pytest.approx(1.2 * (earth / 2 + live))


def test_load_on_a_large_pipe_jumps_where_the_tandem_axles_overlap():
    overlap = (4 - 10 / 12) / 1.55
    result = concrete(
        {"cover": cj.Q([overlap - 1e-6, overlap + 1e-6], "ft")},
        {"inside_diameter": "6 ft", "outside_diameter": "8.5 ft"},
        vehicle=cj.HL93_TANDEM,
    )
    assert result.live_load[1].m == pytest.approx(2 * result.live_load[0].m, rel=1e-4)
    assert "Another axle" in result.sheet.case(0).text()
    assert "Another axle" not in result.sheet.case(1).text()
    assert "Another axle" not in str(concrete({"cover": "1 ft"}, vehicle=cj.HL93_TANDEM))


@pytest.mark.parametrize(
    ("words", "arguments"),
    [
        ("from 12 to 144 in.", {"pipe": {"inside_diameter": "10 in"}}),
        ("between 24 and 30 in.", {"pipe": {"inside_diameter": "27 in"}}),
        ("fuller analysis", {"burial": {"cover": "6 in"}}),
        ("special design", {"burial": {"cover": "60 ft"}}),
        ("with no buoyancy", {"burial": {"water_table": "1 ft"}}),
        ("backfill is too poor", {"burial": {"embedment": SOIL}}),
        ("Not used: live", {"factors": cj.LoadFactors(live=1.35)}),
        ("Not used: deflection lag factor", {"criteria": BarrelCriteria(lag_factor=2)}),
    ],
)
def test_notes(words, arguments):
    assert words in " ".join(concrete(**arguments).notes)
    assert words not in " ".join(concrete().notes)


def test_limit_states_are_for_thermoplastic_pipe():
    with pytest.raises(cj.InputError, match="limit_state"):
        concrete(limit_state="flood")


@pytest.mark.parametrize("fill", [None, Embankment(settlement_ratio=0, projection_ratio=0.7)])
def test_hsu_example_4_from_the_corrugation(fill):
    """The example takes both B_c and the mean diameter as 60 in., and I as 0.0045 in⁴/in."""
    result = check_barrel(
        dataclasses.replace(STEEL, modulus="30000 ksi"),
        cj.Burial(cover="20 ft", arching=fill, embedment=SOIL),
        vehicle=None,
        criteria=BarrelCriteria(lag_factor=1.25, bedding_constant=0.102),
    )
    assert result.deflection.m_as("in") * 60 / 60.5 == pytest.approx(2.67, rel=0.002)
    assert result.checks["deflection"].capacity.m_as("in") == pytest.approx(0.05 * 59.5)
    assert result.sheet.verdict == "PASS"


def test_live_load_on_metal_pipe_does_not_lag():
    pipe = dataclasses.replace(STEEL, wall_inertia="0.0045 in^4/in")
    result = check_barrel(pipe, cj.Burial(cover="3 ft", embedment=SOIL))
    load = (1.5 * result.earth_load + result.live_load).m_as("lbf/in")
    expected = 0.1 * load * 30**3 / (29e6 * 0.0045 + 0.061 * 700 * 30**3)
    assert result.deflection.m_as("in") == pytest.approx(expected)


def test_more_inertia_than_a_solid_wall_is_refused():
    pipe = dataclasses.replace(STEEL, wall_inertia="4.5 in^4/in")
    with pytest.raises(cj.InputError, match=r"wall_inertia.*solid wall"):
        check_barrel(pipe, cj.Burial(cover="3 ft", embedment=SOIL))


def test_metal_pipe_says_what_it_lacks():
    with pytest.raises(cj.InputError, match="embedment"):
        check_barrel(STEEL, cj.Burial(cover="3 ft"))
    beam = cj.CorrugatedMetalPipe(
        inside_diameter="1 m", outside_diameter="1.03 m", flexural_rigidity="700 kN*m^2"
    )
    with pytest.raises(cj.InputError, match="corrugation: is missing"):
        check_barrel(beam, cj.Burial(cover="3 ft", embedment=SOIL))
