"""The live load at the crown, written on the sheet."""

from typing import NamedTuple

import numpy as np

from culvertjoints import loads
from culvertjoints.inputs import vehicle as vehicles
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading import footprints
from culvertjoints.loading.footprints import Effect, Spread, Wheels
from culvertjoints.loading.site import Site
from culvertjoints.loading.spread import distribution_factor, distribution_of
from culvertjoints.loads.groups import SAME_EDGE, wheel_groups
from culvertjoints.loads.traffic import LEAST_SPREADING_COVER, SHALLOW_COVER
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.sources import aashto, ppi
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT

#: AASHTO lets live load be dropped under more cover than this and than the diameter (PPI 7.4.3).
DEEP_COVER = 8 * FOOT

# A sheet names these, and lists any other vehicle wheel by wheel.
PRESETS = (
    vehicles.HL93,
    vehicles.DESIGN_WHEEL,
    vehicles.HL93_TRUCK,
    vehicles.HL93_TANDEM,
    vehicles.H20_TRUCK,
    vehicles.HS20_TRUCK,
    vehicles.HS25_TRUCK,
    *vehicles.RATING_VEHICLES,
)


class LiveLoad(NamedTuple):
    """The unfactored pressure P_L, its extent l_d across the pipe, and the load W_L."""

    pressure: Numbers
    length: Numbers
    load: Numbers
    #: The wheels that give it and how they spread, if it comes from wheels.
    wheels: Wheels | None = None
    spread: Spread | None = None


def live_load(site: Site, *, concrete: bool = False) -> LiveLoad:
    """Return the live load from the wheels that put the most load on the pipe."""
    calc, vehicle = site.calc, site.vehicle
    calc.section("Live load")
    if vehicle is None:
        calc.record("No traffic", "W_L", 0.0, kinds.LINE_LOAD)
        return LiveLoad(0.0, site.outside.span, 0.0)
    if isinstance(vehicle, Railway):
        return _on_pipe(site, *_railway(site, vehicle))
    source = "default" if vehicle is vehicles.HL93 else "given"
    calc.use(vehicle, *(("name",) if vehicle in PRESETS else ()), source=source)
    calc.warn(
        "Under less than 1 ft (0.3 m) of cover the wheels' load does not spread, and AASHTO asks "
        "for a fuller analysis than this.",
        where=below(site.cover, LEAST_SPREADING_COVER),
    )

    def loaded_length(length: Numbers) -> Numbers:
        return loads.live_load.si(pressure=1.0, length=length, outside_diameter=site.outside.span)

    cover, shallow = site.cover, np.False_
    if concrete:
        shallow = below(cover, SHALLOW_COVER) & ~below(cover, LEAST_SPREADING_COVER)
        cover = np.where(shallow, LEAST_SPREADING_COVER, cover)[()]
        calc.record(
            "Cover for live load: 1 ft for any from 1 to 2 ft",
            "h_L",
            cover,
            kinds.LENGTH,
            aashto("4.6.2.10"),
        )
    depth = {"h": "h_L"} if concrete else {}
    spread = Spread(
        cover,
        _distribution_factor(site, concrete),
        _impact(site, cover, depth),
        calc.use(site.factors, "multiple_presence").multiple_presence,
    )
    on_strip = spread._replace(slope=distribution_of(site.factors.si.distribution))
    axle = (
        footprints.worst_axle(site, vehicle, on_strip, loaded_length) if np.any(shallow) else None
    )
    by_strip = np.False_ if axle is None else shallow

    wheels = footprints.worst_wheels(site, vehicle, spread, loaded_length)
    calc.section("Wheels, spread through the fill", where=~by_strip)
    pressure, length = _under(site, vehicle, spread, wheels, depth)
    _note_other_axles(site, vehicle, spread, wheels)
    if axle is not None:
        calc.section("An axle, spread over a strip", where=by_strip)
        strip = _under_strip(site, vehicle, on_strip, axle)
        pressure, length = (
            np.where(by_strip, strip[0], pressure),
            np.where(by_strip, strip[1], length),
        )
    calc.section("Live load on the pipe")
    return _on_pipe(site, _kept(site, vehicle, pressure), length)._replace(
        wheels=wheels, spread=spread
    )


def for_thrust(site: Site, live: LiveLoad, effect: Effect) -> LiveLoad:
    """Return ``live``, or other wheels where those have more ``effect`` per unit of pressure.

    A small wheel can give the most thrust while a wide track gives the most deflection.
    """
    vehicle = site.vehicle
    if live.wheels is None or live.spread is None or not isinstance(vehicle, Vehicle):
        return live
    wheels = footprints.worst_wheels(site, vehicle, live.spread, effect)
    other = np.any(np.broadcast_arrays(*map(np.not_equal, wheels, live.wheels)), axis=0)
    if not np.any(other):
        return live
    site.calc.section("Live load for thrust, from other wheels", where=other)
    pressure, length = _under(site, vehicle, live.spread, wheels, {})
    return live._replace(pressure=_kept(site, vehicle, pressure), length=length)


def jumps(
    inside: Numbers, vehicle: Vehicle | Railway | None, factors: LoadFactors, *, concrete: bool
) -> list[Numbers]:
    """Return the covers at which the live load on a ring of an ``inside`` span may jump."""
    if not isinstance(vehicle, Vehicle):
        return [] if vehicle is None else list(vehicle.si.pressures[0])
    slope = distribution_of(factors.si.distribution)
    if concrete and factors.distribution is None:
        slope = loads.concrete_distribution_factor.si(inside_diameter=inside)
    groups = [group for one in (vehicle, *vehicle.alternatives) for group in wheel_groups(one)]
    # Two loads that merge count for more than one only where both can stand over the pipe.
    gaps = (gap for group in groups for gap in (group.length_gap, group.width_gap))
    near = {
        np.round(gap, 9).tobytes(): gap for gap in gaps if np.any((gap > 0) & (gap < 1.5 * inside))
    }
    merges = [gap / slope for gap in near.values()]
    return [LEAST_SPREADING_COVER, SHALLOW_COVER, np.maximum(DEEP_COVER, inside), *merges]


def _note_other_axles(site: Site, vehicle: Vehicle, spread: Spread, wheels: Wheels) -> None:
    longer = loads.distributed_length.si(
        length=0.0, cover=spread.cover, distribution_factor=spread.slope
    )
    for one in (vehicle, *vehicle.alternatives):
        for group in wheel_groups(one):
            gap = group.length_gap
            site.calc.note(
                "Another axle can stand over the pipe at the same time. As in AASHTO (PPI 7.16) it "
                "counts only under a cover at which the two loads overlap.",
                where=exceeds(gap, longer + SAME_EDGE)
                & below(wheels.length + gap, site.outside.span),
            )


def _distribution_factor(site: Site, concrete: bool) -> Numbers:
    if not concrete or site.factors.distribution is not None:
        return distribution_factor(site.calc, site.factors)
    equation = loads.concrete_distribution_factor
    return site.calc.step(
        "Live load distribution factor", equation, inside_diameter=site.inside.span
    )


def _impact(site: Site, cover: Numbers, depth: dict[str, str]) -> Numbers:
    if site.factors.impact is not None:
        return site.calc.use(site.factors, "impact").impact
    return site.calc.step(
        "Dynamic load allowance",
        loads.dynamic_allowance,
        symbols={"H": depth.get("h", "h")},
        source=ppi("7.13"),
        depth=cover,
    )


def _under(
    site: Site, vehicle: Vehicle, spread: Spread, wheels: Wheels, symbols: dict[str, str]
) -> tuple[Numbers, Numbers]:
    """Return the pressure under a group of wheels, and its length."""
    calc = site.calc
    _name(site, vehicle, wheels)
    calc.record(
        "Load of the wheels that overlap", "P_g", wheels.load, kinds.FORCE, ppi("7.14, 7.15")
    )
    calc.record("Their extent across the pipe", "l_g", wheels.length, kinds.LENGTH)
    calc.record("Their extent along the pipe", "w_g", wheels.width, kinds.LENGTH)
    depth = {"cover": spread.cover, "distribution_factor": spread.slope, "symbols": symbols}
    length = calc.step(
        "Length at the crown", loads.distributed_length, length=wheels.length, **depth
    )
    width = calc.step(
        "Width at the crown",
        loads.distributed_width,
        width=wheels.width,
        inside_diameter=site.inside.span,
        **depth,
    )
    return _pressure(site, spread, wheels, length, width), length


def _under_strip(
    site: Site, vehicle: Vehicle, spread: Spread, axle: Wheels
) -> tuple[Numbers, Numbers]:
    calc, source = site.calc, loads.strip_width.source
    _name(site, vehicle, axle)
    calc.record("Load of the axle", "P_g", axle.load, kinds.FORCE)
    calc.record("Its extent across the pipe", "l_g", axle.length, kinds.LENGTH)
    length = calc.step(
        "Length of the strip",
        loads.distributed_length,
        symbols={"h": "h_L"},
        source=source,
        length=axle.length,
        cover=spread.cover,
        distribution_factor=calc.record(
            "Distribution factor", "LLDF", spread.slope, kinds.RATIO, source
        ),
    )
    width = calc.step("Width of the strip", loads.strip_width, inside_diameter=site.inside.span)
    return _pressure(site, spread, axle, length, width), length


def _name(site: Site, vehicle: Vehicle, wheels: Wheels) -> None:
    if len(tried := footprints.names(site, vehicle)) > 1:
        site.calc.record("Governing vehicle", "", np.array(tried, dtype=object)[wheels.which], None)


def _pressure(
    site: Site, spread: Spread, wheels: Wheels, length: Numbers, width: Numbers
) -> Numbers:
    return site.calc.step(
        "Pressure at the crown",
        loads.crown_pressure,
        load=wheels.load,
        length=length,
        width=width,
        impact=spread.impact,
        multiple_presence=spread.presence,
        lane_load=site.calc.record(
            "Lane load", "P_lane", wheels.lane_load, kinds.PRESSURE, "vehicle"
        ),
    )


def _kept(site: Site, vehicle: Vehicle, pressure: Numbers) -> Numbers:
    """Return the pressure, less what may be dropped at depth."""
    if not site.criteria.drop_deep_live_load:
        return pressure
    deep = exceeds(site.cover, np.maximum(DEEP_COVER, site.inside.span))
    if not all(one.highway for one in (vehicle, *vehicle.alternatives)):
        site.calc.note(
            "The live load is not dropped: AASHTO's rule is for highway traffic. If this is such, "
            "mark the vehicle as highway traffic.",
            where=deep,
        )
        return pressure
    equation = "P_L: nil under more cover than 8 ft and than D_i"
    kept = np.where(deep, 0.0, pressure)
    return site.calc.record(
        "Pressure, dropped at depth", equation, kept, kinds.PRESSURE, ppi("7.4.3")
    )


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
    return pressure, calc.record(
        "Length at the crown", "l_d = D_o", site.outside.span, kinds.LENGTH
    )


def _on_pipe(site: Site, pressure: Numbers, length: Numbers) -> LiveLoad:
    load = site.calc.step(
        "Live load",
        loads.live_load,
        pressure=pressure,
        length=length,
        outside_diameter=site.outside.span,
    )
    return LiveLoad(pressure, length, load)
