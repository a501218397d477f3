"""Corrugated HDPE and PP pipe with a smooth liner, whose walls differ by maker."""

from typing import Any, ClassVar

from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.materials.base import register
from culvertjoints.materials.sizes import (
    assumed_fields,
    read_size,
    require_broadcast,
)
from culvertjoints.materials.thermoplastic import ThermoplasticMaterial
from culvertjoints.units import QuantityLike

#: Greatest outside diameter of corrugated HDPE by size (AASHTO M 294).
HDPE_OUTSIDE = {12: 14.7, 15: 18.0, 18: 21.5, 24: 28.7, 30: 36.4, 36: 42.5, 42: 48.0, 48: 55.0}


def hdpe(diameter: QuantityLike, *, length: QuantityLike | None = None) -> ThermoplasticPipe:
    """Corrugated HDPE pipe with the greatest outside diameter of AASHTO M 294, and no wall.

    Walls differ by maker: add the maker's with ``dataclasses.replace``.
    """
    return _profile_wall("HDPE", diameter, length)


def pp(diameter: QuantityLike, *, length: QuantityLike | None = None) -> ThermoplasticPipe:
    """Corrugated polypropylene pipe with no wall, like ``hdpe``.

    HDPE's greatest outside diameter stands in for the maker's, which no table here gives.
    """
    return _profile_wall("PP", diameter, length)


def _profile_wall(material: str, diameter: Any, length: Any) -> ThermoplasticPipe:
    otherwise = "a ThermoplasticPipe with the maker's outside_diameter"
    size = read_size(diameter, tuple(HDPE_OUTSIDE), f"corrugated {material} pipe", otherwise)
    require_broadcast(size, length)
    return ThermoplasticPipe(
        material=material,
        inside_diameter=size.quantity(size.inches),
        outside_diameter=size.quantity(size.cell(HDPE_OUTSIDE)),
        length=length,
        assumed=assumed_fields(size, outside_diameter=None),
    )


class DualWall(ThermoplasticMaterial):
    """Corrugated pipe of one ``resin``."""

    resin: ClassVar[str]

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        return bool(pipe.material == cls.resin)


_DUAL_WALL = r"corrugated|corr|(?:dual|double)[ -]wall|type s"


@register
class Hdpe(DualWall):
    """High-density polyethylene."""

    key = "hdpe"
    resin = "HDPE"
    names = ((r"(?:high[ -]density )?polyethylene|hdpe|cpep?",),)
    synonyms = rf"{_DUAL_WALL}|m[ -]?294m?|f-?2306"
    standard = staticmethod(hdpe)


@register
class Polypropylene(DualWall):
    """Polypropylene."""

    key = "pp"
    resin = "PP"
    names = ((r"polypropylene|pp",),)
    synonyms = rf"{_DUAL_WALL}|m[ -]?330m?|f-?2881"
    standard = staticmethod(pp)
