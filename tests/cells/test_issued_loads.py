"""Exceedance curves, mission mixes, matrices and rates; and tables with one cell spoilt."""

import random
import re

import numpy as np
import pytest
from scipy.integrate import quad

import xlfcg
from tests import reference
from tests.support import PARIS, PLATE, ROOT, close, in_sheet
from xlfcg.cells.typed.values import CellError

WHEELER = "2024-T3; retardation=wheeler; m_wheeler=1"
LEVELS = [["count", "max", "min"], [4, 120, 10], [260, 90, 30], [31, 100, 20]]
CURVE = [["max", "min", "exceedances"], [70, 50, 10000], [80, 45, 1000], [95, 30, 40], [110, 10, 1]]
MIX = [
    ["mission", "flights", "count", "max", "min"],
    ["short", 2, 1, 100, 0],
    [None, None, 8, 80, 50],
]
MIX += [["long", 1, 1, 120, -10], [None, None, 25, 90, 55]]
MATRIX = [["range \\ mean", 50, 70, 90], [20, 800, 500, 90], [60, 30, 45, 6], [100, 2, 1, None]]


def blocks(table, material=PARIS):
    return in_sheet("FCG_BLOCKS", 1.12, material, 1, table, 10)


def of_levels(rows, power=3):
    return reference.closed_form(
        1e-11 * sum(n * (a - b) ** power for n, a, b in rows), power, 1.12, 1, 1, 10
    )


@pytest.mark.parametrize("power", [2.5, 3, 6])
@pytest.mark.parametrize("order", [1, -1])
def test_an_exceedance_curve_is_the_integral_of_its_logarithm(power, order):
    high, low, counts = np.array(CURVE[1:], float).T
    total = counts[-1] * (high[-1] - low[-1]) ** power
    for i in range(3):
        slope, ranges = np.log(counts[i] / counts[i + 1]), (high - low)[i : i + 2]
        total += quad(
            lambda u, i=i, s=slope, r=ranges: (
                counts[i] * s * np.exp(-s * u) * np.interp(u, [0, 1], r) ** power
            ),
            0,
            1,
        )[0]
    found = blocks([CURVE[0], *CURVE[1:][::order]], f"C=1e-11 m/cycle; m={power}")
    assert found == close(of_levels([[total, 1, 0]], power), 5e-4)


def test_peaks_alone_need_a_mean_or_a_min_which_is_scaled_with_them():
    peaks = [["stress", "Exceedances per 1000 hours"], *([row[0], row[2]] for row in CURVE[1:])]
    about_a_mean = [CURVE[0], *([a, 120 - a, n] for a, _, n in CURVE[1:])]
    assert "mean=" in blocks(peaks).reason
    assert blocks(xlfcg.spectrum(peaks, "mean=60")) == close(blocks(about_a_mean))
    assert blocks([["scale=2; mean=60 MPa"], *peaks]) == close(blocks(about_a_mean) / 8)
    assert blocks([["min=20"], *peaks]) == close(
        blocks([CURVE[0], *([a, 20, n] for a, _, n in CURVE[1:])])
    )
    assert "stands for 1000 hours" in " ".join(xlfcg.explain("spectrum", peaks, "min=0").remark)


@pytest.mark.parametrize("units", ["SI", "m", "US"])
@pytest.mark.parametrize("body", [PLATE, "edge-bending; b=50; t=4"])
def test_options_on_bare_forces_are_in_the_load_that_the_geometry_takes(units, body):
    def life(rows):
        return xlfcg.blocks(body, PARIS, 1, rows, 2, units)

    peaks = [["scale=2; min=5; clip=150"], ["count", "P_max"], [3, 100], [9, 40]]
    levels = [[3, 150, 10], [9, 80, 10]]
    size = xlfcg.stress(body, 1, units)
    assert life(peaks) == close(life([LEVELS[0], *([n, a * size, b * size] for n, a, b in levels)]))


def test_a_clip_in_newtons_is_not_applied_to_what_may_be_moments():
    rows = [["clip=50 kN"], ["count", "P_max", "P_min"], [3, 1e5, 0]]
    found = in_sheet("FCG_BLOCKS", "edge-bending; b=50; t=4", PARIS, 1, rows, 2)
    assert "It needs a plain number" in found.reason


def test_missions_are_spread_evenly():
    short, long = [[1, 100, 0], [8, 80, 50]], [[1, 120, -10], [25, 90, 55]]
    assert xlfcg.spectrum(MIX).to_rows()[1:] == short + long + short
    assert xlfcg.life(PLATE, WHEELER, 2, MIX) == close(
        xlfcg.life(PLATE, WHEELER, 2, [LEVELS[0], *short, *long, *short])
    )
    in_parts = [MIX[0], [1, 0.5, *short[0]], [2, 1.5, *long[0]], [1, 0.5, *short[1]]]
    assert blocks(in_parts) == close(of_levels([[0.5, 100, 0], [1.5, 120, -10], [4, 80, 50]]))


@pytest.mark.parametrize("names", [("M1", "M2"), ("N1", "S1"), ("PA", "KN"), (1, 2.0)])
def test_the_name_of_a_mission_is_no_unit(names):
    table = [MIX[0], [names[0], *MIX[1][1:]], MIX[2], [names[1], *MIX[3][1:]], MIX[4]]
    expected = of_levels([[2, 100, 0], [16, 80, 50], [1, 120, -10], [25, 90, 55]])
    assert (blocks(table), xlfcg.doubts("spectrum", table)) == (close(expected), "")


@pytest.mark.parametrize(
    "corner", ["range \\ mean", "Range/Mean, MPa", "range vs mean", "rng (MPa) \\ mean (MPa)"]
)
def test_a_matrix_is_its_cells(corner):
    rows = [
        [n, m + r / 2, m - r / 2]
        for r, *counts in MATRIX[1:]
        for m, n in zip(MATRIX[0][1:], counts, strict=True)
        if n
    ]
    matrix = [["Rainflow count"], [corner, *MATRIX[0][1:]], *MATRIX[1:]]
    assert blocks(matrix, "2024-T3") == close(blocks([LEVELS[0], *rows], "2024-T3"))
    assert xlfcg.life(1.12, PARIS, 1, matrix, a_f=10) == close(1474 * of_levels(rows))
    assert "whole cycle" in " ".join(xlfcg.explain("spectrum", matrix).remark)


def test_a_matrix_from_and_to_with_totals():
    matrix = [["from \\ to", 0, 100, "Total"], [0, 0, 3, 3], [100, 4, 0, 4], ["Total", 4, 3, 7]]
    assert blocks(matrix) == close(of_levels([[7, 100, 0]]))


@pytest.mark.parametrize("table", [CURVE, MATRIX])
def test_what_has_no_order_is_a_doubt_under_retardation(table):
    table = (
        [table[0], *([*row[:2], 1e3 * row[2]] for row in table[1:])] if table is CURVE else table
    )
    assert "no order" in xlfcg.doubts("life", PLATE, WHEELER, 2, table)
    assert "no order" not in xlfcg.doubts("life", PLATE, "2024-T3", 2, table)


@pytest.mark.parametrize("table", [CURVE, MATRIX, [*MIX[:3], ["long", 0.5, 1, 120, -10]]])
def test_a_listed_spectrum_remembers_that_it_has_no_order(table):
    listed = xlfcg.spectrum(table).to_rows()
    assert "no order" in xlfcg.doubts("life", PLATE, WHEELER, 2, listed)
    assert xlfcg.life(PLATE, WHEELER, 2, listed) == close(xlfcg.life(PLATE, WHEELER, 2, table))
    assert "no order" not in xlfcg.doubts("life", PLATE, WHEELER, 2, xlfcg.spectrum(MIX))


def test_a_curve_whose_levels_are_rarer_than_a_cycle_has_an_answer_under_retardation():
    assert xlfcg.life(PLATE, WHEELER, 2, CURVE) > 0.9 * xlfcg.life(PLATE, "2024-T3", 2, CURVE)


@pytest.mark.parametrize(
    "header",
    [
        ["Cycles per year", "max", "min"],
        ["cycles/year", "sig_max", "sig_min"],
        ["Occurrences per 1000 hours", "Sigmax", "Sigmin"],
        ["count [1/h]", "σ max", "σ min"],
        ["ΔN", "max", "min"],
    ],
)
def test_ordinary_headers(header):
    table = [header, *LEVELS[1:]]
    assert (blocks(table), xlfcg.doubts("spectrum", table)) == (close(of_levels(LEVELS[1:])), "")


@pytest.mark.parametrize("name", ["S {}", "S,{}", "S ({})", "{}", "σ {}", "Stress {}."])
@pytest.mark.parametrize("unit", ["", " (MPa)", " / MPa", " MPa", " in MPa"])
def test_min_beside_a_name_or_a_unit_is_never_minutes(name, unit):
    table = [["count", name.format("max") + unit, name.format("min") + unit], *LEVELS[1:]]
    assert (blocks(table), xlfcg.doubts("spectrum", table)) == (close(of_levels(LEVELS[1:])), "")


@pytest.mark.parametrize("header", ["Times exceeded", "Cumulative occurrences", "cum. count"])
def test_other_names_of_exceedances(header):
    assert blocks([["max", "min", header], *CURVE[1:]]) == close(blocks(CURVE))


@pytest.mark.parametrize("header", ["± stress", "Stress (±MPa)", "Amplitude ±", "sig_a"])
def test_plus_or_minus_is_an_amplitude(header):
    mean = "mean, MPa" if "MPa" in header else "mean"
    assert blocks([["cycles", "half", header, mean], [4, 2, 50, 60]]) == close(
        of_levels([[5, 100, 0]])
    )


@pytest.mark.parametrize("channel", ["Leg-S-FP [MPa]", "Mooring line 3 [MPa]", "Fairlead line"])
def test_a_channel_with_any_name(channel):
    history = [["time [s]", channel], *enumerate([10, 110, 40, 80, 10])]
    assert blocks(list(map(list, history))) == close(of_levels([[1, 110, 10], [1, 80, 40]]))


@pytest.mark.parametrize(
    ("header", "row", "ratio"),
    [("c/D", ["D", 6], 0.5), ("2a/W", ["W", 12], 0.5), ("a/r", ["r", 3], 1)],
)
def test_a_ratio_over_a_table_of_f_needs_its_divisor(header, row, ratio):
    table = [[header, "beta"], [0, 1], [1, 2]]
    assert xlfcg.k([row, *table], 3, 1) == close((1 + ratio) * np.sqrt(np.pi * 0.003))
    assert in_sheet("FCG_K", table, 0.3, 1).code == "#VALUE!"


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([LEVELS[0], ["3000 per year", 110, 15], ["90 per year", 65, 35]], "count, row 2"),
        ([LEVELS[0], ["many", 110, 15]], "count, row 2"),
        ([CURVE[0], [70, 50, 10], [80, 45, 1000]], "must fall as the range rises"),
        ([*CURVE, [120, 0, 0]], "over 0"),
        ([*MIX, ["long", 5, 1, 50, 0]], "1 and 5 flights"),
        ([MIX[0], [None, 2, 1, 9, 0], MIX[3]], "belongs to no mission"),
        ([*MATRIX, ["100-120", 1, 1, 1]], "row 4 of the matrix"),
        ([MATRIX[0], [20, "1,800", 5, 1]], 'count, row 1: "1,800" could be'),
        ([["range \\ mean", "40-60"], ["0-20", 800]], "Label each bin with one value"),
        ([[None, *MATRIX[0][1:]], *MATRIX[1:]], "A matrix needs a corner"),
        ([["mean=90"], ["stress", "exceedances"], [70, 100], [110, 1]], "peaks over the mean"),
    ],
)
def test_what_cannot_be_read_whole_is_refused(table, words):
    assert words in blocks(table).reason


HISTORY = [["time", "stress"], *([i / 2, x] for i, x in enumerate([0, 100, 20, 80, -10, 120, 30]))]
RATES = [
    ["dK", "da/dN, m/cycle", "R"],
    [2, 1e-11, 0],
    [9, 2e-8, 0],
    [50, 1e-6, 0],
    [2, 2e-11, 0.5],
    [9, 5e-8, 0.5],
    [30, 1e-6, 0.5],
]
GRID = [["da/dN, m/cycle", 0, 0.5], [1e-10, 2, 1.5], [1e-8, 8, 5], [1e-7, 15, 9], [1e-6, 30, 16]]
FIT_DATA = [["dK", "da/dN, m/cycle"], *([3 + i / 5, 1.2e-10 * 1.35**i] for i in range(7))]
BENDING = [[*LEVELS[0], "bending max", "bending min"], [4, 120, 10, 30, 0], [260, 90, 30, 20, 5]]
SPECTRA = LEVELS, CURVE, MIX, MATRIX, HISTORY, [row[1:] for row in HISTORY]
GOOD = [
    *((table, ("FCG_BLOCKS", 1.12, "2024-T3", 1, ..., 4)) for table in SPECTRA),
    (RATES, ("FCG_DADN", ..., 7, 0.3)),
    ([["a", "F"], [1, 1.1], [4, 1.3], [9, 1.4], [15, 2]], ("FCG_K", ..., 6, 100)),
    ([["a", "POD"], [1, 0.1], [2, 0.5], [4, 0.8], [8, 0.9]], ("FCG_POD", ..., 3)),
    (GRID, ("FCG_DADN", ..., 7, 0.3)),
    (FIT_DATA, ("FCG_THRESHOLD", ...)),
    (BENDING, ("FCG_BLOCKS", "surface; t=10; aspect=0.5", PARIS, 1, ..., 3)),
]
SPOILERS = ("zork", "n/a", "12 per year", "about 5", "5?", "1O", "-", "?", True, "3 kg", "> 4", "#")


@pytest.mark.parametrize(("table", "call"), GOOD)
def test_one_spoilt_cell_never_gives_another_number_in_silence(table, call):
    def outcome(rows):
        arguments = [rows if x is ... else x for x in call]
        return in_sheet(*arguments), in_sheet("FCG_DOUBTS", *arguments)

    clean, said = outcome(table)
    pick = random.Random(len(str(table)))
    for i, j in np.ndindex(len(table), len(table[0])):
        # Where a cell may be empty or the table may end, an empty cell is no fault.
        may_be_empty = table in (MATRIX, GRID) or (len(table[0]) == 1 and i in (1, len(table) - 1))
        for spoiler in [*pick.sample(SPOILERS, 6), *([] if may_be_empty else [None])]:
            rows = [list(row) for row in table]
            rows[i][j] = spoiler
            found, doubts = outcome(rows)
            is_quoted = doubts != said and (
                str(spoiler) in doubts or re.search(r'(row|column) [\d"]', doubts)
            )
            assert isinstance(found, CellError) or found == close(clean) or is_quoted, (
                rows,
                found,
                doubts,
            )


@pytest.mark.parametrize(
    "rows",
    [
        [["exceedances", "max", "min"], [None, 70, 50], [None, 110, 10]],
        [["exceedances", "stress"], [None, 70], [None, 110], [None, 90]],
        [
            ["flights", "mission", "count", "max", "min"],
            [None, "a", 1, 100, 0],
            [None, "b", 3, 90, 0],
        ],
    ],
)
def test_a_header_of_counts_with_nothing_under_it_is_a_doubt(rows):
    assert f'"{rows[0][0]}" is empty' in in_sheet("FCG_DOUBTS", "FCG_SPECTRUM", rows)


def test_flights_with_a_point_are_refused_beside_decimal_commas():
    rows = [["mission", "flights", "count", "max", "min"], ["short", "1.700", 1, "100,5", 0]]
    with pytest.raises(xlfcg.InputError, match=r"could be 1700 or 1\.7"):
        xlfcg.spectrum(rows)


@pytest.mark.parametrize(
    "rows",
    [
        [LEVELS[0], ["1.800", 90, 30], ["40", 120, 10]],
        [CURVE[0], [70, 50, "1.000.000"], [80, 45, "1.800"], [110, 10, "1"]],
        [MIX[0], ["short", "1.800", 1, 100, 0]],
        [MATRIX[0], [20, "1.800", 500, 90]],
    ],
)
def test_a_count_whose_point_may_group_thousands_is_a_doubt(rows):
    assert 'has "1.800"' in xlfcg.doubts("spectrum", rows)


def test_another_count_may_show_that_the_points_are_decimal():
    rows = [LEVELS[0], ["1.800", "90.000", 30], ["0.500", "120.000", 10]]
    expected = of_levels([[1.8, 90, 30], [0.5, 120, 10]])
    assert (blocks(rows), xlfcg.doubts("spectrum", rows)) == (close(expected), "")


def test_a_doubt_never_asks_for_an_amplitude_to_be_headed_range():
    rows = [["amplitude xyz", "mean", "count"], [30, 50, 4], [40, 50, 3]]
    assert "leave that out of the header" in in_sheet("FCG_DOUBTS", "FCG_SPECTRUM", rows)


def test_each_layout_in_the_manual_is_read_as_it_says():
    page = (ROOT / "docs/input.md").read_text(encoding="utf-8")
    examples = re.findall(
        r"((?:^\|.*\n)+)\nA block is ([\d,.]+) cycles?, and its highest peak is (\d+)", page, re.M
    )
    assert len(examples) >= 9
    for text, cycles, peak in examples:
        rows = [
            [cell.strip().replace("\\\\", "\\") for cell in line.strip("|").split("|")]
            for line in text.splitlines()
        ]
        has_one_load = rows[0] in (["stress", "exceedances"], ["range", "count"])
        found = xlfcg.spectrum([rows[0], *rows[2:]], "mean=60" if has_one_load else None)
        assert (found.count.sum(), found.S_max.max()) == close(
            (float(cycles.replace(",", "")), float(peak))
        )


@pytest.mark.parametrize(
    "header", [[["count", "Bending max", "min"]], [[None, "Bending stress", None], LEVELS[0]]]
)
def test_bending_is_a_load_of_its_own_only_beside_a_whole_other_load(header):
    assert blocks([*header, *LEVELS[1:]]) == close(of_levels(LEVELS[1:]))


def test_counts_headed_times_may_rise_without_becoming_a_clock():
    rows = [[5, 170, 37], [40, 119, 25], [2500, 114, 50]]
    table = [["Times", "Smax", "Smin", "Altitude, ft"], *([*row, 900] for row in rows)]
    assert blocks(table) == close(of_levels(rows))


def test_a_stray_header_that_is_also_a_key_does_not_make_a_table_a_block():
    factors = [["a", "t", "F", "Step"], [1, 4, 1.1, 1], [9, 4, 1.1, 2]]
    assert xlfcg.k(factors, 2, 100) == close(110 * np.sqrt(np.pi * 0.002))
    assert xlfcg.pod([["a", "POD", "type"], [1, 0.2, "eddy"], [3, 0.6, "eddy"]], 2) == close(0.4)
    assert xlfcg.pod([["Crack size", None], ["a50", 1], ["a90", 2]], 1) == close(0.5)
