"""A pipeline and one set of its loads, as plain SI numbers."""

import dataclasses
import math
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from culvertjoints import plastic
from culvertjoints.beam.model import along
from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.formula import formula
from culvertjoints.pipelines.route.centerline import Centerline
from culvertjoints.plastic.annotations import Expansion, PipePressure
from culvertjoints.plastic.straight.equations.capacities import POISSON_RATIO
from culvertjoints.plastic.straight.section import LoadedSection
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


@dataclass(frozen=True, kw_only=True, eq=False)
class Pipeline:
    """``section`` is that of the straights under the given loads, and ``springs`` are the fields of
    a ``SoilSprings``. ``ground`` holds the profiles of x, y and settlement.

    If ``restrained``, the soil holds the pipe against heat and pressure. If not, the section's
    axial force is all that there is before the ground moves.
    """

    section: LoadedSection
    hardening: float
    expansion: float
    line: Centerline
    bend_thickness: float
    ends: str
    springs: Any
    ground: tuple[Array, Array, Array]
    temperature_change: float
    restrained: bool
    ovalizes: bool
    strain_limit: float | None

    @property
    def diameter(self) -> float:
        """The outside diameter."""
        return float(2 * self.section.radius + self.section.thickness)

    @property
    def rigidity(self) -> float:
        """EI of the straights."""
        return float(plastic.flexural_rigidity.si(**self.section.geometry))

    @property
    def has_friction(self) -> bool:
        """Whether the soil grips the pipe anywhere."""
        return self.springs.friction is not None and as_profile(self.springs.friction)[1].max() > 0

    @property
    def slides(self) -> bool:
        """Whether nothing resists the pipe along its axis, so that its axial force is constant."""
        return not (self.has_friction or len(self.line.angles) or self.ends == "fixed")

    @property
    def carried_force(self) -> float:
        """The constant axial force of a pipe that slides; zero in any other."""
        if not self.slides:
            return 0.0
        return float(self.section.axial_force if self.ends == "free" else self.force(self.section))

    @property
    def stable_share(self) -> float:
        """The share of the restrained force, at most 1, that buckles the pipe where it runs on.

        That pipe has no end, so this is Hetényi's 2·√(k·EI), which a mesh only approaches.
        """
        ends = np.array([self.line.start, self.line.end])
        given = (name for name in STIFFNESSES if getattr(self.springs, name) is not None)
        softest = min(self.spring(name, ends).min() for name in given)
        buckling, force = 2 * np.sqrt(softest * self.rigidity), -self.force(self.section)
        return float(buckling / force) if self.ends == "continuous" and force > buckling else 1.0

    @property
    def hoop_factors(self) -> Array:
        """f at the inner side of each bend. A sharp corner, which only stands for one, has 1."""
        radius, radii = self.with_wall(self.bend_thickness).radius, self.line.radii
        smooth = radii > radius
        factors = plastic.intrados_factor.si(
            radius=radius, bend_radius=radii + 2 * radius * ~smooth
        )
        return np.where(smooth, factors, 1.0)

    def with_wall(self, thickness: Numbers) -> LoadedSection:
        """The section with another wall. It has no earth load if it is to stay round."""
        return dataclasses.replace(
            self.section,
            radius=plastic.mean_radius.si(outside_diameter=self.diameter, thickness=thickness),
            thickness=thickness,
            earth_load=self.section.earth_load * self.ovalizes,
        )

    def force(self, section: LoadedSection) -> Numbers:
        """The effective axial force in a section that has not moved."""
        if not self.restrained:
            return section.axial_force
        return restrained_force.si(
            **section.geometry,
            thermal_expansion=self.expansion,
            temperature_change=self.temperature_change,
            pressure=section.pressure,
            axial_force=section.axial_force,
        )

    def spring(self, name: str, stations: Array) -> Array:
        """A field of the springs at some stations."""
        return along(stations, as_profile(getattr(self.springs, name)))

    def movement(self, stations: Array) -> Array:
        """The ground's movement in x, y and z. Past the route's ends it is that of the end."""
        inside = stations.clip(self.line.start, self.line.end)
        return np.stack([along(inside, rows) for rows in self.ground], axis=-1) * [1.0, 1.0, -1.0]

    @property
    def movements(self) -> Array:
        """The ground's movement at the route's ends and wherever it changes its course."""
        breaks = [rows[0] for rows in self.ground]
        return self.movement(np.concatenate([[self.line.start, self.line.end], *breaks]))


def as_profile(value: Any) -> Array:
    """A field that is one value or a profile, as a profile."""
    return np.asarray(value) if np.ndim(value) else np.array([[0.0], [value]])
