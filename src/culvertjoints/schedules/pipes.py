"""The pipe that a row describes: one of the user's own by its dimensions, or a standard one.

Nothing here names a material or a class of pipe. All that differs between them comes from the
registry of materials and from the fields of their inputs.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import MISSING
from functools import lru_cache
from typing import Any, NamedTuple

from culvertjoints.cases.decode import build
from culvertjoints.cases.errors import MissingValueError
from culvertjoints.cases.names import SYNONYMS, type_name
from culvertjoints.catalog import designation as catalog
from culvertjoints.catalog.designation import Designation
from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.arguments import squeezed
from culvertjoints.inputs.base import Input, read_field
from culvertjoints.materials import MATERIALS, PipeMaterial, material_of
from culvertjoints.schedules import cells, sizes
from culvertjoints.schedules.cells import Measure
from culvertjoints.schedules.headings import as_unit
from culvertjoints.schedules.levels import crown_height
from culvertjoints.schedules.meanings import FIELDS, PIPE_WORDS, culvert_types, in_words
from culvertjoints.schedules.shapes import Shape, shape_named
from culvertjoints.units import is_quantity
from culvertjoints.units.conversion import make, unpack

#: Every meaning that bears on which pipe a row has.
PIPE_COLUMNS = tuple(
    dict.fromkeys([*PIPE_WORDS, "span", "rise", *(n for n in FIELDS if FIELDS[n].part == "pipe")])
)
#: The columns that name the pipe.
_NAMING = ("pipe", "type", "material")
#: The columns whose words add to that name.
_DETAILS = ("strength", "pipe_class", "gauge", "sdr", "wall", "thickness", "corrugation", "seam")
#: Any of these settles how strong a pipe is, so that a value for all rows must not.
STRENGTHS = ("strength", "pipe_class", "gauge", "thickness", "sdr", "d_load", "bearing_strength")
#: The fields of an input that say which material it is.
_IDENTITY = ("material", "metal", "rib")
_LETTER = re.compile(r"[^\W\d]")
_GRADED = re.compile(r"\b(cl|class|[iv]+|sdr)\b|\d ?ga", re.I)
_SAYS_ROUND = re.compile(r"r\.?c\.?c?\.?p|pipe|round|circ", re.I)
_POSITIVE = r"(?=[0.]*[1-9])\d{1,4}(?:\.\d{1,2})?"
_BOTH_WAYS = re.compile(
    rf"(?P<span>{_POSITIVE}) ?[xX×] ?(?P<rise>{_POSITIVE}) (?P<unit>in|ft|mm|m)"
)
_D_LOAD = re.compile(r"(\d{2,4}) ?-?d(?:[ -]?load)?|d(?:[ -]?load)?[ -]?(\d{2,4})", re.I)


class UnknownWordError(InputError):
    """A pipe's name has a ``word`` that the catalog cannot place, as the row spells it."""

    word = ""


class UnknownMaterialError(UnknownWordError):
    """The ``word`` that should name a pipe's material names none."""


class RowPipe(NamedTuple):
    """A pipe's input class and fields, and what reading it had to say.

    ``grade`` is the material's word for its strength, such as "class" or "gauge". An ``ungraded``
    row does not give that, and the check ``chooses`` it if it can. ``passed_over`` names the
    values for all rows that this pipe does not take.
    """

    cls: type[Input]
    fields: tuple[tuple[str, Any], ...]
    grade: str
    ungraded: bool
    chooses: bool
    notes: tuple[str, ...]
    warnings: tuple[str, ...]
    passed_over: tuple[str, ...]


def _class_named(cell: str) -> type[Input] | None:
    """Return the input class that a "type" names in the library's own terms."""
    word = squeezed(cell[:40])
    word = squeezed(SYNONYMS.get(word, word))
    return next((cls for cls in culvert_types() if squeezed(type_name(cls)) == word), None)


def names_material(cell: object) -> bool:
    """Return whether a cell names a material or a shape, whether or not it is covered."""
    return isinstance(cell, str) and _names_material(cell, len(MATERIALS))


@lru_cache(maxsize=4096)
def _names_material(cell: str, registered: int) -> bool:
    """``registered`` counts the materials, so that a new one makes the cached answers stale."""
    # "Steel" names a material once another column gives a gauge.
    return bool(catalog.material_named(cell) or catalog.material_named(f"corrugated {cell}"))


def names_pipe(cell: str) -> bool:
    """Return whether a cell names a material, a shape or one of our types of pipe."""
    if not _LETTER.search(cell):
        return False
    return names_material(cell) or _class_named(cell) is not None


def is_designation(cell: str) -> bool:
    """Return whether the catalog can place every word of a cell, and finds a size in it."""
    try:
        return not catalog.parse(cell).values.keys().isdisjoint(sizes.SIZE_KEYS)
    except InputError:
        return False


def read_size(cell: str, unit: str, mark: str) -> Measure | str:
    """Read a diameter, or keep the words of a size that says more, as "19 x 30" or "24 RCP" do."""
    is_words = re.match(r"(?i)dn|[øφ⌀]", cell) or re.search(r"(?i)\d\W* ?[x×] ?\d|dia", cell)
    if is_words or (re.search(r"[^\W\d]{2}", cell) and names_material(cell)):
        bare = re.match(r"(?i)[øφ⌀]? ?[\d.]+(?: ?[x×] ?[\d.]+)?(?=$| (?!in|mm|m\b|ft|x|×))", cell)
        return f"{bare[0]} {as_unit(unit)}{cell[bare.end() :]}" if bare else str(cell)
    return cells.length(cell, unit, mark)


@lru_cache(maxsize=4096)
def pipe_of(
    given: tuple[tuple[str, Any, bool], ...], lenient: tuple[str, ...], existing: bool | None
) -> RowPipe:
    """Return the pipe for some values, each with its meaning and whether it is the row's own.

    A value for all rows is passed over where it does not fit. A ``lenient`` one draws a warning.
    ``existing`` is None where the row does not say whether the pipe is already buried.
    """
    return _PipeReader(given, lenient, existing).pipe()


def crown_height_of(pipe: RowPipe) -> float:
    """Return the height in meters from a pipe's invert to its top."""
    cls: Any = pipe.cls  # mypy takes an input's class to be unhashable
    return _crown_height(cls, pipe.fields)


@lru_cache(maxsize=4096)
def _crown_height(cls: Any, fields: tuple[tuple[str, Any], ...]) -> float:
    return float(crown_height(_built(cls, dict(fields))))


def _built(cls: type[Input], fields: Mapping[str, Any]) -> Any:
    def plain(value: Any) -> Any:
        if not isinstance(value, Measure):
            return value
        return make(*value) if value.unit else value.number

    return build(cls, {name: plain(value) for name, value in fields.items()})


class _PipeReader:
    """Reads one pipe, and takes each value out of ``left`` as it is used."""

    def __init__(
        self,
        given: tuple[tuple[str, Any, bool], ...],
        lenient: tuple[str, ...],
        existing: bool | None,
    ) -> None:
        self.left = {name: value for name, value, _ in given}
        self.own = {name for name, _, is_own in given if is_own}
        self.lenient, self.existing = lenient, existing
        self.was_measured = False
        self.notes: list[str] = []
        self.warnings: list[str] = []
        named = [value for name, value, is_own in given if is_own and name in _NAMING]
        outranked = {*_NAMING} if any(map(names_material, named)) else set()
        if not self.own.isdisjoint(STRENGTHS) or any(map(_GRADED.search, named)):
            outranked.update(STRENGTHS)
        self.passed_over = [name for name in self.left if name in outranked - self.own]
        for name in self.passed_over:
            del self.left[name]

    def pipe(self) -> RowPipe:
        """Return the row's pipe, or raise the InputError that names the column at fault."""
        named = " ".join(self.left.get(name, "") for name in _NAMING)
        shape = self._shape()
        says_round = shape == "round" or (not shape and bool(_SAYS_ROUND.search(named)))
        # Inventories give a round pipe a span and a rise of zero, or of its diameter.
        given = ((name, self.left.pop(name, None)) for name in ("span", "rise"))
        across: dict[str, Measure] = {name: size for name, size in given if size and size.number}
        if shape == "round" and not across:
            across = self._measured_both_ways()
        cls = _class_named(self.left.get("type", ""))
        if cls and shape in (None, "round") and self._is_whole(cls, across):
            fields, graded = self._own_pipe(cls, across, says_round), None
        else:
            cls, fields, graded = self._standard_pipe(shape, across, says_round)
        replaced = {name: self.left.pop(name) for name in list(self.left) if name in cls.specs}
        assumed = tuple(name for name in fields.pop("assumed", ()) if name not in replaced)
        fields |= replaced | ({"assumed": assumed} if assumed else {})
        material, has_grades = _rules_for(cls, fields)
        if graded is None:
            graded = not fields.keys().isdisjoint(STRENGTHS) or not has_grades
        ungraded = bool(material.grading) and not graded and replaced.keys().isdisjoint(STRENGTHS)
        grade = material.grading.word if material.grading else "strength"
        chooses = ungraded and has_grades
        if chooses and replaced.keys() & {"wall_inertia", "seam_strength"}:
            raise MissingValueError("gauge", "is missing, and the wall that is given needs one")
        if material.rigid and "rise" in across and not (says_round or shape or self.warnings):
            self.warnings.append(
                "A rigid section whose rise equals its span may be a square box, which is not "
                "covered: give its shape."
            )
        self.notes += [
            f"The {in_words(name)} is not a field of this type of pipe, and is not used."
            for name in self.left
            if name in self.own
        ]
        if chooses:
            choice = "weakest that is made is checked"
            if not self.existing:
                choice = "lightest that passes is checked: specify it"
            self.notes.append(f"No {grade} is given, so the {choice}.")
            if self.was_measured and self.existing is None:
                self.warnings.append(
                    f"The size seems to be measured, but the {grade} is chosen as for a new pipe, "
                    "and a buried one may be weaker: say whether the pipe is existing."
                )
        self.passed_over += [name for name in self.left if name not in self.own]
        said = map(tuple, (self.notes, self.warnings, self.passed_over))
        return RowPipe(cls, tuple(fields.items()), grade, ungraded, chooses, *said)

    def _reject(self, name: str, problem: str) -> None:
        """Refuse a value, unless it is one for all rows that does not fit, or is lenient."""
        if name not in self.own and name in (*STRENGTHS, "metal", "seam"):
            self.passed_over.append(name)
        elif name in self.lenient and name in self.own:
            self.warnings.append(f"The {in_words(name)} is not used: {problem}.")
        else:
            raise InputError(name, problem)

    def _shape(self) -> Shape | None:
        if (cell := self.left.pop("shape", None)) is None:
            return None
        shape = shape_named(cell)
        if shape == "other":
            raise InputError("shape", f"{quoted(cell)} is not covered by any method here")
        if shape == "ellipse or arch":
            raise InputError("shape", f"{quoted(cell)} may be an ellipse or an arch: say which")
        if shape is None:
            self._reject("shape", f"{quoted(cell)} is not round, elliptical or an arch")
        return shape

    def _measured_both_ways(self) -> dict[str, Measure]:
        """Return the span and the rise in a round pipe's size of "3.1 x 2.9 ft", if it is such."""
        size = self.left.get("inside_diameter")
        if not (isinstance(size, str) and (found := _BOTH_WAYS.fullmatch(size))):
            return {}
        del self.left["inside_diameter"]
        return {name: cells.length(found[name], found["unit"], ".") for name in ("span", "rise")}

    def _compare_across(self, across: dict[str, Measure], size: Measure, is_round: bool) -> None:
        """Refuse a span or a rise that is not a round pipe's ``size``, and drop it."""
        tolerance = sizes.MEASURED if is_round else sizes.ROUNDED
        for name, value in list(across.items()):
            if not sizes.is_within(value.meters, size.meters, tolerance):
                del across[name]
                advice = "it may not be round" if is_round else "give the shape"
                self._reject(name, f"differs from the size by more than {tolerance:.0%}: {advice}")

    def _round_size(self, across: dict[str, Measure], says_round: bool) -> Measure | None:
        """Return the diameter that a span and a rise give, where the row has no other."""
        if "span" not in across:
            return None
        if "rise" not in across and not says_round:
            problem = (
                "is missing, and a span is a diameter only with an equal rise or a round shape"
            )
            raise MissingValueError("rise", problem)
        span, rise = across["span"], across.get("rise", across["span"])
        if not (says_round or sizes.is_within(rise.meters, span.meters, sizes.ROUNDED)):
            raise InputError("span", "differs from the rise: give the shape")
        return Measure(span.number * (1 + rise.meters / span.meters) / 2, span.unit)

    # A pipe of the user's own

    def _is_whole(self, cls: type[Input], across: Mapping[str, Measure]) -> bool:
        """Return whether the row gives the pipe's own dimensions, or nothing else could."""
        if not any(names_material(self.left.get(name)) for name in _NAMING):
            return True
        given = {"inside_diameter": across["span"]} if "span" in across else {}
        given |= {name: value for name, value in self.left.items() if name in cls.specs}
        required = {name for name, spec in cls.specs.items() if spec.default is MISSING}
        if not required <= given.keys():
            return False
        if required == {"inside_diameter"}:
            # Such a class accepts several sets of dimensions, and only it knows which.
            try:
                _built(cls, {n: v for n, v in given.items() if n not in ("metal", "seam")})
            except InputError:
                return False
        return True

    def _own_pipe(
        self, cls: type[Input], across: dict[str, Measure], says_round: bool
    ) -> dict[str, Any]:
        """Return the fields that are words, read here so that a lenient one can be left out."""
        del self.left["type"]
        if size := self.left.get("inside_diameter") or self._round_size(across, says_round):
            self.left["inside_diameter"] = size
            if isinstance(size, Measure):
                self._compare_across(across, size, is_round=False)
        fields = _identity(cls, self.left.get("material", ""))
        if fields:
            del self.left["material"]
        graded = (m.grading for m in MATERIALS.values() if m.pipe_type is cls and m.grading)
        grade = next((grading.keyword for grading in graded), "strength")
        for name in dict.fromkeys(("strength", grade, "seam", *_IDENTITY)):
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

    def _take_d_load(self, cls: type[Input], word: object) -> bool:
        """Read "1350-D" in lbf/ft/ft, and the "65-D" of metric drawings in N/m/mm."""
        if "d_load" not in cls.specs or not (found := _D_LOAD.fullmatch(str(word))):
            return False
        load = float(found[1] or found[2])
        if 200 < load < 800:
            problem = f"{quoted(found[0])} may be US or metric: give the D-load with its unit"
            raise InputError("strength", problem)
        self.left["d_load"] = Measure(load, "lbf/ft/ft" if load >= 800 else "N/m/mm")
        return True

    # A standard pipe

    def _standard_pipe(
        self, shape: Shape | None, across: dict[str, Measure], says_round: bool
    ) -> tuple[type[Input], dict[str, Any], bool]:
        """Return the catalog pipe's class and fields, and whether the row gives its grade."""
        size = self.left.pop("inside_diameter", None)
        designation = self._with_details(self._parse(shape, size if isinstance(size, str) else ""))
        if sizes.shape_of(designation) is None:
            designation = self._with_size(designation, size, across, says_round)
        elif shape == "round":
            raise InputError("shape", "is round, but the pipe is named as an ellipse or an arch")
        else:
            designation = self._with_span_and_rise(designation, size, across)
            across.clear()
        try:
            pipe = designation.pipe()
        except InputError as error:
            raise _of_column(error) from None
        fields = _fields_of(pipe)
        material = MATERIALS[designation.material]
        self._compare_wall(material, fields)
        keyword = material.grading.keyword if material.grading else ""
        graded = not designation.values.keys().isdisjoint((keyword, *STRENGTHS))
        return type(pipe), fields, graded

    def _parse(self, shape: Shape | None, size: str) -> Designation:
        """Read the cells that name the pipe."""
        named = {name: self.left.pop(name) for name in _NAMING if name in self.left}
        if not named and not names_material(size):
            raise MissingValueError("type")
        # A "type" such as "rigid" adds nothing to the material beside it.
        names = [cell for cell in named.values() if names_material(cell) or not _class_named(cell)]
        words = [*filter(None, (size, *names, sizes.SHAPE_WORDS.get(shape or "")))]
        try:
            try:
                designation = catalog.parse(*words)
            except catalog.NoMaterialError:
                if self.left.keys().isdisjoint(_DETAILS):
                    raise
                words.append("corrugated")  # which a plain "Steel" is, if it has a gauge
                designation = catalog.parse(*words)
            has_metal = "metal" in MATERIALS[designation.material].pipe_type.specs
            if has_metal and "metal" in self.left:
                designation = catalog.parse(*words, self.left.pop("metal"))
        except catalog.NoMaterialError as error:
            column, cell = next(reversed(named.items()), ("inside_diameter", size))
            problem = error.problem
            if not any(map(catalog.material_named, named.values())):
                problem = f"{quoted(cell)} names no pipe of the catalog, as RCP, CMP and HDPE do"
            unknown = UnknownMaterialError(column, problem)
            unknown.word = cell
            raise unknown from None
        except InputError as error:
            raise _of_column(error, {**named, "inside_diameter": size}) from None
        if (material := MATERIALS[designation.material]).pipe_type not in culvert_types():
            problem = f"welded {material.words} pipe has no joints to check, so it is not covered"
            raise InputError("type", f"{problem} here: check its ring with a barrel case")
        return designation

    def _with_details(self, designation: Designation) -> Designation:
        """Add the class, the wall and the like."""
        material = MATERIALS[designation.material]
        keys = material.designation_keys()
        for name in _DETAILS:
            value = self.left.get(name)
            if value is None or (isinstance(value, Measure) and name not in keys):
                continue
            del self.left[name]
            fits = name in self.own or name in keys
            if not (fits or (name == "strength" and _may_be_grade_of(material, value))):
                self.passed_over.append(name)
                continue
            if name in ("gauge", "sdr") and name not in keys and value.isdigit():
                raise InputError(name, f"does not go with {material.words} pipe")
            try:
                if isinstance(value, Measure):
                    designation = designation.with_values(**{name: sizes.length_text(value)})
                elif name in ("wall", "thickness") and re.fullmatch("(?i)[abc]", value):
                    designation = designation.with_values(wall=value.upper())
                elif not self._take_d_load(material.pipe_type, value):
                    designation = designation.with_grade(value)
            except InputError as error:
                raise _of_column(error, {name: value}) from None
        return designation

    def _with_size(
        self, designation: Designation, size: object, across: dict[str, Measure], says_round: bool
    ) -> Designation:
        """Add the size. One that was measured becomes the nearest standard size."""
        is_named = not designation.values.keys().isdisjoint(sizes.SIZE_KEYS)
        if not isinstance(size, Measure):
            if "diameter" in designation.values:
                nominal = cells.length(designation.values["diameter"], "", ".")
                self._compare_across(across, nominal, says_round)
            if is_named:
                return designation
            measured = self._round_size(across, says_round)
            if measured is None:
                raise MissingValueError("inside_diameter")
            found = sizes.standard_size(designation.material, measured, list(across.values()))
        else:
            self._compare_across(across, size, says_round)
            found = sizes.given_size(designation.material, size, bool(self.existing))
        self.notes += found.notes
        self.was_measured = bool(found.notes)
        self.warnings += found.warnings
        if not MATERIALS[designation.material].rigid and len(across) == 2:
            self.warnings += sizes.flattening_warnings(across["span"], across["rise"])
        try:
            return designation.with_values(**found.values)
        except InputError as error:
            raise InputError("inside_diameter", error.problem) from None

    def _with_span_and_rise(
        self, designation: Designation, size: object, across: Mapping[str, Measure]
    ) -> Designation:
        """Add the size of an ellipse or an arch."""
        values: dict[str, str] = {}
        if isinstance(size, Measure):
            is_span = "span" in across and sizes.is_within(
                size.meters, across["span"].meters, sizes.MEASURED
            )
            if "span" not in across and "equivalent" not in designation.values:
                problem = "may be the span or the round equivalent: give the span and the rise"
                raise InputError("inside_diameter", problem)
            if not is_span:
                values["diameter"] = sizes.length_text(size)
        try:
            if "span" in across:
                found = sizes.shaped_size(designation, across)
                self.notes += found.notes
                values |= found.values
            elif "rise" in across:
                values["rise"] = sizes.length_text(across["rise"])
            designation = designation.with_values(**values)
        except InputError as error:
            raise _of_column(error) from None
        if designation.values.keys().isdisjoint(sizes.SIZE_KEYS):
            raise MissingValueError("span")
        return designation

    def _compare_wall(self, material: type[PipeMaterial[Any]], fields: dict[str, Any]) -> None:
        """A rigid pipe's wall replaces the catalog's. A solid plastic one is compared with it."""
        inside, outside = fields.get("inside_diameter"), fields.get("outside_diameter")
        if inside is None or outside is None:
            return
        wall, given = self.left.get("thickness"), self.left.get("outside_diameter")
        if "thickness" not in self.own:
            wall = None
        if material.rigid and wall and not given:
            size = (inside.meters + 2 * self.left.pop("thickness").meters) / inside.meters
            self.left["outside_diameter"] = Measure(size * inside.number, inside.unit)
        elif "wall_area" in fields:
            if given and sizes.is_within(given.meters, outside.meters, sizes.ROUNDED):
                del self.left["outside_diameter"]
            if wall and wall.meters < (1 - sizes.ROUNDED) * (outside.meters - inside.meters) / 2:
                raise InputError("thickness", "is less than the wall of the standard pipe")


def _of_column(error: InputError, given: Mapping[str, Any] | None = None) -> InputError:
    """Return an error of the catalog as one of a column, among the cells that it was ``given``."""
    filled = {name: str(cell) for name, cell in (given or {}).items() if cell}
    if isinstance(error, catalog.UnknownWordError):
        # A word such as DESIGN is of a piece with the number after it.
        phrase = rf"(?<![a-z]){re.escape(error.word)}(?: \d{{3,}}\w*(?![.\"']| ?(?:mm|in)))?"
        for name, cell in filled.items():
            if found := re.search(phrase, cell, re.I):
                unknown = UnknownWordError(name, error.problem)
                unknown.word = found[0]
                return unknown
    if error.field == "designation":
        return InputError(next(iter(filled)) if len(filled) == 1 else "", error.problem)
    return InputError(
        "inside_diameter" if error.field == "diameter" else error.field, error.problem
    )


def _fields_of(pipe: Any) -> dict[str, Any]:
    """Return a standard pipe's fields as a row's values, without those that it has by default."""
    fields: dict[str, Any] = {"assumed": tuple(pipe.assumed)}
    for name, spec in pipe.specs.items():
        value = getattr(pipe, name)
        if value is None or name in ("assumed", "modulus", *pipe.defaulted):
            continue
        if is_quantity(value):
            number, unit = unpack(value)
            fields[name] = Measure(float(number), unit)
        elif isinstance(value, str):
            fields[name] = str(value)
        else:
            fields[name] = Measure(float(value), "") if spec.kind else value
    return fields


def _identity(cls: type[Input], cell: str) -> dict[str, Any]:
    """Return the fields by which a pipe of the user's own is of the material that a cell names."""
    key = catalog.material_named(cell) or catalog.material_named(f"corrugated {cell}")
    if not cell or key not in MATERIALS or MATERIALS[key].pipe_type is not cls:
        return {}
    for diameter in sizes.standard_diameters(key)[:1]:
        sample = Designation(key, {"diameter": f"{diameter} in"}).pipe()
        return {name: word for name in _IDENTITY if (word := getattr(sample, name, None))}
    return {}


#: What ``_rules_for`` has found, by a pipe's class, the names of its fields, and its material.
_RULES: dict[tuple[Any, ...], tuple[type[PipeMaterial[Any]], bool]] = {}


def _rules_for(cls: type[Input], fields: Mapping[str, Any]) -> tuple[type[PipeMaterial[Any]], bool]:
    """Return a pipe's material, and whether it has grades to choose from."""
    words = tuple(fields.get(name) for name in _IDENTITY)
    key = cls, frozenset(fields), words, tuple(MATERIALS)
    if key not in _RULES:
        rules, has_grades = material_of(_built(cls, fields)), False
        with suppress(InputError):
            has_grades = bool(rules.grades())
        _RULES[key] = type(rules), has_grades
    return _RULES[key]


def _may_be_grade_of(material: type[PipeMaterial[Any]], value: str) -> bool:
    """Return whether a strength that is set for all rows is meant for this material.

    An unrecognized strength applies to every material, so that validation rejects it.
    """
    if _D_LOAD.fullmatch(value):
        return "d_load" in material.pipe_type.specs
    return _is_grade(material.key, value) or not any(_is_grade(key, value) for key in MATERIALS)


@lru_cache(maxsize=256)
def _is_grade(material: str, value: str) -> bool:
    for diameter in sizes.standard_diameters(material):
        with suppress(InputError):
            Designation(material, {"diameter": f"{diameter} in"}).with_grade(value).pipe()
            return True
    return False
