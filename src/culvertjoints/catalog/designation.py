"""Standard pipe from its designation on a drawing. No word is passed over unread.

Each material says which words name it, and reads its own keywords. This module reads what all
share, such as the size, and refuses any word that is left.
"""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.materials import MATERIALS, PipeMaterial
from culvertjoints.materials.words import PAIR, START, UNIT, whole
from culvertjoints.units import kinds, to_si

#: The most characters in a designation.
MAX_CHARACTERS = 200
#: The words for shapes that are not round.
SHAPES = {
    "elliptical pipe": r"elliptical|ellipse|ellip|oval|[hv]?e-?rcp|rcp-?[hv]e|rcep|rc[hv]ep",
    "an arch": r"pipe[ -]?arch|arch|cmpa|cspa|capa|rcpa|rcap|cmap|squash(?:ed)?",
}
#: What no procedure covers, by the name that a refusal gives it.
NOT_COVERED = {
    "an open-bottom arch or a bridge": r"open[ -]bottom(?:ed)?|bottomless|three[ -]sided|bridge",
    "a box culvert": r"box|rcbc?|cbc|rectangular",
    "an underpass of its own shape": r"cattle pass",
    "structural plate": r"(?:structural |multi-?)?plate|ssp|sspp|spcsp",
    "iron pipe": r"ductile|iron|dip|cip",
    "cut along its length": r"slotted|split|half[ -]round",
    "a pipe that is pulled into place": r"directional(?:ly)?[ -]drill(?:ed)?|hdd",
    "fiberglass pipe": r"fiberglass|frp|grp",
    "pressure pipe": r"c-?90[05]|pccp|sch(?:edule)?\.? ?[48]0|force ?main|water ?main",
}
#: Words that change nothing in any material.
_FILLER = (
    r"pipes?|culverts?|round|circular|diameter|diam|dia|nominal|id|storm|sewer|drain|"
    r"thick(?:ness)?|thk|gasketed|with|sanitary|service|astm|aashto"
)
_MEASURE = rf"{START}(?P<number>\d*\.?\d+)[ -]?(?P<unit>{UNIT})"
_FEET_AND_INCHES = rf"{START}(\d\d?)'[ -]?(1[01]|\d)\""
_METRIC_SIZE = r"\bdn[ -]?(\d+)(?: ?mm)?"
_BARE_THICKNESS = rf"{START}0?\.\d{{3,4}}(?!\d)"
#: How much pipe there is, and how many barrels lie side by side. Neither changes the pipe.
_QUANTITY = rf"{START}\d[\d,]*(?:\.\d+)? ?(?:lf|lin\.? ?ft\.?|linear feet)(?![a-z])(?: of| -)? ?"
_BARRELS = rf"^(?:[1-9] ?(?:-|@ ?)|(?:twin|double|triple) )(?=\d\d+ ?(?:{UNIT}))"
_EXAMPLES = "such as '36 in RCP class III', '48 in CSP 16 ga' or '8 in PVC SDR 35'"
_MARKS = str.maketrans(
    {"′": "'", "’": "'", "”": '"', "“": '"', "⁄": "/", "×": "x", "ø": " ", "⌀": " ", "φ": " "}
    | dict.fromkeys("−–—‐", "-")
    | dict.fromkeys("_;:()[]", " ")
)
#: A length under this many meters is a wall's thickness, and any other is a diameter.
_THICKEST = 0.05


class NotCoveredError(InputError):
    """A designation names a shape or a material for which the library has no method."""


class NoMaterialError(InputError):
    """A designation names no material of the catalog, or more than one."""


class UnknownWordError(InputError):
    """A designation has a ``word`` that cannot be placed."""

    word = ""


class Designation(NamedTuple):
    """A key of ``materials.MATERIALS``, and the values that were given for its standard pipe."""

    material: str
    values: Mapping[str, Any]

    @property
    def names_a_shape(self) -> bool:
        """Whether it names an ellipse or an arch."""
        return not self.values.keys().isdisjoint(("shape", "ellipse", "steel_arch"))

    def with_values(self, **values: Any) -> "Designation":
        """Return the designation with more values, such as a ``diameter`` from another column."""
        merged = dict(self.values)
        for name, value in values.items():
            _put(merged, name, value)
        return self._replace(values=merged)

    def with_grade(self, grade: str) -> "Designation":
        """Return the designation with a class, gauge or SDR, which may be bare, as "3" is."""
        material = MATERIALS[self.material]
        if material.grading and re.fullmatch(r"\s*\d\d?(\.\d)?\s*", grade):
            grade = f"{material.grading.word} {grade.strip().removesuffix('.0')}"
        return self.with_values(**_Text(grade).read_as(material).values)

    def pipe(self) -> Any:
        """Return the standard pipe."""
        material = MATERIALS[self.material]
        if strays := sorted(self.values.keys() - material.designation_keys()):
            raise InputError(strays[0], _misfit(strays[0], self.values[strays[0]], material))
        if self.values.keys().isdisjoint(("diameter", "span", "dimensions")):
            raise InputError("diameter", f"the pipe has no size. Write a designation {_EXAMPLES}")
        return material.from_designation(self.values)


@public
def standard_pipe(designation: str) -> Any:
    """Return the standard pipe that a drawing names.

    The pipe's ``assumed`` lists the fields that the designation left open. A metric size names
    the inch size at 25 mm to the inch, and gives that pipe in millimeters.

    Parameters
    ----------
    designation : str
        The pipe as a drawing writes it, in at most 200 characters.

    Returns
    -------
    RigidPipe, CorrugatedMetalPipe or ThermoplasticPipe
        The pipe. ``dataclasses.replace`` changes any of its values.

    Examples
    --------
    >>> standard_pipe('36" R.C.P. CL III').outside_diameter.m_as("in")
    44.0
    >>> pipe = standard_pipe("1200 mm CMP 68 x 13 2.0 mm")
    >>> pipe.corrugation, pipe.gauge, pipe.assumed
    ('2-2/3 x 1/2', 14, ('inside_diameter', 'seam', 'metal'))
    """
    _require_text(designation)
    return _pipe(designation)


def read_pipe(pipe: Any) -> Any:
    """Return a procedure's argument ``pipe`` as it is, or the standard pipe that it names."""
    if not isinstance(pipe, str):
        return pipe
    try:
        return standard_pipe(pipe)
    except InputError as error:
        error.field = "pipe"
        raise


@lru_cache(maxsize=4096)
def _pipe(designation: str) -> Any:
    return parse(designation).pipe()


def parse(*cells: str) -> Designation:
    """Return what a designation says, or what its cells say in any order.

    It must name a material, and may leave out all else. No pipe is built, so a size that is not
    made is not yet refused.
    """
    for cell in cells:
        _require_text(cell)
    text = _Text(" ".join(cells))
    text.refuse_what_is_not_covered()
    named = text.materials()
    if not named:
        problem = f"names no material that the catalog has. Write a designation {_EXAMPLES}"
        raise NoMaterialError("designation", f"{text.given!r}: {problem}")
    errors = []
    for material in named:
        try:
            return _Text(text.given).read_as(material)
        except InputError as error:
            errors.append(error)
    if len(named) > 1 and all(isinstance(error, UnknownWordError) for error in errors):
        if not text.read_together(named):
            problem = f"names more than one material. Write a designation {_EXAMPLES}"
            raise NoMaterialError("designation", f"{text.given!r}: {problem}")
        raise text.unknown_word()
    raise errors[0]


def material_named(text: object) -> str | None:
    """Return the key of the material that any text names, or None. It refuses nothing.

    A shape or a material that is not covered gives "other", and so do two materials at once.
    """
    if not isinstance(text, str) or len(text) > MAX_CHARACTERS:
        return None
    try:
        return parse(text).material
    except NotCoveredError:
        return "other"
    except NoMaterialError:
        return "other" if _Text(text).materials() else None
    except InputError:
        return _Text(text).materials()[0].key


class _Text:
    """A designation, from which each part is taken as it is understood."""

    def __init__(self, given: str) -> None:
        _require_text(given)
        self.given = given
        self.values: dict[str, Any] = {}
        text = re.sub("[¼-¾⅐-⅞]", r" \g<0>", given)
        text = unicodedata.normalize("NFKC", text).lower().translate(_MARKS).replace("''", '"')
        text = re.sub(r"(?<![a-z])(?:[a-z]\.)+[a-z]\b\.?", _without_stops, text)
        text = re.sub(r"(?<![\d.,/])([1-9])[, ](\d{3} ?mm)", _thousands, text)
        text = re.sub(r"(?<![\d.,/])(\d),(\d\d? ?mm?\b)", r"\1.\2", text)
        text = " ".join(text.split()).replace("- ", "-")
        self.rest = re.sub(_BARRELS, "", re.sub(_QUANTITY, "", text))

    def find(self, words: str) -> re.Match[str] | None:
        return re.search(whole(words), self.rest, re.ASCII)

    def take(self, pattern: str) -> list[re.Match[str]]:
        found = list(re.finditer(pattern, self.rest, re.ASCII))
        if found:
            self.rest = re.sub(pattern, " | ", self.rest, flags=re.ASCII)
        return found

    def refuse_what_is_not_covered(self) -> None:
        for name, words in NOT_COVERED.items():
            if found := self.find(words):
                problem = f"{found[0].upper()} is {name}, which is not covered by any method here"
                raise NotCoveredError("designation", f"{self.given!r}: {problem}")

    def materials(self) -> list[type[PipeMaterial[Any]]]:
        """Return the materials that the text names, the latest and most specific first."""
        return [
            material
            for material in reversed(MATERIALS.values())
            if any(all(map(self.find, parts)) for parts in material.names)
        ]

    def read_as(self, material: type[PipeMaterial[Any]]) -> Designation:
        """Read the whole text as a pipe of one material."""
        self._take_words_of(material)
        self._take_shared()
        if self._left():
            self._refuse_keywords_of_others(material)
            raise self.unknown_word()
        return Designation(material.key, self.values)

    def read_together(self, materials: list[type[PipeMaterial[Any]]]) -> bool:
        """Take the words of several materials, and return whether any word is still left."""
        for material in materials:
            self._take_words_of(material)
        self._take_shared()
        return bool(self._left())

    def unknown_word(self) -> UnknownWordError:
        word = self._left()
        hint = "it is not a known word for this pipe"
        if re.fullmatch(r"\d+-?d|d-?\d+", word):
            hint = "it is no D-load of concrete pipe in lbf/ft/ft. Name the class, or set d_load"
        elif word[0].isdigit():
            hint = "a size needs its unit, and a class or gauge its word"
        problem = f"cannot place {word!r}: {hint}. Write a designation {_EXAMPLES}"
        error = UnknownWordError("designation", f"{self.given!r}: {problem}")
        error.word = word
        return error

    def _left(self) -> str:
        left = re.search(r"[^ ,./|-][^ ,|]*", self.rest)
        return left[0] if left else ""

    def _take_words_of(self, material: type[PipeMaterial[Any]]) -> None:
        self._take_keywords(material)
        for words in filter(None, (material.synonyms, *(parts[0] for parts in material.names))):
            self.take(whole(words))

    def _take_keywords(self, material: type[PipeMaterial[Any]]) -> None:
        for keyword in material.keywords:
            for found in re.finditer(keyword.pattern, self.rest, re.ASCII):
                if (value := keyword.read(found[found.lastindex or 0])) is not None:
                    _put(self.values, keyword.name, value)
                    blank = "|".center(len(found[0]))
                    self.rest = self.rest[: found.start()] + blank + self.rest[found.end() :]

    def _refuse_keywords_of_others(self, material: type[PipeMaterial[Any]]) -> None:
        for other in MATERIALS.values():
            text = _Text(self.rest[:MAX_CHARACTERS])
            text._take_keywords(other)
            if other.grading and (value := text.values.get(other.grading.keyword)):
                problem = _misfit(other.grading.keyword, value, material)
                raise InputError("designation", f"{self.given!r}: {problem}")

    def _take_shared(self) -> None:
        if re.match(r"-[\d.]", self.rest):
            raise InputError("designation", f"{self.given!r}: a size cannot be negative")
        self.take(whole(_FILLER))
        for pair in self.take(PAIR):
            _put(self.values, "dimensions", pair[0].strip())
        for size in self.take(_METRIC_SIZE):
            _put(self.values, "diameter", f"{size[1]} mm")
        for size in self.take(_FEET_AND_INCHES):
            _put(self.values, "diameter", f"{12 * int(size[1]) + int(size[2])} in")
        for found in self.take(_MEASURE):
            unit = {"m": found["unit"], "f": "ft", "'": "ft"}.get(found["unit"][0], "in")
            measure = f"{found['number']} {unit}"
            is_wall = to_si(measure, kinds.SIZE, "designation") < _THICKEST
            _put(self.values, "thickness" if is_wall else "diameter", measure)
        for found in self.take(_BARE_THICKNESS):
            _put(self.values, "thickness", f"{found[0]} in")


def _put(values: dict[str, Any], name: str, value: Any) -> None:
    if (before := values.setdefault(name, value)) != value:
        raise InputError("designation", f"gives its {name} twice, as {before} and as {value}")


def _misfit(name: str, value: Any, material: type[PipeMaterial[Any]]) -> str:
    return f"{name.removeprefix('pipe_')} {value} does not go with {material.words} pipe"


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
