"""The standard pipes of one material and shape, by size and by class or gauge."""

import dataclasses
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

from culvertjoints.catalog.designation import Designation, parse
from culvertjoints.errors import InputError
from culvertjoints.inputs.arguments import read_option, read_single
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.materials import MATERIALS, material_of
from culvertjoints.materials.sizes import (
    NAMING_MILLIMETERS,
    NOMINAL_SIZES,
    SHAPE_SIZE_KEYS,
    named_size,
    size_words,
)
from culvertjoints.report.numbers import spread, with_unit
from culvertjoints.units import System, is_quantity, kinds
from culvertjoints.units.constants import INCH
from culvertjoints.units.limits import POSITIVE

#: The most cells in a grid.
MAX_CELLS = 400
#: The heading of the one column of a material that has no grades.
_UNGRADED = "Cover"


class Grid(NamedTuple):
    """The ``pipes`` that are made, by the words for their size and grade.

    ``corrugations`` has one for each size, or none if the material is not corrugated.
    """

    words: str
    system: System
    size_heading: str
    sizes: tuple[str, ...]
    grades: tuple[str, ...]
    corrugations: tuple[str, ...]
    pipes: Mapping[tuple[str, str], Pipe]


def pipe_grid(material: str, sizes: Any, grades: Any, units: str | None) -> Grid:
    """Return the pipes of a designation in some sizes and grades, by default all that are made."""
    if not isinstance(material, str):
        problem = "must be text, such as 'RCP' or 'CSP 3 x 1'. For one pipe, use cover_limits"
        raise InputError("material", problem)
    try:
        named = parse(material)
    except InputError as error:
        error.field = "material"
        raise
    if not issubclass(MATERIALS[named.material].pipe_type, Pipe):
        problem = (
            "a welded steel pipeline has no fill-height table, as its ring depends on its "
            "pressure: use check_barrel or check_pipeline. For corrugated steel, write 'CSP'"
        )
        raise InputError("material", problem)
    sizes, grades = _read_list(sizes, "sizes"), _read_list(grades, "grades")
    metric = units is not None and read_option(units, "units", ("SI", "US")) == "SI"
    rows = _rows(material, sizes, metric)
    _require_few(len(rows) * len(grades or [None]), "grades")
    first = material_of(rows[0].pipe())
    system: System = first.system if units is None else "SI" if metric else "US"
    pipes: dict[tuple[str, str], Pipe] = {}
    columns = grades or _usual_grades(rows)
    _require_few(len(rows) * len(columns), "sizes")
    headings = []
    for grade in columns:
        heading, made = _column(rows, grade, system)
        if made or grades:
            headings.append(heading)
            pipes |= {(size, heading): pipe for size, pipe in made.items()}
    if not pipes:
        raise InputError("grades", "none of them is made in these sizes")
    labels = {_size_words(row): row.pipe() for row in rows}
    shape = "" if first.shape is None else first.shape.kind
    corrugations = [getattr(pipe, "corrugation", None) for pipe in labels.values()]
    return Grid(
        words=f"{first.words} {shape or 'pipe'}",
        system=system,
        size_heading="Span x rise" if shape else "Size",
        sizes=tuple(labels),
        grades=tuple(dict.fromkeys(headings)),
        corrugations=tuple(map(str, corrugations)) if all(corrugations) else (),
        pipes={(s, g): pipes[s, g] for s in labels for g in headings if (s, g) in pipes},
    )


def _read_list(values: Any, field: str) -> list[Any] | None:
    if values is None:
        return None
    is_single = is_quantity(values) and not getattr(values.magnitude, "ndim", 0)
    if is_single or isinstance(values, str) or not isinstance(values, Iterable):
        return [values]
    if not (listed := list(islice(values, MAX_CELLS + 1))):
        raise InputError(field, "is empty: leave it out for all that are made")
    _require_few(len(listed), field)
    return listed


def _require_few(cells: int, field: str) -> None:
    if cells > MAX_CELLS:
        raise InputError(field, f"a table may have at most {MAX_CELLS} cells: make several")


def _rows(material: str, sizes: list[Any] | None, metric: bool) -> list[Designation]:
    """Return the designation in each size. A size that was asked for must be in the catalog."""
    named = parse(material)
    if not named.values.keys().isdisjoint(SHAPE_SIZE_KEYS):
        if sizes is not None:
            raise InputError("sizes", "the material already names a size: leave one of them out")
        return [named]
    if sizes is not None:
        try:
            rows = [_with_size(material, size) for size in sizes]
            for row in rows:
                row.pipe()
        except InputError as error:
            error.field = "sizes"
            raise
        return rows
    # Only a pipe tells its shape, and every shape has its round equivalents.
    shape = material_of(_made(material, (f"{size} in" for size in NOMINAL_SIZES))[0].pipe()).shape
    standard = MATERIALS[named.material].standard_sizes(shape.kind if shape else None)
    if shape is None:
        scale, unit = (NAMING_MILLIMETERS, "mm") if metric else (1, "in")
        return _made(material, (f"{span * scale:g} {unit}" for span, _ in standard))
    return _made(material, (_pair_words(*size, "SI" if metric else "US") for size in standard))


def _with_size(material: str, size: Any) -> Designation:
    """Return the designation with a size, of which text is read as a drawing writes it.

    One length alone is the round equivalent of an ellipse or an arch.
    """
    named = parse(material)
    if isinstance(size, str):
        sized = parse(size, material)
        added = sized.values.keys() - named.values.keys() - {*SHAPE_SIZE_KEYS, "equivalent"}
        if added or sized.material != named.material:
            raise InputError("sizes", f"{size!r} says more than a size: put that in the material")
    else:
        read_single(size, kinds.SIZE, "sizes", POSITIVE)
        sized = named.with_values(diameter=size)
    if named.names_a_shape and "diameter" in sized.values:
        return sized.with_values(equivalent=True)
    return sized


def _made(material: str, sizes: Iterable[str]) -> list[Designation]:
    """Return the designation in those sizes that the catalog has. There must be one."""
    rows, errors = [], []
    for size in sizes:
        row = _with_size(material, size)
        try:
            row.pipe()
            rows.append(row)
        except InputError as error:
            errors.append(error)
    if not rows:
        raise errors[len(errors) // 3]
    return rows


def _size_words(row: Designation) -> str:
    material = material_of(row.pipe())
    if material.shape is None:
        inches = float(named_size(row.values["diameter"], NOMINAL_SIZES).inches)
        return size_words(material.system, inches if inches > 0 else material.inside.span / INCH)
    span, rise = material.inside.span / INCH, material.inside.rise / INCH
    standard = material.standard_sizes(material.shape.kind)
    nominal = min(standard, key=lambda size: abs(size[0] - span) + abs(size[1] - rise))
    return _pair_words(*nominal, material.system)


def _pair_words(span: float, rise: float, system: System) -> str:
    if system == "US":
        return f"{span:g} x {rise:g} in"
    return f"{span * INCH * 1000:.0f} x {rise * INCH * 1000:.0f} mm"


def _usual_grades(rows: list[Designation]) -> list[Any]:
    """Return the grades of any of the sizes, lightest first. None stands for the pipe as named."""
    material = MATERIALS[rows[0].material]
    if material.grading is None:
        return [None]
    if rows[0].values.keys() & {material.grading.keyword, "thickness", "d_load"}:
        return [None]
    keyword, found = material.grading.keyword, list[Any]()
    for row in rows:
        found += _made_grades(row.pipe()) or [
            choice[keyword] for choice in material.choices(row.values["diameter"])
        ]
    return list(dict.fromkeys(found))


def _made_grades(pipe: Pipe) -> dict[Any, Any]:
    """Return whether each grade of a pipe is made, where its material says."""
    material = material_of(pipe)
    if material.grading:
        with suppress(InputError):
            keyword = material.grading.keyword
            return {getattr(graded, keyword): made for graded, made in material.grades()}
    return {}


def _column(rows: list[Designation], grade: Any, system: System) -> tuple[str, dict[str, Pipe]]:
    """Return a grade's heading and its pipes by size. A grade that suits no size is refused."""
    heading, pipes, errors = "", {}, []
    for row in rows:
        try:
            heading, pipe, made = _graded(row, grade, system)
        except InputError as error:
            errors.append(error)
            continue
        if made:
            pipes[_size_words(row)] = pipe
    if not heading:
        errors[0].field = "grades"
        raise errors[0]
    return heading, pipes


def _graded(row: Designation, grade: Any, system: System) -> tuple[str, Any, bool]:
    """Return the words for a grade, the pipe of that grade, and whether it is made."""
    material = MATERIALS[row.material]
    if material.grading is not None:
        keyword, word = material.grading
        if grade is not None:
            row = row.with_grade(f"{word} {grade}" if str(grade).isalpha() else str(grade))
        pipe = row.pipe()
        value = getattr(pipe, keyword, None) or row.values.get(keyword)
        if value is None:
            if getattr(pipe, "d_load", None) is None:
                raise InputError("grades", f"{grade!r} names no {word}")
            return with_unit(pipe.si.d_load, kinds.D_LOAD, system), pipe, True
        heading = f"{word[0].upper()}{word[1:]} {spread(value, None, system).removesuffix('.0')}"
        return heading, pipe, bool(_made_grades(pipe).get(value, True))
    pipe = row.pipe()
    by_strength = "bearing_strength" in pipe.specs
    if grade is None:
        if by_strength and pipe.bearing_strength is None:
            problem = (
                f"give the bearing strengths of {material.words} pipe, such as ['2600 lbf/ft']"
            )
            raise InputError("grades", problem)
        return "Extra strength" if by_strength else _UNGRADED, pipe, True
    if not by_strength:
        raise InputError("grades", f"{material.words} pipe has no classes or gauges")
    strength = read_single(grade, kinds.LINE_LOAD, "grades", POSITIVE)
    assumed = [name for name in pipe.assumed if name != "bearing_strength"]
    pipe = dataclasses.replace(pipe, bearing_strength=grade, assumed=assumed)
    return with_unit(strength, kinds.LINE_LOAD, system), pipe, True
