"""Readers for what is not a plain quantity: objects, names, lists and profiles."""

import reprlib
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import MISSING
from typing import Any, get_args

import numpy as np

from culvertjoints.errors import InputError, UnknownOptionError, WrongTypeError, did_you_mean
from culvertjoints.errors import nearest as nearest
from culvertjoints.units import Kind, Range, kinds, read, require
from culvertjoints.units.limits import first_failure

#: The most items in a list of inputs, and the most points in a profile.
MAX_ITEMS = 100_000

#: The width in meters of the ramp that stands for a sheer step in a profile.
_SHEER = 1e-9
#: The inputs that are more easily made by a function than by their own class.
_MAKERS = {
    "Pipe": 'standard_pipe("36 in RCP class III")',
    "SoilSprings": "soil_springs(pipe, Soil(...), cover=...) or SoilSprings(...)",
}


def expect(value: object, name: str, *types: type) -> None:
    """Refuse an argument that is not one of some classes."""
    if not isinstance(value, types):
        names = " or ".join("None" if t is type(None) else t.__name__ for t in types)
        problem = f"must be of type {names}; got {type(value).__name__}"
        if call := next(filter(None, map(_call_that_makes, types)), None):
            problem += f". Make one with {call}"
        raise WrongTypeError(name, problem)


def _call_that_makes(cls: type) -> str:
    """Return the call that makes an input of a class, or nothing for any other class."""
    if not hasattr(cls, "specs"):
        return ""
    needed = (f"{name}=..." for name, spec in cls.specs.items() if spec.default is MISSING)
    makers = (_MAKERS[base.__name__] for base in cls.__mro__ if base.__name__ in _MAKERS)
    return next(makers, f"{cls.__name__}({', '.join(needed) or '...'})")


def require_at_most(count: int, most: int, name: str, things: str) -> None:
    """Refuse more things than a stated limit."""
    if count > most:
        raise InputError(name, f"may have at most {most:,} {things}; got {count:,}")


def read_list(values: Any, name: str, *types: type) -> tuple[Any, ...]:
    """Return a list of inputs as a tuple."""
    expect(values, name, list, tuple)
    require_at_most(len(values), MAX_ITEMS, name, "items")
    for index, value in enumerate(values):
        expect(value, f"{name}[{index}]", *types)
    return tuple(values)


def option_names(options: Any) -> tuple[str, ...]:
    """Return the names in a ``Literal``, or in any collection of names."""
    return get_args(options) or tuple(options)


def read_option(value: object, name: str, options: Any, types: tuple[type, ...] = ()) -> Any:
    """Return the option that a value spells, in any letter case and spacing.

    ``options`` is a ``Literal`` or a collection of names.
    """
    options = option_names(options)
    if (found := find_option(value, options)) is not None:
        return found
    choices = ", ".join([*map(repr, options), *(f"a {t.__name__}" for t in types)])
    problem = f"must be one of {choices}; got {reprlib.repr(value)}"
    # Among short names, such as the letters of classes, the nearest is no more likely than any.
    if isinstance(value, str) and 4 < len(value) < 100 and (advice := did_you_mean(value, options)):
        problem += f".{advice}"
    raise UnknownOptionError(name, problem)


def is_many(value: object) -> bool:
    """Return whether a value is a list or an array, not a single thing."""
    return isinstance(value, list | tuple | range) or bool(getattr(value, "ndim", 0))


def read_each(values: Any, name: str, read_one: Callable[[str], Any]) -> Any:
    """Return a list or array of names as a read-only array. Each distinct name is read once."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "U":
        array = values
    else:
        # Text of a fixed width would make every item as long as the longest.
        array = np.asarray(values, dtype=object)
    if not array.size:
        raise InputError(name, "is empty")
    texts = list(map(str, array.ravel().tolist()))
    found = {}
    for text in dict.fromkeys(texts):
        try:
            found[text] = read_one(text)
        except InputError as error:
            where = first_failure(np.reshape([t != text for t in texts], array.shape))[1]
            raise type(error)(name, error.problem + where) from None
    names = np.array([found[text] for text in texts]).reshape(array.shape)
    names.flags.writeable = False
    return names


def respelled(value: Any, spelling: Callable[[str], str]) -> Any:
    """Return a number or a list of them, with any text among them in the library's spelling."""
    if isinstance(value, str):
        return spelling(value)
    if getattr(getattr(value, "dtype", None), "kind", "") in ("O", "U", "T"):
        value = np.asarray(value).tolist()
    if isinstance(value, list | tuple):
        return [respelled(item, spelling) for item in value]
    return value


def find_option(value: object, options: Iterable[str]) -> str | None:
    """Return the name that a value spells, or None."""
    spelled = squeezed(value) if isinstance(value, str) else None
    return next((option for option in options if squeezed(option) == spelled), None)


def read_single(value: Any, kind: Kind, name: str, allowed: Range) -> Any:
    """Return an argument that cannot be an array, in SI."""
    si = read(value, kind, name, allowed).si
    if si.ndim:
        raise InputError(name, f"must be a single value; got an array of shape {si.shape}")
    return si


def read_profile(
    points: Any, name: str, kind: Kind, allowed: Range, may_be_empty: bool = False
) -> tuple[Any, Any]:
    """(position, value) pairs as quantities, and in SI as an array of two rows.

    A position given twice is a sheer step, which in SI becomes a ramp a nanometer wide.
    """
    expect(points, name, list, tuple)
    require_at_most(len(points), MAX_ITEMS, name, "points")
    kept, si = [], []
    for index, point in enumerate(points):
        where = f"{name}[{index}]"
        if not isinstance(point, list | tuple) or len(point) != 2:
            raise InputError(where, 'must be a position and a value, such as ("10 m", "2 m")')
        x, y = read(point[0], kinds.LENGTH, where), read(point[1], kind, where, allowed)
        if x.si.ndim or y.si.ndim:
            raise InputError(where, "must be single values, not arrays")
        kept.append((x.value, y.value))
        si.append((x.si, y.si))
    if len(points) < 2 and (points or not may_be_empty):
        raise InputError(name, "needs at least two points")
    rows = np.array(si, dtype=float).reshape(-1, 2).T
    repeated = np.abs(np.diff(rows[0], prepend=-np.inf)) < _SHEER
    rows[0, repeated] = np.roll(rows[0], 1)[repeated] + _SHEER
    require(np.diff(rows[0], prepend=-np.inf) > _SHEER / 2, name, "positions must increase")
    rows.flags.writeable = False
    return tuple(kept), rows


def squeezed(text: str) -> str:
    """Return a text in lower case, without spaces, hyphens or underscores."""
    plain = unicodedata.normalize("NFKC", text).lower().translate(str.maketrans("×⁄-_", "x/  "))
    return "".join(plain.split())
