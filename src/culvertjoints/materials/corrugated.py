"""Corrugated steel and aluminum pipe, to AASHTO M 36 and M 196.

The sizes are in inches, and are second-hand: neither standard was opened.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.errors import InputError
from culvertjoints.inputs import gauges, spellings
from culvertjoints.inputs.pipes import CorrugatedMetalPipe
from culvertjoints.materials.base import Grading, Keyword, register
from culvertjoints.materials.metal import MetalMaterial
from culvertjoints.materials.sizes import (
    assumed_fields,
    length_words,
    name_each,
    named_size,
    nearest,
    read_as_field,
    read_size,
    require_broadcast,
    require_made,
    size_words,
    sizes_between,
)
from culvertjoints.materials.words import END, PAIR, START
from culvertjoints.properties import metals
from culvertjoints.ring import corrugation_area
from culvertjoints.units import NumberLike, Q, QuantityLike, System, kinds, system_of, to_si
from culvertjoints.units.constants import INCH


class Rolled(NamedTuple):
    """The sizes of a corrugation, the gauges that a search tries in it, and its metric name."""

    sizes: tuple[int, ...]
    gauges: tuple[int, ...]
    metric: str


#: Gauge 18 is taken where a drawing names it, but no section or seam is confirmed for it.
USUAL_GAUGES = (16, 14, 12, 10, 8)
#: AASHTO M 36. A size's usual corrugation is the first here that is made in it.
ROLLED = {
    "2-2/3 x 1/2": Rolled(sizes_between(12, 84), USUAL_GAUGES, "68 x 13"),
    "3 x 1": Rolled(sizes_between(36, 144), USUAL_GAUGES, "75 x 25"),
    "5 x 1": Rolled(sizes_between(36, 144), USUAL_GAUGES, "125 x 25"),
    "1-1/2 x 1/4": Rolled(sizes_between(4, 18), (16, 14), "38 x 6.5"),
}
METAL_SIZES = sizes_between(4, 144)
#: Aluminum is given steel's sizes, without the corrugation that is confirmed for steel alone.
CORRUGATIONS = {
    "steel": tuple(ROLLED),
    "aluminum": tuple(name for name in ROLLED if name != "5 x 1"),
}


def corrugated_steel(
    diameter: QuantityLike,
    corrugation: ArrayLike | None = None,
    gauge: NumberLike | None = None,
    *,
    seam: ArrayLike | None = None,
    length: QuantityLike | None = None,
) -> CorrugatedMetalPipe:
    """Corrugated steel pipe to AASHTO M 36.

    Left out, the gauge is 16 and the seam helical. The corrugation is then 2-2/3 x 1/2 from 12 to
    84 in., 1-1/2 x 1/4 in smaller sizes and 3 x 1 in larger ones.

    >>> corrugated_steel(["48 in", "96 in"], gauge=12).corrugation.tolist()
    ['2-2/3 x 1/2', '3 x 1']
    """
    return _corrugated("steel", diameter, corrugation, gauge, seam, length)


def corrugated_aluminum(
    diameter: QuantityLike,
    corrugation: ArrayLike | None = None,
    gauge: NumberLike | None = None,
    *,
    seam: ArrayLike | None = None,
    length: QuantityLike | None = None,
) -> CorrugatedMetalPipe:
    """Corrugated aluminum pipe, with the sizes and defaults of ``corrugated_steel`` but no 5 x 1
    corrugation."""
    return _corrugated("aluminum", diameter, corrugation, gauge, seam, length)


def _corrugated(
    metal: str, diameter: Any, corrugation: Any, gauge: Any, seam: Any, length: Any
) -> CorrugatedMetalPipe:
    what, otherwise = f"corrugated {metal} pipe", "a CorrugatedMetalPipe"
    size = read_size(diameter, METAL_SIZES, what, otherwise)
    given = {"corrugation": corrugation, "gauge": gauge, "seam": seam}
    read = {name: read_as_field(CorrugatedMetalPipe, name, value) for name, value in given.items()}
    require_broadcast(size, length, **read)
    made_in = {n: np.isin(size.inches, ROLLED[n].sizes) for n in CORRUGATIONS[metal]}
    names = read["corrugation"]
    if names is None:
        names = np.array(list(made_in))[np.argmax(list(made_in.values()), axis=0)]

    def problem(inches: float, name: Any) -> str:
        if name not in made_in:
            return f"{what} is listed in {', '.join(made_in)}. For any other, give {otherwise}"
        near = nearest(size, inches, ROLLED[name].sizes)
        return f"{name} is not made in {size.words(inches)}: {near}"

    made = np.any([(names == name) & fits for name, fits in made_in.items()], axis=0)
    require_made(made, "corrugation", problem, size.inches, names)
    return CorrugatedMetalPipe(
        inside_diameter=size.quantity(size.inches),
        corrugation=names,
        gauge=USUAL_GAUGES[0] if gauge is None else read["gauge"],
        metal=metal,
        seam="helical" if seam is None else read["seam"],
        length=length,
        assumed=assumed_fields(size, **given),
    )


_STEEL = r"aluminized(?: steel)?(?: type (?:2|ii))?|galvanized|galv|steel"
_ALUMINUM = r"alumini?um(?: alloy)?|alum|m[ -]?196m?|b-?745m?"
_CORRUGATED = r"corrugated|corr"
#: A plain "steel" may be a smooth casing, so it needs a word that only corrugated pipe has.
_SHEET = rf"{_CORRUGATED}|ga|gauge|gage|[\d./ -]+ ?x ?[\d./]+|0?\.[01]\d\d"
_METAL = r"cmp|hcmp|metal"


def _corrugation_named(pair: str) -> str | None:
    name = spellings.corrugation_name(pair)
    return name if name in spellings.CORRUGATIONS else None


class Corrugated(MetalMaterial):
    """Standard corrugated pipe of one ``metal``."""

    metal: ClassVar[str]
    keywords: ClassVar[tuple[Keyword, ...]] = (
        Keyword("corrugation", PAIR, _corrugation_named),
        Keyword("gauge", rf"{START}(\d\d?)[ -]*(?:gauge|gage|ga){END}", int),
        Keyword("gauge", rf"\b(?:gauge|gage|ga)[ .-]*(\d\d?){END}", int),
        Keyword(
            "seam",
            r"\b(helical(?: lock ?seam)?|lock ?seam|(?:single|double)[ -]rivet(?:ed)?)\b",
            lambda text: spellings.seam_name(text).replace("-", " "),
        ),
        # Such a seam is not helical, and may have one row of rivets or two.
        Keyword("riveted", r"\b(?:riveted|annular)\b", bool),
    )
    grading = Grading("gauge", "gauge")

    @classmethod
    def describes(cls, pipe: Any) -> bool:
        return bool(pipe.metal == cls.metal)

    @classmethod
    def designation_keys(cls) -> frozenset[str]:
        return super().designation_keys() | {"thickness"}

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> CorrugatedMetalPipe:
        values, assumed = dict(values), []
        if not values.pop("metal", None) and cls.metal == "steel":
            assumed.append("metal")
        if values.pop("riveted", False):
            if values.get("seam") == "helical":
                raise InputError("seam", "the designation gives two seams")
            if "seam" not in values:
                values["seam"] = "single riveted"  # the weaker of the two
                assumed.append("seam")
        if thickness := values.pop("thickness", None):
            gauge = _gauge_of(cls.metal, thickness)
            if values.setdefault("gauge", gauge) != gauge:
                problem = f"the designation gives its gauge twice, as {values['gauge']} and {gauge}"
                raise InputError("gauge", problem)
        pipe: CorrugatedMetalPipe = cls.standard(**values)
        return replace(pipe, assumed=[*pipe.assumed, *assumed]) if assumed else pipe

    @classmethod
    def choices(cls, diameter: Any) -> list[dict[str, Any]]:
        """Order the corrugations and gauges by the weight of metal in them."""
        inches = float(named_size(diameter, METAL_SIZES).inches)

        def volume(choice: dict[str, Any]) -> float:
            shape = metals.corrugation_shape(choice["corrugation"])
            thickness = metals.base_thickness(cls.metal, choice["gauge"])
            area = corrugation_area.si(thickness=thickness, **shape._asdict())
            return float(area * (inches * INCH + shape.depth))

        made = (
            {"corrugation": name, "gauge": gauge}
            for name in CORRUGATIONS[cls.metal]
            if inches in ROLLED[name].sizes
            for gauge in ROLLED[name].gauges
        )
        return sorted(made, key=volume)

    def grades(self) -> list[tuple[CorrugatedMetalPipe, Any]]:
        pipe = self.pipe
        if pipe.corrugation is None:
            raise InputError("corrugation", "CorrugatedMetalPipe needs it here, to try each gauge")
        assumed = [name for name in pipe.assumed if name != "gauge"]
        found: list[tuple[CorrugatedMetalPipe, Any]] = []
        for gauge in USUAL_GAUGES:
            made: Any = True
            for name, rolled in ROLLED.items():
                made = made & ((pipe.corrugation != name) | (gauge in rolled.gauges))
            graded = replace(
                pipe,
                gauge=gauge,
                thickness=None,
                wall_inertia=None,
                seam_strength=None,
                assumed=assumed,
            )
            found.append((graded, made))
        return found

    def designation(self) -> Any:
        si = self.pipe.si
        corrugation = si.corrugation if isinstance(si.corrugation, str | np.ndarray) else None
        sheet = corrugation, np.nan_to_num(metals.gauge_of(self.pipe)), si.thickness, si.seam
        return name_each(self.pipe, _name, self.system, si.inside_diameter / INCH, si.metal, *sheet)


@register
class CorrugatedSteel(Corrugated):
    """Corrugated steel. A designation that names no metal is taken as steel, and that is listed."""

    key = "corrugated_steel"
    metal = "steel"
    names = (("csp|hcsp|cmp|hcmp",), (f"{_STEEL}|metal", _SHEET))
    synonyms = rf"{_METAL}|{_CORRUGATED}|corrugations?|seams?"
    keywords = (
        Keyword(
            "metal",
            rf"(?<![a-z])(?:csp|hcsp|{_STEEL}|m[ -]?36m?|a-?760m?)(?![a-z])",
            lambda text: "steel",
        ),
        *Corrugated.keywords,
    )
    standard = staticmethod(corrugated_steel)


@register
class CorrugatedAluminum(Corrugated):
    """Corrugated aluminum."""

    key = "corrugated_aluminum"
    metal = "aluminum"
    names = (("cap|caap|calp",), (_ALUMINUM, f"cmp|hcmp|{_SHEET}"))
    synonyms = rf"cap|caap|calp|{_ALUMINUM}|{_METAL}|{_CORRUGATED}|corrugations?|seams?"
    standard = staticmethod(corrugated_aluminum)


def _gauge_of(metal: str, thickness: str) -> int:
    """Return the gauge of a thickness that a designation gives."""
    gauge = gauges.gauge_of_sheet(metal, to_si(thickness, kinds.SIZE, "thickness"))
    if np.isnan(gauge):
        sheets = gauges.SHEETS[metal]
        metric = system_of(Q(thickness)) == "SI"
        made = [figures[-1] for figures in sheets.metric] if metric else sheets.specified
        listed = f"{', '.join(map(str, made))} {'mm' if metric else 'in'}"
        problem = f"{thickness} is no standard sheet of {metal}; those are {listed}"
        raise InputError("thickness", problem)
    return int(gauge)


def _name(
    system: System,
    inside: float,
    metal: str,
    corrugation: str | None,
    gauge: float,
    thickness: float | None,
    seam: str | None,
) -> str:
    if system == "SI" and corrugation in ROLLED:
        corrugation = ROLLED[corrugation].metric
    sheet = length_words(system, thickness / INCH) if thickness else None
    if gauge:
        millimeters = gauges.SHEETS[metal].metric[gauges.GAUGES.index(int(gauge))][-1]
        sheet = f"{gauge:g} ga" if system == "US" else f"{millimeters:.1f} mm"
    kind = "CSP" if metal == "steel" else "CAP"
    return " ".join(filter(None, (size_words(system, inside), kind, corrugation, sheet, seam)))
