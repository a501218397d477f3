"""The barrel of rigid pipe as a beam, under the loads of the joint's check (NCHRP 190 12.15.7).

A slender pipe that spans an unplanned step in its bedding can crack around its circumference.
"""

from typing import Any

import numpy as np

from culvertjoints import loads as equations
from culvertjoints.culverts.joint.beam_method import (
    LARGEST_RATIO,
    SOURCE,
    SolvedLines,
    worst_of_footings,
    worst_of_traffic,
)
from culvertjoints.culverts.joint.check import JointOptions
from culvertjoints.culverts.joint.loads import JointLoads, joint_loads
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.vehicle import Railway
from culvertjoints.loading.load_cases import NO_TRAFFIC
from culvertjoints.materials import PipeMaterial
from culvertjoints.materials.checks import remaining
from culvertjoints.report import Calculation, Sheet
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers

WORDS = "Barrel as a beam"


def barrel_moment(
    material: PipeMaterial[Any],
    burial: Burial,
    joint: Joint,
    options: JointOptions,
    loads: JointLoads | None,
    solved: SolvedLines,
) -> tuple[Sheet, Numbers]:
    """Return the sheet of the check, and the factored moment. ``loads`` are the joint's, if known.

    The greatest moment under earth load, wherever it is in the pipe, is added to the greatest at
    the middle of a pipe under traffic.
    """
    vehicle = options.vehicle
    inputs = {"pipe": material.pipe, "burial": burial, "joint": joint, **options._asdict()}
    calc = Calculation(WORDS, material.system, **inputs).draft()
    if loads is None:
        wheels = None if isinstance(vehicle, Railway) else vehicle
        loads = joint_loads(
            calc.draft(), material, burial, wheels, options.factors, options.direction
        )
    calc.use(burial, "cover", "soil_stiffness", "stiffness_ratio")
    calc.section("Bending along the pipe")
    load = calc.record("Earth load, as on the joint", "W_E", loads.earth_load, kinds.LINE_LOAD)
    if isinstance(vehicle, Railway):
        pressure = equations.railway_pressure.si(cover=burial.si.cover, railway=vehicle)
        load = load + options.factors.si.live * pressure * loads.diameter
        equation = "W: that and the railway's factored pressure over the pipe's width"
        calc.record("Load with the railway's", equation, load, kinds.LINE_LOAD)
    ratio = np.clip(burial.si.stiffness_ratio, 1 / LARGEST_RATIO, LARGEST_RATIO)
    springs = burial.si.soil_stiffness * loads.diameter
    rigidity = material.flexural_rigidity(calc.draft())
    lines = solved.of(rigidity, springs, ratio, material.pipe.si.length, joint)
    earth = lines.step_moment * load
    if loads.footing_load is not None:
        _, spread = worst_of_footings(lines, burial, loads, in_barrel=True)
        earth = earth + spread * loads.footing_load
    moment = calc.record(
        "Moment from earth load", "M_E, the worst found", earth, kinds.MOMENT, SOURCE
    )
    equation = "M = M_E"
    case: Any = NO_TRAFFIC if vehicle is None else vehicle.name
    if loads.patches:
        (_, live), names, _ = worst_of_traffic(lines, burial, loads, in_barrel=True)
        calc.record(
            "Moment from live load", "M_L, the worst found", live.value, kinds.MOMENT, SOURCE
        )
        moment, equation, case = earth + live.value, "M = M_E + M_L", (names, live.which)
    calc.record("Moment in the barrel", equation, moment, kinds.MOMENT)
    check_barrel_moment(calc, material, moment, options.condition, case)
    return calc.sheet(), np.broadcast_to(moment, calc.shape)[()]


def check_barrel_moment(
    calc: Calculation,
    material: PipeMaterial[Any],
    moment: Numbers,
    condition: Condition | None,
    case: Any,
) -> None:
    """Compare a factored moment with the barrel's capacity, or leave that for its maker to meet."""
    calc.label("barrel_moment", WORDS)
    advice = "Compare the moment along the barrel with what the pipe's maker allows."
    calc.applies("barrel_moment", advice, specified=condition is None)
    if (capacity := material.moment_capacity(calc)) is not None:
        capacity = remaining(calc, condition, WORDS, capacity, kinds.MOMENT)
        calc.check("barrel_moment", moment, capacity, kinds.MOMENT, SOURCE, case=case)
