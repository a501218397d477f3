"""The errors of cases and schedules that a caller tells apart by their type."""

from typing import Literal, NamedTuple, TypeAlias

from culvertjoints.errors import InputError

#: The arguments by which a user says how a file is to be read or written.
Argument: TypeAlias = Literal["columns", "values", "terms", "worksheet", "encoding", "path"]


class Option(NamedTuple):
    """One entry of an argument of ``check_schedule``, such as ``columns={"Fill": "cover"}``.

    ``key`` is empty for an argument that is not a mapping. The command shows it as a flag.
    """

    argument: Argument
    key: str
    value: str

    def __str__(self) -> str:
        if not self.key:
            return f"{self.argument}={self.value!r}"
        return f"{self.argument}={{{self.key!r}: {self.value!r}}}"


class Suggestion(NamedTuple):
    """An option that may help a schedule, and how many of its refused rows it would free."""

    option: Option
    rows: int

    def __str__(self) -> str:
        return f"{self.option} frees {self.rows:,} {'row' if self.rows == 1 else 'rows'}"


class Advice(str):
    """A message that ends by telling the user what to say, with the option that says it."""

    option: Option

    def __new__(cls, message: str, option: Option) -> "Advice":
        advice = super().__new__(cls, message)
        advice.option = option
        return advice


class MissingValueError(InputError):
    """A value that is needed was not given."""

    def __init__(self, field: str, problem: str = "is missing") -> None:
        super().__init__(field, problem)


class ArgumentError(InputError):
    """The fault is in an argument and not in the file. ``key`` names the entry of a mapping."""

    def __init__(self, argument: Argument, problem: str, key: str = "") -> None:
        super().__init__(f"{argument}[{key!r}]" if key else argument, problem)
        self.args = (argument, problem, key)
        self.argument = argument
        self.key = key


class UnclearError(InputError):
    """Something in a file that only its user can settle.

    ``choices`` are options that would each settle it, the likeliest first. ``suggestions`` are
    options that have been tried on the file, and that together let its rows be read.
    """

    def __init__(self, field: str, problem: str, *choices: Option) -> None:
        super().__init__(field, problem)
        self.choices = choices
        self.suggestions: tuple[Suggestion, ...] = ()

    def __str__(self) -> str:
        if self.suggestions:
            return f"{super().__str__()}. If they are true: {'; '.join(map(str, self.suggestions))}"
        advice = f": give {' or '.join(map(str, self.choices))}" if self.choices else ""
        return super().__str__() + advice
