"""Corrugated steel and aluminum pipe, to AASHTO M 36 and M 196.

The sizes are in inches, and are second-hand: neither standard was opened.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs import gauges, spellings
from culvertjoints.inputs.arguments import read_option
from culvertjoints.inputs.pipes import CorrugatedMetalPipe
from culvertjoints.inputs.pipes.metal import Metal
from culvertjoints.materials.base import Grading, Keyword, register
from culvertjoints.materials.metal import MetalMaterial
from culvertjoints.materials.sizes import (
    SHAPE_SIZE_KEYS,
    ShapeSize,
    any_size,
    assumed_fields,
    length_words,
    name_each,
    named_size,
    nearest,
    read_as_field,
    require_broadcast,
    require_made,
    require_round,
    shape_size,
    size_of_shape,
    size_words,
    sizes_between,
)
from culvertjoints.materials.words import ARCH, END, EQUIVALENT, PAIR, SPAN, START, whole
from culvertjoints.properties import metals
from culvertjoints.properties.shapes import PIPE_ARCHES
from culvertjoints.properties.table import within
from culvertjoints.report import Calculation
from culvertjoints.ring import corrugation_area
from culvertjoints.units import NumberLike, Q, QuantityLike, System, kinds, system_of, to_si
from culvertjoints.units.annotations import Numbers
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


@public
def corrugated_steel(
    diameter: QuantityLike,
    corrugation: ArrayLike | None = None,
    gauge: NumberLike | None = None,
    *,
    seam: ArrayLike | None = None,
    length: QuantityLike | None = None,
) -> CorrugatedMetalPipe:
    """Return round corrugated steel pipe to AASHTO M 36.

    It is rolled to any diameter within the range of its corrugation. Every argument may be a list,
    and lists broadcast.

    Returns
    -------
    CorrugatedMetalPipe
        The pipe.

    Examples
    --------
    >>> corrugated_steel(["48 in", "96 in"], gauge=12).corrugation.tolist()
    ['2-2/3 x 1/2', '3 x 1']
    """
    return _corrugated("steel", diameter, corrugation, gauge, seam, length)


@public
def corrugated_aluminum(
    diameter: QuantityLike,
    corrugation: ArrayLike | None = None,
    gauge: NumberLike | None = None,
    *,
    seam: ArrayLike | None = None,
    length: QuantityLike | None = None,
) -> CorrugatedMetalPipe:
    """Return round corrugated aluminum pipe, like ``corrugated_steel`` but with no 5 x 1.

    Returns
    -------
    CorrugatedMetalPipe
        The pipe.
    """
    return _corrugated("aluminum", diameter, corrugation, gauge, seam, length)


def _corrugated(
    metal: Metal, diameter: Any, corrugation: Any, gauge: Any, seam: Any, length: Any
) -> CorrugatedMetalPipe:
    what, otherwise = f"corrugated {metal} pipe", "a CorrugatedMetalPipe"
    size = any_size(diameter, METAL_SIZES[0], METAL_SIZES[-1], what)
    given = {"corrugation": corrugation, "gauge": gauge, "seam": seam}
    read = {name: read_as_field(CorrugatedMetalPipe, name, value) for name, value in given.items()}
    require_broadcast(size, length, **read)
    made_in = {n: within(size.inches, ROLLED[n].sizes) for n in CORRUGATIONS[metal]}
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


GAUGE_KEYWORDS = (
    Keyword("gauge", rf"{START}(\d\d?)[ -]*(?:gauge|gage|ga){END}", int),
    Keyword("gauge", rf"\b(?:gauge|gage|ga)[ .-]*(\d\d?){END}", int),
)
_STEEL = r"aluminized(?: steel)?(?: type (?:2|ii))?|galvanized|galv|polymer[ -]coated|steel"
#: CAS and PC-CS are corrugated steel with a coating of aluminum or of polymer.
_CSP = r"h?csp|pc-?cs|cas|cs"
STEEL_WORDS = rf"{_CSP}|{_STEEL}|m[ -]?36m?|a-?760m?"
#: A cap that closes the end of a pipe is no corrugated aluminum pipe.
_CAP = r"(?<!pipe )(?<!end )cap|caap|calp|ca"
_ALUMINUM = r"alumini?um(?: alloy)?|alum|m[ -]?196m?|b-?745m?"
ALUMINUM_WORDS = f"{_CAP}|{_ALUMINUM}"
_CORRUGATED = r"corrugated|corr"
#: A plain "steel" may be a smooth casing, so it needs a word that only corrugated pipe has.
_SHEET = rf"{_CORRUGATED}|ga|gauge|gage|[\d./ -]+ ?x ?[\d./]+|0?\.[01]\d\d"
_METAL = r"cmp|hcmp|metal"


def _corrugation_named(pair: str) -> str | None:
    name = spellings.corrugation_name(pair)
    return name if name in spellings.CORRUGATIONS else None


class Corrugated(MetalMaterial):
    """Standard corrugated pipe of one ``metal``."""

    metal: ClassVar[Metal]
    flatter_shapes = tuple({"shape": "arch", "corrugation": c} for c in ("2-2/3 x 1/2", "3 x 1"))
    keywords: ClassVar[tuple[Keyword, ...]] = (
        Keyword("corrugation", PAIR, _corrugation_named),
        *GAUGE_KEYWORDS,
        Keyword("shape", whole(rf"{ARCH}|cmpa|cmap|capa"), lambda text: "arch"),
        Keyword("span", SPAN),
        Keyword("equivalent", EQUIVALENT, bool),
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
        return super().designation_keys() | {"thickness", *SHAPE_SIZE_KEYS}

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> CorrugatedMetalPipe:
        values, assumed = gauge_from_thickness(cls.metal, values), []
        if values.pop("steel_arch", False):
            values |= {"metal": "steel", "shape": "arch"}
        if not values.pop("metal", None) and cls.metal == "steel":
            assumed.append("metal")
        if values.pop("riveted", False):
            if values.get("seam") == "helical":
                raise InputError("seam", "the designation gives two seams")
            if "seam" not in values:
                values["seam"] = "single riveted"  # the weaker of the two
                assumed.append("seam")
        if (shape := values.pop("shape", None)) is None:
            require_round(values)
            pipe: CorrugatedMetalPipe = cls.standard(**values)
        elif shape == "arch":
            pipe = _pipe_arch(cls.metal, values)
        else:
            raise InputError(
                "shape", "corrugated metal is covered as round pipe and pipe-arch only"
            )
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

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        if shape is None:
            return [(size, size) for size in METAL_SIZES]
        made = [name for name in PIPE_ARCHES if name in CORRUGATIONS[cls.metal] and shape == "arch"]
        return sorted({size.nominal for name in made for size in _arch_sizes(name)})

    def fields_not_in_designation(self) -> list[str]:
        fields = super().fields_not_in_designation()
        return [name for name in fields if name != "shape" or not self._standard_arch()]

    def _standard_arch(self) -> ShapeSize | None:
        sizes = [size for name in PIPE_ARCHES for size in _arch_sizes(name)]
        return None if self.shape is None else size_of_shape(sizes, self.inside)

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        if self.shape is None:
            usual = named_size(self.pipe.inside_diameter, METAL_SIZES).inches
            text = "Pipe: this is no usual size, so it is rolled to order."
            calc.specify(text, where=np.isnan(usual))
        else:
            calc.specify(
                "Pipe: inside radii of at least {corner} at the corners, and at most {top} at the "
                "crown.",
                corner=(self.inside.corner_radius, kinds.SIZE),
                top=(self.inside.top_radius, kinds.SIZE),
            )
        super().specify(calc, needs)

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
        arch = self._standard_arch()

        def name(inches: float, *wall: Any) -> str:
            size, kind = size_words(self.system, inches), "CSP" if si.metal == "steel" else "CAP"
            if self.shape is not None:
                size, kind = arch.words(self.system) if arch else f"{size} span", f"{kind}A"
            return " ".join(filter(None, (size, kind, *_wall_words(self.system, si.metal, *wall))))

        return name_each(self.pipe, name, si.inside_diameter / INCH, *sheet)


@register
class CorrugatedSteel(Corrugated):
    """Corrugated steel. A designation that names no metal is taken as steel, and that is listed."""

    key = "corrugated_steel"
    words = "corrugated steel"
    metal = "steel"
    names = ((f"{_CSP}|h?cmp|cmpa|cmap|cspa",), (f"{_STEEL}|metal", _SHEET))
    synonyms = rf"{_METAL}|{_CORRUGATED}|corrugations?|seams?"
    keywords = (
        Keyword("metal", whole(STEEL_WORDS), lambda text: "steel"),
        *Corrugated.keywords,
        Keyword("steel_arch", whole("cspa"), bool),
    )
    standard = staticmethod(corrugated_steel)


@register
class CorrugatedAluminum(Corrugated):
    """Corrugated aluminum."""

    key = "corrugated_aluminum"
    words = "corrugated aluminum"
    metal = "aluminum"
    names = ((f"{_CAP}|capa",), (_ALUMINUM, f"h?cmp|cmpa|{_SHEET}"))
    synonyms = rf"{_ALUMINUM}|{_METAL}|{_CORRUGATED}|corrugations?|seams?"
    standard = staticmethod(corrugated_aluminum)


@cache
def _arch_sizes(corrugation: str) -> tuple[ShapeSize, ...]:
    arches = PIPE_ARCHES[corrugation]
    return tuple(ShapeSize(a.equivalent, a.designation, a.designation, a.section()) for a in arches)


def _pipe_arch(metal: Metal, values: Mapping[str, Any]) -> CorrugatedMetalPipe:
    """Return the pipe-arch that a designation's values name. Its size tells its corrugation."""
    names = [name for name in PIPE_ARCHES if name in CORRUGATIONS[metal]]
    if (given := values.get("corrugation")) is not None:
        names = [read_option(spellings.corrugation_name(given), "corrugation", names)]
    sizes = [size for name in names for size in _arch_sizes(name)]
    found, size = shape_size(sizes, values, "pipe-arch")
    wall = {name: values.get(name) for name in ("corrugation", "gauge", "seam")}
    return CorrugatedMetalPipe(
        inside_diameter=size.quantity(found.section.span / INCH),
        shape=found.shape("arch", size),
        corrugation=next(name for name in names if found in _arch_sizes(name)),
        gauge=wall["gauge"] or USUAL_GAUGES[0],
        metal=metal,
        seam=wall["seam"] or "helical",
        length=values.get("length"),
        assumed=assumed_fields(size, **wall),
    )


def gauge_from_thickness(metal: str, values: Mapping[str, Any]) -> dict[str, Any]:
    """Return a designation's values, with any thickness of the sheet given as its gauge."""
    values = dict(values)
    if (thickness := values.pop("thickness", None)) is not None:
        gauge = _gauge_of(metal, thickness)
        if values.setdefault("gauge", gauge) != gauge:
            problem = f"the designation gives its gauge twice, as {values['gauge']} and {gauge}"
            raise InputError("gauge", problem)
    return values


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


def _wall_words(
    system: System,
    metal: str,
    corrugation: str | None,
    gauge: float,
    thickness: float | None,
    seam: str | None,
) -> tuple[str | None, ...]:
    if system == "SI" and corrugation in ROLLED:
        corrugation = ROLLED[corrugation].metric
    sheet = length_words(system, thickness / INCH) if thickness else None
    if gauge:
        millimeters = gauges.SHEETS[metal].metric[gauges.GAUGES.index(int(gauge))][-1]
        sheet = f"{gauge:g} ga" if system == "US" else f"{millimeters:.1f} mm"
    return corrugation, sheet, seam
