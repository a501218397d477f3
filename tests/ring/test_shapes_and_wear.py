"""Other shapes, materials and installations, and worn pipe. Each value is worked by hand."""

import numpy as np
import pytest

from culvertjoints import InputError, Q, loads, properties, ring
from culvertjoints.properties import CrossSection
from culvertjoints.report.equation import parse, with_numbers
from tests import arithmetic

# An equation, and for each of its symbols the argument and some values to try.
WRITTEN = [
    (ring.thermoplastic_pavement_cover, {"D_i": ("inside_diameter", "30 in", "60 in")}),
    (ring.rib_minimum_cover, {"D_i": ("inside_diameter", "30 in", "60 in")}),
    (properties.band_tension, {"D_i": ("inside_diameter", "30 in", "60 in")}),
    (ring.rib_flexibility_limit, {"k_r": ("coefficient", 0.14), "I": ("wall_inertia", "75 mm³")}),
    (ring.design_span, {"S": ("span", "40 in", "70 in"), "R_t": ("top_radius", "30 in")}),
    (ring.deflected_buckling_factor, {"δ_m": ("deflection", 0.04, 0.1, 0.2)}),
    (ring.deflected_top_radius, {"R_0": ("radius", "1 m"), "δ_m": ("deflection", 0.1)}),
    (ring.radius_from_chord, {"P_ch": ("chord", "2 ft"), "M_o": ("middle_offset", "2 in")}),
    (loads.partial_buoyant_force, {"A_w": ("area", "40 in²")}),
    (loads.section_fluid_load, {"A_i": ("area", "40 in²")}),
    (
        loads.negative_projection_ratio,
        {"d_t": ("trench_depth", "1 m", "9 m"), "B_d": ("trench_width", "2 m")},
    ),
    (
        loads.jacked_load,
        {
            "C_t": ("coefficient", 3),
            "B_t": ("bore", "5 ft"),
            "γ_s": ("unit_weight", "110 pcf"),
            "c": ("cohesion", "100 psf", "900 psf"),
        },
    ),
    (
        ring.shape_side_pressure_ratio,
        {
            "p": ("projection_ratio", 0.7),
            "F_e": ("arching_factor", 1.4),
            "R_o": ("outside_rise", "71 in"),
            "B_c": ("outside_span", "49 in"),
            "h": ("cover", "1 ft", "20 ft"),
        },
    ),
]


@pytest.mark.parametrize(("equation", "terms"), WRITTEN, ids=[e.__name__ for e, _ in WRITTEN])
def test_an_equations_text_gives_its_value_on_every_branch(equation, terms):
    for case in range(max(len(term) for term in terms.values()) - 1):
        given = {symbol: term[1:][case % (len(term) - 1)] for symbol, term in terms.items()}
        shown = {symbol: str(value) for symbol, value in given.items()}
        written = arithmetic.evaluate(with_numbers(parse(equation.equation).arithmetic, shown.get))
        value = equation(**{terms[symbol][0]: value for symbol, value in given.items()})
        size = value.to_base_units().magnitude if hasattr(value, "units") else value
        assert written.size == pytest.approx(size)


def test_aluminums_limit_of_flexibility_follows_its_depth_and_gauge():
    sheets = {"metal": "aluminum", "thickness": Q([0.060, 0.075, 0.105, 0.164], "in")}
    limits = ring.metal_flexibility_limit(depth=Q([[0.5], [1], [2]], "in"), **sheets)
    assert limits.m_as("in/kip") == pytest.approx(np.array([[31, 61, 92, 92], [60] * 4, [20] * 4]))
    unknown = ring.metal_flexibility_limit(depth="0.5 in", metal="aluminum")
    assert unknown.m_as("in/kip") == pytest.approx(31)
    with pytest.raises(InputError, match=r"^metal"):
        ring.metal_flexibility_limit(depth="1 in", metal="iron")


def test_uplift_is_that_of_the_part_under_water():
    # The segment 2.2 in. deep of a 74 in. circle has 37.1 in², and the whole circle 29.87 ft².
    pipe = CrossSection.circle(74 * 0.0254)
    area = loads.submerged_area(outline=pipe, water_table=Q([-4, -2.9, 0, 9], "ft"))
    uplift = loads.partial_buoyant_force(area=area).m_as("lbf/ft")
    assert uplift == pytest.approx([0, 16.07, 931.8, 1863.7], abs=0.06)


def test_the_bedding_factor_of_a_horizontal_ellipse():
    # q = 0.33 × 0.5 × 49.25/71 × (1 + 0.7 × 49.25/240) = 0.1309, and x = 0.307.
    side = ring.shape_side_pressure_ratio(
        cover="10 ft", outside_span="71 in", outside_rise="49.25 in"
    )
    factors = ring.shape_bedding_factor(
        shape="horizontal ellipse", installation=[2, 3], side_pressure_ratio=side
    )
    assert side == pytest.approx(0.1309, abs=5e-5)
    assert factors == pytest.approx([2.188, 1.792], abs=1e-3)


@pytest.mark.parametrize("wrong", [{"installation": 4}, {"projection_ratio": 1}, {"shape": "box"}])
def test_a_shape_outside_its_table_is_refused(wrong):
    case = {"shape": "arch", "installation": 2, "side_pressure_ratio": 0.1} | wrong
    with pytest.raises(InputError, match=f"^{next(iter(wrong))}"):
        ring.shape_bedding_factor(**case)


def test_a_trench_under_a_fill_lies_between_the_ditch_and_the_prism():
    coefficients = loads.negative_projection_coefficient(
        depth_ratio=10, settlement_projection=[0, -0.3, -50]
    )
    load = loads.negative_projection_load(
        coefficient=coefficients,
        ditch_coefficient=loads.ditch_coefficient(depth_ratio=10, friction=0.11),
        unit_weight="100 pcf",
        trench_width="1 ft",
    )
    # The ditch gives (1 − exp(−2.2))/0.22 = 4.042, and Spangler's line 0.69 × 10 + 0.11.
    assert load.m_as("lbf/ft") == pytest.approx([1000, 701, 404.2], rel=1e-3)
    with pytest.raises(InputError, match=r"^settlement_projection"):
        loads.negative_projection_coefficient(depth_ratio=10, settlement_projection=0.3)


def test_a_chord_of_24_and_an_offset_of_2_lie_on_a_radius_of_37():
    # 12, 35 and 37 are the sides of a right triangle.
    radius = ring.radius_from_chord(chord="24 in", middle_offset="2 in")
    assert radius.m_as("in") == pytest.approx(37)
