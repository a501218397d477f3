"""The factored loads that both joint methods share (NCHRP 190 article 12.15.5)."""

from typing import NamedTuple

import numpy as np

from culvertjoints import loads
from culvertjoints.design.loading.earth import earth_load
from culvertjoints.design.loading.spread import distribution_factor
from culvertjoints.design.pipes import kind_of
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, Vehicle, Wheel
from culvertjoints.report import Calculation
from culvertjoints.units import below
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT

#: The shallowest cover in NCHRP 190's tests and examples.
LEAST_TESTED_COVER = 2 * FOOT


class Patch(NamedTuple):
    """A wheel's factored load on the pipe."""

    line_load: Numbers
    spread_length: Numbers


class JointLoads(NamedTuple):
    """Loads in SI. ``patches`` holds each wheel that could govern on its own."""

    diameter: Numbers
    earth_load: Numbers
    patches: list[Patch]


def joint_loads(
    calc: Calculation, pipe: Pipe, burial: Burial, vehicle: Vehicle | None, factors: LoadFactors
) -> JointLoads:
    """Find the loads, on the sheet."""
    calc.section("Earth load")
    diameter = kind_of(pipe).contact_diameter(calc, kind_of(pipe).outside_diameter(calc))
    cover = calc.use(burial, "cover").cover
    depth = calc.step(
        "Depth to the springline", loads.springline_depth, cover=cover, diameter=diameter
    )
    earth = earth_load(calc, pipe, burial, factors, cover=cover, depth=depth, diameter=diameter)
    if vehicle is None:
        calc.note("No traffic is included.")
        return JointLoads(diameter, earth, [])
    calc.section("Live load")
    calc.use(vehicle, "name", source="default" if vehicle is DESIGN_WHEEL else "given")
    return JointLoads(
        diameter, earth, wheel_patches(calc, vehicle, factors, cover, depth, diameter)
    )


def wheel_patches(
    calc: Calculation,
    vehicle: Vehicle,
    factors: LoadFactors,
    cover: Numbers,
    depth: Numbers,
    diameter: Numbers,
) -> list[Patch]:
    """The load on the pipe from each wheel that could govern, centered over it, on the sheet."""
    _note_traffic(calc, factors, cover)
    if vehicle.lane_load is not None:
        calc.note("The lane load is left out, as in NCHRP 190: it only settles a uniform line.")
    if factors.impact is None:
        at = depth if factors.impact_depth == "springline" else cover
        impact = calc.step("Dynamic load allowance", loads.dynamic_allowance, depth=at)
    else:
        impact = factors.si.impact
    wheels = _distinct(vehicle.all_wheels)
    return [_patch(calc, wheel, factors, depth, diameter, impact) for wheel in wheels]


def _note_traffic(calc: Calculation, factors: LoadFactors, cover: Numbers) -> None:
    """List the live load factors, and note the conventions and limits under a ``cover``."""
    calc.use(factors, "live", "multiple_presence", "impact")
    if factors.impact is None and factors.impact_depth == "springline":
        calc.note(
            "The dynamic allowance is taken at the springline, as in NCHRP 190's examples. AASHTO "
            'takes it at the crown, which gives more: use LoadFactors(impact_depth="crown").',
            where=below(cover, 8 * FOOT),
        )
    elif factors.impact is None:
        calc.note("The dynamic allowance is taken at the crown: in its equation H is the cover.")
    calc.note(
        "The cover is less than 2 ft (0.61 m), the least that NCHRP 190 tested. The wheel's load "
        "may not spread as assumed.",
        where=below(cover, LEAST_TESTED_COVER),
    )


def _distinct(wheels: tuple[Wheel, ...]) -> list[Wheel]:
    """The wheels, less each that one with the same patch and no less load covers."""

    def covers(one: Wheel, other: Wheel) -> bool:
        a, b = one.si, other.si
        return bool(np.all((a.load >= b.load) & (a.length == b.length) & (a.width == b.width)))

    kept: list[Wheel] = []
    for wheel in wheels:
        if not any(covers(other, wheel) for other in kept):
            kept = [other for other in kept if not covers(wheel, other)] + [wheel]
    return kept


def _patch(
    calc: Calculation,
    wheel: Wheel,
    factors: LoadFactors,
    depth: Numbers,
    diameter: Numbers,
    impact: Numbers,
) -> Patch:
    si = calc.use(wheel, "load", "length", "width", source="vehicle")
    spread = {"depth": depth, "distribution_factor": distribution_factor(calc, factors)}
    load = calc.step(
        "Factored wheel load",
        loads.factored_wheel,
        load=si.load,
        impact=impact,
        load_factor=factors.si.live,
        multiple_presence=factors.si.multiple_presence,
    )
    length = calc.step("Spread along the pipe", loads.spread_length, length=si.length, **spread)
    width = calc.step("Spread across the pipe", loads.spread_width, width=si.width, **spread)
    share = calc.step(
        "Share of the wheel on the pipe", loads.share_on_pipe, diameter=diameter, spread_width=width
    )
    line_load = calc.step(
        "Live load per length",
        loads.wheel_line_load,
        wheel_load=load,
        share=share,
        spread_length=length,
    )
    return Patch(line_load, length)
