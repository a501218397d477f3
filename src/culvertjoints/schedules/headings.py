"""A heading taken apart into its name and its unit, and the meanings that these allow."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from culvertjoints.schedules.meanings import (
    ABBREVIATIONS,
    AMBIGUOUS_HEADINGS,
    COVER_NAMES,
    LOAD_KINDS,
    MEANINGS,
    SYNONYMS,
)
from culvertjoints.units import Kind, kinds, text
from culvertjoints.units.conversion import conversion, spelled

_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*(?:\([^()]*\)[^()\[\]{}]*)*)[)\]}]")
#: Units in which only a whole run is measured.
_RUN_UNITS = {"lf": "ft", "linft": "ft", "linearfeet": "ft", "linealfeet": "ft", "lm": "m"}
_KINDS = {kind for kind in MEANINGS.values() if kind and kind.si} | {kinds.AREA}
# pint would take these, like most short words, for some unit.
_NO_UNITS = {"min", "max", "us", "ds", "a", "b", "c", "d", "e", "g", "h", "l", "s", "t", "to", "at"}
#: The words that are units at the end of any heading. To pint, so are "barrels" and "section".
_UNIT_WORDS = re.compile(
    r"[cm]?m|(milli|centi)?met(er|re)s?|in|inch(es)?|ft|f[eo]+t|l[fm]|[km]?n|lbf?s?|kips?|tons?|"
    r"pounds?|[kmg]?pa|[pk](s[if]|c[if]|l[if])|deg(rees?)?|rad(ians?)?|percent",
    re.I,
)

#: Headings of the structures at a pipe's ends, whose cells are seldom about the pipe.
END_STRUCTURES = re.compile(
    r"\b(?:^(?:from|to)|(?:from|to)$|node|manhole|mh|^(?:inlet|outlet)(?: type)?$|end treatment|"
    r"(?:upstream|downstream|us|ds|inlet|outlet|start|end) (?:structure|struct|str)"
    r"|^(?:upstream|downstream)$)\b"
)
#: The words for each end of a run.
ENDS = {
    "upstream": "upstream|upstr|ups|us|up|upper|inlet|start|begin|from",
    "downstream": "downstream|dnstream|dnstr|dwn|ds|dn|down|lower|outlet|end|stop|to",
}
_MAX_NAME_LENGTH = 60
_PLACE = "(?:structure|struct|str|manhole|mh|node|pipe|end|at|of)*"
_LEVEL = "(?:elevation|elev|el|level|lvl)"
#: What is measured at each end of a run, in headings without their spaces.
_AT_AN_END = {
    "ground": rf"{_LEVEL}?(?:rim|ground(?:surface)?|grnd|gnd|gl|grate|lid|finishedgrade|fg"
    rf"|(?:ground|grnd|gnd)rim|topof(?:grate|casting|cover|rim))|(?:cover|surface){_LEVEL}",
    "invert": rf"{_LEVEL}?(?:invert|inv|ie|il|flowline|fl)",
    "cover": "|".join(["cvr", *re.sub(r"[ *]", "", COVER_NAMES).split(",")]),
}


class Heading(NamedTuple):
    """A heading's name in lower-case words, and the text that stands where its unit would."""

    name: str
    unit: str = ""


def words_of(heading: str) -> str:
    """Return text as lower-case words with single spaces. "I.D." and "U/S" are one word each."""
    plain = re.sub(r"\b(\w)[./](?=\w\b)", r"\1", unicodedata.normalize("NFKC", heading))
    return " ".join(re.findall(r"[^\W_]+", plain.lower().replace("mat'l", "matl")))


@lru_cache(maxsize=4096)
def spaced(heading: str) -> str:
    """Return a heading as words, with "RimElev" taken apart."""
    return words_of(re.sub("(?<=[a-z])(?=[A-Z])", " ", heading))


def key_of(name: str) -> str:
    """Return the key by which a name is looked up, with its abbreviations written out."""
    key = "".join(ABBREVIATIONS.get(word, word) for word in words_of(name).split())
    # Inventories run words together, as in MINCOVER and PipeDia.
    return key.replace("minimum", "min").replace("maximum", "max").replace("diameter", "dia")


def _index() -> dict[str, list[tuple[str, bool]]]:
    index: dict[str, list[tuple[str, bool]]] = {}
    for meaning in MEANINGS:
        for name in (meaning, *SYNONYMS.get(meaning, "").split(",")):
            if name:
                for key in {key_of(name), words_of(name).replace(" ", "")}:
                    index.setdefault(key, []).append((meaning, name.endswith("*")))
    return index


_INDEX = _index()
_OWN = {meaning.replace("_", ""): meaning for meaning in MEANINGS}
AMBIGUOUS = {
    key_of(name): doubt for doubt in AMBIGUOUS_HEADINGS for name in doubt.headings.split(",")
}


def _at_each_end() -> dict[str, re.Pattern[str]]:
    patterns = {}
    for what, names in _AT_AN_END.items():
        filler = _PLACE if what == "cover" else f"{_PLACE}{_LEVEL}?{_PLACE}"
        for end, words in ENDS.items():
            orders = (f"(?:{words}){_PLACE}(?:{names})", f"(?:{names}){filler}(?:{words})")
            patterns[f"{end}_{what}"] = re.compile(f"(?:pipe)?(?:{'|'.join(orders)}){filler}")
    return patterns


_END_PATTERNS = _at_each_end()


def _listed(name: str) -> list[tuple[str, bool]]:
    """Return a name's meanings, each with whether it counts only with a unit."""
    if listed := _INDEX.get(key_of(name)):
        return listed
    letters = words_of(name).replace(" ", "")
    if len(letters) > _MAX_NAME_LENGTH:
        return []
    return [(meaning, False) for meaning, end in _END_PATTERNS.items() if end.fullmatch(letters)]


def own_name(name: str) -> str | None:
    """Return the meaning that a name spells in this library's own terms, if it does."""
    return _OWN.get(name.replace(" ", ""))


def meanings_of(name: str, unit: str) -> list[str]:
    """Return everything that a name may mean with a unit, which may be empty."""
    listed = _listed(name)
    fitting = [meaning for meaning, _ in listed if unit and fits(unit, MEANINGS[meaning])]
    if fitting or (own := own_name(name)) is not None:
        return list(dict.fromkeys(fitting or [own or ""]))
    if any(fits(unit, kind) for kind in LOAD_KINDS):
        return []
    # Words may have a unit beside them, as a corrugation does; a number must not have a wrong one.
    plain = (meaning for meaning, starred in listed if not starred)
    return list(dict.fromkeys(m for m in plain if not (MEANINGS[m] and as_unit(unit))))


@lru_cache(maxsize=4096)
def fits(unit: str, kind: Kind | None) -> bool:
    """Return whether a unit can measure a kind of quantity."""
    try:
        return kind is not None and bool(spelled(unit) and conversion(spelled(unit), kind))
    except ValueError:
        return False


@lru_cache(maxsize=4096)
def as_unit(cell: str) -> str:
    """Return the unit that a text names, perhaps in brackets or capitals, or ""."""
    unit = cell.strip().removeprefix("'") or cell.strip()
    unit = whole[1].strip() if (whole := _BRACKETS.fullmatch(unit[:40])) else unit
    if not 0 < len(unit) <= 30 or unit.lower().strip(".") in _NO_UNITS:
        return ""
    if is_run_unit(unit):
        return _RUN_UNITS[words_of(unit).replace(" ", "")]
    for spelling in (unit, unit.lower()):
        if any(fits(spelling, kind) for kind in _KINDS):
            return spelling
    return ""


def unit_at_end(heading: str) -> str:
    """Return the unit in a heading's brackets or at its end, even if its name is unknown."""
    start, _, last = heading.replace("_", " ").replace(",", " ").rpartition(" ")
    is_unit = start and (not last.isalpha() or _UNIT_WORDS.fullmatch(last)) and as_unit(last)
    return split_heading(heading).unit or (last if is_unit else "")


def is_run_unit(unit: str) -> bool:
    """Return whether a unit is one that only a whole run is measured in, such as linear feet."""
    return words_of(unit).replace(" ", "") in _RUN_UNITS


@lru_cache(maxsize=4096)
def split_heading(heading: str) -> Heading:
    """The name in a heading, and its unit: in brackets, or at the end of a known name.

    >>> split_heading(" Inside Diameter [in]"), split_heading("Cover (max.), ft")
    (Heading(name='inside diameter', unit='in'), Heading(name='cover max', unit='ft'))
    """
    plain = " ".join(unicodedata.normalize("NFKC", heading).split())
    inside = [part.strip() for part in _BRACKETS.findall(plain)]
    unit = next((part for part in inside if as_unit(part)), "")
    named = _BRACKETS.sub(lambda part: " " if part[1].strip() == unit else f" {part[1]} ", plain)
    if not unit and not _is_known(named):
        for gap in re.finditer(r"[\s,_/:-]+|(?<=[a-z])(?=[A-Z\"'%])", named):
            start, end = named[: gap.start()], named[gap.end() :].strip()
            if _is_known(start) and as_unit(end.removeprefix("in ")):
                return Heading(words_of(start), end.removeprefix("in "))
    if not _is_known(named) and _is_known(bare := _BRACKETS.sub(" ", plain)):
        if unit:
            # Words in other brackets belong to the name, as in "Cover (design) (ft)".
            reordered = " ".join([*(part for part in inside if part != unit), bare])
            return Heading(words_of(reordered if _is_known(reordered) else named), unit)
        # What is in the brackets is no unit that is known, so a bare number will be refused.
        return Heading(words_of(bare), " ".join(part for part in inside if part != "-"))
    return Heading(words_of(named), unit)


def _is_known(name: str) -> bool:
    return bool(_listed(name)) or key_of(name) in AMBIGUOUS


def is_heading(cell: str) -> bool:
    """Return whether a cell is a heading that may have a meaning."""
    short = 0 < len(cell) <= text.MAX_TEXT_LENGTH and not cell[0].isdigit()
    return short and _names_something(cell)


@lru_cache(maxsize=4096)
def _names_something(cell: str) -> bool:
    name, unit = split_heading(cell)
    return any(unit or not starred for _, starred in _listed(name))
