"""Thermoplastic pipe."""

from collections.abc import Iterator

from culvertjoints.inputs.assumed import ASSUMED, AssumedField, read_assumed
from culvertjoints.inputs.base import (
    NumberField,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.inputs.materials import Material, Plastic
from culvertjoints.inputs.pipes.shared import (
    FLEXIBLE_LENGTHS,
    PIPE_LENGTH,
    Pipe,
    require_at_most_one,
    require_in_wall,
)
from culvertjoints.inputs.plausibility import InputWarning
from culvertjoints.inputs.wall import WallProfile
from culvertjoints.units import kinds
from culvertjoints.units.limits import UP_TO_ONE

_DIAMETERS = ("2 in", "160 in")


class ThermoplasticPipe(Pipe):
    """Profile-wall or plain thermoplastic pipe.

    ``contact_diameter`` defaults to the mean of the inside and outside diameters, as for a
    corrugated exterior; for a smooth one give the outside diameter. ``weight`` stands in for
    ``flexural_rigidity`` in double-wall HDPE pipe.

    The barrel check needs ``wall_area``, ``wall_inertia`` and the area left after local buckling:
    ``effective_area`` itself, the wall's ``profile``, or the ``stub_capacity`` of a stub
    compression test, whose ``time_factor`` is published for 50 and 75 years only.
    """

    material: Plastic | Material = field("Material", options=Plastic, types=(Material,))
    inside_diameter: QuantityField = field("Inside diameter", "D_i", kinds.SIZE, usual=_DIAMETERS)
    outside_diameter: QuantityField = field("Outside diameter", "D_o", kinds.SIZE, usual=_DIAMETERS)
    length: OptionalQuantityField = field(
        "Pipe length, joint to joint",
        "L",
        kinds.LENGTH,
        PIPE_LENGTH,
        default=None,
        usual=FLEXIBLE_LENGTHS,
    )
    flexural_rigidity: OptionalQuantityField = field(
        "Flexural rigidity along the axis",
        "EI",
        kinds.FLEXURAL_RIGIDITY,
        default=None,
        usual=("0.02 kN*m^2", "1e7 kN*m^2"),
    )
    weight: OptionalQuantityField = field(
        "Weight of the pipe", "w_p", kinds.LINE_LOAD, default=None, usual=("1 N/m", "30 kN/m")
    )
    contact_diameter: OptionalQuantityField = field(
        "Diameter in contact with soil", "OD", kinds.SIZE, default=None, usual=_DIAMETERS
    )
    centroid_diameter: OptionalQuantityField = field(
        "Diameter to the wall's centroid", "D", kinds.SIZE, default=None, usual=_DIAMETERS
    )
    wall_area: OptionalQuantityField = field(
        "Gross wall area", "A_g", kinds.WALL_AREA, default=None, usual=("0.5 mm", "200 mm")
    )
    wall_inertia: OptionalQuantityField = field(
        "Second moment of the wall's area",
        "I",
        kinds.WALL_INERTIA,
        default=None,
        usual=("0.5 mm^3", "3e6 mm^3"),
    )
    effective_area: OptionalQuantityField = field(
        "Effective wall area", "A_eff", kinds.WALL_AREA, default=None, usual=("0.3 mm", "200 mm")
    )
    design_life: NumberField = field("Design life", "", kinds.YEARS, default=75, usual=(5, 150))
    profile: WallProfile | None = field("Wall profile", types=(WallProfile,), default=None)
    stub_capacity: OptionalQuantityField = field(
        "Stub compression capacity",
        "P_st",
        kinds.WALL_FORCE,
        default=None,
        usual=("50 lbf/in", "10000 lbf/in"),
    )
    time_factor: OptionalNumberField = field(
        "Time factor of the stub test", "K_t", kinds.RATIO, UP_TO_ONE, default=None, usual=(0.1, 1)
    )
    assumed: AssumedField = field(ASSUMED, reader=read_assumed, default=())

    def _validate(self) -> None:
        self._require_less("inside_diameter", "outside_diameter")
        require_in_wall(self, "contact_diameter")
        require_in_wall(self, "centroid_diameter")
        require_at_most_one(self, "effective_area", "profile", "stub_capacity")
        if self.time_factor is not None:
            self.need("stub_capacity", "to go with time_factor")
        self._require_at_most("effective_area", "wall_area")

    def _related_warnings(self) -> Iterator[InputWarning]:
        # Each range runs from the lightest profile walls to solid ones of a ninth of the diameter.
        bore = self.si.inside_diameter
        yield from self._against("outside_diameter", bore, 1.01, 1.5)
        yield from self._against("wall_area", bore, 0.002, 0.2)
        yield from self._against("wall_inertia", bore**3, 3e-7, 4e-4)
        yield from self._against("weight", bore**2, 100, 6000)
        yield from self._against("flexural_rigidity", bore**3, 5e4, 1.5e8)
        if (area := self.si.wall_area) is not None:
            yield from self._against("effective_area", area, 0.2, 1, "its wall_area")
