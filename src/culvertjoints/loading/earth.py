"""The earth load on a pipe as a beam, and on its ring."""

import numpy as np

from culvertjoints import loads
from culvertjoints.culverts.pipes import kind_of
from culvertjoints.inputs.burial import Burial, Trench
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loading.embedment import constrained_modulus
from culvertjoints.loading.marston import (
    by_marston,
    marston_load,
    surcharge_depth,
    with_surcharge,
)
from culvertjoints.loading.prism import prism_pressure
from culvertjoints.loading.site import Site
from culvertjoints.loads.marston import crown_load
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.units import below, kinds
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
    by_embedment = kind.arches_by_embedment and burial.arching is None
    if not by_embedment and (kind.rigid or not isinstance(burial.arching, Trench)):
        reason = "Along the pipe, the soil's support is soil_stiffness."
        note_unused(calc, burial, ["embedment"], reason)
    description = "Earth load per length"
    if by_marston(burial):
        outside = kind.outside_diameter(Calculation("", "SI"))
        load = marston_load(calc, burial, rigid=kind.rigid, cover=cover, outside=outside)
        return calc.step(
            description,
            loads.beam_load,
            crown_load=load,
            unit_weight=si.unit_weight,
            outside_diameter=outside,
            load_factor=earth_factor(calc, pipe, factors),
        )
    return calc.step(
        description,
        loads.earth_load,
        symbols=with_surcharge(burial, "H"),
        arching_factor=arching_factor(calc, pipe, burial, cover, diameter),
        load_factor=earth_factor(calc, pipe, factors),
        depth=depth if si.surcharge is None else depth + surcharge_depth(calc, burial),
        diameter=diameter,
        unit_weight=si.unit_weight,
    )


def earth_factor(calc: Calculation, pipe: Pipe, factors: LoadFactors) -> Numbers:
    if factors.earth is not None:
        return calc.use(factors, "earth").earth
    factor, source = kind_of(pipe).earth_factor
    return calc.record("Earth load factor", "γ_E", factor, kinds.RATIO, source)


def arching_factor(
    calc: Calculation, pipe: Pipe, burial: Burial, cover: Numbers, diameter: Numbers
) -> Numbers:
    """The arching factor that was given as a number, or else that of the kind of pipe."""
    if burial.arching is not None:
        given = calc.use(burial, "arching").arching
        calc.warn(
            "An arching factor under 1 takes load off the pipe, which its own stiffness does not "
            "do. Confirm it by an analysis of the installation.",
            where=below(given, 1.0) & (not kind_of(pipe).arches_by_embedment),
        )
        return given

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
    si = calc.use(burial, "unit_weight")
    if si.water_table is not None:
        calc.note(
            "In the earth load the soil acts at unit_weight, with no buoyancy and no saturated "
            "weight. Give the heavier as unit_weight if the fill can stay soaked as it drains.",
            where=np.greater(si.water_table, -site.outside / 2),
        )
    rigid = kind_of(pipe).rigid
    if by_marston(burial):
        return marston_load(calc, burial, rigid=rigid, cover=site.cover, outside=site.outside)
    # The Iowa formula takes Marston's load, which counts only the fill above the crown.
    return calc.step(
        "Earth load",
        loads.prism_load if rigid else crown_load,
        symbols=with_surcharge(burial, "h"),
        arching_factor=arching_factor(calc, pipe, burial, site.cover, site.outside),
        cover=site.cover + surcharge_depth(calc, burial),
        outside_diameter=site.outside,
        unit_weight=si.unit_weight,
    )
