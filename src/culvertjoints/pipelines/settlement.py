"""``check_settlement``, for a straight steel pipeline, and the usual shapes of settlement."""

import dataclasses
from typing import Any, Literal

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option, read_profile, read_single
from culvertjoints.inputs.base import ProfileLike
from culvertjoints.inputs.plausibility import range_warnings
from culvertjoints.inputs.route import MOVEMENTS
from culvertjoints.inputs.springs import SoilSprings
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.pipelines.route import notes, route_sheet
from culvertjoints.pipelines.route.arguments import Arguments, read_arguments
from culvertjoints.pipelines.route.assessment import Assessment
from culvertjoints.pipelines.route.case_sheet import SETTLEMENT, SOURCE
from culvertjoints.pipelines.route.centerline import Centerline
from culvertjoints.pipelines.route.pipeline import END_TOLERANCE, Pipeline
from culvertjoints.pipelines.route.result import SettlementProfile, SettlementResult, result_fields
from culvertjoints.pipelines.springs import SpringsResult
from culvertjoints.report import LineSketch
from culvertjoints.units import (
    NumberLike,
    Quantity,
    QuantityLike,
    below,
    exceeds,
    from_si,
    kinds,
    require,
)
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import ANY, NON_NEGATIVE, POSITIVE

__all__ = [
    "SettlementProfile",
    "SettlementResult",
    "check_settlement",
    "settlement_step",
    "settlement_trough",
]


@public
def check_settlement(
    pipe: SteelPipe | str,
    springs: SoilSprings | SpringsResult,
    settlement: ProfileLike,
    loads: SectionLoads | None = None,
    *,
    temperature_change: QuantityLike | None = None,
    ovalization: bool = True,
    tensile_strain_limit: NumberLike | None = None,
    pressure_range: QuantityLike | None = None,
    temperature_range: QuantityLike | None = None,
    vehicle: Vehicle | Railway | str | None = None,
    roadway: QuantityLike | None = None,
    soil_modulus: QuantityLike | None = None,
    design_factor: NumberLike = 1.0,
    increments: int = 20,
    element_length: QuantityLike | None = None,
) -> SettlementResult:
    """Check a straight pipe whose ground settles, and find how much more it can take.

    This is ``check_pipeline`` on a straight, level route, with the same load cases and the same
    verdict. The pipe runs on past its ends, unless it has neither friction nor compression: then
    its ends are free.

    Parameters
    ----------
    pipe : SteelPipe or str
        The pipe, or its designation, such as "24 in X52 STD".
    settlement : list of (position, settlement)
        The ground's movement downward, linear between the points. The pipe spans the whole list.
    loads : SectionLoads
        The design loads, the same all along. Without an earth load, the weight of the springs'
        cover acts. In the result's factors and profile a given axial force already includes that
        from pressure. The checks also take it as a force that the pipe was laid with.

    Returns
    -------
    SettlementResult
        The checks, the first limit state under the loads as given, and the values along the pipe.
    """
    arguments = read_arguments(
        pipe,
        springs,
        loads,
        temperature_change=temperature_change,
        ovalization=ovalization,
        tensile_strain_limit=tensile_strain_limit,
        pressure_range=pressure_range,
        temperature_range=temperature_range,
        vehicle=vehicle,
        roadway=roadway,
        soil_modulus=soil_modulus,
        design_factor=design_factor,
        increments=increments,
        element_length=element_length,
    )
    _, ground = read_profile(settlement, "settlement", kinds.SIZE, ANY)
    start, length = ground[0, 0], np.ptp(ground[0])
    require(length >= 1e-3, "settlement", "must span the length of the pipe")
    end = "continuous" if _runs_on(arguments, ground) else "free"
    pipeline = arguments.pipeline(
        Centerline(np.array([[0, 0, 0], [length, 0, 0]]), start=start),
        (np.zeros((2, 0)), np.zeros((2, 0)), ground),
        (end, end),
    )
    found = Assessment(arguments, pipeline, "settlement", _with_whole_force(pipeline))

    calc = arguments.start_sheet("Steel pipeline in settling ground")
    deepest = np.abs(ground[1]).max()
    for text, where in range_warnings("The settlement", deepest, kinds.SIZE, MOVEMENTS):
        calc.warn(text, where)
    marks = [(words, at - start) for words, at in route_sheet.sketch_marks(found.governing)]
    shifted = ground - [[start], [0.0]]
    calc.sketch(LineSketch(length, pipeline.diameter, settlement=shifted, marks=marks))
    found.add_checks(calc, "settlement")
    if not deepest:
        calc.check(SETTLEMENT, 1.0, np.inf, kinds.RATIO, SOURCE)
    if end == "free":
        notes.add_free_end_notes(calc, found.given.path)
    fields, profile = result_fields(found.given, sagging=True)
    fields |= {"profile": _build(SettlementProfile, profile), "sheet": calc.sheet()}
    result: SettlementResult = _build(SettlementResult, fields)
    return result


def _runs_on(arguments: Arguments, ground: Numbers) -> bool:
    """Return whether free ends would hide friction, compression or a step at an end."""
    loads = arguments.loads.si
    heated = arguments.temperature_change or arguments.cycle.temperature_range
    step_at_end = np.diff(ground[0])[[0, -1]].min() < END_TOLERANCE
    restrained = loads.pressure > 0 or loads.axial_force < 0 or heated
    return bool(arguments.springs.friction is not None or restrained or step_at_end)


def _with_whole_force(pipeline: Pipeline) -> Pipeline | None:
    """Return the pipeline with no axial force from its pressure, where the result reports that.

    It does if the user gave an axial force, which is then the whole of it, or gave no friction.
    """
    section = pipeline.section
    reported = section.axial_force or not pipeline.has_friction
    if not (section.pressure and reported) or "free" in pipeline.ends:
        return None
    from_pressure = pipeline.force(section) - pipeline.force(
        dataclasses.replace(section, pressure=0.0)
    )
    return pipeline.with_loads(axial_force=section.axial_force - from_pressure)


def _build(cls: Any, values: dict[str, Any]) -> Any:
    return cls(**{field.name: values[field.name] for field in dataclasses.fields(cls)})


# With fewer, the corners between the chords show as a ripple in the reaction of stiff soil.
_TROUGH_POINTS = 481


@public
def settlement_step(
    *,
    depth: QuantityLike,
    length: QuantityLike,
    width: QuantityLike = "0 m",
    center: QuantityLike | None = None,
) -> list[tuple[Quantity, Quantity]]:
    """Return the profile of ground that settles beyond a step or a ramp.

    Parameters
    ----------
    depth : length
        How far the ground beyond the step settles.
    length : length
        The length of the pipe.
    width : length
        The length of the ramp. Zero is a sheer step.
    center : length
        The position of the ramp's middle. Left out, it is the middle of the pipe.

    Returns
    -------
    list of (position, settlement)
        A profile for ``check_settlement``, ``GroundMovement`` or ``Line``.

    Examples
    --------
    >>> step = settlement_step(depth="0.5 m", length="60 m", width="1 m")
    >>> [(x.magnitude, s.magnitude) for x, s in step]
    [(0.0, 0.0), (29.5, 0.0), (30.5, 0.5), (60.0, 0.5)]
    """
    span = read_single(width, kinds.LENGTH, "width", NON_NEGATIVE)
    return _profile(np.array([-0.5, 0.5]) * span, np.array([0.0, 1.0]), depth, length, center)


@public
def settlement_trough(
    *,
    depth: QuantityLike,
    width: QuantityLike,
    length: QuantityLike,
    center: QuantityLike | None = None,
    shape: Literal["cosine", "triangle", "block"] = "cosine",
) -> list[tuple[Quantity, Quantity]]:
    """Return the profile of ground that settles in a trough.

    Parameters
    ----------
    depth : length
        The greatest settlement.
    width : length
        The whole width of the trough, along the pipe.
    length : length
        The length of the pipe.
    center : length
        The position of the trough's middle. Left out, it is the middle of the pipe.
    shape : {"cosine", "triangle", "block"}
        One wave of a cosine, a triangle, or a block with sheer sides.

    Returns
    -------
    list of (position, settlement)
        A profile for ``check_settlement``, ``GroundMovement`` or ``Line``.
    """
    span = read_single(width, kinds.LENGTH, "width", POSITIVE)
    wave = np.linspace(-0.5, 0.5, _TROUGH_POINTS)
    shapes: dict[str, Numbers] = {
        "cosine": (wave, (1 + np.cos(2 * np.pi * wave)) / 2),
        "triangle": np.array([[-0.5, 0, 0.5], [0, 1, 0]]),
        "block": np.array([[-0.5, -0.5, 0.5, 0.5], [0, 1, 1, 0]]),
    }
    x, share = shapes[read_option(shape, "shape", shapes)]
    return _profile(x * span, share, depth, length, center)


def _profile(
    x: Numbers, share: Numbers, depth: Any, length: Any, center: Any
) -> list[tuple[Quantity, Quantity]]:
    """Return a shape about its center, continued level to both ends of the pipe."""
    end = read_single(length, kinds.LENGTH, "length", POSITIVE)
    require(~exceeds(x[-1] - x[0], end), "width", "must not exceed length")
    x = x + (end / 2 if center is None else read_single(center, kinds.LENGTH, "center", ANY))
    if x[0] < -1e-9 or exceeds(x[-1], end):
        raise InputError("center", "must leave the whole width on the pipe")
    settlement = share * read_single(depth, kinds.SIZE, "depth", ANY)
    points = list(zip(x, settlement, strict=True))
    if x[0] > 1e-9:
        points.insert(0, (0.0, settlement[0]))
    if below(x[-1], end):
        points.append((end, settlement[-1]))
    return [(from_si(at, kinds.LENGTH), from_si(value, kinds.SIZE)) for at, value in points]
