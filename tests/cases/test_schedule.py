"""Whole schedules. Each row is expected to agree with ``check_culvert`` on that pipe alone."""

import json
from dataclasses import replace

import pandas as pd
import pytest

import culvertjoints as cj
from culvertjoints.schedules import batches
from tests.cases.samples import DRAWING, EXAMPLES, HEADER, ROW, cells_of, rows_of

SAND = cj.Embedment(soil_class="II", compaction=95)


def ratios(result):
    return {name: check.ratio for name, check in result.checks.items()}


@pytest.fixture(scope="module")
def drawing(tmp_path_factory):
    path = tmp_path_factory.mktemp("drawing") / "drawing.csv"
    path.write_text(DRAWING, encoding="utf-8")
    return cj.check_schedule(path, values={"backfill": "Class II 95%"})


@pytest.mark.parametrize(
    ("index", "name", "least", "greatest"),
    [
        (0, "15 in RCP class III", 3, 5.5),
        (1, "42 in RCP class II", 5, 26),
        (2, "36 in CMP 14 ga", 2.5, 11),
        (3, "10 in PVC SDR 35", 3.5, 6),
        (4, "18 in HDPE", 3, 8),
    ],
)
def test_every_round_pipe_of_a_drawing_is_checked_over_its_covers(
    drawing, index, name, least, greatest
):
    burial = cj.Burial(cover=f"{greatest} ft", embedment=SAND)
    alone = cj.check_culvert(cj.standard_pipe(name), burial, shallowest=f"{least} ft")
    row = drawing.rows[index]
    assert row.ratios == pytest.approx(ratios(alone))
    assert (row.complete, row.unchecked) == (alone.complete, alone.unchecked)
    assert (row.notes, row.governing) == (alone.notes, pytest.approx(alone.sheet.governing))


def test_a_drawing_says_what_fails_what_is_missing_and_what_is_not_covered(drawing):
    rows = {row.label: row for row in drawing.rows}
    assert [row.verdict for row in drawing.rows] == [
        *("pass", "fail", "pass", "pass", "pass", "error", "pass")
    ]
    assert rows["D-2"].governing[0] == "d_load"
    assert "supplier" in " ".join(rows["D-1"].needs)
    assert "a box culvert, which is not covered" in rows["D-6"].error
    assert all(words in rows["D-1"].assumed for words in ("120 pcf", "type 2", "HL-93"))
    assert (drawing.ok, drawing.complete, len(drawing.errors)) == (False, False, 1)
    assert "FAIL in 1, ERROR in 1, SPECIFIED in 5 of 7 pipes" in repr(drawing)


def test_a_row_without_a_class_gets_the_lightest_that_passes(drawing):
    def passes(name):
        pipe = cj.standard_pipe(f"27 in RCP {name}")
        return cj.check_culvert(pipe, cj.Burial(cover="18 ft"), shallowest="2.5 ft").ok

    assert (drawing.rows[-1].selected, passes("class IV"), passes("class III")) == (
        "class IV",
        True,
        False,
    )


def test_every_row_of_a_drawing_comes_back_in_its_place(run):
    given = cells_of(DRAWING.replace("Grade", "shear_ratio"))
    output = cells_of(run(DRAWING)[1])
    given[2][5] = "Grade"
    assert [row[:8] for row in output] == given
    assert [len(row) > 8 for row in output] == [
        False,
        False,
        True,
        False,
        False,
        *[True] * 7,
        False,
    ]


def test_a_report_has_a_summary_and_a_sheet_for_each_pipe(drawing):
    page = drawing.html(project="Mill <Road>")
    assert (page.count("<!DOCTYPE"), page.count('id="sheet-')) == (1, 6)
    assert page.index("box culvert") < page.index("D-1 (row 6)") < page.index("D-7 (row 12)")
    assert "Mill &lt;Road&gt;" in page


def test_json_has_every_row(drawing, tmp_path):
    drawing.save(tmp_path / "out.json")
    answer = json.loads((tmp_path / "out.json").read_text(encoding="utf-8"))
    assert (answer["ok"], len(answer["rows"]), answer["rows"][6]["verdict"]) == (False, 13, "fail")
    assert answer["rows"][-1]["cells"][0] == "TOTAL"


def test_a_metric_schedule_is_read_and_answered_in_si(run):
    table = "Ref;Dia. (mm);Pipe type;Height of fill (m);Wall (mm)\n"
    first, second, third = rows_of(
        run(table + "A;750;Concrete;3,2;\nB;900;CSP 68 x 13;4,5;2,8\nC;600;RCP;2;100\n")[1]
    )
    assert (first["pipe_checked"], first["selected"]) == (
        "750 mm RCP class II wall B",
        "class II",
    )
    assert (second["pipe_checked"], second["selected"]) == ("900 mm CSP 68 x 13 2.8 mm helical", "")
    pipe = replace(cj.standard_pipe("600 mm RCP"), outside_diameter="809.6 mm")
    alone = cj.check_joint(pipe, cj.Burial(cover="2 m"), cj.Joint(kind="release"))
    required = float(third["required_shear_capacity (kN)"].replace(",", "."))
    assert required == pytest.approx(alone.required.shear.m_as("kN"), rel=1e-5)


@pytest.mark.parametrize(
    ("cells", "name"),
    [
        ("24,Concrete,3", "24 in RCP class III wall B"),
        ("DN600,RCP,Class IV", "600 mm RCP class IV wall B"),
        ("48,Corrugated Metal,12", "48 in CSP 2-2/3 x 1/2 12 ga helical"),
        ("48,CMP 3 x 1,0.109", "48 in CSP 3 x 1 12 ga helical"),
        ("8,PVC,26", "8 in PVC SDR 26"),
        ("24,RCP,1350-D", "24 in RCP 1350D wall B"),
    ],
)
def test_a_bare_number_is_a_class_a_gauge_or_a_ratio_by_its_material(check, cells, name):
    [row] = check(f"Size (in),Material,Class/Gauge,Cover (ft)\n{cells},6").rows
    assert (row.error, row.pipe, row.selected) == ("", name, "")


def test_a_class_in_our_own_terms_is_checked(run):
    rows = ["A,rigid,36,44,8,32,release,60,II", "B,rigid,36,44,8,0.2,release,60,V"]
    status, output, _ = run("\n".join([f"{HEADER},pipe_class", *rows]))
    deep, shallow = rows_of(output)
    assert (status, deep["verdict"], shallow["verdict"]) == (1, "fail", "fail")
    assert (deep["governing_check"], shallow["governing_check"]) == ("d_load", "minimum_cover")


def test_any_field_can_be_a_column(run):
    header = f"{HEADER},method,vehicle,factors earth,weight (plf)"
    [row] = rows_of(run(f"{header}\n{ROW},Simplified,none,1,260\n", "--units", "SI")[1])
    expected = 1.4 * 120 * 3.3125 * 2.625 * 7.35 / 12 * 4.4482216152605e-3  # F.41 and F.49
    assert float(row["shear (kN)"]) == pytest.approx(expected, rel=1e-5)
    assert "weight is not a field of this type of pipe" in row["check_notes"]


def test_a_value_for_all_rows_yields_to_a_rows_own_and_to_its_kind_of_pipe(check):
    table = "Size (in),Material,Class,Cover (ft),Soil density (pcf)\n"
    table += "24,RCP,,6,\n24,RCP,II,6,110\n24,CMP,,6,"
    result = check(table, values={"pipe_class": "IV", "unit_weight": cj.Q("135 pcf")})
    assert [row.pipe[:18] for row in result.rows[:2]] == [
        "24 in RCP class IV",
        "24 in RCP class II",
    ]
    for row, weight in zip(result.rows[:2], ("135 pcf", "110 pcf"), strict=True):
        alone = cj.check_culvert(
            cj.standard_pipe(row.pipe), cj.Burial(cover="6 ft", unit_weight=weight)
        )
        assert row.ratios == pytest.approx(ratios(alone))
    assert result.rows[2].selected == "16 ga"


def test_totals_subheadings_and_dashes_are_not_errors(run):
    rows = [
        "Size (in),Material,Cover (ft),Length (ft),Remark",
        "Phase 2,,,,",
        "24,RCP,6,100,Total Road",
        "18,RCP,N/A,20,",
        "-,-,-,-,by others",
        "Subtotal,,12,120,",
        ",,,120,",
        "1. All pipe is gasketed.,,,,",
        ",,,Checked by,JS",
    ]
    status, output, errors = run("\n".join(rows))
    verdicts = [(row["verdict"], row["complete"]) for row in rows_of(output)]
    assert (status, verdicts) == (0, [("pass", "no"), *[("not checked", "no")] * 2])
    assert "passed over: 2, 6 to 9" in errors


def test_a_pipe_is_never_taken_for_a_total_or_a_note(check):
    result = check(f"{HEADER}\n{ROW.replace('Café', 'Total')}\nC-2,,,,8,,release,22\n")
    assert [row.verdict for row in result.rows] == ["pass", "not checked"]


def test_values_for_all_rows_do_not_mix_with_a_rows_own(check):
    values = {"material": "RCP", "thickness": "0.079 in", "backfill": "Class II 95%"}
    table = (
        "Size (in),Type,Cover (ft),constrained_modulus (psi)\n24,,6,\n24,CSP,6,900\n24,CSP 12 ga,6,"
    )
    names = [
        row.error or row.pipe.replace("2-2/3 x 1/2 ", "")
        for row in check(table, values=values).rows
    ]
    assert names == [
        "24 in RCP class II wall B",
        "24 in CSP 14 ga helical",
        "24 in CSP 12 ga helical",
    ]


def test_like_rows_run_as_arrays_and_a_bad_one_fails_alone(check, monkeypatch):
    covers = [2 + i / 2 for i in range(24)]
    lines = [f"R,rigid,{24 + i},{32 + i},7.35,{h},release,22" for i, h in enumerate(covers)]
    lines[5] = "R,rigid,40,30,8,5,release,22"
    sizes, run = [], batches.run
    monkeypatch.setattr(batches, "run", lambda calls: sizes.append(len(calls)) or run(calls))
    result = check("\n".join([HEADER, *lines]))
    assert (sizes, len(result.errors)) == ([23], 1)
    assert result.errors[0].startswith("row 7, column inside_diameter (in): must be less than")
    assert "index" not in result.errors[0]
    for row in result.rows[::11]:
        alone = row.result()
        assert (row.ratios, row.notes) == (pytest.approx(ratios(alone), rel=1e-3), alone.notes)


def test_a_fault_of_ours_in_one_row_spares_the_others(check, monkeypatch):
    def run(calls, real=batches.run):
        return 1 / 0 if any(13.0 in call.values for call in calls) else real(calls)

    monkeypatch.setattr(batches, "run", run)
    result = check(f"{HEADER}\n{ROW}\n{ROW.replace(',2,', ',13,')}\n")
    assert [row.verdict for row in result.rows] == ["pass", "error"]
    assert "internal error: ZeroDivisionError" in result.errors[0]


def test_a_frame_keeps_its_index_and_values_and_can_be_checked_again():
    frame = pd.DataFrame(
        {
            "Size (in)": [24, 30],
            "Material": pd.Categorical(["RCP", "RCP"]),
            "Class": [3, None],
            "Cover (ft)": [2.625, 40.0],
            "Built": pd.to_datetime(["2020-05-01", None]),
        },
        index=["a", "a"],
    )
    before = frame.copy()
    checked = cj.check_schedule(frame).to_frame()
    pd.testing.assert_frame_equal(frame, before)
    pd.testing.assert_frame_equal(checked[list(frame)], before)
    alone = cj.check_culvert(cj.standard_pipe("24 in RCP class III"), cj.Burial(cover="2.625 ft"))
    assert checked["barrel_d_load_ratio"].iloc[0] == pytest.approx(alone.checks["d_load"].ratio)
    pd.testing.assert_frame_equal(cj.check_schedule(checked).to_frame(), checked)


def test_a_file_comes_as_a_frame_by_row_number(drawing):
    assert drawing.to_frame().loc[7, ["Line", "verdict"]].tolist() == ["D-2", "fail"]


def test_a_script_cannot_save_over_its_input(check, tmp_path):
    with pytest.raises(cj.InputError, match="is the input file"):
        check(f"{HEADER}\n{ROW}").save(tmp_path / "schedule.csv")


@pytest.mark.parametrize("name", ["schedule.csv", "drawing.csv"])
def test_the_examples_pass(run, name):
    status, output, _ = run((EXAMPLES / name).read_bytes())
    assert (status, {row["verdict"] for row in rows_of(output)}) == (0, {"pass"})
