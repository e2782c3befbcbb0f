"""The plugin for xlwings Lite, called as Lite is documented to call it. Lite itself is not run."""

import re
import subprocess
import sys
from importlib import import_module

import pytest
import tomllib
from packaging.requirements import Requirement

from tests.hosts.packages import parts
from tests.support import CASE_FILES, PLATE, PLATE_LIFE, ROOT, calc, close, stored, write_book
from tests.test_shared_cases import unmet, write_cases
from xlfcg.cells.typed.values import ERROR_CODES, CellError
from xlfcg.cli import main
from xlfcg.functions import REGISTRY
from xlfcg.hosts import lite
from xlfcg.hosts.headless.engine import calculation

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NOT_IN_PYODIDE = ("formualizer", "lxml", "openpyxl", "pyopenvba")


def as_lite_passes(value):
    """Each argument arrives as rows, with an empty cell as None and an error as its code."""
    if value == "":
        return None  # a skipped argument, which the engine spells as empty text
    rows = value if isinstance(value, list) else [[value]]
    return [[x.code if isinstance(x, CellError) else x for x in row] for row in rows]


def as_excel_shows(value):
    if isinstance(value, list):
        return [as_excel_shows(item) for item in value]
    return CellError(value) if value in ERROR_CODES else value


def through_the_plugin(name, values, *_, **__):
    return as_excel_shows(getattr(lite, name.lower())(*map(as_lite_passes, values)))


@pytest.mark.parametrize("name", CASE_FILES)
def test_the_reference_cases_pass(name, tmp_path, monkeypatch):
    monkeypatch.setattr(calculation, "answer", through_the_plugin)
    assert unmet(name, calc(write_cases(name, tmp_path / "cases.xlsx"))[1]) == {}


def test_a_0_is_taken_an_empty_load_is_refused_and_a_cells_doubts_are_not_hidden():
    crack = [[PLATE]], [["2024-T3"]], [[2]]
    assert lite.fcg_life(*crack, [[150]], [[45]], [[None]]) == close(PLATE_LIFE)
    assert lite.fcg_stress([[PLATE]], [[0]]) == 0
    assert lite.fcg_stress([[PLATE]], [[None]]) == "#VALUE!"
    assert lite.fcg_life(*crack, [[150]], [["#N/A"]]) == "#N/A"
    assert lite.fcg_life(*crack, [["stress"], [150], [45], [None], [None]]) == close(PLATE_LIFE)
    assert "nothing was checked" in lite.fcg_doubts([[PLATE_LIFE]])


def test_a_book_that_lite_saved_is_calculated_and_made_plain(tmp_path):
    life = f'FCG_LIFE("{PLATE}","2024-T3",2,150,45)'
    cells = {"A1": f"=_xldudf_XLW_{life}", "A2": "=_xldudf_XLW_FCG_WHY(A1)"}
    book, out = write_book(tmp_path / "book.xlsx", cells), tmp_path / "plain.xlsx"
    assert main(["calc", str(book), "-o", str(out), "--plain"]) == 0
    assert [cell.value for cell in stored(out).active["A"]] == [close(PLATE_LIFE), "OK"]
    assert b"_xldudf" not in b"".join(parts(out).values())


def test_the_templates_are_written_in_lites_spelling_and_calculate(tmp_path):
    assert main(["templates", "--lite", str(tmp_path)]) == 0
    for book in tmp_path.iterdir():
        spellings = set(re.findall(rb"(\w*)FCG_[A-Z_]+\(", b"".join(parts(book).values())))
        assert spellings == {b"_xldudf_XLW_"}, book.name
    status, out = calc(tmp_path / "life.xlsx")
    assert (status, stored(out)["Simpson"]["A7"].value) == (0, close(PLATE_LIFE, 1e-4))


def test_the_entry_point_has_every_function_by_its_name_in_capitals():
    plugin = import_module(PROJECT["entry-points"]["xlwings_lite"]["xlfcg"])
    assert [getattr(plugin, name.lower()).__name__.upper() for name in REGISTRY] == [*REGISTRY]


def test_in_pyodide_it_needs_and_imports_nothing_of_the_other_hosts():
    needed = map(Requirement, PROJECT["dependencies"])
    in_pyodide = {"sys_platform": "emscripten"}
    names = [x.name for x in needed if x.marker is None or x.marker.evaluate(in_pyodide)]
    assert names == ["numpy", "scipy", "pint"]
    script = (
        f"import sys; sys.modules.update(dict.fromkeys({NOT_IN_PYODIDE}));"
        "from xlfcg.hosts import lite;"
        f"print(lite.fcg_life([[{PLATE!r}]], [['2024-T3']], [['0.2 cm']], [[150]], [[45]]))"
    )
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout
    assert float(printed) == close(PLATE_LIFE)
