"""No load helps a check, a slip draws a warning, and a pass is complete only within range."""

from dataclasses import replace
from functools import cache
from itertools import combinations

import numpy as np
import pytest

from culvertjoints import (
    Bend,
    InputError,
    Q,
    SectionLoads,
    SteelPipe,
    check_steel,
    moment_curvature,
    moment_rotation,
)


def steel(diameter, thickness, yield_stress):
    return SteelPipe(
        outside_diameter=Q(diameter, "mm"),
        thickness=Q(thickness, "mm"),
        yield_stress=Q(yield_stress, "MPa"),
    )


PIPE, SMALL, BEND = steel(609.6, 8.7, 360), steel(160, 2.9, 380), Bend(radius="3 m", angle="45 deg")
COMPLETE = {"tensile_strain_limit": "0.5 %", "pressure_range": "0 MPa"}


def test_a_long_bend_closed_by_13_degrees_fails():
    # CalculiX gives 20% of ovalization and 0.7% of strain there.
    given = {"bend": Bend(radius="480 mm", angle="90 deg"), "rotation": "13 deg", **COMPLETE}
    result = check_steel(SMALL, **given)
    assert result.ok is False
    # The model's moment peaks at 5.5°, and its diameter has changed by 15% at 9.2°.
    assert result.limit_rotation < Q(9.2, "deg")
    paper = check_steel(SMALL, **given, as_published=True)
    assert paper.checks["ovalization"].demand.m_as("mm") / 160 == pytest.approx(0.14, abs=0.005)
    assert paper.strain == paper.end_strain == pytest.approx(0.0017, abs=5e-5)
    assert (paper.ok, paper.complete) == (True, False)


@pytest.mark.parametrize("as_published", [False, True])
def test_axial_force_does_not_save_an_opened_bend(as_published):
    result = check_steel(
        steel(323.9, 14.2, 415),
        SectionLoads(axial_force=Q([0, 2000, -2000], "kN")),
        bend=Bend(radius="486 mm", angle="90 deg"),
        rotation="-15 deg",
        as_published=as_published,
    )
    assert list(result.ok) == [False, as_published, as_published]


def test_a_line_may_be_depressurized():
    loads, empty = SectionLoads(pressure="6 MPa"), moment_curvature(PIPE)
    result = check_steel(PIPE, loads, curvature=1.1 * empty.limit_curvature)
    assert result.ok is False
    assert result.limit_curvature == empty.limit_curvature
    assert result.checks["local_buckling"].case == "without pressure"
    assert result.checks["hoop_stress"].case == "all loads"
    assert "without pressure" in result.sheet.text()
    paper = check_steel(PIPE, loads, curvature=1.1 * empty.limit_curvature, as_published=True)
    assert paper.ok is True
    assert paper.moment == result.moment


def test_a_bend_may_be_at_its_worst_under_part_of_its_pressure():
    given = steel(600, 6.5, 360), Bend(radius="11 m", angle="45 deg")

    def limit(megapascals):
        loads = SectionLoads(pressure=Q(megapascals, "MPa"))
        return moment_rotation(*given, loads, direction="opening").limit_rotation

    rotation = 1.02 * limit(1.25)
    assert abs(rotation) < min(abs(limit(0)), abs(limit(5)))
    result = check_steel(given[0], SectionLoads(pressure="5 MPa"), bend=given[1], rotation=rotation)
    assert result.ok is False
    assert result.checks["local_buckling"].case == "25% of the pressure"


def test_the_cycle_is_that_of_the_line_in_service():
    # Gresnigt's section 7.4: for alternate yielding the line is bent under pressure, never empty.
    def cycle(pressure, **options):
        loads = SectionLoads(pressure=pressure)
        result = check_steel(PIPE, loads, curvature="0.008 1/m", pressure_range="6 MPa", **options)
        return result.checks

    name = "alternate_yielding"
    assert cycle("6 MPa")[name].case == "50% of the pressure"
    assert cycle("6 MPa")[name].ratio > cycle("6 MPa", as_published=True)[name].ratio
    assert "peak_hoop_stress" not in cycle("6 MPa")
    assert cycle("-0.1 MPa")["peak_hoop_stress"].ratio == cycle("0 MPa")["peak_hoop_stress"].ratio


@pytest.mark.parametrize("bend", [None, BEND], ids=["straight", "bend"])
@pytest.mark.parametrize(
    "loads",
    [
        {"pressure": "5 MPa", "earth_load": "30 kN/m", "axial_force": "1500 kN"},
        {"support_load": "40 kN/m", "shear": "500 kN", "torsion": "200 kN*m"},
    ],
)
def test_no_ratio_falls_when_a_load_is_added(bend, loads):
    sizes = np.array([-3, -1.5, -0.4, 0.4, 1.5, 3])
    bent = {"rotation": Q(sizes, "deg")} if bend else {"curvature": Q(3 * sizes, "1/km")}

    @cache
    def checks(names):
        some = SectionLoads(**{name: loads[name] for name in names})
        return check_steel(PIPE, some, bend=bend, tensile_strain_limit="0.5 %", **bent).checks

    for count in (1, 2, 3):
        for more in combinations(loads, count):
            for fewer in combinations(more, count - 1):
                for name, check in checks(fewer).items():
                    assert np.all(checks(more)[name].ratio >= check.ratio * (1 - 1e-9)), name


def test_an_elastic_bend_is_as_published():
    given = {"bend": BEND, "rotation": Q([-0.5, 0.5], "deg"), **COMPLETE}
    result, paper = (check_steel(PIPE, **given, as_published=flag) for flag in (False, True))
    assert all(paper.complete)
    for name in ("ovalization", "tensile_strain"):
        assert list(result.checks[name].ratio) == pytest.approx(list(paper.checks[name].ratio))


@pytest.mark.parametrize("direction", ["closing", "opening"])
def test_a_bend_s_check_follows_its_curve(direction):
    curve = moment_rotation(PIPE, BEND, direction=direction)
    result = check_steel(PIPE, bend=BEND, rotation=curve.rotation)
    assert all(result.ok)
    assert result.strain == pytest.approx(curve.strain)
    assert result.end_strain == pytest.approx(curve.end_strain)
    assert curve.end_strain[-1] < curve.strain[-1]
    assert check_steel(PIPE, bend=BEND, rotation=1.001 * curve.limit_rotation).ok is False


def test_what_is_left_to_the_analysis_of_the_line_is_unchecked():
    def unchecked(bend=None, **loads):
        return check_steel(PIPE, SectionLoads(**loads), bend=bend, **COMPLETE).unchecked

    assert unchecked(axial_force="500 kN", torsion="50 kN*m") == ()
    assert unchecked(axial_force="-500 kN") == ("instability",)
    assert unchecked(BEND, torsion="50 kN*m") == ("bend_out_of_plane_yield",)


@pytest.mark.parametrize(
    ("pipe", "bend", "loads", "words"),
    [
        ({"thickness": "5.5 mm"}, {}, {}, "D_u/t"),
        ({"thickness": "45 mm"}, {}, {}, "D_u/t"),
        ({"yield_stress": "690 MPa"}, {}, {}, "yield stress"),
        ({"thickness": "30 mm"}, {"radius": "0.61 m"}, {}, "radius"),
        ({}, {"radius": "1.2 m"}, {}, "λ"),
        ({}, {"straight_thickness": "6.4 mm"}, {}, "straights"),
        ({}, {"radius": "60 m", "straight_thickness": "6.4 mm"}, {}, "straights"),
        ({}, {}, {"pressure": "9 MPa"}, "P·r/t"),
        ({}, {}, {"pressure": "-0.1 MPa"}, "external pressure"),
        ({}, {}, {"earth_load": "200 kN/m"}, "earth load"),
        ({}, {}, {"axial_force": "3000 kN"}, "axial force"),
    ],
)
def test_a_bend_outside_the_validated_range_warns(pipe, bend, loads, words):
    pipe, bend, loads = replace(PIPE, **pipe), replace(BEND, **bend), SectionLoads(**loads)
    result = check_steel(pipe, loads, bend=bend, **COMPLETE)
    (warning,) = result.warnings
    assert words in warning
    assert not result.complete
    assert moment_rotation(pipe, bend, loads, step=0.25).warnings == (warning,)


ORDINARY = {
    "pipe": replace(PIPE, hardening_modulus="1.2 GPa"),
    "loads": SectionLoads(
        pressure="4 MPa",
        earth_load="20 kN/m",
        support_load="10 kN/m",
        support_angle="90 deg",
        axial_force="500 kN",
        shear="100 kN",
        torsion="50 kN*m",
    ),
    "bend": replace(BEND, straight_thickness="8.7 mm"),
}
ARGUMENTS = {
    "curvature": Q(0.004, "1/m"),
    "rotation": Q(0.5, "deg"),
    "tensile_strain_limit": 0.005,
    "pressure_range": Q(2, "MPa"),
    "temperature_range": Q(30, "K"),
}


def is_flagged(name, build):
    """Whether a call is refused, or warns of the named value."""
    try:
        result = check_steel(**build(), as_published=True)
    except InputError:
        return True
    return any(text.startswith(f"{name} ") for text in result.warnings)


@pytest.mark.parametrize(
    ("owner", "name"),
    [
        (owner, name)
        for owner, given in ORDINARY.items()
        for name, spec in given.specs.items()
        if spec.kind
    ],
)
def test_a_thousandfold_slip_in_a_field_is_flagged(owner, name):
    def scaled(factor):
        given = ORDINARY[owner]
        return lambda: {
            "pipe": PIPE,
            owner: replace(given, **{name: factor * getattr(given, name)}),
        }

    words = ORDINARY[owner].specs[name].description
    assert [is_flagged(words, scaled(factor)) for factor in (1e-3, 1, 1e3)] == [True, False, True]


@pytest.mark.parametrize("name", ARGUMENTS)
def test_a_thousandfold_slip_in_an_argument_is_flagged(name):
    def scaled(factor):
        bend = BEND if name == "rotation" else None
        return lambda: {"pipe": PIPE, "bend": bend, name: factor * ARGUMENTS[name]}

    words = name.replace("_", " ").capitalize()
    assert [is_flagged(words, scaled(factor)) for factor in (1e-3, 1, 1e3)] == [True, False, True]


def test_ordinary_inputs_pass_whole():
    loads = SectionLoads(pressure="4 MPa", earth_load="20 kN/m")
    for bent in ({"curvature": "0.004 1/m"}, {"bend": BEND, "rotation": "1 deg"}):
        assert check_steel(PIPE, loads, **bent, **COMPLETE).sheet.verdict == "PASS"


@pytest.mark.parametrize(
    ("pipe", "bar", "radius"),
    [
        (steel(152.5, 1.55, 360), 72, None),
        (steel(122, 1.55, 360), 28, None),
        (steel(149, 1.62, 354), -1, None),
        (steel(609.6, 6.4, 360), -0.99, None),
        (steel(261, 2.9, 380), 0, 772),
        (steel(160, 2.9, 380), 86, 480),
        (steel(322, 6.4, 380), 0, 3040),
    ],
)
def test_no_specimen_of_gresnigt_s_is_flagged_for_its_size(pipe, bar, radius):
    bend = radius and Bend(radius=Q(radius, "mm"), angle="30 deg")
    result = check_steel(pipe, SectionLoads(pressure=Q(bar, "bar")), bend=bend, as_published=True)
    # The text itself says that two terms are too few for the Ø261 mm bend.
    assert [text[:20] for text in result.warnings] == ["The bend parameter λ"] * (radius == 772)
