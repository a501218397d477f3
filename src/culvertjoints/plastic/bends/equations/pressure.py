"""Elastic response of an ovalized bend to a change in pressure (Gresnigt's section 7.4).

A rise in pressure acts as a negative earth load, so the equations of section 7.2 serve, without
pressure. Give ``relative_rotation`` = 0 where the soil holds the bend, and the value from
``bend_rotation_change`` where the moment stays constant.
"""

from culvertjoints.formula import formula
from culvertjoints.plastic.annotations import PipePressure
from culvertjoints.plastic.bends.equations import elastic as bend_elastic
from culvertjoints.sources import gresnigt
from culvertjoints.units.annotations import (
    Displacement,
    FlexuralRigidity,
    Modulus,
    Moment,
    Ratio,
    SignedRatio,
    Size,
    WallMoment,
)


@formula("ΔH = −12·ΔP·w_p·R′²/(r·t·E)", source=gresnigt("7.4-6, 7.4-7"))
def bend_pressure_term(
    *,
    pressure_change: PipePressure,
    ovalization: Displacement,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    bend_radius: Size,
) -> Displacement:
    """A change in pressure as an earth term. Add any change in ``bend_earth_term`` to it.

    ``ovalization`` is w_p = (w_v − w_h)/2 at the higher of the two pressures.
    """
    return -12 * pressure_change * ovalization * bend_radius**2 / (radius * thickness * modulus)


@formula(
    "ΔM = (EI/R′)·[Δη/k′_0 − 1.5·G_0·ΔH/((C_0·G_0 − 6.25)·r)]·(1 + w_h/r)^4.5",
    source=gresnigt("7.4-9"),
)
def bend_moment_change(
    *,
    pressure_term: Displacement,
    rigidity: FlexuralRigidity,
    radius: Size,
    bend_radius: Size,
    bend_parameter: Ratio,
    flexibility: Ratio,
    relative_rotation: SignedRatio = 0.0,
    lateral_ovalization: Displacement = 0.0,
) -> Moment:
    """Change in moment. ``flexibility`` is k′_0."""
    return bend_elastic.bend_elastic_moment.si(
        relative_rotation=relative_rotation,
        rigidity=rigidity,
        radius=radius,
        bend_radius=bend_radius,
        flexibility=flexibility,
        earth_rotation=bend_elastic.bend_earth_rotation.si(
            earth_term=pressure_term, radius=radius, bend_parameter=bend_parameter
        ),
        lateral_ovalization=lateral_ovalization,
    )


@formula("Δη = 1.5·k′_0·G_0·ΔH/((C_0·G_0 − 6.25)·r)", source=gresnigt("7.4-9, for ΔM = 0"))
def bend_rotation_change(
    *, pressure_term: Displacement, radius: Size, bend_parameter: Ratio, flexibility: Ratio
) -> SignedRatio:
    """Change in relative rotation under a constant moment. ``flexibility`` is k′_0."""
    return flexibility * bend_elastic.bend_earth_rotation.si(
        earth_term=pressure_term, radius=radius, bend_parameter=bend_parameter
    )


@formula("Δw = 2·G_0·(3·r·Δη + ΔH)/(C_0·G_0 − 6.25)", source=gresnigt("7.4-11"))
def bend_ovalization_change(
    *,
    pressure_term: Displacement,
    radius: Size,
    bend_parameter: Ratio,
    relative_rotation: SignedRatio = 0.0,
) -> Displacement:
    """Change in w_p, as a mean over the bend. The print has the sign of the pressure reversed."""
    modes = bend_elastic.bend_modes.si(
        relative_rotation=relative_rotation,
        radius=radius,
        bend_parameter=bend_parameter,
        earth_term=pressure_term,
    )
    return -2 * modes.second


@formula("Δm_y = E·t³·Δw/(4·r²)", source=gresnigt("7.4-13"))
def wall_moment_change(
    *, ovalization_change: Displacement, radius: Size, thickness: Size, modulus: Modulus
) -> WallMoment:
    """Elastic change in the mean wall moment."""
    return modulus * thickness**3 * ovalization_change / (4 * radius**2)
