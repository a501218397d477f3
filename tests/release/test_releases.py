"""What each release offered and stored still works.

Each release wrote the files in its own folder, which are never regenerated: its public names and
their module paths, a case of each procedure, the keys and units of their answers, their pickled
inputs and results, and schedules before and after their check. Their numbers are regression values.
"""

import csv
import gzip
import importlib
import json
import pickle
import re
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import culvertjoints as cj
from culvertjoints.__main__ import main
from tests import public_api

STORED = Path(__file__).parent
RELEASES = ("0.1.0", "0.2.0")
# docs/changes.md tells users of these.
CORRECTED_DEFAULTS = {"vehicle=<HL-93 design truck>": "vehicle=<HL-93>"}


def lines(release, name):
    return (STORED / release / name).read_text(encoding="utf-8").splitlines()


@cache
def unpickled(release, name="pickles.gz"):
    return pickle.loads(gzip.decompress((STORED / release / name).read_bytes()))


CASES, ANSWERS = (
    {release: [json.loads(line) for line in lines(release, name)] for release in RELEASES}
    for name in ("cases.jsonl", "answers.jsonl")
)
each_case = pytest.mark.parametrize(
    ("release", "index"),
    [
        pytest.param(release, index, id=f"{release} {case['check']}")
        for release in RELEASES
        for index, case in enumerate(CASES[release])
    ],
)


def parameters(line):
    """A line's name, its positional parameters and its keyword-only ones, with their defaults."""
    name, _, listed = line.partition("(")
    parts = re.findall(r"(?:[^,(<']|\(.*?\)|<.*?>|'.*?')+", listed.removesuffix(")"))
    parts = [part.strip() for part in parts]
    if "*" not in parts and parts and parts[-1].startswith("**"):
        parts.insert(-1, "*")
    star = parts.index("*") if "*" in parts else len(parts)
    return name, parts[:star], parts[star + 1 :]


def has_default(parameter):
    return "=" in parameter or parameter.startswith("*")


@pytest.mark.parametrize("release", RELEASES)
def test_every_released_call_is_still_valid(release):
    today = {name: rest for name, *rest in map(parameters, public_api.render().splitlines())}
    for name, positional, keywords in map(parameters, lines(release, "public_api.txt")):
        assert name in today
        now_positional, now_keywords = today[name]
        now = {*now_positional, *now_keywords}
        now |= {old for old, new in CORRECTED_DEFAULTS.items() if new in now}
        now |= {parameter.partition("=")[0] for parameter in now}
        old = {*positional, *keywords}
        assert old <= now, name
        before, after = ([p.partition("=")[0] for p in ps] for ps in (positional, now_positional))
        assert after[: len(before)] == before, name
        assert all(has_default(p) or p in old for p in (*now_positional, *now_keywords)), name


def test_every_released_name_can_be_imported_from_its_released_module():
    for line in lines("0.2.0", "paths.txt"):
        module, name = line.split()
        found = getattr(importlib.import_module(module), name)
        if name in cj.__all__ and ".plots." not in module:
            assert found is getattr(cj, name), line


def test_a_module_that_was_never_released_cannot_be_imported():
    with pytest.raises(ModuleNotFoundError):
        importlib.import_module("culvertjoints.design.everything")


def assert_holds(answer, outline, path):
    if not isinstance(outline, dict):
        return
    assert isinstance(answer, dict), path
    assert set(outline) <= set(answer), path
    if "unit" in outline:
        assert answer["unit"] == outline["unit"], path
    for key, part in outline.items():
        assert_holds(answer[key], part, f"{path}.{key}")


@each_case
def test_a_stored_case_answers_with_the_same_keys_and_units(release, index):
    case = CASES[release][index]
    answer, outline = cj.run_case(case), ANSWERS[release][index]
    if case["check"] == "barrel" and (case.get("vehicle") or {}).get("type") == "railway":
        # A corrected result: the highway's least cover was passed under a railway.
        assert "minimum_cover" in answer["unchecked"]
        kept = {name: part for name, part in outline["checks"].items() if name != "minimum_cover"}
        outline = {**outline, "checks": kept}
    assert_holds(answer, outline, case["check"])


@each_case
def test_pickled_inputs_and_results_open_whole(release, index):
    arguments, result = unpickled(release)[index]
    decoded = cj.from_case(CASES[release][index])
    for name, given in arguments.items():
        if hasattr(given, "specs"):
            assert given == decoded[name]
    values = {name: getattr(result, name) for name in dir(result) if not name.startswith("_")}
    for key, stored in ANSWERS[release][index].items():
        if isinstance(stored, dict) and stored.get("value") is not None:
            assert values[key].m_as(stored["unit"]) == stored["value"]
    assert f"culvertjoints {release}" in result.sheet.text()
    assert f"culvertjoints {release}" in result.sheet.html()
    if isinstance(result, cj.LineResponse):
        peak = abs(result.moment(result.barrel_moment_position))
        assert peak.m == pytest.approx(result.barrel_moment.m)


def test_results_keep_their_released_attributes():
    released = json.loads("".join(lines("0.2.0", "attributes.json")))
    results = {type(result).__name__: result for _, result in unpickled("0.2.0")}
    assert set(results) == set(released)
    for name, attributes in released.items():
        fields = getattr(results[name], "__dataclass_fields__", {"sheet": None})
        assert set(attributes) <= {*dir(type(results[name])), *fields}, name


def test_a_pickled_schedule_opens_whole(tmp_path):
    for result, suffix in zip(
        unpickled("0.2.0", "schedule_pickles.gz"), ("csv", "xlsx"), strict=True
    ):
        assert [row.verdict for row in result.rows] == ["pass"] * 4 + ["fail"]
        assert result.rows[0].result().pipe.pipe_class == "III"
        result.save(tmp_path / f"again.{suffix}")
        assert rows_of(tmp_path / f"again.{suffix}")[0]["verdict"] == "pass"


def rows_of(path):
    """A checked schedule's rows, by the headings of the row that has a verdict among them."""
    if path.suffix == ".xlsx":
        rows = list(openpyxl.load_workbook(path).worksheets[0].values)
    else:
        rows = list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
    start = next(index for index, row in enumerate(rows) if "verdict" in row)
    return [dict(zip(rows[start], row, strict=False)) for row in rows[start + 1 :]]


@pytest.mark.parametrize(
    ("release", "name", "status"),
    [
        ("0.1.0", "schedule.csv", 0),
        ("0.1.0", "checked.csv", 0),
        ("0.2.0", "schedule.csv", 1),
        ("0.2.0", "checked.csv", 1),
        ("0.2.0", "schedule.xlsx", 1),
        ("0.2.0", "checked.xlsx", 1),
    ],
)
def test_a_stored_schedule_gives_the_same_verdicts_and_demands(release, name, status, tmp_path):
    given = STORED / release / name
    output = tmp_path / f"out{given.suffix}"
    assert main([str(given), "-o", str(output)]) == status
    for old, new in zip(rows_of(given.with_stem("checked")), rows_of(output), strict=True):
        assert set(old) <= set(new)
        for column in old:
            if column.lower() in ("id", "remark", "verdict"):
                assert new[column] == old[column]
        for column in ("shear (lbf)", "rotation (deg)", "shear_ratio", "rotation_ratio"):
            if old[column]:
                assert float(new[column]) == pytest.approx(float(old[column]), rel=0.002)
        if release != "0.1.0":
            assert [column for column in new if column in old] == list(old)


def test_the_sheet_that_is_asked_for_is_written_whatever_the_file_is_called(tmp_path):
    case = tmp_path / "case.json"
    case.write_text(json.dumps(CASES["0.1.0"][0]), encoding="utf-8")
    for sheet, name in (("text", "x.md"), ("text", "x.txt")):
        assert main([str(case), "--sheet", sheet, "-o", str(tmp_path / name)]) == 0
    assert (tmp_path / "x.md").read_bytes() == (tmp_path / "x.txt").read_bytes()


@pytest.mark.parametrize(
    ("headings", "cells", "warns"),
    [
        ("DS Rim (ft),DS Invert (ft)", "FES,100", True),
        ("DS Rim (ft),DS Invert (ft)", "100,100", True),
        ("Bore width (in)", "see plan", True),
        ("Footing width (ft)", "3", False),
    ],
)
def test_a_column_that_a_release_passed_through_does_not_refuse_its_row(
    headings, cells, warns, tmp_path
):
    path = tmp_path / "schedule.csv"
    text = f"Size (in),Material,Class,Cover (ft),{headings}\n24,RCP,III,5,{cells}\n"
    path.write_text(text, encoding="utf-8")
    [row] = cj.check_schedule(path).rows
    assert (row.verdict, bool(row.warnings)) == ("pass", warns)
