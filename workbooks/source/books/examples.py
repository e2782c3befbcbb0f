"""The data on which the templates open, from textbook worked examples."""

from typing import Any

# a in mm, and N: a centre-cracked panel, and a compact specimen.
PANEL_READINGS = (
    (5.08, 7.62, 10.16, 12.7, 15.24, 17.78, 20.32, 22.86, 25.4, 30.48, 35.56),
    (0, 9500, 14300, 17100, 19100, 20500, 21500, 22300, 22900, 23500, 24000),
)
# fmt: off
COMPACT_READINGS = (
    (19.86, 21.13, 22.15, 22.94, 23.8, 24.61, 25.37, 26.54, 27.43, 27.89, 28.32, 29.08, 29.85,
     30.71, 31.01, 31.29),
    (0, 300000, 508000, 658000, 792000, 892000, 976000, 1070000, 1122000, 1148000, 1167000,
     1191000, 1221000, 1241000, 1251000, 1259000),
)

# ΔK in MPa√m, da/dN in mm/cycle, and R.
STEEL_RATES = ((6.84, 8.76, 10.35, 13.3), (4.26e-6, 9.12e-6, 1.75e-5, 3.51e-5))
AL_2124_RATES = (
    (2.99, 3.64, 5.02, 6.04, 7.68, 9.95, 12.0, 15.9),
    (1.26e-6, 2.41e-6, 4.84e-6, 1.02e-5, 1.99e-5, 3.74e-5, 6.69e-5, 1.77e-4),
)
RQC_100_RATES = (
    (20.1, 25.2, 30.2, 40.5, 49.8, 65.7, 81.4, 99, 114,
     11.2, 15.2, 19.5, 25.4, 30.3, 40.7, 51.5, 64.9,
     11.6, 13.5, 16.5, 20, 24, 27.1),
    (3.1e-5, 7.54e-5, 1.68e-4, 5.02e-4, 1.56e-3, 5.08e-3, 1.27e-2, 2.34e-2, 4.87e-2,
     8.72e-6, 2.78e-5, 4.94e-5, 1.51e-4, 2.65e-4, 8.33e-4, 2.9e-3, 6.86e-3,
     1.7e-5, 3.28e-5, 8.91e-5, 1.64e-4, 4.13e-4, 5.58e-4),
    (0.1,) * 9 + (0.5,) * 8 + (0.8,) * 6,
)
# fmt: on
RQC_100_CHOSEN = (9, 1, 21)  # the rows of the three-point solution

# Made from the library's Forman constants for 7075-T6, so the fit must give them back.
_FORMAN_POINTS = ((5, 10, 20, 40, 60, 4, 8, 16, 30), (0,) * 5 + (0.5,) * 4)
FORMAN_RATES = (
    _FORMAN_POINTS[0],
    tuple(
        float(f"{5.29e-6 * dk**3.21 / ((1 - r) * 78.7 - dk):.12g}")
        for dk, r in zip(*_FORMAN_POINTS, strict=True)
    ),
    _FORMAN_POINTS[1],
)

THRESHOLDS = ((4.8, 3.6, 3.2, 2.4, 2.1), (0, 0.31, 0.5, 0.72, 0.79))  # ΔK_th, and R
SLOW_GROWTH = ((0.315, 0.49), (1e-8, 0.1))  # K, and da/dt in mm/s

# Count, and the maximum and minimum stress in MPa.
FLIGHT = (
    (11, 35, 88, 180, 300, 510, 780, 1030, 15, 1, 1),
    (336, 292, 255, 219, 181, 143, 105, 67.6, 48.3, 48.3, 336),
    (*(48.3,) * 8, -19.3, -67.6, -67.6),
)
HISTORY = (0, 150, *(45, 150) * 10)

# Five flights of a lower wing skin, in MPa, made up for the example: the ground, then gusts.
# fmt: off
WING_HISTORY = (
    -20, 78, 50, 84, 46, 76, 52, 72,
    -22, 82, 44, 92, 40, 80, 50, 74,
    -18, 76, 52, 80, 48, 74, 54, 70,
    -25, 88, 38, 115, 28, 90, 44, 78,
    -20, 80, 48, 86, 46, 78, 50, 72,
)
# fmt: on

# A made-up inspection of an oil line: name, kind, plane, place, depth in mm or per cent, length, wall, ligament.
PIPELINE_FEATURES: list[tuple[Any, ...]] = [
    (f"F-{number:02}", kind, plane, place, None, depth, length, wall, None)
    for number, (kind, plane, place, depth, length, wall) in enumerate(
        [
            ("axial outside", "seam", 12_400, 12, 45, None),
            ("axial outside", "seam", 88_150, 18, 60, None),
            ("axial inside", "seam", 140_900, 15, 38, None),
            ("axial outside", "6:00", 231_020, 22, 40, None),
            ("axial outside", "6:00", 231_070, 16, 35, None),
            ("girth outside", "W21", 410, 25, 80, None),
            ("axial outside", "seam", 305_600, 10, 120, None),
            ("axial inside", "seam", 366_250, 24, 52, None),
            ("axial outside", "5:30", 412_800, 14, 30, None),
            ("girth inside", "W40", 1_220, 30, 65, None),
            ("axial outside", "seam", 520_330, 28, 48, None),
            ("axial outside", "seam", 598_700, 11, 75, 15.9),
            ("axial inside", "seam", 611_040, 20, 90, 15.9),
            ("axial outside", "7:00", 702_510, 17, 26, None),
            ("girth outside", "W63", 95, 18, 110, None),
            ("axial outside", "seam", 790_880, 13, 150, None),
            ("axial inside", "seam", 845_120, 19, 33, None),
            ("axial outside", "6:30", 903_470, 21, 70, None),
            ("axial outside", "seam", 977_300, 26, 28, None),
            ("girth inside", "W85", 760, 15, 45, None),
        ],
        1,
    )
]

# Made-up crack sizes and rates of a compact specimen.
COMPACT_RATES = (15, 18, 21, 24, 27, 30), (3.1e-5, 4.7e-5, 8.3e-5, 1.35e-4, 2.6e-4, 5.0e-4)
