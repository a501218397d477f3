"""Hetényi's solutions for long beams on springs, as NCHRP 190 appendix F gives them."""

from typing import NamedTuple

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Angle,
    Depth,
    Displacement,
    Factor,
    FlexuralRigidity,
    Force,
    Length,
    LineLoad,
    Moment,
    Numbers,
    Position,
    SignedRatio,
    SoilStiffness,
    Wavenumber,
)


class BeamResponse(NamedTuple):
    """Deflection (downward), its slope, moment (sagging) and shear (the moment's slope)."""

    deflection: Displacement
    rotation: Angle
    moment: Moment
    shear: Force


@formula("λ = (k_soil·OD/(4·EI))^¼", source=nchrp_190("F.54"))
def decay_rate(
    *, soil_stiffness: SoilStiffness, diameter: Length, flexural_rigidity: FlexuralRigidity
) -> Wavenumber:
    """How fast a disturbance dies away along a pipe: the inverse of its characteristic length.

    The steel pipe of Figure E.5, which prints 1.78 per meter:

    >>> rate = decay_rate(soil_stiffness="30 MN/m^3", diameter="3.042 ft",
    ...                   flexural_rigidity="700 kN*m^2")
    >>> round(rate.m_as("1/m"), 2)
    1.78
    """
    return np.sqrt(np.sqrt(diameter / (4 * flexural_rigidity) * soil_stiffness))


@formula("A(λx) = exp(−λx)·(cos λx + sin λx)", source=nchrp_190("F.68"))
def hetenyi_a(*, argument: Factor) -> SignedRatio:
    """Hetényi's function A of λx."""
    return np.exp(-argument) * (np.cos(argument) + np.sin(argument))


@formula("B(λx) = exp(−λx)·sin λx", source=nchrp_190("F.55"))
def hetenyi_b(*, argument: Factor) -> SignedRatio:
    """Hetényi's function B of λx."""
    return np.exp(-argument) * np.sin(argument)


@formula("C(λx) = exp(−λx)·(cos λx − sin λx)", source=nchrp_190("F.57"))
def hetenyi_c(*, argument: Factor) -> SignedRatio:
    """Hetényi's function C of λx."""
    return np.exp(-argument) * (np.cos(argument) - np.sin(argument))


@formula("D(λx) = exp(−λx)·cos λx", source=nchrp_190("F.69"))
def hetenyi_d(*, argument: Factor) -> SignedRatio:
    """Hetényi's function D of λx."""
    return np.exp(-argument) * np.cos(argument)


@formula(
    "y = F_H·(2 − D(λa) − D(λb))/(2·k), M = F_H·(B(λa) + B(λb))/(4·λ²), "
    "V = F_H·(C(λa) − C(λb))/(4·λ)",
    source=nchrp_190("F.53, F.56, F.102"),
)
def infinite_beam(
    *,
    line_load: LineLoad,
    start: Position,
    end: Position,
    position: Position,
    decay_rate: Wavenumber,
    soil_stiffness: SoilStiffness,
    diameter: Length,
) -> BeamResponse:
    """Response of an endless pipe at any ``position``, to a load from ``start`` to ``end``."""
    require(end >= start, "end", "must not lie before start")
    spring = soil_stiffness * diameter

    def load_from(edge: Numbers) -> BeamResponse:
        side = np.sign(position - edge)
        a, b, c, d = _functions(decay_rate * np.abs(position - edge))
        return BeamResponse(
            side * (1 - d) / (2 * spring),
            decay_rate * a / (2 * spring),
            side * b / (4 * decay_rate**2),
            c / (4 * decay_rate),
        )

    parts = zip(load_from(start), load_from(end), strict=True)
    return BeamResponse(*(line_load * (on - off) for on, off in parts))


@formula(
    "y = 2·λ·(P·D(λx) − λ·M·C(λx))/k, M(x) = −P·B(λx)/λ + M·A(λx)",
    source=nchrp_190("F.86 to F.89, F.96, F.97"),
)
def end_loaded_beam(
    *,
    force: Force,
    moment: Moment,
    position: Depth,
    decay_rate: Wavenumber,
    soil_stiffness: SoilStiffness,
    diameter: Length,
) -> BeamResponse:
    """Response of a semi-infinite pipe to a downward force and a sagging moment at its end."""
    a, b, c, d = _functions(decay_rate * position)
    compliance = 2 * decay_rate / (soil_stiffness * diameter)
    return BeamResponse(
        compliance * (force * d - decay_rate * moment * c),
        compliance * decay_rate * (2 * decay_rate * moment * d - force * a),
        moment * a - force * b / decay_rate,
        -force * c - 2 * decay_rate * moment * b,
    )


@formula("the endless pipe, less the shear and moment at its cut", source=nchrp_190("F.64 to F.67"))
def semi_infinite_beam(
    *,
    line_load: LineLoad,
    start: Depth,
    end: Depth,
    position: Depth,
    decay_rate: Wavenumber,
    soil_stiffness: SoilStiffness,
    diameter: Length,
) -> BeamResponse:
    """Response of a pipe with a free end at zero, to a load from ``start`` to ``end``.

    The report covers a load that starts at the free end, and positions beneath it.
    """
    beam = {"decay_rate": decay_rate, "soil_stiffness": soil_stiffness, "diameter": diameter}
    here, cut = (
        infinite_beam.si(line_load=line_load, start=start, end=end, position=x, **beam)
        for x in (position, 0.0)
    )
    freed = end_loaded_beam.si(force=cut.shear, moment=-cut.moment, position=position, **beam)
    return BeamResponse(*(whole + part for whole, part in zip(here, freed, strict=True)))


def _functions(argument: Numbers) -> tuple[Numbers, ...]:
    return tuple(f.si(argument=argument) for f in (hetenyi_a, hetenyi_b, hetenyi_c, hetenyi_d))
