"""``soil_springs``: a pipeline's springs from its soil and its cover."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

import numpy as np

from culvertjoints import springs as equations
from culvertjoints.catalog.designation import read_pipe
from culvertjoints.docstrings import public
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option, read_profile, read_single
from culvertjoints.inputs.base import ProfileLike, require_scalars
from culvertjoints.inputs.plausibility import Usual, range_warnings
from culvertjoints.inputs.springs import COVERS, Soil, SoilSprings
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.report import Calculation, Result
from culvertjoints.springs import tables
from culvertjoints.springs.equations import SOURCE
from culvertjoints.units import (
    Kind,
    NumberLike,
    Quantity,
    QuantityLike,
    Range,
    exceeds,
    from_si,
    kinds,
    require,
    system_of,
)
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import NON_NEGATIVE, POSITIVE

Profile: TypeAlias = tuple[tuple[Quantity, Quantity], ...]
Coating: TypeAlias = Literal[
    "concrete", "coal tar", "rough steel", "smooth steel", "epoxy", "polyethylene"
]
Consistency: TypeAlias = Literal["dense", "loose", "stiff", "soft"]

_CONSISTENCIES = {"dense": True, "stiff": True, "loose": False, "soft": False}
_DEFAULTS = {"factor": 1.0, "earth_pressure_coefficient": 1.0, "contents_unit_weight": 0.0}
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

    stiffness: Quantity | Profile
    bearing_capacity: Quantity | Profile
    uplift_capacity: Quantity | Profile
    uplift_stiffness: Quantity | Profile
    lateral_stiffness: Quantity | Profile
    lateral_capacity: Quantity | Profile
    friction: Quantity | Profile
    slip: Quantity | Profile
    cover: Quantity | Profile
    earth_load: Quantity | Profile
    outside_diameter: Quantity
    contents_unit_weight: Quantity | None = None
    submerged: bool = False

    @property
    def springs(self) -> SoilSprings:
        """The same as a plain input."""
        return SoilSprings(**{name: getattr(self, name) for name in SoilSprings.specs})


@public
def soil_springs(
    pipe: SteelPipe | str,
    soil: Soil,
    *,
    cover: QuantityLike | ProfileLike,
    coating: Coating = "polyethylene",
    consistency: Consistency = "dense",
    factor: NumberLike = 1.0,
    earth_pressure_coefficient: NumberLike = 1.0,
    submerged: bool = False,
    contents_unit_weight: QuantityLike = "0 kN/m^3",
) -> SpringsResult:
    """Derive the springs in all three directions, by the American Lifelines Alliance (2001).

    Parameters
    ----------
    pipe : SteelPipe or str
        The pipe, or its designation, such as "24 in X52 STD".
    soil : Soil
        The soil around it.
    cover : length, or list of (station, length)
        The depth to the top of the pipe.
    coating : {"polyethylene", "epoxy", "smooth steel", "rough steel", "coal tar", "concrete"}
        The pipe's outer surface, which sets its friction.
    consistency : {"dense", "loose", "stiff", "soft"}
        Dense or loose for a soil with a friction angle, and stiff or soft for a clay.
    factor : float
        Scales the soil's capacities and stiffnesses. Run one above 1 and one below: strong soil
        bends the pipe more, and weak soil lets a hot pipe rise.
    earth_pressure_coefficient : float
        K_0, for the friction.
    submerged : bool
        Whether the water stands at the surface.
    contents_unit_weight : unit weight
        That of what the pipe carries. It holds the pipe down, and loads it over a void.

    Returns
    -------
    SpringsResult
        The springs, for ``check_pipeline`` or ``check_settlement``, with their sheet.

    Examples
    --------
    The guideline's example 8.3 prints 102.4 kip/ft:

    >>> pipe = SteelPipe(outside_diameter="4 ft", thickness="0.375 in", yield_stress="35 ksi")
    >>> sand = Soil(unit_weight="100 pcf", friction_angle="35 deg")
    >>> round(soil_springs(pipe, sand, cover="3 ft").bearing_capacity.m_as("kip/ft"), 1)
    102.4
    """
    pipe = read_pipe(pipe)
    expect(pipe, "pipe", SteelPipe)
    assert isinstance(pipe, SteelPipe)
    expect(soil, "soil", Soil)
    require_scalars("the result is the springs of one pipeline", pipe=pipe, soil=soil)
    surface = read_option(coating, "coating", tables.COATING_FACTORS)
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
    calc.given("Coating", "", surface, source=_source(surface == "polyethylene"))
    calc.given("Kind of soil", "", kind[firm], source=_source(consistency == "dense"))
    for name, (description, symbol, unit, _, usual) in _ARGUMENTS.items():
        is_default = name in _DEFAULTS and si[name] == _DEFAULTS[name]
        calc.given(description, symbol, si[name], unit, source=_source(is_default))
        for text, where in range_warnings(
            f"The {description[0].lower()}{description[1:]}", si[name], unit, usual
        ):
            calc.warn(text, where)
    if stations:
        calc.summarize("Station", np.array([at.m_as("m") for at, _ in stations]), kinds.LENGTH)
        calc.summarize("Cover", si["cover"], kinds.LENGTH)
    submerged = read_flag(submerged, "submerged")
    water = tables.WATER_UNIT_WEIGHT if submerged else 0.0
    found = SpringSteps(calc, pipe, soil, si, water, tables.MOVEMENTS[kind[firm]]).all(surface)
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

    return SpringsResult(
        **{name: output(name) for name in found},
        contents_unit_weight=from_si(si["contents_unit_weight"], kinds.UNIT_WEIGHT),
        submerged=submerged,
        sheet=calc.sheet(),
    )


def _source(is_default: bool) -> str:
    """Return where an argument came from, in the words of a sheet."""
    return "default" if is_default else "given"


def read_springs(springs: SoilSprings | SpringsResult, pipe: SteelPipe) -> SoilSprings:
    """Return the argument ``springs`` as an input. Springs derived for another pipe are refused."""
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


def add_springs(calc: Calculation, springs: SoilSprings | SpringsResult) -> None:
    """List the springs. Derived ones bring their own inputs and warnings along."""
    if isinstance(springs, SoilSprings):
        calc.use(springs)
        return
    plain = springs.springs
    own = ("outside_diameter", "contents_unit_weight", "cover", "submerged")
    calc.use(plain, *(name for name in plain.specs if name not in own), source=SOURCE)
    calc.use(plain, "cover", *(["submerged"] if plain.submerged else []))
    for step in springs.sheet.inputs:
        if step.equation not in ("D_u", "t", "H_c"):
            calc.given(step.description, "", step.si, step.kind, source=step.source)
    for text in springs.warnings:
        calc.warn(f"From the soil springs: {text}")


class SpringSteps:
    """The steps of the sheet, one direction after another."""

    def __init__(
        self,
        calc: Calculation,
        pipe: SteelPipe,
        soil: Soil,
        given: dict[str, Numbers],
        water: float,
        movements: tables.Movements,
    ) -> None:
        self.calc, self.pipe, self.soil = calc, pipe.si, soil.si
        self.given, self.water, self.movements = given, water, movements
        require(self.soil.unit_weight > water, "unit_weight", "must be more than that of water")
        size = {"outside_diameter": self.pipe.outside_diameter}
        calc.section("Depth")
        depth = calc.step(
            "Depth to the center", equations.center_depth, cover=given["cover"], **size
        )
        self.ratio = calc.step("Depth in diameters", equations.depth_ratio, depth=depth, **size)
        calc.record("Unit weight of any water", "γ_w", water, kinds.UNIT_WEIGHT)
        weight = self.soil.unit_weight - water
        calc.record("Effective unit weight", "γ′ = γ − γ_w", weight, kinds.UNIT_WEIGHT)
        self.place = {"depth": depth, **size}
        self.buried = {"effective_unit_weight": weight, **self.place}
        self.angle = {"friction_angle": self.soil.friction_angle}
        calc.warn(
            "The pipe is more than 10 diameters deep, beyond the range of the guideline's uplift. "
            "Take the springs from a geotechnical report.",
            where=exceeds(self.ratio, tables.DEEPEST_UPLIFT),
        )

    def all(self, coating: str) -> dict[str, Numbers]:
        """Work out and return the fields of the springs."""
        return self._along(coating) | self._sideways() | self._down() | self._up() | self._cover()

    def _capacity(
        self, name: str, equation: str, resistance: Numbers, weight: Numbers = 0.0
    ) -> Numbers:
        value = self.given["factor"] * resistance + weight
        description = SoilSprings.specs[name].description
        return self.calc.record(description, equation, value, kinds.LINE_LOAD, headline=True)

    def _stiffness(self, name: str, equation: str, value: Numbers) -> Numbers:
        description = SoilSprings.specs[name].description
        return self.calc.record(description, equation, value, kinds.SPRING_STIFFNESS)

    def _share(self, description: str, symbol: str, value: float) -> Numbers:
        return self.calc.record(description, symbol, value, kinds.RATIO, SOURCE)

    def _cover(self) -> dict[str, Numbers]:
        cover, diameter = self.given["cover"], self.pipe.outside_diameter
        self.calc.section("Earth load")
        weight, equation = self.soil.unit_weight * cover * diameter, "Q_p = γ·H_c·D_u"
        self.calc.record("Weight of the soil over the pipe", equation, weight, kinds.LINE_LOAD)
        return {"cover": cover, "earth_load": weight, "outside_diameter": diameter}

    def _along(self, coating: str) -> dict[str, Numbers]:
        calc = self.calc
        calc.section("Along the pipe")
        scaled = calc.step(
            "Cohesion, scaled", equations.scaled_cohesion, cohesion=self.soil.cohesion
        )
        friction = calc.step(
            "Friction of the soil",
            equations.axial_friction,
            adhesion=calc.step("Adhesion", equations.adhesion, scaled_cohesion=scaled),
            coating_factor=self._share("Coating factor", "f_c", tables.COATING_FACTORS[coating]),
            earth_pressure_coefficient=self.given["earth_pressure_coefficient"],
            **self.angle,
            **self.buried,
        )
        return {
            "friction": self._capacity("friction", "T_u = f_s·T_s", friction),
            "slip": calc.record(
                "Slip that mobilizes it", "Δ_t", self.movements.slip, kinds.SIZE, SOURCE
            ),
        }

    def _sideways(self) -> dict[str, Numbers]:
        calc, ratio = self.calc, {"depth_ratio": self.ratio}
        calc.section("Sideways")
        resistance = calc.step(
            "Resistance of the soil",
            equations.lateral_resistance,
            cohesion=self.soil.cohesion,
            cohesion_factor=calc.step(
                "Factor on cohesion", equations.lateral_cohesion_factor, **ratio
            ),
            overburden_factor=calc.step(
                "Factor on overburden", equations.lateral_overburden_factor, **ratio, **self.angle
            ),
            **self.buried,
        )
        share = self._share(
            "Greatest movement, in diameters", "n_p", self.movements.greatest_lateral
        )
        movement = calc.step(
            "Movement that mobilizes it",
            equations.lateral_movement,
            greatest_share=share,
            **self.place,
        )
        capacity = self._capacity("lateral_capacity", "P_u = f_s·P_s", resistance)
        stiffness = self._stiffness("lateral_stiffness", "k_h = P_u/Δ_p", capacity / movement)
        return {"lateral_capacity": capacity, "lateral_stiffness": stiffness}

    def _down(self) -> dict[str, Numbers]:
        calc = self.calc
        calc.section("Downward")
        resistance = calc.step(
            "Resistance of the soil",
            equations.bearing_resistance,
            unit_weight=self.soil.unit_weight,
            cohesion=self.soil.cohesion,
            overburden_factor=calc.step(
                "Factor on overburden", equations.bearing_overburden_factor, **self.angle
            ),
            cohesion_factor=calc.step(
                "Factor on cohesion", equations.bearing_cohesion_factor, **self.angle
            ),
            weight_factor=calc.step(
                "Factor on weight", equations.bearing_weight_factor, **self.angle
            ),
            **self.buried,
        )
        movement = calc.step(
            "Movement that mobilizes it",
            equations.bearing_movement,
            share=self._share("Movement, in diameters", "n_b", self.movements.bearing),
            outside_diameter=self.pipe.outside_diameter,
        )
        capacity = self._capacity("bearing_capacity", "Q_b = f_s·Q_sb", resistance)
        stiffness = self._stiffness("stiffness", "k = Q_b/Δ_b", capacity / movement)
        return {"bearing_capacity": capacity, "stiffness": stiffness}

    def _up(self) -> dict[str, Numbers]:
        calc, ratio = self.calc, {"depth_ratio": self.ratio}
        calc.section("Upward")
        resistance = calc.step(
            "Resistance of the soil",
            equations.uplift_resistance,
            cohesion=self.soil.cohesion,
            cohesion_factor=calc.step(
                "Factor on cohesion", equations.uplift_cohesion_factor, **ratio
            ),
            overburden_factor=calc.step(
                "Factor on overburden", equations.uplift_overburden_factor, **ratio, **self.angle
            ),
            **self.buried,
        )
        movement = calc.step(
            "Movement that mobilizes it",
            equations.uplift_movement,
            depth_share=self._share("Movement, over the depth", "n_H", self.movements.uplift),
            greatest_share=self._share(
                "Greatest movement, in diameters", "n_u", self.movements.greatest_uplift
            ),
            **self.place,
        )
        weight = calc.step(
            "Weight of pipe and contents",
            equations.pipe_weight,
            outside_diameter=self.pipe.outside_diameter,
            thickness=self.pipe.thickness,
            steel_unit_weight=calc.record(
                "Unit weight of steel", "γ_s", tables.STEEL_UNIT_WEIGHT, kinds.UNIT_WEIGHT
            ),
            contents_unit_weight=self.given["contents_unit_weight"],
            water_unit_weight=self.water,
        )
        floats = self.given["factor"] * resistance + weight <= 0
        require(~floats, "cover", "is too little to keep the submerged pipe from floating")
        capacity = self._capacity("uplift_capacity", "Q_u = f_s·Q_su + w", resistance, weight)
        stiffness = self._stiffness("uplift_stiffness", "k_u = Q_u/Δ_u", capacity / movement)
        return {"uplift_capacity": capacity, "uplift_stiffness": stiffness}
