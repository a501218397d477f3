"""Thrust, strain, deflection and buckling of a buried thermoplastic ring."""

from typing import Annotated

import numpy as np

from culvertjoints.formula import formula
from culvertjoints.inputs.burial import POISSON
from culvertjoints.ring.wall import SmallFraction
from culvertjoints.sources import ppi
from culvertjoints.units.annotations import (
    Depth,
    Displacement,
    Factor,
    Length,
    LineLoad,
    Modulus,
    Pressure,
    Ratio,
    Share,
    Size,
    SoilModulus,
    Strain,
    Stress,
    WallArea,
    WallForce,
    WallInertia,
)
from culvertjoints.units.constants import INCH


@formula("C_L = l_d/D_o ≤ 1", source=ppi("7.21"))
def live_load_coefficient(*, length: Length, outside_diameter: Size) -> Share:
    """Share of the diameter that a live load of some ``length`` covers."""
    return np.minimum(length / outside_diameter, 1.0)


@formula("F_1 = max(0.75·D_o/l_d, 15 in/D_i, 1)", source=ppi("7.27"))
def live_distribution_factor(
    *, length: Length, outside_diameter: Size, inside_diameter: Size
) -> Ratio:
    """The factor that raises the live thrust under a short load and in small pipe."""
    small_pipe = np.maximum(15 * INCH / inside_diameter, 1.0)
    return np.maximum(0.75 * outside_diameter / length, small_pipe)


@formula("F_2 = 0.95/(1 + 0.6·S_H)", source=ppi("7.28"))
def live_soil_factor(*, hoop_stiffness: Factor) -> Ratio:
    """The factor that lowers the live thrust in stiff soil."""
    return 0.95 / (1 + 0.6 * hoop_stiffness)


@formula("T_D = (γ_EV·K_2·VAF·P_sp + P_w)·D_o/2", source=ppi("7.25"))
def dead_thrust(
    *,
    prism_pressure: Pressure,
    arching_factor: Ratio,
    outside_diameter: Size,
    earth_factor: Factor,
    water_pressure: Pressure = 0.0,
    position_factor: Ratio = 1.0,
) -> WallForce:
    """Thrust from soil and water.

    ``position_factor`` K_2 is 1 at the springline and 0.6 at the crown. The water's load factor and
    the redundancy factor are 1.
    """
    earth = earth_factor * position_factor * arching_factor * prism_pressure
    return (earth + water_pressure) * outside_diameter / 2


@formula("T_L = γ_LL·C_L·F_1·F_2·P_L·D_o/2", source=ppi("7.26"))
def live_thrust(
    *,
    pressure: Pressure,
    outside_diameter: Size,
    coefficient: Share,
    distribution_factor: Ratio,
    soil_factor: Ratio,
    live_factor: Factor,
) -> WallForce:
    """Thrust from live load, with C_L, F_1 and F_2."""
    factors = live_factor * coefficient * distribution_factor * soil_factor
    return factors * pressure * outside_diameter / 2


@formula("σ_D = (VAF·P_sp + P_w)·D_o/(2·A_g)", source=ppi("7.29"))
def service_stress(
    *,
    prism_pressure: Pressure,
    arching_factor: Ratio,
    outside_diameter: Size,
    wall_area: WallArea,
    water_pressure: Pressure = 0.0,
) -> Stress:
    """Lasting stress at the springline, which must stay where the creep moduli were measured."""
    thrust = dead_thrust.si(
        prism_pressure=prism_pressure,
        arching_factor=arching_factor,
        outside_diameter=outside_diameter,
        earth_factor=1.0,
        water_pressure=water_pressure,
    )
    return thrust / wall_area


@formula("σ_max = ε_yc·E_lt/2", source="half of CANDE's lasting strength (second-hand)")
def pvc_service_stress_limit(*, strain_limit: SmallFraction, modulus: Modulus) -> Stress:
    """The lasting stress allowed in PVC, by its limit of compression and its long-term modulus.

    PPI's 500 psi is the stress of its creep tests on HDPE and PP, and says nothing of PVC. No
    standard gives this limit; the half is this library's choice.

    >>> round(pvc_service_stress_limit(strain_limit="2.6 %", modulus="140 ksi").m_as("psi"))
    1820
    """
    return strain_limit * modulus / 2


@formula("ε_c = T_D/(A_eff·E_lt) + T_L/(A_eff·E_st)", source=ppi("7.30"))
def thrust_strain(
    *,
    dead_thrust: WallForce,
    live_thrust: WallForce,
    effective_area: WallArea,
    long_term_modulus: Modulus,
    short_term_modulus: Modulus,
) -> Strain:
    """Hoop strain, with each thrust at the modulus of its duration."""
    return (dead_thrust / long_term_modulus + live_thrust / short_term_modulus) / effective_area


@formula("ε_f = γ_EV·D_f·(c/R)·(δ·D_i − ε_sc·D)/D ≥ 0", source=ppi("7.32"))
def flexural_strain(
    *,
    shape_factor: Ratio,
    fiber_distance: Size,
    diameter: Size,
    inside_diameter: Size,
    service_strain: Strain,
    earth_factor: Factor,
    deflection_limit: SmallFraction = 0.05,
) -> Strain:
    """Bending strain at the allowable deflection, less the part of it that is hoop shortening."""
    bending = np.maximum(deflection_limit * inside_diameter / diameter - service_strain, 0)
    return earth_factor * shape_factor * fiber_distance / (diameter / 2) * bending


@formula("R_h = 11.4/(11 + D/h)", source=ppi("7.36"))
def burial_factor(*, diameter: Size, cover: Depth) -> Factor:
    """The factor that lowers the buckling resistance under shallow cover."""
    return 11.4 * cover / (11 * cover + diameter)


@formula(
    "ε_bck = 1.2·0.55·(E_lt·I)^⅓·(φ_s·M_s·(1 − 2ν)/(1 − ν)²)^⅔·R_h/(A_eff·E_lt)", source=ppi("7.35")
)
def buckling_strain(
    *,
    modulus: Modulus,
    wall_inertia: WallInertia,
    effective_area: WallArea,
    constrained_modulus: SoilModulus,
    burial_factor: Factor,
    soil_factor: Ratio = 0.9,
    poisson_ratio: Annotated[Factor, POISSON] = 0.3,
) -> Strain:
    """Hoop strain at which the whole wall buckles. PPI gives no Poisson's ratio for the soil."""
    soil = soil_factor * constrained_modulus * (1 - 2 * poisson_ratio) / (1 - poisson_ratio) ** 2
    thrust = 1.2 * 0.55 * np.cbrt(modulus * wall_inertia * soil**2) * burial_factor
    return thrust / (effective_area * modulus)


@formula("F_br = P_sp·D_o", source=ppi("7.40"))
def buoyancy_resistance(*, prism_pressure: Pressure, outside_diameter: Size) -> LineLoad:
    """Weight of the soil that holds a pipe down."""
    return prism_pressure * outside_diameter


@formula("Δ = Δ_E + Δ_L + D·ε_sc", source=ppi("7.21"))
def thermoplastic_deflection(
    *, earth: Displacement, live: Displacement, diameter: Size, service_strain: Strain
) -> Displacement:
    """Vertical deflection: the ``iowa_deflection`` of each load, and the hoop's shortening."""
    return earth + live + diameter * service_strain
