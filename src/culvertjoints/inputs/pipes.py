"""Culvert pipes."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.errors import InputError
from culvertjoints.inputs import gauges, spellings
from culvertjoints.inputs.assumed import ASSUMED, AssumedField, Cataloged, read_assumed
from culvertjoints.inputs.base import (
    Converted,
    Input,
    NumberField,
    OptionalNamesField,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    default_of,
    field,
)
from culvertjoints.inputs.materials import MATERIALS, Material
from culvertjoints.inputs.wall import WallProfile
from culvertjoints.units import Q, Range, below, exceeds, kinds, require, to_si
from culvertjoints.units.limits import UP_TO_ONE

CORRUGATIONS = tuple(spellings.CORRUGATIONS)
PIPE_CLASSES = ("I", "II", "III", "IV", "V")
SEAMS = ("helical", "single riveted", "double riveted")
#: The modulus of each metal (AASHTO, second-hand).
MODULI = {"steel": "29000 ksi", "aluminum": "10000 ksi"}
GAUGE = Range("18, 16, 14, 12, 10 or 8", 8, 18, whole=True)
# This very object marks a modulus that was left out, even after ``dataclasses.replace``.
_ALUMINUM_MODULUS = Q(MODULI["aluminum"])


class Corrugation(Input):
    """An arc-and-tangent corrugation that is not one of the named ones."""

    pitch: QuantityField = field("Pitch of the corrugation", "Z", kinds.SIZE)
    depth: QuantityField = field("Depth of the corrugation", "d_c", kinds.SIZE)
    inside_radius: QuantityField = field("Inside radius of the corrugation", "R_i", kinds.SIZE)


class RigidPipe(Cataloged):
    """Concrete or other pipe whose segments move almost as rigid links.

    ``length`` runs from joint center to joint center. The default ``modulus`` is that of the
    concrete test pipe (NCHRP 190 Table J.1); ``flexural_rigidity`` replaces what it gives.
    The barrel's strength, if known, is one of ``pipe_class``, ``d_load`` and ``bearing_strength``.
    In a line the barrel bends as a beam, up to its ``longitudinal_moment_capacity``, or else to
    the moment that cracks concrete of its ``compressive_strength``.
    """

    inside_diameter: QuantityField = field("Inside diameter", "D_i", kinds.SIZE)
    outside_diameter: QuantityField = field("Outside diameter", "D_o", kinds.SIZE)
    length: QuantityField = field("Pipe length, joint to joint", "L", kinds.LENGTH)
    modulus: QuantityField = field("Modulus of the pipe", "E", kinds.STRESS, default="4300 ksi")
    flexural_rigidity: OptionalQuantityField = field(
        "Flexural rigidity along the axis", "EI", kinds.FLEXURAL_RIGIDITY, default=None
    )
    pipe_class: OptionalNamesField = field(
        "Class of the pipe",
        options=PIPE_CLASSES,
        spelling=spellings.class_numeral,
        broadcasts=True,
        default=None,
    )
    d_load: OptionalQuantityField = field("D-load of the pipe", "D_n", kinds.D_LOAD, default=None)
    bearing_strength: OptionalQuantityField = field(
        "Three-edge bearing strength of the pipe", "T_n", kinds.LINE_LOAD, default=None
    )
    longitudinal_moment_capacity: OptionalQuantityField = field(
        "Moment capacity of the barrel as a beam", "M_b", kinds.MOMENT, default=None
    )
    compressive_strength: OptionalQuantityField = field(
        "Compressive strength of the concrete", "f′_c", kinds.STRESS, default=None
    )
    assumed: AssumedField = field(ASSUMED, reader=read_assumed, default=())

    def _validate(self) -> None:
        self._require_less("inside_diameter", "outside_diameter")
        _require_at_most_one(self, "pipe_class", "d_load", "bearing_strength")


class CorrugatedMetalPipe(Cataloged):
    """Corrugated metal pipe, given by ``corrugation`` with ``gauge`` or ``thickness``, or by
    ``outside_diameter`` with ``flexural_rigidity``. Either of the last two may also replace what
    the corrugation gives, as ``wall_inertia`` does in the barrel check.

    ``modulus``, ``yield_stress`` and ``tensile_strength`` default to those of the ``metal``: in
    aluminum, steel's 29000 ksi stands for a modulus that was left out. ``seam_strength`` replaces
    the published strength of the ``seam``.
    """

    inside_diameter: QuantityField = field("Inside diameter", "D_i", kinds.SIZE)
    corrugation: Converted[ArrayLike | Corrugation | None, Any] = field(
        "Corrugation, in inches",
        options=CORRUGATIONS,
        types=(Corrugation,),
        spelling=spellings.corrugation_name,
        broadcasts=True,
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
    modulus: QuantityField = field(
        "Modulus of the pipe", "E", kinds.STRESS, default=MODULI["steel"]
    )
    wall_inertia: OptionalQuantityField = field(
        "Second moment of the wall's area", "I", kinds.WALL_INERTIA, default=None
    )
    gauge: OptionalNumberField = field(
        "Gauge of the sheet", "", kinds.RATIO, GAUGE, spelling=spellings.gauge_number, default=None
    )
    metal: str = field("Metal", options=MODULI, spelling=spellings.metal_name, default="steel")
    yield_stress: OptionalQuantityField = field("Yield stress", "F_y", kinds.STRESS, default=None)
    tensile_strength: OptionalQuantityField = field(
        "Tensile strength", "F_u", kinds.STRESS, default=None
    )
    seam: OptionalNamesField = field(
        "Seam", options=SEAMS, spelling=spellings.seam_name, broadcasts=True, default=None
    )
    seam_strength: OptionalQuantityField = field(
        "Strength of the seam", "SS", kinds.LINE_LOAD, default=None
    )
    assumed: AssumedField = field(ASSUMED, reader=read_assumed, default=())

    def __post_init__(self) -> None:
        self.__dict__.update(self._modulus_left_out())
        super().__post_init__()

    def _arguments(self) -> dict[str, Any]:
        return super()._arguments() | self._modulus_left_out()

    def _modulus_left_out(self) -> dict[str, str]:
        return {"modulus": MODULI["steel"]} if self.modulus is _ALUMINUM_MODULUS else {}

    def _validate(self) -> None:
        modulus, steels = self.si.modulus, default_of(self.specs["modulus"])
        if self.metal == "aluminum" and not modulus.ndim and abs(modulus / steels - 1) < 1e-9:
            si = to_si(_ALUMINUM_MODULUS, kinds.STRESS, "modulus")
            self._settle("modulus", _ALUMINUM_MODULUS, si)
        if self.gauge is not None:
            self._validate_gauge()
        elif self.corrugation is not None:
            self.need("thickness", "to go with corrugation (or give gauge)")
        elif self.thickness is not None:
            self.need("corrugation", "to go with thickness")
        else:
            for name in ("outside_diameter", "flexural_rigidity"):
                if getattr(self, name) is None:
                    raise InputError(
                        name,
                        "give corrugation with thickness or gauge, "
                        "or outside_diameter with flexural_rigidity",
                    )
        self._require_less("inside_diameter", "outside_diameter")
        _require_in_wall(self, "contact_diameter")
        self._require_at_most("yield_stress", "tensile_strength")

    def _validate_gauge(self) -> None:
        gauge, thickness = self.si.gauge, self.si.thickness
        require(gauge % 2 == 0, "gauge", f"must be {GAUGE.words}", gauge=gauge)
        self.need("corrugation", "to go with gauge")
        if thickness is not None:
            agree = np.equal(gauges.gauge_of_sheet(self.metal, thickness), gauge)
            problem = "is not that of the gauge: give one of the two"
            require(agree, "thickness", problem, thickness=self.thickness, gauge=gauge)


class ThermoplasticPipe(Cataloged):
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
    assumed: AssumedField = field(ASSUMED, reader=read_assumed, default=())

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
