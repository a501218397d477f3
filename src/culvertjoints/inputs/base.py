"""What every input shares: declared fields, validated once and kept both as given and in SI."""

import dataclasses
from collections.abc import Callable, Iterable, Sequence
from dataclasses import MISSING
from functools import cache, cached_property
from types import SimpleNamespace
from typing import (
    TYPE_CHECKING,
    Any,
    ClassVar,
    Generic,
    NamedTuple,
    TypeAlias,
    TypeVar,
    dataclass_transform,
)

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import (
    expect,
    is_many,
    read_each,
    read_list,
    read_option,
    read_profile,
    read_single,
    respelled,
)
from culvertjoints.inputs.usual import Usual, doubts
from culvertjoints.units import (
    Kind,
    MaybeNone,
    NumberLike,
    Quantity,
    QuantityLike,
    Range,
    Single,
    common_shape,
    exceeds,
    is_quantity,
    read,
    require,
    unit_text,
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
NumberField: TypeAlias = Converted[NumberLike, Any]
OptionalNumberField: TypeAlias = Converted[NumberLike | None, Any]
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
    options: Iterable[str] = (),
    types: tuple[type, ...] = (),
    many: bool = False,
    profile: bool = False,
    usual: Usual | None = None,
    reader: Reader | None = None,
    spelling: Callable[[str], str] | None = None,
    broadcasts: bool = False,
) -> Any:
    """Declare a field by what it may hold: numbers of a ``kind``, one of some ``options``, or an
    instance of some ``types``, in any mix. ``many`` makes it a list of such instances, and
    ``profile`` a list of (position, value) pairs; without the default ``()`` a profile may also
    be one value. A default of None makes it optional. A value outside its ``usual`` range draws a
    warning. ``spelling`` turns a drawing's words into an option or a number, and options that
    ``broadcasts`` may come as a list or an array. A ``reader`` takes the place of all these rules.
    """
    spec = Spec(
        description,
        symbol,
        kind,
        allowed,
        tuple(options),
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


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
class Input:
    """Base of the inputs. Each subclass is a frozen, keyword-only dataclass."""

    specs: ClassVar[dict[str, Spec]]

    def __init_subclass__(cls) -> None:
        dataclasses.dataclass(frozen=True, kw_only=True, eq=False, repr=False)(cls)
        cls.specs = {f.name: f.metadata["spec"] for f in dataclasses.fields(cls)}  # type: ignore[arg-type]

    def __post_init__(self) -> None:
        si: dict[str, Any] = {}
        shapes: dict[str, tuple[int, ...]] = {}
        for name, spec in self.specs.items():
            self.__dict__[name], si[name] = read_field(getattr(self, name), name, spec)
            shapes.update(_array_shapes(si[name], name, spec))
        self.__dict__.update(_si=SimpleNamespace(**si), _shapes=shapes)
        common_shape(shapes)
        self._validate()

    def _validate(self) -> None:
        """Check the rules that tie fields together."""

    def _settle(self, name: str, value: Any, si: Any) -> None:
        """Give a field the value that the other fields decide."""
        self.__dict__[name] = value
        setattr(self.si, name, si)

    def _arguments(self) -> dict[str, Any]:
        """The arguments that make this input again."""
        return {name: getattr(self, name) for name in self.specs}

    @property
    def si(self) -> Any:
        """The same fields as plain SI numbers."""
        return self.__dict__["_si"]

    @property
    def array_shapes(self) -> dict[str, tuple[int, ...]]:
        """The shape of each field that is an array, nested inputs included."""
        return dict(self.__dict__["_shapes"])

    @cached_property
    def _doubts(self) -> tuple[tuple[str, Any], ...]:
        found: list[tuple[str, Any]] = []
        for name, spec in self.specs.items():
            value = getattr(self.si, name)
            for part in value if spec.many else [value]:
                found += doubts_of(part)
            if spec.usual and spec.kind and isinstance(value, np.ndarray | np.floating):
                rows = spec.profile and value.ndim
                label = f"{name} of {type(self).__name__}"
                doubted = doubts(label, np.asarray(value)[1 if rows else ()], spec.kind, spec.usual)
                found += ((text, True if rows else where) for text, where in doubted)
        return tuple(found)

    def need(self, name: str, why: str) -> Any:
        """An optional field in SI, or an error that says why it is needed."""
        value = getattr(self.si, name)
        if value is None:
            raise InputError(name, f"{type(self).__name__} needs it here, {why}")
        return value

    def _require_less(self, small: str, large: str) -> None:
        low, high = getattr(self.si, small), getattr(self.si, large)
        if low is not None and high is not None:
            given = {name: getattr(self, name) for name in (small, large)}
            require(high - low > 1e-9 * abs(high), small, f"must be less than {large}", **given)

    def _require_at_most(self, small: str, large: str) -> None:
        low, high = getattr(self.si, small), getattr(self.si, large)
        if low is not None and high is not None:
            given = {name: getattr(self, name) for name in (small, large)}
            require(~exceeds(low, high), small, f"must be at most {large}", **given)

    def _key(self) -> tuple[Any, ...]:
        return type(self), *(comparable(value) for value in vars(self.si).values())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Input) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), self._arguments())

    def __repr__(self) -> str:
        values = ((name, getattr(self, name)) for name in self.specs)
        given = ((n, v) for n, v in values if v is not None and (not isinstance(v, tuple) or v))
        shown = (f"{name}={_show(value)}" for name, value in given)
        return f"{type(self).__name__}({', '.join(shown)})"


def read_field(value: Any, name: str, spec: Spec) -> tuple[Any, Any]:
    """A field's value as it will read back, and in SI."""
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
        return (read_flag(value, name),) * 2
    if isinstance(value, spec.types):
        return value, value
    if spec.broadcasts and is_many(value):
        return (read_each(value, name, lambda text: _read_name(text, name, spec)),) * 2
    is_word = isinstance(value, str) and not any(map(str.isdigit, value))
    if spec.options and (is_word or spec.kind is None):
        return (_read_name(value, name, spec),) * 2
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
    return read_option(value, name, spec.options, spec.types)


def doubts_of(given: object) -> tuple[tuple[str, Any], ...]:
    """The warnings that an input's unusual values draw, each with the cases that it bears on."""
    return given._doubts if isinstance(given, Input) else ()


@cache
def default_of(spec: Spec) -> Any:
    """A field's default in SI, or None if it has none."""
    return None if spec.default is MISSING else read_field(spec.default, "default", spec)[1]


def require_scalars(why: str, **inputs: Any) -> None:
    """Refuse arrays, by name, where a result is a curve or a whole line."""
    for name, shape in shapes_of(inputs).items():
        raise InputError(name, f"must be a single value, as {why}; got an array of shape {shape}")


def shapes_of(inputs: dict[str, Any]) -> dict[str, tuple[int, ...]]:
    """The shapes of the arrays among named inputs and SI values, under dotted names."""
    shapes = {}
    for name, value in inputs.items():
        if isinstance(value, Input):
            shapes.update({f"{name}.{part}": s for part, s in value.array_shapes.items()})
        elif isinstance(value, np.ndarray) and value.ndim:
            shapes[name] = value.shape
    return shapes


def _array_shapes(si: Any, name: str, spec: Spec) -> dict[str, tuple[int, ...]]:
    if spec.many:
        return shapes_of({f"{name}[{index}]": item for index, item in enumerate(si)})
    return {} if spec.profile else shapes_of({name: si})


def comparable(si: Any) -> Any:
    """A field's SI value in a form that can be hashed and compared as a whole."""
    return (si.shape, si.tobytes()) if isinstance(si, np.ndarray | np.floating) else si


def _rebuild(cls: type, values: dict[str, Any]) -> Any:
    return cls(**values)


def _show(value: Any) -> str:
    if isinstance(value, tuple):
        return f"[{', '.join(map(_show, value))}]"
    if isinstance(value, np.ndarray):
        return np.array2string(value, separator=", ")
    if not is_quantity(value):
        return repr(value)
    if np.ndim(value.magnitude):
        return f"Q({np.array2string(value.magnitude, separator=', ')}, {unit_text(value)!r})"
    return repr(f"{value.magnitude:.12g} {unit_text(value)}")
