"""The earth load and the traffic along a line, on its sheet."""

from itertools import product

import numpy as np

from culvertjoints.beam.element import Array
from culvertjoints.beam.model import along, subdivide
from culvertjoints.culverts.joint.loads import (
    earth_load,
    list_direction,
    springline_depth,
    wheel_patches,
)
from culvertjoints.culverts.line.model import Ground, LineModel
from culvertjoints.culverts.line.traffic import Traffic
from culvertjoints.errors import InputError
from culvertjoints.inputs.burial import Burial
from culvertjoints.inputs.factors import LoadFactors
from culvertjoints.inputs.vehicle import HL93, Vehicle
from culvertjoints.loading.load_cases import LoadCase, load_cases, settlement_cases
from culvertjoints.loading.vehicle_layout import choices, headings
from culvertjoints.loads.groups import wheel_table
from culvertjoints.materials import material_of
from culvertjoints.report import Calculation, Column
from culvertjoints.units import QuantityLike, exceeds, kinds, to_si
from culvertjoints.units.annotations import Numbers

# Marston's loads are not linear in the cover, so each slope of the profile is cut this finely.
_EARTH_LOAD_CUTS = 16


def grounds_of(model: LineModel, factors: LoadFactors) -> tuple[Array, list[Ground]]:
    """Return the cover along the line, and the ground of each load case, the first as given.

    The sheet shows the deepest point of that one.
    """
    calc, line = model.calc, model.line
    given = calc.use(line, "cover_profile").cover_profile
    model.note_profile("cover_profile")
    x = np.unique(np.append(given[0], [0, model.length]).clip(0, model.length))
    level = None if given.size else calc.use(line.burial, "cover").cover
    cover = np.array([x, along(x, given) if level is None else np.full(2, level)])

    def load_under(sheet: Calculation, burial: Burial, height: Numbers) -> Numbers:
        case = {"cover": height, "diameter": model.diameter}
        depth = springline_depth(sheet, material_of(line.pipe), height, model.height)
        return earth_load(sheet, material_of(line.pipe), burial, factors, depth=depth, **case)

    calc.warn(
        "The burial's own cover is more than any in the line's profile, which replaces it.",
        where=exceeds(line.burial.si.cover, cover[1].max()),
    )
    calc.section("Earth load under the greatest cover")
    load_under(calc, line.burial, calc.record("Greatest cover", "h", cover[1].max(), kinds.LENGTH))
    if level is None:
        x = subdivide(x, _EARTH_LOAD_CUTS)
    earth: dict[bytes, tuple[list[str], Array]] = {}
    cases: list[LoadCase[Vehicle]] = load_cases(line.burial, None)
    for case in cases:
        elsewhere = calc.draft()
        profile = np.array([x, load_under(elsewhere, case.burial, along(x, cover))])
        for note in elsewhere.sheet().remarks:
            (calc.warn if note.warning else calc.note)(note.text)
        words = list(case.ground)
        # Cases that differ only in what the earth load ignores are one, and are named so.
        shared, _ = earth.get(profile.tobytes(), (words, profile))
        earth[profile.tobytes()] = [word for word in words if word in shared], profile
    mixes = product(earth.values(), settlement_cases(line))
    return cover, [Ground((*words, *more), load, moved) for (words, load), (more, moved) in mixes]


def traffic_of(
    model: LineModel,
    vehicle: Vehicle | None,
    factors: LoadFactors,
    cover: Array,
    direction: str,
    roadway: QuantityLike | None,
) -> Traffic | None:
    """Return the traffic. The sheet shows a wheel under the least cover, and lists all wheels."""
    calc, road = model.calc, read_roadway(roadway, model.length)
    if vehicle is None:
        calc.note("No traffic is included.")
        return None
    calc.use(vehicle, "name", source="default" if vehicle is HL93 else "given")
    list_direction(calc, direction)
    if roadway is not None:
        for words, value in zip(("Roadway from", "Roadway to"), road, strict=True):
            calc.given(words, "", value, kinds.LENGTH)
    elif np.ptp(cover[1]) > 0:
        calc.note(
            "The vehicle also drives where the cover is least. Give the roadway to keep it off "
            "the slopes."
        )
    calc.section("A wheel under the least cover that it meets")
    least = calc.record("Least cover", "h", along(cover[0].clip(*road), cover).min(), kinds.LENGTH)
    case = {"cover": least, "diameter": model.diameter}
    depth = springline_depth(calc, material_of(model.line.pipe), least, model.height)
    wheel_patches(calc, vehicle, factors, direction, depth=depth, **case)
    for choice in choices(vehicle):
        _tabulate_wheels(calc, choice)
    return Traffic(
        headings(vehicle, direction), factors, (model.diameter, model.height), cover, road
    )


def read_roadway(roadway: QuantityLike | None, length: float) -> tuple[float, float]:
    """Return the start and the end of the stretch that wheels can stand on."""
    if roadway is None:
        return -np.inf, np.inf
    ends = to_si(roadway, kinds.LENGTH, "roadway")
    if ends.shape != (2,) or not ends[0] < ends[1]:
        raise InputError("roadway", 'must be a start and an end, such as ("6 m", "18 m")')
    if ends[1] < 0 or ends[0] > length:
        raise InputError("roadway", "lies outside the line; vehicle=None means no traffic")
    return ends[0], ends[1]


def _tabulate_wheels(calc: Calculation, vehicle: Vehicle) -> None:
    wheels = vehicle.all_wheels
    calc.section(f"The wheels of {vehicle.name}, each spread likewise through its own cover")
    columns = {
        name: Column(spec.description, np.array([getattr(w.si, name) for w in wheels]), spec.kind)
        for name, spec in wheels[0].specs.items()
    }
    if any(slack := wheel_table(vehicle).slack):
        farthest = np.add(columns["position"].values, slack)
        columns["farthest"] = Column("Farthest position", farthest, kinds.LENGTH)
    calc.table([*columns.values()])
