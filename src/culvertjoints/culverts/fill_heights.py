"""``fill_height_table``: the least and greatest cover of each size and grade, for a drawing."""

import dataclasses
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Literal, NamedTuple

from culvertjoints.catalog.grid import Grid, pipe_grid
from culvertjoints.culverts.barrel import LimitState
from culvertjoints.culverts.cover_limits import CoverLimits, find_limits, with_usual_limits
from culvertjoints.culverts.cover_search import PRECISION
from culvertjoints.culverts.joint.check import Method
from culvertjoints.culverts.parts import PARTS, CoverRange, Culvert, check_parts, read_culvert
from culvertjoints.culverts.specification import specify, specify_site
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.burial import Burial, Embedment
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.report import Calculation, Column, PartVerdict, Result, Sheet, layout
from culvertjoints.report.frames import pandas
from culvertjoints.report.numbers import heading, in_sentence
from culvertjoints.report.render import spreadsheet
from culvertjoints.report.verdict import listed, outcome
from culvertjoints.units import (
    MaybeNone,
    Quantity,
    QuantityLike,
    System,
    from_si,
    in_display_units,
    kinds,
)
from culvertjoints.units.constants import FOOT
from culvertjoints.writing import atomic_write

#: The steps in meters to which a least and a greatest cover are rounded inward. A range too narrow
#: for the second step is rounded to the first at both ends.
STEPS = {"US": (FOOT / 4, FOOT), "SI": (0.05, 0.1)}
#: An error in one of these fields may rule out one size and suit the others.
_DEPENDS_ON_SIZE = ("width", "bore")
_NOT_MADE, _NONE_PASSES, _MISFIT = "–", "none", "does not fit"

FramePart = Literal["covers", "minimum", "maximum", "minimum_check", "maximum_check", "verdict"]


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FillHeight:
    """One cell of a fill-height table.

    ``minimum`` and ``maximum`` are rounded inward, and are None if no cover passes. ``verdict`` is
    that of the worse part over that range, and ``sheet`` is its check. ``limits`` holds the search,
    before rounding. A pipe that does not fit the trench or the bore has neither.
    """

    pipe: Pipe
    verdict: PartVerdict
    text: str
    minimum: Quantity | MaybeNone = None
    maximum: Quantity | MaybeNone = None
    minimum_check: str | MaybeNone = None
    maximum_check: str | MaybeNone = None
    limits: CoverLimits | MaybeNone = None
    sheet: Sheet | MaybeNone = None

    @property
    def ready(self) -> bool:
        """Whether the range can go on a drawing: nothing in it fails, warns or is unchecked."""
        return self.verdict in ("PASS", "SPECIFIED")

    def __repr__(self) -> str:
        return f"<{self.verdict}: {self.text}>"


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class FillHeightTable(Result):
    """The covers that each size and grade may have.

    ``cells`` is keyed by (size, grade), in the words of ``sizes`` and ``grades``. A pipe that is
    not made has no cell.
    """

    sizes: tuple[str, ...]
    grades: tuple[str, ...]
    cells: Mapping[tuple[str, str], FillHeight]

    @property
    def ready(self) -> bool:
        """Whether some pipe passes, and no range in the table is warned of or unchecked."""
        return bool(self.sheet.ready)

    @public
    def to_frame(self, part: FramePart | None = None, *, units: System | None = None) -> Any:  # type: ignore[override]
        """Return a pandas frame with a row for each size and a column for each grade.

        It needs the extra "frames".

        Parameters
        ----------
        part : {"covers", "minimum", "maximum", "minimum_check", "maximum_check", "verdict"}
            What the cells hold, by default the text of the printed table. A minimum or a maximum
            is a number in feet or meters, and is NaN unless the cell is ready.
        """
        name = read_option("covers" if part is None else part, "part", FramePart)
        system = self.sheet.system_for(units)

        def value(cell: FillHeight | None) -> Any:
            if name in ("minimum", "maximum"):
                return _shown(getattr(cell, name), system) if cell and cell.ready else math.nan
            if name == "covers":
                return cell.text if cell else _NOT_MADE
            return getattr(cell, name, None)

        return pandas.DataFrame(
            [[value(self.cells.get((size, g))) for g in self.grades] for size in self.sizes],
            index=pandas.Index(self.sizes, name="size"),
            columns=pandas.Index(self.grades, name="grade"),
        )

    @public
    def save(self, path: str | PathLike[str], *, summary: bool = False, **title_block: str) -> None:
        """Write the table with its assumptions, in the format that the file's ending names.

        Parameters
        ----------
        path : str or path
            A file that ends in .pdf, .html, .md, .txt, .csv or .xlsx. A PDF needs the extra "pdf",
            and a workbook the extra "excel".
        summary : bool
            Whether to leave out the inputs and the list of pipes that follow the table.
        **title_block : str
            ``project``, ``item``, ``prepared_by``, ``checked_by`` and ``date``.
        """
        sheet = self.sheet.with_header(**title_block) if title_block else self.sheet
        suffix = Path(path).suffix.lower()
        if suffix == ".csv":
            atomic_write(path, [spreadsheet.csv(sheet, summary=summary)])
        elif suffix == ".xlsx":
            atomic_write(
                path, [spreadsheet.workbook(sheet, summary=summary, shade=self._doubtful())]
            )
        elif suffix in (".pdf", ".html", ".md", ".txt"):
            sheet.save(path, summary=summary)
        else:
            problem = f"must end in .pdf, .html, .md, .txt, .csv or .xlsx; got {str(path)!r}"
            raise InputError("path", problem)

    def _doubtful(self) -> set[str]:
        """Return the printed text of each cell that is warned of or unchecked."""
        printed = _with_letters(self.cells)[0]
        return {printed[key] for key, cell in self.cells.items() if cell.verdict == "INCOMPLETE"}


@public
def fill_height_table(
    material: str,
    burial: Burial,
    *,
    sizes: Sequence[QuantityLike] | None = None,
    grades: Sequence[str | int] | None = None,
    joint: Joint | None = None,
    vehicle: Vehicle | Railway | str | None = "standard",
    direction: Direction | None = None,
    factors: LoadFactors = AASHTO_FACTORS,
    criteria: BarrelCriteria = STANDARD_CRITERIA,
    limit_state: LimitState = "strength I",
    fluid: bool = True,
    method: Method = "governing",
    as_published: bool = False,
    shallowest: QuantityLike = "0 ft",
    deepest: QuantityLike = "100 ft",
    units: System | None = None,
) -> FillHeightTable:
    """Tabulate the least and greatest cover of standard pipe, by size and by class or gauge.

    Each cell is found by ``cover_limits``, rounded inward, and checked again over the rounded
    range. With no ``joint`` the barrel alone sets the covers. Every value must be single, and a
    table has at most 400 cells.

    Parameters
    ----------
    material : str
        A designation with no size or grade, such as "RCP", "HERCP", "CSP 3 x 1" or "HDPE".
    sizes : list of lengths, optional
        The rows, by default every standard size. An ellipse or an arch is named by its two
        dimensions, as "57 x 38", or by its round equivalent.
    grades : list, optional
        The columns: classes, gauges or SDRs, by default all that are made. For plain concrete and
        clay they are three-edge bearing strengths, such as "2600 lbf/ft".
    shallowest : length
        The least cover that is searched. The burial's own cover plays no part.
    deepest : length
        The greatest cover that is searched.
    units : {"SI", "US"}
        The units in which covers are rounded and shown, by default those of the sizes, or else US.

    Returns
    -------
    FillHeightTable
        The cells, and the sheet that goes on a drawing.

    Examples
    --------
    >>> table = fill_height_table("RCP", Burial(cover="2 ft"), sizes=["36 in"], grades=["III"])
    >>> table.cells["36 in", "Class III"]
    <PASS: 1 to 16>
    """
    grid = pipe_grid(material, sizes, grades, units)
    culvert = read_culvert(
        next(iter(grid.pipes.values())),
        burial,
        joint,
        vehicle=vehicle,
        direction=direction,
        factors=factors,
        criteria=criteria,
        limit_state=limit_state,
        fluid=fluid,
        method=method,
        as_published=as_published,
    )
    require_scalars("one table is made", **culvert.inputs | {"burial": culvert.under(FOOT)})
    found: dict[tuple[str, str], _Found] = {}
    misfit = None
    for key, pipe in grid.pipes.items():
        try:
            one = dataclasses.replace(culvert, pipe=pipe)
            found[key] = _cell(one, find_limits(one, shallowest, deepest), grid.system)
        except InputError as error:
            if error.field not in _DEPENDS_ON_SIZE:
                raise
            misfit = error
            found[key] = _Found(FillHeight(pipe=pipe, verdict="FAIL", text=_MISFIT))
    if misfit and not any(one.cell.limits is not None for one in found.values()):
        raise misfit
    return _table(grid, culvert, found)


class _Found(NamedTuple):
    """A cell, and those lines of its specification that concern the site."""

    cell: FillHeight
    site: tuple[str, ...] = ()


def _cell(culvert: Culvert, limits: CoverLimits, system: System) -> _Found:
    """Round a pipe's limits inward, and check the pipe over the range that will be printed."""
    for low, high, low_check, high_check in _rounded_ranges(limits, system):
        deepest = dataclasses.replace(culvert, burial=culvert.under(high))
        sheet, site = _check(with_usual_limits(deepest), CoverRange(low, high, ()), system)
        if sheet.ok:
            minimum, maximum = from_si(low, kinds.LENGTH), from_si(high, kinds.LENGTH)
            cell = FillHeight(
                pipe=culvert.pipe,
                verdict=outcome(sheet),  # type: ignore[arg-type]
                text=f"{_shown(minimum, system):g} to {_shown(maximum, system):g}",
                minimum=minimum,
                maximum=maximum,
                minimum_check=low_check,
                maximum_check=high_check,
                limits=limits,
                sheet=sheet,
            )
            return _Found(cell, site)
    cause = limits.failing_check or limits.maximum_check
    return _Found(
        FillHeight(
            pipe=culvert.pipe, verdict="FAIL", text=_NONE_PASSES, maximum_check=cause, limits=limits
        )
    )


def _rounded_ranges(limits: CoverLimits, system: System) -> Iterable[tuple[float, float, str, str]]:
    """Yield ranges to try, each with the checks that set its ends.

    Where the passing covers have a gap, the wider side comes first. The search stops just short of
    a limit, so a round number that close to it is tried before the next one inward.
    """
    if not limits.found:
        return
    least, greatest = limits.minimum.magnitude, limits.maximum.magnitude
    sides = [(least, greatest, limits.minimum_check, limits.maximum_check)]
    if not limits.ok:
        sides = [
            (limits.gap_end.magnitude, greatest, limits.failing_check, limits.maximum_check),
            (least, limits.gap_start.magnitude, limits.minimum_check, limits.failing_check),
        ]
    fine, coarse = STEPS[system]
    for start, end, *checks in sorted(sides, key=lambda side: side[0] - side[1]):
        for slack in (2 * PRECISION, 0.0):
            low = math.ceil((start - slack) / fine) * fine
            highs = (math.floor((end + slack) / step) * step for step in (coarse, fine))
            if (high := next((one for one in highs if one > low + PRECISION), None)) is not None:
                yield low, high, checks[0], checks[1]


def _check(culvert: Culvert, covers: CoverRange, system: System) -> tuple[Sheet, tuple[str, ...]]:
    """Return the sheet of one pipe over a range, and the lines on its site."""
    with_joint = culvert.given_joint is not None
    calc = culvert.calculation(str(culvert.material.designation()))
    calc.system, calc.parts = system, PARTS if with_joint else PARTS[:1]
    ring, beam = check_parts(calc, culvert, covers, with_joint=with_joint)
    specify(calc, culvert, covers, ring.needs | beam.needs, beam.covers)
    site = calc.draft()
    specify_site(site, culvert, covers)
    return calc.sheet(), site.sheet().specification()


def _shown(cover: Quantity, system: System) -> float:
    return round(float(in_display_units(cover.magnitude, kinds.LENGTH, system)), 6)


def _table(
    grid: Grid, culvert: Culvert, found: Mapping[tuple[str, str], _Found]
) -> FillHeightTable:
    calc = Calculation(f"Fill heights of {grid.words}", grid.system)
    calc.parts = PARTS if culvert.given_joint else PARTS[:1]
    cells = _mark_doubts(calc, {key: one.cell for key, one in found.items()})
    unit = kinds.LENGTH.shown_in(grid.system)
    printed, letters = _with_letters(cells)
    _write_grid(calc, grid, f"Least to greatest cover ({unit})", printed)
    if letters:
        calc.section("The letters name the checks that set the least and the greatest cover")
        key = [Column("Letter", [*letters.values()]), Column("Check", [*letters])]
        calc.table(key, whole=True)
    common = _write_specification(calc, grid, found)
    _write_pipes(calc, cells, common)
    _write_notes(calc, culvert, grid, cells)
    sheets = [cell.sheet for cell in cells.values() if cell.sheet]
    inputs = _shared([sheet.inputs for sheet in sheets])
    if with_usual_limits(culvert).burial is not culvert.burial:
        symbol = Embedment.specs["bearing_capacity"].symbol
        inputs = tuple(s._replace(source="assumed") if s.equation == symbol else s for s in inputs)
    sheet = dataclasses.replace(
        calc.sheet(),
        inputs=inputs,
        assumptions=_shared([sheet.assumptions for sheet in sheets]),
    )
    return FillHeightTable(sheet=sheet, sizes=grid.sizes, grades=grid.grades, cells=cells)


def _shared(lists: Sequence[Sequence[Any]]) -> tuple[Any, ...]:
    """Return the items that all of some lists have."""
    return tuple(item for item in (lists[0] if lists else ()) if all(item in one for one in lists))


def _mark_doubts(
    calc: Calculation, cells: Mapping[tuple[str, str], FillHeight]
) -> dict[tuple[str, str], FillHeight]:
    """Take each cell's warnings and unchecked items, and key a doubtful cell to its reasons."""
    numbers: dict[str, int] = {}
    marked = dict(cells)
    for key, cell in cells.items():
        if cell.sheet is None:
            continue
        sheet = cell.sheet
        reasons = [(note.text, note.part) for note in sheet.remarks if note.warning]
        unchecked: dict[tuple[str, str], list[str]] = {}
        for left in sheet.left_out:
            calc.part = left.part
            calc.label(left.name, sheet.label(left.name))
            if left.specified:
                calc.applies(left.name, left.needs, specified=True)
            else:
                calc.applies(left.name, "In the cells that the warnings name.")
                unchecked.setdefault((left.needs, left.part), []).append(sheet.label(left.name))
        for (needs, part), labels in unchecked.items():
            reasons.append((f"Not checked: {listed(labels)}. {needs}".strip(), part))
        for text, calc.part in reasons:
            calc.warn(f"Mark {numbers.setdefault(text, len(numbers) + 1)}: {text}")
        if reasons:
            marks = ", ".join(map(str, sorted({numbers[text] for text, _ in reasons})))
            marked[key] = dataclasses.replace(cell, text=f"[{cell.text}] mark {marks}")
    calc.part = ""
    if numbers:
        calc.scope = "A range in brackets is not for a drawing until its marks are settled. "
    if not any(cell.sheet for cell in cells.values()):
        calc.warn("No pipe in this table passes under any cover.")
    return marked


def _with_letters(
    cells: Mapping[tuple[str, str], FillHeight],
) -> tuple[dict[tuple[str, str], str], dict[str, str]]:
    """Return each cell's text with a letter for each check that governs it, and the key."""
    letters: dict[str, str] = {}
    printed = {}
    for key, cell in cells.items():
        checks = filter(None, (cell.minimum_check, cell.maximum_check))
        labels = (cell.limits.sheet.label(check) for check in checks)
        own = [letters.setdefault(label, chr(ord("a") + len(letters))) for label in labels]
        printed[key] = f"{cell.text} ({', '.join(own)})" if own else cell.text
    return printed, letters


def _write_grid(
    calc: Calculation, grid: Grid, title: str, texts: Mapping[tuple[str, str], str]
) -> None:
    columns = [Column(grid.size_heading, grid.sizes)]
    if grid.corrugations:
        columns.append(Column("Corrugation", grid.corrugations))
    for grade in grid.grades:
        columns.append(Column(grade, [texts.get((size, grade), _NOT_MADE) for size in grid.sizes]))
    calc.section(title)
    calc.table(columns, whole=True)


def _write_specification(
    calc: Calculation, grid: Grid, found: Mapping[tuple[str, str], _Found]
) -> set[str]:
    """Write the lines that every pipe shares and all those on the site. Returns those lines."""
    passing = {key: one for key, one in found.items() if one.cell.sheet}
    if not passing:
        return set()
    sheets = [one.cell.sheet for one in passing.values()]
    common = _shared([_lines(sheet) for sheet in sheets])
    for line in common:
        calc.specify("{line}", line=line)
    holders: dict[str, list[str]] = {}
    for (size, grade), one in passing.items():
        for line in (line for line in one.site if line not in common):
            name = f"{size} {in_sentence(grade)}" if grid.grades[1:] else size
            holders.setdefault(line, []).append(name)
    for line, names in holders.items():
        calc.specify("{line} This is for {names}.", line=line, names=", ".join(names))
    stated = {*common, *holders}
    example = max(sheets, key=lambda sheet: sheet.ready)
    if own := [line for line in _lines(example) if line not in stated]:
        text = "Each pipe also has lines of its own, in the whole sheet's list. For example: {own}"
        calc.specify(text, own=" ".join(own))
    return stated


def _lines(sheet: Sheet) -> tuple[str, ...]:
    """Return a cell's specification as it stands apart from its verdict, which the cell shows."""
    return dataclasses.replace(sheet, parts=()).specification()


def _write_pipes(
    calc: Calculation, cells: Mapping[tuple[str, str], FillHeight], stated: set[str]
) -> None:
    rows = []
    for (size, grade), cell in cells.items():
        if cell.sheet:
            covers = (f"{_shown(end, calc.system):g}" for end in (cell.minimum, cell.maximum))
            ends = [cover if cell.ready else f"[{cover}]" for cover in covers]
            own = " ".join(line for line in _lines(cell.sheet) if line not in stated)
            rows.append((size, grade, *ends, cell.verdict, own))
    if rows:
        least, greatest = (heading(end, kinds.LENGTH, calc.system) for end in ("Least", "Greatest"))
        headings = "Size", "Grade", least, greatest, "Verdict", "Its own lines of the specification"
        calc.section("List of pipes")
        calc.table(
            [Column(*column) for column in zip(headings, zip(*rows, strict=True), strict=True)]
        )


def _write_notes(
    calc: Calculation, culvert: Culvert, grid: Grid, cells: Mapping[tuple[str, str], FillHeight]
) -> None:
    if culvert.given_joint is None:
        calc.scope += "The barrel alone sets these covers: check each culvert's joints apart."
    else:
        calc.scope += "The barrel and the given joint set these covers."
    fine, coarse = ((step, kinds.LENGTH) for step in STEPS[grid.system])
    calc.note(
        "Cover is measured from the top of the pipe to the surface. The least is rounded up to "
        "{fine} and the greatest down to {coarse}, or to {fine} in a narrow range.",
        fine=fine,
        coarse=coarse,
    )
    texts = {cell.text for cell in cells.values()}
    calc.note(
        "A dash marks a pipe that is no standard product.",
        where=len(cells) < len(grid.sizes) * len(grid.grades),
    )
    calc.note(
        f'"{_NONE_PASSES}" means that no rounded range passes. Its letter names the cause.',
        where=_NONE_PASSES in texts,
    )
    calc.note(f'"{_MISFIT}" means that the pipe is too wide for the site.', where=_MISFIT in texts)
    searched = [cell for cell in cells.values() if cell.limits is not None]
    calc.note(
        "Where the passing covers have a gap, the wider range beside it is shown.",
        where=any(cell.limits.found and not cell.limits.ok for cell in searched),
    )
    calc.note(
        "The soil at the corners is taken to bear the pressure in the specification, as in makers' "
        "tables. That is unconfirmed: have it confirmed for each site.",
        where=with_usual_limits(culvert).burial is not culvert.burial,
    )
    # A note that quotes a value holds for one pipe under one cover, so only shared ones are taken.
    notes = [layout.remarks(c.sheet, grid.system, warnings=False) for c in searched if c.sheet]
    for text in _shared(notes):
        calc.note(text)
