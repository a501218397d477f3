"""The lasting load from footings: on a ring as a surcharge, and along the pipe as it spreads."""

import dataclasses

import numpy as np

from culvertjoints import loads
from culvertjoints.inputs.burial import Burial, Footing, Jacked, Trench
from culvertjoints.loading.marston import has_firm_side_fill, marston_load
from culvertjoints.loading.site import Site
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.report import Calculation
from culvertjoints.units import from_si, kinds
from culvertjoints.units.annotations import Numbers

#: Where the load along the pipe is sampled, in depths beyond the end of the footing.
_BEYOND = np.sinh(np.linspace(-2.4, 2.4, 25))
#: A footing is taken as at least this many meters above the pipe, when its load is spread.
_LEAST_DEPTH = 0.1
#: A footing of this many meters or more is taken to run the whole length of the pipe.
ENDLESS = 300.0


def with_footings_as_surcharge(
    calc: Calculation,
    burial: Burial,
    outside: CrossSection,
    *,
    rigid: bool,
    flexible_by_marston: bool = False,
) -> Burial:
    """Return the burial with each footing's greatest stress on the pipe added to its surcharge.

    ``flexible_by_marston`` says that the whole load on a flexible pipe will be Marston's, which a
    trench may relieve.
    """
    if not burial.footings:
        return burial
    terms = {}
    for number, footing in enumerate(burial.footings, 1):
        calc.section(f"Footing {number}")
        stress = _greatest_stress(calc, burial, footing, outside)
        if rigid and isinstance(burial.arching, Trench | Jacked):
            stress = _above_the_walls(calc, burial, footing, outside, stress)
        elif flexible_by_marston and isinstance(burial.arching, Trench):
            relieved = has_firm_side_fill(calc, burial)
            if np.any(relieved):
                raised = _above_the_walls(calc, burial, footing, outside, stress, rigid=False)
                stress = stress + relieved * (raised - stress)
        terms[f"q_{number}"] = calc.record("As a surcharge", f"q_{number}", stress, kinds.PRESSURE)
    if (given := calc.use(burial, "surcharge").surcharge) is not None:
        terms["q_0"] = calc.record("Wide surcharge", "q_0", given, kinds.PRESSURE, "given")
    total = sum(terms.values())
    calc.record("Surcharge with the footings", f"q = {' + '.join(terms)}", total, kinds.PRESSURE)
    loaded = dataclasses.replace(burial, surcharge=from_si(total, kinds.PRESSURE), footings=())
    calc.derived(loaded, "surcharge")
    return loaded


def with_unrelieved_footings(site: Site, load: Numbers) -> Numbers:
    """Return Marston's ``load`` on a flexible ring, raised so that a trench relieves no footing.

    A footing's stress has already spread into the trench's walls.
    """
    given, span = site.as_given, site.outside.span
    if not (given.footings and isinstance(given.arching, Trench)):
        return load
    bare = marston_load(site.calc.draft(), given, rigid=False, cover=site.cover, outside=span)
    stress = site.burial.si.surcharge - (0.0 if given.surcharge is None else given.si.surcharge)
    equation = "W_e: at least that with no footings, plus their whole stress over the span"
    load = np.maximum(load, bare + stress * span)
    return site.calc.record("Earth load with the footings", equation, load, kinds.LINE_LOAD)


def _greatest_stress(
    calc: Calculation, burial: Burial, footing: Footing, outside: CrossSection
) -> Numbers:
    si = footing.si
    for name, spec in footing.specs.items():
        calc.record(spec.description, spec.symbol, getattr(si, name), spec.kind, "given")
    rectangle = {"length": si.length, "width": si.width}
    height = burial.si.cover - si.depth
    gap = abs(si.offset) - (si.width + outside.span) / 2
    calc.warn(
        "A footing reaches down to the pipe itself. Its load does not spread as is assumed here.",
        where=(height <= 0) & (gap < 0),
    )
    # Outside a line at 45° from its edge, a footing pushes sideways more than it pushes down.
    calc.warn(
        "A footing stands close beside the pipe and near its level, so it pushes the pipe from the "
        "side. That is not modeled: have it reviewed, or found the footing below the pipe.",
        where=(np.maximum(height, 0) <= gap)
        & (gap < np.minimum(si.width, si.length))
        & (height > -outside.rise)
        & (si.load / (si.length * si.width) > burial.si.unit_weight * burial.si.cover),
    )
    calc.note(
        "A footing of {endless} or more is taken to run the whole length of the pipe. If one of "
        "its ends is near the pipe, give it a shorter length at the same pressure.",
        where=np.logical_not(has_ends(footing)),
        endless=(ENDLESS, kinds.LENGTH),
    )
    coefficient = calc.step(
        "Share that reaches the pipe",
        loads.greatest_footing_coefficient,
        outline=outside,
        depth=height,
        offset=si.offset,
        **rectangle,
    )
    return calc.step(
        "Greatest stress on the pipe",
        loads.footing_stress,
        symbols={"L_f": "l_f", "B_f": "w_f"},
        coefficient=coefficient,
        load=si.load,
        **rectangle,
    )


def _above_the_walls(
    calc: Calculation,
    burial: Burial,
    footing: Footing,
    outside: CrossSection,
    stress: Numbers,
    *,
    rigid: bool = True,
) -> Numbers:
    """Return the surcharge on a trench that loads the pipe as much as a footing's stress does.

    A trench's walls relieve a surcharge. But a small footing's stress has already spread into
    those walls, and must not be relieved twice.
    """
    si, arching = footing.si, burial.arching.si
    width = arching.bore if isinstance(burial.arching, Jacked) else arching.width

    def arriving(depth: Numbers) -> Numbers:
        walls = {"depth_ratio": depth / width, "friction": arching.friction}
        return loads.ditch_surcharge_load.si(surcharge=1.0, width=1.0, **walls)

    # Rigid pipe carries the whole width of the trench, and flexible pipe only its own.
    carried = width if rigid else outside.span
    as_on_the_pipe = stress * outside.span / (carried * arriving(burial.si.cover))
    as_a_wide_load = si.load / (si.length * si.width) / arriving(si.depth)
    surcharge = np.maximum(stress, np.minimum(as_on_the_pipe, as_a_wide_load))
    equation = "σ_z: raised so that the trench's walls do not relieve it twice"
    return calc.record("At the surface", equation, surcharge, kinds.PRESSURE)


def has_ends(footing: Footing) -> Numbers:
    """Return whether an end of a footing may stand over the pipe, and so bend it."""
    return footing.si.length < ENDLESS


def spread_along_pipe(
    footing: Footing, cover: Numbers, span: Numbers, shape: tuple[int, ...]
) -> tuple[Numbers, Numbers]:
    """Return a footing's load along the pipe as centered patches, one within the next.

    The results are each patch's half length and its intensity, shaped (patches, *shape). The
    intensities add up to one at the footing's center.
    """
    si = footing.si
    depth = np.broadcast_to(np.maximum(cover - si.depth, _LEAST_DEPTH), shape)
    distance = np.hypot(depth, np.maximum(abs(si.offset) - (si.width + span) / 2, 0))
    beyond = _BEYOND.reshape(-1, *[1] * len(shape))
    # Within a short footing the patches close up toward its center.
    ends = si.length / 2 + beyond * np.where(
        beyond < 0, np.minimum(distance, si.length / 12), distance
    )
    starts = np.concatenate([np.zeros_like(ends[:1]), ends[:-1]])
    intensity = loads.footing_line_load.si(
        load=1.0,
        length=si.length,
        width=si.width,
        depth=depth,
        span=span,
        stretch=ends - starts,
        position=(ends + starts) / 2,
        offset=si.offset,
    )
    shares = np.minimum(intensity / np.maximum(intensity[0], np.finfo(float).tiny), 1)
    return ends, -np.diff(shares, axis=0, append=0)
