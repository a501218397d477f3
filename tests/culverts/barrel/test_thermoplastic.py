import dataclasses
import math
import pickle

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.culverts.barrel import check_barrel
from culvertjoints.inputs.burial import Embankment, Trench
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.vehicle import COOPER_E80
from culvertjoints.inputs.wall import WallElement, WallProfile

# An invented wall, of about the size that is sold.
PIPE = cj.ThermoplasticPipe(
    material="HDPE",
    inside_diameter="36 in",
    outside_diameter="41.5 in",
    centroid_diameter="38.2 in",
    wall_area="0.40 in^2/in",
    wall_inertia="0.36 in^4/in",
    effective_area="0.30 in^2/in",
)
SAND = cj.Embedment(soil_class="II", compaction=95)


def check(pipe=None, burial=None, **options):
    burial = cj.Burial(**{"cover": "6 ft", "embedment": SAND, **(burial or {})})
    return check_barrel(dataclasses.replace(PIPE, **(pipe or {})), burial, **options)


def step(result, symbol):
    return next(s.value for s in result.sheet.steps if s.equation.startswith(symbol))


def ratios(result):
    return {name: check.ratio for name, check in result.checks.items()}


def between(x, x0, x1, y0, y1):
    assert x0 <= x <= x1
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


@pytest.mark.parametrize(
    ("limit_state", "live_factor", "phi_s", "phi_bck", "phi_b"),
    [
        ("Strength I", 1.75, 0.9, 0.7, 0.75),
        ("Strength II", 1.35, 0.9, 0.7, 0.75),
        ("flood", 0.5, 1, 1, 1),
    ],
)
def test_a_design_worked_line_by_line(limit_state, live_factor, phi_s, phi_bck, phi_b):
    """PPI chapter 7 in pounds and inches, with none of the library's code or data.

    36 in. HDPE for 75 years, under 2 ft of cover and the HL-93 truck, in Class II gravel at 95%
    in a trench 83 in. wide through medium clay, with water 2.5 ft above the springline.
    """
    flood = limit_state == "flood"
    d_i, d_o, d, a_g, inertia, h, h_w = 36, 41.5, 38.2, 0.40, 0.36, 24, 30
    e_st, e_lt, tension_limit, compression_limit = 110_000, 21_000, 0.05, 0.041
    r, c = d / 2, (d_o - d) / 2

    # 7.2 to 7.5: two webs, a crest and a liner lose width; the valley is too stout to.
    lost = 0
    for width, thickness in ((2.5, 0.14), (2.5, 0.14), (1.8, 0.15), (3.0, 0.07)):
        slenderness = width / thickness * math.sqrt(compression_limit / 4)
        assert slenderness > 0.673
        lost += (width - width * (1 - 0.22 / slenderness) / slenderness) * thickness
    a_eff = a_g - lost / 5.0

    def one_case(h_w, traffic):
        # 7.10 and 7.12
        moist, buoyant, water = 120 / 1728, (136 - 62.4) / 1728, 62.4 / 1728
        p_sp = (h - (h_w - d_o / 2)) * moist + (h_w - d_o / 2 + 0.11 * d_o) * buoyant
        p_w = water * (h_w if flood else min(1.3 * h_w, h + d_o / 2))
        if h_w <= d_o / 2:
            p_sp = (h + 0.11 * d_o) * moist

        # Tables 7.6 and 7.10, 7.7, 7.23 and 7.24
        m_sb = between(p_sp, 1, 5, 2000, 2600)
        m_s = between(1500 / m_sb, 0.6, 0.8, 0.81, 0.93) * m_sb
        s_h = phi_s * m_s * r / (e_lt * a_g)
        vaf = 0.76 - 0.71 * (s_h - 1.17) / (s_h + 2.92)

        # 7.13 to 7.20, 7.27 and 7.28: the wheels do not yet overlap.
        l_d, w_d = 10 + 1.15 * h, 20 + 1.15 * h + 0.06 * d_i
        p_l = 16_000 * (1 + 0.33 * (1 - 0.125 * 2)) * 1.2 / (l_d * w_d) + 64 / 144
        p_l *= traffic
        c_l, f_1, f_2 = l_d / d_o, max(0.75 * d_o / l_d, 15 / d_i, 1), 0.95 / (1 + 0.6 * s_h)
        assert c_l < 1

        # 7.25, 7.26 and 7.30, or 7.42
        def hoop(earth, live, k_2):
            soil = earth * k_2 * vaf * p_sp / e_lt
            groundwater = p_w / (1.5 * e_lt if flood else e_lt)
            return (soil + groundwater + live * c_l * f_1 * f_2 * p_l / e_st) * d_o / 2 / a_eff

        e_c, e_sc = hoop(1.95, live_factor, 1), hoop(1, 1, 1)

        # 7.1, Table 7.16 and 7.32
        d_f = between(e_st * inertia / (0.149 * r**3), 36, 72, 3.5, 2.8)
        e_f = 1.95 * d_f * (c / r) * (0.05 * d_i - e_sc * d) / d

        # 7.21
        deflection = 0.1 * 1.5 * p_sp * d_o / (e_lt * inertia / r**3 + 0.061 * m_s)
        deflection += 0.1 * c_l * p_l * d_o / (e_st * inertia / r**3 + 0.061 * m_s) + 2 * r * e_sc

        # 7.35 and 7.36
        e_bck = 1.2 * 0.55 * (e_lt * inertia) ** (1 / 3) / (a_eff * e_lt)
        e_bck *= (phi_s * m_s * (1 - 2 * 0.3) / (1 - 0.3) ** 2) ** (2 / 3) * 11.4 / (11 + d / h)

        expected = {
            "deflection": deflection / (0.05 * d_i),
            "service_stress": (vaf * p_sp + p_w) * d_o / (2 * a_g) / 500,
            "thrust": e_c / compression_limit,
            "tension": max(e_f - hoop(g, live_factor, 0.6) for g in (1.95, 0.9)) / tension_limit,
            "compression": (e_f + e_c) / (1.5 * compression_limit),
            "buckling": e_c / (phi_bck * e_bck),
            "flexibility": d**2 / (e_st * inertia) / 0.095,
            "buoyancy": bool(h_w) * math.pi / 4 * d_o**2 * water / (0.9 * phi_b * p_sp * d_o),
            "minimum_cover": 24 / h,  # AASHTO, under pavement
        }
        return expected, vaf * p_sp * d_o

    levels = [h_w] if flood else [h_w, d_o / 2, 0]
    cases = [one_case(level, traffic) for level in levels for traffic in (1, 0)]
    expected = {name: max(found[name] for found, _ in cases) for name in cases[0][0]}
    if flood:
        del expected["deflection"], expected["service_stress"]

    elements = [
        WallElement(width="2.5 in", thickness="0.14 in", count=2),
        WallElement(width="1.8 in", thickness="0.15 in"),
        WallElement(width="3 in", thickness="0.07 in"),
        WallElement(width="1 in", thickness="0.3 in"),
    ]
    soil = dataclasses.replace(SAND, soil_type="gravel", native_modulus="1500 psi", width="83 in")
    result = check(
        {"effective_area": None, "profile": WallProfile(period="5 in", elements=elements)},
        {"cover": "2 ft", "water_table": "2.5 ft", "embedment": soil},
        limit_state=limit_state,
    )
    assert ratios(result) == pytest.approx(expected, rel=1e-9)
    assert result.ok == (max(expected.values()) <= 1)
    assert result.effective_area.m_as("in") == pytest.approx(a_eff)
    assert result.earth_load.m_as("lbf/in") == pytest.approx(cases[0][1])


@pytest.mark.parametrize(
    ("name", "pipe", "burial"),
    [
        ("deflection", {}, {"embedment": cj.Embedment(soil_class="IV", compaction=85)}),
        ("service_stress", {}, {"cover": "50 ft"}),
        ("thrust", {}, {"cover": "30 ft"}),
        ("tension", {"material": "PP", "centroid_diameter": "37 in"}, {"cover": "2 ft"}),
        ("compression", {}, {"cover": "40 ft"}),
        ("buckling", {"wall_inertia": "0.0001 in^4/in"}, {}),
        ("flexibility", {"wall_inertia": "0.1 in^4/in"}, {}),
        ("buoyancy", {}, {"cover": "2 ft", "water_table": "5 ft"}),
        ("minimum_cover", {}, {"cover": "17 in"}),
    ],
)
def test_each_check_can_fail(name, pipe, burial):
    assert check(burial={"water_table": "0 ft"}).checks[name].ok
    result = check(pipe, burial)
    assert not result.checks[name].ok
    assert result.ok is False


def test_net_compression_is_not_counted_as_tension():
    assert check(burial={"cover": "60 ft"}).checks["tension"].demand == 0


def test_no_cover_fails_without_a_nan():
    result = check(burial={"cover": "0 ft", "arching": Trench(width="7 ft")})
    assert result.ok is False
    assert not np.isnan(list(ratios(result).values())).any()


def test_material_by_design_life():
    """PPI Table 7.1."""
    result = check({"material": "PP", "design_life": [50, 60, 75, 100]})
    assert step(result, "E_lt").m_as("ksi") == pytest.approx([29, 28, 28, 27])
    assert any("next longer one is used. (1 of 4" in note for note in result.notes)


def test_a_custom_material_with_hdpe_values_is_hdpe_but_for_the_shape_factor():
    material = cj.Material(
        short_term_modulus="110 ksi",
        long_term_modulus="21 ksi",
        tension_strain_limit="5 %",
        compression_strain_limit=0.041,
    )
    assert step(check({"material": material}), "D_f = D_f") == pytest.approx(
        step(check(), "D_f") + 1
    )
    burial = {"embedment": dataclasses.replace(SAND, shape_factor=4)}
    assert ratios(check({"material": material}, burial)) == pytest.approx(ratios(check({}, burial)))


def test_stub_test():
    """PPI 7.6, with Tables 7.2 and 7.4."""
    stub = {"effective_area": None, "stub_capacity": "1000 lbf/in"}
    area = check({**stub, "design_life": [50, 75]}).effective_area
    assert area.m_as("in") == pytest.approx([300 / 900, 250 / 900])
    area = check({**stub, "design_life": 100, "time_factor": [0.2, 0.9]}).effective_area
    assert area.m_as("in") == pytest.approx([200 / 800, 0.4])


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"soil_class": "I", "compaction": "compacted"}, 4200),
        ({"soil_class": "I", "compaction": "dumped"}, 1625),
        ({"soil_class": "I", "compaction": [90, 95]}, [1625, 4200]),
        ({"soil_class": "I", "compaction": "dumped", "aggregate": "granite 0.75 in"}, 7000),
        ({"soil_class": "III", "compaction": 100}, 1770),
        ({"constrained_modulus": "1 ksi", "native_modulus": "200 psi", "width": "30 ft"}, 880),
        ({"constrained_modulus": "1 ksi", "native_modulus": "9 ksi", "width": "30 ft"}, 1000),
    ],
)
def test_constrained_modulus_at_10_psi(fields, expected):
    cover = cj.Q(12 - 0.11 * 41.5 / 12, "ft")
    result = check(burial={"cover": cover, "embedment": cj.Embedment(**fields)})
    assert result.constrained_modulus.m_as("psi") == pytest.approx(expected)


def test_a_trench_keeps_ppis_arching_and_gives_the_embedment_width():
    soil = cj.Embedment(constrained_modulus="2000 psi", native_modulus="400 psi")
    result = check(burial={"arching": Trench(width="83 in"), "embedment": soil})
    same_width = check(burial={"embedment": dataclasses.replace(soil, width="83 in")})
    assert result.arching_factor == pytest.approx(same_width.arching_factor)
    assert result.constrained_modulus.m_as("psi") == pytest.approx(940)


def test_arching_that_adds_load_adds_deflection():
    bending = step(check(burial={"arching": [0.5, 1, 1.4]}), "Δ_E").m_as("in")
    assert bending == pytest.approx(step(check(), "Δ_E").m_as("in") * np.array([1, 1, 1.4]))
    embankment = Embankment(settlement_ratio=0.5, projection_ratio=0.8)
    assert check(burial={"arching": embankment}).arching_factor > 1


def test_surcharge_loads_the_pipe_but_does_not_hold_it_down():
    wet = {"water_table": "4 ft"}
    bare, loaded = check(burial=wet), check(burial={**wet, "surcharge": "500 psf"})
    assert (loaded.prism_pressure - bare.prism_pressure).m_as("psf") == pytest.approx(500)
    assert loaded.checks["buoyancy"].ratio == pytest.approx(bare.checks["buoyancy"].ratio)
    assert check(burial={"water_table": "-3 ft"}).checks["buoyancy"].ratio == 0


def test_deep_live_load_is_dropped_only_on_request():
    burial = {"cover": ["8 ft", "96 in", "2.4384 m", "8.1 ft"]}
    dropped = check(burial=burial, criteria=BarrelCriteria(drop_deep_live_load=True))
    assert (dropped.live_pressure.m > 0).tolist() == [True, True, True, False]
    assert np.all(check(burial=burial).live_pressure.m > 0)


def test_thrust_and_deflection_each_find_their_own_worst_wheel():
    small = cj.Wheel(load="9 kip", length="4 in", width="4 in", position="40 ft")
    track = cj.Wheel(load="36 kip", length="5 ft", width="20 in")

    def under(*wheels):
        return check(burial={"cover": "1 ft"}, vehicle=cj.Vehicle(wheels=wheels))

    assert step(under(small), "T_L") > step(under(track), "T_L")
    assert step(under(small), "Δ_L") < step(under(track), "Δ_L")
    assert step(under(small, track), "T_L").m == pytest.approx(step(under(small), "T_L").m)
    assert step(under(small, track), "Δ_L").m == pytest.approx(step(under(track), "Δ_L").m)


def test_railway_and_parked_loads():
    assert check(burial={"cover": "5 ft"}, vehicle=COOPER_E80).live_load.m_as(
        "lbf/ft"
    ) == pytest.approx(2400 * 41.5 / 12)
    lasting = step(check(vehicle=None), "ε_c")
    parked = check(criteria=BarrelCriteria(live_load_modulus="55 ksi"))
    assert step(parked, "ε_c") - lasting == pytest.approx(2 * (step(check(), "ε_c") - lasting))


def test_factors_and_criteria_are_honored():
    inspected = check(criteria=BarrelCriteria(inspection_factor=1.15))
    assert ratios(inspected) == pytest.approx(ratios(check(factors=cj.LoadFactors(earth=1.495))))
    assert ratios(check(limit_state="strength II")) == ratios(
        check(factors=cj.LoadFactors(live=1.35))
    )
    assert inspected.checks["thrust"].ratio < check().checks["thrust"].ratio


def test_least_covers():
    def least(result):
        return result.checks["minimum_cover"].demand.m_as("in")

    assert least(check(vehicle=None)) == pytest.approx(12)
    assert least(check(burial={"surface": "light traffic"})) == pytest.approx(12)
    assert least(check(criteria=BarrelCriteria(minimum_cover="30 in"))) == pytest.approx(30)
    building = check(criteria=BarrelCriteria(construction_axle_load="100 kip"))
    assert building.construction_cover.m_as("in") == pytest.approx(36)
    large = {"inside_diameter": "37 in"}
    assert check(large, {"cover": ["2 ft", "24 in", "0.6096 m"]}).checks["minimum_cover"].ok.all()


@pytest.mark.parametrize(
    ("words", "arguments"),
    [
        ("does not spread", {"burial": {"cover": "11 in"}}),
        ("under 1 psi", {"burial": {"cover": "6 in"}}),
        ("over 60 psi", {"burial": {"cover": "80 ft"}}),
        ("above the ground", {"burial": {"water_table": "9 ft"}}),
        ("γ_c is interpolated", {"burial": {"water_table": "21 in"}}),
        ("narrower than", {"burial": {"arching": Trench(width="5 ft")}}),
        ("less load than PPI's", {"burial": {"arching": 0.2}}),
        ("does not lower the load", {"burial": {"arching": Trench(width="7 ft")}}),
        ("mid-wall", {"pipe": {"centroid_diameter": None}}),
        ("9 to 72 psi", {"pipe": {"wall_inertia": "1 in^3"}}),
        ("Not used: bedding class", {"burial": {"bedding_class": "B"}}),
        ("Not used: safety factor", {"criteria": BarrelCriteria(safety_factor=2)}),
        ("Not used: dynamic load", {"vehicle": COOPER_E80, "factors": cj.LoadFactors(impact=0)}),
        ("Not used: uncertainty of the water", {"criteria": BarrelCriteria(water_table_factor=1)}),
    ],
)
def test_notes(words, arguments):
    assert words in " ".join(check(**arguments).notes)
    assert words not in " ".join(check().notes)


@pytest.mark.parametrize(
    ("field", "arguments"),
    [
        ("wall_inertia", {"pipe": {"wall_inertia": None}}),
        ("wall_inertia", {"pipe": {"wall_inertia": "4.32 in^4/in"}}),
        ("wall_area", {"pipe": {"wall_area": "4.8 in^2/in"}}),
        ("saturated_unit_weight", {"burial": {"unit_weight": "50 pcf", "water_table": "7 ft"}}),
        ("effective_area", {"pipe": {"effective_area": None}}),
        ("material", {"pipe": {"material": "PVC"}}),
        ("long_term_modulus", {"pipe": {"material": cj.Material(short_term_modulus="1 GPa")}}),
        ("design_life", {"pipe": {"design_life": 120}}),
        (
            "time_factor",
            {"pipe": {"effective_area": None, "stub_capacity": "1 kip/in", "design_life": 100}},
        ),
        ("embedment", {"burial": {"embedment": None}}),
        ("compaction", {"burial": {"embedment": cj.Embedment(soil_class="II", compaction=80)}}),
        ("width", {"burial": {"embedment": dataclasses.replace(SAND, native_modulus="1 ksi")}}),
        ("water_table", {"limit_state": "flood"}),
        ("limit_state", {"limit_state": "strength II", "factors": cj.LoadFactors(live=2)}),
        ("vehicle", {"vehicle": "a lorry"}),
        ("fluid", {"fluid": "no"}),
    ],
)
def test_errors_name_their_field(field, arguments):
    with pytest.raises(cj.InputError) as error:
        check(**arguments)
    assert error.value.field == field


def without_cases(sheet):
    """An array also lists the water levels that only its other cases have."""
    return [part for part in sheet.text().split("\n\n") if "Governing check" not in part]


def test_arrays_agree_with_scalars_and_pickle():
    covers, levels = [1.5, 4, 13], [-4, 1, 6]
    burial = {"cover": cj.Q(np.c_[covers], "ft"), "water_table": cj.Q(levels, "ft")}
    whole = pickle.loads(pickle.dumps(check(burial=burial)))
    for i, j in np.ndindex(3, 3):
        one = check(burial={"cover": cj.Q(covers[i], "ft"), "water_table": cj.Q(levels[j], "ft")})
        assert {name: r[i, j] for name, r in ratios(whole).items()} == pytest.approx(ratios(one))
        assert without_cases(whole.sheet.case(i, j)) == without_cases(one.sheet)
