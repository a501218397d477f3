"""Text in the letters that a stream has: a Windows pipe or an old terminal has no γ."""

import re
import sys
import unicodedata

from culvertjoints.report.equation import POWERS

_DIGITS = str.maketrans(POWERS, "0123456789-")
_SPELLED = {
    **dict.fromkeys("−–—‑", "-"),
    **dict.fromkeys("·×⋅", "*"),
    **dict.fromkeys("′‘’", "'"),
    **dict.fromkeys("″“”", '"'),
    "≥": ">=",
    "≤": "<=",
    "≠": "/=",
    "≈": "~",
    "±": "+/-",
    "…": "...",
    "→": "->",
    "°": " deg",
    "√": "sqrt ",
    "∫": "integral ",
    "∞": "inf",
    "Σ": "sum",
    "λ": "lambda",
    "⁄": "/",
}


def console_encoding() -> str:
    """Return the encoding that ``print`` writes in."""
    return getattr(sys.stdout, "encoding", None) or "utf-8"


def spelled(text: str, encoding: str) -> str:
    """Return text with each letter that an encoding lacks spelled out. Align it afterwards.

    >>> spelled("γ_s·√(D⁴) ≥ s^¼ − García", "ascii")
    'gamma_s*sqrt(D^4) >= s^(1/4) - Garcia'
    """

    def fits(part: str) -> bool:
        return part.encode(encoding, "ignore").decode(encoding) == part

    def spell(found: re.Match[str]) -> str:
        part = found[0]
        if fits(part):
            return part
        if part[0] in POWERS:
            return "^" + part.translate(_DIGITS)
        if part in _SPELLED:
            return _SPELLED[part]
        name = unicodedata.name(part, "")
        if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", name):
            return greek[2].lower() if greek[1] == "SMALL" else greek[2].capitalize()
        plain = (_SPELLED.get(c, c) for c in unicodedata.normalize("NFKD", part))
        kept = "".join(filter(fits, plain)) or "?"
        return f"({kept})" if "FRACTION" in name else kept

    if fits(text):
        return text
    return re.sub(rf"[{POWERS}]+|[^\0-\x7f]", spell, text).replace("sqrt (", "sqrt(")
