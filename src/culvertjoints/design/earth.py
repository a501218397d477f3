"""The factored earth load that a pipe carries as a beam, for the joint and line checks."""

import numpy as np

from culvertjoints import loads
from culvertjoints.design.marston import by_marston, marston_load, surcharge_depth
from culvertjoints.design.pipe_properties import outside_diameter, short_term_modulus
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.pipes import Pipe, RigidPipe, ThermoplasticPipe
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers

ARCHING = "Vertical arching factor"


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
    by_embedment = isinstance(pipe, ThermoplasticPipe) and burial.arching is None
    if not by_embedment:
        reason = "Along the pipe, the soil's support is soil_stiffness."
        note_unused(calc, burial, ["embedment"], reason)
    description = "Earth load per length"
    if by_marston(burial):
        rigid = isinstance(pipe, RigidPipe)
        load = marston_load(calc, burial, rigid=rigid, cover=cover, outside=_outside(pipe))
        factored = _earth_factor(calc, pipe, factors) * load
        return calc.record(description, "W_E = γ_E·W_e", factored, kinds.LINE_LOAD)
    return calc.step(
        description,
        loads.earth_load,
        arching_factor=(
            _thermoplastic_arching(calc, pipe, burial, cover, diameter)
            if isinstance(pipe, ThermoplasticPipe) and by_embedment
            else arching_factor(calc, pipe, burial)
        ),
        load_factor=_earth_factor(calc, pipe, factors),
        depth=depth + surcharge_depth(calc, burial, "H in W_E"),
        diameter=diameter,
        unit_weight=si.unit_weight,
    )


def _earth_factor(calc: Calculation, pipe: Pipe, factors: LoadFactors) -> Numbers:
    if factors.earth is not None:
        return calc.use(factors, "earth").earth
    if isinstance(pipe, RigidPipe):
        factor, source = loads.RIGID_EARTH_FACTOR, nchrp_190("Figure E.3")
    else:
        factor, source = loads.FLEXIBLE_EARTH_FACTOR, nchrp_190("Figure E.5")
    return calc.record("Earth load factor", "γ_E", factor, kinds.RATIO, source)


def arching_factor(calc: Calculation, pipe: Pipe, burial: Burial) -> Numbers:
    """The arching factor that was given as a number, or else that of rigid or metal pipe."""
    if burial.arching is not None:
        return calc.use(burial, "arching").arching
    if isinstance(pipe, RigidPipe):
        installation = calc.use(burial, "installation").installation
        return calc.step(ARCHING, loads.rigid_arching_factor, installation=installation)
    source = nchrp_190("C12.15.5")
    return calc.record(ARCHING, "VAF", loads.METAL_ARCHING_FACTOR, kinds.RATIO, source)


def _outside(pipe: Pipe) -> Numbers:
    """The outside diameter, which the caller has already put on the sheet."""
    return outside_diameter(Calculation("", "SI"), pipe)


def _thermoplastic_arching(
    calc: Calculation, pipe: ThermoplasticPipe, burial: Burial, cover: Numbers, diameter: Numbers
) -> Numbers:
    # The ring's tables load only if they are needed, which keeps start-up short.
    from culvertjoints.design import soil

    why = "for the arching factor of thermoplastic pipe (or give Burial an arching factor)"
    wall_area = pipe.need("wall_area", why)
    by_class = burial.need("embedment", why).soil_class is not None
    outside = pipe.si.outside_diameter
    pressure = soil.prism_pressure(calc, burial, cover, outside) if by_class else None
    centroid = calc.use(pipe, "wall_area", "centroid_diameter").centroid_diameter
    equation, radius = ("R = OD/2", diameter / 2) if centroid is None else ("R = D/2", centroid / 2)
    calc.note(
        "Arching uses the short-term modulus and φ_s = 1, as NCHRP 190's examples do. This gives "
        "more load than the long-term modulus."
    )
    stiffness = calc.step(
        "Hoop stiffness",
        loads.hoop_stiffness,
        constrained_modulus=soil.constrained_modulus(calc, burial, pressure, outside),
        radius=calc.record("Radius of the wall", equation, radius, kinds.SIZE),
        modulus=short_term_modulus(calc, pipe),
        wall_area=wall_area,
    )
    return calc.step(ARCHING, loads.vertical_arching_factor, hoop_stiffness=stiffness)
