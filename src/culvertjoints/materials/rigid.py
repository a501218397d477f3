"""Rigid pipe of any material: the three-edge bearing strength that its ring needs."""

from collections.abc import Mapping
from typing import Any, ClassVar

import numpy as np

from culvertjoints import loads, properties
from culvertjoints import ring as equations
from culvertjoints.inputs.burial import Burial, Jacked
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.loading.site import Site
from culvertjoints.loads.traffic import SHALLOW_COVER
from culvertjoints.materials import bedding
from culvertjoints.materials.base import (
    ARCHING,
    RIGIDITY,
    MissingInput,
    PipeMaterial,
    register,
    rounded_up,
)
from culvertjoints.materials.checks import CheckList, Comparison, Ring
from culvertjoints.materials.installation import cover_by_span
from culvertjoints.materials.sizes import name_each, size_words
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import is_set, note_unused
from culvertjoints.sources import moser, nchrp_190
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, PCF

#: That of reinforced concrete, which only flotation uses.
UNIT_WEIGHT = 150 * PCF


class RigidRing(Ring["RigidMaterial"]):
    """Indirect design, by the Standard Installations or by Marston's bedding factors."""

    def prepare(self) -> None:
        calc, site = self.calc, self.site
        reason = "Rigid pipe is designed by its installation or bedding, under service loads."
        note_unused(calc, site.burial, ["surface"], reason)
        note_unused(calc, site.factors, ("earth", "live"), reason)
        if site.criteria.construction_axle_load is not None:
            needs = (
                "No table is at hand for rigid pipe: check that axle as the vehicle, at its cover."
            )
            calc.applies("construction_cover", needs)
        self.bedding_class = self.material.bedding_class(site.burial)
        bedding.warn_of_contradictions(site, self.bedding_class)
        self.material.warn_of_assumptions(site)
        self.design_cover = self._design_cover()
        self.results = self._under(site._replace(cover=self.design_cover))
        if (needed := self.material.class_for(self.results["d_load"])) is not None:
            calc.record("Class of reinforced pipe", "", needed, None)
            special = np.equal(needed, "special")
            calc.note("The D-load is above every class, and needs a special design.", special)

    def finish(self) -> None:
        if np.any(moved := self.design_cover != self.site.cover):
            self.calc.section("Back to the pipe's own cover", where=moved)
            self.calc.record("Cover to the crown", "h", self.site.cover, kinds.LENGTH)

    def _design_cover(self) -> Numbers:
        """Return the pipe's own cover, or 2 ft where that is deeper and asks more of the pipe.

        AASHTO's rules make the D-load jump at 2 ft, and a pipe under 0.60 m also lies under 0.61 m.
        """
        site = self.site
        if not isinstance(site.vehicle, Vehicle) or not np.any(below(site.cover, SHALLOW_COVER)):
            return site.cover
        deeper = np.maximum(site.cover, SHALLOW_COVER)
        own, other = (
            self._under(site._replace(calc=self.calc.draft(), cover=cover))["d_load"]
            for cover in (site.cover, deeper)
        )
        moves = exceeds(other, own)
        self.calc.section("Cover to design for", where=moves)
        equation = "h: 2 ft, which asks more of the pipe than its own cover"
        cover = np.where(moves, deeper, site.cover)
        return self.calc.record("Cover to the crown", equation, cover, kinds.LENGTH)[()]

    def _under(self, site: Site) -> dict[str, Numbers]:
        """Return the loads at a site, and the strength that they need."""
        calc, ring, span = site.calc, Ring(site, self.material), site.inside.span
        earth = ring.earth_load
        if not site.fluid:
            water = calc.record("No water in the pipe", "W_F", 0.0, kinds.LINE_LOAD)
        elif self.material.shape is None:
            water = calc.step("Water in the pipe", loads.fluid_load, inside_diameter=span)
        else:
            area = calc.record("Area of the waterway", "A_i", site.inside.area, kinds.AREA)
            water = calc.step("Water in the pipe", loads.section_fluid_load, area=area)
        live = ring.live
        calc.section("Required strength")
        shape = None if self.material.shape is None else self.material.shape.kind
        earth_factor = bedding.earth_bedding_factor(site, earth, self.bedding_class, shape)
        live_factor = bedding.live_bedding_factor(site, self.bedding_class)
        if shape and site.criteria.live_bedding_factor is None:
            live_factor = np.minimum(live_factor, earth_factor)
            words, equation = "The lesser of the two factors", "B_FLL = min(B_FLL, B_FE)"
            calc.record(words, equation, live_factor, kinds.RATIO)
        strength = calc.step(
            "Three-edge bearing strength",
            equations.bearing_strength,
            source=equations.d_load.source if self.bedding_class is None else None,
            earth_load=earth,
            fluid_load=water,
            live_load=live.load,
            bedding_factor=earth_factor,
            live_bedding_factor=live_factor,
            installation_factor=bedding.installation_factor(site, self.bedding_class, shape),
            safety_factor=self.material.safety_factor(site),
        )
        d_load = calc.step(
            "D-load",
            equations.d_load,
            source=self.material.d_load_source,
            bearing_strength=strength,
            inside_diameter=span,
        )
        return ring.results | {"fluid_load": water, "bearing_strength": strength, "d_load": d_load}


RIGID = CheckList(RigidRing)


@RIGID.check("d_load", "D-load", kinds.D_LOAD, source=equations.d_load.source, needs=["strength"])
def d_load(ring: RigidRing) -> Comparison:
    """Compare the D-load that the pipe needs with that which it has."""
    material = ring.material
    capacity = material.d_load(ring.calc)
    return Comparison(ring.results["d_load"], capacity, source=material.d_load_source)


@register
class RigidMaterial(PipeMaterial[RigidPipe]):
    """Pipe that carries its load by the strength of its ring. The named materials build on this.

    On its own it stands for pipe of which only a three-edge bearing strength is known.
    """

    key = "rigid"
    words = "rigid"
    pipe_type = RigidPipe
    checks = RIGID
    criteria = (
        "bedding_factor",
        "live_bedding_factor",
        "safety_factor",
        "installation_factor",
        "construction_axle_load",
    )
    rigid = True
    usual_earth_factor = loads.RIGID_EARTH_FACTOR, nchrp_190("Figure E.3")
    #: Whether the Standard Installations apply.
    reinforced: ClassVar[bool] = True
    usual_safety_factor: ClassVar[float] = 1.0
    d_load_source: ClassVar[str] = equations.d_load.source

    def designation(self) -> Any:
        inches = self.pipe.si.inside_diameter / INCH
        return name_each(
            self.pipe, lambda size: f"{size_words(self.system, size)} rigid pipe", inches
        )

    def fields_not_in_designation(self) -> list[str]:
        section = ["outside_diameter", "shape", "modulus", "flexural_rigidity"]
        return [*section, "compressive_strength", "longitudinal_moment_capacity"]

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        strength = rounded_up(calc, needs["bearing_strength"], kinds.LINE_LOAD)
        calc.specify("Strength: a three-edge bearing strength of at least {load}.", load=strength)

    def specify_bedding(self, calc: Calculation, burial: Burial, criteria: BarrelCriteria) -> None:
        """Write the specification's line on how the pipe is bedded."""
        name = self.bedding_class(burial)
        if criteria.bedding_factor is not None:
            calc.specify("Bedding: one that gives the bedding factor below.")
        elif name is None:
            installation = burial.si.installation
            if self.shape is not None:
                installation = np.maximum(installation, 2)
            text = "Bedding: Standard Installation Type {number}."
            calc.specify(text, number=(installation, kinds.RATIO))
        elif isinstance(burial.arching, Jacked):
            text = "Bedding: in firm contact with the bore or grouted, as good as class {name}."
            calc.specify(text, name=name)
        else:
            calc.specify("Bedding: class {name}.", name=name)

    def bedding_class(self, burial: Burial) -> bedding.BeddingClass:
        """Return Marston's class of bedding, or None where a Standard Installation applies."""
        return bedding.marston_class(burial, always=not self.reinforced)

    def bedding_words(self, burial: Burial) -> str:
        if isinstance(burial.arching, Jacked):
            return ""
        name = self.bedding_class(burial)
        if isinstance(name, str):
            return f"Class {name} bedding"
        if np.ndim(burial.installation):
            return "Bedding"
        return f"Type {burial.installation} installation"

    def safety_factor(self, site: Site) -> Numbers:
        """Return the safety factor that was given, or else that of the material."""
        if self.usual_safety_factor == 1 or is_set(site.criteria, "safety_factor"):
            return site.criterion("safety_factor")
        site.calc.note(
            "Not used: a safety factor of 1. It would leave no margin on the load that breaks the "
            "pipe.",
            where="safety_factor" not in site.criteria.defaulted,
            unused=True,
        )
        factor, source = self.usual_safety_factor, moser("example 3.1")
        return site.calc.record("Safety factor on breaking", "FS", factor, kinds.RATIO, source)

    def warn_of_assumptions(self, site: Site) -> None:
        """Warn where the pipe may not be what the method takes it for."""
        if self.pipe.jacked and not isinstance(site.burial.arching, Jacked):
            site.calc.warn(
                "The pipe is to be jacked, but is checked as if laid in the open, with no jacking "
                "force. Describe the jacked installation, with its bore."
            )
        chosen = is_set(site.criteria, "safety_factor") and (
            self.bedding_class(site.burial) is not None or site.criteria.bedding_factor is not None
        )
        if self.key == RigidMaterial.key and not chosen:
            site.calc.warn(
                "The pipe's material is not given, so it has the bedding and safety factors of "
                "reinforced concrete, which are unsafe for a breaking strength. Give its material."
            )

    @property
    def strength_is_open(self) -> bool:
        """Whether the pipe was given no class, D-load or three-edge strength."""
        si = self.pipe.si
        return si.pipe_class is None and si.d_load is None and si.bearing_strength is None

    def missing_inputs(self, burial: Burial) -> dict[str, MissingInput]:
        missing = super().missing_inputs(burial)
        if self.strength_is_open:
            field, words = "bearing_strength", "three-edge strength"
            if self.reinforced:
                field, words = "pipe_class", f"class or {words}"
            advice = f"Give the pipe's {words}, from the drawing or the maker."
            missing["strength"] = MissingInput(field, advice, specified=True)
        return missing

    def d_load(self, calc: Calculation) -> Numbers:
        """Return the D-load of the pipe, from whichever measure of its strength was given."""
        si = calc.use(self.pipe, "material", "d_load", "bearing_strength")
        if si.bearing_strength is None:
            return si.d_load
        return calc.step(
            "D-load of the pipe",
            equations.d_load,
            symbols={"D": "D_n", "T": "T_n"},
            source=self.d_load_source,
            bearing_strength=si.bearing_strength,
            inside_diameter=si.inside_diameter,
        )

    def weight(self, calc: Calculation) -> Numbers | None:
        words = "Unit weight of the pipe's wall"
        wall = {
            "unit_weight": calc.given(words, "γ_p", UNIT_WEIGHT, kinds.UNIT_WEIGHT, source="usual")
        }
        if self.shape is None:
            wall |= self._diameters()
            return calc.step("Weight of the pipe", equations.plain_pipe_weight, **wall)
        wall["inside_area"] = calc.record("Area of the bore", "A_i", self.inside.area, kinds.AREA)
        wall["outside_area"] = calc.record(
            "Area of the outline", "A_o", self.outside.area, kinds.AREA
        )
        return calc.step("Weight of the pipe", equations.section_weight, **wall)

    def concrete_strength(self, calc: Calculation) -> Numbers | None:
        """Return the compressive strength from which the barrel's cracking moment follows."""
        return calc.use(self.pipe, "compressive_strength").compressive_strength

    def moment_capacity(self, calc: Calculation) -> Numbers | None:
        given = calc.use(self.pipe, "longitudinal_moment_capacity").longitudinal_moment_capacity
        if given is not None or (strength := self.concrete_strength(calc)) is None:
            return given
        return self.cracking_moment(calc, strength)

    def cracking_moment(self, calc: Calculation, strength: Numbers) -> Numbers:
        """Return the moment that cracks the barrel, in concrete of a compressive ``strength``."""
        stress = calc.step(
            "Modulus of rupture", equations.rupture_modulus, compressive_strength=strength
        )
        if self.shape is None:
            ring = {"rupture_modulus": stress, **self._diameters()}
            return calc.step("Cracking moment", equations.cracking_moment, **ring)
        inertia, neutral = self._wall_inertia()
        moment = stress * inertia / np.maximum(neutral, self.outside.rise - neutral)
        equation = "M_cr: f_r times the section modulus of the wall"
        return calc.record("Cracking moment", equation, moment, kinds.MOMENT, "beam theory")

    def _wall_inertia(self) -> tuple[Numbers, Numbers]:
        """Return the second moment of the wall as a beam, and the height of its neutral axis."""
        inside, outside = self.inside, self.outside
        bore = inside.centroid_height + (outside.rise - inside.rise) / 2
        area = outside.area - inside.area
        neutral = (outside.area * outside.centroid_height - inside.area * bore) / area
        whole = outside.inertia + outside.area * (outside.centroid_height - neutral) ** 2
        return whole - inside.inertia - inside.area * (bore - neutral) ** 2, neutral

    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        return cover_by_span(calc, "D_o", self.pipe.si.outside_diameter, traffic)

    def own_arching_factor(
        self, calc: Calculation, burial: Burial, cover: Numbers, diameter: Numbers
    ) -> Numbers:
        installation = calc.use(burial, "installation").installation
        if self.shape is not None:
            installation = np.maximum(installation, 2)
        return calc.step(ARCHING, loads.rigid_arching_factor, installation=installation)

    def section_area(self) -> Numbers:
        return self.outside.area - self.inside.area  # NCHRP 190 J.8

    def wall_rigidity(self, calc: Calculation) -> Numbers:
        modulus = self.modulus(calc)
        if self.shape is not None:
            equation = "EI: E times the second moment of the wall"
            rigidity = modulus * self._wall_inertia()[0]
            return calc.record(RIGIDITY, equation, rigidity, kinds.FLEXURAL_RIGIDITY, "geometry")
        return calc.step(
            RIGIDITY, properties.plain_pipe_rigidity, modulus=modulus, **self._diameters()
        )

    def _diameters(self) -> dict[str, Numbers]:
        si = self.pipe.si
        return {"inside_diameter": si.inside_diameter, "outside_diameter": si.outside_diameter}
