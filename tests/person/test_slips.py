"""Ordinary slips, typed and pasted in Calc. Each gives the right answer, or words that name it."""

import math
import shutil

import pytest

from tests import reference
from tests.support import calc, close, stored
from tests.templates.cells import FOLDER, INCH, KIP, KSI, named, overtyped

ANALYSIS = "damage-tolerance.xlsx"
in_both_systems = pytest.mark.parametrize("inches", [False, True], ids=["mm", "in"])


class Sheet:
    """One sheet of an open template, by the names of its cells."""

    def __init__(self, desk, folder, name, title, inches):
        self.desk, self.title, self.sheet = desk, title, stored(FOLDER / name)[title]
        self.length, self.stress = (INCH, KSI) if inches else (1, 1)
        desk.open(shutil.copy(FOLDER / name, folder))
        if inches:
            self.type(unit_choice="in, ksi")

    def place(self, name, down=0):
        cell = named(self.sheet, name)
        cell = (cell[0] if isinstance(cell, list) else cell).offset(down)
        return cell.parent.title, cell.coordinate

    def type(self, **inputs):
        for name, value in inputs.items():
            if value is None:
                self.desk.clear(*self.place(name))
            else:
                self.desk.type(*self.place(name), str(value))

    def paste(self, name, rows, down=0):
        self.desk.paste(*self.place(name, down), rows)

    def __getitem__(self, name):
        return self.desk.named(self.title, name)


@pytest.fixture
def opened(desk, tmp_path, inches):
    return lambda name, title: Sheet(desk, tmp_path, name, title, inches)


def edge_life(stress, a_i=1):
    k = reference.unit_k("edge-crack", 80)
    a_c = reference.critical(k, 29, stress, 1, 70)
    return reference.life(k, reference.walker(2.71e-11, 3.7, 0.641, 0), stress, a_i, a_c)


@in_both_systems
def test_slips_with_the_loads_of_an_analysis(opened, inches, tmp_path):
    book = opened(ANALYSIS, "Report")
    # The example follows the choice of units, and so does its risk.
    book.type(risk_wanted="yes")
    in_mm = calc(overtyped(ANALYSIS, {"Report": {"risk_wanted": "yes"}}, tmp_path / "in mm.xlsx"))
    example = [named(stored(in_mm[1])["Report"], x).value for x in ("life", "chance_inspected")]
    assert [book["life"], book["chance_inspected"]] == close(example, 1e-4)
    assert book["status"] == "OK"

    book.type(risk_wanted="no", geometry="edge-crack", size_b=80 / book.length, limit_load=None)
    book.type(a_i=1 / book.length, material="7075-T6", given_failure="separate", block_time=1)
    assert "the loads" in book["status"].partition("Still the example's")[2]

    book.paste("history", [["stress"], *[[0], [100 / book.stress]] * 6])  # fewer than the example's
    assert book["life"] == close(edge_life(100) / 6)
    assert "the loads" not in book["status"]
    book.desk.undo()

    book.paste("history", [["count", "max", "min"], [50, 120 / book.stress, 0]])  # with no choice
    assert book["life"] == close(edge_life(120) / 50)
    book.desk.undo()

    book.type(size_t=5 / book.length)
    book.paste("history", [["Force"], [0], [40 / KIP if inches else 40]])  # 40 N
    assert "Check its unit: a force in kN" in book["status"]
    assert "Read the doubts first" in book["verdict"]
    book.paste("history", [["Force, kN"], [0], [40]])
    assert book["life"] == close(edge_life(100))


@in_both_systems
def test_slips_with_the_part_the_material_and_the_risk(opened):
    book = opened(ANALYSIS, "Report")
    assert "DOT/FAA" in book["rate_source"]
    book.type(given_n=2.7)
    assert book["rate_source"] == "the constants as given"
    book.desk.undo()

    book.type(risk_wanted="yes", pod_a50=40 / book.length, pod_a90=60 / book.length)
    assert book["chance_inspected"] > 1e-2
    assert ("over what is allowed" in book["verdict"], book["check_4"]) == (True, "FAIL")

    book.type(risk_wanted="no", size_b=None)
    assert "taken as infinitely wide" in book["status"]
    book.desk.undo()

    # At a weld toe, with through left on, a_d is the depth that its choice says it is.
    book.type(geometry="surface-crack", size_t=20 / book.length, size_weld=30 / book.length)
    book.type(aspect=0.3, shape="fixed", a_d_measures="depth", residual=0)
    life, interval = book["life"], book["repeat_interval"]
    book.type(a_i=2.5 / book.length)
    assert interval == close(book["life"] / 3, 1e-6)
    assert book["life"] < life

    book.type(law="table")
    book.paste("rate_data", [["ΔK, MPa√m", "da/dN, m/cycle"], [1e-4, 1e-23], [100, 1e-5]], down=1)
    assert (book["rate_source"], book["check_1"]) == ("a pasted table", "pass")


@in_both_systems
def test_a_table_that_is_part_new_and_part_example(opened):
    sheet = opened("test-data.xlsx", "Walker")
    points = [(5 + i, r) for r in (0.1, 0.5) for i in range(8)]
    sheet.paste("rate_column", [[1e-8 * dk**3 / (1 - r) ** 1.2, dk, r] for dk, r in points])
    assert "part the example's" in sheet["status"]
    assert sheet["gamma"] is None
    first, last = (named(sheet.sheet, f"{x}_column") for x in ("rate", "R"))
    sheet.desk.clear("Walker", f"{first[16].coordinate}:{last[22].coordinate}")
    assert sheet["gamma"] == close(0.6)

    sheet = opened("spectrum.xlsx", "Load history")
    sheet.paste("S_column", [[0], [100]] * 6)
    assert "part the example's" in sheet["status"]
    assert sheet["B_if"] is None


@in_both_systems
def test_an_input_that_is_left_or_emptied_and_a_formula_that_is_typed_over(opened):
    sheet = opened("spectrum.xlsx", "Levels")
    sheet.type(geometry="edge-crack", size_b=40 / sheet.length)
    assert "a_f" in sheet["status"].partition("Still the example's")[2]

    sheet = opened("life.xlsx", "Simpson")
    sheet.type(R_ratio=0.1)
    assert f"A formula is typed over, in Simpson {sheet.place('R_ratio')[1]}" in sheet["status"]
    sheet.desk.undo()
    sheet.type(size_b=None)
    assert sheet["life"] is None or "infinitely wide" in sheet["status"]


@in_both_systems
def test_constant_f_takes_a_constant_and_a_stress_and_levels_take_forces(opened, inches):
    sheet = opened("life.xlsx", "Constant F")
    sheet.type(geometry=1.12, F_constant=1.12, material="7075-T6", a_i=1 / sheet.length)
    sheet.type(P_max=100 / sheet.stress, P_min=0)
    a_c = 1000 / math.pi * (29 / 112) ** 2
    assert sheet["N_if"] == close(reference.closed_form(2.71e-11, 3.7, 1.12, 100, 1, a_c))

    sheet = opened("spectrum.xlsx", "Levels")
    sheet.type(geometry="edge-crack", size_b=40 / sheet.length, size_t=25 / sheet.length)
    by_stress = sheet["B_if"]
    sheet.type(scale="1 kN")  # on 1,000 mm², which is the example's 1 MPa
    assert sheet["B_if"] == close(by_stress)


@pytest.mark.parametrize("inches", [False])
def test_rows_can_be_inserted_and_a_deleted_one_is_never_passed_over(opened):
    sheet = opened("test-data.xlsx", "Paris")
    fitted = sheet["m_fit"]
    sheet.desk.insert_row("Paris", "A10")
    assert (sheet["m_fit"], sheet["status"]) == (close(fitted), "OK")
    assert (
        sheet.desk.value(*sheet.place("dK_column", 1)) == named(sheet.sheet, "dK_column")[0].value
    )
    sheet.desk.undo()

    dk = [5, 7, 9, 11, 13, 15, 17, 19]
    sheet.paste("dK_column", [[x, 1e-8 * x**3 * (5 if x == 9 else 1)] for x in dk])
    sheet.desk.delete_row(*sheet.place("dK_column", 2))
    assert sheet["m_fit"] == close(3)
