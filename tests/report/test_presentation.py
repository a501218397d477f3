"""What a sheet opens with, its title block, its sketch and the letters that it prints in."""

import datetime
import io
import pickle
import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints.inputs.base import Input, field
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.report import Calculation, LineSketch, RouteSketch, SectionSketch
from culvertjoints.report.documents import html_report
from culvertjoints.units import kinds
from tests.samples import BURIAL, CONCRETE, RATED

COVERS = np.array([1.0, 2.0, 3.0])
OVAL = CrossSection.ellipse(1.5, 1.0, 0.35)
SHEET = cj.check_joint(CONCRETE, BURIAL, RATED).sheet


def trial(cover=COVERS):
    calc = Calculation("Trial", "SI", cover=cover)
    calc.given("Cover", "h", cover, kinds.LENGTH)
    calc.check("crush", cover, 2.5, kinds.LENGTH, "", case="wet")
    calc.applies("seam", "Ask the maker.", where=cover == 2)
    calc.warn("Too deep.", where=cover > 2.5)
    calc.note("The fill is {depth} deep.", depth=(cover, kinds.LENGTH))
    calc.specify(
        "Class {name} under {h}.", name=np.where(cover > 1, "V", "I"), h=(cover, kinds.LENGTH)
    )
    calc.sketch(SectionSketch(0.6, 0.8, cover))
    return calc


@pytest.mark.parametrize("rendering", ["text", "markdown", "html"])
def test_a_sheet_opens_with_what_decides_it(rendering):
    calc = trial(3.0)
    calc.applies("seam", "Ask the maker.")
    shown = getattr(calc.sheet(), rendering)()
    order = ["FAIL: crush", "crush, at a ratio of 1.200 (wet)", "Too deep."]
    order += ["Seam: Ask the maker.", "Class V under 3 m.", "Checks", "Given inputs", "The fill"]
    places = [shown.index(words) for words in order]
    assert places == sorted(places)
    assert shown.count("Too deep.") == 1


def test_an_array_has_a_verdict_a_note_a_specification_and_a_sketch_for_each_case():
    sheet = trial().sheet()
    assert re.findall(r"Crush +(\w+)$", sheet.text(), re.M) == ["PASS", "INCOMPLETE", "FAIL"]
    assert "INCOMPLETE in 1, PASS in 1" in sheet.text()
    assert sheet.specification() == ("Class I or V under 1 m to 3 m.",)
    assert sheet.case(0).specification("US") == ("Class I under 3.281 ft.",)
    assert (sheet.notes[-1], sheet.case(1).notes) == (
        "The fill is 1 m to 3 m deep.",
        ("The fill is 2 m deep.",),
    )
    outer = Calculation("", "SI", cover=COVERS)
    outer.take_worst({"only": sheet})
    assert ">cover 2 m<" in outer.sheet().case(1).html()
    assert outer.sheet().case(1).notes == ("The fill is 2 m deep.",)


def test_two_arrays_with_one_range_are_not_taken_for_each_other():
    calc = trial()
    calc.note("The water is {depth} deep.", depth=(COVERS[::-1], kinds.LENGTH))
    assert calc.sheet().case(0).notes == ("The fill is 1 m deep.", "The water is 3 m deep.")
    assert "The water is 9.843 ft deep." in calc.sheet().case(0).text("US")


def test_an_answer_stands_above_the_checks_unless_it_is_one_of_them():
    calc = trial(2.0)
    calc.summarize("Depth", 2.0, kinds.LENGTH)
    assert "\nResult\n" not in calc.sheet().text()
    calc.summarize("Greatest cover", 7.0, kinds.LENGTH)
    assert re.search(r"Greatest cover +7 +m\n\nChecks", calc.sheet().text())


def test_a_section_may_belong_to_some_cases():
    calc = trial()
    calc.section("Shallow", where=COVERS < 2)
    calc.record("Twice", "2·h", 2 * COVERS, kinds.LENGTH)
    assert [len(calc.sheet().case(i).steps) for i in range(3)] == [1, 0, 0]


def test_given_inputs_stand_apart_from_assumed_ones():
    class Part(Input):
        width: object = field("Width", "b", kinds.SIZE)
        depth: object = field("Depth", "d", kinds.SIZE)
        count: object = field("Count", "n", kinds.RATIO, default=2)
        assumed = ("depth",)

    calc = Calculation("Trial", "SI")
    calc.use(Part(width="1 m", depth="2 m"))
    words = " ".join(calc.sheet().text().split())
    assert (
        "Given inputs Width b 1000 mm given Assumed inputs Depth d 2000 mm assumed Count" in words
    )


def test_a_value_that_was_given_is_listed_as_given_though_it_equals_the_default():
    def sources(burial):
        calc = Calculation("Trial", "US")
        calc.use(burial, "unit_weight", "installation")
        return [step.source for step in calc.sheet().inputs]

    burial = cj.Burial(cover="2 ft", installation=2)
    copies = [burial, replace(burial, cover="3 ft"), pickle.loads(pickle.dumps(burial))]
    assert [sources(copy) for copy in copies] == [["default", "given"]] * 3
    assert sources(replace(burial, unit_weight="130 pcf")) == ["given", "given"]


def test_a_title_block_is_text_and_leaves_room_to_sign():
    sheet = SHEET.with_header(project='</style><b>"A"', date=datetime.date(2026, 1, 2))
    sheet = sheet.with_header(item="C|7")
    assert re.search(r"Item: +C\|7\nPrepared by:\nChecked by:\nDate: +2026-01-02", sheet.text())
    assert "<b>" not in sheet.html() + sheet.markdown()
    assert sheet.html().count("</style>") == 1
    assert "Project" not in SHEET.text()
    for bad in (1.5, "x" * 201):
        with pytest.raises(cj.InputError, match="checked_by"):
            SHEET.with_header(checked_by=bad)


def test_a_name_gets_no_subscripts():
    vehicle = replace(cj.DESIGN_WHEEL, name="CAT_777_loaded")
    page = cj.check_joint(CONCRETE, BURIAL, RATED, vehicle=vehicle).sheet.html()
    assert "CAT_777_loaded" in page
    assert "<sub>777" not in page


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "cp437"])
def test_a_sheet_prints_aligned_in_the_letters_of_its_stream(encoding, monkeypatch):
    stream = io.TextIOWrapper(io.BytesIO(), encoding=encoding, write_through=True)
    monkeypatch.setattr("sys.stdout", stream)
    print(cj.check_joint(CONCRETE, BURIAL, RATED))
    printed = stream.buffer.getvalue().decode(encoding)
    assert "gamma_s" in printed
    assert "?" not in printed
    sources = re.finditer(r"^.*  (?=given|default|NCHRP 190 F)", printed, re.M)
    assert len({len(before[0]) for before in sources}) == 1
    assert "γ_s" in SHEET.text()


def test_a_bar_is_as_long_as_its_ratio():
    lengths = re.findall(r'width="([\d.]+)" height="8" fill="#2f8a4c"', trial(2.0).sheet().html())
    assert lengths == ["64.0"]  # 2/2.5 of the tick, which is at 80


@pytest.mark.parametrize(
    ("sketch", "words"),
    [
        (
            SectionSketch(0.6, 0.8, 9.0, 1.5, -0.2, "<A&B>", 1.0),
            [
                "600 mm",
                "800 mm outside",
                "cover 1 m to 9 m",
                "trench 1.5 m",
                "water 0.2 m",
                "<A&B>",
            ],
        ),
        (
            SectionSketch(0.6, 0.8, 5.0, 1.5, bedding="Class B", trench_depth=2.0),
            ["Class B", "trench 1.5 m", "natural ground", "2 m above crown"],
        ),
        (
            SectionSketch(0.6, 0.8, 5.0, bore=0.9, footings=[(-2.0, 1.0, 1.0)]),
            ["jacked, in a bore of 900 mm", "1: footing, 2 m from the axis, 1 m deep"],
        ),
        (
            SectionSketch(1.5, 1.7, 2.0, inside=OVAL, outside=OVAL.offset(0.1)),
            ["1500 mm", "by 1000 mm", "1200 mm outside"],
        ),
        (SectionSketch(0.6, 0.8, 0.0, water_table=5.0), ["cover 0 m", "above springline"]),
        (
            LineSketch(9.0, 0.8, [3, 6], [[0, 9], [1, 2]], [(1, 2, 0)], [[0, 9], [0, -0.1]]),
            ["9 m of pipe, 800 mm outside, 2 joints", "cover 1 m to 2 m", "void", "heave 100 mm"],
        ),
        (LineSketch(9.0, 0.8, cover=2.0, marks=[("Peak", 4)]), ["cover 2 m", "Peak at 4 m"]),
        (
            RouteSketch([[0, 0, 0], [4, 0, 3], [4, 6, 3]], [("Peak", 7)]),
            ["Profile: 11 m long, 3 m from lowest to highest", "5 m", "6 m in y", "Peak at 7 m"],
        ),
        (RouteSketch([[0, 0, 0], [0, 5, 0]]), ["Profile: 5 m long, level"]),
    ],
)
def test_a_sketch_is_dimensioned(sketch, words):
    calc = Calculation("Trial", "SI")
    calc.sketch(sketch)
    svg = re.search("(?s)<figure>(.*)</figure>", calc.sheet().html())[1]
    assert set(words) <= {text.text for text in ElementTree.fromstring(svg).iter("text")}
    assert not re.search(r"nan|inf", svg)


def test_a_report_links_each_row_to_its_sheet_in_one_file():
    rows = [["<a>", "PASS"], ["b", "no such pipe"], ["c", "FAIL"]]
    sheets = [SHEET, None, trial(3.0).sheet()]
    page = html_report("All", ["Id", "Verdict"], rows, sheets, header={"project": "Route 9"})
    assert (
        re.findall('href="#(.*?)"', page)
        == re.findall(' id="(.*?)"', page)
        == ["sheet-1", "sheet-3"]
    )
    assert page.count("<style>") == 1
    assert 'class="verdict pass"' in html_report(
        "", ["Id", "Verdict"], rows[:1], [None], verdict="x"
    )
    assert 'class="verdict fail"' in html_report("", ["Id", "Verdict"], rows, sheets, verdict="x")
    assert "&lt;a&gt;" in page
    assert not re.search("<script|<link|src=|http", page)
