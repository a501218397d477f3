"""The live load at the crown, written on the sheet."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from culvertjoints import loads
from culvertjoints.design.loading.site import Site
from culvertjoints.design.loading.spread import distribution_factor
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs import vehicle as vehicles
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loads.groups import SAME_EDGE, wheel_groups
from culvertjoints.loads.traffic import LEAST_SPREADING_COVER, Footprint, governing_wheels
from culvertjoints.sources import ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT

#: AASHTO lets live load be dropped under more cover than this and than the diameter (PPI 7.4.3).
DEEP_COVER = 8 * FOOT
# A sheet names these, and lists any other vehicle wheel by wheel.
PRESETS = (
    vehicles.DESIGN_WHEEL,
    vehicles.HL93_TRUCK,
    vehicles.HL93_TANDEM,
    vehicles.H20_TRUCK,
    vehicles.HS20_TRUCK,
    vehicles.HS25_TRUCK,
)


class LiveLoad(NamedTuple):
    """The unfactored pressure P_L, its extent l_d across the pipe, and the load W_L."""

    pressure: Numbers
    length: Numbers
    load: Numbers
    #: The wheels that give it and their LLDF, if it comes from wheels.
    wheels: Footprint | None = None
    spread: Numbers = None


def live_load(site: Site, *, concrete: bool = False) -> LiveLoad:
    """The wheels that put the most load on the pipe."""
    calc, vehicle = site.calc, site.vehicle
    calc.section("Live load")
    if vehicle is None:
        calc.record("No traffic", "W_L", 0.0, kinds.LINE_LOAD)
        return LiveLoad(0.0, site.outside, 0.0)
    if isinstance(vehicle, Railway):
        return _on_pipe(site, *_railway(site, vehicle))
    calc.use(vehicle, *(("name", "lane_load") if vehicle in PRESETS else ()))
    if vehicle == vehicles.HL93_TRUCK:
        calc.note(
            "HL-93 is the worse of its truck and its tandem. Both tandem axles fit over a pipe of "
            "this size, so check vehicle=HL93_TANDEM too.",
            where=exceeds(site.outside, 4 * FOOT),
        )
    calc.note(
        "Under less than 1 ft (0.3 m) of cover the wheels' load does not spread.",
        where=below(site.cover, LEAST_SPREADING_COVER),
    )
    spread = _distribution_factor(site, concrete)

    def loaded_length(length: Numbers) -> Numbers:
        return loads.live_load.si(pressure=1.0, length=length, outside_diameter=site.outside)

    wheels = governing_wheels(vehicle, site.cover, site.inside, spread, loaded_length)
    _note_other_axles(site, vehicle, spread, wheels)
    return _under(site, vehicle, spread, wheels)


def for_thrust(site: Site, live: LiveLoad, effect: Callable[[Numbers], Numbers]) -> LiveLoad:
    """``live``, or other wheels where those have more ``effect`` per unit of pressure.

    A small wheel can give the most thrust while a wide track gives the most deflection.
    """
    vehicle = site.vehicle
    if live.wheels is None or not isinstance(vehicle, Vehicle):
        return live
    wheels = governing_wheels(vehicle, site.cover, site.inside, live.spread, effect)
    if all(map(np.array_equal, wheels, live.wheels)):
        return live
    site.calc.section("Live load for thrust, from other wheels")
    return _under(site, vehicle, live.spread, wheels)


def check_least_cover(site: Site) -> None:
    """Check rigid or metal pipe against the cover that was asked for, or that traffic needs."""
    least, source = site.criterion("minimum_cover"), "given"
    if least is None and site.vehicle is not None:
        least, source = LEAST_SPREADING_COVER, "range of the live load method"
    if least is not None:
        site.calc.check("minimum_cover", least, site.cover, kinds.LENGTH, source)


def _note_other_axles(site: Site, vehicle: Vehicle, spread: Numbers, wheels: Footprint) -> None:
    longer = loads.distributed_length.si(length=0.0, cover=site.cover, distribution_factor=spread)
    for group in wheel_groups(vehicle):
        gap = group.length_gap
        site.calc.note(
            "Another axle can stand over the pipe at the same time. As in PPI 7.16 it is left out, "
            "because the two loads do not overlap, so the live load is understated.",
            where=exceeds(gap, longer + SAME_EDGE) & below(wheels.length + gap, site.outside),
        )


def _distribution_factor(site: Site, concrete: bool) -> Numbers:
    if not concrete or site.factors.distribution is not None:
        return distribution_factor(site.calc, site.factors)
    equation = loads.concrete_distribution_factor
    return site.calc.step("Live load distribution factor", equation, inside_diameter=site.inside)


def _under(site: Site, vehicle: Vehicle, spread: Numbers, wheels: Footprint) -> LiveLoad:
    calc, source = site.calc, ppi("7.14, 7.15")
    calc.record("Load of the wheels that overlap", "P_g", wheels.load, kinds.FORCE, source)
    calc.record("Their length on the ground", "l_g", wheels.length, kinds.LENGTH)
    calc.record("Their width on the ground", "w_g", wheels.width, kinds.LENGTH)
    depth = {"cover": site.cover, "distribution_factor": spread}
    length = calc.step(
        "Length at the crown", loads.distributed_length, length=wheels.length, **depth
    )
    width = calc.step(
        "Width at the crown",
        loads.distributed_width,
        width=wheels.width,
        inside_diameter=site.inside,
        **depth,
    )
    lane_load = vehicle.si.lane_load
    if lane_load is None:
        lane_load = calc.record("No lane load", "P_lane", 0.0, kinds.PRESSURE)
    pressure = calc.step(
        "Pressure at the crown",
        loads.crown_pressure,
        load=wheels.load,
        length=length,
        width=width,
        impact=_impact(site),
        multiple_presence=calc.use(site.factors, "multiple_presence").multiple_presence,
        lane_load=lane_load,
    )
    if site.criteria.drop_deep_live_load:
        deep = exceeds(site.cover, np.maximum(DEEP_COVER, site.inside))
        equation = "P_L = 0 where h > 8 ft and h > D_i"
        pressure = np.where(deep, 0.0, pressure)
        calc.record("Pressure, dropped at depth", equation, pressure, kinds.PRESSURE, ppi("7.4.3"))
    return _on_pipe(site, pressure, length)._replace(wheels=wheels, spread=spread)


def _impact(site: Site) -> Numbers:
    if site.factors.impact is not None:
        return site.calc.use(site.factors, "impact").impact
    equation = loads.dynamic_allowance.equation.replace("H", "h")
    impact = loads.dynamic_allowance.si(depth=site.cover)
    return site.calc.record("Dynamic load allowance", equation, impact, kinds.FRACTION, ppi("7.13"))


def _railway(site: Site, railway: Railway) -> tuple[Numbers, Numbers]:
    calc, standard = site.calc, railway == vehicles.COOPER_E80
    calc.use(railway, *(("name",) if standard else ()))
    reason = "A railway's pressures are tabulated, with impact."
    note_unused(calc, site.factors, ("impact", "multiple_presence", "distribution"), reason)
    note_unused(calc, site.criteria, ["drop_deep_live_load"], reason)
    pressure = loads.railway_pressure.si(cover=site.cover, railway=railway)
    source = loads.railway_pressure.source if standard else "given"
    calc.record("Pressure at the crown, with impact", "P_L", pressure, kinds.PRESSURE, source)
    last = railway.si.pressures[0, -1]
    calc.note("Under a railway the cover is measured to the bottom of the ties.")
    calc.note(
        f"The railway's load is neglected beyond {calc.show(last, kinds.LENGTH)} of cover, where "
        "its table ends.",
        where=exceeds(site.cover, last),
    )
    if standard:
        calc.note(
            "PPI Table 7.13 prints 100 psf and also 1.4 psi at 25 ft. The psf column is used.",
            where=exceeds(site.cover, 20 * FOOT) & ~exceeds(site.cover, last),
        )
    return pressure, calc.record("Length at the crown", "l_d = D_o", site.outside, kinds.LENGTH)


def _on_pipe(site: Site, pressure: Numbers, length: Numbers) -> LiveLoad:
    load = site.calc.step(
        "Live load",
        loads.live_load,
        pressure=pressure,
        length=length,
        outside_diameter=site.outside,
    )
    return LiveLoad(pressure, length, load)
