"""The errors that the library raises."""

from collections.abc import Iterable

from culvertjoints import lazy

difflib = lazy.module("difflib")

_MAX_QUOTED_LENGTH = 60


def shortened(text: str, most: int = _MAX_QUOTED_LENGTH) -> str:
    """Return the start of a user's text, for a message."""
    return text if len(text) <= most else text[: most - 3] + "..."


def quoted(text: str) -> str:
    """Return the start of a user's text, in quotation marks."""
    return repr(shortened(text))


def nearest(name: str, names: Iterable[str], cutoff: float = 0.6) -> str | None:
    """Return the known name that a misspelled one most likely means."""
    return next(iter(difflib.get_close_matches(name, list(names), 1, cutoff)), None)


def did_you_mean(name: str, names: Iterable[str]) -> str:
    """Return a question to end a message about an unknown name, or nothing if none is near."""
    names = list(names)
    # A name that is cut short, such as "diameter", is nearest to those that hold it whole.
    longer = [other for other in names if name.lower() in other.split("_")]
    meant = longer[:3] or [*filter(None, [nearest(name, names) or nearest(name.lower(), names)])]
    return f" Did you mean {' or '.join(map(repr, meant))}?" if meant else ""


class InputError(ValueError):
    """Input that is impossible, or for which a method has no meaningful answer.

    ``field`` is the name of the argument or field at fault, and ``problem`` says what is wrong.
    """

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(field, problem)
        self.field = field
        self.problem = problem

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}"


class ConvergenceError(InputError):
    """An iteration found no equilibrium for this input."""


class MissingInputError(InputError):
    """An input that was left out, and that this calculation cannot do without."""


class UnknownOptionError(InputError):
    """A name that is none of those that its field accepts."""


class WrongTypeError(InputError):
    """An object of another class than its field accepts."""


class UnitError(InputError):
    """A value that cannot be read as a quantity of the dimension that its field needs."""


class MissingUnitError(UnitError):
    """A bare number, given for a field that has a dimension."""
