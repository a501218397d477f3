"""The summary, the opening by parts, what is shortened, and the ways to hand a sheet over."""

import pickle
import re
import sys
import webbrowser

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.report import Calculation, Column, Result, SectionSketch
from culvertjoints.report.render import pdf
from culvertjoints.units import kinds
from tests.sheets import pages


def culvert(ratio=0.5):
    calc = Calculation("Trial", "SI")
    calc.parts = ("barrel", "joint")
    calc.part = "barrel"
    calc.label("d_load", "D-load")
    calc.record("Working", "x", 1.0, kinds.LENGTH)
    calc.check("d_load", ratio, 1.0, kinds.RATIO, "NCHRP 190")
    calc.part = "joint"
    calc.applies("shear", "Its supplier has that from tests.", specified=True)
    calc.specify("Joint: shear capacity of {shear}.", shear=(5e3, kinds.FORCE))
    calc.sketch(SectionSketch(0.6, 0.8, 2.0))
    return calc


def test_a_ready_design_opens_with_its_parts_and_raises_no_alarm():
    sheet = culvert().sheet()
    assert sheet.text().splitlines()[3:5] == [
        "Barrel: PASS. Joint: SPECIFIED.",
        "Ready for tender. The supplier must meet the specification for: shear.",
    ]
    shown = sheet.html().partition("<body>")[2]
    assert 'class="verdict specified"' in shown
    assert not re.search("alert|INCOMPLETE|ot checked", shown)


def test_a_design_that_is_not_ready_says_why():
    calc = culvert(1.2)
    calc.applies("rotation", "Nobody knows it.")
    calc.warn("Too shallow.")
    assert calc.sheet().text().splitlines()[3:5] == [
        "Barrel: FAIL. Joint: INCOMPLETE.",
        "Not ready: fails in D-load; not checked: rotation; see the warnings.",
    ]
    assert 'class="verdict fail"' in calc.sheet().html()


def test_a_check_of_one_part_says_so_beside_its_verdict():
    calc = culvert()
    calc.parts, calc.scope = (), "This checks the joint alone."
    for summary in (False, True):
        lines = calc.sheet().text(summary=summary).splitlines()
        assert lines[3:5] == ["INCOMPLETE (not checked: shear)", "This checks the joint alone."]


def test_the_summary_leaves_out_the_working_which_a_notebook_folds_beneath_it():
    result = Result(sheet=culvert().sheet())
    summary = result.summary()
    assert "shear capacity of 5 kN" in summary
    assert "1,124 lbf" in result.summary("US")
    assert "a research proposal that has not been adopted" in summary
    assert "Working" not in summary
    assert "Working" in str(result)
    assert repr(summary) == str(summary) == summary == pickle.loads(pickle.dumps(summary))
    shown, folded = result._repr_html_().split("<details>")
    assert "<figure>" in shown
    assert "Working" not in shown
    assert "Working" in folded


def crowded():
    calc = culvert()
    for number in range(30):
        calc.check(f"check {number}", 1.5 if number == 17 else 0.1, 1.0, kinds.RATIO, "x " * 30)
        calc.specify(f"Line {number}: " + "words " * 20)
        calc.warn(f"Warning {number}: " + "words " * 30)
    return calc.sheet()


def test_a_crowded_summary_still_fits_and_counts_what_it_leaves_out():
    summary = crowded().text(summary=True)
    assert len(summary.splitlines()) <= 40
    assert max(map(len, summary.splitlines())) <= 100
    words = " ".join(summary.split())
    assert "Check 17 1.5 1 1.500 FAIL" in words
    assert "3 of 31 with the largest ratios" in words
    assert f"{30 - len(re.findall('Warning [0-9]', words))} more on the whole sheet" in words


@pytest.mark.parametrize("count", [16, 26])
def test_a_summary_of_many_short_lines_is_one_printed_page(count):
    calc = culvert()
    calc.sketch(SectionSketch(0.6, 0.8, 9.0, wheel="HL-93", footings=[(2.0, 1.0, 1.0)] * 4))
    for number in range(count):
        calc.check(f"check {number}", 0.1, 1.0, kinds.RATIO, "")
        calc.specify(f"Line {number}.")
    calc.warn("Too shallow.")
    assert pages(calc.sheet().with_header(project="Route 9"), summary=True) == 1


@pytest.mark.parametrize("rendering", ["text", "markdown", "html"])
def test_a_long_table_keeps_its_extremes_and_an_answer_keeps_everything(rendering):
    def shown(whole):
        calc = Calculation("Trial", "SI")
        calc.section("Rows")
        names, forces = [f"row{n}." for n in range(60)], np.where(np.arange(60) == 33, 9e3, 1e3)
        calc.table([Column("Name", names), Column("Shear", forces, kinds.FORCE)], whole=whole)
        return re.findall(r"row(\d+)", getattr(calc.sheet(), rendering)())

    assert shown(whole=False) == ["0", "1", "33", "58", "59"]
    assert shown(whole=True) == [str(n) for n in range(60)]


def test_the_summary_of_a_table_keeps_every_row_and_what_the_table_rests_on():
    calc = Calculation("Trial", "SI")
    calc.section("Rows")
    calc.table([Column("Name", [f"row{n}." for n in range(60)])], whole=True)
    calc.specify("Bedding: Type 3.")
    calc.note("The ground is dry.")
    summary = calc.sheet().text(summary=True)
    assert summary.count("row") == 60
    assert "Bedding: Type 3." in summary
    assert "The ground is dry." in summary


def test_a_long_profile_is_listed_by_a_few_points_with_its_peak():
    trough = cj.settlement_trough(depth="80 mm", width="20 m", length="60 m")
    calc = Calculation("Trial", "SI")
    calc.use(cj.GroundMovement(settlement=trough), "settlement")
    count, *points = calc.sheet().inputs
    assert count.value.startswith(f"{len(trough)} points")
    assert len(points) == 9
    assert max(point.si for point in points) == pytest.approx(0.08)


def test_a_pdf_is_saved(tmp_path):
    sheet = culvert().sheet()
    assert pages(sheet) == 1
    sheet.save(tmp_path / "sheet.pdf", summary=True)
    assert (tmp_path / "sheet.pdf").read_bytes().startswith(b"%PDF")


def test_without_weasyprint_or_its_libraries_the_error_says_what_to_do(tmp_path, monkeypatch):
    sheet, path = culvert().sheet(), tmp_path / "sheet.pdf"
    monkeypatch.setitem(sys.modules, "weasyprint", None)
    with pytest.raises(ImportError, match=r"pip install weasyprint.*browser"):
        sheet.save(path)
    monkeypatch.delitem(sys.modules, "weasyprint")
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library')")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(ImportError, match=r"Pango.*browser"):
        pdf.render("")
    assert not path.exists()


def test_a_sheet_opens_in_a_browser(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr(webbrowser, "open", lambda address: not opened.append(address))
    sheet = culvert().sheet()
    path = sheet.open()
    assert (opened, path.read_text(encoding="utf-8")) == ([path.as_uri()], sheet.html())
    monkeypatch.setattr(webbrowser, "open", lambda address: False)
    with pytest.raises(OSError, match=r"the sheet is in .*\.html"):
        sheet.open()
