"""The beam-on-springs method for one joint in a long line (NCHRP 190 article 12.15.7)."""

from functools import lru_cache
from types import SimpleNamespace
from typing import Any

import numpy as np

from culvertjoints.beam import LongLine
from culvertjoints.beam.element import Array
from culvertjoints.design.joint.demand import (
    EFFECTS,
    Effects,
    Parts,
    add_parts,
    from_shear_and_bending,
    stiffnesses,
)
from culvertjoints.design.loading.moving import WHEEL_FIELDS, Traffic, Wheels
from culvertjoints.design.loading.wheels import JointLoads
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Vehicle
from culvertjoints.progress import progress
from culvertjoints.report import Calculation
from culvertjoints.sources import nchrp_190
from culvertjoints.units import kinds, require
from culvertjoints.units.annotations import Numbers

SOURCE = nchrp_190("12.15.7")
# Stiffer bedding than this needs a very fine mesh and changes little.
LARGEST_RATIO = 1e6
# Wheel positions are sought for this many covers at a time, to bound the memory.
_CHUNK = 500

# Searches over cover call check_joint again and again with the same line.
_long_line = lru_cache(maxsize=256)(LongLine)


@lru_cache(maxsize=4096)
def _worst_step(ratio: float, rigidity: float, stiffness: float, *joints: float) -> Array:
    """Rows of the unit responses, and of the positions of the step."""
    if ratio == 1:
        return np.zeros((2, 2))
    softer = _long_line(rigidity, stiffness * min(ratio, 1.0), *joints)
    return np.array(softer.worst_step(max(ratio, 1 / ratio)))


def forget_lines() -> None:
    """Drop the solved lines that are kept for reuse, so that a benchmark times a full solve."""
    _long_line.cache_clear()
    _worst_step.cache_clear()


def beam_demand(
    calc: Calculation,
    pipe: Pipe,
    burial: Burial,
    joint: Joint,
    loads: JointLoads,
    rigidity: Numbers,
    vehicle: Vehicle | None,
    factors: LoadFactors,
) -> Parts:
    """The worst step in the bedding and the worst wheel position, separately for each effect."""
    ratio = burial.si.stiffness_ratio
    require(
        (ratio <= LARGEST_RATIO) & (ratio >= 1 / LARGEST_RATIO),
        "stiffness_ratio",
        f"must lie within {LARGEST_RATIO:,.0f} times of 1 for the beam method "
        '(method="simplified" takes rigid bedding)',
        stiffness_ratio=ratio,
    )
    spacing = pipe.si.length
    if spacing is None:
        spacing = np.inf
        calc.note("The pipe has no length, so the beam method puts no other joint near this one.")
    line = (rigidity, burial.si.soil_stiffness * loads.diameter, spacing, *stiffnesses(joint))
    calc.section("Beam on springs")
    calc.record("Springs per length", "k = k_soil·OD", line[1], kinds.SPRING_STIFFNESS, SOURCE)

    spreads = [patch.spread_length for patch in loads.patches]
    reach, (unit, step), *wheels = _solve_lines(ratio, line, spreads)
    calc.record("Line modeled on each side", "", reach, kinds.LENGTH, SOURCE)
    earth = _record(calc, joint, "earth", [u * loads.earth_load for u in unit], step)
    if vehicle is None:
        return add_parts(calc, earth, dict.fromkeys(earth, 0.0), SOURCE)

    worst: list[Numbers] = [0.0, 0.0]
    for patch, (unit, _) in zip(loads.patches, wheels, strict=True):
        worst = [np.maximum(w, u * patch.line_load) for w, u in zip(worst, unit, strict=True)]
    places = wheels[0][1]
    if len(vehicle.all_wheels) > 1:
        whole = _whole_vehicle(line, loads.diameter, burial.si.cover, vehicle, factors)
        worst, places = [np.maximum(*pair) for pair in zip(worst, whole, strict=True)], None
        calc.note(
            "The beam method takes the worse of one wheel alone and of the whole vehicle, driven "
            "across and along the pipe with its wheels' loads adding where they overlap."
        )
    return add_parts(calc, earth, _record(calc, joint, "live", worst, places), SOURCE)


def _solve_lines(ratio: Numbers, line: tuple[Numbers, ...], spreads: list[Numbers]) -> list[Any]:
    """Solve each distinct line once. Gives the reach, then for the step and for each patch an
    array shaped (unit response or position, shear or bending, *cases)."""
    columns = np.broadcast_arrays(ratio, *line, *spreads)
    shape, cases = columns[0].shape, np.reshape(columns, (len(columns), -1)).T
    keys, lengths = np.split(cases, [1 + len(line)], axis=1)
    order = np.lexsort(keys.T)
    changes = np.flatnonzero(np.any(keys[order][1:] != keys[order][:-1], axis=1)) + 1
    jobs = [
        group[first : first + _CHUNK]
        for group in np.split(order, changes)
        for first in range(0, len(group), _CHUNK)
    ]
    reach, answers = np.empty(len(cases)), np.empty((1 + len(spreads), 2, 2, len(cases)))
    for job in progress(jobs, "Solving lines"):
        key = keys[job[0]].tolist()
        model = _long_line(*key[1:])
        reach[job], answers[0][..., job] = model.reach, _worst_step(*key)[..., None]
        for answer, length in zip(answers[1:], lengths[job].T, strict=True):
            distinct, index = np.unique(length, return_inverse=True)
            answer[..., job] = np.array(model.worst_patch(distinct))[..., index]
    return [reach.reshape(shape)[()], *answers.reshape(-1, 2, 2, *shape)]


def _whole_vehicle(
    line: tuple[Numbers, ...],
    diameter: Numbers,
    cover: Numbers,
    vehicle: Vehicle,
    factors: LoadFactors,
) -> Array:
    """The largest shear and bending under the whole vehicle, case by case."""
    wheels = [[getattr(w.si, name) for w in vehicle.all_wheels] for name in WHEEL_FIELDS]
    given = vars(factors.si)
    values = [*line, diameter, cover, *given.values(), *(v for row in wheels for v in row)]
    shape = np.broadcast_shapes(*map(np.shape, values))
    worst = np.empty((2, *shape))
    for index in progress(list(np.ndindex(shape)), "Moving the vehicle"):

        def one(value: Any, index: tuple[int, ...] = index) -> Any:
            return np.broadcast_to(value, shape)[index] if np.ndim(value) else value

        model = _long_line(*(float(one(value)) for value in line))
        traffic = Traffic(
            Wheels(*(np.array([one(value) for value in row]) for row in wheels)),
            SimpleNamespace(**{name: one(value) for name, value in given.items()}),
            one(diameter),
            np.array([[0.0], [one(cover)]]),
        )
        extremes = traffic.envelope(model.influence, "both", model.scale)
        worst[:, *index] = np.abs(extremes.values).max(axis=0)
    return worst


def _record(
    calc: Calculation, joint: Joint, load: str, worst: list[Numbers], places: Numbers
) -> Effects:
    effects = from_shear_and_bending(joint, *worst)
    part, mover = ("E", "bedding's step") if load == "earth" else ("L", "wheel")
    for name, value in effects.items():
        words, symbol, kind, _ = EFFECTS[name]
        if name != "shear_displacement":
            description = f"{words.capitalize()} from {load} load"
            calc.record(description, f"{symbol}_{part}, the worst found", value, kind, SOURCE)
            if places is not None:
                place = np.round(np.abs(places[int(name != "shear")]), 3)
                calc.record(
                    f"… with the {mover} at", "distance from the joint", place, kinds.LENGTH
                )
    return effects
