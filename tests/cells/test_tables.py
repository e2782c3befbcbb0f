"""One table in any layout gives one answer, and a header of another quantity is never passed over."""

import random

import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, close, in_sheet, shared_file
from xlfcg.cells.typed.values import CellError

KSI, INCH = 6.894757293168361, 25.4
STRESS_UNITS = {"": 1, "MPa": 1, "ksi": KSI, "N/mm²": 1, "psi": KSI / 1000}
K_UNITS = {"": 1, "MPa√m": 1, "ksi√in": KSI * 0.0254**0.5, "N/mm^1.5": 1e-3**0.5}
RATE_UNITS = {"mm/cycle": 1, "m/cycle": 1000, "in/cycle": INCH, "nm/cyc": 1e-6}
LENGTH_UNITS = {"": 1, "mm": 1, "in": INCH, "m": 1000}
SPELLINGS = {
    "count": "count|Counts|n|Number of cycles|Occurrences|Load cycles|N_j|repeats",
    "max": "max|Max|S_max|σmax|Peak stress|MaxStress|Maximum Stress|Smax|Stress max",
    "min": "min|MIN|S_min|σ_min|Valley|MinStress|Minimum stress|Smin|Trough",
    "range": "range|Stress range|ΔS|Δσ|dS|Delta sigma|Peak to peak",
    "amplitude": "amplitude|Stress amplitude|Sa|σa|Alternating stress",
    "mean": "mean|Mean stress|Sm|σm|S_mean",
    "R": "R|R_j|Stress ratio|R-ratio|Load ratio|Smin/Smax",
    "from": "from",
    "to": "To",
    "dK": "dK|ΔK|Delta K|DeltaK|Delta K Applied|Stress intensity factor range|SIF range|ΔK_I",
    "rate": "da/dN|dadN|Da/Dn|Crack growth rate|growth rate|Δa/ΔN",
    "a": "a|a_i|a_j|a_f|Crack length|Half crack length|crack size|Crack depth|Average crack length",
    "2a": "2a|Crack length 2a|Tip to tip",
    "N": "N|Cycles|Total cycles|Cycle count|Elapsed cycles|Number of cycles",
    "megacycles": "Megacycles|N, Mcycles|N [megacycles]",
}
OTHER_QUANTITIES = (
    "Kmax|K_min|ΔK_eff|Effective stress intensity range|log ΔK|log(da/dN)|dN/da|Total crack length|"
    "Δa|a/W|Time|Temperature|Strain|Exceedances|Net stress max|Share|Compliance|da/dt|Flights"
).split("|")


def headed(pick, quantity, values, units=None):
    """A column as someone might head it, in some unit, with its numbers perhaps as text."""
    name = pick.choice(SPELLINGS[quantity].split("|"))
    unit, size = pick.choice(list(units.items())) if isinstance(units, dict) else units or ("", 1)
    forms = ["{}, {}", "{} [{}]", "{} ({})", "{}\n({})"]
    header = [pick.choice(forms).format(name, unit) if unit else name]
    numbers = (np.asarray(values) / size).tolist()
    return header + ([repr(x) for x in numbers] if pick.random() < 0.2 else numbers)


def table(pick, columns):
    pick.shuffle(columns)
    return [list(row) for row in zip(*columns, strict=True)]


def rows_of(column):
    return [[cell] for cell in column]


COUNTS, HIGHS, LOWS = np.array(
    [[5, 10, 1, 40, 3, 7], [100, 80, 120, 60, 90, 70], [20, 40, -10, 30, 0, 35.0]]
)
PAIRS = [
    {"max": HIGHS, "min": LOWS},
    {"from": np.where(COUNTS > 5, HIGHS, LOWS), "to": np.where(COUNTS > 5, LOWS, HIGHS)},
    {"range": HIGHS - LOWS, "mean": (HIGHS + LOWS) / 2},
    {"amplitude": (HIGHS - LOWS) / 2, "mean": (HIGHS + LOWS) / 2},
    {"max": HIGHS, "R": LOWS / HIGHS},
    {"range": HIGHS - LOWS, "R": LOWS / HIGHS},
]


def spectrum_case(pick):
    unit = pick.choice(list(STRESS_UNITS.items()))
    needed = [headed(pick, "count", COUNTS)]
    needed += [
        headed(pick, q, x, None if q == "R" else unit) for q, x in pick.choice(PAIRS).items()
    ]
    spare = [["Step", *range(1, 7)], ["Remark", *"abcdef"], ["Share", *COUNTS / COUNTS.sum()]]
    spare = pick.sample(spare, pick.randrange(3))
    equivalent = sum(
        n * reference.walker(1.42e-11, 3.59, 0.68, low / high)(high - low)
        for n, high, low in zip(COUNTS, HIGHS, LOWS, strict=True)
    )
    expected = reference.closed_form(equivalent, 3.59, 1.12, 1, 1, 10)
    return (
        needed,
        expected,
        lambda: in_sheet("FCG_BLOCKS", 1.12, "2024-T3", 1, table(pick, needed + spare), 10),
    )


def rate_case(pick):
    ranges = np.array([2.0, 5, 11, 30])
    needed = [
        headed(pick, "dK", ranges, K_UNITS),
        headed(pick, "rate", 1e-8 * ranges**3, RATE_UNITS),
    ]
    if "in/cycle" in needed[1][0]:  # beside which a bare ΔK has two readings
        needed[0] = headed(pick, "dK", ranges, ("MPa√m", 1))
    spare = [["Cycles", 0, 10, 20, 30], ["Validity", *["Valid"] * 4], ["Kmax", *ranges / 0.9]]
    spare = pick.sample(spare, pick.randrange(4))
    if pick.random() < 0.5:
        return needed, 1e-8 * 7**3, lambda: in_sheet("FCG_DADN", table(pick, needed + spare), 7)

    def fitted():
        fit = in_sheet("FCG_FIT_PARIS", *map(rows_of, needed))
        return fit if isinstance(fit, CellError) else fit[0][1]

    return needed, 1e-8, fitted


def readings_case(pick):
    sizes, cycles = np.array([9, 10, 11.0]), np.array([0, 10_000, 18_000.0])
    needed = [
        headed(pick, *pick.choice([("a", sizes), ("2a", 2 * sizes)]), LENGTH_UNITS),
        headed(pick, *pick.choice([("N", cycles), ("megacycles", cycles / 1e6)])),
    ]

    def reduced():
        found = in_sheet("FCG_REDUCE", "M(T); width=150; t=2", *map(rows_of, needed), 20_000)
        return found if isinstance(found, CellError) else found[3][3]

    return needed, 1 / 8000, reduced


CASES = pytest.mark.parametrize("make", [spectrum_case, rate_case, readings_case])


@CASES
def test_any_layout_order_spelling_and_unit_gives_the_plain_result(make):
    for seed in range(300):
        columns, expected, result = make(random.Random(seed))
        found = result()
        assert getattr(found, "reason", found) == close(expected), [c[0] for c in columns]


@CASES
def test_a_header_of_another_quantity_never_gives_the_plain_number_in_silence(make):
    for seed in range(400):
        pick = random.Random(seed)
        columns, expected, result = make(pick)
        column = pick.choice(columns)
        unit = column[0][max(column[0].find(mark) for mark in ",[(") :]
        column[0] = pick.choice(OTHER_QUANTITIES) + (f" {unit}" if unit[0] in "[(" else "")
        found = result()
        assert isinstance(found, CellError) or found != close(expected, 1e-6), [
            c[0] for c in columns
        ]


@pytest.mark.parametrize("header", ["dK (R = 0.1)", "Equivalent ΔK", "Nominal ΔK"])
def test_a_word_that_adds_nothing_is_passed_over(header):
    assert xlfcg.fit_paris([header, 5, 10], [None, 1.25e-6, 1e-5]).m == close(3)


@pytest.mark.parametrize("header", ["x", "Messwert", "2024-T3"])
def test_a_header_that_names_nothing_is_refused_with_what_to_call_it(header):
    with pytest.raises(xlfcg.InputError, match=f'"{header}".* head it ΔK'):
        xlfcg.fit_paris([header, 5, 10], [1.25e-6, 1e-5])


def test_a_header_that_names_another_quantity_is_refused_with_both():
    with pytest.raises(xlfcg.InputError, match=r'"Specimen length".* a crack size, but must be ΔK'):
        xlfcg.fit_paris(["Specimen length", 5, 10], [1.25e-6, 1e-5])


LEVELS = [[5, 100, 20], [10, 80, 40], [1, 120, -10]]


@pytest.mark.parametrize(
    "header",
    [
        ["Anzahl", "Oberspannung", "Unterspannung"],
        ["No.", "Max", "Min"],
        ["Cycle", "High", "Low"],
        ["Frequency", "Upper", "Lower"],
        ["Cycles per flight", "Maximalspannung", "Minimalspannung"],
        ["n", "Stress (max)", "Stress (min)"],
    ],
)
def test_three_columns_in_the_usual_order(header):
    assert xlfcg.seq("2024-T3", [header, *LEVELS]) == close(xlfcg.seq("2024-T3", LEVELS))


def test_a_header_over_two_rows_and_a_row_of_units():
    spectrum = [[None, "Force", "Force"], ["count", "max", "min"], [None, "N", "N"], [1, 4e4, 0]]
    assert xlfcg.blocks("center; b=50; t=4", PARIS, 1, spectrum[:2] + spectrum[3:], 9) == close(
        xlfcg.life("center; b=50", PARIS, 1, 100, 0, 9)
    )
    assert xlfcg.spectrum(spectrum).header == ["count", "P_max, N", "P_min, N"]


def numbered(header, first=1):
    return [header, *([first + i, 100 + i * i, 10] for i in range(8))]


GRID = [["da/dN, m/cycle", 0, 0.5], [1e-10, 2, 1.5], [1e-8, 8, 5], [1e-6, 30, 16]]


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        (
            "FCG_SEQ",
            (PARIS, numbered(["Cycles", "max", "min"])),
            "count the cycles or number the rows",
        ),
        ("FCG_SEQ", (PARIS, numbered(["", "", ""])[1:]), "count the cycles or number the rows"),
        (
            "FCG_SEQ",
            (PARIS, [["max", "min", "Zahl", "Wert"], [9, 1, 5, 2]]),
            '"Zahl" could be a count',
        ),
        ("FCG_SEQ", (PARIS, [["Exceedances", "max", "min"], [5, 9, 1]]), "cumulative"),
        ("FCG_SEQ", (PARIS, [["Percent", "max", "min"], [5, 9, 1]]), "a share"),
        ("FCG_SEQ", (PARIS, [["S_max", "P_max", "min"], [5, 9, 1]]), "two columns of max"),
        ("FCG_SEQ", (PARIS, ["Peak", 5, 9, 1]), "no min"),
        ("FCG_SEQ", (PARIS, ["Pressure", 5, 9, 1]), "scale"),
        ("FCG_SEQ", (PARIS, xlfcg.rainflow(["Strain", 5, 9, 1])), "scale"),
        ("FCG_RAINFLOW", (["time", 1, 2, 3],), "names a time"),
        ("FCG_BLOCKS", (1, f"{PARIS}; K_Ic=40", 1, [["range", "n"], [99, 5]]), "highest peak"),
        ("FCG_K", ([["a", "Stress intensity factor"], [0, 1], [5, 2]], 2, 5), "must be F"),
        ("FCG_K", ([["a", "Stress concentration factor"], [0, 1], [5, 2]], 2, 5), "must be F"),
        ("FCG_K", ([["a", "F", "Kx"], [0, 1, 3], [5, 2, 3]], 2, 5), "could be K_res"),
        ("FCG_K", ([[0, 1, 3], [5, 2, 3], [6, 2, 3], [7, 2, 3]], 2, 5), "so headed"),
        ("FCG_K", ("edge; b=1.500; t=2,5", 1, 5), "could be 1500"),
        ("FCG_K", (1, ["1.500", "2,5"], 5), "could be 1500"),
        ("FCG_K_WEIGHT", (["Stress", 0, 9], ["x", 1, 2]), "names a stress"),
        ("FCG_K_WEIGHT", (["x", 0, 9], ["Force", 1, 2]), "names a force"),
        ("FCG_FIT_TIME", (["ΔK", 1, 2], ["da/dt", 1, 9]), "(range)"),
        ("FCG_FIT_TIME", (["K", 1, 2], ["da/dN", 1, 9]), "must be da/dt"),
        ("FCG_FIT_THRESHOLD", (["Kmax,th", 5, 4], ["R", 0, 0.5]), "must be ΔK_th"),
        ("FCG_FIT_WALKER", (["dK", 1, 2, 3], ["rate", 1, 9, 20], ["a/W", 0, 0.5, 0]), "must be R"),
        (
            "FCG_REDUCE",
            ("surface; t=9; aspect=0.5", ["2c", 1, 2], ["N", 0, 9], "9 MPa"),
            "length c",
        ),
        (
            "FCG_REDUCE",
            ("C(T); b=50; t=9", ["a", 20, 21], ["N", 0, 9], ["ΔP", 9, 9]),
            "must be P_max",
        ),
        ("FCG_DADN", ([["Kmax", "da/dN, m/cycle"], [1, 1e-9], [9, 1e-6]], 5), "must be ΔK"),
        ("FCG_DADN", ([["x", "y"], *GRID[1:], [1, 2]], 5), "no columns dK and da/dN"),
        ("FCG_DADN", ([["da/dN, in/cycle", 0, 0.5], *GRID[1:]], 5), "dK_unit"),
        ("FCG_DADN", ([["da/dN", 0, 0.5], *GRID[1:]], 5), "needs its unit"),
        (
            "FCG_DADN",
            ([["dK", "da/dN, m/cycle", "Validity"], [1, 1e-9, "Valid"], [9, 1e-6, "Invalid"]], 5),
            'row 3 is marked "Invalid"',
        ),
    ],
)
def test_what_has_two_readings_or_another_meaning_is_refused(function, arguments, words):
    assert words in in_sheet(function, *arguments).reason


@pytest.mark.parametrize("header", ["Step", "No.", "#", "Cycle", "Zeile", None])
def test_numbered_rows_are_a_cycle_each(header):
    assert xlfcg.spectrum(numbered([header, "Max", "Min"])).count.tolist() == [1] * 8


def test_a_column_headed_count_is_one_even_if_it_rises():
    assert xlfcg.spectrum(numbered(["count", "Max", "Min"])).count.tolist() == [*range(1, 9)]


@pytest.mark.parametrize(
    "grid",
    [
        [list(row) for row in zip(*GRID, strict=True)],
        [["da/dN, m/cycle"], [None, 0, 0.5], *GRID[1:]],
        [["da/dN, m/cycle", "ΔK, MPa√m"], [None, "R=0", "R=0,5"], *GRID[1:]],
        [["da/dN [m/cycle]", "ΔK at R = 0", "ΔK at R = 0.5"], *GRID[1:]],
        [
            ["dK_unit", "N/mm^1.5"],
            GRID[0],
            *([r, a * 1e3**0.5, b * 1e3**0.5] for r, a, b in GRID[1:]),
        ],
        [*GRID, [1e-5, 50, None]],
    ],
)
def test_every_form_of_a_grid(grid):
    assert xlfcg.dadn(grid, 8, 0) == close(1e-5)
    assert xlfcg.dadn(grid, 5, 0.5) == close(1e-5)


def test_hold_carries_the_outer_curves_on():
    held = [["R_range", "hold"], ["da/dN, m/cycle", 0.1, 0.5], *GRID[1:]]
    assert xlfcg.dadn(held, [5, 8, 16], [0.9, 0.05, -1]) == close([1e-5] * 3)
    with_compression = [held[0], ["da/dN, m/cycle", -1, 0.5], *GRID[1:]]
    assert xlfcg.dadn(with_compression, 16, -3) == close(1e-5)


def test_a_table_of_f_in_any_order_and_tip_to_tip():
    rows = [["F", "Remark", "2a, in"], [1, "root", 0], [2, "end", 2]]
    assert xlfcg.k(rows, 12.7, 1) == close(1.5 * np.sqrt(np.pi * 0.0127))


NOISY = [20, 20.11, 20.09, 20.21, 20.32, 20.3, 20.3, 20.3, 20.29, 20.28, 20.27, 20.2, 20.9]


def test_a_noisy_record_by_polynomial_has_no_rate_where_it_falls():
    cycles = 1000.0 * np.arange(len(NOISY))
    found = xlfcg.reduce("C(T); W=50; B=12.5", NOISY, cycles, 8000, 800, "polynomial")
    slopes = [np.polyfit(cycles[:7] - 3000, NOISY[i : i + 7], 2)[1] for i in range(7)]
    assert min(slopes) < 0
    assert found.dadN[3:-3] == pytest.approx(
        np.where(np.array(slopes) > 0, slopes, np.nan), nan_ok=True
    )
    assert np.isnan(found.dK).tolist() == np.isnan(found.dadN).tolist()


def test_a_step_spans_rows_whose_loads_differ():
    loads = ["P_max, kN", None, 8, 6, 5]
    found = xlfcg.reduce(
        "C(T); W=50; B=10",
        ["a", 20, 20.1, 20.5, 21],
        ["N", 0, 100, 400, 900],
        loads,
        0,
        "secant; step=0.02 cm",
    )
    k = reference.unit_k("compact", 50)
    assert found.j.tolist() == [1, 3, 4]
    assert found.dK[1:] == close([13 * k(20.25), 10 * k(20.75)])


def test_a_real_pipeline_record_with_numbered_rows():
    header, *lines = shared_file("data/pipeline-pressures.csv").read_text().split()
    rows = [[float(cell) for cell in line.split(",")] for line in lines]
    ranges = np.array([high - low for _, low, high in rows])
    assert xlfcg.seq(PARIS, [header.split(","), *rows]) == close(np.mean(ranges**3) ** (1 / 3))


@pytest.mark.parametrize("header", [["stress"], ["count", "max", "min"]])
def test_a_header_with_no_rows_is_said_to_have_no_numbers(header):
    with pytest.raises(xlfcg.InputError, match="has no numbers"):
        xlfcg.spectrum([header, [None] * len(header)])


def test_an_array_of_one_column_has_the_limit_of_one_argument():
    column = np.broadcast_to(1.0, (2**21 + 1, 1))
    assert "over the limit of 2,097,152" in in_sheet("FCG_FIT_PARIS", column, column).reason
