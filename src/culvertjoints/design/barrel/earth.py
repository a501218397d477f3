"""The unfactored earth load on the barrel of rigid or metal pipe."""

import numpy as np

from culvertjoints import loads
from culvertjoints.design.barrel.case import Case
from culvertjoints.design.earth import arching_factor
from culvertjoints.design.marston import by_marston, marston_load, surcharge_depth
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, RigidPipe
from culvertjoints.units import kinds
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
    rigid = isinstance(pipe, RigidPipe)
    if by_marston(burial):
        return marston_load(calc, burial, rigid=rigid, cover=case.cover, outside=case.outside)
    arching = arching_factor(calc, pipe, burial)
    fill = case.cover + surcharge_depth(calc, burial, "h in W_e")
    soil = {"outside_diameter": case.outside, "unit_weight": si.unit_weight}
    if rigid:
        return calc.step("Earth load", loads.prism_load, arching_factor=arching, cover=fill, **soil)
    # The Iowa formula takes Marston's load, which counts only the fill above the crown.
    load = loads.projection_load.si(coefficient=arching * fill / case.outside, **soil)
    source = loads.projection_load.source
    return calc.record("Earth load", "W_e = VAF·γ_s·h·D_o", load, kinds.LINE_LOAD, source)
