"""Workbooks. A worksheet is expected to give what the same cells give as CSV."""

import datetime
import io
import sys
import zipfile

import openpyxl
import pytest
from openpyxl.styles import Font

import culvertjoints as cj
from culvertjoints.schedules.tables import archive
from tests.cases.samples import rows_of

HEADER = ["No.", "Size (in)", "Material", "Class", "Cover (ft)"]
ROWS = [["007", 24, "RCP", "III", 2.625], ["P-2", 36, "RCP", "II", 30]]
CSV = "\n".join(",".join(map(str, row)) for row in (HEADER, *ROWS))


def workbook(rows=(HEADER, *ROWS)):
    book = openpyxl.Workbook()
    book.active.title = "Storm"
    for row in rows:
        book.active.append(row)
    return book


def saved(book):
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()


def edited(data, old, new, part="xl/worksheets/sheet1.xml"):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(stream, "w", 8) as copy:
        assert old in source.read(part)
        for name in source.namelist():
            copy.writestr(
                name, source.read(name).replace(old, new) if name == part else source.read(name)
            )
    return stream.getvalue()


def by_heading(sheet, header, row):
    return {top.value: cell for top, cell in zip(sheet[header], sheet[row], strict=True)}


def test_a_worksheet_reads_like_its_csv(run):
    assert run(saved(workbook()))[:2] == run(CSV)[:2]


def test_a_copy_keeps_the_other_sheets_and_the_formatting_and_marks_failed_rows(run, tmp_path):
    book = workbook([["Storm schedule"], HEADER, *ROWS])
    sheet = book.active
    sheet.merge_cells("A1:G1")
    sheet["A2"].font = Font(bold=True, color="FF0000FF")
    sheet.column_dimensions["C"].width = 33
    book.create_sheet("Notes", 0)["B2"] = "=1+1"
    assert run(saved(book), "-o", tmp_path / "out.xlsx")[0] == 1
    copy = openpyxl.load_workbook(tmp_path / "out.xlsx")
    sheet = copy["Storm"]
    assert (copy.sheetnames, copy["Notes"]["B2"].value) == (["Notes", "Storm"], "=1+1")
    assert (sheet["A2"].font.color.rgb, sheet.column_dimensions["C"].width) == ("FF0000FF", 33)
    assert ([*map(str, sheet.merged_cells.ranges)], sheet["A3"].value) == (["A1:G1"], "007")
    passed, failed = (by_heading(sheet, 2, row) for row in (3, 4))
    assert failed["barrel_d_load_ratio"].value > 1
    assert (passed["verdict"].fill.fill_type, failed["verdict"].fill.fill_type) == (None, "solid")

    sheet["E4"], width = 3, sheet.max_column
    assert run(saved(copy), "-o", tmp_path / "again.xlsx")[0] == 0
    sheet = openpyxl.load_workbook(tmp_path / "again.xlsx")["Storm"]
    verdict = by_heading(sheet, 2, 4)["verdict"]
    assert (sheet.max_column, verdict.value, verdict.fill.fill_type) == (width, "pass", None)


def test_a_new_workbook_has_numbers_as_numbers_and_text_as_text(run, tmp_path):
    run(
        f"{CSV},\n".replace("P-2", "=HYPERLINK(1)\x07").replace(",30,", ",30.50"),
        "-o",
        tmp_path / "out.xlsx",
    )
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [cell.value for cell in sheet[2][:5]] == ROWS[0]
    assert (sheet["A3"].value, sheet["A3"].data_type) == ("=HYPERLINK(1)\ufffd", "s")
    assert (sheet["E3"].value, sheet["E3"].number_format) == (30.5, "0.00")
    assert by_heading(sheet, 1, 3)["verdict"].fill.fill_type == "solid"


def test_a_formula_is_read_by_its_saved_value_which_the_copy_keeps(run, tmp_path):
    data = saved(workbook([HEADER, [*ROWS[0][:4], "=2+0.625"], ROWS[1]]))
    assert "is a formula without a saved value" in run(data)[2]
    data = edited(data, b"</f><v />", b"</f><v>2.625</v>")
    assert run(data)[:2] == run(CSV)[:2]
    run(data, "-o", tmp_path / "out.xlsx")
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").active["E2"].value == "=2+0.625"
    assert run((tmp_path / "out.xlsx").read_bytes())[:2] == run(CSV)[:2]


def test_cells_are_read_as_they_show(run):
    rows = [[*HEADER, "Backfill", "Compaction"], ["A", 900, "CMP", 16, 5, "Class II", 0.95]]
    book = workbook(
        [*rows, ["B", 36, None, 16, datetime.date(2026, 3, 12)], ["C", 36, None, 16, 5]]
    )
    sheet = book.active
    sheet["B2"].number_format, sheet["G2"].number_format = '0" mm"', "0%"
    sheet.merge_cells("C2:C4")
    first, second, third = rows_of(run(saved(book))[1])
    assert (first["error"], first["pipe_checked"][:10]) == ("", "900 mm CSP")
    assert first["barrel_deflection_ratio"]
    assert "'2026-03-12' is a date" in second["error"]
    assert third["pipe_checked"].startswith("36 in CSP")


def test_one_of_several_schedules_must_be_named(run):
    book = workbook()
    book.copy_worksheet(book.active).title = "Sanitary"
    book["Sanitary"].delete_rows(3)
    assert "several schedules ('Storm', 'Sanitary')" in run(saved(book))[2]
    assert len(rows_of(run(saved(book), "--worksheet", "sanitary")[1])) == 1
    assert "must be one of 'Storm'" in run(saved(book), "--worksheet", "x")[2]


@pytest.mark.parametrize(
    ("new", "message"),
    [
        (b"</sheetData>" + b" " * archive.MAX_UNPACKED_BYTES, "bytes unpacked, and the limit"),
        (b'</sheetData><mergeCells><mergeCell ref="H1:XFD999999"/></mergeCells>', "are merged"),
        (b"<row>" + b"<c/>" * archive.MAX_WORKBOOK_CELLS + b"</row></sheetData>", "cells, and"),
        (b'<row r="999999"><c r="A999999"><v>1</v></c></row></sheetData>', "limit is 100,000"),
        (b"<row><c/></row>" * 100_000 + b"</sheetData>", "100,002 rows below"),
        (b"<broken", "is not an .xlsx workbook"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_a_workbook_past_a_limit_is_refused(run, new, message):
    status, _, errors = run(edited(saved(workbook()), b"</sheetData>", new))
    assert (status, message in errors) == (2, True)


def test_what_a_copy_may_lose_is_named(run, tmp_path):
    data = edited(saved(workbook()), b"</sheetData>", b"</sheetData><!-- <xdr:sp> -->")
    assert "may lack the workbook's shapes" in run(data, "-o", tmp_path / "out.xlsx")[2]


def test_without_the_extra_the_message_says_how_to_install_it(run, tmp_path, monkeypatch):
    data = saved(workbook())
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    for status, _, errors in (run(data), run(CSV, "-o", tmp_path / "out.xlsx")):
        assert (status, "pip install openpyxl" in errors) == (2, True)


def test_a_script_reads_and_writes_workbooks(tmp_path):
    workbook().save(tmp_path / "in.xlsx")
    cj.check_schedule(tmp_path / "in.xlsx").save(tmp_path / "out.xlsx")
    assert [row.verdict for row in cj.check_schedule(tmp_path / "out.xlsx").rows] == [
        "pass",
        "fail",
    ]
