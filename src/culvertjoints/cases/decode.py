"""Converts plain data to inputs, driven by the inputs' own fields."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import MISSING
from typing import Any, get_args, get_origin

from culvertjoints.cases.errors import MissingValueError
from culvertjoints.cases.names import LABELS, SYNONYMS, library, type_name, unknown
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import find_option, read_option
from culvertjoints.inputs.base import Input
from culvertjoints.inputs.burial import Embedment
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Vehicle, vehicle_named
from culvertjoints.units import Q


def input_classes(annotation: Any) -> list[type[Input]]:
    """Return the input classes that an annotation, or a tuple of types, mentions."""
    if annotation is Pipe:
        return [cls for cls in library.materials.pipe_types() if issubclass(cls, Pipe)]
    if isinstance(annotation, type) and issubclass(annotation, Input):
        return [annotation]
    parts = annotation if isinstance(annotation, tuple) else get_args(annotation)
    return list(dict.fromkeys(cls for part in parts for cls in input_classes(part)))


def decode_argument(data: Any, annotation: Any, path: str, labels: dict[str, Any]) -> Any:
    """Convert plain data to a procedure's argument, which may be a mapping of names to inputs."""
    classes = input_classes(annotation)
    if any(get_origin(choice) is Mapping for choice in get_args(annotation)):
        if isinstance(data, Mapping):
            return {n: decode(item, classes, f"{path}.{n}", labels) for n, item in data.items()}
        if isinstance(data, str):
            return data
    return decode(data, classes, path, labels)


def decode(data: Any, classes: Sequence[type[Input]], path: str, labels: dict[str, Any]) -> Any:
    """Convert plain data to a field or an argument, which may hold inputs of some ``classes``.

    The labels of the inputs are added to ``labels``, by path.
    """
    if isinstance(data, list) and any(isinstance(item, Mapping | list) for item in data):
        return [decode(item, classes, f"{path}[{i}]", labels) for i, item in enumerate(data)]
    if isinstance(data, Mapping):
        is_quantity = not classes or set(data) == {"value", "unit"}
        return _quantity(data, path) if is_quantity else _input(data, classes, path, labels)
    if isinstance(data, str) and any(issubclass(cls, Pipe) for cls in classes):
        try:
            return library.standard_pipe(data)
        except InputError as error:
            raise InputError(path, error.problem) from None
    if isinstance(data, str) and Vehicle in classes:
        return traffic_named(data, path)
    return data


def takes_text(classes: Sequence[type[Input]]) -> bool:
    """Return whether an input of some classes may be given as words, as a designation is."""
    return any(issubclass(cls, Pipe | Vehicle | Embedment) for cls in classes)


def traffic_named(name: str, path: str) -> Any:
    """Return the standard vehicle or railway load of a name.

    "none" gives None, and "standard" stays as it is.
    """
    word = find_option(name, ("none", "no traffic", "standard"))
    return vehicle_named(name, path) if word is None else word if word == "standard" else None


def class_of(name: object, classes: Sequence[type[Input]], path: str) -> type[Input]:
    """Return the class that a "type" names. It may be left out where only one class fits."""
    by_name = {type_name(cls): cls for cls in classes}
    if name is None and len(classes) == 1:
        return classes[0]
    if name is None:
        raise MissingValueError(path, f"is missing; give one of {', '.join(map(repr, by_name))}")
    synonym = SYNONYMS.get(find_option(name, SYNONYMS) or "")
    return by_name[read_option(synonym if synonym in by_name else name, path, by_name)]


def build(cls: type[Input], values: Mapping[str, Any]) -> Input:
    """Make an input, and report a missing field like any other bad input."""
    for name, spec in cls.specs.items():
        if spec.default is MISSING and name not in values:
            raise MissingValueError(name)
    return cls(**values)


def _input(
    data: Mapping[str, Any], classes: Sequence[type[Input]], path: str, labels: dict[str, Any]
) -> Input:
    if "type" not in data:
        # Where the keys fit one class alone, they say the type. A pipe must always name its own.
        fitting = [cls for cls in classes if set(data) <= {*cls.specs, *LABELS}]
        classes = fitting if len(fitting) == 1 and not path.endswith("pipe") else classes
    cls = class_of(data.get("type"), classes, f"{path}.type")
    values = {}
    for name, value in data.items():
        if name in cls.specs:
            held = input_classes(cls.specs[name].types)
            values[name] = decode(value, held, f"{path}.{name}", labels)
        elif name in LABELS:
            labels[f"{path}.{name}"] = value
        elif name != "type":
            raise unknown(path, name, cls.specs)
    with under(path):
        return build(cls, values)


def _quantity(data: Mapping[str, Any], path: str) -> Any:
    for name in data:
        if name not in ("value", "unit"):
            raise unknown(path, name, ("value", "unit"))
    if "value" not in data or not isinstance(data.get("unit"), str):
        raise InputError(path, 'a quantity is {"value": 2, "unit": "ft"}, or text such as "2 ft"')
    try:
        return Q(data["value"], data["unit"])
    except InputError as error:
        raise InputError(path, error.problem) from None


@contextmanager
def under(path: str) -> Iterator[None]:
    """Put a path, if there is one, before the field of any error."""
    try:
        yield
    except InputError as error:
        if not path:
            raise
        raise InputError(f"{path}.{error.field}", error.problem) from None
