"""``check_joint``: the demand on a joint, against its capacities."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from culvertjoints.design.joint.beam_method import beam_demand
from culvertjoints.design.joint.demand import (
    EFFECTS,
    Effects,
    JointCheck,
    JointDemand,
    Parts,
    check_capacities,
    quantities,
)
from culvertjoints.design.joint.simplified import simplified_demand
from culvertjoints.design.loading.wheels import joint_loads
from culvertjoints.design.pipes import kind_of
from culvertjoints.errors import InputError
from culvertjoints.formula import read_flag
from culvertjoints.inputs.arguments import expect, read_option
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import PIPES, Pipe
from culvertjoints.inputs.vehicle import DESIGN_WHEEL, Vehicle
from culvertjoints.report import Calculation, Column
from culvertjoints.report.sheet import FrozenMapping
from culvertjoints.units import MaybeNone, exceeds, kinds, system_of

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
    earth_load: Any
    cover: Any


def check_joint(
    pipe: Pipe,
    burial: Burial,
    joint: Joint,
    *,
    vehicle: Vehicle | None = DESIGN_WHEEL,
    factors: LoadFactors = AASHTO_FACTORS,
    method: str = "governing",
    as_published: bool = False,
) -> JointResult:
    """Find the factored shear, and rotation or moment, across a joint, and check its capacities.

    ``method`` is "simplified" (two pipes, NCHRP 190 article 12.15.6), "beam" (a long line on
    springs, article 12.15.7) or "governing" (the larger of the two for each effect).
    ``vehicle=None`` means no traffic. ``as_published`` keeps the printed errors of the simplified
    equations for transfer joints and bands, to reproduce the publications.

    Figure E.3 prints 6407 lbf, having rounded 1/12 to 0.083:

    >>> import culvertjoints as cj
    >>> pipe = cj.RigidPipe(inside_diameter="2 ft", outside_diameter="2.625 ft", length="7.35 ft")
    >>> burial = cj.Burial(cover="2 ft", unit_weight="139.85 pcf")
    >>> result = cj.check_joint(pipe, burial, cj.Joint(kind="release"))
    >>> round(result.simplified.shear.m_as("kip"), 1), round(result.shear.m_as("kip"), 1)
    (6.4, 7.3)
    """
    expect(pipe, "pipe", *PIPES)
    expect(burial, "burial", Burial)
    expect(joint, "joint", Joint)
    expect(vehicle, "vehicle", Vehicle, type(None))
    expect(factors, "factors", LoadFactors)
    method = read_option(method, "method", METHODS)
    as_published = read_flag(as_published, "as_published")
    calc = Calculation(
        f"Moment-{joint.kind} joint, {method} method",
        system_of(pipe.inside_diameter),
        pipe=pipe,
        burial=burial,
        joint=joint,
        vehicle=vehicle,
        factors=factors,
    )
    calc.use(pipe, "inside_diameter", "outside_diameter", "length")
    loads = joint_loads(calc, pipe, burial, vehicle, factors)
    calc.use(burial, "soil_stiffness", "stiffness_ratio")
    calc.use(joint, "kind", "rotational_stiffness", "shear_stiffness")
    calc.section("Pipe")
    # Rigid links need the rigidity only to test that they are rigid, which stays off the sheet.
    links = method == "simplified" and kind_of(pipe).rigid
    rigidity = kind_of(pipe).flexural_rigidity(Calculation("", "SI") if links else calc)

    found: dict[str, Parts] = {}
    if _runs_simplified(calc, pipe, joint, vehicle, method):
        found["simplified"] = simplified_demand(
            calc, pipe, burial, joint, loads, rigidity, as_published
        )
    if method != "simplified":
        found["beam"] = beam_demand(calc, pipe, burial, joint, loads, rigidity, vehicle, factors)
    demand, governs = _governing(calc, found)
    check_capacities(calc, joint, demand)
    return JointResult(
        **quantities(calc, demand),
        simplified=found["simplified"].output(calc) if "simplified" in found else None,
        beam=found["beam"].output(calc) if "beam" in found else None,
        governs=FrozenMapping(governs),
        resistance_factor=joint.resistance_factor,
        earth_load=calc.output(loads.earth_load, kinds.LINE_LOAD),
        cover=calc.output(burial.si.cover, kinds.LENGTH),
        sheet=calc.sheet(),
    )


def _runs_simplified(
    calc: Calculation, pipe: Pipe, joint: Joint, vehicle: Vehicle | None, method: str
) -> bool:
    if method == "beam":
        return False
    if kind_of(pipe).rigid and joint.kind == "transfer":
        gap = "NCHRP 190 has no simplified equations for a transfer joint in rigid pipe"
        if method == "simplified":
            raise InputError("method", f'{gap}: use method="beam"')
        calc.note(f"{gap}, so only the beam method is run.")
        return False
    if method == "simplified" and kind_of(pipe).rigid:
        calc.note(
            "Two pipes are not conservative for shear, although NCHRP 190 says so. A long line of "
            "rigid pipes draws 15% more from earth load, and 14 to 46% more from a wheel in the "
            'cases compared. method="governing" covers this.'
        )
    if method == "simplified" and vehicle is not None and len(vehicle.all_wheels) > 1:
        calc.note(
            "The simplified method takes the vehicle's worst wheel alone, which understates the "
            'load where the wheels\' spreads overlap. method="governing" adds them.'
        )
    return True


def _governing(calc: Calculation, found: dict[str, Parts]) -> tuple[Effects, dict[str, Any]]:
    """The larger of each demand, with the methods side by side on the sheet."""
    (first, one), *rest = found.items()
    demand = dict(one.total)
    governs: dict[str, Any] = dict.fromkeys(demand, first)
    if rest:
        other = found["beam"].total
        for name in demand:
            beam_wins = exceeds(other[name], demand[name])
            which = np.where(beam_wins, "beam", "simplified")
            governs[name] = which if which.ndim else str(which)
            demand[name] = np.maximum(demand[name], other[name])
        calc.section("Governing demand")
        effects = [EFFECTS[name] for name in demand]
        row_kinds = [effect.kind for effect in effects]
        calc.table(
            [
                Column("Effect", [effect.words for effect in effects]),
                Column("Simplified", [one.total[name] for name in demand], row_kinds),
                Column("Beam on springs", [other[name] for name in demand], row_kinds),
                Column("Demand", list(demand.values()), row_kinds),
                Column("Governs", list(governs.values())),
            ]
        )
    for name, value in demand.items():
        calc.summarize(EFFECTS[name].words.capitalize(), value, EFFECTS[name].kind)
    return demand, {name: calc.output_text(which) for name, which in governs.items()}
