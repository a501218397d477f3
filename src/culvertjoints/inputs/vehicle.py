"""Vehicles. A length runs in the direction of travel, and a width across it."""

from collections.abc import Sequence
from functools import cached_property

from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input, QuantityField, field
from culvertjoints.units import QuantityLike, from_si, kinds
from culvertjoints.units.limits import ANY, NON_NEGATIVE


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
    """Any set of axles and single wheels, with their unfactored static loads."""

    name: str = field("Vehicle", types=(str,), default="custom")
    axles: Sequence[Axle] = field("Axles", types=(Axle,), many=True, default=())
    wheels: Sequence[Wheel] = field("Wheels", types=(Wheel,), many=True, default=())

    def _validate(self) -> None:
        if not self.axles and not self.wheels:
            raise InputError("axles", "a vehicle needs axles or wheels; None means no traffic")

    @classmethod
    def wheel(
        cls, *, load: QuantityLike, length: QuantityLike = "10 in", width: QuantityLike = "20 in"
    ) -> "Vehicle":
        """One wheel. In a joint check its ``length`` lies along the pipe."""
        return cls(name="one wheel", wheels=[Wheel(load=load, length=length, width=width)])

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
)
#: The design tandem (PPI Figure 7.15).
HL93_TANDEM = Vehicle(
    name="HL-93 design tandem",
    axles=[Axle(load="25 kip", position="0 ft"), Axle(load="25 kip", position="4 ft")],
)
