"""Vehicles. A length runs in the direction of travel, and a width across it."""

import re
import reprlib
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property, reduce
from itertools import accumulate
from typing import Any

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_list, require_at_most, squeezed
from culvertjoints.inputs.base import (
    Converted,
    Input,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.inputs.railway import COOPER_E80 as COOPER_E80
from culvertjoints.inputs.railway import Railway as Railway
from culvertjoints.units import (
    NumberLike,
    Q,
    Quantity,
    QuantityLike,
    below,
    from_si,
    kinds,
    require,
    to_si,
)
from culvertjoints.units.limits import ANY, NON_NEGATIVE, POSITIVE

#: The most wheels of a vehicle, where an axle counts as two, and its most alternatives.
MAX_WHEELS = 400
MAX_ALTERNATIVES = 20
_USUAL_PATCH_SIZES = ("0.05 m", "15 m")
_USUAL_POSITIONS = (None, "300 m")
#: Each axle's share of the weight that names a truck of the series.
_SERIES = {"H": (0.2, 0.8), "HS": (0.2, 0.8, 0.8)}


class Wheel(Input):
    """A load spread evenly over a rectangle on the ground: a wheel pair, track or outrigger."""

    load: QuantityField = field(
        "Wheel load", "P", kinds.FORCE, NON_NEGATIVE, usual=("0.25 kip", "1000 kip")
    )
    length: QuantityField = field(
        "Length of the wheel's patch",
        "L_0",
        kinds.LENGTH,
        default="10 in",
        usual=_USUAL_PATCH_SIZES,
    )
    width: QuantityField = field(
        "Width of the wheel's patch", "W_0", kinds.LENGTH, default="20 in", usual=_USUAL_PATCH_SIZES
    )
    position: QuantityField = field(
        "Position along the vehicle", "x", kinds.LENGTH, ANY, default="0 m", usual=_USUAL_POSITIONS
    )
    offset: QuantityField = field(
        "Offset from the vehicle's center line",
        "y",
        kinds.LENGTH,
        ANY,
        default="0 m",
        usual=(None, "30 m"),
    )


class Axle(Input):
    """Two equal wheels, ``track`` apart, that share the axle's ``load``.

    With a ``farthest_position`` the axle may stand anywhere from its ``position`` to there.
    """

    load: QuantityField = field(
        "Axle load", "", kinds.FORCE, NON_NEGATIVE, usual=("0.5 kip", "700 kip")
    )
    position: QuantityField = field(
        "Position along the vehicle", "x", kinds.LENGTH, ANY, default="0 m", usual=_USUAL_POSITIONS
    )
    track: QuantityField = field(
        "Distance between the wheels", "s_w", kinds.LENGTH, default="6 ft", usual=("0.5 m", "12 m")
    )
    length: QuantityField = field(
        "Length of each patch", "L_0", kinds.LENGTH, default="10 in", usual=_USUAL_PATCH_SIZES
    )
    width: QuantityField = field(
        "Width of each patch", "W_0", kinds.LENGTH, default="20 in", usual=_USUAL_PATCH_SIZES
    )
    farthest_position: OptionalQuantityField = field(
        "Farthest position along the vehicle",
        "x_max",
        kinds.LENGTH,
        ANY,
        default=None,
        usual=("0.3 m", "300 m"),
    )

    def _validate(self) -> None:
        self._require_at_most("position", "farthest_position")


def _read_alternatives(values: Any, name: str) -> tuple[Any, Any]:
    vehicles = read_list(values, name, Vehicle)
    require_at_most(len(vehicles), MAX_ALTERNATIVES, name, "vehicles")
    for index, vehicle in enumerate(vehicles):
        if vehicle.alternatives:
            raise InputError(f"{name}[{index}]", "has alternatives of its own: list them all here")
    return vehicles, vehicles


class Vehicle(Input):
    """Any set of axles and single wheels, with their unfactored static loads.

    A vehicle has at most 400 wheels and 20 alternatives. A protective slab is not modeled.

    Parameters
    ----------
    lane_load
        It goes with the vehicle and does not spread. The barrel check adds it. The joint and line
        checks, like NCHRP 190, take the wheels only.
    highway
        Only this may be dropped at depth. Left out, this is False for all but the
        standard trucks.
    alternatives : list of Vehicle
        Each check takes the worst of the vehicle and its alternatives.
    multiple_presence
        Give False for a load that cannot meet another, such as a single crane.
    impact
        Give False for a load that does not move.
    standing
        Plastic pipe does not resist such a load with its short-term modulus.
    """

    name: str = field("Vehicle", types=(str,), default="custom")
    axles: Sequence[Axle] = field("Axles", types=(Axle,), many=True, default=())
    wheels: Sequence[Wheel] = field("Wheels", types=(Wheel,), many=True, default=())
    lane_load: OptionalQuantityField = field(
        "Lane load",
        "P_lane",
        kinds.PRESSURE,
        NON_NEGATIVE,
        default=None,
        usual=("5 psf", "1000 psf"),
    )
    highway: Converted[bool | None, bool] = field("Highway traffic", types=(bool,), default=None)
    alternatives: Sequence["Vehicle"] = field(
        "Alternatives", many=True, reader=_read_alternatives, default=()
    )
    multiple_presence: bool = field("Multiple presence applies", types=(bool,), default=True)
    impact: bool = field("Impact applies", types=(bool,), default=True)
    standing: bool = field("Stands for hours", types=(bool,), default=False)

    def _validate(self) -> None:
        if not self.axles and not self.wheels:
            raise InputError("axles", "a vehicle needs axles or wheels; None means no traffic")
        count, name = 2 * len(self.axles) + len(self.wheels), "axles" if self.axles else "wheels"
        require_at_most(count, MAX_WHEELS, name, "wheels in all")
        for index, other in enumerate(self.alternatives):
            for switch in ("multiple_presence", "impact", "standing"):
                if getattr(other, switch) != getattr(self, switch):
                    problem = "must be the same as the vehicle's: check the two loads separately"
                    raise InputError(f"alternatives[{index}].{switch}", problem)
        if self.si.highway is None:
            # Cases and pickles of release 0.1.0 hold the standard trucks without this field.
            standard = self._is_standard()
            self._settle("highway", standard, standard)

    def _is_standard(self) -> bool:
        """Whether the name and the wheels are those of a preset, or of a truck of a series."""
        standard_truck = _HIGHWAY_PRESETS.get(self.name)
        series = re.fullmatch(r"(HS?)(?:-[\d.e+-]+| series)", self.name)
        if series and self.axles and np.all(self.axles[0].si.load > 0):
            standard_truck = self._series(series[1], self.axles[0].load.m_as("kip") / 0.4)
        if (
            standard_truck is None
            or standard_truck.name != self.name
            or len(standard_truck.all_wheels) != len(self.all_wheels)
        ):
            return False
        return all(
            np.allclose(value, getattr(other.si, name))
            for wheel, other in zip(self.all_wheels, standard_truck.all_wheels, strict=True)
            for name, value in vars(wheel.si).items()
        )

    @classmethod
    @public
    def wheel(
        cls, *, load: QuantityLike, length: QuantityLike = "10 in", width: QuantityLike = "20 in"
    ) -> "Vehicle":
        """A single wheel. In a joint check its ``length`` lies along the pipe.

        Parameters
        ----------
        load : force
            The wheel's static load.
        length : length
            The side of its patch in the direction of travel.
        width : length
            The side of its patch across the direction of travel.
        """
        return cls(name="one wheel", wheels=[Wheel(load=load, length=length, width=width)])

    @classmethod
    @public
    def outrigger(cls, load: QuantityLike, length: QuantityLike, width: QuantityLike) -> "Vehicle":
        """One outrigger, which stands for hours and has no impact and no multiple presence.

        Its pad is tried both ways round. A protective slab is not modeled: give only a mat that
        bears evenly on the ground as the pad.

        Parameters
        ----------
        load : force
            The greatest load on the outrigger.
        length : length
            One side of its pad or mat, where that bears on the ground.
        width : length
            The other side.
        """
        pad = Wheel(load=load, length=length, width=width)
        return cls(
            name="outrigger", wheels=[pad], multiple_presence=False, impact=False, standing=True
        )

    @classmethod
    @public
    def tracked(
        cls, weight: QuantityLike, length: QuantityLike, width: QuantityLike, gauge: QuantityLike
    ) -> "Vehicle":
        """A machine that travels evenly on two tracks, with impact but no multiple presence.

        A crane that lifts or an excavator that digs bears unevenly on its tracks. Give that as
        wheels, from the maker's ground pressures.

        Parameters
        ----------
        weight : force
            The whole machine's weight, with what it carries.
        length : length
            The length of a track, where it bears on the ground.
        width : length
            The width of one track.
        gauge : length
            The distance between the centers of the tracks.
        """
        load = from_si(to_si(weight, kinds.FORCE, "weight", POSITIVE) / 2, kinds.FORCE)
        apart = to_si(gauge, kinds.LENGTH, "gauge", POSITIVE)
        overlap = below(apart, to_si(width, kinds.LENGTH, "width", POSITIVE))
        require(~overlap, "gauge", "must be at least a track's width, or the tracks overlap")
        # The fields keep the user's units, so that a sheet is shown in them.
        half_gauge = from_si(apart / 2, kinds.LENGTH).to(Q(gauge).units)
        tracks = [
            Wheel(load=load.to(Q(weight).units), length=length, width=width, offset=offset)
            for offset in (-half_gauge, half_gauge)
        ]
        return cls(name="tracked vehicle", wheels=tracks, multiple_presence=False)

    @classmethod
    @public
    def h_series(cls, tons: NumberLike) -> "Vehicle":
        """The two-axle H truck of that many short tons: 20 gives the H-20 (PPI Figure 7.18).

        Parameters
        ----------
        tons : float or array
            The truck's weight in short tons.
        """
        return cls._series("H", tons)

    @classmethod
    @public
    def hs_series(cls, tons: NumberLike) -> "Vehicle":
        """The H truck with a second heavy axle at its closest: 20 gives the HS-20.

        Parameters
        ----------
        tons : float or array
            The weight on the first two axles, in short tons.
        """
        return cls._series("HS", tons)

    @classmethod
    def _series(cls, series: str, tons: NumberLike) -> "Vehicle":
        weight = to_si(tons, kinds.RATIO, "tons", POSITIVE)
        axles = [
            Axle(load=Q(2 * weight * share, "kip"), position=Q(14 * index, "ft"))
            for index, share in enumerate(_SERIES[series])
        ]
        name = f"{series} series" if weight.ndim else f"{series}-{weight:g}"
        return cls(name=name, axles=axles, highway=True)

    @property
    def gross_weight(self) -> Quantity:
        """The sum of the axles' and wheels' loads, or that of a heavier alternative."""
        weights = (
            sum(part.si.load for part in (*vehicle.axles, *vehicle.wheels))
            for vehicle in (self, *self.alternatives)
        )
        weight: Quantity = from_si(reduce(np.maximum, weights), kinds.FORCE)
        return weight

    @public
    def scaled(self, factor: NumberLike) -> "Vehicle":
        """Return this vehicle with every load multiplied by a factor, or by an array of factors.

        The lane load and the alternatives are scaled too. The name and all else stay as they are.

        Parameters
        ----------
        factor : float or array
            The multiplier, which is zero or more.
        """
        times = to_si(factor, kinds.RATIO, "factor", NON_NEGATIVE)[()]

        def heavier(part: Axle | Wheel) -> Any:
            return replace(part, load=part.load * times)

        return replace(
            self,
            axles=[heavier(axle) for axle in self.axles],
            wheels=[heavier(wheel) for wheel in self.wheels],
            lane_load=None if self.lane_load is None else self.lane_load * times,
            alternatives=[other.scaled(factor) for other in self.alternatives],
        )

    @cached_property
    def all_wheels(self) -> tuple[Wheel, ...]:
        """The two wheels of each axle at its ``position``, then the single wheels."""
        on_axles = (
            Wheel(
                load=from_si(axle.si.load / 2, kinds.FORCE),
                length=axle.length,
                width=axle.width,
                position=axle.position,
                offset=from_si(side * axle.si.track / 2, kinds.LENGTH),
            )
            for axle in self.axles
            for side in (-1, 1)
        )
        return (*on_axles, *self.wheels)


# A class cannot name itself in its own body.
Vehicle.specs["alternatives"] = Vehicle.specs["alternatives"]._replace(types=(Vehicle,))


#: 640 lbf/ft over a lane 10 ft wide (PPI 7.4.3).
DESIGN_LANE_LOAD = "64 psf"
#: One end of the design truck's 32 kip axle, as in NCHRP 190 appendix E.
DESIGN_WHEEL = Vehicle(name="AASHTO design wheel", wheels=[Wheel(load="16 kip")], highway=True)
#: The design truck with its rear axles at their closest (PPI Figure 7.14).
HL93_TRUCK = Vehicle(
    name="HL-93 design truck",
    axles=[
        Axle(load="8 kip", position="0 ft"),
        Axle(load="32 kip", position="14 ft"),
        Axle(load="32 kip", position="28 ft"),
    ],
    lane_load=DESIGN_LANE_LOAD,
    highway=True,
)
#: The design tandem (PPI Figure 7.15).
HL93_TANDEM = Vehicle(
    name="HL-93 design tandem",
    axles=[Axle(load="25 kip", position="0 ft"), Axle(load="25 kip", position="4 ft")],
    lane_load=DESIGN_LANE_LOAD,
    highway=True,
)
#: The worse of the design truck, with its rear axles 14 to 30 ft apart, and the design tandem.
HL93 = Vehicle(
    name="HL-93",
    axles=[*HL93_TRUCK.axles[:2], Axle(load="32 kip", position="28 ft", farthest_position="44 ft")],
    lane_load=DESIGN_LANE_LOAD,
    highway=True,
    alternatives=[HL93_TANDEM],
)
H20_TRUCK = Vehicle.h_series(20)
HS20_TRUCK = Vehicle.hs_series(20)
HS25_TRUCK = Vehicle.hs_series(25)
#: PPI (7.4.3) gives only the 75 psi that NFPA allows under a fire truck's outrigger. The 24 in.
#: square pad is this library's assumption: a larger pad at that pressure loads a pipe more.
FIRE_TRUCK = Vehicle(
    name="fire truck outrigger",
    wheels=[Wheel(load="43.2 kip", length="24 in", width="24 in")],
    highway=False,
    multiple_presence=False,
    impact=False,
    standing=True,
)


def _rating_truck(name: str, kips: Sequence[float], spacings: Sequence[float]) -> Vehicle:
    """Return a highway truck from its axles' loads in kips and their spacings in feet."""
    positions = accumulate(spacings, initial=0)
    axles = [
        Axle(load=f"{load} kip", position=f"{position} ft")
        for load, position in zip(kips, positions, strict=True)
    ]
    return Vehicle(name=name, axles=axles, highway=True)


#: HL-93, then the legal, specialized hauling and emergency vehicles of AASHTO's Manual for Bridge
#: Evaluation. They are second-hand, and the two emergency vehicles rest on one transcription.
RATING_VEHICLES = (
    HL93,
    _rating_truck("Type 3", (16, 17, 17), (15, 4)),
    _rating_truck("Type 3S2", (10, 15.5, 15.5, 15.5, 15.5), (11, 4, 22, 4)),
    _rating_truck("Type 3-3", (12, 12, 12, 16, 14, 14), (15, 4, 15, 16, 4)),
    _rating_truck("SU4", (12, 8, 17, 17), (10, 4, 4)),
    _rating_truck("SU5", (12, 8, 8, 17, 17), (10, 4, 4, 4)),
    _rating_truck("SU6", (11.5, 8, 8, 17, 17, 8), (10, 4, 4, 4, 4)),
    _rating_truck("SU7", (11.5, 8, 8, 17, 17, 8, 8), (10, 4, 4, 4, 4, 4)),
    _rating_truck("EV2", (24, 33.5), (15,)),
    _rating_truck("EV3", (24, 31, 31), (15, 4)),
)

_HIGHWAY_PRESETS = {preset.name: preset for preset in (DESIGN_WHEEL, HL93_TRUCK, HL93_TANDEM, HL93)}
_NAMED: dict[str, Vehicle | Railway] = {
    **dict.fromkeys(("designwheel", "wheel"), DESIGN_WHEEL),
    **{squeezed(vehicle.name): vehicle for vehicle in RATING_VEHICLES},
    **dict.fromkeys(("firetruck", "firetruckoutrigger"), FIRE_TRUCK),
    **dict.fromkeys(("hl93truck", "hl93designtruck", "designtruck"), HL93_TRUCK),
    **dict.fromkeys(("hl93tandem", "hl93designtandem", "designtandem", "tandem"), HL93_TANDEM),
    **dict.fromkeys(("coopere80", "e80"), COOPER_E80),
}
# The year of the specification may follow the tons, as in HS20-44.
_SERIES_NAME = re.compile(r"(hs?)(10|15|20|25|30)(?:44)?(?:truck)?")


def vehicle_named(text: object, field: str = "vehicle") -> Vehicle | Railway:
    """The standard load that a drawing names. An error names the ``field``.

    >>> [vehicle_named(text).name for text in ("HL-93", "hs20-44", "AASHTO H 25", "E-80")]
    ['HL-93', 'HS-20', 'H-25', 'Cooper E-80']
    """
    name = squeezed(text) if isinstance(text, str) else ""
    name = name.removeprefix("aashto").removesuffix("loading").removesuffix("liveload")
    if series := _SERIES_NAME.fullmatch(name):
        return _series_truck(series[1].upper(), int(series[2]))
    if name not in _NAMED:
        raise InputError(
            field,
            "must be a Vehicle, a Railway or a name such as 'HL-93', 'HL-93 truck', "
            "'HL-93 tandem', 'HS-20', 'H-20', 'Type 3S2', 'SU4', 'EV3', 'fire truck', "
            f"'design wheel' or 'E-80'; got {reprlib.repr(text)}",
        )
    return _NAMED[name]


@cache
def _series_truck(series: str, tons: int) -> Vehicle:
    presets = {preset.name: preset for preset in (H20_TRUCK, HS20_TRUCK, HS25_TRUCK)}
    return presets.get(f"{series}-{tons}") or Vehicle._series(series, tons)
