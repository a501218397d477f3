"""Marston's earth load in a trench or under an embankment, written on the sheet."""

import numpy as np

from culvertjoints import loads
from culvertjoints.inputs.burial import Burial, Embankment, Trench
from culvertjoints.loading.embedment import COMPACTED
from culvertjoints.loads.marston import fill_friction, load_rate
from culvertjoints.report import Calculation
from culvertjoints.report.ignored_inputs import note_unused
from culvertjoints.sources import hsu
from culvertjoints.units import below, exceeds, kinds, require
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, PSI

#: r_sd of a trench too wide to arch, as in Hsu's examples 1 (rigid) and 4 (flexible).
RIGID_SETTLEMENT_RATIO = 0.7
FLEXIBLE_SETTLEMENT_RATIO = 0.0
#: The ends of Hsu's Table 1.
USUAL_SETTLEMENT_RATIOS = (-0.4, 1.0)
#: The least that a trench is wider than its pipe, as in Hsu's example 2.
LEAST_ROOM = 12 * INCH
#: The least modulus of Class II soil at 95% (PPI Table 7.6).
FIRM_MODULUS = 2000 * PSI


def by_marston(burial: Burial) -> bool:
    """Whether the earth load comes from Marston's theory."""
    return isinstance(burial.arching, Trench | Embankment)


def surcharge_depth(calc: Calculation, burial: Burial) -> Numbers:
    """The depth of fill that weighs as much as the surcharge."""
    if burial.surcharge is None:
        return 0.0
    si = calc.use(burial, "unit_weight", "surcharge")
    return calc.record(
        "Surcharge as fill", "h_q = q/γ_s", si.surcharge / si.unit_weight, kinds.LENGTH
    )


def with_surcharge(burial: Burial, depth: str) -> dict[str, str]:
    """The symbols of an equation whose ``depth`` takes in the surcharge."""
    return {} if burial.surcharge is None else {depth: f"{depth} + h_q"}


def marston_load(
    calc: Calculation, burial: Burial, *, rigid: bool, cover: Numbers, outside: Numbers
) -> Numbers:
    """The unfactored earth load W_e on the crown of a pipe with an ``outside`` diameter."""
    calc.use(burial, "unit_weight", "arching")
    note_unused(calc, burial, ["installation"], "Marston's theory takes its place.")
    extra = surcharge_depth(calc, burial)
    calc.record("Width of the conduit", "B_c = D_o", outside, kinds.LENGTH)
    product = _settlement_projection(calc, burial.arching, rigid)
    equation, load = "W_e = W_c", _embankment_load(calc, burial, product, cover + extra, outside)
    if isinstance(burial.arching, Trench):
        in_trench = _trench_load(calc, burial, rigid, cover, outside)
        wide = exceeds(in_trench, load)
        # Flexible pipe's trench load only tends to the prism, so it never meets a heavier W_c.
        if rigid or np.any(product > 0):
            width = calc.step(
                "Transition width",
                loads.transition_width,
                cover=cover,
                surcharge_depth=extra,
                outside_diameter=outside,
                friction=burial.arching.si.friction,
                settlement_projection=product,
            )
            wide = wide | (exceeds(burial.arching.si.width, width) & (product > 0))
        calc.note("The trench is beyond its transition width: it acts as an embankment.", wide)
        relieves = np.True_ if rigid else _firm_side_fill(calc, burial)
        calc.note(
            "The trench does not relieve the pipe: Marston's load on flexible pipe needs "
            "thoroughly compacted side fill. That is an embedment of compacted Class I, of Class "
            "II or III at 95%, or with a constrained_modulus of 2,000 psi (13.8 MPa) or more.",
            where=~relieves & ~wide,
        )
        equation = "W_e: W_d where the trench relieves the pipe, otherwise W_c"
        load = np.where(relieves & ~wide, in_trench, load)
    return calc.record("Marston's earth load", equation, load, kinds.LINE_LOAD)


def _firm_side_fill(calc: Calculation, burial: Burial) -> Numbers:
    """Whether the side fill is known to be as stiff as Hsu's Eq. 3b supposes."""
    if burial.embedment is None:
        return np.False_
    si = calc.use(burial.embedment, "soil_class", "compaction", "constrained_modulus")
    if si.soil_class is None:
        return ~below(si.constrained_modulus, FIRM_MODULUS)
    if isinstance(si.compaction, str):
        return np.bool_(si.compaction == "compacted")
    return ~below(si.compaction, COMPACTED) & (si.soil_class != "IV")


def _trench_load(
    calc: Calculation, burial: Burial, rigid: bool, cover: Numbers, outside: Numbers
) -> Numbers:
    trench = burial.arching.si
    problem = "the Trench must be at least as wide as the pipe's outside diameter"
    require(~below(trench.width, outside), "width", problem, width=burial.arching.width)
    calc.warn(
        "The trench leaves too little room beside the pipe to place backfill, so it will be dug "
        "wider and load the pipe more. Give the width that will be built.",
        where=below(trench.width - outside, np.minimum(LEAST_ROOM, outside / 2)),
    )
    walls = {
        "depth_ratio": cover / trench.width,
        "friction": _checked_friction(calc, trench.friction),
    }
    coefficient = calc.step("Ditch coefficient", loads.ditch_coefficient, **walls)
    load = calc.step(
        "Load in the trench",
        loads.rigid_ditch_load if rigid else loads.flexible_ditch_load,
        coefficient=coefficient,
        unit_weight=burial.si.unit_weight,
        trench_width=trench.width,
        **({} if rigid else {"outside_diameter": outside}),
    )
    if burial.surcharge is None:
        return load
    # A surcharge stands above the trench's walls, so it is not the same as more fill.
    equation, width = ("B = B_d", trench.width) if rigid else ("B = B_c", outside)
    load = load + calc.step(
        "Surcharge in the trench",
        loads.ditch_surcharge_load,
        surcharge=burial.si.surcharge,
        width=calc.record("Width that loads the pipe", equation, width, kinds.LENGTH),
        **walls,
    )
    return calc.record("Load in the trench, with it", "W_d = W_d + W_q", load, kinds.LINE_LOAD)


def _embankment_load(
    calc: Calculation, burial: Burial, product: Numbers, fill: Numbers, outside: Numbers
) -> Numbers:
    given = burial.arching.si.friction if isinstance(burial.arching, Embankment) else None
    friction = _checked_friction(calc, fill_friction(product, given))
    if given is None:
        calc.record("Friction in the fill", "Kμ", friction, kinds.RATIO, hsu("Figure 6"))
    depth_ratio = fill / outside
    ratios = {"depth_ratio": depth_ratio, "settlement_projection": product, "friction": friction}
    height = calc.step("Height of equal settlement", loads.equal_settlement_ratio, **ratios)
    calc.step("Rate of the added load", load_rate, settlement_projection=product, friction=friction)
    calc.record("Condition", "", _condition(product, height, depth_ratio), None)
    return calc.step(
        "Load under an embankment",
        loads.projection_load,
        coefficient=calc.step(
            "Projection coefficient",
            loads.projection_coefficient,
            symbols=with_surcharge(burial, "h"),
            **ratios,
        ),
        unit_weight=burial.si.unit_weight,
        outside_diameter=outside,
    )


def _settlement_projection(calc: Calculation, arching: Trench | Embankment, rigid: bool) -> Numbers:
    ratio = arching.si.settlement_ratio
    if ratio is None:
        ratio = RIGID_SETTLEMENT_RATIO if rigid else FLEXIBLE_SETTLEMENT_RATIO
        calc.record("Settlement ratio", "r_sd", ratio, kinds.RATIO, hsu("Table 1"))
    low, high = USUAL_SETTLEMENT_RATIOS
    calc.warn(
        f"The settlement ratio is outside the design values of Hsu Table 1, {low:g} to {high:g}.",
        where=below(ratio, low) | exceeds(ratio, high),
    )
    product = ratio * arching.si.projection_ratio
    return calc.record("Settlement times projection", "r_sd·p", product, kinds.RATIO)


def _checked_friction(calc: Calculation, friction: Numbers) -> Numbers:
    calc.warn(
        "The friction is above 0.1925, the most that Rankine's K allows. It must be the product "
        "K·μ, not μ alone.",
        where=np.greater(friction, 0.1925),
    )
    return friction


def _condition(product: Numbers, height: Numbers, depth_ratio: Numbers) -> Numbers:
    extent = np.where(below(height, depth_ratio), "incomplete ", "complete ")
    kind = np.where(product < 0, "ditch", "projection")
    return np.where(product == 0, "neutral", np.char.add(extent, kind))[()]
