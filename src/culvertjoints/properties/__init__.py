"""Properties of pipes, soils and joints."""

from culvertjoints.properties.corrugation import PROFILES, corrugation_effective_thickness
from culvertjoints.properties.cross_section import CrossSection
from culvertjoints.properties.fill_heights import maximum_fill_height
from culvertjoints.properties.joint_standards import band_tension
from culvertjoints.properties.rigidity import (
    equivalent_pipe_rigidity,
    hdpe_effective_thickness,
    plain_pipe_rigidity,
)
from culvertjoints.properties.soil_stiffness import (
    sand_stiffness,
    soil_stiffness_from_deflection,
    soil_stiffness_from_flexible_rotation,
    soil_stiffness_from_rigid_rotation,
    terzaghi_soil_stiffness,
)
from culvertjoints.properties.tested_joints import (
    JOINT_CALIBRATIONS,
    TESTED_JOINTS,
    element_rotational_stiffness,
    element_shear_stiffness,
    fit_rotational_stiffness,
    frame_rotation,
    joint_moment,
    joint_rotation,
)

__all__ = [
    "JOINT_CALIBRATIONS",
    "PROFILES",
    "TESTED_JOINTS",
    "CrossSection",
    "band_tension",
    "corrugation_effective_thickness",
    "element_rotational_stiffness",
    "element_shear_stiffness",
    "equivalent_pipe_rigidity",
    "fit_rotational_stiffness",
    "frame_rotation",
    "hdpe_effective_thickness",
    "joint_moment",
    "joint_rotation",
    "maximum_fill_height",
    "plain_pipe_rigidity",
    "sand_stiffness",
    "soil_stiffness_from_deflection",
    "soil_stiffness_from_flexible_rotation",
    "soil_stiffness_from_rigid_rotation",
    "terzaghi_soil_stiffness",
]
