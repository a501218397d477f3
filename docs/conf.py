"""Sphinx settings, and the hooks that fill in the reference."""

import inspect
import sys
from functools import cache
from pathlib import Path

from docutils import nodes
from docutils.parsers.rst import Parser
from sphinx.util.docutils import SphinxDirective

import culvertjoints

sys.path.insert(0, str(Path(__file__).parents[1]))
from docs.reference import topics
from tests import public_api

project = "culvertjoints"
release = culvertjoints.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
exclude_patterns = ["_build"]
myst_heading_anchors = 3
autodoc_typehints = "none"
autodoc_member_order = "groupwise"
autodoc_preserve_defaults = True
# Options such as "strength I" must survive being copied.
smartquotes = False
napoleon_google_docstring = False
# What a parameter accepts is given in words, such as "length", which are no names to link to.
napoleon_use_param = napoleon_use_rtype = False
napoleon_custom_sections = [("Attributes", "params_style")]
add_module_names = False
maximum_signature_line_length = 90
toc_object_entries_show_parents = "hide"
html_theme = "furo"
html_title = f"culvertjoints {release}"
html_static_path = ["_static"]
html_css_files = ["manual.css"]
html_show_copyright = False


all_topics = cache(topics.topics)


class PublicNames(SphinxDirective):
    """Documents every name of one topic."""

    required_arguments = 1

    def run(self):
        topic, lines = self.arguments[0], []
        if topic in culvertjoints.api.MODULES and topic in all_topics():
            lines += [f".. automodule:: culvertjoints.{topic}", ""]
            lines += [f"These names are in ``culvertjoints.{topic}``.", ""]
        for module, name, thing in all_topics().get(topic, ()):
            lines += [f".. currentmodule:: {module}", "", *entry(name, thing), ""]
        # autodoc writes reStructuredText, which a Markdown page would not parse.
        document = self.state.document.copy()
        Parser().parse("\n".join(lines), document)
        return [node for node in document.children if not isinstance(node, nodes.comment)]


def entry(name, thing):
    if inspect.isfunction(thing):
        return [f".. autofunction:: {name}"]
    if not inspect.isclass(thing):
        words = getattr(thing, "name", None) if hasattr(thing, "specs") else None
        about = f"A :class:`{type(thing).__name__}`: {words}." if words else ""
        return [f".. py:data:: {name}", "", f"   {about}"]
    if not thing.__module__.startswith("culvertjoints"):
        return [f".. py:class:: {name}", "", f"   The same as ``pint.{name}``."]
    hidden = {"specs", *getattr(thing, "specs", ()), *public_api.INTERNAL.get(thing, ())}
    return [
        f".. {'autoexception' if issubclass(thing, Exception) else 'autoclass'}:: {name}",
        "   :members:",
        "   :undoc-members:",
        "   :inherited-members: tuple, BaseException, Input, Mapping",
        f"   :exclude-members: {', '.join(sorted(hidden))}",
    ]


def describe(app, what, name, thing, options, lines):
    # Bars are absolute values here, never substitutions.
    lines[:] = [
        line if ">>>" in line or "``" in line else line.replace("|", r"\|") for line in lines
    ]


def hide_constructor(app, what, name, thing, options, signature, returns):
    """Users make inputs, and only receive the other classes."""
    return ("", None) if what == "class" and not hasattr(thing, "specs") else None


def setup(app):
    app.connect("autodoc-process-docstring", describe)
    app.connect("autodoc-process-signature", hide_constructor)
    app.add_directive("public-names", PublicNames)
