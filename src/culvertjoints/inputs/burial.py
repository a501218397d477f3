"""The soil around and above a pipe."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, Literal

import numpy as np

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError, quoted
from culvertjoints.inputs.arguments import expect, read_list, require_at_most
from culvertjoints.inputs.base import (
    Converted,
    Input,
    NumberField,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.inputs.plausibility import InputWarning
from culvertjoints.inputs.spellings import bedding_letter, class_numeral, installation_number
from culvertjoints.units import NumberLike, Range, below, kinds, require
from culvertjoints.units.limits import ANY, NON_NEGATIVE, POSITIVE_OR_INFINITE

SoilClass = Literal["I", "II", "III", "IV"]
BeddingClass = Literal["A", "B", "C", "D"]
PLACEMENTS = ("dumped", "compacted")
Aggregate = Literal["granite 0.75 in", "granite 1.5 in", "limestone 0.75 in", "quartzite 0.75 in"]
Surface = Literal["unpaved", "light traffic", "roadway"]
MAX_FOOTINGS = 20
SoilType = Literal["gravel", "sand"]
COVERS = ("0.05 m", "100 m")

PROCTOR = Range("a percentage from 50 to 100, such as 95", 50, 100)
POISSON = Range("from 0 to 0.49", 0.0, 0.49)

_EMBEDMENT = re.compile(
    r"(?:class|cl\.?)? *(iv|i{1,3}|[1-4])\b[ ,@-]*(?:at +|compacted to +)?"
    r"(?:(\d{2,3}(?:\.\d+)?) *%?(?: *(?:spd|(?:standard )?proctor))?|(dumped|compacted))",
    re.IGNORECASE | re.ASCII,
)


class Trench(Input):
    """A trench in firm ground, whose walls carry part of the backfill (Marston's ditch conduit).

    ``width`` is taken at the crown. ``friction`` is Kμ′, by default that of clay; see
    ``loads.TRENCH_FRICTION``. A trench wider than the transition width acts as an embankment with
    ``settlement_ratio`` (by default 0.7 for rigid pipe and 0 for flexible) and
    ``projection_ratio``.

    ``depth`` runs from the natural ground down to the crown. Any cover beyond it is a fill over
    the trench (a negative projection), which a negative ``settlement_ratio`` relieves. Left out,
    the trench's walls reach the surface.
    """

    width: QuantityField = field(
        "Trench width at the crown", "B_d", kinds.LENGTH, usual=("0.2 m", "30 m")
    )
    friction: NumberField = field(
        "Friction on the trench wall", "Kμ′", kinds.RATIO, default=0.13, usual=(0.08, 0.2)
    )
    settlement_ratio: OptionalNumberField = field(
        "Settlement ratio", "r_sd", kinds.RATIO, ANY, default=None, usual=(None, 2)
    )
    projection_ratio: NumberField = field(
        "Projection ratio", "p", kinds.RATIO, NON_NEGATIVE, default=0.7, usual=(None, 3)
    )
    depth: OptionalQuantityField = field(
        "Trench depth above the crown",
        "d_t",
        kinds.LENGTH,
        NON_NEGATIVE,
        default=None,
        usual=COVERS,
    )


class Jacked(Input):
    """A pipe that is jacked or tunneled through undisturbed ground.

    ``friction`` is Kμ′, by default that of clay. ``cohesion`` takes load off the pipe: Moser
    advises a third of what a laboratory measures. The forces of jacking are not checked.
    """

    bore: QuantityField = field("Width of the bore", "B_t", kinds.LENGTH, usual=("0.1 m", "6 m"))
    friction: NumberField = field(
        "Friction in the ground", "Kμ′", kinds.RATIO, default=0.13, usual=(0.08, 0.2)
    )
    cohesion: QuantityField = field(
        "Cohesion of the ground",
        "c",
        kinds.PRESSURE,
        NON_NEGATIVE,
        default="0 psf",
        usual=("10 psf", "1000 psf"),
    )


class Footing(Input):
    """A lasting load on a rectangle, over the pipe or beside it.

    ``length`` lies along the pipe. ``offset`` runs from the pipe's axis to the footing's center,
    and ``depth`` from the surface down to its base. It may stand anywhere along the pipe, and
    several footings are taken to stand at the same place. One of 300 m or more runs the whole
    length of the pipe. A protective slab is not modeled, nor is a footing's push from the side.
    """

    load: QuantityField = field(
        "Load on the footing", "P_f", kinds.FORCE, NON_NEGATIVE, usual=("0.5 kip", None)
    )
    length: QuantityField = field(
        "Length of the footing", "l_f", kinds.LENGTH, usual=("0.1 m", None)
    )
    width: QuantityField = field("Width of the footing", "w_f", kinds.LENGTH, usual=("0.1 m", None))
    offset: QuantityField = field(
        "Offset of the footing", "y_f", kinds.LENGTH, ANY, default="0 m", usual=("0.02 m", "500 m")
    )
    depth: QuantityField = field(
        "Depth of the footing", "z_f", kinds.LENGTH, NON_NEGATIVE, default="0 m", usual=COVERS
    )

    def _related_warnings(self) -> Iterator[InputWarning]:
        yield from self._against("load", self.si.length * self.si.width, 500, 3e6, "its area")


class Embankment(Input):
    """Fill over a pipe that stands above the natural ground (Marston's projecting conduit).

    ``projection_ratio`` is the crown's height above that ground over the outside diameter. For
    ``settlement_ratio`` see ``loads.SETTLEMENT_RATIOS``. ``friction`` is Kμ, by default 0.19 where
    the fill drags the pipe down and 0.13 where it holds load off the pipe.
    """

    settlement_ratio: NumberField = field(
        "Settlement ratio", "r_sd", kinds.RATIO, ANY, usual=(None, 2)
    )
    projection_ratio: NumberField = field(
        "Projection ratio", "p", kinds.RATIO, NON_NEGATIVE, usual=(None, 3)
    )
    friction: OptionalNumberField = field(
        "Friction in the fill", "Kμ", kinds.RATIO, default=None, usual=(0.08, 0.2)
    )


class Embedment(Input):
    """The backfill beside a flexible pipe: ``soil_class`` with ``compaction``, or
    ``constrained_modulus``.

    ``compaction`` is a percentage of standard Proctor density. Class I (crushed rock) may also be
    "dumped" or "compacted", and may name a tested ``aggregate``. ``native_modulus`` brings in the
    soil beyond the embedment's ``width``, which defaults to that of the ``Trench``. ``soil_type``
    picks the column of shape factors, and ``shape_factor`` replaces the table.
    ``bearing_capacity`` is what the soil at the corners of a pipe-arch may carry.
    """

    soil_class: SoilClass | None = field(
        "Soil class", options=SoilClass, spelling=class_numeral, default=None
    )
    compaction: Converted[NumberLike | None, Any] = field(
        "Compaction, standard Proctor",
        "",
        kinds.PERCENTAGE,
        PROCTOR,
        options=PLACEMENTS,
        default=None,
    )
    constrained_modulus: OptionalQuantityField = field(
        "Constrained modulus of the embedment",
        "M_sb",
        kinds.SOIL_MODULUS,
        default=None,
        usual=("100 psi", "15000 psi"),
    )
    aggregate: Aggregate | None = field(
        "Aggregate and largest size", options=Aggregate, default=None
    )
    native_modulus: OptionalQuantityField = field(
        "Constrained modulus of the native soil",
        "M_sn",
        kinds.SOIL_MODULUS,
        default=None,
        usual=("40 psi", "50000 psi"),
    )
    width: OptionalQuantityField = field(
        "Embedment width at the springline",
        "B_e",
        kinds.LENGTH,
        default=None,
        usual=("0.2 m", "30 m"),
    )
    soil_type: SoilType | None = field("Soil type", options=SoilType, default=None)
    shape_factor: OptionalNumberField = field(
        "Shape factor", "D_f", kinds.RATIO, default=None, usual=(2, 9)
    )
    poisson_ratio: NumberField = field(
        "Poisson's ratio of the soil", "ν", kinds.RATIO, POISSON, default=0.3
    )
    bearing_capacity: OptionalQuantityField = field(
        "Allowable bearing pressure at the corners",
        "q_a",
        kinds.PRESSURE,
        default=None,
        usual=("500 psf", "20000 psf"),
    )

    @classmethod
    @public
    def from_text(cls, text: str) -> "Embedment":
        """Return the embedment that a drawing names.

        Parameters
        ----------
        text : str
            A class and a compaction, such as "Class II 95%" or "Class I compacted".

        Returns
        -------
        Embedment
            The embedment of that class and compaction.
        """
        found = _EMBEDMENT.fullmatch(text.strip()) if len(text) < 100 else None
        if found is None:
            problem = f"{quoted(text)} is not a class and compaction, such as 'Class II 95%'"
            raise InputError("embedment", problem)
        # The field's own reader respells the class, or refuses it.
        soil_class: Any = found[1]
        return cls(soil_class=soil_class, compaction=found[3] or float(found[2]))

    def _validate(self) -> None:
        choice = "give soil_class with compaction, or constrained_modulus"
        if self.constrained_modulus is not None:
            if self.soil_class is not None or self.compaction is not None:
                raise InputError("constrained_modulus", f"{choice}, not both")
        elif self.soil_class is None:
            raise InputError("soil_class", choice)
        else:
            self.need("compaction", 'to go with soil_class (Class I: "dumped" or "compacted")')
        if self.soil_class != "I":
            if isinstance(self.compaction, str):
                problem = f"must be a percentage, but for Class I; got {self.compaction!r}"
                raise InputError("compaction", problem)
            if self.aggregate is not None:
                raise InputError("aggregate", 'goes with soil_class="I" only')


def _read_embedment(value: Any, name: str) -> tuple[Any, Any]:
    if isinstance(value, str):
        value = Embedment.from_text(value)
    expect(value, name, Embedment)
    return value, value


def _read_footings(values: Any, name: str) -> tuple[Any, Any]:
    footings = read_list(values, name, Footing)
    require_at_most(len(footings), MAX_FOOTINGS, name, "footings")
    return footings, footings


class Burial(Input):
    """How a pipe is buried.

    ``stiffness_ratio`` is the step in bedding stiffness that the joint check assumes, from
    ``soil_stiffness`` to that many times more. ``arching`` replaces the vertical arching factor
    that the kind of pipe gives, by a number or by Marston's theory. ``water_table`` is a height
    above the springline, and ``surcharge`` a wide, lasting pressure on the surface.

    For the barrel only: ``bedding_class`` gives rigid pipe Marston's bedding factor ("A" is a
    concrete cradle), and ``surface`` sets the least cover.

    ``embedment`` may be text, such as "Class II 95%". ``pull_apart`` says that the ground may draw
    the pipes apart, as on a slope, so that a band must carry tension. There may be 20 ``footings``.
    """

    cover: QuantityField = field(
        "Cover to the crown", "h", kinds.LENGTH, NON_NEGATIVE, usual=COVERS
    )
    unit_weight: QuantityField = field(
        "Unit weight of soil",
        "γ_s",
        kinds.UNIT_WEIGHT,
        default="120 pcf",
        usual=("50 pcf", "165 pcf"),
    )
    soil_stiffness: QuantityField = field(
        "Stiffness of soil support",
        "k_soil",
        kinds.SOIL_STIFFNESS,
        default="30000 kN/m^3",
        usual=("2000 kN/m^3", "500000 kN/m^3"),
    )
    stiffness_ratio: NumberField = field(
        "Step in soil stiffness",
        "r",
        kinds.RATIO,
        POSITIVE_OR_INFINITE,
        default=2,
        usual=(0.01, 100),
    )
    installation: NumberField = field(
        "Standard Installation",
        "",
        kinds.RATIO,
        Range("1, 2, 3 or 4", 1, 4, whole=True),
        default=2,
        spelling=installation_number,
    )
    arching: Converted[NumberLike | Trench | Embankment | Jacked | None, Any] = field(
        "Vertical arching factor",
        "VAF",
        kinds.RATIO,
        types=(Trench, Embankment, Jacked),
        default=None,
        usual=(0.1, 3),
    )
    embedment: Converted[Embedment | str | None, Embedment | None] = field(
        "Embedment", types=(Embedment,), reader=_read_embedment, default=None
    )
    water_table: OptionalQuantityField = field(
        "Water table above the springline",
        "H_w",
        kinds.LENGTH,
        ANY,
        default=None,
        usual=("0.02 m", "100 m"),
    )
    saturated_unit_weight: OptionalQuantityField = field(
        "Saturated unit weight of soil",
        "γ_sat",
        kinds.UNIT_WEIGHT,
        default=None,
        usual=("65 pcf", "170 pcf"),
    )
    surcharge: OptionalQuantityField = field(
        "Surcharge", "q", kinds.PRESSURE, NON_NEGATIVE, default=None, usual=("20 psf", "10000 psf")
    )
    bedding_class: BeddingClass | None = field(
        "Bedding class", options=BeddingClass, spelling=bedding_letter, default=None
    )
    surface: Surface | None = field("Surface", options=Surface, default=None)
    pull_apart: bool = field("Pipes may be pulled apart", types=(bool,), default=False)
    footings: Sequence[Footing] = field(
        "Footings", types=(Footing,), many=True, reader=_read_footings, default=()
    )

    def __post_init__(self) -> None:
        given = self.__dict__["cover"]
        self.__dict__["_pairs"] = isinstance(given, list | tuple) and all(
            isinstance(item, list | tuple) and len(item) == 2 for item in given
        )
        super().__post_init__()

    def _related_warnings(self) -> Iterator[InputWarning]:
        cover = self.si.cover
        if self.__dict__["_pairs"] and len(cover) > 1 and np.all(np.diff(cover[:, 0], axis=0) > 0):
            text = (
                "The cover looks like pairs of a station and a cover, but every one of those "
                "numbers is checked as a cover. Give a profile to a Line, as its cover profile."
            )
            yield text, True

    def _validate(self) -> None:
        if self.saturated_unit_weight is not None:
            require(
                ~below(self.si.saturated_unit_weight, self.si.unit_weight),
                "saturated_unit_weight",
                "must be at least unit_weight",
                saturated_unit_weight=self.saturated_unit_weight,
                unit_weight=self.unit_weight,
            )
