"""Pieces of the regular expressions with which materials read a designation in lower case."""

#: No number runs on before this place, and no word or number after that one.
START = r"(?<![\d./])"
END = r"(?![a-z\d]|\.\d)"

NUMBER = r"\d[ -]\d/\d|\d+/\d+|\d*\.?\d+"
UNIT = r"""inch(?:es)?\b|in\b\.?|"|mm|m\b|feet|foot|ft\b\.?|'"""
_SMALL_UNIT = r'inch(?:es)?|in\.?|"|mm'
#: A span or a rise may be a mixed number too, as in "51-1/8 x 31-5/16".
_DIMENSION = rf"\d{{2,3}}[ -]\d\d?/\d\d?|{NUMBER}"
#: Two lengths, such as a corrugation's pitch and depth, or a span and a rise.
PAIR = (
    rf"{START}(?:{_DIMENSION}) ?(?:{_SMALL_UNIT}|'|ft)? ?(?:x|by) ?"
    rf"(?:{_DIMENSION})(?: ?(?:{UNIT}))?"
)

#: The size of an ellipse or an arch by its span, as in '44" span'.
SPAN = rf"{START}((?:{NUMBER})[ -]?(?:{UNIT})) ?span\b|\bspan (?:of )?((?:{NUMBER})[ -]?(?:{UNIT}))"
ARCH = r"pipe[ -]?arch|arch|squash(?:ed)?"


def whole(words: str) -> str:
    """Return an expression that matches some words only where they stand alone."""
    return rf"(?<![a-z])(?:{words})(?![a-z])"


#: Says that a size is that of the round pipe which carries as much.
EQUIVALENT = whole(r"(?:equiv(?:alent)?|eq)\.?")
