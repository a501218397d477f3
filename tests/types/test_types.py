"""What a type checker makes of a user's script."""

import re
from pathlib import Path

import pytest

HERE = Path(__file__).parent


@pytest.fixture(scope="module")
def errors():
    """The line and code of each error, by script. One run serves both, as mypy is slow to start."""
    mypy = pytest.importorskip("mypy.api")
    scripts = [str(HERE / "scripts" / name) for name in ("ordinary.py", "mistakes.py")]
    cache = HERE.parents[1] / ".mypy_cache" / "scripts"
    options = ["--strict", "--follow-imports=silent", "--config-file=", f"--cache-dir={cache}"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MYPYPATH", str(HERE.parents[1] / "src"))
        report, failure, _ = mypy.run([*options, *scripts])
    assert not failure
    found = {"ordinary": {}, "mistakes": {}}
    for script, line, words, code in re.findall(r"(\w+)\.py:(\d+): error: (.*)\[(.*)\]", report):
        found[script][int(line), code] = words
    return found


def test_an_ordinary_script_passes_strictly(errors):
    assert errors["ordinary"] == {}


def test_each_planted_mistake_is_caught(errors):
    lines = (HERE / "scripts" / "mistakes.py").read_text(encoding="utf-8").splitlines()
    planted = {(n, line.split("  # ")[1]) for n, line in enumerate(lines, 1) if "  # " in line}
    assert len(planted) >= 12
    assert set(errors["mistakes"]) == planted
