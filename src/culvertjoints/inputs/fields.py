"""How a field is declared, read, and held against its usual range."""

import dataclasses
from collections.abc import Callable, Iterator, Sequence
from dataclasses import MISSING
from functools import cache
from typing import (
    TYPE_CHECKING,
    Any,
    Generic,
    NamedTuple,
    TypeAlias,
    TypeVar,
)

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.docstrings import Parameter, options_in_words
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import (
    expect,
    is_many,
    option_names,
    read_each,
    read_list,
    read_option,
    read_profile,
    read_single,
    respelled,
)
from culvertjoints.inputs.plausibility import InputWarning, Usual, range_warnings
from culvertjoints.units import (
    Kind,
    MaybeNone,
    Number,
    NumberLike,
    Quantity,
    QuantityLike,
    Range,
    Single,
    read,
)
from culvertjoints.units.limits import POSITIVE

Given = TypeVar("Given")
Kept = TypeVar("Kept")


class Converted(Generic[Given, Kept]):
    """Tells type checkers that a field is given as one type and reads back as another."""

    if TYPE_CHECKING:

        def __get__(self, instance: object, owner: Any) -> Kept: ...

        def __set__(self, instance: object, value: Given) -> None: ...


ProfileLike: TypeAlias = Sequence[Sequence[Single]]
QuantityField: TypeAlias = Converted[QuantityLike, Quantity]
OptionalQuantityField: TypeAlias = Converted[QuantityLike | None, Quantity | MaybeNone]
NumberField: TypeAlias = Converted[NumberLike, Number]
OptionalNumberField: TypeAlias = Converted[NumberLike | None, Number | MaybeNone]
OptionalNamesField: TypeAlias = Converted[ArrayLike | None, Any]
ProfileField: TypeAlias = Converted[ProfileLike, tuple[tuple[Quantity, Quantity], ...]]
#: From a value and its field's name to the value as it will read back, and in SI.
Reader: TypeAlias = Callable[[Any, str], tuple[Any, Any]]


class Spec(NamedTuple):
    """What a field holds. See ``field``."""

    description: str
    symbol: str
    kind: Kind | None
    allowed: Range
    options: tuple[str, ...]
    types: tuple[type, ...]
    many: bool
    profile: bool
    default: Any
    usual: Usual | None
    reader: Reader | None
    spelling: Callable[[str], str] | None
    broadcasts: bool


def field(
    description: str,
    symbol: str = "",
    kind: Kind | None = None,
    allowed: Range = POSITIVE,
    *,
    default: Any = MISSING,
    options: Any = (),
    types: tuple[type, ...] = (),
    many: bool = False,
    profile: bool = False,
    usual: Usual | None = None,
    reader: Reader | None = None,
    spelling: Callable[[str], str] | None = None,
    broadcasts: bool = False,
) -> Any:
    """Declare a field of an input.

    Parameters
    ----------
    description, symbol
        What sheets, warnings and ``help()`` call the field.
    kind, allowed
        The dimension and the allowed range, if the field takes numbers.
    default
        A default of None makes the field optional.
    options
        The names that the field takes, as a ``Literal`` or a collection.
    types
        The classes whose instances the field takes. A field may take numbers, names and instances.
    many
        Whether the field is a list of such instances.
    profile
        Whether it is a list of (position, value) pairs. Unless its default is ``()``, it may also
        be one value.
    usual
        The range outside which a value draws a warning.
    reader
        A function that reads the field, in place of all these rules.
    spelling
        A function that turns a drawing's words into an option or a number.
    broadcasts
        Whether the options may come as a list or an array.
    """
    spec = Spec(
        description,
        symbol,
        kind,
        allowed,
        option_names(options),
        types,
        many,
        profile,
        default,
        usual,
        reader,
        spelling,
        broadcasts,
    )
    return dataclasses.field(default=default, metadata={"spec": spec})


def describe_field(spec: Spec, more: Parameter | None = None) -> Parameter:
    """Return a field's entry for ``help()``, with any ``more`` that its class's docstring says."""
    forms = [spec.kind.in_words()] if spec.kind else []
    if spec.options:
        forms.append(options_in_words(spec.options))
    forms += [type_.__name__ for type_ in spec.types]
    accepts = " or ".join(forms)
    if spec.many:
        accepts = f"list of {accepts}"
    elif spec.profile:
        pairs = f"list of (position, {spec.kind}) pairs"
        accepts = pairs if spec.default == () else f"{accepts} or {pairs}"
    sentences = [f"{spec.description} ({spec.symbol})." if spec.symbol else f"{spec.description}."]
    if more:
        sentences.append(more.description)
    if spec.usual:
        low, high = spec.usual
        ends = ([f"from {low}"] if low else []) + ([f"up to {high}"] if high else [])
        sentences.append(f"It is usually {' '.join(ends)}.")
    elif spec.kind:
        sentences.append(spec.allowed.sentence())
    return Parameter((more and more.accepts) or accepts, " ".join(filter(None, sentences)))


def read_field(value: Any, name: str, spec: Spec) -> tuple[Any, Any]:
    """Return a field's value as it will read back, and in SI."""
    if value is None and spec.default is None:
        return None, None
    if spec.reader:
        return spec.reader(value, name)
    if spec.profile and spec.kind:
        if spec.default == () or isinstance(value, list | tuple):
            return read_profile(value, name, spec.kind, spec.allowed, spec.default == ())
        read_single(value, spec.kind, name, spec.allowed)
    if spec.many:
        items = read_list(value, name, *spec.types)
        return items, items
    if spec.types == (bool,):
        flag = read_flag(value, name)
        return flag, flag
    if isinstance(value, spec.types):
        return value, value
    if spec.broadcasts and is_many(value):
        options = read_each(value, name, lambda text: _read_name(text, name, spec))
        return options, options
    is_word = isinstance(value, str) and not any(map(str.isdigit, value))
    if spec.options and (is_word or spec.kind is None):
        option = _read_name(value, name, spec)
        return option, option
    if spec.kind is None:
        expect(value, name, *spec.types)
    assert spec.kind is not None
    if spec.spelling:
        value = respelled(value, spec.spelling)
    return read(value, spec.kind, name, spec.allowed)


def _read_name(value: Any, name: str, spec: Spec) -> str:
    if isinstance(value, str) and value in spec.options:
        return str(value)
    if spec.spelling and isinstance(value, str | int | np.generic | np.ndarray):
        value = spec.spelling(str(value))
    return str(read_option(value, name, spec.options, spec.types))


@cache
def default_of(spec: Spec) -> Any:
    """Return a field's default in SI, or None if it has none."""
    return None if spec.default is MISSING else read_field(spec.default, "default", spec)[1]


def field_warnings(given: Any, si: Any, label: str, spec: Spec) -> Iterator[InputWarning]:
    """Yield the warnings that a field's numbers draw. Those of a profile bear on every case."""
    assert spec.kind is not None
    assert spec.usual is not None
    if not (spec.profile and si.ndim):
        yield from range_warnings(label, si, spec.kind, spec.usual, given)
    elif si.size:
        positions, values = np.abs(si)
        # A profile that may fade to nothing is judged by its peak alone.
        fades = spec.allowed.holds(np.float64(0))
        for index in sorted({values.argmax(), values.argmax() if fades else values.argmin()}):
            for text, _ in range_warnings(
                label, si[1, index], spec.kind, spec.usual, given[index][1]
            ):
                yield text, True
        if 1e-6 < positions.max() < 0.2:
            yield f"{label} lies entirely within 0.2 m of zero: check the positions' unit.", True
