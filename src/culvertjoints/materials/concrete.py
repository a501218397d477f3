"""Reinforced concrete pipe to ASTM C76. Its sizes are second-hand: the standard was not opened."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.errors import InputError
from culvertjoints.inputs import spellings
from culvertjoints.inputs.arguments import is_many, read_each, squeezed
from culvertjoints.inputs.pipes import PIPE_CLASSES, RigidPipe
from culvertjoints.materials.base import Grading, Keyword, register
from culvertjoints.materials.rigid import RigidMaterial
from culvertjoints.materials.sizes import (
    assumed_fields,
    name_each,
    named_size,
    read_as_field,
    read_size,
    require_broadcast,
    require_made,
    same_size,
    size_words,
    sizes_between,
)
from culvertjoints.materials.words import END, START
from culvertjoints.ring.tables import CLASS_D_LOADS
from culvertjoints.units import QuantityLike, System, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH

#: In inches, as are all the lengths here.
CONCRETE_SIZES = sizes_between(12, 144)
#: What each wall adds to a twelfth of the inside diameter.
WALLS = {"B": 1.0, "C": 1.75}
LEAST_OF_CLASS_I = 60
GREATEST_OF_CLASS_V = {"B": 48, "C": 72}
CONCRETE_LENGTH = 96
CONCRETE_STRENGTH = "4 ksi"
#: A metric wall is thinner than its inch namesake by up to this share.
_METRIC_WALL = 0.03
_CLASS_OF_D_LOAD = {str(load): name for name, load in CLASS_D_LOADS.items()}
_D_LOADS = "|".join(_CLASS_OF_D_LOAD)


def concrete(
    diameter: QuantityLike,
    pipe_class: ArrayLike | None = None,
    wall: ArrayLike | None = None,
    *,
    length: QuantityLike | None = None,
) -> RigidPipe:
    """Reinforced concrete pipe to ASTM C76, in ``wall`` "B" or "C".

    Left out, the wall is B (C where Class V is made in no other), the length is 8 ft, and the
    class stays open for a check to find. The concrete is taken at 4 ksi.

    >>> concrete("36 in", "III").outside_diameter.m_as("in")
    44.0
    """
    size = read_size(diameter, CONCRETE_SIZES, "concrete pipe", "a RigidPipe")
    classes = read_as_field(RigidPipe, "pipe_class", pipe_class)
    walls = None if wall is None else _read_walls(wall)
    require_broadcast(size, length, pipe_class=classes, wall=walls)
    if walls is None:
        only_c = (classes == "V") & (size.inches > GREATEST_OF_CLASS_V["B"])
        walls = np.where(only_c, "C", "B") if np.any(only_c) else "B"

    def problem(inches: float, name: str) -> str:
        b, c = map(size.words, GREATEST_OF_CLASS_V.values())
        rule = f"Class V ends at {b} in wall B and at {c} in wall C"
        if name == "I":
            rule = f"Class I starts at {size.words(LEAST_OF_CLASS_I)}"
        return f"{rule}; got {size.words(inches)}. For a special design, give a RigidPipe"

    made = class_is_made(classes, size.inches, walls == "C")
    require_made(made, "pipe_class", problem, size.inches, classes)
    thickness = wall_thickness(size.inches, walls)
    usual_length = size.quantity(CONCRETE_LENGTH).to(kinds.LENGTH.shown_in(size.system))
    return RigidPipe(
        inside_diameter=size.quantity(size.inches),
        outside_diameter=size.quantity(size.inches + 2 * thickness),
        length=usual_length if length is None else length,
        pipe_class=classes,
        compressive_strength=CONCRETE_STRENGTH,
        assumed=assumed_fields(
            size, outside_diameter=wall, length=length, compressive_strength=None
        ),
    )


def wall_thickness(inches: Numbers, wall: Any) -> Numbers:
    """The thickness in inches of a concrete pipe's wall B or C."""
    return inches / 12 + np.where(wall == "C", WALLS["C"], WALLS["B"])


def class_is_made(pipe_class: Any, inches: Numbers, in_wall_c: Any) -> Any:
    """Whether ASTM C76 tabulates a class at a nominal size."""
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


@register
class Concrete(RigidMaterial):
    """Reinforced concrete."""

    key = "concrete"
    names = ((r"(?:steel )?reinforced concrete|reinf\.? conc(?:rete)?|concrete|conc|rcp|rccp|rc",),)
    synonyms = r"c-?76m?|m[ -]?170m?|precast"
    keywords = (
        Keyword(
            "pipe_class",
            rf"(?<![a-z])(?:class|cl)[ .-]*([iv]+|\d){END}|\b(i{{1,3}}|iv|v)\b",
            lambda text: spellings.class_numeral(text).upper(),
        ),
        Keyword(
            "pipe_class",
            rf"{START}({_D_LOADS})[ -]?d{END}|\bd[ -]?({_D_LOADS}){END}",
            _CLASS_OF_D_LOAD.__getitem__,
        ),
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

    def grades(self) -> list[tuple[RigidPipe, Any]]:
        pipe = self.pipe
        size = named_size(pipe.inside_diameter, CONCRETE_SIZES).inches
        inches = np.where(np.isnan(size), pipe.si.inside_diameter / INCH, size)
        wall = (pipe.si.outside_diameter - pipe.si.inside_diameter) / 2 / INCH
        in_wall_c = wall > (1 - _METRIC_WALL) * wall_thickness(inches, "C")
        return [
            (
                replace(pipe, pipe_class=name, d_load=None, bearing_strength=None),
                class_is_made(name, inches, in_wall_c),
            )
            for name in PIPE_CLASSES
        ]

    def designation(self) -> Any:
        si = self.pipe.si
        diameters = si.inside_diameter / INCH, si.outside_diameter / INCH
        return name_each(self.pipe, _name, self.system, *diameters, si.pipe_class)

    def calibrated_as(self) -> str:
        return "concrete"


def _name(system: System, inside: float, outside: float, pipe_class: str | None) -> str:
    size, of_class = size_words(system, inside), f" class {pipe_class}" if pipe_class else ""
    if any(same_size(inside, made) for made in CONCRETE_SIZES):
        for wall in WALLS:
            if same_size(outside, inside + 2 * wall_thickness(inside, wall)):
                return f"{size} RCP{of_class} wall {wall}"
    return f"{size} rigid pipe{of_class}"
