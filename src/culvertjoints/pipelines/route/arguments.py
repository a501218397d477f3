"""The arguments that ``check_pipeline`` and ``check_settlement`` share, validated and in SI."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.catalog.designation import read_pipe
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import read_single
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.plausibility import Usual, range_warnings
from culvertjoints.inputs.route import read_stretch
from culvertjoints.inputs.springs import SoilSprings
from culvertjoints.inputs.steel import SectionLoads, SteelPipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading.load_cases import read_traffic
from culvertjoints.pipelines.route.centerline import Centerline
from culvertjoints.pipelines.route.pipeline import Pipeline, as_profile
from culvertjoints.pipelines.springs import SpringsResult, add_springs, read_springs
from culvertjoints.pipelines.steel.arguments import DESIGN_FACTOR, warn_of_unusual_arguments
from culvertjoints.pipelines.steel.cycles import Cycle, read_cycle
from culvertjoints.pipelines.steel.limit_states import read_strain_limit
from culvertjoints.pipelines.steel.section import add_section, loaded_section, read_loads
from culvertjoints.report import Calculation
from culvertjoints.units import Kind, Range, from_si, kinds, require, system_of, to_si
from culvertjoints.units.limits import ANY, POSITIVE

_INCREMENTS = Range("a whole number from 10 to 10,000", 10, 10_000, whole=True)
_USUAL: dict[str, tuple[str, Kind, Usual]] = {
    "temperature_change": ("The temperature change", kinds.TEMPERATURE_CHANGE, ("0.5 K", "200 K")),
    "soil_modulus": ("The soil modulus", kinds.SOIL_MODULUS, ("50 psi", "5000 psi")),
}
#: The unit weight of a cover whose weight is not given.
DEFAULT_UNIT_WEIGHT = float(to_si("120 pcf", kinds.UNIT_WEIGHT, "unit_weight"))
# A given earth load may fall this far short of the cover's weight by rounding.
_ROUNDING = 0.99


@dataclass(frozen=True, kw_only=True)
class Arguments:
    """Everything that a check of a pipeline is given, but for its route and its ground.

    ``given_springs`` and ``given_loads`` are as the user passed them. ``springs`` is the plain
    input, and ``loads`` has the weight of the springs' cover if no earth load was given. If
    neither gave that weight, it is assumed.
    """

    pipe: SteelPipe
    given_springs: SoilSprings | SpringsResult
    springs: SoilSprings
    given_loads: SectionLoads
    loads: SectionLoads
    temperature_change: float
    ovalizes: bool
    strain_limit: float | None
    cycle: Cycle
    vehicle: Vehicle | Railway | None
    roadway: tuple[float, float] | None
    soil_modulus: float | None
    design_factor: float
    increments: int
    element_length: float | None

    def pipeline(
        self,
        line: Centerline,
        ground: tuple[Array, Array, Array],
        ends: tuple[str, str],
        bend_thickness: float | None = None,
        voids: Any = (),
    ) -> Pipeline:
        """Return the model of the pipe along a route, under the loads as given."""
        if self.roadway:
            on_route = self.roadway[1] >= line.start and self.roadway[0] <= line.end
            require(on_route, "roadway", "lies outside the route; vehicle=None means no traffic")
        si = self.pipe.si
        return Pipeline(
            section=loaded_section(self.pipe, self.loads),
            hardening=float(si.hardening_modulus or 0.0),
            expansion=float(si.thermal_expansion),
            line=line,
            bend_thickness=float(bend_thickness or si.thickness),
            ends=ends,
            springs=self.springs.si,
            ground=ground,
            temperature_change=self.temperature_change,
            ovalizes=self.ovalizes,
            strain_limit=self.strain_limit,
            voids=np.reshape(voids, (-1, 2)),
            stated_earth_load=float(self.given_loads.si.earth_load),
        )

    def start_sheet(self, title: str, **inputs: Any) -> Calculation:
        """Return a new sheet that lists these arguments, and warns of any that look wrong."""
        pipe, loads = self.pipe, self.loads
        inputs |= {"pipe": pipe, "loads": self.given_loads, "vehicle": self.vehicle}
        if isinstance(self.given_springs, SoilSprings):
            # Derived springs are not the user's numbers, so only their own inputs draw warnings.
            inputs["springs"] = self.given_springs
        calc = Calculation(title, system_of(pipe.outside_diameter), **inputs)
        if loads is not self.given_loads:
            calc.use(loads, "earth_load", source="greatest weight of the springs' cover")
        add_section(calc, pipe, loads, list_support_load=False)
        calc.use(pipe, "thermal_expansion", "hardening_modulus", "lining")
        add_springs(calc, self.given_springs)
        if self.given_springs.earth_load is None and self.springs.earth_load is not None:
            words = "Unit weight of the cover"
            calc.given(words, "γ", DEFAULT_UNIT_WEIGHT, kinds.UNIT_WEIGHT, source="assumed")
        change = self.temperature_change
        source = "given" if change else "default"
        calc.given(
            "Temperature change since laying",
            "ΔT_0",
            change,
            kinds.TEMPERATURE_CHANGE,
            source=source,
        )
        if self.strain_limit is not None:
            calc.given("Tensile strain limit", "ε_lim", self.strain_limit, kinds.FRACTION)
        warn_of_unusual_arguments(
            calc, tensile_strain_limit=self.strain_limit, **self.cycle._asdict()
        )
        for name, (words, kind, usual) in _USUAL.items():
            if (value := getattr(self, name)) is not None:
                for text, where in range_warnings(words, value, kind, usual):
                    calc.warn(text, where)
        stated, cover = self.given_loads.si.earth_load, _greatest_cover_weight(self.springs)
        calc.warn(
            "The given earth load of {stated} is less than the "
            "{cover} that the cover alone weighs, and takes its place "
            "in the checks of bending. Give the whole load, or leave it out. Give traffic as a "
            "vehicle.",
            where=0 < stated < _ROUNDING * cover,
            stated=(stated, kinds.LINE_LOAD),
            cover=(cover, kinds.LINE_LOAD),
        )
        return calc


def read_arguments(
    pipe: Any,
    springs: SoilSprings | SpringsResult,
    loads: SectionLoads | None,
    *,
    temperature_change: Any,
    ovalization: Any,
    tensile_strain_limit: Any,
    pressure_range: Any,
    temperature_range: Any,
    vehicle: Any,
    roadway: Any,
    soil_modulus: Any,
    design_factor: Any,
    increments: Any,
    element_length: Any,
) -> Arguments:
    """Validate the arguments, which must describe one pipeline and not an array of them."""
    pipe = read_pipe(pipe)
    given_loads, soil = read_loads(pipe, loads), read_springs(springs, pipe)
    strain_limit, vehicle = read_strain_limit(tensile_strain_limit), read_traffic(vehicle)
    cycle = read_cycle(pressure_range, temperature_range)
    scalars = {"pipe": pipe, "loads": given_loads, "tensile_strain_limit": strain_limit}
    require_scalars("the result is a whole pipeline", **scalars, **cycle._asdict(), vehicle=vehicle)
    if given_loads.si.support_load:
        raise InputError("support_load", "must be left out: the analysis finds it along the pipe")
    if roadway is not None and vehicle is None:
        raise InputError("vehicle", 'is needed for the roadway: give one, such as "HL-93"')
    loads = given_loads
    if not loads.si.earth_load:
        soil = _with_weight_of_cover(soil, pipe)
    if not loads.si.earth_load and (weight := _greatest_cover_weight(soil)):
        loads = replace(loads, earth_load=from_si(weight, kinds.LINE_LOAD))
    change = _optional(temperature_change, kinds.TEMPERATURE_CHANGE, "temperature_change", ANY)
    return Arguments(
        pipe=pipe,
        given_springs=springs,
        springs=soil,
        given_loads=given_loads,
        loads=loads,
        temperature_change=change or 0.0,
        ovalizes=read_flag(ovalization, "ovalization"),
        strain_limit=None if strain_limit is None else float(strain_limit),
        cycle=cycle,
        vehicle=vehicle,
        roadway=None if roadway is None else read_stretch(roadway, "roadway"),
        soil_modulus=_optional(soil_modulus, kinds.SOIL_MODULUS, "soil_modulus", POSITIVE),
        design_factor=float(
            read_single(design_factor, kinds.RATIO, "design_factor", DESIGN_FACTOR)
        ),
        increments=int(read_single(increments, kinds.RATIO, "increments", _INCREMENTS)),
        element_length=_optional(element_length, kinds.SIZE, "element_length", POSITIVE),
    )


def _optional(value: Any, kind: Kind, name: str, allowed: Range) -> float | None:
    return None if value is None else float(read_single(value, kind, name, allowed))


def _with_weight_of_cover(springs: SoilSprings, pipe: SteelPipe) -> SoilSprings:
    """Return the springs with an assumed weight for their cover, if they know only its depth."""
    if springs.si.cover is None or springs.si.earth_load is not None:
        return springs
    stations, cover = as_profile(springs.si.cover)
    weights = DEFAULT_UNIT_WEIGHT * cover * pipe.si.outside_diameter
    profile = [
        (from_si(station, kinds.LENGTH), from_si(weight, kinds.LINE_LOAD))
        for station, weight in zip(stations, weights, strict=True)
    ]
    return replace(springs, earth_load=profile if len(profile) > 1 else profile[0][1])


def _greatest_cover_weight(springs: SoilSprings) -> float:
    weight = springs.si.earth_load
    return 0.0 if weight is None else float(as_profile(weight)[1].max())
