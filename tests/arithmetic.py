"""Evaluates arithmetic as a sheet prints it, with its units. It shares no code with the sheets."""

import operator
import re
from functools import cache
from typing import NamedTuple

import numpy as np

from culvertjoints.units import registry, text

POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
DIGITS = str.maketrans(POWERS, "0123456789-")
FRACTIONS = {"½": 1 / 2, "⅓": 1 / 3, "⅔": 2 / 3, "¼": 1 / 4, "¾": 3 / 4, "⅛": 1 / 8, "⅙": 1 / 6}
DIMENSIONS = ("[length]", "[mass]", "[time]", "[temperature]")
PLAIN = np.zeros(len(DIMENSIONS))
COMPARISONS = {"<": operator.lt, ">": operator.gt, "≤": operator.le, "≥": operator.ge}
COMPARISONS |= {"=": operator.eq, "≠": operator.ne}
FUNCTIONS = {name: getattr(np, name) for name in ("exp", "log10", "floor", "ceil")}
FUNCTIONS |= {"ln": np.log, "log": np.log10, "cot": lambda x: 1 / np.tan(x)}
for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh"):
    FUNCTIONS[name] = getattr(np, name)
    FUNCTIONS[f"a{name}"] = FUNCTIONS[f"arc{name}"] = getattr(np, f"arc{name}")
#: Stands for an infinite value, so that a limit such as (r − 1)/(r + 1) has its value.
HUGE = 1e60

WORD = rf"(?!(?:where|else|and|or|min|max|sign|{'|'.join(FUNCTIONS)})(?![A-Za-z]))"
UNIT = rf"{WORD}(?:[A-Za-z]+|°F?|%)[{POWERS}]*"
NUMBER = r"inf|\d+(?:[, ]\d{3}(?!\d))*(?:\.\d+)?(?:e[-−]?\d+)?"
TOKEN = re.compile(
    rf" *(?:(?P<number>{NUMBER})(?P<unit>[ /]?{UNIT}(?:[·/]{UNIT})*)?"
    rf"|(?P<other>log10|[A-Za-z]+|[{POWERS}]+|.))"
)


class Value(NamedTuple):
    size: float
    dimensions: np.ndarray = PLAIN


@cache
def unit_value(unit):
    try:
        base = registry().Quantity(1.0, text.spell(unit)).to_base_units()
    except Exception:
        raise ValueError(f"cannot read {unit!r}") from None
    return Value(base.magnitude, np.array([base.dimensionality.get(d, 0) for d in DIMENSIONS]))


def alike(*values):
    """The dimensions that some values share. A plain zero has any."""
    known = [v.dimensions for v in values if v.size != 0 or v.dimensions.any()] or [PLAIN]
    if any(np.abs(other - known[0]).max() > 1e-9 for other in known):
        raise ValueError("its units do not agree")
    return known[0]


def plain(value):
    alike(value, Value(1.0))
    return value.size


class Reader:
    """Recursive descent. The number at position ``nudged`` is multiplied by ``factor``."""

    def __init__(self, line, nudged=None, factor=1.0):
        self.tokens = list(TOKEN.finditer(line))
        self.at, self.nudged, self.factor = 0, nudged, factor

    def take(self, *signs):
        if self.at < len(self.tokens) and (sign := self.tokens[self.at]["other"]) in signs:
            self.at += 1
            return sign
        return None

    def expect(self, sign):
        if not self.take(sign):
            self.refuse()

    def refuse(self):
        rest = "".join(token[0] for token in self.tokens[self.at :]).strip()
        raise ValueError(f"cannot read it from {rest[:20]!r}" if rest else "it ends too soon")

    def choice(self):
        value = self.bounded()
        if not self.take("where"):
            return value
        holds, other = self.condition(), Value(0.0)
        if self.take(","):
            self.expect("else")
            other = self.choice()
        return Value((value if holds else other).size, alike(value, other))

    def condition(self):
        left, holds = self.sum(), None
        while sign := self.take(*COMPARISONS):
            right = self.sum()
            alike(left, right)
            left, holds = right, holds is not False and bool(COMPARISONS[sign](left[0], right[0]))
        if holds is None:
            self.refuse()
        if joint := self.take("and", "or"):
            return (operator.and_ if joint == "and" else operator.or_)(holds, self.condition())
        return holds

    def bounded(self):
        value = self.sum()
        while sign := self.take("≥", "≤"):
            bound = self.sum()
            pick = np.maximum if sign == "≥" else np.minimum
            value = Value(pick(value.size, bound.size), alike(value, bound))
        return value

    def sum(self):
        value = self.product()
        while sign := self.take("+", "−", "-"):
            term = self.product()
            value = Value(value.size + (1 if sign == "+" else -1) * term.size, alike(value, term))
        return value

    def product(self):
        value = self.power()
        while sign := self.take("×", "/"):
            factor = raised(self.power(), 1 if sign == "×" else -1)
            value = Value(value.size * factor.size, value.dimensions + factor.dimensions)
        return value

    def power(self):
        if self.take("−", "-"):
            size, dimensions = self.power()
            return Value(-size, dimensions)
        value = raised(self.atom(), self.superscript())
        return raised(value, plain(self.power())) if self.take("^") else value

    def superscript(self):
        sign = self.tokens[self.at]["other"] if self.at < len(self.tokens) else None
        return int(self.take(sign).translate(DIGITS)) if sign and sign[0] in POWERS else 1

    def atom(self):
        if self.at == len(self.tokens):
            self.refuse()
        token = self.tokens[self.at]
        self.at += 1
        if token["number"]:
            size = min(float(re.sub("[, ]", "", token["number"]).replace("−", "-")), HUGE)
            unit = unit_value(token["unit"]) if token["unit"] else Value(1.0)
            size *= self.factor if self.nudged == self.at - 1 else 1
            return Value(np.float64(size * unit.size), unit.dimensions)
        sign = token["other"]
        if closing := {"(": ")", "[": "]", "|": "|"}.get(sign):
            size, dimensions = self.bounded()
            self.expect(closing)
            return Value(abs(size) if sign == "|" else size, dimensions)
        if sign in ("min", "max"):
            self.expect("(")
            values = [self.bounded()]
            while self.take(","):
                values.append(self.bounded())
            self.expect(")")
            return Value(getattr(np, sign)([value.size for value in values]), alike(*values))
        if sign in FUNCTIONS:
            power = self.superscript()
            return Value(FUNCTIONS[sign](plain(self.atom())) ** power)
        if sign == "sign":
            return Value(np.sign(self.atom().size))
        if sign == "√":
            return raised(self.atom(), 0.5)
        if sign == "π" or sign in FRACTIONS:
            return Value(FRACTIONS.get(sign, np.pi))
        if sign.isascii() and sign.isalpha():
            return unit_value(sign)
        self.at -= 1
        return self.refuse()


def raised(value, power):
    return Value(np.float64(value.size) ** power, value.dimensions * power)


def evaluate(line, nudged=None, factor=1.0):
    """A line's value in base units. ValueError says why it has none."""
    reader = Reader(line, nudged, factor)
    with np.errstate(all="ignore"):
        value = reader.choice()
    if reader.at < len(reader.tokens):
        reader.refuse()
    return value


def slack(line, error):
    """How far a line's value can move if each of its numbers is out by a relative ``error``."""
    size, total = evaluate(line).size, 0.0
    for position, token in enumerate(TOKEN.finditer(line)):
        if token["number"]:
            try:
                moved = [evaluate(line, position, 1 + side * error).size for side in (-1, 1)]
            except ValueError:
                continue  # an exponent of a quantity, which is exact
            total += max((abs(other - size) for other in moved if np.isfinite(other)), default=0.0)
    return total
