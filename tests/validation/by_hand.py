"""The separate calculations of the validation, in plain arithmetic and US units.

This file shares no code with the library. Lengths are in feet and forces in pounds, except where a
name says inches. The fill weighs 120 pcf.
"""

from math import pi, sqrt

#: 16 gauge steel of 2-2/3 by 1/2 in. has 0.775 in²/ft, and yields at 33 ksi.
YIELD_THRUST = 0.775 * 33_000
LANE_PRESSURE = 64


def factored(load, cover):
    """Return a load with multiple presence and impact."""
    return load * 1.2 * (1 + 0.33 * max(1 - cover / 8, 0))


def spread(load, across, along, span, cover):
    """Return the pressure at the crown under a patch, and its extent across the pipe."""
    across, along = across + 1.15 * cover, along + 1.15 * cover + 0.06 * span
    return factored(load, cover) / (across * along), across


def earth_thrust(span, cover):
    return 1.95 * 120 * cover * span / 2


def live_thrust(span, pressure, across):
    distribution = max(0.75 * span / across, 1.25 / span, 1)
    return 1.75 * pressure * min(across, span) * distribution / 2


def wheel_thrust(span, cover):
    """Return the factored thrust under one 16 kip wheel on a patch of 10 by 20 in."""
    return live_thrust(span, *spread(16_000, 10 / 12, 20 / 12, span, cover))


def cover_at_yield(span, *, traffic):
    """Return the cover at which the wall yields. At that depth all of a truck's wheels merge."""
    cover = YIELD_THRUST / earth_thrust(span, 1)
    for _ in range(10 if traffic else 0):
        pressure, across = spread(72_000, 28 + 10 / 12, 6 + 20 / 12, span, cover)
        left = YIELD_THRUST - live_thrust(span, pressure + LANE_PRESSURE, across)
        cover = left / earth_thrust(span, 1)
    return cover


def flotation():
    """Return uplift over resistance for 96 in. steel pipe under 1 ft of submerged fill.

    The water stands 5 ft above the springline. The pipe is 97 in. outside, its weight is left out,
    and the fill weighs 136 pcf when saturated.
    """
    outside = 97 / 12
    wet = 5 - outside / 2
    pressure = (1 - wet) * 120 + (wet + 0.11 * outside) * (136 - 62.4)
    return 62.4 * pi * outside**2 / 4 / (0.9 * 0.75 * pressure * outside)


def strip_load(inside_inches, outside_inches):
    """Return the load on concrete pipe under 1 ft, from a 32 kip axle on AASHTO's strip."""
    along, across = (96 + 0.12 * inside_inches) / 12, 10 / 12 + 1.15
    return factored(32_000, 1) / (along * across) * min(across, outside_inches / 12)


def wheel_load(inside_inches, outside_inches, cover, *, along=False):
    """Return the load on a pipe from one 16 kip wheel and the lane."""
    patch = (20 / 12, 10 / 12) if along else (10 / 12, 20 / 12)
    pressure, across = spread(16_000, *patch, inside_inches / 12, cover)
    return (pressure + LANE_PRESSURE) * min(across, outside_inches / 12)


def d_load(inside_inches, outside_inches, cover, live, bedding_factors):
    """Return the D-load of a full pipe in installation 2 or 3, with the soil at its shoulders."""
    inside, outside = inside_inches / 12, outside_inches / 12
    earth = 1.4 * 120 * (cover + outside * (4 - pi) / 8) * outside
    water = 62.4 * pi * inside**2 / 4
    for_earth, for_live = bedding_factors
    return ((earth + water) / for_earth + live / for_live) / inside


def least_cover(outside_inches):
    """Return AASHTO's least cover over concrete pipe, in inches."""
    return max(outside_inches / 8, 12)


def cracking_moment(inside_inches, outside_inches):
    """Return the moment in kip·ft that cracks a barrel of 4 ksi concrete."""
    section_modulus = pi * (outside_inches**4 - inside_inches**4) / (32 * outside_inches)
    return 0.24 * sqrt(4) * section_modulus / 12
