"""Culvert pipes."""

from typing import TypeAlias

from culvertjoints.errors import InputError
from culvertjoints.inputs.base import (
    Input,
    NumberField,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.inputs.materials import MATERIALS, Material
from culvertjoints.inputs.wall import WallProfile
from culvertjoints.units import below, exceeds, kinds, require
from culvertjoints.units.limits import UP_TO_ONE

CORRUGATIONS = ("1-1/2 x 1/4", "2 x 1/2", "2-2/3 x 1/2", "3 x 1", "5 x 1", "6 x 2")
PIPE_CLASSES = ("I", "II", "III", "IV", "V")


class Corrugation(Input):
    """An arc-and-tangent corrugation that is not one of the named ones."""

    pitch: QuantityField = field("Pitch of the corrugation", "Z", kinds.SIZE)
    depth: QuantityField = field("Depth of the corrugation", "d_c", kinds.SIZE)
    inside_radius: QuantityField = field("Inside radius of the corrugation", "R_i", kinds.SIZE)


class RigidPipe(Input):
    """Concrete or other pipe whose segments move almost as rigid links.

    ``length`` runs from joint center to joint center. The default ``modulus`` is that of the
    concrete test pipe (NCHRP 190 Table J.1); ``flexural_rigidity`` replaces what it gives.
    The barrel's strength, if known, is one of ``pipe_class``, ``d_load`` and ``bearing_strength``.
    """

    inside_diameter: QuantityField = field("Inside diameter", "D_i", kinds.SIZE)
    outside_diameter: QuantityField = field("Outside diameter", "D_o", kinds.SIZE)
    length: QuantityField = field("Pipe length, joint to joint", "L", kinds.LENGTH)
    modulus: QuantityField = field("Modulus of the pipe", "E", kinds.STRESS, default="4300 ksi")
    flexural_rigidity: OptionalQuantityField = field(
        "Flexural rigidity along the axis", "EI", kinds.FLEXURAL_RIGIDITY, default=None
    )
    pipe_class: str | None = field("Class of the pipe", options=PIPE_CLASSES, default=None)
    d_load: OptionalQuantityField = field("D-load of the pipe", "D_n", kinds.D_LOAD, default=None)
    bearing_strength: OptionalQuantityField = field(
        "Three-edge bearing strength of the pipe", "T_n", kinds.LINE_LOAD, default=None
    )

    def _validate(self) -> None:
        self._require_less("inside_diameter", "outside_diameter")
        _require_at_most_one(self, "pipe_class", "d_load", "bearing_strength")


class CorrugatedMetalPipe(Input):
    """Corrugated metal pipe, given by ``corrugation`` with ``thickness``, or by
    ``outside_diameter`` with ``flexural_rigidity``. Either of the last two may also replace what
    the corrugation gives. The default ``modulus`` is steel's. ``wall_inertia`` replaces what the
    corrugation gives in the barrel check.
    """

    inside_diameter: QuantityField = field("Inside diameter", "D_i", kinds.SIZE)
    corrugation: str | Corrugation | None = field(
        "Corrugation, in inches",
        options=CORRUGATIONS,
        types=(Corrugation,),
        default=None,
    )
    thickness: OptionalQuantityField = field(
        "Thickness of the sheet", "t", kinds.SIZE, default=None
    )
    outside_diameter: OptionalQuantityField = field(
        "Outside diameter", "D_o", kinds.SIZE, default=None
    )
    contact_diameter: OptionalQuantityField = field(
        "Diameter in contact with soil", "OD", kinds.SIZE, default=None
    )
    flexural_rigidity: OptionalQuantityField = field(
        "Flexural rigidity along the axis", "EI", kinds.FLEXURAL_RIGIDITY, default=None
    )
    length: OptionalQuantityField = field(
        "Pipe length, joint to joint", "L", kinds.LENGTH, default=None
    )
    modulus: QuantityField = field("Modulus of the pipe", "E", kinds.STRESS, default="29000 ksi")
    wall_inertia: OptionalQuantityField = field(
        "Second moment of the wall's area", "I", kinds.WALL_INERTIA, default=None
    )

    def _validate(self) -> None:
        if self.corrugation is not None:
            self.need("thickness", "to go with corrugation")
        elif self.thickness is not None:
            self.need("corrugation", "to go with thickness")
        else:
            for name in ("outside_diameter", "flexural_rigidity"):
                if getattr(self, name) is None:
                    raise InputError(
                        name,
                        "give corrugation with thickness, "
                        "or outside_diameter with flexural_rigidity",
                    )
        self._require_less("inside_diameter", "outside_diameter")
        _require_in_wall(self, "contact_diameter")


class ThermoplasticPipe(Input):
    """Profile-wall or plain thermoplastic pipe.

    ``contact_diameter`` defaults to the mean of the inside and outside diameters, as for a
    corrugated exterior; for a smooth one give the outside diameter. ``weight`` stands in for
    ``flexural_rigidity`` in double-wall HDPE pipe.

    The barrel check needs ``wall_area``, ``wall_inertia`` and the area left after local buckling:
    ``effective_area`` itself, the wall's ``profile``, or the ``stub_capacity`` of a stub
    compression test, whose ``time_factor`` is published for 50 and 75 years only.
    """

    material: str | Material = field("Material", options=MATERIALS, types=(Material,))
    inside_diameter: QuantityField = field("Inside diameter", "D_i", kinds.SIZE)
    outside_diameter: QuantityField = field("Outside diameter", "D_o", kinds.SIZE)
    length: OptionalQuantityField = field(
        "Pipe length, joint to joint", "L", kinds.LENGTH, default=None
    )
    flexural_rigidity: OptionalQuantityField = field(
        "Flexural rigidity along the axis", "EI", kinds.FLEXURAL_RIGIDITY, default=None
    )
    weight: OptionalQuantityField = field(
        "Weight of the pipe", "w_p", kinds.LINE_LOAD, default=None
    )
    contact_diameter: OptionalQuantityField = field(
        "Diameter in contact with soil", "OD", kinds.SIZE, default=None
    )
    centroid_diameter: OptionalQuantityField = field(
        "Diameter to the wall's centroid", "D", kinds.SIZE, default=None
    )
    wall_area: OptionalQuantityField = field(
        "Gross wall area", "A_g", kinds.WALL_AREA, default=None
    )
    wall_inertia: OptionalQuantityField = field(
        "Second moment of the wall's area", "I", kinds.WALL_INERTIA, default=None
    )
    effective_area: OptionalQuantityField = field(
        "Effective wall area", "A_eff", kinds.WALL_AREA, default=None
    )
    design_life: NumberField = field("Design life", "", kinds.YEARS, default=75)
    profile: WallProfile | None = field("Wall profile", types=(WallProfile,), default=None)
    stub_capacity: OptionalQuantityField = field(
        "Stub compression capacity", "P_st", kinds.WALL_FORCE, default=None
    )
    time_factor: OptionalNumberField = field(
        "Time factor of the stub test", "K_t", kinds.RATIO, UP_TO_ONE, default=None
    )

    def _validate(self) -> None:
        self._require_less("inside_diameter", "outside_diameter")
        _require_in_wall(self, "contact_diameter")
        _require_in_wall(self, "centroid_diameter")
        _require_at_most_one(self, "effective_area", "profile", "stub_capacity")
        if self.time_factor is not None:
            self.need("stub_capacity", "to go with time_factor")
        self._require_at_most("effective_area", "wall_area")


def _require_at_most_one(pipe: Input, *names: str) -> None:
    given = [name for name in names if getattr(pipe, name) is not None]
    if len(given) > 1:
        raise InputError(given[1], f"give only one of {', '.join(names)}; got {given[0]} too")


def _require_in_wall(pipe: CorrugatedMetalPipe | ThermoplasticPipe, name: str) -> None:
    diameter, outside = getattr(pipe.si, name), pipe.si.outside_diameter
    if diameter is not None:
        inside_wall = ~below(diameter, pipe.si.inside_diameter)
        if outside is not None:
            inside_wall = inside_wall & ~exceeds(diameter, outside)
        problem = "must lie between inside_diameter and outside_diameter"
        require(inside_wall, name, problem, **{name: getattr(pipe, name)})


Pipe: TypeAlias = RigidPipe | CorrugatedMetalPipe | ThermoplasticPipe
PIPES = (RigidPipe, CorrugatedMetalPipe, ThermoplasticPipe)
