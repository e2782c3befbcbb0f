"""The two calls with which the add-in explains a cell. They are no worksheet functions."""

from collections.abc import Callable
from typing import Any

import xlwings as xw

from xlfcg.hosts.excel.udfs import argument_of
from xlfcg.hosts.headless.engine import replay


def _blocks(parts: list[Any]) -> list[replay.Block]:
    """Each arrives as its sheet, first row, first column and cells."""
    return [
        replay.Block(sheet or "", int(top), int(left), cells if type(cells) is list else [[cells]])
        for sheet, top, left, cells in zip(*(parts[i::4] for i in range(4)), strict=True)
    ]


def _udf(function: Callable[..., Any]) -> Any:
    function.__annotations__ = {}  # xlwings would take them for converters
    return xw.func(function)


@_udf
def references(formula: str | None) -> str:
    return "\n".join(["", *replay.references(formula or "")])


@xw.arg("parts", ndim=2, err_to_str=True)
@_udf
def explain(*parts: Any) -> Any:
    formula, is_array, row, column, address, *rest = map(argument_of, parts)
    first, *blocks = _blocks(rest)
    subject = replay.Subject(formula or "", is_array, first, int(row), int(column), address or "")
    found = replay.explain(subject, blocks)
    return found if isinstance(found, str) else list(found)
