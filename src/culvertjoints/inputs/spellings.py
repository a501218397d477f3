"""Names as drawings write them. Each function gives the library's own spelling of a text, or the
text unchanged where it knows none, so that the field's reader can refuse it."""

import re
import unicodedata

from culvertjoints.inputs.arguments import squeezed

_NUMERALS = ("I", "II", "III", "IV", "V")
_NUMBERED = {
    spelling: (numeral, str(number))
    for number, numeral in enumerate(_NUMERALS, 1)
    for spelling in (numeral.lower(), str(number), f"{number}.0")
}

#: Each named corrugation, then its decimal and metric names (AASHTO M 36, second-hand).
CORRUGATIONS = {
    "1-1/2 x 1/4": ("1.5 x .25", "1.5 x 1/4", "38 x 6.5", "38 x 6.4", "38 x 6"),
    "2 x 1/2": ("2 x .5", "51 x 13", "50 x 13"),
    "2-2/3 x 1/2": (
        *(f"{pitch} x {depth}" for pitch in ("2.66", "2.67", "2.667") for depth in (".5", "1/2")),
        "68 x 13",
        "67.7 x 12.7",
    ),
    "3 x 1": ("75 x 25", "76 x 25", "76.2 x 25.4"),
    "5 x 1": ("125 x 25", "125 x 26"),
    "6 x 2": ("150 x 50", "152 x 51", "152.4 x 50.8"),
}
_CORRUGATIONS = {
    squeezed(spelling): name
    for name, others in CORRUGATIONS.items()
    for spelling in (name, *others)
}
_SEAMS = {
    **dict.fromkeys(("lockseam", "helicallockseam", "helicalweld", "helicalwelded"), "helical"),
    **dict.fromkeys(("singlerivet", "singlerivets"), "single riveted"),
    **dict.fromkeys(("doublerivet", "doublerivets"), "double riveted"),
}


def class_numeral(text: str) -> str:
    """The numeral of "CL III", "Class 3" or "3"."""
    return _NUMBERED.get(_without(r"class|cl\.?", text), (text,))[0]


def installation_number(text: str) -> str:
    """The number of "Type 2" or "Type II"."""
    return _NUMBERED.get(_without("type", text), (text,))[-1]


def bedding_letter(text: str) -> str:
    """The letter of "Class B" or "cradle"."""
    letter = _without(r"class|cl\.?|bedding", text)
    return "A" if letter in ("cradle", "concretecradle") else letter if len(letter) == 1 else text


def gauge_number(text: str) -> str:
    """The number of "16 GA", "16 gage" or "No. 16"."""
    number = _without(r"gauge|gage|ga\.?|no\.|#", text)
    return number if number.isdecimal() else text


def corrugation_name(text: str) -> str:
    """The name of "68 x 13 mm", '2⅔" × ½"' or "2.67 x 0.5"."""
    sizes = _without(r"inches|inch|in\.?|mm|[\"'′”“’]", text).replace("by", "x")
    return _CORRUGATIONS.get(re.sub(r"(?<![\d.])0(?=\.)", "", sizes), text)


def seam_name(text: str) -> str:
    """The name of "lock seam" or "double rivet"."""
    return _SEAMS.get(squeezed(text), text)


def metal_name(text: str) -> str:
    """The US spelling of "aluminium"."""
    return "aluminum" if squeezed(text) == "aluminium" else text


def _without(words: str, text: str) -> str:
    # A leading minus is no hyphen: "-16" must not become a gauge.
    signed = unicodedata.normalize("NFKC", text).lstrip().startswith("-")
    return text if signed else re.sub(words, "", squeezed(text))
