"""The lines that go into the contract.

They are sufficient: any pipe, joint, backfill and traffic that they allow will pass, and whatever
else the verdict rests on is a line too.
"""

import dataclasses
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from culvertjoints.culverts.joint.demand import DEMANDS, must_carry_tension
from culvertjoints.culverts.parts import CoverRange, Culvert, turning_band_needs
from culvertjoints.inputs.base import Input
from culvertjoints.inputs.burial import Embedment, Jacked, Trench
from culvertjoints.inputs.vehicle import COOPER_E80, Railway, Vehicle
from culvertjoints.loading.crown import PRESETS
from culvertjoints.loading.vehicle_layout import is_design_wheel
from culvertjoints.materials.base import rounded_up
from culvertjoints.materials.rigid import RigidMaterial
from culvertjoints.properties.joint_standards import (
    COMPACTION_ROTATION,
    JOINT_STANDARDS,
    SOIL_TIGHT_OPENING,
    band_tension,
)
from culvertjoints.properties.tested_joints import TESTED_JOINTS
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import is_set
from culvertjoints.report.numbers import in_sentence
from culvertjoints.units import below, exceeds, kinds
from culvertjoints.units.annotations import Numbers

#: A joint is beyond ordinary products if it must carry more than this many times what the like
#: tested joint held, scaled by diameter.
ORDINARY_STRENGTH = 2.0
_DIRECTIONS = {"across": "across", "along": "along", "both": "across and along"}


def specify(
    calc: Calculation,
    culvert: Culvert,
    covers: CoverRange,
    needs: Mapping[str, Numbers],
    hinge: Mapping[str, Numbers] | None,
) -> None:
    """Write the specification. ``needs`` holds the greatest of each demand, in SI.

    ``hinge`` holds those of a band that turns freely, where one may stand in for a stiff band.
    """
    calc.part = "barrel"
    _specify_pipe(calc, culvert, needs)
    low, high = (covers.low, kinds.LENGTH), (covers.high, kinds.LENGTH)
    ranged = below(covers.low, covers.high)
    calc.specify("Cover: from {low} to {high}.", low=low, high=high, where=ranged)
    calc.specify("Cover: {high}; no other was checked.", high=high, where=np.logical_not(ranged))
    _specify_pavement(calc, culvert)
    specify_site(calc, culvert, covers)
    calc.part = "joint"
    if "shear" in needs:
        _specify_joint(calc, culvert, needs, hinge)
    elif culvert.joint_lacks:
        calc.specify("Joint: its demands are not known yet. See what is unchecked.")
    calc.part = ""


def specify_site(calc: Calculation, culvert: Culvert, covers: CoverRange) -> None:
    """Write the lines on the bedding, the ground, the traffic and the basis of design."""
    _specify_bedding(calc, culvert, covers)
    _specify_ground(calc, culvert)
    _specify_traffic(calc, "the barrel", culvert.on_barrel.vehicle, culvert.on_barrel.direction)
    _specify_design(calc, culvert)


def _specify_pipe(calc: Calculation, culvert: Culvert, needs: Mapping[str, Numbers]) -> None:
    material = culvert.material
    calc.specify("Pipe: {name}.", name=material.designation())
    _state(calc, "Pipe", culvert.pipe, material.fields_not_in_designation())
    material.specify(calc, needs)
    if "barrel_moment" in needs and material.moment_capacity(calc.draft()) is None:
        moment = rounded_up(calc, needs["barrel_moment"], kinds.MOMENT)
        calc.specify("Strength: the barrel must carry {moment} as a beam.", moment=moment)


def _specify_pavement(calc: Calculation, culvert: Culvert) -> None:
    """State the least cover over flexible pipe, to which a flexible pavement adds nothing."""
    burial, material, options = culvert.burial, culvert.material, culvert.on_barrel
    on_road = isinstance(options.vehicle, Vehicle)
    paved = on_road if burial.surface is None else burial.surface != "unpaved"
    if material.rigid or not paved or options.criteria.minimum_cover is not None:
        return
    least, _ = material.least_cover(calc.draft(), burial, traffic=True)
    if least is not None:
        text = "Cover: at least {least} of it lies below any flexible pavement."
        calc.specify(text, least=(least, kinds.LENGTH))


def _specify_bedding(calc: Calculation, culvert: Culvert, covers: CoverRange) -> None:
    burial, material = culvert.burial, culvert.material
    if isinstance(material, RigidMaterial):
        material.specify_bedding(calc, burial, culvert.on_barrel.criteria)
    elif burial.embedment is not None:
        _specify_embedment(calc, culvert, burial.embedment, covers)


def _specify_embedment(
    calc: Calculation, culvert: Culvert, embedment: Embedment, covers: CoverRange
) -> None:
    soil = embedment.si
    if isinstance(soil.compaction, str):
        calc.specify("Backfill: Class {name}, {how}.", name=soil.soil_class, how=soil.compaction)
    elif soil.soil_class is not None:
        most = _greatest_compaction(culvert, embedment, covers)
        values = {"name": soil.soil_class, "least": (soil.compaction, kinds.PERCENTAGE)}
        text = "Backfill: Class {name}, at {least} of standard Proctor density"
        calc.specify(f"{text} or more.", where=most >= 100, **values)
        calc.specify(
            f"{text} and at most {{most}}, as stiffer backfill would overstrain the wall.",
            where=most < 100,
            most=(most, kinds.PERCENTAGE),
            **values,
        )
    rest = [name for name in embedment.specs if name not in ("soil_class", "compaction")]
    _state(calc, "Backfill", embedment, rest)


def _greatest_compaction(culvert: Culvert, embedment: Embedment, covers: CoverRange) -> Numbers:
    """Return the compaction up to which no check fails that passes as the backfill is given.

    Stiffer backfill takes thrust off a thermoplastic wall, which raises its net tension. That is
    worst at an end of the range of cover.
    """
    material, given = culvert.material, embedment.si.compaction
    if not material.arches_by_embedment or material.missing_inputs(culvert.burial):
        return np.float64(100)
    ends = np.array([np.broadcast_to(end, covers.shape) for end in covers[:2]])

    def passes(levels: Numbers) -> Numbers:
        """Return, for each of some levels, whether all the checks pass."""
        levels = np.maximum(np.reshape(levels, (-1, *[1] * ends.ndim)), given)
        stiffer = dataclasses.replace(embedment, compaction=levels)
        burial = dataclasses.replace(culvert.burial, embedment=stiffer)
        return dataclasses.replace(culvert, burial=burial).ring_under(ends).result.ok.all(axis=1)

    as_given, stiffest = passes([0, 100])
    if not np.any(as_given & ~stiffest):
        return np.float64(100)
    levels = np.arange(np.floor(np.min(given)), 101)
    last = np.logical_and.accumulate(passes(levels), axis=0).sum(axis=0) - 1
    return np.where(as_given, np.maximum(levels[last], given), 100.0)[()]


def _specify_ground(calc: Calculation, culvert: Culvert) -> None:
    burial, si = culvert.burial, culvert.burial.si
    water = "" if si.water_table is not None else ", with no groundwater above the pipe's bottom"
    calc.specify(f"Fill: {{weight}}{water}.", weight=(si.unit_weight, kinds.UNIT_WEIGHT))
    fields = ["water_table", "saturated_unit_weight", "surcharge", "surface", "footings"]
    if isinstance(trench := burial.arching, Trench):
        soil = burial.embedment
        # Where soft walls stand in for the embedment's width, a narrower trench is worse too.
        exact = soil is not None and soil.native_modulus is not None and soil.width is None
        text = (
            f"Trench: {'' if exact else 'at most '}{{width}} wide at the crown, with undisturbed "
        )
        values = {"width": (trench.si.width, kinds.LENGTH)}
        if trench.depth is None:
            calc.specify(f"{text}walls up to the surface.", **values)
        else:
            depth = trench.si.depth, kinds.LENGTH
            calc.specify(f"{text}walls up to {{depth}} above it.", depth=depth, **values)
        _state(calc, "Trench", trench, ("friction", "settlement_ratio", "projection_ratio"))
    elif isinstance(jacked := burial.arching, Jacked):
        calc.specify(
            "Jacking: through undisturbed ground, in a bore at most {bore} wide. The contractor "
            "must show that the pipe and its joints carry the forces of the drive.",
            bore=(jacked.si.bore, kinds.SIZE),
        )
        _state(calc, "Ground", jacked, ("friction", "cohesion"))
    else:
        fields.append("arching")
    _state(calc, "Ground", burial, fields)


def _specify_traffic(
    calc: Calculation, part: str, vehicle: Vehicle | Railway | None, direction: str
) -> None:
    topic = f"Traffic on {part}"
    if vehicle is None:
        calc.specify(f"{topic}: none.")
    elif isinstance(vehicle, Vehicle) and part == "the joint" and is_design_wheel(vehicle):
        calc.specify(f"{topic}: NCHRP 190's one design wheel, for a pipe that crosses the road.")
    else:
        # A vehicle that drives along a pipe must also turn onto it.
        way = _DIRECTIONS["both" if part == "the barrel" and direction == "along" else direction]
        calc.specify(f"{topic}: {{name}}, {way} the pipe.", name=vehicle.name)
        if part == "the barrel" and vehicle not in (*PRESETS, COOPER_E80):
            _specify_loads(calc, vehicle)


def _specify_loads(calc: Calculation, vehicle: Vehicle | Railway) -> None:
    """State the loads of traffic that has no standard name."""
    if isinstance(vehicle, Railway):
        for cover, pressure in vehicle.si.pressures.T:
            row = {"pressure": (pressure, kinds.PRESSURE), "cover": (cover, kinds.LENGTH)}
            calc.specify("Traffic: at most {pressure} under {cover} of cover.", **row)
        return
    for one in (vehicle, *vehicle.alternatives):
        for load in (*one.axles, *one.wheels):
            given = [name for name in load.specs if getattr(load, name) is not None]
            values = {name: (getattr(load.si, name), load.specs[name].kind) for name in given}
            words = (f"{in_sentence(load.specs[name].description)} {{{name}}}" for name in given)
            calc.specify(f"Traffic, {{name}}: {', '.join(words)}.", name=one.name, **values)
        _state(
            calc,
            "Traffic",
            one,
            ["lane_load", "highway", "impact", "multiple_presence", "standing"],
        )


def _specify_design(calc: Calculation, culvert: Culvert) -> None:
    options = culvert.on_barrel
    if culvert.material.rigid and not options.fluid:
        calc.specify("Design: the pipe is taken as empty, with no weight of water in it.")
    if options.limit_state != "strength I":
        calc.specify("Design: the barrel is checked in {state} only.", state=options.limit_state)
    for given in (options.criteria, options.factors):
        _state(calc, "Design", given, given.specs)


def _specify_joint(
    calc: Calculation,
    culvert: Culvert,
    needs: Mapping[str, Numbers],
    hinge: Mapping[str, Numbers] | None,
) -> None:
    joint, material, options = culvert.joint, culvert.material, culvert.on_joint
    length = culvert.pipe.si.length
    if length is None:
        calc.specify(f"Joint: moment-{joint.kind}, far from the next joint.")
    else:
        text = f"Joint: moment-{joint.kind}, between pipes {{length}} long."
        calc.specify(f"{text} Another length changes its demands.", length=(length, kinds.LENGTH))
    if standard := JOINT_STANDARDS.get(material.joint_standard):
        calc.specify(f"Joint: to {standard.name}; {standard.tightness}.")
    _state(calc, "Joint", joint, ("rotational_stiffness", "shear_stiffness", "resistance_factor"))
    factor = joint.si.resistance_factor
    required = {name: needs[name] / factor for name in DEMANDS if name in needs}
    for name, value in required.items():
        if not (culvert.has_stiff_band and name in ("rotation", "opening")):
            text = f"Joint: {DEMANDS[name].words} capacity of at least {{size}}"
            size = rounded_up(calc, value, DEMANDS[name].kind)
            calc.specify(
                f"{text}{_laying(culvert, name)}.{_guide(culvert, name)}",
                size=size,
                **_tested(culvert),
            )
    if hinge is not None:
        _specify_turning_band(calc, culvert, turning_band_needs(needs, hinge))
    if must_carry_tension(culvert.burial, joint):
        pull = band_tension.si(inside_diameter=material.inside.span), kinds.FORCE
        calc.specify("Joint: tensile capacity of at least {size}.", size=pull)
    _warn_if_out_of_the_ordinary(calc, culvert, required, hinge)
    material.specify_for_joint(calc)
    si = culvert.burial.si
    calc.specify(
        "Joint: these demands are for bedding of {stiffness} that changes by a factor of {ratio}.",
        stiffness=(si.soil_stiffness, kinds.SOIL_STIFFNESS),
        ratio=(si.stiffness_ratio, kinds.RATIO),
    )
    _specify_traffic(calc, "the joint", options.vehicle, options.direction)
    if options.method != "governing":
        calc.specify(f"Design: the joint is checked by the {options.method} method alone.")
    if options.as_published:
        calc.specify("Design: the joint's equations are used as published, with their errors.")


def _laying(culvert: Culvert, name: str) -> str:
    """Return the words on the angle used in laying, which NCHRP 190 expects to govern."""
    if name not in ("rotation", "opening"):
        return ""
    if culvert.joint.laying_rotation is None:
        return ", in addition to the angle used in laying"
    return ", with at most {laying} used in laying"


def _tested(culvert: Culvert) -> dict[str, Any]:
    """Return the values that the words of ``_laying`` and ``_guide`` quote."""
    values: dict[str, Any] = {}
    if (laying := culvert.joint.si.laying_rotation) is not None:
        values["laying"] = laying, kinds.ANGLE
    if tested := TESTED_JOINTS.get(culvert.material.tested_joint):
        assert tested.inside_diameter is not None
        values["tested"] = tested.inside_diameter.m_as("m"), kinds.SIZE
        for name in ("shear", "moment", "rotation"):
            if (held := getattr(tested.joint.si, f"{name}_capacity")) is not None:
                values[f"tested_{name}"] = held, DEMANDS[name].kind
    return values


def _guide(culvert: Culvert, name: str) -> str:
    """Return a sentence on what the like joint held in NCHRP 190's tests, if it was tested so."""
    if f"tested_{name}" not in _tested(culvert):
        return ""
    material = culvert.material.tested_joint
    if culvert.material.shape is not None:
        material = f"round {material}"
    return f" As a guide only, NCHRP 190's {{tested}} {material} joint took {{tested_{name}}}."


def _specify_turning_band(
    calc: Calculation, culvert: Culvert, needs: Mapping[str, Numbers]
) -> None:
    """Offer the other way out for a band: to turn and stay closed (NCHRP 190 A.2.5)."""
    factor, sizes = calc.use(culvert.joint, "resistance_factor").resistance_factor, {}
    calc.section("A band that turns freely instead")
    for name in ("shear", "rotation", "opening"):
        words, symbol, kind, _ = DEMANDS[name]
        calc.record(words.capitalize(), f"{symbol}_h, the worst found", needs[name], kind)
        required = needs[name] / factor
        calc.record(f"Required {words} capacity", f"{symbol}_h/φ", required, kind)
        sizes[name] = rounded_up(calc, required, kind)
    calc.specify(
        "Joint: or else, with no moment, a band that carries {shear} and stays closed as it turns "
        f"{{rotation}} and opens {{opening}}{_laying(culvert, 'rotation')}.",
        **sizes,
        **_tested(culvert),
    )
    calc.note(
        "The band's moment is that of one that does not turn, and its rotation that of one that "
        "turns freely, so any real band lies between. NCHRP 190's band measured 47 kN·m/rad in a "
        "frame, which turns a joint as no soil does (appendix H), and was fitted at some fifty "
        "times that in the ground (appendix J)."
    )


def _ordinary_opening(culvert: Culvert) -> tuple[Numbers, str]:
    """Return how far an ordinary joint is known to open, and the words for how that is known."""
    material = culvert.material
    standard = JOINT_STANDARDS.get(material.joint_standard)
    if standard and standard.opening:
        return standard.opening, "to which its standard tests it"
    if tested := TESTED_JOINTS.get(material.tested_joint):
        opening = tested.joint.si.rotation_capacity * material.outside.rise
        return opening, "to which NCHRP 190 turned the like joint, scaled by diameter"
    return SOIL_TIGHT_OPENING, "at which AASHTO no longer counts a joint as soil-tight"


def _warn_if_out_of_the_ordinary(
    calc: Calculation,
    culvert: Culvert,
    required: Mapping[str, Numbers],
    hinge: Mapping[str, Numbers] | None,
) -> None:
    """Warn of a requirement that no ordinary product meets, unless the joint's own is given."""
    joint, material = culvert.joint, culvert.material
    opening, how = _ordinary_opening(culvert)
    if tested := TESTED_JOINTS.get(material.tested_joint):
        assert tested.inside_diameter is not None
        scale = material.inside.span / tested.inside_diameter.m_as("m")
        if joint.shear_capacity is None:
            shear = ORDINARY_STRENGTH * scale * tested.joint.si.shear_capacity
            calc.warn(
                "The joint must carry over twice the shear that NCHRP 190's like joint held, "
                "scaled by diameter. Get its shear capacity from a supplier before tender.",
                where=exceeds(required["shear"], shear),
            )
        is_open = joint.moment_capacity is None and not culvert.band_turns
        if culvert.has_stiff_band and is_open and tested.greatest_moment is not None:
            moment = ORDINARY_STRENGTH * scale**2 * tested.greatest_moment.m_as("N*m")
            turned = np.inf if hinge is None else hinge["opening"] / joint.si.resistance_factor
            calc.warn(
                "The band must carry over twice the moment that NCHRP 190's band held, scaled by "
                "the square of the diameter, and no ordinary band could turn freely instead. Get "
                "its capacities from a supplier before tender.",
                where=exceeds(required["moment"], moment) & (turned > opening),
            )
    if "opening" in required and joint.opening_capacity is None:
        beyond = exceeds(required["opening"], opening)
        if joint.rotation_capacity is not None:
            # The check of rotation answers for what turning opens, but not for pipes drawn apart.
            turned = np.maximum(joint.si.rotation_capacity, required.get("rotation", 0.0))
            beyond = beyond & exceeds(required["opening"], turned * material.outside.rise)
        calc.warn(
            f"The joint must open more than the {{tested}} {how}. Get its capacity to open from a "
            "supplier before tender.",
            where=beyond,
            tested=(opening, kinds.SIZE),
        )
    if joint.laying_rotation is None and "rotation" in required:
        calc.note(
            "The rotation leaves out the angle used in laying, which NCHRP 190 (chapter 3) expects "
            "to govern. It measured {angle} from compaction alone.",
            angle=(COMPACTION_ROTATION, kinds.ANGLE),
        )


def _state(calc: Calculation, topic: str, given: Input, names: Iterable[str]) -> None:
    """Write a line for each of some fields that was set, since the verdict holds only with it."""
    for name in (name for name in names if is_set(given, name)):
        spec, value = given.specs[name], getattr(given.si, name)
        for part in value if spec.many else [value]:
            if isinstance(part, Input):
                _state(calc, topic, part, part.specs)
                continue
            if isinstance(part, bool):
                part = "yes" if part else "no"
            shown = (part, spec.kind) if spec.kind and not isinstance(part, str) else part
            calc.specify(f"{topic}: {in_sentence(spec.description)}, {{value}}.", value=shown)
