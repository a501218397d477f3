"""The text of an equation: which symbol it defines, and how it reads with numbers for symbols.

An equation is one of:

- ``symbol = arithmetic``, or the arithmetic alone. A trailing ``≥ x`` is a floor and ``≤ x`` a cap.
  ``a where x > y, else b`` is a choice, and zero without the ``else``. After a comma may come
  ``symbol = arithmetic`` for a symbol that only this line uses, or a remark.
- a symbol alone, or followed by words (``B_t: the width at which …``): a look-up or a solve.
- words alone.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

_LETTER = "A-Za-zΑ-Ωα-ωϕℓ\u0304"
#: A subscript may have a second part, as in γ_EV,min.
SUBSCRIPT = rf"_[{_LETTER}0-9]+(?:,[{_LETTER}0-9]+)?"
SYMBOL = rf"[{_LETTER}]+\d*[′″]*(?:{SUBSCRIPT}[′″]*)?"
POWERS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"

_FUNCTION = "min|max|exp|ln|log|log10|sign|floor|ceil|(?:a|arc)?(?:sin|cos|tan|cot)h?"
_UNIT = "in|ft|mm|lbf|kip|kN|MN|psi|ksi|psf|ksf|pcf|kcf|Pa|kPa|MPa|GPa|deg|rad|years?"
_END = rf"(?![{_LETTER}_′″])"
# After a number, m, N and K are units too.
_CONSTANT = (
    r"\d+(?:,\d{3})*(?:\.\d+)?(?:e[-−]?\d+)?"
    rf"(?: ?(?:%|°F?)| (?:{_UNIT}|[mNK]){_END}[{POWERS}]*(?:[·/](?:{_UNIT}|m){_END}[{POWERS}]*)*)?"
)
_TOKEN = re.compile(
    rf"(?P<constant>{_CONSTANT})|(?P<function>(?:{_FUNCTION})(?![{_LETTER}_\d])[{POWERS}]*)"
    rf"|(?P<name>(?:{_UNIT}|π|where|else|and|or){_END})|(?P<symbol>{SYMBOL})|(?P<sign>.)"
)
_WORD = re.compile(rf"(?:[a-z]{{2,}}|[A-Z][a-z]{{2,}}){_END}")


class Equation(NamedTuple):
    """The ``symbol`` that an equation defines, if any, and its ``arithmetic``, if it has any."""

    symbol: str
    arithmetic: str

    @property
    def uses(self) -> list[str]:
        """The symbols in the arithmetic."""
        found = (token["symbol"] for token in _TOKEN.finditer(self.arithmetic))
        return list(dict.fromkeys(filter(None, found)))


@lru_cache(maxsize=4096)
def parse(text: str) -> Equation:
    """Take an equation apart.

    >>> parse("a = b/c, c = d + 1, by trial")
    Equation(symbol='a', arithmetic='b/(d + 1)')
    >>> parse("V_E, the worst found"), parse("max |M|").symbol
    (Equation(symbol='V_E', arithmetic=''), '')
    """
    if defined := re.match(rf"({SYMBOL}) = ", text):
        return Equation(defined[1], _arithmetic(text[defined.end() :]))
    if _WORD.match(text) and not re.match(rf"(?:{_FUNCTION})[{POWERS}]*\(", text):
        return Equation("", "")
    if looked_up := re.match(rf"({SYMBOL})(?:$|[,:;] | (?![+−×·/-]))", text):
        return Equation(looked_up[1], "")
    return Equation("", _arithmetic(re.sub(r"^[^=,]* = ", "", text)))


def _arithmetic(text: str) -> str:
    main, *rest = _clauses(text)
    for clause in rest:
        if clause.startswith("else "):
            main += f", {clause}"
        elif local := re.fullmatch(rf"({SYMBOL}) = (.*)", clause):
            main = renamed(main, {local[1]: local[2]})
    return main


def _clauses(text: str) -> Iterator[str]:
    depth = start = 0
    for mark in re.finditer(r"[()\[\]]|[,;:] ", text):
        depth += (mark[0] in "([") - (mark[0] in ")]")
        if len(mark[0]) > 1 and not depth:
            yield text[start : mark.start()]
            start = mark.end()
    yield text[start:]


def renamed(text: str, symbols: Mapping[str, str | None]) -> str:
    """Return an equation in other symbols.

    None leaves out a factor of one, or an added term of zero.

    >>> renamed("Δ = D_L·K·W/(E·I) + q", {"Δ": "Δ_L", "D_L": None, "W": "P·D", "q": None})
    'Δ_L = K·(P·D)/(E·I)'
    """
    return _renamed(text, tuple(symbols.items()))


@lru_cache(maxsize=1024)
def _renamed(text: str, pairs: tuple[tuple[str, str | None], ...]) -> str:
    symbols = dict(pairs)

    def rename(token: re.Match[str]) -> str:
        new = symbols.get(token["symbol"], token[0])
        if new is None:
            return "\0"
        return new if new == token[0] or re.fullmatch(rf"{SYMBOL}|[\d.]+", new) else f"({new})"

    shorter = re.sub(r"\0·|[·/]\0| [+−] \0(?![·/])|\0 \+ ", "", _TOKEN.sub(rename, text))
    if "\0" in shorter:
        raise ValueError(f"only a factor or an added term can be left out of {text!r}")
    return shorter


def with_numbers(arithmetic: str, value_of: Callable[[str], str]) -> str:
    """Return arithmetic with each symbol's value and unit in its place, bracketed as needed.

    >>> with_numbers("2·a·b²/c − sin c", {"a": "3 ft", "b": "2 in", "c": "-0.5"}.get)
    '2 × 3 ft × (2 in)²/(-0.5) − sin(-0.5)'
    """
    tokens = list(_TOKEN.finditer(arithmetic))
    shown = ""
    for index, token in enumerate(tokens):
        before = [other.lastgroup for other in tokens[max(index - 2, 0) : index]]
        operand = token.lastgroup in ("symbol", "function") or token[0] in ("π", "(")
        if operand and before[-1:] == ["constant"]:
            shown += " × "
        if token.lastgroup != "symbol":
            shown += " × " if token[0] == "·" else token[0]
            continue
        value, after = value_of(token[0]), arithmetic[token.end() :][:1]
        if before[-1:] == ["function"] or (before[:1] == ["function"] and shown.endswith(" ")):
            shown = f"{shown.rstrip()}({value})"
            continue
        raised = bool(after) and after in f"^{POWERS}"
        bound = raised or after == "/" or shown.endswith(("/", "√", "^"))
        negative = value.startswith("-") and (raised or shown.rstrip()[-1:] not in "([|,")
        compound = not re.fullmatch(r"-?[\d.,]+", value)
        shown += f"({value})" if negative or (bound and compound) else value
    return shown
