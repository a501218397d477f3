"""Rewrites the files that follow from the code: ``python -m tests.generate [FILE ...]``."""

import importlib
import inspect
import re
import sys
from collections import defaultdict
from pathlib import Path

import culvertjoints
from culvertjoints import api
from culvertjoints.inputs.base import Input
from culvertjoints.sources import PUBLICATIONS
from tests import public_api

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
    """The public names, as editors and type checkers find them.

    An editor runs no code, so it cannot see a docstring that is completed when its function or
    input is defined. Each of those is an alias here, followed by that docstring for the hover.
    """
    lines = [
        "# Generated from api.py by python -m tests.generate.",
        "# ruff: noqa",
        "# fmt: off",
        "",
    ]
    lines += [f"from culvertjoints import {name} as {name}" for name in api.MODULES]
    aliases = []
    for name, home in api.HOMES.items():
        thing = getattr(culvertjoints, name)
        if inspect.isfunction(thing) or (inspect.isclass(thing) and issubclass(thing, Input)):
            lines.append(f"from culvertjoints.{home} import {name} as _{name}")
            docstring = inspect.getdoc(thing).replace("\\", "\\\\")
            aliases += ["", f"{name} = _{name}", f'"""{docstring}\n"""']
        else:
            lines.append(f"from culvertjoints.{home} import {name} as {name}")
    return "\n".join([*lines, *aliases]) + "\n"


#: Each file, and what makes its new text from its old.
GENERATED = {
    "docs/equations.md": with_equations,
    "docs/validation.md": lambda _: importlib.import_module("tests.validation.page").render(),
    "src/culvertjoints/__init__.pyi": lambda _: stub(),
    "tests/public_api.txt": lambda _: public_api.render(),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or GENERATED:
        rewrite = GENERATED[name]
        path = ROOT / name
        path.write_text(rewrite(path.read_text(encoding="utf-8")), encoding="utf-8")
