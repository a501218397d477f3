"""Annotations that give an equation's arguments and result their kind and allowed range.

To a type checker each is ``Any``: the same function takes text and quantities when called, and
plain SI numbers through ``.si``. Change a range with ``Annotated[Force, POSITIVE]``.
"""

from typing import Annotated, Any, TypeAlias

from culvertjoints.units import kinds
from culvertjoints.units.limits import (
    ANY,
    NON_NEGATIVE,
    POSITIVE,
    POSITIVE_OR_INFINITE,
    ZERO_TO_ONE,
)

#: Plain SI numbers that broadcast: a float or an array.
Numbers: TypeAlias = Any

Ratio = Annotated[Any, kinds.RATIO, POSITIVE]
Factor = Annotated[Any, kinds.RATIO, NON_NEGATIVE]
SignedRatio = Annotated[Any, kinds.RATIO, ANY]
StiffnessRatio = Annotated[Any, kinds.RATIO, POSITIVE_OR_INFINITE]
Share = Annotated[Any, kinds.RATIO, ZERO_TO_ONE]
Fraction = Annotated[Any, kinds.FRACTION, NON_NEGATIVE]
Strain = Annotated[Any, kinds.FRACTION, ANY]
Angle = Annotated[Any, kinds.ANGLE, ANY]

Length = Annotated[Any, kinds.LENGTH, POSITIVE]
Depth = Annotated[Any, kinds.LENGTH, NON_NEGATIVE]
Position = Annotated[Any, kinds.LENGTH, ANY]
Size = Annotated[Any, kinds.SIZE, POSITIVE]
Displacement = Annotated[Any, kinds.SIZE, ANY]
Area = Annotated[Any, kinds.AREA, POSITIVE]
WallArea = Annotated[Any, kinds.WALL_AREA, POSITIVE]
WallInertia = Annotated[Any, kinds.WALL_INERTIA, POSITIVE]
Wavenumber = Annotated[Any, kinds.WAVENUMBER, POSITIVE]
Curvature = Annotated[Any, kinds.CURVATURE, ANY]

Force = Annotated[Any, kinds.FORCE, ANY]
LineLoad = Annotated[Any, kinds.LINE_LOAD, ANY]
WallForce = Annotated[Any, kinds.WALL_FORCE, ANY]
Moment = Annotated[Any, kinds.MOMENT, ANY]
WallMoment = Annotated[Any, kinds.WALL_MOMENT, ANY]
Pressure = Annotated[Any, kinds.PRESSURE, ANY]
Stress = Annotated[Any, kinds.STRESS, ANY]
Modulus = Annotated[Any, kinds.STRESS, POSITIVE]
Strength = Annotated[Any, kinds.STRESS, POSITIVE]
SoilModulus = Annotated[Any, kinds.SOIL_MODULUS, POSITIVE]
UnitWeight = Annotated[Any, kinds.UNIT_WEIGHT, POSITIVE]

SoilStiffness = Annotated[Any, kinds.SOIL_STIFFNESS, POSITIVE]
ShearStiffness = Annotated[Any, kinds.SHEAR_STIFFNESS, POSITIVE]
RotationalStiffness = Annotated[Any, kinds.ROTATIONAL_STIFFNESS, NON_NEGATIVE]
FlexuralRigidity = Annotated[Any, kinds.FLEXURAL_RIGIDITY, POSITIVE]
