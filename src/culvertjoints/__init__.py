"""Structural design of buried pipes and their joints."""

import importlib.util
from typing import Any

# _compat lets released module paths be imported, and units defines psf and its kin in pint.
from culvertjoints import _compat, api, errors, lazy, units  # noqa: F401

__all__ = sorted([*api.MODULES, *api.HOMES])


def __getattr__(name: str) -> Any:
    if name in api.HOMES:
        globals()[name] = getattr(lazy.module(f"{__name__}.{api.HOMES[name]}"), name)
        return globals()[name]
    if name.isidentifier() and name[0] != "_" and importlib.util.find_spec(f"{__name__}.{name}"):
        return importlib.import_module(f"{__name__}.{name}")
    advice = "" if name.startswith("_") else errors.did_you_mean(name, __all__)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}.{advice}")


def __dir__() -> list[str]:
    return __all__
