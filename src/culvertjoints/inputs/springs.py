"""The soil around a steel pipeline: its properties, and the springs that stand for it."""

import math
from typing import Any, TypeAlias

from culvertjoints.errors import InputError
from culvertjoints.inputs.base import (
    Converted,
    Input,
    OptionalQuantityField,
    ProfileLike,
    QuantityField,
    field,
    require_scalars,
)
from culvertjoints.inputs.plausibility import Usual
from culvertjoints.units import QuantityLike, Range, kinds, require
from culvertjoints.units.limits import NON_NEGATIVE

_Varying: TypeAlias = Converted[QuantityLike | ProfileLike, Any]
_Optional: TypeAlias = Converted[QuantityLike | ProfileLike | None, Any]

FRICTION_ANGLE = Range("from 0 to 45 degrees", 0.0, math.radians(45))
COVERS: Usual = ("0.2 m", "30 m")
_STIFFNESS: Usual = ("20 kN/m^2", "500 MN/m^2")
_CAPACITY: Usual = ("2 kN/m", "20 MN/m")


class SoilSprings(Input):
    """Elastic-perfectly plastic springs, per length of pipe.

    ``bearing_capacity`` limits the soil's push from below, and ``uplift_capacity`` its push from
    above. Both count from the state at rest, so the uplift capacity includes the weight of
    the pipe and its cover. ``stiffness`` serves both, unless ``uplift_stiffness`` is given.
    The lateral spring is level and across the pipe. ``friction`` acts along it, and is fully
    mobilized once the pipe has moved by ``slip``.

    The other fields say what the springs were derived for. The pipe may not rise out of its
    ``cover``, carries the greatest ``earth_load`` unless its own loads give one, and must have that
    ``outside_diameter``. Where the bearing capacity is less than the weight of the pipe, its
    contents and its cover, the pipe spans under the rest of that weight. If ``submerged``, the
    water stands at the surface.

    Each spring, the cover and the earth load is one value, or a list of (position, value) that is
    linear between its points and level beyond them.
    """

    stiffness: _Varying = field(
        "Spring stiffness", "k", kinds.SPRING_STIFFNESS, profile=True, usual=_STIFFNESS
    )
    bearing_capacity: _Varying = field(
        "Bearing capacity", "Q_b", kinds.LINE_LOAD, profile=True, usual=_CAPACITY
    )
    uplift_capacity: _Varying = field(
        "Uplift capacity",
        "Q_u",
        kinds.LINE_LOAD,
        NON_NEGATIVE,
        profile=True,
        usual=("0.5 kN/m", "2 MN/m"),
    )
    uplift_stiffness: _Optional = field(
        "Uplift stiffness",
        "k_u",
        kinds.SPRING_STIFFNESS,
        default=None,
        profile=True,
        usual=("5 kN/m^2", "500 MN/m^2"),
    )
    lateral_stiffness: _Optional = field(
        "Lateral stiffness",
        "k_h",
        kinds.SPRING_STIFFNESS,
        default=None,
        profile=True,
        usual=_STIFFNESS,
    )
    lateral_capacity: _Optional = field(
        "Lateral capacity",
        "P_u",
        kinds.LINE_LOAD,
        default=None,
        profile=True,
        usual=("1 kN/m", "5 MN/m"),
    )
    friction: _Optional = field(
        "Friction",
        "T_u",
        kinds.LINE_LOAD,
        NON_NEGATIVE,
        default=None,
        profile=True,
        usual=("0.3 kN/m", "1 MN/m"),
    )
    slip: _Optional = field(
        "Slip that mobilizes the friction",
        "Δ_t",
        kinds.SIZE,
        default=None,
        profile=True,
        usual=("0.5 mm", "50 mm"),
    )

    cover: _Optional = field(
        "Cover over the top", "H_c", kinds.LENGTH, default=None, profile=True, usual=COVERS
    )
    earth_load: _Optional = field(
        "Weight of that cover",
        "Q_p",
        kinds.LINE_LOAD,
        default=None,
        profile=True,
        usual=("0.1 kN/m", "2 MN/m"),
    )
    outside_diameter: OptionalQuantityField = field(
        "Diameter that the springs are for", "", kinds.SIZE, default=None, usual=("20 mm", "4 m")
    )
    contents_unit_weight: OptionalQuantityField = field(
        "Unit weight of the contents",
        "γ_c",
        kinds.UNIT_WEIGHT,
        NON_NEGATIVE,
        default=None,
        usual=("0.02 kN/m^3", "20 kN/m^3"),
    )
    submerged: bool = field("Under water", types=(bool,), default=False)

    def _validate(self) -> None:
        require_scalars("the result is a whole pipeline", springs=self)
        for pair in (("lateral_stiffness", "lateral_capacity"), ("friction", "slip")):
            for name, other in (pair, pair[::-1]):
                if getattr(self.si, name) is None and getattr(self.si, other) is not None:
                    raise InputError(name, f"must be given together with {other}")


class Soil(Input):
    """The soil around a pipeline: a sand with a ``friction_angle``, a clay with a ``cohesion``
    (its undrained strength), or one with both. ``unit_weight`` is the total one."""

    unit_weight: QuantityField = field(
        "Unit weight of the soil", "γ", kinds.UNIT_WEIGHT, usual=("8 kN/m^3", "25 kN/m^3")
    )
    friction_angle: QuantityField = field(
        "Friction angle", "φ", kinds.ANGLE, FRICTION_ANGLE, default="0 deg", usual=("10 deg", None)
    )
    cohesion: QuantityField = field(
        "Cohesion", "c", kinds.PRESSURE, NON_NEGATIVE, default="0 kPa", usual=("1 kPa", "400 kPa")
    )

    def _validate(self) -> None:
        strong = (self.si.friction_angle > 0) | (self.si.cohesion > 0)
        require(strong, "friction_angle", "or cohesion must be greater than zero")
