"""The decorator that gives an equation its units, text and source."""

import functools
import inspect
from collections.abc import Callable
from types import UnionType
from typing import (
    Annotated,
    Any,
    Literal,
    NamedTuple,
    ParamSpec,
    Protocol,
    Union,
    cast,
    get_args,
    get_origin,
)

import numpy as np

from culvertjoints import docstrings
from culvertjoints.errors import InputError
from culvertjoints.units import Kind, Range, common_shape, from_si, require, to_si
from culvertjoints.units.limits import ANY

P = ParamSpec("P")


class Measure(NamedTuple):
    """The kind and allowed range that an annotation carries."""

    kind: Kind
    allowed: Range
    optional: bool


class Formula(Protocol[P]):
    """An equation. Call it with quantities, or call ``si`` with plain SI numbers, unchecked."""

    __name__: str
    equation: str
    published: str
    source: str
    kind: Kind

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Any: ...

    def si(self, *args: P.args, **kwargs: P.kwargs) -> Any: ...


def measure_of(annotation: Any) -> Measure | None:
    """Return what an annotation such as ``Length`` or ``Length | None`` says, if it has a kind."""
    options = get_args(annotation)
    optional = type(None) in options
    annotation = options[0] if optional else annotation
    if get_origin(annotation) is not Annotated:
        return None
    kind, *ranges = annotation.__metadata__
    return Measure(kind, ranges[-1] if ranges else ANY, optional)


def formula(
    equation: str, *, source: str, published: str = ""
) -> Callable[[Callable[P, Any]], Formula[P]]:
    """Make an equation on SI numbers take and return quantities.

    ``equation`` is the text that a sheet shows. ``published`` replaces it under
    ``as_published=True``. The function takes keywords only, annotated from ``units.annotations``,
    and returns one annotated value or a NamedTuple of them.
    """

    def decorate(function: Callable[P, Any]) -> Formula[P]:
        annotations = function.__annotations__
        measures = {name: measure_of(annotation) for name, annotation in annotations.items()}
        result = measures.pop("return")

        @functools.wraps(function)
        def with_units(*args: Any, **given: Any) -> Any:
            if args:
                names = ", ".join(measures)
                raise TypeError(f"{function.__name__}() takes its arguments by name: {names}")
            docstrings.require_known_keywords(function.__name__, given, measures)
            shapes = {}
            for name, value in given.items():
                measure = measures.get(name)
                if measure and not (value is None and measure.optional):
                    given[name] = to_si(value, measure.kind, name, measure.allowed)
                    shapes[name] = given[name].shape
                elif annotations.get(name) is bool:
                    read_flag(value, name)
            common_shape(shapes)
            with np.errstate(all="ignore"):
                answer = function(*args, **given)
            if result:
                return _with_unit(answer, result, function.__name__)
            parts = zip(answer, type(answer).__annotations__.values(), strict=True)
            return answer._make(_with_unit(a, measure_of(b), function.__name__) for a, b in parts)

        with_units.__dict__.update(
            si=function,
            equation=equation,
            published=published or equation,
            source=source,
            kind=result.kind if result else None,
        )
        with_units.__doc__ = _docstring(function, equation, published, source)
        return cast(Formula[P], with_units)

    return decorate


def _docstring(function: Callable[..., Any], equation: str, published: str, source: str) -> str:
    """Return an equation's docstring, with its text, its source and each argument's dimension."""
    sections = docstrings.split_sections(function.__doc__)
    opening = [sections[""], f"``{equation}``"]
    if published:
        opening.append(f"As published: ``{published}``")
    sections[""] = "\n\n".join([*opening, f"Source: {source}."])
    own = docstrings.read_parameters(sections.get("Parameters", ""))
    annotations = dict(function.__annotations__)
    returned, defaults = annotations.pop("return"), function.__kwdefaults__ or {}
    entries = []
    for name, annotation in annotations.items():
        words = f"{name.replace('_', ' ').capitalize()}."
        if name in own:
            words = own[name].description
        elif name == "as_published":
            words = docstrings.shared_parameters()[name].description
        if measure := measure_of(annotation):
            words = f"{words} {measure.allowed.sentence()}".strip()
        parameter = docstrings.Parameter(_accepts(annotation), words)
        entries.append(parameter.entry(name, defaults.get(name, inspect.Parameter.empty)))
    sections["Parameters"] = "\n".join(entries)
    if measure_of(returned):
        sections.setdefault("Returns", _accepts(returned))
    else:
        parts = (f"{name} : {_accepts(part)}" for name, part in returned.__annotations__.items())
        sections.setdefault("Returns", "\n".join(parts))
    return docstrings.join_sections(sections)


def _accepts(annotation: Any) -> str:
    """Return what an annotation allows, in words."""
    if measure := measure_of(annotation):
        return measure.kind.in_words()
    if get_origin(annotation) is Literal:
        return docstrings.options_in_words(get_args(annotation))
    if get_origin(annotation) in (Union, UnionType):
        return " or ".join(
            _accepts(part) for part in get_args(annotation) if part is not type(None)
        )
    return str(getattr(annotation, "__name__", annotation))


def read_flag(value: object, field: str) -> bool:
    """Return True or False, and refuse anything else, as the text "no" would count as true."""
    if not isinstance(value, bool | np.bool_):
        raise InputError(field, f"must be True or False; got {value!r}")
    return bool(value)


def _with_unit(si: Any, measure: Measure | None, name: str) -> Any:
    if measure is None:
        return si
    meaningful = ~np.isnan(si) if measure.allowed.infinite else np.isfinite(si)
    require(meaningful, name, "has no finite answer for these arguments")
    value = from_si(si, measure.kind)
    return value.copy() if np.ndim(si) else value
