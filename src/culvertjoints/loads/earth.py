"""Earth load by a vertical arching factor."""

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.sources import aashto, nchrp_190, ppi
from culvertjoints.units import require
from culvertjoints.units.annotations import (
    Depth,
    Factor,
    Length,
    LineLoad,
    Modulus,
    Ratio,
    SoilModulus,
    UnitWeight,
    WallArea,
)

#: Earth load factors (NCHRP 190 Figures E.3 and E.5).
RIGID_EARTH_FACTOR = 1.3
FLEXIBLE_EARTH_FACTOR = 1.95
#: The arching factor of corrugated metal pipe (NCHRP 190 C12.15.5).
METAL_ARCHING_FACTOR = 1.0
#: Standard Installations 1 to 4. Second-hand, but for NCHRP 190's own use of 1.40.
INSTALLATION_ARCHING_FACTORS = (1.35, 1.40, 1.40, 1.45)


@formula("H = h + OD/2", source=nchrp_190("12.15.5"))
def springline_depth(*, cover: Depth, diameter: Length) -> Length:
    """Depth from the surface to the pipe's springline."""
    return cover + diameter / 2


@formula("W_E = γ_E·VAF·H·γ_s·OD", source=nchrp_190("F.41"))
def earth_load(
    *,
    depth: Depth,
    diameter: Length,
    unit_weight: UnitWeight,
    arching_factor: Ratio,
    load_factor: Factor,
) -> LineLoad:
    """Factored earth load per length of pipe, with the depth taken to the springline.

    Figure E.3 prints 2213 lbf/ft:

    >>> load = earth_load(depth="3.3125 ft", diameter="2.625 ft", unit_weight="139.85 pcf",
    ...                   arching_factor=1.4, load_factor=1.3)
    >>> round(load.m_as("lbf/ft"))
    2213
    """
    return load_factor * arching_factor * unit_weight * diameter * depth


@formula("VAF", source=aashto("Table 12.10.2.1-3"))
def rigid_arching_factor(*, installation: Ratio = 2) -> Ratio:
    """Vertical arching factor of concrete pipe in Standard Installation 1, 2, 3 or 4."""
    known = (installation == np.round(installation)) & (installation >= 1) & (installation <= 4)
    require(known, "installation", "must be 1, 2, 3 or 4", installation=installation)
    return np.take(INSTALLATION_ARCHING_FACTORS, np.asarray(installation, dtype=int) - 1)


@formula("S_H = φ_s·M_s·R/(E·A_g)", source=ppi("7.23"))
def hoop_stiffness(
    *,
    constrained_modulus: SoilModulus,
    radius: Length,
    modulus: Modulus,
    wall_area: WallArea,
    soil_factor: Ratio = 1.0,
) -> Ratio:
    """Stiffness of the soil relative to the pipe's hoop.

    PPI takes the long-term modulus and a ``soil_factor`` φ_s of 0.9. NCHRP 190's examples take the
    short-term modulus and no factor, which gives more load.
    """
    return soil_factor * constrained_modulus * radius / (modulus * wall_area)


@formula("VAF = 0.76 − 0.71·(S_H − 1.17)/(S_H + 2.92)", source=ppi("7.24"))
def vertical_arching_factor(*, hoop_stiffness: Factor) -> Ratio:
    """Vertical arching factor of thermoplastic pipe.

    The 60 in. HDPE pipe of NCHRP 190 Figure E.8, which prints 0.95:

    >>> round(vertical_arching_factor(hoop_stiffness=0.323), 2)
    0.95
    """
    return 0.76 - 0.71 * (hoop_stiffness - 1.17) / (hoop_stiffness + 2.92)
