"""What damage-tolerance.xlsx says when an analysis has no ordinary answer."""

import pytest

from tests.support import calc, stored
from tests.templates.cells import named, overtyped
from tests.templates.edits import ANALYSIS, error_cells


def calculated(edits, folder):
    """Names are the book's, so any sheet finds them."""
    path = overtyped(ANALYSIS, {"Report": {"risk_wanted": "no"} | edits}, folder / ANALYSIS)
    return stored(calc(path)[1])


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ({"a_i": 90}, "a_i is 90 mm"),
        ({"geometry": "hole corner"}, "Part: Choose the geometry"),
        ({"x_column": [0, 5], "stress_column": [1, 1]}, "Part: geometry"),
        ({"law": "table"}, "Material: Paste the rate table"),
        ({"law": "paris", "given_m": 3}, "Material: material"),  # NASGRO's C must not serve
        ({"given_retardation": "willenborg"}, "SOLR"),
        ({"material": "2024-T3; K_Ic=20"}, "their own cells"),
        ({"history": [["strain"], [1], [0]]}, "Loads: "),
        ({"history": [["stress", *"abcdefghij"], [90] * 11, [0] * 11]}, "past column J"),
        ({"block_time": 0}, "a block over 0"),
        ({"X_repeat": 0.5}, "1 or more"),
        ({"a_d": "0.1 ksi"}, "a_d: type a number"),
    ],
)
def test_a_complaint_stands_on_every_sheet_and_the_answers_are_errors(edits, words, tmp_path):
    book = calculated(edits, tmp_path)
    for title in ("Report", "Part", "Material", "Loads", "Plan", "Risk"):
        assert words in named(book[title], "status").value
    assert named(book["Report"], "life").data_type == "e"
    assert words in named(book["Report"], "verdict").value
    shown = {(title, x) for title, x, _ in error_cells(book) if title != "Working"}
    assert {x[0] if title == "Report" else x[1:] for title, x in shown} == {"E", "7"}


@pytest.mark.parametrize(
    ("edits", "words", "repeat"),
    [
        ({"load_scale": 5, "limit_load": None}, "already failed", 0),
        ({"load_scale": 0.005}, "stops growing", 1e99),
        ({"a_d": 60}, "Retire the part", 0),
    ],
)
def test_the_verdict_where_there_is_no_interval(edits, words, repeat, tmp_path):
    book = calculated(edits, tmp_path)
    assert words in named(book["Report"], "verdict").value
    assert (named(book["Report"], "repeat_interval").value, error_cells(book)) == (repeat, [])


def test_a_fault_of_the_risk_leaves_the_report_standing(tmp_path):
    book = calculated({"risk_wanted": "yes", "pod_a90": 1}, tmp_path)
    assert "a90" in named(book["Risk"], "status").value
    assert {title for title, _, _ in error_cells(book)} == {"Risk"}
