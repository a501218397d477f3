"""Plain steel pipe, such as a casing: its sizes and grades, and its ring by ALA (2001)."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.formula import Formula
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.loading.embedment import soil_modulus
from culvertjoints.loads.tables import WATER_UNIT_WEIGHT
from culvertjoints.materials.base import Keyword, PipeMaterial, register
from culvertjoints.materials.checks import CheckList, Comparison, Ring
from culvertjoints.materials.installation import cover_by_span
from culvertjoints.materials.sizes import NAMING_MILLIMETERS, length_words, name_each
from culvertjoints.materials.words import END, START, whole
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.ring import steel as equations
from culvertjoints.ring.steel import (
    ALLOWED_STRESS_SHARE,
    EXAMPLE_SOIL_MODULUS,
    OVALITY_LIMITS,
    SOURCE,
)
from culvertjoints.springs import pipe_weight
from culvertjoints.springs.tables import STEEL_UNIT_WEIGHT
from culvertjoints.units import Kind, Q, Quantity, System, kinds, system_of, to_si
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH

#: The yield stress of each grade of API 5L (second-hand), by its name in either system.
GRADES = {
    "B": "35 ksi",
    **{f"X{ksi}": f"{ksi} ksi" for ksi in (42, 46, 52, 56, 60, 65, 70, 80)},
    **{f"L{mpa}": f"{mpa} MPa" for mpa in (245, 290, 320, 360, 390, 415, 450, 485, 555)},
}
#: The outside diameter of each small nominal size, in inches. From 14 in. the two are the same.
OUTSIDE_DIAMETERS = {2: 2.375, 3: 3.5, 4: 4.5, 6: 6.625, 8: 8.625, 10: 10.75, 12: 12.75}
SMALLEST_TRUE_SIZE = 14
#: The walls that have a name, in inches. They hold from a nominal size of 12 in.
NAMED_WALLS = {"STD": 0.375, "XS": 0.5}
TRAFFIC_FATIGUE = "traffic_fatigue"
# A drawing may round an outside diameter by this many inches.
_ROUNDING = 0.02


def list_traffic_fatigue(calc: Calculation) -> None:
    """List the fatigue of a steel pipe's welds under traffic as unchecked."""
    calc.label(TRAFFIC_FATIGUE, "Fatigue of the welds under traffic")
    calc.applies(
        TRAFFIC_FATIGUE,
        "The fatigue checks of API RP 1102, for girth welds and seams, are not made here.",
    )


class SteelWall:
    """An empty steel ring in its soil, as SI numbers. A casing and a pipeline share it.

    Each value is written on the sheet ``calc``, if there is one, when it is first needed. That
    sheet must already hold C, P_E, E′ and any P_L. ``water_height`` is above the crown.
    ``surcharge`` is the part of the earth pressure that is not soil, and so is not buoyant.
    """

    def __init__(
        self,
        calc: Calculation | None,
        pipe: SteelPipe,
        *,
        cover: Numbers,
        earth_pressure: Numbers,
        live_pressure: Numbers | None,
        water_height: Numbers | None,
        soil_modulus: Numbers,
        surcharge: Numbers = 0.0,
        vacuum: float = 0.0,
        criteria: BarrelCriteria = STANDARD_CRITERIA,
    ) -> None:
        self.calc, self.pipe, self.vacuum, self.criteria = calc, pipe.si, vacuum, criteria
        self.earth_pressure, self.live_pressure = earth_pressure, live_pressure
        self.water_height, self.soil_modulus = water_height, soil_modulus
        self.surcharge = surcharge
        self.depth = {"cover": cover, "outside_diameter": pipe.si.outside_diameter}
        self.size = {"outside_diameter": pipe.si.outside_diameter, "thickness": pipe.si.thickness}

    def compare_ovality(self) -> Comparison:
        """Compare the change of diameter with the limit for the pipe's lining."""
        ovality = self.ovality
        limit = np.minimum(OVALITY_LIMITS[self.pipe.lining], self.criteria.si.deflection_limit)
        return Comparison(ovality, self._record("Its limit", "δ_max", limit, kinds.FRACTION))

    def compare_wall_stress(self) -> Comparison:
        """Compare the bending stress through the wall with half of the yield stress."""
        stress = self._step(
            "Bending stress in the wall",
            equations.steel_bending_stress,
            ovality=self.ovality,
            modulus=self.pipe.modulus,
            **self.size,
        )
        return Comparison(stress, self._allowed_stress)

    def compare_ring_compression(self) -> Comparison:
        """Compare the compressive hoop stress with half of the yield stress."""
        stress = self._step(
            "Compression in the ring",
            equations.steel_ring_compression,
            pressure=self._crushing_pressure,
            symbols={} if self.vacuum else {"P_c": "P_v"},
            **self.size,
        )
        return Comparison(stress, self._allowed_stress)

    def compare_ring_buckling(self) -> Comparison:
        """Compare the pressure on the ring with its buckling pressure over the factor of safety."""
        pressure = self._crushing_pressure
        buckling = self._step(
            "Buckling pressure",
            equations.steel_buckling_pressure,
            symbols={"R_w": None} if self.water_height is None else {},
            modulus=self.pipe.modulus,
            soil_modulus=self.soil_modulus,
            support_coefficient=self._step(
                "Support of the soil", equations.steel_support_coefficient, **self.depth
            ),
            buoyancy_factor=self._buoyancy_factor,
            **self.size,
        )
        factor = self._step(
            "Factor of safety", equations.steel_buckling_safety_factor, **self.depth
        )
        allowed = self._record(
            "Allowed pressure", "P_a = P_b/FS", buckling / factor, kinds.PRESSURE
        )
        return Comparison(pressure, allowed)

    @cached_property
    def ovality(self) -> Numbers:
        """The change of diameter over the diameter."""
        if self.calc is not None:
            self.calc.use(self.criteria, "lag_factor", "bedding_constant")
        return self._step(
            "Ovality",
            equations.steel_ovality,
            pressure=self.pressure,
            lag_factor=self.criteria.si.lag_factor,
            bedding_constant=self.criteria.si.bedding_constant,
            modulus=self.pipe.modulus,
            soil_modulus=self.soil_modulus,
            **self.size,
        )

    @cached_property
    def pressure(self) -> Numbers:
        """The whole pressure at the crown."""
        equation, pressure = "P_v = P_E", self.earth_pressure
        if self.water_height is not None:
            water = self._record(
                "Unit weight of water", "γ_w", WATER_UNIT_WEIGHT, kinds.UNIT_WEIGHT
            )
            equation, surcharge = "P_v = γ_w·h_w + R_w·P_E", self.surcharge
            if np.any(surcharge):
                self._record("Part of P_E that is not buoyant", "P_S", surcharge, kinds.PRESSURE)
                equation = "P_v = γ_w·h_w + R_w·(P_E − P_S) + P_S"
            soil = self._buoyancy_factor * (pressure - surcharge)
            pressure = water * self.water_height + soil + surcharge
        if self.live_pressure is not None:
            equation, pressure = f"{equation} + P_L", pressure + self.live_pressure
        return self._record("Pressure at the crown", equation, pressure, kinds.PRESSURE)

    @cached_property
    def _crushing_pressure(self) -> Numbers:
        pressure = self.pressure
        if not self.vacuum:
            return pressure
        self._record("Vacuum", "P_vac", self.vacuum, kinds.PRESSURE)
        return self._record(
            "With the vacuum", "P_c = P_v + P_vac", pressure + self.vacuum, kinds.PRESSURE
        )

    @cached_property
    def _buoyancy_factor(self) -> Numbers:
        if self.water_height is None:
            return 1.0
        return self._step(
            "Buoyancy factor",
            equations.steel_buoyancy_factor,
            water_height=self._record(
                "Water above the crown", "h_w", self.water_height, kinds.LENGTH
            ),
            cover=self.depth["cover"],
        )

    @cached_property
    def _allowed_stress(self) -> Numbers:
        allowed = ALLOWED_STRESS_SHARE * self.pipe.yield_stress
        return self._record(
            "Allowed stress", f"σ_r = {ALLOWED_STRESS_SHARE}·σ_e", allowed, kinds.STRESS
        )

    def _step(
        self, description: str, formula: Formula[...], symbols: Any = None, **arguments: Numbers
    ) -> Numbers:
        if self.calc is None:
            return formula.si(**arguments)
        return self.calc.step(description, formula, symbols=symbols, **arguments)

    def _record(self, description: str, equation: str, value: Numbers, kind: Kind) -> Numbers:
        if self.calc is not None:
            self.calc.record(description, equation, value, kind, SOURCE)
        return value


class SteelRing(Ring["Steel"]):
    """A steel pipe's ring in one load case of ``check_barrel``."""

    def prepare(self) -> None:
        calc, site, pipe = self.calc, self.site, self.material.pipe
        unused = ("installation", "bedding_class", "surface")
        note_unused(calc, site.burial, unused, "It is not for steel pipe.")
        note_unused(calc, site.factors, ("earth", "live"), "ALA's limits are for unfactored loads.")
        note_unused(calc, pipe, ("thermal_expansion", "hardening_modulus"), "The ring is elastic.")
        calc.note(
            "The ring is checked empty, as for a casing. Pressure, bending along the pipe and the "
            "forces of jacking are not checked here."
        )
        if site.vehicle is not None:
            list_traffic_fatigue(calc)
        if site.condition is not None:
            calc.warn(
                "A steel wall that has thinned loses its stiffness faster than its strength, which "
                "is left out. Give the pipe its measured thickness instead of a remaining share.",
                where=np.less(site.condition.si.remaining, 1),
            )
        calc.use(pipe, "yield_stress", "modulus", "lining")
        earth_load, live = self.earth_load, self.live
        modulus = self._soil_modulus()
        calc.section("Pressure on the ring")
        above_crown = None
        if (water_table := calc.use(site.burial, "water_table").water_table) is not None:
            above_crown = np.maximum(water_table - site.outside.rise / 2, 0.0)
        self.wall = SteelWall(
            calc,
            pipe,
            cover=calc.record("Cover", "C = h", site.cover, kinds.LENGTH),
            earth_pressure=self._earth_pressure(earth_load),
            live_pressure=None if site.vehicle is None else live.pressure,
            water_height=above_crown,
            surcharge=self._surcharge,
            soil_modulus=calc.record("Modulus of the soil", "E′", modulus, kinds.SOIL_MODULUS),
            criteria=site.criteria,
        )
        self.results["deflection"] = self.wall.ovality * site.outside.span

    @property
    def _surcharge(self) -> Numbers:
        surcharge = self.site.burial.si.surcharge
        return 0.0 if surcharge is None else surcharge

    def _earth_pressure(self, earth_load: Numbers) -> Numbers:
        """Return the pressure of the whole prism, which arching may raise but never relieves."""
        site, si = self.site, self.site.burial.si
        weight = si.unit_weight
        if si.water_table is not None and si.saturated_unit_weight is not None:
            saturated = self.calc.use(site.burial, "saturated_unit_weight").saturated_unit_weight
            weight = np.maximum(weight, saturated)
        prism = weight * site.cover + self._surcharge
        pressure = np.maximum(prism, earth_load / site.outside.span)
        equation = "P_E: the whole prism with any surcharge, or the earth load if that is more"
        return self.calc.record("Pressure of the fill", equation, pressure, kinds.PRESSURE)

    def _soil_modulus(self) -> Numbers:
        site = self.site
        if site.burial.embedment is None:
            description, kind = "Modulus of the soil beside the ring", kinds.SOIL_MODULUS
            return self.calc.given(description, "", EXAMPLE_SOIL_MODULUS, kind, source="assumed")
        self.calc.section("Soil beside the ring, with its constrained modulus for Spangler's E′")
        modulus = soil_modulus(self.calc, site.burial, site.cover, site.outside)
        self.results["constrained_modulus"] = modulus
        return modulus


STEEL = CheckList(SteelRing)
#: How a wall makes each of the checks. A pipeline makes them too, with loads of its own.
WALL_CHECKS: dict[str, Callable[[SteelWall], Comparison]] = {}


def _declare(name: str, words: str, kind: Kind, compare: Callable[[SteelWall], Comparison]) -> None:
    WALL_CHECKS[name] = compare
    STEEL.check(name, words, kind, source=SOURCE)(lambda ring: compare(ring.wall))


_declare("ovality", "Ovality", kinds.FRACTION, SteelWall.compare_ovality)
_declare("wall_stress", "Bending stress in the wall", kinds.STRESS, SteelWall.compare_wall_stress)
_declare(
    "ring_compression", "Compression in the ring", kinds.STRESS, SteelWall.compare_ring_compression
)
_declare("ring_buckling", "Buckling of the ring", kinds.PRESSURE, SteelWall.compare_ring_buckling)


def line_pipe(
    diameter: Any,
    grade: str | None = None,
    *,
    thickness: Any = None,
    wall: str | None = None,
    lining: Any = None,
    is_outside: bool = False,
) -> SteelPipe:
    """Return steel pipe of a nominal size or an outside diameter, in a grade of API 5L.

    The wall is a ``thickness``, or the name of a ``wall``: "STD" or "XS". A diameter that
    ``is_outside`` is taken as it stands, and never as a nominal size.

    >>> line_pipe("12 in", "X52", wall="STD").outside_diameter.m_as("in")
    12.75
    """
    if grade is None:
        raise InputError("grade", "is missing: name one of API 5L, such as X52, L360 or grade B")
    system, size = system_of(Q(diameter)), float(to_si(diameter, kinds.SIZE, "diameter")) / INCH
    outside = size if is_outside else _outside_diameter(diameter)
    if wall is not None:
        if outside < OUTSIDE_DIAMETERS[12] - _ROUNDING:
            problem = f"{wall} is listed only from 12 in: give the thickness, as in '0.322 in wall'"
            raise InputError("thickness", problem)
        named = NAMED_WALLS[wall]
        if thickness is None:
            thickness = _length(system, named)
        elif abs(to_si(thickness, kinds.SIZE, "thickness") / INCH - named) > 0.002:
            raise InputError("thickness", f"{wall} is a wall of {named} in, and not of {thickness}")
    if thickness is None:
        raise InputError("thickness", "is missing: write it as '0.375 in wall', 'STD' or 'XS'")
    linings = {} if lining is None else {"lining": lining}
    return SteelPipe(
        outside_diameter=_length(system, outside),
        thickness=thickness,
        yield_stress=GRADES[grade],
        **linings,
    )


def _outside_diameter(diameter: Any) -> float:
    """Return the outside diameter in inches that a size names."""
    inches = float(to_si(diameter, kinds.SIZE, "diameter")) / INCH
    if system_of(Q(diameter)) == "SI":
        # A metric name counts 25 mm to the inch, except that 3 in. pipe is DN 80.
        millimeters = round(1000 * INCH * inches, 6)
        if millimeters % (2 * NAMING_MILLIMETERS) == 0 or millimeters == 80:
            inches = millimeters // NAMING_MILLIMETERS
    if inches > SMALLEST_TRUE_SIZE - _ROUNDING:
        return inches
    for nominal, outside in OUTSIDE_DIAMETERS.items():
        if abs(inches - nominal) < 1e-6:
            return outside
        if abs(inches - outside) < _ROUNDING:
            return inches
    sizes = ", ".join(map(str, OUTSIDE_DIAMETERS))
    raise InputError(
        "diameter",
        f"{diameter} is no size of steel pipe in the catalog: those under {SMALLEST_TRUE_SIZE} in "
        f"are {sizes} in. For any other pipe, give a SteelPipe",
    )


def _reads_as_outside(size: str) -> bool:
    """Return whether a bare size in a designation would be taken as the outside diameter."""
    try:
        outside = _outside_diameter(size)
    except InputError:
        return False
    return bool(np.isclose(outside * INCH, to_si(size, kinds.SIZE, "diameter")))


def _length(system: System, inches: float) -> Quantity:
    if system == "US":
        return Q(round(inches, 9), "in")
    return Q(round(1000 * INCH * inches, 9), "mm")


def _grade_name(text: str) -> str:
    return re.sub("[ -]", "", text).upper()


_X_GRADE = "x-?(?:{})(?!\\d)".format("|".join(name[1:] for name in GRADES if name[0] == "X"))
_L_GRADE = "l-?(?:{})(?!\\d)".format("|".join(name[1:] for name in GRADES if name[0] == "L"))
_B_GRADE = r"(?:grade|gr)[ .-]*b"
_DECIMAL = r"\d*\.?\d+"
_SIZE_BY_WALL = rf'{START}{_DECIMAL} ?(?:in\.?|"|mm)? ?x ?{_DECIMAL} ?(?:in\b\.?|"|mm)'
_MORTAR = r"(?:cement[ -])?mortar[ -]lined"


@register
class Steel(PipeMaterial[SteelPipe]):
    """Welded steel pipe. It has no joints to check, so it is for ``check_barrel`` alone."""

    key = words = "steel"
    pipe_type = SteelPipe
    checks = STEEL
    criteria = ("deflection_limit", "lag_factor", "bedding_constant")
    offered = False
    # After a number, "x60" is the second half of a span and a rise.
    names = (
        (rf"(?<!\d)(?<!\d ){_X_GRADE}|{_L_GRADE}|api[ -]?5l|nps",),
        ("steel", _B_GRADE),
        ("steel casing",),
    )
    synonyms = r"steel|casing|line|carrier|welded|seamless|erw|wall|wt|grade|gr|psl[ -]?[12]"
    keywords = (
        Keyword(
            "diameter", rf"\bnps[ -]?(\d\d?){END}(?: ?(?:in\b\.?|\"))?", lambda size: f"{size} in"
        ),
        Keyword("grade", rf"(?<![a-z])({_X_GRADE}|{_L_GRADE})(?![a-z])", _grade_name),
        Keyword("grade", rf"\b(?:grade|gr|api[ -]?5l)[ .-]*(b){END}", _grade_name),
        Keyword("dimensions", _SIZE_BY_WALL),
        Keyword("is_outside", whole("od"), lambda _: True),
        Keyword("wall", r"\b(std|xs)\b", str.upper),
        Keyword(
            "thickness",
            rf"{START}([1-9]\d?/[1-9]\d?) ?(?:in\b\.?|\")",
            lambda text: f"{float(Fraction(text))} in",
        ),
        Keyword(
            "lining", rf"{_MORTAR} and (?:mortar[ -])?coated", lambda _: "mortar and mortar coating"
        ),
        Keyword("lining", _MORTAR, lambda _: "mortar"),
    )

    @classmethod
    def designation_keys(cls) -> frozenset[str]:
        return frozenset(keyword.name for keyword in cls.keywords)

    @classmethod
    def from_designation(cls, values: Mapping[str, Any]) -> SteelPipe:
        """Return the pipe. A pair such as "610 x 9.5 mm" is its diameter and its wall."""
        values = dict(values)
        if pair := values.pop("dimensions", None):
            if values.keys() & {"diameter", "thickness"}:
                raise InputError("designation", f"gives its size twice, once as {pair}")
            for name, text in zip(("diameter", "thickness"), pair.split("x"), strict=True):
                has_unit = re.search('[a-z"]', text)
                unit = "mm" if "mm" in (text if has_unit else pair) else "in"
                values[name] = f"{re.findall(_DECIMAL, text)[0]} {unit}"
        return line_pipe(**values)

    def designation(self) -> Any:
        def name(outside: float, thickness: float, yield_stress: float) -> str:
            stresses = {
                grade: to_si(value, kinds.STRESS, "grade") for grade, value in GRADES.items()
            }
            grades = [grade for grade, value in stresses.items() if np.isclose(value, yield_stress)]
            grade = f"API 5L {grades[0]}" if grades else "steel"
            size, wall = (length_words(self.system, value / INCH) for value in (outside, thickness))
            if not _reads_as_outside(size):
                size = f"{size} OD"
            return f"{size} {grade} {wall} wall"

        si = self.pipe.si
        return name_each(self.pipe, name, si.outside_diameter, si.thickness, si.yield_stress)

    @property
    def system(self) -> System:
        return system_of(self.pipe.outside_diameter)

    @cached_property
    def inside(self) -> CrossSection:
        return CrossSection.circle(self.outside_span - 2 * self.pipe.si.thickness)

    def list_size(self, calc: Calculation) -> None:
        calc.use(self.pipe, "outside_diameter", "thickness")
        calc.record("Outside diameter", "D_o = D_u", self.outside_span, kinds.SIZE)
        calc.record("Inside diameter", "D_i = D_u − 2·t", self.inside.span, kinds.SIZE)

    def weight(self, calc: Calculation) -> Numbers:
        si = self.pipe.si
        unit_weight = calc.record(
            "Unit weight of steel", "γ_s", STEEL_UNIT_WEIGHT, kinds.UNIT_WEIGHT
        )
        weight = pipe_weight.si(
            outside_diameter=si.outside_diameter,
            thickness=si.thickness,
            steel_unit_weight=unit_weight,
        )
        return calc.record("Weight of the pipe", "w_p = π·(D_u − t)·t·γ_s", weight, kinds.LINE_LOAD)

    def least_cover(
        self, calc: Calculation, burial: Burial, traffic: bool
    ) -> tuple[Numbers | None, str]:
        return cover_by_span(calc, "D_i", self.inside.span, traffic)
