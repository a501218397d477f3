"""A whole line of pipes. Positions run from its start, and every value is a single one."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, Literal

import numpy as np

from culvertjoints import lazy
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.base import (
    Converted,
    Input,
    NumberField,
    OptionalQuantityField,
    ProfileField,
    QuantityField,
    field,
    require_scalars,
)
from culvertjoints.inputs.burial import COVERS, Burial
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.plausibility import InputWarning
from culvertjoints.units import Range, exceeds, kinds
from culvertjoints.units.limits import ANY, NON_NEGATIVE

# The catalog builds on the inputs, so it loads only when a line names its pipe.
designations = lazy.module("culvertjoints.catalog.designation")

Ends = Literal["free", "fixed"]
MAX_SEGMENTS = 100_000
_POSITIONS = (None, "1000 km")
_MOVEMENTS = ("1 mm", "3 m")
_CUT_LENGTHS = ("0.1 m", "30 m")


class Stretch(Input):
    """A length of a line."""

    start: QuantityField = field("Start", "", kinds.LENGTH, ANY, usual=_POSITIONS)
    end: QuantityField = field("End", "", kinds.LENGTH, ANY, usual=_POSITIONS)

    def _validate(self) -> None:
        self._require_less("start", "end")


class Bedding(Stretch):
    """A length of bedding with its own stiffness: a soft spot, a hard spot, or at zero a void."""

    soil_stiffness: QuantityField = field(
        "Soil stiffness",
        "",
        kinds.SOIL_STIFFNESS,
        NON_NEGATIVE,
        usual=("0.1 MN/m^3", "2000 MN/m^3"),
    )

    def _related_warnings(self) -> Iterator[InputWarning]:
        if (short := self.si.end - self.si.start < 0.05).any():
            yield "A Bedding is under 50 mm long: check the units of its start and end.", short


class PatchLoad(Stretch):
    """A uniform load per length of pipe, positive downward."""

    intensity: QuantityField = field(
        "Intensity", "", kinds.LINE_LOAD, ANY, usual=("0.5 kN/m", "10 MN/m")
    )


def _read_pipe(value: Any, name: str) -> tuple[Any, Any]:
    pipe = designations.read_pipe(value)
    expect(pipe, name, Pipe)
    return pipe, pipe


class Line(Input):
    """``segments`` equal pipes and the joints between them.

    ``cover_profile`` replaces the burial's cover, ``settlement`` moves the ground beneath the
    springs down, and ``spreading`` moves it along the pipe, positive toward the line's end. Each
    is a list of (position, value), linear between its points and level beyond them.
    With ``lift_off`` the springs cannot pull. Fixed ``ends`` neither turn nor
    settle. ``first_length`` and ``last_length`` are for end pipes that are cut to fit.
    """

    pipe: Converted[Pipe | str, Pipe] = field("Pipe", types=(Pipe,), reader=_read_pipe)
    joint: Joint = field("Joint", types=(Joint,))
    burial: Burial = field("Burial", types=(Burial,))
    segments: NumberField = field(
        "Number of pipes",
        "",
        kinds.RATIO,
        Range(f"a whole number from 1 to {MAX_SEGMENTS:,}", 1, MAX_SEGMENTS, whole=True),
    )
    cover_profile: ProfileField = field(
        "Cover", "h", kinds.LENGTH, NON_NEGATIVE, profile=True, default=(), usual=COVERS
    )
    settlement: ProfileField = field(
        "Settlement", "", kinds.SIZE, ANY, profile=True, default=(), usual=_MOVEMENTS
    )
    spreading: ProfileField = field(
        "Spreading", "", kinds.SIZE, ANY, profile=True, default=(), usual=_MOVEMENTS
    )
    bedding: Sequence[Bedding] = field("Bedding", types=(Bedding,), many=True, default=())
    lift_off: bool = field("Lift-off", types=(bool,), default=False)
    ends: Ends = field("Ends of the line", options=Ends, default="free")
    first_length: OptionalQuantityField = field(
        "Length of the first pipe", "", kinds.LENGTH, default=None, usual=_CUT_LENGTHS
    )
    last_length: OptionalQuantityField = field(
        "Length of the last pipe", "", kinds.LENGTH, default=None, usual=_CUT_LENGTHS
    )

    def _validate(self) -> None:
        require_scalars("the result is a whole line", line=self)
        self.pipe.need("length", "to place the joints along a line")
        if self.segments == 1 and self.first_length is not None and self.last_length is not None:
            raise InputError("last_length", "a line of one pipe takes first_length alone")
        zones = sorted(enumerate(self.bedding), key=lambda zone: zone[1].si.start)
        for (one, before), (other, after) in pairwise(zones):
            if exceeds(before.si.end, after.si.start):
                raise InputError(f"bedding[{other}]", f"overlaps bedding[{one}]")

    def _related_warnings(self) -> Iterator[InputWarning]:
        far = 50 * self.si.segments * self.pipe.si.length
        for name in ("cover_profile", "settlement", "spreading"):
            if (np.abs(getattr(self.si, name)[0]) > far).any():
                yield f"{name} of Line runs far past its end: check the positions' unit.", True
