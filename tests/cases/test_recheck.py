"""A checked schedule that the user has written in, and a frame's index: nothing is lost."""

import csv
import io

import openpyxl
import pandas as pd
import pytest

import culvertjoints as cj
from tests.cases.samples import cells_of, rows_of

TABLE = "Pipe,Size (in),Material,Class,Cover (ft)\nP1,24,RCP,III,5\nP2,24,RCP,III,5\n"


def edited(output, *more, **cells):
    header, first, *rest = cells_of(output)
    first = [
        cells.get(heading.split()[0], cell) for heading, cell in zip(header, first, strict=True)
    ]
    stream = io.StringIO()
    csv.writer(stream).writerows(
        [header, first, *rest, *([m.get(h, "") for h in header] for m in more)]
    )
    return stream.getvalue()


@pytest.mark.parametrize("verdict", ["2 pass", "pass"])
def test_a_total_under_the_results_stays_and_the_pipes_are_refreshed(run, verdict):
    total = {"Pipe": "TOTAL", "verdict": verdict, "shear (lbf)": "see above"}
    output, errors = run(edited(run(TABLE)[1], total, Cover="30"))[1:]
    fresh = rows_of(run(TABLE.replace("5", "30", 1))[1])
    *pipes, last = rows_of(output)
    assert (pipes, fresh[0]["verdict"], "replaced" in errors) == (fresh, "fail", False)
    assert {heading: cell for heading, cell in last.items() if cell} == total


def test_a_formula_under_the_results_stays_and_is_computed_anew(run, tmp_path):
    first, second = tmp_path / "first.xlsx", tmp_path / "second.xlsx"
    run(TABLE, "-o", first)
    book = openpyxl.load_workbook(first)
    sheet, book.calculation.fullCalcOnLoad = book.active, False
    sheet["E2"], sheet["A4"], sheet["F4"] = 30, "TOTAL", "=MAX(F2:F3)"
    book.save(first)
    run(first.read_bytes(), "-o", second)
    copy = openpyxl.load_workbook(second)
    assert (copy.active.max_column, copy.active["F4"].value) == (sheet.max_column, "=MAX(F2:F3)")
    assert (copy.active["F2"].value > sheet["F2"].value, copy.calculation.fullCalcOnLoad) == (1, 1)


@pytest.mark.parametrize("name", ["warnings", "check_notes", "selected", "verdict", "shear_ratio"])
def test_text_typed_among_the_results_is_kept(run, name):
    once = run(TABLE)[1]
    _, output, errors = run(edited(once, **{name: "JS: accepted"}))
    first, second = rows_of(output)
    assert (first.pop("your_notes"), second["your_notes"]) == (f"{name}: JS: accepted", "")
    assert (first, "moved to the column your_notes" in errors) == (rows_of(once)[0], True)
    assert run(output)[1:] == (output, run(TABLE)[2])


def test_a_whole_sentence_that_is_replaced_is_reported(run):
    sentence = "The resident engineer has accepted this pipe."
    assert f"row 2, warnings: {sentence!r}" in run(edited(run(TABLE)[1], warnings=sentence))[2]


@pytest.mark.parametrize(
    ("index", "heading"),
    [(pd.Index(["P1", "P2"], name="Pipe"), "Pipe"), (pd.Index(["P1", "P2"]), "index")],
)
def test_a_frames_index_labels_its_rows_and_is_saved(tmp_path, index, heading):
    frame = pd.read_csv(io.StringIO(TABLE)).drop(columns="Pipe").set_index(index)
    result = cj.check_schedule(frame)
    result.save(tmp_path / "out.csv")
    assert [row.label for row in result.rows] == ["P1", "P2"]
    assert pd.read_csv(tmp_path / "out.csv")[heading].tolist() == ["P1", "P2"]
    pd.testing.assert_frame_equal(result.to_frame()[list(frame)], frame)


def test_an_index_that_repeats_a_column_is_saved_once(tmp_path):
    frame = pd.read_csv(io.StringIO(TABLE)).set_index("Pipe", drop=False)
    cj.check_schedule(frame).save(tmp_path / "out.csv")
    assert list(pd.read_csv(tmp_path / "out.csv"))[:5] == list(frame)
