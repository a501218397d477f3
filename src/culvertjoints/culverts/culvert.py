"""``check_culvert``: barrel and joint over a whole range of cover, on one sheet."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints.culverts.barrel import BarrelResult, sketch_of
from culvertjoints.culverts.joint.check import JointResult
from culvertjoints.culverts.joint.demand import DEMANDS, JointNeeds, from_shear_and_bending
from culvertjoints.culverts.parts import (
    CoverRange,
    Parts,
    Sweep,
    read_parts,
    sweep_barrel,
    sweep_joint,
)
from culvertjoints.culverts.specification import specify
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.materials import material_of
from culvertjoints.report import Calculation, CheckResult, Column, Sheet
from culvertjoints.report.ignored_inputs import without_unused
from culvertjoints.units import MaybeNone, QuantityLike, exceeds, kinds, read, require, system_of
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import NON_NEGATIVE

COVER = Burial.specs["cover"]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CulvertResult(CheckResult):
    """A whole culvert. Each of its ``checks`` is at the cover that is worst for that check.

    ``barrel`` and ``joint`` are the two parts' own results, each at the cover of its greatest
    ratio. ``joint_demand`` is the greatest of each effect over the whole range, and ``required``
    the nominal capacities for those. The last three are None where the joint lacks an input.
    """

    pipe: Pipe
    barrel: BarrelResult
    joint: JointResult | MaybeNone
    joint_demand: JointNeeds | MaybeNone
    required: JointNeeds | MaybeNone

    @property
    def specification(self) -> tuple[str, ...]:
        """Lines for the contract: the pipe, its covers and backfill, and what the joint must take.

        Over arrays they show ranges; ``sheet.case(index).specification()`` gives those of one case.
        """
        return tuple(self.sheet.specification())


def check_culvert(
    pipe: Pipe,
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
) -> CulvertResult:
    """Check the barrel and the joint under every cover from ``shallowest`` to the burial's.

    Every check that the inputs allow is made. Each of the others is unchecked, and the sheet says
    which number it lacks and who has that. Without a ``joint``, the usual kind is assumed.

    The standard ``vehicle`` is HL-93 on the barrel and NCHRP 190's wheel on the joint. For a pipe
    that runs under the road, a ``direction`` of "along" or "both" drives HL-93 over the joint too.
    The other arguments are those of ``check_barrel`` and ``check_joint``.

    >>> import culvertjoints as cj
    >>> pipe = cj.standard_pipe("36 in RCP class III")
    >>> result = cj.check_culvert(pipe, cj.Burial(cover="12 ft"), shallowest="3 ft")
    >>> result.ok, result.complete, result.unchecked
    (True, False, ('shear', 'rotation'))
    """
    parts = read_parts(
        pipe,
        burial,
        joint,
        vehicle=vehicle,
        direction=direction,
        factors=factors,
        criteria=criteria,
        limit_state=limit_state,
        fluid=fluid,
        method=method,
        as_published=as_published,
    )
    return culvert_result(parts, shallowest)


def begin(parts: Parts, shallowest: QuantityLike | None) -> tuple[Calculation, CoverRange]:
    """A sheet that lists the covers, and their range."""
    low = high = parts.burial.si.cover
    if shallowest is not None:
        given, low = read(shallowest, kinds.LENGTH, "shallowest", NON_NEGATIVE)
    title = f"Culvert of {material_of(parts.pipe).words} pipe"
    calc = Calculation(title, system_of(parts.pipe.span), **parts.inputs, shallowest=low)
    if shallowest is not None:
        problem = "must be at most the burial's cover, which is the greatest"
        quoted = {"shallowest": given, "cover": parts.burial.cover}
        require(~exceeds(low, high), "shallowest", problem, **quoted)
        low = calc.given("Least cover", "", np.minimum(low, high), kinds.LENGTH)
        calc.given("Greatest cover", "", high, kinds.LENGTH)
    return calc, CoverRange(low, high, calc.shape)


def culvert_result(parts: Parts, shallowest: QuantityLike | None) -> CulvertResult:
    """``check_culvert`` on validated arguments."""
    calc, span = begin(parts, shallowest)
    kind = material_of(parts.pipe)
    if parts.joint is None:
        parts = parts._replace(joint=Joint(kind=kind.usual_joint))
        calc.given(Joint.specs["kind"].description, "", kind.usual_joint, source="assumed")
        calc.note(
            f"No joint was given, so the usual kind is assumed: {kind.usual_joint_words}, which is "
            f"a moment-{kind.usual_joint} joint."
        )
    barrel = sweep_barrel(parts, span)
    _take(calc, "barrel", barrel)
    joint = sweep_joint(parts, span) if _joint_can_run(calc, parts) else None
    demand = required = None
    if joint is not None:
        _take(calc, "joint", joint)
        demand = {name: size for name in DEMANDS if (size := joint.greatest(name)) is not None}
        required = {name: size / joint.worst.resistance_factor for name, size in demand.items()}
        _tabulate_joint(calc, joint, demand, required)
        calc.applies(
            "barrel_moment",
            "This pipe is slender enough to crack as a beam: run check_line, with the pipe's "
            "longitudinal_moment_capacity from its maker.",
            where=kind.may_break_as_beam(demand["shear"]),
        )
    specify(calc, parts, span, barrel.greatest("d_load"), required)
    section = sketch_of(kind, parts.burial, parts.on_barrel.vehicle)
    calc.sketch(section._replace(least_cover=None if shallowest is None else span.low))
    return CulvertResult(
        pipe=parts.pipe,
        barrel=barrel.worst,
        joint=None if joint is None else joint.worst,
        joint_demand=_needs(calc, demand),
        required=_needs(calc, required),
        sheet=calc.sheet(),
    )


def _joint_can_run(calc: Calculation, parts: Parts) -> bool:
    """Whether the joint has all its inputs. If not, its checks are declared with what they need."""
    needs = [missing.advice for missing in material_of(parts.pipe).missing_for_joint(parts.burial)]
    if isinstance(parts.on_joint["vehicle"], Railway):
        needs.append("The joint methods need wheels: run check_joint with the axles as a Vehicle.")
    assert parts.joint is not None
    for name in from_shear_and_bending(parts.joint, 0.0, 0.0) if needs else ():
        calc.applies(name, " ".join(needs))
    return not needs


def _take(calc: Calculation, part: str, sweep: Sweep[Any]) -> None:
    sheets: dict[str, Sheet] = {}
    for number, (cover, result) in enumerate(sweep.runs, 1):
        where = f"at cover {number}"
        if not calc.shape:
            where = f"under {sweep.side(cover)}{calc.show(cover, kinds.LENGTH)}"
        label = f"{part} {where}" if sweep.covers else part
        sheet = result.sheet
        if part == "joint":
            # What the joint has no use for, the barrel may well use.
            sheet = dataclasses.replace(sheet, remarks=without_unused(sheet.remarks), clauses=())
        sheets[label + "′" * sum(other.startswith(label) for other in sheets)] = sheet
    calc.take_worst(sheets, apart_from=COVER.description if sweep.covers else "")


def _tabulate_joint(
    calc: Calculation,
    joint: Sweep[JointResult],
    demand: Mapping[str, Numbers],
    required: Mapping[str, Numbers],
) -> None:
    effects = [DEMANDS[name] for name in demand]
    for effect, size in zip(effects, demand.values(), strict=True):
        calc.summarize(effect.words.capitalize(), size, effect.kind)
    if joint.covers:
        calc.section("The joint over the whole range of cover")
        row_kinds = [effect.kind for effect in effects]
        calc.table(
            [
                Column("Effect", [effect.words for effect in effects]),
                Column("Worst cover", [joint.covers[name] for name in demand], kinds.LENGTH),
                Column("Demand", list(demand.values()), row_kinds),
                Column("Demand over φ", list(required.values()), row_kinds),
            ]
        )


def _needs(calc: Calculation, sizes: Mapping[str, Numbers] | None) -> JointNeeds | None:
    if sizes is None:
        return None
    return JointNeeds(**{n: calc.output(sizes.get(n), e.kind) for n, e in DEMANDS.items()})
