"""The wall of a thermoplastic pipe: its stiffness, and its area after local buckling."""

from typing import Annotated, Any, Literal

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.base import shapes_of
from culvertjoints.inputs.materials import SMALL_FRACTION
from culvertjoints.inputs.wall import WallProfile
from culvertjoints.ring import tables
from culvertjoints.ring.soil import Percentage
from culvertjoints.sources import ppi
from culvertjoints.units import below, common_shape, kinds, require
from culvertjoints.units.annotations import (
    Fraction,
    Modulus,
    Ratio,
    Share,
    Size,
    Strength,
    WallArea,
    WallForce,
    WallInertia,
)
from culvertjoints.units.constants import PSI
from culvertjoints.units.limits import POSITIVE

Flexibility = Annotated[Any, kinds.FLEXIBILITY, POSITIVE]
SmallFraction = Annotated[Fraction, SMALL_FRACTION]


@formula("PS = E_st·I/(0.149·R³)", source=ppi("7.1"))
def pipe_stiffness(*, modulus: Modulus, wall_inertia: WallInertia, radius: Size) -> Modulus:
    """Stiffness between parallel plates, from the short-term modulus."""
    return modulus * wall_inertia / (0.149 * radius**3)


@formula("FF = D²/(E_st·I)", source=ppi("7.38"))
def flexibility_factor(
    *, diameter: Size, modulus: Modulus, wall_inertia: WallInertia
) -> Flexibility:
    """Flexibility in handling, with the diameter to the wall's centroid."""
    return diameter**2 / (modulus * wall_inertia)


@formula("ρ = (1 − 0.22/λ)/λ ≤ 1, λ = max((w/t)·√(ε_yc/k), 0.673)", source=ppi("7.4, 7.5"))
def effective_width_factor(
    *, width: Size, thickness: Size, strain_limit: SmallFraction, edge_support: Ratio = 4.0
) -> Share:
    """Share of a plate's width that still carries load at the compression strain limit."""
    slenderness = np.maximum(width / thickness * np.sqrt(strain_limit / edge_support), 0.673)
    return np.minimum((1 - 0.22 / slenderness) / slenderness, 1.0)


@formula("A_eff: A_g less what each element loses over a period", source=ppi("7.2, 7.3"))
def effective_area(
    *, wall_area: WallArea, profile: WallProfile, strain_limit: SmallFraction
) -> WallArea:
    """Wall area left after the plates of a profile buckle locally: A_g − Σ n·(1 − ρ)·w·t/ω."""
    expect(profile, "profile", WallProfile)
    common_shape(
        shapes_of({"wall_area": wall_area, "strain_limit": strain_limit, "profile": profile})
    )
    lost = 0.0
    for plate in (element.si for element in profile.elements):
        kept = effective_width_factor.si(
            width=plate.width,
            thickness=plate.thickness,
            strain_limit=strain_limit,
            edge_support=plate.edge_support,
        )
        lost = lost + plate.count * (1 - kept) * plate.width * plate.thickness
    area = wall_area - lost / profile.si.period
    require(area > 0, "profile", "loses more than the whole wall_area: check its period and sizes")
    return area


@formula("A_eff = P_st·K_t/F_y ≤ A_g", source=ppi("7.6"))
def stub_effective_area(
    *,
    stub_capacity: Annotated[WallForce, POSITIVE],
    time_factor: Ratio,
    strength: Strength,
    wall_area: WallArea,
) -> WallArea:
    """Effective wall area from a stub compression test, at the duration of the load."""
    return np.minimum(stub_capacity * time_factor / strength, wall_area)


@formula("D_f, by PS and the embedment", source=ppi("Table 7.16"))
def shape_factor(
    *, pipe_stiffness: Modulus, soil_type: Literal["gravel", "sand"], compaction: Percentage
) -> Ratio:
    """Shape factor of corrugated HDPE and PP pipe in "gravel" or "sand".

    PPI allows extrapolation. Below 9 psi the table's first slope continues; above 72 psi its last
    value holds, which errs high.

    >>> round(shape_factor(pipe_stiffness="27 psi", soil_type="gravel", compaction=90), 2)
    4.0
    """
    columns = tables.SHAPE_FACTORS[read_option(soil_type, "soil_type", tables.SHAPE_FACTORS)]
    stiffness, rows = pipe_stiffness / PSI, tables.PIPE_STIFFNESSES
    softer = np.maximum(rows[0] - stiffness, 0) / (rows[1] - rows[0])
    slight, high = (np.interp(stiffness, rows, c) + softer * (c[0] - c[1]) for c in columns)
    return np.where(below(compaction, 85), slight, high)
