"""The code in the README and the manual runs, and generated files are current."""

import doctest
import re

import matplotlib
import pytest
from matplotlib import pyplot

from tests.generate import GENERATED, ROOT

matplotlib.use("Agg")
TEXTS = {
    path.name: path.read_text(encoding="utf-8")
    for path in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
}
BLOCK = re.compile(r"^```(python|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("name", sorted(name for name in TEXTS if BLOCK.search(TEXTS[name])))
def test_the_code_of_a_page_runs_in_order(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, code in BLOCK.findall(TEXTS[name]):
        if language == "python":
            exec(compile(code, name, "exec"), names)
        else:
            example = doctest.DocTestParser().get_doctest(code, names, name, name, 0)
            assert not doctest.DocTestRunner().run(example, clear_globs=False).failed
            names = example.globs
    pyplot.close("all")


@pytest.mark.parametrize("name", ["README.md", "index.md"])
def test_the_first_example_is_three_lines_prints_what_is_shown_and_ends_ready(name, capsys):
    code, names = BLOCK.search(TEXTS[name])[2], {}
    exec(code, names)
    assert len([line for line in code.splitlines() if line]) == 3
    assert re.search(r"```text\n(.*?)```", TEXTS[name], re.DOTALL)[1] in capsys.readouterr().out
    assert names["result"].ready


@pytest.mark.parametrize("name", GENERATED)
def test_a_generated_file_is_current(name):
    """A change to public_api.txt may only add: see docs/architecture.md."""
    stored = (ROOT / name).read_text(encoding="utf-8")
    assert stored.splitlines() == GENERATED[name](stored).splitlines(), (
        "run python -m tests.generate"
    )


def test_the_readme_links_to_every_page():
    linked = set(re.findall(r"\(docs/([\w-]+\.md)", TEXTS["README.md"]))
    assert linked == set(TEXTS) - {"README.md"}
