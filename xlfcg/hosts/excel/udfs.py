"""The xlwings UDFs, which the add-in calls."""

from collections.abc import Callable
from typing import Any

import xlwings as xw

from xlfcg.cells.typed.values import ERROR_CODES, CellError
from xlfcg.functions import REGISTRY, Function
from xlfcg.hosts.answer import answer
from xlfcg.hosts.excel.vba import ERROR_MARK, ERROR_NUMBERS, LONGEST_TEXT
from xlfcg.hosts.naming import basic_name

# Excel's numbers arrive as floats, and its errors as integers from here up. xlwings turns the
# seven classic ones into text, and lets newer ones such as #SPILL! through as numbers.
_COM_ERRORS = range(-2146826288, -2146826188)
_CODES = {_COM_ERRORS.start + number - 2000: code for code, number in ERROR_NUMBERS.items()}


def _from_excel(cell: Any) -> Any:
    if isinstance(cell, int) and cell in _COM_ERRORS:
        return CellError(_CODES.get(cell, "#VALUE!"))
    return CellError(cell) if isinstance(cell, str) and cell in ERROR_CODES else cell


def argument_of(rows: list[list[Any]] | None) -> Any:
    if rows is None:
        return None
    grid = [[_from_excel(cell) for cell in row] for row in rows]
    return grid[0][0] if len(grid) == len(grid[0]) == 1 else grid


def _to_excel(cell: Any, in_array: bool) -> Any:
    if isinstance(cell, CellError):
        cell = f"{ERROR_MARK}{ERROR_NUMBERS.get(cell.code, 2015)} {cell.code} {cell.reason}"
    if in_array and isinstance(cell, str) and len(cell) > LONGEST_TEXT:
        return cell[: LONGEST_TEXT - 1] + "…"
    return cell


def to_excel(result: Any) -> Any:
    if isinstance(result, list):
        return [[_to_excel(cell, in_array=True) for cell in row] for row in result]
    return _to_excel(result, in_array=False)


def _udf(function: Function) -> Callable[..., Any]:
    def udf(*arguments: Any) -> Any:
        return to_excel(answer(function.name, [argument_of(rows) for rows in arguments]))

    udf.__name__ = udf.__qualname__ = function.name
    udf.__signature__ = function.signature(basic_name)  # type: ignore[attr-defined]
    udf.__annotations__ = {}  # xlwings would take them for converters
    declared = xw.func(udf)
    for argument in function.arguments:
        # Without err_to_str, an error cell would arrive as an empty one, and so as a default.
        options = {"ndim": 2, "err_to_str": True}
        declared = xw.arg(basic_name(argument.name), **options)(declared)
    return declared


globals().update({name: _udf(function) for name, function in REGISTRY.items()})
