"""The steps that derive a pipeline's springs."""

from culvertjoints import springs as equations
from culvertjoints.inputs.springs import Soil, SoilSprings
from culvertjoints.inputs.steel import SteelPipe
from culvertjoints.report import Calculation
from culvertjoints.springs import tables
from culvertjoints.springs.factors import SOURCE
from culvertjoints.units import exceeds, kinds, require
from culvertjoints.units.annotations import Numbers

STEEL_UNIT_WEIGHT = 77.0e3


class SpringSteps:
    """The steps of the sheet, one direction after another."""

    def __init__(
        self,
        calc: Calculation,
        pipe: SteelPipe,
        soil: Soil,
        given: dict[str, Numbers],
        water: float,
        movements: tables.Movements,
    ) -> None:
        self.calc, self.pipe, self.soil = calc, pipe.si, soil.si
        self.given, self.water, self.movements = given, water, movements
        require(self.soil.unit_weight > water, "unit_weight", "must be more than that of water")
        size = {"outside_diameter": self.pipe.outside_diameter}
        calc.section("Depth")
        depth = calc.step(
            "Depth to the center", equations.center_depth, cover=given["cover"], **size
        )
        self.ratio = calc.step("Depth in diameters", equations.depth_ratio, depth=depth, **size)
        calc.record("Unit weight of any water", "γ_w", water, kinds.UNIT_WEIGHT)
        weight = self.soil.unit_weight - water
        calc.record("Effective unit weight", "γ′ = γ − γ_w", weight, kinds.UNIT_WEIGHT)
        self.place = {"depth": depth, **size}
        self.buried = {"effective_unit_weight": weight, **self.place}
        self.angle = {"friction_angle": self.soil.friction_angle}
        calc.warn(
            "The pipe is more than 10 diameters deep, beyond the range of the guideline's uplift. "
            "Take the springs from a geotechnical report.",
            where=exceeds(self.ratio, tables.DEEPEST_UPLIFT),
        )

    def all(self, coating: str) -> dict[str, Numbers]:
        """Every field of the springs."""
        return self._along(coating) | self._sideways() | self._down() | self._up() | self._cover()

    def _capacity(
        self, name: str, equation: str, resistance: Numbers, weight: Numbers = 0.0
    ) -> Numbers:
        value = self.given["factor"] * resistance + weight
        description = SoilSprings.specs[name].description
        return self.calc.record(description, equation, value, kinds.LINE_LOAD, headline=True)

    def _stiffness(self, name: str, equation: str, value: Numbers) -> Numbers:
        description = SoilSprings.specs[name].description
        return self.calc.record(description, equation, value, kinds.SPRING_STIFFNESS)

    def _share(self, description: str, symbol: str, value: float) -> Numbers:
        return self.calc.record(description, symbol, value, kinds.RATIO, SOURCE)

    def _cover(self) -> dict[str, Numbers]:
        cover, diameter = self.given["cover"], self.pipe.outside_diameter
        self.calc.section("Earth load")
        weight, equation = self.soil.unit_weight * cover * diameter, "Q_p = γ·H_c·D_u"
        self.calc.record("Weight of the soil over the pipe", equation, weight, kinds.LINE_LOAD)
        return {"cover": cover, "earth_load": weight, "outside_diameter": diameter}

    def _along(self, coating: str) -> dict[str, Numbers]:
        calc = self.calc
        calc.section("Along the pipe")
        scaled = calc.step(
            "Cohesion, scaled", equations.scaled_cohesion, cohesion=self.soil.cohesion
        )
        friction = calc.step(
            "Friction of the soil",
            equations.axial_friction,
            adhesion=calc.step("Adhesion", equations.adhesion, scaled_cohesion=scaled),
            coating_factor=self._share("Coating factor", "f_c", tables.COATING_FACTORS[coating]),
            earth_pressure_coefficient=self.given["earth_pressure_coefficient"],
            **self.angle,
            **self.buried,
        )
        return {
            "friction": self._capacity("friction", "T_u = f_s·T_s", friction),
            "slip": calc.record(
                "Slip that mobilizes it", "Δ_t", self.movements.slip, kinds.SIZE, SOURCE
            ),
        }

    def _sideways(self) -> dict[str, Numbers]:
        calc, ratio = self.calc, {"depth_ratio": self.ratio}
        calc.section("Sideways")
        resistance = calc.step(
            "Resistance of the soil",
            equations.lateral_resistance,
            cohesion=self.soil.cohesion,
            cohesion_factor=calc.step(
                "Factor on cohesion", equations.lateral_cohesion_factor, **ratio
            ),
            overburden_factor=calc.step(
                "Factor on overburden", equations.lateral_overburden_factor, **ratio, **self.angle
            ),
            **self.buried,
        )
        share = self._share(
            "Greatest movement, in diameters", "n_p", self.movements.greatest_lateral
        )
        movement = calc.step(
            "Movement that mobilizes it",
            equations.lateral_movement,
            greatest_share=share,
            **self.place,
        )
        capacity = self._capacity("lateral_capacity", "P_u = f_s·P_s", resistance)
        stiffness = self._stiffness("lateral_stiffness", "k_h = P_u/Δ_p", capacity / movement)
        return {"lateral_capacity": capacity, "lateral_stiffness": stiffness}

    def _down(self) -> dict[str, Numbers]:
        calc = self.calc
        calc.section("Downward")
        resistance = calc.step(
            "Resistance of the soil",
            equations.bearing_resistance,
            unit_weight=self.soil.unit_weight,
            cohesion=self.soil.cohesion,
            overburden_factor=calc.step(
                "Factor on overburden", equations.bearing_overburden_factor, **self.angle
            ),
            cohesion_factor=calc.step(
                "Factor on cohesion", equations.bearing_cohesion_factor, **self.angle
            ),
            weight_factor=calc.step(
                "Factor on weight", equations.bearing_weight_factor, **self.angle
            ),
            **self.buried,
        )
        movement = calc.step(
            "Movement that mobilizes it",
            equations.bearing_movement,
            share=self._share("Movement, in diameters", "n_b", self.movements.bearing),
            outside_diameter=self.pipe.outside_diameter,
        )
        capacity = self._capacity("bearing_capacity", "Q_b = f_s·Q_sb", resistance)
        stiffness = self._stiffness("stiffness", "k = Q_b/Δ_b", capacity / movement)
        return {"bearing_capacity": capacity, "stiffness": stiffness}

    def _up(self) -> dict[str, Numbers]:
        calc, ratio = self.calc, {"depth_ratio": self.ratio}
        calc.section("Upward")
        resistance = calc.step(
            "Resistance of the soil",
            equations.uplift_resistance,
            cohesion=self.soil.cohesion,
            cohesion_factor=calc.step(
                "Factor on cohesion", equations.uplift_cohesion_factor, **ratio
            ),
            overburden_factor=calc.step(
                "Factor on overburden", equations.uplift_overburden_factor, **ratio, **self.angle
            ),
            **self.buried,
        )
        movement = calc.step(
            "Movement that mobilizes it",
            equations.uplift_movement,
            depth_share=self._share("Movement, over the depth", "n_H", self.movements.uplift),
            greatest_share=self._share(
                "Greatest movement, in diameters", "n_u", self.movements.greatest_uplift
            ),
            **self.place,
        )
        weight = calc.step(
            "Weight of pipe and contents",
            equations.pipe_weight,
            outside_diameter=self.pipe.outside_diameter,
            thickness=self.pipe.thickness,
            steel_unit_weight=calc.record(
                "Unit weight of steel", "γ_s", STEEL_UNIT_WEIGHT, kinds.UNIT_WEIGHT
            ),
            contents_unit_weight=self.given["contents_unit_weight"],
            water_unit_weight=self.water,
        )
        floats = self.given["factor"] * resistance + weight <= 0
        require(~floats, "cover", "is too little to keep the submerged pipe from floating")
        capacity = self._capacity("uplift_capacity", "Q_u = f_s·Q_su + w", resistance, weight)
        stiffness = self._stiffness("uplift_stiffness", "k_u = Q_u/Δ_u", capacity / movement)
        return {"uplift_capacity": capacity, "uplift_stiffness": stiffness}
