"""FCG_DOUBTS, FCG_EXPLAIN and --strict."""

import math
import re

import pytest

import xlfcg
from tests import reference
from tests.calls import CALLS
from tests.hosts import doubt_cases
from tests.support import PARIS, PLATE, PLATE_LIFE, calc, close, in_sheet, stored, write_book
from xlfcg.cli import main

HEADER = ["count", "max", "min"]
SORTED = [HEADER, *([10, 150 - 10 * i, 0] for i in range(7))]
RETARDED = "2024-T3; retardation=willenborg; SOLR=2.5"


@pytest.mark.parametrize(
    "call",
    [
        ("life", PLATE, "2024-T3", 2, 150, 45),
        ("life", PLATE, "2024-T3", [2, 3], "60 kN", "18 kN", 8),
        ("blocks", PLATE, "2024-T3", 3, [HEADER, [5, 60, 6], [20, 40, 10]]),
        ("ainit", PLATE, "2024-T3", 30_000, 120),
        ("allowable", PLATE, "2024-T3", 2, 100_000, 0.1),
        ("grow", PLATE, "2024-T3", 2, 10_000, 120),
        ("k", "surface; t=10; aspect=0.5", 3, 100),
        ("fit_paris", ["dK", 5, 9], ["da/dN", 1e-6, 9e-6]),
    ],
)
def test_a_clean_job_has_none(call):
    assert xlfcg.doubts(*call) == ""


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("life", PLATE, PARIS, 2, 100, 0, 9), "Fracture is not checked.*Yield is not checked"),
        (("life", [["a", "F"], [0, 1], [30, 1.2]], "2024-T3", 2, 150), "yield of the cracked"),
        (("life", PLATE, "2024-T3; dK_th=5", 2, 60), "10 % more stress"),
        (("life", PLATE, RETARDED, 2, SORTED), "sorted by range"),
        (("life", PLATE, "2024-T3", 0.002, 100), "a_i is 0.002 mm"),
        (("life", PLATE, "2024-T3; K_Ic=975", 2, 100), "K_Ic is 975"),
        (("life", f"{PLATE}; S_limit=500", "2024-T3", 2, 100), "S_limit already fails"),
        (("life", PLATE, "2024-T3", [2, -1], 100), "Case 2 fails: a_i is -1"),
        (("k", [["a", "Y"], [0, 1.99], [9, 2.4]], 2, 100), "√π"),
        (
            ("fit_paris", ["dK", 5, 9], ["da/dN, in/cycle", 1e-6, 9e-6]),
            "beside a column in in/cycle",
        ),
        (
            (
                "risk",
                PLATE,
                f"{PARIS}; scatter=0",
                "lognormal; median=1; sigma=0.5",
                1e5,
                99,
                0,
                0,
                0,
                9,
            ),
            "not checked",
        ),
    ],
)
def test_each_doubt(call, words):
    assert re.search(words, xlfcg.doubts(*call))
    if call[0] == "life" and not isinstance(call[3], list):
        assert all(len(doubt) < 255 for doubt in xlfcg.analyse(*call[1:]).doubts)


def test_a_limit_that_a_sound_job_passes_in_the_normal_way_is_only_a_remark():
    call = "life", "surface; t=10; b=200; aspect=0.5; shape=free; through=yes", "7075-T6", 0.5, 70
    table = xlfcg.explain(*call)
    assert xlfcg.doubts(*call) == ""
    assert any("past the fit of F" in text for text in table.remark[table.section == "Remarks"])


def values(table, section):
    rows = zip(table.section, table.item, table.symbol, table.value, strict=True)
    return {key: x for where, *keys, x in rows if where == section for key in keys}


@pytest.mark.parametrize(
    ("units", "length", "stress"), [("SI", 1, 1), ("US", 25.4, 6.894757293168361)]
)
def test_the_explanation_has_the_numbers_of_a_hand_calculation(units, length, stress):
    body = "center-crack; b=50 mm; t=4 mm"
    table = xlfcg.explain("FCG_LIFE", body, "2024-T3", "2 mm", "60 kN", "18 kN", None, units)
    k, law = reference.unit_k("center-crack", 50), reference.walker(1.42e-8, 3.59, 0.68, 0.3)
    intensity = 1 if units == "SI" else stress * 0.0254**0.5
    given, start, end = (values(table, name) for name in ("Inputs", "Equations", "Ending"))
    assert (given["b"], given["S_max"], given["K_Ic"]) == close(
        (50 / length, 150 / stress, 34 / intensity)
    )
    assert (start["F"], start["R"]) == close((reference.F["center-crack"](0.04), 0.3))
    assert (start["ΔK"], start["da/dN"]) == close(
        (105 * k(2) / intensity, law(105 * k(2)) / length)
    )
    assert given["C0"] * (start["ΔK"] / 0.7**0.32) ** 3.59 == close(start["da/dN"])
    f, s, a = map(
        float, re.search(r"= (\S+) × (\S+) × √\(π × (\S+)\)", " ".join(table.remark)).groups()
    )
    assert f * s * math.sqrt(math.pi * a) == close(start["ΔK"], 1e-4)
    a_c = reference.critical(k, 34, 150, 2, 45)
    assert (end["ends by"], end["a"], end["K_max"]) == (
        "fracture",
        close(a_c / length),
        close(34 / intensity),
    )
    assert (end["life"], end["plain check"]) == (close(PLATE_LIFE), close(PLATE_LIFE, 1e-6))
    assert set(table.remark[table.symbol == "K_Ic"]) == {"from the library"}


def test_it_says_how_a_table_was_read():
    rows = [["Step", *HEADER], [1, 5, 100, 20], [2, 10, 80, 40], [3, 1, 120, -10], ["Total", 16]]
    table = xlfcg.explain("blocks", PLATE, "2024-T3", 2, rows)
    said = " ".join(table.remark[table.section == "Tables"])
    assert re.search("From 80 to 120.*total of the rows above.*row number", said)
    rates = (
        n
        * reference.walker(1.42e-8, 3.59, 0.68, b / a)(
            (a - b) * reference.unit_k("center-crack", 50)(2)
        )
        for _, n, a, b in rows[1:4]
    )
    assert values(table, "Equations")["mean growth rate"] == close(sum(rates) / 16)


@pytest.mark.parametrize(("name", "arguments"), CALLS, ids=[name for name, _ in CALLS])
def test_every_function_is_explained_and_each_plain_check_is_near(name, arguments):
    rows = in_sheet("FCG_EXPLAIN", name, *arguments)
    assert (rows[1][1], max(len(str(cell)) for row in rows for cell in row) <= 255) == (name, True)
    found = {row[1]: row[3] for row in rows if row[0] == "Ending"}
    if "plain check" in found and "retardation" not in str(arguments):
        assert found["plain check"] == close(found["life"], 0.02)


def test_of_cells_in_a_book(tmp_path):
    doubt_cases.check_saved(stored(calc(doubt_cases.doubt_book(tmp_path / "book.xlsx"))[1]).active)


@pytest.mark.parametrize(
    ("arguments", "printed", "strict"),
    [("2,150,45", 0, 0), ("2,150,0.5", 1, 1), ("0.002,150", 0, 1)],
)
def test_a_doubt_of_reading_is_printed_and_strict_fails_on_any(
    tmp_path, capsys, arguments, printed, strict
):
    formula = f'=FCG_LIFE("{PLATE}","2024-T3",{arguments})'
    for command in (
        ["eval", formula],
        ["calc", str(write_book(tmp_path / "b.xlsx", {"A1": formula}))],
    ):
        assert (main(command), "Doubt:" in capsys.readouterr().out) == (0, printed)
        assert (main([*command, "--strict"]), "Doubt:" in capsys.readouterr().out) == (
            strict,
            strict,
        )


@pytest.mark.parametrize(
    ("body", "cure"),
    [
        ("hole-crack; d=6; width=60; e=12", "a_next=0.1"),
    ],
)
def test_a_life_that_is_cut_short_names_a_cure_that_goes_further(body, cure):
    short, longer = (xlfcg.analyse(x, "Man-Ten", 7, 30) for x in (body, f"{body}; {cure}"))
    assert f"Add {cure.removesuffix('=0.1')}" in " ".join(short.doubts)
    assert (short.ends_by, longer.a_f > short.a_f) == ("range", True)


FLIGHT = [HEADER, [1, 120, -20], [6, 95, 40], [60, 80, 55]]
STEEL = "K_Ic=120; sigma_o=355; sigma_u=490; E=207 GPa"
LINE_PIPE = "ferritic-pearlitic; K_Ic=110; sigma_o=450"
ORDINARY_JOBS = [
    ("center-crack; b=50; t=4", "2024-T3", 2, 150, 45),
    ("center-crack; b=38; t=6", "AISI 4340", 1, "240 kN", "-55 kN"),
    ("edge-crack; b=75; t=4", "Man-Ten", 4, 100, -100),
    ("edge-bending; b=40; t=10", "7075-T6", 0.5, 150, 15),
    ("compact; W=50; B=12", "17-4 PH", 15, "12 kN", "1.2 kN"),
    ("three-point-bend; b=20; t=10; span=120", "AISI 4340", 2, 250, 25),
    ("round-tension; d=30", "AISI 4340", 1, 300, 30),
    (1.12, "C=1e-11 m/cycle; m=3; K_Ic=60", 1, 100, 0),
    ("hole-corner-crack; d=6.35; t=3; b=50; aspect=1", "2024-T3 sheet L-T", 1.27, FLIGHT, None),
    ("hole-corner-crack; d=6.35; t=8; b=30; aspect=1; bearing=1", "7075-T651 plate", 1.27, 90, 9),
    ("hole-corner-crack; d=6; t=4; width=60; e=12; aspect=1; a_next=0.127", "2024-T3", 1.27, 90, 0),
    ("hole-crack; d=4.8; t=1.6; b=12.5; cracks=2", "2024-T3 sheet", 0.5, 95, 0),
    ("hole-crack; d=6; t=2; b=60; S_limit=150", "2014-T6 sheet", 1.27, FLIGHT, None),
    ("lug; d=20; width=50; t=10", "7075-T6", 1, 80, 8),
    ("lug-corner-crack; d=20; width=50; t=10; aspect=1", "AISI 4340", 1.27, 250, 25),
    ("corner-crack; t=6; b=40; aspect=1", "7475-T7351 plate", 1.27, FLIGHT, None),
    ("center-crack; b=300; t=1.6", "2024-T3 sheet", 12, 95, 0),
    ("surface-crack; t=12; b=60; aspect=1", "Ti-6Al-4V", 0.4, 450, 0),
    (
        "surface; t=25; b=200; aspect=0.2; weld=50; residual=355",
        f"welded-steel-air-design; {STEEL}",
        0.5,
        80,
        0,
    ),
    (
        "surface; t=30; 2c=20; weld=40; residual=70",
        f"welded-steel-marine-design; {STEEL}",
        2,
        100,
        40,
    ),
    (
        "surface; t=20; b=300; 2c=30; bending=0.3",
        f"welded-steel-air; {STEEL}; failure=option1",
        3,
        150,
        30,
    ),
    ("embedded; t=40; b=500; 2c=30; residual=200", f"welded-steel-air-design; {STEEL}", 3, 140, 20),
    ("corner-crack; t=20; b=150; aspect=0.5", f"plain-steel-air-design; {STEEL}", 2, 120, 12),
    ("edge-crack; b=200; t=20", f"welded-steel-cathodic-design; {STEEL}", 3, 60, -60),
    ("pipe-axial; d=610; t=12.7; 2c=60", LINE_PIPE, 2.5, 8, 2),
    ("pipe-axial; d=324; t=6.4; 2c=25; side=outside", LINE_PIPE, 1.3, 9, 4),
    (
        "pipe-axial; d=610; t=12.7; aspect=0.3",
        "law=hydrogen; pressure=7; K_Ic=55; sigma_o=450",
        1,
        7,
        2,
    ),
    ("pipe-girth; d=610; t=12; 2c=50; side=outside", LINE_PIPE, 2, 150, 50),
    ("pipe-axial-through; d=410; t=10", LINE_PIPE, 5, 5, 0.5),
    ("pipe-girth-through; d=610; t=10", LINE_PIPE, 5, 100, 10),
]


def test_of_thirty_ordinary_jobs_at_most_three_raise_a_doubt():
    found = [xlfcg.analyse(*job) for job in ORDINARY_JOBS]
    assert len(found) == 30 and all(0 < each.life < float("inf") for each in found)
    doubted = {
        job[0]: each.doubts for job, each in zip(ORDINARY_JOBS, found, strict=True) if each.doubts
    }
    print(doubted)
    assert len(doubted) <= 3, doubted
