"""The errors that the library raises."""

_QUOTED_LETTERS = 60


def shortened(text: str, most: int = _QUOTED_LETTERS) -> str:
    """The start of a user's text, for a message."""
    return text if len(text) <= most else text[: most - 3] + "..."


def quoted(text: str) -> str:
    """The start of a user's text, in quotation marks."""
    return repr(shortened(text))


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
