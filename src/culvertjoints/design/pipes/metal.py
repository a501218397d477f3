"""Corrugated metal pipe."""

from collections.abc import Callable
from typing import Any

from culvertjoints import loads, properties
from culvertjoints.design.pipes.kind import ARCHING, PipeKind, equivalent_rigidity
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import CorrugatedMetalPipe
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers


class MetalKind(PipeKind[CorrugatedMetalPipe]):
    """Corrugated steel or aluminum."""

    words = "corrugated metal"

    def corrugation(self, calc: Calculation, why: str = "for the shape of its wall") -> Any:
        """The pitch, depth and inside radius of the corrugation."""
        given = self.pipe.need("corrugation", why)
        calc.use(self.pipe, "corrugation")
        if isinstance(given, str):
            return calc.use(properties.PROFILES[given], source="standard profile")
        return given.si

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
        if si.thickness is None:
            return super().ring_diameters(calc)
        mean = (si.inside_diameter + self.outside_diameter(calc)) / 2  # NCHRP 190 J.10
        return mean, mean + 2 * si.thickness

    def _wall_rigidity(self, calc: Calculation) -> Numbers:
        profile = self.corrugation(calc)
        si = calc.use(self.pipe, "thickness", "modulus")
        thickness = calc.step(
            "Effective thickness",
            properties.corrugation_effective_thickness,
            thickness=si.thickness,
            **vars(profile),
        )
        calc.note(
            "EI is computed for annular corrugations without seams. Tested pipes were 5 to 52% "
            "stiffer (NCHRP 190 Table I.2), and a stiffer pipe draws more shear and moment: give a "
            "measured flexural_rigidity where there is one."
        )
        diameter = "d = D_i + d_c", si.inside_diameter + profile.depth
        return equivalent_rigidity(calc, si.modulus, diameter, thickness)
