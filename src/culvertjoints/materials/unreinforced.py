"""Clay and plain concrete pipe, which break without warning at their three-edge strength.

Both take Marston's beddings and a safety factor of 1.5. The Standard Installations, and the classes
of ASTM C76, are for reinforced pipe.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from culvertjoints import loads
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.inputs.pipes.rigid import RigidMaterialName
from culvertjoints.materials.base import ARCHING, Keyword, register
from culvertjoints.materials.concrete import LEAST_STRENGTH, wall_thickness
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
from culvertjoints.sources import moser
from culvertjoints.units import Q, QuantityLike, exceeds, kinds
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
    d_load_source = moser("example 3.1")
    offered = False
    beyond_nchrp_190 = True

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        return bool(pipe.material == cls.words)

    @property
    def _wall_is_open(self) -> bool:
        """Whether the wall was assumed, and a thinner one would do as well."""
        return "outside_diameter" in self.pipe.assumed and self.pipe.compressive_strength is None

    def fields_not_in_designation(self) -> list[str]:
        fields = super().fields_not_in_designation()
        return [name for name in fields if name != "outside_diameter" or not self._wall_is_open]

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        text, outside = "Pipe: an outside diameter of at most {size}.", self.outside.span
        calc.specify(text, size=(outside, kinds.SIZE), where=self._wall_is_open)
        super().specify(calc, needs)
        # No table is at hand for plain concrete, so that of clay says what is ordinary for both.
        inches = self.inside.span / INCH
        ordinary = np.interp(inches, list(CLAY_STRENGTHS), list(CLAY_STRENGTHS.values()))
        calc.warn(
            "The pipe needs more strength than extra-strength clay pipe of this size has. Get a "
            "maker's strength before tender, or improve the bedding.",
            where=exceeds(needs["bearing_strength"], ordinary * POUND / FOOT)
            & self.strength_is_open,
        )
        if "barrel_moment" in needs and self.moment_capacity(calc.draft()) is None:
            cracking = self.cracking_moment(calc.draft(), LEAST_STRENGTH)
            calc.warn(
                "The moment along the barrel would crack a concrete pipe with this wall. Get its "
                "capacity as a beam from a maker before tender, or use shorter pipes.",
                where=exceeds(needs["barrel_moment"], cracking),
            )

    def own_arching_factor(
        self, calc: Calculation, burial: Burial, cover: Numbers, diameter: Numbers
    ) -> Numbers:
        """With no trench or embankment described, take the most of any Standard Installation."""
        rule = loads.rigid_arching_factor
        words = f"{ARCHING}, the greatest tabulated"
        return calc.record(words, "VAF", rule.si(installation=4), kinds.RATIO, rule.source)

    def weight(self, calc: Calculation) -> Numbers | None:
        """A wall that may be thinner than is assumed must not hold the pipe down."""
        return None if self._wall_is_open else super().weight(calc)


@register
class Clay(Unreinforced):
    """Vitrified clay."""

    key = words = "clay"
    names = ((r"(?:vitrified )?clay|vitrified|vcp?|esvcp",),)
    synonyms = r"c-?700"
    keywords = (
        Keyword(
            "strength", whole(r"ex(?:tra|\.)?[ -]?str(?:ength|\.)?|es|xs"), lambda text: "extra"
        ),
        Keyword(
            "strength", whole(r"(?:standard|std\.?)[ -]?str(?:ength)?"), lambda text: "standard"
        ),
    )
    standard = staticmethod(clay)
    joint_standard = "clay"

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> RigidPipe:
        if values.get("strength") == "standard":
            problem = (
                "only extra-strength clay pipe is tabulated here. For standard strength, give a "
                'RigidPipe of material "clay" with its maker\'s bearing_strength'
            )
            raise InputError("bearing_strength", problem)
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
        """No unit weight is at hand for clay, so its weight does not hold the pipe down."""


@register
class PlainConcrete(Unreinforced):
    """Concrete with no reinforcement."""

    key = "plain_concrete"
    words = "plain concrete"
    names = ((r"(?:(?:non[- ]?|un)reinforced|plain)(?: conc(?:rete)?)?|nrcp?|c-?14m?",),)
    synonyms = r"m[ -]?86m?|precast|conc(?:rete)?"
    standard = staticmethod(plain_concrete)

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        return [] if shape else [(size, size) for size in PLAIN_CONCRETE_SIZES]

    def designation(self) -> Any:
        inches = self.pipe.si.inside_diameter / INCH
        return name_each(
            self.pipe, lambda size: f"{size_words(self.system, size)} plain concrete", inches
        )
