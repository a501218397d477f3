"""The plain arguments of a check of steel pipe, and their usual ranges."""

from typing import Any

import numpy as np

from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.plausibility import Usual, range_warnings
from culvertjoints.inputs.steel import PRESSURES, Bend
from culvertjoints.report import Calculation
from culvertjoints.units import Kind, Range, kinds, to_si
from culvertjoints.units.annotations import Numbers

DESIGN_FACTOR = Range("greater than 0 and at most 1, such as 0.72", 0.0, 1.0, False)
_PLAUSIBLE_RANGES: dict[str, tuple[Kind, Usual]] = {
    "curvature": (kinds.CURVATURE, ("5e-5 1/m", "3 1/m")),
    "rotation": (kinds.ANGLE, ("0.02 deg", "90 deg")),
    "tensile_strain_limit": (kinds.FRACTION, ("0.1 %", "5 %")),
    "pressure_range": (kinds.PIPE_PRESSURE, PRESSURES),
    "temperature_range": (kinds.TEMPERATURE_CHANGE, ("0.5 K", "250 K")),
}


def read_deformation(curvature: Any, bend: Bend | None, rotation: Any) -> tuple[str, Numbers]:
    """Return the name of the imposed deformation, and its value in SI or None."""
    expect(bend, "bend", Bend, type(None))
    if bend is None and rotation is not None:
        raise InputError("rotation", "needs a bend; for straight pipe give curvature")
    if bend is not None and curvature is not None:
        raise InputError("curvature", "is for straight pipe; for a bend give rotation")
    name, value, kind = (
        ("rotation", rotation, kinds.ANGLE) if bend else ("curvature", curvature, kinds.CURVATURE)
    )
    return name, None if value is None else to_si(value, kind, name)


def add_design_factor(calc: Calculation, design_factor: Numbers) -> None:
    """List the design factor on the hoop stress, and warn if it is unusually low."""
    source = "default" if np.all(design_factor == 1) else "given"
    calc.given("Design factor on the hoop stress", "F", design_factor, kinds.RATIO, source=source)
    for text, where in range_warnings("The design factor", design_factor, kinds.RATIO, (0.2, None)):
        calc.warn(text, where)


def warn_of_unusual_arguments(calc: Calculation, **arguments: Numbers) -> None:
    """Warn of each argument, in SI or None, that lies outside its usual range."""
    for name, value in arguments.items():
        if value is not None:
            words = name.replace("_", " ").capitalize()
            for text, where in range_warnings(words, value, *_PLAUSIBLE_RANGES[name]):
                calc.warn(text, where)
