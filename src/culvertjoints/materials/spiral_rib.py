"""Steel spiral rib pipe (ASTM A796, second-hand): a smooth wall with ribs folded outward."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from culvertjoints import ring
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import find_option, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import CorrugatedMetalPipe
from culvertjoints.inputs.pipes.metal import RibProfile
from culvertjoints.materials.base import Grading, Keyword, MissingInput, register
from culvertjoints.materials.corrugated import (
    ALUMINUM_WORDS,
    GAUGE_KEYWORDS,
    STEEL_WORDS,
    gauge_from_thickness,
)
from culvertjoints.materials.flexible import equivalent_rigidity
from culvertjoints.materials.metal import MetalMaterial, MetalWall
from culvertjoints.materials.sizes import (
    any_size,
    assumed_fields,
    name_each,
    read_as_field,
    require_broadcast,
    size_words,
    sizes_between,
)
from culvertjoints.materials.words import ARCH, NUMBER, START, whole
from culvertjoints.properties import metals
from culvertjoints.properties.spiral_rib import (
    RIB_PROFILES,
    RIB_SOURCE,
    SMALLEST_RIB_PIPE,
    rib_section,
)
from culvertjoints.report import Calculation
from culvertjoints.units import NumberLike, QuantityLike, kinds, require
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH

_USUAL_RIB: RibProfile = "3/4 x 3/4 x 7-1/2"
#: The width of every rib, and each profile's pitch, in inches.
_RIB_WIDTH = 0.75
_PITCHES = {_USUAL_RIB: 7.5, "3/4 x 1 x 11-1/2": 11.5, "3/4 x 1 x 8-1/2": 8.5}


@public
def spiral_rib(
    diameter: QuantityLike,
    gauge: NumberLike | None = None,
    *,
    rib: RibProfile | None = None,
    length: QuantityLike | None = None,
) -> CorrugatedMetalPipe:
    """Return steel spiral rib pipe.

    Parameters
    ----------
    diameter : length
        The inside diameter, from 18 in.
    gauge : int, optional
        The gauge of the sheet, by default 16.
    rib : {"3/4 x 3/4 x 7-1/2", "3/4 x 1 x 11-1/2", "3/4 x 1 x 8-1/2"}, optional
        The width, depth and pitch of the ribs in inches, by default the first.
    length : length, optional
        The length of each pipe, from joint to joint.

    Returns
    -------
    CorrugatedMetalPipe
        The pipe, with its ``rib``.
    """
    profile = read_option(rib or _USUAL_RIB, "rib", RibProfile)
    greatest = RIB_PROFILES[profile].greatest_diameter
    size = any_size(diameter, SMALLEST_RIB_PIPE, greatest, "this spiral rib pipe")
    gauges = read_as_field(CorrugatedMetalPipe, "gauge", 16 if gauge is None else gauge)
    require_broadcast(size, length, gauge=gauges)
    _require_made(profile, gauges)
    return CorrugatedMetalPipe(
        inside_diameter=size.quantity(size.inches),
        rib=profile,
        gauge=gauges,
        seam="helical",
        length=length,
        assumed=assumed_fields(size, rib=rib, gauge=gauge),
    )


def _require_made(profile: str, gauge: Numbers) -> None:
    made = list(RIB_PROFILES[profile].sections)
    require(np.isin(gauge, made), "gauge", f"must be one of {made} for this rib", gauge=gauge)


@register
class SpiralRib(MetalMaterial):
    """Steel spiral rib. Its section is published, as only part of the flat wall is effective."""

    key = "spiral_rib"
    words = "steel spiral rib"
    names = ((r"spiral[ -]rib(?:bed)?|ssrp|srsp|srp",),)
    synonyms = rf"{STEEL_WORDS}|cmp|metal|corrugated|helical|type ir|a-?796"
    keywords = (
        Keyword(
            "rib",
            rf'{START}(?:(?:{NUMBER})"? ?x ?){{2}}(?:\d+[ -]\d/\d|{NUMBER})"?',
            lambda text: find_option(text.replace('"', ""), RIB_PROFILES),
        ),
        *GAUGE_KEYWORDS,
        Keyword("uncovered", whole(rf"{ALUMINUM_WORDS}|{ARCH}")),
    )
    grading = Grading("gauge", "gauge")
    standard = staticmethod(spiral_rib)
    offered = False
    beyond_nchrp_190 = True
    flexibility_source = RIB_SOURCE
    profile_word = "rib"

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        return pipe.rib is not None

    @classmethod
    def designation_keys(cls) -> frozenset[str]:
        return super().designation_keys() | {"thickness"}

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> CorrugatedMetalPipe:
        if "uncovered" in values:
            problem = "spiral rib is covered as round steel pipe only, and no other method fits it"
            raise InputError("designation", f"{values['uncovered'].upper()}: {problem}")
        return spiral_rib(**gauge_from_thickness("steel", values))

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        sizes = sizes_between(SMALLEST_RIB_PIPE, RIB_PROFILES[_USUAL_RIB].greatest_diameter)
        return [] if shape else [(size, size) for size in sizes]

    def grades(self) -> list[tuple[CorrugatedMetalPipe, Any]]:
        known = [name for name in self.pipe.assumed if name != "gauge"]
        gauges = RIB_PROFILES[self.pipe.si.rib].sections
        return [(replace(self.pipe, gauge=gauge, assumed=known), True) for gauge in gauges]

    def designation(self) -> Any:
        def name(inches: float, gauge: float) -> str:
            size = size_words(self.system, inches)
            return f"{size} spiral rib steel {self.pipe.rib} {gauge:g} ga"

        return name_each(self.pipe, name, self.pipe.si.inside_diameter / INCH, self.pipe.si.gauge)

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        section = rib_section(self.pipe.si.rib, self.pipe.si.gauge)
        calc.specify(
            "Pipe: to ASTM A796, an effective area of at least {area}, and a second moment of at "
            "least {inertia}.",
            area=(section.area, kinds.WALL_AREA),
            inertia=(section.inertia, kinds.WALL_INERTIA),
        )
        super().specify(calc, needs)

    @cached_property
    def depth(self) -> Numbers:
        return RIB_PROFILES[self.pipe.si.rib].depth * INCH

    def list_profile(self, calc: Calculation) -> None:
        calc.use(self.pipe, "rib", "gauge")
        calc.given("Depth of the rib", "d_c", self.depth, kinds.SIZE, source="standard profile")

    def wall(self, calc: Calculation) -> MetalWall:
        si = calc.use(self.pipe, "modulus")
        _require_made(si.rib, si.gauge)
        area, radius, inertia = rib_section(si.rib, si.gauge)
        calc.record("Effective wall area", "A", area, kinds.WALL_AREA, RIB_SOURCE)
        calc.record("Second moment of that area", "I", inertia, kinds.WALL_INERTIA, RIB_SOURCE)
        calc.record("Radius of gyration", "r", radius, kinds.SIZE, RIB_SOURCE)
        return MetalWall(si.modulus, self.depth, area, inertia, radius)

    def missing_wall(self) -> dict[str, MissingInput]:
        return {}

    def flexibility_limit(self, calc: Calculation, wall: MetalWall) -> Numbers:
        coefficient = RIB_PROFILES[self.pipe.si.rib].flexibility
        return calc.step(
            "Limit of flexibility",
            ring.rib_flexibility_limit,
            coefficient=calc.record("Its coefficient", "k_r", coefficient, kinds.RATIO, RIB_SOURCE),
            wall_inertia=wall.inertia,
        )

    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        rule = ring.rib_minimum_cover
        if not traffic:
            return None, rule.source
        return calc.step("Least cover", rule, inside_diameter=self.inside.span), rule.source

    def construction_caveat(self) -> str:
        return "are for corrugated pipe, and spiral rib may need more"

    def rigidity_range(self) -> tuple[float, ...]:
        return (1.0, 10.0) if self.pipe.flexural_rigidity is None else (1.0,)

    def wall_rigidity(self, calc: Calculation) -> Numbers:
        """Estimate EI from the bending of each rib's three sides as the wall is stretched."""
        si = calc.use(self.pipe, "modulus")
        sheet = metals.base_thickness("steel", si.gauge)
        pitch, width = _PITCHES[si.rib] * INCH, _RIB_WIDTH * INCH
        calc.record("Thickness of the base metal", "t", sheet, kinds.SIZE, metals.GAUGE_SOURCE)
        calc.record("Pitch of the ribs", "Z", pitch, kinds.SIZE, RIB_SOURCE)
        thickness = calc.record(
            "Effective thickness",
            "t_eff = Z·t³/(4·d_c²·(2·d_c + 3·0.75 in))",
            pitch * sheet**3 / (4 * self.depth**2 * (2 * self.depth + 3 * width)),
            kinds.SIZE,
            "frame statics",
        )
        calc.note(
            "No rigidity along the axis is published for spiral rib pipe. The bending of its ribs "
            "alone gives the least, and the joint is also checked at ten times that."
        )
        return equivalent_rigidity(calc, si.modulus, ("d = D_i", self.inside.span), thickness)
