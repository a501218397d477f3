"""Annotations for the equations of steel pipe."""

from typing import Annotated, Any

from culvertjoints.inputs.steel import ARC, BEND_ANGLE
from culvertjoints.units import Range, kinds
from culvertjoints.units.limits import ANY, NON_NEGATIVE, POSITIVE

PipePressure = Annotated[Any, kinds.PIPE_PRESSURE, ANY]
PressureRange = Annotated[Any, kinds.PIPE_PRESSURE, NON_NEGATIVE]
TemperatureRange = Annotated[Any, kinds.TEMPERATURE_CHANGE, NON_NEGATIVE]
Expansion = Annotated[Any, kinds.THERMAL_EXPANSION, POSITIVE]
EarthLoad = Annotated[Any, kinds.LINE_LOAD, NON_NEGATIVE]
Arc = Annotated[Any, kinds.ANGLE, ARC]
BendAngle = Annotated[Any, kinds.ANGLE, BEND_ANGLE]
RelativeRotation = Annotated[Any, kinds.RATIO, Range("greater than −1", -1.0, low_allowed=False)]
Twist = Annotated[Any, kinds.CURVATURE, ANY]

ForceCapacity = Annotated[Any, kinds.FORCE, POSITIVE]
MomentCapacity = Annotated[Any, kinds.MOMENT, POSITIVE]
RemainingMoment = Annotated[Any, kinds.MOMENT, NON_NEGATIVE]
WallForceCapacity = Annotated[Any, kinds.WALL_FORCE, POSITIVE]
WallMomentCapacity = Annotated[Any, kinds.WALL_MOMENT, POSITIVE]
