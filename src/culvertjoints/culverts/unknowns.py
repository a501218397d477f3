"""What is not known of a buried pipe: what is taken for it, and what it would need to be."""

import dataclasses
from collections.abc import Callable, Iterable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from culvertjoints.inputs.burial import Burial, Jacked
from culvertjoints.inputs.criteria import BarrelCriteria
from culvertjoints.inputs.pipes import CorrugatedMetalPipe, Pipe
from culvertjoints.materials import PipeMaterial, material_of
from culvertjoints.materials.installation import NOT_BY_GRADE
from culvertjoints.report import Calculation, Check, Sheet
from culvertjoints.report.numbers import in_sentence
from culvertjoints.units import kinds

#: Gauge 8 is about twenty times as stiff as gauge 16. It draws less than this many times the shear
#: and the moment.
_MOST_FROM_A_HEAVIER_GAUGE = 10


def as_weakest(calc: Calculation, material: PipeMaterial[Any]) -> PipeMaterial[Any]:
    """Return the rules for a buried pipe, of which whatever is unknown is the weakest."""
    pipe, unknown = material.weakest()
    # No strength is at hand for aluminum's riveted seams, so the weakest metal cannot be checked.
    calc.warn(
        "The metal is not known. It is checked as steel, and aluminum is much weaker: name the "
        "metal, which a magnet will tell.",
        where="metal" in getattr(pipe, "assumed", ()),
    )
    for name in unknown:
        spec = pipe.specs[name]
        value = getattr(pipe.si, name)
        calc.given(spec.description, spec.symbol, value, spec.kind, source="assumed")
        text = (
            f"The {in_sentence(spec.description)} is not known, so the weakest is taken: {{value}}."
        )
        calc.note(text, value=(value, spec.kind))
    return material_of(pipe)


def warn_of_unknown_bedding(
    calc: Calculation,
    material: PipeMaterial[Any],
    burial: Burial,
    criteria: BarrelCriteria,
    sheets_in: Callable[[Burial], Iterable[Sheet]],
) -> None:
    """Warn where rigid pipe passes only because its bedding is assumed to be of the usual kind.

    A new pipe's bedding is specified, but nobody can specify that of a buried one. ``sheets_in``
    checks the ring in another burial.
    """
    described = burial.bedding_class, burial.embedment, criteria.bedding_factor
    if (
        not material.rigid
        or "installation" not in burial.defaulted
        or any(description is not None for description in described)
        or isinstance(burial.arching, Jacked)
    ):
        return
    # Only round pipe has a Type 4 installation.
    poorest = dataclasses.replace(burial, installation=4 if material.shape is None else 3)
    calc.warn(
        "The bedding is not known, and the pipe would fail in the poorest. Give the installation "
        "or the bedding class, from the record drawings or a test pit.",
        where=_passes([calc.sheet()]) & np.logical_not(_passes(sheets_in(poorest))),
    )


def warn_of_unknown_stiffness(calc: Calculation, pipe: Pipe) -> None:
    """Warn where a joint may pass only because the lightest gauge is the most flexible too."""
    if not isinstance(pipe, CorrugatedMetalPipe):
        return
    if "gauge" not in pipe.assumed or pipe.flexural_rigidity is not None:
        return
    for name, check in calc.sheet().checks.items():
        calc.warn(
            "The gauge is not known, and a heavier one than is taken would put more shear and "
            "moment on the joint. Measure the sheet.",
            where=check.ok
            & (check.ratio * _MOST_FROM_A_HEAVIER_GAUGE > 1)
            & (name in ("shear", "moment")),
        )


def say_what_it_needs(
    calc: Calculation, material: PipeMaterial[Any], sheets_of: Callable[[Any], Iterable[Sheet]]
) -> None:
    """Say which class, gauge or seam would let a buried pipe pass, where those are not known.

    ``sheets_of`` checks the ring of another pipe in the same place.
    """
    pipe, unknown = material.weakest()
    sheet, grading = calc.sheet(), material.grading
    checks = sheet.checks if unknown else {}
    ring = {check.name for check in material.checks}
    if "seam" in unknown:
        pipe = dataclasses.replace(pipe, seam="helical")
        ring.remove("seam_strength")
        if (seam := checks.get("seam_strength")) is not None:
            calc.note(
                "To pass, the pipe would need a helical seam, or one {ratio} times as strong.",
                where=np.logical_not(seam.ok),
                ratio=(np.ceil(100 * seam.ratio) / 100, kinds.RATIO),
            )
    if grading is None or grading.keyword not in unknown:
        return
    fails = np.logical_not(_all_pass({n: check for n, check in checks.items() if n in ring}))
    for graded, made in material_of(pipe).grades():
        if np.any(fails & made):
            enough = fails & made & _passes(sheets_of(graded))
            grade = getattr(graded, grading.keyword)
            text = f"To pass, the ring would need to be {grading.word} {grade} or stronger."
            calc.note(text, where=enough)
            fails = fails & np.logical_not(enough)
    calc.note(f"No {grading.word} that is made would pass.", where=fails)


def _passes(sheets: Iterable[Sheet]) -> Any:
    return reduce(np.logical_and, (_all_pass(sheet.checks) for sheet in sheets))


def _all_pass(checks: Mapping[str, Check]) -> Any:
    """Return whether those checks pass that a stronger ring would help."""
    passes = (check.ok for name, check in checks.items() if name not in NOT_BY_GRADE)
    return reduce(np.logical_and, passes, np.True_)
