"""The stations at which a pipeline is cut into elements."""

import bisect
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.model import along, subdivide
from culvertjoints.beam.nonlinear.frame import Array
from culvertjoints.errors import InputError
from culvertjoints.flexible import decay_rate
from culvertjoints.pipelines.route.pipeline import STIFFNESSES, Pipeline, as_profile

#: About half a gigabyte of working memory. Refinement may add as many again.
MAX_ELEMENTS = 30_000
# An element of a bend turns through at most this many radians.
_ARC = 0.1
# Past an end of the route each element is this much longer than the last.
_GROWTH = 1.25
_LONGEST_RUN = 20e3
# A profile's corner gets a node if it departs from a chord by this share of the profile's range.
_SHARP = 0.005
_ACROSS = 12


class Sizes(NamedTuple):
    """The greatest lengths of elements.

    ``longest`` holds anywhere, ``bent`` where the pipe bends much, and ``critical`` where it is
    nearest to a limit state. A wide critical zone needs only ``across`` elements in all.
    """

    longest: float
    bent: float
    critical: float
    across: float


def wavelength(pipeline: Pipeline, pick: np.ufunc = np.maximum) -> float:
    """Return 1/λ, over which elastic bending dies out, by default in the stiffest springs."""
    fields = (getattr(pipeline.springs, name) for name in STIFFNESSES)
    stiffness = pick.reduce(np.concatenate([as_profile(f)[1] for f in fields if f is not None]))
    rate = decay_rate.si(soil_stiffness=stiffness, diameter=1, flexural_rigidity=pipeline.rigidity)
    return float(1 / rate)


def element_sizes(pipeline: Pipeline, element_length: float | None, field: str) -> Sizes:
    """Return sizes that resolve the elastic waves, and a plastic zone about a diameter long.

    A pipeline that needs too many elements is refused, naming ``field`` or ``element_length``.
    """
    line, diameter = pipeline.line, pipeline.diameter
    own = min(2 * diameter, 0.4 * wavelength(pipeline))
    longest = min(own, element_length or np.inf)

    def count(size: float) -> float:
        return float((line.end - line.start) / size + np.maximum(line.angles / _ARC, 3).sum())

    for name, size, advice in ((field, own, "shorten it"), ("element_length", longest, "raise it")):
        if count(size) > MAX_ELEMENTS:
            raise InputError(
                name,
                f"spans more than the limit of {MAX_ELEMENTS:,} elements "
                f"({count(size):,.0f} of {size:.3g} m): {advice}",
            )
    bent, critical = min(diameter / 2, own / 2, longest), min(diameter / 8, longest / 4)
    return Sizes(longest, bent, critical, _ACROSS * min(own / longest, 2))


def first_nodes(pipeline: Pipeline, longest: float) -> Array:
    """Return nodes at the ends of bends and voids, at sharp changes, and evenly between."""
    line, closest = pipeline.line, min(longest / 8, pipeline.diameter / 20)
    # An arc that is shorter than an element may be is a sharp corner.
    tangents = np.where(2 * line.tangents > closest, line.tangents, 0.0)
    wanted = [line.centers - tangents, line.centers + tangents]
    wanted += [pipeline.voids.ravel(), _sharp_changes(pipeline, longest)]
    kept = [line.start, line.end]
    for station in np.concatenate(wanted).tolist():
        at = bisect.bisect(kept, station)
        if 0 < at < len(kept) and min(station - kept[at - 1], kept[at] - station) > closest:
            kept.insert(at, station)
    cuts = np.array(kept)
    spans = np.diff(cuts)
    counts = spans / longest
    bend = line.bend_at(cuts[:-1] + spans / 2)
    inside, bend = bend >= 0, bend[bend >= 0]
    arcs = np.maximum(line.angles / _ARC, 3)[bend] * spans[inside] / (2 * line.tangents[bend])
    counts[inside] = np.maximum(counts[inside], np.minimum(arcs, spans[inside] / closest))
    nodes = subdivide(cuts, np.ceil(counts - 1e-6).astype(np.intp).clip(1))
    run = _run_on(pipeline, longest)
    before, after = (run if end == "continuous" else run[:0] for end in pipeline.ends)
    return np.concatenate([line.start - before[::-1], nodes, line.end + after])


def wanted_sizes(nodes: Array, bent: Array, critical: Array, sizes: Sizes) -> Array:
    """Return how long each element may be, given those that bend much or are critical."""
    zone = np.cumsum(~critical)
    width = np.bincount(zone, np.diff(nodes) * critical)[zone]
    wanted = np.where(bent, sizes.bent, np.inf)
    return np.where(critical, (width / sizes.across).clip(sizes.critical, sizes.bent), wanted)


def refined(nodes: Array, wanted: Array) -> Array:
    """Return the nodes, with each element cut down to its wanted size or its neighbors'."""
    beside = np.pad(wanted, 1, mode="edge")
    wanted = np.min([beside[:-2], wanted, beside[2:]], axis=0)
    added = np.ceil(np.diff(nodes) / wanted - 1e-6).clip(1, 32) - 1
    room = max(2 * MAX_ELEMENTS - len(nodes), 0) / max(added.sum(), 1)
    return subdivide(nodes, 1 + (added * min(room, 1)).astype(np.intp))


def _sharp_changes(pipeline: Pipeline, size: float) -> Array:
    """Return the corners of the profiles that an element must not straddle, sharpest first."""
    springs = (value for value in vars(pipeline.springs).values() if np.ndim(value))
    stations, sharpness = [np.zeros(0)], [np.zeros(0)]
    for rows in (*pipeline.ground, *springs):
        if rows.size and np.ptp(rows[1]):
            chord = (along(rows[0] - size / 2, rows) + along(rows[0] + size / 2, rows)) / 2
            offset = np.abs(rows[1] - chord) / np.ptp(rows[1])
            stations.append(rows[0, offset > _SHARP])
            sharpness.append(offset[offset > _SHARP])
    order = np.argsort(-np.concatenate(sharpness).round(6), kind="stable")
    return np.concatenate(stations)[order]


def _run_on(pipeline: Pipeline, size: float) -> Array:
    """Return distances past an end, as far as friction needs to anchor the pipe's yield force."""
    length = 30 * wavelength(pipeline, np.minimum)
    if pipeline.has_friction:
        ends = np.array([pipeline.line.start, pipeline.line.end])
        friction = max(pipeline.spring("friction", ends).min(), 1e-9)
        anchor = 2.5 * pipeline.section.strengths.plastic_axial_force / friction
        length = max(length, min(anchor, _LONGEST_RUN))
    count = np.log1p(length / size * (_GROWTH - 1)) / np.log(_GROWTH)
    return np.cumsum(size * _GROWTH ** np.arange(np.ceil(count)))
