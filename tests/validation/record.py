"""The shape of validation data. Each ``cases_*.py`` beside this file lists its ``GROUPS``."""

import importlib
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

#: A table that the library stores and a test types again. That shows it is read correctly, and is
#: no agreement with anything, so the validation page leaves it out.
RETYPED = "Retyped"


class Row(NamedTuple):
    """A reference value, as printed, beside the library's.

    ``computed`` is a quantity, or a number already in ``unit``. The two must agree within the
    relative ``tolerance``, plus ``digits`` units of the last printed digit (0.5 is its rounding).
    With neither, the row is a comparison that is reported but not tested, such as a measurement.
    """

    label: str
    printed: str
    unit: str
    computed: Any
    tolerance: float = 0.0
    digits: float = 0.0

    @property
    def expected(self):
        return float(self.printed)

    @property
    def actual(self):
        quantity = hasattr(self.computed, "m_as")
        return float(self.computed.m_as(self.unit) if quantity else self.computed)

    @property
    def tested(self):
        return bool(self.tolerance or self.digits)

    @property
    def allowance(self):
        last_digit = 10.0 ** Decimal(self.printed).as_tuple().exponent
        return self.tolerance * abs(self.expected) + self.digits * last_digit


class Group(NamedTuple):
    """Rows from one source.

    ``column`` names the reference values, such as "Printed" or "Measured", and ``beside`` names
    the values that stand next to them. A group whose column is ``RETYPED`` is only a test.
    """

    title: str
    source: str
    remark: str
    rows: Callable[[], Iterable[Row]]
    column: str = "Printed"
    beside: str = "Computed"


def _computed_once(group):
    return group._replace(rows=cache(lambda: tuple(group.rows())))


@cache
def topics():
    """Each data module's title (its docstring's first line) and groups.

    A group's rows are computed once, for both its test and the validation page.
    """
    found = []
    for path in sorted(Path(__file__).parent.glob("cases_*.py")):
        module = importlib.import_module(f"tests.validation.{path.stem}")
        title = module.__doc__.splitlines()[0].rstrip(".")
        found.append((title, [_computed_once(group) for group in module.GROUPS]))
    return found
