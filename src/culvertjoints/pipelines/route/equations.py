"""The equations that a whole pipeline adds to those of its sections."""

import math
from typing import Annotated, Any

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import Expansion, PipePressure
from culvertjoints.plastic.straight.equations.capacities import POISSON_RATIO
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Force, Modulus, Size
from culvertjoints.units.limits import ANY


@formula("N_0 = N − 2·π·r·t·E·α_T·ΔT_0 − 0.4·P·π·r²", source="Hooke's law, ν = 0.3")
def restrained_force(
    *,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    thermal_expansion: Expansion,
    temperature_change: Annotated[Any, kinds.TEMPERATURE_CHANGE, ANY],
    pressure: PipePressure,
    axial_force: Force,
) -> Force:
    """Effective axial force in a pipe that cannot lengthen, laid with ``axial_force`` in it."""
    heat = 2 * math.pi * radius * thickness * modulus * thermal_expansion * temperature_change
    return axial_force - heat - (1 - 2 * POISSON_RATIO) * pressure * math.pi * radius**2
