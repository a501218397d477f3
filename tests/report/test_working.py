"""Equations with their numbers, and the test that keeps them true. Values are worked by hand."""

import re

import numpy as np
import pytest

from culvertjoints.formula import formula
from culvertjoints.report import Calculation, Column
from culvertjoints.report.equation import renamed
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Length, LineLoad, UnitWeight
from tests.sheets import assert_sound, faults


@formula("W = γ·h·D", source="a prism")
def prism(*, weight: UnitWeight, cover: Length, diameter: Length) -> LineLoad:
    return weight * cover * diameter


def started(cover=2.0, system="SI"):
    calc = Calculation("Trial", system, cover=cover)
    calc.given("Unit weight", "γ", 20e3, kinds.UNIT_WEIGHT)
    calc.given("Cover", "h", cover, kinds.LENGTH)
    calc.given("Diameter", "D", 0.5, kinds.SIZE)
    calc.given("Angle", "φ", np.pi / 6, kinds.ANGLE)
    return calc


def weighed(cover):
    calc = started(cover)
    calc.record("Radius", "r = D/2", 0.25, kinds.SIZE)
    load = calc.step("Load", prism, weight=20e3, cover=cover, diameter=0.5)
    calc.record("Moment", "M = W·r²", load / 16, kinds.MOMENT)
    return calc, load


def test_an_equation_is_shown_again_with_numbers_and_units():
    sheet = weighed(2.0)[0].sheet()
    assert "= 20 kN/m³ × 2 m × 500 mm" in sheet.text()
    assert "= 20 kN/m × (250 mm)²" in sheet.text()
    assert "127.3 pcf × 6.562 ft × 19.69 in" in sheet.markdown("US")
    assert "kN/m³ × 2\u00a0m" in sheet.html()
    assert_sound(sheet)


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize(
    ("equation", "value", "kind"),
    [
        ("x = 33%·(1 − 0.125·h/ft) ≥ 0", 0.33 * (1 - 0.25 / 0.3048), kinds.FRACTION),
        ("x = 1 − h/D ≥ 0", 0, kinds.RATIO),
        ("x = h/D ≤ 1", 1, kinds.RATIO),
        ("x = max(15 in/D, 0.1)", 0.762, kinds.RATIO),
        ("x = |D − h|·|sin φ − 1|", 0.75, kinds.LENGTH),
        ("x = 2h·sin²φ + √(h·D) − (h³·D)^¼", 2 - 2**0.5, kinds.LENGTH),
        ("x = −(φ + 60°)/h", -np.pi / 4, kinds.CURVATURE),
        ("x = a·h, a = 1 + D/h, by trial", 2.5, kinds.LENGTH),
        ("x = D where h > 1 m, else h", 0.5, kinds.SIZE),
        ("x = D where h < D", 0, kinds.SIZE),
        ("γ·[h − D]", 30e3, kinds.PRESSURE),
        ("x: the h at which it floats", 7, kinds.LENGTH),
        ("max |M|", 7, kinds.MOMENT),
    ],
)
def test_each_convention_evaluates(equation, value, kind, system):
    calc = started(system=system)
    calc.record("Trial", equation, value, kind)
    assert_sound(calc.sheet())


@pytest.mark.parametrize(
    ("equation", "fault"),
    [
        ("W = 1.1·γ·h·D", "gives 22 kN/m, not 20 kN/m"),
        ("W = 1.0001·γ·h·D", "gives 20.002 kN/m"),
        ("W = γ·h·D ≤ 1 kN/m", "gives 1 kN/m"),
        ("W = γ·h·D_o", "not defined above: D_o"),
        ("W = γ·h·D·k", "not defined above: k"),
        ("W = γ·h", "units do not agree"),
        ("W = γ·(h + 1)·D", "units do not agree"),
        ("W = γ·(h·D", "ends too soon"),
        ("W = γ·h⊗D", "cannot read"),
        ("W = γ·h·D roughly", "words in arithmetic"),
        ("γ·h·D per length", "words in arithmetic"),
        ("W: γ·h·D", "arithmetic in the place of words"),
        ("W: the load at B_t", "not defined on the sheet: B_t"),
    ],
)
def test_a_line_that_drifts_is_caught(equation, fault):
    calc = started()
    calc.record("Load", equation, 20e3, kinds.LINE_LOAD)
    calc.record("Too late", "k", 1.0, kinds.RATIO)
    with pytest.raises(AssertionError, match=fault):
        assert_sound(calc.sheet())


def test_every_faulty_line_is_listed_for_an_array():
    calc = started(np.array([1.0, 2.0]))
    calc.record("One", "x = h", 1.0, kinds.LENGTH)
    calc.record("Two", "y = z", 1.0, kinds.LENGTH)
    calc.note(f"It moves {0.1 + 0.2 - 0.3:.0e} m.")
    assert sorted(fault[:3] for fault in faults(calc.sheet())) == ["One", "Two", "rou"]


def test_a_formula_serves_under_other_symbols():
    calc = started()
    calc.record("Depth", "H = h + D/2", 2.25, kinds.LENGTH)
    arguments = {"weight": 20e3, "cover": 2.25, "diameter": 0.5}
    calc.step("Load", prism, symbols={"W": "W_e", "h": "H"}, source="here", **arguments)
    assert calc.sheet().steps[-1][1::3] == ("W_e = γ·H·D", "here")
    assert_sound(calc.sheet())
    assert renamed("h = h_w·h/ft", {"h": "H"}) == "H = h_w·H/ft"
    with pytest.raises(ValueError, match="left out"):
        renamed("a = √b", {"b": None})


def test_a_later_case_shows_only_what_differs_and_its_own_inputs():
    sheets = {}
    for name, cover in (("shallow", 1.0), ("deep", 3.0)):
        calc, load = weighed(cover)
        calc.check("load", load, 1e5, kinds.LINE_LOAD, "")
        calc.check("cover", 0.5, cover, kinds.LENGTH, "")
        sheets[name] = calc.sheet()
    calc = Calculation("Both", "SI")
    calc.take_worst(sheets)
    _, shallow, deep = calc.sheet().text().split("Load case: ")
    assert "Radius" in shallow
    assert "Radius" not in deep
    assert "× 1 m ×" in shallow
    assert "× 3 m ×" in deep
    assert "Cover" in shallow
    assert "Cover" in deep
    assert_sound(calc.sheet())


def test_a_step_that_returns_to_an_earlier_value_is_shown_again():
    sheets = {}
    for name, equation, value in (("a", "x = h", 2.0), ("b", "x = 2·h", 4.0), ("c", "x = h", 2.0)):
        calc = started()
        calc.record("Depth", equation, value, kinds.LENGTH)
        calc.check(name, value, 9.0, kinds.LENGTH, "")
        sheets[name] = calc.sheet()
    calc = Calculation("Three", "SI")
    calc.take_worst(sheets)
    assert "x = h" in calc.sheet().text().split("Load case: c")[1]


def test_noise_shows_as_zero_and_small_values_stay():
    calc = started()
    calc.given("Tiny", "t", 1e-14, kinds.LENGTH)
    calc.record("Noise", "a", 7e-18, kinds.SIZE)
    calc.record("Small", "b", 2e-9, kinds.SIZE)
    calc.record("Huge", "c", 1e15, kinds.RATIO)
    calc.record("Slight", "d", 3e-6, kinds.RATIO)
    calc.table([Column("Shear", np.array([4e7, -3e-6]), kinds.FORCE)])
    calc.note(f"It moves {calc.show(-1e-17, kinds.SIZE)}.")
    words = " ".join(calc.sheet().text().split())
    for shown in ("t 1e-14 m", "a 0 mm", "b 2e-6 mm", "d 3e-6", "40 000 0 ", "moves 0 mm"):
        assert shown in words


def load_case(first, second):
    """A sheet with two checks, each from a section of its own."""
    calc = started()
    for name, symbol, value in (("first", "a", first), ("second", "b", second)):
        calc.section(f"The {name} part")
        calc.check(name, calc.record("Demand", symbol, value, kinds.FORCE), 1e4, kinds.FORCE, "")
    return calc.sheet()


def worked_cases(sheet):
    return dict(part.split("\n", 1) for part in sheet.text().split("Load case: ")[1:])


def test_only_the_cases_that_govern_are_worked_and_the_others_are_listed():
    sheets = {"mild": load_case(1e3, 2e3), "wet": load_case(5e3, 3e3), "dry": load_case(4e3, 6e3)}
    calc = Calculation("Three", "SI")
    calc.take_worst(sheets)
    worked = worked_cases(calc.sheet())
    assert list(worked) == ["wet", "dry"]
    assert "The second part" in worked["dry"]
    assert "The first part" not in worked["dry"]
    assert re.search(r"govern nothing\n.*\n +mild +Second +0.200\n", calc.sheet().text())


def test_a_case_that_governs_the_specification_is_worked_in_its_own_cases_of_an_array():
    calc = Calculation("Two", "SI", cover=np.ones(2))
    sheets = {"worst": load_case(5e3, 6e3), "specified": load_case(1e3, 2e3)}
    calc.take_worst(sheets, specifies={"specified": np.array([True, False])})
    worked = [list(worked_cases(calc.sheet().case(index))) for index in range(2)]
    assert worked == [["worst", "specified"], ["worst"]]


def test_a_case_within_a_case_is_worked_only_if_it_governs_overall():
    sheets = {}
    for cover, (wet, dry) in {"deep": (5e3, 2e3), "shallow": (4e3, 6e3)}.items():
        inner = Calculation("Inner", "SI")
        inner.take_worst({"wet": load_case(wet, 1e3), "dry": load_case(1e3, dry)})
        sheets[cover] = inner.sheet()
    calc = Calculation("Outer", "SI")
    calc.take_worst(sheets)
    assert list(worked_cases(calc.sheet())) == ["deep, wet", "shallow, dry"]


def test_an_si_sheet_states_the_constants_of_an_equation_in_si():
    calc = started()
    calc.record("Depth, if over 1 to 2 ft", "x = 12 in·h/ft", 2.0, kinds.LENGTH)
    shown = calc.sheet().text()
    assert "Depth, if over 0.3048 to 0.6096 m" in shown
    assert "x = 304.8 mm·h/(0.3048 m)" in shown
    assert "x = 12 in·h/ft" in calc.sheet().text("US")
    assert_sound(calc.sheet())
