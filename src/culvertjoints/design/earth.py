"""The factored earth load that a pipe carries as a beam, for the joint and line checks."""

import numpy as np

from culvertjoints import loads
from culvertjoints.design.pipe_properties import short_term_modulus
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, Pipe, RigidPipe, ThermoplasticPipe
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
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
    return calc.step(
        "Earth load per length",
        loads.earth_load,
        arching_factor=_arching_factor(calc, pipe, burial, diameter),
        load_factor=_earth_factor(calc, pipe, factors),
        depth=depth,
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


def _arching_factor(calc: Calculation, pipe: Pipe, burial: Burial, diameter: Numbers) -> Numbers:
    description = "Vertical arching factor"
    if burial.arching is not None:
        return calc.use(burial, "arching").arching
    if isinstance(pipe, RigidPipe):
        installation = calc.use(burial, "installation").installation
        return calc.step(description, loads.rigid_arching_factor, installation=installation)
    if isinstance(pipe, CorrugatedMetalPipe):
        source = nchrp_190("C12.15.5")
        return calc.record(description, "VAF", loads.METAL_ARCHING_FACTOR, kinds.RATIO, source)
    stiffness = _hoop_stiffness(calc, pipe, burial, diameter)
    return calc.step(description, loads.vertical_arching_factor, hoop_stiffness=stiffness)


def _hoop_stiffness(
    calc: Calculation, pipe: ThermoplasticPipe, burial: Burial, diameter: Numbers
) -> Numbers:
    why = "for the arching factor of thermoplastic pipe (or give Burial an arching factor)"
    wall_area = pipe.need("wall_area", why)
    embedment = burial.need("embedment", why)
    centroid = calc.use(pipe, "wall_area", "centroid_diameter").centroid_diameter
    equation, radius = ("R = OD/2", diameter / 2) if centroid is None else ("R = D/2", centroid / 2)
    calc.note(
        "Arching uses the short-term modulus and φ_s = 1, as NCHRP 190's examples do. This gives "
        "more load than the long-term modulus."
    )
    return calc.step(
        "Hoop stiffness",
        loads.hoop_stiffness,
        constrained_modulus=calc.use(embedment).constrained_modulus,
        radius=calc.record("Radius of the wall", equation, radius, kinds.SIZE),
        modulus=short_term_modulus(calc, pipe),
        wall_area=wall_area,
    )
