"""Known tables, laid out in thousands of ways. None may be wrong."""

import random
import warnings
from collections import Counter

import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, close

KSI = 6.894757293168361
SYLLABLES = "bor kel vin dra sul tep ow naz qui fen ux lo".split()
STRAYS = ("Step", "No.", "Temperature", "Altitude, ft", "% of damage", "Date", "Level", "Mach")
NOTES = ("From the loads report", "Checked against issue B", "End of table", "Source: test lab")


class Layout(random.Random):
    has_unknown_numbers = False  # whether a column of numbers has a word that no one knows


def invented(pick):
    return "".join(pick.choices(SYLLABLES, k=pick.randint(2, 3))).capitalize()


def named(pick, names, unit=""):
    """A known name; or one with a word that is not; or one that is not known at all."""
    name, luck = pick.choice(names.split("|")), pick.random()
    pick.has_unknown_numbers |= luck < 0.16
    name = invented(pick) if luck < 0.08 else f"{invented(pick)} {name}" if luck < 0.16 else name
    return pick.choice(["{}, {}", "{} [{}]", "{} ({})"]).format(name, unit) if unit else name


def laid_out(pick, columns, adds_up=False):
    """Rows, with stray columns, remarks, a total, a page break, a title and notes at random."""
    rows = len(columns[0]) - 1
    if pick.random() < 0.5:
        pick.shuffle(columns)
    needed = list(columns)
    for _ in range(pick.choice([0, 0, 1, 1, 2])):
        name = pick.choice([*STRAYS, invented(pick), invented(pick)])
        pick.has_unknown_numbers |= name not in STRAYS
        is_index = name in ("Step", "No.", "Level")
        values = range(1, rows + 1) if is_index else [pick.uniform(1, 90) for _ in range(rows)]
        columns.insert(pick.randint(0, len(columns)), [name, *values])
    for side in (0, 99):
        if pick.random() < 0.3:
            columns.insert(side, [invented(pick), *(invented(pick) for _ in range(rows))])
    header, *body = map(list, zip(*columns, strict=True))
    if pick.random() < 0.15:
        body.insert(pick.randint(1, rows - 1), header)
    if adds_up and pick.random() < 0.4:
        label = pick.choice(["Total", "Sum", "Summe", "TOTAL:", invented(pick), None])
        summed = needed if pick.random() < 0.6 else [c for c in needed if c[1:] == adds_up]
        total = [sum(column[1:]) if column in summed else None for column in columns]
        if None in total:
            total[total.index(None)] = label
        body += [[None] * len(header)] * pick.randint(0, 1) + [total]
    if pick.random() < 0.2:
        body += [[None] * len(header), [pick.choice(NOTES), *[None] * (len(header) - 1)]]
    title = [[f"{invented(pick)} test data", *[None] * (len(header) - 1)]] * (pick.random() < 0.2)
    return [*title, header, *body]


def spectrum(pick):
    rows = pick.randint(3, 7)
    counts = [pick.choice([1, 2, 5, 12, 40, 300, 2500]) for _ in range(rows)]
    high = np.array([pick.randint(60, 200) for _ in range(rows)], float)
    low = np.array([pick.randint(-30, 50) for _ in range(rows)], float)
    unit, size = pick.choice([("", 1), ("MPa", 1), ("ksi", KSI)])
    peak, valley = "max|Peak|S_max|Oberspannung|Contrainte max", "min|Valley|Smin|Unterspannung"
    mean = "mean|Steady|Mittelspannung|Moyenne"
    loads = pick.choice(
        [
            {peak: high, valley: low},
            {peak: high, valley: low},
            {"range|Stress range|Étendue|Schwingbreite": high - low, mean: (high + low) / 2},
            {"amplitude|Vibratory|Semi-range|Sa": (high - low) / 2, mean: (high + low) / 2},
        ]
    )
    columns = [[named(pick, "count|Cycles|n|Times|Occurrences|Anzahl|Lastspiele"), *counts]]
    columns += [[named(pick, names, unit), *(x / size).tolist()] for names, x in loads.items()]
    rate = sum(
        n * reference.walker(1.42e-11, 3.59, 0.68, b / a)(a - b)
        for n, a, b in zip(counts, high, low, strict=True)
    )
    table, expected = (
        laid_out(pick, columns, counts),
        reference.closed_form(rate, 3.59, 1.12, 1, 1, 4),
    )
    return table, lambda: xlfcg.blocks(1.12, "2024-T3", 1, table, 4), expected


def history(pick):
    points = [0, 100, 20, 80, -10, 120, 30]  # cycles of 130, 100 and 60, by the standard's rules
    unit, size = pick.choice([("", 1), ("ksi", KSI)])
    columns = [[named(pick, "stress|S|Spannung|Load", unit), *(x / size for x in points)]]
    columns += [[named(pick, "time|t|Zeit"), *np.arange(7) / 4]] * (pick.random() < 0.6)
    table = laid_out(pick, columns)
    return table, lambda: xlfcg.seq(PARIS, table), np.mean(np.array([130, 100, 60]) ** 3) ** (1 / 3)


def rates(pick):
    dk = np.array([3.0, 5, 11, 30])
    unit, size = pick.choice([("MPa√m", 1), ("ksi√in", KSI * 0.0254**0.5), ("", 1)])
    per, length = pick.choice([("mm/cycle", 1), ("m/cycle", 1000), ("in/cycle", 25.4)])
    table = laid_out(
        pick,
        [
            [named(pick, "dK|ΔK|Delta K|SIF range", unit), *(dk / size).tolist()],
            [named(pick, "da/dN|Growth rate", per), *(1e-8 * dk**3 / length).tolist()],
        ],
    )
    return table, lambda: xlfcg.dadn(table, 7), 1e-8 * 7**3


def factors(pick):
    name, size = pick.choice([("a|Crack length|Risslänge", 1), ("2a|Tip to tip", 0.5)])
    unit, length = pick.choice([("mm", 1), ("in", 25.4), ("", 1)])
    a = np.array([1.0, 4, 9, 15])
    columns = [[named(pick, name, unit), *(a / size / length).tolist()]]
    table = laid_out(pick, [*columns, [named(pick, "F|beta|Geometry factor"), *(1 + a / 50)]])
    return table, lambda: xlfcg.k(table, 6, 100), 112 * (np.pi * 0.006) ** 0.5


def detection(pick):
    unit, size = pick.choice([("", 1), ("%", 0.01)])
    columns = [[named(pick, "a|Crack size|Flaw size", pick.choice(["", "mm"])), 0.5, 2, 4, 9]]
    columns += [
        [named(pick, "POD|Probability of detection", unit), *np.array([0.1, 0.4, 0.8, 0.95]) / size]
    ]
    table = laid_out(pick, columns)
    return table, lambda: xlfcg.pod(table, 3), 0.6


def flaws(pick):
    columns = [[named(pick, "a|Flaw size|Depth", pick.choice(["", "mm"])), 0.1, 1.5, 2, 3]]
    table = laid_out(
        pick, [*columns, [named(pick, "Exceedance|Probability"), 0.9, 0.1, 0.01, 1e-3]]
    )
    life = reference.closed_form(1e-11, 3, 1, 100, 2, 10)
    return (
        table,
        lambda: round(xlfcg.risk(1, f"{PARIS}; scatter=0", table, life, 100, a_f=10), 5),
        0.01,
    )


def readings(pick):
    name, size = pick.choice([("a|Crack length|Risslänge", 1), ("2a|Tip to tip", 2)])
    unit, length = pick.choice([("mm", 1), ("in", 25.4), ("", 1)])
    a = [
        named(pick, name, unit),
        *(np.array([9, 10, 11.0]) * size / length),
        None,
        pick.choice(NOTES),
    ]
    cycles = [named(pick, "N|Cycles|Lastspielzahl"), 0, 10_000, 18_000]
    return (
        [a, cycles],
        lambda: xlfcg.reduce("center; b=75; t=2", a, cycles, 20_000).dadN[2],
        1 / 8000,
    )


def profile(pick):
    unit, size = pick.choice([("", 1), ("in", 25.4)])
    x = [named(pick, "x|Distance|Depth", unit), 0, 4 / size, 9 / size]
    residual = [named(pick, "Residual|Residual stress", pick.choice(["", "MPa"])), 50, 50, 50]
    found = lambda: xlfcg.f_profile("center; b=5000", x, None, residual).K_res[-1]  # noqa: E731
    return [x, residual], lambda: round(found(), 2), round(50 * (np.pi * 0.009) ** 0.5, 2)


def block(pick):
    unit, size = pick.choice([("mm", 1), ("in", 25.4), (None, 1)])
    name, value = pick.choice(
        [("b", 50), ("width", 100), ("2b", 100), (invented(pick), 50)] + [("b", 50)] * 6
    )
    pick.has_unknown_numbers = name not in ("b", "width", "2b")
    in_title = unit and pick.random() < 0.2
    rows = [["geometry", "center-crack", None], [name, value / size, None if in_title else unit]]
    rows = [list(line) for line in zip(*rows, strict=True)] if pick.random() < 0.5 else rows
    rows = [[f"Dimensions in {unit}", *[None] * (len(rows[0]) - 1)]] * bool(in_title) + rows
    return rows, lambda: xlfcg.k(rows, 1, 1), reference.unit_k("center-crack", 50)(1)


def outcome(call, expected):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", xlfcg.Doubt)
        try:
            is_right = call() == close(expected, 1e-7)
        except xlfcg.InputError:
            return "refused"
    return "right" if is_right else "in doubt" if caught else "wrong"


@pytest.mark.parametrize(
    ("kind", "layouts"),
    [
        (spectrum, 1500),
        (history, 400),
        (rates, 500),
        (factors, 400),
        (detection, 400),
        (flaws, 100),
        (readings, 300),
        (profile, 10),
        (block, 200),
    ],
)
def test_none_is_wrong_and_those_with_known_headers_are_right(kind, layouts):
    tally = Counter()
    for seed in range(layouts):
        table, call, expected = kind(pick := Layout(seed))
        found = outcome(call, expected)
        assert found in ("right", "refused"), (seed, table)
        tally[found] += not pick.has_unknown_numbers
    assert tally["right"] >= 0.9 * tally.total(), tally


LEVELS = [[5, 100, 20], [10, 80, 40], [1, 120, -10]]
HEADER = ["count", "max", "min"]


def beside(name, values):
    return [[*row, value] for row, value in zip([HEADER, *LEVELS], [name, *values], strict=True)]


def doubts_of(table):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", xlfcg.Doubt)
        assert xlfcg.seq(PARIS, table) == close(((5 * 80**3 + 10 * 40**3 + 130**3) / 16) ** (1 / 3))
    return " ".join(str(warning.message) for warning in caught)


@pytest.mark.parametrize(
    "table",
    [
        [HEADER, *LEVELS],
        [["Cycles per 1000 flights", "Max stress, MPa", "Min stress, MPa"], *LEVELS],
        [["Anzahl", "Oberspannung", "Unterspannung"], *LEVELS],
        [["Nombre de cycles", "Contrainte maxi", "Contrainte mini"], *LEVELS],
        [["Stresses in MPa", None, None], HEADER, *LEVELS, [16, 300, 50]],
        [HEADER, *LEVELS[:2], ["Page 2", None, None], HEADER, LEVELS[2]],
        [["Leg", *HEADER], *(["gust", *row] for row in LEVELS), ["Max", 10, 120, 40]],
        beside("range", [80, 40, 130]),
        LEVELS,
        [["Wing station", 412, None], HEADER, *LEVELS],
        beside("note", [60, 61, 55]),
        beside("Zyx", [60, 60, 55]),
        beside("Nf", [2e5, 3e6, 4e4]),
        beside("R", [0.2, 0.5, -0.083]),
        beside("Mean temperature", [20, 25, 21]),
        beside("Unit", ["MPa"] * 3),
    ],
)
def test_an_ordinary_table_has_no_doubt(table):
    assert doubts_of(table) == ""


@pytest.mark.parametrize(
    ("table", "quoted"),
    [
        ([["count", "Wing max", "min"], *LEVELS], '"wing"'),
        ([["count", "max at 2 g", "min at 2 g"], *LEVELS], '"g"'),
        ([["count/1000", "max", "min"], *LEVELS], '"1000"'),
        ([["Cycles to failure", "max", "min"], *LEVELS], '"failure"'),
        (beside("range", [8, 4, 13]), '"range" has no role'),
        (beside("Flights", [8, 4, 13]), '"Flights" has no role'),
        ([["SMAXP", "SMINP", "NCYCP"], [120, 100, 10], [90, 80, 30]], '"SMAXP"'),
        ([HEADER, [None, 120, 10], [None, 90, 30]], '"count" is empty'),
        ([["nz range", "mean", "n"], [1, 1, 9], [2, 1, 9]], "scale"),
        ([["Δnz", "exceedances"], [0.5, 900], [1, 9]], "amplitude about 1 g"),
        ([HEADER, *LEVELS, ["Multiply by 1.5", None, None]], "Multiply by 1.5"),
        ([["Scale", 1.5, None], HEADER, *LEVELS], "Scale 1.5"),
        ([["Leg", *HEADER], *(["x", *row] for row in LEVELS), ["Total", 99, 9, 9]], "not the sum"),
    ],
)
def test_what_is_not_understood_is_refused_and_quoted(table, quoted):
    with pytest.raises(xlfcg.InputError, match=quoted):
        xlfcg.seq(PARIS, table)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([HEADER, *LEVELS, [None] * 3, ["All stresses in ksi", None, None]], "in ksi"),
        ([["Stresses in ksi", None, None], HEADER, *LEVELS], "in ksi"),
        (beside("Unit", ["ksi"] * 3), "in ksi"),
        ([HEADER, LEVELS[0], [None, "ksi", "ksi"], LEVELS[1]], "row 3"),
        ([["count", "Semi amplitude", "mean"], *LEVELS], '"semi"'),
        ([["n", "Max g", "Min g"], *LEVELS], "scale"),
        ([["n", "Max (% limit)", "Min (% limit)"], *LEVELS], "limit"),
        ([[100, 20, 1], [80, 40, 1]], "max, min and count"),
    ],
)
def test_what_could_change_the_meaning_is_refused(table, words):
    with pytest.raises(xlfcg.InputError, match=words):
        xlfcg.seq(PARIS, table)


@pytest.mark.parametrize("header", ["Nf", "Life"])
def test_a_life_beside_levels_with_no_count_is_refused(header):
    with pytest.raises(xlfcg.InputError, match=f'"{header}" has no role'):
        xlfcg.seq(PARIS, [[header, "max", "min"], [900, 100, 0], [70, 100, 0]])


def test_a_remembered_material_has_its_doubt_every_time():
    for _ in range(2):
        with pytest.warns(xlfcg.Doubt, match="K_Ic=60 is read in MPa√m"):
            xlfcg.dadn("C=5e-13 mm/cycle; m=3; dK_unit=N/mm^1.5; K_Ic=60", 10)


def test_other_spellings_of_a_law_and_a_shape():
    for law in ("C=1e-11 m/cycle; n=3", "A=1e-11 m/cycle; m=3", "A=1e-11 m/cycle; n=3; Kc=50"):
        assert xlfcg.dadn(law, 10) == close(1e-5)
    record = "C=1e-10 m/cycle; n=3; p=0.5; q=1; Kc=70; Alpha=2; Smax/SIGo=0.3; DK1=1; YS=400"
    found = xlfcg.material(f"{record}; Cth+=2; Cth-=0.1")
    assert (found.Cth, found.Cth_neg, found.sigma_o) == (2, 0.1, 400)
    depth_over_length = xlfcg.k("surface; t=10; a/2c=0.25", 2, 1)
    assert depth_over_length == close(reference.elliptical("surface", 2, 4, 10, 1e9, np.pi / 2))


@pytest.mark.parametrize(
    ("call", "rows"),
    [
        (lambda x: xlfcg.dadn(x, 5), [["K_Ic", 40], ["dK", "da/dN, m/cycle"], [2, 1e-10], [9, -1]]),
        (
            lambda x: xlfcg.fit(x, "paris"),
            [["dK", "da/dN, m/cycle"], [2, 1e-10], [3, 1e-9], [9, -1]],
        ),
        (lambda x: xlfcg.k(x, 2, 1), [["b", 40], ["alpha", "F"], [0.01, 1], [0.5, "1,1,"]]),
        (
            lambda x: xlfcg.k(x, 2, 1),
            [["geometry", "edge"], ["b", 40], ["x", "stress"], [0, 1], [9, "l"]],
        ),
        (lambda x: xlfcg.seq(PARIS, x), [HEADER, *LEVELS, [-1, 9, 0]]),
    ],
)
def test_a_refusal_names_the_row_of_the_range_after_empty_rows(call, rows):
    gap = [None] * len(rows[0])
    with pytest.raises(xlfcg.InputError, match=rf"[Rr]ow {len(rows) + 3}\b"):
        call([gap, *rows[:-1], gap, gap, rows[-1]])


def test_a_hint_is_another_spelling_and_never_another_quantity():
    assert "Did you mean aspect?" in xlfcg.why("k", "surface; t=9; aspct=1", 1, 1)
    assert "hole-crack takes d, b" in xlfcg.why("k", "hole; d=6; bleed=1.2", 1, 1)
    assert "It takes C, m" in xlfcg.why("dadn", f"{PARIS}; cov=0.2", 9)
