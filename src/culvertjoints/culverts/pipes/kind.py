"""The questions that every kind of pipe answers. Answers are in SI, and go on the sheet."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, Generic, NamedTuple, TypeVar

import numpy as np

from culvertjoints import loads, properties, ring
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.loads.tables import SATURATED_UNIT_WEIGHT, WATER_UNIT_WEIGHT
from culvertjoints.report import Calculation
from culvertjoints.ring.tables import ConstructionCovers
from culvertjoints.sources import nchrp_190
from culvertjoints.units import exceeds, kinds
from culvertjoints.units.annotations import Numbers

P = TypeVar("P", bound=Pipe)
ARCHING = "Vertical arching factor"
RIGIDITY = "Flexural rigidity along the axis"


class Gap(NamedTuple):
    """An input that is missing, who has it, and the checks that wait for it.

    ``check_barrel`` refuses to run without an ``essential`` one.
    """

    field: str
    needs: str
    checks: tuple[str, ...] = ()
    essential: bool = False


def embedment_gap(*checks: str) -> Gap:
    """The backfill of a flexible pipe is not described."""
    needs = "Give the Burial an embedment: the class and compaction of the specified backfill."
    return Gap("embedment", needs, checks, essential=True)


class PipeKind(ABC, Generic[P]):
    """A pipe, with the rules of its kind. The defaults here are those of flexible pipe."""

    words: ClassVar[str]
    rigid: ClassVar[bool] = False
    #: Whether the embedment's stiffness sets the arching factor.
    arches_by_embedment: ClassVar[bool] = False
    limit_states: ClassVar[tuple[str, ...]] = ("strength I",)
    #: The kind of joint that such pipe usually has, and what that joint is.
    usual_joint: ClassVar[str] = "release"
    usual_joint_words: ClassVar[str] = "a gasketed bell and spigot"
    #: The least covers under construction traffic, and their source.
    construction: ClassVar[tuple[ConstructionCovers, str] | None] = None
    #: The earth load factor, and its source.
    earth_factor: ClassVar[tuple[float, str]] = loads.FLEXIBLE_EARTH_FACTOR, nchrp_190("Figure E.5")

    def __init__(self, pipe: P) -> None:
        self.pipe = pipe

    def outside_diameter(self, calc: Calculation) -> Numbers:
        """The outside diameter."""
        return calc.use(self.pipe, "inside_diameter", "outside_diameter").outside_diameter

    def contact_diameter(self, calc: Calculation, outside: Numbers) -> Numbers:
        """The diameter that bears on the soil."""
        equation, diameter = self._contact(calc, outside)
        source = nchrp_190("C12.15.5")
        return calc.record(
            "Diameter in contact with soil", equation, diameter, kinds.LENGTH, source
        )

    def flexural_rigidity(self, calc: Calculation) -> Numbers:
        """The rigidity of the whole pipe as a beam, as given or from its wall."""
        given = calc.use(self.pipe, "flexural_rigidity").flexural_rigidity
        return self._wall_rigidity(calc) if given is None else given

    def modulus(self, calc: Calculation) -> Numbers:
        """The modulus under a brief load."""
        return calc.use(self.pipe, "modulus").modulus

    def weight(self, calc: Calculation) -> Numbers | None:
        """The weight per length, where it is known and worth counting."""
        return None

    def moment_capacity(self, calc: Calculation) -> Numbers | None:
        """The barrel's capacity as a beam, if it is known."""
        return None

    def may_break_as_beam(self, joint_shear: Numbers) -> Numbers:
        """Whether the loads that give this shear in a joint might exceed ``moment_capacity``."""
        return np.False_

    @abstractmethod
    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        """The least cover, if there is one, and its source."""

    @abstractmethod
    def beyond_name(self) -> list[str]:
        """The fields that the checks rest on and that the pipe's designation does not convey."""

    def construction_doubt(self) -> str:
        """Why the table of ``construction`` may not suit this pipe, if there is a reason."""
        return ""

    def barrel_checks(self, burial: Burial) -> list[str]:
        """The checks of the ring that apply."""
        return [] if burial.water_table is None else ["buoyancy"]

    def barrel_gaps(self, burial: Burial) -> list[Gap]:
        """The inputs that those checks lack."""
        si = burial.si
        assumed = SATURATED_UNIT_WEIGHT - WATER_UNIT_WEIGHT
        unknown = si.water_table is not None and si.saturated_unit_weight is None
        if unknown and np.any(exceeds(assumed, si.unit_weight)):
            needs = "Give saturated_unit_weight, from the supplier of this light fill."
            return [Gap("saturated_unit_weight", needs, ("buoyancy",))]
        return []

    def joint_gaps(self, burial: Burial) -> list[Gap]:
        """The inputs without which no demand on a joint can be found."""
        return []

    @abstractmethod
    def arching_factor(
        self, calc: Calculation, burial: Burial, diameter: Numbers, support: Callable[[], Numbers]
    ) -> Numbers:
        """VAF for a contact ``diameter``. ``support`` finds the soil's constrained modulus."""

    @abstractmethod
    def tested_joint(self) -> str:
        """The name of the like joint in ``properties.JOINT_CALIBRATIONS``."""

    def ring_diameters(self, calc: Calculation) -> tuple[Numbers, Numbers]:
        """The inside and outside of the plain ring that has the area of the pipe's section."""
        raise InputError(
            "area", "is needed for the joint's shear stiffness, as the wall is unknown"
        )

    @abstractmethod
    def _wall_rigidity(self, calc: Calculation) -> Numbers: ...

    def _contact(self, calc: Calculation, outside: Numbers) -> tuple[str, Numbers]:
        si = calc.use(self.pipe, "contact_diameter")
        if si.contact_diameter is None:
            return "OD = (D_i + D_o)/2", (si.inside_diameter + outside) / 2
        return "OD", si.contact_diameter


def cover_by_span(
    calc: Calculation, symbol: str, diameter: Numbers, traffic: bool
) -> tuple[Numbers | None, str]:
    """AASHTO's least cover over concrete and metal pipe, which is for traffic."""
    rule = ring.minimum_cover_by_span
    if not traffic:
        return None, rule.source
    return calc.step("Least cover", rule, symbols={"D": symbol}, diameter=diameter), rule.source


def equivalent_rigidity(
    calc: Calculation,
    modulus: Numbers,
    diameter: tuple[str, Numbers],
    thickness: Numbers,
    symbol: str = "E",
) -> Numbers:
    """EI of a corrugated pipe from the plain wall that stands for it, whose ``diameter`` is an
    equation and its value."""
    return calc.step(
        RIGIDITY,
        properties.equivalent_pipe_rigidity,
        symbols={"E": symbol},
        modulus=modulus,
        diameter=calc.record("Diameter of the equivalent wall", *diameter, kinds.SIZE),
        effective_thickness=thickness,
    )
