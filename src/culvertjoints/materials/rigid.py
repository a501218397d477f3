"""Rigid pipe of any material: the three-edge bearing strength that its ring needs."""

from dataclasses import replace

import numpy as np

from culvertjoints import loads, properties
from culvertjoints import ring as equations
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.loading.site import Site
from culvertjoints.loads.traffic import SHALLOW_COVER
from culvertjoints.materials import bedding
from culvertjoints.materials.base import ARCHING, RIGIDITY, MissingInput, PipeMaterial
from culvertjoints.materials.checks import CheckList, Comparison, Ring
from culvertjoints.materials.installation import cover_by_span
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring import tables
from culvertjoints.ring.concrete import class_of
from culvertjoints.sources import aashto, nchrp_190
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import PCF, PSF

#: That of reinforced concrete, which only flotation uses.
UNIT_WEIGHT = 150 * PCF
#: The barrel's moment over the joint's shear times the pipe's length, under the loads of the joint
#: check. It is at most 0.33 by ``check_line``, for 12 to 36 in. pipe 4 to 16 ft long.
MOMENT_PER_SHEAR = 0.35


class RigidRing(Ring["RigidMaterial"]):
    """Indirect design, by the Standard Installations or by Marston's bedding factors."""

    def prepare(self) -> None:
        calc, site = self.calc, self.site
        reason = "Rigid pipe is designed by its installation or bedding, under service loads."
        note_unused(calc, site.burial, ("embedment", "surface"), reason)
        note_unused(calc, site.factors, ("earth", "live"), reason)
        if site.criteria.construction_axle_load is not None:
            needs = (
                "No table is at hand for rigid pipe: check that axle as the vehicle, at its cover."
            )
            calc.applies("construction_cover", needs)
        self.design_cover = self._design_cover()
        self.results = self._under(site._replace(cover=self.design_cover))
        needed = calc.record("Class of reinforced pipe", "", class_of(self.results["d_load"]), None)
        calc.note(
            "The D-load is above Class V and needs a special design.", np.equal(needed, "special")
        )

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
        if site.fluid:
            water = calc.step("Water in the pipe", loads.fluid_load, inside_diameter=span)
        else:
            water = calc.record("No water in the pipe", "W_F", 0.0, kinds.LINE_LOAD)
        live = ring.live
        calc.section("Required strength")
        strength = calc.step(
            "Three-edge bearing strength",
            equations.bearing_strength,
            source=None if bedding.is_marston(site.burial) else equations.d_load.source,
            earth_load=earth,
            fluid_load=water,
            live_load=live.load,
            bedding_factor=bedding.earth_bedding_factor(site, earth),
            live_bedding_factor=bedding.live_bedding_factor(site),
            installation_factor=bedding.installation_factor(site),
            safety_factor=site.criterion("safety_factor"),
        )
        calc.note(
            "A safety factor of 1 suits reinforced pipe rated at its 0.01 in. crack. For plain "
            "concrete or clay, Hsu's examples take 1.25 and 1.5.",
            where=np.equal(site.criteria.si.safety_factor, 1)
            & (self.material.pipe.pipe_class is None),
        )
        d_load = calc.step(
            "D-load", equations.d_load, bearing_strength=strength, inside_diameter=span
        )
        return ring.results | {"fluid_load": water, "bearing_strength": strength, "d_load": d_load}


RIGID = CheckList(RigidRing)


@RIGID.check("d_load", "D-load", kinds.D_LOAD, source=equations.d_load.source, needs=["strength"])
def d_load(ring: RigidRing) -> Comparison:
    """Compare the D-load that the pipe needs with that which it has."""
    return Comparison(ring.results["d_load"], ring.material.d_load(ring.calc))


class RigidMaterial(PipeMaterial[RigidPipe]):
    """Pipe that carries its load by the strength of its ring."""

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

    def fields_not_in_designation(self) -> list[str]:
        return ["outside_diameter", "modulus", "flexural_rigidity"]

    def missing_inputs(self, burial: Burial) -> dict[str, MissingInput]:
        si, missing = self.pipe.si, super().missing_inputs(burial)
        if si.pipe_class is None and si.d_load is None and si.bearing_strength is None:
            advice = "Give pipe_class, d_load or bearing_strength, from the drawing or the maker."
            missing["strength"] = MissingInput("pipe_class", advice)
        return missing

    def d_load(self, calc: Calculation) -> Numbers:
        """Return the D-load of the pipe, from whichever measure of its strength was given."""
        si = calc.use(self.pipe, "pipe_class", "d_load", "bearing_strength")
        description = "D-load of the pipe"
        if si.pipe_class is not None:
            named = [si.pipe_class == name for name in tables.CLASS_D_LOADS]
            d_load = np.select(named, list(tables.CLASS_D_LOADS.values()))[()] * PSF
            return calc.record(description, "D_n", d_load, kinds.D_LOAD, aashto("classes"))
        if si.bearing_strength is None:
            return si.d_load
        return calc.step(
            description,
            equations.d_load,
            symbols={"D": "D_n", "T": "T_n"},
            bearing_strength=si.bearing_strength,
            inside_diameter=si.inside_diameter,
        )

    def weight(self, calc: Calculation) -> Numbers:
        return calc.step(
            "Weight of the pipe",
            equations.plain_pipe_weight,
            unit_weight=calc.given(
                "Unit weight of the pipe's wall",
                "γ_p",
                UNIT_WEIGHT,
                kinds.UNIT_WEIGHT,
                source="assumed",
            ),
            **self._diameters(),
        )

    def moment_capacity(self, calc: Calculation) -> Numbers | None:
        given = calc.use(self.pipe, "longitudinal_moment_capacity").longitudinal_moment_capacity
        if given is not None or self.pipe.compressive_strength is None:
            return given
        strength = calc.use(self.pipe, "compressive_strength").compressive_strength
        stress = calc.step(
            "Modulus of rupture", equations.rupture_modulus, compressive_strength=strength
        )
        return calc.step(
            "Cracking moment",
            equations.cracking_moment,
            rupture_modulus=stress,
            **self._diameters(),
        )

    def may_break_as_beam(self, joint_shear: Numbers) -> Numbers:
        pipe = self.pipe
        if pipe.compressive_strength is None:
            pipe = replace(pipe, compressive_strength="4 ksi")
        capacity = type(self)(pipe).moment_capacity(Calculation("", "SI"))
        return exceeds(MOMENT_PER_SHEAR * joint_shear * pipe.si.length, capacity)

    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        return cover_by_span(calc, "D_o", self.pipe.si.outside_diameter, traffic)

    def own_arching_factor(
        self, calc: Calculation, burial: Burial, cover: Numbers, diameter: Numbers
    ) -> Numbers:
        installation = calc.use(burial, "installation").installation
        return calc.step(ARCHING, loads.rigid_arching_factor, installation=installation)

    def section_area(self) -> Numbers:
        return self.outside.area - self.inside.area  # NCHRP 190 J.8

    def wall_rigidity(self, calc: Calculation) -> Numbers:
        modulus = self.modulus(calc)
        return calc.step(
            RIGIDITY, properties.plain_pipe_rigidity, modulus=modulus, **self._diameters()
        )

    def _diameters(self) -> dict[str, Numbers]:
        si = self.pipe.si
        return {"inside_diameter": si.inside_diameter, "outside_diameter": si.outside_diameter}
