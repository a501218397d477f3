"""Kinds of quantity: the SI unit that each is computed in, and the units that it is shown in."""

from typing import Literal, NamedTuple

System = Literal["SI", "US"]


class Kind(NamedTuple):
    """A kind of quantity. Two kinds may share a dimension and still be shown differently.

    A ``plain`` kind may be given as a bare number, and comes back as one.
    """

    name: str
    si: str
    metric: str
    us: str
    plain: bool = False

    def shown_in(self, system: System) -> str:
        """Return the unit that a sheet or a plot uses for this kind."""
        return self.us if system == "US" else self.metric

    def in_words(self) -> str:
        """Return the dimension with its usual units, such as "length (m or ft)"."""
        units = " or ".join(dict.fromkeys((self.metric, self.us)))
        return self.name if self.plain else f"{self.name} ({units})"

    def __repr__(self) -> str:
        return self.name


RATIO = Kind("number", "", "", "", plain=True)
FRACTION = Kind("fraction", "", "%", "%", plain=True)
PERCENTAGE = Kind("percentage", "%", "%", "%", plain=True)
YEARS = Kind("number of years", "year", "years", "years", plain=True)
ANGLE = Kind("angle", "rad", "deg", "deg")

LENGTH = Kind("length", "m", "m", "ft")
SIZE = Kind("length", "m", "mm", "in")
AREA = Kind("area", "m²", "mm²", "in²")
WALL_AREA = Kind("area per length", "m", "mm²/mm", "in²/in")
WALL_INERTIA = Kind("second moment of area per length", "m³", "mm⁴/mm", "in⁴/in")
WAVENUMBER = Kind("inverse length", "1/m", "1/m", "1/ft")
CURVATURE = Kind("curvature", "1/m", "1/m", "1/ft")

FORCE = Kind("force", "N", "kN", "lbf")
VEHICLE_WEIGHT = Kind("force", "N", "kN", "kip")
LINE_LOAD = Kind("force per length", "N/m", "kN/m", "lbf/ft")
WALL_FORCE = Kind("force per length", "N/m", "N/mm", "lbf/in")
MOMENT = Kind("moment", "N·m", "kN·m", "lbf·ft")
WALL_MOMENT = Kind("moment per length", "N", "N·mm/mm", "lbf·in/in")
PRESSURE = Kind("pressure", "Pa", "kPa", "psf")
SOIL_MODULUS = Kind("modulus", "Pa", "kPa", "psi")
STRESS = Kind("stress or modulus", "Pa", "MPa", "psi")
PIPE_PRESSURE = Kind("pressure", "Pa", "MPa", "psi")
D_LOAD = Kind("D-load", "Pa", "N/m/mm", "lbf/ft/ft")
UNIT_WEIGHT = Kind("unit weight", "N/m³", "kN/m³", "pcf")

SOIL_STIFFNESS = Kind("pressure per displacement", "N/m³", "MN/m³", "kcf")
SPRING_STIFFNESS = Kind("force per length per displacement", "N/m²", "kN/m²", "lbf/ft²")
SHEAR_STIFFNESS = Kind("force per displacement", "N/m", "kN/mm", "lbf/in")
ROTATIONAL_STIFFNESS = Kind("moment per angle", "N·m/rad", "kN·m/rad", "lbf·ft/rad")
FLEXURAL_RIGIDITY = Kind("flexural rigidity", "N·m²", "kN·m²", "lbf·ft²")
FLEXIBILITY = Kind("displacement per force", "m/N", "mm/N", "in/lbf")

TEMPERATURE_CHANGE = Kind("temperature change", "K", "K", "°F")
THERMAL_EXPANSION = Kind("strain per degree", "1/K", "1/K", "1/°F")
