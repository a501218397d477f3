"""Clay and plain concrete pipe, which break without warning at their three-edge strength.

Both take Marston's beddings and a safety factor of 1.5. The Standard Installations, and the classes
of ASTM C76, are for reinforced pipe.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.inputs.pipes.rigid import RigidMaterialName
from culvertjoints.materials.base import Keyword, register
from culvertjoints.materials.concrete import wall_thickness
from culvertjoints.materials.rigid import RigidMaterial
from culvertjoints.materials.sizes import (
    Size,
    assumed_fields,
    name_each,
    read_size,
    require_broadcast,
    size_words,
    sizes_between,
)
from culvertjoints.materials.words import whole
from culvertjoints.properties.clay import BREAKING_SAFETY_FACTOR, CLAY_STRENGTHS
from culvertjoints.report import Calculation
from culvertjoints.units import Q, QuantityLike, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT, INCH, POUND

#: The length of a pipe that is assumed, in inches. It is unconfirmed, so it is specified.
USUAL_LENGTH = 72
PLAIN_CONCRETE_SIZES = sizes_between(4, 36)


@public
def clay(diameter: QuantityLike, *, length: QuantityLike | None = None) -> RigidPipe:
    """Return extra-strength vitrified clay pipe to ASTM C700.

    The standard fixes no outside diameter, so that of concrete's wall B is assumed.

    Parameters
    ----------
    diameter : length
        The nominal size, from 4 to 42 in.
    length : length, optional
        The length of each pipe, by default 6 ft.

    Returns
    -------
    RigidPipe
        The pipe, with its breaking strength.

    Examples
    --------
    >>> round(clay("12 in").bearing_strength.m_as("lbf/ft"))
    2600
    """
    size = read_size(diameter, tuple(CLAY_STRENGTHS), "clay pipe", 'a RigidPipe of material "clay"')
    strength = Q(size.cell(CLAY_STRENGTHS), "lbf/ft").to(kinds.LINE_LOAD.shown_in(size.system))
    return _pipe("clay", size, length, strength)


@public
def plain_concrete(diameter: QuantityLike, *, length: QuantityLike | None = None) -> RigidPipe:
    """Return concrete pipe with no reinforcement, whose strength is left for a check to specify.

    Parameters
    ----------
    diameter : length
        The nominal size, from 4 to 36 in. Wall B of reinforced pipe is assumed.
    length : length, optional
        The length of each pipe, by default 6 ft.

    Returns
    -------
    RigidPipe
        The pipe. Add the maker's ``bearing_strength`` with ``dataclasses.replace``.
    """
    otherwise = 'a RigidPipe of material "plain concrete"'
    size = read_size(diameter, PLAIN_CONCRETE_SIZES, "plain concrete pipe", otherwise)
    return _pipe("plain concrete", size, length, None)


def _pipe(material: RigidMaterialName, size: Size, length: Any, strength: Any) -> RigidPipe:
    require_broadcast(size, length)
    usual_length = size.quantity(USUAL_LENGTH).to(kinds.LENGTH.shown_in(size.system))
    assumed = assumed_fields(size, outside_diameter=None, length=length)
    return RigidPipe(
        material=material,
        inside_diameter=size.quantity(size.inches),
        outside_diameter=size.quantity(size.inches + 2 * wall_thickness(size.inches, "B")),
        length=usual_length if length is None else length,
        bearing_strength=strength,
        assumed=assumed,
    )


class Unreinforced(RigidMaterial):
    """Rigid pipe with no reinforcement."""

    words: ClassVar[str]
    reinforced = False
    usual_safety_factor = BREAKING_SAFETY_FACTOR
    offered = False

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        return bool(pipe.material == cls.words)

    def fields_not_in_designation(self) -> list[str]:
        return ["modulus", "flexural_rigidity", "longitudinal_moment_capacity", "shape"]

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        outside = self.outside.span, kinds.SIZE
        calc.specify("Pipe: an outside diameter of at most {size}.", size=outside)
        super().specify(calc, needs)


@register
class Clay(Unreinforced):
    """Vitrified clay."""

    key = words = "clay"
    names = ((r"(?:vitrified )?clay|vitrified|vcp?|esvcp",),)
    synonyms = r"c-?700"
    keywords = (Keyword("strength", whole(r"extra[ -]strength|es|xs"), lambda text: "extra"),)
    standard = staticmethod(clay)
    joint_standard = "clay"

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> RigidPipe:
        pipe = clay(values["diameter"], length=values.get("length"))
        if "strength" in values:
            return pipe
        return replace(pipe, assumed=[*pipe.assumed, "bearing_strength"])

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        return [] if shape else [(size, size) for size in CLAY_STRENGTHS]

    def designation(self) -> Any:
        def name(inches: float, strength: float | None) -> str:
            extra = CLAY_STRENGTHS.get(round(inches), np.nan) * POUND / FOOT
            is_extra = strength is not None and np.isclose(strength, extra)
            grade = " extra strength" if is_extra else ""
            return f"{size_words(self.system, inches)} VCP{grade}"

        si = self.pipe.si
        return name_each(self.pipe, name, si.inside_diameter / INCH, si.bearing_strength)

    def weakest(self) -> tuple[RigidPipe, tuple[str, ...]]:
        """No strength is at hand for standard-strength pipe, so an unknown one stays unknown."""
        if "bearing_strength" not in self.pipe.assumed:
            return self.pipe, ()
        return replace(self.pipe, bearing_strength=None), ()

    def weight(self, calc: Calculation) -> None:
        """The wall may be thinner than is assumed, so its weight must not hold the pipe down."""


@register
class PlainConcrete(Unreinforced):
    """Concrete with no reinforcement."""

    key = "plain_concrete"
    words = "plain concrete"
    names = ((r"(?:(?:non[- ]?|un)reinforced|plain)(?: conc(?:rete)?)?|nrcp?",),)
    synonyms = r"c-?14m?|m[ -]?86m?|precast"
    standard = staticmethod(plain_concrete)
    joint_standard = "round concrete"

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        return [] if shape else [(size, size) for size in PLAIN_CONCRETE_SIZES]

    def designation(self) -> Any:
        inches = self.pipe.si.inside_diameter / INCH
        return name_each(
            self.pipe, lambda size: f"{size_words(self.system, size)} plain concrete", inches
        )
