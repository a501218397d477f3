"""What a material must state, and the registry of materials.

A material is one subclass of ``PipeMaterial``. The class says how drawings name the material and
which pipes are standard. An instance wraps one pipe, and answers for it in SI numbers.
"""

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, NamedTuple, Self, TypeVar

import numpy as np

from culvertjoints import loads
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.base import Input
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.joint import JointKind
from culvertjoints.inputs.pipes import PipeShape
from culvertjoints.loading.marston import by_marston
from culvertjoints.loads.tables import SATURATED_UNIT_WEIGHT, WATER_UNIT_WEIGHT
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.report import Calculation
from culvertjoints.ring.tables import ConstructionCovers
from culvertjoints.sources import nchrp_190
from culvertjoints.units import Kind, System, below, exceeds, in_display_units, kinds, system_of
from culvertjoints.units.annotations import Numbers

if TYPE_CHECKING:
    from culvertjoints.materials.checks import CheckList

P = TypeVar("P", bound=Input)
ARCHING = "Vertical arching factor"
RIGIDITY = "Flexural rigidity along the axis"


class MissingInput(NamedTuple):
    """An input that a check needs and that was not given, with ``advice`` on who has it.

    ``check_barrel`` refuses to run without an ``essential`` one. Where it is ``specified``, a line
    of the specification makes the supplier meet the check, and ``instead`` says how.
    """

    field: str
    advice: str
    essential: bool = False
    specified: Any = False
    instead: str = ""


MISSING_EMBEDMENT = MissingInput(
    "embedment",
    "Give the embedment: the class and compaction of the specified backfill.",
    essential=True,
)


class Keyword(NamedTuple):
    """A part of a designation that gives one of the material's values, such as its class.

    ``pattern`` is a regular expression over text in lower case. ``read`` is handed the last group
    that matches, and returns the value, or None if the text is not this keyword after all.
    """

    name: str
    pattern: str
    read: Callable[[str], Any] = str


class Grading(NamedTuple):
    """How a material's strength is ordered: the keyword, and the word on a drawing."""

    keyword: str
    word: str


class PipeMaterial(ABC, Generic[P]):
    """A pipe, with the rules of its material. The defaults are those of flexible pipe."""

    #: The material's name in the registry and in the result of ``select_pipe``.
    key: ClassVar[str]
    #: The material's name in a sentence.
    words: ClassVar[str]
    #: The input that describes such a pipe.
    pipe_type: ClassVar[type[Input]]
    #: The checks of the ring. At least one must be a check of strength.
    checks: ClassVar["CheckList[Any]"]
    #: The fields of ``BarrelCriteria`` that those checks read, beyond those for every pipe.
    criteria: ClassVar[tuple[str, ...]] = ()
    limit_states: ClassVar[tuple[str, ...]] = ("strength I",)
    #: Whether the ring carries its load with no help from the soil at its sides.
    rigid: ClassVar[bool] = False
    #: Whether the pipe is so light that its flotation is shown even in dry ground.
    light: ClassVar[bool] = False
    #: Whether the embedment's stiffness sets the arching factor.
    arches_by_embedment: ClassVar[bool] = False
    #: The kind of joint that such pipe usually has, and that joint in words.
    usual_joint: ClassVar[JointKind] = "release"
    usual_joint_words: ClassVar[str] = "a gasketed bell and spigot"
    #: The key of ``JOINT_STANDARDS`` for its joints, and that of the like joint in
    #: ``TESTED_JOINTS``, where there are such.
    joint_standard = ""
    tested_joint: ClassVar[str] = ""
    #: The radius, in diameters, below which a flexible barrel is bent beyond an ordinary one. It
    #: is this library's screen: a strain of 1% is about where solid PVC reaches its lasting
    #: strength, and past where the corrugations of metal pipe yield.
    tightest_bend: ClassVar[float] = 50.0
    #: Whether the sheet must say that NCHRP 190 tested no pipe of this material.
    beyond_nchrp_190: ClassVar[bool] = False
    #: The measured deflection past which a buried pipe fails, and its source.
    deflection_at_failure: ClassVar[tuple[float, str] | None] = None
    #: The least covers under construction traffic, and their source.
    construction_covers: ClassVar[tuple[ConstructionCovers, str] | None] = None
    #: The earth load factor, and its source.
    usual_earth_factor: ClassVar[tuple[float, str]] = (
        loads.FLEXIBLE_EARTH_FACTOR,
        nchrp_190("Figure E.5"),
    )

    #: The ways in which a designation names the material. Each is some regular expressions over
    #: text in lower case, all of which must match whole words.
    names: ClassVar[tuple[tuple[str, ...], ...]] = ()
    #: Other words that may go with those and change nothing, such as the material's standards.
    #: The first expression of each of the ``names`` counts as one of these.
    synonyms: ClassVar[str] = ""
    keywords: ClassVar[tuple[Keyword, ...]] = ()
    grading: ClassVar[Grading | None] = None
    #: Whether ``select_pipe`` offers the material, and the flatter shapes that it may try. Each of
    #: those is some values of a designation, in the order of preference within one shape.
    offered: ClassVar[bool] = True
    flatter_shapes: ClassVar[tuple[Mapping[str, str], ...]] = ()
    #: Builds a standard pipe from its ``diameter`` and the values of the ``keywords``.
    standard: ClassVar[Callable[..., Any]]

    def __init__(self, pipe: P) -> None:
        self.pipe = pipe

    # Standard pipe

    @classmethod
    def describes(cls, pipe: Input) -> bool:
        """Return whether a pipe of the ``pipe_type`` is of this material."""
        return True

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> Any:
        """Return the standard pipe for the values that a designation gives."""
        return cls.standard(**values)

    @classmethod
    def designation_keys(cls) -> frozenset[str]:
        """Return the names of the values that ``from_designation`` takes."""
        return _parameters(cls.standard) | {keyword.name for keyword in cls.keywords}

    @classmethod
    def choices(cls, diameter: Any) -> list[dict[str, Any]]:
        """Return the keywords of each standard pipe of one diameter, lightest first."""
        return []

    @classmethod
    def standard_sizes(cls, shape: str | None = None) -> list[tuple[float, float]]:
        """Return the nominal span and rise in inches of each size, by default of round pipe."""
        return []

    def weakest(self) -> tuple[P, tuple[str, ...]]:
        """Return the pipe with whatever is unknown of it taken as the weakest that is made.

        The second result holds the names of the fields that were unknown.
        """
        return self.pipe, ()

    def grades(self) -> list[tuple[P, Any]]:
        """Return this pipe in each class or gauge, lightest first, with whether that is made."""
        raise InputError("pipe", f"{self.words} pipe has no classes or gauges to choose from")

    @abstractmethod
    def designation(self) -> Any:
        """Return the pipe's name on a drawing, or an array of names for an array of pipes."""

    def fields_not_in_designation(self) -> list[str]:
        """Return the fields that the checks rest on, and that the designation does not convey."""
        return [name for name in self.pipe.specs if name not in ("inside_diameter", "assumed")]

    def class_for(self, d_load: Numbers) -> Any:
        """Return the lowest class that has a D-load, if the material has classes."""
        return None

    def specify(self, calc: Calculation, needs: Mapping[str, Numbers]) -> None:
        """Write the material's own lines of the specification.

        ``needs`` holds the greatest of each of the barrel's results, over all covers and loads.
        """

    # The section

    @classmethod
    def of(cls, pipe: Input) -> Self | None:
        """Return the rules for a pipe, if it is of this material."""
        fits = isinstance(pipe, cls.pipe_type) and cls.describes(pipe)
        return cls(pipe) if fits else None  # type: ignore[arg-type]

    @property
    def system(self) -> System:
        """The system of units in which the pipe's size was given."""
        return system_of(self.pipe.inside_diameter)  # type: ignore[attr-defined]

    @cached_property
    def inside(self) -> CrossSection:
        """The outline of the bore."""
        span = self.pipe.si.inside_diameter
        if self.shape is None:
            return CrossSection.circle(span)
        si = self.shape.si
        if si.bottom_radius is None:
            return CrossSection.ellipse(span, si.rise, si.corner_radius)
        return CrossSection.of_arcs(span, si.rise, si.corner_radius, si.bottom_radius)

    @cached_property
    def outside(self) -> CrossSection:
        """The outline of the outer face."""
        if self.inside.is_circle:
            return CrossSection.circle(self.outside_span)
        return self.inside.offset((self.outside_span - self.inside.span) / 2)

    @property
    def shape(self) -> PipeShape | None:
        """The pipe's shape, unless it is round."""
        return getattr(self.pipe, "shape", None)

    @property
    def outside_span(self) -> Numbers:
        """The outside diameter, or the outside span of another shape."""
        return self.pipe.si.outside_diameter

    def list_size(self, calc: Calculation) -> None:
        """Write the pipe's inside and outside size on the sheet."""
        if self.shape is None:
            calc.use(self.pipe, "inside_diameter", "outside_diameter")
            return
        calc.given("Inside span", "D_i", self.inside.span, kinds.SIZE)
        calc.use(self.shape)
        if self.pipe.si.outside_diameter is not None:
            source = "assumed" if "outside_diameter" in self.pipe.assumed else "given"  # type: ignore[attr-defined]
            calc.given("Outside span", "D_o", self.outside.span, kinds.SIZE, source=source)
        else:
            calc.record("Outside span", "D_o", self.outside.span, kinds.SIZE, "geometry")
        calc.record("Outside rise", "R_o = R_in + D_o − D_i", self.outside.rise, kinds.SIZE)

    def weight(self, calc: Calculation) -> Numbers | None:
        """Return the weight per length, where it is known and worth counting."""
        return None

    # The ring

    def missing_inputs(self, burial: Burial) -> dict[str, MissingInput]:
        """Return what the checks of the ring lack, under the names by which they need it."""
        si = burial.si
        buoyant = SATURATED_UNIT_WEIGHT - WATER_UNIT_WEIGHT
        unknown = si.water_table is not None and si.saturated_unit_weight is None
        if unknown and np.any(exceeds(buoyant, si.unit_weight)):
            advice = "Give the saturated unit weight, from the supplier of this light fill."
            return {"saturated_unit_weight": MissingInput("saturated_unit_weight", advice)}
        return {}

    def water_levels(self, burial: Burial, criteria: BarrelCriteria) -> dict[str, Numbers]:
        """Return the levels of the water table, by name, at which a demand on the ring may peak."""
        return {}

    def with_usual_limits(self, burial: Burial) -> Burial:
        """Return the burial with any limit that a search over cover must assume, to stop at."""
        return burial

    def bedding_words(self, burial: Burial) -> str:
        """Return a few words for the soil around the pipe, for a sketch."""
        soil = burial.embedment
        if soil is None:
            return ""
        return "Embedment" if soil.soil_class is None else f"Class {soil.soil_class} embedment"

    def marston_counts(self, burial: Burial) -> bool:
        """Return whether the earth load comes from Marston's theory."""
        return by_marston(burial)

    @abstractmethod
    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        """Return the least cover, if there is one, and its source."""

    def construction_caveat(self) -> str:
        """Return why the ``construction_covers`` may not suit this pipe, if there is a reason."""
        return ""

    def earth_factor(self, calc: Calculation, factors: LoadFactors) -> Numbers:
        """Return the earth load factor that was given, or else that of the material."""
        if factors.earth is not None:
            return calc.use(factors, "earth").earth
        factor, source = self.usual_earth_factor
        return calc.record("Earth load factor", "γ_E", factor, kinds.RATIO, source)

    def arching_bound(self, burial: Burial) -> float | None:
        """Return the most that the material's arching factor may be, if it cannot be found."""
        return None

    def arching_factor(
        self, calc: Calculation, burial: Burial, cover: Numbers, diameter: Numbers
    ) -> Numbers:
        """Return the arching factor that was given as a number, or else that of the material."""
        if burial.arching is None or by_marston(burial):
            return self.own_arching_factor(calc, burial, cover, diameter)
        given = calc.use(burial, "arching").arching
        calc.warn(
            "An arching factor under 1 takes load off the pipe, which its own stiffness does not "
            "do. Confirm it by an analysis of the installation.",
            where=below(given, 1.0) & (not self.arches_by_embedment),
        )
        return given

    def own_arching_factor(
        self, calc: Calculation, burial: Burial, cover: Numbers, diameter: Numbers
    ) -> Numbers:
        """Return the material's arching factor, for a contact ``diameter``."""
        source = nchrp_190("C12.15.5")
        return calc.record(ARCHING, "VAF", loads.METAL_ARCHING_FACTOR, kinds.RATIO, source)

    # The pipe as a beam

    def missing_for_joint(self, burial: Burial) -> list[MissingInput]:
        """Return the inputs without which no demand on a joint can be found."""
        return []

    def contact_diameter(self, calc: Calculation) -> Numbers:
        """Return the width that bears on the soil."""
        calc.note(
            "NCHRP 190 tested only round joints. Here the pipe bears on its span, and the joint "
            "opens over its rise.",
            where=self.shape is not None,
        )
        calc.note(
            f"NCHRP 190 tested no joint in {self.words} pipe. Its methods are extended to it.",
            where=self.beyond_nchrp_190,
        )
        equation, diameter = self.contact_equation(calc)
        description, source = "Diameter in contact with soil", nchrp_190("C12.15.5")
        return calc.record(description, equation, diameter, kinds.LENGTH, source)

    def contact_equation(self, calc: Calculation) -> tuple[str, Numbers]:
        """Return the equation of the contact diameter, and its value."""
        return "OD = D_o", self.outside.span

    def flexural_rigidity(self, calc: Calculation) -> Numbers:
        """Return the rigidity of the whole pipe as a beam, as given or from its wall."""
        given = calc.use(self.pipe, "flexural_rigidity").flexural_rigidity
        return self.wall_rigidity(calc) if given is None else given

    def rigidity_range(self) -> tuple[float, ...]:
        """Return the factors on ``flexural_rigidity`` between which an uncertain one lies."""
        return (1.0,)

    def specify_for_joint(self, calc: Calculation) -> None:
        """Write what the joint's demands suppose of the pipe, beyond its designation."""
        if len(factors := self.rigidity_range()) > 1:
            rigidity = self.flexural_rigidity(calc.draft())
            low, high = ((factor * rigidity, kinds.FLEXURAL_RIGIDITY) for factor in factors)
            text = "Joint: these demands hold for a rigidity along the pipe from {low} to {high}."
            calc.specify(text, low=low, high=high)

    def wall_rigidity(self, calc: Calculation) -> Numbers:
        """Return the rigidity as a beam that follows from the wall."""
        return self.pipe.need("flexural_rigidity", "to bend as a beam")

    def modulus(self, calc: Calculation) -> Numbers:
        """Return the modulus under a brief load."""
        return calc.use(self.pipe, "modulus").modulus

    @property
    def breaks_as_beam(self) -> bool:
        """Whether an unplanned step in the bedding could break the barrel as a beam."""
        return self.rigid

    def moment_capacity(self, calc: Calculation) -> Numbers | None:
        """Return the barrel's capacity as a beam, if it is known."""
        return None

    def calibrated_as(self) -> str:
        """Return the name of the like joint in ``properties.JOINT_CALIBRATIONS``."""
        raise InputError("pipe", f"NCHRP 190 calibrated no joint in {self.words} pipe")

    def section_area(self) -> Numbers:
        """Return the area of material in the pipe's cross section."""
        problem = "is needed for the joint's shear stiffness, as the wall is unknown"
        raise InputError("area", problem)


@cache
def _parameters(function: Callable[..., Any]) -> frozenset[str]:
    return frozenset(inspect.signature(function).parameters)


Material = TypeVar("Material", bound=type[PipeMaterial[Any]])

#: Every material by its key, in the order of registration.
MATERIALS: dict[str, type[PipeMaterial[Any]]] = {}


def register(material: Material) -> Material:
    """Make a material known to every procedure, to the catalog, and to cases and schedules."""
    name = material.__name__
    if inspect.isabstract(material):
        raise TypeError(f"{name} lacks {', '.join(sorted(material.__abstractmethods__))}")
    for attribute in ("key", "words", "pipe_type", "checks"):
        if not hasattr(material, attribute):
            raise TypeError(f"{name} must state its {attribute}")
    if all(check.placing for check in material.checks):
        raise TypeError(f"{name} has no check of strength, so it would pass under any cover")
    if material.key in MATERIALS:
        raise TypeError(f"{name} has the key of {MATERIALS[material.key].__name__}")
    MATERIALS[material.key] = material
    return material


def pipe_types() -> tuple[type[Input], ...]:
    """Return the input classes of all the materials."""
    return tuple(dict.fromkeys(material.pipe_type for material in MATERIALS.values()))


def material_of(pipe: Any) -> PipeMaterial[Any]:
    """Return the design rules for this pipe's material. The latest material that fits is taken."""
    for material in reversed(MATERIALS.values()):
        if rules := material.of(pipe):
            return rules
    expect(pipe, "pipe", *pipe_types())
    raise InputError("pipe", "is of no material that has design rules")


def rounded_up(calc: Calculation, si: Numbers, kind: Kind) -> tuple[Numbers, Kind]:
    """Return a requirement for ``Calculation.specify``, rounded up to three figures.

    It is rounded in the sheet's units, so that whatever meets the printed value passes.
    """
    unit = 1 / in_display_units(1.0, kind, calc.system)
    shown = np.maximum(si / unit, np.finfo(float).tiny)
    step = 10.0 ** (np.floor(np.log10(shown)) - 2)
    return np.where(si > 0, np.ceil(shown / step) * step * unit, 0.0)[()], kind
