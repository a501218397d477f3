"""The section of a corrugated metal wall, written on the sheet."""

from typing import NamedTuple

from culvertjoints import ring
from culvertjoints.culverts.barrel.wall import require_possible_wall
from culvertjoints.culverts.pipes import MetalKind
from culvertjoints.loading.site import Site
from culvertjoints.units.annotations import Numbers


class MetalWall(NamedTuple):
    """A wall in SI. Without a corrugation its area is None, and so is an inertia not given."""

    metal: str
    modulus: Numbers
    depth: Numbers
    area: Numbers | None
    inertia: Numbers | None


def wall_of(site: Site, kind: MetalKind) -> MetalWall:
    """The section of the base metal."""
    calc, pipe = site.calc, kind.pipe
    si = calc.use(pipe, "metal", "modulus", "wall_inertia")
    require_possible_wall(pipe, site.outside)
    if si.corrugation is None:
        return MetalWall(
            si.metal, si.modulus, (site.outside - site.inside) / 2, None, si.wall_inertia
        )
    shape = kind.corrugation(calc)
    sheet = {"thickness": kind.base_thickness(calc), **shape._asdict()}
    area, inertia = calc.step("Wall area", ring.corrugation_area, **sheet), si.wall_inertia
    if inertia is None:
        inertia = calc.step("Second moment of the wall's area", ring.corrugation_inertia, **sheet)
    return MetalWall(si.metal, si.modulus, shape.depth, area, inertia)
