"""The pipes and the burial of NCHRP 190 appendix E, as unrounded as the figures allow."""

import culvertjoints as cj

CONCRETE_24 = cj.RigidPipe(inside_diameter="2 ft", outside_diameter="2.625 ft", length="7.35 ft")
CONCRETE_48 = cj.RigidPipe(inside_diameter="4 ft", outside_diameter="4.958 ft", length="7.35 ft")
STEEL = cj.CorrugatedMetalPipe(
    inside_diameter="36 in", outside_diameter="37 in", flexural_rigidity="1689741 lbf*ft^2"
)
PVC = cj.ThermoplasticPipe(
    material="PVC",
    inside_diameter="3 ft",
    outside_diameter="3.18 ft",
    contact_diameter="3.09 ft",
    flexural_rigidity="1448349 lbf*ft^2",
    wall_area="0.0144357 ft^2/ft",
)
HDPE = cj.ThermoplasticPipe(
    material="HDPE",
    inside_diameter="5 ft",
    outside_diameter="5.52 ft",
    contact_diameter="5.26 ft",
    flexural_rigidity="6396875 lbf*ft^2",
    wall_area="0.0480833 ft^2/ft",
)
SOIL_MODULUS = {PVC: "66302 psf", HDPE: "93237 psf"}


def example(pipe, feet, kind="release"):
    """The simplified check of one of the pipes under some feet of cover, as published."""
    modulus = SOIL_MODULUS.get(pipe)
    burial = cj.Burial(
        cover=cj.Q(feet, "ft"),
        unit_weight="139.85 pcf",
        soil_stiffness="190706 pcf",
        embedment=cj.Embedment(constrained_modulus=modulus) if modulus else None,
    )
    return cj.check_joint(pipe, burial, cj.Joint(kind=kind), method="simplified", as_published=True)
