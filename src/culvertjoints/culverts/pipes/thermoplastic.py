"""Thermoplastic pipe."""

from collections.abc import Callable

import numpy as np

from culvertjoints import loads, properties, ring
from culvertjoints.culverts.pipes.kind import (
    ARCHING,
    Gap,
    PipeKind,
    embedment_gap,
    equivalent_rigidity,
)
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.materials import Material
from culvertjoints.inputs.pipes import ThermoplasticPipe
from culvertjoints.properties.materials import SHORT_TERM_MODULUS
from culvertjoints.report import Calculation
from culvertjoints.ring.tables import LIMIT_STATES, THERMOPLASTIC_CONSTRUCTION
from culvertjoints.sources import ppi
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers

#: The checks of the ring, which rest on its wall and its embedment.
RING_CHECKS = ("deflection", "service_stress", "thrust", "tension", "compression", "buckling")
#: What the ring's checks use of a ``Material``.
PLASTIC = (
    "short_term_modulus",
    "long_term_modulus",
    "tension_strain_limit",
    "compression_strain_limit",
)
#: A wall that fills this share of its depth is solid.
SOLID = 0.95


class ThermoplasticKind(PipeKind[ThermoplasticPipe]):
    """HDPE, PP or PVC, with a profile wall or a solid one."""

    words = "thermoplastic"
    arches_by_embedment = True
    limit_states = tuple(LIMIT_STATES)
    construction = THERMOPLASTIC_CONSTRUCTION, ppi("Table 7.20")

    @property
    def solid(self) -> Numbers:
        """Whether the wall is solid."""
        si = self.pipe.si
        if si.wall_area is None:
            return np.False_
        return si.wall_area >= SOLID * (si.outside_diameter - si.inside_diameter) / 2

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
        arguments = {"inside_diameter": self.pipe.si.inside_diameter, "surface": surface}
        return calc.step("Least cover", ring.minimum_cover, **arguments), ring.minimum_cover.source

    def beyond_name(self) -> list[str]:
        if self.pipe.material == "PVC" and np.all(self.solid):
            return ["design_life"]
        named = {"inside_diameter", "length", "assumed"}
        named |= {"material"} if isinstance(self.pipe.material, str) else set()
        return [name for name in self.pipe.specs if name not in named]

    def barrel_checks(self, burial: Burial) -> list[str]:
        """PPI's limit of flexibility is for handling corrugated pipe, so not for a solid wall."""
        return [*RING_CHECKS, *([] if np.all(self.solid) else ["flexibility"]), "buoyancy"]

    def barrel_gaps(self, burial: Burial) -> list[Gap]:
        pipe, of_wall = self.pipe, (*RING_CHECKS, "flexibility")
        missing = [name for name in ("wall_area", "wall_inertia") if getattr(pipe, name) is None]
        if pipe.effective_area is None and pipe.profile is None and pipe.stub_capacity is None:
            missing.append("effective_area")
        gaps = []
        if missing:
            needs = f"Give the pipe's {', '.join(missing)}, from its maker."
            if "effective_area" in missing:
                needs += (
                    " A profile or a stub_capacity gives the last; a solid wall's is its wall_area."
                )
            gaps.append(Gap(missing[0], needs, of_wall, essential=True))
        if isinstance(pipe.material, Material):
            for name in (name for name in PLASTIC if getattr(pipe.material, name) is None):
                gaps.append(
                    Gap(name, f"Give the Material's {name}, from its maker.", of_wall, True)
                )
        elif pipe.material == "PVC" and not np.all(self.solid):
            needs = (
                "PVC's long-term values are at hand for solid walls only. Give a Material with "
                "those of the maker's compound."
            )
            gaps.append(Gap("material", needs, of_wall, essential=True))
        if burial.embedment is None:
            gaps.append(embedment_gap(*RING_CHECKS))
        return gaps + [
            gap._replace(checks=(*RING_CHECKS, *gap.checks), essential=True)
            for gap in super().barrel_gaps(burial)
        ]

    def joint_gaps(self, burial: Burial) -> list[Gap]:
        pipe, gaps = self.pipe, []
        if pipe.flexural_rigidity is None and (pipe.material != "HDPE" or pipe.weight is None):
            instead = " (or its weight)" if pipe.material == "HDPE" else ""
            needs = f"Give the pipe's flexural_rigidity along its axis{instead}, from its maker."
            gaps.append(Gap("flexural_rigidity", needs))
        if burial.arching is None and pipe.wall_area is None:
            gaps.append(Gap("wall_area", "Give the pipe's wall_area, from its maker."))
        if burial.arching is None and burial.embedment is None:
            gaps.append(embedment_gap())
        return gaps

    def modulus(self, calc: Calculation) -> Numbers:
        material = self.pipe.material
        if not isinstance(material, str):
            return calc.use(material, "name", "short_term_modulus").short_term_modulus
        calc.use(self.pipe, "material")
        modulus, source = SHORT_TERM_MODULUS[material]
        return calc.record("Short-term modulus", "E_st", modulus, kinds.STRESS, source)

    def arching_factor(
        self, calc: Calculation, burial: Burial, diameter: Numbers, support: Callable[[], Numbers]
    ) -> Numbers:
        why = "for the arching factor of thermoplastic pipe (or give Burial an arching factor)"
        wall_area = self.pipe.need("wall_area", why)
        burial.need("embedment", why)
        soil_modulus = support()
        centroid = calc.use(self.pipe, "wall_area", "centroid_diameter").centroid_diameter
        radius = ("R = OD/2", diameter / 2) if centroid is None else ("R = D/2", centroid / 2)
        stiffness = calc.step(
            "Hoop stiffness, short-term as in NCHRP 190",
            loads.hoop_stiffness,
            symbols={"φ_s": None, "E": "E_st"},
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
        return equivalent_rigidity(
            calc, modulus, ("d = D_i", si.inside_diameter), thickness, "E_st"
        )
