"""Corrugated metal pipe of any kind: AASHTO's article 12.7, and the Iowa deflection."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from culvertjoints import properties
from culvertjoints import ring as equations
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, Corrugation
from culvertjoints.loading import crown
from culvertjoints.loading.embedment import soil_modulus
from culvertjoints.loading.prism import thrust_pressures
from culvertjoints.materials.base import (
    MISSING_EMBEDMENT,
    RIGIDITY,
    MissingInput,
    PipeMaterial,
    rounded_up,
)
from culvertjoints.materials.checks import CheckList, Comparison, Ring
from culvertjoints.materials.flexible import (
    DEFLECTION_CRITERIA,
    bending_deflection,
    compare_deflection,
    deflection_is_only_measured,
    equivalent_rigidity,
    mean_contact,
    require_possible_wall,
)
from culvertjoints.materials.installation import cover_by_span
from culvertjoints.properties import metals
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring.deflection import mean_radius, total_deflection
from culvertjoints.ring.metal import (
    DISTORTED_DEFLECTION,
    EXISTING_SOURCE,
    GREATEST_RATED_DEFLECTION,
    SOURCE,
    USUAL_CORNER_PRESSURE,
)
from culvertjoints.ring.tables import STEEL_CONSTRUCTION
from culvertjoints.sources import hsu, ncspa
from culvertjoints.units import below, exceeds, from_si, kinds, require
from culvertjoints.units.annotations import Numbers


class MetalWall(NamedTuple):
    """A wall in SI. Without a corrugation its area is None, and so is an inertia not given."""

    modulus: Numbers
    depth: Numbers
    area: Numbers | None
    inertia: Numbers | None
    #: A published radius of gyration, which replaces that of the area and the inertia.
    gyration_radius: Numbers | None = None


class MetalRing(Ring["MetalMaterial"]):
    """The wall of a metal pipe, and the thrust in it."""

    uses_top_radius = True
    wear_source = EXISTING_SOURCE

    def prepare(self) -> None:
        unused = ("installation", "bedding_class", "surface")
        note_unused(self.calc, self.site.burial, unused, "It is not for metal.")
        self.wall = self.material.wall(self.calc)
        _ = self.earth_load, self.live

    @cached_property
    def span(self) -> dict[str, Any]:
        """The arguments that give an equation the diameter of the ring, or what stands for it."""
        calc, inside, condition = self.calc, self.site.inside, self.site.condition
        radius = None if self.material.shape is None else inside.top_radius
        if condition is not None and condition.top_radius is not None:
            radius = calc.use(condition, "top_radius").top_radius
            problem = "must be at least 0.9 times that of the pipe when new: check its unit"
            require(radius > 0.9 * inside.top_radius, "top_radius", problem)
        elif radius is not None:
            calc.record("Top radius", "R_t", radius, kinds.SIZE, "geometry")
        if condition is not None and condition.deflection is not None:
            measured = calc.use(condition, "deflection").deflection
            if np.any(distorted := exceeds(measured, DISTORTED_DEFLECTION)):
                flattened = equations.deflected_top_radius.si(
                    radius=inside.top_radius, deflection=measured
                )
                least = inside.top_radius if radius is None else radius
                radius = np.maximum(np.where(distorted, flattened, 0.0), least)[()]
                equation = "R_t: at least that of an ellipse with the measured deflection"
                calc.record("Top radius", equation, radius, kinds.SIZE, EXISTING_SOURCE)
        if radius is None:
            return {"inside_diameter": inside.span}
        self.top_radius = radius
        span = calc.step(
            "Span for thrust and buckling",
            equations.design_span,
            symbols={"S": "D_i"},
            span=inside.span,
            top_radius=radius,
        )
        return {"inside_diameter": span, "symbols": {"D_i": "S_d"}}

    @cached_property
    def thrust(self) -> Numbers:
        """The factored thrust per length of pipe."""
        calc, site = self.calc, self.site
        span, named = (
            {"inside_diameter": self.span["inside_diameter"]},
            self.span.get("symbols", {}),
        )

        def effect(length: Numbers) -> Numbers:
            factor = equations.metal_distribution_factor.si(length=length, **span)
            return equations.metal_live_thrust.si(
                pressure=1.0, length=length, distribution_factor=factor, **span
            )

        pressure, length, *_ = crown.for_thrust(site, self.live, effect)
        calc.section("Thrust")
        soil, water = thrust_pressures(site, self.earth_load)
        self.fill_pressure = soil
        factor = self.material.earth_factor(calc, site.factors)
        terms = {
            "earth": calc.step(
                "From the fill",
                equations.metal_earth_thrust,
                symbols={"γ_EV": "γ_E", **named},
                pressure=soil,
                earth_factor=factor,
                **span,
            )
        }
        if water is not None:
            terms["water"] = calc.step(
                "From water", equations.metal_water_thrust, pressure=water, **self.span
            )
        if site.vehicle is not None:
            terms["live"] = calc.step(
                "From live load",
                equations.metal_live_thrust,
                symbols={"γ_LL": "γ_L", **named},
                pressure=pressure,
                length=length,
                distribution_factor=calc.step(
                    "For distribution",
                    equations.metal_distribution_factor,
                    length=length,
                    **self.span,
                ),
                live_factor=calc.use(site.factors, "live").live,
                **span,
            )
        absent = {
            symbol: None
            for name, symbol in (("water", "T_W"), ("live", "T_L"))
            if name not in terms
        }
        return calc.step("Factored thrust", equations.metal_thrust, symbols=absent, **terms)


METAL = CheckList(MetalRing)


@METAL.check(
    "deflection",
    "Deflection",
    kinds.SIZE,
    source=hsu("text at Eq. 15"),
    needs=["embedment", "wall_inertia"],
    applies=lambda ring: not deflection_is_only_measured(ring.site),
    wears=False,
)
def deflection(ring: MetalRing) -> Comparison:
    """Compare the Iowa deflection with its limit."""
    site, wall, earth, live = ring.site, ring.wall, ring.earth_load, ring.live.load
    calc, embedment = site.calc, site.burial.si.embedment
    reason = "The Iowa formula has no place for it."
    note_unused(calc, embedment, ("soil_type", "shape_factor", "poisson_ratio"), reason)
    if embedment.native_modulus is None:
        note_unused(calc, embedment, ["width"], "The native soil's modulus is not given.")
    calc.section("Deflection, with the constrained modulus for Spangler's E′ (NCHRP 190 E.5)")
    section = {
        "radius": calc.step(
            "Mean radius",
            mean_radius,
            inside_diameter=site.inside.span,
            outside_diameter=site.outside.span,
        ),
        "modulus": wall.modulus,
        "wall_inertia": wall.inertia,
        "soil_modulus": soil_modulus(calc, site.burial, site.cover, site.outside),
    }
    source = equations.iowa_deflection.source
    total = calc.step(
        "Deflection",
        total_deflection,
        earth=bending_deflection(site, "W_e", "E", source, lasting=True, load=earth, **section),
        live=bending_deflection(site, "W_L", "E", source, lasting=False, load=live, **section),
    )
    ring.results.update(deflection=total, constrained_modulus=section["soil_modulus"])
    return compare_deflection(site, total, hsu("text at Eq. 15"))


@METAL.check(
    "wall_yield", "Wall area", kinds.LINE_LOAD, source=SOURCE, needs=["wall_inertia", "corrugation"]
)
def wall_yield(ring: MetalRing) -> Comparison:
    """Compare the thrust with that at which the wall yields."""
    calc, thrust = ring.calc, ring.thrust
    calc.section("Strength of the wall")
    stress = ring.material.strength(calc, "yield_stress")
    resistance = calc.step(
        "Thrust at yield", equations.wall_resistance, stress=stress, wall_area=ring.wall.area
    )
    return Comparison(thrust, resistance)


@METAL.check(
    "buckling", "Buckling", kinds.LINE_LOAD, source=SOURCE, needs=["wall_inertia", "corrugation"]
)
def buckling(ring: MetalRing) -> Comparison:
    """Compare the thrust with that at which the wall buckles."""
    calc, site, wall, area = ring.calc, ring.site, ring.wall, {"wall_area": ring.wall.area}
    metal = {
        "modulus": wall.modulus,
        "tensile_strength": ring.material.strength(calc, "tensile_strength"),
    }
    radius = wall.gyration_radius
    if radius is None:
        section = {"wall_inertia": wall.inertia, **area}
        radius = calc.step("Radius of gyration", equations.gyration_radius, **section)
    slenderness = calc.step(
        "Slenderness", equations.metal_slenderness, gyration_radius=radius, **ring.span
    )
    calc.step("Slenderness of elastic buckling", equations.elastic_slenderness, **metal)
    resistance = calc.step(
        "Thrust at buckling",
        equations.wall_resistance,
        symbols={"T_y": "T_cr", "F_y": "f_cr"},
        stress=calc.step(
            "Buckling stress", equations.metal_buckling_stress, slenderness=slenderness, **metal
        ),
        **area,
    )
    if site.condition is not None and site.condition.deflection is not None:
        share = calc.step(
            "Share kept by a deflected pipe",
            equations.deflected_buckling_factor,
            deflection=calc.use(site.condition, "deflection").deflection,
        )
        resistance = share * resistance
        calc.record("Thrust at buckling, deflected", "T_cr = f_δ·T_cr", resistance, kinds.LINE_LOAD)
    return Comparison(ring.thrust, resistance)


@METAL.check("seam_strength", "Seam strength", kinds.LINE_LOAD, source=SOURCE)
def seam_strength(ring: MetalRing) -> Comparison:
    """Compare the thrust with the strength of a riveted seam. A helical seam needs no check."""
    calc, pipe, thrust = ring.calc, ring.material.pipe, ring.thrust
    si = calc.use(pipe, "seam", "seam_strength")
    strength, sheet = si.seam_strength, {"gauge": metals.gauge_of(pipe)}
    if strength is None and si.seam is None:
        # Whatever the seam is, it is no weaker than the weakest that is published.
        seams = ("single riveted", "double riveted")
        listed = (metals.seam_strength(si.metal, si.corrugation, s, **sheet) for s in seams)
        enough = thrust <= equations.seam_resistance.si(seam_strength=np.fmin(*listed))
        advice = (
            "Give the pipe its seam, from the maker: a helical one needs no check, and a riveted "
            "one may be too weak."
        )
        return Comparison(made=False, applies=~enough, advice=advice)
    if strength is None:
        strength = metals.seam_strength(si.metal, si.corrugation, si.seam, **sheet)
    known, factored = ~np.isnan(strength), np.nan
    if np.any(known):
        calc.section("Seam", where=known)
        if si.seam_strength is None:
            calc.record("Strength of the seam", "SS", strength, kinds.LINE_LOAD, metals.SEAM_SOURCE)
        factored = calc.step("Factored strength", equations.seam_resistance, seam_strength=strength)
    advice = "None is published here for this seam: give its strength, from the maker."
    return Comparison(thrust, factored, made=known, applies=si.seam != "helical", advice=advice)


@METAL.check(
    "flexibility",
    "Handling",
    kinds.FLEXIBILITY,
    source=SOURCE,
    needs=["wall_inertia"],
    applies=lambda ring: ring.site.condition is None,
    placing=True,
)
def flexibility(ring: MetalRing) -> Comparison:
    """Check that the pipe is stiff enough to be handled and backfilled."""
    site, wall = ring.site, ring.wall
    calc, limit = site.calc, site.criterion("metal_flexibility_limit")
    calc.section("Handling")
    factor = calc.step(
        "Flexibility factor",
        equations.flexibility_factor,
        symbols={"D": "D_i", "E_st": "E"},
        source=SOURCE,
        diameter=site.inside.span,
        modulus=wall.modulus,
        wall_inertia=wall.inertia,
    )
    if limit is None:
        limit = ring.material.flexibility_limit(calc, wall)
    return Comparison(factor, limit, source=ring.material.flexibility_source)


@METAL.check(
    "corner_pressure",
    "Corner pressure",
    kinds.PRESSURE,
    source=equations.corner_pressure.source,
    applies=lambda ring: ring.material.shape is not None,
    wears=False,
)
def corner_pressure(ring: MetalRing) -> Comparison:
    """Compare the pressure at the corners of a pipe-arch with what the soil there may carry."""
    calc, site = ring.calc, ring.site
    _ = ring.thrust  # Working it out finds the pressure of the fill and the top radius.
    calc.section("Corners")
    equation = "P = P_v" if site.vehicle is None else "P = P_v + P_L"
    on_top = ring.fill_pressure + ring.live.pressure
    pressure = calc.step(
        "Pressure at the corners",
        equations.corner_pressure,
        pressure=calc.record("Pressure at the crown in service", equation, on_top, kinds.PRESSURE),
        top_radius=ring.top_radius,
        corner_radius=site.inside.corner_radius,
    )
    ring.results["corner_pressure"] = pressure
    embedment = site.burial.embedment
    if embedment is not None and embedment.bearing_capacity is not None:
        return Comparison(pressure, calc.use(embedment, "bearing_capacity").bearing_capacity)
    calc.warn(
        "The corners press on the soil with more than the {usual} that makers' tables assume. Have "
        "the soil's bearing capacity confirmed, and give it with the embedment.",
        where=exceeds(pressure, USUAL_CORNER_PRESSURE),
        usual=(USUAL_CORNER_PRESSURE, kinds.PRESSURE),
    )
    advice = "Give the embedment the bearing capacity of the soil at the corners."
    return Comparison(made=False, advice=advice, specified=True)


class MetalMaterial(PipeMaterial[CorrugatedMetalPipe]):
    """Corrugated steel or aluminum."""

    words = "corrugated metal"
    pipe_type = CorrugatedMetalPipe
    checks = METAL
    criteria = (*DEFLECTION_CRITERIA, "metal_flexibility_limit", "construction_axle_load")
    joint_standard = "metal"
    tested_joint = "steel"
    deflection_at_failure = GREATEST_RATED_DEFLECTION, EXISTING_SOURCE
    usual_joint = "transfer"
    usual_joint_words = "a coupling band"
    construction_covers = STEEL_CONSTRUCTION, ncspa.short
    flexibility_source: ClassVar[str] = SOURCE
    #: What the wall is folded into.
    profile_word: ClassVar[str] = "corrugation"

    @cached_property
    def outside_span(self) -> Numbers:
        si = self.pipe.si
        if si.outside_diameter is not None:
            return si.outside_diameter
        return si.inside_diameter + 2 * self.depth

    @cached_property
    def depth(self) -> Numbers:
        """The depth of the corrugation."""
        return metals.corrugation_shape(self.pipe.corrugation).depth

    def list_profile(self, calc: Calculation) -> None:
        """List the profile of the wall among the sheet's inputs."""
        self.corrugation(calc)

    def list_size(self, calc: Calculation) -> None:
        super().list_size(calc)
        if self.pipe.outside_diameter is None and self.shape is None:
            self.list_profile(calc)
            calc.record("Outside diameter", "D_o = D_i + 2·d_c", self.outside_span, kinds.SIZE)

    def wall(self, calc: Calculation) -> MetalWall:
        """Return the section of the base metal."""
        si = calc.use(self.pipe, "metal", "modulus", "wall_inertia")
        require_possible_wall(self.pipe, self.outside_span)
        if si.corrugation is None:
            depth = (self.outside_span - si.inside_diameter) / 2
            return MetalWall(si.modulus, depth, None, si.wall_inertia)
        shape = self.corrugation(calc)
        sheet = {"thickness": self.base_thickness(calc), **shape._asdict()}
        area, inertia = calc.step("Wall area", equations.corrugation_area, **sheet), si.wall_inertia
        if inertia is None:
            description = "Second moment of the wall's area"
            inertia = calc.step(description, equations.corrugation_inertia, **sheet)
        else:
            calc.warn(
                "The second moment that was given is used, and is over a tenth more than the "
                "corrugation and its sheet give. Confirm it with the maker.",
                where=inertia > 1.1 * equations.corrugation_inertia.si(**sheet),
            )
        return MetalWall(si.modulus, shape.depth, area, inertia)

    def corrugation(self, calc: Calculation) -> metals.Shape:
        """Return the pitch, depth and inside radius of the corrugation."""
        given = self.pipe.need("corrugation", "for the shape of its wall")
        calc.use(self.pipe, "corrugation")
        shape = metals.corrugation_shape(given)
        if not isinstance(given, Corrugation):
            for spec, size in zip(Corrugation.specs.values(), shape, strict=True):
                calc.given(
                    spec.description, spec.symbol, size, spec.kind, source="standard profile"
                )
        return shape

    def base_thickness(self, calc: Calculation) -> Numbers:
        """Return the thickness of the base metal, which gives the ring its strength."""
        si = calc.use(self.pipe, "gauge", "thickness")
        gauge = metals.gauge_of(self.pipe)
        base = metals.base_thickness(si.metal, gauge)
        if si.gauge is None:
            coated = ~np.isnan(metals.gauge_of_thickness(si.metal, si.thickness))
            base = np.where(coated, np.minimum(base, si.thickness), si.thickness)[()]
            calc.note(
                "The thickness is that of a gauge with its coating, so the ring is checked with "
                "that gauge's base metal.",
                where=below(base, si.thickness),
            )
        return calc.record(
            "Thickness of the base metal", "t", base, kinds.SIZE, metals.GAUGE_SOURCE
        )

    def strength(self, calc: Calculation, name: str) -> Numbers:
        """Return the ``yield_stress`` or ``tensile_strength``, as given or that of the metal."""
        if (given := getattr(calc.use(self.pipe, name), name)) is not None:
            return given
        spec, value = self.pipe.specs[name], getattr(metals.METALS[self.pipe.metal], name)
        return calc.given(
            spec.description, spec.symbol, value, spec.kind, source=metals.METAL_SOURCE
        )

    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        return cover_by_span(calc, "D_i", self.pipe.si.inside_diameter, traffic)

    def fields_not_in_designation(self) -> list[str]:
        named = (
            "inside_diameter",
            "thickness",
            "gauge",
            "metal",
            "rib",
            "length",
            "assumed",
            *(() if self.pipe.rib else ["seam"]),
        )
        conveyed = {
            *named,
            *(() if isinstance(self.pipe.corrugation, Corrugation) else ["corrugation"]),
        }
        if np.allclose(self.pipe.si.modulus, metals.METALS[self.pipe.metal].modulus):
            conveyed.add("modulus")
        return [name for name in self.pipe.specs if name not in conveyed]

    def construction_caveat(self) -> str:
        return (
            "" if self.pipe.metal == "steel" else "are for steel pipe, and aluminum may need more"
        )

    def missing_inputs(self, burial: Burial) -> dict[str, MissingInput]:
        missing = super().missing_inputs(burial)
        if burial.embedment is None:
            missing["embedment"] = MISSING_EMBEDMENT
        return missing | self.missing_wall()

    def missing_wall(self) -> dict[str, MissingInput]:
        """Return what is not known of the wall's section."""
        if self.pipe.corrugation is not None:
            return {}
        advice = "Give the pipe its corrugation and gauge, from the drawing or its maker."
        if self.pipe.wall_inertia is None:
            return {"wall_inertia": MissingInput("corrugation", advice, essential=True)}
        return {"corrugation": MissingInput("corrugation", advice)}

    def flexibility_limit(self, calc: Calculation, wall: MetalWall) -> Numbers:
        """Return the greatest flexibility factor at which the pipe can be handled."""
        si = self.pipe.si
        thickness = si.thickness if si.gauge is None else metals.base_thickness(si.metal, si.gauge)
        sheet = {"depth": wall.depth, "metal": si.metal, "thickness": thickness}
        return calc.step("Limit of flexibility", equations.metal_flexibility_limit, **sheet)

    def with_usual_limits(self, burial: Burial) -> Burial:
        soil = burial.embedment
        if self.shape is None or soil is None or soil.bearing_capacity is not None:
            return burial
        usual = from_si(USUAL_CORNER_PRESSURE, kinds.PRESSURE)
        return replace(burial, embedment=replace(soil, bearing_capacity=usual))

    def weakest(self) -> tuple[CorrugatedMetalPipe, tuple[str, ...]]:
        pipe, si = self.pipe, self.pipe.si
        unknown = ("gauge",) if "gauge" in pipe.assumed else ()
        if si.seam_strength is not None or (si.seam is not None and "seam" not in pipe.assumed):
            return pipe, unknown
        sheet = si.metal, si.corrugation, "single riveted", metals.gauge_of(pipe)
        seam = np.where(np.isnan(metals.seam_strength(*sheet)), "double riveted", "single riveted")
        return replace(pipe, seam=seam[()]), (*unknown, "seam")

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        calc.specify(
            f"Pipe: these lines hold for this gauge and {self.profile_word}. A heavier pipe is "
            "stiffer, and puts more shear and moment on its bands."
        )
        if "corner_pressure" in needs:
            text = "Backfill: the soil at the corners must bear {pressure} in service."
            calc.specify(text, pressure=rounded_up(calc, needs["corner_pressure"], kinds.PRESSURE))

    def contact_equation(self, calc: Calculation) -> tuple[str, Numbers]:
        return mean_contact(calc, self.pipe, self.outside_span)

    def calibrated_as(self) -> str:
        return "steel"

    def section_area(self) -> Numbers:
        si = self.pipe.si
        if si.corrugation is None:
            return super().section_area()
        thickness = si.thickness
        if thickness is None:
            thickness = metals.base_thickness(si.metal, si.gauge)
        mean = self.inside.offset((self.outside_span - si.inside_diameter) / 4)  # NCHRP 190 J.10
        return mean.offset(thickness).area - mean.area

    def _thickness(self, calc: Calculation) -> Numbers:
        """Return the sheet's thickness for the beam. A thicker one draws more load, so any that
        was given is taken with its coating."""
        given = calc.use(self.pipe, "thickness").thickness
        return self.base_thickness(calc) if given is None else given

    def wall_rigidity(self, calc: Calculation) -> Numbers:
        profile = self.corrugation(calc)
        si = calc.use(self.pipe, "modulus")
        thickness = calc.step(
            "Effective thickness",
            properties.corrugation_effective_thickness,
            thickness=self._thickness(calc),
            **profile._asdict(),
        )
        calc.note(
            "EI is computed for annular corrugations without seams. Tested pipes were 5 to 52% "
            "stiffer (NCHRP 190 Table I.2), and a stiffer pipe draws more shear and moment: give a "
            "measured rigidity where there is one."
        )
        if self.shape is not None:
            middle = self.inside.offset(profile.depth / 2)
            inertia = middle.offset(thickness).inertia - middle.inertia
            equation = "EI: E times the second moment of a plain wall of that thickness"
            rigidity = si.modulus * inertia
            return calc.record(RIGIDITY, equation, rigidity, kinds.FLEXURAL_RIGIDITY, "geometry")
        diameter = "d = D_i + d_c", si.inside_diameter + profile.depth
        return equivalent_rigidity(calc, si.modulus, diameter, thickness)
