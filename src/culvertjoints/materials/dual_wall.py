"""Corrugated HDPE and PP pipe with a smooth liner, whose walls differ by maker.

With its wall given, such a pipe gets PPI's whole method. With none, its cover is checked against
PPI's tables of fill heights, which an agency may adopt on the maker's certificate (section 7.5.3).
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce
from typing import Any, ClassVar

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.materials import Plastic
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.inputs.vehicle import (
    DESIGN_WHEEL,
    H20_TRUCK,
    HL93,
    HL93_TANDEM,
    HL93_TRUCK,
    HS20_TRUCK,
)
from culvertjoints.loading.marston import by_marston
from culvertjoints.loading.site import Site
from culvertjoints.materials.base import RIGIDITY, Keyword, MissingInput, register
from culvertjoints.materials.checks import CheckList, Comparison
from culvertjoints.materials.plastic_strains import adds_to_prism, note_installation
from culvertjoints.materials.sizes import (
    NOMINAL_SIZES,
    assumed_fields,
    named_size,
    read_size,
    require_broadcast,
)
from culvertjoints.materials.thermoplastic import PLASTIC, PlasticRing, ThermoplasticMaterial
from culvertjoints.materials.words import whole
from culvertjoints.properties import fill_heights
from culvertjoints.properties.materials import (
    HDPE_OUTSIDE_DIAMETERS,
    SHORT_TERM_MODULUS,
    UNCONFIRMED_HDPE_OUTSIDE_DIAMETERS,
)
from culvertjoints.properties.tested_joints import TESTED_WALLS
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import is_set
from culvertjoints.sources import ppi
from culvertjoints.units import QuantityLike, below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import PSI

#: The greatest outside diameter by nominal size, both in inches.
HDPE_OUTSIDE = dict(sorted((HDPE_OUTSIDE_DIAMETERS | UNCONFIRMED_HDPE_OUTSIDE_DIAMETERS).items()))
#: An unknown wall's rigidity lies within this factor of that of NCHRP 190's tested pipe, scaled to
#: its size. Its area is at most the second factor times that pipe's.
RIGIDITY_SPREAD = 3.0
AREA_SPREAD = 2.0
#: The traffic that is no heavier than the tables suppose.
_TABULATED_TRAFFIC = (None, HL93, HL93_TRUCK, HL93_TANDEM, DESIGN_WHEEL, H20_TRUCK, HS20_TRUCK)
#: Native soil this stiff takes nothing from the stiffest embedment in the tables.
_FIRM_GROUND = 5000 * PSI
_WALL_FIELDS = ("wall_area", "wall_inertia", "effective_area", "profile", "stub_capacity")


@public
def hdpe(diameter: QuantityLike, *, length: QuantityLike | None = None) -> ThermoplasticPipe:
    """Return corrugated HDPE pipe with the greatest outside diameter of AASHTO M 294, and no wall.

    Returns
    -------
    ThermoplasticPipe
        The pipe. Walls differ by maker: add the maker's with ``dataclasses.replace``.
    """
    return _dual_wall("HDPE", diameter, length)


@public
def pp(diameter: QuantityLike, *, length: QuantityLike | None = None) -> ThermoplasticPipe:
    """Return corrugated polypropylene pipe with no wall, like ``hdpe``.

    Returns
    -------
    ThermoplasticPipe
        The pipe. HDPE's greatest outside diameter stands in for the maker's.
    """
    return _dual_wall("PP", diameter, length)


def _dual_wall(material: Plastic, diameter: Any, length: Any) -> ThermoplasticPipe:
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


DUAL_WALL = CheckList(PlasticRing, PLASTIC)


@DUAL_WALL.check(
    "fill_height",
    "Fill height",
    kinds.LENGTH,
    source=ppi("7.5.3"),
    applies=lambda ring: "wall" in ring.missing,
)
def fill_height(ring: PlasticRing) -> Comparison:
    """Compare the cover with PPI's table.

    Outside the table's assumptions a pipe is no better off, so it can fail there but not pass.
    """
    calc, site, material = ring.calc, ring.site, ring.material
    assert isinstance(material, DualWall)
    calc.section("Fill height")
    note_installation(calc, site.burial, site.outside.span)
    si = calc.use(site.burial, "unit_weight", "surcharge")
    weight = np.maximum(si.unit_weight, fill_heights.TABLE_UNIT_WEIGHT) * site.cover
    equation = "h_eq = max(γ_s, 120 pcf)·h/(120 pcf)"
    if si.surcharge is not None:
        weight, equation = weight + si.surcharge, "h_eq = (max(γ_s, 120 pcf)·h + q)/(120 pcf)"
    cover = weight / fill_heights.TABLE_UNIT_WEIGHT
    calc.record("Cover of the table's fill that weighs as much", equation, cover, kinds.LENGTH)
    if site.burial.embedment is not None:
        calc.use(site.burial.embedment, "soil_class", "compaction")
    source = fill_heights.FILL_HEIGHT_SOURCES[material.resin]
    height = material.table_cell(site.burial).height
    calc.record("Greatest cover", "h_max", height, kinds.LENGTH, source)
    departures = material.departures(site)
    for words, where in departures.items():
        calc.applies("fill_height", f"PPI's table does not cover {words}.", where)
    left = 1.0 if site.condition is None else site.condition.si.remaining
    made = exceeds(cover, left * height) | ~reduce(np.logical_or, departures.values(), np.False_)
    return Comparison(cover, height, made=made, applies=False, source=source)


class DualWall(ThermoplasticMaterial):
    """Corrugated pipe of one ``resin``."""

    resin: ClassVar[str]
    checks = DUAL_WALL
    # That is a strain of 2.5%, within the limits in compression of both resins.
    tightest_bend = 20.0

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        return bool(pipe.material == cls.resin)

    @classmethod
    def choices(cls, diameter: Any) -> list[dict[str, Any]]:
        return [{}] if float(named_size(diameter, NOMINAL_SIZES).inches) in HDPE_OUTSIDE else []

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        return [] if shape else [(size, size) for size in HDPE_OUTSIDE]

    @property
    def by_name(self) -> bool:
        """Whether nothing of the wall's section was given."""
        return all(getattr(self.pipe, name) is None for name in _WALL_FIELDS)

    def table_cell(self, burial: Burial) -> fill_heights.FillHeight:
        """Return the table's cell. An embedment of no known class gets the best, as a bound."""
        soil = burial.embedment
        if soil is None or soil.soil_class is None:
            best = fill_heights.nearest_fill_height(self.resin, self.inside.span, "I", "compacted")
            return best._replace(embedment_listed=np.False_)
        compaction = soil.si.compaction
        return fill_heights.nearest_fill_height(
            self.resin, self.inside.span, soil.soil_class, compaction
        )

    def departures(self, site: Site) -> dict[str, Any]:
        """Return the ways in which a site departs from the tables, and in which cases it does."""
        burial, soil, cell = site.burial, site.burial.embedment, self.table_cell(site.burial)
        criteria = (name for name in self.criteria if name != "construction_axle_load")
        own_rules = any(is_set(site.criteria, name) for name in criteria) or any(
            is_set(site.factors, name) for name in site.factors.specs if name != "impact_depth"
        )
        own_soil = soil is not None and (
            is_set(soil, "shape_factor") or is_set(soil, "poisson_ratio")
        )
        native = None if soil is None else soil.si.native_modulus
        water, life = burial.si.water_table, self.pipe.si.design_life
        return {
            "a pipe that is already buried, which has no certificate": site.condition is not None,
            "a wall that is partly known": not self.by_name,
            "sizes under 12 in. or over 60 in": ~cell.size_listed,
            "this embedment: it lists Class I, and Classes II and III from 90%": np.logical_not(
                cell.embedment_listed
            )
            | own_soil,
            "soft ground beside the embedment": native is not None and below(native, _FIRM_GROUND),
            "groundwater": water is not None and exceeds(water, -self.outside.rise / 2),
            "traffic other than HL-93": site.vehicle not in _TABULATED_TRAFFIC,
            "other arching than PPI's own": adds_to_prism(burial)
            or (burial.arching is not None and not by_marston(burial)),
            "other factors, criteria or limit states": own_rules
            or site.limit_state != "strength I",
            "a life of over 100 years": exceeds(life, fill_heights.TABLE_DESIGN_LIFE),
        }

    def missing_inputs(self, burial: Burial) -> dict[str, MissingInput]:
        missing = super().missing_inputs(burial)
        if self.by_name:
            missing["wall"] = missing["wall"]._replace(essential=False)
        return missing

    def certified(self, site: Site) -> dict[str, MissingInput]:
        if not self.by_name:
            return {}
        departs = reduce(np.logical_or, self.departures(site).values(), np.False_)
        advice = "Give the section of the pipe's wall, from its maker, for PPI's whole method."
        table = fill_heights.FILL_HEIGHT_SOURCES[self.resin]
        instead = f"Get the maker's certificate that the pipe complies with {table}."
        return {"wall": MissingInput("wall_area", advice, specified=~departs, instead=instead)}

    def fields_not_in_designation(self) -> list[str]:
        fields = super().fields_not_in_designation()
        return [name for name in fields if name != "outside_diameter" or not self.by_name]

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        if self.by_name:
            calc.specify(
                "Pipe: dual wall, at most {outside} outside, with its maker's certificate that it "
                f"complies with {fill_heights.FILL_HEIGHT_SOURCES[self.resin]}.",
                outside=(self.outside.span, kinds.SIZE),
            )

    # The joint's demands depend only weakly on the wall, so an unknown one is bounded.

    @property
    def _bounds_rigidity(self) -> bool:
        weighed = self.resin == "HDPE" and self.pipe.weight is not None
        return self.pipe.flexural_rigidity is None and not weighed

    def missing_for_joint(self, burial: Burial) -> list[MissingInput]:
        bounded = ("flexural_rigidity",) if self.by_name else ()
        return [m for m in super().missing_for_joint(burial) if m.field not in bounded]

    def rigidity_range(self) -> tuple[float, ...]:
        bounded = self.by_name and self._bounds_rigidity
        return (1 / RIGIDITY_SPREAD, RIGIDITY_SPREAD) if bounded else (1.0,)

    def wall_rigidity(self, calc: Calculation) -> Numbers:
        if not (self.by_name and self._bounds_rigidity):
            return super().wall_rigidity(calc)
        tested = TESTED_WALLS["HDPE"]
        scale = (self.inside.span / tested.inside_diameter) ** 4
        rigidity = (
            tested.flexural_rigidity * scale * self.modulus(calc) / SHORT_TERM_MODULUS["HDPE"][0]
        )
        equation = (
            "EI: that of the tested HDPE pipe, scaled by the modulus and by D_i to the fourth"
        )
        calc.note(
            "The wall is not known, so it is scaled from the pipe that NCHRP 190 tested. The joint "
            "is checked at a third of that rigidity and at three times it, and at twice that area."
        )
        return calc.record(RIGIDITY, equation, rigidity, kinds.FLEXURAL_RIGIDITY, tested.source)

    @property
    def knows_wall_area(self) -> bool:
        return self.by_name or super().knows_wall_area

    def stiffest_wall_area(self, calc: Calculation, why: str) -> Numbers:
        if not self.by_name:
            return super().stiffest_wall_area(calc, why)
        equation = "A_g: twice that of the tested HDPE pipe, scaled by D_i"
        source = TESTED_WALLS["HDPE"].source
        return calc.record(
            "Gross wall area, at most", equation, self._greatest_area, kinds.WALL_AREA, source
        )

    @property
    def _greatest_area(self) -> Numbers:
        tested = TESTED_WALLS["HDPE"]
        return AREA_SPREAD * tested.wall_area * self.inside.span / tested.inside_diameter

    def specify_for_joint(self, calc: Calculation) -> None:
        super().specify_for_joint(calc)
        if self.by_name:
            area = self._greatest_area, kinds.WALL_AREA
            calc.specify("Joint: these demands hold for a wall area of at most {area}.", area=area)


_DUAL_WALL = r"corrugated|corr|(?:dual|double)[ -]wall|type s|smooth(?: interior| lined)?"


@register
class Hdpe(DualWall):
    """High-density polyethylene."""

    key = "hdpe"
    words = resin = "HDPE"
    names = ((r"(?:high[ -]density )?polyethylene|hdpe|cpep?|cpp?|n-?12",),)
    synonyms = rf"{_DUAL_WALL}|m[ -]?(?:294|252)m?|f-?2306|ads"
    # Corrugated plastic pipe, which is far more often HDPE than PP.
    keywords = (Keyword("any_plastic", whole("cpp"), bool),)
    standard = staticmethod(hdpe)

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> ThermoplasticPipe:
        pipe = hdpe(values["diameter"], length=values.get("length"))
        return (
            replace(pipe, assumed=[*pipe.assumed, "material"]) if "any_plastic" in values else pipe
        )


@register
class Polypropylene(DualWall):
    """Polypropylene."""

    key = "pp"
    words = resin = "PP"
    names = ((r"polypropylene|pp",),)
    synonyms = rf"{_DUAL_WALL}|cpp|m[ -]?330m?|f-?2881"
    standard = staticmethod(pp)
