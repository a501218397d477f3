"""The reference holds every public name once, and the validation's summary follows its data."""

import re
from collections import Counter
from pathlib import Path

import culvertjoints as cj
from docs.reference.topics import topics
from tests import public_api
from tests.validation import page
from tests.validation.record import Group, Row

DOCS = Path(__file__).parents[2] / "docs"


def test_every_public_name_is_on_exactly_one_page_of_the_reference():
    shown = Counter()
    listed = re.findall(r"^reference/(\w+)$", (DOCS / "reference.md").read_text("utf-8"), re.M)
    assert listed[0] == "procedures"
    pages = topics()
    for name in listed:
        text = (DOCS / "reference" / f"{name}.md").read_text("utf-8")
        for topic in re.findall(r"\{public-names\} (\w+)", text):
            shown.update(f"{module}.{name}" for module, name, _ in pages.get(topic, ()))
    public = {f"{m.__name__}.{name}" for m in public_api.MODULES for name in public_api.public(m)}
    public -= {module.__name__ for module in public_api.MODULES}
    public |= {f"{part.__module__}.{part.__name__}" for part in public_api.PARTS}
    assert public - set(shown) == set()
    assert set(shown.values()) == {1}
    assert cj.check_joint in [thing for *_, thing in pages["procedures"]]


def test_the_summary_keeps_tested_values_apart_from_reported_ones():
    rows = [Row("", "100", "", value, tolerance=0.1) for value in (101, 98, 106)]
    rows.append(Row("", "100", "", 150))
    group = Group("", "Moser, Table 2 (second-hand)", "", list)
    assert list(page.summary("Earth loads", [(group, rows)])) == [
        "| [Earth loads](#earth-loads) | Moser (second-hand): printed "
        "| 3 of 4 | 2.0% | 6.0% | 50.0% |"
    ]
