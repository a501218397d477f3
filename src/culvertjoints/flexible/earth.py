"""Joints in flexible pipe under earth load, where the bedding steps in stiffness.

``decay_rate`` and ``soil_stiffness`` belong to the left pipe, and the bedding on the right is
``stiffness_ratio`` times as stiff (``math.inf`` for rigid bedding). With s = r^(−¼), the ratio of
the two decay rates, the report's equations shorten to those here. Results are positive for a
stiffer right side, as in the report's design equations.
"""

import numpy as np

from culvertjoints.flexible.hetenyi import hetenyi_a, hetenyi_b
from culvertjoints.formula import formula
from culvertjoints.sources import nchrp_190
from culvertjoints.units.annotations import (
    Angle,
    Factor,
    Force,
    Length,
    LineLoad,
    Moment,
    Share,
    SoilStiffness,
    StiffnessRatio,
    Wavenumber,
)


@formula("s = r^(−¼)", source=nchrp_190("F.54"))
def decay_ratio(*, stiffness_ratio: StiffnessRatio) -> Factor:
    """The decay rate left of a step in the bedding over that right of it."""
    return stiffness_ratio**-0.25


@formula(
    "V_E = (W_E/λ)·(1 − s⁴)/(2·(1 + s³) − R_B·(1 − s²)²/(2 − R_B·(1 − s)))",
    source=nchrp_190("F.86 to F.89, derived"),
)
def band_earth_shear(
    *,
    earth_load: LineLoad,
    decay_rate: Wavenumber,
    band_factor: Share,
    stiffness_ratio: StiffnessRatio = 2.0,
) -> Force:
    """Shear across a band at the step, with R_B taken on the left pipe's soil.

    Neither publication solves this case. It follows from F.90 and F.91 with the band's own
    flexibility added to that of the pipe ends, and spans the release and transfer joints.
    """
    s = decay_ratio.si(stiffness_ratio=stiffness_ratio)
    relief = band_factor * (1 - s**2) ** 2 / (2 - band_factor * (1 - s))
    return (1 - s**4) / (2 * (1 + s**3) - relief) * earth_load / decay_rate


@formula("V_E = (W_E/λ)·(1 − s⁴)/(2·(1 + s³))", source=nchrp_190("F.79"))
def release_earth_shear(
    *, earth_load: LineLoad, decay_rate: Wavenumber, stiffness_ratio: StiffnessRatio = 2.0
) -> Force:
    """Shear across a release joint at the step. F.84 prints 0.157·W_E/λ for a ratio of 2:

    >>> round(release_earth_shear(earth_load="1 N/m", decay_rate="1 1/m").m_as("N"), 3)
    0.157
    """
    return band_earth_shear.si(
        earth_load=earth_load,
        decay_rate=decay_rate,
        band_factor=0.0,
        stiffness_ratio=stiffness_ratio,
    )


@formula("θ_E = W_E·λ·(1 − s⁴)·(1 − s²)/((1 + s³)·k_soil·OD)", source=nchrp_190("F.81"))
def release_earth_rotation(
    *,
    earth_load: LineLoad,
    decay_rate: Wavenumber,
    soil_stiffness: SoilStiffness,
    diameter: Length,
    stiffness_ratio: StiffnessRatio = 2.0,
) -> Angle:
    """Rotation (hogging) across a release joint at the step: 0.0918·W_E·λ/k for a ratio of 2.

    At that ratio a joint 0.57/λ from the step turns 3.9 times as much.
    """
    s = decay_ratio.si(stiffness_ratio=stiffness_ratio)
    shear = release_earth_shear.si(earth_load=1.0, decay_rate=1.0, stiffness_ratio=stiffness_ratio)
    return 2 * shear * (1 - s**2) / diameter * earth_load * decay_rate / soil_stiffness


@formula(
    "V_E = (W_E/λ)·(1 − s)",
    published="V_E = (W_E/λ)·(1 − s⁴)/(2·(1 + s³) + (1 − s²)²/(1 + s))",
    source=nchrp_190("F.90 to F.94"),
)
def transfer_earth_shear(
    *,
    earth_load: LineLoad,
    decay_rate: Wavenumber,
    stiffness_ratio: StiffnessRatio = 2.0,
    as_published: bool = False,
) -> Force:
    """Shear across a transfer joint at the step.

    The report adds a term to the denominator that must be subtracted. For the case of Table F.2
    it prints 16.4 kN, and its own finite elements give 16.9 kN:

    >>> case = dict(earth_load="180.3 kN/m", decay_rate="1.702 1/m")
    >>> round(transfer_earth_shear(**case).m_as("kN"), 1)
    16.9
    >>> round(transfer_earth_shear(**case, as_published=True).m_as("kN"), 1)
    16.4
    """
    s = decay_ratio.si(stiffness_ratio=stiffness_ratio)
    share = (1 - s**4) / (2 * (1 + s**3) + (1 - s**2) ** 2 / (1 + s)) if as_published else 1 - s
    return share * earth_load / decay_rate


@formula("M_1 = V_E·(1 − s)/(2·λ)", source=nchrp_190("F.92"))
def transfer_step_moment(
    *,
    earth_load: LineLoad,
    decay_rate: Wavenumber,
    stiffness_ratio: StiffnessRatio = 2.0,
    as_published: bool = False,
) -> Moment:
    """Moment (hogging) across a transfer joint at the step. The peak lies elsewhere."""
    shear = transfer_earth_shear.si(
        earth_load=earth_load,
        decay_rate=decay_rate,
        stiffness_ratio=stiffness_ratio,
        as_published=as_published,
    )
    return shear * (1 - decay_ratio.si(stiffness_ratio=stiffness_ratio)) / (2 * decay_rate)


@formula(
    "M_E = (W_E/λ²)·|1 − s|·√(1 + s²)·exp(−atan(min(s, 1/s)))/2",
    published="M_E = (W_E/λ²)·|v|·exp(−a)·((3 − s)·sin a + (1 − s)·cos a)/2, "
    "v = (1 − s⁴)/(2·(1 + s³) + (1 − s²)²/(1 + s)), a = π/2 − atan(2 − s)",
    source=nchrp_190("F.96 to F.101"),
)
def transfer_earth_moment(
    *,
    earth_load: LineLoad,
    decay_rate: Wavenumber,
    stiffness_ratio: StiffnessRatio = 2.0,
    as_published: bool = False,
) -> Moment:
    """Moment (hogging) across a transfer joint at its worst distance from the step.

    The peak lies on the stiffer side, 0.59/λ from the step for a ratio of 2, and is 0.0517·W_E/λ².
    The report seeks it on the softer side with the step's moment reversed, and prints 0.0580.
    """
    s = decay_ratio.si(stiffness_ratio=stiffness_ratio)
    shear = transfer_earth_shear.si(
        earth_load=1.0, decay_rate=1.0, stiffness_ratio=stiffness_ratio, as_published=as_published
    )
    if as_published:
        place = np.arctan2(1, 2 - s)
        peak = hetenyi_b.si(argument=place) + hetenyi_a.si(argument=place) * (1 - s) / 2
    else:
        place = np.arctan2(np.minimum(s, 1), np.maximum(s, 1))
        peak = np.hypot(1, s) * np.exp(-place) / 2
    return np.abs(shear) * peak * earth_load / decay_rate**2
