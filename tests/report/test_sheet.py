import io
import pickle
import re
from dataclasses import replace

import numpy as np
import pytest

import culvertjoints as cj
from culvertjoints import progress
from culvertjoints.report import numbers
from culvertjoints.report.check import Compared
from culvertjoints.units import kinds
from tests.samples import BURIAL, CONCRETE, METAL, RATED, RELEASE

RESULT = cj.check_joint(CONCRETE, BURIAL, RATED)
COVERS = cj.check_joint(CONCRETE, replace(BURIAL, cover=cj.Q(range(1, 61), "ft")), RATED)


@pytest.mark.parametrize(
    ("demand", "capacity", "ok"),
    [
        (1, 2, True),
        (0.1 + 0.2, 0.3, True),
        (2, 1, False),
        (np.nan, 1, False),
        (1, np.nan, False),
        (1, 0, False),
        (1, -2, False),
        (0, 0, True),
    ],
)
def test_only_a_demand_within_a_capacity_passes(demand, capacity, ok):
    assert cj.Check.of(Compared(demand, capacity, kinds.FORCE, ""), ()).ok is ok


def test_a_result_is_not_a_truth_value():
    for thing in (RESULT, RESULT.checks["shear"]):
        with pytest.raises(TypeError, match=r"\.ok"):
            bool(thing)


def test_a_result_is_frozen_and_picklable():
    assert str(pickle.loads(pickle.dumps(RESULT))) == str(RESULT)
    with pytest.raises(AttributeError):
        RESULT.shear = None
    with pytest.raises(TypeError):
        RESULT.checks["shear"] = None
    with pytest.raises(ValueError, match="read-only"):
        COVERS.shear.magnitude[0] = 0


def test_units_follow_the_diameter_and_the_kind():
    us, metric = RESULT.sheet.text(), RESULT.sheet.text(units="si")
    assert re.search(r"γ_s +140 +pcf", us)
    assert re.search(r"k_soil +191 +kcf", us)
    assert re.search(r"γ_s +21.99 +kN/m³", metric)
    assert re.search(r"k_soil +30 +MN/m³", metric)
    assert "lbf" not in str(cj.check_joint(METAL, BURIAL, RELEASE))


@pytest.mark.parametrize("suffix", [".txt", ".md", ".html"])
def test_every_rendering_holds_the_calculation(suffix, tmp_path):
    RESULT.sheet.save(tmp_path / f"sheet{suffix}")
    saved = (tmp_path / f"sheet{suffix}").read_text(encoding="utf-8")
    for words in ("Cover to the crown", "F.47", "14,740", "PASS", "springline", cj.__version__):
        assert words in saved
    assert "http" not in saved


def test_a_power_is_not_part_of_a_subscript():
    assert "D<sub>o</sub>⁴" in RESULT.sheet.html()


def test_text_from_users_stays_text():
    vehicle = replace(cj.DESIGN_WHEEL, name="<script>a|b</script> *c*")
    sheet = cj.check_joint(CONCRETE, BURIAL, RATED, vehicle=vehicle).sheet
    assert "<script>" not in sheet.html() + sheet.markdown()
    assert r"a\|b" in sheet.markdown()


def test_an_array_prints_short_and_gives_any_case_whole():
    assert len(str(COVERS).splitlines()) < 45
    assert re.search(r"FAIL in \d+ of 60 cases: joint shear", str(COVERS))
    assert COVERS.sheet.case(1).text() == RESULT.sheet.text()
    with pytest.raises(cj.InputError, match="index"):
        COVERS.sheet.case(60)


def test_a_narrow_failure_does_not_print_as_one():
    assert numbers.ratio(1.0002, ok=False) == "1.0002"


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_shows_only_on_a_terminal(terminal, monkeypatch):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr("sys.stderr", stream)
    monkeypatch.setattr(progress, "QUIET_SECONDS", 0)
    assert list(progress.progress("abc", "Letters")) == ["a", "b", "c"]
    assert ("Letters: 0 of 3" in stream.getvalue()) is terminal
