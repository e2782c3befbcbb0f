import re

import pytest

from tests.hosts.packages import parts
from tests.support import PLATE_LIFE, calc, close, differences, load, stored
from tests.templates.cells import (
    FOLDER,
    calculations,
    is_input,
    named,
    overtyped,
    template,
)
from workbooks.source.build import WORKBOOKS, build


def layout(path):
    """Every part but the pictures' pixels, the time stamps and the calculated values."""
    kept = {
        name: data for name, data in parts(path).items() if not re.search("media/|docProps/", name)
    }
    return {name: re.sub(rb"<v>[^<]*</v>", b"", data) for name, data in kept.items()}


def test_the_folder_holds_just_the_built_workbooks():
    assert {path.name for path in FOLDER.glob("[!~]*.xlsx")} == set(WORKBOOKS)


@pytest.mark.parametrize("name", WORKBOOKS)
def test_a_committed_workbook_matches_its_builder(name, tmp_path):
    """The cure: python -m workbooks.source.build workbooks"""
    built, committed = layout(build(name, tmp_path)), layout(FOLDER / name)
    assert [
        part for part in built.keys() | committed.keys() if built.get(part) != committed.get(part)
    ] == []
    assert differences(tmp_path / name, FOLDER / name) == []


@pytest.mark.parametrize("name", WORKBOOKS)
def test_bare_formulas_recalculate_to_the_stored_values(name, tmp_path):
    bare = overtyped(name, {}, tmp_path / name)
    assert stored(bare).worksheets[0]["E7" if "Report" in stored(bare) else "A7"].value is None
    status, out = calc(bare)
    assert (status, differences(out, FOLDER / name)) == (0, [])


def test_a_shorter_table_leaves_no_stale_row_and_plots_no_zero(tmp_path):
    _, out = calc(overtyped("life.xlsx", {"Simpson": {"n_steps": 4}}, tmp_path / "life.xlsx"))
    sheet = stored(out)["Simpson"]
    assert [cell.value for cell in named(sheet, "j_column") if cell.value not in ("", None)] == [
        0,
        1,
        2,
        3,
        4,
    ]
    chart = template("life.xlsx")["Simpson"]._charts[0]
    plotted = chart.series[0].yVal.numRef.f.rpartition("!")[2].replace("$", "")
    assert sorted({row[0].value for row in sheet[plotted]}) == close([2, 5.44789, 14.83977], 1e-5)


@pytest.mark.parametrize(
    ("name", "title", "inputs", "words"),
    [
        ("life.xlsx", "Simpson", {"n_steps": 62}, "prepared rows"),
        ("life.xlsx", "One formula", {"n_steps": 62}, "prepared rows"),
        ("life.xlsx", "Simpson", {"n_steps": 7}, "even"),
        ("life.xlsx", "Simpson", {"a_i": "2 MPa"}, "a_i: type a number"),
        ("life.xlsx", "Simpson", {"size_t": None}, "needs t"),
        ("life.xlsx", "Constant F", {"a_i": 60}, "a_i is 60 mm"),
        (
            "test-data.xlsx",
            "Paris",
            {"dK_column": range(1, 62), "rate_column": range(1, 62)},
            "prepared rows",
        ),
        ("test-data.xlsx", "Reduction", {"a_column": [5, 6, 6], "N_column": [0, 1, 2]}, "Row 3"),
        ("spectrum.xlsx", "Levels", {"count_column": [1] * 61}, "prepared rows"),
        ("life.xlsx", "Simpson", {"unit_choice": "inches"}, "Choose the units"),
        ("life.xlsx", "Simpson", {"material": "2024-T3; dK_th=5"}, "Walker's law alone"),
        ("life.xlsx", "Simpson", {"material": "7075-T651 plate L-T"}, "Walker's law alone"),
        ("design.xlsx", "Leak before break", {"K_Ic": None, "sigma_o": 300}, "needs K_Ic"),
    ],
)
def test_the_status_says_why_and_the_answer_is_an_error(tmp_path, name, title, inputs, words):
    sheet = stored(calc(overtyped(name, {title: inputs}, tmp_path / name))[1])[title]
    assert words in named(sheet, "status").value
    assert {cell.data_type for cell in sheet[7][:10] if cell.value not in ("", None)} == {"e"}


@pytest.mark.parametrize("name", [name for name in WORKBOOKS if name != "verification.xlsx"])
def test_inputs_stored_as_text_give_the_same_answers(name, tmp_path):
    book = load(FOLDER / name)
    shown = stored(FOLDER / name)
    for cell in (cell for sheet in book for column in sheet["A:J"] for cell in column):
        value = shown[cell.parent.title][cell.coordinate].value
        if is_input(cell) and isinstance(value, int | float):
            cell.value = repr(value)
    book.save(tmp_path / name)
    status, out = calc(tmp_path / name)
    answers = [
        [cell.value for sheet in calculations(stored(path)) for cell in sheet[7][:10]]
        for path in (out, FOLDER / name)
    ]
    assert (status, answers[0]) == (
        0,
        [close(x, 1e-5) if isinstance(x, int | float) else x for x in answers[1]],
    )


def test_a_constant_that_is_typed_over_is_noted_and_a_greyed_dimension_is_ignored(tmp_path):
    edits = {"Simpson": {"K_Ic": 30}, "Constant F": {"size_d": "none", "aspect": 3}}
    book = stored(calc(overtyped("life.xlsx", edits, tmp_path / "life.xlsx"))[1])
    assert "Typed over the values of 2024-T3: K_Ic." in named(book["Simpson"], "status").value
    assert named(book["Constant F"], "life").value == close(PLATE_LIFE)


def test_verification_passes_and_can_fail(tmp_path):
    sheet = stored(FOLDER / "verification.xlsx").active
    assert {cell.value for cell in named(sheet, "outcome_column")} == {"pass"}
    book = load(FOLDER / "verification.xlsx")
    named(book.active, "printed_column")[0].value *= 1.01
    book.save(tmp_path / "book.xlsx")
    assert "1 figures fail" in named(stored(calc(tmp_path / "book.xlsx")[1]).active, "status").value
