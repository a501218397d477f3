"""The unfactored earth load on the barrel of rigid or metal pipe."""

import numpy as np

from culvertjoints import loads
from culvertjoints.design.barrel.case import Case
from culvertjoints.design.earth import arching_factor
from culvertjoints.design.marston import by_marston, marston_load, surcharge_depth
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, RigidPipe
from culvertjoints.units.annotations import Numbers


def earth_load(case: Case, pipe: RigidPipe | CorrugatedMetalPipe) -> Numbers:
    """W_e, by Marston's theory or by an arching factor on the soil prism."""
    calc, burial = case.calc, case.burial
    calc.section("Earth load")
    note_unused(calc, case.factors, ("earth", "live"), "This method works with service loads.")
    si = calc.use(burial, "unit_weight")
    if si.water_table is not None:
        calc.note(
            "The earth load leaves groundwater out: the soil acts at its full unit_weight, with "
            "no buoyancy and no water pressure. Flotation is not checked.",
            where=np.greater(si.water_table, -case.outside / 2),
        )
    if by_marston(burial):
        rigid = isinstance(pipe, RigidPipe)
        return marston_load(calc, burial, rigid=rigid, cover=case.cover, outside=case.outside)
    return calc.step(
        "Earth load",
        loads.prism_load,
        arching_factor=arching_factor(calc, pipe, burial),
        cover=case.cover + surcharge_depth(calc, burial, "h"),
        outside_diameter=case.outside,
        unit_weight=si.unit_weight,
    )
