"""Expected values are the definitions of the units."""

import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pint
import pytest

import culvertjoints as cj
from culvertjoints.units import below, exceeds, in_display_units, kinds, read, to_si

IN, FT, LBF, G = 0.0254, 0.3048, 4.4482216152605, 9.80665


@pytest.mark.parametrize(
    ("text", "kind", "si"),
    [
        ("2 1/2 in", kinds.SIZE, 2.5 * IN),
        ("2-1/2 in", kinds.SIZE, 2.5 * IN),
        ("2½ in", kinds.SIZE, 2.5 * IN),
        ("-1/2 in.", kinds.SIZE, -0.5 * IN),
        ("5 ft 6 in", kinds.LENGTH, 5.5 * FT),
        ("5'-6\"", kinds.LENGTH, 5.5 * FT),
        ("−5′ - 6 1/2″", kinds.LENGTH, -66.5 * IN),
        ("4'1", kinds.LENGTH, 49 * IN),
        ("4 ft 6 1/2", kinds.LENGTH, 54.5 * IN),
        ("2 METERS", kinds.LENGTH, 2),
        ("5 Millimetres", kinds.SIZE, 0.005),
        ('36"', kinds.LENGTH, 36 * IN),
        ("1,5 m", kinds.LENGTH, 1.5),
        ("0,125 in", kinds.LENGTH, 0.125 * IN),
        ("1.200,5 mm", kinds.LENGTH, 1.2005),
        ("30 000 kN/m3", kinds.SOIL_STIFFNESS, 3e7),
        ("30\u202f000 kN/m³", kinds.SOIL_STIFFNESS, 3e7),
        ("16,000 lbf", kinds.FORCE, 16000 * LBF),
        ("120 lb/ft^3", kinds.UNIT_WEIGHT, 120 * LBF / FT**3),
        ("1922 kg/m3", kinds.UNIT_WEIGHT, 1922 * G),
        ("16000 lb", kinds.FORCE, 16000 * LBF),
        ("20 tonne", kinds.FORCE, 20000 * G),
        ("20 short_ton", kinds.FORCE, 40000 * LBF),
        ("3 kip-ft", kinds.MOMENT, 3000 * LBF * FT),
        ("3 kN-m", kinds.MOMENT, 3e3),
        ("3 kNm", kinds.MOMENT, 3e3),
        ("3 kN.m", kinds.MOMENT, 3e3),
        ("3 Nm", kinds.MOMENT, 3),
        ("700 kNm2", kinds.FLEXURAL_RIGIDITY, 7e5),
        ("3 KN", kinds.FORCE, 3e3),
        ("3 Mpa", kinds.STRESS, 3e6),
        ("3 PSI", kinds.STRESS, 3 * LBF / IN**2),
        ("3 pli", kinds.LINE_LOAD, 3 * LBF / IN),
        ("180°", kinds.ANGLE, np.pi),
        ("1 kN*m/deg", kinds.ROTATIONAL_STIFFNESS, 180e3 / np.pi),
        ("0.02 1/m", kinds.CURVATURE, 0.02),
        ("2e-2/m", kinds.CURVATURE, 0.02),
        ("54 °F", kinds.TEMPERATURE_CHANGE, 30),
        ("33 %", kinds.FRACTION, 0.33),
    ],
)
def test_text_means_what_an_engineer_means(text, kind, si):
    assert to_si(text, kind, "field") == pytest.approx(si, rel=1e-12)


@pytest.mark.parametrize(
    ("value", "kind", "advice"),
    [
        ("1,200 m", kinds.LENGTH, "ambiguous: write 1200 or 1.200"),
        ("20 ton", kinds.FORCE, "short_ton.*long_ton.*tonne"),
        ("2 MT/m2", kinds.PRESSURE, "write tonne"),
        ("5'-6", kinds.LENGTH, "not a unit"),
        ("4.5'1", kinds.LENGTH, "not a unit"),
        ("200 mPa", kinds.STRESS, "MPa or Pa"),
        (pint.Quantity(200, "mPa"), kinds.STRESS, "MPa or Pa"),
        (2, kinds.LENGTH, '"2 m" or "2 ft"'),
        ("2", kinds.FORCE, '"2 kN" or "2 lbf"'),
        (30, kinds.ANGLE, '"30 deg"'),
        (pint.Quantity(30), kinds.ANGLE, '"30 deg"'),
        ([1, 2], kinds.LENGTH, r'Q\(values, "m"\)'),
        ("nan ft", kinds.LENGTH, "finite"),
        ("inf ft", kinds.LENGTH, "finite"),
        (cj.Q([1, np.nan], "ft"), kinds.LENGTH, "finite; got nan ft at index 1"),
        ("2 kN", kinds.LENGTH, "not a unit for a length"),
        ("2 deg", kinds.RATIO, "not a unit for a number"),
        ("2 kN*m/deg", kinds.MOMENT, "not a unit for a moment"),
        ("2 bogus", kinds.LENGTH, "not a known unit"),
        ("2-3 ft", kinds.LENGTH, "not a unit"),
        ("5 1 m", kinds.LENGTH, "not a unit"),
        ("5 ft 14 in", kinds.LENGTH, "below 12"),
        ("1/0 in", kinds.LENGTH, "fraction"),
        ("1.2.3 m", kinds.LENGTH, "not a number"),
        ("ft", kinds.LENGTH, "start with a number"),
        (None, kinds.LENGTH, "not a number"),
        (True, kinds.RATIO, "not a number"),
        ([], kinds.RATIO, "empty"),
        ([[1, 2], [3]], kinds.RATIO, "differ in length"),
        (["2 ft", 3], kinds.LENGTH, "index 1"),
        (np.ma.array([1, 2], mask=[0, 1]), kinds.RATIO, "masked"),
        (np.array([1j]), kinds.RATIO, "real"),
    ],
)
def test_doubtful_input_is_refused_with_the_fix(value, kind, advice):
    with pytest.raises(cj.InputError, match=f"^field: .*{advice}"):
        read(value, kind, "field")


def test_limits_allow_for_the_rounding_of_units():
    values = [to_si(text, kinds.LENGTH, "x") for text in ("36 in", "3 ft", "0.9144 m")]
    assert len(set(values)) > 1
    assert not any(exceeds(a, b) or below(a, b) for a in values for b in values)
    assert exceeds(1.000001, 1)
    assert below(-1.000001, -1)


@pytest.mark.parametrize(
    "value",
    [
        cj.Q([2, 4], "ft"),
        cj.Q(np.array([2, 4]), "ft"),
        cj.Q([2, 4], cj.Q("1 ft").units),
        cj.Q(pd.Series([2, 4], index=[7, 9]), "ft"),
        pd.Series(["2 ft", "48 in"]),
        [cj.Q("2 ft"), "48 in"],
    ],
)
def test_many_things_serve_as_arrays(value):
    assert to_si(value, kinds.LENGTH, "x") == pytest.approx([2 * FT, 4 * FT])


def test_another_registry_keeps_its_own_meaning():
    other = pint.UnitRegistry()
    other.define("psf = 2 * pascal")
    other.define("cubit = 0.45 * meter")
    assert to_si(other.Quantity(3, "psf"), kinds.PRESSURE, "x") == pytest.approx(6)
    assert to_si(other.Quantity(2, "cubit"), kinds.LENGTH, "x") == pytest.approx(0.9)
    inches = read(other.Quantity(24, "in"), kinds.SIZE, "x").value
    assert (inches + pint.Quantity(1, "in")).magnitude == 25


@pytest.mark.parametrize("bad", [("nan ft",), ("2",), (2,), ("2 ft", "m"), ([1], "bogus"), (1, 5)])
def test_q_refuses_what_is_no_quantity(bad):
    with pytest.raises(cj.InputError):
        cj.Q(*bad)


def test_us_civil_names_are_defined():
    sizes = {"psf": 1, "ksf": 1000}
    assert {name: cj.Q(1, name).m_as("lbf/ft**2") for name in sizes} == pytest.approx(sizes)
    assert cj.Q("1 pci").m_as("kcf") == pytest.approx(1.728)
    assert cj.Q("1 klf").m_as("plf") == pytest.approx(1000)


def test_every_kind_can_be_shown():
    for kind in (kind for kind in vars(kinds).values() if isinstance(kind, kinds.Kind)):
        for system in ("SI", "US"):
            shown = f"{float(in_display_units(2.0, kind, system))!r} {kind.shown_in(system)}"
            assert to_si(shown, kind, "x") == pytest.approx(2.0)


def test_results_unpickle_without_this_library():
    load = cj.rigid.earth_shear(earth_load="12 klf", length="1 ft")
    code = "import pickle, sys; print(round(pickle.load(sys.stdin.buffer).m_as('kip'), 9))"
    run = subprocess.run(
        [sys.executable, "-c", code], input=pickle.dumps(load), capture_output=True
    )
    assert run.stdout.strip() == b"1.0"
