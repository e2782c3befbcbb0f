import inspect
import math
import subprocess
import sys

import numpy as np
import pytest

import xlfcg
from tests.support import PLATE, PLATE_LIFE, ROOT, close, in_sheet
from xlfcg.cells.typed.values import CellError
from xlfcg.core import limits
from xlfcg.functions import REGISTRY


def codes(grid):
    return [[getattr(cell, "code", cell) for cell in row] for row in grid]


def test_a_column_against_a_row_is_a_grid_and_a_bad_element_spoils_only_its_cells():
    cracks = [[2.0], [-1.0], ["x"], [None], [CellError("#N/A")], [60.0], ["0.2 cm"]]
    grid = in_sheet("FCG_LIFE", PLATE, "2024-T3", cracks, [[150.0, 40.0]], 45.0)
    life = close(PLATE_LIFE)
    assert codes(grid) == [
        [life, "#NUM!"],
        ["#NUM!"] * 2,
        ["#VALUE!"] * 2,
        ["#VALUE!"] * 2,
        ["#N/A"] * 2,
        ["#NUM!"] * 2,
        [life, "#NUM!"],
    ]


def test_why_finds_the_bad_element():
    assert xlfcg.why("life", PLATE, "2024-T3", [2, 60], 150).startswith(
        "Row 2, column 1: a_i is 60"
    )
    assert xlfcg.why("FCG_LIFE", PLATE, "2024-T3", 2, 150, None, None, None, None) == "OK"


def test_why_explains_a_misspelt_function_too():
    assert "Did you mean FCG_LIFE?" in xlfcg.why("FCG_LIEF", 1)


def test_ranges_that_do_not_fit_are_refused():
    assert "do not fit" in in_sheet("FCG_K", 1, [[1], [2]], [[1], [2], [3]]).reason


@pytest.mark.parametrize("skipped", [None, "", " ", 0, 0.0, "0", [[None]]])
def test_an_optional_argument_takes_its_default(skipped):
    assert in_sheet("FCG_LIFE", PLATE, "2024-T3", 2, 150, 45, skipped, skipped) == close(PLATE_LIFE)


def test_python_has_arrays_infinity_keywords_and_input_error():
    lives = xlfcg.life(PLATE, "2024-T3", a_i=np.array([[2.0]]), S_max=[150, -1], S_min=[45, -9])
    assert lives.tolist() == [[close(PLATE_LIFE), math.inf]]
    assert in_sheet("FCG_LIFE", PLATE, "2024-T3", 2, -1, -9) == 1e99
    with pytest.raises(ValueError, match=r"Element \[1\]: a_i is -1 mm"):
        xlfcg.life(PLATE, "2024-T3", [2, -1], 150)
    with pytest.raises(TypeError, match="S_max"):
        xlfcg.life(PLATE, "2024-T3", 2)


@pytest.mark.parametrize(
    "call",
    [
        lambda: xlfcg.life(PLATE, "2024-T3", 2, 150, math.nan),
        lambda: xlfcg.life(PLATE, "2024-T3", 2, 150, np.array([45, math.nan])),
        lambda: xlfcg.life(PLATE, {"name": "2024-T3", "K_Ic": math.nan}, 2, 150),
    ],
)
def test_nan_never_passes_for_a_default(call):
    with pytest.raises(xlfcg.InputError, match="is NaN"):
        call()


def test_python_leaves_the_callers_arrays_alone_and_takes_empty_ones():
    stresses = np.array([100.0, 200.0])
    result = xlfcg.stress(PLATE, xlfcg.load(PLATE, stresses))
    result[:] = 0
    assert stresses.tolist() == [100, 200]
    assert xlfcg.life(PLATE, "2024-T3", np.empty(0), 150).shape == (0,)


def test_every_function_is_in_python_with_its_arguments():
    for function in REGISTRY.values():
        parameters = inspect.signature(getattr(xlfcg, function.python_name)).parameters
        assert list(parameters) == [argument.name for argument in function.arguments]


def test_pad_fills_a_range_and_refuses_to_cut():
    assert xlfcg.pad([[1, None]], 2) == [[1, ""], ["", ""]]
    assert xlfcg.pad([[1], [2], [3]], 2, "cut") == [[1], [2]]
    assert in_sheet("FCG_PAD", [[1], [2]], 1).code == "#NUM!"


def test_a_full_column_is_within_the_limits():
    column = np.random.default_rng(1).uniform(1, 9, 2**20)
    assert np.isfinite(xlfcg.life(PLATE, "2024-T3", column, 150)).all()
    assert xlfcg.blocks(PLATE, "2024-T3; dK_th=2", 2, 15 * column) > 0
    rows = np.linspace(0, 20, 10_000)
    assert xlfcg.k(np.column_stack([rows, 1 + rows / 20]), 10, 1) == close(
        1.5 * math.sqrt(math.pi / 100)
    )


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        ("FCG_K", (1, np.ones((2000, 1)), np.ones((1, 2000)))),
        ("FCG_K", (1, range(limits.CELLS + 1), 1)),
        ("FCG_K", (1, "1" * 2001, 1)),
        ("FCG_K", ("edge-crack" + " " * 2001, 1, 1)),
        ("FCG_RAINFLOW", (np.zeros(limits.CELLS + 1),)),
        ("FCG_CURVE", (PLATE, "2024-T3", 2, 150, 0, 0, 1e9)),
        ("FCG_SIMPSON_TABLE", (PLATE, "2024-T3", 2, 150, 0, 0, 1e9)),
        ("FCG_PAD", ([[1, 2]], 1e12)),
    ],
)
def test_past_a_limit_the_refusal_states_it(function, arguments):
    assert any(
        f"{limit:,}" in in_sheet(function, *arguments).reason
        for limit in (2**21, 2000, 100_000, 6 * 2**20)
    )


def test_the_core_needs_only_numpy_and_scipy_and_imports_point_one_way():
    code = "import sys, xlfcg; xlfcg.life(1, '2024-T3', 1, 99); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"xlwings", "openpyxl", "formualizer", "lxml", "pint", "xlfcg.hosts"} & set(loaded)
    layers = ["core", "cells", "functions", "hosts", "templates"]
    for position, layer in enumerate(layers):
        for path in (ROOT / "xlfcg" / layer).rglob("*.py"):
            source = path.read_text(encoding="utf-8")
            assert not any(f"..{above}" in source for above in layers[position + 1 :]), path
