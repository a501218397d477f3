"""Concrete and other rigid pipe."""

from collections.abc import Callable
from dataclasses import replace

from culvertjoints import loads, properties, ring
from culvertjoints.culverts.pipes.kind import ARCHING, RIGIDITY, Gap, PipeKind, cover_by_span
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import PCF

#: That of reinforced concrete, which only flotation uses.
UNIT_WEIGHT = 150 * PCF
#: The barrel's moment over the joint's shear times the pipe's length, under the loads of the joint
#: check. It is at most 0.33 by ``check_line``, for 12 to 36 in. pipe 4 to 16 ft long.
MOMENT_PER_SHEAR = 0.35


class RigidKind(PipeKind[RigidPipe]):
    """Pipe that carries its load by the strength of its ring."""

    words = "rigid"
    rigid = True
    earth_factor = loads.RIGID_EARTH_FACTOR, nchrp_190("Figure E.3")

    def weight(self, calc: Calculation) -> Numbers:
        return calc.step(
            "Weight of the pipe",
            ring.plain_pipe_weight,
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
            "Modulus of rupture", ring.rupture_modulus, compressive_strength=strength
        )
        return calc.step(
            "Cracking moment", ring.cracking_moment, rupture_modulus=stress, **self._diameters()
        )

    def may_break_as_beam(self, joint_shear: Numbers) -> Numbers:
        pipe = self.pipe
        if pipe.compressive_strength is None:
            pipe = replace(pipe, compressive_strength="4 ksi")
        capacity = RigidKind(pipe).moment_capacity(Calculation("", "SI"))
        return exceeds(MOMENT_PER_SHEAR * joint_shear * pipe.si.length, capacity)

    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        return cover_by_span(calc, "D_o", self.pipe.si.outside_diameter, traffic)

    def beyond_name(self) -> list[str]:
        return ["outside_diameter", "modulus", "flexural_rigidity"]

    def barrel_checks(self, burial: Burial) -> list[str]:
        return ["d_load", *super().barrel_checks(burial)]

    def barrel_gaps(self, burial: Burial) -> list[Gap]:
        si, gaps = self.pipe.si, super().barrel_gaps(burial)
        if si.pipe_class is None and si.d_load is None and si.bearing_strength is None:
            needs = "Give pipe_class, d_load or bearing_strength, from the drawing or the maker."
            gaps.append(Gap("pipe_class", needs, ("d_load",)))
        return gaps

    def arching_factor(
        self, calc: Calculation, burial: Burial, diameter: Numbers, support: Callable[[], Numbers]
    ) -> Numbers:
        installation = calc.use(burial, "installation").installation
        return calc.step(ARCHING, loads.rigid_arching_factor, installation=installation)

    def tested_joint(self) -> str:
        return "concrete"

    def ring_diameters(self, calc: Calculation) -> tuple[Numbers, Numbers]:
        return self.pipe.si.inside_diameter, self.pipe.si.outside_diameter  # NCHRP 190 J.8

    def _contact(self, calc: Calculation, outside: Numbers) -> tuple[str, Numbers]:
        return "OD = D_o", outside

    def _wall_rigidity(self, calc: Calculation) -> Numbers:
        modulus = self.modulus(calc)
        return calc.step(
            RIGIDITY, properties.plain_pipe_rigidity, modulus=modulus, **self._diameters()
        )

    def _diameters(self) -> dict[str, Numbers]:
        si = self.pipe.si
        return {"inside_diameter": si.inside_diameter, "outside_diameter": si.outside_diameter}
