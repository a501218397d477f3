"""Pieces of the regular expressions with which materials read a designation in lower case."""

#: No number runs on before this place, and no word or number after that one.
START = r"(?<![\d./])"
END = r"(?![a-z\d]|\.\d)"

NUMBER = r"\d[ -]\d/\d|\d+/\d+|\d*\.?\d+"
UNIT = r"""inch(?:es)?\b|in\b\.?|"|mm|m\b|feet|foot|ft\b\.?|'"""
_SMALL_UNIT = r'inch(?:es)?|in\.?|"|mm'
#: Two lengths, such as a corrugation's pitch and depth, or a span and a rise.
PAIR = (
    rf"{START}(?:{NUMBER}) ?(?:{_SMALL_UNIT}|'|ft)? ?(?:x|by) ?"
    rf"(?:{NUMBER})(?: ?(?:{UNIT}))?"
)
