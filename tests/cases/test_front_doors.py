"""The command on one pipe, in a terminal, and for other tools."""

import json
import re
import sys
from pathlib import Path

import jsonschema
import pytest

import culvertjoints as cj
from culvertjoints.__main__ import main
from culvertjoints.cases.names import PROCEDURES
from culvertjoints.cases.schema import case_schema
from tests.cases.samples import CASE, DRAWING, EXAMPLES

PIPE = ("36 in RCP class III", "--cover", "3 to 12 ft")
RELEASED = Path(__file__).parents[1] / "release"
CULVERT = {"check": "culvert", "pipe": "36 in RCP class III", "burial": {"cover": "12 ft"}}
RATING = CULVERT | {
    "check": "rate_culvert",
    "burial": {"cover": "3 ft", "embedment": "Class II 95%"},
    "vehicles": {"crane": {"wheels": [{"load": "40 kip"}]}},
}


@pytest.fixture
def command(capsysbinary):
    def command(*words):
        status = main([*map(str, words)])
        return status, *(stream.decode() for stream in capsysbinary.readouterr())

    return command


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(json.dumps(case_schema(), allow_nan=False))
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def test_one_pipe_prints_the_summary_of_check_culvert(command):
    alone = cj.check_culvert(cj.standard_pipe(PIPE[0]), cj.Burial(cover="12 ft"), shallowest="3 ft")
    assert command(*PIPE) == (0, alone.summary() + "\n", "")
    assert command(*PIPE, "--sheet", "text")[1].count("\n") > 2 * alone.summary().count("\n")


def test_one_pipe_takes_values_and_an_output(command, tmp_path):
    flags = ("--set", "unit_weight=140 pcf", "--set", "installation=4")
    status, output, _ = command(*PIPE, *flags, "-o", tmp_path / "x.json")
    answer = json.loads((tmp_path / "x.json").read_text(encoding="utf-8"))
    burial = cj.Burial(cover="12 ft", unit_weight="140 pcf", installation=4)
    alone = cj.check_culvert(cj.standard_pipe(PIPE[0]), burial, shallowest="3 ft")
    assert (status, output, answer["verdict"]) == (1, "", "FAIL")
    assert (answer["governing_check"], answer["governing_ratio"]) == alone.sheet.governing
    assert (answer["verdicts"], answer["ready"]) == (dict(alone.sheet.verdicts), False)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (PIPE[:1], "--cover: is missing"),
        ((*PIPE[:2], "8"), "--cover: has no unit; write it as"),
        (("36 in RPC", *PIPE[1:]), "pipe: "),
        ((*PIPE, "--set", "unit_weight=130"), "--set unit_weight: "),
        ((*PIPE, "--set", "cover=2 ft"), "--set: gives a second value for cover"),
        ((*PIPE, "--set", "gauge=16"), "--set gauge: does not go with"),
        ((*PIPE, "--term", "a=b"), "--term: goes with a schedule"),
        (("rcp.csv",), "rcp.csv: No such file"),
    ],
)
def test_a_bad_pipe_is_refused_by_its_flag(command, words, message):
    status, output, errors = command(*words)
    assert (status, output, message in errors, errors.count("\n")) == (2, "", True, 1)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_a_pdf_is_written_or_its_extra_named(command, run, tmp_path):
    path = tmp_path / "x.pdf"
    for write in (
        lambda: command(*PIPE, "--summary", "-o", path),
        lambda: run(DRAWING.replace("48 x 48,RC BOX", "48,RCP"), "--summary", "-o", path),
    ):
        path.unlink(missing_ok=True)
        status, _, errors = write()
        assert path.read_bytes()[:5] == b"%PDF-" if status < 2 else "from a browser" in errors


def test_a_terminal_gets_a_short_table_and_a_pipe_the_csv(run, monkeypatch):
    assert "shear_ratio" in run(DRAWING)[1]
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    output = run(DRAWING)[1]
    assert "shear_ratio" not in output
    assert re.search(r"D-2 +42 in RCP class II wall B +5 to 26 +FAIL", output)
    assert max(map(len, output.splitlines())) <= 120


def test_a_schedules_summary_stands_alone_and_has_no_python_names(check, tmp_path):
    result = check(DRAWING + "D-8,24,RCP,III,9,1,8,4\n", values={"gauge": 16, "d_load": "1350 psf"})
    result.save(tmp_path / "x.md", summary=True)
    text = (tmp_path / "x.md").read_text(encoding="utf-8").replace("\\", "")
    assert ("5 to 26" in text, "soil of 120 pcf" in text, text.count("\n# ")) == (True, True, 0)
    assert re.findall(r"\w+_\w+|--\w+", text) == []


def test_the_examples_and_the_released_cases_validate_against_the_schema(validator):
    cases = [json.loads(path.read_text(encoding="utf-8")) for path in EXAMPLES.glob("*.json")]
    for path in RELEASED.glob("*/cases.jsonl"):
        cases += map(json.loads, path.read_text(encoding="utf-8").splitlines())
    for case in (*cases, CULVERT, RATING, [CULVERT], cj.to_case(**cj.from_case(CULVERT))):
        validator.validate(case)
    assert {f"case_{check}" for check in PROCEDURES} <= validator.schema["$defs"].keys()


@pytest.mark.parametrize(
    "change",
    [
        {"check": "culverts"},
        {"burial": {}},
        {"burial": {"cover": 12}},
        {"burial": {"cover": "12 ft", "cuver": "3 ft"}},
        {"joint": {"kind": "glued"}},
        {"pipe": {"type": "rigid", "inside_diameter": "24 in"}},
        {"fluid": "maybe"},
    ],
    ids=str,
)
def test_the_schema_refuses_what_the_library_refuses(validator, change):
    assert not validator.is_valid(CULVERT | change)
    with pytest.raises(cj.InputError):
        cj.run_case(CULVERT | change)


def test_the_schema_is_printed(command):
    assert json.loads(command("--schema")[1])["$defs"]["Burial"]["required"] == ["cover"]


def test_an_error_can_be_had_as_json_with_its_field(run):
    status, output, _ = run(CASE.replace('"2 ft"', '"-2 ft"'), "--json-errors")
    error = json.loads(output)["error"]
    assert (status, error["field"], error["problem"][:12]) == (2, "burial.cover", "must be zero")
    error = json.loads(run("Size (in),Material,Road_Fill\n24,RCP,4", "--json-errors")[1])["error"]
    assert error["suggestions"] == [{"flag": '--column "Road_Fill=cover (ft)"', "rows": 1}]
