"""A buried pipe and its loads, for the picture on a sheet."""

from culvertjoints.culverts.pipes import kind_of
from culvertjoints.inputs.burial import Burial, Trench
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.inputs.vehicle import Railway, Vehicle
from culvertjoints.report import Calculation, SectionSketch


def sketch_of(pipe: Pipe, burial: Burial, vehicle: Vehicle | Railway | None) -> SectionSketch:
    """The cross section."""
    return SectionSketch(
        pipe.si.inside_diameter,
        kind_of(pipe).outside_diameter(Calculation("", "SI")),
        burial.si.cover,
        burial.arching.si.width if isinstance(burial.arching, Trench) else None,
        burial.si.water_table,
        "" if vehicle is None else vehicle.name,
    )
