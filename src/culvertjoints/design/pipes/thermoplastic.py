"""Thermoplastic pipe."""

from collections.abc import Callable

from culvertjoints import loads, properties
from culvertjoints.design.pipes.kind import ARCHING, PipeKind, equivalent_rigidity
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.properties.materials import SHORT_TERM_MODULUS
from culvertjoints.report import Calculation
from culvertjoints.ring.tables import LIMIT_STATES
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers


class ThermoplasticKind(PipeKind[ThermoplasticPipe]):
    """HDPE, PP or PVC, with a profile wall or a solid one."""

    words = "thermoplastic"
    arches_by_embedment = True
    limit_states = tuple(LIMIT_STATES)

    def modulus(self, calc: Calculation) -> Numbers:
        material = self.pipe.material
        if not isinstance(material, str):
            return calc.use(material, "name", "short_term_modulus").short_term_modulus
        calc.use(self.pipe, "material")
        modulus, source = SHORT_TERM_MODULUS[material]
        return calc.record("Short-term modulus", "E", modulus, kinds.STRESS, source)

    def arching_factor(
        self, calc: Calculation, burial: Burial, diameter: Numbers, support: Callable[[], Numbers]
    ) -> Numbers:
        why = "for the arching factor of thermoplastic pipe (or give Burial an arching factor)"
        wall_area = self.pipe.need("wall_area", why)
        burial.need("embedment", why)
        soil_modulus = support()
        centroid = calc.use(self.pipe, "wall_area", "centroid_diameter").centroid_diameter
        radius = ("R = OD/2", diameter / 2) if centroid is None else ("R = D/2", centroid / 2)
        calc.note(
            "Arching uses the short-term modulus and φ_s = 1, as NCHRP 190's examples do. This "
            "gives more load than the long-term modulus."
        )
        stiffness = calc.step(
            "Hoop stiffness",
            loads.hoop_stiffness,
            constrained_modulus=soil_modulus,
            radius=calc.record("Radius of the wall", *radius, kinds.SIZE),
            modulus=self.modulus(calc),
            wall_area=wall_area,
        )
        return calc.step(ARCHING, loads.vertical_arching_factor, hoop_stiffness=stiffness)

    def tested_joint(self) -> str:
        if self.pipe.material != "HDPE":
            raise InputError("material", "NCHRP 190 calibrated no thermoplastic joint but HDPE")
        return "HDPE"

    def _wall_rigidity(self, calc: Calculation) -> Numbers:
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
        return equivalent_rigidity(calc, modulus, ("d = D_i", si.inside_diameter), thickness)
