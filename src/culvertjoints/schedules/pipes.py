"""The pipe that a row describes: one of the user's own by its dimensions, or a standard one."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from culvertjoints.cases.errors import MissingValueError
from culvertjoints.cases.names import SYNONYMS, type_name
from culvertjoints.catalog import designation
from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.arguments import squeezed
from culvertjoints.inputs.base import Input, read_field
from culvertjoints.inputs.pipes import (
    CorrugatedMetalPipe,
    RigidPipe,
    ThermoplasticPipe,
)
from culvertjoints.materials import pipe_types
from culvertjoints.schedules import cells
from culvertjoints.schedules.cells import Measure
from culvertjoints.schedules.headings import as_unit, words_of
from culvertjoints.schedules.meanings import FIELDS, PIPE_WORDS, ROUND
from culvertjoints.units import is_quantity
from culvertjoints.units.constants import INCH
from culvertjoints.units.conversion import unpack
from culvertjoints.units.text import is_us

material_of = lru_cache(maxsize=4096)(designation.material_named)

#: Every meaning that bears on which pipe a row has.
PIPE_COLUMNS = tuple(
    dict.fromkeys([*PIPE_WORDS, "span", "rise", *(n for n in FIELDS if FIELDS[n].part == "pipe")])
)
_CLASSES: dict[str, type[Input]] = {squeezed(type_name(cls)): cls for cls in pipe_types()}
_CLASSES |= {word: _CLASSES[squeezed(name)] for word, name in SYNONYMS.items()}
_STRENGTHS = ("strength", "pipe_class", "gauge")
#: Any of these settles how strong a pipe is, so that a value for all rows must not.
_SETTLING = {*_STRENGTHS, "thickness", "sdr", "d_load", "bearing_strength"}
#: Each of these sets of fields makes a pipe that needs no catalog.
_WHOLE: dict[type[Input], list[set[str]]] = {
    RigidPipe: [{"outside_diameter", "length"}],
    CorrugatedMetalPipe: [
        {"corrugation", "thickness"},
        {"corrugation", "gauge"},
        {"outside_diameter", "flexural_rigidity"},
    ],
    ThermoplasticPipe: [{"outside_diameter"}],
}
_GRADED = re.compile(r"\b(cl|class|[iv]+|sdr)\b|\d ?ga", re.I)
_SAYS_ROUND = re.compile(r"r\.?c\.?c?\.?p|pipe|round|circ", re.I)
_WHY = "is not covered: the methods are for round pipe"
_CHOSEN = "The row gives no {}, so the lightest that passes is checked: specify it."
_NAMING = ("pipe", "type", "material")
_D_LOAD = re.compile(r"(\d{2,4}) ?-?d(?:[ -]?load)?|d(?:[ -]?load)?[ -]?(\d{2,4})", re.I)
#: How far a schedule's own figure may be from the catalog's, and still be that one rounded.
_ROUNDED = 0.02


class RowPipe(NamedTuple):
    """A pipe's class and fields, and whether the check is to choose its class or gauge.

    ``passed_over`` names the values for all rows that it does not take.
    """

    cls: type[Input]
    fields: tuple[tuple[str, Any], ...]
    chooses: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    passed_over: tuple[str, ...]


def names_pipe(cell: str) -> bool:
    """Whether a cell names a material, a shape or one of our types of pipe."""
    return bool(material_of(cell)) or squeezed(cell[:40]) in _CLASSES


def is_designation(cell: str) -> bool:
    """Whether the catalog can place every word of a cell."""
    try:
        return bool(designation.parse(cell))
    except InputError:
        return False


def read_size(cell: str, unit: str, mark: str) -> Measure | str:
    """A diameter; or the words of a size that says more, such as "19 x 30" or "24 RCP"."""
    if (
        re.match(r"(?i)dn|[øφ⌀]", cell)
        or re.search(r"(?i)\d\W* ?[x×] ?\d|dia", cell)
        or material_of(cell)
    ):
        bare = re.match(r"(?i)[øφ⌀]? ?[\d.]+(?: ?[x×] ?[\d.]+)?(?=$| (?!in|mm|m\b|ft|x|×))", cell)
        return f"{bare[0]} {as_unit(unit)}{cell[bare.end() :]}" if bare else str(cell)
    return cells.length(cell, unit, mark)


@lru_cache(maxsize=4096)
def pipe_of(given: tuple[tuple[str, Any, bool], ...], lenient: tuple[str, ...]) -> RowPipe:
    """Return the pipe for some values, each with its meaning and whether it is the row's own.

    A value for all rows is passed over where it does not fit. A ``lenient`` one draws a warning.
    """
    return _Reading(given, lenient).pipe()


class _Reading:
    """Takes each value out of ``left`` as it is used."""

    def __init__(self, given: tuple[tuple[str, Any, bool], ...], lenient: tuple[str, ...]) -> None:
        self.left = {name: value for name, value, _ in given}
        self.own = {name for name, _, is_own in given if is_own}
        self.lenient = lenient
        self.warnings: list[str] = []
        named = [value for name, value, is_own in given if is_own and name in _NAMING]
        passed_over = {*_NAMING} if any(map(material_of, named)) else set()
        if self.own & _SETTLING or any(_GRADED.search(words) for words in named):
            passed_over |= _SETTLING
        self.passed_over = [name for name in self.left if name in passed_over - self.own]
        for name in self.passed_over:
            del self.left[name]

    def pipe(self) -> RowPipe:
        across: dict[str, Measure] = {n: self.left[n] for n in ("span", "rise") if n in self.left}
        named = " ".join(self.left.get(name, "") for name in _NAMING)
        says_round = "shape" in self.left or _SAYS_ROUND.search(named)
        self._require_round(across)
        cls = _CLASSES.get(squeezed(self.left.get("type", "")))
        if cls and self._is_whole(cls):
            fields = self._own_pipe(cls)
        else:
            cls, fields = self._standard_pipe()
        replaced = {name: self.left.pop(name) for name in list(self.left) if name in cls.specs}
        assumed = tuple(name for name in fields.pop("assumed", ()) if name not in replaced)
        fields |= replaced | ({"assumed": assumed} if assumed else {})
        self._compare_size(across, fields.get("inside_diameter"))
        if cls is RigidPipe and "rise" in across and not says_round and not self.warnings:
            self.warnings.append(
                "A concrete section whose rise equals its span may be a square box, which is not "
                "covered: give its shape."
            )
        if cls is RigidPipe:
            chooses = fields.keys().isdisjoint(("pipe_class", "d_load", "bearing_strength"))
        else:
            chooses = "gauge" in assumed
            if chooses and replaced.keys() & {"wall_inertia", "seam_strength"}:
                raise MissingValueError("gauge", "is missing, and the wall that is given needs one")
        notes = tuple(
            f"{name} is not a field of this type of pipe, and is not used."
            for name in self.left
            if name in self.own
        )
        notes += (_CHOSEN.format("class" if cls is RigidPipe else "gauge"),) * chooses
        passed_over = (*self.passed_over, *(name for name in self.left if name not in self.own))
        return RowPipe(
            cls, tuple(fields.items()), chooses, notes, tuple(self.warnings), passed_over
        )

    def _reject(self, name: str, problem: str) -> None:
        if name not in self.own and name in (*_STRENGTHS, "metal", "seam"):
            self.passed_over.append(name)
            return
        if name not in self.lenient or name not in self.own:
            raise InputError(name, problem)
        self.warnings.append(f"The {name.replace('_', ' ')} is not used: {problem}.")

    def _require_round(self, across: dict[str, Measure]) -> None:
        """``across`` loses the span and the rise if they have drawn a warning."""
        shape, span, rise = (self.left.pop(name, None) for name in ("shape", "span", "rise"))
        if shape and words_of(shape) not in ROUND:
            if material_of(shape) == "other":
                raise InputError("shape", f"{quoted(shape)} {_WHY}")
            self._reject("shape", f"{quoted(shape)} is not round or circular, and any other {_WHY}")
        if span and rise and abs(span.meters - rise.meters) > _ROUNDED * span.meters:
            self._reject(
                "span", f"differs from the rise, and an elliptical pipe, arch or box {_WHY}"
            )
            across.clear()
        elif span and (rise or shape):
            self.left.setdefault("inside_diameter", span)
        elif span and "inside_diameter" not in self.left:
            raise InputError("span", "is a diameter only with an equal rise, or a round shape")

    def _compare_size(self, across: dict[str, Measure], size: object) -> None:
        """Inventories give a round pipe a span and a rise of zero, or of its diameter."""
        if not isinstance(size, Measure):
            return
        for name, value in list(across.items()):
            if not value.number:
                del across[name]
            elif abs(value.meters - size.meters) > _ROUNDED * size.meters:
                problem = f"differs from the size, and an elliptical pipe, arch or box {_WHY}"
                self._reject(name, problem)

    def _is_whole(self, cls: type[Input]) -> bool:
        """Whether the row gives the pipe's own dimensions, or nothing else could."""
        if any(fields <= self.left.keys() for fields in _WHOLE[cls]):
            return True
        return not any(material_of(self.left.get(name)) for name in _NAMING)

    def _own_pipe(self, cls: type[Input]) -> dict[str, Any]:
        """The fields that are words, each read here so that a lenient one can be left out."""
        del self.left["type"]
        fields: dict[str, Any] = {}
        material = material_of(self.left.get("material"))
        if cls is CorrugatedMetalPipe and material == "corrugated_aluminum":
            fields["metal"] = "aluminum"
            del self.left["material"]
        grade = "pipe_class" if cls is RigidPipe else "gauge"
        for name in ("strength", grade, "metal", "seam"):
            field = grade if name == "strength" else name
            if field not in cls.specs or (word := self.left.pop(name, None)) is None:
                continue
            try:
                if not self._take_d_load(cls, word):
                    value = read_field(word, name, cls.specs[field])[0]
                    fields[field] = value if isinstance(value, str) else Measure(float(value), "")
            except InputError as error:
                self._reject(name, error.problem)
        return fields

    def _take_d_load(self, cls: type[Input] | None, word: str) -> bool:
        """Read "1350-D" in lbf/ft/ft, and the "65-D" of metric drawings in N/m/mm."""
        if cls is not RigidPipe or not (found := _D_LOAD.fullmatch(word)):
            return False
        load = float(found[1] or found[2])
        if 200 < load < 800:
            raise InputError("strength", f"{quoted(word)} may be US or metric: give d_load a unit")
        self.left["d_load"] = Measure(load, "lbf/ft/ft" if load >= 800 else "N/m/mm")
        return True

    def _standard_pipe(self) -> tuple[type[Input], dict[str, Any]]:
        size = self.left.pop("inside_diameter", "")
        words = [self.left.pop(name) for name in _NAMING if name in self.left]
        if not words and not material_of(size):
            raise MissingValueError("type")
        words = [w for w in words if squeezed(w) not in ("rigid", "thermoplastic")]
        words.insert(0, in_words(size))
        material = material_of(" ".join(words))
        if not size and not any(re.search(r"\d", word) for word in words):
            raise MissingValueError("inside_diameter")
        words += self._details(material or "")
        try:
            cls, standard = standard_fields(" ".join(filter(None, words)))
        except InputError as error:
            if material in (None, "other") and "not covered" not in error.problem:
                names = ", ".join(repr(type_name(cls)) for cls in pipe_types())
                problem = f"must be one of {names}, or a standard pipe: {error.problem}"
                raise InputError("type", problem) from None
            field = {"diameter": "inside_diameter", "designation": ""}.get(error.field, error.field)
            raise InputError(field, error.problem) from None
        fields = dict(standard)
        self._compare_wall(cls, fields)
        return cls, fields

    def _details(self, material: str) -> list[str]:
        """The words for the class, the wall and the like."""
        is_metal = material.startswith("corrugated_")
        bare = "gauge" if is_metal else {"concrete": "class", "pvc": "SDR"}.get(material, "")
        fitting = {
            "class": ("pipe_class", "wall"),
            "gauge": ("gauge", "thickness", "corrugation", "seam", "metal"),
            "SDR": ("sdr",),
        }.get(bare, ())
        words = []
        for name in (*_STRENGTHS, "sdr", "wall", "thickness", "corrugation", "seam", "metal"):
            value = self.left.get(name)
            if value is None or (isinstance(value, Measure) and not is_metal):
                continue
            del self.left[name]
            if name not in self.own and name not in fitting and not is_grade(name, value, bare):
                self.passed_over.append(name)
                continue
            if material == "concrete" and self._take_d_load(RigidPipe, value):
                continue
            label = {"wall": "wall", "sdr": "SDR", "thickness": "wall"}.get(name, bare)
            word = in_words(value)
            words.append(f"{label} {word}" if re.fullmatch(r"(?i)\d\d?|[abc]", word) else word)
        return words

    def _compare_wall(self, cls: type[Input], fields: dict[str, Any]) -> None:
        """A concrete wall replaces the catalog's. A plastic one can only be compared with it."""
        inside, outside = fields["inside_diameter"], fields.get("outside_diameter")
        if outside is None:
            return
        wall, given = self.left.get("thickness"), self.left.get("outside_diameter")
        if "thickness" not in self.own:
            wall = None
        if cls is RigidPipe and wall and not given:
            size = (inside.meters + 2 * self.left.pop("thickness").meters) / inside.meters
            self.left["outside_diameter"] = Measure(size * inside.number, inside.unit)
        elif cls is ThermoplasticPipe and "wall_area" in fields:
            if given and abs(given.meters / outside.meters - 1) < _ROUNDED:
                del self.left["outside_diameter"]
            if wall and wall.meters < (1 - _ROUNDED) * (outside.meters - inside.meters) / 2:
                raise InputError("thickness", "is less than the wall of the standard pipe")


#: What a class, a gauge and an SDR look like, where one value for all rows may be any of them.
_LOOKS = {
    "class": re.compile(r"cl.*|[iv]+|[1-5]|.*\d ?-?d.*|d[ l\d-].*", re.I),
    "gauge": re.compile(r".*ga.*|8|1[02468]|0?\.\d+.*", re.I),
    "SDR": re.compile(r"s?dr.*|[2-5]\d(\.5)?", re.I),
}


def is_grade(name: str, value: Any, grade: str) -> bool:
    """Return whether a strength that is set for all rows suits pipe with this kind of grade.

    An unrecognized strength applies to every material, so that validation rejects it.
    """
    fitting = [word for word, looks in _LOOKS.items() if looks.fullmatch(str(value))]
    return name == "strength" and (grade in fitting or not fitting)


def in_words(value: Measure | str) -> str:
    if isinstance(value, str):
        return value
    if not value.unit:
        raise InputError("thickness", "has no unit")
    if is_us(value.unit):
        return f"{value.meters / INCH:.6g} in"
    return f"{value.meters * 1000:.6g} mm"


@lru_cache(maxsize=4096)
def standard_fields(name: str) -> tuple[type[Input], Mapping[str, Any]]:
    """A standard pipe's fields, without those that it has by default."""
    pipe = designation.standard_pipe(name)
    fields: dict[str, Any] = {"assumed": tuple(pipe.assumed)}
    for field, spec in pipe.specs.items():
        value = getattr(pipe, field)
        if value is None or field in ("assumed", "modulus"):
            continue
        if is_quantity(value):
            number, unit = unpack(value)
            fields[field] = Measure(float(number), unit)
        else:
            fields[field] = Measure(float(value), "") if spec.kind else str(value)
    return type(pipe), fields
