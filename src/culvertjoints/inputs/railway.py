"""The load of a railway. The ``vehicle`` module imports it too, as stored pickles look there."""

from collections.abc import Iterator

from culvertjoints.errors import InputError
from culvertjoints.inputs.base import Input, ProfileField, field
from culvertjoints.inputs.plausibility import InputWarning
from culvertjoints.units import kinds
from culvertjoints.units.limits import NON_NEGATIVE


class Railway(Input):
    """A railway's load, as pairs of cover below the ties and pressure on the pipe.

    The pressures include impact. They are linear between the pairs and zero beyond the last; a
    cover less than the first is refused.
    """

    name: str = field("Railway load", types=(str,), default="custom")
    pressures: ProfileField = field(
        "Pressure", "", kinds.PRESSURE, NON_NEGATIVE, profile=True, usual=("200 psf", "20000 psf")
    )

    def _validate(self) -> None:
        if not self.pressures:
            raise InputError("pressures", "needs at least two points")

    def _related_warnings(self) -> Iterator[InputWarning]:
        if self.si.pressures[0, -1] > 100:
            yield "pressures of Railway reach deeper than 100 m: check the covers' unit.", True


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
