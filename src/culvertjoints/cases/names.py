"""What cases call the procedures, the input classes and the preset vehicles."""

import re
from collections.abc import Callable, Iterable

from culvertjoints.design.barrel.check import check_barrel
from culvertjoints.design.cover.limits import cover_limits
from culvertjoints.design.joint.check import check_joint
from culvertjoints.design.line.analyze import analyze_line
from culvertjoints.design.line.check import check_line
from culvertjoints.design.line.fit import fit_soil_stiffness
from culvertjoints.design.settlement.check import check_settlement
from culvertjoints.design.steel.bend import moment_rotation
from culvertjoints.design.steel.check import check_steel
from culvertjoints.design.steel.straight import moment_curvature
from culvertjoints.errors import InputError
from culvertjoints.inputs import vehicle
from culvertjoints.inputs.arguments import nearest
from culvertjoints.inputs.base import Input
from culvertjoints.report import Result

#: The version of the case format. A change that would misread a stored case needs a new one.
FORMAT = 1

PROCEDURES: dict[str, Callable[..., Result]] = {
    procedure.__name__.removeprefix("check_"): procedure
    for procedure in (
        check_joint,
        check_line,
        analyze_line,
        fit_soil_stiffness,
        check_barrel,
        cover_limits,
        moment_curvature,
        moment_rotation,
        check_steel,
        check_settlement,
    )
}
PRESETS = {name: value for name, value in vars(vehicle).items() if isinstance(value, Input)}
#: Other words for a type.
SYNONYMS = {"concrete": "rigid", "metal": "corrugated_metal"}


def type_name(cls: type) -> str:
    """A class as a case's "type": ``CorrugatedMetalPipe`` is "corrugated_metal"."""
    return re.sub(r"(?<!^)(?=[A-Z])", "_", cls.__name__.removesuffix("Pipe")).lower()


def unknown(field: str, name: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not known, suggesting the nearest that is."""
    names = list(known)
    guess = nearest(str(name).lower(), names)
    advice = f"did you mean {guess!r}?" if guess else f"the keys here are {', '.join(names)}"
    return InputError(field, f"unknown key {name!r}; {advice}")
