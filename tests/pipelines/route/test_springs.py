"""``soil_springs``. The guideline's printed examples are among the validation cases."""

import numpy as np
import pytest

import culvertjoints as cj
from tests.sheets import assert_sound
from tests.validation.cases_pipeline import pipe_of

PIPE = pipe_of(500, 10, 360)
SAND = cj.Soil(unit_weight="18 kN/m^3", friction_angle="30 deg")
CLAY = cj.Soil(unit_weight="18 kN/m^3", cohesion="50 kPa")
WEIGHT = np.pi * 0.49 * 0.01 * 77


def values(springs):
    """In kN and m."""
    si = dict(vars(springs.springs.si))
    del si["contents_unit_weight"], si["submerged"]
    found = {name: value / 1e3 for name, value in si.items()} | {"slip": si["slip"]}
    assert (found.pop("cover") > 0, found.pop("outside_diameter")) == (True, 0.5e-3)
    return found


def test_sand_by_hand():
    # H = 1.5 m and x = 3, so γ·H·D = 13.5 kN/m; N_qh = 7.574, N_q = 18.40 and N_γ = 18.17.
    springs = cj.soil_springs(PIPE, SAND, cover="1.25 m", coating="concrete")
    bearing, uplift = 13.5 * 18.401 + 18.174 * 2.25, 13.5 * 90 / 44 + WEIGHT
    assert values(springs) == pytest.approx(
        {
            "friction": np.pi * 13.5 / np.sqrt(3),
            "slip": 0.003,
            "earth_load": 18 * 1.25 * 0.5,
            "lateral_capacity": 13.5 * 7.574,
            "lateral_stiffness": 13.5 * 7.574 / 0.05,
            "bearing_capacity": bearing,
            "stiffness": bearing / 0.05,
            "uplift_capacity": uplift,
            "uplift_stiffness": uplift / 0.015,
        },
        rel=1e-4,
    )
    assert springs.warnings == ()
    assert_sound(springs.sheet)


def test_clay_by_hand():
    # c·D = 25 kN/m; α = 0.9451 at c = 0.5, N_ch = 6.367 and N_cv = 6.
    springs = cj.soil_springs(PIPE, CLAY, cover="1.25 m", consistency="soft")
    bearing = 25 * (2 + np.pi) + 13.5 + 2.25 * np.exp(-2.5)
    assert values(springs) == pytest.approx(
        {
            "friction": np.pi * 25 * 0.9451,
            "slip": 0.01,
            "earth_load": 18 * 1.25 * 0.5,
            "lateral_capacity": 25 * 6.367,
            "lateral_stiffness": 25 * 6.367 / 0.07,
            "bearing_capacity": bearing,
            "stiffness": bearing / 0.1,
            "uplift_capacity": 150 + WEIGHT,
            "uplift_stiffness": (150 + WEIGHT) / 0.1,
        },
        rel=1e-4,
    )
    assert_sound(springs.sheet)


def test_the_factor_scales_the_soil_but_not_the_pipes_weight():
    usual, strong = (values(cj.soil_springs(PIPE, SAND, cover="1 m", factor=f)) for f in (1, 2))
    for name in ("friction", "lateral_capacity", "bearing_capacity", "stiffness"):
        assert strong[name] == pytest.approx(2 * usual[name])
    assert strong["uplift_capacity"] == pytest.approx(2 * usual["uplift_capacity"] - WEIGHT)


def test_water_lightens_the_soil_and_lifts_the_pipe():
    wet = cj.soil_springs(
        PIPE, SAND, cover="1.25 m", submerged=True, contents_unit_weight="8 kN/m^3"
    )
    floating = np.pi / 4 * (8 * 0.48**2 - 9.81 * 0.25)
    assert values(wet)["uplift_capacity"] == pytest.approx(
        8.19 * 0.75 * 90 / 44 + WEIGHT + floating
    )


def test_no_spring_weakens_as_the_soil_deepens_or_strengthens():
    ratio, angle = np.linspace(0.5, 40, 200)[:, None], cj.Q(np.arange(46.0), "deg")
    factor = cj.springs.lateral_overburden_factor(depth_ratio=ratio, friction_angle=angle)
    assert min(np.diff(factor, axis=0).min(), np.diff(factor, axis=1).min()) >= 0
    scaled = cj.springs.scaled_cohesion(cohesion=cj.Q(np.arange(150.0, 600), "kPa"))
    assert np.diff(cj.springs.adhesion(scaled_cohesion=scaled).m_as("kPa")).min() > -1e-3


def test_cover_may_vary_along_the_route():
    springs = cj.soil_springs(PIPE, SAND, cover=[("10 m", "1 m"), ("30 m", "3 m")])
    deep = cj.soil_springs(PIPE, SAND, cover="3 m")
    assert springs.uplift_capacity[1] == (cj.Q(30, "m"), deep.uplift_capacity)
    assert "Station" in str(springs)


def test_a_warning_follows_the_springs_into_the_check():
    springs = cj.soil_springs(PIPE, SAND, cover="8 m")
    result = cj.check_settlement(PIPE, springs, [("0 m", "0 m"), ("10 m", "0 m")])
    assert any("soil springs: The pipe is more than 10 diameters" in w for w in result.warnings)


@pytest.mark.parametrize("slip", [{"cover": "1.2 mm"}, {"cover": "1200 m"}, {"factor": 150}])
def test_a_slip_draws_a_warning(slip):
    assert next(iter(slip)) in cj.soil_springs(PIPE, SAND, **{"cover": "1 m"} | slip).warnings[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: cj.Soil(unit_weight="18 kN/m^3"), "friction_angle: or cohesion"),
        (lambda: cj.Soil(unit_weight="18 kN/m^3", friction_angle="30 rad"), "friction_angle: "),
        (lambda: cj.soil_springs(PIPE, SAND, cover="1 m", coating="paint"), "coating: must be one"),
        (lambda: cj.soil_springs(PIPE, SAND, cover=cj.Q([1, 2], "m")), "cover: .*single"),
        (
            lambda: cj.soil_springs(pipe_of(2000, 12, 360), SAND, cover="0.2 m", submerged=True),
            "cover: .*floating",
        ),
    ],
)
def test_bad_input_names_its_field(call, message):
    with pytest.raises(cj.InputError, match=message):
        call()


def test_the_sheet_tells_the_defaults_from_what_was_given():
    sand = cj.Soil(unit_weight="18 kN/m^3", friction_angle="32 deg")

    def sources(**options):
        sheet = cj.soil_springs("24 in X52 STD", sand, cover="1 m", **options).sheet
        return {step.description: step.source for step in sheet.inputs}

    options = {
        "Coating": {"coating": "concrete"},
        "Kind of soil": {"consistency": "loose"},
        "Factor on the soil's strength": {"factor": 2},
        "Earth pressure at rest": {"earth_pressure_coefficient": 0.5},
        "Unit weight of the contents": {"contents_unit_weight": "8 kN/m^3"},
    }
    defaults = sources()
    assert defaults["Cover over the top"] == "given"
    for description, option in options.items():
        assert (defaults[description], sources(**option)[description]) == ("default", "given")
