"""One pipe that is named in words, read as a schedule's row would be."""

from collections.abc import Mapping

from culvertjoints.cases.errors import ArgumentError
from culvertjoints.culverts.culvert import CulvertResult
from culvertjoints.errors import InputError
from culvertjoints.schedules.columns import Column, Columns, column_for, meaning_named
from culvertjoints.schedules.outcome import result_of
from culvertjoints.schedules.rows import NoUnitError, RowReader


def check_one(designation: str, cover: str | None, values: Mapping[str, str]) -> CulvertResult:
    """Check a pipe under a cover or a range of covers, with other ``values`` by column name.

    Without a class or gauge it gets the lightest that passes. Every value is the pipe's own, so
    one that does not fit it is an error.
    """
    cells = [designation, cover or ""]
    read = {"pipe": Column(0, "pipe", "pipe", ""), "cover": Column(1, "cover", "cover", "")}
    for name, value in values.items():
        meaning, unit = meaning_named(name, "values")
        if meaning in read and cells[read[meaning].position]:
            raise ArgumentError("values", f"gives a second value for {meaning}")
        read[meaning] = Column(len(cells), meaning, meaning, unit)
        cells.append(value or "none")
    columns = Columns(read, [], [], [])
    try:
        return result_of(RowReader(columns, {}, ".").call(cells))
    except InputError as error:
        if isinstance(error, NoUnitError):
            error = InputError(error.field, "has no unit")  # There is no heading to put one in.
        column = column_for(error.field, columns)
        if column and column.position > 1:
            raise ArgumentError("values", error.problem, column.name) from None
        raise InputError(column.name if column else error.field or "pipe", error.problem) from None
