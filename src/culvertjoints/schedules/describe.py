"""Words for a row: its pipe as it was checked, and what it did not say."""

from typing import Any

import numpy as np

from culvertjoints.catalog import name_of
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.schedules.call import Form

_JOINTS = {"release": "a moment-release joint", "transfer": "a moment-transfer joint"}
#: What the catalog assumes, where a pipe's name shows its value.
_NAMED = {
    "outside_diameter": "outside diameter",
    "corrugation": "corrugation",
    "seam": "seam",
    "metal": "metal",
    "wall_area": "SDR",
}


def pipe_names(pipe: Any, count: int) -> list[tuple[str, str]]:
    """Each pipe's designation, and its class or gauge in words."""
    is_rigid = isinstance(pipe, RigidPipe)
    grades: Any = pipe.pipe_class if is_rigid else getattr(pipe, "gauge", None)
    words = {None: ""} | {
        grade: f"class {grade}" if is_rigid else f"{grade:g} ga"
        for grade in set(np.ravel(grades).tolist())
        if grade is not None
    }
    names, each = (np.broadcast_to(values, count).tolist() for values in (name_of(pipe), grades))
    return [(name, words[grade]) for name, grade in zip(names, each, strict=True)]


def assumptions(form: Form, usual_joint: str) -> str:
    """What rows of one form leave to the library: of the soil, the traffic, the joint, the pipe."""
    fixed = dict(form.fixed)
    given = {*fixed, *(key for key, _ in form.varying)}
    words = []

    def default(name: str, template: str) -> None:
        if ("burial", name) not in given:
            words.append(template.format(Burial.specs[name].default))

    default("unit_weight", "soil of {}")
    if form.pipe is RigidPipe and ("burial", "bedding_class") not in given:
        default("installation", "installation type {}")
    default("soil_stiffness", "soil stiffness {}")
    default("water_table", "no groundwater")
    if ("", "vehicle") not in given:
        words.append("HL-93 on the barrel and the design wheel on the joint")
    if ("", "direction") not in given and fixed.get(("", "vehicle"), True) is not None:
        words.append("the pipe crosses the road")
    if ("joint", "kind") not in given:
        words.append(_JOINTS[usual_joint])
    of_pipe = fixed.get(("pipe", "assumed"), ())
    if "length" in of_pipe:
        words.append("pipes of the usual length")
    if named := [_NAMED[name] for name in of_pipe if name in _NAMED]:
        words.append(f"the catalog's {', '.join(named)}")
    return "; ".join(words)
