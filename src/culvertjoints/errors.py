"""The errors that the library raises."""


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
