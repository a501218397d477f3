"""``calibrated_joint``: a joint as stiff as those that NCHRP 190 tested."""

from culvertjoints import properties
from culvertjoints.catalog.designation import read_pipe
from culvertjoints.docstrings import public
from culvertjoints.inputs.base import shapes_of
from culvertjoints.inputs.joint import Joint
from culvertjoints.inputs.pipes import Pipe
from culvertjoints.materials import material_of
from culvertjoints.report import Calculation
from culvertjoints.units import QuantityLike, common_shape, from_si, kinds, to_si
from culvertjoints.units.limits import POSITIVE


@public
def calibrated_joint(pipe: Pipe | str, *, area: QuantityLike | None = None) -> Joint:
    """Return a joint with the stiffnesses of NCHRP 190 J.11 to J.16, and no capacities.

    They were fitted to one product each: gasketed joints in concrete and HDPE pipe, and a hugger
    band on steel pipe. Add capacities with ``dataclasses.replace``.

    Parameters
    ----------
    area : area, optional
        The area of material in the pipe's cross section. It follows from J.8 and J.10 for concrete
        and steel. For HDPE give it: the 60 in. test pipe had 141 in².

    Returns
    -------
    Joint
        The joint, with its stiffness in shear and in rotation.
    """
    material = material_of(read_pipe(pipe))
    scratch = Calculation("Stiffness of a tested joint", material.system)
    name, modulus = material.calibrated_as(), material.modulus(scratch)
    section = material.section_area() if area is None else to_si(area, kinds.AREA, "area", POSITIVE)
    common_shape(shapes_of({"pipe": material.pipe, "area": section}))
    fit = properties.JOINT_CALIBRATIONS[name]
    element = {
        "flexural_rigidity": material.flexural_rigidity(scratch) / fit.inertia_divisor,
        "length": fit.length.m_as("m"),
    }
    rotational = properties.element_rotational_stiffness.si(**element)
    shear = properties.element_shear_stiffness.si(
        area=section / fit.area_divisor, modulus=modulus, poisson_ratio=fit.poisson_ratio, **element
    )
    return Joint(
        kind=fit.kind,
        rotational_stiffness=from_si(rotational, kinds.ROTATIONAL_STIFFNESS),
        shear_stiffness=from_si(shear, kinds.SHEAR_STIFFNESS),
    )
