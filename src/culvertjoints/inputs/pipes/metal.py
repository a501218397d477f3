"""Corrugated metal pipe."""

from collections.abc import Iterator
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.errors import InputError
from culvertjoints.inputs import gauges, spellings
from culvertjoints.inputs.assumed import ASSUMED, AssumedField, read_assumed
from culvertjoints.inputs.base import (
    Converted,
    Input,
    OptionalNamesField,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    default_of,
    field,
)
from culvertjoints.inputs.pipes.shared import (
    FLEXIBLE_LENGTHS,
    PIPE_LENGTH,
    Pipe,
    PipeShape,
    require_in_wall,
)
from culvertjoints.inputs.plausibility import InputWarning
from culvertjoints.units import Q, Range, kinds, require, to_si

CORRUGATIONS = tuple(spellings.CORRUGATIONS)
RibProfile = Literal["3/4 x 3/4 x 7-1/2", "3/4 x 1 x 11-1/2", "3/4 x 1 x 8-1/2"]
Metal = Literal["steel", "aluminum"]
SEAMS = ("helical", "single riveted", "double riveted")
#: The modulus of each metal (AASHTO, second-hand).
MODULI = {"steel": "29000 ksi", "aluminum": "10000 ksi"}
GAUGE = Range("18, 16, 14, 12, 10 or 8", 8, 18, whole=True)
_DIAMETERS = ("3 in", "320 in")
# This very object marks a modulus that was left out, even after ``dataclasses.replace``.
_ALUMINUM_MODULUS = Q(MODULI["aluminum"])


class Corrugation(Input):
    """An arc-and-tangent corrugation that is not one of the named ones."""

    pitch: QuantityField = field(
        "Pitch of the corrugation", "Z", kinds.SIZE, usual=("25 mm", "600 mm")
    )
    depth: QuantityField = field(
        "Depth of the corrugation", "d_c", kinds.SIZE, usual=("5 mm", "250 mm")
    )
    inside_radius: QuantityField = field(
        "Inside radius of the corrugation", "R_i", kinds.SIZE, usual=("3 mm", "120 mm")
    )

    def _related_warnings(self) -> Iterator[InputWarning]:
        # No standard corrugation is over six times as long as it is deep.
        text = (
            "This corrugation is so flat that it may be a spiral rib, which is much weaker than "
            "arcs and tangents of that depth. Name such pipe as spiral rib."
        )
        yield text, self.si.pitch > 7 * self.si.depth


class CorrugatedMetalPipe(Pipe):
    """Corrugated metal pipe, given by ``corrugation`` with ``gauge`` or ``thickness``, or by
    ``outside_diameter`` with ``flexural_rigidity``. Either of the last two may also replace what
    the corrugation gives, as ``wall_inertia`` does in the barrel check.

    ``modulus``, ``yield_stress`` and ``tensile_strength`` default to those of the ``metal``: in
    aluminum, steel's 29000 ksi stands for a modulus that was left out. ``seam_strength`` replaces
    the published strength of the ``seam``.

    Steel spiral rib pipe has a ``rib`` and a ``gauge``, and a pipe-arch has a ``shape``.
    """

    inside_diameter: QuantityField = field("Inside diameter", "D_i", kinds.SIZE, usual=_DIAMETERS)
    corrugation: Converted[ArrayLike | Corrugation | None, Any] = field(
        "Corrugation, in inches",
        options=CORRUGATIONS,
        types=(Corrugation,),
        spelling=spellings.corrugation_name,
        broadcasts=True,
        default=None,
    )
    thickness: OptionalQuantityField = field(
        "Thickness of the sheet", "t", kinds.SIZE, default=None, usual=("0.5 mm", "10 mm")
    )
    outside_diameter: OptionalQuantityField = field(
        "Outside diameter", "D_o", kinds.SIZE, default=None, usual=_DIAMETERS
    )
    contact_diameter: OptionalQuantityField = field(
        "Diameter in contact with soil", "OD", kinds.SIZE, default=None, usual=_DIAMETERS
    )
    flexural_rigidity: OptionalQuantityField = field(
        "Flexural rigidity along the axis",
        "EI",
        kinds.FLEXURAL_RIGIDITY,
        default=None,
        usual=("0.1 kN*m^2", "1e8 kN*m^2"),
    )
    length: OptionalQuantityField = field(
        "Pipe length, joint to joint",
        "L",
        kinds.LENGTH,
        PIPE_LENGTH,
        default=None,
        usual=FLEXIBLE_LENGTHS,
    )
    modulus: QuantityField = field(
        "Modulus of the pipe",
        "E",
        kinds.STRESS,
        default=MODULI["steel"],
        usual=("9000 ksi", "31000 ksi"),
    )
    wall_inertia: OptionalQuantityField = field(
        "Second moment of the wall's area",
        "I",
        kinds.WALL_INERTIA,
        default=None,
        usual=("3 mm^3", "25000 mm^3"),
    )
    gauge: OptionalNumberField = field(
        "Gauge of the sheet", "", kinds.RATIO, GAUGE, spelling=spellings.gauge_number, default=None
    )
    metal: Metal = field("Metal", options=Metal, spelling=spellings.metal_name, default="steel")
    yield_stress: OptionalQuantityField = field(
        "Yield stress", "F_y", kinds.STRESS, default=None, usual=("15 ksi", "100 ksi")
    )
    tensile_strength: OptionalQuantityField = field(
        "Tensile strength", "F_u", kinds.STRESS, default=None, usual=("20 ksi", "120 ksi")
    )
    seam: OptionalNamesField = field(
        "Seam", options=SEAMS, spelling=spellings.seam_name, broadcasts=True, default=None
    )
    seam_strength: OptionalQuantityField = field(
        "Strength of the seam",
        "SS",
        kinds.LINE_LOAD,
        default=None,
        usual=("2 kip/ft", "400 kip/ft"),
    )
    assumed: AssumedField = field(ASSUMED, reader=read_assumed, default=())
    shape: PipeShape | None = field("Shape", types=(PipeShape,), default=None)
    rib: RibProfile | None = field("Spiral rib, in inches", options=RibProfile, default=None)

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
        self._validate_shape()
        if self.shape is not None and self.shape.kind != "arch":
            raise InputError(
                "shape", "corrugated metal is covered as round pipe and pipe-arch only"
            )
        if self.rib is not None:
            self._validate_rib()
        elif self.gauge is not None:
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
        require_in_wall(self, "contact_diameter")
        self._require_at_most("yield_stress", "tensile_strength")

    def _validate_rib(self) -> None:
        self.need("gauge", "to go with rib")
        for name in ("corrugation", "thickness", "wall_inertia", "shape"):
            if getattr(self, name) is not None:
                raise InputError(name, "does not go with rib: that pipe is round, and has a gauge")
        if self.metal != "steel":
            raise InputError("metal", "the sections of spiral rib are at hand for steel only")

    def _validate_gauge(self) -> None:
        gauge, thickness = self.si.gauge, self.si.thickness
        require(gauge % 2 == 0, "gauge", f"must be {GAUGE.words}", gauge=gauge)
        self.need("corrugation", "to go with gauge")
        if thickness is not None:
            agree = np.equal(gauges.gauge_of_sheet(self.metal, thickness), gauge)
            problem = "is not that of the gauge: give one of the two"
            require(agree, "thickness", problem, thickness=self.thickness, gauge=gauge)

    def _related_warnings(self) -> Iterator[InputWarning]:
        si, bore = self.si, self.si.inside_diameter
        yield from self._against("outside_diameter", bore, 1.003, 1.3)
        if si.flexural_rigidity is not None:
            # A corrugated wall stretches like a plain one of 0.3 μm to 2 mm (NCHRP 190 Table I.1).
            plain = si.modulus * np.pi * (bore / 2) ** 3
            yield from self._against("flexural_rigidity", plain, 3e-7, 2e-3)
        # Release 0.1.0 had no metal, and knew aluminum by its modulus alone.
        other = (si.modulus < 100e9) != (self.metal == "aluminum")
        if np.any(other):
            meant, given = ("aluminum", "steel") if self.metal == "steel" else ("steel", "aluminum")
            text = f"modulus of CorrugatedMetalPipe is that of {meant}, but the pipe has the "
            yield f'{text}strength of {given}: was metal="{meant}" meant?', other
