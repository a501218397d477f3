"""Vehicles. A length runs in the direction of travel, and a width across it."""

from collections.abc import Sequence
from functools import cached_property

from culvertjoints.errors import InputError
from culvertjoints.inputs.base import (
    Input,
    OptionalQuantityField,
    ProfileField,
    QuantityField,
    field,
)
from culvertjoints.units import NumberLike, Q, QuantityLike, from_si, kinds, to_si
from culvertjoints.units.limits import ANY, NON_NEGATIVE, POSITIVE


class Wheel(Input):
    """A load spread evenly over a rectangle on the ground: a wheel pair, track or outrigger."""

    load: QuantityField = field("Wheel load", "P", kinds.FORCE, NON_NEGATIVE)
    length: QuantityField = field(
        "Length of the wheel's patch", "L_0", kinds.LENGTH, default="10 in"
    )
    width: QuantityField = field("Width of the wheel's patch", "W_0", kinds.LENGTH, default="20 in")
    position: QuantityField = field(
        "Position along the vehicle", "x", kinds.LENGTH, ANY, default="0 m"
    )
    offset: QuantityField = field(
        "Offset from the vehicle's center line", "y", kinds.LENGTH, ANY, default="0 m"
    )


class Axle(Input):
    """Two equal wheels, ``track`` apart, that share the axle's ``load``."""

    load: QuantityField = field("Axle load", "", kinds.FORCE, NON_NEGATIVE)
    position: QuantityField = field(
        "Position along the vehicle", "x", kinds.LENGTH, ANY, default="0 m"
    )
    track: QuantityField = field("Distance between the wheels", "s_w", kinds.LENGTH, default="6 ft")
    length: QuantityField = field("Length of each patch", "L_0", kinds.LENGTH, default="10 in")
    width: QuantityField = field("Width of each patch", "W_0", kinds.LENGTH, default="20 in")


class Vehicle(Input):
    """Any set of axles and single wheels, with their unfactored static loads.

    ``lane_load`` is a pressure that goes with the vehicle and does not spread. The barrel check
    adds it; the joint and line checks, like NCHRP 190, take wheels only.
    """

    name: str = field("Vehicle", types=(str,), default="custom")
    axles: Sequence[Axle] = field("Axles", types=(Axle,), many=True, default=())
    wheels: Sequence[Wheel] = field("Wheels", types=(Wheel,), many=True, default=())
    lane_load: OptionalQuantityField = field(
        "Lane load", "P_lane", kinds.PRESSURE, NON_NEGATIVE, default=None
    )

    def _validate(self) -> None:
        if not self.axles and not self.wheels:
            raise InputError("axles", "a vehicle needs axles or wheels; None means no traffic")

    @classmethod
    def wheel(
        cls, *, load: QuantityLike, length: QuantityLike = "10 in", width: QuantityLike = "20 in"
    ) -> "Vehicle":
        """One wheel. In a joint check its ``length`` lies along the pipe."""
        return cls(name="one wheel", wheels=[Wheel(load=load, length=length, width=width)])

    @classmethod
    def h_series(cls, tons: NumberLike) -> "Vehicle":
        """The two-axle H truck of that many short tons: 20 gives the H-20 (PPI Figure 7.18)."""
        return cls._series("H", tons, (0.2, 0.8))

    @classmethod
    def hs_series(cls, tons: NumberLike) -> "Vehicle":
        """The H truck with a second heavy axle at its closest: 20 gives the HS-20."""
        return cls._series("HS", tons, (0.2, 0.8, 0.8))

    @classmethod
    def _series(cls, series: str, tons: NumberLike, shares: Sequence[float]) -> "Vehicle":
        weight = to_si(tons, kinds.RATIO, "tons", POSITIVE)
        axles = [
            Axle(load=Q(2 * weight * share, "kip"), position=Q(14 * index, "ft"))
            for index, share in enumerate(shares)
        ]
        return cls(name=f"{series} series" if weight.ndim else f"{series}-{weight:g}", axles=axles)

    @cached_property
    def all_wheels(self) -> tuple[Wheel, ...]:
        """The two wheels of each axle, then the single wheels."""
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


class Railway(Input):
    """A railway's load, as pairs of cover below the ties and pressure on the pipe.

    The pressures include impact. They are linear between the pairs and nil beyond the last; a
    cover less than the first is refused.
    """

    name: str = field("Railway load", types=(str,), default="custom")
    pressures: ProfileField = field("Pressure", "", kinds.PRESSURE, NON_NEGATIVE, profile=True)

    def _validate(self) -> None:
        if not self.pressures:
            raise InputError("pressures", "needs at least two points")


#: 640 lbf/ft over a lane 10 ft wide (PPI 7.4.3).
DESIGN_LANE_LOAD = "64 psf"
#: One end of the design truck's 32 kip axle, as in NCHRP 190 appendix E.
DESIGN_WHEEL = Vehicle(name="AASHTO design wheel", wheels=[Wheel(load="16 kip")])
#: The design truck with its rear axles at their closest (PPI Figure 7.14).
HL93_TRUCK = Vehicle(
    name="HL-93 design truck",
    axles=[
        Axle(load="8 kip", position="0 ft"),
        Axle(load="32 kip", position="14 ft"),
        Axle(load="32 kip", position="28 ft"),
    ],
    lane_load=DESIGN_LANE_LOAD,
)
#: The design tandem (PPI Figure 7.15).
HL93_TANDEM = Vehicle(
    name="HL-93 design tandem",
    axles=[Axle(load="25 kip", position="0 ft"), Axle(load="25 kip", position="4 ft")],
    lane_load=DESIGN_LANE_LOAD,
)
H20_TRUCK = Vehicle.h_series(20)
HS20_TRUCK = Vehicle.hs_series(20)
HS25_TRUCK = Vehicle.hs_series(25)
#: The psf column of PPI Table 7.13, whose psi column misprints the last row.
COOPER_E80 = Railway(
    name="Cooper E-80",
    pressures=[
        ("2 ft", "3800 psf"),
        ("5 ft", "2400 psf"),
        ("8 ft", "1600 psf"),
        ("10 ft", "1100 psf"),
        ("12 ft", "800 psf"),
        ("15 ft", "600 psf"),
        ("20 ft", "300 psf"),
        ("25 ft", "100 psf"),
    ],
)
