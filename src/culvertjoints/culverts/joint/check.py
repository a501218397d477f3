"""``check_joint``: the demand on a joint, against its capacities."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints.culverts.barrel import sketch_of
from culvertjoints.culverts.joint.beam_method import beam_demand
from culvertjoints.culverts.joint.demand import (
    EFFECTS,
    Case,
    Effects,
    JointCheck,
    JointDemand,
    MethodDemand,
    check_capacities,
    opening_of,
    quantities,
)
from culvertjoints.culverts.joint.loads import joint_loads
from culvertjoints.culverts.joint.simplified import Limit, simplified_demand, state_limits
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, Vehicle
from culvertjoints.loading.vehicle_layout import DIRECTIONS, read_vehicle
from culvertjoints.materials import material_of
from culvertjoints.report import Calculation, Column
from culvertjoints.report.sheet import FrozenMapping
from culvertjoints.units import MaybeNone, Quantity, exceeds, kinds

METHODS = ("governing", "simplified", "beam")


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


def check_joint(
    pipe: Pipe,
    burial: Burial,
    joint: Joint,
    *,
    vehicle: Vehicle | str | None = DESIGN_WHEEL,
    factors: LoadFactors = AASHTO_FACTORS,
    method: str = "governing",
    as_published: bool = False,
    direction: str = "both",
) -> JointResult:
    """Find the factored shear, and rotation or moment, across a joint, and check its capacities.

    ``method`` is "simplified" (two pipes, NCHRP 190 article 12.15.6), "beam" (a long line on
    springs, article 12.15.7) or "governing" (the larger of the two for each effect).
    ``as_published`` keeps the printed errors of the simplified equations for transfer joints and
    bands, to reproduce the publications.

    ``vehicle`` may be a name such as "HS-20", and None means no traffic. It drives in a
    ``direction``: "across" the pipe, "along" it, or "both". The default, NCHRP 190's one wheel,
    keeps the heading of that report's examples and is for a pipe that crosses the road.

    Figure E.3 prints 6407 lbf, having rounded 1/12 to 0.083:

    >>> import culvertjoints as cj
    >>> pipe = cj.RigidPipe(inside_diameter="2 ft", outside_diameter="2.625 ft", length="7.35 ft")
    >>> burial = cj.Burial(cover="2 ft", unit_weight="139.85 pcf")
    >>> result = cj.check_joint(pipe, burial, cj.Joint(kind="release"))
    >>> round(result.simplified.shear.m_as("kip"), 1), round(result.shear.m_as("kip"), 1)
    (6.4, 7.3)
    """
    material = material_of(pipe)
    expect(burial, "burial", Burial)
    expect(joint, "joint", Joint)
    vehicle = read_vehicle(vehicle)
    expect(factors, "factors", LoadFactors)
    method = read_option(method, "method", METHODS)
    as_published = read_flag(as_published, "as_published")
    direction = read_option(direction, "direction", DIRECTIONS)
    calc = Calculation(
        f"Moment-{joint.kind} joint, {method} method",
        material.system,
        pipe=pipe,
        burial=burial,
        joint=joint,
        vehicle=vehicle,
        factors=factors,
    )
    calc.use(pipe, "inside_diameter", "outside_diameter", "length")
    loads = joint_loads(calc, material, burial, vehicle, factors, direction)
    calc.sketch(sketch_of(material, burial, vehicle))
    calc.use(burial, "soil_stiffness", "stiffness_ratio")
    calc.use(joint, "kind", "rotational_stiffness", "shear_stiffness")
    calc.section("Pipe")
    # Rigid links need the rigidity only to test that they are rigid, which stays off the sheet.
    links = method == "simplified" and material.rigid
    rigidity = material.flexural_rigidity(calc.draft() if links else calc)

    found: dict[str, MethodDemand] = {}
    limits: list[Limit] = []
    if _runs_simplified(calc, pipe, joint, method):
        found["simplified"], limits = simplified_demand(
            calc, pipe, burial, joint, loads, rigidity, as_published
        )
    if method != "simplified":
        found["beam"] = beam_demand(calc, pipe, burial, joint, loads, rigidity, factors)
    demand, cases, by_beam = _governing(calc, found)
    if "rotation" in demand:
        turn = {"rotation": demand["rotation"], "outside_diameter": loads.outside}
        demand["opening"] = calc.step("Opening of the joint", opening_of, **turn)
        cases["opening"] = cases["rotation"]
    state_limits(calc, limits, joint, demand, by_beam if "beam" in found else None)
    check_capacities(calc, joint, demand, cases)
    governs = {name: calc.output_text(_method(wins)) for name, wins in by_beam.items()}
    return JointResult(
        **quantities(calc, demand),
        opening=calc.output(demand.get("opening"), kinds.SIZE),
        simplified=found["simplified"].output(calc) if "simplified" in found else None,
        beam=found["beam"].output(calc) if "beam" in found else None,
        governs=FrozenMapping(governs),
        resistance_factor=joint.resistance_factor,
        earth_load=calc.output(loads.earth_load, kinds.LINE_LOAD),
        cover=calc.output(burial.si.cover, kinds.LENGTH),
        sheet=calc.sheet(),
    )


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
    """The larger of each demand, its load case, and whether the beam method gives it."""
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
