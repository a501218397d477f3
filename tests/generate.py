"""Rewrites the files that follow from the code: ``python -m tests.generate [FILE ...]``."""

import re
import sys
from collections import defaultdict
from pathlib import Path

from culvertjoints import api
from culvertjoints.sources import PUBLICATIONS
from tests import public_api
from tests.validation import page

ROOT = Path(__file__).parents[1]


def with_equations(text):
    """Replace the page's last section with each public equation, by its source."""
    functions = defaultdict(list)
    for module in public_api.MODULES:
        for name, thing in public_api.public(module).items():
            if source := getattr(thing, "source", None):
                functions[source].append(f"`{module.__name__.split('.')[-1]}.{name}`")
    heading = "## Implemented\n"
    lines = [text.partition(heading)[0] + heading, "This section is generated from the code."]
    for publication in PUBLICATIONS:
        sources = [source for source in functions if source.startswith(publication.short)]
        if sources:
            lines += ["", f"### {publication.short}", "", f"{publication.full}.", ""]
            lines += ["| Where | Function |", "|---|---|"]
        for source in sorted(sources, key=lambda s: re.sub(r"\d+", lambda m: m[0].zfill(4), s)):
            place = source.removeprefix(publication.short).strip()
            lines.append(f"| {place} | {', '.join(functions.pop(source))} |")
    lines += ["", "### Other sources", "", "| Source | Function |", "|---|---|"]
    lines += [f"| {source} | {', '.join(names)} |" for source, names in sorted(functions.items())]
    return "\n".join(lines) + "\n"


def stub():
    """The public names as imports, which is how editors and type checkers find them."""
    lines = [
        "# Generated from api.py by python -m tests.generate.",
        "# ruff: noqa: I001",
        "# fmt: off",
        "",
    ]
    lines += [f"from culvertjoints import {name} as {name}" for name in api.MODULES]
    lines += [f"from culvertjoints.{home} import {n} as {n}" for n, home in api.HOMES.items()]
    return "\n".join(lines) + "\n"


#: Each file, and what makes its new text from its old.
GENERATED = {
    "docs/equations.md": with_equations,
    "docs/validation.md": lambda _: page.render(),
    "src/culvertjoints/__init__.pyi": lambda _: stub(),
    "tests/public_api.txt": lambda _: public_api.render(),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or GENERATED:
        rewrite = GENERATED[name]
        path = ROOT / name
        path.write_text(rewrite(path.read_text(encoding="utf-8")), encoding="utf-8")
