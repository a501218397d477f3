"""The limits and coefficients of the barrel check."""

from culvertjoints.inputs.base import (
    Input,
    NumberField,
    OptionalNumberField,
    OptionalQuantityField,
    QuantityField,
    field,
)
from culvertjoints.inputs.materials import SMALL_FRACTION
from culvertjoints.units import Range, kinds
from culvertjoints.units.limits import NON_NEGATIVE, UP_TO_ONE

ONE_OR_MORE = Range("1 or more", 1.0)


class BarrelCriteria(Input):
    """What an owner or a code may set differently in ``check_barrel``.

    The defaults are the published ones. A field that defaults to None replaces a table or a rule.
    ``drop_deep_live_load`` leaves out a vehicle where the cover exceeds both 8 ft and the inside
    diameter, as AASHTO allows. ``live_load_modulus`` is the creep modulus under a parked load.
    """

    # Every pipe
    minimum_cover: OptionalQuantityField = field(
        "Least cover", "h_min", kinds.LENGTH, NON_NEGATIVE, default=None, usual=("0.1 m", "5 m")
    )
    drop_deep_live_load: bool = field("Live load dropped at depth", types=(bool,), default=False)

    # Rigid pipe
    bedding_factor: OptionalNumberField = field(
        "Bedding factor, earth load", "B_FE", kinds.RATIO, default=None, usual=(1, 10)
    )
    live_bedding_factor: OptionalNumberField = field(
        "Bedding factor, live load", "B_FLL", kinds.RATIO, default=None, usual=(1, 7)
    )
    safety_factor: NumberField = field(
        "Safety factor", "FS", kinds.RATIO, ONE_OR_MORE, default=1, usual=(1, 3)
    )
    installation_factor: OptionalNumberField = field(
        "Installation factor", "F_I", kinds.RATIO, ONE_OR_MORE, default=None, usual=(1, 1.5)
    )

    # Metal and thermoplastic pipe
    deflection_limit: NumberField = field(
        "Allowable deflection", "δ", kinds.FRACTION, SMALL_FRACTION, default=0.05, usual=(0.01, 0.1)
    )
    lag_factor: NumberField = field(
        "Deflection lag factor", "D_L", kinds.RATIO, Range("from 1 to 6", 1, 6), default=1.5
    )
    bedding_constant: NumberField = field(
        "Bedding constant",
        "K_B",
        kinds.RATIO,
        Range("from 0.083 to 0.11", 0.083, 0.11),
        default=0.1,
    )

    # Metal pipe
    metal_flexibility_limit: OptionalQuantityField = field(
        "Limit of flexibility",
        "FF_max",
        kinds.FLEXIBILITY,
        default=None,
        usual=("0.005 in/lbf", "0.35 in/lbf"),
    )

    # Thermoplastic pipe
    inspection_factor: NumberField = field(
        "Inspection factor",
        "K_γE",
        kinds.RATIO,
        Range("1.15 or more", 1.15),
        default=1.5,
        usual=(1.15, 2),
    )
    minimum_earth_factor: NumberField = field(
        "Least earth load factor", "γ_EV,min", kinds.RATIO, UP_TO_ONE, default=0.9, usual=(0.5, 1)
    )
    water_table_factor: NumberField = field(
        "Uncertainty of the water table",
        "K_w",
        kinds.RATIO,
        Range("from 1 to 1.3", 1, 1.3),
        default=1.3,
    )
    service_stress_limit: QuantityField = field(
        "Limit of service stress",
        "σ_max",
        kinds.STRESS,
        default="500 psi",
        usual=("200 psi", "5000 psi"),
    )
    flexibility_limit: QuantityField = field(
        "Limit of flexibility",
        "FF_max",
        kinds.FLEXIBILITY,
        default="0.095 in/lbf",
        usual=("0.01 in/lbf", "0.35 in/lbf"),
    )
    live_load_modulus: OptionalQuantityField = field(
        "Modulus under live load", "E_L", kinds.STRESS, default=None, usual=("10 ksi", "5000 ksi")
    )
    construction_axle_load: OptionalQuantityField = field(
        "Axle load in construction", "", kinds.FORCE, default=None, usual=("5 kip", "500 kip")
    )


STANDARD_CRITERIA = BarrelCriteria()
