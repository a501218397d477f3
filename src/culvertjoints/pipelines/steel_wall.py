"""The ring of a plain steel pipe under its cover and its traffic, by ALA (2001)."""

from functools import cached_property
from typing import Any, NamedTuple

from culvertjoints.formula import Formula
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.loads.tables import WATER_UNIT_WEIGHT
from culvertjoints.report import Calculation
from culvertjoints.ring import steel as equations
from culvertjoints.ring.steel import ALLOWED_STRESS_SHARE, OVALITY_LIMITS, SOURCE
from culvertjoints.units import Kind, kinds
from culvertjoints.units.annotations import Numbers


class Comparison(NamedTuple):
    """A demand and its capacity."""

    demand: Numbers
    capacity: Numbers


class RingCheck(NamedTuple):
    """A check of the ring."""

    name: str
    words: str
    kind: Kind
    source: str = SOURCE


STEEL = (
    RingCheck("ovality", "Ovality", kinds.FRACTION),
    RingCheck("wall_stress", "Bending stress in the wall", kinds.STRESS),
    RingCheck("ring_compression", "Compression in the ring", kinds.STRESS),
    RingCheck("ring_buckling", "Buckling of the ring", kinds.PRESSURE),
)


class SteelWall:
    """An empty steel ring in its soil, as SI numbers. A casing and a pipeline share it.

    Each value is written on the sheet ``calc``, if there is one, when it is first needed. That
    sheet must already hold C, P_E, E′ and any P_L. ``water_height`` is above the crown.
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
        vacuum: float = 0.0,
    ) -> None:
        self.calc, self.pipe, self.vacuum = calc, pipe.si, vacuum
        self.earth_pressure, self.live_pressure = earth_pressure, live_pressure
        self.water_height, self.soil_modulus = water_height, soil_modulus
        self.depth = {"cover": cover, "outside_diameter": pipe.si.outside_diameter}
        self.size = {"outside_diameter": pipe.si.outside_diameter, "thickness": pipe.si.thickness}

    def compare(self, check: str) -> Comparison:
        """Return the demand and the capacity of one of the checks, by its name."""
        found: Comparison = getattr(self, f"compare_{check}")()
        return found

    def compare_ovality(self) -> Comparison:
        """Compare the change of diameter with the limit for the pipe's lining."""
        ovality, limit = self.ovality, OVALITY_LIMITS[self.pipe.lining]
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
        return self._step(
            "Ovality",
            equations.steel_ovality,
            pressure=self.pressure,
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
            equation = "P_v = γ_w·h_w + R_w·P_E"
            pressure = self._buoyancy_factor * pressure + water * self.water_height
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
