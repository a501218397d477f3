"""Published values for earth and water loads."""

from types import MappingProxyType

from culvertjoints.units.constants import PCF

#: Usual values of Kμ′ (Moser, second-hand).
TRENCH_FRICTION = MappingProxyType(
    {
        "granular": 0.1924,
        "sand and gravel": 0.165,
        "saturated topsoil": 0.150,
        "clay": 0.130,
        "saturated clay": 0.110,
    }
)
#: Kμ in the projection and the ditch condition (Hsu Figure 6).
PROJECTION_FRICTION = 0.19
DITCH_CONDITION_FRICTION = 0.13

#: The least and greatest design value of r_sd (Hsu Table 1).
SETTLEMENT_RATIOS = MappingProxyType(
    {
        "rigid on rock": (1.0, 1.0),
        "rigid on ordinary soil": (0.5, 0.8),
        "rigid on yielding soil": (0.0, 0.5),
        "flexible with poorly compacted side fill": (-0.4, 0.0),
        "flexible with well compacted side fill": (-0.2, 0.8),
    }
)

#: In N/m³ (PPI 7.8). The saturated weight is for want of site data.
WATER_UNIT_WEIGHT = 62.4 * PCF
SATURATED_UNIT_WEIGHT = 136 * PCF
