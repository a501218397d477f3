"""A pipeline and one set of its loads, as plain SI numbers."""

import dataclasses
import math
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any, NamedTuple

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.model import along
from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.formula import formula
from culvertjoints.pipelines.route.centerline import Centerline
from culvertjoints.plastic.annotations import Expansion, PipePressure
from culvertjoints.plastic.bends.bend import LoadedBend
from culvertjoints.plastic.straight.equations.capacities import POISSON_RATIO
from culvertjoints.plastic.straight.section import LoadedSection
from culvertjoints.springs import pipe_weight
from culvertjoints.springs.tables import STEEL_UNIT_WEIGHT, WATER_UNIT_WEIGHT
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Force, Modulus, Numbers, Size
from culvertjoints.units.limits import ANY


@formula("N_0 = N − 2·π·r·t·E·α_T·ΔT_0 − 0.4·P·π·r²", source="Hooke's law, ν = 0.3")
def restrained_force(
    *,
    radius: Size,
    thickness: Size,
    modulus: Modulus,
    thermal_expansion: Expansion,
    temperature_change: Annotated[Any, kinds.TEMPERATURE_CHANGE, ANY],
    pressure: PipePressure,
    axial_force: Force,
) -> Force:
    """Effective axial force in a pipe that cannot lengthen, laid with ``axial_force`` in it."""
    heat = 2 * math.pi * radius * thickness * modulus * thermal_expansion * temperature_change
    return axial_force - heat - (1 - 2 * POISSON_RATIO) * pressure * math.pi * radius**2


#: The fields of the springs that resist bending.
STIFFNESSES = ("stiffness", "uplift_stiffness", "lateral_stiffness")
#: A step in the ground within this many meters of an end of the route counts as being at that end.
END_TOLERANCE = 1e-6


class Traffic(NamedTuple):
    """The load per length that traffic adds to the ring's earth load, between two stations."""

    load: float = 0.0
    start: float = -np.inf
    end: float = np.inf


@dataclass(frozen=True, kw_only=True, eq=False)
class Pipeline:
    """A route, its soil and one set of loads.

    ``section`` is that of the straights under those loads, and ``springs`` are the fields of a
    ``SoilSprings``. ``ground`` holds the profiles of x, y and settlement, and ``voids`` has a row
    of two stations for each void. ``stated_earth_load`` is the one that the user gave, or zero. If
    not ``loses_support``, the soil carries the whole weight everywhere, even in the voids.
    """

    section: LoadedSection
    hardening: float
    expansion: float
    line: Centerline
    bend_thickness: float
    ends: tuple[str, str]
    springs: Any
    ground: tuple[Array, Array, Array]
    temperature_change: float
    ovalizes: bool
    strain_limit: float | None
    voids: Array
    stated_earth_load: float
    traffic: Traffic = Traffic()
    loses_support: bool = True

    def with_loads(self, **loads: float) -> "Pipeline":
        """Return the pipeline with some of the loads on its section changed."""
        return dataclasses.replace(self, section=dataclasses.replace(self.section, **loads))

    @property
    def diameter(self) -> float:
        """The outside diameter."""
        return float(2 * self.section.radius + self.section.thickness)

    @property
    def rigidity(self) -> float:
        """The flexural rigidity EI of the straights."""
        return float(plastic.flexural_rigidity.si(**self.section.geometry))

    @property
    def has_friction(self) -> bool:
        """Whether the soil grips the pipe anywhere."""
        return self.springs.friction is not None and as_profile(self.springs.friction)[1].max() > 0

    @property
    def slides(self) -> bool:
        """Whether nothing resists the pipe along its axis, so that its axial force is constant."""
        return not (self.has_friction or len(self.line.angles) or "fixed" in self.ends)

    @property
    def carried_force(self) -> float:
        """The constant axial force of a pipe that slides. It is zero in any other pipe."""
        if not self.slides:
            return 0.0
        return float(self.section.axial_force if "free" in self.ends else self.force(self.section))

    @property
    def stable_share(self) -> float:
        """The share of the restrained force, at most 1, that buckles the pipe where it runs on.

        That pipe has no end, so this is Hetényi's 2·√(k·EI), which a mesh only approaches.
        """
        ends = np.array([self.line.start, self.line.end])[np.equal(self.ends, "continuous")]
        given = (name for name in STIFFNESSES if getattr(self.springs, name) is not None)
        softest = min(self.spring(name, ends).min(initial=np.inf) for name in given)
        buckling = 2 * np.sqrt(softest * self.rigidity)
        compression = -self.carried_force if self.slides else -self.force(self.section)
        return float(buckling / compression) if compression > buckling else 1.0

    @property
    def hoop_factors(self) -> Array:
        """The factor f at the inner side of each bend, or 1 for a sharp corner."""
        radius, radii = self.with_wall(self.bend_thickness).radius, self.line.radii
        smooth = radii > radius
        factors = plastic.intrados_factor.si(
            radius=radius, bend_radius=np.where(smooth, radii, radii + 2 * radius)
        )
        return np.where(smooth, factors, 1.0)

    @cached_property
    def bends(self) -> tuple[LoadedBend, ...]:
        """Each bend under the loads that are known beforehand, or none if sections stay round."""
        if not self.ovalizes:
            return ()
        line, traffic = self.line, self.traffic
        starts, ends = line.centers - line.tangents, line.centers + line.tangents
        under_traffic = (ends > traffic.start) & (starts < traffic.end)
        wall = self.with_wall(self.bend_thickness)
        return tuple(
            LoadedBend(
                section=dataclasses.replace(
                    wall, axial_force=0.0, earth_load=wall.earth_load + traffic.load * loaded
                ),
                radius=float(radius),
                angle=round(float(angle), 6),
                straight_thickness=self.section.thickness,
                sense=1.0,
            )
            for radius, angle, loaded in zip(line.radii, line.angles, under_traffic, strict=True)
        )

    @property
    def is_bent(self) -> bool:
        """Whether anything bends the pipe: the ground, its own bends, or its weight."""
        return bool(self.movements.any() or len(self.line.angles) or self.has_span)

    def with_wall(self, thickness: Numbers, stations: Array | None = None) -> LoadedSection:
        """Return the section with another wall, and with the traffic at some stations.

        It has no earth load if it is to stay round.
        """
        earth_load, traffic = self.section.earth_load, self.traffic
        if stations is not None and traffic.load:
            loaded = (stations >= traffic.start) & (stations <= traffic.end)
            earth_load = earth_load + traffic.load * loaded
        return dataclasses.replace(
            self.section,
            radius=plastic.mean_radius.si(outside_diameter=self.diameter, thickness=thickness),
            thickness=thickness,
            earth_load=earth_load if self.ovalizes else 0.0,
        )

    def force(self, section: LoadedSection) -> Numbers:
        """Return the effective axial force in a section that has not moved."""
        return restrained_force.si(
            **section.geometry,
            thermal_expansion=self.expansion,
            temperature_change=self.temperature_change,
            pressure=section.pressure,
            axial_force=section.axial_force,
        )

    def spring(self, name: str, stations: Array) -> Array:
        """Return a field of the springs at some stations, or zeros if it was left out."""
        value = getattr(self.springs, name)
        return along(stations, as_profile(0.0 if value is None else value))

    def movement(self, stations: Array) -> Array:
        """Return the ground's movement in x, y and z. Past an end it is that just past the end."""
        inside = stations.clip(self.line.start - END_TOLERANCE, self.line.end + END_TOLERANCE)
        return np.stack([along(inside, rows) for rows in self.ground], axis=-1) * [1.0, 1.0, -1.0]

    @property
    def movements(self) -> Array:
        """The ground's movement past the route's ends and wherever it changes its course."""
        breaks = [rows[0] for rows in self.ground]
        return self.movement(np.concatenate([[-np.inf, np.inf], *breaks]))

    @property
    def own_weight(self) -> dict[str, Numbers]:
        """The arguments of ``springs.pipe_weight`` for the pipe and its contents."""
        return {
            "outside_diameter": self.diameter,
            "thickness": self.section.thickness,
            "steel_unit_weight": STEEL_UNIT_WEIGHT,
            "contents_unit_weight": float(self.springs.contents_unit_weight or 0.0),
            "water_unit_weight": WATER_UNIT_WEIGHT if self.springs.submerged else 0.0,
        }

    def cover_weight(self, stations: Array) -> Array:
        """Return the weight of the cover, less any buoyancy, or a greater stated earth load."""
        weight = self.spring("earth_load", stations)
        if self.springs.submerged:
            weight = weight - WATER_UNIT_WEIGHT * self.spring("cover", stations) * self.diameter
        return np.asarray(np.maximum(weight, self.stated_earth_load))

    def weight(self, stations: Array) -> Array:
        """Return the weight per length of the pipe, its contents and its cover."""
        return np.asarray(pipe_weight.si(**self.own_weight) + self.cover_weight(stations))

    def in_void(self, stations: Array) -> Array:
        """Return whether each station lies in a void."""
        started = np.searchsorted(np.sort(self.voids[:, 0]), stations)
        ended = np.searchsorted(np.sort(self.voids[:, 1]), stations)
        return np.asarray((started > ended) & self.loses_support)

    def unsupported_weight(self, stations: Array) -> Array:
        """Return the weight per length that the soil cannot bear, which the pipe must carry."""
        on_route = (stations >= self.line.start) & (stations <= self.line.end)
        weight = self.weight(stations)
        excess = np.maximum(weight - self.spring("bearing_capacity", stations), 0.0)
        return np.where(self.in_void(stations), weight, excess) * (on_route & self.has_span)

    def sample_stations(self, *fields: str) -> Array:
        """Return the route's ends, and the stations on it where some springs change course."""
        values = (getattr(self.springs, name) for name in fields)
        breaks = [value[0] for value in values if np.ndim(value)]
        ends = self.line.start, self.line.end
        return np.unique(np.concatenate([ends, *breaks]).clip(*ends))

    @cached_property
    def has_span(self) -> bool:
        """Whether the pipe has lost its support anywhere, and can span to where it has some."""
        weak = self.too_weak()
        has_abutments = not weak.all() or self.ends == ("fixed", "fixed")
        return bool(self.loses_support and (self.voids.size or (weak.any() and has_abutments)))

    def too_weak(self) -> Array:
        """Return whether the springs cannot bear the weight, wherever either changes course."""
        stations = self.sample_stations("bearing_capacity", "earth_load", "cover")
        return np.asarray(self.weight(stations) > self.spring("bearing_capacity", stations))


def as_profile(value: Any) -> Array:
    """Return a field that is one value or a profile as a profile."""
    return np.asarray(value) if np.ndim(value) else np.array([[0.0], [value]])
