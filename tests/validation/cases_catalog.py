"""Standard pipe."""

from culvertjoints import catalog, ring
from tests.validation.record import Group, Row


def pvc_stiffness():
    def stiffness(pipe):
        radius = pipe.centroid_diameter / 2
        return ring.pipe_stiffness(modulus="400 ksi", wall_inertia=pipe.wall_inertia, radius=radius)

    for sdr, printed in ((35, "46"), (26, "115")):
        for size in ("4 in", "15 in"):
            pipe = catalog.pvc(size, sdr)
            yield Row(catalog.name_of(pipe), printed, "psi", stiffness(pipe), digits=0.5)
    for size in ("18 in", "48 in"):
        pipe = catalog.pvc(size)
        yield Row(catalog.name_of(pipe), "46", "psi", stiffness(pipe))


def concrete_diameters():
    # NCHRP 190 gives the diameters of its examples in feet.
    for size, wall, printed, unit in (
        ("24 in", "B", "30", "in"),
        ("24 in", "C", "2.625", "ft"),
        ("48 in", "C", "4.958", "ft"),
    ):
        pipe = catalog.concrete(size, wall=wall)
        yield Row(catalog.name_of(pipe), printed, unit, pipe.outside_diameter, digits=0.5)


GROUPS = [
    Group(
        "Rated stiffness of PVC pipe",
        "ASTM D3034 and F679 (second-hand)",
        "Computed from the catalog's walls at 400 ksi. F679's least walls reach their rating only "
        "with a stiffer compound, so the catalog's larger pipes err on the soft side.",
        pvc_stiffness,
        "Rated",
    ),
    Group(
        "Outside diameter of concrete pipe",
        "NCHRP 190 Table J.1 and appendix E",
        "The report's pipes, from their size and wall.",
        concrete_diameters,
    ),
]
