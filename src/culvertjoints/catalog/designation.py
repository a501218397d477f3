"""Standard pipe from its designation on a drawing. No word is passed over unread."""

import dataclasses
import inspect
import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.catalog import tables, words
from culvertjoints.catalog.makers import MAKERS
from culvertjoints.errors import InputError
from culvertjoints.inputs import gauges, spellings
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.ring.tables import CLASS_D_LOADS
from culvertjoints.units import kinds, to_si

#: The most characters in a designation.
MAX_CHARACTERS = 200
_EXAMPLES = "such as '36 in RCP class III', '48 in CSP 16 ga' or '8 in PVC SDR 35'"
_MARKS = str.maketrans(
    {"′": "'", "’": "'", "”": '"', "“": '"', "⁄": "/", "×": "x", "ø": " ", "⌀": " ", "φ": " "}
    | dict.fromkeys("−–—‐", "-")
    | dict.fromkeys("_;:()[]", " ")
)
#: No sheet is this thick, in m, and no pipe this small.
_THICKEST = 0.012


class Designation(NamedTuple):
    """A key of ``MAKERS``, that maker's keywords, and the fields that the text left in doubt."""

    material: str
    keywords: dict[str, Any]
    assumed: tuple[str, ...]


def standard_pipe(designation: str) -> Pipe:
    """The standard pipe that a drawing names, in at most 200 characters.

    The pipe's ``assumed`` lists the fields that the designation left open. A metric size names
    the inch size at 25 mm to the inch, and gives that pipe in millimeters.

    >>> standard_pipe('36" R.C.P. CL III').outside_diameter.m_as("in")
    44.0
    >>> pipe = standard_pipe("1200 mm CMP 68 x 13 2.0 mm")
    >>> pipe.corrugation, pipe.gauge, pipe.assumed
    ('2-2/3 x 1/2', 14, ('inside_diameter', 'seam', 'metal'))
    """
    _require_text(designation)
    return _pipe(designation)


@lru_cache(maxsize=4096)
def _pipe(designation: str) -> Pipe:
    material, keywords, assumed = parse(designation)
    pipe = MAKERS[material](**keywords)
    return dataclasses.replace(pipe, assumed=pipe.assumed + assumed) if assumed else pipe


def parse(*cells: str) -> Designation:
    """What a designation, or its cells in any order, asks of the catalog. No pipe is built, so a
    size that is not made is not yet refused."""
    for cell in cells:
        _require_text(cell)
    text = _Text(" ".join(cells))
    for names, why in ((words.SHAPES, _ROUND_ONLY), (words.OTHER_PIPE, _NOT_LISTED)):
        for name, pattern in names.items():
            if found := text.take_words(pattern):
                raise text.refusal(f"{found[0][0].upper()} is {name}, {why}")
    named = text.take_materials()
    _take_corrugation(text)
    _take_keywords(text)
    text.take_words(words.FILLER)
    riveted = bool(text.take_words(words.RIVETED))
    _take_measures(text)
    if left := re.search(r"[^ ,./|-][^ ,|]*", text.rest):
        number = "a size needs its unit, and a class or gauge its word"
        hint = number if left[0][0].isdigit() else "it is not a known word"
        if re.fullmatch(r"\d+-?d|d-?\d+", left[0]):
            hint = "it is not the D-load of a class in lbf/ft/ft. Name the class, or set d_load"
        raise text.refusal(f"cannot place {left[0]!r}: {hint}. Write a designation {_EXAMPLES}")

    keywords = text.keywords
    material = _material(named, bool({"gauge", "corrugation", "thickness"} & set(keywords)))
    if material is None or material == "other":
        problem = "names no material that the catalog has"
        raise text.refusal(f"{problem}, or more than one. Write a designation {_EXAMPLES}")
    if "diameter" not in keywords:
        raise text.refusal(f"has no size. Write a designation {_EXAMPLES}")
    assumed = ["metal"] if material == "corrugated_steel" and not named & {"csp", "steel"} else []
    if riveted and keywords.get("seam") == "helical":
        raise text.refusal("gives two seams")
    if riveted and "seam" not in keywords:
        keywords["seam"] = "single riveted"  # the weaker
        assumed.append("seam")
    if "thickness" in keywords and material.startswith("corrugated_"):
        text.put("gauge", _gauge(text, material.removeprefix("corrugated_")))
    if strays := sorted(keywords.keys() - _parameters(material)):
        stray = f"{strays[0].removeprefix('pipe_')} {keywords[strays[0]]}"
        raise text.refusal(f"{stray} does not go with {material.replace('_', ' ')} pipe")
    return Designation(material, keywords, tuple(assumed))


def material_of(text: object) -> str | None:
    """The key of ``MAKERS`` that any text names; "other" for a shape or a material that the
    catalog lacks; or None. It refuses nothing."""
    if not isinstance(text, str) or len(text) > MAX_CHARACTERS:
        return None
    read = _Text(text)
    if any(map(read.take_words, (*words.SHAPES.values(), *words.OTHER_PIPE.values()))):
        return "other"
    return _material(read.take_materials(), has_sheet=True)


_ROUND_ONLY = "which is not covered: the methods are for round pipe"
_NOT_LISTED = "which is not in the catalog: give the pipe by its dimensions"


class _Text:
    """A designation, from which each part is taken as it is understood."""

    def __init__(self, given: str) -> None:
        _require_text(given)
        self.given = given
        self.keywords: dict[str, Any] = {}
        text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", given)
        text = unicodedata.normalize("NFKC", text).lower().translate(_MARKS).replace("''", '"')
        text = re.sub(r"(?<![a-z])(?:[a-z]\.)+[a-z]\b\.?", _without_stops, text)
        text = re.sub(r"(?<![\d.,/])([1-9])[, ](\d{3} ?mm)", _thousands, text)
        text = re.sub(r"(?<![\d.,/])(\d),(\d\d? ?mm?\b)", r"\1.\2", text)
        self.rest = " ".join(text.split()).replace("- ", "-")

    def take(self, pattern: str) -> list[re.Match[str]]:
        found = list(re.finditer(pattern, self.rest, re.ASCII))
        if found:
            self.rest = re.sub(pattern, " | ", self.rest, flags=re.ASCII)
        return found

    def take_words(self, pattern: str) -> list[re.Match[str]]:
        return self.take(rf"(?<![a-z])(?:{pattern})(?![a-z])")

    def take_materials(self) -> set[str]:
        return {name for name, pattern in words.MATERIALS.items() if self.take_words(pattern)}

    def put(self, keyword: str, value: Any) -> None:
        if (before := self.keywords.setdefault(keyword, value)) != value:
            raise self.refusal(f"gives its {keyword} twice, as {before} and as {value}")

    def refusal(self, problem: str) -> InputError:
        return InputError("designation", f"{self.given!r}: {problem}")


def _without_stops(letters: re.Match[str]) -> str:
    return letters[0].replace(".", "") + " "


def _thousands(size: re.Match[str]) -> str:
    """Join "1 200 mm", but not the class and the size in "class 3 600 mm"."""
    after_keyword = re.search(r"(class|cl|ga|gauge|gage|x)[ .-]*$", size.string[: size.start()])
    return size[0] if after_keyword else size[1] + size[2]


def _require_text(text: object) -> None:
    if not isinstance(text, str):
        raise InputError("designation", f"must be text, {_EXAMPLES}; got {type(text).__name__}")
    if len(text) > MAX_CHARACTERS:
        problem = f"may have at most {MAX_CHARACTERS} characters; got {len(text):,}"
        raise InputError("designation", problem)


def _take_corrugation(text: _Text) -> None:
    for pair in text.take(words.PAIR):
        name = spellings.corrugation_name(pair[0])
        if name not in spellings.CORRUGATIONS:
            raise text.refusal(
                f"{pair[0]} is no standard corrugation. As a span and a rise it is an elliptical "
                f"pipe, an arch or a box, {_ROUND_ONLY}"
            )
        text.put("corrugation", name)


def _take_keywords(text: _Text) -> None:
    for keyword, pattern in words.KEYWORDS:
        for found in text.take(pattern):
            value = found[found.lastindex or 0]
            if keyword == "stiffness":
                ratios = {str(psi): sdr for sdr, psi in tables.PVC_STIFFNESS.items()}
                text.put("sdr", ratios[value])
            elif keyword == "d_load":
                classes = {str(load): name for name, load in CLASS_D_LOADS.items()}
                text.put("pipe_class", classes[value])
            elif keyword in ("gauge", "sdr"):
                text.put(keyword, int(value) if value.isdigit() else float(value))
            elif keyword == "seam":
                text.put(keyword, spellings.seam_name(value).replace("-", " "))
            else:
                text.put(keyword, spellings.class_numeral(value).upper())


def _take_measures(text: _Text) -> None:
    if re.match(r"-[\d.]", text.rest):
        raise text.refusal("a size cannot be negative")
    for size in text.take(words.METRIC_SIZE):
        text.put("diameter", f"{size[1]} mm")
    for size in text.take(words.FEET_AND_INCHES):
        text.put("diameter", f"{12 * int(size[1]) + int(size[2])} in")
    for found in text.take(words.MEASURE):
        unit = {"m": found["unit"], "f": "ft", "'": "ft"}.get(found["unit"][0], "in")
        measure = f"{found['number']} {unit}"
        is_sheet = to_si(measure, kinds.SIZE, "designation") < _THICKEST
        text.put("thickness" if is_sheet else "diameter", measure)
    for found in text.take(words.BARE_THICKNESS):
        text.put("thickness", f"{found[0]} in")


def _material(named: set[str], has_sheet: bool) -> str | None:
    """The material that some words name together. A plain "steel" may be a smooth casing, so it
    needs a word or a number that only corrugated pipe has."""
    materials = named & MAKERS.keys()
    if named & {"cmp", "csp", "cap", "metal", "steel", "aluminum"}:
        if not (has_sheet or named & {"cmp", "csp", "cap", "corrugated"}):
            return "other"
        if named & {"cap", "aluminum"}:
            materials.add("corrugated_aluminum")
        if named & {"csp", "steel"} or not named & {"cap", "aluminum"}:
            materials.add("corrugated_steel")
    if len(materials) > 1 or ("corrugated" in named and materials & {"pvc", "concrete"}):
        return "other"
    return materials.pop() if materials else None


def _gauge(text: _Text, metal: str) -> int:
    thickness = text.keywords.pop("thickness")
    gauge = gauges.gauge_of_sheet(metal, to_si(thickness, kinds.SIZE, "designation"))
    if np.isnan(gauge):
        sheets = gauges.SHEETS[metal]
        made = [figures[-1] for figures in sheets.metric] if "m" in thickness else sheets.specified
        listed = f"{', '.join(map(str, made))} {'mm' if 'm' in thickness else 'in'}"
        raise text.refusal(f"{thickness} is no standard sheet of {metal}; those are {listed}")
    return int(gauge)


@cache
def _parameters(material: str) -> frozenset[str]:
    return frozenset(inspect.signature(MAKERS[material]).parameters)
