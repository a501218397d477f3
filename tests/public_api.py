"""Lists the public names and signatures, which every later release must keep."""

import dataclasses
import inspect
from types import ModuleType

import culvertjoints as cj
from culvertjoints.cases.names import PROCEDURES
from culvertjoints.culverts.joint.demand import JointDemand, JointNeeds
from culvertjoints.culverts.line.check import LineEnvelope
from culvertjoints.culverts.line.report import LineJoints, LineProfile
from culvertjoints.inputs.base import Input
from culvertjoints.pipelines.route.result import CaseLimit, PipelineProfile
from culvertjoints.pipelines.settlement import SettlementProfile
from culvertjoints.pipelines.springs import SpringsResult
from culvertjoints.properties import tested_joints
from culvertjoints.report import Step


def public(module):
    """A module's public things by name."""
    return {name: getattr(module, name) for name in sorted(module.__all__)}


MODULES = [cj, *(m for m in public(cj).values() if isinstance(m, ModuleType))]
# Users reach these through results, not by name.
PARTS = (
    CaseLimit,
    JointDemand,
    JointNeeds,
    LineEnvelope,
    LineJoints,
    LineProfile,
    PipelineProfile,
    SettlementProfile,
    SpringsResult,
    Step,
    tested_joints.TestedJoint,
    tested_joints.JointCalibration,
)
# The renderers and procedures share these. They are no part of the interface.
INTERNAL = {
    cj.Check: {"of", "kind", "compared"},
    cj.Sheet: {
        "sections",
        "remarks",
        "summary",
        "system_for",
        "omissions",
        "left_out",
        "counted",
        "clauses",
        "sketch",
        "header",
        "note_text",
        "parts",
        "labels",
        "scope",
        "load_cases",
        "assumptions",
    },
    Step: {"kind", "si"},
}


def signature(function):
    """A signature without annotations, and with an input as a default shown by its class."""
    parts = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.kind is parameter.KEYWORD_ONLY and "*" not in parts:
            parts.append("*")
        default = parameter.default
        if isinstance(default, Input):
            shown = f"=<{getattr(default, 'name', type(default).__name__)}>"
        elif isinstance(default, float):
            shown = f"={default:.6g}"
        else:
            shown = "" if default is parameter.empty else f"={default!r}"
        stars = {parameter.VAR_POSITIONAL: "*", parameter.VAR_KEYWORD: "**"}.get(parameter.kind, "")
        parts.append(stars + parameter.name + shown)
    return f"({', '.join(parts)})"


def members(name, cls):
    fields = [f.name for f in dataclasses.fields(cls)] if dataclasses.is_dataclass(cls) else []
    ours = [base for base in cls.__mro__ if base.__module__.startswith("culvertjoints")]
    names = {*fields, *(member for base in ours if base is not Input for member in vars(base))}
    names -= INTERNAL.get(cls, set())
    for member in sorted(
        n for n in names - set(getattr(cls, "specs", ())) if n[0] != "_" and n != "specs"
    ):
        value = getattr(cls, member, None)
        is_method = inspect.isfunction(value) or inspect.ismethod(value)
        yield f"{name}.{member}{signature(value) if is_method else ''}"


def describe(name, thing):
    if inspect.isclass(thing):
        yield name + (signature(thing) if issubclass(thing, Input) else "")
        yield from members(name, thing)
    else:
        yield name + (signature(thing) if inspect.isfunction(thing) else "")


def render():
    lines = []
    for module in MODULES:
        prefix = module.__name__.replace("culvertjoints", "cj")
        for name, thing in public(module).items():
            lines += describe(f"{prefix}.{name}", thing)
    for cls in PARTS:
        lines += members(cls.__name__, cls)
    lines += (f"case {check}" for check in sorted(PROCEDURES))
    return "\n".join(lines) + "\n"
