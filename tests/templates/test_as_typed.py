"""What people type into the sheets: units of their own, each choice of a list, and whole jobs."""

import csv
import io
import shutil

import pytest

import xlfcg
from tests.support import PLATE_LIFE, calc, close, filled, load, stored
from tests.templates.cells import FOLDER, KSI_ROOT_INCH, calculations, named, overtyped, template
from xlfcg.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::xlfcg.Doubt")
STEEL = "welded-steel-air-design; sigma_o=355; sigma_u=490; E=207 GPa; failure=option1"


def typed(tmp_path, book, title, **inputs):
    return stored(calc(overtyped(book, {title: inputs}, tmp_path / book))[1])[title]


def values(sheet, *names):
    return [named(sheet, name).value for name in names]


@pytest.mark.parametrize("units", ["mm, MPa", "in, ksi"])
def test_an_input_takes_a_number_with_its_own_unit(tmp_path, units):
    inputs = {
        "P_max": "0.06 MN",
        "P_min": "18 kN",
        "a_i": "0.2 cm",
        "size_b": "0.05 m",
        "K_Ic": "34 MPa√m",
    }
    sheet = typed(tmp_path, "life.xlsx", "Simpson", unit_choice=units, **inputs)
    assert values(sheet, "life", "N_if") == close([PLATE_LIFE] * 2, 1e-4)


def test_the_report_takes_one_too(tmp_path):
    sheet = typed(
        tmp_path, "damage-tolerance.xlsx", "Report", a_i="0.05 in", size_d="0.25 in", a_d="2500 µm"
    )
    own = stored(FOLDER / "damage-tolerance.xlsx")["Report"]
    assert values(sheet, "life", "repeat_interval") == close(
        values(own, "life", "repeat_interval"), 1e-5
    )


def test_f_is_held_at_the_value_that_is_typed(tmp_path):
    plain, held = (typed(tmp_path, "spectrum.xlsx", "Levels", F_hold=f) for f in (None, 0.7))
    assert named(held, "B_constant_F").value == close(
        named(plain, "B_if").value * (0.722 / 0.7) ** 3.7
    )


@pytest.mark.parametrize("units", ["mm, MPa", "in, ksi"])
@pytest.mark.parametrize(
    "coefficient", ["1.42e-8 mm/cycle", f"{1.42e-11 / 0.0254 * KSI_ROOT_INCH**3.59} in/cycle"]
)
def test_a_coefficient_takes_its_own_unit_with_the_unit_of_k_that_goes_with_it(
    tmp_path, units, coefficient
):
    sheet = typed(tmp_path, "life.xlsx", "Simpson", unit_choice=units, C_0=coefficient)
    assert values(sheet, "life", "N_if") == close([PLATE_LIFE] * 2, 1e-4)


def test_the_cells_of_a_table_take_units_of_their_own(tmp_path):
    """The four points lie on da/dN = 1e-8·ΔK³, in mm and MPa√m."""
    ranges = [5, "10 MPa√m", f"{20 / KSI_ROOT_INCH} ksi√in", f"{40 * 1000**0.5} N/mm^1.5"]
    rates = ["1.25 nm/cycle", 1e-5, "8e-8 m/cycle", f"{6.4e-4 / 25.4} in/cycle"]
    sheet = typed(tmp_path, "test-data.xlsx", "Paris", dK_column=ranges, rate_column=rates)
    assert values(sheet, "C_fit", "m_fit", "m_two") == close([1e-8, 3, 3], 1e-6)
    assert [cell.value for cell in named(sheet, "ratio_column")[:4]] == close([1] * 4, 1e-6)


def test_a_unit_of_another_kind_in_a_table_is_refused(tmp_path):
    sheet = typed(
        tmp_path, "fracture.xlsx", "Weight function", x_column=[0, "5 kN"], p_column=[9, 9]
    )
    assert "kN" in named(sheet, "status").value and named(sheet, "K_last").value == "#N/A"


def test_a_unit_that_is_only_counted_may_be_typed_too(tmp_path):
    sheet = typed(tmp_path, "life.xlsx", "Constant F", frequency="2 Hz")
    assert named(sheet, "hours").value == close(named(sheet, "N_if").value / 7200)


def test_the_flaw_sheet_takes_a_buried_flaw_and_a_charpy_energy(tmp_path):
    inputs = {
        "geometry": "embedded-crack",
        "size_p": 3,
        "a_i": 2,
        "given_CTOD": None,
        "given_Cv": 60,
    }
    sheet = typed(tmp_path, "flaw-assessment.xlsx", "Flaw", **inputs)
    flaw = "embedded-crack; t=25; b=250; 2c=40; p=3; bending=0.2; S_limit=220; residual=100"
    assert named(sheet, "life").value == close(
        xlfcg.life(flaw, f"{STEEL}; K_Ic=87.4", 2, 160, 80), 1e-6
    )


def test_a_list_of_ordinary_flaws_has_no_doubt_and_a_bad_row_comes_first(tmp_path):
    assert main(["calc", str(FOLDER / "flaw-list.xlsx"), "--strict"]) == 0
    book = load(FOLDER / "flaw-list.xlsx")
    worst = "pipe-axial; d=610; t=12.7; 2c=95; side=outside; S_limit=8.8"
    steel = (
        "welded-steel-air-design; K_Ic=150; sigma_o=450; sigma_u=535; E=207 GPa; failure=option1"
    )
    years = xlfcg.life(worst, steel, "32 %", 7, 4) / 2 / 4000
    first, inspected = values(
        stored(FOLDER / "flaw-list.xlsx")["Summary"], "first_repair", "inspected"
    )
    assert (first - inspected).days == int(365.25 * years)
    for cell, value in zip(book["Flaws"][30], ["+1", "dent", None, 5, 2, None, 40], strict=False):
        cell.value = value
    book.save(tmp_path / "list.xlsx")
    sheet = stored(calc(tmp_path / "list.xlsx")[1])["Summary"]
    assert values(sheet, "worst_flaw", "unassessed") == ["+1", 1]
    assert "may not be safe" in named(sheet, "verdict").value
    assert main(["calc", str(tmp_path / "list.xlsx"), "--strict"]) == 1


def test_the_report_takes_a_multiplier(tmp_path):
    part = {
        "geometry": "center-crack",
        "size_b": 200,
        "a_i": 3,
        "a_d": 10,
        "limit_load": None,
        "time_unit": "cycles",
    }
    loads = {
        "load_kind": "constant",
        "constant_count": 1,
        "constant_S_max": 90,
        "constant_S_min": 0,
    }
    table = [["a", "beta"], [0, 1], [200, 1.6]]
    sheet = typed(tmp_path, "damage-tolerance.xlsx", "Report", **part, **loads, pasted_table=table)
    block = [["center-crack; b=200; t=4", None], *table]
    assert named(sheet, "life").value == close(
        xlfcg.life(block, "7475-T7351 plate L-T; failure=fad", 3, 90)
    )


def test_a_control_point_names_a_part_and_a_spectrum_of_four_columns(tmp_path):
    block = [["center-crack; b=50; t=4", None], ["a", "beta"], [0, 1], [50, 1.5]]
    loads = [["note", "count", "mean", "amplitude"], ["cruise", 10, 60, 30], ["turn", 1, 60, 60]]
    row = {
        "name": "Skin",
        "geometry": "bulged",
        "material": "2024-T3",
        "spectrum": "own",
        "a_i": 2,
        "a_d": 4,
    }
    columns = {f"{x}_column": [row.get(x)] for x in (*row, "scale", "limit_load")}
    others = {
        "part_2_name": "bulged",
        "part_2": block,
        "spectrum_3_name": "own",
        "spectrum_3_time": 1,
        "spectrum_3_pasted": loads,
    }
    sheet = typed(tmp_path, "control-points.xlsx", "Summary", **columns, **others)
    assert named(sheet, "repeat_interval").value == close(
        xlfcg.life(block, "2024-T3", 4, loads) / 11 / 3, 1e-6
    )


HOLE = "hole-crack; d=6; b=30; t=4"
LEVELS = [
    ["count", "max", "min", "bearing max", "bearing min"],
    [1, 90, 0, 120, 0],
    [9, 60, 20, 40, 30],
]
HISTORY = [["stress", "bearing"], [0, 0], [90, 120], [30, 60], [70, 60]]


def one_control_point(tmp_path, loads, scale):
    row = {
        "name": "Hole",
        "geometry": HOLE,
        "material": "2024-T3",
        "spectrum": "own",
        "a_i": 1,
        "a_d": 1,
    }
    row |= {"scale": scale, "limit_load": None}
    spectrum = {"spectrum_3_name": "own", "spectrum_3_time": 4, "spectrum_3_pasted": loads}
    columns = {f"{name}_column": [x] for name, x in row.items()}
    return typed(tmp_path, "control-points.xlsx", "Summary", **columns, **spectrum)


@pytest.mark.parametrize(("loads", "scale"), [(LEVELS, None), (LEVELS, 0.5), (HISTORY, None)])
def test_a_control_point_takes_separate_loads(tmp_path, loads, scale):
    scaled = (
        [loads[0], *([row[0], *(x / 2 for x in row[1:])] for row in loads[1:])] if scale else loads
    )
    flights = 4 * xlfcg.blocks(HOLE, "2024-T3", 1, scaled)
    assert named(one_control_point(tmp_path, loads, scale), "repeat_interval").value == close(
        flights / 3, 1e-6
    )


def test_a_history_of_separate_loads_takes_no_scale_there(tmp_path):
    assert "cannot be scaled" in named(one_control_point(tmp_path, HISTORY, 0.5), "status").value


def test_doubts_stand_one_to_a_line(tmp_path):
    sheet = typed(tmp_path, "life.xlsx", "Simpson", K_Ic=None, sigma_o=None, a_limit=10)
    lines = named(sheet, "status").value.splitlines()
    assert [line[:14] for line in lines[:2]] == ["Note: Fracture", "• Yield is not"]


def test_no_hint_for_the_screen_is_printed():
    for sheet in calculations(template("life.xlsx")):
        assert {x.column_letter for x in filled(sheet) if "are yellow" in str(x.value)} == {"P"}
        assert "$O$" in sheet.print_area


def test_many_books_give_a_row_each_and_a_bad_one_stops_no_other(tmp_path, capsys):
    shutil.copy(FOLDER / "life.xlsx", tmp_path / "a.xlsx")
    (tmp_path / "b.xlsx").write_text("no workbook")
    names = {
        "name_column": ["-2+3"],
        "geometry_column": [1.12],
        "material_column": ["2024-T3"],
        "spectrum_column": ["inboard"],
    }
    sizes = {"a_i_column": [1], "a_d_column": [2], "scale_column": [], "limit_load_column": []}
    overtyped("control-points.xlsx", {"Summary": names | sizes}, tmp_path / "c.xlsx")
    assert main(["calc", str(tmp_path / "*.xlsx"), "--csv"]) == 2
    printed = capsys.readouterr()
    first, bad, last = csv.DictReader(io.StringIO(printed.out))
    assert [row["state"] for row in (first, bad, last)] == ["sound", "unreadable", "sound"]
    assert float(first["Simpson!life, cycles"]) == close(PLATE_LIFE)
    assert "b.xlsx" in bad["reason"] and "b.xlsx" in printed.err
    assert last["Summary!critical_point"] == "'-2+3"
    assert main(["calc", str(tmp_path / "a.xlsx"), str(tmp_path / "c.xlsx"), "-o", "out.xlsx"]) == 2
