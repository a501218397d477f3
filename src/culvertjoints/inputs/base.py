"""What every input shares: declared fields, validated once and kept both as given and in SI."""

import dataclasses
import inspect
from collections.abc import Collection, Iterable
from dataclasses import MISSING
from functools import cached_property
from types import SimpleNamespace
from typing import (
    Any,
    ClassVar,
    dataclass_transform,
)

import numpy as np

from culvertjoints import docstrings
from culvertjoints.errors import InputError, MissingInputError
from culvertjoints.inputs.fields import (
    Converted,
    NumberField,
    OptionalNamesField,
    OptionalNumberField,
    OptionalQuantityField,
    ProfileField,
    ProfileLike,
    QuantityField,
    Reader,
    Spec,
    default_of,
    describe_field,
    field,
    field_warnings,
    read_field,
)
from culvertjoints.inputs.plausibility import InputWarning, outside
from culvertjoints.units import (
    common_shape,
    exceeds,
    is_quantity,
    require,
    unit_text,
)

__all__ = [
    "Converted",
    "Input",
    "NumberField",
    "OptionalNamesField",
    "OptionalNumberField",
    "OptionalQuantityField",
    "ProfileField",
    "ProfileLike",
    "QuantityField",
    "Reader",
    "Spec",
    "comparable",
    "default_of",
    "field",
    "read_field",
    "require_scalars",
    "shapes_of",
    "warnings_of",
]


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(field,))
class Input:
    """Base of the inputs. Each subclass is a frozen, keyword-only dataclass."""

    specs: ClassVar[dict[str, Spec]]
    _defaulted: ClassVar[frozenset[str]]

    def __init_subclass__(cls) -> None:
        written = cls.__doc__
        # ``dataclasses.replace`` passes every field to the copy. It passes this on as well, so
        # that the copy still knows which of them were never given.
        cls.__annotations__ = {**cls.__annotations__, "_defaulted": dataclasses.InitVar}
        cls._defaulted = frozenset()
        dataclasses.dataclass(frozen=True, kw_only=True, init=False, eq=False, repr=False)(cls)
        cls.specs = {f.name: f.metadata["spec"] for f in dataclasses.fields(cls)}  # type: ignore[arg-type]
        cls.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
            [
                inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=_default(spec))
                for name, spec in cls.specs.items()
            ]
        )
        cls.__doc__ = _docstring(written, cls.specs)

    def __init__(self, *args: Any, _defaulted: Collection[str] = (), **given: Any) -> None:
        title = type(self).__name__
        if args:
            raise TypeError(f"{title}() takes its arguments by name: {', '.join(self.specs)}")
        docstrings.require_known_keywords(title, given, self.specs)
        left_out = {name: spec.default for name, spec in self.specs.items() if name not in given}
        if missing := [repr(name) for name, default in left_out.items() if default is MISSING]:
            raise TypeError(f"{title}() is missing required arguments: {', '.join(missing)}")
        self.__dict__.update(left_out, **given)
        self.__post_init__()
        unchanged = (name for name in _defaulted if name in given and self._is_default(name))
        self.__dict__["_defaulted"] = frozenset((*left_out, *unchanged))

    def _is_default(self, name: str) -> bool:
        value = getattr(self.si, name)
        return not isinstance(value, np.ndarray) and bool(value == default_of(self.specs[name]))

    @property
    def defaulted(self) -> frozenset[str]:
        """The names of the fields that were left out, and so took their defaults."""
        return self._defaulted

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
        """Return the arguments that would make this input again."""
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
    def _warnings(self) -> tuple[InputWarning, ...]:
        found: list[InputWarning] = []
        out_of_range: Any = False
        for name, spec in self.specs.items():
            value = getattr(self.si, name)
            for part in value if spec.many else [value]:
                found += warnings_of(part)
            if spec.usual and isinstance(value, np.ndarray | np.floating):
                for text, where in field_warnings(
                    getattr(self, name), value, self._label(name), spec
                ):
                    found.append((text, where))
                    out_of_range = out_of_range | where
        # One mistake draws one warning, so fields are compared only where each is in its range.
        with np.errstate(all="ignore"):
            related = [
                (text, where & ~np.asarray(out_of_range))
                for text, where in self._related_warnings()
            ]
        return *found, *((text, where) for text, where in related if where.any())

    def _related_warnings(self) -> Iterable[InputWarning]:
        """Return the warnings for values that are each usual, but are not usual together."""
        return ()

    def _against(
        self, name: str, scale: Any, low: float, high: float, of: str = "its diameter"
    ) -> Iterable[InputWarning]:
        """Return the warnings for a field that is not from ``low`` to ``high`` times a scale."""
        si, kind = getattr(self.si, name), self.specs[name].kind
        if si is None or kind is None:
            return ()
        ratio = si / scale
        if low <= ratio.min() and ratio.max() <= high:
            return ()
        ends = low * scale, high * scale
        return outside(self._label(name), si, kind, *ends, getattr(self, name), of)

    def _label(self, name: str) -> str:
        """Return a field's name as a warning gives it."""
        return self.specs[name].description

    def need(self, name: str, why: str) -> Any:
        """Return an optional field in SI, or raise an error that says why it is needed."""
        value = getattr(self.si, name)
        if value is None:
            raise MissingInputError(name, f"{type(self).__name__} needs it here, {why}")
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
        return self is other or (isinstance(other, Input) and self._key() == other._key())

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (type(self), self._arguments(), sorted(self.defaulted))

    def __repr__(self) -> str:
        values = ((name, getattr(self, name)) for name in self.specs)
        shown = (f"{name}={_show(value)}" for name, value in values if not _is_empty(value))
        return f"{type(self).__name__}({', '.join(shown)})"


def _default(spec: Spec) -> Any:
    return inspect.Parameter.empty if spec.default is MISSING else spec.default


def _docstring(written: str | None, specs: dict[str, Spec]) -> str:
    """Return an input's docstring, with an entry under "Parameters" for each field."""
    sections = docstrings.split_sections(written)
    more = docstrings.read_parameters(sections.get("Parameters", ""))
    entries = []
    for name, spec in specs.items():
        entries.append(describe_field(spec, more.get(name)).entry(name, _default(spec)))
    return docstrings.join_sections(sections | {"Parameters": "\n".join(entries)})


def warnings_of(given: object) -> tuple[InputWarning, ...]:
    """Return the warnings that an input's unusual values draw, each with its cases."""
    return given._warnings if isinstance(given, Input) else ()


def require_scalars(why: str, **inputs: Any) -> None:
    """Refuse arrays, by name, where a result is a curve or a whole line."""
    for name, shape in shapes_of(inputs).items():
        raise InputError(name, f"must be a single value, as {why}; got an array of shape {shape}")


def shapes_of(inputs: dict[str, Any]) -> dict[str, tuple[int, ...]]:
    """Return the shapes of the arrays among named inputs and SI values, under dotted names."""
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
    """Return a field's SI value in a form that can be hashed and compared as a whole."""
    return (si.shape, si.tobytes()) if isinstance(si, np.ndarray | np.floating) else si


def _rebuild(cls: type, values: dict[str, Any], defaulted: Collection[str] | None = None) -> Any:
    """Unpickle an input. Before release 0.3.0 a value that equals its default counted as one."""
    return cls(**values, _defaulted=values if defaulted is None else defaulted)


def _is_empty(value: Any) -> bool:
    return value is None or (isinstance(value, tuple) and not value)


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
