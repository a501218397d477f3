"""The constrained modulus of the soil beside a flexible pipe."""

from typing import Annotated, Any, Literal

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.formula import formula
from culvertjoints.inputs.arguments import read_option
from culvertjoints.properties import soil_tables as tables
from culvertjoints.properties.table import bin_index, within
from culvertjoints.sources import ppi
from culvertjoints.units import below, kinds, require
from culvertjoints.units.annotations import Factor, Pressure, Ratio, SoilModulus, Strength
from culvertjoints.units.constants import PSI

Percentage = Annotated[Any, kinds.PERCENTAGE]


@formula("M_sb", source=ppi("Tables 7.6 to 7.8"))
def embedment_modulus(
    *, soil_class: Literal["II", "III", "IV"], compaction: Percentage, pressure: Pressure
) -> SoilModulus:
    """Constrained modulus of Class II, III or IV backfill under a prism pressure of 1 to 60 psi.

    For Class I, take Class II at 90% if it is dumped and at 100% if it is compacted.

    >>> round(embedment_modulus(soil_class="II", compaction=95, pressure="10 psi").m_as("psi"))
    3000
    """
    table = tables.EMBEDMENT_MODULI[read_option(soil_class, "soil_class", tables.EMBEDMENT_MODULI)]
    covered = f"must be from 85 to {table.columns[-1]}%, the range of PPI's table for this class"
    require(within(compaction, table.columns), "compaction", covered, compaction=compaction)
    covered = "must be from 1 to 60 psi (6.9 to 413 kPa), the range of PPI's table"
    require(within(pressure / PSI, table.rows), "pressure", covered)
    return table.at(pressure / PSI, compaction) * PSI


@formula("M_sn", source=ppi("Table 7.9"))
def native_modulus(
    *, blow_count: Factor | None = None, unconfined_strength: Strength | None = None
) -> SoilModulus:
    """Constrained modulus of the native soil beside the embedment.

    Give the blows per foot of a granular soil, or the unconfined compressive strength of a cohesive
    one. A value on the boundary between two rows takes the softer.

    >>> round(native_modulus(blow_count=10).m_as("psi"))
    3000
    """
    if (blow_count is None) == (unconfined_strength is None):
        raise InputError("blow_count", "give either it or unconfined_strength")
    if unconfined_strength is None:
        index = bin_index(blow_count, tables.BLOW_COUNTS)
    else:
        index = bin_index(unconfined_strength / PSI, tables.UNCONFINED_STRENGTHS)
    return np.take(tables.NATIVE_MODULI, index) * PSI


@formula("S_c, by M_sn/M_sb and B_e/D_o", source=ppi("Table 7.10"))
def combining_factor(*, modulus_ratio: Ratio, width_ratio: Ratio) -> Ratio:
    """The factor on the embedment's modulus for the native soil beyond it.

    ``modulus_ratio`` is native over embedment, from 0.005. ``width_ratio`` is the embedment's
    width over the outside diameter, from 1.25 to 4.

    >>> round(combining_factor(modulus_ratio=0.2, width_ratio=2), 2)
    0.47
    """
    table = tables.COMBINING_FACTORS
    require(
        np.logical_not(below(modulus_ratio, table.rows[0])),
        "modulus_ratio",
        "must be at least 0.005, where PPI's table starts",
        modulus_ratio=modulus_ratio,
    )
    covered = "must be from 1.25 to 4, the range of PPI's table"
    require(within(width_ratio, table.columns), "width_ratio", covered, width_ratio=width_ratio)
    return table.at(modulus_ratio, width_ratio)


@formula("M_s = S_c·M_sb", source=ppi("7.7"))
def composite_modulus(*, combining_factor: Ratio, embedment_modulus: SoilModulus) -> SoilModulus:
    """Constrained modulus of the embedment and the native soil together."""
    return combining_factor * embedment_modulus
