"""The plugin for xlwings Lite, which runs Python in Excel for Mac and the web. It is a preview.

Lite loads this module by the entry point `xlwings_lite`, and names each function in capitals.
It must import nothing that Pyodide lacks, such as the formula engine.
"""

from collections.abc import Callable
from typing import Any

import xlwings as xw

from ..cells.typed.values import ERROR_CODES, CellError
from ..functions import REGISTRY, Function
from .answer import answer_from_values

_NO_ERROR_VALUE = ("#SPILL!", "#CALC!")  # xlwings would write these as text


def _argument_of(rows: list[list[Any]] | None) -> Any:
    if rows is None:
        return None
    grid = [[CellError(x) if x in ERROR_CODES else x for x in row] for row in rows]
    return grid[0][0] if len(grid) == len(grid[0]) == 1 else grid


def _to_lite(value: Any) -> Any:
    """Return an error as its code, which xlwings turns into the error value."""
    if isinstance(value, CellError):
        return "#VALUE!" if value.code in _NO_ERROR_VALUE else value.code
    return [_to_lite(item) for item in value] if isinstance(value, list) else value


def _custom_function(function: Function) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        return _to_lite(answer_from_values(function.name, [_argument_of(x) for x in arguments]))

    call.__name__ = call.__qualname__ = function.name.lower()
    call.__doc__ = function.summary
    call.__signature__ = function.signature()  # type: ignore[attr-defined]
    call.__annotations__ = {}  # xlwings would take them for converters
    declared = xw.func(call)
    for argument in function.arguments:
        # Without err_to_str, an error cell would arrive as an empty one, and so as a default.
        declared = xw.arg(argument.name, ndim=2, err_to_str=True, doc=argument.help)(declared)
    return declared


globals().update({name.lower(): _custom_function(f) for name, f in REGISTRY.items()})
