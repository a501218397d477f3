"""Corrugated metal pipe."""

from collections.abc import Callable

import numpy as np

from culvertjoints import loads, properties
from culvertjoints.culverts.pipes.kind import (
    ARCHING,
    Gap,
    PipeKind,
    cover_by_span,
    embedment_gap,
    equivalent_rigidity,
)
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, Corrugation
from culvertjoints.properties import metals
from culvertjoints.report import Calculation
from culvertjoints.ring.tables import STEEL_CONSTRUCTION
from culvertjoints.sources import nchrp_190, ncspa
from culvertjoints.units import below, kinds
from culvertjoints.units.annotations import Numbers


class MetalKind(PipeKind[CorrugatedMetalPipe]):
    """Corrugated steel or aluminum."""

    words = "corrugated metal"
    usual_joint = "transfer"
    usual_joint_words = "a coupling band"
    construction = STEEL_CONSTRUCTION, ncspa.short

    def corrugation(self, calc: Calculation) -> metals.Shape:
        """The pitch, depth and inside radius of the corrugation."""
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
        """The thickness of the metal that gives the ring its strength, without any coating."""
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
        """The ``yield_stress`` or ``tensile_strength``, as given or that of the metal."""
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

    def beyond_name(self) -> list[str]:
        named = ("inside_diameter", "thickness", "gauge", "metal", "seam", "length", "assumed")
        conveyed = {
            *named,
            *(() if isinstance(self.pipe.corrugation, Corrugation) else ["corrugation"]),
        }
        if np.allclose(self.pipe.si.modulus, metals.METALS[self.pipe.metal].modulus):
            conveyed.add("modulus")
        return [name for name in self.pipe.specs if name not in conveyed]

    def construction_doubt(self) -> str:
        return (
            "" if self.pipe.metal == "steel" else "are for steel pipe, and aluminum may need more"
        )

    def barrel_checks(self, burial: Burial) -> list[str]:
        """Whether ``seam_strength`` applies depends on the seam, and on the thrust."""
        return [
            "deflection",
            "wall_yield",
            "buckling",
            "flexibility",
            *super().barrel_checks(burial),
        ]

    def barrel_gaps(self, burial: Burial) -> list[Gap]:
        gaps = super().barrel_gaps(burial)
        if burial.embedment is None:
            gaps.append(embedment_gap("deflection"))
        if self.pipe.corrugation is None:
            needs = "Give the pipe its corrugation and gauge, from the drawing or its maker"
            if self.pipe.wall_inertia is None:
                ring = ("deflection", "wall_yield", "buckling", "flexibility")
                gaps.append(Gap("corrugation", f"{needs} (or wall_inertia).", ring, essential=True))
            else:
                gaps.append(Gap("corrugation", f"{needs}.", ("wall_yield", "buckling")))
        return gaps

    def outside_diameter(self, calc: Calculation) -> Numbers:
        if (given := super().outside_diameter(calc)) is not None:
            return given
        outside = self.pipe.si.inside_diameter + 2 * self.corrugation(calc).depth
        return calc.record("Outside diameter", "D_o = D_i + 2·d_c", outside, kinds.SIZE)

    def arching_factor(
        self, calc: Calculation, burial: Burial, diameter: Numbers, support: Callable[[], Numbers]
    ) -> Numbers:
        source = nchrp_190("C12.15.5")
        return calc.record(ARCHING, "VAF", loads.METAL_ARCHING_FACTOR, kinds.RATIO, source)

    def tested_joint(self) -> str:
        return "steel"

    def ring_diameters(self, calc: Calculation) -> tuple[Numbers, Numbers]:
        si = self.pipe.si
        if si.corrugation is None:
            return super().ring_diameters(calc)
        mean = (si.inside_diameter + self.outside_diameter(calc)) / 2  # NCHRP 190 J.10
        return mean, mean + 2 * self._thickness(calc)

    def _thickness(self, calc: Calculation) -> Numbers:
        """The sheet of the pipe as a beam. A thicker one draws more load, so a given one stands."""
        given = calc.use(self.pipe, "thickness").thickness
        return self.base_thickness(calc) if given is None else given

    def _wall_rigidity(self, calc: Calculation) -> Numbers:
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
            "measured flexural_rigidity where there is one."
        )
        diameter = "d = D_i + d_c", si.inside_diameter + profile.depth
        return equivalent_rigidity(calc, si.modulus, diameter, thickness)
