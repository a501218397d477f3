"""The outcome of each row, taken from the result of its batch."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np

from culvertjoints.catalog import name_of
from culvertjoints.culverts.joint.demand import DEMANDS
from culvertjoints.culverts.parts import PLACING
from culvertjoints.culverts.selection import NOT_BY_GRADE
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.pipes import RigidPipe
from culvertjoints.materials import material_of
from culvertjoints.report.record import Note
from culvertjoints.schedules.batches import Call, Form, run
from culvertjoints.units.limits import TOLERANCE

_NOT_BY_GRADE = {*DEMANDS, *NOT_BY_GRADE}


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class ScheduleRow:
    """One pipe of a schedule. ``number`` is its row in the file, and ``label`` its name there.

    ``verdict`` is "pass" if every check that was made passes, "fail", "error", or "not checked" if
    no strength could be checked. Only a ``complete`` pass is the sheet's PASS. ``pipe`` is the pipe
    as it was checked, and ``selected`` the class or gauge that was chosen for a row without one.
    ``ratios`` are by the name of each check, and ``needs`` says what would complete those that are
    ``unchecked``.
    """

    number: int
    label: str
    verdict: str
    complete: bool = False
    pipe: str = ""
    selected: str = ""
    ratios: Mapping[str, float] = field(default_factory=dict)
    unchecked: tuple[str, ...] = ()
    needs: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = field(default=(), repr=False)
    assumed: str = ""
    error: str = ""
    _si: Mapping[str, float] = field(default_factory=dict, repr=False)
    _call: Call | None = field(default=None, repr=False)

    @property
    def ok(self) -> bool | None:
        """Whether every check that was made passes; None for a row that is not checked."""
        return {"pass": True, "fail": False}.get(self.verdict)

    @property
    def governing(self) -> tuple[str, float] | tuple[None, None]:
        """The name and ratio of the check that is nearest to failing, or furthest past it."""
        if not self.ratios:
            return None, None
        return max(self.ratios.items(), key=lambda item: np.inf if item[1] != item[1] else item[1])

    def result(self) -> Any:
        """The row's whole result from ``check_culvert``, with its sheet. Each call runs it anew."""
        if self._call is None:
            raise InputError(f"row {self.number}", "was not checked, so it has no result")
        result = run([self._call])
        # What reading the row had to say belongs on its sheet, and counts in its verdict there.
        said = [Note(text) for text in self._call.notes]
        said += [Note(text, warning=True) for text in self._call.warnings]
        return replace(result, sheet=replace(result.sheet, remarks=(*said, *result.sheet.remarks)))


def rows_of(
    result: Any, calls: Sequence[Call], names: Sequence[tuple[int, str]]
) -> Iterator[ScheduleRow]:
    """The rows of one batch. ``names`` are their numbers and labels."""
    count, sheet = len(calls), result.sheet

    def each(values: Any) -> list[Any]:
        spread: list[Any] = np.broadcast_to(getattr(values, "magnitude", values), count).tolist()
        return spread

    checks = [
        (name, each(check.ratio), each(check.compared().made))
        for name, check in sheet.checks.items()
    ]
    si = {name: each(value) for name, value in _joint_values(result).items()}
    remarks = [(note, each(note.where)) for note in sheet.remarks]
    left_out = [(omission, each(omission.where)) for omission in sheet.left_out]
    ok, complete = each(sheet.ok), each(sheet.complete)
    pipes = pipe_names(result.pipe, count)
    assumed = assumptions(calls[0].form, material_of(result.pipe).usual_joint)
    for i, (call, (number, label)) in enumerate(zip(calls, names, strict=True)):
        ratios = {name: ratio[i] for name, ratio, made in checks if made[i]}
        index = (i,) if sheet.shape else ()
        notes = [(note.warning, sheet.note_text(note, index)) for note, on in remarks if on[i]]
        omitted = [omission for omission, on in left_out if on[i]]
        pipe, strength = pipes[i]
        yield ScheduleRow(
            number=number,
            label=label,
            verdict=_verdict(ok[i], ratios),
            complete=bool(complete[i] and ratios and not call.warnings),
            pipe=pipe,
            selected=_selected(strength, ratios) if call.form.chooses else "",
            ratios=ratios,
            unchecked=tuple(dict.fromkeys(omission.name for omission in omitted)),
            needs=_sentences(tuple(omission.needs for omission in omitted)),
            warnings=(*call.warnings, *(text for warning, text in notes if warning)),
            notes=(*call.notes, *call.warnings, *(text for _, text in notes)),
            assumed=assumed,
            _si={name: values[i] for name, values in si.items()},
            _call=call,
        )


def _joint_values(result: Any) -> dict[str, Any]:
    """The joint's demands and the capacities that it needs, by the names of their columns."""
    if result.required is None:
        return {}
    values = {name: getattr(result.joint_demand, name) for name in DEMANDS}
    values |= {f"required_{name}_capacity": getattr(result.required, name) for name in DEMANDS}
    return {name: value for name, value in values.items() if value is not None}


def _verdict(ok: bool | None, ratios: Mapping[str, float]) -> str:
    """A pipe does not pass by its cover alone, with nothing known of its strength."""
    if ok is False:
        return "fail"
    return "pass" if ratios.keys() - set(PLACING) else "not checked"


def _selected(grade: str, ratios: Mapping[str, float]) -> str:
    """The class or gauge that was chosen, unless even the heaviest is too weak."""
    ring = (ratio for name, ratio in ratios.items() if name not in _NOT_BY_GRADE)
    return "none passes" if any(ratio > 1 + TOLERANCE for ratio in ring) else grade


@lru_cache(maxsize=256)
def _sentences(texts: tuple[str, ...]) -> tuple[str, ...]:
    """Each sentence once: several checks may need the same number."""
    return tuple(
        dict.fromkeys(s for text in texts for s in re.split(r"(?<=\.) (?=[A-Z])", text) if s)
    )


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
