"""Text around a table is left out, but never in silence where it says what the numbers mean."""

import math

import pytest

from tests.support import PLATE, close, in_sheet

LEVELS = [[100, 80, 20], [400, 60, 30], [2000, 50, 10], [7, 90, 0]]
HISTORY = [[x] for x in (0, 80, 10, 60, 20, 90, 5, 70, 30, 88)]
FACTORS = [[a, 1 + a / 50] for a in (1, 5, 10, 30, 60)]
RATES = [[dk, 1e-11 * dk**3] for dk in (3, 6, 12, 25, 50)]
CHANCES = [[0.5, 0.1], [1, 0.5], [3, 0.9], [6, 0.99]]
NEAR_THRESHOLD = [[dk, 1e-10 * (dk / 3) ** 6] for dk in (3.1, 3.3, 3.6, 3.9, 4.2)]
READINGS = [[9, 0], [10, 10_000], [11.5, 21_000], [13, 29_000]]
LIFE = ("FCG_BLOCKS", PLATE, "2024-T3", 2, ...)
# A call, the table that takes the place of its dots, and a unit that the table does not have.
TABLES = {
    "levels": (LIFE, [["count", "max", "min"], *LEVELS], "ksi"),
    "levels of force": (LIFE, [["count", "max", "min"], *LEVELS], "kN"),
    "history": (LIFE, [["stress"], *HISTORY], "psi"),
    "F": (("FCG_K", ..., 20, 100), [["a", "F"], *FACTORS], "in"),
    "F in metres": (("FCG_K", ..., 20, 100), [["crack size", "beta"], *FACTORS], "m"),
    "rates": (("FCG_DADN", ..., 10, 0), [["dK", "da/dN, m/cycle"], *RATES], "ksi√in"),
    "data of a fit": (
        ("FCG_THRESHOLD", ...),
        [["dK", "da/dN, m/cycle"], *NEAR_THRESHOLD],
        "ksi√in",
    ),
    "record": (("FCG_RATES", PLATE, ..., "P_max=9 kN; R=0"), [["a", "N"], *READINGS], "in"),
    "curve": (LIFE, [["exceedances", "max", "min"], [900, 60, 30], [2, 90, 0]], "ksi"),
    "matrix": (LIFE, [["range \\ mean", 50, 70], [20, 800, 500], [100, 2, 1]], "ksi"),
    "mix": (
        LIFE,
        [["mission", "flights", "count", "max", "min"], ["a", 2, 5, 90, 5], ["b", 3, 4, 70, 5]],
        "ksi",
    ),
    "detection": (("FCG_POD", ..., 2), [["a", "POD"], *CHANCES], "in"),
}
STATEMENTS = (
    "Station 120 ({})|Table 3, {}|Rev 2 - {}|All values in {}!|units={}|count table [{}]|Wing/{}|{}|"
    '"{}"|US customary units'
).split("|")
HARMLESS = (
    "Taxi and take-off|once per flight|N|Cycles N|measured in service|SI units|in flight".split("|")
)


def placed(text, table):
    """Above, beside and under the table."""
    (header, first, *rest), beside = table, [""] * len(table[0]) + [text]
    for rows in (
        [[text], *table],
        [[text], ["Report A"], *table],
        [beside, *table],
        [[*header, text], first, *rest],
        [header, [*first, text], *rest],
        [*table, [""], [text]],
    ):
        width = max(map(len, rows))
        yield [[*row, *[""] * (width - len(row))] for row in rows]


def outcome(call, table):
    arguments = [table if x is ... else x for x in call]
    found = in_sheet(*arguments)
    # The first growth rate stands for a table of them.
    return found[1][3] if isinstance(found, list) else found, in_sheet("FCG_DOUBTS", *arguments)


@pytest.mark.parametrize(("call", "table", "unit"), TABLES.values(), ids=TABLES)
def test_another_unit_anywhere_in_the_range_is_applied_doubted_or_refused(call, table, unit):
    bare, said = outcome(call, table)
    assert (type(bare), said) == (float, "")
    layouts = (rows for form in STATEMENTS for rows in placed(form.format(unit), table))
    assert [rows for rows in layouts if outcome(call, rows) == (close(bare), "")] == []


@pytest.mark.parametrize(("call", "table", "_"), TABLES.values(), ids=TABLES)
def test_ordinary_remarks_raise_no_doubt(call, table, _):
    bare, (header, first, *rest) = outcome(call, table)[0], table
    for text in HARMLESS:
        rows = [[*header, "Remarks"], [*first, text], *([*row, ""] for row in rest)]
        assert outcome(call, rows) == (close(bare), ""), text


@pytest.mark.parametrize(
    "marks",
    [
        ["yes", "yes", "no", "yes"],
        ["", "", "omitted", ""],
        ["", "not used", "", ""],
        ["", "", "", "every 10th block only"],
    ],
)
def test_a_remark_that_may_rule_a_row_out_is_a_doubt(marks):
    rows = [[*level, mark] for level, mark in zip(LEVELS, marks, strict=True)]
    life, said = outcome(LIFE, [["count", "max", "min", "use"], *rows])
    assert life == close(outcome(LIFE, [["count", "max", "min"], *LEVELS])[0])
    assert "every row is used" in said


@pytest.mark.parametrize(
    "note",
    [
        "Apply a safety factor",
        "Stresses exclude SCF = 1.5",
        "Add 10 MPa of dead load",
        "Counts are half cycles",
        "count = number of reversals",
        "Counts are cumulative",
        "Payload 2000 lb",
    ],
)
def test_a_note_that_changes_the_numbers_is_quoted(note):
    for rows in placed(note, [["count", "max", "min"], *LEVELS]):
        if note not in rows[1]:  # where it would speak of its own row
            assert note[:20] in outcome(LIFE, rows)[1], rows


@pytest.mark.parametrize(
    "header",
    [
        ["count", "range ±", "mean"],
        ["count", "max", "-min"],
        ["count", "max", "|min|"],
        ["count", "√max", "min"],
        ["count (k)", "max", "min"],
        ["count", "max", "A ratio"],
    ],
)
def test_no_sign_in_a_header_is_passed_over(header):
    assert outcome(LIFE, [header, [100, 80, 0.5], [400, 60, 0.2]])[1] != ""


def test_a_note_is_quoted_as_it_was_typed():
    table = [["count", "max", "min", "Wing N (ksi)"], *([*level, ""] for level in LEVELS)]
    assert '"Wing N (ksi)"' in outcome(LIFE, table)[1]


def test_a_second_header_in_another_order_is_no_page_break():
    first, second = [["count", "mean", "range"], [9, 50, 60]], [[9, 40, 50], [9, 45, 30]]
    assert outcome(LIFE, [*first, first[0], *second]) == outcome(LIFE, [*first, *second])
    assert "row 3" in outcome(LIFE, [*first, ["count", "range", "mean"], *second])[0].reason


def test_a_note_in_one_range_may_speak_of_the_next():
    sizes, cycles = [["a"], [5], [6], [8], [""], [""]], [["N"], [0], [900], [2000], [""]]
    call = ("FCG_REDUCE", PLATE, sizes, ..., 60_000, 6000)
    assert outcome(call, [*cycles, ["The third specimen"]])[1] == ""
    assert "Cracks in inches" in outcome(call, [*cycles, ["Cracks in inches"]])[1]


def test_the_label_2b_is_no_number():
    block = [["geometry", "center-crack"], ["2b", 100]]
    assert in_sheet("FCG_K", block, 20, 100) == close(in_sheet("FCG_K", PLATE, 20, 100))


def test_a_range_that_was_read_before_keeps_its_doubt_and_follows_an_edit():
    rows = [["count", "max", "min", "use"], *([*level, "omit"] for level in LEVELS)]
    call = ("FCG_LIFE", 1, "C=1e-11 m/cycle; m=3", 2, ..., None, 9)
    life, said = outcome(call, rows)
    assert '"omit" is left out' in said and outcome(call, rows) == (life, said)
    for row in rows[1:]:
        row[1:3] = 2 * row[1], 2 * row[2]
    assert outcome(call, rows)[0] == close(life / 2**3)


def test_min_before_a_unit_is_no_minute():
    rows = [[count, high * 1000, low * 1000] for count, high, low in LEVELS]
    bare = outcome(LIFE, [["count", "max", "min"], *LEVELS])[0]
    assert outcome(LIFE, [["cycles", "max kPa", "min kPa"], *rows]) == (close(bare), "")


def test_a_numbered_letter_is_a_name_and_no_unit():
    call, factors = ("FCG_K", ..., 20, 100), [["a", "F"], *FACTORS]
    expected = close(140 * (math.pi * 0.02) ** 0.5)
    assert '"m1"' in outcome(call, [["M1", None], *factors])[0].reason
    cases = [
        [name, *row]
        for name, row in zip(["Case", "M1", "M2", "N1", "S1", "S2"], factors, strict=True)
    ]
    assert outcome(call, cases) == (expected, "")


def test_a_line_of_keys_may_stand_over_any_labelled_block():
    block = [["t=4", None], ["geometry", "center-crack"], ["b", 50]]
    assert in_sheet("FCG_STRESS", block, 60_000) == close(60_000 / (100 * 4))
