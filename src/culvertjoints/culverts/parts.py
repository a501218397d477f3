"""A culvert's barrel and joint, each checked under the covers that are worst for it.

Every procedure that gives a culvert's verdict makes its checks through ``Culvert``, so one pipe has
one verdict.
"""

import dataclasses
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial, reduce
from typing import Any, NamedTuple

import numpy as np

from culvertjoints.catalog.designation import read_pipe
from culvertjoints.culverts.barrel import (
    GREATEST,
    BarrelOptions,
    barrel_result,
    placing_checks,
    read_barrel_options,
)
from culvertjoints.culverts.barrel_moment import barrel_moment
from culvertjoints.culverts.cover_search import BESIDE, worst_covers
from culvertjoints.culverts.joint.beam_method import SolvedLines
from culvertjoints.culverts.joint.check import JointOptions, joint_result, read_joint_options
from culvertjoints.culverts.joint.demand import DEMANDS, from_shear_and_bending
from culvertjoints.culverts.unknowns import say_what_it_needs
from culvertjoints.errors import WrongTypeError
from culvertjoints.governing import Worst
from culvertjoints.inputs.arguments import expect
from culvertjoints.inputs.base import shapes_of
from culvertjoints.inputs.burial import Burial, Trench
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway
from culvertjoints.loading.crown import jumps
from culvertjoints.loading.load_cases import culvert_traffic
from culvertjoints.materials import MATERIALS, PipeMaterial, material_of, pipe_types
from culvertjoints.materials.installation import NOT_BY_GRADE
from culvertjoints.report import Calculation, Check, Sheet
from culvertjoints.report.ignored_inputs import without_unused
from culvertjoints.units import common_shape, from_si, kinds
from culvertjoints.units.annotations import Numbers

PARTS = ("barrel", "joint")
#: Checks of how a pipe is laid or handled. They mark the worst cover only where they fail.
PLACING = frozenset(name for rules in MATERIALS.values() for name in placing_checks(rules))
BEAM = "barrel as a beam"
#: The part that each of a run's sheets belongs to.
_PART_OF = {
    "barrel": "barrel",
    BEAM: "barrel",
    "joint": "joint",
    "band that turns": "joint",
}


class CoverRange(NamedTuple):
    """The least and greatest cover, and the shape of all the cases."""

    low: Numbers
    high: Numbers
    shape: tuple[int, ...]


class Run(NamedTuple):
    """The checks of the ring, or those along the pipe, under one cover.

    ``needs`` holds in SI each demand that a specification may state.
    """

    cover: Numbers
    result: Any
    sheets: Mapping[str, Sheet]
    needs: Mapping[str, Numbers]

    @property
    def checks(self) -> dict[str, list[Check]]:
        """The checks of each name, of which several sheets may have one."""
        found: dict[str, list[Check]] = {}
        for sheet in self.sheets.values():
            for name, check in sheet.checks.items():
                found.setdefault(name, []).append(check)
        return found

    @property
    def ratios(self) -> dict[str, Numbers]:
        """The ratio of each check."""
        return {n: reduce(np.maximum, (c.ratio for c in some)) for n, some in self.checks.items()}


class Sweep(NamedTuple):
    """Runs over a range of cover, the worst of all first, and each demand's own worst cover."""

    runs: list[Run]
    covers: dict[str, Numbers]
    jumps: Sequence[Numbers] = ()

    @property
    def needs(self) -> dict[str, Numbers]:
        """The greatest of each demand."""
        names = self.runs[0].needs
        return {n: reduce(np.maximum, (run.needs[n] for run in self.runs)) for n in names}

    def words(self, calc: Calculation, number: int) -> str:
        """Return the words for one run's cover, which tell apart the two sides of a jump."""
        if not self.covers:
            return ""
        if calc.shape:
            return f" at cover {number + 1}"
        cover, side = self.runs[number].cover, ""
        for jump in self.jumps:
            if BESIDE / 2 < abs(cover - jump) < 2 * BESIDE:
                side = "just less than " if cover < jump else "just more than "
        return f" under {side}{calc.show(cover, kinds.LENGTH)}"


@dataclasses.dataclass(frozen=True)
class Culvert:
    """A culvert's validated arguments. ``given_joint`` is None where the usual one is assumed."""

    pipe: Pipe
    burial: Burial
    given_joint: Joint | None
    on_barrel: BarrelOptions
    on_joint: JointOptions
    #: A copy with other loads or another pipe shares the lines that are already solved.
    _solved: SolvedLines = dataclasses.field(default_factory=SolvedLines, compare=False, repr=False)

    @cached_property
    def material(self) -> PipeMaterial[Any]:
        """The rules of the pipe's material."""
        return material_of(self.pipe)

    @cached_property
    def joint(self) -> Joint:
        """The joint that was given, or the usual one."""
        return self.given_joint or Joint(kind=self.material.usual_joint)

    @property
    def inputs(self) -> dict[str, Any]:
        """The inputs by name."""
        given = {"pipe": self.pipe, "burial": self.burial, "joint": self.given_joint}
        return given | self.on_barrel._asdict()

    def calculation(self, title: str, **arrays: Numbers) -> Calculation:
        """Start a sheet with both parts. A doubtful joint counts against that part alone."""
        calc = Calculation(title, self.material.system, **self.inputs | {"joint": None}, **arrays)
        calc.shape = common_shape(shapes_of(self.inputs | arrays))
        calc.parts = PARTS
        return calc

    def with_traffic(self, vehicle: object, direction: str | None) -> "Culvert":
        """Return the same culvert under other traffic."""
        barrel, joint = culvert_traffic(vehicle, direction)
        return dataclasses.replace(
            self,
            on_barrel=self.on_barrel._replace(**barrel._asdict()),
            on_joint=self.on_joint._replace(**joint._asdict()),
        )

    def under(self, cover: Numbers) -> Burial:
        """Return the burial with another cover."""
        if cover is self.burial.si.cover:
            return self.burial
        return dataclasses.replace(self.burial, cover=from_si(cover, kinds.LENGTH))

    def ring_under(self, cover: Numbers) -> Run:
        """Return the checks of the ring, as far as the inputs allow."""
        result = barrel_result(self.pipe, self.under(cover), self.on_barrel)
        values = {name: getattr(result, name) for name in GREATEST if name != "deflection"}
        needs = {name: value.magnitude for name, value in values.items() if value is not None}
        return Run(cover, result, {"barrel": result.sheet}, needs)

    @property
    def joint_lacks(self) -> list[str]:
        """What the joint's methods lack, in sentences. It is empty if they can run."""
        lacks = [missing.advice for missing in self.material.missing_for_joint(self.burial)]
        if isinstance(self.on_joint.vehicle, Railway):
            lacks.append("The joint's methods need wheels: check it with the axles as a vehicle.")
        return lacks

    @property
    def has_stiff_band(self) -> bool:
        """Whether the joint is a band of no known stiffness, which is taken not to turn."""
        return self.joint.kind == "transfer" and self.joint.rotational_stiffness is None

    @property
    def band_turns(self) -> bool:
        """Whether a band was given what it needs to turn, and nothing that carries a moment."""
        si = self.joint.si
        carries = si.moment_capacity is not None or si.rotational_stiffness is not None
        turns = si.rotation_capacity is not None or si.opening_capacity is not None
        return si.kind == "transfer" and turns and not carries

    def beam_under(self, cover: Numbers, *, with_joint: bool = True) -> Run:
        """Return the checks along the pipe: those of the joint, and of the barrel as a beam."""
        burial, joint, result = self.under(cover), self.joint, None
        sheets: dict[str, Sheet] = {}
        needs: dict[str, Numbers] = {}
        loads = None
        if with_joint and not self.joint_lacks:
            if self.band_turns:
                joint = dataclasses.replace(joint, rotation_capacity=None, opening_capacity=None)
            result, loads = joint_result(self.pipe, burial, joint, self.on_joint, self._solved)
            needs = _demands(result)
            # What the joint has no use for, the barrel may well use.
            remarks = without_unused(result.sheet.remarks)
            sheets["joint"] = dataclasses.replace(result.sheet, remarks=remarks)
            if self.band_turns:
                hinge = self.as_hinge(cover)
                sheets["joint"] = without_moment(sheets["joint"])
                sheets["band that turns"] = hinge.sheets["joint"]
                needs |= turning_band_needs(needs, hinge.needs)
        if self.material.breaks_as_beam:
            sheets[BEAM], needs["barrel_moment"] = barrel_moment(
                self.material, burial, joint, self.on_joint, loads, self._solved
            )
        return Run(cover, result, sheets, needs)

    def with_hinge(self) -> "Culvert":
        """Return the same culvert with a joint that turns freely."""
        hinge = dataclasses.replace(self.joint, kind="release", moment_capacity=None)
        burial = self.burial
        burial = dataclasses.replace(burial, pull_apart=False) if burial.pull_apart else burial
        return dataclasses.replace(self, burial=burial, given_joint=hinge)

    def hinge_needs(
        self, covers: CoverRange, needs: Mapping[str, Numbers], worst: Iterable[Numbers] = ()
    ) -> Mapping[str, Numbers] | None:
        """Return the demands on a band that turns freely, if a stiff one has these ``needs``.

        They are the greatest at the ends of the range, and at the stiff band's ``worst`` covers.
        """
        if not self.has_stiff_band or "shear" not in needs:
            return None
        if self.band_turns:
            return needs
        tried = [np.broadcast_to(end, covers.shape) for end in (covers.low, covers.high)]
        tried += [at for at in worst if np.any((at != covers.low) & (at != covers.high))]
        found = self.as_hinge(np.array(tried)).needs
        return {name: value.max(axis=0) for name, value in found.items()}

    def as_hinge(self, cover: Numbers) -> Run:
        """Return the checks of the joint as one that turns freely."""
        hinged = self.with_hinge()
        burial = hinged.under(cover)
        result, _ = joint_result(self.pipe, burial, hinged.joint, self.on_joint, self._solved)
        sheet = dataclasses.replace(result.sheet, remarks=without_unused(result.sheet.remarks))
        return Run(cover, result, {"joint": sheet}, _demands(result))

    def sweep_ring(self, covers: CoverRange) -> Sweep:
        """Return the ring's checks over a range of cover."""
        options, arching = self.on_barrel, self.burial.arching
        known = jumps(
            self.material.inside.span,
            options.vehicle,
            options.factors,
            concrete=self.material.rigid,
        )
        if isinstance(arching, Trench) and arching.depth is not None:
            known.append(arching.si.depth)
        return _sweep(self.ring_under, covers, known)

    def say_what_it_needs(self, calc: Calculation, covers: CoverRange) -> None:
        """Say what the unknown class, gauge or seam of a buried pipe must be for it to pass."""

        def sheets_with(pipe: Pipe) -> list[Sheet]:
            runs = dataclasses.replace(self, pipe=pipe).sweep_ring(covers).runs
            return [run.result.sheet for run in runs]

        say_what_it_needs(calc, self.material, sheets_with)

    def sweep_beam(self, covers: CoverRange, *, with_joint: bool = True) -> Sweep:
        """Return the checks along the pipe over a range of cover."""
        return _sweep(partial(self.beam_under, with_joint=with_joint), covers, [])


def read_culvert(
    pipe: Pipe | str,
    burial: Burial,
    joint: Joint | None,
    *,
    vehicle: object = "standard",
    direction: str | None = None,
    method: str = "governing",
    as_published: bool = False,
    **options: Any,
) -> Culvert:
    """Validate the arguments of ``check_culvert``. The ``options`` are those for the barrel."""
    pipe = read_pipe(pipe)
    if isinstance(pipe, pipe_types()) and not isinstance(pipe, Pipe):
        problem = "a welded steel pipeline is no culvert: use check_barrel or check_pipeline"
        raise WrongTypeError("pipe", problem)
    expect(pipe, "pipe", Pipe)
    assert isinstance(pipe, Pipe)
    expect(joint, "joint", Joint, type(None))
    barrel, at_joint = culvert_traffic(vehicle, direction)
    on_barrel = read_barrel_options(pipe, burial, **barrel._asdict(), **options)
    on_joint = read_joint_options(
        *at_joint, on_barrel.factors, method, as_published, on_barrel.condition
    )
    return Culvert(pipe, burial, joint, on_barrel, on_joint)


def check_parts(
    calc: Calculation, culvert: Culvert, covers: CoverRange, *, with_joint: bool = True
) -> tuple[Sweep, Sweep]:
    """Make every check of a culvert on a sheet. Returns the ring's sweep and the beam's."""
    ring, beam = culvert.sweep_ring(covers), culvert.sweep_beam(covers, with_joint=with_joint)
    for part in PARTS:
        calc.part = part
        for sweep in (ring, beam):
            _take(calc, sweep, part)
    if with_joint and (lacks := culvert.joint_lacks):
        for name in from_shear_and_bending(culvert.joint, 0.0, 0.0):
            calc.label(name, f"Joint {DEMANDS[name].words}")
            calc.applies(name, " ".join(lacks))
    calc.part = ""
    return ring, beam


def turning_band_needs(
    stiff: Mapping[str, Numbers], hinge: Mapping[str, Numbers]
) -> dict[str, Numbers]:
    """Return the demands on a band that turns, from those on a stiff band and on a hinge.

    Such a band may still be stiff enough to draw the shear of one that does not turn.
    """
    return {**hinge, "shear": np.maximum(stiff["shear"], hinge["shear"])}


def without_moment(sheet: Sheet) -> Sheet:
    """Return a stiff band's sheet for a band that turns, of which no moment is asked."""
    left_out = tuple(left for left in sheet.left_out if left.name != "moment")
    names = tuple(name for name in sheet.unchecked if name != "moment")
    return dataclasses.replace(sheet, omissions=left_out, unchecked=names)


def sheets_of(run: Run, part: str) -> dict[str, Sheet]:
    """Return those of a run's sheets that belong to one part."""
    return {name: sheet for name, sheet in run.sheets.items() if _PART_OF[name] == part}


def _take(calc: Calculation, sweep: Sweep, part: str) -> None:
    """Take a part's worst checks, with the working of each demand that is to be specified."""
    sheets: dict[str, Sheet] = {}
    specifies: dict[str, Any] = {}
    for number, run in enumerate(sweep.runs):
        for name, sheet in sheets_of(run, part).items():
            label = name + sweep.words(calc, number)
            label += "′" * sum(other.startswith(label) for other in sheets)
            sheets[label] = sheet
            stated = [need for need in run.needs if (need == "barrel_moment") == (name == BEAM)]
            worst = (run.cover == sweep.covers.get(need, run.cover) for need in stated)
            specifies[label] = reduce(np.logical_or, worst, not (sheet.checks or number))
    if sheets:
        apart_from = Burial.specs["cover"] if sweep.covers else None
        calc.take_worst(sheets, apart_from=apart_from, specifies=specifies)


def lightest_grade(culvert: Culvert, covers: CoverRange) -> tuple[Pipe, Any]:
    """Return the lightest class or gauge of a pipe whose ring passes, and whether one does.

    Where none does, the pipe is the heaviest that is made.
    """
    grades, grading = culvert.material.grades(), culvert.material.grading
    assert grading is not None
    chosen: Any = getattr(grades[0][0], grading.keyword)
    settled = np.zeros(covers.shape, dtype=bool)
    for graded, made in grades:
        if np.any(still_open := made & ~settled):
            chosen = np.where(still_open, getattr(graded, grading.keyword), chosen)
            runs = dataclasses.replace(culvert, pipe=graded).sweep_ring(covers).runs
            checks = (item for run in runs for item in run.result.checks.items())
            passes = (check.ok for name, check in checks if name not in NOT_BY_GRADE)
            settled = settled | reduce(np.logical_and, passes, still_open)
    grade = {grading.keyword: chosen if covers.shape else chosen.item()}
    return dataclasses.replace(grades[0][0], **grade), settled


def _demands(result: Any) -> dict[str, Numbers]:
    values = {name: getattr(result, name) for name in DEMANDS}
    return {name: value.magnitude for name, value in values.items() if value is not None}


def _sweep(under: Callable[[Numbers], Run], covers: CoverRange, jumps: list[Numbers]) -> Sweep:
    if covers.low is covers.high:
        return Sweep([under(covers.high)], {})

    def demands(at: Numbers) -> dict[str, Numbers]:
        run = under(at)
        return {**run.needs, **run.ratios}

    worst = worst_covers(demands, covers.low, covers.high, jumps, covers.shape)
    runs: list[Run] = []

    def run_once(cover: Numbers) -> Run:
        cover = np.broadcast_to(cover, covers.shape)[()]
        if found := [run for run in runs if np.array_equal(run.cover, cover)]:
            return found[0]
        runs.append(under(cover))
        return runs[-1]

    at_worst = {name: run_once(cover) for name, cover in worst.items()}
    # The ends are run for their warnings, whether or not they govern.
    for end in (covers.high, covers.low):
        run_once(end)
    first = run_once(_worst_of_all(worst, at_worst, covers))
    return Sweep([first, *(run for run in runs if run is not first)], worst, jumps)


def _worst_of_all(
    worst: dict[str, Numbers], runs: Mapping[str, Run], covers: CoverRange
) -> Numbers:
    """Return the cover of the greatest ratio, or with none to go by that of the first demand."""
    places = [next((cover for name, cover in worst.items() if name not in PLACING), covers.high)]
    ratios: list[Numbers] = [0.0]
    for name, run in runs.items():
        if run.result is not None and (check := run.result.checks.get(name)) is not None:
            places.append(worst[name])
            ratios.append(np.where(check.ok, 0.0, check.ratio) if name in PLACING else check.ratio)
    return Worst.among(ratios).pick(places)
