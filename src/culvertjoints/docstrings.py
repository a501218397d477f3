"""Completes the numpydoc of public functions, inputs and equations when they are defined.

Each description is written once: in a field's declaration, in a function's own docstring, or in
``shared_parameters``. ``help()``, the reference and the stub that editors read all show the result.
"""

import functools
import inspect
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, ParamSpec, TypeVar

from culvertjoints.errors import did_you_mean
from culvertjoints.shared_parameters import SHARED_PARAMETERS

P = ParamSpec("P")
R = TypeVar("R")

#: The sections of a docstring, in numpydoc's order. The opening text has no heading.
_SECTIONS = ("", "Parameters", "Attributes", "Returns", "Raises", "See Also", "Notes", "References")
_HEADING = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
_ENTRY = re.compile(r"^(\*{0,2}\w+)(?: : (.*))?\n((?:(?: .*)?\n)*)", re.MULTILINE)
_WIDTH = 88


class Parameter(NamedTuple):
    """One entry under "Parameters": what the parameter accepts, and what it means."""

    accepts: str
    description: str

    def entry(self, name: str, default: Any = inspect.Parameter.empty) -> str:
        """Return the entry as numpydoc writes it."""
        head = ", ".join(filter(None, (self.accepts, _default_in_words(default))))
        text = self.description
        lines = textwrap.wrap(text, _WIDTH) if len(text) > _WIDTH else [text]
        return "\n    ".join([f"{name} : {head}", *lines])


def public(function: Callable[P, R]) -> Callable[P, R]:
    """Mark a public function: complete its "Parameters", and correct a misspelled keyword.

    The docstring need describe only the parameters that are the function's own. The others come
    from ``shared_parameters``, and all the defaults come from the signature.
    """
    sections = split_sections(function.__doc__)
    known = shared_parameters() | read_parameters(sections.get("Parameters", ""))
    parameters = inspect.signature(function).parameters.values()
    stars: dict[int, str] = {
        inspect.Parameter.VAR_POSITIONAL: "*",
        inspect.Parameter.VAR_KEYWORD: "**",
    }
    defaults = {stars.get(each.kind, "") + each.name: each.default for each in parameters}
    sections["Parameters"] = "\n".join(
        known[name].entry(name, default) for name, default in defaults.items() if name in known
    )
    function.__doc__ = join_sections(sections)
    if any(each.kind is each.VAR_KEYWORD for each in parameters):
        return function

    @functools.wraps(function)
    def checked(*args: P.args, **keywords: P.kwargs) -> R:
        require_known_keywords(function.__name__, keywords, defaults)
        return function(*args, **keywords)

    return checked


def require_known_keywords(function: str, given: Iterable[str], known: Mapping[str, Any]) -> None:
    """Refuse an unknown keyword as Python does, but name the one that was likely meant."""
    for name in given:
        if name not in known:
            names = [other for other in known if other not in ("self", "cls")]
            advice = did_you_mean(name, names) or f" It takes {', '.join(names)}."
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}.{advice}")


def split_sections(docstring: str | None) -> dict[str, str]:
    """Return a docstring's sections by their headings. Loose examples become "Examples"."""
    opening, *rest = _HEADING.split(inspect.cleandoc(docstring or ""))
    sections = {"": opening} | dict(zip(rest[::2], rest[1::2], strict=True))
    paragraphs = opening.split("\n\n")
    first = next((i for i, text in enumerate(paragraphs) if text.startswith(">>>")), None)
    if first is not None and "Examples" not in sections:
        if first > 1 and paragraphs[first - 1].endswith(":"):
            first -= 1  # The sentence that introduces the example goes with it.
        sections[""] = "\n\n".join(paragraphs[:first])
        sections["Examples"] = "\n\n".join(paragraphs[first:])
    return {heading: text.strip("\n") for heading, text in sections.items()}


def join_sections(sections: Mapping[str, str]) -> str:
    """Return the docstring that has these sections, in numpydoc's order."""
    return "\n\n".join(
        f"{heading}\n{'-' * len(heading)}\n{sections[heading]}" if heading else sections[heading]
        for heading in dict.fromkeys([*_SECTIONS, *sections])
        if sections.get(heading)
    )


def read_parameters(section: str) -> dict[str, Parameter]:
    """Return the entries of a "Parameters" section by name."""
    entries = _ENTRY.findall(section + "\n")
    return {name: Parameter(accepts, " ".join(text.split())) for name, accepts, text in entries}


def options_in_words(options: Iterable[str]) -> str:
    """Return some options as numpydoc lists them."""
    return "{" + ", ".join(f'"{option}"' for option in options) + "}"


@functools.cache
def shared_parameters() -> dict[str, Parameter]:
    """Return the parameters that several functions take, by name."""
    return read_parameters(SHARED_PARAMETERS)


def _default_in_words(default: Any) -> str:
    if default is inspect.Parameter.empty:
        return ""
    if default is None or (isinstance(default, tuple) and not default):
        return "optional"
    if isinstance(default, str):
        return f'default "{default}"'
    if isinstance(default, float):
        return f"default {default:.6g}"
    if isinstance(default, int | tuple):
        return f"default {default}"
    # A standard input is shown by its name if it has one, and otherwise by its class.
    return f"default {getattr(default, 'name', None) or type(default).__name__ + '()'}"
