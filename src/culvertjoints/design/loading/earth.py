"""The earth load on a pipe as a beam, and on its ring."""

import numpy as np

from culvertjoints import loads
from culvertjoints.design.embedment import constrained_modulus
from culvertjoints.design.loading.marston import by_marston, marston_load, surcharge_depth
from culvertjoints.design.loading.prism import prism_pressure
from culvertjoints.design.loading.site import Site
from culvertjoints.design.pipes import kind_of
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.report import Calculation
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers


def earth_load(
    calc: Calculation,
    pipe: Pipe,
    burial: Burial,
    factors: LoadFactors,
    *,
    cover: Numbers,
    depth: Numbers,
    diameter: Numbers,
) -> Numbers:
    """W_E under a ``cover``, with the springline at ``depth`` and a contact ``diameter``.

    ``cover`` is passed apart from ``burial`` because it varies along a line.
    """
    si = calc.use(burial, "unit_weight")
    if si.water_table is not None:
        calc.note(
            "NCHRP 190 leaves groundwater out: the soil acts at its full unit weight, with no "
            "buoyancy. Use a saturated unit_weight and a submerged soil_stiffness if they apply.",
            where=np.greater(si.water_table, -diameter / 2),
        )
    kind = kind_of(pipe)
    if not kind.arches_by_embedment or burial.arching is not None:
        reason = "Along the pipe, the soil's support is soil_stiffness."
        note_unused(calc, burial, ["embedment"], reason)
    description = "Earth load per length"
    if by_marston(burial):
        outside = kind.outside_diameter(Calculation("", "SI"))
        load = marston_load(calc, burial, rigid=kind.rigid, cover=cover, outside=outside)
        factored = _earth_factor(calc, pipe, factors) * load
        return calc.record(description, "W_E = γ_E·W_e", factored, kinds.LINE_LOAD)
    return calc.step(
        description,
        loads.earth_load,
        arching_factor=arching_factor(calc, pipe, burial, cover, diameter),
        load_factor=_earth_factor(calc, pipe, factors),
        depth=depth + surcharge_depth(calc, burial, "H in W_E"),
        diameter=diameter,
        unit_weight=si.unit_weight,
    )


def _earth_factor(calc: Calculation, pipe: Pipe, factors: LoadFactors) -> Numbers:
    if factors.earth is not None:
        return calc.use(factors, "earth").earth
    factor, source = kind_of(pipe).earth_factor
    return calc.record("Earth load factor", "γ_E", factor, kinds.RATIO, source)


def arching_factor(
    calc: Calculation, pipe: Pipe, burial: Burial, cover: Numbers, diameter: Numbers
) -> Numbers:
    """The arching factor that was given as a number, or else that of the kind of pipe."""
    if burial.arching is not None:
        return calc.use(burial, "arching").arching

    def support() -> Numbers:
        return soil_modulus(calc, burial, cover, pipe.si.outside_diameter)

    return kind_of(pipe).arching_factor(calc, burial, diameter, support)


def soil_modulus(calc: Calculation, burial: Burial, cover: Numbers, outside: Numbers) -> Numbers:
    """M_s of the embedment, under the pressure of the prism if it is given by its class."""
    by_class = burial.si.embedment.soil_class is not None
    pressure = prism_pressure(calc, burial, cover, outside) if by_class else None
    return constrained_modulus(calc, burial, pressure, outside)


def ring_earth_load(site: Site, pipe: Pipe) -> Numbers:
    """The unfactored W_e, by Marston's theory or by an arching factor on the soil prism."""
    calc, burial = site.calc, site.burial
    calc.section("Earth load")
    note_unused(calc, site.factors, ("earth", "live"), "This method works with service loads.")
    si = calc.use(burial, "unit_weight")
    if si.water_table is not None:
        calc.note(
            "The earth load leaves groundwater out: the soil acts at its full unit_weight, with "
            "no buoyancy and no water pressure. Flotation is not checked.",
            where=np.greater(si.water_table, -site.outside / 2),
        )
    rigid = kind_of(pipe).rigid
    if by_marston(burial):
        return marston_load(calc, burial, rigid=rigid, cover=site.cover, outside=site.outside)
    arching = arching_factor(calc, pipe, burial, site.cover, site.outside)
    fill = site.cover + surcharge_depth(calc, burial, "h in W_e")
    soil = {"outside_diameter": site.outside, "unit_weight": si.unit_weight}
    if rigid:
        return calc.step("Earth load", loads.prism_load, arching_factor=arching, cover=fill, **soil)
    # The Iowa formula takes Marston's load, which counts only the fill above the crown.
    load = loads.projection_load.si(coefficient=arching * fill / site.outside, **soil)
    source = loads.projection_load.source
    return calc.record("Earth load", "W_e = VAF·γ_s·h·D_o", load, kinds.LINE_LOAD, source)
