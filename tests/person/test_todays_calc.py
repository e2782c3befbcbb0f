"""The extension in today's Calc, at its default security. `.ci/calc` unpacks that Calc."""

import math
import re
import shutil

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.hosts import why_cases
from tests.person.desk import (
    desk_with,
    saved_by_todays_calc,
    stale_cells,
    with_settings,
    xlfcg_beside_todays_calc,
)
from tests.person.test_no_stale_cell import calls_in, opened, place_of
from tests.support import CASE_FILES, PLATE, PLATE_LIFE, calc, close, stored, write_book
from tests.templates.cells import FOLDER, is_input, named, overtyped
from tests.test_shared_cases import unmet, write_cases
from xlfcg.functions import REGISTRY
from xlfcg.hosts.libreoffice import extension, macros

ASSESSMENT = f'FCG_ASSESS("{PLATE}","2024-T3",2,150,45)'
LIFE = f'FCG_LIFE("{PLATE}","2024-T3",{{}},150,45)'
# docs/libreoffice.md gives each of these differences.
DIFFERENT_CASES = {"true-is-no-number", "error-inside-a-block"}


def typed(formula):
    return formula.replace('",', '";').replace(",", ";")


@pytest.mark.parametrize("name", CASE_FILES)
def test_the_reference_cases_pass(todays_profile, tmp_path, name):
    book = write_cases(name, tmp_path / "cases.xlsx")
    (saved,) = saved_by_todays_calc(todays_profile, [book], tmp_path / "saved")
    assert {k: v for k, v in unmet(name, saved).items() if k not in DIFFERENT_CASES} == {}


def test_the_verification_workbook_passes(todays_profile, tmp_path):
    book = overtyped("verification.xlsx", {}, tmp_path / "verification.xlsx")
    (saved,) = saved_by_todays_calc(todays_profile, [book], tmp_path / "saved")
    assert {cell.value for cell in named(stored(saved).active, "outcome_column")} == {"pass"}


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_the_report_is_changed_saved_reopened_and_changed(todays_desk, tmp_path, ending):
    desk, path = todays_desk, opened(todays_desk, FOLDER / "damage-tolerance.xlsx", tmp_path)
    crack, lives = place_of(stored(path), "a_i"), []
    for size in ("2", "3"):
        desk.type(*crack, size)
        assert stale_cells(desk, path) == []
        lives.append(desk.named("Report", "life"))
        desk.save(saved := tmp_path / f"saved {size}.{ending}")
        desk.open(saved)
        assert desk.named("Report", "life") == close(lives[-1])
        if ending == "xlsx":
            assert named(stored(calc(saved)[1])["Report"], "life").value == close(lives[-1])
    assert lives[0] > lives[1]


def test_text_in_a_returned_list_is_found_and_compared(todays_desk, tmp_path):
    labels, values = (f"INDEX({ASSESSMENT},0,{column})" for column in (1, 2))
    expected = {
        f'=VLOOKUP("ends_by",{ASSESSMENT},2,FALSE)': "fracture",
        f"=VLOOKUP(C4,{ASSESSMENT},2,0)": "fracture",
        f'=ISNA(VLOOKUP("no such row",{ASSESSMENT},2,0))': 1,
        '=HLOOKUP("range",FCG_RAINFLOW({0;7;0}),2,FALSE)': 7,
        '=VLOOKUP("ends_by",C1:E9,2,FALSE)': "fracture",
        "=MATCH(C4,C1:C9,0)": 4,
        '=COUNTIF(C1:C9,"ends_by")': 1,
        '=IF(D4="fracture",1,2)+IF(C3=C4,10,20)': 21,
        '=VLOOKUP("ends_by",assessed,2,FALSE)': "fracture",
        f'=IF(_xlfn.XLOOKUP("ends_by",{labels},{values})="fracture",1,2)': 1,
        f'=IF(INDEX({ASSESSMENT},4,2)="fracture",1,2)': 1,
        f'=SUMPRODUCT(({ASSESSMENT}="fracture")*1)': 1,
        "=INDEX(FCG_RAINFLOW(IF(G1=0,CHOOSE(1,G1:G9,G1:G2),G1:G2)),2,4)": 7,
        f'=SUMPRODUCT(({labels}="N_if")*1,{values})': close(PLATE_LIFE),
        f"=INDEX({ASSESSMENT},5,2)*ISNUMBER(INDEX({ASSESSMENT},5,2))": close(PLATE_LIFE),
        f'=INDEX(IF(ISTEXT({ASSESSMENT}),({ASSESSMENT})&"",{ASSESSMENT}),5,2)': close(PLATE_LIFE),
    }
    cells = {"A1": [[x] for x in expected], "C1": ArrayFormula("C1:E9", f"={ASSESSMENT}")}
    cells["G1"] = [[0], [7], [0]]
    book = openpyxl.load_workbook(write_book(tmp_path / "lists.xlsx", cells))
    book.defined_names.add(openpyxl.workbook.defined_name.DefinedName("assessed", None, None))
    book.defined_names["assessed"].attr_text = ASSESSMENT
    book.save(tmp_path / "lists.xlsx")
    assert todays_desk.open(tmp_path / "lists.xlsx") is False
    found = [todays_desk.value("Sheet", f"A{row}") for row in range(1, len(expected) + 1)]
    assert found == [*expected.values()]
    todays_desk.save(tmp_path / "saved.xlsx")
    elsewhere = stored(calc(tmp_path / "saved.xlsx")[1]).active["A"][: len(expected)]
    assert [cell.value for cell in elsewhere] == [*expected.values()]


def test_a_typed_list_is_respelt_as_part_of_that_edit(todays_desk, tmp_path):
    desk = todays_desk
    desk.open(write_book(tmp_path / "own.xlsx", {"A1": '=IF(C3=C4,"alike","unlike")'}))
    desk.type_array("Sheet", "C1:E9", f"={typed(ASSESSMENT)}")
    desk.type("Sheet", "A2", typed(f'=VLOOKUP("ends_by",{ASSESSMENT},2,0)'))
    assert [desk.value("Sheet", x) for x in ("A1", "A2")] == ["unlike", "fracture"]
    desk.type_array("Sheet", "A3", typed(f'=SUM(IF({ASSESSMENT}="fracture",1,0))'))
    assert desk.value("Sheet", "A3") == 1
    desk.undo()
    desk.undo()
    assert (desk.formula("Sheet", "A2"), desk.value("Sheet", "D4")) == ("", "fracture")
    assert not desk.has_warning_bar()


def test_a_list_that_cannot_be_respelt_raises_a_warning(todays_desk, tmp_path):
    path = write_book(tmp_path / "locked.xlsx", {"C1": ArrayFormula("C1:E9", f"={ASSESSMENT}")})
    book = openpyxl.load_workbook(path)
    book.active.protection.sheet = True
    book.save(path)
    todays_desk.open(path)
    assert todays_desk.has_warning_bar()


def test_a_typed_0_is_0_and_an_empty_cell_is_missing(todays_desk, tmp_path):
    desk = todays_desk
    desk.open(write_book(tmp_path / "own.xlsx", {}))
    desk.type("Sheet", "A1", typed(f'=FCG_K("{PLATE}",2,Z9)'))
    desk.type("Sheet", "A2", typed(f'=FCG_WHY("FCG_K","{PLATE}",2,Z9)'))
    desk.type("Sheet", "A3", typed(f'=FCG_K("{PLATE}",2,0)'))
    error, why, zero = (desk.value("Sheet", x) for x in ("A1", "A2", "A3"))
    assert (error, "S is missing" in why or "S is empty" in why, zero) == (None, True, 0)
    desk.type("Sheet", "Z9", "0")
    assert [desk.value("Sheet", x) for x in ("A1", "A2")] == [0, "OK"]
    desk.clear("Sheet", "Z9")
    assert desk.value("Sheet", "A1") is None


@pytest.mark.parametrize("locale", ["en-US", "de-DE"])
def test_a_number_keeps_its_digits_whatever_its_format_and_locale(todays_profile, tmp_path, locale):
    with_settings(todays_profile, {"/org.openoffice.Setup/L10N": ("ooSetupSystemLocale", locale)})
    loads = [math.pi * 10.0**power for power in (-14, -7, -5, -2, 0, 3, 9, 17)] + [1.805, -1234.5]
    rows = [[load, f"=FCG_K(1,1000/PI(),A{row})"] for row, load in enumerate(loads, 1)]
    arrays = {
        f"{column}1": ArrayFormula(f"{column}1:{column}10", f"=FCG_K(1,1000/PI(),{given})")
        for column, given in (("C", "A1:A10"), ("D", "A1:A10*1"))
    }
    book = openpyxl.load_workbook(write_book(tmp_path / "own.xlsx", {"A1": rows, **arrays}))
    for cell in book.active["A"]:
        cell.number_format = "0.0"
    book.save(tmp_path / "own.xlsx")
    (saved,) = saved_by_todays_calc(todays_profile, [tmp_path / "own.xlsx"], tmp_path / "saved")
    for column in "BCD":
        assert [cell.value for cell in stored(saved).active[column]] == close(loads, 1e-13)


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_a_cell_is_asked_about_as_typed_and_after_reopening(todays_desk, tmp_path, ending):
    desk = todays_desk
    desk.open(write_book(tmp_path / "own.xlsx", {"B1": 60}))
    desk.type("Sheet", "B7", typed(f'=FCG_LIFE("{PLATE}","2024-T3",B1,150,B2)'))
    desk.type("Sheet", "C1", "=FCG_WHY(B7)")
    desk.type("Sheet", "C2", "=FCG_DOUBTS(B7)")
    desk.type_array("Sheet", "E1:J3", "=FCG_EXPLAIN(B7)")
    for _ in range(2):
        desk.type("Sheet", "B1", "60")
        assert "a_i is 60 mm" in desk.value("Sheet", "C1")
        desk.type("Sheet", "B1", "2")
        desk.type("Sheet", "B2", "0.3")
        assert "looks like an R" in desk.value("Sheet", "C2")
        desk.type("Sheet", "B2", "45")
        shown = [desk.value("Sheet", x) for x in ("C1", "C2", "F2", "H2")]
        assert shown == ["OK", "", "FCG_LIFE", close(PLATE_LIFE)]
        desk.save(saved := tmp_path / f"saved.{ending}")
        desk.open(shutil.copy(saved, tmp_path / f"again {_}.{ending}"))
    if ending == "xlsx":
        assert openpyxl.load_workbook(saved).active["C1"].value == "=FCG_WHY(B7)"
    desk.go("Sheet", "B7")
    working = desk.run_command("service:org.xlfcg.Menu?FCG_EXPLAIN")
    assert working[1][:4] == ["Result", "FCG_LIFE", "", close(PLATE_LIFE)]


def test_a_failure_and_a_doubt_are_traced_through_other_cells(todays_desk, tmp_path):
    book = openpyxl.load_workbook(why_cases.why_book(tmp_path / "why.xlsx"))
    todays_desk.open(tmp_path / "why.xlsx")
    rows = range(1, len(why_cases.ASKED) + 1)
    said = [todays_desk.value(book.sheetnames[0], f"Z{row}") for row in rows]
    assert why_cases.wrong_explanations(said) == []


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("[!~]*.xlsx")))
def test_every_template_takes_a_minimum_load_of_0(todays_desk, tmp_path, name):
    desk, path = todays_desk, opened(todays_desk, FOLDER / name, tmp_path)
    for sheet in stored(path):
        for label in sheet.defined_names:
            if re.fullmatch(r"\w*(P|S|p)_min(_column)?", label):
                cells = named(sheet, label)
                cell = cells[0] if isinstance(cells, list) else cells
                if is_input(cell) and cell.value is not None:
                    desk.type(sheet.title, cell.coordinate, "0")
    shown = [cell for _, results in desk.cells().values() for *_, cell in results]
    assert (stale_cells(desk, path), None in shown) == ([], False)


def test_the_wizard_has_each_function_with_its_arguments(todays_desk, tmp_path):
    todays_desk.open(write_book(tmp_path / "own.xlsx", {"A1": "=" + LIFE.format(2)}))
    for name, function in REGISTRY.items():
        arguments = [argument.name for argument in function.arguments]
        summary = function.summary if function.is_listed else "For the templates only."
        assert todays_desk.wizard_entry(name) == [summary, arguments]


def test_the_doctor_notices_an_upgraded_calc_and_the_install_cures_it(profile, tmp_path):
    settings = profile / "user/registrymodifications.xcu"
    sick = xlfcg_beside_todays_calc(profile, "doctor")
    assert (sick.returncode, "drops their formulas" in sick.stdout) == (1, True)
    assert "Run `xlfcg install libreoffice`" in sick.stdout
    assert xlfcg_beside_todays_calc(profile, "install", "libreoffice").returncode == 0
    assert (macros.is_in(profile), extension.is_in(profile)) == (False, True)
    assert "MacroSecurityLevel" not in settings.read_text()
    assert "libreoffice  ok" in xlfcg_beside_todays_calc(profile, "doctor").stdout
    assert xlfcg_beside_todays_calc(profile, "uninstall", "libreoffice").returncode == 0
    assert "libreoffice  absent" in xlfcg_beside_todays_calc(profile, "doctor").stdout


def test_a_report_that_was_saved_without_its_formulas_gives_no_verdict(profile, tmp_path):
    """The profile has the Basic macros, whose calls today's Calc saves as constants."""
    for name in ("damage-tolerance.xlsx", "design.xlsx"):
        (frozen,) = saved_by_todays_calc(profile, [FOLDER / name], tmp_path / "frozen")
        assert calls_in(frozen) == {}
    with desk_with(profile, is_todays=True) as desk:
        path = opened(desk, tmp_path / "frozen/damage-tolerance.xlsx", tmp_path)
        assert desk.value("Report", "A4").startswith("The xlfcg f")
        assert "Inspect" not in desk.shown("Report", "A5")
        desk.type(*place_of(stored(FOLDER / path.name), "a_i"), "3")
        assert "frozen into values" in desk.named("Report", "verdict")
        book = stored(FOLDER / "design.xlsx")
        desk.open(shutil.copy(tmp_path / "frozen/design.xlsx", tmp_path))
        assert "Inspect" not in desk.shown(*place_of(book, "verdict"))
        desk.type(*place_of(book, "a_i"), "3")
        assert desk.named("Inspection", "verdict") == ""
        assert "frozen into values" in desk.named("Inspection", "status")
