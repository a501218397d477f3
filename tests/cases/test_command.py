import csv
import io
import json
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import culvertjoints as cj
from culvertjoints.__main__ import main
from culvertjoints.cases import spreadsheet
from tests.samples import BURIAL, CONCRETE, RATED

EXAMPLES = Path(__file__).parents[2] / "examples"
CASE = (EXAMPLES / "joint.json").read_text(encoding="utf-8")
HEADER = "id,type,inside_diameter (in),outside_diameter (in),"
HEADER += "length (ft),cover (ft),kind,shear_capacity (kip)"
ROW = "Café,rigid,24,31.5,7.35,2,release,22"
PLAIN = f"{HEADER}\n{ROW}\n"
SEMICOLONS = PLAIN.replace(",", ";").replace(".", ",")
WHOLE = PLAIN.replace("31.5,7.35", "31,8")
SHEAR = cj.check_joint(CONCRETE, replace(BURIAL, unit_weight="120 pcf"), RATED).shear.m_as("lbf")


@pytest.fixture
def run(tmp_path, capsysbinary):
    def run(content, *options):
        path = tmp_path / "input"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        status = main([str(path), *options])
        return status, *(stream.decode() for stream in capsysbinary.readouterr())

    return run


def rows_of(output):
    delimiter = max(",;\t", key=output.splitlines()[0].count)
    return list(csv.DictReader(io.StringIO(output, newline=""), delimiter=delimiter))


def test_the_module_reads_standard_input():
    done = subprocess.run(
        [sys.executable, "-m", "culvertjoints", "-"], input=CASE.encode(), capture_output=True
    )
    assert (done.returncode, json.loads(done.stdout)["ok"], done.stderr) == (0, True, b"")


def test_a_failed_check_exits_1_and_an_unchecked_one_0(run):
    assert run(CASE.replace("22 kip", "2 kip"))[0] == 1
    assert run(PLAIN.replace(",22", ",2"))[0] == 1
    status, output, _ = run(PLAIN.replace(",22", ","))
    assert (status, rows_of(output)[0]["verdict"]) == (0, "not checked")


def test_the_sheet_can_be_written_instead(run, tmp_path):
    assert "14,740" in run(CASE.encode("utf-16"), "--sheet", "text")[1]
    assert run(CASE, "--sheet", "html", "--units", "si", "-o", str(tmp_path / "s.html"))[:2] == (
        0,
        "",
    )
    assert "kN" in (tmp_path / "s.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (CASE.replace('"2 ft"', '"-2 ft"'), (), "burial.cover: must be zero or more"),
        (CASE[:-9], (), "not valid JSON"),
        (CASE.replace('"format": 1', '"format": 1, "format": 1'), (), "given twice"),
        ('{"pipe":' + "[" * 100_000, (), "nested too deeply"),
        ("", (), "neither a JSON case nor a schedule"),
        (b"PK\x03\x04", (), "save the sheet as CSV"),
        (b"\x89PNG\0\0 and more bytes", (), "is not text"),
        (HEADER, (), "no rows"),
        (PLAIN.replace("cover", "depth"), (), "no column for cover"),
        (PLAIN.replace("id,", "Cover (m),"), (), "two columns for cover"),
        (f'{HEADER}\n"{ROW}\n{ROW}\n', (), "row 2: has a quotation mark"),
        (PLAIN + PLAIN.replace("(ft),kind", "(m),kind"), (), "row 3: is a second header"),
        (PLAIN, ("--sheet", "text"), "--sheet: "),
        (PLAIN, ("--encoding", "bogus"), "encoding: "),
        (b" " * (spreadsheet.MOST_BYTES + 1), (), "limit of 20 MB"),
        (PLAIN + "x,y\n" * spreadsheet.MOST_ROWS, (), "the limit is 100,000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_exits_2_with_one_line(run, content, options, message):
    status, output, errors = run(content, *options)
    *warnings, line = errors.splitlines()
    assert (status, output) == (2, "")
    assert message in line
    assert all("warning" in warning for warning in warnings)


def test_a_missing_file_and_an_overwritten_one_are_refused(run, tmp_path):
    assert run(PLAIN, "-o", str(tmp_path / "input"))[0] == 2
    assert (tmp_path / "input").read_text(encoding="utf-8") == PLAIN
    assert main([str(tmp_path / "absent.csv")]) == 2


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        *(PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")),
        PLAIN.replace("\n", "\r\n"),
        PLAIN + HEADER,
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        PLAIN.replace(",", ", "),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS.replace("7,35", "7,350"),
        PLAIN.replace("7.35", '"7,35"').replace("31.5", '"31,5"'),
        f"Pipe schedule, Mill Road,,\n,,,\n{HEADER}\n,,,\n\n{ROW}\n,,,\n",
        f"id{HEADER[2:].title().replace('_', ' ')}\n{ROW.replace('rigid', 'RIGID')}\n",
        PLAIN.replace("(", "[").replace(")", "]"),
        PLAIN.replace(",2,", ",609.6 mm,").replace("31.5", '31 1/2"'),
        PLAIN.replace("(kip)", "(lbf)").replace(",22", ',"22,000"'),
    ],
    ids=lambda value: ascii(value)[:12],
)
def test_a_schedule_reads_as_spreadsheets_save_it(run, content):
    status, output, _ = run(content)
    [row] = rows_of(output)
    assert (status, row["id"], row["verdict"], row["not_checked"]) == (
        0,
        "Café",
        "pass",
        "rotation",
    )
    assert float(row["shear (lbf)"].replace(",", ".")) == pytest.approx(SHEAR, rel=1e-5)
    assert float(row["shear_ratio"].replace(",", ".")) == pytest.approx(SHEAR / 14740, rel=1e-5)


@pytest.mark.parametrize(
    ("good", "old", "new", "message"),
    [
        (PLAIN, ",2,", ",-2,", "row 4, column cover (ft): must be zero or more"),
        (PLAIN, ",2,", ",,", "row 4, column cover (ft): is missing"),
        (PLAIN, "rigid", "clay", "row 4, column type: must be one of"),
        (PLAIN, "rigid", "thermoplastic", "row 4, column material: is missing"),
        (PLAIN, "7.35", "7,35", "row 4: has more cells than the header"),
        (PLAIN, ",2,", ',"1,200 mm",', "ambiguous"),
        (SEMICOLONS, ";22", ";22,000 lbf", "22,000 is ambiguous in this file"),
        (WHOLE.replace(",", ";"), ";22", ";22,000", "22,000 is ambiguous in this file"),
        (WHOLE.replace(",", "\t"), "\t22", "\t22.000", "22.000 is ambiguous in this file"),
        (SEMICOLONS, ";22", ";22.000", "22.000 is ambiguous in this file"),
    ],
)
def test_a_bad_row_is_reported_while_the_others_run(run, good, old, new, message):
    row = good.splitlines()[1]
    status, output, errors = run(f"{good}\n{row.replace(old, new)}\n{row}\n")
    assert (status, [row["verdict"] for row in rows_of(output)]) == (2, ["pass", "error", "pass"])
    assert message in errors
    assert message in rows_of(output)[1]["error"]


def test_other_columns_pass_through_as_text(run):
    content = f"{HEADER},unit wieght (pcf),remark,offset,shear\n{ROW},140,=HYPERLINK(1),-3.5,@x\n"
    _, output, errors = run(content)
    [row] = rows_of(output)
    assert (row["remark"], row["offset"], row["shear"]) == ("'=HYPERLINK(1)", "-3.5", "'@x")
    assert float(row["result_shear (lbf)"]) == pytest.approx(SHEAR, rel=1e-5)
    assert "did you mean 'unit_weight'" in errors
    assert "remark" not in errors


def test_a_checked_schedule_can_be_run_again(run):
    status, output, errors = run((EXAMPLES / "schedule.csv").read_bytes())
    assert (status, errors) == (0, "")
    assert run(output)[1] == output
    edited = "\n".join(
        line.split(",not_checked")[0].split(",pass,")[0] + ",pass" * (index > 0)
        for index, line in enumerate(output.splitlines())
    )
    [first, *_] = rows_of(run(edited.replace(",2,release", ",60,release"))[1])
    assert (first["verdict"], "result_verdict" in first) == ("fail", False)


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("Standard Installation", "installation"),
        ("Unit Wt (pcf)", "unit_weight"),
        ("burial.unit_weight", "unit_weight"),
        ("impact", "factors_impact"),
        *((plain, None) for plain in ("station", "location", "owner", "notes", "road", "slope")),
    ],
)
def test_only_a_heading_near_a_field_gets_a_warning(run, heading, field):
    errors = run(f"{HEADER},{heading}\n{ROW},1\n")[2]
    assert f"did you mean {field!r}" in errors if field else not errors


def test_any_field_can_be_a_column(run):
    header = f"{HEADER},method,vehicle,factors earth,weight (plf)"
    [row] = rows_of(run(f"{header}\n{ROW},Simplified,none,1,260\n", "--units", "SI")[1])
    expected = 1.4 * 120 * 3.3125 * 2.625 * 7.35 / 12 * 4.4482216152605e-3  # F.41 and F.49
    assert float(row["shear (kN)"]) == pytest.approx(expected, rel=1e-5)
    assert "weight is not a field of this type of pipe" in row["check_notes"]
