"""Concrete and other rigid pipe."""

from collections.abc import Iterator
from typing import Literal

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs import spellings
from culvertjoints.inputs.arguments import read_option
from culvertjoints.inputs.assumed import ASSUMED, AssumedField, read_assumed
from culvertjoints.inputs.base import (
    OptionalNamesField,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.inputs.pipes.shared import (
    PIPE_LENGTH,
    Pipe,
    PipeShape,
    require_at_most_one,
)
from culvertjoints.inputs.plausibility import InputWarning, ends_of
from culvertjoints.units import kinds

PIPE_CLASSES = ("I", "II", "III", "IV", "V")
#: Elliptical pipe has a class below the first, or one above the last.
_ALL_CLASSES = ("A", *PIPE_CLASSES, "VI")
RigidMaterialName = Literal["reinforced concrete", "plain concrete", "clay"]
_D_LOADS = ("300 psf", "8000 psf")


class RigidPipe(Pipe):
    """Concrete or other pipe whose segments move almost as rigid links.

    ``length`` runs from joint center to joint center. The default ``modulus`` is that of the
    concrete test pipe (NCHRP 190 Table J.1); ``flexural_rigidity`` replaces what it gives.
    The barrel's strength, if known, is one of ``pipe_class``, ``d_load`` and ``bearing_strength``.
    In a line the barrel bends as a beam, up to its ``longitudinal_moment_capacity``, or else to
    the moment that cracks concrete of its ``compressive_strength``.

    ``material`` sets the bedding and the safety factor. Left out, it is reinforced concrete, with
    a warning if only a ``bearing_strength`` is given. ``jacked`` records that a drawing calls for
    jacking, and draws a warning unless the burial's arching is ``Jacked``.
    """

    inside_diameter: QuantityField = field(
        "Inside diameter", "D_i", kinds.SIZE, usual=("3 in", "200 in")
    )
    outside_diameter: QuantityField = field(
        "Outside diameter", "D_o", kinds.SIZE, usual=("3 in", "240 in")
    )
    length: QuantityField = field(
        "Pipe length, joint to joint", "L", kinds.LENGTH, PIPE_LENGTH, usual=("1 ft", "40 ft")
    )
    modulus: QuantityField = field(
        "Modulus of the pipe",
        "E",
        kinds.STRESS,
        default="4300 ksi",
        usual=("1500 ksi", "30000 ksi"),
    )
    flexural_rigidity: OptionalQuantityField = field(
        "Flexural rigidity along the axis",
        "EI",
        kinds.FLEXURAL_RIGIDITY,
        default=None,
        usual=("10 kN*m^2", "1e10 kN*m^2"),
    )
    pipe_class: OptionalNamesField = field(
        "Class of the pipe",
        options=_ALL_CLASSES,
        spelling=spellings.class_numeral,
        broadcasts=True,
        default=None,
    )
    d_load: OptionalQuantityField = field(
        "D-load of the pipe", "D_n", kinds.D_LOAD, default=None, usual=_D_LOADS
    )
    bearing_strength: OptionalQuantityField = field(
        "Three-edge bearing strength of the pipe",
        "T_n",
        kinds.LINE_LOAD,
        default=None,
        usual=("5 kN/m", "1500 kN/m"),
    )
    longitudinal_moment_capacity: OptionalQuantityField = field(
        "Moment capacity of the barrel as a beam",
        "M_b",
        kinds.MOMENT,
        default=None,
        usual=("0.1 kN*m", "1e5 kN*m"),
    )
    compressive_strength: OptionalQuantityField = field(
        "Compressive strength of the concrete",
        "f′_c",
        kinds.STRESS,
        default=None,
        usual=("2 ksi", "20 ksi"),
    )
    assumed: AssumedField = field(ASSUMED, reader=read_assumed, default=())
    material: RigidMaterialName | None = field("Material", options=RigidMaterialName, default=None)
    shape: PipeShape | None = field("Shape", types=(PipeShape,), default=None)
    jacked: bool = field("Pipe for jacking", types=(bool,), default=False)

    def _validate(self) -> None:
        self._require_less("inside_diameter", "outside_diameter")
        require_at_most_one(self, "pipe_class", "d_load", "bearing_strength")
        self._validate_shape()
        if self.pipe_class is None:
            return
        if self.material not in (None, "reinforced concrete"):
            problem = f"is for reinforced concrete: give {self.material} its bearing_strength"
            raise InputError("pipe_class", problem)
        if self.shape is None:
            for name in np.unique(self.pipe_class):
                read_option(str(name), "pipe_class", PIPE_CLASSES)

    def _related_warnings(self) -> Iterator[InputWarning]:
        si, bore = self.si, self.si.inside_diameter
        if "pipe_class" in self.assumed:
            text = (
                "A metric size with a class in Arabic figures may follow another country's "
                "standard, whose classes are weaker. It is taken as ASTM C76's. Write the class in "
                "Roman numerals if that is right, or else give the pipe's D-load."
            )
            yield text, np.True_
        yield from self._against("outside_diameter", bore, 1.03, 2)
        yield from self._against("length", bore, 0.25, 100)
        d_loads = ends_of(kinds.D_LOAD, _D_LOADS)
        yield from self._against("bearing_strength", bore, *d_loads)
        if si.flexural_rigidity is not None or si.longitudinal_moment_capacity is not None:
            # The moduli and the bending stresses of concrete, clay and iron, in Pa.
            inertia = np.pi / 64 * (si.outside_diameter**4 - bore**4)
            yield from self._against("flexural_rigidity", inertia, 2e9, 250e9)
            section = 2 * inertia / si.outside_diameter
            yield from self._against("longitudinal_moment_capacity", section, 0.2e6, 60e6)
