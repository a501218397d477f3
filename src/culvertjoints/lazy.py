"""The one way to put off an import, which keeps start-up short and extras optional."""

import importlib
from typing import Any


class _Module:
    def __init__(self, name: str, extra: str) -> None:
        self._name, self._extra = name, extra

    def __getattr__(self, attribute: str) -> Any:
        # doctest, inspect and pickle probe a module's globals for such names.
        if attribute.startswith("_") and attribute != "__version__":
            raise AttributeError(attribute)
        try:
            loaded = importlib.import_module(self._name)
        except ImportError as error:
            if not self._extra:
                raise
            package = self._name.partition(".")[0]
            raise ImportError(missing_extra(package, self._extra)) from error
        return getattr(loaded, attribute)


def missing_extra(package: str, extra: str) -> str:
    """Return the message for an optional package that is not installed."""
    return (
        f"This needs {package}, which belongs to the extra '{extra}'. "
        f'Install it with "python -m pip install {package}".'
    )


def module(name: str, *, extra: str = "") -> Any:
    """Return a module that loads when one of its names is first used.

    ``extra`` is what installs it.
    """
    return _Module(name, extra)
