"""The empty pipeline under its cover, its traffic and any water, checked where each is worst."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import loads, ring, springs
from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.inputs.criteria import STANDARD_CRITERIA
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.inputs.vehicle import COOPER_E80, Railway
from culvertjoints.loading.crown import PRESETS
from culvertjoints.loads.prism import SHOULDERS
from culvertjoints.loads.tables import WATER_UNIT_WEIGHT
from culvertjoints.loads.traffic import LEAST_SPREADING_COVER
from culvertjoints.materials.steel import STEEL, WALL_CHECKS, SteelWall, list_traffic_fatigue
from culvertjoints.pipelines.route.arguments import Arguments
from culvertjoints.pipelines.route.outcome import Outcome
from culvertjoints.pipelines.route.pipeline import Pipeline, Traffic
from culvertjoints.report import Calculation
from culvertjoints.ring.steel import EXAMPLE_SOIL_MODULUS, OVALITY_LIMITS, SOURCE, steel_ovality
from culvertjoints.ring.tables import LIMIT_STATES
from culvertjoints.springs.tables import STEEL_UNIT_WEIGHT
from culvertjoints.units import below, from_si, kinds

BUOYANCY = "buoyancy"
LINING_OVALITY = "lining_ovality"
LABELS = {
    BUOYANCY: "Flotation",
    LINING_OVALITY: "Ovality of the lining, with bending",
}
# The live load is found at this many places between any two points of the cover's profile.
_SAMPLES = 24


class _Places(NamedTuple):
    """The cover and the pressures at the crown, at some stations.

    ``surcharge`` is the part of the ``earth`` pressure that is more than the cover's own weight.
    """

    station: Array
    cover: Array
    earth: Array
    live: Array
    surcharge: Array


class PipelineRing:
    """The pressures on the ring along a pipeline, and ALA's checks of it."""

    def __init__(self, arguments: Arguments, pipeline: Pipeline) -> None:
        self.arguments, self.pipeline = arguments, pipeline
        self.soil_modulus = arguments.soil_modulus or EXAMPLE_SOIL_MODULUS
        self.knows_cover = pipeline.springs.cover is not None
        self.roadway = arguments.roadway or (-np.inf, np.inf)
        self.places = self._places()

    def _places(self) -> _Places:
        pipeline, vehicle, line = self.pipeline, self.arguments.vehicle, self.pipeline.line
        edges = np.clip(self.roadway, line.start, line.end)
        stations = np.union1d(pipeline.sample_stations("cover", "earth_load"), edges)
        if pipeline.bend_thickness != pipeline.section.thickness:
            bend_ends = np.append(line.centers - line.tangents, line.centers + line.tangents)
            stations = np.union1d(stations, bend_ends)
        if vehicle is not None and np.ndim(pipeline.springs.cover):
            between = np.linspace(stations[:-1], stations[1:], _SAMPLES, endpoint=False)
            stations = np.union1d(between, stations)
        cover = pipeline.spring("cover", stations)
        soil = pipeline.spring("earth_load", stations) / pipeline.diameter
        earth = np.maximum(soil, pipeline.stated_earth_load / pipeline.diameter)
        surcharge = np.where(soil > 0, earth - soil, 0.0)
        live = np.zeros(len(stations))
        if vehicle is not None and self.knows_cover:
            driven = (stations >= edges[0]) & (stations <= edges[1])
            inside = pipeline.diameter - 2 * pipeline.section.thickness
            live[driven] = loads.vehicle_pressure.si(
                vehicle=vehicle, cover=cover[driven], inside_diameter=inside
            )
        return _Places(stations, cover, earth, live, surcharge)

    @property
    def traffic(self) -> Traffic:
        """The traffic that flattens the pipe as it bends.

        Gresnigt's ring has no soil at its sides, so it is given only the share of the load that
        the Iowa formula leaves to the wall.
        """
        pipeline, section = self.pipeline, self.pipeline.section
        wall = {"outside_diameter": pipeline.diameter, "thickness": section.thickness}
        supported, alone = (
            steel_ovality.si(pressure=1.0, modulus=section.modulus, soil_modulus=modulus, **wall)
            for modulus in (self.soil_modulus, 0.0)
        )
        load = self.places.live.max() * pipeline.diameter * supported / alone
        return Traffic(float(load), *self.roadway)

    def add_checks(self, calc: Calculation, outcomes: Iterable[Outcome]) -> None:
        """Check the ring, and hold any lining to its limit in each of the ``outcomes`` too."""
        arguments = self.arguments
        for check in STEEL:
            calc.label(check.name, check.words)
        self._add_traffic(calc)
        if self.pipeline.springs.submerged:
            self._add_flotation(calc)
        if arguments.vehicle is not None and not self.knows_cover:
            for check in STEEL:
                calc.applies(
                    check.name, "Give the springs their cover, for the traffic's pressure."
                )
            return
        ovality = 0.0
        if self.pipeline.section.earth_load:
            ovality = self._add_ring(calc)
        elif arguments.soil_modulus is not None or arguments.pipe.lining is not None:
            calc.applies("ovality", "Give the springs their cover, or give an earth load.")
        if arguments.pipe.lining is not None and self.pipeline.is_bent:
            calc.applies(LINING_OVALITY, "Let the sections ovalize.")
            if self.pipeline.ovalizes:
                self._add_lining(calc, ovality, max(map(_ovalization_from_bending, outcomes)))

    def _add_traffic(self, calc: Calculation) -> None:
        vehicle, places = self.arguments.vehicle, self.places
        if vehicle is None:
            calc.given("Traffic", "", "none", source="default")
            calc.note("There is no traffic over the pipe. Give a vehicle for any road or railway.")
            return
        calc.use(vehicle, *(["name"] if vehicle in (*PRESETS, COOPER_E80) else []))
        if self.arguments.roadway:
            for words, station in zip(("Start", "End"), self.roadway, strict=True):
                calc.given(f"{words} of the roadway", "", station, kinds.LENGTH)
        list_traffic_fatigue(calc)
        calc.note(
            "Under a railway the cover is measured to the bottom of the ties.",
            where=isinstance(vehicle, Railway),
        )
        calc.warn(
            "Under less than {least} of cover the "
            "wheels' load does not spread, and a fuller analysis than this is needed.",
            where=np.any(below(places.cover, LEAST_SPREADING_COVER) & (places.live > 0)),
            least=(LEAST_SPREADING_COVER, kinds.LENGTH),
        )

    def _add_ring(self, calc: Calculation) -> float:
        """Work each check at the place where it is worst, and return the greatest ovality."""
        source = "given" if self.arguments.soil_modulus else "assumed"
        calc.given(
            "Modulus of the soil beside the ring",
            "E′",
            self.soil_modulus,
            kinds.SOIL_MODULUS,
            source=source,
        )
        calc.note(
            "The cover is not known, so the ring's buckling earns no credit for its depth.",
            where=not self.knows_cover,
        )
        pipes = self._pipes()
        walls = [self._wall(None, pipe, slice(None)) for pipe, _ in pipes]
        present = np.array([where for _, where in pipes])
        by_place: dict[tuple[int, int], list[str]] = {}
        for check in STEEL:
            compared = (WALL_CHECKS[check.name](wall) for wall in walls)
            ratios = np.array([each.demand / each.capacity for each in compared]) * present
            worst = divmod(int(ratios.argmax()), ratios.shape[1])
            by_place.setdefault(worst, []).append(check.name)
        for (in_bend, place), names in by_place.items():
            calc.section("The empty ring, with the soil at its sides")
            if len(pipes) > 1:
                words = "Wall of the bend" if in_bend else "Wall of the straight"
                calc.record(words, "t", pipes[in_bend][0].si.thickness, kinds.SIZE)
            wall = self._wall(calc, pipes[in_bend][0], place)
            for check in STEEL:
                if check.name in names:
                    demand, capacity, *_ = WALL_CHECKS[check.name](wall)
                    calc.check(check.name, demand, capacity, check.kind, check.source)
        if self.traffic.load and self.pipeline.ovalizes:
            calc.record(
                "Traffic that the wall carries as the line bends",
                "Q_L: added to Q_d under the roadway",
                self.traffic.load,
                kinds.LINE_LOAD,
                "share of the Iowa formula",
            )
        return float(np.max([wall.ovality for wall in walls] * present))

    def _pipes(self) -> list[tuple[SteelPipe, Array]]:
        """Return the pipe of the straights and any other of the bends, with the places of each."""
        pipe, pipeline, line = self.arguments.pipe, self.pipeline, self.pipeline.line
        stations = self.places.station
        pipes = [(pipe, np.ones(len(stations), dtype=bool))]
        if len(line.angles) and pipeline.bend_thickness != pipeline.section.thickness:
            started = np.searchsorted(line.centers - line.tangents, stations, side="right")
            ended = np.searchsorted(line.centers + line.tangents, stations, side="left")
            thickness = from_si(pipeline.bend_thickness, kinds.SIZE)
            pipes.append((replace(pipe, thickness=thickness), started > ended))
        return pipes

    def _add_flotation(self, calc: Calculation) -> None:
        """Check the empty pipe against flotation as a barrel is, where its cover holds least."""
        pipeline, places, diameter = self.pipeline, self.places, self.pipeline.diameter
        if not self.knows_cover:
            calc.applies(BUOYANCY, "Give the springs their cover, which holds the pipe down.")
            return
        if pipeline.springs.earth_load is None:
            calc.applies(BUOYANCY, "Give the springs the weight of their cover.")
            return
        buoyant = np.maximum(
            (places.earth - places.surcharge) / places.cover - WATER_UNIT_WEIGHT, 0
        )
        prism = buoyant * (places.cover + SHOULDERS * diameter)
        at = int(prism.argmin())
        calc.section("Flotation of the empty pipe")
        calc.record("Station", "x", places.station[at], kinds.LENGTH)
        calc.record("Cover", "C", places.cover[at], kinds.LENGTH)
        calc.record("Unit weight of water", "γ_w", WATER_UNIT_WEIGHT, kinds.UNIT_WEIGHT)
        calc.record("Unit weight of the cover under water", "γ_b", buoyant[at], kinds.UNIT_WEIGHT)
        equation = f"P_sp = γ_b·(C + {SHOULDERS}·D_u)"
        calc.record("Prism", equation, prism[at], kinds.PRESSURE, loads.prism_pressure.source)
        size: dict[str, Any] = {"symbols": {"D_o": "D_u"}, "outside_diameter": diameter}
        uplift = calc.step("Uplift", loads.buoyant_force, **size)
        soil = calc.step(
            "Weight of soil", ring.buoyancy_resistance, prism_pressure=prism[at], **size
        )
        steel = springs.pipe_weight.si(
            outside_diameter=diameter,
            thickness=pipeline.section.thickness,
            steel_unit_weight=STEEL_UNIT_WEIGHT,
        )
        earth_factor = STANDARD_CRITERIA.si.minimum_earth_factor
        resistance_factor = LIMIT_STATES["strength I"].buoyancy
        resistance = calc.step(
            "Resistance to uplift",
            ring.uplift_resistance,
            soil_weight=soil,
            pipe_weight=calc.record("Weight of the pipe", "w_p", steel, kinds.LINE_LOAD),
            earth_factor=calc.record(
                "Least earth load factor", "γ_EV,min", earth_factor, kinds.RATIO
            ),
            resistance_factor=calc.record(
                "Resistance factor, buoyancy", "φ_b", resistance_factor, kinds.RATIO
            ),
        )
        calc.check(BUOYANCY, uplift, resistance, kinds.LINE_LOAD, ring.uplift_resistance.source)

    def _wall(self, calc: Calculation | None, pipe: SteelPipe, at: int | slice) -> SteelWall:
        """Return the wall at one place or at all, and write its loads on any sheet."""
        station, cover, earth, live, surcharge = (values[at] for values in self.places)
        section, vehicle = self.pipeline.section, self.arguments.vehicle
        if calc:
            calc.record("Station", "x", station, kinds.LENGTH)
            calc.record("Cover", "C", cover, kinds.LENGTH)
            calc.record("Weight of the cover over the diameter", "P_E", earth, kinds.PRESSURE)
            if vehicle is not None:
                equation = (
                    loads.railway_pressure
                    if isinstance(vehicle, Railway)
                    else loads.vehicle_pressure
                )
                calc.record("Traffic, with impact", "P_L", live, kinds.PRESSURE, equation.source)
        return SteelWall(
            calc,
            pipe,
            cover=cover,
            earth_pressure=earth,
            live_pressure=None if vehicle is None else live,
            water_height=cover if self.pipeline.springs.submerged else None,
            soil_modulus=self.soil_modulus,
            surcharge=surcharge,
            vacuum=max(-section.pressure, 0.0),
        )

    def _add_lining(self, calc: Calculation, ovality: float, bending_ovalization: float) -> None:
        """Hold a mortar lining to its limit of ovality when the pipe is bent as well."""
        calc.section("The lining")
        calc.record("Greatest ovality under the cover", "δ_v", ovality, kinds.FRACTION)
        calc.record("Greatest ovalization from bending", "a_b", bending_ovalization, kinds.SIZE)
        total = ovality + 2 * bending_ovalization / self.pipeline.diameter
        calc.record("Ovality with bending", "δ_b = δ_v + 2·a_b/D_u", total, kinds.FRACTION)
        limit = OVALITY_LIMITS[self.arguments.pipe.lining]
        calc.check(LINING_OVALITY, total, limit, kinds.FRACTION, f"{SOURCE}, extended")


def _ovalization_from_bending(outcome: Outcome) -> float:
    """Return the greatest loss of radius that the pipe has gained since it lay at rest."""
    if outcome.pressure > outcome.pipeline.section.pressure:
        return 0.0
    at_rest = outcome.path.stepper.straights.at_rest(outcome.pressure).ovalization
    in_straights = outcome.sections.ovalization - at_rest
    hinges = outcome.hinge_states
    in_bends = hinges.read("ovalization") - [curve.ovalization[0] for curve in hinges.curves]
    return float(np.abs(np.append(in_straights, in_bends)).max())
