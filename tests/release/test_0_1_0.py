"""What release 0.1.0 offered and stored still works.

That release wrote the files in ``0.1.0/``, which are never regenerated: its public names, a case of
each procedure, the keys and units of their answers, their pickled inputs and results, and a
schedule before and after its check. Its numbers are regression values.
"""

import csv
import gzip
import json
import pickle
import re
from pathlib import Path

import pytest

import culvertjoints as cj
from culvertjoints.__main__ import main
from tests import public_api

STORED = Path(__file__).parent / "0.1.0"
NAMES = (STORED / "public_api.txt").read_text(encoding="utf-8").splitlines()
CASES, ANSWERS = (
    [json.loads(line) for line in (STORED / name).read_text(encoding="utf-8").splitlines()]
    for name in ("cases.jsonl", "answers.jsonl")
)
CHECKS = [case["check"] for case in CASES]
# docs/changes.md tells users of these.
CORRECTED_DEFAULTS = {"vehicle=<HL-93 design truck>": "vehicle=<HL-93>"}


def parameters(line):
    """A line's name, its positional parameters and its keyword-only ones, with their defaults."""
    name, _, listed = line.partition("(")
    parts = re.findall(r"(?:[^,(<']|\(.*?\)|<.*?>|'.*?')+", listed.removesuffix(")"))
    parts = [part.strip() for part in parts]
    star = parts.index("*") if "*" in parts else len(parts)
    return name, parts[:star], parts[star + 1 :]


def has_default(parameter):
    return "=" in parameter or parameter.startswith("*")


def test_every_released_call_is_still_valid():
    today = {name: rest for name, *rest in map(parameters, public_api.render().splitlines())}
    for name, positional, keywords in map(parameters, NAMES):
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


def assert_holds(answer, outline, path):
    if not isinstance(outline, dict):
        return
    assert isinstance(answer, dict), path
    assert set(outline) <= set(answer), path
    if "unit" in outline:
        assert answer["unit"] == outline["unit"], path
    for key, part in outline.items():
        assert_holds(answer[key], part, f"{path}.{key}")


@pytest.mark.parametrize(("case", "outline"), list(zip(CASES, ANSWERS, strict=True)), ids=CHECKS)
def test_a_stored_case_answers_with_the_same_keys_and_units(case, outline):
    assert_holds(cj.run_case(case), outline, case["check"])


@pytest.fixture(scope="module")
def pickles():
    return pickle.loads(gzip.decompress((STORED / "pickles.gz").read_bytes()))


@pytest.mark.parametrize("index", range(len(CASES)), ids=CHECKS)
def test_pickled_inputs_and_results_open_whole(pickles, index):
    arguments, result = pickles[index]
    decoded = cj.from_case(CASES[index])
    for name, given in arguments.items():
        if hasattr(given, "specs"):
            assert given == decoded[name]
    values = {name: getattr(result, name) for name in dir(result) if not name.startswith("_")}
    for key, stored in ANSWERS[index].items():
        if isinstance(stored, dict) and stored.get("value") is not None:
            assert values[key].m_as(stored["unit"]) == stored["value"]
    assert "culvertjoints 0.1.0" in result.sheet.text()
    assert "culvertjoints 0.1.0" in result.sheet.html()
    if isinstance(result, cj.LineResponse):
        peak = abs(result.moment(result.barrel_moment_position))
        assert peak.m == pytest.approx(result.barrel_moment.m)


@pytest.mark.parametrize("name", ["schedule.csv", "checked.csv"])
def test_a_stored_schedule_gives_the_same_joint_demands(name, tmp_path):
    assert main([str(STORED / name), "-o", str(tmp_path / "out.csv")]) == 0
    before, after = (
        list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
        for path in (STORED / "checked.csv", tmp_path / "out.csv")
    )
    for old, new in zip(before, after, strict=True):
        assert set(old) <= set(new)
        assert all(new[column] == old[column] for column in ("id", "remark", "verdict"))
        for column in ("shear (lbf)", "rotation (deg)", "shear_ratio", "rotation_ratio"):
            assert float(new[column]) == pytest.approx(float(old[column]), rel=0.002)
