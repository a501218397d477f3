"""Joints in flexible pipe, as long beams on springs (NCHRP 190 appendix F; Wang section 3.4)."""

from culvertjoints.flexible.band import band_factor, band_moment, band_rotation, hinge_stiffness
from culvertjoints.flexible.earth import (
    band_earth_shear,
    decay_ratio,
    release_earth_rotation,
    release_earth_shear,
    transfer_earth_moment,
    transfer_earth_shear,
    transfer_step_moment,
)
from culvertjoints.flexible.hetenyi import (
    BeamResponse,
    decay_rate,
    end_loaded_beam,
    hetenyi_a,
    hetenyi_b,
    hetenyi_c,
    hetenyi_d,
    infinite_beam,
    semi_infinite_beam,
)
from culvertjoints.flexible.wheel import (
    JointResponse,
    wheel_deflection,
    wheel_moment,
    wheel_response,
    wheel_rotation,
    wheel_shear,
)

__all__ = [
    "BeamResponse",
    "JointResponse",
    "band_earth_shear",
    "band_factor",
    "band_moment",
    "band_rotation",
    "decay_rate",
    "decay_ratio",
    "end_loaded_beam",
    "hetenyi_a",
    "hetenyi_b",
    "hetenyi_c",
    "hetenyi_d",
    "hinge_stiffness",
    "infinite_beam",
    "release_earth_rotation",
    "release_earth_shear",
    "semi_infinite_beam",
    "transfer_earth_moment",
    "transfer_earth_shear",
    "transfer_step_moment",
    "wheel_deflection",
    "wheel_moment",
    "wheel_response",
    "wheel_rotation",
    "wheel_shear",
]
