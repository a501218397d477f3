"""``select_pipe``: the lightest standard pipe of each material that passes."""

import dataclasses
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from culvertjoints import catalog
from culvertjoints.catalog.choices import standard_materials
from culvertjoints.culverts.barrel import LimitState
from culvertjoints.culverts.culvert import CulvertResult, begin, culvert_result
from culvertjoints.culverts.joint.check import Method
from culvertjoints.culverts.parts import PARTS, Culvert, check_parts, lightest_grade, read_culvert
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option, read_single
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.materials import MATERIALS, PipeMaterial, material_of
from culvertjoints.materials.sizes import NOMINAL_SIZES, read_size
from culvertjoints.report import Calculation, Column, PartVerdict, Sheet, Verdict
from culvertjoints.report.numbers import in_sentence
from culvertjoints.report.record import FrozenMapping
from culvertjoints.report.sheet import SummaryText
from culvertjoints.units import QuantityLike, System, exceeds, kinds, read, system_of
from culvertjoints.units.limits import NON_NEGATIVE, POSITIVE

#: An error in one of these fields may rule out one material or shape, and suit the others. Each
#: has the reason that the sheet gives.
_DEPENDS_ON_PIPE = {
    "width": "the trench or the embedment is too narrow for it",
    "bore": "the bore is too narrow for it",
    "installation": "it has no bedding factor in this installation",
}
_NOT_MADE = "this size is not made"


class PipeOptions(FrozenMapping[CulvertResult | None]):
    """Each material's ``check_culvert`` result, or None if no standard pipe of it passes.

    Printing it gives its ``sheet``, a table of them side by side with the reason for each None.
    """

    def __init__(self, results: Mapping[str, CulvertResult | None], sheet: Sheet) -> None:
        super().__init__(results)
        self.sheet = sheet

    @property
    def verdicts(self) -> Mapping[str, Mapping[str, PartVerdict]]:
        """The verdicts of the barrel and the joint, for each pipe that is offered."""
        return {name: result.verdicts for name, result in self.items() if result is not None}

    @property
    def ready(self) -> bool:
        """Whether at least one of the pipes can go to tender."""
        return any(result.ready for result in self.values() if result is not None)

    @property
    def verdict(self) -> Verdict:
        """The best verdict of any pipe that is offered, or "FAIL" if none is."""
        verdicts = [result.verdict for result in self.values() if result is not None]
        return "PASS" if "PASS" in verdicts else "INCOMPLETE" if verdicts else "FAIL"

    @public
    def summary(self, units: System | None = None) -> str:
        """Return the table of the pipes that are offered.

        Returns
        -------
        str
            The summary as text.
        """
        return SummaryText(self.sheet, units)

    def __repr__(self) -> str:
        return repr(self.sheet)

    def _repr_html_(self) -> str:
        return self.sheet._repr_html_()


class _Family(NamedTuple):
    """The pipes of one material and shape, lightest first, and the same as one array."""

    key: str
    words: str
    pipes: list[Pipe]
    array: Any


@public
def select_pipe(
    diameter: QuantityLike,
    burial: Burial,
    joint: Joint | None = None,
    *,
    shallowest: QuantityLike | None = None,
    vehicle: Vehicle | Railway | str | None = "standard",
    direction: Direction | None = None,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: LimitState = "strength I",
    fluid: bool = True,
    method: Method = "governing",
    as_published: bool = False,
    greatest_rise: QuantityLike | None = None,
) -> PipeOptions:
    """Find the lightest standard pipe of a nominal ``diameter`` that passes, in each material.

    The materials are "concrete", "corrugated_steel", "corrugated_aluminum", "pvc", "hdpe" and "pp".
    All but the first are offered only if the burial has an embedment. Every value must be single.

    Parameters
    ----------
    greatest_rise : length, optional
        The most outside rise that fits. With it, the flatter shapes of that round equivalent are
        offered too: "concrete_ellipse", "concrete_arch", "corrugated_steel_arch" and
        "corrugated_aluminum_arch".

    Returns
    -------
    PipeOptions
        The result of ``check_culvert`` for each material, or None where no pipe passes.

    Examples
    --------
    >>> options = select_pipe("48 in", Burial(cover="20 ft", embedment="Class II 95%"))
    >>> options["concrete"].pipe.pipe_class
    'IV'
    """
    size = read_single(diameter, kinds.SIZE, "diameter", POSITIVE)
    rise = np.inf
    if greatest_rise is not None:
        rise = read_single(greatest_rise, kinds.SIZE, "greatest_rise", POSITIVE)
    families = _families(diameter, flatter=greatest_rise is not None)
    pipes = [pipe for family in families for pipe in family.pipes]
    if not pipes:
        read_size(diameter, NOMINAL_SIZES, "standard pipe", "that pipe to check_culvert")
    culvert = read_culvert(
        pipes[0],
        burial,
        joint,
        vehicle=vehicle,
        direction=direction,
        factors=factors,
        criteria=criteria,
        fluid=fluid,
        method=method,
        as_published=as_published,
    )
    # The limit state is read apart, as it need not suit every material.
    state = read_option(limit_state, "limit_state", LimitState)
    culvert = dataclasses.replace(culvert, on_barrel=culvert.on_barrel._replace(limit_state=state))
    require_scalars("one pipe is chosen", **culvert.inputs)
    system = system_of(read(diameter, kinds.SIZE, "diameter").value)
    calc = Calculation("Lightest standard pipes", system)
    calc.given("Nominal diameter", "", size, kinds.SIZE)
    if greatest_rise is not None:
        calc.given("Greatest outside rise", "", rise, kinds.SIZE)
    if shallowest is not None:
        low = read_single(shallowest, kinds.LENGTH, "shallowest", NON_NEGATIVE)
        calc.given("Least cover", "", low, kinds.LENGTH)
    calc.use(burial, "cover")
    found = _choose_each(families, culvert, shallowest, rise)
    by_words = {family.words: found[family.key] for family in families}
    _tabulate(calc, by_words)
    results = {key: None if isinstance(one, str) else one for key, one in found.items()}
    return PipeOptions(results, dataclasses.replace(calc.sheet(), headline=_headline(by_words)))


def _families(diameter: QuantityLike, *, flatter: bool) -> list[_Family]:
    offered = [MATERIALS[key] for key in standard_materials() if MATERIALS[key].offered]
    families = [
        _Family(one.key, one.words, *catalog.candidates(one.key, diameter)) for one in offered
    ]
    if flatter:
        for material in offered:
            families += [_flatter(material, diameter, values) for values in material.flatter_shapes]
    return families


def _flatter(
    material: type[PipeMaterial[Any]], diameter: QuantityLike, values: Mapping[str, str]
) -> _Family:
    """Return the pipes of one flatter shape whose round equivalent is ``diameter``."""
    name = values["shape"].split()[-1]
    key, words = f"{material.key}_{name}", f"{material.words} {name}"
    try:
        pipe = material.from_designation({"diameter": diameter, "equivalent": True, **values})
    except InputError:
        return _Family(key, words, [], None)
    assert material.grading is not None
    grade = material.grading.keyword
    pipes = [graded for graded, made in catalog.grades(pipe) if made]
    grades = {grade: [getattr(graded, grade) for graded in pipes]}
    return _Family(key, words, pipes, dataclasses.replace(pipes[0], **grades))


def _choose_each(
    families: list[_Family], culvert: Culvert, shallowest: QuantityLike | None, rise: float
) -> dict[str, CulvertResult | str]:
    """Return the choice for each key. A later family of one key must improve on the first."""
    found: dict[str, CulvertResult | str] = {}
    for family in families:
        before = found.get(family.key)
        if before is None or (family.pipes and (isinstance(before, str) or not before.ready)):
            chosen = _choose(family, culvert, shallowest, rise)
            if before is None or _merit(chosen) > _merit(before) or before is _NOT_MADE:
                found[family.key] = chosen
    return found


def _merit(chosen: CulvertResult | str) -> tuple[bool, int]:
    """Order choices: a pipe is better than none, and fewer warnings are better than more."""
    return (False, 0) if isinstance(chosen, str) else (True, -len(chosen.warnings))


def _choose(
    family: _Family, culvert: Culvert, shallowest: QuantityLike | None, rise: float
) -> CulvertResult | str:
    """Return the lightest pipe's result, or the reason that there is none."""
    if family.array is None:
        return _NOT_MADE
    material = material_of(family.array)
    if culvert.on_barrel.limit_state not in material.limit_states:
        return "it is checked in Strength I only"
    missing = material.missing_inputs(culvert.burial).values()
    if lacking := [one.field.replace("_", " ") for one in missing if one.essential]:
        return f"it cannot be checked without the burial's {' and '.join(lacking)}"
    fits = np.logical_not(exceeds(material.outside.rise, rise))
    if not np.any(fits):
        return "its outside rise is more than the greatest that fits"
    together = dataclasses.replace(culvert, pipe=family.array)
    try:
        calc, covers = begin(together, shallowest)
        check_parts(calc, together, covers)
    except InputError as error:
        if error.field not in _DEPENDS_ON_PIPE:
            raise
        return _DEPENDS_ON_PIPE[error.field]
    tried = calc.sheet()
    if not np.any(passes := tried.ok & fits):
        last = np.flatnonzero(np.broadcast_to(fits, tried.shape))[-1]
        failing = (tried.label(name) for name, check in tried.checks.items() if not check.ok[last])
        return f"none passes; the heaviest fails in {', '.join(map(in_sentence, failing))}"
    pipe = family.pipes[np.argmax(passes)]
    return culvert_result(dataclasses.replace(culvert, pipe=pipe), shallowest)


def _headline(found: Mapping[str, CulvertResult | str]) -> str:
    """Say which pipes can go to tender. Each has its own verdicts, in the table."""
    offered = {words: one for words, one in found.items() if not isinstance(one, str)}
    sentences = []
    for opening, ready in (("Ready for tender", True), ("Not ready", False)):
        if names := [words for words, result in offered.items() if result.ready == ready]:
            sentences.append(f"{opening}: {', '.join(names)}.")
    return " ".join(sentences) or "No standard pipe is offered: see the notes."


def _tabulate(calc: Calculation, found: Mapping[str, CulvertResult | str]) -> None:
    rows: list[tuple[Any, ...]] = []
    for words, result in found.items():
        if isinstance(result, str):
            rows.append((words, "none", None, None, None, None, None))
            calc.note(f"No {words} pipe is offered: {result}.")
            continue
        check, ratio = result.sheet.governing
        shear = None if result.required is None else result.required.shear.magnitude
        verdicts = (result.verdicts[part] for part in PARTS)
        name = catalog.name_of(result.pipe)
        rows.append((words, name, check and result.sheet.label(check), ratio, shear, *verdicts))
        for text in result.warnings:
            calc.warn(f"{words[0].upper()}{words[1:]}: {text}")
        for left in result.sheet.left_out:
            calc.label(left.name, result.sheet.label(left.name))
            calc.part = left.part
            calc.applies(left.name, left.needs, specified=left.specified)
        calc.part = ""
        calc.parts = PARTS
    headings = ("Material", "Pipe", "Governs", "Ratio", "Joint's shear", "Barrel", "Joint")
    of_kind = (None, None, None, kinds.RATIO, kinds.FORCE, None, None)
    columns = zip(headings, zip(*rows, strict=True), of_kind, strict=True)
    calc.section("Side by side, with the shear capacity that each joint needs")
    calc.table([Column(*column) for column in columns], whole=True)


def lightest(
    pipe: Pipe,
    burial: Burial,
    joint: Joint | None = None,
    *,
    shallowest: QuantityLike | None = None,
    **options: Any,
) -> CulvertResult:
    """Run ``check_culvert`` with the lightest class or gauge whose ring passes, case by case.

    Where none does, it is the heaviest that is made.
    """
    culvert = read_culvert(pipe, burial, joint, **options)
    chosen, _ = lightest_grade(culvert, begin(culvert, shallowest)[1])
    return culvert_result(dataclasses.replace(culvert, pipe=chosen), shallowest)
