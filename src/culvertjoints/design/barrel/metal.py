"""The deflection of corrugated metal pipe."""

from culvertjoints import ring
from culvertjoints.design.barrel.case import BarrelResult
from culvertjoints.design.barrel.deflection import bending_deflection, check_deflection
from culvertjoints.design.barrel.wall import require_possible_wall
from culvertjoints.design.embedment import constrained_modulus
from culvertjoints.design.loading import crown
from culvertjoints.design.loading.earth import ring_earth_load
from culvertjoints.design.loading.prism import prism_pressure
from culvertjoints.design.loading.site import Site
from culvertjoints.design.pipes import MetalKind
from culvertjoints.design.unused import note_unused
from culvertjoints.inputs.pipes import CorrugatedMetalPipe
from culvertjoints.sources import hsu
from culvertjoints.units import kinds
from culvertjoints.units.annotations import Numbers

NOT_CHECKED = ("wall_yield", "buckling", "seam_strength", "flexibility")


def check_metal(site: Site, pipe: CorrugatedMetalPipe) -> BarrelResult:
    """The Iowa deflection. The ring's strength is not checked."""
    calc, burial = site.calc, site.burial
    embedment = burial.need("embedment", "for the soil's support in the Iowa formula")
    reason = "The Iowa formula has no place for it."
    note_unused(calc, burial, ("installation", "bedding_class", "surface"), reason)
    note_unused(calc, embedment, ("soil_type", "shape_factor", "poisson_ratio"), reason)
    if embedment.native_modulus is None:
        note_unused(calc, embedment, ["width"], "There is no native_modulus.")
    radius = (site.inside + site.outside) / 4
    calc.record("Mean radius", "R = (D_i + D_o)/4", radius, kinds.SIZE)
    inertia = _wall_inertia(site, pipe)
    earth = ring_earth_load(site, pipe)
    live = crown.live_load(site)

    calc.section("Deflection")
    pressure = None
    if embedment.soil_class is not None:
        pressure = prism_pressure(calc, burial, site.cover, site.outside)
    else:
        note_unused(calc, burial, ["saturated_unit_weight"], reason)
    support = constrained_modulus(calc, burial, pressure, site.outside)
    ring_and_soil = {
        "radius": radius,
        "modulus": calc.use(pipe, "modulus").modulus,
        "wall_inertia": inertia,
        "soil_modulus": support,
    }
    source = ring.iowa_deflection.source
    total = bending_deflection(site, "W_e", "E", source, lasting=True, load=earth, **ring_and_soil)
    total = total + bending_deflection(
        site, "W_L", "E", source, lasting=False, load=live.load, **ring_and_soil
    )
    calc.record("Deflection", "Δ = Δ_E + Δ_L", total, kinds.SIZE, headline=True)
    check_deflection(site, total, hsu("text at Eq. 15"))
    crown.check_least_cover(site)
    for name in NOT_CHECKED:
        calc.unchecked(name)
    calc.note(
        "Only deflection is checked. Wall yield in ring compression, buckling, seam strength, "
        "flexibility in handling and AASHTO's least cover by span (article 12.7) are not, and "
        "they often govern metal pipe."
    )
    calc.note("The constrained modulus stands for Spangler's E′, as in NCHRP 190 E.5.")
    return BarrelResult(
        sheet=calc.sheet(),
        earth_load=calc.output(earth, kinds.LINE_LOAD),
        live_load=calc.output(live.load, kinds.LINE_LOAD),
        live_pressure=calc.output(live.pressure, kinds.PRESSURE),
        deflection=calc.output(total, kinds.SIZE),
        constrained_modulus=calc.output(support, kinds.SOIL_MODULUS),
    )


def _wall_inertia(site: Site, pipe: CorrugatedMetalPipe) -> Numbers:
    calc = site.calc
    if pipe.wall_inertia is not None:
        require_possible_wall(pipe, site.outside)
        return calc.use(pipe, "wall_inertia").wall_inertia
    profile = MetalKind(pipe).corrugation(
        calc, "with thickness, for the ring's stiffness (or give wall_inertia)"
    )
    sheet = {"thickness": calc.use(pipe, "thickness").thickness, **vars(profile)}
    calc.step("Wall area", ring.corrugation_area, **sheet)
    return calc.step("Second moment of the wall's area", ring.corrugation_inertia, **sheet)
