"""``check_culvert``: barrel and joint over a whole range of cover, on one sheet."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from culvertjoints.culverts.barrel import BarrelResult, LimitState, sketch_of
from culvertjoints.culverts.joint.check import JointResult, Method
from culvertjoints.culverts.joint.demand import DEMANDS, JointNeeds
from culvertjoints.culverts.parts import (
    CoverRange,
    Culvert,
    Sweep,
    check_parts,
    read_culvert,
)
from culvertjoints.culverts.specification import specify
from culvertjoints.docstrings import public
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.report import Calculation, CheckResult, Column, PartVerdict
from culvertjoints.units import Boolean, MaybeNone, QuantityLike, exceeds, kinds, read, require
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.limits import NON_NEGATIVE


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class ResultByPart(CheckResult):
    """A result whose barrel and joint each have a verdict."""

    @property
    def verdicts(self) -> Mapping[str, PartVerdict]:
        """The verdicts of the "barrel" and the "joint": PASS, SPECIFIED, INCOMPLETE or FAIL."""
        return self.sheet.verdicts

    @property
    def ready(self) -> Boolean:
        """Whether both parts are PASS or SPECIFIED, so that the design can go to tender."""
        return self.sheet.ready

    @property
    def specification(self) -> tuple[str, ...]:
        """Lines for the contract: the pipe, its covers and backfill, and what the joint must take.

        Over arrays they show ranges; ``sheet.case(index).specification()`` gives those of one case.
        """
        return tuple(self.sheet.specification())


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class CulvertResult(ResultByPart):
    """A whole culvert. Each of its ``checks`` is at the cover that is worst for that check.

    ``barrel`` and ``joint`` are the results of the ring and of the joint, each at the cover of its
    greatest ratio. ``joint_demand`` is the greatest of each effect over the whole range, and
    ``required`` holds the nominal capacities for those. The last three are None where the joint
    lacks an input.
    """

    pipe: Pipe
    barrel: BarrelResult
    joint: JointResult | MaybeNone
    joint_demand: JointNeeds | MaybeNone
    required: JointNeeds | MaybeNone


@public
def check_culvert(
    pipe: Pipe | str,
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
    condition: Condition | None = None,
) -> CulvertResult:
    """Check the barrel and the joint under every cover from ``shallowest`` to the burial's.

    Every check that the inputs allow is made. Each of the others is left for a supplier to meet in
    the ``specification``, or else the sheet says which number it lacks and who has that. Without a
    ``joint``, the usual kind is assumed.

    The standard ``vehicle`` is HL-93 on the barrel and NCHRP 190's wheel on the joint. For a pipe
    that runs under the road, a ``direction`` of "along" or "both" drives HL-93 over the joint too.

    Returns
    -------
    CulvertResult
        The verdict of each part, the checks, the specification and the sheet.

    Examples
    --------
    >>> result = check_culvert("36 in RCP class III", Burial(cover="12 ft"), shallowest="3 ft")
    >>> dict(result.verdicts), result.ready
    ({'barrel': 'PASS', 'joint': 'SPECIFIED'}, True)
    """
    culvert = read_culvert(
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
        condition=condition,
    )
    return culvert_result(culvert, shallowest)


def begin(culvert: Culvert, shallowest: QuantityLike | None) -> tuple[Calculation, CoverRange]:
    """Return a sheet that lists the covers, and their range."""
    low = high = culvert.burial.si.cover
    if shallowest is not None:
        given, low = read(shallowest, kinds.LENGTH, "shallowest", NON_NEGATIVE)
    kind = "Culvert" if culvert.on_barrel.condition is None else "Existing culvert"
    calc = culvert.calculation(f"{kind} of {culvert.material.words} pipe", shallowest=low)
    if shallowest is not None:
        problem = "must be at most the burial's cover, which is the greatest"
        quoted = {"shallowest": given, "cover": culvert.burial.cover}
        require(~exceeds(low, high), "shallowest", problem, **quoted)
        low = calc.given("Least cover", "", np.minimum(low, high), kinds.LENGTH)
        calc.given("Greatest cover", "", high, kinds.LENGTH)
    return calc, CoverRange(low, high, calc.shape)


def culvert_result(culvert: Culvert, shallowest: QuantityLike | None) -> CulvertResult:
    """Run ``check_culvert`` on validated arguments."""
    calc, covers = begin(culvert, shallowest)
    material = culvert.material
    if culvert.given_joint is None:
        calc.given(Joint.specs["kind"].description, "", material.usual_joint, source="assumed")
        calc.note(
            f"No joint was given, so the usual kind is assumed: {material.usual_joint_words}, "
            f"which is a moment-{material.usual_joint} joint."
        )
    ring, beam = check_parts(calc, culvert, covers)
    needs = ring.needs | beam.needs
    demand = {name: needs[name] for name in DEMANDS if name in needs}
    required = {name: size / culvert.joint.si.resistance_factor for name, size in demand.items()}
    _tabulate_joint(calc, beam, demand, required)
    pipe = culvert.pipe
    if culvert.on_barrel.condition is None:
        hinge = culvert.hinge_needs(covers, needs, beam.covers.values())
        specify(calc, culvert, covers, needs, hinge)
    else:
        culvert.say_what_it_needs(calc, covers)
        pipe, _ = material.weakest()
    section = sketch_of(material, culvert.burial, culvert.on_barrel.vehicle)
    calc.sketch(section._replace(least_cover=None if shallowest is None else covers.low))
    return CulvertResult(
        pipe=pipe,
        barrel=ring.runs[0].result,
        joint=beam.runs[0].result,
        joint_demand=joint_needs(calc, demand),
        required=joint_needs(calc, required),
        sheet=calc.sheet(),
    )


def _tabulate_joint(
    calc: Calculation, beam: Sweep, demand: Mapping[str, Numbers], required: Mapping[str, Numbers]
) -> None:
    effects = [DEMANDS[name] for name in demand]
    for effect, size in zip(effects, demand.values(), strict=True):
        calc.summarize(effect.words.capitalize(), size, effect.kind)
    if beam.covers and demand:
        calc.section("The joint over the whole range of cover")
        row_kinds = [effect.kind for effect in effects]
        calc.table(
            [
                Column("Effect", [effect.words for effect in effects]),
                Column("Worst cover", [beam.covers[name] for name in demand], kinds.LENGTH),
                Column("Demand", list(demand.values()), row_kinds),
                Column("Demand over φ", list(required.values()), row_kinds),
            ]
        )


def joint_needs(calc: Calculation, sizes: Mapping[str, Numbers]) -> JointNeeds | None:
    """Return some of the joint's demands as quantities, or None if there are none."""
    if not sizes:
        return None
    return JointNeeds(**{n: calc.output(sizes.get(n), e.kind) for n, e in DEMANDS.items()})
