"""The joint between two pipes."""

from collections.abc import Iterator
from typing import Literal

from culvertjoints.inputs.base import Input, NumberField, OptionalQuantityField, field
from culvertjoints.inputs.plausibility import InputWarning
from culvertjoints.units import kinds
from culvertjoints.units.limits import NON_NEGATIVE, UP_TO_ONE

JointKind = Literal["release", "transfer"]


class Joint(Input):
    """A moment-release joint (a bell and spigot) or a moment-transfer joint (a band).

    Without ``rotational_stiffness`` a release joint is a free hinge and a transfer joint does not
    turn. Without ``shear_stiffness`` neither slips. Capacities are nominal: the check multiplies
    each by ``resistance_factor`` (NCHRP 190 Table 12.5.5-1 and Tables H.1 to H.3).
    ``opening_capacity`` is how far one side of the joint may open and still seal.

    ``laying_rotation`` is the angle used up in laying, which adds to the demand. A band must have a
    ``tensile_capacity`` where the pipes may be pulled apart; one that is given is always checked.
    """

    kind: JointKind = field("Kind of joint", options=JointKind)
    rotational_stiffness: OptionalQuantityField = field(
        "Rotational stiffness",
        "r_B",
        kinds.ROTATIONAL_STIFFNESS,
        NON_NEGATIVE,
        default=None,
        usual=("0.2 kN*m/rad", None),
    )
    shear_stiffness: OptionalQuantityField = field(
        "Shear stiffness",
        "k_G",
        kinds.SHEAR_STIFFNESS,
        default=None,
        usual=("0.1 kN/mm", "1500 kN/mm"),
    )
    # No capacity is too small to be usual: a specification may ask that little, and a slip fails.
    shear_capacity: OptionalQuantityField = field(
        "Shear capacity", "V_n", kinds.FORCE, default=None, usual=(None, "1500 kN")
    )
    moment_capacity: OptionalQuantityField = field(
        "Moment capacity", "M_n", kinds.MOMENT, default=None, usual=(None, "500 kN*m")
    )
    rotation_capacity: OptionalQuantityField = field(
        "Rotation capacity", "θ_n", kinds.ANGLE, default=None, usual=(None, "15 deg")
    )
    shear_displacement_capacity: OptionalQuantityField = field(
        "Shear displacement capacity", "δ_n", kinds.SIZE, default=None, usual=(None, "100 mm")
    )
    opening_capacity: OptionalQuantityField = field(
        "Opening capacity", "g_n", kinds.SIZE, default=None, usual=(None, "300 mm")
    )
    resistance_factor: NumberField = field(
        "Resistance factor", "φ", kinds.RATIO, UP_TO_ONE, default=0.67, usual=(0.3, 1)
    )
    laying_rotation: OptionalQuantityField = field(
        "Angle used in laying",
        "θ_lay",
        kinds.ANGLE,
        NON_NEGATIVE,
        default=None,
        usual=("0.02 deg", "10 deg"),
    )
    tensile_capacity: OptionalQuantityField = field(
        "Tensile capacity", "N_n", kinds.FORCE, default=None, usual=(None, "1500 kN")
    )

    def _related_warnings(self) -> Iterator[InputWarning]:
        # A band has no such limit, as its default is not to turn at all.
        if self.kind == "release":
            yield from self._against("rotational_stiffness", 1.0, 0.0, 2e7, "a release joint")
