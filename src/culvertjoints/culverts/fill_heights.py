"""``fill_height_table``: the least and greatest cover of each size and grade, for a drawing."""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any, Literal

from culvertjoints.catalog.grid import Grid, pipe_grid
from culvertjoints.culverts.barrel import LimitState
from culvertjoints.culverts.cover_limits import find_limits, with_usual_limits
from culvertjoints.culverts.fill_height_cell import (
    NONE_PASSES,
    STEPS,
    FillHeight,
    FoundCell,
    find_cell,
    shown_cover,
)
from culvertjoints.culverts.joint.check import Method
from culvertjoints.culverts.parts import PARTS, Culvert, read_culvert
from culvertjoints.docstrings import public
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option
from culvertjoints.inputs.base import require_scalars
from culvertjoints.inputs.burial import Burial, Embedment
from culvertjoints.inputs.criteria import STANDARD_CRITERIA, BarrelCriteria
from culvertjoints.inputs.factors import AASHTO_FACTORS, LoadFactors
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.loading.vehicle_layout import Direction
from culvertjoints.progress import progress
from culvertjoints.report import Calculation, Column, Result, Sheet, layout
from culvertjoints.report.frames import pandas
from culvertjoints.report.numbers import heading, in_sentence
from culvertjoints.report.render import spreadsheet
from culvertjoints.report.verdict import listed
from culvertjoints.units import (
    QuantityLike,
    System,
    kinds,
)
from culvertjoints.units.constants import FOOT
from culvertjoints.writing import atomic_write

#: An error in one of these fields may rule out one size and suit the others.
_DEPENDS_ON_SIZE = ("width", "bore")
_NOT_MADE, _MISFIT = "–", "does not fit"

FramePart = Literal["covers", "minimum", "maximum", "minimum_check", "maximum_check", "verdict"]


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
                return shown_cover(getattr(cell, name), system) if cell and cell.ready else math.nan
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
    range. It keeps clear of covers that are warned of, or else is put in brackets.
    With no ``joint`` the barrel alone sets the covers. Every value must be single, and a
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
    found: dict[tuple[str, str], FoundCell] = {}
    misfit = None
    for key, pipe in progress(grid.pipes.items(), "Pipes"):
        try:
            one = dataclasses.replace(culvert, pipe=pipe)
            found[key] = find_cell(one, find_limits(one, shallowest, deepest), grid.system)
        except InputError as error:
            if error.field not in _DEPENDS_ON_SIZE:
                raise
            misfit = error
            found[key] = FoundCell(FillHeight(pipe=pipe, verdict="FAIL", text=_MISFIT))
    if misfit and not any(one.cell.limits is not None for one in found.values()):
        raise misfit
    return _table(grid, culvert, found)


def _table(
    grid: Grid, culvert: Culvert, found: Mapping[tuple[str, str], FoundCell]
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
    for text in dict.fromkeys(text for one in found.values() for text in one.avoided):
        calc.note(f"A range that a warning sets keeps clear of this: {text}")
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
    calc: Calculation, grid: Grid, found: Mapping[tuple[str, str], FoundCell]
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
            covers = (f"{shown_cover(end, calc.system):g}" for end in (cell.minimum, cell.maximum))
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
        f'"{NONE_PASSES}" means that no rounded range passes. Its letter names the cause.',
        where=NONE_PASSES in texts,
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
