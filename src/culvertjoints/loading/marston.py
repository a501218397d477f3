"""Marston's earth load in a trench, under an embankment or in a bore, written on the sheet."""

import numpy as np

from culvertjoints import loads
from culvertjoints.inputs.burial import Burial, Embankment, Jacked, Trench
from culvertjoints.loading.embedment import COMPACTED
from culvertjoints.loads.marston import fill_friction, load_rate
from culvertjoints.report import Calculation
from culvertjoints.sources import hsu
from culvertjoints.units import below, exceeds, kinds, require
from culvertjoints.units.annotations import Numbers
from culvertjoints.units.constants import INCH, PSI

#: r_sd of a trench too wide to arch, as in Hsu's examples 1 (rigid) and 4 (flexible).
RIGID_SETTLEMENT_RATIO = 0.7
FLEXIBLE_SETTLEMENT_RATIO = 0.0
#: The ends of Hsu's Table 1.
USUAL_SETTLEMENT_RATIOS = (-0.4, 1.0)
_UNUSUAL_SETTLEMENT = "The settlement ratio is outside the design values of Hsu Table 1, -0.4 to 1."
#: The least that a trench is wider than its pipe, as in Hsu's example 2.
LEAST_ROOM = 12 * INCH
#: The least modulus of Class II soil at 95% (PPI Table 7.6).
FIRM_MODULUS = 2000 * PSI


def by_marston(burial: Burial) -> bool:
    """Return whether the earth load comes from Marston's theory."""
    return isinstance(burial.arching, Trench | Embankment | Jacked)


def surcharge_depth(calc: Calculation, burial: Burial) -> Numbers:
    """Return the depth of fill that weighs as much as the surcharge."""
    if burial.surcharge is None:
        return 0.0
    si = calc.use(burial, "unit_weight", "surcharge")
    return calc.record(
        "Surcharge as fill", "h_q = q/γ_s", si.surcharge / si.unit_weight, kinds.LENGTH
    )


def with_surcharge(burial: Burial, depth: str) -> dict[str, str]:
    """Return the symbols of an equation whose ``depth`` takes in the surcharge."""
    return {} if burial.surcharge is None else {depth: f"{depth} + h_q"}


def marston_load(
    calc: Calculation, burial: Burial, *, rigid: bool, cover: Numbers, outside: Numbers
) -> Numbers:
    """Return the unfactored earth load W_e on the crown of a pipe with an ``outside`` diameter."""
    calc.use(burial, "unit_weight", "arching")
    extra = surcharge_depth(calc, burial)
    calc.record("Width of the conduit", "B_c = D_o", outside, kinds.LENGTH)
    if isinstance(burial.arching, Jacked):
        return _jacked_load(calc, burial, rigid, cover, outside)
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
        relieves = np.True_ if rigid else has_firm_side_fill(calc, burial)
        calc.note(
            "The trench does not relieve the pipe: Marston's load on flexible pipe needs "
            "thoroughly compacted side fill. That is an embedment of compacted Class I, of Class "
            "II or III at 95%, or with a constrained modulus of 2,000 psi (13.8 MPa) or more.",
            where=~relieves & ~wide,
        )
        equation = "W_e: W_d where the trench relieves the pipe, otherwise W_c"
        embankment, load = load, np.where(relieves & ~wide, in_trench, load)
        if burial.arching.depth is not None:
            filled = exceeds(cover, burial.arching.si.depth)
            under_fill = _under_fill(calc, burial, cover + extra) if rigid else embankment
            equation = "W_e: the lesser of W_n and W_c under a fill, otherwise the trench's load"
            equation = equation if rigid else "W_e: W_c under a fill, otherwise the trench's load"
            load = np.where(filled, np.maximum(np.minimum(under_fill, embankment), load), load)
    return calc.record("Marston's earth load", equation, load, kinds.LINE_LOAD)


def has_firm_side_fill(calc: Calculation, burial: Burial) -> Numbers:
    """Return whether the side fill is known to be as stiff as Hsu's Eq. 3b supposes."""
    if burial.embedment is None:
        return np.False_
    si = calc.use(burial.embedment, "soil_class", "compaction", "constrained_modulus")
    if si.soil_class is None:
        return ~below(si.constrained_modulus, FIRM_MODULUS)
    if isinstance(si.compaction, str):
        return np.bool_(si.compaction == "compacted")
    return ~below(si.compaction, COMPACTED) & (si.soil_class != "IV")


def require_room_in_trench(calc: Calculation, burial: Burial, outside: Numbers) -> None:
    """Refuse a trench that is narrower than its pipe, and warn of one that is nearly so."""
    trench = calc.use(burial.arching, "width")
    problem = "the Trench must be at least as wide as the pipe's outside diameter"
    require(~below(trench.width, outside), "width", problem, width=burial.arching.width)
    calc.warn(
        "The trench leaves too little room beside the pipe to place backfill, so it will be dug "
        "wider and load the pipe more. Give the width that will be built.",
        where=below(trench.width - outside, np.minimum(LEAST_ROOM, outside / 2)),
    )


def _under_fill(calc: Calculation, burial: Burial, fill: Numbers) -> Numbers:
    """Return the load on rigid pipe in a trench under a ``fill`` (negative projection)."""
    trench = burial.arching.si
    ratio = 0.0 if trench.settlement_ratio is None else np.minimum(trench.settlement_ratio, 0.0)
    calc.warn(_UNUSUAL_SETTLEMENT, where=below(ratio, USUAL_SETTLEMENT_RATIOS[0]))
    calc.record("Settlement ratio of the fill over the trench", "r_n", ratio, kinds.RATIO)
    projection = calc.step(
        "Negative projection ratio",
        loads.negative_projection_ratio,
        trench_depth=trench.depth,
        trench_width=trench.width,
    )
    walls = {"depth_ratio": fill / trench.width, "friction": trench.friction}
    return calc.step(
        "Load in a trench under a fill",
        loads.negative_projection_load,
        coefficient=calc.step(
            "Coefficient under a fill",
            loads.negative_projection_coefficient,
            settlement_projection=ratio * projection,
            **walls,
        ),
        ditch_coefficient=calc.step(
            "Ditch coefficient of the whole fill",
            loads.ditch_coefficient,
            symbols=with_surcharge(burial, "h"),
            **walls,
        ),
        unit_weight=burial.si.unit_weight,
        trench_width=trench.width,
    )


def require_room_in_bore(burial: Burial, outside: Numbers) -> None:
    """Refuse a bore that is smaller than one of the pipe's ``outside`` dimensions."""
    if isinstance(jacked := burial.arching, Jacked):
        problem = "must be at least the pipe's outside diameter"
        require(~below(jacked.si.bore, outside), "bore", problem, bore=jacked.bore)


def _jacked_load(
    calc: Calculation, burial: Burial, rigid: bool, cover: Numbers, outside: Numbers
) -> Numbers:
    jacked, description = burial.arching.si, "Marston's earth load"
    require_room_in_bore(burial, outside)
    if not rigid:
        warn_if_jacked(calc, burial)
        surcharge = 0.0 if burial.surcharge is None else burial.si.surcharge
        weight = "γ_s·h" if burial.surcharge is None else "(γ_s·h + q)"
        load = (burial.si.unit_weight * cover + surcharge) * outside
        return calc.record(description, f"W_e = {weight}·B_c", load, kinds.LINE_LOAD)
    calc.record("Width of the bore, as a trench", "B_d = B_t", jacked.bore, kinds.LENGTH)
    friction = _checked_friction(calc, jacked.friction)
    walls = {"depth_ratio": cover / jacked.bore, "friction": friction}
    load = calc.step(
        "Load on jacked pipe",
        loads.jacked_load,
        coefficient=calc.step(
            "Ditch coefficient", loads.ditch_coefficient, symbols={"C_d": "C_t"}, **walls
        ),
        unit_weight=burial.si.unit_weight,
        bore=jacked.bore,
        cohesion=jacked.cohesion,
    )
    calc.warn(
        "Cohesion takes away over half of the load. Confirm that it lasts when the ground is wet.",
        where=exceeds(4 * jacked.cohesion, burial.si.unit_weight * jacked.bore),
    )
    if burial.water_table is not None:
        calc.warn(
            "Cohesion relieves the pipe, and the ground above it is under water. Confirm that it "
            "lasts there, or leave it out.",
            where=(jacked.cohesion > 0) & exceeds(burial.si.water_table, outside / 2),
        )
    if burial.surcharge is None:
        return calc.record(description, "W_e = W_t", load, kinds.LINE_LOAD)
    added = calc.step(
        "Surcharge over the bore",
        loads.ditch_surcharge_load,
        symbols={"B": "B_t"},
        surcharge=burial.si.surcharge,
        width=jacked.bore,
        **walls,
    )
    return calc.record(description, "W_e = W_t + W_q", load + added, kinds.LINE_LOAD)


def warn_if_jacked(calc: Calculation, burial: Burial) -> None:
    """Warn of flexible pipe that is jacked, as the methods for it suppose a placed embedment."""
    if isinstance(burial.arching, Jacked):
        calc.warn(
            "Jacking does not relieve flexible pipe here, and places no embedment beside it. "
            "Confirm that the grouted ground is as stiff as the embedment that was given."
        )


def _trench_load(
    calc: Calculation, burial: Burial, rigid: bool, cover: Numbers, outside: Numbers
) -> Numbers:
    trench = burial.arching.si
    require_room_in_trench(calc, burial, outside)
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
    if ratio is not None and rigid and isinstance(arching, Trench):
        ratio = _ratio_of_wide_trench(calc, arching)
    elif ratio is None:
        ratio = RIGID_SETTLEMENT_RATIO if rigid else FLEXIBLE_SETTLEMENT_RATIO
        calc.record("Settlement ratio", "r_sd", ratio, kinds.RATIO, hsu("Table 1"))
    low, high = USUAL_SETTLEMENT_RATIOS
    calc.warn(_UNUSUAL_SETTLEMENT, where=below(ratio, low) | exceeds(ratio, high))
    product = ratio * arching.si.projection_ratio
    return calc.record("Settlement times projection", "r_sd·p", product, kinds.RATIO)


def _ratio_of_wide_trench(calc: Calculation, trench: Trench) -> Numbers:
    """Return the settlement ratio of the embankment whose load limits that on a rigid pipe.

    The soil beside a rigid pipe settles more than the pipe. So a ratio below zero describes a fill
    over the trench, and so does zero where the trench has a depth.
    """
    given = trench.si.settlement_ratio
    of_fill = given < 0 if trench.depth is None else given <= 0
    calc.warn(
        "A negative settlement ratio is for a fill over the trench, so it is not used. Give the "
        "trench's depth.",
        where=of_fill & (trench.depth is None),
    )
    if not np.any(of_fill):
        return given
    ratio = np.where(of_fill, RIGID_SETTLEMENT_RATIO, given)[()]
    words = "Settlement ratio if the trench were wide"
    return calc.record(words, "r_sd", ratio, kinds.RATIO, hsu("Table 1"))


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
