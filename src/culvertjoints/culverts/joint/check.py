"""``check_joint``: the demand on a joint, against its capacities."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from culvertjoints.catalog.designation import read_pipe
from culvertjoints.culverts.barrel import sketch_of
from culvertjoints.culverts.joint.beam_method import SolvedLines, beam_demand
from culvertjoints.culverts.joint.demand import (
    EFFECTS,
    Case,
    Effects,
    JointCheck,
    JointDemand,
    MethodDemand,
    add_laying,
    check_capacities,
    check_tension,
    opening_of,
    quantities,
)
from culvertjoints.culverts.joint.loads import JointLoads, joint_loads
from culvertjoints.culverts.joint.simplified import Limit, simplified_demand, state_limits
from culvertjoints.culverts.unknowns import warn_of_unknown_stiffness
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.governing import Worst
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.condition import Condition
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, Vehicle
from culvertjoints.loading.site import by_rise
from culvertjoints.loading.vehicle_layout import Direction, read_vehicle
from culvertjoints.materials import material_of
from culvertjoints.materials.base import RIGIDITY
from culvertjoints.report import Calculation, Column
from culvertjoints.report.sheet import FrozenMapping
from culvertjoints.units import MaybeNone, Quantity, exceeds, kinds

Method = Literal["governing", "simplified", "beam"]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class JointResult(JointCheck):
    """The factored demand on a joint, as magnitudes; None where the joint has no such thing.

    ``simplified`` and ``beam`` hold each method's own demand, or None if it was not run.
    ``governs`` names, for each effect, the method that gives it. ``earth_load`` is factored, per
    length of pipe.
    """

    simplified: JointDemand | MaybeNone
    beam: JointDemand | MaybeNone
    governs: Mapping[str, Any]
    earth_load: Quantity
    cover: Quantity


class JointOptions(NamedTuple):
    """The validated options of a joint check. A culvert's may hold a railway, which cannot run."""

    vehicle: Any
    direction: str
    factors: LoadFactors
    method: str
    as_published: bool
    condition: Condition | None


@public
def check_joint(
    pipe: Pipe | str,
    burial: Burial,
    joint: Joint,
    *,
    vehicle: Vehicle | str | None = DESIGN_WHEEL,
    factors: LoadFactors = AASHTO_FACTORS,
    method: Method = "governing",
    as_published: bool = False,
    direction: Direction = "both",
    condition: Condition | None = None,
) -> JointResult:
    """Find the factored shear, and rotation or moment, across a joint, and check its capacities.

    This is one part of ``check_culvert``. The default vehicle, NCHRP 190's one wheel, keeps the
    heading of that report's examples and is for a pipe that crosses the road.

    Returns
    -------
    JointResult
        The demands, the capacities that they need, the checks and the sheet.

    Examples
    --------
    Figure E.3 prints 6407 lbf, having rounded 1/12 to 0.083:

    >>> import culvertjoints as cj
    >>> pipe = cj.RigidPipe(inside_diameter="2 ft", outside_diameter="2.625 ft", length="7.35 ft")
    >>> burial = cj.Burial(cover="2 ft", unit_weight="139.85 pcf")
    >>> result = cj.check_joint(pipe, burial, cj.Joint(kind="release"))
    >>> round(result.simplified.shear.m_as("kip"), 1), round(result.shear.m_as("kip"), 1)
    (6.4, 7.3)
    """
    read = read_pipe(pipe)
    expect(read, "pipe", Pipe)
    expect(burial, "burial", Burial)
    expect(joint, "joint", Joint)
    traffic = read_vehicle(vehicle)
    options = read_joint_options(traffic, direction, factors, method, as_published, condition)
    return joint_result(read, burial, joint, options, SolvedLines())[0]


def read_joint_options(
    vehicle: object,
    direction: str,
    factors: LoadFactors,
    method: str,
    as_published: bool,
    condition: Condition | None,
) -> JointOptions:
    """Validate the options of a joint check, other than the vehicle."""
    expect(factors, "factors", LoadFactors)
    expect(condition, "condition", Condition, type(None))
    direction = read_option(direction, "direction", Direction)
    method = read_option(method, "method", Method)
    as_published = read_flag(as_published, "as_published")
    return JointOptions(vehicle, direction, factors, method, as_published, condition)


def joint_result(
    pipe: Pipe, burial: Burial, joint: Joint, options: JointOptions, solved: SolvedLines
) -> tuple[JointResult, JointLoads]:
    """Run ``check_joint`` on validated arguments. Returns the loads too."""
    material, method = material_of(pipe), options.method
    inputs = {"pipe": pipe, "burial": burial, "joint": joint, **options._asdict()}
    calc = Calculation(f"Moment-{joint.kind} joint, {method} method", material.system, **inputs)
    calc.scope = "This is the joint alone. The barrel is not checked."
    loads = joint_loads(calc, material, burial, options.vehicle, options.factors, options.direction)
    calc.sketch(sketch_of(material, burial, options.vehicle))
    calc.use(pipe, "length")
    calc.use(burial, "soil_stiffness", "stiffness_ratio")
    calc.use(joint, "kind", "rotational_stiffness", "shear_stiffness")
    calc.section("Pipe")
    # Rigid links need the rigidity only to test that they are rigid, which stays off the sheet.
    links = method == "simplified" and material.rigid
    usual = material.flexural_rigidity(calc.draft() if links else calc)

    tried: dict[str, list[MethodDemand]] = {}
    limits: list[Limit] = []
    factors = material.rigidity_range()
    for factor in factors:
        rigidity = usual if factor == 1 else factor * usual
        if len(factors) > 1:
            calc.section("The stiffest wall" if factor == max(factors) else "The softest wall")
            calc.record(RIGIDITY, f"EI: {factor:.2g} times that", rigidity, kinds.FLEXURAL_RIGIDITY)
        if _runs_simplified(calc, pipe, joint, method):
            demand, more = simplified_demand(
                calc, pipe, burial, joint, loads, rigidity, options.as_published
            )
            tried.setdefault("simplified", []).append(demand)
            limits += more
        if method != "simplified":
            demand = beam_demand(calc, pipe, burial, joint, loads, rigidity, solved)
            tried.setdefault("beam", []).append(demand)
    found = {name: _worst_wall(calc, name, demands) for name, demands in tried.items()}
    effects, cases, by_beam = _governing(calc, found)
    add_laying(calc, joint, effects, material.outside.rise)
    if "rotation" in effects:
        effects["opening"] = calc.step(
            "Opening of the joint",
            opening_of,
            symbols=by_rise(material.outside),
            rotation=effects["rotation"],
            outside_diameter=material.outside.rise,
        )
        cases["opening"] = cases["rotation"]
    state_limits(calc, limits, joint, effects, by_beam if "beam" in found else None)
    check_capacities(calc, joint, effects, cases, condition=options.condition)
    check_tension(calc, burial, joint, material.inside.span, options.condition)
    if options.condition is not None:
        warn_of_unknown_stiffness(calc, pipe)
    governs = {name: calc.output_text(_method(wins)) for name, wins in by_beam.items()}
    result = JointResult(
        **quantities(calc, effects),
        opening=calc.output(effects.get("opening"), kinds.SIZE),
        simplified=found["simplified"].output(calc) if "simplified" in found else None,
        beam=found["beam"].output(calc) if "beam" in found else None,
        governs=FrozenMapping(governs),
        resistance_factor=joint.resistance_factor,
        earth_load=calc.output(loads.earth_load, kinds.LINE_LOAD),
        cover=calc.output(burial.si.cover, kinds.LENGTH),
        sheet=calc.sheet(),
    )
    return result, loads


def _worst_wall(calc: Calculation, method: str, demands: list[MethodDemand]) -> MethodDemand:
    """Return each effect's worst over the walls that one method was run with."""
    if len(demands) == 1:
        return demands[0]
    calc.section(f"The worse wall, by the {method} method")
    worst = MethodDemand({}, {}, {}, {})
    for name, (names, _) in demands[0].cases.items():
        wall = Worst.among([demand.total[name] for demand in demands])
        words, symbol, kind, _ = EFFECTS[name]
        worst.total[name] = calc.record(
            words.capitalize(), f"{symbol}, the larger", wall.value, kind
        )
        worst.earth[name] = wall.pick([demand.earth[name] for demand in demands])
        worst.live[name] = wall.pick([demand.live[name] for demand in demands])
        worst.cases[name] = names, wall.pick([demand.cases[name][1] for demand in demands])
    return worst


def _runs_simplified(calc: Calculation, pipe: Pipe, joint: Joint, method: str) -> bool:
    if method == "beam":
        return False
    if material_of(pipe).rigid and joint.kind == "transfer":
        gap = "NCHRP 190 has no simplified equations for a transfer joint in rigid pipe"
        if method == "simplified":
            raise InputError("method", f'{gap}: use method="beam"')
        calc.note(f"{gap}, so only the beam method is run.")
        return False
    return True


def _method(by_beam: Any) -> Any:
    which = np.where(by_beam, "beam", "simplified")
    return which if which.ndim else str(which)


def _governing(
    calc: Calculation, found: dict[str, MethodDemand]
) -> tuple[Effects, dict[str, Case], dict[str, Any]]:
    """Return the larger of each demand, its load case, and whether the beam method gives it."""
    (first, one), *rest = found.items()
    demand, cases = dict(one.total), dict(one.cases)
    by_beam: dict[str, Any] = dict.fromkeys(demand, first == "beam")
    if rest:
        other = found["beam"]
        calc.section("Both methods")
        for name in demand:
            by_beam[name] = wins = exceeds(other.total[name], demand[name])
            demand[name] = np.maximum(demand[name], other.total[name])
            (names, which), (more, index) = cases[name], other.cases[name]
            cases[name] = names + more, np.where(wins, index + len(names), which)[()]
        effects = [EFFECTS[name] for name in demand]
        row_kinds = [effect.kind for effect in effects]
        calc.table(
            [
                Column("Effect", [effect.words for effect in effects]),
                Column("Simplified", [one.total[name] for name in demand], row_kinds),
                Column("Beam on springs", [other.total[name] for name in demand], row_kinds),
                Column("Governs", [*map(_method, by_beam.values())]),
            ]
        )
        calc.section("Governing demand")
        for (words, symbol, kind, _), value in zip(effects, demand.values(), strict=True):
            calc.record(f"Governing {words}", f"{symbol}, the larger", value, kind)
    for name, value in demand.items():
        calc.summarize(EFFECTS[name].words.capitalize(), value, EFFECTS[name].kind)
    return demand, cases, by_beam
