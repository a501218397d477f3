"""The limit state of alternate yielding under cycles of pressure and temperature."""

from typing import Any, NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.pipelines.steel.bend_sheet import add_unpressurized
from culvertjoints.pipelines.steel.section import record_equation
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.bends.equations import demands as bend_demands
from culvertjoints.plastic.bends.states import BendState
from culvertjoints.plastic.straight.equations import demands
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.report import Calculation
from culvertjoints.sources import gresnigt
from culvertjoints.units import Kind, exceeds, kinds, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import NON_NEGATIVE

ALTERNATE_YIELDING = "alternate_yielding"
PEAK_HOOP_STRESS = "peak_hoop_stress"


class Cycle(NamedTuple):
    """The ranges of pressure and temperature in SI, each None if it was not given."""

    pressure_range: Numbers
    temperature_range: Numbers


def read_cycle(pressure_range: Any, temperature_range: Any) -> Cycle:
    """Validate the ranges of pressure and temperature, and convert them to SI."""
    values = (pressure_range, temperature_range)
    named = zip(values, (kinds.PIPE_PRESSURE, kinds.TEMPERATURE_CHANGE), Cycle._fields, strict=True)
    return Cycle(*(v if v is None else to_si(v, k, name, NON_NEGATIVE) for v, k, name in named))


def add_cycle(calc: Calculation, cycle: Cycle) -> Cycle | None:
    """Declare the check, and return the ranges with a missing one as zero.

    If both are missing the check is not made, and None is returned.
    """
    calc.applies(
        ALTERNATE_YIELDING,
        "Give the range of pressure or temperature, from the operator; zero if nothing cycles.",
    )
    if all(value is None for value in cycle):
        return None
    calc.section("Alternate yielding")
    calc.note(
        "For alternate yielding the pipe is fully restrained along its axis, and it warms as its "
        "pressure rises. This is the most severe pairing."
    )
    return Cycle(
        _add_range(calc, "pressure", "ΔP", cycle.pressure_range, kinds.PIPE_PRESSURE),
        _add_range(calc, "temperature", "ΔT", cycle.temperature_range, kinds.TEMPERATURE_CHANGE),
    )


def _add_range(calc: Calculation, name: str, symbol: str, value: Numbers, kind: Kind) -> Numbers:
    if value is None:
        return calc.record(f"Range of {name}, not given", symbol, 0.0, kind)
    return calc.given(f"Range of {name}", symbol, value, kind)


def _add_peak_check(
    calc: Calculation,
    section: LoadedSection,
    pressure_range: Numbers,
    factor: Numbers,
    where: Numbers,
) -> None:
    """Check the hoop stress at the top of a cycle that rises above the design pressure."""
    peak = demands.peak_pressure.si(pressure=section.pressure, pressure_range=pressure_range)
    higher = exceeds(pressure_range, np.maximum(section.pressure, 0.0)) & (peak > 0) & where
    if not np.any(higher):
        return
    record_equation(calc, "Highest pressure", demands.peak_pressure, peak)
    stress = calc.step(
        "Hoop stress at P_max",
        plastic.hoop_stress,
        symbols={"P": "max(P_max, 0)"},
        pressure=np.maximum(peak, 0.0),
        radius=section.radius,
        thickness=section.thickness,
        bend_factor=factor,
    )
    source = plastic.hoop_stress.source
    calc.check(PEAK_HOOP_STRESS, stress, section.yield_stress, kinds.STRESS, source, where=where)
    calc.warn(
        "The cycle rises above the design pressure, and only the hoop stress is checked at its "
        "top. Give that pressure as the design pressure.",
        where=higher,
    )


def _add_cycle_check(
    calc: Calculation,
    pipe: SteelPipe,
    section: LoadedSection,
    cycle: Cycle,
    ovalization_range: Numbers,
    factor: Numbers,
    where: Numbers,
) -> None:
    """Check that the cycle of stress fits inside the yield surface.

    ``ovalization_range`` is Δa, and ``factor`` is the bend's factor f on the hoop stress.
    """
    hoop = calc.step(
        "Range of hoop stress",
        plastic.hoop_stress_range,
        pressure_range=cycle.pressure_range,
        ovalization_range=ovalization_range,
        bend_factor=factor,
        **section.geometry,
    )
    axial = calc.step(
        "Range of axial stress",
        plastic.axial_stress_range,
        hoop_stress_range=hoop,
        temperature_range=cycle.temperature_range,
        modulus=section.modulus,
        thermal_expansion=calc.use(pipe, "thermal_expansion").thermal_expansion,
    )
    demand = calc.step(
        "Range of equivalent stress",
        plastic.equivalent_stress_range,
        axial_stress_range=axial,
        hoop_stress_range=hoop,
    )
    width = calc.step(
        "Width of the yield surface",
        demands.elastic_stress_range,
        yield_stress=section.yield_stress,
    )
    calc.check(
        ALTERNATE_YIELDING, demand, width, kinds.STRESS, gresnigt("section 4.5"), where=where
    )


def add_straight_cycle(
    calc: Calculation,
    pipe: SteelPipe,
    section: LoadedSection,
    cycle: Cycle,
    ovalization: Numbers,
    where: Numbers = True,
    *,
    factor: Numbers = 1.0,
    design_pressure: Numbers = None,
) -> None:
    """Check alternate yielding in a straight pipe, or say that it was not checked.

    ``ovalization`` holds at the section's pressure. If the pipe was bent at a lower pressure than
    the one that its cycle starts from, give the latter as ``design_pressure``. ``factor`` is f, for
    a nearly straight bend.
    """
    if not (ranges := add_cycle(calc, cycle)):
        return
    pressure, symbols = section.pressure, None
    if design_pressure is not None:
        pressure = calc.record("Design pressure", "P_d", design_pressure, kinds.PIPE_PRESSURE)
        ovalization = calc.step(
            "Ovalization at the design pressure",
            demands.repressurized_ovalization,
            ovalization=ovalization,
            pressure=section.pressure,
            design_pressure=pressure,
            collapse_pressure=section.collapse_pressure,
        )
        symbols = {"a": "a_d", "P": "P_d"}
    change = calc.step(
        "Range of ovalization",
        plastic.ovalization_range,
        symbols=symbols,
        ovalization=ovalization,
        pressure=pressure,
        pressure_range=ranges.pressure_range,
        collapse_pressure=section.collapse_pressure,
    )
    _add_cycle_check(calc, pipe, section, ranges, change, factor, where)
    if design_pressure is None:
        _add_peak_check(calc, section, ranges.pressure_range, factor, where)


def add_bend_cycle(
    calc: Calculation,
    pipe: SteelPipe,
    bend: LoadedBend,
    state: BendState,
    cycle: Cycle,
    factor: Numbers,
    where: Numbers,
    *,
    at_design_pressure: bool,
) -> None:
    """Check alternate yielding under a constant moment, which is worse than a constant rotation.

    The top of the cycle is checked only in a load case that is ``at_design_pressure``.
    """
    if not (ranges := add_cycle(calc, cycle)):
        return
    section, path = bend.section, state.path
    shell = bend.shell(state.elastic.shell.radius, 0.0)
    mean = calc.step(
        "Mean of w_v and −w_h",
        bend_demands.mean_ovalization,
        in_plane=path.in_plane,
        lateral=path.lateral,
    )
    term = calc.step(
        "Pressure as an earth term",
        plastic.bend_pressure_term,
        pressure_change=ranges.pressure_range,
        ovalization=mean,
        bend_radius=shell.radius,
        **section.geometry,
    )
    add_unpressurized(calc, shell, "R′", "λ")
    flexibility = shell.stiffened_flexibility
    common = {"pressure_term": term, "radius": section.radius, "bend_parameter": shell.parameter}
    turn = calc.step(
        "Free rotation", plastic.bend_rotation_change, flexibility=flexibility, **common
    )
    change = calc.step(
        "Change of ovalization", plastic.bend_ovalization_change, relative_rotation=turn, **common
    )
    peak = calc.step(
        "Its effect at the sides",
        bend_demands.peak_ovalization_change,
        change=change,
        middle_factor=state.middle_factor,
        localization=state.localization,
        coefficient=plastic.bend_coefficients.si(**shell.series).g,
    )
    _add_cycle_check(calc, pipe, section, ranges, peak, factor, where)
    if at_design_pressure:
        _add_peak_check(calc, section, ranges.pressure_range, factor, where)
