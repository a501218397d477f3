"""The factored loads that both joint methods share (NCHRP 190 article 12.15.5)."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import loads
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.vehicle import Vehicle, Wheel
from culvertjoints.loading.footings import with_footings_as_surcharge
from culvertjoints.loading.load_cases import factors_for
from culvertjoints.loading.marston import marston_load, surcharge_depth, with_surcharge
from culvertjoints.loading.spread import distribution_factor
from culvertjoints.loading.vehicle_layout import (
    VehicleLayout,
    choices,
    heading_name,
    headings,
    is_design_wheel,
    lone_wheels,
    turns,
)
from culvertjoints.materials import PipeMaterial
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.units import below, kinds
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import FOOT

#: The shallowest cover in NCHRP 190's tests and examples, which it gives as 2 ft or as 0.6 m.
LEAST_TESTED_COVER = 0.6


class Patch(NamedTuple):
    """A wheel's factored load on the pipe, and the name of that load case."""

    line_load: Numbers
    spread_length: Numbers
    case: str


class JointLoads(NamedTuple):
    """Loads in SI on a pipe of a contact ``diameter`` and ``height``.

    ``earth_load`` takes in any footings as a surcharge, and ``footing_load`` is their share of it.
    ``patches`` holds each wheel that could govern on its own, in each heading. A ``vehicle`` is
    there only if it has more to it than those, and drives in a ``direction``.
    """

    diameter: Numbers
    height: Numbers
    factors: LoadFactors
    earth_load: Numbers
    footing_load: Numbers | None
    patches: list[Patch]
    vehicle: Vehicle | None = None
    direction: str = "both"

    def headings(self) -> list[VehicleLayout]:
        """Return the ways in which whole vehicles pass."""
        return headings(self.vehicle, self.direction) if self.vehicle else []


def contact_size(calc: Calculation, material: PipeMaterial[Any]) -> tuple[Numbers, Numbers]:
    """Return the width on which a pipe bears, and its height measured to the same faces."""
    material.list_size(calc)
    diameter = material.contact_diameter(calc)
    if material.shape is None:
        return diameter, diameter
    height = diameter + material.outside.rise - material.outside.span
    return diameter, calc.record("Height of the pipe", "OH = OD + R_o − D_o", height, kinds.LENGTH)


def springline_depth(
    calc: Calculation, material: PipeMaterial[Any], cover: Numbers, height: Numbers
) -> Numbers:
    """Return the depth to the springline, which is taken at half the pipe's height."""
    symbols = None if material.shape is None else {"OD": "OH"}
    pipe = {"cover": cover, "diameter": height}
    return calc.step("Depth to the springline", loads.springline_depth, symbols=symbols, **pipe)


def joint_loads(
    calc: Calculation,
    material: PipeMaterial[Any],
    burial: Burial,
    vehicle: Vehicle | None,
    factors: LoadFactors,
    direction: str,
) -> JointLoads:
    """Find the loads, on the sheet."""
    factors = factors_for(vehicle, factors)
    loaded = with_footings_as_surcharge(
        calc,
        burial,
        material.outside,
        rigid=material.rigid,
        flexible_by_marston=not material.arches_by_embedment,
    )
    calc.section("Earth load")
    diameter, height = contact_size(calc, material)
    cover = calc.use(burial, "cover").cover
    depth = springline_depth(calc, material, cover, height)
    place = {"cover": cover, "depth": depth, "diameter": diameter}
    earth, footings = earth_load(calc, material, loaded, factors, **place), None
    if burial.footings:
        footings = earth - earth_load(calc.draft(), material, burial, factors, **place)
        calc.record("Of that, from the footings", "W_f", footings, kinds.LINE_LOAD)
    lasting = diameter, height, factors, earth, footings
    if vehicle is None:
        calc.note("No traffic is included.")
        return JointLoads(*lasting, [])
    calc.section("Live load")
    if is_design_wheel(vehicle):
        calc.use(vehicle, "name", source="default")
        _note_design_wheel(calc, direction)
        [patch] = wheel_patches(calc, vehicle, factors, "along", cover, depth, diameter)
        return JointLoads(*lasting, [patch._replace(case=vehicle.name)])
    calc.use(vehicle, "name")
    list_direction(calc, direction)
    patches = wheel_patches(calc, vehicle, factors, direction, cover, depth, diameter)
    whole = vehicle if _has_several_wheels(vehicle) else None
    return JointLoads(*lasting, patches, whole, direction)


def earth_load(
    calc: Calculation,
    material: PipeMaterial[Any],
    burial: Burial,
    factors: LoadFactors,
    *,
    cover: Numbers,
    depth: Numbers,
    diameter: Numbers,
) -> Numbers:
    """Return W_E under a ``cover``, with the springline at ``depth`` and a contact ``diameter``.

    ``cover`` is passed apart from ``burial`` because it varies along a line.
    """
    si = calc.use(burial, "unit_weight")
    if si.water_table is not None:
        calc.note(
            "NCHRP 190 leaves groundwater out: the soil acts at its full unit weight, with no "
            "buoyancy. Give its saturated weight and its stiffness under water if they apply.",
            where=np.greater(si.water_table, -diameter / 2),
        )
    if material.rigid:
        reason = "Along the pipe, the soil's support is its stiffness."
        note_unused(calc, burial, ["embedment"], reason)
    description, outside = "Earth load per length", material.outside
    if material.marston_counts(burial):
        load = marston_load(calc, burial, rigid=material.rigid, cover=cover, outside=outside.span)
        factor = material.earth_factor(calc, factors)
        if material.shape is not None:
            weight = factor * (load + si.unit_weight * outside.span * outside.rise / 2)
            equation = "W_E = γ_E·(W_e + γ_s·B_c·R_o/2)"
            return calc.record(
                description, equation, weight, kinds.LINE_LOAD, loads.beam_load.source
            )
        weight = calc.step(
            description,
            loads.beam_load,
            crown_load=load,
            unit_weight=si.unit_weight,
            outside_diameter=outside.span,
            load_factor=factor,
        )
        if not material.arches_by_embedment:
            return weight
        # Marston's theory never lowers the load on thermoplastic pipe.
        place = {"cover": cover, "depth": depth, "diameter": diameter}
        unarched = replace(burial, arching=material.arching_bound(burial))
        own = earth_load(calc.draft(), material, unarched, factors, **place)
        equation = "W_E: at least that by the pipe's own arching factor"
        return calc.record(description, equation, np.maximum(weight, own), kinds.LINE_LOAD)
    return calc.step(
        description,
        loads.earth_load,
        symbols=with_surcharge(burial, "H"),
        arching_factor=material.arching_factor(calc, burial, cover, diameter),
        load_factor=material.earth_factor(calc, factors),
        depth=depth if si.surcharge is None else depth + surcharge_depth(calc, burial),
        diameter=diameter,
        unit_weight=si.unit_weight,
    )


def list_direction(calc: Calculation, direction: str) -> None:
    """List the direction of travel among a sheet's inputs."""
    words, source = ("across and along", "default") if direction == "both" else (direction, "given")
    calc.given("Direction of travel", "", words, source=source)


def _has_several_wheels(vehicle: Vehicle) -> bool:
    return any(sum(w.si.load.any() for w in one.all_wheels) > 1 for one in choices(vehicle))


def _note_design_wheel(calc: Calculation, direction: str) -> None:
    if direction != "across":
        (calc.warn if direction == "along" else calc.note)(
            "NCHRP 190's one wheel is for a pipe that crosses the road. If the pipe runs along the "
            "road, a whole truck can put much more shear on the joint: check it under HL-93."
        )


def wheel_patches(
    calc: Calculation,
    vehicle: Vehicle,
    factors: LoadFactors,
    direction: str,
    cover: Numbers,
    depth: Numbers,
    diameter: Numbers,
) -> list[Patch]:
    """Return the load on the pipe from each wheel that could govern, centered over it."""
    _note_traffic(calc, vehicle, factors, cover)
    if factors.impact is None:
        at, symbol = (depth, "H") if factors.impact_depth == "springline" else (cover, "h")
        impact = calc.step(
            "Dynamic load allowance", loads.dynamic_allowance, symbols={"H": symbol}, depth=at
        )
    else:
        impact = factors.si.impact
    name = f"one wheel of {vehicle.name}" if _has_several_wheels(vehicle) else vehicle.name
    cases = [(wheel, across) for wheel in lone_wheels(vehicle) for across in turns(direction)]
    patches = []
    for wheel, across in cases:
        case = heading_name(name, across)
        if len(cases) > 1 or across:
            calc.section(case[0].upper() + case[1:])
            size = _restated(calc, wheel, across)
        else:
            si = calc.use(wheel, "load", "length", "width", source="vehicle")
            size = si.load, si.length, si.width
        patches.append(Patch(*_spread(calc, *size, factors, depth, diameter, impact), case))
    return patches


def _restated(calc: Calculation, wheel: Wheel, across: bool) -> tuple[Numbers, Numbers, Numbers]:
    """Return a wheel's load, and its size along and across the pipe."""
    si = wheel.si
    length, width = (si.width, si.length) if across else (si.length, si.width)
    return (
        calc.record("Wheel load", "P", si.load, kinds.FORCE, "vehicle"),
        calc.record("Its patch along the pipe", "L_0", length, kinds.LENGTH, "vehicle"),
        calc.record("Its patch across the pipe", "W_0", width, kinds.LENGTH, "vehicle"),
    )


def _note_traffic(
    calc: Calculation, vehicle: Vehicle, factors: LoadFactors, cover: Numbers
) -> None:
    """List the live load factors, and note the conventions and limits under a ``cover``."""
    calc.use(factors, "live", "multiple_presence", "impact")
    if factors.impact is None and factors.impact_depth == "springline":
        calc.note(
            "The dynamic allowance is taken at the springline, as in NCHRP 190's examples. AASHTO "
            "takes it at the crown, which gives more: the load factors can ask for that.",
            where=below(cover, 8 * FOOT),
        )
    calc.warn(
        "The cover is less than 2 ft (0.6 m), the least that NCHRP 190 tested, and a wheel may "
        "not spread as assumed. Add cover, or have the joint tested under a wheel.",
        where=below(cover, LEAST_TESTED_COVER),
    )
    if vehicle.lane_load is not None:
        calc.note("The lane load is left out, as in NCHRP 190: it only settles a uniform line.")


def _spread(
    calc: Calculation,
    load: Numbers,
    length: Numbers,
    width: Numbers,
    factors: LoadFactors,
    depth: Numbers,
    diameter: Numbers,
    impact: Numbers,
) -> tuple[Numbers, Numbers]:
    spread = {"depth": depth, "distribution_factor": distribution_factor(calc, factors)}
    load = calc.step(
        "Factored wheel load",
        loads.factored_wheel,
        load=load,
        impact=impact,
        load_factor=factors.si.live,
        multiple_presence=factors.si.multiple_presence,
    )
    length = calc.step("Spread along the pipe", loads.spread_length, length=length, **spread)
    width = calc.step("Spread across the pipe", loads.spread_width, width=width, **spread)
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
    return line_load, length
