"""Read numbers and unit names as engineers write them.

pint evaluates a whole string as arithmetic, so that "2 1/2 in" is 1 in and "1,5 m" is 15 m. Here
the number is read apart, and the unit is rewritten in names that mean one thing only.
Every function raises ValueError with a sentence for the user.
"""

import math
import re
import unicodedata

from culvertjoints.errors import quoted

#: The longest text of a value or a unit.
MAX_TEXT_LENGTH = 200

_TO_FULL_WIDTH = ord("０") - ord("0")
_PUNCTUATION = str.maketrans(
    {"−": "-", "–": "-", "′": "'", "’": "'", "″": '"', "”": '"', "⁄": "/", "⋅": "·", "×": "·"}
    | {chr(ord(letter) + _TO_FULL_WIDTH): letter for letter in "0123456789.,-/"}
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")

# A fraction over one of these need not be in its lowest terms.
_USUAL_DENOMINATORS = (4, 8, 10, 12, 16, 32, 64, 100, 1000)
_FRACTION = r"(?:(?P<whole>\d+)(?: |-| - ))?(?P<top>\d+)/(?P<bottom>\d+)(?![\d.,])"
_DECIMAL = r"(?P<digits>\d{1,3}(?: \d{3})+(?:[.,]\d+)?(?!\d)|[.,]?\d[\d.,]*)(?P<power>e[+-]?\d+)?"
_NUMBER = re.compile(
    rf"(?P<sign>[+-]?) ?(?:{_FRACTION}|{_DECIMAL}|(?P<word>nan|infinity|inf)\b)", re.I | re.A
)
_FEET_AND_INCHES = re.compile(
    r"""([+-]?)(\d+) ?(?:ft\.?|feet|foot|')[ -]*(\d[\d./ -]*?) ?(?:in\.?|inch|inches|"|'')""", re.I
)
# The mark for inches is often left off. After a hyphen the number could end a range, so is refused.
_FEET_AND_BARE_INCHES = re.compile(r"([+-]?)(\d+) ?(?:' ?|(?:ft\.?|feet|foot) )(\d[\d./ ]*)", re.I)
_NAME = re.compile(r"((?:[^\W\d]|[°%])+|''|'|\")(?: ?(?:\^|\*\*) ?\(?(-?\d)\)?(?!\d)|(\d)(?!\d))?")

# Looked up in lower case, so that KN, Mpa and PSI are found.
_SPELLINGS = {
    **{name.lower(): name for name in ("kN", "MN", "Pa", "kPa", "MPa", "GPa", "N", "kg", "bar")},
    **{name: name for name in ("mm", "cm", "m", "km", "ft", "lbf", "kip", "psi", "ksi", "rad")},
    **{name: name for name in ("psf", "ksf", "pcf", "kcf", "pci", "plf", "klf")},
    **dict.fromkeys(("'", "feet", "foot"), "ft"),
    **dict.fromkeys(('"', "''", "in", "inch", "inches"), "inch"),
    **dict.fromkeys(("°", "º", "deg", "degree", "degrees"), "degree"),
    **dict.fromkeys(("°c", "degc", "degree_celsius"), "delta_degC"),
    **dict.fromkeys(("°f", "degf", "degree_fahrenheit"), "delta_degF"),
    **dict.fromkeys(("lb", "lbs"), "lb"),
    **dict.fromkeys(("yr", "yrs", "years"), "year"),
    **{
        f"{prefix}{name}": f"{symbol}m"
        for prefix, symbol in (("", ""), ("milli", "m"), ("centi", "c"), ("kilo", "k"))
        for name in ("meters", "metre", "metres")
    },
    **{name: name for name in ("meter", "millimeter", "centimeter", "kilometer", "percent")},
    **{name: name for name in ("tonne", "tonnes", "pound", "pounds", "year", "radian", "radians")},
    "%": "percent",
    "kips": "kip",
    "pli": "(lbf/inch)",
    "knm": "kN*m",
    "mnm": "MN*m",
    "nmm": "N*mm",
    "knmm": "kN*mm",
    "short_ton": "short_ton_force",
}
_EXACT_SPELLINGS = {"Nm": "N*m", "k": "kip"}
_TONS = "could be short_ton (2000 lbf), long_ton (2240 lbf) or tonne (1000 kg): write one of those"
_AMBIGUOUS = {
    **dict.fromkeys(("ton", "tons", "Ton", "Tons", "TON", "TONS"), _TONS),
    **dict.fromkeys(("MT", "Mt", "mT", "mt"), "could be tonnes or meters: write tonne or m"),
    **dict.fromkeys(("mPa", "millipascal"), "means millipascals: write MPa or Pa"),
    **dict.fromkeys(("mN", "mNm", "millinewton"), "means millinewtons: write MN or N"),
    **dict.fromkeys(("Mm", "megameter"), "means megameters: write mm or m"),
}
_US_NAMES = re.compile(
    r"inch|foot|feet|yard|mile|pound|\b(ft|yd|lbf?|kip|[pk]s[if]|[pk]c[fi]|[pk]lf)\b"
)


def is_us(unit: str) -> bool:
    """Return whether a unit, in pint's spelling, is US customary."""
    return _US_NAMES.search(unit) is not None


def split(text: str, implied_unit: str = "") -> tuple[float, str]:
    """Return the number in a text, and its unit in pint's spelling ("" if it has none).

    ``implied_unit`` only decides what a comma means in a text without a unit.

    >>> split("2-1/2 in"), split("1,5 m"), split("3 kip-ft")
    ((2.5, 'inch'), (1.5, 'm'), (3.0, 'kip*ft'))
    """
    text = _tidy(text)
    if both := _FEET_AND_INCHES.fullmatch(text) or _FEET_AND_BARE_INCHES.fullmatch(text):
        inches, rest = split(both[3])
        if rest or inches >= 12:
            raise ValueError("the inches after the feet must be one number below 12")
        return float(both[1] + "1") * (int(both[2]) + inches / 12), "ft"
    number = _NUMBER.match(text)
    if number is None:
        raise ValueError("it does not start with a number")
    unit = spell(text[number.end() :])
    return float(number["sign"] + "1") * _size(number, unit or implied_unit), unit


def is_bare_number(text: str) -> bool:
    """Return whether a text is a number with no unit."""
    return _NUMBER.fullmatch(_tidy(text)) is not None


def spell(unit: str) -> str:
    """Return a unit rewritten in pint's spelling, with no number in it but powers."""
    unit = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), _tidy(unit))
    unit = re.sub(r"(?:^| )per ", "/", unit)
    unit = re.sub(r"\.(?=$|[/)^\d])", "", unit)  # the full stop of "in."
    inverse = re.match(r"1? ?/", unit)
    pieces = ["1/"] if inverse else []
    position = inverse.end() if inverse else 0
    for name in _NAME.finditer(unit, position):
        pieces.append(_operator(unit[position : name.start()], unit))
        power = name[2] or name[3]
        if name[3] and (name[3] in "01" or name[1] in ("'", '"', "''")):
            raise ValueError(f"{quoted(unit)} is not a unit")
        pieces.append(_spell_name(name[1]) + (f"**{power}" if power else ""))
        position = name.end()
    pieces.append(_operator(unit[position:], unit))
    return re.sub(r"(^|[/(])\*|\*(?=$|\))", r"\1", "".join(pieces))


def require_short(text: str) -> None:
    """Refuse a text that is too long to be a value or a name, before any pattern searches it."""
    if len(text) > MAX_TEXT_LENGTH:
        raise ValueError(f"it has {len(text):,} characters, and the limit is {MAX_TEXT_LENGTH}")


def _tidy(text: str) -> str:
    require_short(text)
    text = re.sub("[¼-¾⅐-⅞]", lambda m: " " + unicodedata.normalize("NFKC", m[0]), text)
    return " ".join(text.translate(_PUNCTUATION).split()).replace("- ", "-")


def _spell_name(name: str) -> str:
    if name in _AMBIGUOUS:
        raise ValueError(f"{name!r} {_AMBIGUOUS[name]}")
    return _EXACT_SPELLINGS.get(name) or _SPELLINGS.get(name.lower(), name)


def _operator(between: str, unit: str) -> str:
    parts = re.fullmatch(r"(\)*)(?:(/)|\.?[*·-]?)(\(*)", between.replace(" ", ""))
    if parts is None:
        raise ValueError(f"{quoted(unit)} is not a unit")
    return parts[1] + (parts[2] or ("*" if between else "")) + parts[3]


def _size(number: re.Match[str], unit: str) -> float:
    if number["word"]:
        return float(number["word"])
    if number["top"]:
        top, bottom = float(number["top"]), float(number["bottom"])
        if bottom == 0 or (number["whole"] and top >= bottom):
            raise ValueError(f"{quoted(number[0])} is not a proper fraction")
        if math.gcd(int(top), int(bottom)) > 1 and bottom not in _USUAL_DENOMINATORS:
            raise ValueError(f"{quoted(number[0])} looks like two values, not a fraction")
        return float(number["whole"] or 0) + top / bottom
    return float(_plain_digits(number["digits"].replace(" ", ""), unit) + (number["power"] or ""))


def _plain_digits(digits: str, unit: str) -> str:
    """Return the digits without grouping marks, and with a decimal point."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and not is_us(unit):
        whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
        raise ValueError(f"the comma is ambiguous: write {whole} or {decimal}")
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+,\d+|\d*,\d+", digits):
        return digits.replace(".", "").replace(",", ".")
    if re.fullmatch(r"\d*\.?\d*", digits):
        return digits
    raise ValueError(f"{quoted(digits)} is not a number")
