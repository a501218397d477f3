"""Sphinx settings, and the hooks that put each equation's text and units into the reference."""

import inspect

import culvertjoints
from culvertjoints.formula import measure_of

project = "culvertjoints"
release = culvertjoints.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc"]
exclude_patterns = ["_build"]
myst_heading_anchors = 3
autodoc_typehints = "none"
autodoc_member_order = "groupwise"
autodoc_preserve_defaults = True
html_theme = "alabaster"
html_theme_options = {"page_width": "1200px", "body_max_width": "none"}
html_show_copyright = False


def words_for(kind, allowed):
    unit = f" (SI unit: {kind.si})" if not kind.plain else ""
    return f"{kind.name}{unit}" + ("" if allowed.words == "finite" else f", {allowed.words}")


def equation_lines(function):
    lines = ["", f"``{function.equation}``", "", f"Source: {function.source}.", ""]
    for name, annotation in function.__annotations__.items():
        if measure := measure_of(annotation):
            role = "returns" if name == "return" else f"param {name}"
            lines.append(f":{role}: {words_for(measure.kind, measure.allowed)}")
    return lines


def field_lines(cls):
    lines = [""]
    for name, spec in cls.specs.items():
        forms = [words_for(spec.kind, spec.allowed)] if spec.kind else []
        forms += [f'"{option}"' for option in spec.options]
        forms += [f"``{type_.__name__}``" for type_ in spec.types]
        many = "a list of " if spec.many else "by position, " if spec.profile else ""
        lines.append(f":param {name}: {spec.description}: {many}{' or '.join(forms)}")
    return lines


def describe(app, what, name, thing, options, lines):
    # Bars are absolute values here, never substitutions.
    lines[:] = [
        line if ">>>" in line or "``" in line else line.replace("|", r"\|") for line in lines
    ]
    if hasattr(thing, "equation"):
        lines += equation_lines(thing)
    elif inspect.isclass(thing) and hasattr(thing, "specs"):
        lines += field_lines(thing)


def skip_fields(app, what, name, thing, skip, options):
    """An input's fields are listed as its parameters, so not again as attributes."""
    owner = getattr(culvertjoints, app.env.temp_data.get("autodoc:class") or "", None)
    return skip or name == "specs" or name in getattr(owner, "specs", ())


def setup(app):
    app.connect("autodoc-process-docstring", describe)
    app.connect("autodoc-skip-member", skip_fields)
