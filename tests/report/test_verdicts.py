"""Verdicts and envelopes, on numbers small enough to follow by eye."""

import numpy as np
import pytest

from culvertjoints.report import Calculation
from culvertjoints.units import kinds

THREE = np.array([1.0, 2.0, 3.0])


def sheet_of(demand, capacity=2.5, **inputs):
    calc = Calculation("", "SI", **inputs)
    calc.record("Demand", "V", demand, kinds.RATIO)
    calc.check("shear", demand, capacity, kinds.RATIO, "")
    return calc


def test_only_a_complete_result_passes():
    calc = sheet_of(1.0)
    assert calc.sheet().verdict == "PASS"
    calc.warn("InputWarning.")
    sheet = calc.sheet()
    assert (sheet.ok, sheet.complete, sheet.verdict) == (True, False, "INCOMPLETE")
    assert sheet.warnings == sheet.notes == ("InputWarning.",)
    calc.check("moment", 2.0, 1.0, kinds.RATIO, "")
    assert calc.sheet().verdict == "FAIL"
    assert calc.sheet().governing == ("moment", 2.0)


def test_what_is_declared_and_not_made_is_unchecked_case_by_case():
    calc = sheet_of(THREE, cases=THREE)
    for name in ("shear", "seam"):
        calc.applies(name, "Ask the maker.")
    calc.check("seam", 1.0, np.array([2.0, np.nan, 2.0]), kinds.RATIO, "", where=THREE != 2)
    sheet = calc.sheet()
    assert sheet.unchecked == ("seam",)
    assert sheet.verdict.tolist() == ["PASS", "INCOMPLETE", "FAIL"]
    assert [list(sheet.case(i).checks) for i in (0, 1)] == [["shear", "seam"], ["shear"]]
    assert [sheet.case(i).unchecked for i in (0, 1)] == [(), ("seam",)]
    assert "Ask the maker." in sheet.case(1).text()


def test_each_case_of_an_array_takes_its_own_worst_load_case():
    wet, dry = sheet_of(2.0, cases=THREE), sheet_of(THREE, cases=THREE)
    dry.note("Dry.")
    calc = Calculation("", "SI", cases=THREE)
    calc.take_worst({"wet": wet.sheet(), "dry": dry.sheet()})
    sheet = calc.sheet()
    assert sheet.checks["shear"].ratio == pytest.approx([0.8, 0.8, 1.2])
    assert sheet.checks["shear"].case.tolist() == ["wet", "wet", "dry"]
    assert [len(sheet.case(i).steps) for i in range(3)] == [1, 1, 2]
    assert [sheet.case(i).notes for i in (0, 2)] == [(), ("Dry.",)]
    assert sheet.case(2).checks["shear"].case == "dry"


def test_no_answer_is_the_worst_answer():
    calc = Calculation("", "SI")
    calc.take_worst({"one": sheet_of(1.0).sheet(), "two": sheet_of(np.nan).sheet()})
    assert calc.sheet().verdict == "FAIL"
