import importlib
import io
import re
import sys
from importlib import metadata
from types import SimpleNamespace

import pytest
from oletools.olevba import VBA_Parser
from pyopenvba.interpreter._objects import VBAObject, member, method
from pyopenvba.interpreter._values import EMPTY
from pyvbaanalysis import analyze_office_file

from tests.hosts.excel_model import ERRORS_IN_COM, MISSING_IN_COM, PYTHON, from_com, run
from tests.support import PLATE, PLATE_LIFE, close
from xlfcg.cli import main
from xlfcg.functions import REGISTRY
from xlfcg.functions.declare import FOR_TEMPLATES
from xlfcg.hosts.excel import vba

LIFE = f'FCG_LIFE("{PLATE}", "2024-T3", '
DIV0, VALUE, NUM = (ERRORS_IN_COM + number for number in (2007, 2015, 2036))


def test_an_independent_reader_finds_every_function_and_only_our_own_modules(add_in):
    parser = VBA_Parser(str(add_in))
    code = {name: source for _, _, name, source in parser.extract_macros()}
    parser.close()
    assert re.findall(r"Public Function (\w+)", code["XlfcgFunctions.bas"]) == list(REGISTRY)
    assert [name for name in code if name.endswith(".bas") and not name.startswith("Xlfcg")] == []
    assert f'Lib "xlwings64-{metadata.version("xlwings")}.dll"' in code["XlfcgWindows.bas"]
    assert "Workbook_Open" in code["ThisWorkbook.cls"]


def test_static_analysis_finds_nothing_in_our_modules_and_no_error_in_any(add_in):
    found = analyze_office_file(add_in)
    assert {"XlfcgBridge", "XlfcgFunctions", "ThisWorkbook", "XlfcgWindows"} <= set(found)
    serious = [
        (module, problem.message)
        for module, problems in found.items()
        for problem in problems
        if problem.severity.value == "error"
        or (problem.severity.value == "warning" and module.startswith(("Xlfcg", "ThisWorkbook")))
    ]
    assert serious == []


def test_every_function_and_argument_has_help_that_fits_the_dialog():
    source = vba.modules(PYTHON)["XlfcgSettings"]
    assert max(map(len, source.splitlines())) < 1023
    for function in (x for x in REGISTRY.values() if x.group != FOR_TEMPLATES):
        assert f'Macro:="{function.name}"' in source
        for text in (function.summary, *(argument.help for argument in function.arguments)):
            assert 0 < len(text) <= vba.LONGEST_TEXT
            assert vba.literal(text) in source


def test_the_add_in_is_set_to_the_given_python(excel):
    assert run(excel, "XlfcgPython()") == PYTHON


def test_a_number(excel):
    assert run(excel, LIFE + '2#, "60 kN", "18 kN")') == close(PLATE_LIFE)


def test_a_table_with_a_missing_argument(excel):
    table = run(excel, f'FCG_SIMPSON_TABLE("{PLATE}", "2024-T3", 2#, 150#, 45#, , 20#)')
    assert (len(table), table[0][1], table[2][7]) == (22, "a, mm", "")
    assert round(table[21][7]) == 45444


def test_an_empty_cell_is_a_default_only_where_the_argument_is_optional(excel):
    assert run(excel, LIFE + '2#, 150#, 45#, Range("Y9"))') == close(PLATE_LIFE)
    assert run(excel, LIFE + 'Range("Y9"), 150#, 45#)') == VALUE


@pytest.mark.parametrize("number", [2007, 2042, 2045])
def test_an_error_going_in_comes_out_and_is_not_taken_for_zero(excel, number):
    assert run(excel, LIFE + f"2#, 150#, CVErr({number}))") == ERRORS_IN_COM + number


def test_an_error_cell_in_a_range_spoils_only_its_own_result(excel):
    for address, value in {"A1": 2.0, "A2": "=1/0", "A3": -1.0}.items():
        excel.sheet(1).set_value(address, value)
    found = run(excel, LIFE + 'Range("A1:A3"), 150#, 45#)')
    assert found == ((close(PLATE_LIFE),), (DIV0,), (NUM,))


def test_a_row_stays_a_row(excel):
    excel.sheet(1).set_value("A1", 2.0)
    excel.sheet(1).set_value("B1", -1.0)
    assert run(excel, LIFE + 'Range("A1:B1"), 150#, 45#)') == ((close(PLATE_LIFE), NUM),)


def test_an_error_coming_out_is_an_error_value_and_why_is_text(excel):
    assert run(excel, 'FCG_F("center-crack", 1.2)') == NUM
    assert "alpha is 1.2" in run(excel, 'FCG_WHY("FCG_F", "center-crack", 1.2)')


def test_whole_columns_are_cut_to_the_used_range(excel, server):
    for address, value in {"A2": 10.0, "B2": 1e-5, "A3": 20.0, "B3": 8e-5}.items():
        excel.sheet(1).set_value(address, value)
    assert run(excel, 'FCG_FIT_PARIS(Range("A:A"), Range("B:B"))')[1][:2] == ("m", close(3))
    assert server.calls[-1][0] == ((None,), (10.0,), (20.0,))


def test_no_text_in_an_array_is_too_long_for_excel(excel):
    longest = max(len(cell) for row in run(excel, 'FCG_LIST("geometries")') for cell in row)
    assert longest <= 255
    material = run(excel, f'FCG_MATERIAL("K_Ic=30; source={"x" * 300}")')
    assert len(material[-1][1]) == 255


class BookWithLinks(VBAObject):
    def __init__(self, links):
        self.links, self.changed = links, []

    @member
    def IsAddin(self):
        return True  # so that there are no formulas to bind

    @method
    def LinkSources(self, kind):
        return from_com(self.links)

    @method
    def ChangeLink(self, old, new, kind):
        self.changed.append((old, new))


def test_a_book_from_another_machine_is_relinked_and_other_links_are_left(excel):
    here = run(excel, "ThisWorkbook.FullName")
    theirs = "C:\\Users\\other\\AppData\\Roaming\\Microsoft\\Excel\\XLSTART\\XLFCG.xlam"
    book = BookWithLinks([theirs, "C:\\data\\loads.xlsx", "C:\\data\\my-xlfcg.xlam"])
    excel.run("XlfcgRelink", book)
    assert book.changed == [(theirs, here)]


def test_a_book_that_refused_on_opening_is_relinked_once_it_is_active(excel):
    book = BookWithLinks(None)
    excel.run("XlfcgOpened", book)
    book.links = ["D:\\xlfcg.xlam"]
    for _ in range(2):
        excel.run("XlfcgActivated", book)
    assert len(book.changed) == 1


class UncalculatedCell(VBAObject):
    @method
    def Cells(self, row, column):
        return self

    @member
    def Value2(self):
        return EMPTY

    @member
    def HasFormula(self):
        return True


def test_no_job_is_run_on_an_argument_that_excel_has_not_calculated_yet(excel, server):
    found = excel.interpreter.run("FCG_K", [1.0, 1.0, UncalculatedCell()])
    assert (found.number, server.calls) == (2042, [])
    assert run(excel, LIFE + "2#, 150#, 45#)") == close(PLATE_LIFE)


def test_import_functions_can_load_the_module(xlpython):
    module, source = importlib.import_module(vba.UDF_MODULE), io.StringIO()
    generate = importlib.import_module("xlwings.udfs").generate_vba_wrapper
    generate(vba.UDF_MODULE, module, source, SimpleNamespace(Name="book.xlsm"))
    assert set(re.findall(r"^Function (\w+)", source.getvalue(), re.M)) == set(REGISTRY)
    arguments = (PLATE, "2024-T3", 2.0, 150.0, 45.0, MISSING_IN_COM, MISSING_IN_COM)
    assert xlpython.CallUDF(vba.UDF_MODULE, "FCG_LIFE", arguments) == close(PLATE_LIFE)


@pytest.mark.skipif(sys.platform == "win32", reason="it would install the add-in")
def test_elsewhere_install_only_writes_the_file_when_told_where(tmp_path, capsys):
    assert main(["install", "excel"]) == 2
    assert "Windows only" in capsys.readouterr().err
    assert main(["install", "excel", "--to", str(tmp_path / "new")]) == 0
    assert [path.name for path in (tmp_path / "new").iterdir()] == ["xlfcg.xlam"]
