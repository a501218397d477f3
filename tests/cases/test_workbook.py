"""Workbooks. A worksheet is expected to give what the same cells give as CSV."""

import datetime
import io
import itertools
import sys
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.worksheet.table import Table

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
        (b"<row/>" * 1_000_000 + b"</sheetData>", "empty ones included"),
        (b"</sheetData>" + b"<x/>" * 2_000_000, "XML tags besides its cells"),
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


def checked_sheet(run, tmp_path, content):
    run(content, "-o", tmp_path / "out.xlsx")
    return openpyxl.load_workbook(tmp_path / "out.xlsx").active


def with_filter(sheet):
    sheet.auto_filter.ref = "A1:E3"


def with_table(sheet):
    sheet.add_table(Table(displayName="Pipes", ref="A1:E3"))
    sheet["F1"], sheet["F2"] = "Beside the table", "x"


@pytest.mark.parametrize("prepare", [with_filter, with_table, None])
def test_sorting_by_the_filter_keeps_each_verdict_with_its_pipe(run, tmp_path, prepare):
    book = workbook()
    if prepare:
        prepare(book.active)
        book.active.print_area = "A1:E3"
    sheet = checked_sheet(run, tmp_path, saved(book) if prepare else CSV)
    table = sheet.tables.get("Pipes")
    header, *rows = sheet[table.autoFilter.ref if table else sheet.auto_filter.ref]
    for cells, values in zip(rows, [[c.value for c in row] for row in reversed(rows)], strict=True):
        for cell, value in zip(cells, values, strict=True):
            cell.value = value
    first = by_heading(sheet, 1, 2)
    assert (first["No."].value, first["verdict"].value) == ("P-2", "fail")
    assert len(header) == sheet.max_column
    assert not prepare or sheet.print_area.endswith(f"${header[-1].column_letter}$3")
    if table:
        assert [column.name for column in table.tableColumns] == [cell.value for cell in header]


def test_a_table_that_is_checked_again_in_other_units_keeps_its_names_true(run, tmp_path):
    book = workbook()
    with_table(book.active)
    run(saved(book), "-o", tmp_path / "us.xlsx")
    run((tmp_path / "us.xlsx").read_bytes(), "--units", "SI", "-o", tmp_path / "si.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "si.xlsx").active
    names = [column.name for column in sheet.tables["Pipes"].tableColumns]
    assert (names, "shear (kN)" in names) == ([cell.value for cell in sheet[1]], True)


def test_the_verdicts_are_in_sight_and_the_minor_results_folded(run, tmp_path):
    book = workbook()
    book.active.column_dimensions.group("F", "XFD", outline_level=0, hidden=True)
    for content in (saved(book), CSV):
        sheet = checked_sheet(run, tmp_path, content)
        spans = sorted(
            (d.min, d.max, d.hidden, d.outlineLevel) for d in sheet.column_dimensions.values()
        )
        assert all(left[1] < right[0] for left, right in itertools.pairwise(spans))
        state = {
            cell.value: next((s[2:] for s in spans if s[0] <= cell.column <= s[1]), (False, 0))
            for cell in sheet[1]
        }
        for heading in ("No.", "verdict", "barrel_verdict", "joint_verdict", "governing_ratio"):
            assert state[heading] == (False, 0)
        assert state["shear_ratio"] == state["check_notes"] == (True, 1)


SHOWING_METERS = [
    *('General" m"', r"General\ \m", '0.0" m";-0.0" m"', '[Blue]0.0" m"_)', '0.0_ "m"'),
    *(r"0.0\ [$m]", '# ?/?" m"', '_(* 0.0" m"_)', '[>=100]0" mm";0.0" m"'),
]
NOT_UNDERSTOOD = ['"m "0.0', '0.0" deep"', "0\\'-0\\\"", '0.0," m"', r"0\+00"]
SHOWING_NO_UNIT = ["0.00", "#,##0.0_);(#,##0.0)", "[$-409]0.0", "0.00E+00", '0.0;-0.0;"-"', "@"]


def test_text_in_a_number_format_is_read_or_refused_and_never_ignored(run):
    formats = [*SHOWING_METERS, *NOT_UNDERSTOOD, *SHOWING_NO_UNIT]
    book = workbook([HEADER, *[["P", 36, "RCP", "III", 8]] * len(formats)])
    for row, number_format in enumerate(formats, 2):
        book.active.cell(row, 5).number_format = number_format
    covers = [row["least_cover_checked (ft)"] for row in rows_of(run(saved(book))[1])]
    assert covers == ["26.2467"] * 9 + [""] * len(NOT_UNDERSTOOD) + ["8"] * len(SHOWING_NO_UNIT)


@pytest.mark.parametrize("state", ["hidden", "visible"])
def test_a_schedule_with_fewer_headings_is_not_passed_over_for_another(run, state):
    book = workbook()
    book.active.sheet_state = state
    other = book.create_sheet("Rev B")
    other.append(["Station", "Description", "Cover (ft)"])
    other.append(["10+00", '48" RCP CL II', 35])
    book.active = other
    status, _, errors = run(saved(book))
    assert (status, '--worksheet "Rev B"' in errors) == (2, True)
    status, _, errors = run(saved(book), "--worksheet", "Rev B")
    assert (status, "'Storm', with 3 filled rows, is passed over" in errors) == (1, True)
    assert errors.endswith("5 filled rows: 1 fail, 1 of header, 3 passed over\n")


def test_a_hidden_schedule_is_checked_only_by_name(run):
    book = workbook()
    book.active.sheet_state = "hidden"
    book.active = book.create_sheet("Cover page")
    assert "only on the hidden worksheet 'Storm'" in run(saved(book))[2]


def test_a_value_merged_over_a_block_reaches_each_of_its_rows(run):
    rows = [["P-1", 36, "RCP", "II", None, 4], ["P-2", 36, "RCP", None, None, 18]]
    book = workbook([[*HEADER[:4], None, HEADER[4]], *rows])
    book.active.merge_cells("D1:E1")
    book.active.merge_cells("D2:E3")
    second = rows_of(run(saved(book))[1])[1]
    assert (second["pipe_checked"], second["verdict"]) == ("36 in RCP class II wall B", "fail")


def test_a_copy_keeps_spaces_between_runs_and_error_values(run, tmp_path):
    book = workbook()
    bold = InlineFont(b=True)
    book.active["G1"] = CellRichText(TextBlock(bold, "DO"), " ", TextBlock(bold, "NOT"))
    book.active["G2"] = "=1/0"
    data = edited(saved(book), b'"G2"><f>1/0</f><v />', b'"G2" t="e"><f>1/0</f><v>#DIV/0!</v>')
    run(data, "-o", tmp_path / "out.xlsx")
    with zipfile.ZipFile(tmp_path / "out.xlsx") as copy:
        parts = b"".join(map(copy.read, copy.namelist()))
    assert (b"<t> </t>" in parts, b'<t xml:space="preserve"> </t>' in parts) == (False, True)
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True).active["G2"]
    assert (cell.value, cell.data_type) == ("#DIV/0!", "e")


def test_a_headers_picture_and_an_overlong_cell_are_named(run, tmp_path):
    book = workbook()
    book.create_sheet("Notes")["A1"] = "long"
    data = edited(saved(book), b"</sheetData>", b'</sheetData><!-- <legacyDrawingHF r:id="1"/> -->')
    data = edited(data, b"long", b"x" * 40_000, "xl/worksheets/sheet2.xml")
    errors = run(data, "-o", tmp_path / "out.xlsx")[2]
    assert "pictures in page headers and footers, text past 32,767 characters" in errors
    long_csv = CSV.replace("P-2", "x" * 40_000)
    assert "text past 32,767 characters" in run(long_csv, "-o", tmp_path / "out.xlsx")[2]
