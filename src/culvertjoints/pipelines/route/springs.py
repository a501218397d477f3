"""``soil_springs``: a pipeline's springs from its soil and its cover."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option, read_profile, read_single
from culvertjoints.inputs.base import ProfileLike, require_scalars
from culvertjoints.inputs.plausibility import Usual, range_warnings
from culvertjoints.inputs.springs import COVERS, Soil, SoilSprings
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.pipelines.route.springs_sheet import SpringSteps
from culvertjoints.report import Calculation, Result
from culvertjoints.springs import tables
from culvertjoints.springs.factors import SOURCE
from culvertjoints.units import (
    Kind,
    NumberLike,
    QuantityLike,
    Range,
    from_si,
    kinds,
    require,
    system_of,
)
from culvertjoints.units.limits import NON_NEGATIVE, POSITIVE

WATER_UNIT_WEIGHT = 9.81e3
_CONSISTENCIES = {"dense": True, "stiff": True, "loose": False, "soft": False}
_ARGUMENTS: dict[str, tuple[str, str, Kind, Range, Usual]] = {
    "cover": ("Cover over the top", "H_c", kinds.LENGTH, POSITIVE, COVERS),
    "factor": ("Factor on the soil's strength", "f_s", kinds.RATIO, POSITIVE, (0.2, 5)),
    "earth_pressure_coefficient": (
        "Earth pressure at rest",
        "K_0",
        kinds.RATIO,
        NON_NEGATIVE,
        (0.2, 3),
    ),
    "contents_unit_weight": (
        "Unit weight of the contents",
        "γ_c",
        kinds.UNIT_WEIGHT,
        NON_NEGATIVE,
        (None, "20 kN/m^3"),
    ),
}


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class SpringsResult(Result):
    """The fields of a ``SoilSprings``, with the sheet that derives them.

    ``check_pipeline`` and ``check_settlement`` take it as their ``springs``.
    """

    stiffness: Any
    bearing_capacity: Any
    uplift_capacity: Any
    uplift_stiffness: Any
    lateral_stiffness: Any
    lateral_capacity: Any
    friction: Any
    slip: Any
    cover: Any
    earth_load: Any
    outside_diameter: Any

    @property
    def springs(self) -> SoilSprings:
        """The same as a plain input."""
        return SoilSprings(**{name: getattr(self, name) for name in SoilSprings.specs})


def soil_springs(
    pipe: SteelPipe,
    soil: Soil,
    *,
    cover: QuantityLike | ProfileLike,
    coating: str = "polyethylene",
    consistency: str = "dense",
    factor: NumberLike = 1.0,
    earth_pressure_coefficient: NumberLike = 1.0,
    submerged: bool = False,
    contents_unit_weight: QuantityLike = "0 kN/m^3",
) -> SpringsResult:
    """Derive the springs in all three directions, by the American Lifelines Alliance (2001).

    ``cover`` is the depth to the top of the pipe: one value, or a list of (station, cover).
    ``coating`` is a key of ``springs.COATING_FACTORS``. ``consistency`` is "dense" or "loose" for
    a soil with a friction angle, and "stiff" or "soft" for a clay. If ``submerged``, the water
    stands at the surface.

    ``factor`` scales the soil's capacities and stiffnesses. Neither end is always the safe one, so
    run both: strong soil bends the pipe more, and weak soil lets a hot pipe rise.

    The guideline's example 8.3 prints 102.4 kip/ft:

    >>> pipe = SteelPipe(outside_diameter="4 ft", thickness="0.375 in", yield_stress="35 ksi")
    >>> sand = Soil(unit_weight="100 pcf", friction_angle="35 deg")
    >>> round(soil_springs(pipe, sand, cover="3 ft").bearing_capacity.m_as("kip/ft"), 1)
    102.4
    """
    expect(pipe, "pipe", SteelPipe)
    expect(soil, "soil", Soil)
    require_scalars("the result is the springs of one pipeline", pipe=pipe, soil=soil)
    coating = read_option(coating, "coating", tables.COATING_FACTORS)
    firm = _CONSISTENCIES[read_option(consistency, "consistency", _CONSISTENCIES)]
    kind = ("loose sand", "dense sand") if soil.si.friction_angle else ("soft clay", "stiff clay")
    given = {
        "cover": cover,
        "factor": factor,
        "earth_pressure_coefficient": earth_pressure_coefficient,
        "contents_unit_weight": contents_unit_weight,
    }
    stations, si = None, {}
    for name, (_, _, unit, allowed, _) in _ARGUMENTS.items():
        if name == "cover" and isinstance(cover, list | tuple):
            stations, (_, si[name]) = read_profile(cover, name, unit, allowed)
        else:
            si[name] = read_single(given[name], unit, name, allowed)

    calc = Calculation("Soil springs", system_of(pipe.outside_diameter), pipe=pipe, soil=soil, **si)
    calc.use(pipe, "outside_diameter", "thickness")
    calc.use(soil)
    calc.given("Coating", "", coating)
    calc.given("Kind of soil", "", kind[firm])
    for name, (description, symbol, unit, _, usual) in _ARGUMENTS.items():
        calc.given(description, symbol, si[name], unit)
        for text, where in range_warnings(name, si[name], unit, usual):
            calc.warn(text, where)
    if stations:
        calc.summarize("Station", np.array([at.m_as("m") for at, _ in stations]), kinds.LENGTH)
        calc.summarize("Cover", si["cover"], kinds.LENGTH)
    water = WATER_UNIT_WEIGHT * read_flag(submerged, "submerged")
    found = SpringSteps(calc, pipe, soil, si, water, tables.MOVEMENTS[kind[firm]]).all(coating)
    calc.note(
        "The soil's strength is uncertain, and neither end is always the safe one. Check the "
        "pipeline again with a factor above 1 and with one below.",
        where=si["factor"] == 1,
    )

    def output(name: str) -> Any:
        unit = SoilSprings.specs[name].kind
        assert unit is not None
        if stations and np.ndim(found[name]):
            pairs = zip(stations, found[name], strict=True)
            return tuple((at, from_si(value, unit)) for (at, _), value in pairs)
        return from_si(found[name], unit)

    return SpringsResult(**{name: output(name) for name in SoilSprings.specs}, sheet=calc.sheet())


def read_springs(springs: SoilSprings | SpringsResult, pipe: SteelPipe) -> SoilSprings:
    """The argument ``springs`` as an input. Those derived for another pipe are refused."""
    soil = springs.springs if isinstance(springs, SpringsResult) else springs
    expect(soil, "springs", SoilSprings)
    if soil.si.outside_diameter is not None:
        require(
            np.abs(pipe.si.outside_diameter / soil.si.outside_diameter - 1) <= 0.01,
            "springs",
            "are for a pipe of another outside_diameter: derive them again",
            springs=soil.outside_diameter,
            pipe=pipe.outside_diameter,
        )
    return soil


def buried_loads(loads: SectionLoads, springs: SoilSprings) -> SectionLoads:
    """The loads, with the greatest weight of the springs' cover if they give no earth load."""
    weight = springs.si.earth_load
    if weight is None or np.any(loads.si.earth_load):
        return loads
    return replace(
        loads, earth_load=from_si(weight[1].max() if weight.ndim else weight, kinds.LINE_LOAD)
    )


def add_springs(
    calc: Calculation,
    springs: SoilSprings | SpringsResult,
    stated: SectionLoads,
    loads: SectionLoads,
) -> None:
    """List the springs, and any earth load taken from them. Derived ones bring their inputs and
    their warnings along."""
    if loads is not stated:
        calc.use(loads, "earth_load", source="greatest weight of the springs' cover")
    if isinstance(springs, SoilSprings):
        calc.use(springs)
        return
    calc.use(springs.springs, source=SOURCE)
    for step in springs.sheet.inputs:
        if step.equation not in ("D_u", "t", "H_c"):
            calc.given(step.description, "", step.si, step.kind, source="soil_springs")
    for text in springs.warnings:
        calc.warn(f"From soil_springs: {text}")
