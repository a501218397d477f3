"""The command: its statuses, its outputs, and its refusals."""

import errno
import inspect
import json
import os
import subprocess
import sys

import pytest

import culvertjoints as cj
from culvertjoints import __main__ as command
from culvertjoints.cases import files, limits
from culvertjoints.schedules.tables.table import MAX_ROWS
from tests.cases.samples import CASE, HEADER, PLAIN, ROW

JOINT = {**json.loads(CASE), "method": "simplified"}
UNCHECKED = json.dumps({**JOINT, "joint": {"kind": "release", "shear_capacity": "22 kip"}})


def case(**changes):
    return json.dumps({**JOINT, **changes})


def axis(unit, depth):
    values = list(range(1, 501))
    for _ in range(depth):
        values = [[value] for value in values]
    return {"value": values, "unit": unit}


def test_the_module_reads_standard_input_and_writes_utf8_to_any_stream():
    done = subprocess.run(
        [sys.executable, "-m", "culvertjoints", "-", "--sheet", "text"],
        input=case().encode(),
        capture_output=True,
        env={**os.environ, "PYTHONIOENCODING": "cp1252"},
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert "γ_s" in done.stdout.decode()


@pytest.mark.parametrize(
    ("content", "lenient", "strict"),
    [
        (UNCHECKED, 0, 3),
        (UNCHECKED.replace("22 kip", "2 kip"), 1, 1),
        (f"[{UNCHECKED}, {UNCHECKED.replace('22 kip', '2 kip')}]", 1, 1),
        (PLAIN, 0, 3),
        (PLAIN.replace(",22", ",2"), 1, 1),
        (PLAIN.replace(",2,", ",-2,"), 2, 2),
        (f"{HEADER},rotation_capacity (deg)\n{ROW},3\n", 0, 0),
    ],
    ids=range(7),
)
def test_strict_exits_3_only_where_nothing_fails_and_something_is_left(
    run, content, lenient, strict
):
    assert (run(content)[0], run(content, "--strict")[0]) == (lenient, strict)


def test_a_warning_is_in_the_answer_and_makes_it_incomplete(run):
    assert run(CASE, "--strict")[0] == 0
    status, output, _ = run(CASE.replace("140 pcf", "19 pcf"), "--strict")
    answer = json.loads(output)
    assert (status, answer["ok"], answer["complete"]) == (3, True, False)
    assert "Unit weight" in answer["warnings"][0]


def test_the_sheet_can_be_written_instead(run):
    assert "14,740" in run(case().encode("utf-16"), "--sheet", "text")[1]
    assert "14,740" in run(case(), "--s", "text")[1]
    assert "kN" in run(case(), "--sheet", "html", "--units", "si")[1]


@pytest.mark.parametrize(
    ("content", "name", "start"),
    [
        (case(), "sheet.HTML", b"<!DOCTYPE html>"),
        (case(), "sheet.md", b"# "),
        (case(), "answer.out", b"{"),
        (PLAIN, "report.html", b"<!DOCTYPE html>"),
        (PLAIN, "report.md", b"# Pipe schedule"),
        (PLAIN, "out.xlsx", b"PK"),
        (PLAIN, "out.json", b"{"),
        (PLAIN, "out.tsv", b"\xef\xbb\xbfid\ttype"),
        (PLAIN, "out.csv", b"\xef\xbb\xbfid,type"),
    ],
    ids=lambda value: str(value)[:11],
)
def test_an_output_is_what_its_name_says(run, tmp_path, content, name, start):
    status, output, errors = run(content, "-o", tmp_path / name)
    assert (status, output, "warning" in errors) == (0, "", False)
    assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    ("content", "name", "start"), [(case(), "x.csv", b"{"), (PLAIN, "x.xml", b"\xef\xbb\xbfid,")]
)
def test_any_other_name_gets_the_usual_format_as_in_release_0_1_0(
    run, tmp_path, content, name, start
):
    status, _, errors = run(content, "-o", tmp_path / name)
    assert (status, f"{name} is written as" in errors) == (0, True)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_title_block_comes_from_the_case_and_the_flags(run):
    content = case(name="C-7", project="Mill Road", prepared_by="AB", date="2026-05-04")
    output = run(content, "--sheet", "text", "--prepared-by", "CD", "--checked-by", "EF")[1]
    block = [" ".join(line.split()) for line in output.splitlines()[2:7]]
    assert block == [
        "Project: Mill Road",
        "Item: C-7",
        "Prepared by: CD",
        "Checked by: EF",
        "Date: 2026-05-04",
    ]


def test_a_list_of_cases_gives_a_list_or_one_document(run):
    content = f"[{case(name='<first>')}, {case(name='second', burial={'cover': '70 ft'})}]"
    status, output, _ = run(content)
    answers = [(answer["name"], answer["ok"]) for answer in json.loads(output)]
    assert (status, answers) == (1, [("<first>", True), ("second", False)])
    page = run(content, "--sheet", "html")[1]
    assert (page.count("<!DOCTYPE"), "<first>" in page) == (1, False)
    assert "FAIL in 1" in page
    assert "&lt;first&gt;" in page


def test_a_vehicles_name_is_shown_as_typed(run):
    vehicle = {"name": "CAT_777_loaded", "wheels": [{"load": "9 kip"}]}
    assert "CAT_777_loaded" in run(case(vehicle=vehicle), "--sheet", "html")[1]


BROADCAST = {"cover": axis("ft", 0), "unit_weight": axis("pcf", 1)}
LINE = {name: JOINT[name] for name in ("pipe", "joint", "burial")}
REFUSALS = [
    (CASE.replace('"2 ft"', '"-2 ft"'), (), "burial.cover: must be zero or more"),
    (f"[{case()}, {case(burial={})}]", (), "[1].burial.cover: is missing"),
    (CASE[:-9], (), "not valid JSON"),
    ("[]", (), "a list may hold 1 to 1,000 cases"),
    (json.dumps([{}] * (limits.MAX_LISTED + 1)), (), "1 to 1,000 cases; got 1,001"),
    (CASE.replace('"format": 1', '"format": 1, "format": 1'), (), "given twice"),
    ('{"pipe":' + "[" * 100_000, (), "nested too deeply"),
    (CASE.replace('"2 ft"', "[" * 33 + '"2 ft"' + "]" * 33), (), "cover: is nested too deeply"),
    (CASE.replace("2 ft", "9" * 400 + " ft 6 in"), (), "the limit is 200"),
    (CASE.replace("2 ft", "2 " + "m" * 20_000), (), "cover: is past the limit of 2,000"),
    (case(**{"k" * 20_000: 1}), (), "unknown key 'kkk"),
    (case(burial=BROADCAST), (), "250,000 cases, and the limit is 100,000"),
    (
        case(burial={**BROADCAST, "soil_stiffness": axis("kcf", 2)}),
        (),
        "cases, and the limit is 100,000",
    ),
    (case(burial={"cover": {"value": [1] * 10**6, "unit": "m"}}), (), "1,000,000 values"),
    (json.dumps({"check": "line", "line": {**LINE, "segments": 100_001}}), (), "segments"),
    (case(project=["a"]), (), "project: must be text"),
    (case(), ("--summary", "-o", "out.json"), "--summary: goes with a sheet"),
    (case(), ("--set", "cover=2 ft"), "--set: goes with a schedule"),
    ("", (), "neither a JSON case nor a schedule"),
    (b"PK\x03\x04", (), "not an .xlsx workbook"),
    (b"\xd0\xcf\x11\xe0", (), "save it as .xlsx or CSV"),
    (b"\x89PNG\0\0 and more bytes", (), "is not text"),
    (HEADER, (), "no rows"),
    (PLAIN.replace("cover", "depth"), (), "no column for cover"),
    (PLAIN.replace("id,", "Cover (m),"), (), "two columns for cover"),
    (PLAIN.replace("id,", "(" * 20_000 + ","), (), "past the limit of 200 characters"),
    (f'{HEADER}\n"{ROW}\n{ROW}\n', (), "row 2: has a quotation mark"),
    (PLAIN + PLAIN.replace("(ft),kind", "(m),kind"), (), "row 3: is a second header"),
    (PLAIN, ("--cover", "3 ft"), "--cover: goes with one pipe"),
    (PLAIN, ("--encoding", "bogus"), "encoding: "),
    (PLAIN, ("--column", "Fill"), "needs a name, an equals sign"),
    (PLAIN, ("--column", "Fill=cover"), "no column is headed 'Fill'"),
    (PLAIN, ("--set", "unit_wieght=1 pcf"), "did you mean 'unit_weight'"),
    (PLAIN, ("--set", "unit_weight=130"), "--set unit_weight: "),
    (PLAIN, ("--project", "p" * 300, "--sheet", "html"), "project: must have at most 200"),
    (b" " * (files.MAX_BYTES + 1), (), "limit of 20 MB"),
    (PLAIN + "x,y\n" * MAX_ROWS, (), "the limit is 100,000"),
    (PLAIN + "\n" * 400_000 + ROW, (), "lines, and the limit is"),
    (HEADER + ",x" * 1000 + f"\n{ROW}", (), "columns or more, and the limit is 1,000"),
    (PLAIN + f"{ROW}\n" * 1000, ("--sheet", "html"), "the limit for a report is 1,000"),
]


@pytest.mark.parametrize(("content", "options", "message"), REFUSALS, ids=[r[2] for r in REFUSALS])
def test_bad_input_exits_2_with_one_short_line(run, content, options, message):
    status, output, errors = run(content, *options)
    *warnings, line = errors.splitlines()
    assert (status, output) == (2, "")
    assert message in line
    assert len(line) < 400
    assert all("warning" in warning for warning in warnings)


def test_a_missing_file_and_an_overwritten_one_are_refused(run, tmp_path):
    assert run(PLAIN, "-o", tmp_path / "input")[0] == 2
    assert (tmp_path / "input").read_text(encoding="utf-8") == PLAIN
    assert command.main([str(tmp_path / "absent.csv")]) == 2


def test_a_full_disk_names_the_output_and_leaves_the_earlier_one_whole(run, tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    output = tmp_path / "out.json"
    output.write_text("earlier")
    monkeypatch.setattr(os, "fsync", full)
    assert run(case(), "-o", output) == (
        2,
        "",
        f"culvertjoints: {output}: No space left on device\n",
    )
    assert output.read_text() == "earlier"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["input", "out.json"]


@pytest.mark.skipif(sys.platform == "win32", reason="links and modes are POSIX's")
def test_an_output_keeps_its_link_and_its_mode(run, tmp_path):
    target, link = tmp_path / "target.json", tmp_path / "link.json"
    target.touch(mode=0o600)
    link.symlink_to(target)
    run(case(), "-o", link)
    assert (link.is_symlink(), target.stat().st_mode & 0o777) == (True, 0o600)
    assert json.loads(target.read_text())["ok"]


@pytest.mark.parametrize("stream", ["stdout", "stdin"])
def test_a_closed_stream_is_one_line_and_never_status_1(tmp_path, capsys, monkeypatch, stream):
    (tmp_path / "case.json").write_text(case())
    monkeypatch.setattr(sys, stream, None)
    assert command.main(["-" if stream == "stdin" else str(tmp_path / "case.json")]) == 2
    assert capsys.readouterr().err.endswith("put: is closed\n")


def test_an_unexpected_error_is_one_line_and_never_status_1(run, monkeypatch):
    def broken(**_):
        raise ZeroDivisionError("oops")

    broken.__signature__ = inspect.signature(cj.check_joint)
    monkeypatch.setattr(cj, "check_joint", broken)
    status, _, errors = run(case())
    assert (status, errors.count("\n"), "ZeroDivisionError" in errors) == (2, 1, True)
