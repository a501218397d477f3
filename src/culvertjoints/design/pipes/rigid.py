"""Concrete and other rigid pipe."""

from collections.abc import Callable

from culvertjoints import loads, properties
from culvertjoints.design.pipes.kind import ARCHING, RIGIDITY, PipeKind
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units.annotations import Numbers


class RigidKind(PipeKind[RigidPipe]):
    """Pipe that carries its load by the strength of its ring."""

    words = "rigid"
    rigid = True
    earth_factor = loads.RIGID_EARTH_FACTOR, nchrp_190("Figure E.3")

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
        return calc.step(
            RIGIDITY,
            properties.plain_pipe_rigidity,
            modulus=self.modulus(calc),
            inside_diameter=self.pipe.si.inside_diameter,
            outside_diameter=self.pipe.si.outside_diameter,
        )
