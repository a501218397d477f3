"""Which of a pipe's values the catalog assumed, as its designation did not give them."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_list
from culvertjoints.inputs.base import Converted, Input, comparable

ASSUMED = "Names of the fields that the catalog assumed"
AssumedField: TypeAlias = Converted[Sequence[str], tuple[str, ...]]


class _Names(tuple[str, ...]):
    """Names of fields, with the values that were assumed for them."""

    values: dict[str, Any]


def read_assumed(names: Any, name: str) -> tuple[Any, None]:
    """The names have no value in SI, so no sheet lists them and no comparison sees them."""
    return names if isinstance(names, _Names) else read_list(names, name, str), None


class Cataloged(Input):
    """A pipe. A value that ``dataclasses.replace`` changes is no longer ``assumed``."""

    def __post_init__(self) -> None:
        super().__post_init__()
        names = self.__dict__["assumed"]
        for name in names:
            if name not in self.specs:
                raise InputError("assumed", f"{name[:40]!r} is no field of {type(self).__name__}")
        if names:
            now = {name: comparable(getattr(self.si, name)) for name in names}
            before = getattr(names, "values", now)
            kept = _Names(name for name in now if now[name] == before[name])
            kept.values = now
            self.__dict__["assumed"] = kept

    def _arguments(self) -> dict[str, Any]:
        return super()._arguments() | {"assumed": tuple(self.__dict__["assumed"])}
