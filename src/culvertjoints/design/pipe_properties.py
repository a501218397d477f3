"""A pipe's derived properties, written on the sheet as they are found."""

from typing import Any

from culvertjoints import properties
from culvertjoints.errors import InputError
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, Pipe, RigidPipe, ThermoplasticPipe
from culvertjoints.properties.materials import SHORT_TERM_MODULUS
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers


def use_corrugation(
    calc: Calculation, pipe: CorrugatedMetalPipe, why: str = "for the shape of its wall"
) -> Any:
    """The pitch, depth and inside radius of a pipe's corrugation in SI, listed on the sheet."""
    given = pipe.need("corrugation", why)
    calc.use(pipe, "corrugation")
    if isinstance(given, str):
        return calc.use(properties.PROFILES[given], source="standard profile")
    return given.si


def outside_diameter(calc: Calculation, pipe: Pipe) -> Numbers:
    """The outside diameter, as given or from the corrugation."""
    si = calc.use(pipe, "inside_diameter", "outside_diameter")
    if si.outside_diameter is not None or not isinstance(pipe, CorrugatedMetalPipe):
        return si.outside_diameter
    outside = si.inside_diameter + 2 * use_corrugation(calc, pipe).depth
    return calc.record("Outside diameter", "D_o = D_i + 2·d_c", outside, kinds.SIZE)


def contact_diameter(calc: Calculation, pipe: Pipe, outside: Numbers) -> Numbers:
    """The diameter that bears on the soil."""
    if isinstance(pipe, RigidPipe):
        equation, diameter = "OD = D_o", outside
    elif pipe.contact_diameter is None:
        equation, diameter = "OD = (D_i + D_o)/2", (pipe.si.inside_diameter + outside) / 2
    else:
        equation, diameter = "OD", calc.use(pipe, "contact_diameter").contact_diameter
    source = nchrp_190("C12.15.5")
    return calc.record("Diameter in contact with soil", equation, diameter, kinds.LENGTH, source)


def short_term_modulus(calc: Calculation, pipe: ThermoplasticPipe) -> Numbers:
    """The short-term modulus of a thermoplastic pipe."""
    if not isinstance(pipe.material, str):
        return calc.use(pipe.material, "name", "short_term_modulus").short_term_modulus
    calc.use(pipe, "material")
    modulus, source = SHORT_TERM_MODULUS[pipe.material]
    return calc.record("Short-term modulus", "E", modulus, kinds.STRESS, source)


def flexural_rigidity(calc: Calculation, pipe: Pipe) -> Numbers:
    """The rigidity of the whole pipe as a beam, as given or from its wall."""
    si = calc.use(pipe, "flexural_rigidity")
    if si.flexural_rigidity is not None:
        return si.flexural_rigidity
    description = "Flexural rigidity along the axis"
    if isinstance(pipe, RigidPipe):
        return calc.step(
            description,
            properties.plain_pipe_rigidity,
            modulus=calc.use(pipe, "modulus").modulus,
            inside_diameter=si.inside_diameter,
            outside_diameter=si.outside_diameter,
        )
    modulus, diameter, thickness = (
        _metal_wall(calc, pipe) if isinstance(pipe, CorrugatedMetalPipe) else _hdpe_wall(calc, pipe)
    )
    return calc.step(
        description,
        properties.equivalent_pipe_rigidity,
        modulus=modulus,
        diameter=calc.record("Diameter of the equivalent wall", *diameter, kinds.SIZE),
        effective_thickness=thickness,
    )


def _metal_wall(
    calc: Calculation, pipe: CorrugatedMetalPipe
) -> tuple[Numbers, tuple[str, Numbers], Numbers]:
    profile = use_corrugation(calc, pipe)
    si = calc.use(pipe, "thickness", "modulus")
    thickness = calc.step(
        "Effective thickness",
        properties.corrugation_effective_thickness,
        thickness=si.thickness,
        **vars(profile),
    )
    calc.note(
        "EI is computed for annular corrugations without seams. Tested pipes were 5 to 52% "
        "stiffer (NCHRP 190 Table I.2), and a stiffer pipe draws more shear and moment: give a "
        "measured flexural_rigidity where there is one."
    )
    return si.modulus, ("d = D_i + d_c", si.inside_diameter + profile.depth), thickness


def _hdpe_wall(
    calc: Calculation, pipe: ThermoplasticPipe
) -> tuple[Numbers, tuple[str, Numbers], Numbers]:
    if pipe.material != "HDPE" or pipe.weight is None:
        raise InputError(
            "flexural_rigidity",
            "ThermoplasticPipe needs it here, to bend as a beam; "
            "weight can stand in for it in HDPE pipe only",
        )
    si = calc.use(pipe, "weight")
    modulus = short_term_modulus(calc, pipe)
    thickness = calc.step(
        "Effective thickness",
        properties.hdpe_effective_thickness,
        weight=si.weight,
        inside_diameter=si.inside_diameter,
    )
    calc.note(
        "EI from the pipe's weight is a very rough estimate, meant only for double-wall HDPE pipe "
        "with arched corrugations (NCHRP 190 appendix I)."
    )
    return modulus, ("d = D_i", si.inside_diameter), thickness
