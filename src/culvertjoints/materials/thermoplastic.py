"""Thermoplastic pipe of any kind: PPI's structural design (section 7.5)."""

from functools import cached_property
from typing import Any

import numpy as np

from culvertjoints import loads, properties
from culvertjoints import ring as equations
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.materials import Material
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.loading.embedment import embedment_width, soil_modulus
from culvertjoints.loading.marston import by_marston
from culvertjoints.loading.site import Site
from culvertjoints.materials import plastic_strains as strains
from culvertjoints.materials.base import (
    ARCHING,
    MISSING_EMBEDMENT,
    MissingInput,
    PipeMaterial,
    register,
)
from culvertjoints.materials.checks import CheckList, Comparison, Ring
from culvertjoints.materials.flexible import (
    DEFLECTION_CRITERIA,
    bending_deflection,
    compare_deflection,
    deflection_is_only_measured,
    equivalent_rigidity,
    mean_contact,
)
from culvertjoints.materials.plastic_wall import Plastic, Wall, is_solid, wall_of
from culvertjoints.materials.sizes import name_each, size_words
from culvertjoints.properties.materials import SHORT_TERM_MODULUS
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.report.numbers import in_sentence
from culvertjoints.ring import tables
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH

#: PPI asks for the repair of a pipe that measures more.
DEFLECTION_FOR_REPAIR = 0.075
#: What every check of the wall needs, and what those of the buried ring need.
_WALL = ("wall", "material", *Plastic._fields)
_RING = (*_WALL, "embedment", "saturated_unit_weight")


class PlasticRing(Ring["ThermoplasticMaterial"]):
    """The wall of a thermoplastic pipe, the ground around it and its strains."""

    def prepare(self) -> None:
        calc, site = self.calc, self.site
        note_unused(calc, site.burial, ("installation", "bedding_class"), "It is for rigid pipe.")
        if site.limit_state == "flood":
            advice = (
                "A flood is an extreme event: check Strength I too, with the usual water table."
            )
            self.missing["limit_state"] = MissingInput("limit_state", advice)
        self.missing |= self.material.certified(site)
        if self.missing.keys().isdisjoint(_WALL):
            self.wall = wall_of(calc, self.material.pipe, self.material.wall_source)
        if self.missing.keys().isdisjoint(_RING):
            self._load()

    def _load(self) -> None:
        site, wall = self.site, self.wall
        self.factors = strains.factors_of(site, site.limit_state)
        self.ground = ground = strains.ground_of(site, wall, self.factors)
        earth = ground.arching * ground.prism * site.outside.span
        self.calc.record("Earth load on the pipe", "VAF·P_sp·D_o", earth, kinds.LINE_LOAD)
        self.hoop = strains.hoop_strains(site, wall, self.factors, ground, self.live)
        self.results.update(
            earth_load=earth,
            constrained_modulus=ground.modulus,
            prism_pressure=ground.prism,
            arching_factor=ground.arching,
            effective_area=wall.effective_area,
        )

    @property
    def section(self) -> dict[str, Numbers]:
        """What resists the bending of the ring, but for the wall's modulus."""
        return {
            "radius": self.wall.diameter / 2,
            "wall_inertia": self.wall.inertia,
            "soil_modulus": self.ground.modulus,
        }

    @cached_property
    def live_deflection(self) -> Numbers:
        """The deflection from bending under the unfactored live load."""
        symbol, modulus = strains.live_modulus(self.site, self.wall)
        source = equations.thermoplastic_deflection.source
        loaded = {"load": self.live.load, "modulus": modulus, **self.section}
        return bending_deflection(self.site, "W_L", symbol, source, lasting=False, **loaded)

    @cached_property
    def bending(self) -> Numbers:
        """The factored bending strain."""
        pipe = self.material.pipe
        return strains.bending_strain(
            self.site,
            pipe,
            self.wall,
            self.factors,
            self.hoop.service,
            lambda: self.live_deflection,
        )

    def finish(self) -> None:
        """State the room that placing the embedment needs."""
        if not self.missing.keys().isdisjoint(_WALL):
            return
        site = self.site
        if np.all(is_solid(self.material.pipe)):
            self.calc.section("Handling and placing")
        calc, outside = site.calc, {"outside_diameter": site.outside.span}
        least = calc.step(
            "Least trench width, springline", equations.minimum_trench_width, **outside
        )
        calc.step("Least trench width, bottom", equations.minimum_bottom_width, **outside)
        calc.step("Least clear space to another pipe", equations.minimum_spacing, **outside)
        width = None if site.burial.embedment is None else embedment_width(calc, site.burial)
        if width is not None:
            calc.note(
                "The trench is narrower than PPI's least width for compacting the backfill.",
                where=below(width, least),
            )


PLASTIC = CheckList(PlasticRing)


@PLASTIC.check(
    "deflection",
    "Deflection",
    kinds.SIZE,
    source=ppi("7.22"),
    needs=[*_RING, "limit_state"],
    applies=lambda ring: not deflection_is_only_measured(ring.site),
    wears=False,
)
def deflection(ring: PlasticRing) -> Comparison:
    """Compare the deflection in service, from bending and from shortening, with its limit."""
    site, wall, ground = ring.site, ring.wall, ring.ground
    ring.calc.section("Service")
    source = equations.thermoplastic_deflection.source
    symbol, load = "P_sp·D_o", ground.prism * site.outside.span
    if site.burial.arching is not None and np.any(exceeds(ground.arching, 1.0)):
        # PPI bends the ring under the whole prism because its own arching never adds load.
        symbol, load = f"max(VAF, 1)·{symbol}", np.maximum(ground.arching, 1.0) * load
    earth = bending_deflection(
        site,
        symbol,
        "E_lt",
        source,
        lasting=True,
        load=load,
        modulus=wall.plastic.long_term_modulus,
        **ring.section,
    )
    total = site.calc.step(
        "Deflection",
        equations.thermoplastic_deflection,
        earth=earth,
        live=ring.live_deflection,
        diameter=wall.diameter,
        service_strain=ring.hoop.service,
    )
    ring.results["deflection"] = total
    return compare_deflection(site, total, ppi("7.22"))


@PLASTIC.check(
    "service_stress",
    "Stress in service",
    kinds.STRESS,
    source=equations.service_stress.source,
    needs=[*_RING, "limit_state"],
)
def service_stress(ring: PlasticRing) -> Comparison:
    """Compare the lasting stress with that for which the long-term modulus holds."""
    site, wall, ground = ring.site, ring.wall, ring.ground
    stress = site.calc.step(
        "Lasting stress",
        equations.service_stress,
        prism_pressure=ground.prism,
        arching_factor=ground.arching,
        water_pressure=ground.water,
        outside_diameter=site.outside.span,
        wall_area=wall.area,
    )
    return Comparison(stress, ring.material.service_stress_limit(site, wall))


@PLASTIC.check("thrust", "Thrust", kinds.FRACTION, source=ppi("7.31"), needs=_RING)
def thrust(ring: PlasticRing) -> Comparison:
    """Compare the hoop strain with the material's limit in compression."""
    return Comparison(ring.hoop.factored, ring.wall.plastic.compression_strain_limit)


@PLASTIC.check("tension", "Net tension", kinds.FRACTION, source=ppi("7.33"), needs=_RING)
def tension(ring: PlasticRing) -> Comparison:
    """Compare the bending strain, less the least hoop strain, with the limit in tension."""
    net = np.maximum(ring.bending - np.minimum(ring.hoop.crown, ring.hoop.least_crown), 0.0)
    equation = "ε_t = ε_f − min(ε_c1, ε_c2) ≥ 0"
    ring.calc.record("Net tension", equation, net, kinds.FRACTION, ppi("7.33"))
    return Comparison(net, ring.wall.plastic.tension_strain_limit)


@PLASTIC.check("compression", "Net compression", kinds.FRACTION, source=ppi("7.34"), needs=_RING)
def compression(ring: PlasticRing) -> Comparison:
    """Compare the bending strain plus the hoop strain with their joint limit."""
    net = ring.bending + ring.hoop.factored
    limit = tables.COMBINED_STRAIN_RATIO * ring.wall.plastic.compression_strain_limit
    ring.calc.record("Net compression", "ε_f + ε_c", net, kinds.FRACTION, ppi("7.34"))
    ring.calc.record("Limit of net compression", "1.5·ε_yc", limit, kinds.FRACTION, ppi("7.34"))
    return Comparison(net, limit)


@PLASTIC.check("buckling", "Buckling", kinds.FRACTION, source=ppi("7.37"), needs=_RING)
def buckling(ring: PlasticRing) -> Comparison:
    """Compare the hoop strain with that at which the whole ring buckles."""
    calc, site, wall, factors, ground = ring.calc, ring.site, ring.wall, ring.factors, ring.ground
    calc.section("Buckling")
    strain = calc.step(
        "Buckling strain",
        equations.buckling_strain,
        modulus=wall.plastic.long_term_modulus,
        wall_inertia=wall.inertia,
        effective_area=wall.effective_area,
        constrained_modulus=ground.modulus,
        burial_factor=calc.step(
            "For the cover", equations.burial_factor, diameter=wall.diameter, cover=site.cover
        ),
        soil_factor=factors.state.soil,
        poisson_ratio=calc.use(site.burial.si.embedment, "poisson_ratio").poisson_ratio,
    )
    limit, source = factors.state.buckling * strain, ppi("7.37")
    calc.record("Factored buckling strain", "φ_bck·ε_bck", limit, kinds.FRACTION, source)
    return Comparison(ring.hoop.factored, limit)


@PLASTIC.check(
    "flexibility",
    "Handling",
    kinds.FLEXIBILITY,
    source=equations.flexibility_factor.source,
    needs=_WALL,
    applies=lambda ring: ring.site.condition is None and not np.all(is_solid(ring.material.pipe)),
    placing=True,
)
def flexibility(ring: PlasticRing) -> Comparison:
    """Check that a corrugated pipe is stiff enough to handle. A solid wall has no such limit."""
    ring.calc.section("Handling and placing")
    factor = ring.calc.step(
        "Flexibility factor",
        equations.flexibility_factor,
        diameter=ring.wall.diameter,
        modulus=ring.wall.plastic.short_term_modulus,
        wall_inertia=ring.wall.inertia,
    )
    # In an array of both kinds of wall, nothing is asked of the solid ones.
    factor = np.where(is_solid(ring.material.pipe), 0.0, factor)[()]
    return Comparison(factor, ring.site.criterion("flexibility_limit"))


@register
class ThermoplasticMaterial(PipeMaterial[ThermoplasticPipe]):
    """Any thermoplastic, with a profile wall or a solid one. The named ones build on this."""

    key = "thermoplastic"
    words = "thermoplastic"
    pipe_type = ThermoplasticPipe
    checks = PLASTIC
    criteria = (
        *DEFLECTION_CRITERIA,
        "inspection_factor",
        "water_table_factor",
        "service_stress_limit",
        "flexibility_limit",
        "live_load_modulus",
        "construction_axle_load",
    )
    limit_states = tuple(tables.LIMIT_STATES)
    joint_standard = "thermoplastic"
    tested_joint = "PVC"
    deflection_at_failure = DEFLECTION_FOR_REPAIR, ppi("7.1")
    light = True
    arches_by_embedment = True
    construction_covers = tables.THERMOPLASTIC_CONSTRUCTION, ppi("Table 7.20")

    def designation(self) -> Any:
        material = self.pipe.material
        name = material if isinstance(material, str) else material.name
        return name_each(
            self.pipe,
            lambda inches: f"{size_words(self.system, inches)} {name}",
            self.pipe.si.inside_diameter / INCH,
        )

    def fields_not_in_designation(self) -> list[str]:
        named = {"length", "material"} if isinstance(self.pipe.material, str) else {"length"}
        return [name for name in super().fields_not_in_designation() if name not in named]

    def least_cover(self, calc: Calculation, burial: Burial, traffic: bool) -> tuple[Numbers, str]:
        surface = calc.use(burial, "surface").surface
        if surface is None:
            surface = calc.record(
                "Surface", "", "roadway" if traffic else "unpaved", None, "assumed"
            )
        if surface != "unpaved":
            calc.note(
                "A flexible pavement does not count toward the least cover; a rigid one does."
            )
        rule, span = equations.minimum_cover, {"inside_diameter": self.inside.span}
        least = calc.step("Least cover", rule, surface=surface, **span)
        if surface != "roadway":
            return least, rule.source
        # AASHTO's is never less than PPI's.
        paved = equations.thermoplastic_pavement_cover
        return calc.step("Least cover under pavement", paved, **span), paved.source

    @property
    def wall_source(self) -> str:
        """Where the section of the wall came from, as a sheet lists it."""
        return "given"

    def certified(self, site: Site) -> dict[str, MissingInput]:
        """Return those missing inputs for which a maker's certificate may stand in."""
        return {}

    def service_stress_limit(self, site: Site, wall: Wall) -> Numbers:
        """Return the lasting stress that the wall may carry."""
        return site.criterion("service_stress_limit")

    def marston_counts(self, burial: Burial) -> bool:
        unknown = by_marston(burial) and self.arching_bound(burial) is not None
        return unknown or strains.adds_to_prism(burial)

    def arching_bound(self, burial: Burial) -> float | None:
        if burial.embedment is not None and self.knows_wall_area:
            return None
        return float(loads.vertical_arching_factor.si(hoop_stiffness=0.0))

    @property
    def knows_wall_area(self) -> bool:
        """Whether ``stiffest_wall_area`` has an answer."""
        return self.pipe.wall_area is not None

    def water_levels(self, burial: Burial, criteria: BarrelCriteria) -> dict[str, Numbers]:
        """Water buoys the soil from the crown up, and PPI's K_w lifts it as far as the ground."""
        crown = self.outside.rise / 2
        reaching = (burial.si.cover + crown) / criteria.si.water_table_factor
        return {"water just below the ground": reaching, "water at the crown": crown}

    def missing_inputs(self, burial: Burial) -> dict[str, MissingInput]:
        pipe, missing = self.pipe, {}
        names = [name for name in ("wall_area", "wall_inertia") if getattr(pipe, name) is None]
        if pipe.effective_area is None and pipe.profile is None and pipe.stub_capacity is None:
            names.append("effective_area")
        if names:
            words = ", ".join(in_sentence(pipe.specs[name].description) for name in names)
            advice = f"Give the pipe's {words}, from its maker."
            if "effective_area" in names:
                advice += (
                    " The wall's profile or a stub test gives the last; a solid wall's is whole."
                )
            missing["wall"] = MissingInput(names[0], advice, essential=True)
        if isinstance(pipe.material, Material):
            for name in Plastic._fields:
                if getattr(pipe.material, name) is None:
                    advice = (
                        f"Give the {in_sentence(Material.specs[name].description)}, from the maker."
                    )
                    missing[name] = MissingInput(name, advice, essential=True)
        elif pipe.material == "PVC" and not np.all(is_solid(pipe)):
            advice = (
                "PVC's long-term values are at hand for solid walls only. Give the material, with "
                "those of the maker's compound."
            )
            missing["material"] = MissingInput("material", advice, essential=True)
        if burial.embedment is None:
            missing["embedment"] = MISSING_EMBEDMENT
        for name, other in super().missing_inputs(burial).items():
            missing[name] = other._replace(essential=True)
        return missing

    def missing_for_joint(self, burial: Burial) -> list[MissingInput]:
        pipe, missing = self.pipe, []
        if pipe.flexural_rigidity is None and (pipe.material != "HDPE" or pipe.weight is None):
            instead = " (or its weight)" if pipe.material == "HDPE" else ""
            advice = f"Give the pipe's flexural rigidity along its axis{instead}, from its maker."
            missing.append(MissingInput("flexural_rigidity", advice))
        if burial.arching is None and not self.knows_wall_area:
            missing.append(MissingInput("wall_area", "Give the pipe's wall area, from its maker."))
        if burial.arching is None and burial.embedment is None:
            missing.append(MISSING_EMBEDMENT)
        return missing

    def modulus(self, calc: Calculation) -> Numbers:
        material = self.pipe.material
        if not isinstance(material, str):
            return calc.use(material, "name", "short_term_modulus").short_term_modulus
        calc.use(self.pipe, "material")
        modulus, source = SHORT_TERM_MODULUS[material]
        return calc.record("Short-term modulus", "E_st", modulus, kinds.STRESS, source)

    def own_arching_factor(
        self, calc: Calculation, burial: Burial, cover: Numbers, diameter: Numbers
    ) -> Numbers:
        why = "for the arching factor of thermoplastic pipe (or give Burial an arching factor)"
        wall_area = self.stiffest_wall_area(calc, why)
        strains.note_installation(calc, burial, self.outside.span)
        burial.need("embedment", why)
        support = soil_modulus(calc, burial, cover, self.outside)
        centroid = calc.use(
            self.pipe, "wall_area", "centroid_diameter", source=self.wall_source
        ).centroid_diameter
        radius = ("R = OD/2", diameter / 2) if centroid is None else ("R = D/2", centroid / 2)
        stiffness = calc.step(
            "Hoop stiffness, short-term as in NCHRP 190",
            loads.hoop_stiffness,
            symbols={"φ_s": None, "E": "E_st"},
            constrained_modulus=support,
            radius=calc.record("Radius of the wall", *radius, kinds.SIZE),
            modulus=self.modulus(calc),
            wall_area=wall_area,
        )
        return calc.step(ARCHING, loads.vertical_arching_factor, hoop_stiffness=stiffness)

    def stiffest_wall_area(self, calc: Calculation, why: str) -> Numbers:
        """Return the gross area of the wall, or the most that it may be."""
        return self.pipe.need("wall_area", why)

    def contact_equation(self, calc: Calculation) -> tuple[str, Numbers]:
        return mean_contact(calc, self.pipe, self.outside_span)

    def calibrated_as(self) -> str:
        if self.pipe.material != "HDPE":
            raise InputError("material", "NCHRP 190 calibrated no thermoplastic joint but HDPE")
        return "HDPE"

    def wall_rigidity(self, calc: Calculation) -> Numbers:
        if self.pipe.material != "HDPE" or self.pipe.weight is None:
            raise InputError(
                "flexural_rigidity",
                "ThermoplasticPipe needs it here, to bend as a beam; "
                "weight can stand in for it in HDPE pipe only",
            )
        si = calc.use(self.pipe, "weight")
        modulus = self.modulus(calc)
        thickness = calc.step(
            "Effective thickness",
            properties.hdpe_effective_thickness,
            weight=si.weight,
            inside_diameter=si.inside_diameter,
        )
        calc.note(
            "EI from the pipe's weight is a very rough estimate, meant only for double-wall HDPE "
            "pipe with arched corrugations (NCHRP 190 appendix I)."
        )
        return equivalent_rigidity(
            calc, modulus, ("d = D_i", si.inside_diameter), thickness, "E_st"
        )
