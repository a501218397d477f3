"""``check_settlement``, for a straight steel pipeline, and the usual shapes of settlement."""

import dataclasses
from typing import Any

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option, read_profile, read_single
from culvertjoints.inputs.base import ProfileLike
from culvertjoints.inputs.plausibility import range_warnings
from culvertjoints.inputs.route import MOVEMENTS
from culvertjoints.inputs.springs import SoilSprings
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.pipelines.route import analysis, assessment, mesh, notes
from culvertjoints.pipelines.route.case_sheet import add_case
from culvertjoints.pipelines.route.centerline import Centerline
from culvertjoints.pipelines.route.result import SettlementProfile, SettlementResult, result_fields
from culvertjoints.pipelines.springs import (
    SpringsResult,
    add_springs,
    buried_loads,
    read_springs,
)
from culvertjoints.pipelines.steel.limit_states import in_words
from culvertjoints.pipelines.steel.section import add_section, read_loads
from culvertjoints.report import Calculation, LineSketch
from culvertjoints.units import (
    NumberLike,
    Quantity,
    QuantityLike,
    below,
    exceeds,
    from_si,
    kinds,
    require,
    system_of,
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


def check_settlement(
    pipe: SteelPipe,
    springs: SoilSprings | SpringsResult,
    settlement: ProfileLike,
    loads: SectionLoads | None = None,
    *,
    ovalization: bool = True,
    tensile_strain_limit: NumberLike | None = None,
    pressure_range: QuantityLike | None = None,
    temperature_range: QuantityLike | None = None,
    increments: int = 20,
    element_length: QuantityLike | None = None,
) -> SettlementResult:
    """Check a straight pipe whose ground settles, and find how much more it can take.

    This is the analysis of ``check_pipeline`` on a straight, level route. ``settlement`` is a list
    of (position, settlement), linear between, and the pipe spans it. Its ends are free, unless the
    springs have friction or the pipe is in compression: then it runs on. The ``axial_force`` of
    ``loads`` is the whole effective force before the ground moves, heat and pressure included.

    The section follows Gresnigt's curve under ``loads``, with the local soil reaction as Q_i;
    ``ovalization=False`` takes the plain curve of his section 2.1. The limit states and their
    optional arguments are those of ``check_steel``. More ``increments``, or a shorter
    ``element_length``, refine the analysis.
    """
    stated, soil = read_loads(pipe, loads), read_springs(springs, pipe)
    loads = buried_loads(stated, soil)
    _, ground = read_profile(settlement, "settlement", kinds.SIZE, ANY)
    start, length = ground[0, 0], np.ptp(ground[0])
    require(length >= 1e-3, "settlement", "must span the length of the pipe")
    options = assessment.read_options(
        pipe,
        loads,
        ovalization=ovalization,
        tensile_strain_limit=tensile_strain_limit,
        pressure_range=pressure_range,
        temperature_range=temperature_range,
        increments=increments,
        element_length=element_length,
    )
    runs_on = soil.friction is not None or loads.si.axial_force < 0
    pipeline = assessment.make_pipeline(
        pipe,
        loads,
        options,
        line=Centerline(np.array([[0, 0, 0], [length, 0, 0]]), start=start),
        bend_thickness=float(pipe.si.thickness),
        ends="continuous" if runs_on else "free",
        springs=soil.si,
        ground=(np.zeros((2, 0)), np.zeros((2, 0)), ground),
        temperature_change=0.0,
        restrained=False,
    )
    sizes = mesh.element_sizes(pipeline, options.element_length, "settlement")
    paths = assessment.follow_cases(pipeline, sizes, options, search=False)
    given = paths.pop(analysis.AS_GIVEN)

    title, system = "Steel pipeline in settling ground", system_of(pipe.outside_diameter)
    calc = Calculation(title, system, pipe=pipe, springs=soil, loads=loads)
    add_springs(calc, springs, stated, loads)
    add_section(calc, pipe, loads, list_support_load=False)
    for text, where in range_warnings("settlement", np.abs(ground[1]).max(), kinds.SIZE, MOVEMENTS):
        calc.warn(text, where)
    assessment.add_ground(calc, pipeline)
    marks = [(words, station - start) for words, station in assessment.sketch_marks(given)]
    shifted = ground - [[start], [0.0]]
    calc.sketch(LineSketch(length, pipeline.diameter, settlement=shifted, marks=marks))
    assessment.add_analysis(calc, pipe, given, options)
    add_case(calc, given, "settlement")
    assessment.summarize(calc, {analysis.AS_GIVEN: given})
    notes.add_range_warnings(calc, given)
    assessment.warn_of_unknown_earth_load(calc, given, sizes, options)
    if not runs_on:
        notes.add_free_end_notes(calc, given)
    assessment.add_membrane_strain(calc, given, sizes, options)
    for name, path in paths.items():
        if path.limit and path.last.factor < given.design.factor:
            calc.warn(
                f"The case with {name} governs: the pipe then reaches a limit state "
                f"({in_words(path.limit)}) at {calc.show(path.last.factor, kinds.RATIO)} times the "
                "settlement. Unless that case cannot occur, check it too."
            )
    fields, profile = result_fields(given, sagging=True)
    fields |= {"profile": _build(SettlementProfile, profile), "sheet": calc.sheet()}
    result: SettlementResult = _build(SettlementResult, fields)
    return result


def _build(cls: Any, values: dict[str, Any]) -> Any:
    return cls(**{field.name: values[field.name] for field in dataclasses.fields(cls)})


# With fewer, the corners between the chords show as a ripple in the reaction of stiff soil.
_TROUGH_POINTS = 481


def settlement_step(
    *,
    depth: QuantityLike,
    length: QuantityLike,
    width: QuantityLike = "0 m",
    center: QuantityLike | None = None,
) -> list[tuple[Quantity, Quantity]]:
    """Ground that settles by ``depth`` beyond a ramp of some ``width``, along a pipe's ``length``.

    The ramp's ``center`` defaults to the middle of the pipe.

    >>> step = settlement_step(depth="0.5 m", length="60 m", width="1 m")
    >>> [(x.magnitude, s.magnitude) for x, s in step]
    [(0.0, 0.0), (29.5, 0.0), (30.5, 0.5), (60.0, 0.5)]
    """
    span = read_single(width, kinds.LENGTH, "width", NON_NEGATIVE)
    return _profile(np.array([-0.5, 0.5]) * span, np.array([0.0, 1.0]), depth, length, center)


def settlement_trough(
    *,
    depth: QuantityLike,
    width: QuantityLike,
    length: QuantityLike,
    center: QuantityLike | None = None,
    shape: str = "cosine",
) -> list[tuple[Quantity, Quantity]]:
    """A trough of a greatest ``depth`` and a whole ``width``, along a pipe's ``length``.

    Its ``shape`` is one wave of a "cosine", a "triangle", or a "block" with sheer sides. Its
    ``center`` defaults to the middle of the pipe.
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
    """A shape about its center, continued level to both ends of the pipe."""
    end = read_single(length, kinds.LENGTH, "length", POSITIVE)
    require(~exceeds(x[-1] - x[0], end), "width", "must not exceed length")
    x = x + (end / 2 if center is None else read_single(center, kinds.LENGTH, "center", ANY))
    if x[0] < -1e-9 or exceeds(x[-1], end):
        raise InputError("center", "must leave the whole width on the pipe")
    settlement = share * read_single(depth, kinds.SIZE, "depth", ANY)
    points = list(zip(x, settlement, strict=True))
    points = [(0.0, settlement[0])] * bool(x[0] > 1e-9) + points
    points += [(end, settlement[-1])] * bool(below(x[-1], end))
    return [(from_si(at, kinds.LENGTH), from_si(value, kinds.SIZE)) for at, value in points]
