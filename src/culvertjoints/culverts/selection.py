"""``select_pipe``: the lightest standard pipe of each material that passes."""

import dataclasses
from collections.abc import Mapping
from typing import Any

import numpy as np

from culvertjoints import catalog
from culvertjoints.catalog.choices import Candidates, standard_materials
from culvertjoints.culverts.culvert import CulvertResult, begin, check_culvert, culvert_result
from culvertjoints.culverts.parts import Parts, read_parts, sweep_barrel
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option, read_single
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.materials import material_of
from culvertjoints.materials.installation import INSTALLATION
from culvertjoints.report import Calculation, Column, Sheet
from culvertjoints.report.record import FrozenMapping
from culvertjoints.ring.tables import LIMIT_STATES
from culvertjoints.units import QuantityLike, kinds, read, system_of
from culvertjoints.units.limits import NON_NEGATIVE, POSITIVE

#: A stronger class or gauge does nothing for these.
NOT_BY_GRADE = tuple(check.name for check in INSTALLATION)


class PipeOptions(FrozenMapping[CulvertResult | None]):
    """Each material's ``check_culvert`` result, or None if no standard pipe of it passes.

    Printing it gives its ``sheet``, a table of them side by side with the reason for each None.
    """

    def __init__(self, results: Mapping[str, CulvertResult | None], sheet: Sheet) -> None:
        super().__init__(results)
        self.sheet = sheet

    def __repr__(self) -> str:
        return repr(self.sheet)

    def _repr_html_(self) -> str:
        return self.sheet._repr_html_()


def select_pipe(
    diameter: QuantityLike,
    burial: Burial,
    joint: Joint | None = None,
    *,
    shallowest: QuantityLike | None = None,
    vehicle: Vehicle | Railway | str | None = "standard",
    direction: str | None = None,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: str = "strength I",
    fluid: bool = True,
    method: str = "governing",
    as_published: bool = False,
) -> PipeOptions:
    """The lightest standard pipe of a nominal ``diameter`` that passes, in each material.

    The materials are "concrete", "corrugated_steel", "corrugated_aluminum" and "pvc". The last
    three are offered only if the burial has an embedment. The other arguments are those of
    ``check_culvert``, as single values.

    >>> import culvertjoints as cj
    >>> sand = cj.Embedment(soil_class="II", compaction=95)
    >>> options = cj.select_pipe("48 in", cj.Burial(cover="20 ft", embedment=sand))
    >>> options["concrete"].pipe.pipe_class
    'IV'
    """
    size = read_single(diameter, kinds.SIZE, "diameter", POSITIVE)
    offered = [key for key in standard_materials() if key not in ("hdpe", "pp")]
    choices = {material: catalog.candidates(material, diameter) for material in offered}
    if not any(made.pipes for made in choices.values()):
        catalog.corrugated_steel(diameter)  # Its refusal names the nearest sizes.
    parts = read_parts(
        next(made.pipes[0] for made in choices.values() if made.pipes),
        burial,
        joint,
        vehicle=vehicle,
        direction=direction,
        factors=factors,
        criteria=criteria,
        limit_state="strength I",
        fluid=fluid,
        method=method,
        as_published=as_published,
    )
    # The limit state is read apart, as it need not suit every material.
    state = read_option(limit_state, "limit_state", LIMIT_STATES)
    parts = parts._replace(on_barrel=parts.on_barrel._replace(limit_state=state))
    require_scalars("one pipe is chosen", **parts.inputs)
    calc = Calculation(
        "Lightest standard pipes", system_of(read(diameter, kinds.SIZE, "diameter").value)
    )
    calc.given("Nominal diameter", "", size, kinds.SIZE)
    if shallowest is not None:
        low = read_single(shallowest, kinds.LENGTH, "shallowest", NON_NEGATIVE)
        calc.given("Least cover", "", low, kinds.LENGTH)
    calc.use(burial, "cover")
    found = {name: _choose(made, parts, shallowest) for name, made in choices.items()}
    results = {name: None if isinstance(one, str) else one for name, one in found.items()}
    _tabulate(calc, found)
    return PipeOptions(results, calc.sheet())


def _choose(made: Candidates, parts: Parts, shallowest: QuantityLike | None) -> CulvertResult | str:
    """The lightest pipe's result, or the reason that there is none."""
    if made.array is None:
        return "this size is not made"
    kind = material_of(made.array)
    if parts.on_barrel.limit_state not in kind.limit_states:
        return "it is checked in Strength I only"
    if missing := [m.field for m in kind.missing_inputs(parts.burial).values() if m.essential]:
        return f"it cannot be checked without the burial's {' and '.join(missing)}"
    try:
        all_tried = culvert_result(parts._replace(pipe=made.array), shallowest)
    except InputError as error:
        # A trench may be too narrow for one material and suit the others.
        if error.field != "width":
            raise
        return f"the width does not suit it: {error.problem}"
    if not all_tried.ok.any():
        failing = (name for name, check in all_tried.checks.items() if not check.ok[-1])
        return f"none passes; the heaviest fails {', '.join(failing)}"
    return culvert_result(parts._replace(pipe=made.pipes[np.argmax(all_tried.ok)]), shallowest)


def _tabulate(calc: Calculation, found: Mapping[str, CulvertResult | str]) -> None:
    rows: list[tuple[object, ...]] = []
    for material, result in found.items():
        words = material.replace("_", " ").replace("pvc", "PVC")
        if isinstance(result, str):
            rows.append((words, "none", None, None, None, None))
            calc.note(f"No {words} pipe is offered: {result}.")
            continue
        shear = None if result.required is None else result.required.shear.magnitude
        rows.append(
            (
                words,
                catalog.name_of(result.pipe),
                *result.sheet.governing,
                shear,
                result.sheet.verdict,
            )
        )
        for text in result.warnings:
            calc.warn(f"{words[0].upper()}{words[1:]}: {text}")
        for name, needs, *_ in result.sheet.left_out:
            calc.applies(name, needs)
    headings = (
        "Material",
        "Pipe",
        "Governing check",
        "Ratio",
        "Shear capacity that the joint needs",
        "Verdict",
    )
    of_kind = (None, None, None, kinds.RATIO, kinds.FORCE, None)
    calc.section("Side by side")
    calc.table(
        [Column(*column) for column in zip(headings, zip(*rows, strict=True), of_kind, strict=True)]
    )


def lightest(
    pipe: Pipe,
    burial: Burial,
    joint: Joint | None = None,
    *,
    shallowest: QuantityLike | None = None,
    **options: Any,
) -> CulvertResult:
    """``check_culvert`` with the lightest class or gauge of a pipe whose ring passes, case by case.

    Where none does, it is the heaviest that is made.
    """
    defaults = dict(check_culvert.__kwdefaults__ or {})
    del defaults["shallowest"]
    parts = read_parts(pipe, burial, joint, **defaults | options)
    _, span = begin(parts, shallowest)
    grades = catalog.grades(pipe)
    field = material_of(pipe).grading.keyword  # type: ignore[union-attr]
    chosen: Any = getattr(grades[0][0], field)
    settled = np.zeros(span.shape, dtype=bool)
    for graded, made in grades:
        if np.any(open_ := made & ~settled):
            chosen = np.where(open_, getattr(graded, field), chosen)
            results = (result for _, result in sweep_barrel(parts._replace(pipe=graded), span).runs)
            verdicts = [c.ok for r in results for n, c in r.checks.items() if n not in NOT_BY_GRADE]
            settled = settled | (open_ & np.all(np.broadcast_arrays(*verdicts), axis=0))
    best = dataclasses.replace(grades[0][0], **{field: chosen if span.shape else chosen.item()})
    return culvert_result(parts._replace(pipe=best), shallowest)
