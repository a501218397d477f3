"""The strengths of vitrified clay pipe, which like plain concrete is designed on breaking loads."""

#: The three-edge bearing strength of ASTM C700's extra strength pipe in lbf/ft, by its nominal
#: size in inches (second-hand, from Moser Table 5.5). The standard fixes no outside diameter.
CLAY_STRENGTHS = {
    4: 2000,
    6: 2000,
    8: 2200,
    10: 2400,
    12: 2600,
    15: 2900,
    18: 3300,
    21: 3850,
    24: 4400,
    27: 4700,
    30: 5000,
    33: 5500,
    36: 6000,
    39: 6600,
    42: 7000,
}

#: The safety factor on a breaking load, as in Moser's example 3.1.
BREAKING_SAFETY_FACTOR = 1.5
