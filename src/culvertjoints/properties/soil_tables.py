"""Published stiffness of soils, in psi. PPI's metric values hold misprints and are not used."""

from culvertjoints.properties.table import Table

PRESSURES = (1, 5, 10, 20, 40, 60)

#: M_sb by prism pressure and percent of standard Proctor density (PPI Tables 7.6 to 7.8).
EMBEDMENT_MODULI = {
    "II": Table(
        PRESSURES,
        (85, 90, 95, 100),
        (
            (470, 1275, 2000, 2350),
            (520, 1500, 2600, 3450),
            (570, 1625, 3000, 4200),
            (650, 1800, 3450, 5500),
            (825, 2100, 4250, 7500),
            (1000, 2500, 5000, 9300),
        ),
    ),
    "III": Table(
        PRESSURES,
        (85, 90, 95),
        (
            (360, 670, 1415),
            (390, 740, 1670),
            (400, 750, 1770),
            (430, 790, 1880),
            (510, 900, 2090),
            (600, 1025, 2300),
        ),
    ),
    "IV": Table(
        PRESSURES,
        (85, 90, 95),
        (
            (130, 255, 530),
            (175, 320, 625),
            (200, 355, 690),
            (230, 395, 740),
            (285, 460, 815),
            (345, 525, 895),
        ),
    ),
}

#: The compaction of Class II that stands for dumped and compacted Class I (PPI 7.3.3).
CLASS_I_EQUIVALENTS = (90, 100)

#: M_sb of tested Class I aggregates, dumped and compacted (PPI Table 7.5).
AGGREGATE_MODULI = {
    "granite 0.75 in": (7000, 8500),
    "granite 1.5 in": (3500, 5000),
    "limestone 0.75 in": (3500, 5500),
    "quartzite 0.75 in": (5500, 7500),
}

#: M_sn, and the blows per foot or unconfined strength at the top of each band (PPI Table 7.9).
NATIVE_MODULI = (50, 200, 700, 1500, 3000, 5000, 10000, 20000)
BLOW_COUNTS = (1, 2, 4, 8, 15, 30, 50)
UNCONFINED_STRENGTHS = (0.4, 0.9, 1.7, 3.5, 7.0, 14.0, 21.0)

#: S_c by M_sn/M_sb and width over outside diameter (PPI Table 7.10). The last row is "5 or more".
COMBINING_FACTORS = Table(
    (0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.6, 0.8, 1, 1.5, 2, 3, 5),
    (1.25, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0),
    (
        (0.02, 0.05, 0.08, 0.12, 0.23, 0.43, 0.72),
        (0.03, 0.07, 0.11, 0.15, 0.27, 0.47, 0.74),
        (0.05, 0.10, 0.15, 0.20, 0.32, 0.52, 0.77),
        (0.10, 0.15, 0.20, 0.27, 0.38, 0.58, 0.80),
        (0.15, 0.20, 0.27, 0.35, 0.46, 0.65, 0.84),
        (0.25, 0.30, 0.38, 0.47, 0.58, 0.75, 0.88),
        (0.45, 0.50, 0.56, 0.64, 0.75, 0.85, 0.93),
        (0.65, 0.70, 0.75, 0.81, 0.87, 0.94, 0.98),
        (0.84, 0.87, 0.90, 0.93, 0.96, 0.98, 1.00),
        (1.00, 1.00, 1.00, 1.00, 1.00, 1.00, 1.00),
        (1.40, 1.30, 1.20, 1.12, 1.06, 1.03, 1.00),
        (1.70, 1.50, 1.40, 1.30, 1.20, 1.10, 1.05),
        (2.20, 1.81, 1.65, 1.50, 1.35, 1.20, 1.10),
        (3.00, 2.20, 1.90, 1.70, 1.50, 1.30, 1.15),
    ),
)
