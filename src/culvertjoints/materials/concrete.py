"""Reinforced concrete pipe to ASTM C76, C506 and C507. No standard was opened for its sizes."""

import re
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs import spellings
from culvertjoints.inputs.arguments import is_many, read_each, read_option, squeezed
from culvertjoints.inputs.pipes import PIPE_CLASSES, RigidPipe
from culvertjoints.inputs.pipes.shared import PipeShape, ShapeKind
from culvertjoints.materials.base import Grading, Keyword, register, rounded_up
from culvertjoints.materials.rigid import RigidMaterial
from culvertjoints.materials.sizes import (
    SHAPE_SIZE_KEYS,
    ShapeSize,
    Size,
    any_size,
    assumed_fields,
    name_each,
    named_size,
    read_as_field,
    require_broadcast,
    require_round,
    same_size,
    shape_size,
    size_of_shape,
    size_words,
    sizes_between,
)
from culvertjoints.materials.words import ARCH, END, EQUIVALENT, SPAN, START, whole
from culvertjoints.properties.shapes import (
    CONCRETE_ARCHES,
    ELLIPSES,
    SHAPE_CLASS_D_LOADS,
    SMALLEST_VERTICAL_ELLIPSE,
    concrete_arch_wall,
)
from culvertjoints.properties.table import bin_index
from culvertjoints.report import Calculation
from culvertjoints.ring.tables import CLASS_D_LOADS
from culvertjoints.sources import astm
from culvertjoints.units import QuantityLike, exceeds, kinds, require, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, PSF

#: In inches, as are all the lengths here.
CONCRETE_SIZES = sizes_between(12, 144)
#: What each wall adds to a twelfth of the inside diameter.
WALLS = {"B": 1.0, "C": 1.75}
LEAST_OF_CLASS_I = 60
GREATEST_OF_CLASS_V = {"B": 48, "C": 72}
CONCRETE_LENGTH = 96
CONCRETE_STRENGTH = "4 ksi"
LEAST_STRENGTH = to_si(CONCRETE_STRENGTH, kinds.STRESS, "compressive_strength")
#: A metric wall is thinner than its inch namesake by up to this share.
_METRIC_WALL = 0.03
_CLASS_OF_D_LOAD = {str(load): name for name, load in CLASS_D_LOADS.items()}
_D_LOADS = "|".join(_CLASS_OF_D_LOAD)
_ANY_D_LOAD = r"[5-9]\d\d|[1-7]\d{3}"
#: That of the strongest class of any shape. A design for more is no ordinary product.
_GREATEST_D_LOAD = max(max(classes.values()) for classes in SHAPE_CLASS_D_LOADS.values()) * PSF


class _ArabicClass(str):
    """The numeral of a class that a designation wrote in Arabic figures."""


@public
def concrete(
    diameter: QuantityLike,
    pipe_class: ArrayLike | None = None,
    wall: ArrayLike | None = None,
    *,
    length: QuantityLike | None = None,
) -> RigidPipe:
    """Return round reinforced concrete pipe to ASTM C76, of concrete of 4 ksi.

    A size or a class that the standard does not tabulate is a special design for its D-load. Every
    argument may be a list, and lists broadcast.

    Parameters
    ----------
    diameter : length
        The nominal size, from 12 to 144 in.
    pipe_class : {"I", "II", "III", "IV", "V"}, optional
        Left out, the class stays open for a check to find.
    wall : {"B", "C"}, optional
        Left out, it is B, or C where Class V is tabulated in no other.
    length : length, optional
        The length of each pipe, by default 8 ft.

    Returns
    -------
    RigidPipe
        The pipe.

    Examples
    --------
    >>> concrete("36 in", "III").outside_diameter.m_as("in")
    44.0
    """
    size = any_size(diameter, CONCRETE_SIZES[0], CONCRETE_SIZES[-1], "reinforced concrete pipe")
    classes = read_as_field(RigidPipe, "pipe_class", pipe_class)
    walls = None if wall is None else _read_walls(wall)
    require_broadcast(size, length, pipe_class=classes, wall=walls)
    if walls is None:
        only_c = (classes == "V") & (size.inches > GREATEST_OF_CLASS_V["B"])
        walls = np.where(only_c, "C", "B") if np.any(only_c) else "B"
    assumed = assumed_fields(size, outside_diameter=wall, length=length, compressive_strength=None)
    arabic = isinstance(pipe_class, _ArabicClass) or re.search(r"\d", str(pipe_class))
    if arabic and size.system == "SI":
        assumed.append("pipe_class")
    return _pipe(size, size.inches, wall_thickness(size.inches, walls), classes, length, assumed)


def _pipe(
    size: Size,
    span: Numbers,
    wall: Numbers,
    pipe_class: Any,
    length: Any,
    assumed: list[str],
    shape: PipeShape | None = None,
) -> RigidPipe:
    usual_length = size.quantity(CONCRETE_LENGTH).to(kinds.LENGTH.shown_in(size.system))
    return RigidPipe(
        material="reinforced concrete",
        inside_diameter=size.quantity(span),
        outside_diameter=size.quantity(span + 2 * wall),
        length=usual_length if length is None else length,
        pipe_class=pipe_class,
        compressive_strength=CONCRETE_STRENGTH,
        shape=shape,
        assumed=assumed,
    )


@cache
def _shape_sizes(shape: str) -> tuple[ShapeSize, ...]:
    """Return the standard sizes of ellipse (ASTM C507) or arch (ASTM C506)."""
    if shape == "arch":
        return tuple(
            ShapeSize(
                a.equivalent, a.designation, a.designation, a.section(), concrete_arch_wall(a)
            )
            for a in CONCRETE_ARCHES
        )
    vertical, sizes = shape == "vertical ellipse", []
    for ellipse in ELLIPSES:
        if ellipse.designation and (
            ellipse.equivalent >= SMALLEST_VERTICAL_ELLIPSE or not vertical
        ):
            rise, span = ellipse.designation[::-1] if vertical else ellipse.designation
            section = ellipse.section(vertical=vertical)
            sizes.append(
                ShapeSize(ellipse.equivalent, (rise, span), (span, rise), section, ellipse.wall)
            )
    return tuple(sizes)


def _shaped(shape: ShapeKind, values: Mapping[str, Any]) -> RigidPipe:
    """Return the elliptical or arch pipe that a designation's values name."""
    if "wall" in values:
        raise InputError(
            "wall", "is for round pipe: an ellipse or an arch has one wall in each size"
        )
    found, size = shape_size(_shape_sizes(shape), values, f"concrete {shape}")
    if (pipe_class := values.get("pipe_class")) is not None:
        pipe_class = read_as_field(RigidPipe, "pipe_class", pipe_class)
        read_option(pipe_class, "pipe_class", SHAPE_CLASS_D_LOADS[shape])
    length = values.get("length")
    assumed = assumed_fields(size, outside_diameter=None, length=length, compressive_strength=None)
    span, outline = found.section.span / INCH, found.shape(shape, size)
    return _pipe(size, span, found.wall, pipe_class, length, assumed, outline)


def _read_class(text: str) -> str:
    numeral = spellings.class_numeral(text).upper()
    return _ArabicClass(numeral) if text.isdigit() else numeral


def wall_thickness(inches: Numbers, wall: Any) -> Numbers:
    """Return the thickness in inches of a concrete pipe's wall B or C."""
    return inches / 12 + np.where(wall == "C", WALLS["C"], WALLS["B"])


def class_is_made(pipe_class: Any, inches: Numbers, in_wall_c: Any) -> Any:
    """Return whether ASTM C76 tabulates a class at a nominal size."""
    greatest = np.where(in_wall_c, GREATEST_OF_CLASS_V["C"], GREATEST_OF_CLASS_V["B"])
    too_small = np.logical_and(pipe_class == "I", inches < LEAST_OF_CLASS_I)
    return ~(too_small | np.logical_and(pipe_class == "V", inches > greatest))


def _read_walls(wall: Any) -> Any:
    def letter(text: str) -> str:
        if (found := squeezed(text).replace("wall", "").upper()) not in WALLS:
            problem = "must be 'B' or 'C' (for any other, give a RigidPipe with its diameters)"
            raise InputError("wall", f"{problem}; got {text[:40]!r}")
        return found

    return read_each(wall, "wall", letter) if is_many(wall) else letter(str(wall))


_HORIZONTAL = r"horiz(?:ontal)?\.?(?: ellip(?:tical|se)?)?|he-?rcp|rcp-?he|rchep|he"
_VERTICAL = r"vert(?:ical)?\.?(?: ellip(?:tical|se)?)?|ve-?rcp|rcp-?ve|rcvep|ve"
_ELLIPSE = r"ellip(?:tical|se)?|oval|e-?rcp|rcep"
_ARCH = rf"{ARCH}|rcpa|rcap"
_ABBREVIATIONS = {"horizontal ellipse": "HERCP", "vertical ellipse": "VERCP", "arch": "RC arch"}


@register
class Concrete(RigidMaterial):
    """Reinforced concrete: round, elliptical or arch."""

    key = "concrete"
    words = "reinforced concrete"
    names = (
        (r"(?:steel )?reinforced concrete|reinf\.? conc(?:rete)?|concrete|conc|s?rcp|rccp|rc",),
        (r"[hv]?e-?rcp|rc[hv]?ep|rcpa|rcap",),
    )
    synonyms = r"c-?50[67]m?|m[ -]?20[67]m?|precast"
    tested_joint = "concrete"
    flatter_shapes = ({"shape": "horizontal ellipse"}, {"shape": "arch"})
    keywords = (
        # A class of ellipse or arch may carry its shape, as HE-III and A-III and IIIA do.
        Keyword("shape", whole(_HORIZONTAL), lambda text: "horizontal ellipse"),
        Keyword("shape", whole(_VERTICAL), lambda text: "vertical ellipse"),
        Keyword("ellipse", whole(_ELLIPSE), bool),
        Keyword("shape", whole(_ARCH), lambda text: "arch"),
        Keyword("arch_class", r"\ba-(?=[iv]+\b)|(?<=ii|iv)-?a\b", bool),
        Keyword("span", SPAN),
        Keyword("equivalent", EQUIVALENT, bool),
        Keyword("jacked", whole(r"jacked|jacking"), bool),
        Keyword("standard", whole(r"c-?76m?|m[ -]?170m?"), lambda text: "C76"),
        Keyword(
            "pipe_class",
            rf"(?<![a-z])(?:class|cl)[ .|-]*([iv]+|\d|a){END}|\b(i{{1,3}}|iv|vi?)\b",
            _read_class,
        ),
        Keyword(
            "pipe_class",
            rf"{START}({_D_LOADS})[ -]?d{END}|\bd[ -]?({_D_LOADS}){END}",
            _CLASS_OF_D_LOAD.__getitem__,
        ),
        # A D-load in N/m/mm, such as 100D, is too small to match, and so is refused.
        Keyword("d_load", rf"{START}({_ANY_D_LOAD})[ -]?d{END}|\bd[ -]?({_ANY_D_LOAD}){END}", int),
        Keyword(
            "wall",
            rf"\bwall[ -]*\"?([abc]){END}\"?|(?<![a-z])\"?([abc])\"?[ -]*wall\b",
            str.upper,
        ),
    )
    grading = Grading("pipe_class", "class")
    standard = staticmethod(concrete)

    @classmethod
    def choices(cls, diameter: Any) -> list[dict[str, Any]]:
        inches = named_size(diameter, CONCRETE_SIZES).inches
        return [
            {"pipe_class": name, "wall": wall}
            for name in PIPE_CLASSES
            for wall in WALLS
            if inches in CONCRETE_SIZES and class_is_made(name, inches, wall == "C")
        ]

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        if pipe.material is None:
            return pipe.bearing_strength is None
        return bool(pipe.material == "reinforced concrete")

    @classmethod
    def designation_keys(cls) -> frozenset[str]:
        return super().designation_keys() | {*SHAPE_SIZE_KEYS}

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> RigidPipe:
        values = dict(values)
        jacked, ellipse = values.pop("jacked", False), values.pop("ellipse", False)
        d_load = values.pop("d_load", None)
        if d_load is not None and values.get("pipe_class") is not None:
            problem = f"the designation gives both Class {values['pipe_class']} and {d_load}D"
            raise InputError("d_load", problem)
        shape = values.pop("shape", "horizontal ellipse" if ellipse else None)
        if ellipse and shape == "arch":
            raise InputError("shape", "the designation gives both an ellipse and an arch")
        if values.pop("arch_class", False) and shape != "arch":
            problem = "a class such as IIIA or A-III is that of an arch, but no arch is named"
            raise InputError("shape", problem)
        if values.pop("standard", None) and values.get("pipe_class") is not None:
            values["pipe_class"] = str(values["pipe_class"])  # It is that standard's class.
        if shape:
            pipe = _shaped(shape, values)
        else:
            require_round(values)
            pipe = concrete(**values)
        if d_load is not None:
            pipe = replace(pipe, d_load=f"{d_load} lbf/ft/ft")
        return replace(pipe, jacked=True) if jacked else pipe

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        if shape is None:
            return [(size, size) for size in CONCRETE_SIZES]
        return [size.nominal for size in _shape_sizes(shape)]

    @property
    def joint_standard(self) -> str:  # type: ignore[override]
        return "round concrete" if self.shape is None else "noncircular concrete"

    @property
    def class_d_loads(self) -> Mapping[str, int]:
        """The D-load of each class of this shape, in lbf/ft/ft."""
        return CLASS_D_LOADS if self.shape is None else SHAPE_CLASS_D_LOADS[self.shape.kind]

    def _nominal_inches(self) -> Numbers:
        """Return the tabulated size of round pipe, or NaN."""
        return named_size(self.pipe.inside_diameter, CONCRETE_SIZES).inches

    def _is_made(self, pipe_class: Any) -> Any:
        """Return whether a class is made in this pipe's size and wall."""
        if self.shape is not None:
            return np.True_
        size, si = self._nominal_inches(), self.pipe.si
        inches = np.where(np.isnan(size), si.inside_diameter / INCH, size)
        wall = (si.outside_diameter - si.inside_diameter) / 2 / INCH
        in_wall_c = wall > (1 - _METRIC_WALL) * wall_thickness(inches, "C")
        return class_is_made(pipe_class, inches, in_wall_c)

    def grades(self) -> list[tuple[RigidPipe, Any]]:
        pipe = self.pipe
        return [
            (
                replace(pipe, pipe_class=name, d_load=None, bearing_strength=None),
                self._is_made(name),
            )
            for name in self.class_d_loads
        ]

    def weakest(self) -> tuple[RigidPipe, tuple[str, ...]]:
        if not self.strength_is_open:
            return self.pipe, ()
        lowest, second, *_ = self.class_d_loads
        pipe_class = np.where(self._is_made(lowest), lowest, second)[()]
        return replace(self.pipe, pipe_class=pipe_class), ("pipe_class",)

    def class_for(self, d_load: Numbers) -> Any:
        index = bin_index(d_load / PSF, list(self.class_d_loads.values()))
        names = np.take([*self.class_d_loads, "special"], index)
        return names if names.ndim else str(names)

    def d_load(self, calc: Calculation) -> Numbers:
        given = calc.use(self.pipe, "pipe_class").pipe_class
        if given is None:
            return super().d_load(calc)
        classes = self.class_d_loads
        require(np.isin(given, list(classes)), "pipe_class", f"must be one of {', '.join(classes)}")
        d_load = np.select([given == name for name in classes], list(classes.values()))[()] * PSF
        source = astm(f"{self._standard} classes")
        return calc.record("D-load of the pipe", "D_n", d_load, kinds.D_LOAD, source)

    @property
    def _standard(self) -> str:
        if self.shape is None:
            return "C76"
        return "C506" if self.shape.kind == "arch" else "C507"

    def list_size(self, calc: Calculation) -> None:
        super().list_size(calc)
        if self.shape is not None:
            calc.record("Thickness of the wall", "t_w = (D_o − D_i)/2", self._wall, kinds.SIZE)

    @property
    def _wall(self) -> Numbers:
        return (self.outside.span - self.inside.span) / 2

    def concrete_strength(self, calc: Calculation) -> Numbers:
        if (given := super().concrete_strength(calc)) is not None:
            return given
        spec = RigidPipe.specs["compressive_strength"]
        return calc.given(
            spec.description, spec.symbol, LEAST_STRENGTH, spec.kind, source="assumed"
        )

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        si = self.pipe.si
        if self.shape is not None:
            calc.specify(
                "Pipe: a wall of {size}, so {span} wide and {rise} high outside.",
                size=(self._wall, kinds.SIZE),
                span=(self.outside.span, kinds.SIZE),
                rise=(self.outside.rise, kinds.SIZE),
            )
        if si.compressive_strength is None and si.longitudinal_moment_capacity is None:
            least = LEAST_STRENGTH, kinds.STRESS
            calc.specify("Pipe: concrete of at least {strength}.", strength=least)
        name, load = (
            self.class_for(needs["d_load"]),
            rounded_up(calc, needs["d_load"], kinds.D_LOAD),
        )
        name = np.where(np.equal(name, "I") & ~self._is_made("I"), "II", name)[()]
        special = np.equal(name, "special") | ~self._is_made(name)
        if self.shape is None:
            special = special | np.isnan(self._nominal_inches())
            calc.specify(
                "Pipe: this class is not tabulated in this size and wall, so it is a special "
                "design.",
                where=~self._is_made(si.pipe_class),
            )
            text = "Strength: Class {name} or stronger to ASTM C76, for a D-load of {load}."
        else:
            # The classes of these shapes are unconfirmed, so the D-load itself is what is asked.
            text = (
                f"Strength: to ASTM {self._standard}, a D-load of at least {{load}} on the inside "
                "span. The lowest class that is taken to have it is {name}."
            )
        calc.specify(text, name=name, load=load, where=~special)
        text = f"Strength: a special design to ASTM {self._standard}, for a D-load of {{load}}."
        calc.specify(text, load=load, where=special)
        calc.warn(
            "The pipe needs a D-load of over {most}, which no class of any shape has. Improve the "
            "bedding, or have a maker confirm the design before tender.",
            where=exceeds(needs["d_load"], _GREATEST_D_LOAD) & self.strength_is_open,
            most=(_GREATEST_D_LOAD, kinds.D_LOAD),
        )

    def fields_not_in_designation(self) -> list[str]:
        fields = super().fields_not_in_designation()
        stated = [] if self.shape is None else ["outside_diameter"]
        if self._standard_shape():
            stated.append("shape")
        return [name for name in fields if name not in stated]

    def _standard_shape(self) -> ShapeSize | None:
        if self.shape is None:
            return None
        return size_of_shape(_shape_sizes(self.shape.kind), self.inside)

    @property
    def _is_known_as_reinforced(self) -> bool:
        """Whether more than a default says that the pipe is of reinforced concrete."""
        pipe = self.pipe
        return any(given is not None for given in (pipe.pipe_class, pipe.d_load, pipe.material))

    def designation(self) -> Any:
        si, found = self.pipe.si, self._standard_shape()

        def name(
            inside: float, outside: float, pipe_class: str | None, d_load: float | None
        ) -> str:
            size, wall = size_words(self.system, inside), ""
            if self.shape is not None:
                size = found.words(self.system) if found else f"{size} span"
                kind = _ABBREVIATIONS[self.shape.kind]
            else:
                fits = (
                    w for w in WALLS if same_size(outside, inside + 2 * wall_thickness(inside, w))
                )
                wall = next(fits, "") if inside > CONCRETE_SIZES[0] - 0.01 else ""
                kind = "RCP" if wall or self._is_known_as_reinforced else "rigid pipe"
            strength = pipe_class and f"class {pipe_class}"
            if d_load is not None and re.fullmatch(_ANY_D_LOAD, f"{d_load / PSF:g}"):
                strength = f"{d_load / PSF:g}D"
            words = [size, kind, strength, wall and f"wall {wall}"]
            return " ".join(filter(None, [*words, "jacked" if si.jacked else ""]))

        diameters = si.inside_diameter / INCH, si.outside_diameter / INCH
        return name_each(self.pipe, name, *diameters, si.pipe_class, si.d_load)

    def calibrated_as(self) -> str:
        return "concrete"
