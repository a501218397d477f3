"""The checks of ``check_culvert`` along a line, whose cover varies and whose road has ends."""

import dataclasses
from typing import NamedTuple

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along
from culvertjoints.culverts.joint.beam_method import LARGEST_RATIO
from culvertjoints.culverts.joint.demand import EFFECTS
from culvertjoints.culverts.parts import CoverRange, Culvert, check_parts
from culvertjoints.governing import Worst
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.line import Line
from culvertjoints.report import Sheet
from culvertjoints.units import from_si, kinds
from culvertjoints.units.annotations import Numbers

#: The number of covers at which the demands of the unplanned step are found, to interpolate.
_COVERS = 9


def burial_of(line: Line) -> Burial:
    """Return a line's burial as the long-line method takes it. Spreading pulls on a band."""
    burial, ratio = line.burial, line.burial.si.stiffness_ratio
    if line.joint.kind == "transfer" and np.any(np.diff(line.si.spreading[1]) > 0):
        burial = dataclasses.replace(burial, pull_apart=True)
    if not 1 / LARGEST_RATIO <= ratio <= LARGEST_RATIO:
        ratio = np.clip(ratio, 1 / LARGEST_RATIO, LARGEST_RATIO)
        burial = dataclasses.replace(burial, stiffness_ratio=ratio)
    return burial


def unplanned_demands(culvert: Culvert, cover: Array, x: Array) -> dict[str, Array]:
    """Return what a step in the bedding or a footing adds at some positions, wherever it lies."""
    covers = np.unique(np.linspace(cover[1].min(), cover[1].max(), _COVERS))
    options = culvert.on_joint._replace(vehicle=None, method="beam")
    joint = dataclasses.replace(culvert.joint, rotation_capacity=None, opening_capacity=None)
    run = dataclasses.replace(culvert, given_joint=joint, on_joint=options).beam_under(covers)
    effects = {name: getattr(run.result.beam, name) for name in EFFECTS}
    found = {name: value.magnitude for name, value in effects.items() if value is not None}
    # A flexible barrel is taken to bend as much as a band in it would.
    found["barrel_moment"] = run.needs.get("barrel_moment", found.get("moment", 0 * covers))
    return {name: np.interp(along(x, cover), covers, values) for name, values in found.items()}


class AsCulvert(NamedTuple):
    """The sheets of the stretches of a line, and the greatest of each demand on them."""

    sheets: dict[str, Sheet]
    needs: dict[str, Numbers]


def check_as_culvert(
    culvert: Culvert, cover: Array, road: tuple[float, float], *, has_joints: bool
) -> AsCulvert:
    """Check the covers under the road with traffic, and any others without it."""
    under_road = along(cover[0].clip(*road), cover)
    stretches = {"as a culvert": (culvert, under_road)}
    if under_road.min() > cover[1].min() or under_road.max() < cover[1].max():
        # The ends of a culvert come out of the fill, and need no least cover beside the road.
        beside = culvert.with_traffic(None, None)
        criteria = dataclasses.replace(beside.on_barrel.criteria, minimum_cover="0 m")
        beside = dataclasses.replace(
            beside,
            burial=dataclasses.replace(beside.burial, surface=None),
            on_barrel=beside.on_barrel._replace(criteria=criteria),
        )
        stretches["beside the road"] = beside, cover[1]
    found = AsCulvert({}, {})
    for words, (stretch, covers) in stretches.items():
        deepest = dataclasses.replace(stretch.burial, cover=from_si(covers.max(), kinds.LENGTH))
        stretch = dataclasses.replace(stretch, burial=deepest)
        high = deepest.si.cover
        calc = stretch.calculation(words).draft()
        within = CoverRange(covers.min() if covers.min() < high else high, high, ())
        for sweep in check_parts(calc, stretch, within, with_joint=has_joints):
            for name, need in sweep.needs.items():
                found.needs[name] = Worst.among([found.needs.get(name, need), need]).value
        found.sheets[words] = calc.sheet()
    return found
