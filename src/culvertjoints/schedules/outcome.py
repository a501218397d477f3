"""The outcome of each row, taken from the result of its batch."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cache, lru_cache, reduce
from typing import Any, Literal, TypeAlias

import numpy as np

from culvertjoints.catalog import name_of
from culvertjoints.culverts.culvert import CulvertResult
from culvertjoints.culverts.joint.demand import DEMANDS
from culvertjoints.culverts.parts import PLACING
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.materials import PipeMaterial, material_of
from culvertjoints.materials.installation import NOT_BY_GRADE
from culvertjoints.report import PartVerdict, Sheet
from culvertjoints.report.record import FrozenMapping, Note
from culvertjoints.schedules.batches import Call, Form, Outcome, run
from culvertjoints.units import Quantity, from_si, kinds

RowVerdict: TypeAlias = Literal["pass", "fail", "not checked", "error"]


@dataclass(frozen=True, kw_only=True, slots=True, eq=False)
class ScheduleRow:
    """One pipe of a schedule, with its outcome.

    Attributes
    ----------
    number : int
        The row's number in the file.
    label : str
        The pipe's name in the file.
    verdict : {"pass", "fail", "not checked", "error"}
        "pass" if every check that was made passes, and "not checked" if no strength could be.
    verdicts : mapping
        The verdicts on "barrel" and "joint", as ``check_culvert`` gives them.
    complete : bool
        Whether nothing is unchecked and there is no warning. Only a complete pass is a PASS.
    existing : bool
        Whether the pipe is already buried.
    pipe : str
        The designation of the pipe as it was checked.
    selected : str
        For a row without a class or gauge, the lightest that passes. For an existing pipe, which
        is checked as the weakest, that is what it would need to be.
    ratios : mapping
        Each check's demand over its capacity, by the check's name.
    unchecked, needs : tuple of str
        The checks that apply but were not made, and what would complete them.
    warnings, notes : tuple of str
        What puts the result in doubt, and all the notes.
    assumed : str
        What the row left to the library.
    error, error_column : str
        What is wrong with a bad row, and the heading of the column at fault if there is one.
    """

    number: int
    label: str
    verdict: RowVerdict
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
    # A pickle holds the fields by position, so new ones go below.
    verdicts: Mapping[str, PartVerdict] = field(default_factory=dict)
    existing: bool = False
    error_column: str = ""
    _labels: Mapping[str, str] = field(default_factory=dict, repr=False)
    _joint_checks: frozenset[str] = field(default=frozenset(), repr=False)

    def __setstate__(self, state: Sequence[Any]) -> None:
        """Open a pickle, giving the fields that its release lacked their defaults."""
        stored = zip((one.name for one in fields(self)), state, strict=False)
        self.__init__(**dict(stored))  # type: ignore[misc]

    @property
    def ready(self) -> bool:
        """Whether the barrel and the joint are each "PASS" or "SPECIFIED"."""
        parts = self.verdicts.values()
        return self.complete or (bool(parts) and all(v in ("PASS", "SPECIFIED") for v in parts))

    @property
    def covers(self) -> tuple[Quantity, Quantity] | tuple[()]:
        """The least and the greatest cover that were checked, or nothing for an unchecked row."""
        if not (meters := self.covers_in_meters()):
            return ()
        return from_si(meters[0], kinds.LENGTH), from_si(meters[1], kinds.LENGTH)

    def covers_in_meters(self) -> tuple[float, ...]:
        """Return ``covers`` as plain numbers."""
        return self._call.covers() if self._call else ()

    @public
    def check_label(self, name: str) -> str:
        """Return what an engineer calls a check, such as "D-load" for "d_load".

        Parameters
        ----------
        name : str
            The name of the check.
        """
        return self._labels.get(name) or name.replace("_", " ").capitalize()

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

    def result(self) -> CulvertResult:
        """Run the row again, and return its whole result from ``check_culvert`` with its sheet."""
        if self._call is None:
            raise InputError(f"row {self.number}", "was not checked, so it has no result")
        return result_of(self._call)


def result_of(call: Call) -> CulvertResult:
    """Run one row. What reading it had to say goes on its sheet, and counts in the verdict."""
    result: CulvertResult = run([call])
    said = [Note(text) for text in call.notes]
    said += [Note(text, warning=True) for text in call.warnings]
    return replace(result, sheet=replace(result.sheet, remarks=(*said, *result.sheet.remarks)))


def rows_of(
    outcome: Outcome, calls: Sequence[Call], names: Sequence[tuple[int, str]]
) -> Iterator[ScheduleRow]:
    """Yield the rows of one batch. ``names`` are their numbers and labels."""
    result, form = outcome.result, calls[0].form
    count, sheet = len(calls), result.sheet

    def each(values: Any) -> list[Any]:
        spread: list[Any] = np.broadcast_to(getattr(values, "magnitude", values), count).tolist()
        return spread

    checks = [
        (name, each(check.ratio), each(check.compared().made))
        for name, check in sheet.checks.items()
    ]
    of_joint = frozenset(n for n, check in sheet.checks.items() if check.compared().part == "joint")
    labels = {name: sheet.label(name) for name in (*sheet.checks, *sheet.unchecked)}
    si = {name: each(value) for name, value in _joint_values(result).items()}
    remarks = _in_each_case(sheet.remarks, count)
    left_out = _in_each_case(sheet.left_out, count)
    texts = _NoteTexts(sheet)
    ok, complete = each(sheet.ok), each(sheet.complete)
    by_part = {part: each(verdict) for part, verdict in sheet.verdicts.items()}
    pipes = each(name_of(result.pipe))
    selected = _selected(outcome.lightest, count) if form.chooses else [""] * count
    existing = form.existing
    assumed = assumptions(form, material_of(result.pipe))
    for i, (call, (number, label)) in enumerate(zip(calls, names, strict=True)):
        ratios = {name: ratio[i] for name, ratio, made in checks if made[i]}
        notes, warnings = texts.of_case(remarks[i], i)
        omitted = [sheet.left_out[index] for index in left_out[i]]
        verdicts = tuple((part, verdict[i]) for part, verdict in by_part.items())
        yield ScheduleRow(
            number=number,
            label=label,
            verdict=_verdict(ok[i], ratios),
            complete=bool(complete[i] and ratios and not call.warnings),
            pipe=pipes[i],
            existing=existing,
            selected=selected[i],
            ratios=ratios,
            unchecked=_unique(tuple(omission.name for omission in omitted)),
            needs=_sentences(tuple(omission.needs for omission in omitted)),
            warnings=call.warnings + warnings,
            notes=call.notes + call.warnings + notes,
            assumed=assumed,
            verdicts=_part_verdicts(verdicts, bool(call.warnings)),
            _si={name: values[i] for name, values in si.items()},
            _call=call,
            _labels=labels,
            _joint_checks=of_joint,
        )


def _in_each_case(items: Sequence[Any], count: int) -> list[tuple[int, ...]]:
    """Return for each case the indexes of the notes or omissions that bear on it."""
    if not items:
        return [()] * count
    table = np.array([np.broadcast_to(item.where, count) for item in items], dtype=bool)
    patterns, inverse = np.unique(table.T, axis=0, return_inverse=True)
    indexes = [tuple(np.flatnonzero(pattern).tolist()) for pattern in patterns]
    return [indexes[pattern] for pattern in inverse.ravel().tolist()]


class _NoteTexts:
    """The notes of a sheet over arrays, as they read in single cases.

    Cases share one tuple wherever they can, which saves a long schedule much time and memory.
    """

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._varying = {
            index
            for index, note in enumerate(sheet.remarks)
            if note.wording and any(np.ndim(value) for value, _ in note.wording.values.values())
        }
        self._shared: dict[tuple[int, ...], tuple[tuple[str, ...], tuple[str, ...]]] = {}

    def of_case(
        self, indexes: tuple[int, ...], case: int
    ) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """Return the texts of some notes, and of the warnings among them."""
        if indexes in self._shared:
            return self._shared[indexes]
        sheet, at = self._sheet, (case,) if self._sheet.shape else ()
        notes = [sheet.remarks[index] for index in indexes]
        texts = tuple(
            sheet.note_text(note, at) if index in self._varying else note.text
            for index, note in zip(indexes, notes, strict=True)
        )
        both = texts, tuple(text for text, note in zip(texts, notes, strict=True) if note.warning)
        if self._varying.isdisjoint(indexes):
            self._shared[indexes] = both
        return both


@lru_cache(maxsize=256)
def _part_verdicts(
    verdicts: tuple[tuple[str, PartVerdict], ...], has_warnings: bool
) -> Mapping[str, PartVerdict]:
    """Return a row's verdicts. A warning from reading the row counts against every part."""
    return FrozenMapping(
        {
            part: "INCOMPLETE" if has_warnings and verdict != "FAIL" else verdict
            for part, verdict in verdicts
        }
    )


@lru_cache(maxsize=256)
def _unique(names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names))


def _joint_values(result: Any) -> dict[str, Any]:
    """Return the joint's demands and the capacities that it needs, by their columns' names."""
    if result.required is None:
        return {}
    values = {name: getattr(result.joint_demand, name) for name in DEMANDS}
    values |= {f"required_{name}_capacity": getattr(result.required, name) for name in DEMANDS}
    return {name: value for name, value in values.items() if value is not None}


def _verdict(ok: bool | None, ratios: Mapping[str, float]) -> RowVerdict:
    """A pipe does not pass by its cover alone, with nothing known of its strength."""
    if ok is False:
        return "fail"
    return "pass" if ratios.keys() - PLACING else "not checked"


def _selected(result: Any, count: int) -> list[str]:
    """Return each pipe's chosen class or gauge in words, unless even the heaviest is too weak."""
    grading = material_of(result.pipe).grading
    assert grading is not None

    @cache
    def in_words(grade: str | float, passes: bool) -> str:
        shown = grade if isinstance(grade, str) else f"{grade:g}"
        words = f"{shown} ga" if grading.word == "gauge" else f"{grading.word} {shown}"
        return words if passes else "none passes"

    ring = (name for name in result.barrel.checks if name not in NOT_BY_GRADE)
    passes = reduce(np.logical_and, (result.checks[name].ok for name in ring), np.True_)
    grades = getattr(result.pipe, grading.keyword)
    return [*map(in_words, *(np.broadcast_to(one, count).tolist() for one in (grades, passes)))]


@lru_cache(maxsize=256)
def _sentences(texts: tuple[str, ...]) -> tuple[str, ...]:
    """Return each sentence once, as several checks may need the same number."""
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


def assumptions(form: Form, material: PipeMaterial[Any]) -> str:
    """Return what rows of one form leave to the library: of soil, traffic, joint and pipe."""
    fixed = dict(form.fixed)
    given = {*fixed, *(key for key, _ in form.varying)}
    words = []

    def default(name: str, template: str) -> None:
        if ("burial", name) not in given:
            words.append(template.format(Burial.specs[name].default))

    default("unit_weight", "soil of {}")
    if material.rigid and ("burial", "bedding_class") not in given:
        default("installation", "installation type {}")
    default("soil_stiffness", "soil stiffness {}")
    default("water_table", "no groundwater")
    if ("", "vehicle") not in given:
        words.append("HL-93 on the barrel and the design wheel on the joint")
    if ("", "direction") not in given and fixed.get(("", "vehicle"), True) is not None:
        words.append("the pipe crosses the road")
    if ("joint", "kind") not in given:
        words.append(_JOINTS[material.usual_joint])
    of_pipe = fixed.get(("pipe", "assumed"), ())
    if "length" in of_pipe:
        words.append("pipes of the usual length")
    if named := [_NAMED[name] for name in of_pipe if name in _NAMED]:
        words.append(f"the catalog's {', '.join(named)}")
    return "; ".join(words)
