"""Joint design examples."""

from functools import partial

from tests.validation.examples import CONCRETE_24, CONCRETE_48, HDPE, PVC, STEEL, example
from tests.validation.record import Group, Row

# Each line of the figures that is not an input: the start of its equation on our sheet, and units.
LINES = {
    "Depth to the springline": ("H =", "ft", "m"),
    "Hoop stiffness": ("S_H", "", ""),
    "Vertical arching factor": ("VAF", "", ""),
    "Earth load factor": ("γ_E", "", ""),
    "Earth load": ("W_E", "lbf/ft", "kN/m"),
    "Distribution width": ("W_H", "ft", "m"),
    "Distribution length": ("L_H", "ft", "m"),
    "Share of the wheel": ("w =", "", ""),
    "Decay rate": ("λ =", "1/ft", "1/m"),
    "Dynamic allowance": ("IM", "%", "%"),
    "Factored wheel": ("P_L", "lbf", "kN"),
    "Live load per length": ("F_H", "lbf/ft", "kN/m"),
    "Earth load shear": ("V_E", "lbf", "kN"),
    "Live load shear": ("V_L", "lbf", "kN"),
    "Shear": ("V =", "lbf", "kN"),
    "Earth load moment": ("M_E", "lbf*ft", "kN*m"),
    "Live load moment": ("M_L", "lbf*ft", "kN*m"),
    "Moment": ("M =", "lbf*ft", "kN*m"),
    "Earth load rotation": ("θ_E", "rad", "rad"),
    "Live load rotation": ("θ_L", "rad", "rad"),
    "Rotation": ("θ =", "deg", "deg"),
}

# The US value, then the SI value where it is another number.
STEEL_LOADS = {
    "Vertical arching factor": "1.00",
    "Earth load factor": "1.95",
    "Earth load": "4579.50 66.93",
    "Distribution width": "8.02 2.44",
    "Distribution length": "7.18 2.19",
    "Share of the wheel": "0.38",
    "Decay rate": "0.54 1.78",
    "Dynamic allowance": "10.2",
    "Live load per length": "1956.9 28.6",
    "Live load shear": "904.89 4.03",
}
FIGURES = {
    ("E.3", "24 in. concrete", CONCRETE_24, 2, "release"): {
        "Depth to the springline": "3.3125 1.01",
        "Vertical arching factor": "1.4",
        "Earth load factor": "1.3",
        "Earth load": "2213 32.3",
        "Distribution width": "5.48 1.67",
        "Distribution length": "4.64 1.42",
        "Share of the wheel": "0.48",
        "Dynamic allowance": "19.3",
        "Factored wheel": "40098 178.6",
        "Earth load shear": "1350 6.01",
        "Live load shear": "5057 22.53",
        "Shear": "6407 28.54",
        "Earth load rotation": "0.0001504",
        "Live load rotation": "0.0029",
        "Rotation": "0.18",
    },
    ("E.4", "48 in. concrete", CONCRETE_48, 20, "release"): {
        "Depth to the springline": "22.5 6.85",
        "Vertical arching factor": "1.4",
        "Earth load factor": "1.3",
        "Earth load": "28369.7 414.6",
        "Distribution width": "27.52 8.39",
        "Distribution length": "26.68 8.13",
        "Share of the wheel": "0.180187",
        "Dynamic allowance": "0.0",
        "Factored wheel": "33600 149.7",
        "Earth load shear": "17305 77.08",
        "Live load shear": "0 0.00",
        "Shear": "17305 77.08",
        "Earth load rotation": "0.0010206",
        "Live load rotation": "0.00",
        "Rotation": "0.06",
    },
    ("E.5", "36 in. steel", STEEL, 4, "transfer"): {
        "Depth to the springline": "5.5 1.68",
        **STEEL_LOADS,
        "Earth load shear": "1302.98 5.81",
        "Shear": "2207.88 9.84",
        "Earth load moment": "906.67 1.23",
        "Live load moment": "445.31 0.61",
        "Moment": "1351.98 1.84",
    },
    ("E.6", "36 in. steel", STEEL, 4, "release"): {
        "Depth to the springline": "5.52 1.68",
        **STEEL_LOADS,
        "Earth load shear": "1328.37 5.92",
        "Shear": "2233.26 9.95",
        "Earth load rotation": "0.00039",
        "Live load rotation": "0.00097",
        "Rotation": "0.08",
    },
    ("E.7", "36 in. PVC", PVC, 2, "release"): {
        "Depth to the springline": "3.54 1.08",
        "Hoop stiffness": "0",
        "Vertical arching factor": "1.00",
        "Earth load factor": "1.95",
        "Earth load": "2998.24 43.81",
        "Distribution width": "5.74 1.75",
        "Distribution length": "4.91 1.50",
        "Share of the wheel": "0.54",
        "Decay rate": "0.56 1.85",
        "Dynamic allowance": "18.4",
        "Live load per length": "4357.9 63.7",
        "Earth load shear": "833.60 3.71",
        "Live load shear": "2085.36 9.29",
        "Shear": "2918.95 13.01",
        "Earth load rotation": "0.00026",
        "Live load rotation": "0.00411",
        "Rotation": "0.25",
    },
    ("E.8", "60 in. HDPE", HDPE, 20, "release"): {
        "Depth to the springline": "22.63 6.90",
        "Hoop stiffness": "0",
        "Vertical arching factor": "0.95 0.94",
        "Earth load factor": "1.95",
        "Earth load": "30706.11 448.52",
        "Distribution width": "27.69 8.44",
        "Distribution length": "26.86 8.19",
        "Share of the wheel": "0.19",
        "Decay rate": "0.45 1.46",
        "Dynamic allowance": "0.0",
        "Live load per length": "237.7 3.5",
        "Earth load shear": "10832.83 48.24",
        "Live load shear": "133.54 0.60",
        "Shear": "10966.38 48.84",
        "Earth load rotation": "0.00125",
        "Live load rotation": "0.00000",
        "Rotation": "0.07",
    },
}

COVERS = (2, 4, 8, 20)
TABLES = {
    "E.6": [
        ("24 in. concrete", CONCRETE_24, "release", "shear", "lbf", "6407 4001 3795 8686"),
        ("24 in. concrete", CONCRETE_24, "release", "shear", "kN", "28.5 17.8 16.9 38.7"),
        ("24 in. concrete", CONCRETE_24, "release", "rotation", "deg", "0.18 0.098 0.044 0.055"),
        ("48 in. concrete", CONCRETE_48, "release", "shear", "lbf", "8895 6488 8067 17305"),
        ("48 in. concrete", CONCRETE_48, "release", "shear", "kN", "39.6 28.9 35.9 77.1"),
        ("48 in. concrete", CONCRETE_48, "release", "rotation", "deg", "0.12 0.074 0.037 0.058"),
    ],
    "E.7": [
        ("Steel", STEEL, "transfer", "shear", "lbf", "3029 2208 2564 5149"),
        ("Steel", STEEL, "transfer", "shear", "kN", "13.5 9.8 11.4 22.9"),
        ("Steel", STEEL, "transfer", "moment", "lbf*ft", "2493 1352 1561 3534"),
        ("Steel", STEEL, "transfer", "moment", "kN*m", "3.39 1.84 2.12 4.8"),
    ],
    "E.8": [
        ("Steel", STEEL, "release", "shear", "lbf", "3045 2231 2605 5241"),
        ("Steel", STEEL, "release", "shear", "kN", "13.6 9.9 11.6 23.4"),
        ("Steel", STEEL, "release", "rotation", "deg", "0.25 0.08 0.04 0.09"),
        ("PVC", PVC, "release", "shear", "lbf", "2919 2168 2534 5059"),
        ("PVC", PVC, "release", "shear", "kN", "13.0 9.7 11.3 22.5"),
        ("PVC", PVC, "release", "rotation", "deg", "0.25 0.07 0.04 0.09"),
        ("HDPE", HDPE, "release", "shear", "lbf", "5131 4582 5707 10986"),
        ("HDPE", HDPE, "release", "shear", "kN", "22.9 20.4 25.4 49.0"),
        ("HDPE", HDPE, "release", "rotation", "deg", "0.13 0.06 0.04 0.07"),
    ],
}


def figure_rows(pipe, feet, kind, printed):
    steps = example(pipe, feet, kind).sheet.steps
    for label, (start, *units) in LINES.items():
        if label in printed:
            [value] = [abs(step.value) for step in steps if step.equation.startswith(start)]
            for number, unit in zip(printed[label].split(), units, strict=False):
                yield Row(label, number, unit, value * 100 if unit == "%" else value, 0.005, 0.5)


def table_rows(lines):
    for name, pipe, kind, effect, unit, printed in lines:
        tolerance = 0.025 if pipe in (PVC, HDPE) else 0.005
        values = getattr(example(pipe, COVERS, kind), effect)
        for feet, number, value in zip(COVERS, printed.split(), values, strict=True):
            yield Row(f"{name}, {feet} ft, {effect}", number, unit, value, tolerance, 0.5)


TABLE_REMARKS = {
    "E.6": "The report rounds 1/12 to 0.083, which is 0.4% of the earth load shear.",
    "E.7": "With `as_published=True`, which keeps the sign error in F.90 to F.101.",
    "E.8": "The report varies the soil's modulus with depth without listing it. One modulus for "
    "each thermoplastic pipe, from Figures E.7 and E.8, is used here, hence 2.5%.",
}

GROUPS = [
    *(
        Group(
            f"{name} pipe, {kind} joint, {feet} ft of cover",
            f"NCHRP 190 Figure {figure}",
            "Every line that is not an input, read from the sheet of the simplified method as "
            "published. The earth load factor, and the arching factor of concrete or steel, are "
            "constants that the library takes from these figures.",
            partial(figure_rows, pipe, feet, kind, printed),
        )
        for (figure, name, pipe, feet, kind), printed in FIGURES.items()
    ),
    *(
        Group(
            f"Demand at four covers, Table {table}",
            f"NCHRP 190 Table {table}",
            TABLE_REMARKS[table],
            partial(table_rows, lines),
        )
        for table, lines in TABLES.items()
    ),
]
